"""The problems. Their answers come from equilibrium here, and from virtual power in the solutions."""

from typing import Any

import numpy as np

from labkit.exercises import Function, Number, Slip
from labkit.lessons.lever._exercises.by_hand import cross
from labkit.lessons.lever._exercises.pusher import SIGN_OF_THE_SUM, lever, machine, solved
from labkit.lessons.lever.figures._givens import CRUSHER as _AT

_REAR, _FRONT = 0.100, 0.150  # m from D
_BILLET_COUPLE = -1200 * 0.040  # N·m about D


def _pads(normal: float, couple: float = _BILLET_COUPLE) -> dict[str, float]:
    front = (normal * _REAR - couple) / (_REAR + _FRONT)
    return {"N_rear": normal - front, "N_front": front}


def _normal(inertia: float = 1) -> float:
    return solved(lever().slide_normal("guide"), lambda term: inertia if term.kind == "inertia" else 1)


PADS = Number(
    "lever.pads",
    lambda: _pads(_normal()),
    "N",
    title="The forces on the pusher's two pads",
    hint={
        "N_rear": "Lift the rear pad at 1 m/s. The pusher turns clockwise. The rod turns about C.",
        "N_front": "Lift the front pad at 1 m/s. The pusher turns counter-clockwise. The rod turns about C.",
    },
    slips=[
        Slip(
            "resistance-at-d",
            lambda: _pads(_normal(), 0),
            "You applied the resistance at D. It acts below D, and the pusher turns in this virtual motion.",
        ),
        Slip(
            "resistance-above-d",
            lambda: _pads(_normal(), -_BILLET_COUPLE),
            "Check the sign of the resistance's moment about D. The force points left, and acts below D.",
        ),
        Slip(
            "no-inertia",
            lambda: _pads(_normal(inertia=0)),
            "The crank is held only in the virtual motion. The inertia loads of the real motion stay.",
        ),
        Slip(
            "pusher-alone",
            lambda: _pads(9.81 * float(machine().mass("pusher"))),
            "When D rises, the rod turns about C and moves D sideways too. The rod's loads have a power.",
        ),
    ],
)


def _crank_pin(points: Any, forces: Any, couple: float, direction: float) -> float:
    """The rod and the slider together: their forces along x, and their moments about B."""
    a, b, centre = np.asarray(points) @ [1, 1j]
    on_rod, on_slider = np.asarray(forces) @ [1, 1j]
    x = -(on_rod + on_slider).real
    y = -(cross(a - b, x) + cross(centre - b, on_rod) + couple) / (a - b).real
    return x * np.cos(direction) + y * np.sin(direction)


def _slider_cranks() -> list[tuple[Any, ...]]:
    rng = np.random.default_rng(42)
    return [
        (
            (rng.uniform(-0.06, 0.06, (3, 2)) + [(0, 0.05), (side * 0.4, 0), (side * 0.15, 0.02)]).round(3),
            rng.uniform(-600, 600, (2, 2)).round(),
            float(rng.uniform(-60, 60, 1).round()[0]),
            direction,
        )
        for side, direction in [(1, 0.7), (1, 2.2), (-1, -1.1), (1, -2.6), (-1, 1.4)]
    ]


CRANK_PIN = Function(
    "lever.crank_pin",
    _crank_pin,
    _slider_cranks,
    "N",
    arguments={"points": "m", "forces": "N", "couple": "N·m", "direction": "rad"},
    title="The crank pin of any slider-crank",
    hint="Move A at 1 m/s in the given direction, and choose the rod's ω so that B stays on its guide.",
    slips=[
        Slip(
            "no-couple",
            lambda points, forces, couple, direction: _crank_pin(points, forces, 0, direction),
            "The couple is missing. The rod turns in the virtual motion, so the couple has a power.",
        ),
        Slip("sign", lambda *given: -_crank_pin(*given), SIGN_OF_THE_SUM, credit=0.5),
        Slip(
            "no-slider",
            lambda points, forces, couple, direction: _crank_pin(
                points, forces * [[1], [0]], couple, direction
            ),
            "The force on the slider is missing. The slider moves along its guide in the virtual motion.",
        ),
        Slip(
            "centre-in-the-middle",
            lambda points, *loads: _crank_pin([*points[:2], points[:2].mean(axis=0)], *loads),
            "You took S2 as the middle of the rod. Use the third row of points.",
        ),
        Slip(
            "rod-translates",
            lambda points, forces, couple, direction: (
                -forces.sum(axis=0) @ [np.cos(direction), np.sin(direction)]
            ),
            "You gave every point the velocity of A. The slider must stay on its guide, so the rod turns.",
        ),
    ],
)


def _crusher(jaw_moment: float) -> dict[str, float]:
    """The rock has this moment about E. The toggles and the pitman are two-force members."""
    a, b, c, d, e = (_AT[name] for name in "ABCDE")
    on_jaw = -jaw_moment / cross(c - e, c - b) * (c - b)
    # At the pin B, the pitman and the rear toggle together supply the front toggle's force on the jaw.
    pitman = cross(on_jaw, b - d) / cross(a - b, b - d) * (a - b)
    return {"T": cross(a, pitman), "R_toggle": ((on_jaw - pitman) / (b - d)).real * abs(b - d)}


_ROCK = 200_000.0  # N, along x
_CRUSHING = _crusher(cross(_AT["J"] - _AT["E"], _ROCK))

CRUSHER = Number(
    "lever.crusher",
    _CRUSHING,
    {"T": "N·m", "R_toggle": "N"},
    title="The torque and the toggle's force of a jaw crusher",
    hint={
        "T": "Turn the crank at any speed, and find the images a, b, c and j in that order.",
        "R_toggle": "Hold the crank, so that a is at the pole. The image d is the velocity of D, turned.",
    },
    slips=[
        Slip(
            "kilonewtons",
            _crusher(cross(_AT["J"] - _AT["E"], _ROCK / 1000)),
            "This is 1000 times too small. The rock's force is in kilonewtons: change it to newtons.",
            credit=0.5,
        ),
        Slip(
            "balancing-force",
            _CRUSHING | {"T": _CRUSHING["T"] / abs(_AT["A"])},
            "You gave the balancing force at A, in newtons. Find the torque of that force about O.",
        ),
        Slip(
            "rock-at-c",
            _crusher(cross(_AT["C"] - _AT["E"], _ROCK)),
            "You moved the rock's force to the image c. It acts at J, so it goes to the image j.",
        ),
        Slip(
            "distance-to-the-image",
            _crusher(abs(_AT["J"] - _AT["E"]) * _ROCK),
            "You used the distance from the pole to j. The arm of a horizontal force is a vertical distance.",
        ),
    ],
)
