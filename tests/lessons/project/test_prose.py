"""Lesson 07: every number in its prose and its lab plan, and what they claim about the machines."""

import re
from math import pi

import matplotlib
import numpy as np
import pytest

import labkit
from labkit import Mechanism
from labkit.errors import MechanismError
from labkit.lessons.project import figures
from labkit.lessons.project.figures._pump import beam_pump
from labkit.machines import press
from tests.lessons.project.appendix import the_appendix
from tests.lessons.project.machines import solved_agitator, text_of
from tests.lessons.prose import Prose

PRESS = press.synthesize(stroke=0.12, time_ratio=1.15, swing=np.radians(50)).loaded(force=50e3, depth=0.02)
SLEY = labkit.example("sley")
OMEGA, SLEY_OMEGA = 2 * pi, 200 * pi / 30


def fluctuation(machine, flywheel, rpm, force):
    machine = machine.with_parameters(force=1000 * force)
    machine = machine.replace(driver=labkit.Driver("crank", rpm, start_deg=np.degrees(machine.start)))
    return machine.dynamics(720).simulate(flywheel).fluctuation


def three_flywheels(dynamics, delta):
    simple = np.ptp(dynamics.energy) / (delta * dynamics.mechanism.omega**2)
    return [simple, *(dynamics.flywheel(delta, method=name).inertia for name in ("merzalov", "wittenbauer"))]


def the_motor_and_the_wheel(prose, dynamics):
    peak, motor = PRESS.forces(PRESS.cycle(3600)).driving_torque.max(), dynamics.motor_torque
    stroke = PRESS.stroke("guide")
    prose.section("1. A press").has(1000 * stroke.length, stroke.time_ratio, 60, 20, 50, OMEGA)
    prose.says("it rises to {} N·m", peak).says(
        r"${} \times 6.283$ W, which is {} kW", peak, peak * OMEGA / 1000
    )
    prose.section("Example 1 ").has(15, 50e3, 0.005, 0.015, 125, 750, -dynamics.work[-1], motor, OMEGA)
    prose.says(
        "can be {} times less powerful, because ${} / {} = {}$", peak / motor, peak, motor, peak / motor
    )
    prose.says("(about {} kN·m)", peak / 1000).section("Example 1 ").has(50, peak)

    motion, terms, lifting = PRESS.motion(np.radians(190)), [], []
    inertia, torque = prose.section("Example 2 "), prose.section("Example 3 ")
    for name in PRESS.links:
        mass, moment, turning = PRESS.mass(name), PRESS.inertia(name), motion.link(name).omega[0]
        speed, rising = np.hypot(*motion.centre(name).velocity[0]), motion.centre(name).velocity[0, 1]
        for factor, rate in ((mass, speed), (moment, turning)):
            if (term := factor * rate**2) > 1e-9:
                inertia.has(factor, rate, term)
                terms.append(term)
        if abs(rising) > 1e-9:
            assert rising < 0
            torque.has(mass, rising)
            lifting.append(-9.81 * mass * rising)
    theta, ram = np.radians(190) - PRESS.start, motion.point("C").velocity[0, 0]
    inertia.has(190, sum(terms), np.interp(theta, dynamics.turned, dynamics.reduced_inertia))
    torque.has(50e3, ram, 50e3 * round(ram, 4), 9.81, sum(lifting), OMEGA, motor)
    torque.says(r"= {} \text{ N·m}", np.interp(theta, dynamics.turned, dynamics.reduced_moment))
    torque.says("resisting torque is {} N·m", -(50e3 * ram + sum(lifting)) / OMEGA)
    prose.section("diagrams of the press").has(190, np.degrees([PRESS.start, theta]), 875)


def the_energy_and_the_flywheel(prose, dynamics):
    ends, torques = np.array([60, 120, 180, 240, 360]), np.array([60, 420, 120, 360, 120])
    widths = np.radians(np.diff(ends, prepend=0))
    surplus = np.average(torques, weights=widths) - torques
    totals = np.cumsum(surplus * widths)
    steps = prose.section("Example 4 ").has(200, widths[0], np.ptp(totals), ends, torques, surplus, totals)
    for row in zip(range(1, 6), ends, torques, surplus, surplus * widths, strict=True):
        steps.says(f"| {row[0]} | {{}}° | {{}} | {{}} | {{}} |", *row[1:])
    steps.says(
        r"fastest at $\theta = {}°$, and slowest at $\theta = {}°$", *ends[[totals.argmax(), totals.argmin()]]
    )

    energy, turned = dynamics.energy, np.degrees(dynamics.turned)
    prose.says(r"value, {} J, at $\theta = {}°$", energy.max(), turned[energy.argmax()])
    prose.says(r"falls to {} J at $\theta = {}°$", energy.min(), turned[energy.argmin()])
    prose.says(r"So $\Delta E = {} - ({}) = {}$ J", energy.max(), energy.min(), np.ptp(energy))
    prose.section("5. The flywheel").has(0.05, 60, 60 * 0.975, 60 * 1.025, 2.5)
    prose.section("Predict, and then try").has(100, 10)
    changes = {
        "None": (100, 60, 50),
        "flywheel": (200, 60, 50),
        "speed": (100, 120, 50),
        "force": (100, 60, 100),
    }
    for change, (flywheel, rpm, force) in changes.items():
        power = 7 / 8 * force * 20 * rpm / 60
        prose.says(change + " | {} | {} |", fluctuation(PRESS, flywheel, rpm, force), power)
    simple = three_flywheels(dynamics, 0.05)[0]
    example = prose.section("Example 5 ")
    example.has(np.ptp(energy), 0.05, OMEGA, simple, 0.6, simple / 0.6**2)
    inertia = dynamics.reduced_inertia
    varies = np.ptp(inertia) * OMEGA**2 / 2
    example.has(inertia.min(), inertia.max()).says(
        "= {}$ J. This is only {}%", varies, 100 * varies / np.ptp(energy)
    )
    prose.section("Example 6 ").has(simple, 0.4, simple / 36, simple / 36 / 0.4**2, OMEGA, 0.4 * 6 * OMEGA)


def the_sley(prose, of_press):
    dynamics, divisor = SLEY.dynamics(), 0.1 * SLEY_OMEGA**2
    energy, inertia, turned = dynamics.energy, dynamics.reduced_inertia, np.degrees(dynamics.turned)
    wheels = three_flywheels(dynamics, 0.1)
    prose.section("6. A fast machine").has(SLEY.mass("sley"), 200, 60, SLEY.omega, 12, 180, 0.1)
    prose.says("rises linearly to {} kN", SLEY.parameters["force"] / 1000)
    assert -dynamics.work[-1] == pytest.approx(7000 * 0.012 / 2, rel=0.01)
    example = prose.section("Example 7 ").has(np.ptp(energy), 0.1, SLEY_OMEGA, divisor, wheels[0])
    example.says(r"gives $\delta = {}$", fluctuation(SLEY, 0.85, 200, 7))
    example.says(r"$\delta$ falls only to {}.", fluctuation(SLEY, 0.85, 200, 0))
    example.says(r"doubled, $\delta$ is {},", fluctuation(SLEY, 0.85, 400, 7))
    example = prose.section("Why the simple formula fails")
    for each in (of_press, dynamics):
        own, omega = each.reduced_inertia, each.mechanism.omega
        example.has(own.max(), own.min(), omega, np.ptp(own) * omega**2 / 2, np.ptp(each.energy))

    own = energy - inertia * SLEY_OMEGA**2 / 2
    prose.says("just before {}° is the beat-up", turned[energy.argmin()])
    example = prose.section("Example 8 ").has(SLEY_OMEGA, SLEY_OMEGA**2 / 2, np.ptp(own), divisor, wheels[1])
    example.says("is {} times as large", wheels[1] / wheels[0])
    for index in (own.argmax(), own.argmin()):
        example.has(turned[index], energy[index], inertia[index], own[index])

    prose.section("Wittenbauer's method\n\nMerzalov").has(45, 90, 135, 180, 0.1)
    example, heights = prose.section("Example 9 ").has(0.1, divisor, wheels[2]), []
    for speed, pick in ((1.05 * SLEY_OMEGA, np.argmax), (0.95 * SLEY_OMEGA, np.argmin)):
        index = pick(energy - inertia * speed**2 / 2)
        assert 0 < abs(turned[index] - turned[pick(own)]) < 1
        heights.append(energy[index] - inertia[index] * speed**2 / 2)
        example.has(speed, speed**2 / 2, energy[index], inertia[index], heights[-1])
    example.has(heights[0] - heights[1])

    check = prose.section("The check: the equation").has(190, 210, 0.1)
    rows = zip((r"$\Delta E$", "(14)", "(17)"), three_flywheels(of_press, 0.05), wheels, strict=True)
    for method, for_press, for_sley in rows:
        check.says(method + " | {} | {} | {} |", for_press, for_sley, dynamics.simulate(for_sley).fluctuation)


def the_files_and_the_project(prose):
    compressor = Mechanism.from_toml(text_of("compressor"))
    stroke, power = compressor.stroke("cylinder").length, compressor.dynamics().motor_power
    prose.section("8. The loads").has(3600, 50)
    forces = PRESS.forces(PRESS.cycle(3600))
    worst = np.hypot(*forces.pin("C", on="rod").T).argmax()
    rod = forces.motion.point("B").position[worst] - forces.motion.point("C").position[worst]
    prose.says("inclined at {}° to", np.degrees(np.arctan2(rod[1], rod[0])))
    from_rod, from_rocker, coupler = (forces.pin("B", on=on)[worst] for on in ("rod", "rocker", "coupler"))
    assert from_rod[0] * from_rocker[0] < 0 and abs(coupler[0]) < min(
        abs(from_rod[0]) / 4, abs(coupler[1]) / 2
    )
    prose.section("Masses and moments").has(12, 1000)
    prose.section("Check every new").has(1000 * stroke, 900, stroke, power / 5, power)
    height = compressor.motion(np.radians(np.arange(360))).point("B").position[:, 1]
    prose.says(r"lowest at $\varphi = {}°$, and highest at $\varphi = {}°$", height.argmin(), height.argmax())
    prose.says("which is {} mm to the right of $O$ and {} mm above", *beam_pump().frame["D"])
    prose.section("Example 11").has(Mechanism.from_toml(text_of("slotted")).slides["slot"].through[1])
    prose.section("Choosing the kind").has(150, 180, 180 + 150, 180 - 150)
    prose.says("time ratio would be {}.", (180 + 150) / (180 - 150))
    prose.says("is {}° minus the pressure angle", 90)
    prose.section("Exercise 9 ").has(150 / 2, 60)


# The data of each question. The solutions, which pass the checks, use the same numbers.
GIVEN = {
    "Exercise 1 ": (15, 45, 25, 120, 60),
    "Exercise 2 ": (100, 0.05, 400, 0.08, 20),
    "Exercise 3 ": (9.81,),
    "Exercise 4 ": (25, 200, 120, 310, 380, 90, 260, 160),
    "Exercise 5 ": (0.04, 35, 0.3, 16, 25),
    "Exercise 6 ": (50, 60, 0.1, 300),
    "Exercise 8 ": (40, 140, 300, 1.2),
    "10. Your project": (60, 150, 1.1, 15, 0.4, 0.5, 0.001, 0.1, 1e-5, 1.5, 0.05, 40, 50, 1600, 300, 0.045),
    "Exercise 10 ": (0.045, 0.05),
    "Exercise 11 ": (300, 1200, 400, 10, 30, 2000),
    "Problem 1 ": (80, 180, 260, 360, 2000, 1500, 100, 0.75, 1.75),
    "Problem 2 ": (300, 0.5, 0.4),
    "Problem 3 ": (50, 4000, 180, 120),
    "Problem 4 ": (*range(45, 360, 45), 30, 50, 40, 10, 20, 0.2, 0.3, 0.7, 0.4, 0.8, 0.5, 0.1),
}


def test_every_number_in_the_lesson():
    # test_appendix.py holds the quoted lines of TOML to the gallery's files.
    prose, dynamics = Prose(re.sub(r"(?s)```toml.*?```", "", Prose.of("project").text)), PRESS.dynamics()
    the_motor_and_the_wheel(prose, dynamics)
    the_energy_and_the_flywheel(prose, dynamics)
    the_sley(prose, dynamics)
    the_files_and_the_project(prose)
    the_appendix(prose)
    for title, values in GIVEN.items():
        prose.section(title).has(*values)
    prose.assert_all_checked()


@pytest.mark.parametrize(("machine", "alike"), [(PRESS, True), (SLEY, False)], ids=["press", "sley"])
def test_the_driving_torque_is_the_resisting_torque_plus_the_links_term(machine, alike):
    dynamics = machine.dynamics()
    driving = np.sign(machine.omega) * machine.forces(dynamics.crank_angle).driving_torque
    links = np.gradient(dynamics.reduced_inertia, dynamics.turned) * machine.omega**2 / 2
    assert driving[1:-1] == pytest.approx((links - dynamics.reduced_moment)[1:-1], abs=0.05)
    assert (abs(links).max() < 0.02 * abs(driving).max()) == alike


def test_a_flywheel_far_larger_than_the_links_does_not_justify_the_simple_formula():
    dynamics = SLEY.dynamics()
    simple, _, exact = three_flywheels(dynamics, 0.002)
    assert 100 * dynamics.reduced_inertia.max() < simple < exact / 2


def test_the_key_of_a_dash_dotted_curve_is_long_enough_to_show_its_dot():
    (ax,) = figures.speeds(SLEY.dynamics(72), {"simple formula": 0.85}, 0.1).axes
    key, curve = ax.get_legend(), ax.lines[0]
    assert curve.get_linestyle() == "-."
    pattern = sum(matplotlib.rcParams["lines.dashdot_pattern"]) * curve.get_linewidth()
    assert key.handlelength * key.texts[0].get_fontsize() > pattern


def test_which_pins_of_the_press_carry_more_than_the_billet():
    forces = PRESS.forces(PRESS.cycle(720))
    peaks = {
        pin: max(np.hypot(*forces.pin(pin, on=on).T).max() for on in links)
        for pin, links in PRESS.pins.items()
    }
    assert min(peaks["B"], peaks["C"]) > 51e3 and max(peaks["A"], peaks["O1"]) < 30e3


def test_the_pressure_angles_of_the_two_stages():
    motion = solved_agitator().motion()
    coupler, rocker = (motion.link(name).angle for name in ("coupler", "rocker"))
    assert np.sin(motion.pressure_angle("B")) == pytest.approx(abs(np.cos(coupler - rocker)), abs=1e-9)
    assert motion.pressure_angle("slot") == pytest.approx(0, abs=1e-9)
    at_the_ends = solved_agitator().motion(np.radians([0, 180])).pressure_angle("B")
    assert motion.pressure_angle("B").max() > at_the_ends.max() + np.radians(1)


def test_the_tip_of_the_agitators_arm_removes_the_note():
    drive = solved_agitator()
    (note,) = drive.replace(assembly={"B": drive.assembly["B"]}).notes
    assert "more than one way" in note and not drive.notes


def test_a_slide_is_on_the_frame_unless_it_names_a_guide():
    text = text_of("compressor")
    assert text.count('on = "frame"') == 1
    assert Mechanism.from_toml(text.replace('on = "frame"', "")).slides["cylinder"].on == "frame"


def test_the_lessons_files_need_no_note_and_the_deliberate_mistakes_show():
    text = text_of("compressor")
    assert Mechanism.from_toml(text).notes == Mechanism.from_toml(text_of("slotted")).notes == ()
    with pytest.raises(MechanismError, match="loose"):
        Mechanism.from_toml(text.replace("{ A = [0, 0], B", "{ A1 = [0, 0], B"))
    assert "links.rod turns" in repr(Mechanism.from_toml(re.sub('inertia = ".*', "", text)))
    helped = Mechanism.from_toml(text.replace("-900", "900"))
    assert not helped.notes and helped.dynamics().motor_power < 0


@pytest.mark.parametrize(
    ("heading", "explorer", "machine", "count"),
    [("The press, in", figures.explorer, PRESS, 7), ("The sley, in", figures.sley_explorer, SLEY, 4)],
    ids=["press", "sley"],
)
def test_the_lab_plans_demonstration(heading, explorer, machine, count):
    plan, widget = Prose.of_plan("project").section(heading), explorer(machine)
    rows = re.findall(r"(?m)^\| ([\d.]+) \| (\d+) \| (\d+) \| (\S+) \|", plan.text[slice(*plan.span)])
    assert len(rows) == count
    for *settings, result in rows:
        for control, value in zip(widget.controls.values(), settings, strict=True):
            control.value = float(value)
        assert result in (widget.problem or widget.scene.note)


def test_the_lab_plans_answers():
    drive, plan = solved_agitator(), Prose.of_plan("project")
    lengths = [drive.parameters[name] for name in ("l1", "l2", "l3")]
    plan.says("a crank of {} mm, a coupler of {} mm and a rocker of {} mm", *lengths)
    plan.says("Its motor gives {} W", drive.dynamics().motor_power).says("gives {} W", 15 * np.radians(300))
    simple, _, exact = three_flywheels(drive.dynamics(), 0.05)
    assert simple < exact / 2

    torque = SLEY.forces(SLEY.cycle(3600)).driving_torque
    from_driving_torque = np.ptp(np.cumsum(torque.mean() - torque)) * 2 * pi / 3600 / (0.1 * SLEY_OMEGA**2)
    assert from_driving_torque == pytest.approx(three_flywheels(SLEY.dynamics(), 0.1)[1], rel=1e-3)
