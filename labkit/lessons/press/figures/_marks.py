"""The marks that only this lesson's figures share."""

import math

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit._util.numbers import Array
from labkit.machines.press._drawing import Points
from labkit.views import sketch
from labkit.views._marks import Offset, direction, towards, write
from labkit.views.sketch import INK


def point(ax: Axes, at: ArrayLike, maths: str, offset: Offset = None, colour: str = INK) -> None:
    sketch.pin(ax, at)
    write(ax, at, maths, offset, colour)


def side(ax: Axes, start: Array, end: Array, maths: str, offset: Offset = None, colour: str = INK) -> None:
    """A bar, with its length written beside its middle."""
    sketch.bar(ax, start, end, colour=colour)
    write(ax, (start + end) / 2, maths, offset, colour)


def right_angle(ax: Axes, first: ArrayLike, vertex: Array, second: ArrayLike, size: float = 12) -> None:
    one, other = (towards(direction(vertex, end), size) for end in (first, second))
    sketch.line(ax, vertex + one, vertex + one + other, vertex + other, colour=INK, dashed=False)


def links(ax: Axes, at: Points, colour: str | None = None) -> None:
    """The whole press, in one colour or in the colours that the widget gives its links."""
    sketch.slider(ax, at["C"])
    for start, end, own in (
        ("A", "B", sketch.BLUE),
        ("O1", "A", sketch.ORANGE),
        ("O2", "B", sketch.GREEN),
        ("B", "C", sketch.PURPLE),
    ):
        sketch.bar(ax, at[start], at[end], colour=colour or own)
        sketch.pin(ax, at[end])
    sketch.pivot(ax, at["O2"], math.pi / 2)
