"""The numbers and the claims in lesson 12 and its lab plan."""

import numpy as np
import pytest
from numpy import arcsin, arctan, degrees, radians, sin, tan

from labkit import Link, Load, PinFriction
from labkit.lessons.friction import figures
from labkit.lessons.friction._machines import example_press, pressing, slider_crank, with_friction
from labkit.lessons.friction._marking import locked_angle, reactions
from tests.lessons.prose import Prose

CIRCLES = np.array([0.002, 0.0015, 0.001])
PASSES = [reactions(np.pi / 3, 0.05, 0.2, 1000, 0.1, *CIRCLES, number) for number in range(6)]
SINE = sin(arctan(0.1))
BETA, AXIS = arcsin(50 * sin(np.pi / 3) / 200), arcsin(2.5 / 200)


def cycle(mu=0.1, toggle_pins=20, crank_pins=20):
    return with_friction(example_press().loaded(), mu, toggle_pins, crank_pins).efficiency()


def efficiency(mu, load):
    return slider_crank(mu, 20, load).efficiency().value


def closing_force(mu):
    return 100 / pressing(mu, 20, 1).forces(example_press().closed_angle - radians(0.01)).driving_torque[0]


def first_lab(prose):
    prose.section("The friction angle").has(0.1, degrees(arctan(0.1)))
    prose.section("Self-locking\n").has(90)
    psi, beta = radians(10), arctan(0.25)
    prose.section("Example 1 ").has(
        1000, 10, 0.25, degrees([beta, psi + beta, psi - beta]), 1000 * tan([psi, psi + beta, psi - beta])
    ).has(tan(psi) / tan(psi + beta))
    prose.section("Exercise 1 ").has(12_000, 0.15)
    psi, beta = arctan(8 / (2 * np.pi * 20)), arctan(0.12)
    prose.section("Example 2 ").has(30_000, 20, 0.02, 0.12, degrees([psi, beta, psi + beta, beta - psi])).has(
        600 * tan([psi + beta, beta - psi]), tan(psi) / tan(psi + beta)
    )
    prose.section("Exercise 2 ").has(30, 60, 20_000)
    prose.section("The friction circle").has(0.1, 100 * (0.1 / SINE - 1))
    r = 30 * sin(arctan(0.25))
    prose.section("Example 3 ").has(2000, 30, 0.25, degrees(arctan(0.25)), r, 150, 100).has(
        [2000 * (100 + each) / (150 - each) for each in (r, 0, -r)]
    )
    prose.section("Example 4 ").has(50, 200, 60, 1000, 0.1, 1.5, degrees([BETA, AXIS, BETA + AXIS]))
    prose.section("Exercise 4 ").has(120, 300, 240)


def slider_cranks(prose):
    zero, one, *_, last = PASSES
    prose.section("Example 5 ").has(
        60, 0.025, 0.05 * sin(np.pi / 3), 0.2 * np.cos(BETA), 0.1, zero, 0.1 * zero.y, CIRCLES * zero.size
    ).has(one.x, one.y, one.torque, last.x, last.y, last.torque, 100 * (last.torque / zero.torque - 1)).has(
        degrees(arctan(last.y / last.x))
    )
    changes = np.diff([each.torque for each in PASSES])
    assert all((changes[1:] > 0) & (changes[1:] < changes[:-1] / 10))
    prose.section("Exercise 5 ").has(0.05, 0.2, 120)

    pins = {name: PinFriction(0.1, 1000 * r / SINE) for name, r in zip("OAB", CIRCLES, strict=True)}
    forces = slider_crank(0.1, 1, 1000).replace(pin_friction=pins).forces(np.pi / 3)
    omega, rod = 2 * np.pi, forces.motion.link("rod").omega[0]
    speed, losses = forces.motion.point("B").velocity[0, 0], np.ravel(list(forces.losses.values()))
    prose.section("Example 6 ").has(
        60, omega, rod, omega - rod, speed, last.size, CIRCLES * last.size, 0.1 * last.y, losses, losses.sum()
    ).has(1000 * speed, last.torque * omega, zero.torque / last.torque)
    prose.section("The efficiency of a cycle").has(1000, 180).says(
        "from {} to {}.", efficiency(0.25, 1000), efficiency(0.25, -1000)
    )
    locked = locked_angle(0.05, 0.2, *CIRCLES, folded=False)
    prose.section("Example 7 ").has(0.25, AXIS, 50, 1.25, 1.5, locked, degrees(locked), 3.7, 3.9)
    assert 3.7 < degrees(locked) < 3.9
    prose.section("Exercise 6 ").has(180)
    prose.section("cannot move its slider").has(
        90, 55, 0.5, degrees([arctan(0.5), arctan(2), arcsin(55 / 50 * sin(arctan(2)))])
    )


def the_press(prose):
    design, r = example_press(), 0.02 * SINE
    prose.section("The force of the toggle").has(1000 * design.crank, 1000 * design.rocker, 20, 0.1, 1000 * r)
    by_hand = 100 * design.rocker / (8 * r**2)
    prose.section("Example 8 ").has(100, design.rocker, r, by_hand / 1000, 0.01, 20).has(
        round(by_hand * design.crank / 100, -1), closing_force(0.1) / 1000
    )
    assert closing_force(0.1) == pytest.approx(by_hand, rel=0.011)
    assert closing_force(0.05) == pytest.approx(4 * closing_force(0.1), rel=0.02)
    prose.section("push the press open").has(degrees(arcsin(2 * r / design.rocker)))
    prose.section("Exercise 7 ").has(4000, 120, 300, 10, 0.08)
    work = cycle()
    prose.section("The efficiency of the press").has(
        20, 50, work.driver_work, work.load_work, work.loss, work.value, 10, degrees(design.closed_angle)
    ).says(
        "efficiency of {}, and crank pins of 10 mm give {}.", cycle(0.1, 10).value, cycle(0.1, 20, 10).value
    )
    prose.section("The efficiency of the press").has(260)
    real = with_friction(design.loaded(), 0.1, 20, 20)
    ideal, needed = (each.forces(radians(260)).driving_torque[0] for each in (design.loaded(), real))
    assert abs(ideal) < needed / 4
    assert max(work.losses, key=work.losses.get) == "pins.B"
    on_ram = real.forces().pin("C", on="ram")
    prose.section("Example 9 ").has(np.linalg.norm(on_ram, axis=1).max() / 40**2)
    prose.section("Exercise 8 ").has(0.1, 60, 82.5)


def test_the_lesson():
    prose = Prose.of("friction")
    first_lab(prose)
    slider_cranks(prose)
    the_press(prose)
    prose.section("Problem 1 ").has(80, 0.15, 500, 120)
    prose.section("Problem 2 ").has(30, 0.12)
    prose.section("Problem 3 ").has(15_000, 200, 0.1, 0.16, 25, 60)
    prose.assert_all_checked()


def test_a_toggle_holds_its_load_only_within_the_lessons_angle():
    length = 1000 * example_press().rocker
    toggle = slider_crank(0.1, 20, 1)
    links = dict(toggle.links)
    for name, ends in ("crank", "OA"), ("rod", "AB"):
        links[name] = Link({ends[0]: (0, 0), ends[1]: (length, 0)})
    toggle = toggle.replace(links=links, loads=[Load("slider", "B", force=(-1, 0))])
    limit = arcsin(2 * 20 * SINE / length)
    inside, outside = toggle.forces([0.99 * limit, 1.01 * limit]).driving_torque
    assert inside > 0 > outside


def test_the_plans_demonstrations():
    plan = Prose.of_plan("friction")
    plan.says("The crank, 0.25 | Efficiency {}", efficiency(0.25, 1000))
    widget = figures.explorer()
    widget.controls["driver"].value = "the slider"
    for mu in 0.25, 0.1:
        widget.controls["mu"].value = mu
        circles = [0.02 * sin(arctan(mu))] * 3
        exact = 2 * degrees(sum(locked_angle(0.05, 0.2, *circles, folded=each) for each in (False, True)))
        shown = int(widget.scene.note.split(" for ")[1].split("°")[0])
        assert shown == pytest.approx(exact, abs=2)
        plan.says(f"The slider, {mu} | Efficiency {{}}; locked for {{}}°", efficiency(mu, -1000), shown)
    for mu, toggle, crank in (0.1, 20, 20), (0.1, 10, 20), (0.1, 20, 10), (0.05, 20, 20):
        plan.says(f"| {mu}, {toggle} mm, {crank} mm | Efficiency {{}}", cycle(mu, toggle, crank).value)
