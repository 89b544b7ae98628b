"""Large drawings of mechanisms and levers. A point or a vector is a complex number, x + iy."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit._util.plane import xy
from labkit.linkage import Mechanism
from labkit.views import Figure, shapes, sketch
from labkit.views._draw import positions
from labkit.views._labels import Label, add_label
from labkit.views._lever_shapes import ARM
from labkit.views._palette import LINK_COLOURS
from labkit.views.sketch import GREY, INK, RED

VELOCITY = "#006d77"
# Each link has the colour that the library's own figures give it.
CRANK, LINK_2, LINK_3, LINK_4, LINK_5 = LINK_COLOURS[:5]

Offset = tuple[float, float] | None
_FONT_SIZE = 12.5


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def heading(degrees: float) -> complex:
    return complex(np.exp(1j * np.radians(degrees)))


def moment(at: complex, force: complex) -> float:
    """The moment about the origin of a force at `at`, counter-clockwise positive."""
    return (at.conjugate() * force).imag


def foot(at: complex, force: complex) -> complex:
    """Where the perpendicular from the origin meets the line of action of a force at `at`."""
    return -1j * unit(force) * moment(at, unit(force))


def places(mechanism: Mechanism, phi: float) -> dict[str, complex]:
    """The named points, and the centres of mass under their links' names, in the mechanism's length unit."""
    motion = mechanism.motion(phi)
    centres = {link: motion.centre(link).position[0] / mechanism.unit_length for link in mechanism.links}
    return {name: complex(*at) for name, at in (positions(mechanism, phi) | centres).items()}


def pair(point: complex) -> str:
    return f"({round(point.real, 6) + 0:g}, {round(point.imag, 6) + 0:g})".replace("-", "−")


class Pen:
    """Draws on one set of axes, which shows the rectangle from the corner `low` to the corner `high`."""

    def __init__(self, ax: Axes, low: complex, high: complex, title: str = "") -> None:
        self.ax = ax
        sketch.paper(ax)
        ax.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), anchor="N")
        ax.set_title(title, fontsize=_FONT_SIZE)

    def add(self, *parts: shapes.Shape) -> None:
        sketch.add(self.ax, parts)

    def text(self, at: complex, text: str, offset: Offset = None, colour: str = INK, **style: Any) -> None:
        sketch.label(self.ax, xy(at), text, colour, offset, **{"fontsize": _FONT_SIZE} | style)

    def note(self, at: complex, text: str, colour: str = INK, **style: Any) -> None:
        """A paragraph whose top left corner is at `at`."""
        self.text(
            at,
            text,
            (0, 0),
            colour,
            **{"ha": "left", "va": "top", "fontsize": 11.5, "linespacing": 1.5} | style,
        )

    def line(self, *points: complex, colour: str = GREY, width: float = 1.0, dashed: bool = False) -> None:
        self.add(shapes.Line([xy(point) for point in points], width, dashed, colour=colour, layer=1))

    def bar(self, start: complex, end: complex, colour: str, opacity: float = 1.0) -> None:
        self.add(shapes.Line([xy(start), xy(end)], 3.4, colour=colour, opacity=opacity))

    def mark(self, kind: str, at: complex, name: str = "", offset: Offset = None) -> None:
        """A "pin", "pivot", "dot" or "centre", with its name in mathematical type."""
        self.add(*(shapes.Symbol(each, xy(at)) for each in ([kind, "pin"] if kind == "pivot" else [kind])))
        if name:
            self.text(at, f"${name}$", offset)

    def slider(self, at: complex, along: complex = 1, colour: str = INK) -> None:
        sketch.slider(self.ax, xy(at), float(np.angle(along)), colour)

    def wall(self, start: complex, end: complex, offset: float = 7.5) -> None:
        sketch.ground(self.ax, xy(start), xy(end), offset)

    def arrow(
        self, at: complex, vector: complex, text: str, offset: Offset = None, colour: str = INK
    ) -> None:
        """An arrow from `at`. The label's `offset` is from its head."""
        self.add(shapes.Arrow(xy(at), xy(at + vector), width=2.4 if colour == RED else 1.7, colour=colour))
        if text and offset is None:
            add_label(self.ax, xy(at + vector), text, colour, prefer=xy(vector), fontsize=_FONT_SIZE)
        elif text:
            self.text(at + vector, text, offset, colour)

    def turn(self, at: complex, start: float, end: float, radius: float = 24, colour: str = INK) -> None:
        """A curved arrow about `at`, between two directions in degrees."""
        sketch.angle(self.ax, xy(at), np.radians(start), np.radians(end), "", radius, colour)

    def dimension(self, start: complex, end: complex, text: str, offset: float, colour: str = INK) -> None:
        sketch.dimension(self.ax, xy(start), xy(end), text, offset, colour)
        label = self.ax.texts[-1]
        assert isinstance(label, Label)
        label.set_fontsize(12)
        label.gap = 4

    def right_angle(self, corner: complex, first: complex, second: complex, colour: str = ARM) -> None:
        side = np.ptp(self.ax.get_ylim()) / 42
        one, other = side * unit(first), side * unit(second)
        self.line(corner + one, corner + one + other, corner + other, colour=colour, width=0.9)

    def pole(self, name: str = "O_v", offset: Offset = (-22, 2)) -> None:
        self.mark("pivot", 0j, name, offset)

    def arm(self, at: complex, force: complex, text: str, offset: Offset = None, share: float = 0.5) -> None:
        """The line of action of a force at `at`, and the perpendicular to that line from the pole."""
        end = foot(at, force)
        self.line(at, end, dashed=True)
        self.add(shapes.Line([(0, 0), xy(end)], 1.7, colour=ARM, layer=2.5))
        self.right_angle(end, -end, at - end if abs(at - end) > 1e-9 else force)
        self.text(share * end, text, offset, ARM)

    def grid(self, step: float, unit_name: str) -> None:
        """Squared paper, with numbered axes."""
        self.ax.set_axis_on()
        self.ax.set(xlabel=f"$x$, {unit_name}", ylabel=f"$y$, {unit_name}", axisbelow=True)
        for axis in self.ax.xaxis, self.ax.yaxis:
            low, high = axis.get_view_interval()
            axis.set_ticks(step * np.arange(np.ceil(low / step), np.floor(high / step) + 1))
        self.ax.grid(True, color="#e4e4e4", linewidth=0.6)


def page(alt: str, height: float, *windows: tuple[complex, complex, str]) -> tuple[Figure, list[Pen]]:
    """A figure as wide as a notebook, with a pen for each window: two corners and a title."""
    widths = [(high - low).real / (high - low).imag for low, high, _ in windows]
    fig, axes = views.figure(alt, 1, len(windows), size=(8.5, height), width_ratios=widths, squeeze=False)
    return fig, [Pen(ax, *window) for ax, window in zip(axes[0], windows, strict=True)]
