"""The outlines of the symbols, in typographic points. Figures and the widget both draw from this table."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

BLOCK_HALF_HEIGHT = 6.5


class Stroke(NamedTuple):
    points: list[list[float]]
    fill: str  # "none" for an open stroke; "paper" or "colour" for a closed one
    width: float


def _stroke(points: ArrayLike, fill: str = "none", width: float = 1.2) -> Stroke:
    return Stroke(np.round(np.asarray(points, dtype=float), 2).tolist(), fill, width)


def _arc(radius: float, start_deg: float = 0, end_deg: float = 360) -> np.ndarray:
    angles = np.radians(np.linspace(start_deg, end_deg, 19))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _quadrant(start_deg: float) -> Stroke:
    return _stroke([(0, 0), *_arc(4, start_deg, start_deg + 90)[::3]], "colour", 0.3)


def _turning_arrow(sense: int) -> list[Stroke]:
    head = [_arc(17, 150, 150)[0], _arc(13.8, 122, 122)[0], _arc(20.2, 126, 126)[0]]
    mirror = np.array([sense, 1])
    return [_stroke(_arc(17, -40, 128) * mirror, width=1.6), _stroke(head * mirror, "colour", 0.5)]


_HATCHES = [_stroke([(x, -13), (x - 4.5, -17.5)], width=0.7) for x in np.linspace(-9, 12, 6)]
_H = BLOCK_HALF_HEIGHT

GLYPHS: dict[str, list[Stroke]] = {
    "pin": [_stroke(_arc(3.4), "paper")],
    "dot": [_stroke(_arc(2), "colour", 0.5)],
    "pivot": [_stroke([(0, 0), (-7, -13), (7, -13)], "paper"), _stroke([(-12, -13), (12, -13)]), *_HATCHES],
    "slider": [_stroke([(-12, -_H), (12, -_H), (12, _H), (-12, _H)], "paper", 1.8)],
    "centre": [_stroke(_arc(4), "paper", 0.9), _quadrant(0), _quadrant(180)],
    "ccw": _turning_arrow(1),
    "cw": _turning_arrow(-1),
}
