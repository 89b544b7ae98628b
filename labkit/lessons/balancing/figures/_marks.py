"""Marks that the drawings share. Points are complex numbers."""

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from labkit._util.plane import xy
from labkit.views import sketch


def window(ax: Axes, left: float, right: float, bottom: float, top: float, title: str = "") -> None:
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_title(title, fontsize=11)
    ax.set_axis_off()


def write(ax: Axes, at: complex, text: str, colour: str = sketch.INK) -> None:
    ax.text(*xy(at), text, color=colour, ha="center", va="center", fontsize=11, zorder=8)


def name(ax: Axes, text: str, part: complex, at: complex) -> None:
    """Name a part, with a leader line."""
    leader = {"arrowstyle": "-", "color": sketch.GREY, "lw": 0.8}
    ax.annotate(text, xy(part), xy(at), ha="center", va="center", fontsize=10, arrowprops=leader, zorder=8)


def arrow(ax: Axes, tail: complex, head: complex, colour: str = sketch.RED) -> None:
    sketch.arrow(ax, xy(tail), xy(head), colour=colour)


def line(ax: Axes, *points: complex, colour: str = sketch.GREY, width: float = 1, style: str = "-") -> None:
    ax.plot(*zip(*map(xy, points), strict=True), style, color=colour, lw=width)


def disc(ax: Axes, centre: complex, radius: float, fill: str = sketch.LIGHT, layer: float = 1) -> None:
    ax.add_patch(Circle(xy(centre), radius, fc=fill, ec=sketch.INK, zorder=layer))


def block(ax: Axes, corner: complex, size: complex, fill: str = sketch.LIGHT, layer: float = 1) -> None:
    ax.add_patch(Rectangle(xy(corner), *xy(size), fc=fill, ec=sketch.INK, zorder=layer))


def mass(ax: Axes, pin: complex, at: complex, radius: float, colour: str = sketch.GREEN) -> None:
    """A point mass on an arm from `pin`."""
    line(ax, pin, at, colour=colour, width=2)
    disc(ax, at, radius, colour, 3)
