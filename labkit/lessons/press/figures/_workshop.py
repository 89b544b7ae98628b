"""The press as a mechanic sees it. The shapes of its parts are illustrative, and in millimetres."""

import math

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit._util.numbers import Array
from labkit.machines import press
from labkit.machines.press._drawing import Points, points_at
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import box, direction, sheet, towards
from labkit.views.shapes import PAPER, Circle, Line, Polygon, Shape
from labkit.views.sketch import GREY, INK, LIGHT, RED

_CASTING, _STEEL, _DARK_STEEL, _BILLET = "#eceff1", "#b8c2c8", "#7d8a92", "#d9824b"
_TINTS = {"crank": "#f5cf7d", "coupler": "#8fc1e0", "rocker": "#8fd5c0", "rod": "#e5bcd3"}
_MOTOR = np.array([-500.0, -190.0])


def workshop() -> Figure:
    """A horizontal cold-extrusion press with its cover off, and the billet before and after pressing.

    Returns
    -------
    Figure
        The machine, with its parts named.
    """
    fig, (machine, detail) = sheet(
        "A toggle press from the side. A motor and a belt turn a flywheel and its crank. The coupler pulls "
        "down the pin between the rocker and the rod, and the rod pushes the ram and its punch to the left, "
        "into a die. A detail shows the punch turning a solid billet into a cup.",
        "The press, with its side cover taken off",
        "Inside the die",
        height=4.6,
        width_ratios=(3.7, 1),
    )
    design = press.synthesize(stroke=0.12, time_ratio=1.15, swing=math.radians(50))
    at = points_at(design, math.radians(135))
    sketch.add(machine, [*_frame(), *_drive(at["O1"]), *_moving_parts(at)])
    sketch.angle(machine, at["O1"], math.radians(215), math.radians(315), radius=38)
    sketch.arrow(machine, at["C"] + (-20, 80), at["C"] + (-100, 80), colour=RED)
    for text, part, place in (
        ("die", (-545, 48), (-560, 135)),
        ("billet", (-520, 8), (-490, 170)),
        ("punch", at["C"] + (-150, 8), (-430, 135)),
        ("ram", at["C"] + (-50, -12), (-420, -85)),
        ("rod", (at["B"] + at["C"]) / 2, (-245, 135)),
        ("rocker", (at["B"] + at["O2"]) / 2, (-20, 135)),
        ("coupler", 0.45 * at["A"] + 0.55 * at["B"], (-10, -90)),
        ("flywheel", at["O1"] + (78, -30), (-5, -170)),
        ("crank", 0.5 * (at["A"] + at["O1"]), (-335, -175)),
        ("belt", (-370, -231), (-370, -310)),
        ("motor", _MOTOR + (-45, -20), (-545, -310)),
        ("frame", (30, -235), (30, -310)),
    ):
        _call_out(machine, text, part, place)
    _extrusion(detail)
    machine.margins(0.01)
    return fig


def _call_out(ax: Axes, text: str, part: ArrayLike, place: ArrayLike) -> None:
    leader = {"arrowstyle": "-", "color": INK, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
    (x, y), (text_x, text_y) = np.asarray(part), np.asarray(place)
    ax.annotate(
        text, (x, y), (text_x, text_y), ha="center", va="center", size=11, arrowprops=leader, zorder=9
    )
    ax.plot(x, y, ".", color=INK, ms=4, zorder=9)
    ax.update_datalim([(text_x, text_y + 15), (text_x, text_y - 15)])


def _around(first: Array, radius: float, second: Array, other_radius: float) -> Array:
    """The outline that wraps two circles, as a belt or a forged link does."""
    along = direction(first, second)
    spread = math.acos((radius - other_radius) / math.dist(first, second))
    return np.concatenate(
        [
            shapes.arc(first, radius, along + spread, along + math.tau - spread),
            shapes.arc(second, other_radius, along - spread, along + spread),
        ]
    )


def _frame() -> list[Shape]:
    outline = [(-610, -270), (70, -270), (70, 58), (-560, 58), (-560, 80), (-610, 80)]
    return [
        Polygon(outline, _CASTING, 1.2, colour=GREY, layer=0),
        Line([(-630, -270), (90, -270)], 1.2, hatched=True),
        box(-420, -240, 30, 44, _DARK_STEEL, 1),
        box(-420, -240, -44, -30, _DARK_STEEL, 1),
        box(-560, -480, -58, 58, _DARK_STEEL, 1),
        box(-535, -480, -24, 24, PAPER, 1.1),
        box(-535, -505, -24, 24, _BILLET, 1.2),
    ]


def _drive(shaft: Array) -> list[Shape]:
    return [
        box(-545, -455, -270, -230, _DARK_STEEL, 0.5),
        Circle(_MOTOR, 58, _STEEL, 1, layer=1),
        Circle(_MOTOR, 22, LIGHT, 1, layer=1.1),
        Circle(_MOTOR, 5, INK, 1, layer=1.2),
        Circle(shaft, 98, _STEEL, 1, layer=1),
        Circle(shaft, 76, LIGHT, 0.8, layer=1.1),
        Polygon(_around(shaft, 100, _MOTOR, 24), width=2.5, layer=1.3),
    ]


def _moving_parts(at: Points) -> list[Shape]:
    ram = at["C"][0]
    parts: list[Shape] = [
        box(ram - 189, ram - 95, -16, 16, _STEEL, 2),
        box(ram - 100, ram + 25, -30, 30, _STEEL, 2.1),
    ]
    for name, start, end, radius in (
        ("crank", "O1", "A", 25),
        ("rocker", "O2", "B", 21),
        ("rod", "C", "B", 19),
        ("coupler", "A", "B", 15),
    ):
        parts.append(Polygon(_around(at[start], radius, at[end], min(radius, 20)), _TINTS[name], 1, layer=3))
    return parts + [Circle(centre, 8, PAPER, 1.2, layer=4) for centre in at.values()]


def _extrusion(ax: Axes) -> None:
    """The cup has the billet's volume, so its wall rises past the punch."""
    bore, punch, before, after = 24, 16, 30, 10
    wall = after + (before - after) * bore**2 / (bore**2 - punch**2)
    for y, nose, height, text in (
        (0, 45, before, "before: a solid billet"),
        (-150, after, wall, "after: a cup"),
    ):
        sketch.add(
            ax,
            [
                box(-18, 55, y - 44, y + 44, _DARK_STEEL, 1),
                box(0, 55, y - bore, y + bore, PAPER, 1.1),
                box(0, height, y - bore, y + bore, _BILLET, 1.2),
                box(nose, nose + 70, y - punch, y + punch, _STEEL, 2),
            ],
        )
        sketch.label(ax, (45, y - 44), text, offset=(0, -12), fontsize=11)
    sketch.arrow(ax, (110, 30), (110, 30) + towards(math.pi, 40), colour=RED)
