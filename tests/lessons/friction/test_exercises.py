"""Lesson 12's hand calculations agree with published values and the solver, and its designs' limits bind."""

import numpy as np
import pytest

from labkit import Driver, Link, Load, PinFriction, Slide
from labkit.lessons.friction._exercises import EXERCISES
from labkit.lessons.friction._machines import slider_crank
from labkit.lessons.friction._marking import locked_angle, reactions

BY_ID = {each.id.removeprefix("friction."): each for each in EXERCISES}


def test_bevans_engine_and_the_worked_slider_crank():
    bevan = np.pi / 3, 8 / 12, 80 / 12, -6, 0
    assert -reactions(*bevan, 0, 0, 0).torque == pytest.approx(3.64, abs=0.005)
    assert -reactions(*bevan, 0.35 / 12, 0.75 / 12, 0.22 / 12).torque == pytest.approx(3.06, abs=0.005)
    circles = 0.002, 0.0015, 0.001
    for friction, torque in ((0, 0, 0, 0), 48.8454), ((0.1, 0, 0, 0), 49.9532), ((0.1, *circles), 54.0390):
        assert reactions(np.pi / 3, 0.05, 0.2, 1000, *friction).torque == pytest.approx(torque, abs=5e-5)
    assert np.degrees(locked_angle(0.05, 0.2, *circles, folded=False)) == pytest.approx(3.785, abs=5e-4)


@pytest.mark.parametrize("load", [1000, -1000])
def test_the_passes_settle_at_the_solvers_torque_all_round(load):
    random = np.random.default_rng(12)
    mu, radii, angles = 0.3, random.uniform(5, 20, 3), random.uniform(0, 2 * np.pi, 40)
    pins = {name: PinFriction(mu, radius) for name, radius in zip("OAB", radii, strict=True)}
    solved = slider_crank(mu, 1, load).replace(pin_friction=pins).forces(angles).driving_torque
    circles = radii / 1000 * mu / np.hypot(1, mu)
    by_hand = [reactions(phi, 0.05, 0.2, load * np.sign(np.sin(phi)), mu, *circles).torque for phi in angles]
    assert by_hand == pytest.approx(solved)


def test_the_sides_follow_from_the_solvers_forces_and_speeds():
    sides = {}
    for case, degrees, load in ("a", 120, 1000), ("b", 300, 1000), ("c", 240, 1000):
        forces = slider_crank(0.1, 10, load).forces(np.radians(degrees))
        words = []
        for pin, link in ("A", "crank"), ("B", "slider"):
            turning = forces.motion.link(link).omega[0] - forces.motion.link("rod").omega[0]
            above = turning * forces.pin(pin, on=link)[0, 0] > 0
            words.append(f"{'above' if above else 'below'} {pin}")
        sides[case] = ", ".join(words)
    assert BY_ID["sides"].check(sides).passed


def test_the_solver_gives_the_force_of_the_unequal_toggle():
    toggle = slider_crank(0.08, 10, 1).replace(
        links={
            "crank": Link({"O": (0, 0), "A": (120, 0)}),
            "rod": Link({"A": (0, 0), "B": (300, 0)}),
            "slider": Link({"B": (0, 0)}),
        },
        slides={"guide": Slide("slider", "B", friction=0.08)},
        driver=Driver("crank", rpm=60),
        loads=[Load("slider", "B", force=(-1, 0))],
    )
    assert BY_ID["cylinder"].check(4000 * 0.120 / toggle.forces(-1e-6).driving_torque[0]).passed


@pytest.mark.parametrize(
    ("name", "design", "words"),
    [
        ("pins", {"toggle_pins": 0.0152, "crank_pins": 0.0152}, "efficiency"),
        ("pins", {"toggle_pins": 0.0148, "crank_pins": 0.012}, "toggle pins are too thin"),
        ("pins", {"toggle_pins": 0.0152, "crank_pins": 0.0111}, "crank pins are too thin"),
        ("pins", {"toggle_pins": -0.0152, "crank_pins": 0.012}, "more than 0"),
        ("screw", {"radius": 0.010, "lead": 0.008}, "oiled"),
        ("screw", {"radius": 0.018, "lead": 0.008}, "torque"),
        ("screw", {"radius": 0.015, "lead": 0.007}, "turns"),
        ("screw", {"radius": 0, "lead": 0.008}, "positive"),
    ],
)
def test_each_limit_of_a_design_binds(name, design, words):
    result = BY_ID[name].check(design)
    assert not result.passed
    assert words in result.message


def test_a_diameter_taken_as_the_radius_explains_both_wrong_values():
    message = BY_ID["jack"].check({"mu": 0.06795, "lowering": 21.626}).message
    assert "diameter" in message
    assert "digits" not in message


def test_a_friction_axis_that_tilts_the_wrong_way_is_named():
    tilt = (1.5 - 1) / 200
    assert BY_ID["locked"].check((3.5 / 50 - tilt) / 0.75).passed
    assert "tilts" in BY_ID["locked"].check((3.5 / 50 + tilt) / 0.75).message


def test_the_pins_need_tenths_of_a_millimetre():
    assert BY_ID["pins"].check({"toggle_pins": 0.0151, "crank_pins": 0.0117}).passed
    assert not BY_ID["pins"].check({"toggle_pins": 0.016, "crank_pins": 0.012}).passed
