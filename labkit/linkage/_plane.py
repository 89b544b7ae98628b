"""Plane vectors as complex numbers x + iy.

Multiplying by i turns a vector by +90°, and multiplying by the unit vector of θ turns it by θ.
"""

from typing import Any

import numpy as np

TURN = 2 * np.pi

# Any of these may be one number or an array over designs and crank angles; NumPy broadcasts them.
Vector = Any
Scalar = Any


def vector(x: Scalar, y: Scalar) -> Vector:
    """x + iy, at a third of the cost of writing it so."""
    result = np.empty(np.broadcast(x, y).shape, complex)
    result.real = x
    result.imag = y
    return result


def unit(angle: Scalar) -> Vector:
    return vector(np.cos(angle), np.sin(angle))


def dot(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).imag


def as_xy(z: np.ndarray) -> np.ndarray:
    """Complex (..., n) as read-only real (..., n, 2), with no copy."""
    return read_only(np.ascontiguousarray(z, complex)[..., None].view(float))


def read_only(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array


def degrees_text(angle: float) -> str:
    return f"{round(float(np.degrees(angle)), 2) + 0:g}°"


class Directions:
    """Two known directions a and b. `resolve` finds x and y in x·a + y·b = r, as a vector plan does."""

    def __init__(self, a: Vector, b: Vector) -> None:
        self._a, self._b = a.conjugate(), -b.conjugate()
        self._inverse = 1 / (self._a * b).imag

    def resolve(self, r: Vector) -> tuple[Scalar, Scalar]:
        return (self._b * r).imag * self._inverse, (self._a * r).imag * self._inverse
