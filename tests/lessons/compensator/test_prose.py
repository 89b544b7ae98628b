"""Every number that the lesson and its plan print, and their claims, from the general solver."""

import re
from dataclasses import replace

import numpy as np
import pytest

from labkit import views
from labkit._util.resources import course_directory
from labkit.lessons.compensator import figures
from labkit.lessons.compensator._exercises.whole_turn import DESIGN, FASTER_LOOM
from labkit.linkage import LoadTable, optimize
from labkit.machines.compensator import TimedCompensator
from tests.lessons.compensator.test_exercises import swinging_arm, with_force, work
from tests.lessons.prose import Prose

MACHINE = TimedCompensator()
MECHANISM, OMEGA, H = MACHINE.mechanism, MACHINE.mechanism.omega, MACHINE.stroke
TURN = MECHANISM.forces()
VARY = {
    "crank": (24, 32),
    "rod": (60, 240),
    "offset": (-30, 30),
    "stiffness": (0, 32e3),
    "preload": (0, 1e3),
}


class Instant:
    def __init__(self, degrees, mechanism=MECHANISM):
        self.forces = forces = mechanism.forces(np.radians(degrees))
        a, b = forces.motion.point("A"), forces.motion.point("B")
        rod, slider = forces.motion.link("rod"), forces.motion.slide("guide")
        self.r_a, self.v_a, self.a_a = a.position[0], a.velocity[0], a.acceleration[0]
        self.x_b, self.r_ba = b.position[0, 0], b.position[0] - a.position[0]
        self.s, self.v_b, self.a_b = slider.travel[0], slider.velocity[0], slider.acceleration[0]
        self.phi2, self.omega2, self.eps2 = rod.angle[0], rod.omega[0], rod.epsilon[0]
        self.v_s, self.a_s = (a.velocity + b.velocity)[0] / 2, (a.acceleration + b.acceleration)[0] / 2
        of_rod, of_slider = (load for load in forces.loads if load.kind == "inertia")
        self.f2, self.m2, self.f3_in = of_rod.force[0], of_rod.moment[0], of_slider.force[0, 0]
        self.spring, self.warp = (load.force[0, 0] for load in forces.loads if load.kind == "applied")
        self.f3, self.torque = self.spring + self.warp, forces.driving_torque[0]
        self.r12, self.r32 = forces.pin("A", "rod")[0], forces.pin("B", "rod")[0]


def search(**options):
    return optimize(
        MECHANISM, ["A", "B"], VARY, pressure_angle={"B": np.radians(30)}, progress=False, **options
    )


def peak(**changes):
    return replace(MACHINE, **changes).peak_load


def model(prose):
    prose.section("2. The model").has(30, 100, 10, 0.8, OMEGA, MACHINE.rpm)
    prose.says("rod weighs {} N and the slider weighs {} N", 0.8 * 9.81, 4 * 9.81)
    prose.section("The stroke").has(
        1000 * np.array([*MACHINE.dead_centres, H, np.mean(MACHINE.dead_centres)])
    )
    at_rest = np.degrees(np.arcsin([10 / 130, 10 / 70])) + (0, 180)
    assert [Instant(angle).v_b for angle in at_rest] == pytest.approx([0, 0], abs=1e-9)
    prose.says("would be {}° and {}°, but in our compensator they are about {}° and {}°", 0, 180, *at_rest)
    prose.says("At {} rpm the greatest load is {} N", 30, peak(rpm=30))
    prose.says("working speed of {} rpm it is {} N", 600, peak())
    prose.says("between {}° and {}°, which puts", -90, 90)
    prose.says("$\\beta_{\\mathrm{max}}$ = {}°", np.degrees(TURN.motion.pressure_angle("B").max()))
    prose.says("= ({} + {})/{} = {}$", 30, 10, 100, np.sin(TURN.motion.pressure_angle("B").max()))
    prose.section("How to test").has(180)
    prose.section("The applied forces").has(
        MACHINE.preload, MACHINE.stiffness, MACHINE.warp, MACHINE.warp_pulse
    )
    at = Instant(240)
    prose.says("m_2 l_2^2/{}$", -0.8 * 0.1**2 * at.eps2 / at.m2)


def by_hand(prose):
    at = Instant(240)
    (x, y), middle = at.r_ba, np.mean(MACHINE.dead_centres)
    one = prose.section("Example 1 ").has(240, 0.5, np.sin(np.pi / 3), 0.03 * OMEGA, 0.01, 0.1, middle)
    one.has(at.r_a, at.v_a, at.r_ba, at.phi2, np.degrees(at.phi2), at.x_b, at.s, at.omega2)
    one.says("= {}\\ \\text{rad/s}", at.omega2).says("0.03598 = {}\\ \\text{m/s}", at.v_b)
    two = prose.section("Example 2 ").has(
        240, 0.03 * OMEGA**2, at.a_a, at.omega2, at.r_ba, at.a_s, at.a_b, at.eps2
    )
    two.says("= {}\\ \\text{rad/s}^2", at.eps2)
    assert round(at.a_b / 9.81) == 9
    three = prose.section("Example 3 ").has(240, 300, 2000, 200, 0.5, 0.8, 0.1, 12, 0.008 / 12, H, at.s)
    three.has(at.spring, at.warp, at.a_b, at.a_s, at.eps2).says("470.1 = {}", at.f3).says(
        "87.84 = {}", at.f3_in
    )
    three.says("73.53 = {}", at.f2[0]).says("51.28 = {}", at.f2[1]).says("(-1060) = {}", at.m2)
    prose.says("the inertia loads at $\\varphi$ = {}°", 240)
    prose.section("Example 4 ").has(240).says("= {} + ({}) = {}", at.f3, at.f3_in, at.r32[0])
    assert 0.7 < at.f3_in / at.r32[0] < 0.75
    moments = [-y * at.r32[0], x * at.f2[1] / 2, -y * at.f2[0] / 2, at.m2]
    five = prose.section("Example 5 ").has(240, 600, 0.5, at.r_ba, at.f2, at.r32, at.r12, sum(moments))
    five.has(np.hypot(*at.r12), np.hypot(*at.r32)).says("N_{03} = {}$", at.forces.slide("guide").normal[0])
    for before, moment in zip(("479.1)$", "41.0)$", "58.8)$", "example 3"), moments, strict=True):
        five.says(before + " | {} |", moment)
    prose.says("The next cell uses the library to repeat our calculation at {}°", 240)
    prose.section("The force polygon").has(240, at.f2).says("^2} = {}$ N", np.hypot(*at.f2))
    six = prose.section("Example 6 ").has(240, at.r_a, at.r12)
    six.says("= {} + {} = {}", at.r_a[0] * at.r12[1], -at.r_a[1] * at.r12[0], at.torque)
    powers = [at.f3 * at.v_b, at.f3_in * at.v_b, at.f2 @ at.v_s, at.m2 * at.omega2]
    assert sum(powers) == pytest.approx(-at.torque * OMEGA)
    seven = prose.section("Example 7 ").has(
        240, at.v_a, at.v_b, at.v_s, at.f3, at.f3_in, at.f2, at.m2, at.omega2
    )
    seven.has(powers, sum(powers), OMEGA, at.torque)


def exercises(prose):
    outer = Instant(np.degrees(np.arcsin(10 / 130)))
    prose.section("Exercise 3 ").has(600).says("a_B = {}$", outer.a_b)
    at, four = Instant(120), prose.section("Exercise 4 ").has(1.2, 0.0015, 120, 600)
    names = ("x_A", "y_A", "x_{BA}", "y_{BA}", "a_{Ax}", "a_{Ay}", "$s", "a_B", "varepsilon_2")
    for name, value in zip(names, (*at.r_a, *at.r_ba, *at.a_a, at.s, at.a_b, at.eps2), strict=True):
        four.says(name + " = {}$", value)

    other = replace(MACHINE, offset=-0.01, rpm=50 * 30 / np.pi).mechanism
    at = Instant(np.degrees(np.arctan2(18, 24)), other)
    five = prose.section("Exercise 5 ").has(50, 90, at.f3_in, at.f2, at.m2, at.r_ba / 2)
    names = ("x_A", "y_A", "x_{BA}", "y_{BA}", "v_{Ax}", "v_{Ay}", "v_B", "omega_2")
    for name, value in zip(names, (*at.r_a, *at.r_ba, *at.v_a, at.v_b, at.omega2), strict=True):
        five.says(name + " = {}$", value)
    moment = 0.048 * 18 + 0.014 * 49
    wrong = (0.028 * 163 - moment + 0.28) / 0.096
    five.has(
        at.r_a, at.r_ba, 253 - 90, moment, wrong, 163 + 49, wrong + 18, 0.018 * 212 - 0.024 * (wrong + 18)
    )

    prose.section("Exercise 6 ").has(25, 270, 330, 90)
    prose.section("Exercise 7 ").has(600)
    prose.section("Exercise 8 ").has(list(FASTER_LOOM.values()), 50)
    prose.section("Exercise 9 ").has(750, 50, 0.25, [limit.low or limit.high for limit in DESIGN.limits[1:]])
    prose.section("Problem 1 ").has(220, 150, 25)
    arm = swinging_arm().motion.link("arm")
    two = prose.section("Problem 2 ").has(50, 0.012, 400)
    two.says("omega_3 = {}$", arm.omega[0]).says("varepsilon_3 = {}$", arm.epsilon[0])
    prose.section("Problem 3 ").has(9.81)
    prose.section("Problem 4 ").has(450, 750)


def whole_turn(prose):
    prose.section("7. A whole turn").has(600, len(TURN.driving_torque) - 1)
    prose.says("our examples, {}°, at which", 240)
    prose.says("R_{21x} = {}$ N and $R_{21y} = {}$ N", *TURN.pin("A", "crank")[240])
    prose.section("8. Loads from").has(40)
    done = work(with_force(MECHANISM, "-if(0° < phi < 90°, 50, 0)"))
    eight = prose.section("Example 8 ").has(50, 90, 600, 10, Instant(0).x_b, Instant(90).x_b)
    eight.says(") = {}\\ \\text{J}", done).says("{mean}} = {}$ W", 10 * done)
    rows = np.loadtxt(course_directory() / "mechanisms" / "timed_warp_load.csv", delimiter=",", skiprows=2)
    prose.section("A load from a table").has(300, rows[1:3, 0], rows[:3, 1])
    tuned = MACHINE.tuned_stiffness
    prose.section("Example 9 ").has(600, 300, 200, 400, OMEGA, H, 4 * OMEGA**2, 200 / H, tuned, tuned / 1000)

    settings = np.arange(0, 40.1, 0.5)  # those of the widget
    best = min(settings[30:50], key=lambda k: peak(stiffness=1000 * k, preload=400))
    predict = prose.section("Predict, then try").has(tuned / 1000, 30, 400).says("about {} kN/m", best)
    predict.says("falls to {} N", peak(stiffness=1000 * best, preload=400))
    predict.says("**rises**, to {} N", peak(stiffness=1000 * best, preload=400, rpm=30))
    prose.says("springs lowers the peak from {} N to {} N", peak(), peak(stiffness=21_000, preload=360))
    prose.says("lower than the {} N of example", MACHINE.warp + MACHINE.warp_pulse / 2)
    mean = TURN.motion.slide("guide").travel.mean()
    pull = -TURN.loads[-1].force[:, 0].mean()
    many = prose.section("Try many designs").has(21, 21_000, 300, 200, 0.5, H, mean)
    many.says("mean of $s$ is {} mm", 1000 * mean).says("{pre}} + {}\\ ", -21_000 * mean)
    many.says("right) = {}\\ ", pull).says("{pre}}$ = {} N, which", pull + 21_000 * mean)
    optimum = search(stroke={"guide": 0.06033})
    found = optimum.parameters
    section = prose.section("Optimisation").has(1000 * H, 30).says("from {} N to {} N", peak(), optimum.after)
    section.says("rod of {} mm, no offset", found["rod"])
    section.says("stiffness of {} kN/m and a preload of {} N", found["stiffness"] / 1000, found["preload"])
    assert abs(found["offset"]) < 0.05
    assert search(stroke="guide", seed=1).after == pytest.approx(optimum.after, rel=1e-3)


def test_numbers_in_the_lesson():
    prose = Prose.of("compensator")
    for part in (model, by_hand, exercises, whole_turn):
        part(prose)
    prose.assert_all_checked()


def test_claims_about_a_turn():
    torque, on_crank = TURN.driving_torque, TURN.pin("A", "crank")
    assert (np.sign(torque) != np.sign(np.roll(torque, 1))).sum() == 4
    size = np.hypot(*on_crank.T)
    large = size > size.max() / 2
    assert (np.abs(on_crank[large, 1]) < 0.6 * np.abs(on_crank[large, 0])).all()
    assert on_crank[4, 0] > 0 > on_crank[188, 0] and size.argmax() < 5
    assert np.abs(TURN.motion.slide("guide").acceleration).argmax() < 5
    assert Instant(size.argmax()).f3_in > size.max() / 2
    assert TURN.pin("O", "crank") == pytest.approx(TURN.pin("A", "rod"))
    assert np.abs(TURN.slide("guide").moment).max() < 1e-9
    stiff = replace(MACHINE, stiffness=2e4).mechanism.forces()
    assert stiff.shaking_force == pytest.approx(TURN.shaking_force)


def test_it_is_the_rods_mass_that_asks_for_a_stiffer_spring():
    def best(machine):
        return machine.optimize({"stiffness": (0, 4e4), "preload": (0, 800)}, progress=False).parameters[
            "stiffness"
        ]

    assert best(replace(MACHINE, rod_density=0)) == pytest.approx(MACHINE.tuned_stiffness, rel=0.03)
    assert best(MACHINE) > 1.08 * MACHINE.tuned_stiffness


def test_it_is_the_negative_mean_travel_that_asks_for_a_lower_preload():
    travel = TURN.motion.slide("guide").travel
    assert (travel < 0).mean() > 0.53 and travel.mean() < 0
    assert TURN.motion.slide("guide").acceleration.mean() == pytest.approx(0, abs=1e-9)
    cancels_on_average = 400 + (21_000 - 200 / H) * travel.mean()
    best = min(range(300, 421, 10), key=lambda preload: peak(stiffness=21_000, preload=preload))
    assert best == pytest.approx(cancels_on_average, abs=5)


def test_without_a_stroke_to_keep_the_crank_shrinks():
    assert search().parameters["crank"] == pytest.approx(24)


def test_the_table_is_the_formula_with_one_more_pull():
    table = LoadTable.read(course_directory() / "mechanisms" / "timed_warp_load.csv", against="phi")
    extra = table(TURN.motion) + TURN.loads[-1].force[:, 0]
    assert np.abs(np.delete(extra, np.s_[271:330])).max() < 2
    assert extra.argmax() == 300


def test_the_lesson_quotes_the_start_of_the_tables_file():
    lines = (course_directory() / "mechanisms" / "timed_warp_load.csv").read_text("utf-8").splitlines()
    assert "\n".join(lines[1:5]) in Prose.of("compensator").text


def test_the_square_on_the_polar_diagram_is_on_its_curve():
    diagram = views.bearing_load(TURN, "A", on="crank")
    curve, *_, square = figures.mark_instant(diagram, Instant(240).forces).axes[0].lines
    assert square.get_xydata()[0] == pytest.approx(curve.get_xydata()[240])


def test_the_widgets_sum_is_the_sliders_force_on_the_rod():
    total = figures.spring_explorer().scene.charts[0].curves[-1]
    assert total.y == pytest.approx(TURN.pin("B", "rod")[::2, 0])


def test_the_lab_plan():
    plan = Prose.of_plan("compensator")
    steps = re.findall(r"^" + r"\| ([\d.]+) " * 6, plan.text, re.MULTILINE)
    assert len(steps) == 7
    explorer = figures.spring_explorer()
    for *settings, highest in steps:
        for control, value in zip(explorer.controls.values(), settings, strict=True):
            control.value = float(value)
        assert f"load {highest} N" in explorer.scene.note
    explorer.controls["offset"].value, explorer.controls["rod"].value = 30, 50
    assert "cannot turn fully" in explorer.problem and "60 mm" in explorer.problem
    plan.says("ranges from {} N·m to {} N·m", TURN.driving_torque.min(), TURN.driving_torque.max())
