"""Exercises 5 to 8: iteration, locking near a dead centre, a straight toggle, and the press's pins."""

import math
from collections.abc import Callable

import numpy as np

from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip
from labkit.lessons.friction._machines import example_press, with_friction
from labkit.lessons.friction._marking import circle_radius, locked_angle, reactions

_CIRCLE = circle_radius(0.08, 0.010)


def _torque(passes: int = 60, at_o: int = 1, b_turns: bool = True) -> Callable[..., float]:
    def torque(phi: float, force: float, mu: float, r_o: float, r_a: float, r_b: float) -> float:
        at_b = r_b if b_turns or phi < math.pi / 2 else -r_b
        return reactions(phi, 0.05, 0.2, force, mu, at_o * r_o, r_a, at_b, passes).torque

    return torque


def _locked(r_o: float = 0.002, r_b: float = 0.001, folded: bool = True) -> float:
    return locked_angle(0.05, 0.2, r_o, 0.0015, r_b, folded=folded)


def _toggle_force(turning: float, circle: float = _CIRCLE) -> float:
    """`turning` is the sum of the three pins' relative angular velocities, over the rocker's."""
    return 4000 * 0.120 / (circle * turning)


def _try_pins(toggle_pins: float, crank_pins: float) -> dict[str, float]:
    if not (0 < toggle_pins < 0.1 and 0 < crank_pins < 0.1):
        raise DesignError("Each radius must be more than 0 m and less than 0.1 m.")
    machine = with_friction(example_press().loaded(), 0.1, 1000 * toggle_pins, 1000 * crank_pins)
    forces = machine.forces()

    def pressure(radius: float, *places: tuple[str, str]) -> float:
        load = max(np.linalg.norm(forces.pin(pin, on=link), axis=-1).max() for pin, link in places)
        return float(load / (2 * radius) ** 2 / 1e6)

    return {
        "pressure on the toggle pins": pressure(toggle_pins, ("O2", "rocker"), ("B", "rod"), ("C", "ram")),
        "pressure on the crank pins": pressure(crank_pins, ("O1", "crank"), ("A", "crank")),
        "efficiency": 100 * float(machine.efficiency().value),
    }


_THICKER = "The {} pins are too thin. Size them for their greatest force, with friction included."

EXERCISES = [
    Function(
        "friction.iterate",
        _torque(),
        [
            (0.6, 1000.0, 0.3, 0.004, 0.003, 0.002),
            (1.3, 2500.0, 0.2, 0.003, 0.002, 0.004),
            (1.9, 800.0, 0.25, 0.002, 0.004, 0.003),
            (2.6, 1500.0, 0.15, 0.005, 0.003, 0.002),
        ],
        "N·m",
        arguments={"phi": "rad", "force": "N", "mu": "", "r_O": "m", "r_A": "m", "r_B": "m"},
        title="The whole stroke",
        hint="Test it on Example 5. Then ask which friction changes its direction when the crank passes 90°.",
        slips=[
            Slip("no-friction", _torque(passes=0), "That is pass 0, which has no friction."),
            Slip("one-pass", _torque(passes=1), "That is pass 1. Go on until the forces settle.", credit=0.5),
            Slip(
                "sign-at-B",
                _torque(b_turns=False),
                "Your torque is right before 90°, but not after it. Check the relative turning in each pin.",
                credit=0.5,
            ),
            Slip("no-bearing", _torque(at_o=0), "You left out the friction moment at O.", credit=0.5),
        ],
    ),
    Number(
        "friction.locked",
        _locked,
        "rad",
        rtol=0.01,
        positive=True,
        title="The other dead centre",
        hint="Find the side of each circle on which the friction axis lies, and then its arm about O.",
        slips=[
            Slip(
                "first-dead-centre",
                lambda: _locked(folded=False),
                "That is the angle after 0°. Near 180° the rod lies over the crank, and turns the other way.",
            ),
            Slip(
                "crossed-tangent",
                lambda: _locked(r_b=-0.001),
                "Past 90° the rod turns the other way, so the friction axis changes its side at B.",
                credit=0.5,
            ),
            Slip(
                "reversed-tilt",
                lambda: _locked(r_b=0.002),  # reverses the sign of the difference of the two radii
                "Check which way the friction axis tilts. It is farther from the rod at the larger circle.",
                credit=0.5,
            ),
            Slip("no-bearing", lambda: _locked(r_o=0), "You left out the friction circle at O."),
            Slip(
                "crank-angle",
                lambda: math.pi - _locked(),
                "That is the crank angle. Give the angle that remains until 180°.",
                credit=0.5,
            ),
            Slip("level-rod", 0.0035 / 0.05, "You took the rod's force as horizontal. The rod slopes too."),
        ],
    ),
    Number(
        "friction.cylinder",
        _toggle_force(2 * (1 + 120 / 300)),
        "N",
        rtol=0.01,
        positive=True,
        title="A straight toggle with unequal links",
        hint="The cylinder's power equals the loss in three pins. Find the rod's angular velocity first.",
        slips=[
            Slip(
                "equal-links", _toggle_force(4), "The rod is longer than the rocker, so it turns more slowly."
            ),
            Slip(
                "difference",
                _toggle_force(2),
                "The rocker and the rod turn in opposite directions, so at B their angular speeds add.",
                credit=0.5,
            ),
            Slip("three-pins", _toggle_force(3), "Each pin has its own relative angular velocity."),
            Slip(
                "pin-radius",
                _toggle_force(2.8, 0.01),
                "You used the pin's radius. Use the friction circle's.",
            ),
        ],
    ),
    Design(
        "friction.pins",
        ["toggle_pins", "crank_pins"],
        _try_pins,
        [
            Limit(
                "pressure on the toggle pins",
                high=60,
                unit="MPa",
                hint=_THICKER.format("toggle"),
                essential=True,
            ),
            Limit(
                "pressure on the crank pins",
                high=60,
                unit="MPa",
                hint=_THICKER.format("crank"),
                essential=True,
            ),
            Limit(
                "efficiency", low=82.5, unit="%", hint="Make each pin only as thick as its pressure needs."
            ),
        ],
        unit="m",
        title="The pins of the press",
        example={"toggle_pins": 0.0152, "crank_pins": 0.012},
    ),
]
