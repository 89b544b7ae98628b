"""The marks that the lesson's figures share. Points are complex numbers, and gear 1 is below gear 2."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from labkit import gears, views
from labkit._util.numbers import Array
from labkit._util.plane import Points, to_xy
from labkit.views import Figure, sketch
from labkit.views._gears import METAL
from labkit.views._marks import Offset
from labkit.views.sketch import INK

BETA = gears.Rack().pressure_angle
PINION, WHEEL = METAL


def upright(points: Array) -> Points:
    """The library's points, mirrored so that the line of centres is vertical and gear 1 turns clockwise."""
    return points @ np.array([1j, 1])


def clockwise(radius: Any, angle: Any) -> Any:
    """The point at `angle` clockwise from straight up."""
    return 1j * radius * np.exp(-1j * angle)


def sheet(alt: str, window: tuple[float, float, float, float], height: float) -> tuple[Figure, Axes]:
    left, right, bottom, top = window
    fig, ax = views.figure(alt, size=(height * (right - left) / (top - bottom), height))
    frame(ax, window)
    return fig, ax


def frame(ax: Axes, window: tuple[float, float, float, float]) -> None:
    sketch.paper(ax)
    ax.set(xlim=window[:2], ylim=window[2:])


def fill(ax: Axes, points: ArrayLike, colour: str, layer: float = 0.5, edge: str = INK) -> None:
    ax.add_patch(Polygon(to_xy(points), fc=colour, ec=edge, lw=0.9, zorder=layer))


def line(ax: Axes, points: ArrayLike, colour: str = INK, style: str = "-", width: float = 1.0) -> None:
    ax.plot(*to_xy(points).T, color=colour, ls=style, lw=width)


def circle(ax: Axes, centre: complex, radius: float, colour: str = INK, style: str = "-") -> None:
    line(ax, centre + clockwise(radius, np.linspace(0, math.tau, 361)), colour, style)


def write(ax: Axes, at: complex, text: str, offset: Offset = (0, 0), colour: str = INK) -> None:
    sketch.label(ax, to_xy(at), text, colour, offset, fontsize=12 if text.startswith("$") else 10)


def point(ax: Axes, at: complex, name: str, offset: Offset, colour: str = INK) -> None:
    sketch.dot(ax, to_xy(at), colour)
    write(ax, at, f"${name}$", offset, colour)


def callout(ax: Axes, at: complex, text: str, place: complex, colour: str = INK) -> None:
    leader = {"arrowstyle": "-", "color": colour, "lw": 0.7, "shrinkB": 0}
    ax.annotate(text, tuple(to_xy(at)), tuple(to_xy(place)), ha="center", color=colour, arrowprops=leader)


def corner(ax: Axes, first: complex, vertex: complex, second: complex, name: str, radius: float = 34) -> None:
    start, turn = float(np.angle(first - vertex)), float(np.angle((second - vertex) / (first - vertex)))
    sketch.angle(ax, to_xy(vertex), start, start + turn, radius=radius)
    x, y = to_xy((radius + 14) * np.exp(1j * (start + turn / 2)))
    write(ax, vertex, f"${name}$", (x, y))


def right_angle(ax: Axes, first: complex, vertex: complex, second: complex, size: float) -> None:
    one, other = (size * (end - vertex) / abs(end - vertex) for end in (first, second))
    line(ax, vertex + np.array([one, one + other, other]), width=0.7)


def dimension(ax: Axes, start: complex, end: complex, text: str, offset: float = 12) -> None:
    sketch.dimension(ax, to_xy(start), to_xy(end), text, offset)


def tangent_points(pair: gears.SpurPair) -> tuple[complex, complex, complex]:
    """N₁, C and N₂ of an external pair, in mm."""
    first, second = (clockwise(500 * each, -pair.working_angle) for each in pair.base_diameters)
    return first, 1j * abs(first) / math.cos(pair.working_angle), 1000j * pair.centre_distance - second


def in_mm(gear: gears.Gear, points: int = 24) -> Points:
    return 1000 * upright(gear.outline(points))
