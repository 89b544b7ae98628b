"""Exercises 1 to 5: sizing and checking a press with a perpendicular coupler."""

import math

from labkit.exercises import Function, Number, Slip
from labkit.lessons.press._exercises.presses import angles_at_b, least_transmission, lengths_of
from labkit.machines import press

_TOGGLES = [(0.15, 0.24, 0.9), (0.2, 0.16, 0.6), (0.08, 0.3, 1.2), (0.25, 0.31, 0.4)]
# l0 to l3. The short diagonal is the worse in the first and last, and the long one in the others.
_CRANK_ROCKERS = [
    (0.219, 0.068, 0.208, 0.168),
    (0.30, 0.08, 0.22, 0.19),
    (0.12, 0.03, 0.10, 0.06),
    (0.5, 0.2, 0.6, 0.45),
]
_TURN_TIME, _LONGER_BY = 60 / 45, 0.14


def _open_distance(l3: float, l4: float, alpha: float) -> float:
    return l3 * math.cos(alpha) + math.sqrt(l4**2 - (l3 * math.sin(alpha)) ** 2)


def _timing(working: float, turn: float = _TURN_TIME) -> dict[str, float]:
    return {
        "time_ratio": working / (turn - working),
        "overlap": math.tau * working / turn - math.pi,
    }


def _corrected() -> dict[str, float]:
    design = press.synthesize(stroke=0.160, time_ratio=1.2, swing=math.radians(55))
    return {"line": 4, **lengths_of(design, "crank", "coupler")}


def _measured_from_pivot() -> dict[str, float]:
    """Her lengths, if B″ is put l3 cos α to the right of B′."""
    swing, overlap = math.radians(55), math.pi * 0.2 / 2.2
    rocker = 0.160 / (2 * (1 - math.cos(swing)))
    stretched = rocker * math.cos(swing) / math.sin(overlap)
    folded = stretched * math.cos(overlap) - rocker * math.sin(swing)
    return {"crank": (stretched - folded) / 2, "coupler": (stretched + folded) / 2}


def _old_frame(across: float = 0.070, folded: float = 0.090, halve: int = 2) -> dict[str, float]:
    """`across` is how far B″ is to the right of O1: half the stroke."""
    swing = math.radians(48)
    up = folded + 0.140 / (2 * (1 - math.cos(swing))) * math.sin(swing)
    stretched, overlap = math.hypot(across, up), math.atan2(across, up)
    return {
        "crank": (stretched - folded) / halve,
        "coupler": (stretched + folded) / halve,
        "time_ratio": (math.pi + overlap) / (math.pi - overlap),
    }


_TIMING = _timing((_TURN_TIME + _LONGER_BY) / 2)

EXERCISES = [
    Function(
        "press.any_rod",
        lambda l3, l4, alpha: l3 + l4 - _open_distance(l3, l4, alpha),
        _TOGGLES,
        "m",
        arguments={"l3": "m", "l4": "m", "alpha": "rad"},
        positive=True,
        title="A rod of another length",
        hint="Find the ram's distance from O₂ when closed and when open. Both links reach the height of B″.",
        slips=[
            Slip(
                "same-angle",
                lambda l3, l4, alpha: (l3 + l4) * (1 - math.cos(alpha)),
                "You gave the rod the angle α. That is its angle only if it is as long as the rocker.",
            ),
            Slip(
                "equal-links",
                lambda l3, l4, alpha: 2 * l3 * (1 - math.cos(alpha)),
                "That is equation (3), which holds only if the rod is as long as the rocker.",
            ),
            Slip(
                "rocker-only",
                lambda l3, l4, alpha: l3 * (1 - math.cos(alpha)),
                "That is how far B moves along the ram's line. The rod tilts too, so the ram moves farther.",
            ),
            Slip(
                "open-distance",
                _open_distance,
                "That is the open ram's distance from O₂. The stroke is the change of that distance.",
                credit=0.5,
            ),
        ],
    ),
    Number(
        "press.timing",
        _TIMING,
        {"time_ratio": "", "overlap": "rad"},
        positive=True,
        title="A brief in seconds",
        hint={
            "time_ratio": "The two times add up to the time of one turn, and you know their difference.",
            "overlap": "Use equation (6), and do not round the time ratio first.",
        },
        slips=[
            Slip(
                "difference-twice",
                _timing(_TURN_TIME / 2 + _LONGER_BY),
                "You added the whole difference to half of the turn's time. Your two times then differ by "
                "twice as much as the customer asked.",
            ),
            Slip(
                "return-half-turn",
                _timing(_TURN_TIME / 2 + _LONGER_BY, _TURN_TIME + _LONGER_BY),
                "You gave the return stroke half of the turn's time. Your two times then add up to more "
                "than the time of one turn.",
            ),
            Slip(
                "inverse-k",
                _timing((_TURN_TIME - _LONGER_BY) / 2),
                "You divided the return's time by the working time. Equation (1) is the other way up.",
                credit=0.5,
            ),
            Slip(
                "inverse-k-only",
                {"time_ratio": 1 / _TIMING["time_ratio"]},
                "You divided the return's time by the working time. Equation (1) is the other way up.",
                credit=0.5,
            ),
            Slip(
                "turns-per-second",
                _timing((1 / _TURN_TIME + _LONGER_BY) / 2, 1 / _TURN_TIME),
                "You used 45/60 as the time of one turn. That is the number of turns in one second.",
            ),
            Slip(
                "share-of-turn",
                {"time_ratio": (1 + _LONGER_BY / _TURN_TIME) / 2},
                "You divided the working time by the time of a whole turn. Divide by the return's time.",
            ),
            Slip(
                "difference-of-arcs",
                {"overlap": 2 * _TIMING["overlap"]},
                "That is the difference between the two arcs of Figure 5. The overlap angle is the "
                "difference between one arc and half a turn.",
            ),
        ],
    ),
    Number(
        "press.mistake",
        _corrected,
        {"line": "", "crank": "m", "coupler": "m"},
        positive=True,
        title="Find the mistake",
        hint={
            "line": "Try each of her statements on the press of Example 3, whose points you know.",
            "crank": "Correct the wrong line, and then repeat every line after it.",
            "coupler": "You can check your result with the six steps of section 5.",
        },
        slips=[
            Slip(
                "overlap-blamed",
                {"line": 2},
                "That line is correct: the working stroke takes K parts of the turn out of K + 1.",
            ),
            Slip(
                "lean-blamed",
                {"line": 5},
                "That line reasons correctly, because O₁B′ is vertical. Check the numbers that it uses.",
            ),
            Slip(
                "her-lengths",
                {"crank": 0.08835, "coupler": 0.4796},
                "Those are her lengths. They change when the mistake is corrected.",
            ),
            Slip(
                "from-pivot",
                _measured_from_pivot,
                "You used l₃ cos α, which is the horizontal distance of B″ from O₂. You need its horizontal "
                "distance from B′.",
            ),
            Slip(
                "both-halved",
                {"crank": 0.08835 / 2, "coupler": 0.4796 / 2},
                "You halved her results. Line 6 subtracts a height that does not change, so repeat it.",
            ),
        ],
    ),
    Number(
        "press.old_frame",
        _old_frame,
        {"crank": "m", "coupler": "m", "time_ratio": ""},
        positive=True,
        title="A frame that already exists",
        hint={
            "crank": "The frame gives O₁B′. Find O₁B″ from the coordinates of its ends.",
            "coupler": "Once you have O₁B′ and O₁B″, use equation (11).",
            "time_ratio": "The overlap angle is the angle between O₁B″ and the vertical. Use equation (5).",
        },
        slips=[
            Slip(
                "whole-stroke",
                lambda: _old_frame(across=0.140),
                "You moved the pin B sideways by the ram's stroke. Compare the two motions in Figure 4.",
            ),
            Slip(
                "not-halved",
                lambda: _old_frame(halve=1),
                "The difference of the two sides is twice the crank, and their sum is twice the coupler.",
                credit=0.5,
            ),
            Slip(
                "crank-not-halved",
                lambda: {"crank": _old_frame(halve=1)["crank"]},
                "That is the difference of the two sides, which is twice the crank.",
                credit=0.5,
            ),
            Slip(
                "inverse-k",
                lambda: {"time_ratio": 1 / _old_frame()["time_ratio"]},
                "You divided the return's time by the working time. Equation (1) is the other way up.",
                credit=0.5,
            ),
            Slip(
                "overlap-for-k",
                lambda: {"time_ratio": math.pi - math.tau / (_old_frame()["time_ratio"] + 1)},
                "That is the overlap angle. Turn it into a time ratio with equation (5).",
                credit=0.5,
            ),
        ],
    ),
    # Older copies of the lesson set this too, so its feedback names no symbol and no equation's number.
    Function(
        "press.transmission",
        least_transmission,
        _CRANK_ROCKERS,
        "rad",
        arguments={"l0": "m", "l1": "m", "l2": "m", "l3": "m"},
        positive=True,
        title="The least transmission angle",
        hint="Find the angle at B for both diagonals. Make each angle acute, and take the smaller.",
        slips=[
            Slip(
                "obtuse",
                lambda *lengths: min(angles_at_b(*lengths)),
                "Your result is always the shortest diagonal's angle. The longest diagonal may give an "
                "obtuse angle. Make that angle acute, and compare it too.",
            ),
            Slip(
                "long-diagonal-only",
                lambda *lengths: math.pi - angles_at_b(*lengths)[1],
                "Your result is always the longest diagonal's angle. The shortest diagonal may be worse.",
            ),
            Slip(
                "greatest",
                lambda *lengths: max(angles_at_b(*lengths)),
                "That is the greatest angle at B. We want the least acute angle between the two links.",
            ),
        ],
    ),
]
