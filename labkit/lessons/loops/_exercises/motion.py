"""Velocities and accelerations."""

import cmath
import math
from functools import cache

from labkit.exercises import Function, Number, Slip
from labkit.lessons.loops._exercises.solver import (
    WIPER,
    WIPER_OMEGA,
    inputs,
    solved,
    symbols,
)
from labkit.linkage import dyads, example

_PUMP_CRANK, _PUMP_ROD, _PUMP_OMEGA, _PUMP_ANGLE = 0.050, 0.200, 10 * math.pi, math.radians(60)
_GENEVA_CRANK, _GENEVA_CENTRES, _GENEVA_OMEGA = 0.050, 0.0707, 2 * math.pi


def _wiper_at(degrees: float) -> dict[str, float]:
    return symbols(math.radians(degrees), WIPER_OMEGA, WIPER)


def _omegas(second: float = 1.0, third: float = 1.0) -> dict[str, float]:
    """The answer to the velocity polygon, with each part multiplied by a factor."""
    return {"omega2": second * _wiper_at(270)["omega2"], "omega3": third * _wiper_at(270)["omega3"]}


@cache
def _pump() -> dict[str, float]:
    pump = example("slider_crank").with_parameters(r=1000 * _PUMP_CRANK, l=1000 * _PUMP_ROD, offset=0)
    motion = pump.motion(_PUMP_ANGLE, omega=_PUMP_OMEGA)
    slider, omega2 = motion.point("B"), float(motion.link("rod").omega[0])
    x_b, v_b = float(slider.position[0, 0]), float(slider.velocity[0, 0])
    return {"x": x_b, "y": v_b / omega2, "omega2": omega2, "v_B": v_b}


def _pump_turning_at(distance: float) -> dict[str, float]:
    """The answer if A is taken to be `distance` from the instant centre."""
    omega2 = -_PUMP_CRANK * _PUMP_OMEGA / distance
    return {"omega2": omega2, "v_B": omega2 * _pump()["y"]}


def _without_centripetal(
    omega1: float, _omega2: float, _omega3: float, phi1: float, phi2: float, phi3: float, *lengths: float
) -> float:
    l1, _, l3 = lengths
    return l1 * omega1**2 * math.cos(phi1 - phi2) / (l3 * math.sin(phi3 - phi2))


def _without_coupler_term(*values: float) -> float:
    _, omega2, _, phi1, phi2, phi3, _, l2, l3 = values
    return solved("epsilon3", phi1) - l2 * omega2**2 / (l3 * math.sin(phi3 - phi2))


def _rocker_term_turned(*values: float) -> float:
    _, _, omega3, phi1, phi2, phi3, *_ = values
    return solved("epsilon3", phi1) + 2 * omega3**2 / math.tan(phi3 - phi2)


def _redrawn(coupler_term: int, rocker_term: int) -> float:
    """ε₃ from the polygon at 350°, if its two normal components are drawn with these signs."""
    now = _wiper_at(350)
    between = now["phi3"] - now["phi2"]
    change = (coupler_term - 1) * now["l2"] * now["omega2"] ** 2
    change -= (rocker_term - 1) * now["l3"] * now["omega3"] ** 2 * math.cos(between)
    return now["epsilon3"] + change / (now["l3"] * math.sin(between))


def _geneva(coriolis_share: float = 1.0) -> dict[str, float]:
    """The answer, if only `coriolis_share` of the Coriolis acceleration enters the wheel's equation."""
    pin = cmath.rect(_GENEVA_CRANK, math.radians(-20))
    along, _ = dyads.rpr_position(_GENEVA_CENTRES, pin, 0, 1)
    arm = pin - _GENEVA_CENTRES
    omega, sliding = dyads.rpr_velocity(arm, along, 0, 1j * _GENEVA_OMEGA * pin)
    epsilon, _ = dyads.rpr_acceleration(
        arm, along, 0, -(_GENEVA_OMEGA**2) * pin, omega, coriolis_share * sliding
    )
    values = {"s_dot": sliding, "omega3": omega, "coriolis": 2 * sliding * omega, "epsilon3": epsilon}
    return {name: float(value) for name, value in values.items()}


def _geneva_with_slot_reversed() -> dict[str, float]:
    """Half a turn in φ₃ changes the sign of every term that comes from the crank."""
    right = _geneva()
    return {"s_dot": -right["s_dot"], "omega3": -right["omega3"], "epsilon3": -_geneva(-1)["epsilon3"]}


VELOCITY_POLYGON = Number(
    "loops.velocity_polygon",
    _omegas,
    "rad/s",
    rtol=0.05,
    title="Draw a velocity polygon",
    hint={
        "omega2": "Measure the side from a to b, and divide that speed by the coupler's length.",
        "omega3": "Measure the side from the pole to b, and divide that speed by the rocker's length.",
    },
    slips=[
        Slip(
            "coupler-sense",
            lambda: {"omega2": _omegas(second=-1)["omega2"]},
            "The size is right, but the sign is wrong. Take the arrow from a to b, and draw it again with "
            "its tail at the pin B. Which way does it turn the coupler about A?",
            credit=0.5,
        ),
        Slip(
            "rocker-sense",
            lambda: {"omega3": _omegas(third=-1)["omega3"]},
            "The size is right, but the sign is wrong. Take the arrow from the pole to b, and draw it again "
            "with its tail at the pin B. Which way does it turn the rocker about O₂?",
            credit=0.5,
        ),
        Slip(
            "speed-for-omega",
            lambda: _omegas(WIPER[2], WIPER[3]),
            "The polygon gives speeds, in m/s. Divide each speed by the length of its link.",
        ),
    ],
)

VELOCITY = Function(
    "loops.velocity",
    lambda _omega1, phi1, *_: solved("omega2", phi1),
    lambda: inputs("omega1 phi1 phi2 phi3 l1 l2 l3"),
    "rad/s",
    arguments={
        "omega1": "rad/s",
        "phi1": "rad",
        "phi2": "rad",
        "phi3": "rad",
        "l1": "m",
        "l2": "m",
        "l3": "m",
    },
    title="The coupler's angular velocity",
    hint="Take the dot product of the velocity equation with the unit vector along the rocker.",
    slips=[
        Slip(
            "rocker-omega",
            lambda _omega1, phi1, *_: solved("omega3", phi1),
            "That is the rocker's ω₃. To keep ω₂, use the unit vector along the rocker.",
        ),
        Slip(
            "no-brackets",
            lambda _omega1, phi1, phi2, phi3, *_: solved("omega2", phi1) * math.sin(phi3 - phi2) ** 2,
            "Put the whole denominator in brackets: in Python, a / b * c multiplies by c.",
            credit=0.5,
        ),
        Slip(
            "ratio-only",
            lambda omega1, phi1, *_: solved("omega2", phi1) / omega1,
            "That is the ratio ω₂/ω₁. Multiply it by the crank's speed.",
            credit=0.5,
        ),
    ],
)

INSTANT_CENTRE = Number(
    "loops.instant_centre",
    _pump,
    {"x": "m", "y": "m", "omega2": "rad/s", "v_B": "m/s"},
    title="The instant centre of a pump's rod",
    hint={
        "x": "The instant centre lies on the line through B that is perpendicular to the velocity of B.",
        "y": "The instant centre also lies on the line through A that is perpendicular to the velocity of A.",
        "omega2": "Divide the speed of A by its distance from the instant centre, and then find the sign.",
        "v_B": "B turns about the instant centre with the rod's angular velocity.",
    },
    slips=[
        Slip(
            "distance-from-pivot",
            lambda: _pump_turning_at(math.hypot(_pump()["x"], _pump()["y"])),
            "You have measured from the instant centre to O. You need the distance to A.",
        ),
        Slip(
            "rod-for-distance",
            lambda: _pump_turning_at(_PUMP_ROD),
            "The rod does not turn about B. Divide the speed of A by its distance from the instant centre.",
        ),
    ],
)

POLYGON_MISTAKE = Number(
    "loops.polygon_mistake",
    lambda: {"step": 2, "epsilon3": _wiper_at(350)["epsilon3"]},
    {"step": "", "epsilon3": "rad/s²"},
    rtol=0.05,
    title="Find the mistake in an acceleration polygon",
    hint={
        "step": "Calculate each size again. Then compare each direction with the drawing of the linkage.",
        "epsilon3": "Draw the corrected polygon, and measure the rocker's tangential component. Divide that "
        "acceleration by the length of the rocker.",
    },
    slips=[
        Slip(
            "not-redrawn",
            lambda: {"epsilon3": _redrawn(-1, 1)},
            "That is the result of the faulty polygon. Correct the step, and draw the polygon again.",
        ),
        Slip(
            "other-step-reversed",
            lambda: {"step": 4, "epsilon3": _redrawn(-1, -1)},
            "The rocker's normal component does point from B towards O₂, so that step was right.",
        ),
        Slip(
            "acceleration-for-epsilon",
            lambda: {"epsilon3": WIPER[3] * _wiper_at(350)["epsilon3"]},
            "That is the rocker's tangential component, in m/s². Divide it by the length of the rocker.",
        ),
    ],
)

ACCELERATION = Function(
    "loops.acceleration",
    lambda _omega1, _omega2, _omega3, phi1, *_: solved("epsilon3", phi1),
    lambda: inputs("omega1 omega2 omega3 phi1 phi2 phi3 l1 l2 l3"),
    "rad/s²",
    arguments={
        "omega1": "rad/s",
        "omega2": "rad/s",
        "omega3": "rad/s",
        "phi1": "rad",
        "phi2": "rad",
        "phi3": "rad",
        "l1": "m",
        "l2": "m",
        "l3": "m",
    },
    title="The rocker's angular acceleration",
    hint="Take the dot product of the acceleration equation with the unit vector along the coupler. "
    "Four terms are left, and one of them contains ε₃.",
    slips=[
        Slip(
            "no-centripetal",
            _without_centripetal,
            "The normal components of the coupler and the rocker, with ω₂² and ω₃², are missing.",
        ),
        Slip(
            "no-coupler-term",
            _without_coupler_term,
            "The coupler's term l₂ ω₂² is missing. The dot product of a unit vector with itself is 1.",
        ),
        Slip(
            "rocker-term-sign",
            _rocker_term_turned,
            "The term with ω₃² has the wrong sign. In the acceleration equation, that term is on the "
            "right side, and the other normal components are on the left side.",
        ),
        Slip(
            "coupler-epsilon",
            lambda _omega1, _omega2, _omega3, phi1, *_: solved("epsilon2", phi1),
            "That is the coupler's ε₂. To keep ε₃, use the unit vector along the coupler.",
        ),
    ],
)

GENEVA = Number(
    "loops.geneva",
    _geneva,
    {"s_dot": "m/s", "omega3": "rad/s", "coriolis": "m/s²", "epsilon3": "rad/s²"},
    rtol=0.01,
    title="A Geneva drive",
    hint={
        "s_dot": "Find the direction from D to A. Take the pin's velocity along that direction.",
        "omega3": "Take the pin's velocity perpendicular to the slot, and divide by the distance DA.",
        "coriolis": "Use the sliding velocity and the wheel's angular velocity, each with its sign.",
        "epsilon3": "The pin's acceleration perpendicular to the slot is the sum of two terms.",
    },
    slips=[
        Slip(
            "no-coriolis",
            lambda: {"epsilon3": _geneva(0)["epsilon3"]},
            "The Coriolis acceleration is missing from your equation for ε₃.",
        ),
        Slip(
            "coriolis-sign",
            lambda: {"epsilon3": _geneva(-1)["epsilon3"]},
            "The Coriolis acceleration has the wrong sign in your equation for ε₃.",
            credit=0.5,
        ),
        Slip(
            "half-coriolis",
            lambda: {"coriolis": _geneva()["coriolis"] / 2, "epsilon3": _geneva(0.5)["epsilon3"]},
            "You have only half of the Coriolis acceleration. It has two equal causes.",
        ),
        Slip(
            "slot-reversed",
            _geneva_with_slot_reversed,
            "Your φ₃ is wrong by half a turn. It is the direction from D to A: use np.arctan2(y, x).",
            credit=0.5,
        ),
        Slip(
            "crank-omega",
            lambda: {"coriolis": 2 * _geneva()["s_dot"] * _GENEVA_OMEGA},
            "The Coriolis acceleration contains the angular velocity of the slot, and not of the crank.",
        ),
    ],
)
