"""Every number in lesson 05 and in its lab plan."""

import re

import numpy as np
from scipy.optimize import brentq

from labkit.exercises import find
from labkit.lessons.shuttle import figures
from labkit.machines import shuttle
from tests.lessons.prose import Prose
from tests.lessons.shuttle.machine import (
    BODY,
    CENTRE_OF_MASS,
    DRIVE,
    SPAN,
    THICKNESS,
    G,
    change,
    contact,
    flat_rim,
    push_on_beads,
    thick_rim,
    worst_upright_change,
)

deg, rad = np.degrees, np.radians
M, R, INERTIA, MU, GAP = BODY.mass, BODY.radius, BODY.inertia, BODY.friction, deg(BODY.gap)
FIRST = contact()
SEPARATION, OMEGA_SEP = deg(FIRST.separation_angle), FIRST.opening_omega
COEFFICIENT = DRIVE.carriage(DRIVE.stop_angle())[2] / DRIVE.omega**2
C_A, C_B = MU * G / R, MU


def the_drive(prose):
    prose.says("{}, no. 4 ({})", 2014, 215)
    prose.section("3. The drive").has(deg(shuttle.SWING_RANGE), 180, DRIVE.rpm)
    cosines = (181**2 + 22**2 - np.array([192, 168]) ** 2) / (2 * 181 * 22)
    lengths = 1000 * np.array([DRIVE.crank, DRIVE.coupler, DRIVE.rocker, DRIVE.ground])
    swing = deg(DRIVE.simulated_swing)
    prose.section("Example 1 ").has(lengths, 192, 168, cosines, deg(np.arccos(cosines)))
    prose.section("Example 1 ").has(DRIVE.gear_ratio, swing / DRIVE.gear_ratio, swing)
    crank = 1000 * DRIVE.with_swing(rad(210), by="crank").crank
    prose.section("Example 2 ").has(210, crank, 10, 15)
    assert crank - 12 < 0.1 and 1.5 < 210 - swing < 2
    prose.section("4. The motion").has(DRIVE.rpm, DRIVE.carriage(np.linspace(0, 3, 200))[1].max())
    prose.says("$\\theta_{\\mathrm{c}}''$ = {}", COEFFICIENT)


def the_friction_and_the_separation(prose):
    prose.says("$g$ = {} m/s²", G)
    floor, wall = M * G, M * 150**2 * R
    prose.section("Example 3 ").has(M, R, INERTIA, MU, 150, G, floor, wall, wall / floor)
    prose.section("Example 3 ").has(BODY.friction_moment([150, 0]), GAP, 1000 * R * BODY.gap)
    example = prose.section("Example 4 ").has(DRIVE.rpm, SEPARATION, OMEGA_SEP)
    for angle in (60, 100, 120):
        _, omega, epsilon = DRIVE.carriage(rad(angle))
        moments = INERTIA * epsilon, BODY.friction_moment(omega)
        example.says(f"| {angle}° " + "| {} " * 5, omega, epsilon, *moments, sum(moments)).has(angle)
    prose.section("7. The speed").has(40, 55)
    assert contact(40).separation_angle is None and deg(contact(55).separation_angle) > 150
    threshold = np.sqrt(C_A / -COEFFICIENT)
    example = prose.section("Example 5 ").has(COEFFICIENT, MU, M, G, R, INERTIA, threshold)
    example.says("multiply by ${}/(2", 2 * np.pi * DRIVE.rpm / DRIVE.omega)
    example.says("which is {} rpm", threshold * 30 / np.pi)
    example.says("labkit finds {} rpm", shuttle.separation_rpm(DRIVE, BODY))


def the_coast(prose):
    turned = 120 - SEPARATION
    time, scale = rad(turned) / DRIVE.omega, np.sqrt(C_A / C_B)
    coasted, omega = BODY.coast(OMEGA_SEP, time)
    travel, carriage_omega, _ = DRIVE.carriage(rad(120))
    example = prose.section("Example 6 ").has(120, SEPARATION, turned, rad(turned), DRIVE.omega, time)
    example.has(C_A, C_B, scale, np.sqrt(C_A * C_B), OMEGA_SEP)
    # A student who types the printed numbers must get the printed result.
    arctangent = round(np.arctan(round(OMEGA_SEP, 2) / round(scale, 3)), 6)
    example.has(arctangent).says("0.002965) = {}", 22.147 * np.tan(arctangent - 2.215 * 0.002965))
    example.has(omega, coasted, deg(coasted), carriage_omega)
    carriage = travel - FIRST.opening_carriage_angle
    example = prose.section("Example 7 ").has(120, GAP, deg([FIRST.opening_carriage_angle, travel]))
    example.has(deg([coasted, carriage, coasted - carriage, FIRST.contact_angle]), FIRST.impact_speed)


def the_impact(prose):
    prose.says("$e_{\\mathrm{r}}$ = {}", BODY.restitution)
    free = shuttle.first_contact(DRIVE, BODY, carriage_inertia=12e-6)
    _, omega, epsilon = DRIVE.carriage(np.linspace(0, FIRST.separation_angle, 200))
    push, *later = INERTIA * epsilon + BODY.friction_moment(omega)
    assert push > max(later)
    example = prose.section("Example 8 ").has(FIRST.impact_speed, BODY.restitution, BODY.stiffness, INERTIA)
    example.has(FIRST.impact_energy, FIRST.peak_force, push, push / R, FIRST.peak_force * R / push)
    rebound = FIRST.carriage_omega - BODY.restitution * FIRST.impact_speed
    example.has(FIRST.carriage_omega, rebound)
    example.says("falls by {} J", INERTIA * (FIRST.shuttle_omega**2 - rebound**2) / 2)
    # The work on the stop is the angular impulse times the stop's angular velocity.
    example.says("The other {} J", INERTIA * (FIRST.shuttle_omega - rebound) * FIRST.carriage_omega)
    example.says("is about {} rad/s²", round(epsilon[0], -3))
    example.has(12e-6, 1 / (1 / 12e-6 + 1 / INERTIA), free.impact_energy, free.peak_force)
    prose.section("11. Five ways").has(MU, FIRST.impact_speed, contact(gap=rad(60)).impact_speed)
    # Most of the rise has come with the gap before mode 3 begins.
    wide = contact(gap=rad(35))
    assert wide.mode == 1 and wide.impact_speed > (FIRST.impact_speed + contact(gap=rad(60)).impact_speed) / 2
    half, rough = contact(500), contact(friction=0.2)
    widget = prose.section("slow motion").has(1000, 500, MU, 0.2)
    widget.says("{}° instead of {}°", deg(half.contact_angle), deg(FIRST.contact_angle))
    widget.says("halved, to {} rad/s", half.impact_speed)
    widget.says("rises, from {} rad/s to {} rad/s", FIRST.impact_speed, rough.impact_speed)
    assert rough.separation_angle > FIRST.separation_angle
    prose.says("for {} crank speeds and {} gaps", 80, 80)
    # The dark stripe in the map of the energy.
    below, stripe, above = (contact(rpm) for rpm in (48, 56, 65))
    assert stripe.impact_energy < 0.6 * min(below.impact_energy, above.impact_energy)
    assert 0 < deg(stripe.contact_angle - stripe.stop_angle) < 5


def the_estimate_and_the_cycle(prose):
    guess = shuttle.estimate(DRIVE, BODY)
    left, relative = (
        FIRST.stop_angle - FIRST.opening_angle,
        guess.carriage_deceleration - guess.shuttle_deceleration,
    )
    example = prose.section("Example 9 ").has(SEPARATION, deg(FIRST.stop_angle), left, DRIVE.omega, OMEGA_SEP)
    example.has(left / DRIVE.omega, guess.carriage_deceleration, guess.shuttle_deceleration, relative)
    example.has(GAP, BODY.gap, guess.impact_speed / relative, guess.impact_speed)
    example.says("{}° too early", deg(FIRST.contact_angle - guess.contact_angle))
    prose.says("{}% too high", 100 * guess.speed_error).says("which is {} if", guess.speed_error)
    cycle = shuttle.steady_cycle(DRIVE, BODY)
    (window,) = cycle.windows(0.3e-3)
    example = prose.section("Example 10 ").has(0.3, 1000 * R, 0.3e-3 / R, deg(0.3e-3 / R))
    example.has(deg([window.opening_angle, window.closing_angle]))
    example.says(
        "{} mJ = {} mJ + {} mJ", *1000 * np.array([cycle.drive_work, cycle.friction_loss, cycle.impact_loss])
    )
    example.says("is {} N, compared with {} N", contact(stroke="return").peak_force, FIRST.peak_force)
    example.says("steeper near $\\theta$ = {}° than near $\\theta$ = {}°", 315, 135)
    later, earlier = (abs(np.diff(DRIVE.carriage(rad([at - 5, at + 5]))[2])) for at in (315, 135))
    assert later > 1.2 * earlier


def what_is_neglected(prose):
    section = prose.section("14. How good").has(DRIVE.rpm, deg(SPAN), 1000 * CENTRE_OF_MASS)

    def with_bobbin(angle, omega):
        return flat_rim()(angle, omega) + MU * 0.005 * G * R / INERTIA

    def threshold_change(deceleration):
        return 100 * (np.sqrt(deceleration(0, 0) / C_A) - 1)

    section.says("The rim is {} mm thick", 1000 * THICKNESS)
    section.says("axis | +{}% | +{}%", change(thick_rim()), threshold_change(thick_rim()))
    section.says("less than {}% | +{}%", 0.1, threshold_change(with_bobbin))
    assert abs(change(with_bobbin)) < 0.1
    section.says("halved | {}%", change(flat_rim(0.5))).says("doubled | +{}%", change(flat_rim(2)))
    section.says("horizontal | less than {}%", np.ceil(worst_upright_change()))
    weight_moment = M * G * CENTRE_OF_MASS
    section.says("moment is {} times", weight_moment / BODY.friction_moment(0))
    assert weight_moment < BODY.friction_moment(OMEGA_SEP) / 10
    _, omega, epsilon = DRIVE.carriage(rad(60))
    more = push_on_beads(omega, epsilon) / (INERTIA * epsilon + BODY.friction_moment(omega)) - 1
    section.says("= {}°, shows that the push is {}% larger", 60, 100 * more)
    duration = np.pi * np.sqrt(M / BODY.stiffness)
    section.says(
        "about {} ms, in which the crank turns through {}°", 1000 * duration, deg(duration * DRIVE.omega)
    )


def the_questions(prose):
    """The worked solutions use these same numbers, and must pass the checks."""
    for title, data in {
        "Exercise 1 ": (10, 160, 21, 163, 24, 208),
        "Exercise 2 ": (16, 17, 20, 0.1, 90),
        "Exercise 3 ": (G,),
        "Exercise 4 ": (30, 200),
        "Exercise 6 ": (10e-6, 4e-6, 160, 130, 129),
        "Exercise 7 ": (80, 0.4, 2.5, 40, 1000, 0.2, 45),
        "Exercise 8 ": (1000,),
        "Exercise 9 ": (1500, 0.4, 206, 210, 185, 130, 305),
        "Problem 1 ": (20, 60, 1.25),
        "Problem 2 ": (35,),
        "Problem 3 ": (250, 1000),
    }.items():
        prose.section(title).has(data)
    assert contact(35, gap=rad(4)).mode == 0


def test_the_numbers_in_the_lesson():
    prose = Prose.of("shuttle")
    for part in (
        the_drive,
        the_friction_and_the_separation,
        the_coast,
        the_impact,
        the_estimate_and_the_cycle,
        what_is_neglected,
        the_questions,
    ):
        part(prose)
    prose.assert_all_checked()


def test_the_lab_plan_s_answers():
    plan = Prose.of_plan("shuttle")
    answers = plan.section("Answers")
    for name in (
        "gears",
        "thick_rim",
        "threshold",
        "recoil",
        "estimate_limits",
        "faster",
        "spin_down",
        "slow_impact",
        "wear",
    ):
        answers.has(*find(f"shuttle.{name}").model_answer().values())
    answers.says("Modes {}, {}, {} and {}", *find("shuttle.modes").model_answer().values())

    def lateness(found):
        return found.contact_angle - found.stop_angle

    answers.has(brentq(lambda gap: lateness(contact(gap=gap)), 0.1, 1))
    answers.assert_all_checked()
    plan.says("it is at {} rpm", brentq(lambda rpm: lateness(contact(rpm)), 50, 100))


def test_the_lab_plan_s_formula_for_the_box():
    def overshoot(stroke, omega, friction):
        c = 2 * friction * G / (stroke * omega**2)
        return stroke * (1 - c) ** 2 / (4 * c) if c < 1 else 0

    assert find("shuttle.feeder").check(overshoot).passed


def test_the_live_demonstration_shows_what_the_lab_plan_says():
    rows = re.findall(r"^" + r"\| ([\d.]+) " * 6, Prose.of_plan("shuttle").text, flags=re.MULTILINE)
    assert len(rows) == 6
    explorer = figures.explorer(DRIVE, BODY)
    for rpm, gap, friction, mode, speed, angle in rows:
        for name, value in (("rpm", rpm), ("gap", gap), ("friction", friction)):
            explorer.controls[name].value = float(value)
        assert re.match(f"Mode {mode}: .* {speed} rad/s at {angle}°", explorer.scene.note)
    assert len(shuttle.steady_cycle(DRIVE, BODY.replace(gap=rad(0.9))).windows(0.3e-3)) == 2
