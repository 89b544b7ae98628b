"""Exercises 1 to 4: a wedge, a screw, a lever on a pin, and the line of a rod's force."""

import math

from scipy.optimize import brentq

from labkit.exercises import Choice, Number, Slip
from labkit.lessons.friction._marking import circle_radius, lead_angle, screw_torque

_WEDGE_FRICTION = math.atan(0.15)
_CIRCLE = circle_radius(0.25, 0.030)


def _wedge(top: float = _WEDGE_FRICTION, floor: float = _WEDGE_FRICTION) -> dict[str, float]:
    return {"push": 12_000 * (math.tan(math.radians(8) + top) + math.tan(floor)), "steepest": top + floor}


def _jack(slope: float = lead_angle(0.015, 0.006), radius: float = 0.015) -> dict[str, float]:
    friction_angle = math.atan(60 / (20_000 * radius)) - slope
    return {"mu": math.tan(friction_angle), "lowering": 20_000 * radius * math.tan(friction_angle - slope)}


def _bell_crank(circle: float = _CIRCLE, share: float = 1.0) -> dict[str, float]:
    """`share` is how much of the cable's pull is counted in the pin's force."""

    def pull(sign: int) -> float:
        return float(brentq(lambda f: 0.15 * f - 200 - sign * circle * math.hypot(share * f, 2000), 0, 1e4))

    return {"raising": pull(1), "lowering": pull(-1)}


EXERCISES = [
    Number(
        "friction.wedge",
        _wedge,
        {"push": "N", "steepest": "rad"},
        positive=True,
        title="A levelling wedge",
        hint={
            "push": "Two reactions act on the wedge. Find each horizontal part from the vertical part.",
            "steepest": "Reverse both friction angles, and find the slope at which the push becomes zero.",
        },
        slips=[
            Slip("one-face", _wedge(floor=0), "You left out the friction between the wedge and the floor."),
            Slip("floor-only", _wedge(top=0), "You left out the friction on the wedge's sloping face."),
            Slip(
                "angles-added",
                {"push": _wedge(2 * _WEDGE_FRICTION, 0)["push"]},
                "The two faces have separate reactions. Add their horizontal parts, and not their angles.",
                credit=0.5,
            ),
            Slip(
                "coefficient",
                {"steepest": 0.3},
                "You used μ as an angle. The friction angle is its arctangent.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "friction.jack",
        _jack,
        {"mu": "", "lowering": "N·m"},
        positive=True,
        title="Measuring a jack's friction",
        hint={
            "mu": "The measured torque gives the sum of two angles. The thread's shape gives one of them.",
            "lowering": "When the load goes down, the reaction leans to the other side of the normal.",
        },
        slips=[
            Slip("no-slope", _jack(0), "A part of the torque lifts the load. Subtract the lead angle."),
            Slip(
                "half-turn",
                _jack(lead_angle(0.0075, 0.006)),
                "Your lead angle is too large. One turn of the thread is 2π times the radius long.",
                credit=0.5,
            ),
            Slip(
                "diameter",
                _jack(lead_angle(0.03, 0.006), radius=0.03),
                "You used the diameter as the radius.",
                credit=0.5,
            ),
            Slip(
                "friction-only",
                {"lowering": screw_torque(20_000, 0.015, 0, _jack()["mu"])},
                "You left out the slope of the thread, which helps to lower the load.",
            ),
        ],
    ),
    Number(
        "friction.bell_crank",
        _bell_crank,
        "N",
        positive=True,
        title="A bell crank",
        hint={
            "raising": "The pin's force balances two perpendicular forces. Take moments about its centre.",
            "lowering": "The lever now turns the other way, so the friction moment changes its sign.",
        },
        slips=[
            Slip("no-friction", _bell_crank(0), "That is the pull with no friction in the pin."),
            Slip(
                "sizes-added",
                {
                    name: (200 + sign * _CIRCLE * 2000) / (0.15 - sign * _CIRCLE)
                    for name, sign in (("raising", 1), ("lowering", -1))
                },
                "You added the sizes of the two forces. They are perpendicular, so add them as vectors.",
                credit=0.5,
            ),
            Slip("load-only", _bell_crank(share=0), "The pin carries the cable's pull as well as the load."),
            Slip("pin-radius", _bell_crank(0.03), "You used the pin's radius. Use the friction circle's."),
        ],
    ),
    Choice(
        "friction.sides",
        {"a": "above A, above B", "b": "below A, above B", "c": "below A, below B"},
        ["above A, above B", "above A, below B", "below A, above B", "below A, below B"],
        title="Which tangent?",
        hint={
            "a": "Past 90° the pin A is coming down. Which way does the rod turn now?",
            "b": "The rod pushes at both ends, and the pin A is rising again.",
            "c": "The rod pushes at both ends, and the pin A is still going down.",
        },
    ),
]
