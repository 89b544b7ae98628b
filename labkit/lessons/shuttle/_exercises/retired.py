"""The exercises that only copies of the first edition of lesson 05 set, with that edition's shuttle."""

from functools import cache
from typing import Any

import numpy as np

from labkit.exercises import Choice, Design, Function, Limit, Number, Slip
from labkit.machines import shuttle

G = 9.81
DRIVE = shuttle.Drive(crank=0.012, coupler=0.180, rocker=0.022, ground=0.181, gear_ratio=3.15, rpm=1000)
BODY = shuttle.Shuttle(mass=0.02, radius=0.021, inertia=6e-6, friction=0.1, gap=np.radians(2.5))
OTHER_DRIVE = shuttle.Drive(crank=0.010, coupler=0.160, rocker=0.021, ground=0.163, gear_ratio=1, rpm=1000)


_CASES = ("case (a)", "case (b)", "case (c)", "case (d)")


def _swing(share: float = 1.0) -> dict[str, float]:
    rocker_swing = share * OTHER_DRIVE.swing
    return {"rocker_swing": rocker_swing, "gear_ratio": np.radians(208) / rocker_swing}


def _moment(pressing: float, arm: float = BODY.radius) -> float:
    """The friction moment when the shuttle is pressed on the race by `pressing` newtons a kilogram."""
    return BODY.friction * BODY.mass * pressing * arm


def _push(weight: float = 1, centrifugal: float = 1, inertial: float = 1) -> Any:
    """The stop's push, with each of its terms scaled to model a slip."""

    def push(
        omega: Any, epsilon: Any, mass: float, radius: float, inertia: float, friction: float, g: float = G
    ) -> Any:
        pressing = weight * g + centrifugal * omega**2 * radius
        return inertial * inertia * epsilon + friction * mass * radius * pressing

    return push


def _modes() -> list[int]:
    cases = ((100, 0.4, 2.5), (40, 0, 2.5), (1000, 0.1, 45), (1000, 0.1, 20))
    return [
        int(
            shuttle.first_contact(DRIVE.replace(rpm=rpm), BODY.replace(friction=mu, gap=np.radians(gap))).mode
        )
        for rpm, mu, gap in cases
    ]


@cache
def _boundaries(friction: float) -> dict[str, float]:
    from scipy.optimize import brentq

    body = BODY.replace(friction=friction)

    def lateness(rpm: float) -> float:
        contact = shuttle.first_contact(DRIVE.replace(rpm=rpm), body, "forward")
        return contact.contact_angle - contact.stop_angle

    return {
        "separation": shuttle.separation_rpm(DRIVE, body, "forward"),
        "mode_2": brentq(lateness, 20, 1000),
    }


def _try_estimate(rpm: float, gap: float) -> dict[str, float]:
    guess = shuttle.estimate(DRIVE.replace(rpm=rpm), BODY.replace(gap=gap))
    return {
        "speed": rpm,
        "estimate's shortfall": np.nan if guess.speed_error is None else -100 * guess.speed_error,
        "the estimate names the wrong mode": guess.mode != guess.exact.mode,
    }


def _try_design(crank: float, gear_ratio: float, gap: float) -> dict[str, float]:
    drive = DRIVE.replace(crank=crank, gear_ratio=gear_ratio, rpm=1500)
    cycle = shuttle.steady_cycle(drive, BODY.replace(gap=gap, restitution=0.5))
    longest = max(cycle.windows(0.4e-3), key=lambda window: window.duration, default=None)
    return {
        "swing": np.degrees(drive.swing),
        "gear ratio": gear_ratio,
        "peak force": max((impact.peak_force for impact in cycle.impacts), default=0.0),
        "start of the window": np.degrees(longest.opening_angle) if longest else np.nan,
        "end of the window": np.degrees(longest.closing_angle) if longest else np.nan,
    }


RETIRED = [
    Number(
        "shuttle.swing",
        _swing,
        {"rocker_swing": "rad", "gear_ratio": ""},
        title="Swing and gear ratio",
        hint={
            "rocker_swing": "Find α₁ and α₂ by the law of cosines, and subtract.",
            "gear_ratio": "Divide the swing that the carriage needs by the rocker's swing.",
        },
        slips=[
            Slip("half-swing", lambda: _swing(0.5), "The swing is the whole of α₁ − α₂, from end to end."),
            Slip(
                "inverse-ratio",
                lambda: {"gear_ratio": 1 / _swing()["gear_ratio"]},
                "That is 1/i. The gear speeds the motion up, so i is more than 1.",
                credit=0.5,
            ),
            Slip(
                "mixed-units",
                lambda: {"gear_ratio": 208 / OTHER_DRIVE.swing},
                "You divided degrees by radians. Put both swings in the same unit.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "shuttle.friction",
        _moment(G + 40**2 * BODY.radius),
        "N·m",
        title="Friction moment",
        hint="Two forces press the shuttle on the race. Friction is μ times their sum, at the arm R.",
        slips=[
            Slip("weight-only", _moment(G), "That is the weight alone. Add the centrifugal force."),
            Slip("no-weight", _moment(40**2 * BODY.radius), "That is the centrifugal part. Add the weight."),
            Slip("minus", _moment(G - 40**2 * BODY.radius), "The two forces add: the minus is a misprint."),
            Slip("minus", _moment(40**2 * BODY.radius - G), "The two forces add: the minus is a misprint."),
            Slip(
                "no-arm", _moment(G + 40**2 * BODY.radius, 1), "That is the force. Its moment needs an arm."
            ),
        ],
    ),
    Function(
        "shuttle.push",
        _push(),
        [
            (170.0, -3000.0, 0.02, 0.021, 6e-6, 0.1),
            (2.0, -40.0, 0.03, 0.018, 7e-6, 0.25),
            (np.array([0.0, 12.0, 30.0]), np.array([500.0, 0.0, -400.0]), 0.015, 0.024, 5e-6, 0.15),
        ],
        "N·m",
        arguments={
            "omega": "rad/s",
            "epsilon": "rad/s²",
            "mass": "kg",
            "radius": "m",
            "inertia": "kg·m²",
            "friction": "",
        },
        title="The stop's push",
        hint="Solve I ε = P − M for P, with M from the last exercise.",
        slips=[
            Slip("braking-sign", _push(inertial=-1), "ε is already negative in braking. Give it no minus."),
            Slip("no-friction", _push(0, 0), "The stop must overcome friction too."),
            Slip("friction-helps", _push(-1, -1), "Friction opposes the motion, so it adds to the push."),
            Slip("weight-only", _push(1, 0), "M lacks its centrifugal part, which grows with ω²."),
            Slip("no-weight", _push(0, 1), "M lacks the weight, which acts even at rest."),
            Slip("minus", _push(1, -1), "Weight and centrifugal force add: the minus is a misprint."),
        ],
    ),
    Choice(
        "shuttle.predict",
        lambda: dict(zip(_CASES, _modes(), strict=True)),
        [0, 1, 2, 3, 4],
        title="Predict the mode",
        hint=dict.fromkeys(
            _CASES, "Does it separate? If so, does it gain the whole gap before the carriage stops?"
        ),
        slips=[
            Slip("threshold-fixed", [1, 0, 3, 1], "The speed at which separation begins moves with √μ.", 0.5),
            Slip("slow-is-safe", [0, 0, 3, 1], "In (b), what is there to slow the shuttle down?", 0.75),
            Slip("slow-is-late", [0, 3, 3, 1], "In (b) it has half a stroke in which to gain 2.5°.", 0.75),
            Slip("fast-is-mode-1", [0, 1, 1, 1], "In (c), how much has it gained at the dotted line?", 0.75),
        ],
    ),
    Number(
        "shuttle.boundary",
        lambda: _boundaries(0.2),
        "rpm",
        title="Boundaries of mode 3",
        hint={
            "separation": "The speed at which separation begins is proportional to √μ.",
            "mode_2": "Mode 2 is the root of contact_angle − stop_angle, as a function of the speed.",
        },
        slips=[
            Slip("old-friction", lambda: _boundaries(0.1), "That is for μ = 0.1. Use the dry shuttle."),
            Slip(
                "linear-in-friction",
                lambda: {name: 2 * rpm for name, rpm in _boundaries(0.1).items()},
                "Twice the friction is not twice the speed: inertia forces go with the speed squared.",
            ),
            Slip(
                "scaled",
                lambda: {"mode_2": np.sqrt(2) * _boundaries(0.1)["mode_2"]},
                "Only the start of separation goes with √μ. Find this one as a root.",
            ),
        ],
        rtol=0.002,
    ),
    Design(
        "shuttle.estimate",
        ["rpm", "gap"],
        _try_estimate,
        [
            Limit("speed", low=300, unit="rpm", essential=True),
            Limit(
                "estimate's shortfall",
                low=20,
                unit="%",
                hint="The wider the gap, the lower the estimate falls.",
            ),
            Limit(
                "the estimate names the wrong mode",
                hint="Look just beyond the exact boundary of modes 1 and 3.",
            ),
        ],
        unit={"gap": "rad"},
        title="Where the estimate fails",
        example={"rpm": 1000, "gap": np.radians(36)},
    ),
    Design(
        "shuttle.design",
        ["crank", "gear_ratio", "gap"],
        _try_design,
        [
            Limit("swing", 206, 210, "°", "with_swing gives the crank or the ratio.", essential=True),
            Limit("gear ratio", high=3, hint="A longer crank needs a smaller ratio."),
            Limit("peak force", high=240, unit="N", hint="A narrower gap softens the blow."),
            Limit(
                "start of the window",
                high=136,
                unit="°",
                hint="The gap must clear the thread even after a rebound, and a long crank opens it later.",
            ),
            Limit("end of the window", low=300, unit="°"),
        ],
        unit={"crank": "m", "gap": "rad"},
        title="A quieter, faster machine",
        example={"crank": 0.013, "gear_ratio": 2.88, "gap": np.radians(1.45)},
    ),
]
