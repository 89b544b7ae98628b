"""Friction on a flat face: a slider, an incline, a wedge and a screw. The friction angles are drawn large."""

import math

from labkit.lessons.friction.figures._marks import FRICTION_ANGLE, body, force, moves
from labkit.views import Figure, sketch
from labkit.views._marks import corner, sheet, towards, write
from labkit.views.sketch import INK

_LOAD, _PUSH = r"F_{\mathrm{load}}", r"F_{\mathrm{push}}"
_TINT = "#f5cf7d"


def friction_angle() -> Figure:
    """The force of a guide on its slider, as two components and as one reaction.

    Returns
    -------
    Figure
        The two drawings, side by side.
    """
    fig, (parts, whole) = sheet(
        "A block slides to the right. The guide's normal force points up and its friction force points left. "
        "Their sum leans to the left of the normal by the friction angle.",
        "Two components",
        "One reaction",
        height=2.9,
    )
    for ax in parts, whole:
        body(ax, [(-45, 0), (45, 0), (45, 22), (-45, 22)])
        sketch.ground(ax, (-80, 0), (80, 0))
        moves(ax, (50, 14), (85, 14))
        ax.update_datalim([(0, 80)])
    force(parts, (0, 0), (0, 70), "N", (11, 12))
    force(parts, (0, 0), (-30, 0), r"F_{\mathrm{fr}}", (0, 13))
    force(whole, (0, 0), (-30, 70), "R", (-16, 8))
    sketch.line(whole, (0, 0), (0, 70), (-30, 70))
    write(whole, (0, 45), "N", (11, 0))
    write(whole, (-15, 70), r"\mu N", (0, 10))
    corner(whole, (0, 1), (0, 0), (-30, 70), FRICTION_ANGLE, 62)
    return fig


def incline() -> Figure:
    """The three forces on a block that goes up an incline, and on one that goes down.

    Returns
    -------
    Figure
        The two free-body diagrams.
    """
    fig, axes = sheet(
        "A block on an incline carries a vertical load and a horizontal push. Going up, the reaction leans "
        "from the vertical by the slope plus the friction angle. Going down, it leans by the slope minus it.",
        "Going up",
        "Going down",
        height=3.7,
    )
    slope, friction = math.radians(32), math.radians(16)
    along, normal = towards(slope), towards(slope + math.pi / 2)
    for ax, sign in zip(axes, (1, -1), strict=True):
        foot, centre = -85 * along, 14 * normal
        sketch.ground(ax, foot, 70 * along)
        sketch.line(ax, foot, foot + (45, 0))
        corner(ax, foot + (1, 0), foot, (0, 0), r"\psi", 36)
        body(ax, [-24 * along, 24 * along, 24 * along + 28 * normal, -24 * along + 28 * normal])
        force(ax, centre + (0, 62), centre, _LOAD, (21, 22))
        push = 62 * math.tan(slope + sign * friction)
        force(ax, centre - (push, 0), centre, _PUSH, (-12, 12) if sign > 0 else (-38, 0))
        tail = centre - (-push, 62)
        force(ax, tail, centre, "R", (34, -20) if sign > 0 else (-2, -28))
        sketch.line(ax, centre, centre - 100 * normal)
        sketch.label(ax, centre - 100 * normal, "normal", offset=(4, -8))
        sketch.line(ax, centre, centre - (0, 85))
        corner(ax, centre - normal, centre, tail, FRICTION_ANGLE, 78)
        corner(ax, centre - (0, 1), centre, centre - normal, r"\psi", 112)
        start, end = (35 * along + 16 * normal, 65 * along + 16 * normal)[::sign]
        moves(ax, start, end, (14, 24))
    return fig


def wedge() -> Figure:
    """The wedge of Exercise 1, under a foot that can move only up and down.

    Returns
    -------
    Figure
        The wedge, with its load and its push.
    """
    fig, ax = sheet(
        "A wedge on a floor is pushed to the right, under a loaded foot in a vertical guide.", height=2.6
    )
    body(ax, [(-70, 0), (90, 0), (-70, 40)], _TINT)
    body(ax, [(-25, 28.75), (15, 18.75), (15, 80), (-25, 80)])
    sketch.ground(ax, (-110, 0), (120, 0))
    sketch.ground(ax, (16, 45), (16, 75))
    sketch.ground(ax, (-26, 75), (-26, 45))
    force(ax, (-5, 112), (-5, 80), _LOAD, (24, 0))
    force(ax, (-110, 20), (-70, 20), _PUSH, (-4, 13))
    corner(ax, (0, 0), (90, 0), (-70, 40), r"\psi", 72)
    return fig


def screw() -> Figure:
    """A screw jack with a square thread, and one turn of the thread unrolled.

    Returns
    -------
    Figure
        The jack and the incline.
    """
    fig, (jack, flat) = sheet(
        "A vertical screw in a fixed nut carries a load, and is turned by a handle. One turn of its thread, "
        "unrolled, is an incline whose base is the circumference and whose height is the lead.",
        "A screw jack",
        "One turn of the thread, unrolled",
        height=3.6,
        width_ratios=(1, 1.5),
    )
    # The nut comes first, so that it shows as teeth between the turns of the screw's thread.
    for side in -1, 1:
        body(jack, [(side * 14, 42), (side * 40, 42), (side * 55, -25), (side * 14, -25)], "#b8c2c8")
    body(jack, [(-14, -5), (14, -5), (14, 125), (-14, 125)])
    for y in range(0, 100, 16):
        body(jack, [(-22, y), (22, y + 8), (22, y + 16), (-22, y + 8)], _TINT)
    sketch.ground(jack, (-70, -25), (70, -25))
    sketch.bar(jack, (-14, 119), (85, 119))
    sketch.label(jack, (65, 119), "handle", offset=(0, 11))
    sketch.label(jack, (45, 20), "nut", offset=(16, 0))
    force(jack, (0, 160), (0, 125), _LOAD, (-22, 0))
    sketch.dimension(jack, (-22, 64), (-22, 80), r"$s_{\mathrm{lead}}$")
    sketch.line(jack, (0, -40), (0, 125))
    sketch.dimension(jack, (0, -5), (18, -5), r"$r_{\mathrm{screw}}$", -44)
    body(flat, [(0, 0), (200, 0), (200, 50)], "#b8c2c8")
    body(flat, [(110, 27.5), (140, 35), (140, 53), (110, 45.5)], _TINT)
    force(flat, (125, 95), (125, 50), _LOAD, (22, 6))
    force(flat, (68, 37), (110, 37), _PUSH, (-4, 13))
    corner(flat, (1, 0), (0, 0), (4, 1), r"\psi_{\mathrm{screw}}", 100, INK, (126, 13))
    sketch.dimension(flat, (0, 0), (200, 0), r"$2\pi r_{\mathrm{screw}}$", -16)
    sketch.dimension(flat, (200, 0), (200, 50), r"$s_{\mathrm{lead}}$", -16)
    flat.update_datalim([(235, -25)])
    return fig
