"""Friction in one pin: the friction circle, two levers, and the problems' drawings."""

import math

import numpy as np

from labkit.lessons.friction.figures._marks import FRICTION_ANGLE, body, circle, force, moves, turns
from labkit.views import Figure, sketch
from labkit.views._marks import corner, sheet, towards, write
from labkit.views.shapes import PAPER, Circle
from labkit.views.sketch import BLUE, GREEN, GREY, LIGHT, RED

_LOAD = r"F_{\mathrm{load}}"


def friction_circle() -> Figure:
    """A loaded pin in its bearing: with no friction, with friction, and with an equivalent force and moment.

    Returns
    -------
    Figure
        The three drawings. The friction angle is drawn large.
    """
    fig, axes = sheet(
        "A pin turns counter-clockwise under a downward load. With no friction, the reaction passes "
        "through its centre. With friction, the reaction passes to the left of the centre, and touches the "
        "friction circle. That is the same as a reaction through the centre and a clockwise moment.",
        "No friction",
        "With friction",
        "The same, as a force and a moment",
        height=3.7,
    )
    friction = math.radians(24)
    outwards = towards(-math.pi / 2 - friction)
    contact = 50 * outwards
    for ax, touch in zip(axes, (np.array([0, -1]), outwards, outwards), strict=True):
        bearing = Circle(-4 * touch, 54, PAPER, 2.5, colour=GREY, layer=0)
        sketch.add(ax, [bearing, Circle((0, 0), 50, LIGHT, 1, layer=0.5)])
        force(ax, (0, 85), (0, 0), _LOAD, (20, 52))
        sketch.dot(ax, (0, 0))
        turns(ax, (0, 0), 115, 160, r"\omega", 104, GREEN)
        ax.update_datalim([(-70, -100), (62, 90)])
    none, real, same = axes
    force(none, (0, -100), (0, -50), "R", (11, -6))
    force(real, contact - (0, 50), contact, "R", (-11, -6))
    circle(real, (0, 0), -contact[0])
    sketch.line(real, contact, (contact[0], 35), colour=RED)
    sketch.line(real, contact, (0, 0), (contact[0], 0), dashed=False)
    corner(real, contact + (0, 1), contact, (0, 0), FRICTION_ANGLE, 30, offset=(-13, 24))
    write(real, (contact[0] / 2, 0), r"r_{\mathrm{fr}}", (0, 8), BLUE)
    write(real, contact / 2, r"r_{\mathrm{pin}}", (14, -14))
    force(same, (0, -85), (0, 0), "R", (11, -52))
    turns(same, (0, 0), 55, -55, r"M_{\mathrm{fr}}", 34, RED)
    return fig


def levers() -> Figure:
    """The straight lever of Example 3, and the bell crank of Exercise 3.

    Returns
    -------
    Figure
        The two levers, with their arms in millimetres.
    """
    fig, (straight, bell) = sheet(
        "A straight lever has a load 100 mm to the left of its pin, and a downward pull 150 mm to the right. "
        "A bell crank has the same load, and a horizontal pull to the right, 150 mm above its pin.",
        "A straight lever",
        "A bell crank",
        height=3.8,
        width_ratios=(1.25, 1),
    )
    for ax, end, pull, offset in (straight, (150, 0), (0, -50), (-20, 0)), (bell, (0, 150), (60, 0), (6, 13)):
        sketch.bar(ax, (-100, 0), (0, 0))
        sketch.bar(ax, (0, 0), end)
        sketch.pivot(ax, (0, 0))
        force(ax, (-100, 0), (-100, -60), _LOAD, (22, 0))
        force(ax, end, np.add(end, pull), r"F_{\mathrm{pull}}", offset)
        sketch.dimension(ax, (-100, 0), (0, 0), "100 mm")
        sketch.dimension(ax, (0, 0), end, "150 mm", 16 if ax is straight else -16)
        ax.set(xlim=(-115, 165 if ax is straight else 109), ylim=(-70, 175))
    return fig


def clamps() -> Figure:
    """The sleeve of Problem 1, and the eccentric clamp of Problem 2.

    Returns
    -------
    Figure
        The two devices, not to scale.
    """
    fig, (guide, clamp) = sheet(
        "A sleeve on a thin vertical column has an arm, whose end is lifted. A disc on an off-centre pin is "
        "turned by a handle, and presses on a flat workpiece.",
        "Problem 1: a sleeve on a column",
        "Problem 2: an eccentric clamp",
        height=3.3,
    )
    body(guide, [(-9, -40), (9, -40), (9, -6), (120, -6), (120, 6), (9, 6), (9, 40), (-9, 40)])
    sketch.bar(guide, (0, -85), (0, 70), colour=GREY)
    sketch.ground(guide, (-30, -85), (30, -85))
    force(guide, (0, 0), (0, -65), "mg", (20, -26))
    force(guide, (120, 6), (120, 65), r"F_{\mathrm{lift}}", (18, 0))
    moves(guide, (60, 20), (60, 55), (-24, 0))
    sketch.dimension(guide, (-9, -40), (-9, 40), r"$l_{\mathrm{guide}}$")
    sketch.dimension(guide, (0, -6), (120, -6), "$h$", -16)
    guide.update_datalim([(-50, 0), (145, 0)])
    pin = (-17, 0)
    sketch.add(clamp, [Circle((0, 0), 45, LIGHT, 1, layer=1), Circle(pin, 10, PAPER, 1.2)])
    sketch.bar(clamp, towards(0.6, 45), towards(0.6, 105))
    sketch.label(clamp, towards(0.6, 95), "handle", offset=(-20, 14))
    body(clamp, [(-60, -45), (60, -45), (60, -65), (-60, -65)], "#f5cf7d")
    sketch.label(clamp, (0, -55), "workpiece", offset=(0, 0))
    sketch.ground(clamp, (-80, -65), (80, -65))
    sketch.dot(clamp, pin)
    sketch.dot(clamp, (0, 0))
    sketch.label(clamp, pin, "pin", offset=(0, -25))
    sketch.label(clamp, (0, 0), "centre", offset=(24, 0))
    sketch.dimension(clamp, pin, (0, 0), "$e$", 26)
    return fig
