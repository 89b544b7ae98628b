"""The marks that the lesson's figures share."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit.views import sketch
from labkit.views._marks import Offset, write
from labkit.views.shapes import Circle, Polygon
from labkit.views.sketch import BLUE, GREY, LIGHT, RED

FRICTION_ANGLE = r"\beta_{\mathrm{fr}}"


def body(ax: Axes, corners: ArrayLike, fill: str = LIGHT) -> None:
    sketch.add(ax, [Polygon(corners, fill, 1, colour=GREY, layer=0.5)])


def circle(ax: Axes, centre: ArrayLike, radius: float) -> None:
    """A friction circle, with a dot at its centre."""
    sketch.add(ax, [Circle(centre, radius, width=1.3, colour=BLUE, layer=3)])
    sketch.dot(ax, centre)


def force(ax: Axes, tail: ArrayLike, head: ArrayLike, maths: str, offset: Offset, colour: str = RED) -> None:
    """An arrow, whose label is `offset` from its middle."""
    sketch.arrow(ax, tail, head, colour=colour)
    write(ax, np.add(tail, head) / 2, maths, offset, colour)


def moves(ax: Axes, tail: ArrayLike, head: ArrayLike, offset: Offset = (0, 11)) -> None:
    force(ax, tail, head, r"\mathrm{motion}", offset, sketch.GREEN)


def turns(ax: Axes, at: ArrayLike, start: float, end: float, maths: str, radius: float, colour: str) -> None:
    """A moment or a rotation, as an arc between two directions in degrees."""
    sketch.angle(ax, at, np.radians(start), np.radians(end), f"${maths}$", radius, colour)
