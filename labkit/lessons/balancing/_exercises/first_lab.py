"""Rotors, and the full balance of a slider-crank."""

import cmath
import functools
import math

from labkit import balancing
from labkit.exercises import Function, Number, Slip
from labkit.lessons.balancing._marking import direction

_WANTED = 0.0012 / 0.150  # kg, at 100°


def _clips(first: float, second: float) -> dict[str, float]:
    return {"blade_2": _WANTED * first, "blade_3": _WANTED * second}


def _sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def _overhung(z: float = -0.1, sign: int = 1) -> dict[str, float]:
    left, right = balancing.two_plane([0.003j * sign, 0.005 * sign], [z, 0.2], (0, 0.5))
    return {
        "m_left": abs(left) / 0.06,
        "phi_left": direction(left),
        "m_right": abs(right) / 0.06,
        "phi_right": direction(right),
    }


def _left_on(
    v0: float, phase0: float, v1: float, phase1: float, m_trial: float, phi_trial: float, slip: str = ""
) -> tuple[float, float]:
    if slip == "degrees":
        phase0, phase1, phi_trial = map(math.radians, (phase0, phase1, phi_trial))
    before, after = cmath.rect(v0, phase0), cmath.rect(v1, phase1)
    trial = cmath.rect(m_trial, 0 if slip == "angle" else phi_trial)
    change = after if slip == "no-difference" else after - before
    added = -(before if slip in ("removed", "no-difference") else after) / change * trial
    return abs(added), direction(added)


def _full(carried: float = 1, own: float = 0.02, centre: float = 0.06) -> dict[str, float]:
    rod = (1.5 * centre + 1.2 * 0.2) / 0.08
    return {"on_rod": rod, "on_crank": (own + (2.7 + carried * rod) * 0.05) / 0.075}


EXERCISES = [
    Number(
        "balancing.clips",
        _clips(_sin(44) / _sin(72), _sin(28) / _sin(72)),
        "kg",
        title="Only on the blades",
        positive=True,
        hint={
            "blade_2": "The two clips' unbalances, added as vectors, must be opposite to the fan's.",
            "blade_3": "Write one equation for the x components and one for the y components.",
        },
        slips=[
            Slip(
                "projected",
                _clips(_sin(90 - 28), _sin(90 - 44)),
                "You projected the correction onto each blade. That works only for perpendicular directions.",
            ),
            Slip(
                "halved",
                _clips(0.5, 0.5),
                "You put half of the mass on each blade. The clips point in different directions, "
                "so they add as vectors.",
            ),
            Slip(
                "by-angle",
                _clips(44 / 72, 28 / 72),
                "You shared the mass in proportion to the angles. The clips add as vectors.",
            ),
        ],
    ),
    Number(
        "balancing.overhung",
        _overhung,
        {"m_left": "kg", "phi_left": "rad", "m_right": "kg", "phi_right": "rad"},
        title="Check a colleague's calculation",
        wrap=["phi_left", "phi_right"],
        hint={
            "m_left": "Equation (8) needs your own correction in the right plane. Divide by the radius.",
            "phi_left": "Use equation (8). Then find the angle from both components, with their signs.",
            "m_right": "Look at the sign of each factor in equation (7). Divide the size by the radius.",
            "phi_right": "Sketch the shaft from the side, and take moments about the left plane.",
        },
        slips=[
            Slip(
                "distance",
                lambda: _overhung(z=0.1),
                "That is the colleague's result. On which side of the left plane is the pulley?",
            ),
            Slip(
                "line-2-kept",
                lambda: _overhung() | {key: _overhung(z=0.1)[key] for key in ("m_left", "phi_left")},
                "That is still the result of line 2. Line 2 uses line 1, so it must be calculated again.",
            ),
        ],
    ),
    Function(
        "balancing.trial_left_on",
        _left_on,
        [(6.0, 0.7, 4.0, 2.1, 0.02, 0.5), (3.2, 4.0, 5.1, 3.1, 0.015, 2.0), (8.5, 2.4, 3.9, 1.5, 0.04, 4.4)],
        {"mass": "kg", "phi": "rad"},
        title="The trial mass is welded on",
        arguments={
            "v0": "mm/s",
            "phase0": "rad",
            "v1": "mm/s",
            "phase1": "rad",
            "m_trial": "kg",
            "phi_trial": "rad",
        },
        wrap=["phi"],
        hint={
            "mass": "Find the influence coefficient first. Which reading must the new mass cancel?",
            "phi": "Keep every quantity complex until the end, and then use np.angle.",
        },
        slips=[
            Slip(label, functools.partial(_left_on, slip=label), message)
            for label, message in (
                ("removed", "That is the correction for a rotor whose trial mass has been taken off."),
                ("degrees", "The angles are given in radians, but you used them as degrees, as polar does."),
                ("angle", "You took the trial mass to be at the mark. It is at the angle phi_trial."),
                (
                    "no-difference",
                    "The trial mass's effect is the change in the reading, not the new reading.",
                ),
            )
        ],
    ),
    Number(
        "balancing.pump",
        _full(),
        "kg",
        title="A pump with no shaking force",
        positive=True,
        hint={
            "on_rod": "Share the rod's mass between A and B. Then take moments of mass about A.",
            "on_crank": "List every mass that the crank carries, with its distance from O.",
        },
        slips=[
            Slip("not-carried", _full(carried=0), "The crank must also balance the rod's counterweight."),
            Slip("bare-crank", _full(own=0), "You left out the crank's own unbalance."),
            Slip("crank-helps", _full(own=-0.02), "The crank's centre of mass is on the same side as A."),
            Slip("mid-rod", _full(centre=0.1), "This rod's centre of mass is not at its middle."),
            Slip("shares", _full(centre=0.14), "The pin nearer to the centre of mass gets the larger share."),
        ],
    ),
]
