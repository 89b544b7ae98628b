"""The problems at the end of the lesson."""

import math
from functools import cache

import numpy as np

from labkit.exercises import Design, Limit, Number, Slip
from labkit.lessons.press._exercises.presses import (
    angles_at_b,
    example,
    least_transmission,
    lengths_of,
    ram_at,
    simulate,
)
from labkit.machines import press

_FOUR_LENGTHS = ["ground", "crank", "coupler", "rocker"]
_TORQUE_PER_FORCE = 1400 / 30e3
_TOO_SHORT = 0.002


def _overhead_lengths() -> tuple[float, float, float, float]:
    """l0 to l3. The open pin B is half the stroke from the vertical through O1."""
    rocker, overlap = example().rocker, example().overlap
    folded = 0.060 / math.sin(overlap)
    stretched = folded * math.cos(overlap) + rocker * math.sin(example().measured.swing)
    return math.hypot(rocker, stretched), (stretched - folded) / 2, (stretched + folded) / 2, rocker


def _overhead_by_equation_12() -> dict[str, float]:
    _, crank, coupler, rocker = _overhead_lengths()
    return {"gamma_min": least_transmission(math.hypot(rocker, coupler - crank), crank, coupler, rocker)}


def _overhead() -> dict[str, float]:
    lengths = _overhead_lengths()
    return {"crank": lengths[1], "coupler": lengths[2], "gamma_min": least_transmission(*lengths)}


@cache
def _first_slip(start: float, way: int) -> dict[str, float]:
    """Where the torque first reaches the clutch's, going back from `start` (`way` -1) or on from it (1)."""
    phi = start + way * np.radians(np.arange(0, 120, 0.1))
    slope = np.abs(example().mechanism.motion(phi, omega=1).point("C").velocity[:, 0])
    rising = slice(int(np.argmax(slope > _TORQUE_PER_FORCE)) + 1)
    found = float(np.interp(_TORQUE_PER_FORCE, slope[rising], phi[rising]))
    return {"s": ram_at(found)[0], "phi": found}


def _deepest() -> dict[str, float]:
    return _first_slip(example().closed_angle, -1)


def _deepest_by_dwell_formula() -> dict[str, float]:
    design = example()
    factor = (design.crank * (1 - design.crank / design.coupler)) ** 2 / (4 * design.rocker)
    to_turn = (_TORQUE_PER_FORCE / (4 * factor)) ** (1 / 3)
    return {"s": factor * to_turn**4, "phi": design.closed_angle - to_turn}


def _short_coupler(share: float = 1.0) -> dict[str, float]:
    design = example()
    crank, rocker, ground, closed = design.crank, design.rocker, design.ground, design.coupler - design.crank
    at_o1 = math.acos((crank**2 + closed**2 - (design.coupler - _TOO_SHORT) ** 2) / (2 * crank * closed))
    at_o2 = math.acos((ground**2 + rocker**2 - (closed - _TOO_SHORT) ** 2) / (2 * ground * rocker))
    below = math.atan2(closed, rocker) - at_o2
    return {
        "angle_between": share * 2 * (math.pi - at_o1),
        "moves_back": share * 2 * rocker * (1 - math.cos(below)),
    }


EXERCISES = [
    Number(
        "press.overhead",
        _overhead,
        {"crank": "m", "coupler": "m", "gamma_min": "rad"},
        positive=True,
        title="The crank above the toggle",
        hint={
            "crank": "At the closed position of B, find the angle between the chord and the vertical.",
            "coupler": "The longer side, l₂ + l₁, now goes to the closed position of B.",
            "gamma_min": "Find l₀ from the closed position. Then examine both diagonals, as in Example 5.",
        },
        slips=[
            Slip(
                "same-triangle",
                lambda: lengths_of(example(), "crank", "coupler"),
                "Those lengths are for the crank below the toggle. This triangle has other angles.",
            ),
            Slip(
                "folded-frame",
                _overhead_by_equation_12,
                "You found l₀ from equation (12), which is for a crank and a coupler that are folded when "
                "the press is closed. Look at the closed press in Figure 18.",
            ),
            Slip(
                "short-diagonal",
                lambda: {"gamma_min": math.pi / 2 - abs(math.pi / 2 - angles_at_b(*_overhead_lengths())[0])},
                "That is the angle with the shortest diagonal. Examine the longest diagonal too.",
            ),
            Slip(
                "obtuse",
                lambda: {"gamma_min": angles_at_b(*_overhead_lengths())[1]},
                "That angle is obtuse. The transmission angle is the acute angle between the same lines.",
                credit=0.5,
            ),
            Slip(
                "open-position",
                lambda: {"gamma_min": math.pi / 2 - example().measured.swing - example().overlap},
                "That is the angle when the press is open. It is smaller still at another crank angle.",
            ),
        ],
    ),
    Design(
        "press.quick",
        _FOUR_LENGTHS,
        simulate,
        [
            Limit.near(
                "stroke",
                90,
                1,
                "mm",
                "The rocker and its swing decide it. A wrong frame length changes the swing, so check "
                "that you used equation (20).",
                essential=True,
            ),
            # The slacks cover lengths that are rounded to 0.1 mm, as the widget shows them.
            Limit("time ratio", low=1.4, hint="A greater time ratio needs a smaller circle.", slack=0.003),
            Limit(
                "least transmission angle",
                low=35,
                unit="°",
                hint="Try other points of the circle. Keep the swing near the least that the rocker allows.",
                slack=0.15,
            ),
            Limit("rocker", high=180, unit="mm", hint="A greater swing needs a shorter rocker."),
        ],
        unit="m",
        title="A very quick return",
        example=lambda: lengths_of(
            press.synthesize(
                stroke=0.09, time_ratio=1.4, swing=math.radians(42), psi_closed=math.radians(66)
            ),
            *_FOUR_LENGTHS,
        ),
    ),
    Number(
        "press.clutch",
        _deepest,
        {"s": "m", "phi": "rad"},
        rtol=0.01,
        atol={"phi": 0.025},  # a direction's rtol is a share of one radian, and the question promises 1%
        wrap=["phi"],
        positive=["s"],
        title="The deepest cup",
        hint={
            "s": "Equation (28) gives the greatest ds/dφ that the clutch allows. Find where the ram has it.",
            "phi": "The working stroke ends at 270°. Go backwards from there until the torque is too great.",
        },
        slips=[
            Slip(
                "dwell-formula",
                _deepest_by_dwell_formula,
                "Equation (31) is not accurate so far from closing. Use the simulation instead.",
                credit=0.5,
            ),
            Slip(
                "return-stroke",
                lambda: _first_slip(example().closed_angle, 1),
                "That position is on the return stroke. The working stroke comes before 270°.",
            ),
            Slip(
                "near-opening",
                lambda: _first_slip(example().open_angle, 1),
                "The torque equals the clutch's limit there, but it is greater as the press goes on closing. "
                "It must stay below the limit from the first touch until the press is closed.",
                credit=0.5,
            ),
            Slip(
                "angle-left",
                lambda: {"phi": example().closed_angle - _deepest()["phi"]},
                "That is the angle that the crank has still to turn. Measure φ from the x direction.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "press.short_coupler",
        _short_coupler,
        {"angle_between": "rad", "moves_back": "m"},
        rtol=0.02,
        positive=True,
        title="A coupler that is too short",
        hint={
            "angle_between": "At each closing, B is at B′. Solve the triangle O₁AB′ with the short coupler.",
            "moves_back": "Find how far below the ram's line B goes. Equation (30) holds below the line too.",
        },
        slips=[
            Slip(
                "one-side",
                lambda: {"angle_between": _short_coupler(0.5)["angle_between"]},
                "That is the angle from one closing to the folded position. The other closing comes later.",
                credit=0.5,
            ),
            Slip(
                "one-link",
                lambda: {"moves_back": _short_coupler(0.5)["moves_back"]},
                "That is how far B moves along the ram's line. The rod tilts too, so the ram moves farther.",
                credit=0.5,
            ),
            Slip(
                "height-of-b",
                {"moves_back": _TOO_SHORT},
                "That is how far B goes below the ram's line. Near a toggle position the ram moves far less.",
            ),
        ],
    ),
]
