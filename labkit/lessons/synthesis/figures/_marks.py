"""The marks that the lesson's drawings share. Points are complex numbers."""

import numpy as np
from matplotlib.axes import Axes

from labkit._util.numbers import Array
from labkit._util.plane import to_xy
from labkit.lessons.synthesis.figures._machines import PLATE, TRAY, placed
from labkit.views import shapes, sketch
from labkit.views._marks import Offset
from labkit.views.sketch import BLUE, GREEN, GREY, INK, LIGHT, ORANGE


def write(ax: Axes, at: complex, maths: str, offset: Offset = None, colour: str = INK) -> None:
    sketch.label(ax, to_xy(at), f"${maths}$", colour, offset, fontsize=12)


def four_bar(ax: Axes, o1: complex, a: complex, b: complex, o2: complex, *points: complex) -> None:
    """In the widgets' colours. `points` are further points of the coupler."""
    for colour, ends in (BLUE, [a, b, *points]), (ORANGE, [o1, a]), (GREEN, [o2, b]):
        sketch.bar(ax, *to_xy(ends), colour=colour)
    for pivot, pin in (o1, a), (o2, b):
        sketch.pivot(ax, to_xy(pivot), np.pi * (pin.imag < pivot.imag))
        sketch.pin(ax, to_xy(pin))


def trays(poses: Array, plate: bool = False, colour: str = GREY, scale: float = 1) -> list[shapes.Shape]:
    drawn: list[shapes.Shape] = []
    for tray, corners in zip(scale * placed(TRAY, poses), scale * placed(PLATE, poses), strict=True):
        drawn.append(shapes.Line(to_xy(tray), 2.2, colour=colour, layer=1))
        if plate:
            drawn.append(shapes.Polygon(to_xy(corners), LIGHT, 0.6, colour=GREY, layer=0))
    return drawn
