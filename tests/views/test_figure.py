import base64
import io
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from PIL import Image

from labkit import views
from labkit.errors import LabkitError
from labkit.views import shapes, sketch

ALT = 'A "bar" <b>&</b> its pin.'
CELLS = {
    "last": f"from labkit import example, views\nm = example('shaper')\nviews.draw(m, alt={ALT!r})",
    "assigned": "fig = m.plot()",
    "displayed": "display(fig)",
    "pyplot": "import matplotlib.pyplot as plt\nviews.draw(m, ax=plt.subplots()[1])",
    "after pyplot": "m.plot()",
    "widget": "views.explore(m)",
}


@pytest.fixture(scope="module")
def notebook():
    made = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in CELLS.values()])
    return NotebookClient(made, store_widget_state=False, startup_timeout=120).execute()


def outputs(notebook, name):
    return [output.get("data", {}) for output in notebook.cells[list(CELLS).index(name)].outputs]


def test_a_figure_shows_exactly_once(notebook):
    counts = {name: sum("image/png" in data for data in outputs(notebook, name)) for name in CELLS}
    assert counts == {"last": 1, "assigned": 0, "displayed": 1, "pyplot": 1, "after pyplot": 1, "widget": 0}


def test_alt_text_reaches_nbconverts_img(notebook):
    page = BeautifulSoup(HTMLExporter().from_notebook_node(notebook)[0], "html.parser")
    assert page.select(".jp-OutputArea img")[0]["alt"] == ALT


def test_the_png_is_small_and_on_opaque_white(notebook):
    png = base64.b64decode(outputs(notebook, "last")[0]["image/png"])
    assert len(png) < 20_000
    assert Image.open(io.BytesIO(png)).convert("RGBA").getpixel((0, 0)) == (255, 255, 255, 255)


def test_a_saved_widget_is_one_sentence_and_no_script(notebook):
    (data,) = outputs(notebook, "widget")
    assert "run this cell" in data["text/plain"] and data["text/plain"].endswith("crank angle.")
    assert len(str(data)) < 500


def test_drawing_leaves_pyplot_and_the_settings_alone():
    script = """
import io, sys, matplotlib
before = list(dict.items(matplotlib.rcParams))  # any other way to read them all imports pyplot
from labkit import example
example("press").plot().savefig(io.BytesIO())
assert "matplotlib.pyplot" not in sys.modules and list(dict.items(matplotlib.rcParams)) == before
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("alt", ["", " ", 2])
def test_a_figure_must_be_described(alt):
    with pytest.raises(LabkitError, match="describes it"):
        views.figure(alt)


def test_labels_at_one_spot_keep_apart_and_off_the_lines():
    fig, ax = views.figure("Four labels on a bar.")
    sketch.paper(ax)
    sketch.bar(ax, (-1, -1), (1, 1))
    for text in ("first", "second", "third", "fourth"):
        sketch.label(ax, (0, 0), text)
    fig.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert [box.count_overlaps(boxes) for box in boxes] == [1, 1, 1, 1]
    bar = ax.transData.transform(np.linspace((-1, -1), (1, 1), 500))
    assert not any(box.count_contains(bar) for box in boxes)


def test_a_flat_sketch_has_room_for_its_symbols():
    fig, ax = views.figure("A spring between a pivot and a block.")
    sketch.paper(ax, "mm")
    sketch.pivot(ax, (0, 0))
    sketch.slider(ax, (100, 0))
    sketch.ground(ax, (80, 0), (120, 0))
    fig.draw_without_rendering()
    assert all(ax.bbox.contains(*corner) for p in ax.patches for corner in p.get_window_extent().corners())


@pytest.mark.parametrize(("start", "end"), [(0, 1), (2, -3)])
def test_an_angles_arc_runs_from_start_to_end_at_its_radius(start, end):
    fig, ax = views.figure("An arc.")
    sketch.angle(ax, (3, 4), start, end, radius=36)
    fig.draw_without_rendering()
    (arc,) = ax.patches
    points = arc.get_transform().transform(arc.get_path().vertices) - ax.transData.transform((3, 4))
    tail, tip = points[0], points[-3]
    assert tail == pytest.approx(fig.dpi / 2 * np.array([np.cos(start), np.sin(start)]), abs=0.1)
    assert tip == pytest.approx(fig.dpi / 2 * np.array([np.cos(end), np.sin(end)]), abs=3)


def test_a_dimension_stands_on_the_side_asked_for():
    fig, ax = views.figure("Two dimensions.")
    sketch.paper(ax)
    sketch.dimension(ax, (0, 0), (1, 0), "above", 20)
    sketch.dimension(ax, (0, 0), (1, 0), "below", -20)
    fig.draw_without_rendering()
    assert [np.sign(text.xyann[1]) for text in ax.texts] == [1, -1]


@pytest.mark.parametrize("length", [0.02, 0.03, 0.5])
def test_the_heads_of_a_dimension_do_not_meet(length):
    fig, ax = views.figure("A short dimension.")
    sketch.dimension(ax, (0, 0), (length, 0), "s")
    ax.set(xlim=(0, 1), ylim=(-1, 1))
    fig.draw_without_rendering()
    (line,) = ax.patches
    _, left, right = line.get_transform().transform_path(line.get_path()).to_polygons(closed_only=False)
    span = length * ax.bbox.width
    assert right[:, 0].min() - left[:, 0].max() > 0.1 * span


def test_moving_springs_and_arcs_keep_their_ends():
    ends = np.array([[3.0, 4.0], [0.0, 2.0], [0.0, 0.0]])
    springs = shapes.zigzag((0, 0), ends, width=1, coils=4)
    assert springs[:, -1] == pytest.approx(ends) and not springs[:, 0].any()
    assert np.ptp(springs[1, :, 0]) == pytest.approx(1)
    arcs = shapes.arc(ends, 2, 0, [np.pi / 2, np.pi, 0])
    assert arcs[:, -1] - ends == pytest.approx(np.array([[0, 2], [-2, 0], [2, 0]]))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: shapes.Line([1, 2]), r"expected shape \(k, 2\) or \(n, k, 2\), got \(2,\)"),
        (lambda: shapes.Line([(0, 0), np.zeros((5, 2))]), "join"),
        (lambda: shapes.Arrow(np.zeros((4, 2)), np.zeros((5, 2))), "one n"),
        (lambda: shapes.Circle((0, 0, 0), 1), "Circle's centre"),
        (lambda: shapes.Symbol("pivo", (0, 0)), "Did you mean 'pivot'"),
    ],
)
def test_a_wrong_shape_is_refused_where_it_is_made(make, message):
    with pytest.raises(LabkitError, match=message):
        make()


def test_a_sketched_bar_is_seen_to_reach_the_pin_of_a_block_whichever_is_drawn_first():
    _, ax = views.figure(alt="A block.")
    sketch.bar(ax, (0, 0), (4, 1))
    sketch.bar(ax, (0, 1), (8, 1))  # the guide, which passes through the block
    sketch.slider(ax, (4, 1))
    assert ax.lines[0].get_zorder() < ax.patches[0].get_zorder()  # with no pin, it is part of the block
    sketch.pin(ax, (4, 1))
    sketch.bar(ax, (4, 1), (5, 5))
    before, guide, after = (line.get_zorder() for line in ax.lines)
    assert guide < ax.patches[0].get_zorder() < before == after
