"""Linear equations at many positions at once.

A group's equations are mostly zeros, and LAPACK would take them in full, one position at a time. Here each
step of the elimination is one operation on all the positions, and the zeros are left out.

The positions cannot each choose their own pivot, so the steps are of two kinds that need no choice. A pin's
equations have factors of ±1 everywhere, and are substituted into the others, as by hand. Those that are left
are combined two at a time by Givens rotations, which are stable whatever the factors are.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from .plane import Array, Scalar

Row: TypeAlias = dict[int, Scalar]  # an equation's factors, by the number of the unknown; the rest are zero
_Pivot: TypeAlias = tuple[int, Scalar, Row]  # an unknown, its factor, and the rest of the equation for it

_RIGHT = -1  # where a row keeps its right-hand side


def zero_columns(shape: tuple[int, ...], count: int) -> Array:
    """Zeros (*shape, count), with each `[..., n]` in one piece of memory: far quicker to fill and to read."""
    return np.zeros((count, *shape)).transpose(*range(1, len(shape) + 1), 0)


def as_matrices(rows: Sequence[Row], columns: int, shape: tuple[int, ...]) -> Array:
    """The rows in full, (*shape, rows, columns)."""
    matrices = np.zeros((*shape, len(rows), columns))
    for n, row in enumerate(rows):
        for column, factor in row.items():
            matrices[..., n, column] = factor
    return matrices


@np.errstate(all="ignore")
def solve_rows(rows: Sequence[Row], right: Array) -> Array:
    """The k unknowns of k equations, shaped as `right` is, (..., k).

    A position whose equations are singular, or not finite, has NaN for all, and does not spoil the others.
    """
    remaining = [
        {column: factor for column, factor in row.items() if not _is_zero(factor)} | {_RIGHT: right[..., n]}
        for n, row in enumerate(rows)
    ]
    unknowns, pivots = list(range(len(rows))), []
    while unknowns:
        unknown, pivot, row = _substitute(remaining) or _rotate(remaining, unknowns)
        unknowns.remove(unknown)
        pivots.append((unknown, pivot, row))

    solution = zero_columns(right.shape[:-1], len(rows))
    for unknown, pivot, row in reversed(pivots):
        value = row.pop(_RIGHT)
        for column, factor in row.items():
            value = _less_product(value, factor, solution[..., column])
        np.divide(value, pivot, out=solution[..., unknown])
    solution[~np.isfinite(solution.sum(axis=-1))] = np.nan
    return solution


def _substitute(rows: list[Row]) -> _Pivot | None:
    """Take out an equation that has a factor of ±1, if any has, and clear that unknown from the others."""
    units = ((n, key) for n, row in enumerate(rows) for key in row if key != _RIGHT and _is_unit(row[key]))
    n, unknown = next(units, (0, None))
    if unknown is None:
        return None
    source = rows.pop(n)
    sign = source.pop(unknown)
    for row in rows:
        if unknown in row:
            multiple = row.pop(unknown) * sign
            for column, factor in source.items():
                row[column] = _less_product(row.get(column, 0.0), multiple, factor)
    return unknown, sign, source


def _rotate(rows: list[Row], unknowns: Sequence[int]) -> _Pivot:
    """Gather the unknown that is in the fewest equations into one of them, and take that one out."""
    unknown = min(unknowns, key=lambda column: sum(column in row for row in rows))
    first = rows.pop(next((n for n, row in enumerate(rows) if unknown in row), 0))
    pivot = first.pop(unknown, 0.0)
    for row in rows:
        if unknown in row:
            a, b = pivot, row.pop(unknown)
            pivot = np.sqrt(a * a + b * b)
            neither = pivot == 0  # then they stay as they are: a third equation may have it
            length = pivot + neither
            cos, sin = (a + neither) / length, b / length
            for column in first | row:
                x, y = first.get(column, 0.0), row.get(column, 0.0)
                first[column], row[column] = cos * x + sin * y, cos * y - sin * x
    return unknown, pivot, first


def _is_zero(factor: Scalar) -> bool:
    return isinstance(factor, float) and factor == 0


def _is_unit(factor: Scalar) -> bool:
    return isinstance(factor, float) and abs(factor) == 1


def _less_product(value: Scalar, a: Scalar, b: Scalar) -> Scalar:
    """value − a b, with no multiplying by ±1."""
    if _is_unit(a):
        return value - b if a > 0 else value + b
    return value - a * b
