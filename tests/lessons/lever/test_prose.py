"""Lesson 04 and its lab plan: each printed number, and each claim about the machine."""

import ast

import numpy as np
import pytest

from labkit import example
from labkit._catalogue import lessons
from labkit.course._notebooks import read_notebook
from labkit.exercises import find
from tests.lessons.lever import machines
from tests.lessons.lever.machines import image
from tests.lessons.lever.sheet import work_by_hand
from tests.lessons.prose import Prose

PHI = np.radians(315)
PUSHER = example("six_bar")
LINKS = ("coupler", "rocker", "rod", "pusher")


def bearing_load(**parameters):
    """The components along and across the rocker over a turn, by free bodies."""
    forces = PUSHER.with_parameters(**parameters).forces()
    return forces.pin("E", "rocker") @ [1, 1j] * np.exp(-1j * forces.motion.link("rocker").angle)


def peak(**parameters):
    return np.abs(bearing_load(**parameters)).max()


def known_force(link):
    acceleration = PUSHER.motion(PHI).centre(link).acceleration[0]
    return PUSHER.mass(link) * ([0, -9.81] - acceleration) - [1200 * (link == "pusher"), 0]


def torque(link):
    return -PUSHER.inertia(link) * PUSHER.motion(PHI).link(link).epsilon[0]


def check_the_machine_and_the_principle(prose):
    motion, given = PUSHER.motion(PHI), PUSHER.parameters
    prose.section("any one force from one equation").has(90)
    prose.section("The machine and its trouble").has(
        315,
        list(given.values()),
        [1000 * PUSHER.local_point("rocker", point)[0] for point in "BC"],
        1000 * motion.point("E").position[0],
        1000 * np.linalg.norm(motion.centre("rocker").position - motion.point("E").position),
        [PUSHER.mass(link) for link in PUSHER.links],
        [PUSHER.inertia(link) for link in ("crank", *LINKS[:3])],
    )
    prose.section("A straight lever").has(600, 0.2, 0.8).says("/0.8 = {}$ N", 600 * 0.2 / 0.8)
    prose.section("Why the principle is true").has(90)
    speed = motion.point("D").velocity[0, 0]
    prose.section("a machine with no mass").has(315, 1200, speed, PUSHER.omega, 1200 * speed / PUSHER.omega)
    prose.section("A scissor lift").has(1.2, 20, 300, 9.81, 10, 50)
    prose.section("can be drawn as a moment").has(90)
    prose.section("How to draw the turned polygon").has(90)


def check_the_slider_crank(prose):
    forces = machines.slider_crank()
    a, b, s = (image(forces.motion, point) for point in "ABS")
    omega, drive, rope = forces.motion.link("rod").omega[0], forces.driving_torque[0], (250, 250 * 3**0.5)
    power = np.dot(rope, forces.motion.point("B").velocity[0])
    lever = prose.section("The lever of a slider-crank")
    lever.has(90, 60, 10, 500, 100, 50, 0.2, 0.16, 0.12, 0.4, 0.56, a, b, s, rope, power, power / 500)
    lever.has(np.hypot(*a), 100 * s[0]).says(r"so $\omega_2^{*} = {}$ rad/s", omega)
    lever.says(r"F_{\mathrm{b}} = {}\ \text{N}", drive / 0.2).says(r"\times 0.2 = {}$ N·m", drive)

    rod, loaded = np.hypot(0.4, 0.12), machines.slider_crank(couple=20).driving_torque[0] / 0.2
    couple = prose.section("A couple on the rod").has(20, rod, 20 / rod, omega * rod, 20 * omega, power, 2)
    couple.has(0.4, 0.12)
    couple.says(r"F_{\mathrm{b}} = {}\ \text{N}", loaded)

    guide = forces.motion.mechanism.lever(0.0).slide_normal("guide")
    v_b, v_s = (guide.velocity("rod", point)[0] for point in "BS")
    normal = prose.section("The normal force of a guide")
    normal.has(0.4, 0.12, guide.omega("rod"), v_b, v_s, rope, 100, 50, rope * v_b, rope @ v_b)
    normal.has(500).says("/500 = {}$ m/s", rope @ v_b / 500)
    normal.says(r"N_{03} = {}\ \text{N}", forces.slide("guide").normal[0])
    half_pull = forces.slide("guide").normal[0] + rope @ v_b / 2
    normal.says("measures $N_{03} = {}$ N", half_pull).says(r"F_3 = {}\ \text{N}", 500 / 2)
    normal.says(r"$${} \times 1 + {}\,F_3", half_pull, rope @ v_b / 500)
    prose.section("Your turned polygon").has(90, machines.four_bar().motion.link("crank").omega)


def check_the_running_pusher(prose):
    motion, drive = PUSHER.motion(PHI), PUSHER.forces(PHI).driving_torque[0]
    velocities = [motion.centre(link).velocity[0] for link in LINKS]
    omegas = [motion.link(link).omega[0] for link in LINKS]
    powers = [known_force(k) @ v + torque(k) * w for k, v, w in zip(LINKS, velocities, omegas, strict=True)]
    running = prose.section("of the running machine")
    running.has(315, known_force("coupler"), velocities[0], torque("coupler"), omegas[0], powers, sum(powers))
    running.has(PUSHER.omega, 0.09, 0.09 * PUSHER.omega, 1200 * velocities[3][0] / PUSHER.omega)
    running.says(r"F_{\mathrm{b}} = {}\ \text{N}", drive / 0.09).says(r"l_1 = {}\ \text{N·m}", drive)

    turn = PUSHER.lever().balancing_moment()
    static = -sum(term.moment for term in turn.terms if term.kind != "inertia") / turn.arm
    assert turn.value.mean() == pytest.approx(static.mean()) and turn.value.min() < -50
    whole = prose.section("The whole lever").says("{}% higher", 100 * (turn.value.max() / static.max() - 1))
    whole.says("from about {}°", turn.motion.point("D").position[:, 0].argmin())
    whole.says("to about {}°", turn.motion.point("D").position[:, 0].argmax())
    terms = PUSHER.lever(PHI).balancing_force().terms
    assert all(term.moment > 0 for term in terms if term.kind == "inertia" and not term.couple)
    whole.has(0.5).says("{} m/s is the arm of $F_{\\mathrm{b}}$", 0.09 * PUSHER.omega)
    inertia = -motion.centre("rod").acceleration[0]
    whole.says("{} m/s is the arm of $F_4", inertia @ velocities[2] / np.hypot(*inertia))
    whole.says("{} m/s is the arm of both", velocities[3][0])
    prose.section("Twice the speed").has(2 * PUSHER.parameters["rpm"], 315)


def check_the_bearing(prose):
    motion, across = PUSHER.motion(PHI), PUSHER.lever(PHI).pin_component("E", "rocker", "across")
    a, b, c, d, e = (motion.point(name).position[0] for name in "ABCDE")
    along = (b - e) / 0.25
    reaction = PUSHER.forces(PHI).pin("E", "rocker")[0] @ [-along[1], along[0]]
    prose.section("The load on the bearing E").has(90, 315)
    worked = prose.section("The component across the rocker")
    worked.has(along, b - a, b - e, d - c, 0.15, across.velocity("rocker", "C"), across.velocity("rocker"))
    worked.says("$y_d = {}$ m/s", -across.velocity("pusher")[0, 0]).has(reaction, 90)
    worked.has(across.velocity("rod"), across.velocity("pusher"), known_force("rocker"))
    worked.says("to the right, at {} m/s", across.velocity("pusher")[0, 0])
    for link in LINKS[1:]:
        size, power = np.hypot(*known_force(link)), known_force(link) @ across.velocity(link)[0]
        worked.has(size, power / size, power)
    for link in LINKS[1:3]:
        worked.has(torque(link), across.omega(link), torque(link) * across.omega(link))
    worked.says(r"R_{03}^{\mathrm{t}} = {}\ \text{N}", reaction)
    prose.section("The whole load on the bearing").has(315)

    (row,) = next(term.moment for term in across.terms if term.name == "inertia force of rod")
    prose.section("Name the mistake").has(315, reaction, reaction + 2 * row, 2 * row, row)
    prose.section("Any other joint").has(90)
    prose.section("Watch the lever change").has(120, 20, (120 / 20) ** 2)


def check_the_slotted_link(prose):
    forces = machines.slotted_link(1)
    force, across = (
        forces.pin("Q", "link")[0],
        forces.motion.mechanism.lever(0.0).pin_component("Q", "link", np.arctan2(0.6, -0.8)),
    )
    prose.section("Releasing a slotted link").has(90)
    worked = prose.section("The bearing of a slotted link").has(0.32, 0.24, 0.4, 0.6, 0.8, 0.3, 1000, 200, 40)
    worked.has(across.omega("link"), across.velocity("link", "S"), across.velocity("link", "B"), 90)
    worked.says(r"R_{03}^{\mathrm{n}} = {}\ \text{N}", force @ [0.6, 0.8])
    worked.says(r"R_{03}^{\mathrm{t}} = {}\ \text{N}", force @ [-0.8, 0.6])


def check_the_sheet_and_the_design(prose):
    results, equations = work_by_hand()
    sheet = prose.section("A calculation with one mistake").has(250, 90, list(results.values()))
    for arm, moments in equations.values():
        sheet.has(arm).says(" | ".join("+{}" if moment > 0 else "{}" for moment in moments), *moments)
    error = PUSHER.forces(PHI).driving_torque - PUSHER.replace(gravity=0).forces(PHI).driving_torque
    drive = PUSHER.forces(PHI).driving_torque[0]
    own = prose.section("Check your own calculations").has(315).says("by only {} N·m", abs(error[0]))
    own.says("add up to {} W", -drive * PUSHER.omega).says("only +{} W", -error[0] * PUSHER.omega)
    own.says("or about {}%", 100 * abs(error[0]) / drive)

    reduce = prose.section("Reduce the load").has(120, 20)
    reduce.says("the peak load is {} N", peak()).says("falls only to {} N", peak(rpm=20))
    stroke, height, load = find("lever.design").limits
    limits = (stroke.low + stroke.high) / 2, height.high, load.high
    reduce.says("at most {} mm", height.high)
    prose.section("Save the bearing").has(120, limits)


def test_the_numbers_in_the_lesson():
    prose = Prose.of("lever")
    check_the_machine_and_the_principle(prose)
    check_the_slider_crank(prose)
    check_the_running_pusher(prose)
    check_the_bearing(prose)
    check_the_slotted_link(prose)
    check_the_sheet_and_the_design(prose)
    prose.section("a recipe").has(90)
    prose.section("Two pads").has(100, 150, 1200, 40, 315, 120)
    prose.section("A jaw crusher").has(200)
    prose.assert_all_checked()


def test_the_numbers_in_the_lab_plan():
    plan = Prose.of_plan("lever").says("from {} N to {} N", peak(), peak(rpm=20))
    plan.says("nearly level, and the peak is {} N", peak(height=220))
    plan.says("The peak is {} N", peak(height=220, coupler=348))


def test_a_higher_guide_lowers_mostly_the_component_along_the_rocker():
    low, high = (load[np.abs(load).argmax()] for load in (bearing_load(), bearing_load(height=220)))
    assert low.real < 0, "the bearing holds the rocker down"
    assert abs(low.real) - abs(high.real) > 10 * abs(low.imag - high.imag)


@pytest.mark.parametrize("direction", [None, "along", "across"])
def test_the_pusher_has_much_the_largest_moment_in_the_middle_of_the_working_stroke(direction):
    lever = PUSHER.lever(np.radians(np.arange(250, 301, 10)))
    balance = lever.pin_component("E", "rocker", direction) if direction else lever.balancing_force()
    *others, pusher = (abs(sum(t.moment for t in balance.terms if t.link == link)) for link in LINKS)
    assert all((pusher > 4 * other).all() for other in others)


def test_at_20_rpm_the_force_on_the_coupler_is_nearly_its_weight():
    acceleration = PUSHER.with_parameters(rpm=20).motion().centre("coupler").acceleration
    assert np.linalg.norm(acceleration, axis=-1).max() < 0.06 * 9.81


def test_the_sheet_is_a_true_analysis_with_one_sign_reversed():
    cells = read_notebook(lessons()["lever"].path).cells
    source = next(cell.source for cell in cells if "sheet = {" in cell.source)
    sheet = ast.literal_eval(ast.parse(source).body[0].value)
    assert sheet == pytest.approx(work_by_hand()[0], abs=0.05)

    lever = PUSHER.lever(np.radians(250))
    assert lever.review(work_by_hand(rocker_couple_sign=1)[0], tolerance=1e-9).ok
    review = lever.review(sheet)
    assert review.links == ("coupler", "rocker")
    assert review.hint == 'The likely mistake is that the load "inertia torque of rocker" has the wrong sign.'
