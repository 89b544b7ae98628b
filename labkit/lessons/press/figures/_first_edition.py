"""Figures that older copies of the lesson call, in the symbols of their text. Drawings are in millimetres."""

import math

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit.machines import press
from labkit.machines.press._drawing import (
    Points,
    draw_arc,
    draw_four_bar,
    draw_pivots,
    draw_toggle,
    extreme_positions,
    mark_overlap,
    points_at,
    tooling,
)
from labkit.machines.press._input import MM
from labkit.views import Figure, shapes, sketch
from labkit.views.sketch import BLUE, GREEN, INK, ORANGE, RED

_LABELS = {"O1": "$O_1$", "A": "$A$", "B": "$B$", "O2": "$O_2$", "C": "$C$"}


def machine(design: press.Design) -> Figure:
    """The press with its punch, billet and die: early in the working stroke, and closed.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The two positions, side by side.
    """
    fig, axes = views.figure(
        "The toggle press, first nearly open with rocker and rod bent like a knee, then closed with the knee "
        "straight and the punch deep in the billet.",
        1,
        2,
        size=(9, 4.2),
        sharex=True,
        sharey=True,
    )
    early = design.open_angle + math.radians(50)
    for ax, phi, title in zip(axes, (early, design.closed_angle), ("Closing", "Closed"), strict=True):
        views.draw(design.mechanism, phi, ax=ax, labels=_LABELS, link_labels=phi == early, axes=False)
        ram = design.mechanism.motion(phi).point("C").position / MM
        sketch.add(ax, tooling(design, ram))
        ax.set_title(title)
    sketch.angle(axes[0], design.crank_pivot / MM, -0.2, 1.5, radius=36)
    size = design.measured.stroke / MM
    sketch.label(
        axes[0], (-2 * design.rocker / MM - 0.55 * size, -0.2 * size), "billet\nin its die", offset=(0, -20)
    )
    return fig


def triangle(design: press.Design) -> Figure:
    """The crank's two arcs, and the triangle O₁B′B″ with its angles.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The two drawings, side by side.
    """
    fig, (timing, ax) = views.figure(
        "Left: the crank turns through pi plus theta from open to closed, and pi minus theta back. Right: "
        "the triangle O1, B prime, B double prime, with angles theta, pi minus half alpha, and the rest.",
        1,
        2,
        size=(9, 5.2),
        width_ratios=(1, 1.25),
    )
    closed, opened = extreme_positions(design)
    o1, o2, swing = closed["O1"], closed["O2"], design.measured.swing
    _crank_arcs(timing, design, closed, opened)

    sketch.paper(ax)
    b1, b2 = closed["B"], opened["B"]
    sketch.line(ax, b1, o2, b2, dashed=False)
    for start, end, colour in ((o1, b1, BLUE), (o1, b2, ORANGE), (b1, b2, GREEN)):
        sketch.bar(ax, start, end, colour=colour)
    for at, text, offset in ((o1, "$O_1$", (-14, -4)), (o2, "$O_2$", (14, 0)), (b1, "$B$′", (-14, -8))):
        sketch.pin(ax, at)
        sketch.label(ax, at, text, offset=offset)
    sketch.pin(ax, b2)
    sketch.label(ax, b2, "$B$″", offset=(4, 12))
    sketch.label(ax, (o1 + b1) / 2, "$l_2 - l_1$", colour=BLUE, offset=(-24, 0))
    sketch.label(ax, 0.7 * o1 + 0.3 * b2, "$l_2 + l_1$", colour=ORANGE, offset=(26, 0))
    sketch.label(ax, 0.3 * b1 + 0.7 * b2, "$c$", colour=GREEN, offset=(-10, 4))
    sketch.label(ax, (o2 + b2) / 2, "$l_3$", offset=(10, 8))
    sketch.label(ax, 0.6 * o2 + 0.4 * b1, "$l_3$", offset=(0, -10))
    sketch.line(ax, b1, (b1[0], 0.6 * b2[1]))
    sketch.angle(ax, b1, math.pi / 2, (math.pi - swing) / 2, r"$\alpha/2$", radius=58)
    sketch.angle(ax, o2, math.pi, math.pi - swing, r"$\alpha$", radius=34)
    mark_overlap(ax, design, o1, radius=80, text=r"$\theta$")
    ax.set_title("The triangle that sizes crank and coupler")
    return fig


def transmission(design: press.Design) -> Figure:
    """The two positions, with the crank along the frame line, in which the transmission angle is extreme.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The two positions, side by side.
    """
    fig, axes = views.figure(
        "The four-bar with its crank along the line of the pivots, pointing towards O2 and away from it. The "
        "diagonal d from A to O2, and with it the angle mu at B, is first least and then greatest.",
        1,
        2,
        size=(8, 4),
        sharex=True,
        sharey=True,
    )
    along = math.atan2(*-design.crank_pivot[::-1])
    for ax, phi, sign in zip(axes, (along, along + math.pi), "-+", strict=True):
        sketch.paper(ax)
        at = points_at(design, phi)
        sketch.line(ax, at["O1"], at["O2"])
        draw_four_bar(ax, at, INK)
        draw_pivots(ax, at, o1_side=-1 if sign == "-" else 1)
        sketch.dimension(ax, at["A"], at["O2"], "$d$", offset=-42)
        sketch.label(ax, at["A"], "$A$", offset=(-12, 4))
        sketch.label(ax, (at["O1"] + at["A"]) / 2, "$l_1$", offset=(-7, 9) if sign == "-" else (5, -10))
        sketch.label(ax, at["B"], "$B$", offset=(-10, 9))
        sketch.label(ax, (at["A"] + at["B"]) / 2, "$l_2$", offset=(-11, 3))
        sketch.label(ax, (at["O2"] + at["B"]) / 2, "$l_3$", offset=(6, 10))
        to_a, to_o2 = (math.atan2(*(at[name] - at["B"])[::-1]) for name in ("A", "O2"))
        sketch.angle(ax, at["B"], to_a, to_o2, r"$\mu$", colour=RED)
        ax.set_title(f"$d = l_0 {sign} l_1$")
    sketch.label(axes[1], design.crank_pivot / MM / 2, "$l_0$", offset=(-7, 8))
    return fig


def limit(design: press.Design) -> Figure:
    """The same stroke and swing at three time ratios, the last near the limit.

    Parameters
    ----------
    design : Design
        The press whose stroke and swing are kept.

    Returns
    -------
    Figure
        The three presses, each open and closed.
    """
    fig, axes = views.figure(
        "Three presses with the same stroke and swing. As the time ratio rises, the crank's pivot climbs "
        "towards B prime, and the coupler shrinks to the length of the crank.",
        1,
        3,
        size=(9, 4.4),
        sharex=True,
        sharey=True,
    )
    stroke, swing = design.measured.stroke, design.measured.swing
    highest = press.time_ratio_range(swing)[1]
    for ax, share in zip(axes, (0.4, 0.62, 0.87), strict=True):
        other = press.synthesize(stroke=stroke, time_ratio=1 + share * (highest - 1), swing=swing)
        closed, opened = extreme_positions(other)
        sketch.paper(ax)
        draw_arc(ax, closed["O1"], other.crank / MM, 0, 2 * math.pi)
        for at, colour, mark in ((opened, ORANGE, "″"), (closed, BLUE, "′")):
            draw_four_bar(ax, at, colour)
            sketch.label(ax, at["B"], f"$B${mark}", colour=colour, offset=(-12, 8))
        draw_pivots(ax, closed)
        ax.set_title(rf"$K$ = {other.measured.time_ratio:.2f}, $\theta$ = {math.degrees(other.overlap):.1f}°")
    return fig


def closing(design: press.Design) -> Figure:
    """The press a little before closing, with the small angles of the dwell's derivation.

    Parameters
    ----------
    design : Design
        The press to draw, from `press.synthesize`.

    Returns
    -------
    Figure
        The press with its crank 75° short of closing.
    """
    fig, ax = views.figure(
        "The crank is delta short of pointing straight down, and the coupler leans by eta. B is a height y "
        "above the ram's line, the rocker stands at psi to that line, and the ram is s from closing.",
        size=(6.4, 4.8),
    )
    sketch.paper(ax)
    phi = design.closed_angle - math.radians(75)
    at, closed = points_at(design, phi), points_at(design, design.closed_angle)
    a, b = at["A"], at["B"]
    sketch.line(ax, at["O1"] + 0.6 * (closed["A"] - at["O1"]), closed["B"])
    sketch.line(ax, closed["C"], at["O2"])
    sketch.line(ax, a, (a[0], 0.3 * a[1]))
    draw_four_bar(ax, at, INK)
    draw_toggle(ax, at, INK)
    draw_pivots(ax, at, o1_side=1)
    sketch.angle(ax, at["O1"], phi, design.closed_angle, r"$\delta$", colour=RED)
    sketch.angle(ax, a, math.pi / 2, math.atan2(*(b - a)[::-1]), r"$\eta$", radius=70, colour=RED)
    sketch.angle(ax, at["O2"], math.pi, math.atan2(b[1], b[0]), r"$\psi$", radius=70, colour=RED)
    sketch.dimension(ax, (b[0], 0), b, "$y$", offset=-20)
    sketch.dimension(ax, closed["C"], at["C"], "$s$", offset=-24)
    sketch.dot(ax, closed["B"])
    sketch.label(ax, closed["B"], "$B$′", offset=(9, -10))
    for point, offset in (("A", (-12, 0)), ("B", (0, 12)), ("C", (0, 18))):
        sketch.label(ax, at[point], f"${point}$", offset=offset)
    return fig


def _crank_arcs(ax: Axes, design: press.Design, closed: Points, opened: Points) -> None:
    sketch.paper(ax)
    o1, radius = closed["O1"], design.crank / MM
    start, end = design.open_angle, design.closed_angle
    for first, last, colour, text, side in (
        (start, end, RED, "working\n$\\pi + \\theta$", -1),
        (end, start + 2 * math.pi, GREEN, "return\n$\\pi - \\theta$", 1),
    ):
        points = shapes.arc(o1, radius, first + 0.08, last - 0.08)
        sketch.line(ax, *points[:-1], colour=colour, dashed=False)
        sketch.arrow(ax, points[-3], points[-1], colour=colour)
        sketch.label(ax, o1 + (0.58 * side * radius, 0), text, colour=colour, offset=(0, 0))
    for direction, text, side in ((math.pi / 2, "to $B$′", -1), (start, "to $B$″", 1)):
        far = o1 + 1.35 * radius * np.array([math.cos(direction), math.sin(direction)])
        sketch.line(ax, o1, far)
        sketch.label(ax, far, text, offset=(8 * side, 9))
    for at, colour, text, offset in (
        (opened, ORANGE, "$A$″, open", (34, 10)),
        (closed, BLUE, "$A$′, closed", (0, -15)),
    ):
        sketch.bar(ax, o1, at["A"], colour=colour)
        sketch.pin(ax, at["A"])
        sketch.label(ax, at["A"], text, colour=colour, offset=offset)
    sketch.pin(ax, o1)
    sketch.label(ax, o1, "$O_1$", offset=(-14, -8))
    mark_overlap(ax, design, o1, radius=72, text=r"$\theta$")
    ax.set(title="The crank's turn", anchor="N")
