"""The sheet and the marks of a geometric drawing, which several lessons' figures share."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit._util.numbers import Array
from labkit.views import sketch
from labkit.views._figure import Figure, figure
from labkit.views.shapes import Polygon
from labkit.views.sketch import INK

Offset = tuple[float, float] | None


def sheet(alt: str, *titles: str, height: float, width: float = 8.6, **options: Any) -> tuple[Figure, Any]:
    """Drawings side by side, one for each title, or a single one with no title."""
    fig, axes = figure(alt, 1, max(len(titles), 1), size=(width, height), **options)
    for ax, title in zip(fig.axes, titles or [""], strict=True):
        sketch.paper(ax)
        ax.set_anchor("N")
        ax.set_title(title, fontsize=11)
    return fig, axes


def direction(start: ArrayLike, end: ArrayLike) -> float:
    x, y = np.subtract(end, start)
    return math.atan2(y, x)


def towards(angle: float, length: float = 1.0) -> Array:
    return length * np.array([math.cos(angle), math.sin(angle)])


def write(ax: Axes, at: ArrayLike, maths: str, offset: Offset = None, colour: str = INK) -> None:
    sketch.label(ax, at, f"${maths}$", colour, offset, fontsize=12)


def corner(
    ax: Axes,
    first: ArrayLike,
    vertex: ArrayLike,
    second: ArrayLike,
    maths: str,
    radius: float = 26,
    colour: str = INK,
    offset: Offset = None,
) -> None:
    """The angle first-vertex-second. Its label is just outside its arc, or `offset` from `vertex`."""
    start = direction(vertex, first)
    turn = math.remainder(direction(vertex, second) - start, math.tau)
    sketch.angle(ax, vertex, start, start + turn, radius=radius, colour=colour)
    x, y = towards(start + turn / 2, radius + 11)
    write(ax, vertex, maths, offset or (x, y), colour)


def window(ax: Axes, left: float, right: float, bottom: float, top: float) -> None:
    """Show just this part of a drawing, to scale."""
    sketch.paper(ax)
    ax.set_aspect("equal", adjustable="box")
    ax.set(xlim=(left, right), ylim=(bottom, top))


def box(left: float, right: float, bottom: float, top: float, fill: str, layer: float) -> Polygon:
    return Polygon([(left, bottom), (right, bottom), (right, top), (left, top)], fill, 1, layer=layer)
