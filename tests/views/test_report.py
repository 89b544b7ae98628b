import base64
import re
from html import unescape
from xml.etree import ElementTree

import numpy as np
import pytest

import labkit
from labkit import Driver, LabkitError, Link, Load, Mechanism, views
from labkit.linkage import LoadTable
from tests.linkage.builders import four_bar, slider_crank

SVG = "{http://www.w3.org/2000/svg}"


def report(mechanism, folder, *args, **options):
    return views.write_report(mechanism, folder / "report.html", *args, **options).read_text(encoding="utf-8")


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page.split("<body>")[1])).split())


def pictures(page):
    found = re.findall(r'<img alt="([^"]+)" style="width:([\d.]+)mm" src="[^,]*,([^"]+)">', page)
    return [(alt, float(mm), ElementTree.fromstring(base64.b64decode(data))) for alt, mm, data in found]


@pytest.fixture(scope="module")
def press_page(tmp_path_factory):
    return report(labkit.example("press"), tmp_path_factory.mktemp("press"), fluctuation=0.1)


def test_the_press_has_every_section_and_its_own_figures(press_page):
    text = words(press_page)
    assert "Left out" not in text
    assert "I(frame, crank) → II(coupler, rocker) → II(rod, ram)" in text
    assert text.index("The RRP group") < text.index("The RRR group") < text.index("The driver (crank)")
    assert "guide 120 mm 77.44°, 270° 1.15" in text
    assert "Motor power 875 W" in text  # 7/8 × 50 kN × 20 mm, once a second
    assert "δ = 0.1000, against 0.1 allowed" in text
    by_groups, by_lever = re.search(r"The groups give (\S+) N·m and the lever (\S+) N·m", text).groups()
    assert by_groups == by_lever and float(by_groups) > 1000
    assert not re.search(r"\b(nan|inf|undefined)\b", text)


def test_the_data_give_the_centres_the_slides_and_a_table_in_words(tmp_path):
    shaper = labkit.example("shaper")
    load = Load("crank", moment=LoadTable(np.radians([0, 180, 360]), [-5, -9, -5]))
    text = words(report(shaper.replace(loads=[load]), tmp_path))
    assert "lever D (0, 0), B (620, 0) (310, 0) 16" in text
    assert "ways ram C frame (0, 254.5) 0" in text
    assert "a table of 3 rows" in text and "LoadTable" not in text


def test_the_page_needs_nothing_else(press_page):
    assert "<script" not in press_page and "<link" not in press_page
    assert all(
        address.startswith(("#", "data:")) for address in re.findall(r'(?:src|href)="(.{5})', press_page)
    )
    assert len(pictures(press_page)) == press_page.count("<img") >= 15


def test_the_stated_scale_is_that_of_the_printed_drawing(press_page):
    """Measured between the ticks of the plan of positions."""
    _, printed_mm, svg = pictures(press_page)[1]
    ticks = [g for g in svg.iter(f"{SVG}g") if g.get("id", "").startswith("xtick")]
    places = [float(next(tick.iter(f"{SVG}use")).get("x")) for tick in ticks]
    step_on_paper = np.diff(places).mean() * printed_mm / float(svg.get("viewBox").split()[2])
    scale = float(re.search(r"μₗ = (\S+) mm/mm", press_page)[1])
    assert min(abs(scale * step_on_paper / step - 1) for step in (50, 100)) < 0.005


def test_a_mechanism_with_no_masses_and_no_full_turn_says_what_is_left_out(tmp_path):
    text = words(report(four_bar(4, 2.5, 2, 3), tmp_path))
    assert text.count("Left out. The mechanism has no masses and no loads") == 3
    assert "Left out. The crank cannot make a full turn" in text
    assert "The velocity plan at" in text


@pytest.mark.parametrize(
    ("mechanism", "said"),
    [
        (four_bar(4, 2.5, 2, 3, mass=1), "no bound at the ends of the crank's reach"),
        (four_bar(4, 1, 4, 1, start=30, hint=(4.9, 0.5), mass=1), "near a change point"),
        (slider_crank(1, 3, rpm=0, mass=1, gravity=9.81, angle=90), "nothing moves"),
        (labkit.example("class_three"), "is of class III"),
        (
            Mechanism(
                frame={"O": (0, 0)},
                links={"shaft": Link({"O": (0, 0)})},
                driver=Driver("shaft", 100),
                loads=[Load("shaft", moment="100 + 50*sin(phi)")],
            ),
            "the loads drive this machine",
        ),
    ],
    ids=["limited reach", "parallelogram", "at rest", "triad", "a crank alone"],
)
def test_awkward_mechanisms_get_a_report(mechanism, said, tmp_path):
    text = words(report(mechanism, tmp_path))
    assert said in text
    assert not re.search(r"\b(nan|inf)\b", text)


def test_names_stay_text(tmp_path):
    text = slider_crank(1, 3, mass=1).to_toml().replace("rod", "шатун")
    mechanism = Mechanism.from_toml(text).replace(name='<script>alert("$x^$")</script> -->')
    page = report(mechanism, tmp_path)
    assert "<script" not in page and "шатун" in page
    assert mechanism.name in words(page)
    assert all(not list(svg.iter(f"{SVG}script")) for _, _, svg in pictures(page))


def test_bad_requests_are_refused_before_anything_is_written(tmp_path):
    parallelogram = four_bar(4, 1, 4, 1, start=30, hint=(4.9, 0.5), mass=1)
    with pytest.raises(LabkitError, match="dead position"):
        report(parallelogram, tmp_path, 0.0)
    with pytest.raises(LabkitError, match="0.02 for 2%"):
        report(parallelogram, tmp_path, fluctuation=5)
    with pytest.raises(LabkitError, match="one crank angle"):
        report(parallelogram, tmp_path, [1, 2])
    assert not list(tmp_path.iterdir())
