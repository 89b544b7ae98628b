"""The parts of which the press and its constructions are drawn, in millimetres."""

import math

import numpy as np
from matplotlib.axes import Axes

from labkit._util.numbers import Array
from labkit.views import shapes, sketch
from labkit.views.sketch import GREY

from ._design import Design
from ._input import MM

Points = dict[str, Array]


def points_at(design: Design, phi: float) -> Points:
    motion = design.mechanism.motion(phi)
    return {name: motion.point(name).position[0] / MM for name in design.mechanism.point_names}


def extreme_positions(design: Design) -> tuple[Points, Points]:
    return points_at(design, design.closed_angle), points_at(design, design.open_angle)


def draw_four_bar(ax: Axes, at: Points, colour: str) -> None:
    for start, end in (("O1", "A"), ("A", "B"), ("O2", "B")):
        sketch.bar(ax, at[start], at[end], colour=colour)
        sketch.pin(ax, at[end])


def draw_toggle(ax: Axes, at: Points, colour: str) -> None:
    sketch.slider(ax, at["C"])
    for start, end in (("O2", "B"), ("B", "C")):
        sketch.bar(ax, at[start], at[end], colour=colour)
        sketch.pin(ax, at[end])


def draw_pivots(ax: Axes, at: Points, o1_side: int = -1) -> None:
    for name, turn, offset in (
        ("O1", o1_side * math.pi / 2, (28 * o1_side, 0)),
        ("O2", math.pi / 2, (2, 19)),
    ):
        sketch.pivot(ax, at[name], angle=turn)
        sketch.label(ax, at[name], f"$O_{name[1]}$", offset=offset)


def draw_arc(ax: Axes, centre: Array, radius: float, start: float, end: float) -> None:
    sketch.line(ax, *shapes.arc(centre, radius, start, end), colour=GREY)


def mark_overlap(ax: Axes, design: Design, o1: Array, radius: float, text: str = r"$\theta_K$") -> None:
    sketch.angle(ax, o1, design.closed_angle - math.pi, design.open_angle, text, radius=radius)


def tooling(design: Design, ram: Array) -> list[shapes.Shape]:
    """The die, the billet and the punch, for the ram's positions `ram`, shaped (n, 2)."""
    size = design.measured.stroke / MM
    punch, half_bore = 0.6 * size, 0.17 * size
    deepest = -2 * design.rocker / MM - punch
    floor, mouth = deepest - 0.1 * size, deepest + 0.3 * size
    top = deepest + size / 6

    def box(left: float, right: float) -> Array:
        return np.array([(right, -half_bore), (left, -half_bore), (left, half_bore), (right, half_bore)])

    nose = np.array([(0, -0.1), (-0.6, -0.1), (-0.6, 0.1), (0, 0.1)]) * size
    return [
        shapes.Polygon(box(floor, top), colour=sketch.ORANGE, fill=sketch.ORANGE, layer=0),
        shapes.Line(box(floor, mouth)[::-1], hatched=True),
        shapes.Polygon(ram[:, None, :] + nose, colour=sketch.GREY, fill=sketch.LIGHT, layer=1),
    ]
