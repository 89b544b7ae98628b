"""Checks of the numbers that a user hands to the take-up's classes."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from labkit.errors import DesignError

Array = NDArray[np.float64]

TURN = 2 * math.pi
# No part of a sewing machine is this long, so a larger number is millimetres taken for metres.
LONGEST = 2.0


def mm(length: float) -> str:
    return f"{round(length * 1000, 6):.4g} mm"


def degrees(angle: float) -> str:
    return f"{round(math.degrees(angle), 1):g}°"


def numbers(name: str, value: Any, shape: tuple[int, ...] | None = (), expected: str = "a number") -> Array:
    """`value` as finite floats of the given shape (None: any shape)."""
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "iuf" or shape not in (None, array.shape):
        raise DesignError(f"{name}: expected {expected}, got {value!r:.80}.")
    if not np.isfinite(array).all():
        raise DesignError(f"{name}: expected finite numbers, got {value!r:.80}.")
    return array.astype(float)


def coordinates(name: str, value: Any, shape: tuple[int, ...] = (), expected: str = "a number") -> Array:
    array = numbers(name, value, shape, expected)
    largest = np.abs(array).max()
    if largest > LONGEST:
        raise DesignError(
            f"{name}: {largest:g} m is too large for a sewing machine (the limit is {LONGEST:g} m). "
            f"Lengths are in metres: write {largest:g} mm as {largest / 1000:g}."
        )
    return array


def length(name: str, value: Any, *, zero_allowed: bool = False) -> float:
    result = float(coordinates(name, value))
    if result < 0 or (result == 0 and not zero_allowed):
        wanted = "zero or a positive length" if zero_allowed else "a positive length"
        raise DesignError(f"{name}: expected {wanted}, got {mm(result)}.")
    return result


def angle(name: str, value: Any) -> float:
    result = float(numbers(name, value))
    if abs(result) > TURN + 1e-9:
        raise DesignError(
            f"{name}: {result:g} rad is more than a whole turn. Angles are in radians: "
            f"write {result:g}° as np.radians({result:g})."
        )
    return result
