"""A toolkit for textbook figures on matplotlib axes.

Points are (x, y) in data units, and angles are radians. Symbols, offsets and radii are in typographic
points, so they look alike in every figure. Text may hold $maths$; pass a user's text through `plain`.
"""

from collections.abc import Iterable
from itertools import product
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.path import Path
from numpy.typing import ArrayLike

from labkit.views import _paint, shapes
from labkit.views._diagram import BAR_WIDTH, OVER_BLOCKS, bar_or_plate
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

# The places of each drawing's blocks and pins.
_BLOCKS: WeakKeyDictionary[Axes, list[ArrayLike]] = WeakKeyDictionary()
_PINS: WeakKeyDictionary[Axes, list[ArrayLike]] = WeakKeyDictionary()


def _raise_pinned_bars(ax: Axes) -> None:
    """A pinned bar that stopped at a block's edge would seem welded to it. The three come in any order."""
    for block, at in product(_BLOCKS.get(ax, ()), _PINS.get(ax, ())):
        if np.allclose(block, at):
            for each in ax.lines:
                ends = np.asarray(each.get_xydata())[[0, -1]] if each.get_linewidth() == BAR_WIDTH else ()
                if any(np.allclose(end, at) for end in ends):
                    each.set_zorder(OVER_BLOCKS)


def paper(ax: Axes, unit: str | None = None) -> None:
    """Prepare axes for a drawing, by giving x and y equal scales.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The axes to prepare.
    unit : str, optional
        The length unit to label the axes with, such as "mm". By default, the axes are hidden.
    """
    ax.set_aspect("equal")
    if unit is None:
        ax.set_axis_off()
    else:
        ax.set(xlabel=f"x, {plain(unit)}", ylabel=f"y, {plain(unit)}")


def add(ax: Axes, shapes: Iterable[shapes.Shape], frame: int = 0) -> None:
    """Draw shapes from `views.shapes`, such as those that a widget animates.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    shapes : list of Shape
        The shapes, in data units.
    frame : int, default 0
        The frame in which moving shapes are drawn, counted from 0.
    """
    _paint.paint(ax, shapes, frame)


def bar(ax: Axes, *points: ArrayLike, colour: str = INK) -> None:
    """Draw a link: a bar if its points are in line, and otherwise a plate.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    *points : (float, float)
        Two or more points of the link, in data units.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    add(ax, bar_or_plate(shapes.join(*points)[None], colour))
    _raise_pinned_bars(ax)


def line(ax: Axes, *points: ArrayLike, colour: str = GREY, dashed: bool = True) -> None:
    """Draw a thin construction line.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    *points : (float, float)
        The points that it passes through, in order, in data units.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    dashed : bool, default True
        Whether the line is dashed.
    """
    add(ax, [shapes.Line(shapes.join(*points), 0.9, dashed, colour=colour, layer=1)])


def pin(ax: Axes, at: ArrayLike, colour: str = INK) -> None:
    """Draw a pin joint, as a small open circle.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    at : (float, float)
        Its place, in data units.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    add(ax, [shapes.Symbol("pin", at, colour=colour)])
    _PINS.setdefault(ax, []).append(at)
    _raise_pinned_bars(ax)


def dot(ax: Axes, at: ArrayLike, colour: str = INK) -> None:
    """Mark a point with a dot.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    at : (float, float)
        Its place, in data units.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    add(ax, [shapes.Symbol("dot", at, colour=colour)])


def pivot(ax: Axes, at: ArrayLike, angle: float = 0.0) -> None:
    """Draw a fixed pivot: a pin joint on a hatched support.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    at : (float, float)
        The place of the pin, in data units.
    angle : float, default 0.0
        How far the support is turned counter-clockwise about the pin, rad. At 0 it is below the pin.
    """
    add(ax, [shapes.Symbol("pivot", at, angle), shapes.Symbol("pin", at)])


def slider(ax: Axes, at: ArrayLike, angle: float = 0.0, colour: str = INK) -> None:
    """Draw a sliding block.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    at : (float, float)
        The place of its centre, in data units.
    angle : float, default 0.0
        The direction in which it slides, rad, counter-clockwise from +x.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    add(ax, [shapes.Symbol("slider", at, angle, colour=colour)])
    _BLOCKS.setdefault(ax, []).append(at)
    _raise_pinned_bars(ax)


def ground(ax: Axes, start: ArrayLike, end: ArrayLike, offset: float = 0.0) -> None:
    """Draw a fixed wall or guide, hatched on its right as you go from `start` to `end`.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    start, end : (float, float)
        Its two ends, in data units.
    offset : float, default 0.0
        How far it is moved to its right, typographic points. At 7.5 it lies just under a `slider`.
    """
    add(ax, [shapes.Line(shapes.join(start, end), 1.2, hatched=True, shift=offset, layer=1)])


def spring(
    ax: Axes, start: ArrayLike, end: ArrayLike, coils: int = 6, width: float | None = None, colour: str = INK
) -> None:
    """Draw a spring, as a zigzag.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    start, end : (float, float)
        Its two ends, in data units.
    coils : int, default 6
        The number of zigzags.
    width : float, optional
        Its width from side to side, in data units. By default, a sixth of its length.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    width = float(np.linalg.norm(np.subtract(end, start))) / 6 if width is None else width
    add(ax, [shapes.Line(shapes.zigzag(start, end, width, coils), 1.2, colour=colour)])


def arrow(ax: Axes, start: ArrayLike, end: ArrayLike, text: str = "", colour: str = RED) -> None:
    """Draw a vector, as an arrow.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    start, end : (float, float)
        Its tail and its head, in data units.
    text : str, optional
        Its label, written near the head. It may hold $mathematics$.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
    add(ax, [shapes.Arrow(start, end, colour=colour)])
    if text:
        _paint.label_arrow(ax, start, end, text, colour)


def dimension(
    ax: Axes, start: ArrayLike, end: ArrayLike, text: str, offset: float = 16.0, colour: str = INK
) -> None:
    """Draw a dimension line between two points.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    start, end : (float, float)
        The points that it measures between, in data units.
    text : str
        Its label. It may hold $mathematics$.
    offset : float, default 16.0
        How far the line is to the left as you go from `start` to `end`, typographic points. A negative offset
        puts it on the right.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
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
    """Mark an angle with an arc that ends in an arrowhead. It also serves for a moment or a rotation.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    centre : (float, float)
        The angle's vertex, in data units.
    start, end : float
        The directions of its two sides, rad, counter-clockwise from +x. The arrowhead is at `end`.
    text : str, optional
        Its label. It may hold $mathematics$.
    radius : float, default 26.0
        The radius of the arc, typographic points.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    """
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
    """Write a label beside a point.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        Where to draw.
    at : (float, float)
        The point, in data units.
    text : str
        The label. It may hold $mathematics$.
    colour : str, optional
        One of this module's colours, or any that matplotlib knows.
    offset : (float, float), optional
        From the point to the middle of the text, typographic points. By default, the label finds a free place
        when the figure is drawn.
    **style
        Properties of matplotlib's `Text`, such as `fontsize=9`.
    """
    add_label(ax, at, text, colour, shift=offset or (0, 0), fixed=offset is not None, **style)
    if ax.get_aspect() == 1:
        _paint.include(ax, at)
