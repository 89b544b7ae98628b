"""The marks that the lesson's figures share."""

import math

from matplotlib.axes import Axes

from labkit import views
from labkit.views import sketch
from labkit.views.shapes import Circle, Polygon
from labkit.views.sketch import INK

Point = tuple[float, float]


def write(ax: Axes, at: Point, text: str, colour: str = INK) -> None:
    ax.text(*at, text, color=colour, ha="center", va="center", size=11.5, zorder=9)
    ax.update_datalim([at])


def call_out(ax: Axes, text: str, part: Point, place: Point) -> None:
    leader = {"arrowstyle": "-", "color": INK, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
    ax.annotate(text, part, place, ha="center", va="center", size=11, arrowprops=leader, zorder=9)
    ax.plot(*part, ".", color=INK, ms=4, zorder=9)
    ax.update_datalim([place])


def disc(ax: Axes, centre: Point, radius: float, fill: str | None, layer: float = 1) -> None:
    sketch.add(ax, [Circle(centre, radius, fill, 1.1, layer=layer)])


def box(ax: Axes, left: float, right: float, low: float, high: float, fill: str, layer: float = 1) -> None:
    sketch.add(ax, [Polygon([(left, low), (right, low), (right, high), (left, high)], fill, 1, layer=layer)])


def turning(
    ax: Axes, centre: Point, radius: float, sign: int, middle: float = 90, colour: str = INK, half: float = 45
) -> None:
    """A curved arrow of a radius in the drawing's unit, about the direction `middle`, in degrees."""
    ends = (math.radians(middle - sign * half), math.radians(middle + sign * half))
    points = views.shapes.arc(centre, radius, *ends)
    ax.plot(*points[:-1].T, color=colour, lw=1.4, zorder=6)
    head = {"arrowstyle": "-|>", "color": colour, "lw": 1.2, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 13}
    ax.annotate("", tuple(points[-1]), tuple(points[-4]), arrowprops=head, zorder=6)
