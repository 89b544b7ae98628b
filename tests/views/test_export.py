from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image, ImageChops

import labkit
from labkit import LabkitError, views
from tests.linkage.builders import four_bar, slider_crank


def test_the_dxf_is_at_full_size_with_a_layer_for_each_link(tmp_path):
    mechanism = slider_crank(30, 100, length_unit="mm")
    document = ezdxf.readfile(views.export(mechanism, tmp_path / "a.DXF", np.pi / 2, paths=["A"]))
    assert document.units == ezdxf.units.MM and not document.audit().has_errors
    space = document.modelspace()
    (path,) = space.query('LWPOLYLINE[layer=="paths"]')
    assert_allclose(np.hypot(*np.array(path.get_points("xy")).T), 30)
    rod = space.query('LWPOLYLINE[layer=="link_2_rod"]').first
    assert_allclose(sorted(rod.get_points("xy")), [(0, 30), (np.sqrt(100**2 - 30**2), 0)], atol=1e-9)
    assert {text.dxf.text for text in space.query("TEXT")} == {"O", "A", "B"}


def test_the_svg_is_well_formed_and_keeps_a_name_as_text(tmp_path):
    mechanism = labkit.example("four_bar").replace(name="<script>&")
    root = ElementTree.parse(views.export(mechanism, tmp_path / "new" / "a.svg")).getroot()
    assert "<script>&" in root.find("{*}title").text
    assert root.find(".//{*}script") is None and len(root.findall(".//{*}path")) > 10


def test_the_gif_moves_and_a_rocking_crank_plays_to_and_fro(tmp_path):
    with Image.open(views.export(four_bar(4, 2.5, 2, 3), tmp_path / "a.gif")) as gif:
        frames = []
        for index in (1, 30, gif.n_frames - 1):
            gif.seek(index)
            frames.append(gif.convert("RGB"))
    assert ImageChops.difference(frames[0], frames[1]).getbbox()
    assert not ImageChops.difference(frames[0], frames[2]).getbbox()


def test_only_labkits_own_unedited_file_is_replaced(tmp_path):
    path, mechanism = tmp_path / "a.svg", labkit.example("four_bar")
    first = views.export(mechanism, path).read_bytes()
    assert views.export(mechanism, path, 1.0).read_bytes() != first
    path.write_bytes(edited := first.replace(b"</svg>", b"<text>mine</text></svg>"))
    with pytest.raises(LabkitError, match="--overwrite"):
        views.export(mechanism, path)
    assert path.read_bytes() == edited
    assert b"mine" not in views.export(mechanism, path, overwrite=True).read_bytes()


def test_mistakes_name_their_fix(tmp_path):
    mechanism = labkit.example("four_bar")
    with pytest.raises(LabkitError, match=r"\.svg, \.dxf or \.gif"):
        views.export(mechanism, tmp_path / "a.png")
    with pytest.raises(LabkitError, match="no point 'Q'"):
        views.export(mechanism, tmp_path / "a.dxf", paths=["Q"])
    assert not list(tmp_path.iterdir())
