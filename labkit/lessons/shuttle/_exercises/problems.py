"""The problems that close the lesson."""

from functools import cache
from typing import Any

import numpy as np

from labkit.exercises import Function, Number, Slip
from labkit.lessons.shuttle._exercises.machine import BODY, DRIVE, G, final_deceleration, threshold
from labkit.machines import shuttle

_SLOW_RPM, _WORN_GAP = 35, np.radians(4)
_FORCE_ALLOWED = 250


def _spin_down(g: float = G, angle: float = 1.25 * 2 * np.pi) -> dict[str, float]:
    scale = np.sqrt(g / BODY.radius)
    friction = np.log(1 + (60 / scale) ** 2) / (2 * angle)
    return {
        "friction": friction,
        "time": np.arctan(60 / scale) / (friction * scale),
        "threshold": threshold(friction, g=g),
    }


def _impact(speed: float, restitution: float = BODY.restitution) -> dict[str, float]:
    return {
        "speed": speed,
        "energy": BODY.inertia * (1 - restitution**2) * speed**2 / 2,
        "force": speed * np.sqrt(BODY.stiffness * BODY.inertia),
    }


def _slow_speed(rpm: float = _SLOW_RPM) -> float:
    return float(np.sqrt(2 * final_deceleration(rpm) * _WORN_GAP))


def _exact_slow_impact() -> dict[str, float]:
    return _impact(
        shuttle.first_contact(DRIVE.replace(rpm=_SLOW_RPM), BODY.replace(gap=_WORN_GAP)).impact_speed
    )


@cache
def _wear(strokes: tuple[str, ...] = ("forward", "return")) -> dict[str, float]:
    from scipy.optimize import brentq

    def excess(gap: float, rpm: float) -> float:
        drive, body = DRIVE.replace(rpm=rpm), BODY.replace(gap=gap)
        return (
            max(shuttle.first_contact(drive, body, stroke).peak_force for stroke in strokes) - _FORCE_ALLOWED
        )

    return {
        "gap": brentq(excess, 0.02, 0.3, args=(1000,)),
        "rpm": brentq(lambda rpm: excess(np.radians(7), rpm), 300, 1000),
    }


def _gap_in_proportion() -> dict[str, float]:
    return {"gap": BODY.gap * _FORCE_ALLOWED / shuttle.first_contact(DRIVE, BODY, "return").peak_force}


def _overshoot(
    always: bool = False, at_top_speed: bool = False, from_separation: bool = False, from_start: bool = False
) -> Any:
    """The box's overshoot, or what one of four slips makes of it."""

    def overshoot(stroke: float, omega: float, friction: float, g: float = G) -> float:
        crank = stroke / 2
        share = friction * g / (crank * omega**2)  # of the pusher's greatest deceleration: it is −cos θ
        if share >= 1 and not always:
            return 0.0
        cosine = 0 if at_top_speed else -share
        slide = (crank * omega) ** 2 * (1 - cosine**2) / (2 * friction * g)
        travel = crank * (1 - cosine) + slide
        if from_start:
            return travel
        return slide if from_separation else max(travel - stroke, 0)

    return overshoot


PROBLEMS = [
    Number(
        "shuttle.spin_down",
        _spin_down,
        {"friction": "", "time": "s", "threshold": "rpm"},
        title="Measure the friction",
        hint={
            "friction": (
                "Write the two constants of the coast for a thin rim, and use "
                "equation (14) with a final speed of zero. Its angle is in radians."
            ),
            "time": "The shuttle comes to rest when the tangent's argument in equation (13) reaches zero.",
            "threshold": "Use equation (10), with the μ of this shuttle.",
        },
        slips=[
            Slip(
                "turns-for-radians",
                lambda: _spin_down(angle=1.25),
                "The angle in equation (14) is in radians, and you put in the number of turns.",
                credit=0.5,
            ),
            Slip(
                "weight-only",
                {"friction": 60**2 * BODY.radius / (2 * G * 2.5 * np.pi)},
                "You counted only the friction on the floor. At this speed the "
                "wall gives more friction than the floor.",
            ),
            Slip(
                "constant-deceleration",
                {"time": 2 * 2.5 * np.pi / 60},
                "That time holds for a constant deceleration, but the "
                "deceleration falls as the shuttle slows.",
            ),
        ],
        rtol=0.01,
        positive=True,
    ),
    Number(
        "shuttle.slow_impact",
        lambda: _impact(_slow_speed()),
        {"speed": "rad/s", "energy": "J", "force": "N"},
        title="An impact without separation",
        hint={
            "speed": "The shuttle is at rest. The carriage starts from rest, and turns through the gap.",
            "energy": "Put the impact speed into equation (20), for a rigid drive.",
            "force": "Put the impact speed into equation (21), for a rigid drive.",
        },
        slips=[
            Slip(
                "working-speed",
                lambda: _impact(_slow_speed(1000)),
                "You used the carriage's acceleration at the working speed. "
                "Equation (4) gives it at any other speed.",
            ),
            Slip(
                "coefficient-for-acceleration",
                lambda: _impact(_slow_speed(30 / np.pi)),  # at 1 rad/s the two are equal
                "You used the kinematic coefficient as the carriage's acceleration. "
                "Equation (4) shows how the two are related.",
            ),
            Slip(
                "crank-in-rpm",
                lambda: _impact(_slow_speed() * 30 / np.pi),
                "You seem to have put the crank's speed into equation (4) in rpm. It must be in rad/s.",
                credit=0.5,
            ),
            Slip(
                "gap-in-degrees",
                lambda: _impact(_slow_speed() * np.sqrt(180 / np.pi)),
                "You put in the gap in degrees. With an acceleration in rad/s², it must be in radians.",
                credit=0.5,
            ),
            Slip(
                "lost-two",
                lambda: _impact(_slow_speed() / np.sqrt(2)),
                "From rest, a constant acceleration ε turns a body through ε "
                "t²/2. You have lost the factor of 2.",
                credit=0.5,
            ),
            Slip(
                "no-rebound",
                lambda: _impact(_slow_speed(), restitution=0),
                "The shuttle rebounds, so only part of the energy of the relative motion is lost.",
                credit=0.5,
            ),
        ],
        also=[_exact_slow_impact],
        rtol=0.01,
        positive=True,
    ),
    Number(
        "shuttle.wear",
        _wear,
        {"gap": "rad", "rpm": "rpm"},
        title="A limit for wear",
        hint={
            "gap": (
                "Write the greater of the two strokes' peak forces, minus the "
                "force allowed, as a function of the gap."
            ),
            "rpm": "With the worn gap, find the speed at which that same difference is zero.",
        },
        slips=[
            Slip(
                "forward-only",
                lambda: _wear(("forward",)),
                "That holds for the forward stroke, but the first impact of the return stroke is harder.",
                credit=0.5,
            ),
            Slip(
                "proportional",
                _gap_in_proportion,
                "The peak force is not proportional to the gap. Find the gap as a root.",
            ),
        ],
        positive=True,
    ),
    Function(
        "shuttle.feeder",
        _overshoot(),
        [(0.2, 12.0, 0.3), (0.12, 9.0, 0.25), (0.3, 3.0, 0.4), (0.08, 25.0, 0.5)],
        "m",
        arguments={"stroke": "m", "omega": "rad/s", "friction": ""},
        title="A box that slides too far",
        hint=(
            "Find where the pusher's deceleration reaches μ g. From there "
            "the box slows at that constant rate. Does a slow pusher ever reach that deceleration?"
        ),
        slips=[
            Slip(
                "always-separates",
                _overshoot(always=True),
                "Your function is right for a fast pusher. A slow pusher never brakes harder "
                "than friction can, and then there is no overshoot.",
                credit=0.75,
            ),
            Slip(
                "separates-at-top-speed",
                _overshoot(at_top_speed=True),
                "You let the box separate at the pusher's greatest speed. Friction "
                "keeps the box on the pusher for longer.",
            ),
            Slip(
                "whole-slide",
                _overshoot(from_separation=True),
                "That is the distance that the box slides after it separates. The "
                "pusher also moves on, to the end of its stroke.",
                credit=0.5,
            ),
            Slip(
                "whole-travel",
                _overshoot(from_start=True),
                "That is the box's whole travel from its start. Figure 18 shows where the overshoot begins.",
                credit=0.5,
            ),
            Slip(
                "whole-travel-at-every-speed",
                lambda stroke, omega, friction, g=G: stroke + _overshoot()(stroke, omega, friction, g),
                "That is the box's whole travel from its start. Figure 18 shows where the overshoot begins.",
                credit=0.5,
            ),
        ],
    ),
]
