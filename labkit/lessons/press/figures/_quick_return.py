"""The general quick-return construction, and two other mechanisms to size. Drawings are in millimetres."""

import math

import numpy as np
from matplotlib.axes import Axes

from labkit._util.numbers import Array
from labkit.lessons.press.figures._marks import point, right_angle
from labkit.machines import press
from labkit.machines.press._drawing import draw_arc, draw_toggle, extreme_positions
from labkit.machines.press._input import MM
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import corner, direction, sheet, towards, write
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED


def pivot_circle(design: press.Design) -> tuple[Array, float]:
    """The centre and radius of the circle from which the chord B′B″ is seen under the overlap angle."""
    half_swing, rocker = design.measured.swing / 2, design.rocker / MM
    radius = rocker * math.sin(half_swing) / math.sin(design.overlap)
    from_o2 = rocker * math.cos(half_swing) - radius * math.cos(design.overlap)
    return towards(math.pi - half_swing, from_o2), radius


def _chord(ax: Axes, design: press.Design, with_circle: bool = True) -> tuple[Array, Array, Array]:
    """Draw both positions of the rocker and the chord between them. Gives O2, B′ and B″."""
    closed, opened = extreme_positions(design)
    o2, b1, b2 = closed["O2"], closed["B"], opened["B"]
    sketch.add(ax, [shapes.Line([b1, o2, b2], 1.5, colour=GREY), shapes.Line([b1, b2], 2, colour=GREEN)])
    if with_circle:
        sketch.add(ax, [shapes.Circle(*pivot_circle(design), width=1.2, colour=PURPLE, layer=1)])
    point(ax, b1, "B'", (-13, 3))
    point(ax, b2, "B''", (-4, 13))
    point(ax, o2, "O_2", (13, 7))
    return o2, b1, b2


def circle_steps(design: press.Design) -> Figure:
    """The first two steps of the general construction: the circle's centre, and the circle.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, (left, right) = sheet(
        "Left: lines from both ends of the chord, at pi over 2 minus the overlap angle to it, meet at Q. "
        "Right: the circle about Q through both ends. From three points of it, the chord is seen under the "
        "same overlap angle.",
        "Step 1: find the centre $Q$",
        "Step 2: draw the circle",
        height=4.3,
    )
    centre, radius = pivot_circle(design)
    _, b1, b2 = _chord(left, design, with_circle=False)
    middle = (b1 + b2) / 2
    sketch.add(left, [shapes.Line([b1, centre, b2], 1.5, colour=PURPLE)])
    sketch.line(left, middle, centre)
    sketch.dot(left, middle)
    write(left, middle, "D", (-11, 6))
    right_angle(left, centre, middle, b2, 7)
    corner(left, middle, centre, b1, r"\theta_K", 36, RED)
    corner(left, middle, centre, b2, r"\theta_K", 41, RED)
    corner(left, centre, b1, b2, r"\pi/2 - \theta_K", 26, offset=(56, 27))
    corner(left, centre, b2, b1, r"\pi/2 - \theta_K", 26, offset=(-46, -20))

    _chord(right, design)
    for degrees in (235, 280, 25):
        seen_from = centre + towards(math.radians(degrees), radius)
        sketch.line(right, b1, seen_from, b2, colour=BLUE, dashed=False)
        sketch.dot(right, seen_from)
        corner(right, b1, seen_from, b2, r"\theta_K", 28, RED)
    for ax in (left, right):
        sketch.dot(ax, centre)
        write(ax, centre, "Q", (11, 2))
    return fig


def pivot_steps(design: press.Design) -> Figure:
    """The last two steps of the general construction: the crank's pivot, and the links.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, (left, right) = sheet(
        "Left: a line from B prime, at the angle psi closed to the rocker, meets the circle at O1. The lines "
        "from O1 to B prime and B double prime are l2 minus l1 and l2 plus l1 long. A thick pink arc shows "
        "where O1 may be. A grey arc is its mirror image in the line through D, Q and O2. Right: the "
        "finished crank-rocker in both extreme positions.",
        "Step 3: choose the pivot $O_1$",
        "Step 4: find the crank and the coupler",
        height=4.7,
    )
    centre, radius = pivot_circle(design)
    closed, opened = extreme_positions(design)
    o1 = closed["O1"]
    o2, b1, b2 = _chord(left, design)
    ray = -b2 / np.linalg.norm(b2)
    end = b2 + 2 * ((centre - b2) @ ray) * ray  # where the open rocker's line leaves the circle
    first, last = (direction(centre, each) % math.tau for each in (b1, end))
    sketch.add(left, [shapes.Line(shapes.arc(centre, radius, first, last), 4, colour=PURPLE, layer=1)])
    sketch.line(left, o2, end)
    middle = (b1 + b2) / 2
    axis = direction(middle, o2)
    mirrored = shapes.arc(centre, radius, 2 * axis - first, 2 * axis - last)
    sketch.add(left, [shapes.Line(mirrored, 4, colour=GREY, layer=1.5)])
    sketch.line(left, middle, centre + towards(axis, radius), dashed=False)
    for spot, name, place in ((middle, "D", (7, -12)), (centre, "Q", (4, 11))):
        sketch.dot(left, spot)
        write(left, spot, name, place)
    sketch.bar(left, o1, b1, colour=BLUE)
    slope = -math.degrees(design.psi_closed)
    sketch.label(left, 0.5 * o1 + 0.5 * b1, "$l_2 - l_1$", BLUE, (8, 8), fontsize=12, rotation=slope)
    sketch.bar(left, o1, b2, colour=ORANGE)
    write(left, 0.74 * o1 + 0.26 * b2, "l_2 + l_1", (28, 0), ORANGE)
    corner(left, o1, b1, o2, r"\psi_{\mathrm{closed}}", 27, RED, (52, -12))
    corner(left, o1, b2, o2, r"\psi_{\mathrm{open}}", 52, RED, (30, -66))
    corner(left, b2, o1, b1, r"\theta_K", 24, RED)
    point(left, o1, "O_1", (-8, -13))

    draw_arc(right, o1, design.crank / MM, 0, math.tau)
    sketch.line(right, o1, o2)
    write(right, 0.3 * o1 + 0.7 * o2, "l_0", (9, -7))
    for at, colour, mark, offset in ((opened, ORANGE, "''", (13, 9)), (closed, BLUE, "'", (6, -12))):
        for start, finish in (("O1", "A"), ("A", "B"), ("B", "O2")):
            sketch.bar(right, at[start], at[finish], colour=colour)
        point(right, at["A"], f"A{mark}", offset, colour)
        point(right, at["B"], f"B{mark}", (-12, 8), colour)
    for start, finish, text, offset in (("O1", "A", "l_1", (11, -6)), ("A", "B", "l_2", (-12, 3))):
        write(right, 0.25 * opened[start] + 0.75 * opened[finish], text, offset, ORANGE)
    write(right, opened["B"] / 2, "l_3", (10, 9), ORANGE)
    point(right, o1, "O_1", (-14, -4))
    point(right, o2, "O_2", (13, -4))
    return fig


def two_circles(slow: press.Design, quick: press.Design) -> Figure:
    """Where the perpendicular to the closed rocker meets the circle of each design's pivot.

    Parameters
    ----------
    slow, quick : Design
        Two presses with one stroke and one swing. The second has the greater time ratio.

    Returns
    -------
    Figure
        A drawing of each, to one scale.
    """
    designs = slow, quick
    titles = [f"$K$ = {each.measured.time_ratio:.2f}" for each in designs]
    fig, _ = sheet(
        "The circle of the crank's pivot shrinks as the time ratio grows. The perpendicular to the closed "
        "rocker at B prime meets a large circle below B prime, and has no such meeting with a small one.",
        *titles,
        height=4.6,
        sharex=True,
        sharey=True,
    )
    for ax, design in zip(fig.axes, designs, strict=True):
        _, b1, _ = _chord(ax, design, with_circle=False)
        centre, radius = pivot_circle(design)
        reach = 0.72 if design is slow else math.pi  # the whole of the large circle would dwarf the rest
        circle = [shapes.arc(centre, radius, math.pi, math.pi + way * reach) for way in (-1, 1)]
        sketch.add(ax, [shapes.Line(half, 1.2, colour=PURPLE, layer=1) for half in circle])
        sketch.add(ax, [shapes.Line([b1, b1 + (0, 1.5 * b1[0])], 1.3, dashed=True, colour=BLUE)])
        if centre[1] < 0:
            point(ax, (b1[0], 2 * centre[1]), "O_1", (14, 4), BLUE)
    return fig


def offset_slider() -> Figure:
    """An offset slider-crank in its two extreme positions. The proportions are not those of the exercise.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, ax = sheet(
        "A slider-crank whose slider's line passes the distance e above the crank's pivot. The slider's pin "
        "is at B prime with crank and rod folded, and at B double prime, a stroke H further, with them "
        "stretched out.",
        height=3.1,
        width=7.5,
    )
    crank, rod, offset = 60, 220, 85
    o1, ends = np.zeros(2), []
    draw_arc(ax, o1, crank, 0, math.tau)
    for sign, colour, mark, place in ((1, ORANGE, "''", (15, -10)), (-1, BLUE, "'", (-12, -6))):
        reach = rod + sign * crank
        b = np.array([math.sqrt(reach**2 - offset**2), offset])
        a = sign * crank * b / reach
        sketch.slider(ax, b)
        sketch.bar(ax, o1, a, b, colour=colour)
        point(ax, a, f"A{mark}", place, colour)
        point(ax, b, f"B{mark}", (sign * 25, 12), colour)
        ends.append(b)
    sketch.line(ax, (-90, offset), ends[0] + (40, 0))
    sketch.line(ax, (-90, 0), o1)
    sketch.dimension(ax, (-80, 0), (-80, offset), "$e$", offset=8)
    sketch.dimension(ax, ends[1], ends[0], "$H$", offset=24)
    sketch.pivot(ax, o1)
    write(ax, o1, "O_1", (-7, 13))
    return fig


def overhead(design: press.Design) -> Figure:
    """The press with its crank above the toggle, closed with the crank and the coupler stretched out.

    Parameters
    ----------
    design : Design
        The press whose toggle and overlap angle are kept.

    Returns
    -------
    Figure
        The closed and the open position, with symbols and no numbers.
    """
    fig, axes = sheet(
        "A press with its crank's pivot straight above the closed position of B. Closed, the crank and the "
        "coupler are stretched out and perpendicular to the toggle. Open, they are folded.",
        "Closed",
        "Open",
        height=4.4,
        width=7.5,
        sharex=True,
        sharey=True,
    )
    closed, opened = extreme_positions(design)
    across, up = opened["B"] - closed["B"]
    o1 = closed["B"] + (0, up + across / math.tan(design.overlap))
    crank = (math.dist(o1, closed["B"]) - math.dist(o1, opened["B"])) / 2
    for ax, at, sign, mark in ((axes[0], closed, 1, "'"), (axes[1], opened, -1, "''")):
        a = o1 + towards(direction(o1, at["B"]), sign * crank)
        draw_arc(ax, o1, crank, 0, math.tau)
        sketch.line(ax, closed["C"], at["O2"])
        draw_toggle(ax, at, INK)
        sketch.bar(ax, a, at["B"], colour=BLUE)
        sketch.bar(ax, o1, a, colour=ORANGE)
        for name, place in (("O_1", o1), ("O_2", at["O2"])):
            sketch.pivot(ax, place, math.pi / 2)
            write(ax, place, name, (-14, 0) if place is o1 else (0, 20))
        point(ax, a, f"A{mark}", (-12, -11 * sign))
        write(ax, at["B"], f"B{mark}", (13, 10))
        write(ax, at["C"], f"C{mark}", (-5, 17))
    right_angle(axes[0], o1, closed["B"], closed["C"], 22)
    return fig
