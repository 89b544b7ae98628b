"""The problems that close the lesson."""

from functools import partial
from typing import Any

import numpy as np

from labkit.exercises import Function, Number, Slip


def _bad_timing(work: float = -4 / 3 * 150 * 0.025) -> dict[str, float]:
    return {"U": work, "T_mean": work / (2 * np.pi)}


def _cross(a: np.ndarray, b: np.ndarray) -> float:
    return a[0] * b[1] - a[1] * b[0]


def _swinging_arm(
    couple: float = 1, normal: int = 1, inertia: int = 1, tangential: int = 1, in_moments: int = 1
) -> dict[str, Any]:
    """The keywords switch on the usual mistakes."""
    a, rod, arm = np.array([(-0.018, 0.024), (0.120, 0.050), (-0.028, 0.096)])
    centre, warp, omega, epsilon = 0.75 * arm, np.array([-400.0, 0]), 14.63, -187.8
    force = -inertia * 5 * (tangential * epsilon * centre[::-1] * (-1, 1) - normal * omega**2 * centre)
    moment = _cross(arm, warp) + in_moments * _cross(centre, force) - inertia * couple * 0.012 * epsilon
    from_rod = -moment / _cross(arm, rod) * rod
    return {"R23": from_rod, "R03": -from_rod - warp - force, "T": _cross(a, from_rod)}


def _heavy_crank(
    *given: Any, outwards: int = 1, weight: int = 1, moment: int = 1, third_law: int = 1, g: float = 9.81
) -> Any:
    phi, omega, l1, r12_x, r12_y, m1, radius = given
    r12_x, r12_y, cos, sin = third_law * r12_x, third_law * r12_y, np.cos(phi), np.sin(phi)
    inertia, down = outwards * m1 * radius * omega**2, weight * m1 * g
    torque = l1 * (cos * r12_y - sin * r12_x) + moment * down * radius * cos
    return r12_x - inertia * cos, r12_y - inertia * sin + down, torque


def _for_speeds(
    tuned_for: float = np.sqrt((450**2 + 750**2) / 2), of_warp: float = 150 / 0.05
) -> dict[str, float]:
    def of_inertia(rpm: float) -> float:
        return 2.5 * (rpm * np.pi / 30) ** 2

    worst = max(abs(of_inertia(rpm) - of_inertia(tuned_for)) for rpm in (450, 750))
    return {"stiffness": of_inertia(tuned_for) + of_warp, "force": worst * 0.025}


PROBLEMS = [
    Number(
        "compensator.bad_timing",
        _bad_timing,
        {"U": "J", "T_mean": "N·m"},
        title="A compensator that is badly timed",
        hint={
            "U": "Write dx_B in terms of dφ, and integrate the extra pull from 0 to π.",
            "T_mean": "The work U is the mean torque multiplied by the angle of one turn, in radians.",
        },
        slips=[
            Slip(
                "no-net-work",
                partial(_bad_timing, 0),
                "The work is zero only if the pull is the same at each position on both strokes.",
            ),
            Slip(
                "work-of-the-warp",
                partial(_bad_timing, 4 / 3 * 150 * 0.025),
                "That is the work that the warp does on the slider. The motor's work is the work done "
                "against the warp, as in equation (21).",
            ),
            Slip(
                "constant-pull",
                partial(_bad_timing, -150 * 0.05),
                "The extra pull has its full size at only one angle, so it must be integrated.",
            ),
            Slip(
                "mean-over-angle",
                partial(_bad_timing, -75 * 0.05),
                "You have averaged the pull over the crank angle. Work needs its average over the distance.",
            ),
        ],
    ),
    Number(
        "compensator.swinging_arm",
        _swinging_arm,
        {"R23": "N", "R03": "N", "T": "N·m"},
        title="A roller on a swinging arm",
        hint={
            "R23": "This force lies along the rod. Find its size from the moments on the arm about O₂. "
            "Include the inertia force at S₃ and the inertia torque.",
            "R03": "Add the four forces on the arm, along x and along y.",
            "T": "The rod has no mass, so R₁₂ equals R₂₃. Take moments about O for the crank.",
        },
        slips=[
            Slip("no-inertia", partial(_swinging_arm, inertia=0), "The arm's inertia loads are missing."),
            Slip(
                "inertia-sign",
                partial(_swinging_arm, inertia=-1),
                "Each inertia load must be opposite to its acceleration.",
            ),
            Slip("no-inertia-torque", partial(_swinging_arm, couple=0), "The inertia torque is missing."),
            Slip(
                "inertia-torque-sign",
                partial(_swinging_arm, couple=-1),
                "The arm's inertia torque must be opposite to ε₃.",
            ),
            Slip(
                "no-normal-acceleration",
                partial(_swinging_arm, normal=0),
                "The centre of mass also has a normal acceleration, towards O₂.",
            ),
            Slip(
                "normal-outwards",
                partial(_swinging_arm, normal=-1),
                "The normal acceleration of S₃ points towards O₂, and the inertia force is opposite to the "
                "acceleration.",
            ),
            Slip(
                "no-tangential-acceleration",
                partial(_swinging_arm, tangential=0),
                "The inertia force's moment about O₂ is missing. Because ε₃ is not zero, S₃ has a tangential "
                "acceleration, so the line of the inertia force does not pass through O₂.",
            ),
            Slip(
                "no-moment-of-inertia-force",
                partial(_swinging_arm, in_moments=0),
                "The inertia force's moment about O₂ is missing. This force acts at S₃, and its line does "
                "not pass through O₂.",
            ),
            Slip(
                "inertia-about-the-pivot",
                partial(_swinging_arm, couple=1 + 5 * 0.075**2 / 0.012),
                "You have used the moment of inertia about O₂. With the inertia force at S₃, the inertia "
                "torque needs the moment of inertia about S₃.",
            ),
        ],
    ),
    Function(
        "compensator.heavy_crank",
        _heavy_crank,
        [
            (0.7, 20.0, 0.03, 180.0, -40.0, 3.0, 0.012),
            (2.4, 8.0, 0.08, -60.0, 95.0, 6.5, 0.05),
            (4.3, 62.8, 0.05, 540.0, 220.0, 1.4, 0.02),
        ],
        {"R01_x": "N", "R01_y": "N", "T": "N·m"},
        arguments={
            "phi": "rad",
            "omega": "rad/s",
            "l1": "m",
            "R12_x": "N",
            "R12_y": "N",
            "m1": "kg",
            "OS1": "m",
        },
        title="A crank that is not balanced",
        hint={
            "R01_x": "Three forces have x components: those of the frame and the rod, and the inertia force.",
            "R01_y": "Along y, the weight acts as well.",
            "T": "Take moments about O. Which of the new forces has an arm about O?",
        },
        slips=[
            Slip("no-weight", partial(_heavy_crank, weight=0), "The crank's weight is missing."),
            Slip(
                "rough-gravity", lambda *given: _heavy_crank(*given, g=10), "Take g as 9.81 m/s², and not 10."
            ),
            Slip("weight-upwards", partial(_heavy_crank, weight=-1), "The weight acts along −y."),
            Slip(
                "weight-upwards-in-forces",
                partial(_heavy_crank, weight=-1, moment=-1),
                "The weight has the wrong sign in your sum of the forces. The weight acts along −y.",
            ),
            Slip(
                "moment-of-weight-sign",
                partial(_heavy_crank, moment=-1),
                "The weight's moment about O has the wrong sign. Use equation (15), with the sign of each "
                "component.",
            ),
            Slip(
                "no-moment-of-weight",
                partial(_heavy_crank, moment=0),
                "The weight's moment about O is missing.",
            ),
            Slip("no-inertia", partial(_heavy_crank, outwards=0), "The crank's inertia force is missing."),
            Slip(
                "inertia-inwards",
                partial(_heavy_crank, outwards=-1),
                "The centre of mass accelerates towards O, so the inertia force points away from O.",
            ),
            Slip(
                "third-law",
                partial(_heavy_crank, third_law=-1),
                "You are given R₁₂, the force on the rod. The force on the crank is its opposite.",
            ),
        ],
    ),
    Number(
        "compensator.speed_range",
        _for_speeds,
        {"stiffness": "N/m", "force": "N"},
        title="One spring for a range of speeds",
        hint={
            "stiffness": "For a given spring, at which speeds of the range can the force be greatest?",
            "force": "The force is greatest at a dead centre, where the size of s is half the stroke.",
        },
        slips=[
            Slip(
                "mean-speed",
                partial(_for_speeds, tuned_for=600),
                "You have tuned the spring for the mean speed. The inertia force is proportional to the "
                "square of the speed, so the force is then larger at one end of the range than at the other.",
            ),
            Slip(
                "no-warp",
                partial(_for_speeds, of_warp=0),
                "The warp's pull changes with s too, so it has a term in the bracket that multiplies s.",
            ),
        ],
    ),
]
