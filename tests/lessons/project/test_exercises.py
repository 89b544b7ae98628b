"""Lesson 07: the answers, the diagnoses, and whether the limits of the project bind."""

from dataclasses import replace

import numpy as np
import pytest

import labkit
from labkit import Driver, Link, Load, Mechanism, Slide
from labkit._catalogue import lessons
from labkit.course._notebooks import answer_id, read_notebook
from labkit.exercises import find
from tests.lessons.project.machines import edited, solved_agitator


def planted():
    cells = read_notebook(lessons()["project"].path).cells
    return next(cell.source for cell in cells if answer_id(cell) == "project.scraper").split('"""')[1]


MENDS = [
    ("through = [0, -140]", "through = [0, 0]"),
    ("mass = 1.2", "mass = 1.2\ninertia = 0.009"),
    ("> 0, 6", "> 0, -6"),
]


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("motor", {"work": 630, "power": 472.5, "torque": 100.3}, "no-return"),
        ("motor", {"work": 734.4, "power": 550.8, "torque": 116.9}, "weight-one-way"),
        ("motor", {"work": 705, "power": 3322, "torque": 112.2}, "work-times-omega"),
        ("positions", {"at_0": 0.065, "at_90": 0.31}, "no-rotation"),
        ("positions", {"at_0": 0.145, "at_90": 0.39}, "inertia-unscaled"),
        ("yoke", lambda phi, l1, mass, force: -(9.8 * mass + force) * l1 * np.cos(phi), "both-strokes"),
        ("areas", {"delta_E": 497.4, "fastest": 3, "slowest": 6}, "largest-area"),
        ("areas", {"delta_E": 720, "fastest": 6, "slowest": 3}, "exchanged"),
        ("flywheel", {"mass": 20, "radius": 0.27, "ratio": 14}, "limit:fluctuation"),
        ("flywheel", {"mass": 20, "radius": 0.3, "ratio": 16}, "limit:rim speed"),
        ("flywheel", {"mass": -1, "radius": 0.3, "ratio": 16}, "unworkable"),
        ("screen", {"delta": 0, "merzalov": 0, "wittenbauer": 0}, "simple-formula"),
        ("screen", {"delta": 0.857, "merzalov": 0.75, "wittenbauer": 0.577}, "momentum"),
        ("screen", {"delta": 0.45, "merzalov": 0.75, "wittenbauer": 0.677}, "no-crank"),
        ("pump", edited("pump", "F = [390, 40]", "F = [390, 400]"), "limit:error in F"),
        ("pump", edited("pump", '"mm"', '"cm"'), "limit:error in A"),
        ("pump", edited("pump", "through = [390, 0]", "through = [0, 0]"), "limit:error in the guide"),
        ("table", {"omega_max": 20, "omega_min": 14.91, "flywheel": 3.706}, "at-the-start"),
        ("engine", 11305, "degrees"),
        ("engine", 394.6, "half-band"),
        ("engine", 604.3, "inertia-for-mass"),
        ("punch", {"least_rpm": 261, "holes": 20}, "motor-idle"),
        ("punch", {"least_rpm": 268.4, "holes": 20}, "greatest-for-mean"),
        ("plungers", {"one": 220.4, "two": 440.9, "three": 661.3}, "in-step"),
        ("table", {"omega_max": 18.47, "omega_min": 16.69, "flywheel": 3.706}, "at-extreme-energy"),
        ("table", {"omega_max": 20.38, "omega_min": 14.91, "flywheel": 4.25}, "merzalov"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_usual_mistake_gets_its_diagnosis(name, answer, diagnosis):
    verdict = find(f"project.{name}").check(answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)


def test_the_engine_has_the_published_flywheel():
    assert find("project.engine").model_answer() == pytest.approx(197.3, abs=0.05)


def test_the_plungers_in_closed_form():
    def excess(mean):  # of a cosine's arch above its mean
        return 2 * (np.sqrt(1 - mean**2) - mean * np.arccos(mean))

    expected = {word: 200 * excess(n / np.pi) for n, word in enumerate(("one", "two", "three"), 1)}
    assert find("project.plungers").model_answer() == pytest.approx(expected, rel=1e-3)


def test_the_solver_agrees_with_the_slider_crank_worked_by_hand():
    machine = Mechanism(
        frame={"O": (0, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (0.1, 0)}, inertia=0.05),
            "rod": Link({"A": (0, 0), "B": (0.4, 0)}, mass=6, inertia=0.08),
            "slider": Link({"B": (0, 0)}, mass=20),
        },
        slides={"guide": Slide("slider", "B")},
        driver=Driver("crank", 100),
    )
    at_0, at_90 = machine.dynamics(4).reduced_inertia[:2]
    assert find("project.positions").model_answer() == pytest.approx({"at_0": at_0, "at_90": at_90})


def scotch_yoke(crank, mass, angle, **rest):
    return Mechanism(
        frame={"O": (0, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (crank, 0)}, inertia=0.1),
            "block": Link({"A": (0, 0)}),
            "yoke": Link({"B": (0, 0)}, mass=mass),
        },
        slides={
            "slot": Slide("block", "A", on="yoke", angle_deg=90),
            "guide": Slide("yoke", "B", angle_deg=angle),
        },
        driver=Driver("crank", 300),
        **rest,
    )


def test_the_solver_agrees_with_both_scotch_yokes():
    def solved(phi, l1, mass, force):
        water = Load("yoke", "B", force=(0, f"if(B.vy > 0, -{force}, 0)"))
        pump = scotch_yoke(l1, mass, 90, gravity=9.81, loads=[water]).dynamics()
        return np.interp(phi, pump.turned, pump.reduced_moment)

    yoke = find("project.yoke")
    for probe in yoke.probes:
        assert yoke.reference(*probe) == pytest.approx(solved(*probe), rel=1e-5)
    screen = scotch_yoke(0.05, 60, 0).dynamics()
    measured = {method: screen.flywheel(0.1, method=method).inertia for method in ("merzalov", "wittenbauer")}
    measured["delta"] = screen.simulate().fluctuation
    assert find("project.screen").model_answer() == pytest.approx(measured, rel=1e-4)


def test_a_pump_passes_whatever_axes_its_crank_was_drawn_in():
    pump = Mechanism.from_toml(edited("pump", "A = [60, 0]", "A = [0, 60]"))
    assert find("project.pump").check(pump.replace(driver=replace(pump.driver, start_deg=-90))).passed


@pytest.mark.parametrize(("left", "advice"), [(0, "whose axes"), (1, "centre of mass"), (2, "opposite sign")])
def test_each_planted_mistake_is_found_alone(left, advice):
    text = planted()
    for old, new in MENDS[:left] + MENDS[left + 1 :]:
        text = text.replace(old, new)
    verdict = find("project.scraper").check(text)
    assert not verdict.passed and advice in verdict.message
    assert find("project.scraper").check(text.replace(*MENDS[left])).passed


@pytest.mark.parametrize(
    ("lengths", "missed"),
    [
        ((62, 172, 124), ""),  # where the third hint starts
        ((40, 120, 80), "limit:greatest load on a pin"),
        ((62, 172, 150), "limit:greatest load on a pin"),
        ((62, 172, 100), "limit:pressure angle"),
        ((70, 195, 130), "limit:size"),
    ],
)
def test_the_limits_of_the_project_bind_on_every_side(lengths, missed):
    design = solved_agitator().with_parameters(**dict(zip(("l1", "l2", "l3"), lengths, strict=True)))
    assert find("project.agitator").check(design).diagnosis == missed


@pytest.mark.parametrize(
    ("name", "answer", "advice"),
    [
        ("pump", labkit.example("four_bar"), "Name the points as the drawing does"),
        ("pump", "pump.toml", "labkit.load"),
        ("pump", edited("pump", "angle = 90", ""), "through and angle of slides.barrel"),
        ("agitator", labkit.example("shaper"), "[links.agitator]"),
        ("agitator", edited("agitator", "-15, 15", "15, -15"), "opposite to the sign"),
        ("agitator", edited("agitator", "-15, 15", "-15, 0"), "not yet true that the water resists"),
        ("agitator", edited("agitator", "-15, 15", "0, 15"), "on each of the two swings"),
        ("agitator", edited("agitator", "76.1", "60"), "larger when Q is nearer"),
        ("agitator", edited("agitator", "inertia = 0.0006", ""), "Warning: links.coupler turns"),
        ("agitator", edited("agitator", "inertia = 1e-05", ""), "Warning: links.block turns"),
        ("agitator", edited("agitator", "{ Q = [0, 0] }", "{ Q = [0, 0], D = [100, 0] }"), "centre there"),
        ("agitator", edited("agitator", "A = [60, 0]", "A = [600, 0]"), "This design does not work"),
        ("agitator", solved_agitator().replace(gravity=9.81), "leave out the key gravity"),
        ("agitator", edited("agitator", "mass = 0.26", "mass = 255"), "mass of links.coupler"),
        ("agitator", edited("agitator", "inertia = 0.0006", "inertia = 600"), "inertia of links.coupler"),
        ("agitator", edited("agitator", "mass = 4", "mass = 0.4"), "mass of links.agitator"),
        ("agitator", edited("agitator", "mass = 0.5", "mass = 2"), "mass of links.crank"),
        ("agitator", edited("agitator", "inertia = 1e-05", "inertia = 0.001"), "inertia of links.block"),
        ("agitator", edited("agitator", "centre = [0, 0]", ""), "not balanced"),
        ("agitator", edited("agitator", "inertia = 0.0006", "inertia = 0.0036"), "m is its whole mass"),
        ("agitator", edited("agitator", "mass = 4", "mass = 1"), "The brief gives this value"),
        ("scraper", planted(), "cannot make a full turn"),
        ("steady_agitator", solved_agitator(), "stalls"),
        ("steady_agitator", solved_agitator().with_parameters(flywheel=0.04), "equivalent inertia at the"),
        ("steady_agitator", solved_agitator().with_parameters(flywheel=200), "a smaller one raises it"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_the_message_leads_to_the_fix(name, answer, advice):
    verdict = find(f"project.{name}").check(answer)
    assert not verdict.passed and advice in verdict.message


@pytest.mark.parametrize(
    ("points", "length"),
    [("B = [110, 0], E = [55, 0]", 0.11), ("B = [110, 0], E = [0, 110]", 0.22)],
    ids=["straight", "bent"],
)
def test_a_rocker_with_three_points_may_be_straight_or_bent(points, length):
    # Two equal arms at a right angle have 5/96 m l² about their centre, where l is their total length.
    inertia = 1.5 * length**3 * (1 / 12 if length == 0.11 else 5 / 96)
    text = edited("agitator", "B = [110, 0]", points).replace("mass = 0.165", f"mass = {1.5 * length}")
    assert find("project.agitator").check(text.replace("inertia = 0.00017", f"inertia = {inertia}")).passed


def test_the_agitators_flywheel_needs_more_than_the_simple_formula():
    drive = solved_agitator()
    dynamics = drive.dynamics()

    def passes(flywheel):
        return find("project.steady_agitator").check(drive.with_parameters(flywheel=flywheel)).passed

    assert passes(dynamics.flywheel(0.045).inertia) and passes(dynamics.flywheel(0.05).inertia)
    assert passes(dynamics.flywheel(0.0475, method="merzalov").inertia)
    assert not passes(np.ptp(dynamics.energy) / (0.045 * drive.omega**2))
    assert not passes(dynamics.flywheel(0.04).inertia)
