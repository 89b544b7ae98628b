"""The steps that size the press with a perpendicular coupler. Drawings are in millimetres."""

import math

from labkit.lessons.press.figures._marks import links, point, right_angle, side
from labkit.machines import press
from labkit.machines.press._drawing import draw_arc, draw_toggle, extreme_positions, points_at
from labkit.machines.press._input import MM
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import corner, sheet, write
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

_FAINT = "#bdbdbd"


def diagram(design: press.Design) -> Figure:
    """The kinematic diagram, with the links' names, the axes, the crank angle and the ram's travel.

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
        "The kinematic diagram of the press. The crank O1 A drives the coupler A B. The rocker O2 B and the "
        "rod B C meet the coupler at B. The ram C slides along the x axis, at the distance s from closing.",
        height=4.2,
        width=7,
    )
    phi = math.radians(135)
    at, closed = points_at(design, phi), points_at(design, design.closed_angle)
    o1, o2 = at["O1"], at["O2"]
    links(ax, at)
    sketch.pivot(ax, o1)
    sketch.ground(ax, closed["C"] - (25, 0), at["C"] + (40, 0), offset=7.5)
    sketch.line(ax, closed["C"], o2, o1)
    sketch.line(ax, o1, o1 + (95, 0), dashed=False)
    sketch.angle(ax, o1, 0, phi, radius=20)
    write(ax, o1, r"\varphi", (6, 29))
    sketch.arrow(ax, o2, o2 + (75, 0), "$x$", GREY)
    sketch.arrow(ax, o2, o2 + (0, 75), "$y$", GREY)
    sketch.dot(ax, closed["C"])
    sketch.label(ax, closed["C"], "$C$ when\nclosed", offset=(-22, 20))
    sketch.dimension(ax, closed["C"], at["C"], "$s$", offset=-28)
    sketch.label(ax, at["C"], "ram", offset=(-7, 33), fontsize=11.5)
    sketch.label(ax, closed["B"] / 2, "ram's line", GREY, (-12, 9), fontsize=11.5)
    for name, offset in (
        ("O1", (22, -11)),
        ("O2", (-2, -21)),
        ("A", (-13, 2)),
        ("B", (0, 13)),
        ("C", (-4, 17)),
    ):
        write(ax, at[name], name.replace("O", "O_"), offset)
    for start, end, text, colour, offset in (
        ("O1", "A", "crank, $l_1$", ORANGE, (-30, -9)),
        ("A", "B", "coupler, $l_2$", BLUE, (31, -22)),
        ("O2", "B", "rocker, $l_3$", GREEN, (22, 19)),
        ("B", "C", "rod, $l_4$", PURPLE, (-18, 16)),
        ("O1", "O2", "frame, $l_0$", GREY, (37, -7)),
    ):
        sketch.label(ax, (at[start] + at[end]) / 2, text, colour, offset, fontsize=11.5)
    return fig


def extremes(design: press.Design) -> Figure:
    """The open press beside the closed one.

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
        "Left: the open press, with the crank and the coupler stretched out in one line. Right: the closed "
        "press, with the coupler folded over the crank and perpendicular to the straight toggle.",
        "Open: crank and coupler stretched out",
        "Closed: crank and coupler folded",
        height=4.2,
        sharex=True,
        sharey=True,
    )
    closed, opened = extreme_positions(design)
    for ax, at, mark, text in ((left, opened, "''", "l_2 + l_1"), (right, closed, "'", "l_2 - l_1")):
        links(ax, at)
        sketch.pivot(ax, at["O1"], math.pi / 2)
        sketch.line(ax, closed["C"], at["O2"])
        draw_arc(ax, at["O1"], design.crank / MM, 0, math.tau)
        write(ax, at["O1"], "O_1", (-13, -6))
        write(ax, at["O2"], "O_2", (0, 20))
        write(ax, at["A"], f"A{mark}", (-13, 9 if ax is left else -9))
        write(ax, at["B"], f"B{mark}", (0, 13))
        write(ax, at["C"], f"C{mark}", (-5, 17))
        sketch.dimension(ax, at["O1"], at["B"], f"${text}$", offset=-30 if ax is left else -56)
    right_angle(right, closed["O1"], closed["B"], closed["O2"], 18)
    corner(left, closed["B"], opened["O2"], opened["B"], r"\alpha", 24)
    sketch.dot(left, closed["C"])
    write(left, closed["C"], "C'", (0, 13))
    sketch.dimension(left, closed["C"], opened["C"], "$H$", offset=-22)
    return fig


def toggle(design: press.Design) -> Figure:
    """Rocker and rod alone: closed, open and in between.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The triangle from which the rocker's length follows.
    """
    fig, ax = sheet(
        "Rocker and rod form an isosceles triangle on the ram's line. Its base is two rocker lengths when "
        "closed, and shorter by the stroke H when the rocker has swung by alpha.",
        height=4.2,
        width=7,
    )
    closed, opened = extreme_positions(design)
    o2 = closed["O2"]
    for at, colour, mark in ((opened, ORANGE, "''"), (closed, BLUE, "'")):
        draw_toggle(ax, at, colour)
        write(ax, at["B"], f"B{mark}", (0, 13), colour)
        write(ax, at["C"], f"C{mark}", (-4, 19), colour)
    sketch.line(ax, opened["B"], (opened["B"][0], 0))
    sketch.label(ax, (opened["B"] + o2) / 2, "$l_3$", offset=(12, 8))
    sketch.label(ax, (opened["B"] + opened["C"]) / 2, "$l_4 = l_3$", offset=(-26, 8))
    sketch.pivot(ax, o2)
    sketch.label(ax, o2, "$O_2$", offset=(15, 8))
    corner(ax, closed["B"], o2, opened["B"], r"\alpha", 34)
    corner(ax, o2, opened["C"], opened["B"], r"\alpha", 34)
    sketch.dimension(ax, closed["C"], opened["C"], "$H$", offset=-34)
    sketch.dimension(ax, opened["C"], (opened["B"][0], 0), r"$l_3\cos\alpha$", offset=-34)
    sketch.dimension(ax, (opened["B"][0], 0), o2, r"$l_3\cos\alpha$", offset=-34)
    sketch.dimension(ax, closed["C"], o2, "$2\\,l_3$", offset=-72)
    return fig


def crank_turn(design: press.Design) -> Figure:
    """The overlap angle at the crank's pivot, and the two arcs into which it divides a turn.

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
        "Left: seen from O1, the points B prime and B double prime are the overlap angle apart. Right: the "
        "crank turns through pi plus that angle from open to closed, and through pi minus that angle back.",
        "The two extreme positions",
        "The crank's circle, enlarged",
        height=4.8,
    )
    closed, opened = extreme_positions(design)
    o1, radius = closed["O1"], design.crank / MM
    draw_arc(left, o1, radius, 0, math.tau)
    for at, colour, mark, offset in ((opened, ORANGE, "''", (14, 7)), (closed, BLUE, "'", (0, -13))):
        sketch.bar(left, at["A"] if at is closed else o1, at["B"], colour=colour)
        sketch.line(left, at["B"], at["O2"], dashed=False)
        point(left, at["B"], f"B{mark}", (-13, 5), colour)
        sketch.bar(right, o1, at["A"], colour=colour)
        for ax in (left, right):
            point(ax, at["A"], f"A{mark}", offset, colour)
        far = o1 + 1.4 * radius * (at["B"] - o1) / math.dist(o1, at["B"])
        sketch.line(right, o1, far)
        sketch.label(right, far, f"to $B{mark}$", offset=(12 if at is opened else -12, 9), fontsize=11.5)
    point(left, closed["O2"], "O_2", (14, 0))
    for ax, size, offset in ((left, 82, (-13, 82)), (right, 72, (-13, 72))):
        point(ax, o1, "O_1", (-14, -4))
        corner(ax, opened["B"], o1, closed["B"], r"\theta_K", size, offset=offset)
    start, end = design.open_angle, design.closed_angle
    for first, last, colour, text, x in (
        (start, end, RED, "working\nstroke\n$\\pi + \\theta_K$", -0.6),
        (end, start + math.tau, GREEN, "return\nstroke\n$\\pi - \\theta_K$", 0.55),
    ):
        arc = shapes.arc(o1, radius, first + 0.05, last - 0.05)
        sketch.add(right, [shapes.Line(arc[:-1], 1.6, colour=colour)])
        sketch.arrow(right, arc[-3], arc[-1], colour=colour)
        sketch.label(right, o1 + (x * radius, 0), text, colour, (0, 0), fontsize=11.5)
    return fig


def two_triangles(design: press.Design) -> Figure:
    """The isosceles triangle on the chord B′B″, and the triangle O₁B′B″ with all three of its angles.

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
        "Left: the isosceles triangle O2, B prime, B double prime, cut in half at D. Its base angles are pi "
        "over 2 minus half alpha. Right: the triangle O1, B prime, B double prime. Its angles are the "
        "overlap angle, pi minus half alpha, and half alpha minus the overlap angle.",
        "The rocker's triangle",
        "The crank's triangle",
        height=5.3,
        width_ratios=(1, 1.15),
    )
    closed, opened = extreme_positions(design)
    o1, o2, b1, b2 = closed["O1"], closed["O2"], closed["B"], opened["B"]
    middle, base = (b1 + b2) / 2, r"\pi/2 - \alpha/2"
    side(left, o2, b1, "l_3", (0, -13))
    side(left, o2, b2, "l_3", (12, 9))
    sketch.line(left, o2, middle)
    sketch.dot(left, middle)
    write(left, middle, "D", (-11, 6))
    right_angle(left, o2, middle, b2, 8)
    corner(left, middle, o2, b1, r"\alpha/2", 62, offset=(-78, 16))
    corner(left, middle, o2, b2, r"\alpha/2", 68, offset=(-66, 50))
    corner(left, o2, b1, b2, base, 24, offset=(56, 17))

    sketch.line(right, b1, o2, b2, dashed=False)
    sketch.line(right, o1, o2)
    write(right, (o1 + o2) / 2, "l_0", (9, -9))
    side(right, o1, b1, "l_2 - l_1", (-27, 26), BLUE)
    sketch.bar(right, o1, b2, colour=ORANGE)
    write(right, 0.62 * o1 + 0.38 * b2, "l_2 + l_1", (29, 0), ORANGE)
    right_angle(right, o1, b1, o2, 9)
    corner(right, b2, o1, b1, r"\theta_K", 66, RED, (-13, 66))
    corner(right, o1, b1, b2, r"\pi - \alpha/2", 22, RED, (-18, 25))
    corner(right, o1, b2, b1, r"\alpha/2 - \theta_K", 66, RED, (-66, -50))
    point(right, o1, "O_1", (-14, 0))
    for ax in (left, right):
        sketch.bar(ax, b1, b2, colour=GREEN)
        point(ax, b1, "B'", (-13, -2))
        point(ax, b2, "B''", (2, 13))
        point(ax, o2, "O_2", (14, 0))
    return fig


def from_lengths(design: press.Design) -> Figure:
    """The two triangles on the line of the pivots, from which the swing and the overlap angle follow.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, axes = sheet(
        "The triangles O1, O2, B prime and O1, O2, B double prime share the side l0. The swing is the "
        "difference of their angles at O2, and the overlap angle is the difference of their angles at O1.",
        "Closed",
        "Open",
        "Both together",
        height=4.1,
        sharex=True,
        sharey=True,
    )
    closed, opened = extreme_positions(design)
    o1, o2, both = closed["O1"], closed["O2"], axes[2]
    for ax, b, mark, sign, colour, offset in (
        (axes[0], closed["B"], "'", "-", BLUE, (0, 12)),
        (axes[1], opened["B"], "''", "+", ORANGE, (10, 9)),
    ):
        side(ax, o1, b, f"l_2 {sign} l_1", (-26, 0), colour)
        side(ax, o2, b, "l_3", offset, colour)
        sketch.bar(both, o1, b, colour=colour)
        sketch.bar(both, o2, b, colour=colour)
        for each in (ax, both):
            point(each, b, f"B{mark}", (-10, 10), colour)
        sketch.add(ax, [shapes.Line([o1, o2], 1.5)])
        write(ax, (o1 + o2) / 2, "l_0", (9, -9))
        corner(ax, b, o2, o1, rf"\angle O_1O_2B{mark}", 24, RED, (2, -40))
        corner(ax, b, o1, o2, rf"\angle O_2O_1B{mark}", 28, RED, (56, 11))
    right_angle(axes[0], o1, closed["B"], o2, 14)
    sketch.add(both, [shapes.Line([o1, o2], 1.5)])
    corner(both, closed["B"], o2, opened["B"], r"\alpha", 32, RED)
    corner(both, opened["B"], o1, closed["B"], r"\theta_K", 70, RED, (-13, 68))
    for ax in axes:
        point(ax, o1, "O_1", (0, -13))
        point(ax, o2, "O_2", (12, -8))
    return fig


def diagonals(design: press.Design) -> Figure:
    """The coupler's force split at B, and the four-bar with its shortest and its longest diagonal.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The drawing, with symbols and no numbers.
    """
    fig, axes = sheet(
        "Left: the coupler's force at B is split into a part perpendicular to the rocker, with the factor "
        "sine gamma, and a part along it. Middle and right: the crank is in line with the pivots, so the "
        "diagonal d from A to O2 is least, and then greatest.",
        "The coupler's force",
        "Shortest diagonal, $d = l_0 - l_1$",
        "Longest diagonal, $d = l_0 + l_1$",
        height=3.9,
        sharey=True,
        width_ratios=(1, 1, 1.25),
    )
    along = math.atan2(*-design.crank_pivot[::-1])
    for ax, phi in zip(axes, (math.radians(105), along, along + math.pi), strict=True):
        at = points_at(design, phi)
        o1, a, b, o2 = (at[name] for name in ("O1", "A", "B", "O2"))
        for start, end in ((o1, a), (a, b), (b, o2)):
            sketch.bar(ax, start, end, colour=_FAINT if ax is axes[0] else INK)
        sketch.pivot(ax, o1, math.pi / 4)
        sketch.pivot(ax, o2, math.pi / 2)
        write(ax, o1, "O_1", (-14, -6) if ax is axes[0] else (-6, 13))
        write(ax, o2, "O_2", (4, 20))
        point(ax, a, "A", (-13, 2) if ax is not axes[1] else (8, -10))
        point(ax, b, "B", (-4, 13))
        if ax is axes[0]:
            pull, rocker = 0.75 * (a - b), (o2 - b) / math.dist(o2, b)
            useless = (pull @ rocker) * rocker
            sketch.line(ax, b + useless, b + pull, b + pull - useless)
            for force, text, offset in (
                (pull, "R_{23}", (17, -4)),
                (useless, r"R_{23}\cos\gamma", (26, 20)),
                (pull - useless, r"R_{23}\sin\gamma", (8, 44)),
            ):
                sketch.arrow(ax, b, b + force)
                write(ax, b + force, text, offset, RED)
            corner(ax, a, b, o2, r"\gamma", 20)
            continue
        sketch.add(ax, [shapes.Line([a, o2], 1.5, dashed=True, colour=BLUE, layer=2.5)])
        write(ax, 0.4 * a + 0.6 * o2, "d", (8, -9), BLUE)
        write(ax, (o1 + a) / 2, "l_1", (-7, 11) if ax is axes[1] else (6, -12))
        write(ax, (a + b) / 2, "l_2", (-11, 3))
        write(ax, (o2 + b) / 2, "l_3", (8, 11))
        corner(ax, a, b, o2, r"\psi_B", 26, RED)
        sketch.dimension(ax, o1, o2, "$l_0$", offset=-34)
        if ax is axes[2]:
            sketch.line(ax, b, 1.3 * b)
            corner(ax, a, b, 1.3 * b, r"\gamma", 20)
    return fig
