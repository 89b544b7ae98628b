"""Function generation by Freudenstein's equation, with three precision points."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from labkit._plotting import view
from labkit._util.numbers import Array
from labkit.errors import DesignError
from labkit.linkage import Mechanism
from labkit.linkage._model.comparison import ComparedByValue

from ._four_bar import (
    change_point_defects,
    check,
    four_bar,
    least_transmission_angle,
    lengths_text,
    other_configuration,
    reach_of,
    summary,
)

if TYPE_CHECKING:
    from labkit.views import Figure

_SAMPLES = 401


def chebyshev_points(low: float, high: float) -> Array:
    """Three precision points with Chebyshev's spacing, which shares the error evenly over a range."""
    return (low + high) / 2 - (high - low) / 2 * np.cos((np.arange(3) + 0.5) * np.pi / 3)


@dataclass(frozen=True, eq=False, repr=False)
class FunctionGenerator(ComparedByValue):
    """A four-bar whose rocker's angle is a function of its crank's. `function_generator` makes it.

    Attributes
    ----------
    crank, coupler, rocker, ground : float
        The lengths, all positive, in the unit of `ground`.
    constants : ndarray, shape (3,)
        Freudenstein's K₁, K₂ and K₃. A negative K₁ or K₂ means that the crank or the rocker points the
        opposite way to its angle.
    mechanism : Mechanism
        Its links are "crank", "coupler" and "rocker", and its pins O1, A, B and O2. The angles of its
        crank and rocker are the input and the output. It starts at the first precision point.
    precision_points : ndarray, shape (3,)
        The values of x at which the design is exact.
    x, crank_angles, errors : ndarray, shape (n,)
        The part of the range that the crank reaches; the crank's angle there; and the rocker's angle less the
        wanted one, rad.
    worst_error : float
        The greatest size of the error, rad. It is infinite if the crank cannot cover the range.
    least_transmission_angle : float
        Over the range, rad.
    defects : list of str
        What is wrong, in plain sentences. It is empty for a sound design.
    """

    crank: float
    coupler: float
    rocker: float
    ground: float
    constants: Array
    mechanism: Mechanism
    precision_points: Array
    x: Array
    crank_angles: Array
    errors: Array
    worst_error: float
    least_transmission_angle: float
    defects: list[str]

    def plot(self) -> Figure:
        """Draw the four-bar at its precision points, beside its error over the range.

        Returns
        -------
        Figure
            It shows itself in a notebook.
        """
        return view("_synthesis", "plot_function")(self)

    def __repr__(self) -> str:
        lines = [f"A function generator: {lengths_text(self.mechanism)}"]
        if math.isfinite(self.worst_error):
            lines.append(f"Worst error of the rocker's angle: {math.degrees(self.worst_error):.4g}°")
            lines.append(f"Least transmission angle: {math.degrees(self.least_transmission_angle):.1f}°")
        return summary(lines, self.defects)


def function_generator(
    function: Callable[[float], float],
    x: tuple[float, float],
    crank: tuple[float, float],
    rocker: tuple[float, float],
    ground: float = 1.0,
    *,
    points: ArrayLike | None = None,
) -> FunctionGenerator:
    """Design a four-bar whose crank's angle stands for x, and whose rocker's angle stands for y = f(x).

    The crank's pivot is the origin, and the rocker's is on the +x axis.

    Parameters
    ----------
    function : callable
        Gives y for one number x.
    x : (float, float)
        The ends of the range of x.
    crank, rocker : (float, float)
        The link's angles at those two ends, rad. Between them, the angles are linear in x and in y.
    ground : float, default 1
        The distance between the fixed pivots, m. It only sets the size.
    points : array_like of shape (3,), optional
        The values of x at which the design is to be exact. By default, Chebyshev's.

    Returns
    -------
    FunctionGenerator
        The lengths, the mechanism, its error and its defects.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit import synthesis
    >>> made = synthesis.function_generator(
    ...     lambda x: x**1.5, x=(1, 4), crank=np.radians([30, 120]), rocker=np.radians([90, 180])
    ... )
    >>> round(made.coupler, 4), round(float(np.degrees(made.worst_error)), 2), made.defects
    (2.8102, 0.83, [])
    """
    ends, inputs, outputs = (
        _range("x", x),
        _range("crank", crank, math.tau),
        _range("rocker", rocker, math.tau),
    )
    ground = check.positive("ground", ground)
    exact = (
        chebyshev_points(*ends)
        if points is None
        else check.array("points", points, "three values of x", (3,))
    )
    if len(set(exact)) < 3 or not ends.min() <= exact.min() <= exact.max() <= ends.max():
        raise check.unexpected("points", "three different values within the range of x", points)
    samples = np.r_[exact, np.linspace(ends[0], ends[1], _SAMPLES)]
    y = _values(function, samples)
    if abs(y[-1] - y[3]) <= 1e-12 * abs(y).max():
        raise DesignError(
            "The function has the same value at both ends of the range, so the rocker has no scale."
        )
    phi = inputs[0] + (samples - ends[0]) / (ends[1] - ends[0]) * (inputs[1] - inputs[0])
    psi = outputs[0] + (y - y[3]) / (y[-1] - y[3]) * (outputs[1] - outputs[0])

    # K₁ cos ψ − K₂ cos φ + K₃ = cos(φ − ψ) at each precision point.
    matrix = np.column_stack([np.cos(psi[:3]), -np.cos(phi[:3]), np.ones(3)])
    constants = np.linalg.lstsq(matrix, np.cos(phi[:3] - psi[:3]), rcond=None)[0]
    if np.linalg.cond(matrix) > 1e10 or abs(constants[:2]).min() < 1e-6:
        raise DesignError(
            "These angles fix no four-bar of finite size. Change where the crank or the rocker starts."
        )
    a, b = (
        ground / constants[0] * cmath.exp(1j * phi[0]),
        ground + ground / constants[1] * cmath.exp(1j * psi[0]),
    )
    at = {"O1": 0j, "A": a, "B": b, "O2": ground + 0j}
    mechanism = four_bar(
        "Function generator", at, {"crank": phi[0], "rocker": psi[0]}, clockwise=inputs[1] < inputs[0]
    )

    low, high = reach_of(mechanism) or (math.inf, -math.inf)
    reached, errors, defects = (low < phi) & (phi < high), np.zeros_like(phi), []
    if reached.any():
        turned = mechanism.motion(phi[reached]).link("rocker").angle - psi[reached]
        errors[reached] = np.angle(np.exp(1j * turned))
        defects = change_point_defects(mechanism, phi)
    if not reached.all():
        limits = (
            f": it is limited to {math.degrees(low):.1f}° to {math.degrees(high):.1f}°" if low < high else ""
        )
        defects.append(f"The crank meets a dead position, and cannot cover its whole range{limits}.")
    for number in np.flatnonzero(abs(errors[:3]) > 1e-6):
        defects.append(
            f"Precision point {number + 1} is {other_configuration(math.isinf(low))}. The rocker misses "
            f"it by {abs(math.degrees(errors[number])):.3g}°."
        )
    shown = reached & (np.arange(len(phi)) >= 3)
    return FunctionGenerator(
        float(abs(a)),
        float(abs(b - a)),
        float(abs(b - ground)),
        ground,
        constants,
        mechanism,
        exact,
        samples[shown],
        phi[shown],
        errors[shown],
        worst_error=float(abs(errors).max()) if reached.all() else math.inf,
        least_transmission_angle=least_transmission_angle(mechanism, phi),
        defects=defects,
    )


def _range(place: str, given: object, most: float = math.inf) -> Array:
    ends = check.array(place, given, "its two ends", (2,))
    if ends[0] == ends[1] or np.ptp(ends) > most or abs(ends).max() > 2 * most:
        raise check.unexpected(
            place, "two different ends" + ", in radians and within a turn" * (most < math.inf), given
        )
    return ends


def _values(function: Callable[[float], float], samples: Array) -> Array:
    if not callable(function):
        raise check.unexpected("function", "a function of x", function)
    values = []
    for x in samples.tolist():
        try:
            with np.errstate(all="ignore"):
                values.append(check.number(f"function at x = {x:g}", function(x)))
        except (ArithmeticError, ValueError) as error:
            if isinstance(error, DesignError):
                raise
            raise DesignError(f"function at x = {x:g}: {error}") from None
    return np.array(values)
