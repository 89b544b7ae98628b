"""Puts the rows of a load table in order, ready to interpolate."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from labkit.errors import TableError
from labkit.linkage._model.plane import TURN

_ROUNDING = 0.005  # rad: a turn is often written as 6.28
_WIDEST_GAP = TURN / 4 + _ROUNDING


class Curve(NamedTuple):
    x: np.ndarray  # never falling
    values: np.ndarray

    def at(self, x: np.ndarray) -> np.ndarray:
        return np.interp(x, self.x, self.values)


def _rising(x: np.ndarray, values: np.ndarray, row: Callable[[int], str], first: int = 0) -> Curve:
    """The rows, which must run one way, with x rising. `row` names a row for a message."""
    steps = np.diff(x)
    way = np.sign(np.sign(steps).sum()) or np.sign(x[-1] - x[0]) or 1
    if (steps * way < 0).any():
        index = int(np.argmax(steps * way < 0)) + 1
        raise TableError(f"{row(first + index)}: {x[index]:g} is out of order, after {x[index - 1]:g}.")
    if not steps.any():
        raise TableError(f"{row(first)}: every row is at {x[0]:g}.")
    return Curve(x[:: int(way)], values[:: int(way)])


def angle_curve(x: np.ndarray, unit: float, values: np.ndarray, row: Callable[[int], str]) -> Curve:
    """The rows against rising radians; `unit` is the size of one unit of x."""
    turn = TURN / unit
    unwrapped, steps = np.unwrap(x, period=turn), np.abs(np.diff(x))
    passes_zero = (np.diff(x) > 0).any() and (np.diff(x) < 0).any() and (steps > turn / 2).sum() == 1
    if passes_zero and np.abs(np.diff(unwrapped)).max() <= 2 * np.sort(steps)[-2]:  # as in 300, 330, 0, 30
        x = unwrapped
    curve = _rising(x, values, row)
    return Curve(curve.x * unit, curve.values)


def over_turns(curve: Curve, turns: int, place: str, *, must_cover: bool) -> Curve:
    """A curve against the angle, for a cycle of so many turns.

    If it `must_cover` them, it is joined up across a gap no wider than those between its rows.
    """
    gap = turns * TURN - (curve.x[-1] - curve.x[0])
    rows = f"{math.degrees(curve.x[0]):g}° to {math.degrees(curve.x[-1]):g}°"
    if gap < -_ROUNDING:
        cycle = "one turn" if turns == 1 else f"{turns} turns"
        needed = math.ceil((curve.x[-1] - curve.x[0] - _ROUNDING) / TURN)
        raise TableError(
            f"{place}: the angles run from {rows}, which is more than {cycle}. "
            f"If the load repeats every {needed} turns, set turns = {needed} in [driver], with format = 2."
        )
    if not must_cover or gap <= 0:
        return curve
    if gap > min(np.diff(curve.x).max() + _ROUNDING, _WIDEST_GAP):
        rest = "the turn" if turns == 1 else f"the {turns} turns of driver.turns"
        raise TableError(f"{place} covers only {rows}. For no load in the rest of {rest}, set outside = 0.")
    return Curve(np.append(curve.x, curve.x[0] + turns * TURN), np.append(curve.values, curve.values[0]))


def travel_curves(x: np.ndarray, values: np.ndarray, row: Callable[[int], str]) -> tuple[Curve, Curve]:
    """The curves for rising and for falling travel: the same one, unless the rows run out and back."""
    distance = np.abs(x - x[0])
    farthest = np.flatnonzero(distance == distance.max())
    if distance[-1] >= distance.max() / 2:
        curve = _rising(x, values, row)
        return curve, curve
    out = _rising(x[: farthest[0] + 1], values[: farthest[0] + 1], row)
    back = _rising(x[farthest[-1] :], values[farthest[-1] :], row, int(farthest[-1]))
    return (out, back) if x[farthest[0]] > x[0] else (back, out)
