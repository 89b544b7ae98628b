"""Defects, the design of the tray, path generation, and cognates."""

import math

import numpy as np

from labkit._util.plane import to_complex
from labkit.errors import DesignError
from labkit.exercises import Choice, Design, Limit, Number, Slip
from labkit.lessons.synthesis._exercises import trays
from labkit.lessons.synthesis.figures._machines import MM, POSES
from labkit.linkage import Mechanism
from labkit.synthesis._four_bar import four_bar, least_transmission_angle, parts_of, places

_RATIO = 0.4 + 0.5j


def _feeder(mechanism: Mechanism) -> dict[str, float]:
    parts = parts_of(mechanism)
    if "P" not in mechanism.links[parts.coupler].points:
        raise DesignError("The coupler needs a point named P, which is the tip of the finger.")
    if not mechanism.reach.full_turn:
        raise DesignError("The crank cannot make a full turn.")
    turn = np.linspace(0, math.tau, 1441)
    curve = to_complex(mechanism.motion(turn).point("P").position) / MM
    o1, a, b, o2 = (place.item() / MM for place in places(mechanism, 0.0, parts[:4]))
    # From each point of the wanted line to the nearest of the curve's short chords.
    chords, offsets = np.diff(curve), np.linspace(0, 200, 101)[:, None] - curve[:-1]
    shares = np.clip((offsets * chords.conj()).real / np.maximum(abs(chords) ** 2, 1e-30), 0, 1)
    return {
        "greatest distance from the line to the path": abs(offsets - shares * chords).min(axis=1).max(),
        "height of the path": curve.imag.max(),
        "least transmission angle": math.degrees(least_transmission_angle(mechanism, turn)),
        "longest link": max(abs(a - o1), abs(b - a), abs(b - o2), abs(o2 - o1)),
        "height of the crank's pivot": o1.imag,
    }


def _model_feeder() -> Mechanism:
    at = {
        "O1": -178.74 + 399.85j,
        "A": -336.68 + 324.95j,
        "B": -32.68 + 379.26j,
        "O2": 86.33 + 698.88j,
        "P": 0.09j,
    }
    return four_bar("Feeder", {name: MM * place for name, place in at.items()})


def _cognate(scale: float) -> dict[str, float]:
    return {"at_O2": scale * 0.110, "coupler": scale * 0.070, "at_O3": scale * 0.040}


EXERCISES = [
    Choice(
        "synthesis.defects",
        {"a": "circuit", "b": "order", "c": "circuit", "d": "none", "e": "branch"},
        ["none", "branch", "circuit", "order"],
        title="Name the defect",
        spellings={"none": ["no defect"]}
        | {kind: [f"{kind} defect"] for kind in ("branch", "circuit", "order")},
        hint={
            "a": "Does this crank ever meet a dead position, at which the configuration could change?",
            "b": "Find the crank's limits. Which pose does the crank meet first after pose 1?",
            "c": "Find the crank's limits, for the shortest diagonal as well as for the longest.",
            "d": "Find whether the crank turns fully. The motor may turn either way.",
            "e": "Find the crank's limits. What can happen to the configuration at a limit?",
        },
    ),
    Design(
        "synthesis.tipper",
        {"A": (2,), "B": (2,)},
        lambda A, B: trays.simulate(POSES, A, B),
        trays.limits(longest=220, least_angle=60),
        title="A compact tipping tray",
        unit="m",
        example={"A": [0.120, -0.030], "B": [0.070, -0.070]},
    ),
    Design(
        "synthesis.feeder",
        "mechanism",
        _feeder,
        [
            Limit(
                "greatest distance from the line to the path",
                high=0.3,
                unit="mm",
                hint="The search knows only your points. Give it more of them along the line, and both ends.",
            ),
            Limit("height of the path", low=50, unit="mm", hint="Put a point on the way back, high enough."),
            Limit("least transmission angle", low=40, unit="°", hint="Give this limit to the search."),
            Limit("longest link", high=400, unit="mm", hint="Give this limit to the search, as `lengths`."),
            Limit("height of the crank's pivot", low=100, unit="mm", hint="Use `pivot_within`."),
        ],
        title="A longer and straighter push",
        example=_model_feeder,
    ),
    Number(
        "synthesis.cognate",
        _cognate(abs(1 - _RATIO)),
        "m",
        title="The second cognate",
        hint={
            "at_O2": "This link is one side of a parallelogram. The opposite side is BP.",
            "coupler": (
                "Write the vector from B to P as a multiple of the coupler. Multiply the loop by that factor."
            ),
            "at_O3": "All three links of a cognate are the given links multiplied by the same factor.",
        },
        slips=[
            Slip(
                "same-ratio",
                _cognate(abs(_RATIO)),
                "You used the ratio of AP to AB. Seen from O₂, the pin B takes the place of A.",
            ),
            Slip(
                "size-subtracted",
                _cognate(1 - abs(_RATIO)),
                "You subtracted the size of κ from 1. Subtract the complex numbers "
                "first, and then take the size.",
            ),
            Slip(
                "first-order",
                {"coupler": abs(1 - _RATIO) * 0.040, "at_O3": abs(1 - _RATIO) * 0.070},
                "Two lengths are exchanged. The new coupler carries P, and turns with the link O₂B.",
            ),
        ],
    ),
]
