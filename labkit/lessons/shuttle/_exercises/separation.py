"""The first lab's exercises: the drive, the friction, the separation and the coast."""

from typing import Any

import numpy as np

from labkit.exercises import Function, Number, Slip
from labkit.lessons.shuttle._exercises.machine import BODY, G, threshold
from labkit.machines import shuttle


def _gears(share_of_swing: float = 1, pinion_sign: float = -1) -> dict[str, float]:
    swing = shuttle.Drive(0.010, 0.160, 0.021, 0.163, gear_ratio=1, rpm=1000).swing
    ratio = np.radians(208) / (share_of_swing * swing)
    pinion = 0.024 / (ratio + pinion_sign)
    return {"gear_ratio": ratio, "pinion_radius": pinion, "sector_radius": ratio * pinion}


def _thick_rim(
    g: float = G, carried: float = 0.025, turning: float = 0.016, radius: float = 0.017, arm: float = 0.020
) -> dict[str, float]:
    floor, wall = carried * g, turning * 90**2 * radius
    return {"N_floor": floor, "N_wall": wall, "M_fr": 0.1 * (floor + wall) * arm}


def _stop_two(inertial: float = -1, forwards: float = -1, backwards: float = 1) -> Any:
    """The push of stop 2, with the sign of each term open, to model a slip."""

    def push(
        omega: float,
        epsilon: float,
        mass: float,
        radius: float,
        inertia: float,
        friction: float,
        g: float = G,
    ) -> float:
        moment = friction * mass * radius * (g + omega**2 * radius)
        return inertial * inertia * epsilon + (forwards if omega > 0 else backwards) * moment

    return push


def _thresholds(g: float = G) -> dict[str, float]:
    ours = threshold(g=g)
    return {
        "heavier": ours,
        "larger": threshold(radius=0.030, g=g),
        "friction": BODY.friction * (200 / ours) ** 2,
    }


def _unstopped(t: Any, omega0: float, a: float, b: float) -> Any:
    return np.sqrt(a / b) * np.tan(np.arctan(omega0 * np.sqrt(b / a)) - np.sqrt(a * b) * t)


def _coast_speed(t: Any, omega0: float, a: float, b: float) -> Any:
    return _unstopped(np.minimum(t, np.arctan(omega0 * np.sqrt(b / a)) / np.sqrt(a * b)), omega0, a, b)


SEPARATION = [
    Number(
        "shuttle.gears",
        _gears,
        {"gear_ratio": "", "pinion_radius": "m", "sector_radius": "m"},
        title="Gears for another machine",
        hint={
            "gear_ratio": "Find the rocker's swing from equation (2), and compare it with the swing wanted.",
            "pinion_radius": "In figure 6, write the distance O₃O₄ in terms of the two pitch radii.",
            "sector_radius": "Equation (1) gives the sector's pitch radius from the pinion's.",
        },
        slips=[
            Slip(
                "external-gears",
                lambda: _gears(pinion_sign=1),
                "Your radii add up to O₃O₄, as they would for two gears side by "
                "side. Here the pinion is inside the sector.",
                credit=0.5,
            ),
            Slip(
                "half-swing",
                lambda: _gears(share_of_swing=0.5),
                "The rocker's swing is the whole angle between its two "
                "extreme positions, and not half of it.",
            ),
            Slip(
                "inverse-ratio",
                lambda: {"gear_ratio": 1 / _gears()["gear_ratio"]},
                "That is 1/i. The carriage turns farther than the rocker, so i is more than 1.",
                credit=0.5,
            ),
            Slip(
                "mixed-units",
                lambda: {"gear_ratio": np.degrees(_gears()["gear_ratio"])},
                "You divided an angle in degrees by an angle in radians. Put both swings in the same unit.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "shuttle.thick_rim",
        _thick_rim,
        {"N_floor": "N", "N_wall": "N", "M_fr": "N·m"},
        title="A thick rim with a heavy bobbin",
        hint={
            "N_floor": "Nothing moves vertically. Which weights must the floor carry?",
            "N_wall": "Which mass moves on a circle, and what is the radius of that circle?",
            "M_fr": "The moment depends on both normal forces, and on the radius at which the surfaces rub.",
        },
        slips=[
            Slip(
                "no-bobbin",
                lambda g=G: _thick_rim(g, carried=0.016),
                "The floor carries the bobbin's weight too.",
            ),
            Slip(
                "bobbin-turns",
                lambda g=G: _thick_rim(g, turning=0.025),
                "The bobbin stays at the axis, so the wall does not have to keep it on a circle.",
            ),
            Slip(
                "mass-at-wall",
                lambda g=G: _thick_rim(g, radius=0.020),
                "The mass of this rim moves on a smaller circle than the wall's.",
            ),
            Slip(
                "thin-rim",
                lambda g=G: _thick_rim(g, turning=0.025, radius=0.020),
                "You used equation (6), which puts all the mass at the wall. Which mass "
                "moves on a circle here, and what is the radius of that circle?",
            ),
            Slip(
                "short-arm",
                lambda g=G: _thick_rim(g, arm=0.017),
                "The arm of the friction is the radius at which the surfaces "
                "rub, and not the radius of the mass.",
            ),
            Slip(
                "no-arm",
                lambda g=G: _thick_rim(g, arm=1),
                "That is the friction force. Multiply it by its arm to get a moment.",
            ),
            Slip(
                "grams-for-kilograms",
                lambda g=G: _thick_rim(g, carried=25, turning=16),
                "Your values are 1000 times too large. Check that your masses are in kilograms.",
                credit=0.5,
            ),
        ],
        positive=True,
    ),
    Function(
        "shuttle.stop_two",
        _stop_two(),
        [
            (-120.0, -9000.0, 0.01, 0.02, 4e-6, 0.1),
            (90.0, -17000.0, 0.01, 0.02, 4e-6, 0.1),
            (3.0, -400.0, 0.016, 0.025, 1e-5, 0.2),
            (-2.0, 20.0, 0.02, 0.015, 4.5e-6, 0.15),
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
        title="The push of stop 2",
        hint="Draw the shuttle on stop 2 twice, once for each direction of motion. Which arrow changes?",
        slips=[
            Slip(
                "friction-never-reverses",
                _stop_two(forwards=1),
                "This is still the colleague's function. It is right on the return stroke. "
                "Which way does friction act while omega is positive?",
            ),
            Slip(
                "forward-only",
                _stop_two(backwards=-1),
                "Your function is right while omega is positive, but now it is wrong on the "
                "return stroke. Friction reverses when the motion does.",
                credit=0.5,
            ),
            Slip(
                "friction-drives",
                _stop_two(forwards=1, backwards=-1),
                "In your function friction acts in the direction of the "
                "motion. It must act against the motion.",
            ),
            Slip(
                "stop-1",
                _stop_two(inertial=1, forwards=1, backwards=1),
                "That is equation (8), which is for stop 1. Stop 2 pushes the other way.",
            ),
        ],
    ),
    Number(
        "shuttle.threshold",
        _thresholds,
        {"heavier": "rpm", "larger": "rpm", "friction": ""},
        title="Can separation be prevented?",
        hint={
            "heavier": (
                "The mass appears in equation (10) twice: once by itself, and once in the moment of inertia."
            ),
            "larger": (
                "Put the thin rim's moment of inertia into equation (10), and "
                "see which power of the radius is left."
            ),
            "friction": "Solve equation (10) for μ, or use the ratio of the two speeds.",
        },
        slips=[
            Slip(
                "same-inertia-heavier",
                lambda: {"heavier": np.sqrt(2) * threshold()},
                "You doubled the mass, but kept the moment of inertia. A heavier rim has more of both.",
            ),
            Slip(
                "same-inertia-larger",
                lambda: {"larger": np.sqrt(1.5) * threshold()},
                "You changed the radius, but kept the moment of inertia, which depends on the radius too.",
            ),
            Slip(
                "linear-in-friction",
                lambda: {"friction": BODY.friction * 200 / threshold()},
                "The threshold speed is proportional to the square root of μ, and not to μ itself.",
            ),
        ],
        rtol=0.01,
        positive=True,
    ),
    Function(
        "shuttle.coast",
        _coast_speed,
        [
            (0.005, 173.0, 68.7, 0.147),
            (np.linspace(0, 0.08, 5), 3.0, 68.7, 0.147),
            (np.array([0.01, 0.05, 0.3, 0.6]), 60.0, 150.0, 0.3),
        ],
        "rad/s",
        arguments={"t": "s", "omega0": "rad/s", "a": "rad/s²", "b": ""},
        title="Speed in the coast",
        hint=(
            "Start from equation (13). Work out the tangent's argument first, and think what its sign means."
        ),
        slips=[
            Slip(
                "runs-backwards",
                _unstopped,
                "Your function is right until the shuttle comes to rest, but then it makes the shuttle run "
                "backwards. Friction cannot do that.",
                credit=0.5,
            ),
            Slip(
                "restarts",
                lambda *given: np.maximum(_unstopped(*given), 0),
                "The tangent is periodic, so your shuttle starts to move again at a later time. "
                "A shuttle that has come to rest must stay at rest.",
                credit=0.75,
            ),
            Slip(
                "constant-deceleration",
                lambda t, omega0, a, b: np.maximum(omega0 - (a + b * omega0**2) * t, 0),
                "Your function holds the deceleration constant, but the "
                "deceleration falls as the shuttle slows.",
            ),
        ],
    ),
]
