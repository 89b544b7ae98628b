"""Plane vectors as complex numbers x + iy.

Multiplying by i turns a vector by +90°, and multiplying by the unit vector of θ turns it by θ.
"""

from typing import TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from labkit._util.numbers import Array as Array

TURN = 2 * np.pi

ComplexArray: TypeAlias = NDArray[np.complex128]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

# One number, or an array over designs and crank angles; NumPy broadcasts them.
Scalar: TypeAlias = float | Array
Vector: TypeAlias = complex | ComplexArray

_AnyArray = TypeVar("_AnyArray", bound=np.ndarray)


def vector(x: Scalar, y: Scalar) -> ComplexArray:
    """x + iy, with no temporary arrays."""
    result = np.empty(np.broadcast(x, y).shape, complex)
    result.real = x
    result.imag = y
    return result


def unit(angle: Scalar) -> ComplexArray:
    """cos + i sin, by the half-angle formulas: one tangent costs a third of a sine and a cosine."""
    t = np.tan(0.5 * angle)
    scale = 2 / (1 + t * t)
    result = np.empty(t.shape, complex)
    np.subtract(scale, 1, out=result.real)
    np.multiply(scale, t, out=result.imag)
    return result


def magnitude(value: Scalar | Vector) -> Scalar:
    """`abs`, whose type a checker cannot work out for "a number or an array"."""
    return cast("Scalar", abs(value))


def direction(z: Vector) -> Vector:
    """The unit vector along `z`."""
    return scaled(z, 1 / magnitude(z))


def scaled(z: Vector, factor: Scalar) -> Vector:
    """A product whose type a checker cannot work out."""
    return cast("Vector", z * factor)


def dot(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Scalar:
    return (a.conjugate() * b).imag


def resolve(r: Vector, a: Vector, b: Vector) -> tuple[Scalar, Scalar]:
    """x and y in x·a + y·b = r: a known vector resolved along two known directions, as in a polygon."""
    a_conjugate = a.conjugate()
    a_cross_b = (a_conjugate * b).imag
    return -cross(b, r) / a_cross_b, (a_conjugate * r).imag / a_cross_b


def coriolis(omega: Scalar, speed: Scalar, direction: Vector) -> Vector:
    """2 ω × v: the Coriolis acceleration of a point that slides at `speed` on a link that turns at ω."""
    return 2j * omega * speed * direction


def as_xy(z: Vector) -> Array:
    """Complex (..., n) as read-only real (..., n, 2), with no copy."""
    return read_only(np.asarray(z, complex)[..., None].view(float))


def read_only(array: _AnyArray) -> _AnyArray:
    array.setflags(write=False)
    return array


def degrees_text(angle: Scalar) -> str:
    return f"{round(float(np.degrees(angle)), 2) + 0:g}°"
