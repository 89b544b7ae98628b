"""A toolkit for textbook figures on matplotlib axes.

Points are (x, y) in data units, and angles are radians. Symbols, offsets and radii are in typographic
points, so they look alike in every figure. Text may hold $maths$; pass a user's text through `plain`.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.path import Path
from numpy.typing import ArrayLike

from labkit.views import _paint, shapes
from labkit.views._diagram import body
from labkit.views._labels import add_label, plain
from labkit.views._palette import BLUE, GREEN, GREY, INK, LIGHT, ORANGE, PALETTE, PURPLE, RED, SKY, YELLOW

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "INK",
    "LIGHT",
    "ORANGE",
    "PALETTE",
    "PURPLE",
    "RED",
    "SKY",
    "YELLOW",
    "add",
    "angle",
    "arrow",
    "bar",
    "dimension",
    "dot",
    "ground",
    "label",
    "line",
    "paper",
    "pin",
    "pivot",
    "plain",
    "slider",
    "spring",
]


def paper(ax: Axes, unit: str | None = None) -> None:
    """Give the axes equal scales. With a `unit` they are labelled in it; with none they are hidden."""
    ax.set_aspect("equal")
    if unit is None:
        ax.set_axis_off()
    else:
        ax.set(xlabel=f"x, {plain(unit)}", ylabel=f"y, {plain(unit)}")


def add(ax: Axes, shapes: Iterable[shapes.Shape], frame: int = 0) -> None:
    """One frame of the shapes that a widget animates."""
    _paint.paint(ax, shapes, frame)


def bar(ax: Axes, *points: ArrayLike, colour: str = INK) -> None:
    """A link through the points: a bar if they are in line, and else a plate."""
    add(ax, body(shapes.join(*points)[None], colour))


def line(ax: Axes, *points: ArrayLike, colour: str = GREY, dashed: bool = True) -> None:
    """A thin construction line."""
    add(ax, [shapes.Line(shapes.join(*points), 0.9, dashed, colour=colour, layer=1)])


def pin(ax: Axes, at: ArrayLike, colour: str = INK) -> None:
    """A hinge."""
    add(ax, [shapes.Symbol("pin", at, colour=colour)])


def dot(ax: Axes, at: ArrayLike, colour: str = INK) -> None:
    """A marked point."""
    add(ax, [shapes.Symbol("dot", at, colour=colour)])


def pivot(ax: Axes, at: ArrayLike, angle: float = 0.0) -> None:
    """A hinge on the hatched frame. Its base is below it, turned by `angle`."""
    add(ax, [shapes.Symbol("pivot", at, angle), shapes.Symbol("pin", at)])


def slider(ax: Axes, at: ArrayLike, angle: float = 0.0, colour: str = INK) -> None:
    """A block that slides along the direction `angle`."""
    add(ax, [shapes.Symbol("slider", at, angle, colour=colour)])


def ground(ax: Axes, start: ArrayLike, end: ArrayLike, offset: float = 0.0) -> None:
    """A wall, hatched on the right of start → end. An `offset` of 7.5 points puts it under a slider."""
    add(ax, [shapes.Line(shapes.join(start, end), 1.2, hatched=True, shift=offset, layer=1)])


def spring(
    ax: Axes, start: ArrayLike, end: ArrayLike, coils: int = 6, width: float | None = None, colour: str = INK
) -> None:
    """A spring, `width` data units wide: by default, a sixth of its length."""
    width = float(np.linalg.norm(np.subtract(end, start))) / 6 if width is None else width
    add(ax, [shapes.Line(shapes.zigzag(start, end, width, coils), 1.2, colour=colour)])


def arrow(ax: Axes, start: ArrayLike, end: ArrayLike, text: str = "", colour: str = RED) -> None:
    """A vector, labelled near its head."""
    add(ax, [shapes.Arrow(start, end, colour=colour)])
    if text:
        _paint.label_arrow(ax, start, end, text, colour)


def dimension(
    ax: Axes, start: ArrayLike, end: ArrayLike, text: str, offset: float = 16.0, colour: str = INK
) -> None:
    """A dimension line, `offset` points to the left of start → end; to the right if that is negative."""
    ends = shapes.join(start, end)
    left = _paint.left_of(start, end)
    outward = left * (np.sign(offset) or 1)
    moved = _paint.shifted(ax, offset * left)
    _paint.add_arrow(ax, *ends, heads="<|-|>", transform=moved, color=colour, lw=0.7, mutation_scale=9)
    for at in ends:
        witness = np.outer([min(4, abs(offset) - 3), abs(offset) + 3], outward)
        transform = _paint.in_points(ax, at)
        ax.add_artist(Line2D(*witness.T, transform=transform, color=colour, lw=0.5)).set_clip_on(False)
    add_label(ax, ends.mean(axis=0), text, colour, shift=offset * left, prefer=outward, gap=1)
    _paint.include(ax, ends)


def angle(
    ax: Axes,
    centre: ArrayLike,
    start: float,
    end: float,
    text: str = "",
    radius: float = 26.0,
    colour: str = INK,
) -> None:
    """An arc with a head, from the angle `start` to `end`. It also serves as a moment or a rotation."""
    if start != end:
        style: dict[str, Any] = {"color": colour, "lw": 0.9, "mutation_scale": 8, "zorder": 4}
        _paint.add_arrow(ax, path=_arc(radius, start, end), transform=_paint.in_points(ax, centre), **style)
    if text:
        middle = radius * np.array([np.cos((start + end) / 2), np.sin((start + end) / 2)])
        add_label(ax, centre, text, colour, shift=middle, prefer=middle, gap=1.5)
    _paint.include(ax, centre)


def _arc(radius: float, start: float, end: float) -> Path:
    """An arc as quadratic Bézier curves. matplotlib fits a head to the last piece, so that must be long."""
    pieces = int(np.ceil(abs(end - start) / (np.pi / 4)))
    angles = np.linspace(start, end, 2 * pieces + 1)
    radii = np.resize([radius, radius / np.cos(angles[1] - angles[0])], len(angles))
    return Path((radii * [np.cos(angles), np.sin(angles)]).T, [Path.MOVETO, *[Path.CURVE3] * 2 * pieces])


def label(
    ax: Axes,
    at: ArrayLike,
    text: str,
    colour: str = INK,
    offset: tuple[float, float] | None = None,
    **style: Any,
) -> None:
    """Text in a free place near `at`, or centred `offset` points from it. `style` goes to matplotlib."""
    add_label(ax, at, text, colour, shift=offset or (0, 0), fixed=offset is not None, **style)
    if ax.get_aspect() == 1:
        _paint.include(ax, at)
