"""The exercises on work, the equivalent wheel, the turning-moment diagram and the flywheel."""

import math

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Design, Function, Limit, Number, Slip

from .common import WHICH_FLUCTUATION, lesson_press

_CUTTING = 60e3 * (0.004 / 2 + 0.006 + 0.005 / 2)
_STRIPPING = 5e3 * 0.015


def _motor(work: float) -> dict[str, float]:
    return {"work": work, "power": work * 45 / 60, "torque": work / (2 * math.pi)}


MOTOR = Number(
    "project.motor",
    _motor(_CUTTING + _STRIPPING),
    {"work": "J", "power": "W", "torque": "N·m"},
    title="The motor of a punching machine",
    hint={
        "work": "Sketch the force against the travel for each stroke, and add the areas.",
        "power": "Power is the work done in one second.",
        "torque": "The motor's torque does the work of a cycle in one turn of the crank.",
    },
    slips=[
        Slip("no-return", _motor(_CUTTING), "The plate also resists the punch on its way up.", 0.5),
        Slip(
            "return-subtracted",
            _motor(_CUTTING - _STRIPPING),
            "On the way up, the plate opposes the motion again. So it takes more work, and gives none back.",
            0.5,
        ),
        Slip(
            "weight-one-way",
            _motor(_CUTTING + _STRIPPING + 25 * 9.81 * 0.12),
            "The work of lifting the ram comes back when the ram goes down.",
            0.5,
        ),
        Slip(
            "rectangle",
            _motor(60e3 * 0.015 + _STRIPPING),
            "The force is not at its greatest all the way through the plate. Two of the areas are triangles.",
        ),
        Slip(
            "per-minute",
            {"power": (_CUTTING + _STRIPPING) * 45},
            "That is the work done in a minute. A watt is one joule in a second.",
        ),
        Slip(
            "work-times-omega",
            {"power": (_CUTTING + _STRIPPING) * 45 / RPM_PER_RAD_S},
            "You multiplied the work by ω. It is the torque times ω that gives the power.",
        ),
    ],
)

_CRANK, _ROD_CENTRE, _ROD_TURNING = 0.05, 6 * (0.1 / 2) ** 2, 0.08 * (0.1 / 0.4) ** 2
_IN_LINE, _UPRIGHT = _CRANK + _ROD_CENTRE + _ROD_TURNING, _CRANK + (6 + 20) * 0.1**2

POSITIONS = Number(
    "project.positions",
    {"at_0": _IN_LINE, "at_90": _UPRIGHT},
    "kg·m²",
    title="The equivalent inertia in two positions",
    hint={
        "at_0": "The slider is at rest for an instant, so the rod turns about the slider's pin.",
        "at_90": "Both ends of the rod move parallel to the guide. What is the rod's angular velocity?",
    },
    slips=[
        Slip(
            "no-rotation",
            {"at_0": _IN_LINE - _ROD_TURNING},
            "The rod also turns. Add its energy of rotation.",
        ),
        Slip(
            "centre-at-rest",
            {"at_0": _IN_LINE - _ROD_CENTRE},
            "The slider is at rest, but the rod's centre of mass is moving.",
        ),
        Slip(
            "centre-as-pin",
            {"at_0": _IN_LINE + 3 * _ROD_CENTRE},
            "The rod's centre of mass is halfway to the slider, so it moves more slowly than the crank pin.",
        ),
        Slip(
            "inertia-unscaled",
            {"at_0": _CRANK + _ROD_CENTRE + 0.08, "at_90": _UPRIGHT + 0.08},
            "The rod does not turn at the crank's speed. Multiply its moment of inertia by (ω₂/ω)².",
        ),
        Slip(
            "no-crank",
            {"at_0": _IN_LINE - _CRANK, "at_90": _UPRIGHT - _CRANK},
            "The crank is one of the links, so its moment of inertia is in the sum too.",
        ),
        Slip(
            "half",
            {"at_0": _IN_LINE / 2, "at_90": _UPRIGHT / 2},
            "The factor ½ is on both sides of the equation for the kinetic energy, so it cancels.",
        ),
    ],
)


def _yoke(phi: float, l1: float, mass: float, force: float, g: float = 9.81) -> float:
    return -(mass * g + force * (math.cos(phi) > 0)) * l1 * math.cos(phi)


YOKE = Function(
    "project.yoke",
    _yoke,
    [(0.5, 0.05, 12.0, 800.0), (2.2, 0.08, 30.0, 500.0), (4.0, 0.06, 20.0, 900.0), (5.5, 0.1, 45.0, 600.0)],
    "N·m",
    arguments={"phi": "rad", "l1": "m", "mass": "kg", "force": "N"},
    title="The equivalent torque of a pump",
    hint="Differentiate the height to get the velocity. Add the two forces' powers, and divide by ω.",
    slips=[
        Slip(
            "both-strokes",
            lambda phi, l1, mass, force, g=9.81: -(mass * g + force) * l1 * math.cos(phi),
            "The water pushes on the plunger only while the plunger rises.",
        ),
        Slip(
            "no-weight",
            lambda phi, l1, mass, force: _yoke(phi, l1, 0, force),
            "The plunger's weight has a power too, on both strokes.",
        ),
        Slip(
            "weight-one-way",
            lambda phi, l1, mass, force, g=9.81: _yoke(phi, l1, mass, force, g) * (math.cos(phi) > 0),
            "The weight still acts while the plunger goes down, and then it helps the crank.",
        ),
        Slip(
            "above-for-rising",
            lambda phi, l1, mass, force, g=9.81: (
                -(mass * g + force * (math.sin(phi) > 0)) * l1 * math.cos(phi)
            ),
            "The plunger rises when its velocity is positive. You tested the sign of its height.",
        ),
        Slip(
            "mass-for-weight",
            lambda phi, l1, mass, force: _yoke(phi, l1, mass, force, g=1),
            "The weight is the mass times g.",
        ),
    ],
)

_LEVELS = np.cumsum([200, -120, 310, -380, 90, -260, 160])
_JOULES = 25 * math.radians(3)  # in a square millimetre of the drawing

AREAS = Number(
    "project.areas",
    {"delta_E": float(np.ptp(_LEVELS) * _JOULES), "fastest": 3, "slowest": 6},
    {"delta_E": "J", "fastest": "", "slowest": ""},
    title="Reading a turning-moment diagram",
    hint={
        "delta_E": "Add the areas one by one, with their signs. Then use both scales to convert to joules.",
        "fastest": "The crank is fastest where the running total of the areas is greatest.",
        "slowest": "The crank is slowest where the running total of the areas is least.",
    },
    slips=[
        Slip(
            "largest-area",
            {"delta_E": 380 * _JOULES},
            "That is the largest single area. Several areas lie between the greatest energy and the least.",
        ),
        Slip(
            "top-only",
            {"delta_E": _LEVELS.max() * _JOULES},
            "That is the greatest energy. Subtract the least energy, which is not at the start of the cycle.",
        ),
        Slip(
            "degrees",
            {"delta_E": np.ptp(_LEVELS) * 25 * 3},
            "A torque times an angle is in joules only if the angle is in radians.",
            0.5,
        ),
        Slip(
            "square-millimetres",
            {"delta_E": np.ptp(_LEVELS)},
            "That is an area of the drawing, in mm². Use the two scales to convert it to joules.",
            0.5,
        ),
        Slip(
            "exchanged",
            {"fastest": 6, "slowest": 3},
            "The machine gains energy where the resisting torque is below the motor's torque.",
        ),
        Slip(
            "after-largest-loss",
            {"slowest": 4},
            "That area is the largest single loss, but the machine goes on to lose more than it regains.",
        ),
    ],
)


def _geared(mass: float, radius: float, ratio: float) -> dict[str, float]:
    if min(mass, radius, ratio) <= 0:
        raise DesignError("the mass, the radius and the ratio must be positive.")
    return {
        "fluctuation": round(lesson_press().dynamics().simulate(mass * (radius * ratio) ** 2).fluctuation, 5),
        "mass": mass,
        "radius": 1000 * radius,
        "rim speed": radius * ratio * float(float(lesson_press().omega)),
        "gear ratio": ratio,
    }


GEARED = Design(
    "project.flywheel",
    ["mass", "radius", "ratio"],
    _geared,
    [
        Limit(
            "fluctuation",
            high=0.04,
            essential=True,
            hint=f"{WHICH_FLUCTUATION} "
            "The wheel's equivalent inertia at the crank is mass × (radius × ratio)².",
        ),
        Limit("mass", high=35, unit="kg", hint="A faster rim stores the same energy in less mass."),
        Limit("radius", high=300, unit="mm", hint="A smaller wheel can do the same work on a faster shaft."),
        Limit("rim speed", high=25, unit="m/s", hint="The rim speed is radius × ratio × the crank's ω."),
        Limit("gear ratio", high=16, hint="A larger wheel can do the same work on a slower shaft."),
    ],
    unit={"radius": "m"},
    title="A geared flywheel",
    example={"mass": 32, "radius": 0.27, "ratio": 14},
)

_LEAST, _MOST = 0.1, 0.1 + 60 * 0.05**2  # the screen's equivalent inertia
_SPEED_RATIO = math.sqrt(_MOST / _LEAST)
_MERZALOV = (_MOST - _LEAST) / 2 / 0.1
_EXACT = (_MOST * 0.95**2 - _LEAST * 1.05**2) / 2 / 0.1

SCREEN = Number(
    "project.screen",
    {"delta": 2 * (_SPEED_RATIO - 1) / (_SPEED_RATIO + 1), "merzalov": _MERZALOV, "wittenbauer": _EXACT},
    {"delta": "", "merzalov": "kg·m²", "wittenbauer": "kg·m²"},
    title="A machine with no load",
    hint={
        "delta": "No work is done, so ½ Iₑ ω² is the same where Iₑ is least and where Iₑ is greatest.",
        "merzalov": "E is zero at every angle, so only the links' kinetic energy varies.",
        "wittenbauer": "In Wittenbauer's diagram of this machine, the curve is a horizontal straight line. "
        "Each tangent passes through one end of that line.",
    },
    slips=[
        Slip(
            "simple-formula",
            {"delta": 0, "merzalov": 0, "wittenbauer": 0},
            "The kinetic energy is constant, but Iₑ varies, so the speed must vary too.",
        ),
        Slip(
            "momentum",
            {"delta": 2 * (_MOST - _LEAST) / (_MOST + _LEAST)},
            "That is how much Iₑ varies. The speed varies less, because ½ Iₑ ω² is constant, and not Iₑ ω.",
        ),
        Slip(
            "no-half",
            {"merzalov": 2 * _MERZALOV, "wittenbauer": 2 * _EXACT},
            "The links' kinetic energy is ½ Iₑ ω². You left out the factor ½.",
            0.5,
        ),
        Slip(
            "no-crank",
            {"wittenbauer": (_MOST - _LEAST) * 0.95**2 / 2 / 0.1},
            "The crank is one of the links, so its moment of inertia is a part of Iₑ.",
        ),
        Slip(
            "speeds-exchanged",
            {"wittenbauer": (_MOST * 1.05**2 - _LEAST * 0.95**2) / 2 / 0.1},
            "The two speeds are exchanged. The crank is fastest where Iₑ is least.",
        ),
        Slip(
            "whole-band-each-way",
            {"wittenbauer": (_MOST * 0.9**2 - _LEAST * 1.1**2) / 2 / 0.1},
            "The greatest and the least speed each differ from the mean by δ/2, and not by δ.",
        ),
    ],
)
