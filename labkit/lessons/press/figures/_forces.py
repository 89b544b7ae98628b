"""The press near closing: its position, its free bodies and its small angles. Drawings are in millimetres."""

import math

import numpy as np
from matplotlib.axes import Axes

from labkit._util.numbers import Array
from labkit.lessons.press.figures._marks import links, point
from labkit.machines import press
from labkit.machines.press._drawing import Points, points_at
from labkit.machines.press._input import MM
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import corner, direction, sheet, towards, write
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

_ROCKER_ANGLE = r"\Delta\varphi_3"


def _nearly_closed(
    ax: Axes, design: press.Design, degrees_left: float, beside_b: tuple[float, float] = (0, 13)
) -> Points:
    at = points_at(design, design.closed_angle - math.radians(degrees_left))
    end = np.array([-2 * design.rocker / MM, 0])
    links(ax, at)
    sketch.line(ax, end, at["O2"])
    sketch.dot(ax, end)
    write(ax, end, "C'", (-13, 0))
    sketch.dimension(ax, end, at["C"], "$s$", offset=-22)
    corner(ax, at["B"], at["O2"], end, _ROCKER_ANGLE, 92, RED, (-110, 10))
    write(ax, 0.35 * at["B"], "l_3", (4, 11), GREEN)
    write(ax, (at["B"] + at["C"]) / 2, "l_4", (-4, 12), PURPLE)
    for name, offset in (("A", (-13, -2)), ("B", beside_b), ("C", (0, 17)), ("O2", (2, 21))):
        write(ax, at[name], name.replace("O", "O_"), offset)
    return at


def ram_to_crank(design: press.Design) -> Figure:
    """The triangles O₁AB and ABO₂, which give the crank angle and the angle at B from the ram's position.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, (ax, right) = sheet(
        "The press on its working stroke, with the ram at the distance s from closing. Left: the line from "
        "O1 to B makes a triangle with the crank and the coupler. The crank angle is the direction of that "
        "line plus the triangle's angle at O1. Right: the diagonal d from A to O2 makes a triangle with the "
        "coupler and the rocker, whose angle at B is psi B.",
        "The crank angle",
        "The angle between coupler and rocker",
        height=3.9,
        width_ratios=(1.44, 1),
        sharey=True,
    )
    at = _nearly_closed(ax, design, 105)
    o1, a, b = at["O1"], at["A"], at["B"]
    sketch.add(ax, [shapes.Line([o1, b], 1.3, dashed=True)])
    sketch.line(ax, o1, o1 + (90, 0), dashed=False)
    sketch.pivot(ax, o1)
    write(ax, o1, "O_1", (22, -12))
    sketch.angle(ax, o1, 0, direction(o1, a), radius=18)
    write(ax, o1, r"\varphi", (21, 17))
    corner(ax, a, o1, b, r"\angle AO_1B", 30, RED, (-20, 39))
    sketch.angle(ax, o1, 0, direction(o1, b), radius=48)
    sketch.label(ax, o1, "direction of $O_1B$", offset=(84, 38), fontsize=11.5)
    corner(ax, o1, a, b, r"\angle O_1AB", 17, BLUE, (-20, 20))

    o2 = at["O2"]
    for start, end, colour in ((o1, a, ORANGE), (a, b, BLUE), (b, o2, GREEN)):
        sketch.bar(right, start, end, colour=colour)
    sketch.add(right, [shapes.Line([a, o2], 1.3, dashed=True)])
    write(right, (a + o2) / 2, "d", (7, -10))
    corner(right, a, b, o2, r"\psi_B", 24, RED)
    sketch.pivot(right, o1)
    sketch.pivot(right, o2, math.pi / 2)
    point(right, a, "A", (-13, -2))
    point(right, b, "B", (0, 13))
    write(right, o1, "O_1", (22, -12))
    write(right, o2, "O_2", (2, 21))
    write(right, b / 2, "l_3", (4, 12), GREEN)
    for each, shift in ((ax, 4), (right, -4)):
        write(each, (o1 + a) / 2, "l_1", (shift, -12), ORANGE)
        write(each, 0.55 * a + 0.45 * b, "l_2", (-12, 3), BLUE)
    return fig


def free_bodies(design: press.Design) -> Figure:
    """Free-body diagrams of the ram, the rocker and the crank. The arrows' lengths are not to scale.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, (ram, rocker, crank) = sheet(
        "Three free-body diagrams. The ram carries the billet's force, the rod's push and the guide's normal "
        "force. The rocker carries the rod's push and the coupler's pull at B, and a reaction at O2. The "
        "crank carries the coupler's pull at A, a reaction at O1 and the driving torque.",
        "The ram, link 5",
        "The rocker, link 3",
        "The crank, link 1",
        height=3.3,
        width_ratios=(1, 1.5, 1),
    )
    at = points_at(design, design.closed_angle - math.radians(105))
    o1, a, b, c, o2 = (at[name] for name in ("O1", "A", "B", "C", "O2"))
    up_rod, up_coupler = towards(direction(c, b)), towards(direction(a, b))

    sketch.slider(ram, c)
    point(ram, c, "C", (-3, 18))
    _force(ram, c - (95, 0), c - (18, 0), "F_5", (0, 12))
    _force(ram, c + 105 * up_rod, c + 5 * up_rod, "R_{45}", (0, 12))
    _force(ram, c - (0, 65), c - (0, 10), "N_{05}", (0, -11))
    sketch.line(ram, c, c + (110, 0))
    corner(ram, c + (1, 0), c, b, _ROCKER_ANGLE, 48, offset=(50, -11))

    sketch.bar(rocker, o2, b, colour=GREEN)
    sketch.line(rocker, o2, (b[0] + 40, 0))
    sketch.line(rocker, b, b + 85 * up_rod)
    _force(rocker, b - 85 * up_rod, b - 4 * up_rod, "R_{43}", (-2, -12))
    sketch.arrow(rocker, b, b - 85 * up_coupler)
    write(rocker, b - 85 * up_coupler, "R_{23}", (0, -11), RED)
    _force(rocker, -0.35 * b, -0.03 * b, "R_{03}", (4, -11))
    corner(rocker, o2, b, b + up_rod, rf"2\,{_ROCKER_ANGLE}", 46, offset=(66, 2))
    corner(rocker, a, b, o2, r"\gamma", 20)
    corner(rocker, (-1, 0), o2, b, _ROCKER_ANGLE, 56, offset=(-56, -11))
    write(rocker, 0.3 * b, "l_3", (6, 12), GREEN)
    point(rocker, b, "B", (-5, 13))
    point(rocker, o2, "O_2", (9, 12))

    sketch.bar(crank, o1, a, colour=ORANGE)
    sketch.arrow(crank, a, a + 60 * up_coupler)
    write(crank, a + 60 * up_coupler, "R_{21}", (2, 11), RED)
    sketch.arrow(crank, o1, o1 - 60 * up_coupler)
    write(crank, o1 - 60 * up_coupler, "R_{01}", (-2, -11), RED)
    corner(crank, o1, a, b, r"\angle O_1AB", 20, offset=(44, 17))
    sketch.angle(crank, o1, -1.4, 1.4, radius=20, colour=RED)
    write(crank, o1, "T", (31, 0), RED)
    write(crank, (o1 + a) / 2, "l_1", (-8, -11), ORANGE)
    point(crank, a, "A", (-12, 0))
    point(crank, o1, "O_1", (-16, -11))
    return fig


def _force(ax: Axes, tail: Array, head: Array, maths: str, offset: tuple[float, float]) -> None:
    """A push, named at its tail."""
    sketch.arrow(ax, tail, head)
    write(ax, tail, maths, offset, RED)


def small_angles(design: press.Design) -> Figure:
    """The press shortly before closing, with the three angles that its links have still to turn.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, ax = sheet(
        "The crank is delta phi 1 short of pointing straight down, and the coupler leans by delta phi 2 from "
        "the vertical. B is at the height y B, the rocker is at delta phi 3 to the ram's line, and the ram "
        "is s from closing. On the right, y B, l2 minus l1 and l1 cosine delta phi 1 add up to the height of "
        "B above A, which is l2 cosine delta phi 2.",
        height=4.9,
    )
    at = _nearly_closed(ax, design, 75, beside_b=(12, 11))
    o1, a, b = at["O1"], at["A"], at["B"]
    closed_b = np.array([o1[0], 0])
    sketch.line(ax, o1 - (0, 55), closed_b)
    sketch.line(ax, a, (a[0], b[1]))
    sketch.pivot(ax, o1, math.pi / 2)
    write(ax, o1, "O_1", (13, 21))
    corner(ax, a, o1, o1 - (0, 1), r"\Delta\varphi_1", 32, RED, (-30, -36))
    corner(ax, b, a, a + (0, 1), r"\Delta\varphi_2", 90, RED, (15, 101))
    parts, whole = 30, 115  # x of the two columns of vertical dimensions
    for start, x in ((a, whole), (o1, parts), (b, whole)):
        sketch.add(ax, [shapes.Line(shapes.join(start, (x, start[1])), 0.5, colour=GREY, layer=0)])
    for x, low, high, maths in (
        (parts, 0, b[1], "y_B"),
        (parts, o1[1], 0, "l_2 - l_1"),
        (parts, a[1], o1[1], r"l_1\cos\Delta\varphi_1"),
        (whole, a[1], b[1], r"l_2\cos\Delta\varphi_2"),
    ):
        sketch.dimension(ax, (x, low), (x, high), f"${maths}$", offset=-6)
    sketch.dimension(ax, a, (o1[0], a[1]), r"$l_1\sin\Delta\varphi_1$", offset=-40)
    sketch.dimension(ax, (a[0], b[1]), b, r"$l_2\sin\Delta\varphi_2$", offset=28)
    sketch.dot(ax, closed_b, INK)
    write(ax, closed_b, "B'", (10, -11))
    write(ax, (o1 + a) / 2, "l_1", (2, 11), ORANGE)
    write(ax, 0.6 * a + 0.4 * b, "l_2", (12, -3), BLUE)
    return fig
