"""Drawing with points that are complex numbers, x + iy, so that multiplying by i turns a vector by 90°."""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit._util.plane import polar, xy
from labkit.views import Figure, shapes, sketch
from labkit.views.sketch import GREY, INK

CASING, STEEL = "#b9bec4", "#e4e7ea"
_FONT_SIZE = 12


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def crossing(first: complex, along_first: complex, second: complex, along_second: complex) -> complex:
    """Where two lines meet. Each is given by a point and a direction."""
    return first + along_first * ((second - first) / along_second).imag / (along_first / along_second).imag


class Pen:
    """Draws on one set of axes. Offsets and radii of marks are in typographic points."""

    def __init__(self, ax: Axes) -> None:
        self.ax = ax
        sketch.paper(ax)

    def window(self, lower_left: complex, upper_right: complex) -> None:
        self.ax.set(xlim=(lower_left.real, upper_right.real), ylim=(lower_left.imag, upper_right.imag))

    def title(self, text: str) -> None:
        self.ax.set_title(text, fontsize=11)

    def text(self, at: complex, text: str, offset: complex = 0, colour: str = INK, **style: Any) -> None:
        sketch.label(self.ax, xy(at), text, colour, xy(offset), **({"fontsize": _FONT_SIZE} | style))

    def words(self, at: complex, text: str, offset: complex = 0, colour: str = INK, **style: Any) -> None:
        self.text(at, text, offset, colour, fontsize=10, **style)

    def callout(self, text: str, at: complex, target: complex) -> None:
        """A part's name, with a thin line to the part."""
        line = {"arrowstyle": "-", "color": INK, "lw": 0.7, "shrinkB": 0}
        self.ax.annotate(text, xy(target), xy(at), ha="center", va="center", arrowprops=line, zorder=9)

    def bar(self, *points: complex, colour: str = INK) -> None:
        sketch.bar(self.ax, *map(xy, points), colour=colour)

    def line(self, *points: complex, colour: str = GREY, dashed: bool = True, width: float = 0.9) -> None:
        sketch.add(self.ax, [shapes.Line([xy(at) for at in points], width, dashed, colour=colour, layer=1)])

    def arc(self, centre: complex, radius: float, start: float, end: float, **style: Any) -> None:
        """`start` and `end` are in degrees, and `radius` is in the drawing's unit."""
        self.line(*(centre + polar(radius, angle) for angle in np.linspace(start, end, 60)), **style)

    def arrow(self, start: complex, end: complex, colour: str = INK, width: float = 1.7) -> None:
        sketch.add(self.ax, [shapes.Arrow(xy(start), xy(end), width=width, colour=colour)])

    def vector(
        self, start: complex, end: complex, text: str, side: float, colour: str = INK, share: float = 0.5
    ) -> None:
        """An arrow, with its label `side` points to its left, at `share` of its length."""
        self.arrow(start, end, colour)
        self.text(start + share * (end - start), text, side * 1j * unit(end - start), colour)

    def angle(
        self, at: complex, start: complex, end: complex, text: str, radius: float = 26, colour: str = INK
    ) -> None:
        """The angle counter-clockwise from the direction `start` to the direction `end`."""
        first, turn = cmath.phase(start), cmath.phase(end / start) % math.tau
        sketch.angle(self.ax, xy(at), first, first + turn, radius=radius, colour=colour)
        if text:
            self.text(at, text, cmath.rect(radius + 11, first + turn / 2), colour)

    def turning(self, at: complex, start: float, end: float, radius: float = 22, colour: str = INK) -> None:
        """A curved arrow, from `start` to `end` degrees."""
        sketch.angle(self.ax, xy(at), math.radians(start), math.radians(end), radius=radius, colour=colour)

    def right_angle(self, at: complex, along: complex, size: float) -> None:
        """The mark between the direction `along` and the one 90° counter-clockwise from it."""
        side = size * unit(along)
        self.line(at + side, at + side * (1 + 1j), at + side * 1j, colour=INK, dashed=False, width=0.7)

    def dimension(self, start: complex, end: complex, text: str, offset: float) -> None:
        sketch.dimension(self.ax, xy(start), xy(end), text, offset)

    def pins(self, *points: complex) -> None:
        for at in points:
            sketch.pin(self.ax, xy(at))

    def pivots(self, *points: complex, degrees: float = 0) -> None:
        for at in points:
            sketch.pivot(self.ax, xy(at), math.radians(degrees))

    def dots(self, *points: complex, colour: str = INK) -> None:
        for at in points:
            sketch.dot(self.ax, xy(at), colour)

    def block(self, at: complex, along: complex = 1, colour: str = INK) -> None:
        sketch.slider(self.ax, xy(at), cmath.phase(along), colour)

    def ground(self, start: complex, end: complex, offset: float = 0) -> None:
        sketch.ground(self.ax, xy(start), xy(end), offset)

    def shape(self, points: Sequence[complex], fill: str | None, edge: str = INK, layer: float = 2) -> None:
        sketch.add(self.ax, [shapes.Polygon([xy(at) for at in points], fill, 1.1, colour=edge, layer=layer)])

    def box(
        self, corner: complex, opposite: complex, fill: str | None, edge: str = INK, layer: float = 2
    ) -> None:
        others = complex(opposite.real, corner.imag), complex(corner.real, opposite.imag)
        self.shape([corner, others[0], opposite, others[1]], fill, edge, layer)

    def disc(self, at: complex, radius: float, fill: str | None, edge: str = INK, layer: float = 2) -> None:
        sketch.add(self.ax, [shapes.Circle(xy(at), radius, fill, 1.1, colour=edge, layer=layer)])

    def part(self, start: complex, end: complex, width: float, fill: str, layer: float = 2) -> None:
        """A bar with round ends, as it is really made. `width` is in the drawing's unit."""
        half = 0.5j * width * unit(end - start) * np.exp(1j * np.linspace(0, math.pi, 16))
        self.shape([*(start + half), *(end - half)], fill, layer=layer)

    def scale(self, at: complex, length: float, unit_name: str) -> None:
        self.ax.plot([at.real, at.real + length], [at.imag] * 2, color=INK, lw=1, marker="|", ms=6)
        self.words(at + length, f"{length:g} {unit_name}", 6, ha="left")


def sheet(
    alt: str, rows: int = 1, columns: int = 1, *, size: tuple[float, float], **options: Any
) -> tuple[Figure, list[Pen]]:
    """A new figure, and a pen for each of its panels, row by row."""
    figure, _ = views.figure(alt, rows, columns, size=size, **options)
    return figure, [Pen(ax) for ax in figure.axes]


def cam_outline(centre: complex, base: float, lift: float, nose: float) -> list[complex]:
    """A cam whose highest point is in the direction `nose`, in degrees. Its far half is a circle."""
    angles = np.arange(-180, 180, 4)
    radii = base + lift * np.cos(np.radians(np.clip(angles, -90, 90))) ** 2
    return [centre + polar(radius, nose + angle) for radius, angle in zip(radii, angles, strict=True)]
