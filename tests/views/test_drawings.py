import io

import numpy as np
import pytest

from labkit import Driver, Link, Mechanism, example, views
from labkit.errors import AssemblyError, LabkitError, MechanismError
from labkit.linkage import examples
from labkit.views._diagram import Diagram, convex_hull
from labkit.views.shapes import Line, Symbol
from tests.linkage.random_mechanisms import inner_angles, random_mechanism


def texts(fig):
    return {text.get_text(): text for text in fig.axes[0].texts}


@pytest.mark.parametrize("name", examples())
def test_every_point_is_labelled_at_its_place_and_no_labels_collide(name):
    mechanism = example(name)
    fig = mechanism.plot()
    fig.draw_without_rendering()
    (ax,) = fig.axes
    motion = mechanism.motion(mechanism.start)
    places = [motion.point(point).position[0] / mechanism.unit_length for point in mechanism.point_names]
    assert np.array([text.xy for text in ax.texts]) == pytest.approx(np.array(places))
    boxes = [text.get_window_extent() for text in ax.texts]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert all(ax.viewLim.contains(*place) for place in places)
    assert ax.get_aspect() == 1 and ax.get_xlabel() == f"x, {mechanism.length_unit}"


def distance_to_segment(point, ends):
    axis = ends[:, 1] - ends[:, 0]
    share = np.clip(np.sum((point - ends[:, 0]) * axis, axis=1) / np.sum(axis**2, axis=1), 0, 1)
    return np.linalg.norm(ends[:, 0] + share[:, None] * axis - point, axis=1)


@pytest.mark.parametrize("seed", range(20))
def test_links_are_drawn_rigid_and_every_block_stays_on_its_drawn_guide(seed):
    mechanism = random_mechanism(seed)
    diagram = Diagram(mechanism.motion(inner_angles(mechanism)))
    drawn = diagram.shapes()
    for shape in drawn:
        points = shape._vertices()
        assert np.isfinite(points).all()
        assert np.ptp(np.linalg.norm(np.diff(points, axis=1), axis=2), axis=0) == pytest.approx(0, abs=1e-5)
    assert sum(isinstance(shape, Symbol) and shape.kind == "slider" for shape in drawn) == len(
        mechanism.slides
    )
    for slide in mechanism.slides.values():
        carrier = diagram.frame() if slide.on == "frame" else diagram.links([slide.on])
        bars = [shape._vertices() for shape in carrier if isinstance(shape, Line)]
        assert min(distance_to_segment(diagram.at[slide.point], bar).max() for bar in bars) < 1e-5


def test_a_plate_is_the_hull_and_points_in_line_make_a_bar():
    assert sorted(convex_hull(np.array([(0, 0), (1, 1), (4, 0), (0, 4), (2, 0.0)]))) == [0, 2, 3]
    assert sorted(convex_hull(np.array([(1e-17, 1), (0, 0), (-1e-17, 3), (2e-17, 2)]))) == [1, 2]


def test_ghosts_are_numbered_at_the_crank_pin():
    mechanism = example("four_bar")
    labels = texts(mechanism.plot(np.radians([0, 90, 180]), numbered=True, labels=False))
    assert np.array([labels[n].xy for n in "012"]) == pytest.approx(np.array([(35, 0), (0, 35), (-35, 0)]))


def test_a_family_is_drawn_from_the_designs_that_assemble():
    family = example("four_bar").with_parameters(coupler=[1, 110, 120])
    labels = texts(family.plot())
    assert np.hypot(*np.subtract(labels["B"].xy, labels["A"].xy)) == pytest.approx(110)
    with pytest.raises(AssemblyError, match="No design"):
        family.with_parameters(coupler=[1, 2]).plot()


def test_names_are_never_read_as_maths():
    crank = r"$\crank_$"
    mechanism = Mechanism(
        name=r"$\oops$",
        frame={"О": (0, 0)},
        links={crank: Link({"О": (0, 0), r"$\A{$": (1, 0)}, mass=1)},
        driver=Driver(crank, 60),
    )
    forces = mechanism.forces()
    figures = [
        mechanism.plot(link_labels=True),
        mechanism.motion().plot(),
        views.acceleration_plan(mechanism),
        views.free_body(forces, crank),
        views.bearing_load(forces, "О"),
        views.explore(mechanism).figure(),
    ]
    for fig in figures:
        fig.savefig(svg := io.StringIO(), format="svg")
        assert "</svg>" in svg.getvalue()
    assert r"\$\crank_\$" in texts(figures[0])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda m: m.plot(paths=["p"]), MechanismError, "Did you mean 'P'"),
        (lambda m: m.plot(m.cycle()), LabkitError, "at most 72"),
        (lambda m: views.velocity_plan(m, [0, 1]), LabkitError, "one crank angle"),
        (lambda m: views.velocity_plan(m.with_parameters(crank=[30, 35])), LabkitError, "one design"),
    ],
)
def test_bad_requests_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call(example("four_bar"))


def test_a_bar_is_seen_to_reach_the_pin_of_a_block_and_a_guide_passes_under_its_block():
    diagram = Diagram(example("shaper").motion(0.5))

    def layers(link, kind):
        return [shape._layer() for shape in diagram.links([link]) if getattr(shape, "kind", "bar") == kind]

    (block,) = layers("block", "slider")
    assert max(layers("lever", "bar")) < block < min(layers("crank", "bar"))
    assert block < min(layers("rod", "bar")) < min(layers("rod", "pin"))


def test_the_arc_of_a_rockers_pin_has_the_rockers_colour():
    diagram = Diagram(example("four_bar").motion())
    colours = [path.colour for path in diagram.paths(["A", "B"])]
    assert colours == [diagram.colours["crank"], diagram.colours["rocker"]]
