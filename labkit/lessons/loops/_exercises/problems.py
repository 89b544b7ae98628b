"""The problems that combine position, velocity and acceleration."""

import cmath
import math
from functools import cache, partial

from labkit.exercises import Function, Number, Slip
from labkit.lessons.loops._exercises.solver import (
    WIPER_OMEGA,
    symbols,
)
from labkit.linkage import dyads, example

_PRESS_TORQUE = 500.0  # N·m
_BRAKING = -30.0  # the crank's angular acceleration, rad/s²


def _long_crank() -> dict[str, float]:
    return symbols(math.pi, WIPER_OMEGA, (0.120, 0.058, 0.110, 0.070))


def _braked(epsilon1: float) -> dict[str, float]:
    """By the chain rule, the crank's acceleration reaches the rocker in the ratio of their speeds."""
    now = _long_crank()
    return {"epsilon3_braking": now["epsilon3"] + epsilon1 * now["omega3"] / now["omega1"]}


def _crank_term_only() -> float:
    now = _long_crank()
    along_coupler = now["l1"] * now["omega1"] ** 2 * math.cos(now["phi1"] - now["phi2"])
    return along_coupler / (now["l3"] * math.sin(now["phi3"] - now["phi2"]))


@cache
def _press() -> dict[str, float]:
    press = example("press")
    motion = press.motion(math.radians(140))
    v_c = float(motion.point("C").velocity[0, 0])
    force = _PRESS_TORQUE * float(press.omega) / abs(v_c)
    return {"omega3": float(motion.link("rocker").omega[0]), "v_C": v_c, "force": force}


def _ram_as_fast_as_b() -> dict[str, float]:
    right = _press()
    v_c = -0.168 * right["omega3"]
    return {"v_C": v_c, "force": right["force"] * right["v_C"] / v_c}


def _tipper(s: float, s_dot: float, l0: float, l1: float) -> tuple[float, float, float]:
    """The cylinder is an RPR dyad. Its length and its two derivatives are linear in the body's ω and ε."""
    pin = complex(dyads.rrr_position(0, l0, l1, s, 1))
    arm, along = pin - l0, (pin - l0) / s
    turning, rate = dyads.rpr_velocity(arm, along, 0, 1j * pin)
    omega = float(s_dot / rate)
    _, s_ddot = dyads.rpr_acceleration(arm, along, 0, -(omega**2) * pin, turning * omega, s_dot)
    return cmath.phase(pin), omega, float(-s_ddot / rate)


def _tipper_without(term: str, s: float, s_dot: float, l0: float, l1: float) -> dict[str, float]:
    phi1, omega1, epsilon1 = _tipper(s, s_dot, l0, l1)
    terms = {"s_dot": s_dot**2 / (l0 * l1 * math.sin(phi1)), "omega": -(omega1**2) / math.tan(phi1)}
    return {"epsilon1": epsilon1 - terms[term]}


LONG_CRANK = Number(
    "loops.long_crank",
    lambda: {name: _long_crank()[name] for name in ("omega2", "omega3", "epsilon3")} | _braked(_BRAKING),
    {"omega2": "rad/s", "omega3": "rad/s", "epsilon3": "rad/s²", "epsilon3_braking": "rad/s²"},
    rtol=0.01,
    title="The wiper with a long crank",
    hint={
        "omega2": "Find φ₂ and φ₃ first, in the open configuration. Then use the velocity equation.",
        "omega3": "The pins A and B have equal components of velocity along the coupler.",
        "epsilon3": "Take the dot product of the acceleration equation with the unit vector along the "
        "coupler. Use the angles and the angular velocities of this position, with the long crank.",
        "epsilon3_braking": "Add the tangential component of the acceleration of A to the acceleration "
        "equation. Then take the dot product with the unit vector along the coupler.",
    },
    slips=[
        Slip(
            "no-centripetal",
            lambda: {"epsilon3": _crank_term_only()},
            "The normal components of the coupler and the rocker, with ω₂² and ω₃², are missing.",
        ),
        Slip(
            "brake-ignored",
            partial(_braked, 0),
            "That is the result for a constant speed. With the brake, the acceleration of A also has a "
            "tangential component.",
        ),
        Slip(
            "brake-sign",
            partial(_braked, -_BRAKING),
            "Your term with ε₁ has the wrong sign. The crank is slowing, so ε₁ and ω₁ have opposite signs.",
            credit=0.5,
        ),
    ],
)

PRESS_SPEED = Number(
    "loops.press_speed",
    _press,
    {"omega3": "rad/s", "v_C": "m/s", "force": "N"},
    rtol=0.03,
    title="The speed and the force of the press",
    hint={
        "omega3": "The crank, the coupler and the rocker are a four-bar. Solve it first.",
        "v_C": "The velocity of C is horizontal, and that of C relative to B is perpendicular to the rod.",
        "force": "The power of the crank's torque equals the power with which the ram pushes.",
    },
    slips=[
        Slip(
            "rod-not-turning",
            lambda: {"v_C": _press()["v_C"] / 2, "force": 2 * _press()["force"]},
            "You have taken the horizontal velocity of B for that of C. But the rod BC turns too.",
        ),
        Slip(
            "speed-of-b",
            _ram_as_fast_as_b,
            "You have taken the speed of B for that of C. But the two pins move in different directions. "
            "Only their components of velocity along the rod are equal.",
        ),
        Slip(
            "force-on-crank-pin",
            {"force": _PRESS_TORQUE / 0.0676},
            "That is the torque divided by the crank's length. It would be right only if the ram had the "
            "same speed as the crank's pin.",
        ),
    ],
)

TIPPER = Function(
    "loops.tipper",
    _tipper,
    [(1.5, 0.05, 2.6, 2.0), (0.8, 0.08, 2.6, 2.0), (2.4, -0.1, 1.5, 2.2)],
    {"phi1": "rad", "omega1": "rad/s", "epsilon1": "rad/s²"},
    arguments={"s": "m", "s_dot": "m/s", "l0": "m", "l1": "m"},
    wrap=["phi1"],
    title="A tipper lorry",
    hint={
        "phi1": "All three sides of the triangle are known, and φ₁ is opposite the side s.",
        "omega1": "Differentiate both sides of the law of cosines with respect to time.",
        "epsilon1": "Differentiate both sides of the law of cosines twice with respect to time. The second "
        "time, you need the product rule on both sides.",
    },
    slips=[
        Slip(
            "s-constant",
            partial(_tipper_without, "s_dot"),
            "The cylinder's speed is constant, but s is not. So the product s · ds/dt changes with time.",
        ),
        Slip(
            "sine-constant",
            partial(_tipper_without, "omega"),
            "The term with ω₁² is missing. The factor sin φ₁ changes with time too.",
        ),
    ],
)
