"""Plane points between the library's complex numbers and its users' rows of (x, y)."""

import cmath
import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from labkit._util.numbers import Array

Points = NDArray[np.complexfloating]


def to_xy(points: ArrayLike) -> Array:
    return np.stack([np.real(np.asarray(points)), np.imag(np.asarray(points))], axis=-1)


def to_complex(rows: Array) -> Points:
    return rows[..., 0] + 1j * rows[..., 1]


def xy(point: complex) -> tuple[float, float]:
    """One point as a pair of plain numbers."""
    return float(point.real), float(point.imag)


def polar(size: float, degrees: float) -> complex:
    return cmath.rect(size, math.radians(degrees))


def cross_rows(a: Array, b: Array) -> Array:
    """The cross product of vectors given as rows of (x, y)."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
