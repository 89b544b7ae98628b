"""Friction in the slider-crank and in the toggle press. Drawings are in millimetres."""

import math

import numpy as np

from labkit import views
from labkit.lessons.friction._machines import example_press, pressing
from labkit.lessons.friction.figures._marks import circle, force, moves, turns
from labkit.views import Figure, sketch
from labkit.views._marks import corner, sheet, towards, write
from labkit.views.sketch import BLUE, GREEN, GREY, ORANGE, PURPLE, RED

_O, _A = np.zeros(2), towards(math.radians(60), 50)
_B = np.array([_A[0] + math.sqrt(200**2 - _A[1] ** 2), 0])


def friction_axis() -> Figure:
    """The line of the rod's force in a slider-crank that pulls its slider against a load.

    Returns
    -------
    Figure
        The slider-crank at 60°, with its friction circles drawn much too large.
    """
    fig, ax = sheet(
        "A slider-crank with a friction circle at each pin. The line of the rod's pull touches the top of "
        "the circle at A and the bottom of the circle at B, so it is steeper than the rod.",
        height=3.2,
    )
    radius = 9
    along = towards(-math.asin(_A[1] / 200) - math.asin(2 * radius / 200))
    up = np.array([-along[1], along[0]])
    at_a, at_b = _A + radius * up, _B - radius * up
    sketch.bar(ax, _O, _A, colour=ORANGE)
    sketch.bar(ax, _A, _B, colour=GREY)
    sketch.line(ax, _O, _B)
    sketch.ground(ax, _B + (-30, -14), _B + (30, -14))
    for at, name, offset in (_O, "O", (-27, -10)), (_A, "A", (-28, 4)), (_B, "B", (8, 28)):
        circle(ax, at, radius)
        write(ax, at, name, offset)
    sketch.line(ax, at_a - 20 * along, at_b + 8 * along, colour=RED)
    force(ax, at_a, at_a + 35 * along, "R_{21}", (6, 13))
    force(ax, at_b, at_b - 35 * along, "R_{23}", (-14, -12))
    force(ax, _B + (9, 0), _B + (45, 0), "F_3", (0, 11))
    moves(ax, _B + (0, 32), _B + (-30, 32))
    middle = (_A + _B) / 2
    corner(ax, _A, middle, at_a, r"\psi_{\mathrm{axis}}", 95, offset=(-84, 42))
    corner(ax, _O, _B, _A, r"\beta", 230)
    corner(ax, _B, _O, _A, r"\varphi", 40)
    turns(ax, _O, 80, 140, r"\omega_1", 42, GREEN)
    ax.update_datalim([(-30, -20)])
    return fig


def free_bodies() -> Figure:
    """The free-body diagrams of the slider-crank's three links, with the friction in every joint.

    Returns
    -------
    Figure
        The crank, the rod and the slider at 60°. The arrows are not to scale.
    """
    fig, (crank, rod, slider) = sheet(
        "The crank carries the driving torque, two reactions and two clockwise friction moments. The rod "
        "carries two reactions and two counter-clockwise friction moments. The slider carries the load, "
        "the rod's force, a clockwise friction moment, and the guide's normal force and friction force.",
        "Crank (1)",
        "Rod (2)",
        "Slider (3)",
        height=3.0,
        width_ratios=(1, 1.7, 1),
    )
    pull = towards(math.radians(-14))
    at_o, at_a, at_b = (rf"M_{{\mathrm{{fr}}{name}}}" for name in "OAB")
    sketch.bar(crank, _O, _A, colour=ORANGE)
    force(crank, _A, _A + 32 * pull, "R_{21}", (10, -14))
    force(crank, _O, -32 * pull, "R_{01}", (-12, 14))
    turns(crank, _A, 170, 40, at_a, 18, BLUE)
    turns(crank, _O, -60, -160, at_o, 18, BLUE)
    turns(crank, _O, -45, 35, "T", 26, RED)
    crank.update_datalim([(0, -25), (0, 68)])
    sketch.bar(rod, _A, _B, colour=GREY)
    force(rod, _A, _A - 60 * pull, "R_{12}", (-6, -13))
    force(rod, _B, _B + (60, 0), "R_{32x}", (10, -12))
    force(rod, _B, _B + (0, 60), "R_{32y}", (18, 10))
    turns(rod, _A, 15, 140, at_a, 18, BLUE)
    turns(rod, _B, 185, 300, at_b, 18, BLUE)
    rod.update_datalim([(0, -70), (0, 130)])
    sketch.slider(slider, _O)
    force(slider, _O, (45, 0), "F_3", (14, 11))
    force(slider, _O, -45 * pull, "R_{23}", (-8, 15))
    force(slider, (0, -40), (0, -5), "N_{03}", (-16, -6))
    force(slider, (5, -8), (30, -8), r"F_{\mathrm{fr}}", (4, -12), BLUE)
    turns(slider, _O, 125, 45, at_b, 28, BLUE)
    moves(slider, (20, 42), (-10, 42))
    slider.update_datalim([(0, 60)])
    for ax, at, name, offset in (
        (crank, _O, "O", (-5, 14)),
        (crank, _A, "A", (3, -14)),
        (rod, _A, "A", (0, -13)),
        (rod, _B, "B", (-11, 14)),
        (slider, _O, "B", (4, 16)),
    ):
        sketch.pin(ax, at)
        write(ax, at, name, offset)
    return fig


def pushing_rod() -> Figure:
    """The arm of the rod's force about the crank's pivot, when the slider drives.

    Returns
    -------
    Figure
        The slider-crank at 50°, with its friction circles drawn much too large.
    """
    fig, ax = sheet(
        "The line of the rod's push touches the bottom of the friction circle at A and the top of the circle "
        "at B. It passes O at the distance h. A parallel line goes through the centre of A.",
        height=3.4,
    )
    radius, a = 7, towards(math.radians(50), 50)
    b = np.array([a[0] + math.sqrt(200**2 - a[1] ** 2), 0])
    along = towards(math.asin(2 * radius / 200) - math.asin(a[1] / 200))
    up = np.array([-along[1], along[0]])
    at_a, at_b = a - radius * up, b + radius * up
    foot = (at_a @ up) * up
    sketch.bar(ax, _O, a, colour=ORANGE)
    sketch.bar(ax, a, b, colour=GREY)
    sketch.line(ax, _O, b)
    sketch.line(ax, a, 1.45 * a)
    sketch.line(ax, a - 55 * along, a + 70 * along)
    sketch.line(ax, at_a - 55 * along, at_b + 8 * along, colour=RED)
    sketch.line(ax, _O, foot, colour=BLUE)
    write(ax, 0.6 * foot, "h", (-9, 0), BLUE)
    for at, name, offset in (_O, "O", (-24, -6)), (a, "A", (-8, 24)), (b, "B", (6, 25)):
        circle(ax, at, radius)
        write(ax, at, name, offset)
    force(ax, at_a, at_a - 24 * along, "R_{21}", (-20, 25))
    force(ax, b + (40, 0), b + (radius, 0), "F_3", (0, 11))
    moves(ax, b + (0, 30), b + (-30, 30))
    corner(ax, a + along, a, 2 * a, r"\varphi + \beta - \psi_{\mathrm{axis}}", 38, offset=(80, 20))
    corner(ax, _O, b, a, r"\beta", 250)
    corner(ax, b, _O, a, r"\varphi", 36)
    ax.update_datalim([(-25, -12), (0, 60)])
    return fig


def straight_toggle() -> Figure:
    """The press just before it closes, with the directions in which its links turn.

    Returns
    -------
    Figure
        The kinematic diagram, 36° of the crank before closing.
    """
    fig, ax = sheet(
        "The toggle is almost straight, and the coupler is almost folded over the crank. The rocker turns "
        "counter-clockwise and the rod clockwise. The crank and the coupler both turn counter-clockwise.",
        height=4.2,
    )
    design = example_press()
    motion = design.mechanism.motion(design.closed_angle - math.radians(36))
    o1, a, b, o2, c = (1000 * motion.point(name).position[0] for name in ("O1", "A", "B", "O2", "C"))
    sketch.slider(ax, c)
    sketch.ground(ax, c - (30, 0), c + (30, 0), 7.5)
    for start, end, colour in (a, b, BLUE), (o1, a, ORANGE), (o2, b, GREEN), (b, c, PURPLE):
        sketch.bar(ax, start, end, colour=colour)
        sketch.pin(ax, end)
    sketch.pivot(ax, o1, math.pi / 2)
    sketch.pivot(ax, o2, math.pi / 2)
    for at, name, offset in (
        (o1, "O_1", (30, 0)),
        (a, "A", (-13, 0)),
        (b, "B", (0, 14)),
        (o2, "O_2", (0, 19)),
        (c, "C", (0, 17)),
    ):
        write(ax, at, name, offset)
    force(ax, c - (70, 0), c - (14, 0), "F_5", (0, 12))
    force(ax, b + (4, -20), b + (4, -65), "R_{23}", (16, 0))
    turns(ax, o2, 145, 190, r"\omega_3", 70, GREEN)
    turns(ax, c, 35, -10, r"\omega_4", 70, PURPLE)
    turns(ax, o1, 260, 320, r"\omega_1", 50, ORANGE)
    turns(ax, o1, -20, 35, "T", 58, RED)
    sketch.line(ax, c, o2)
    corner(ax, c, o2, b, r"\Delta\varphi_3", 140, offset=(-138, -11))
    turns(ax, b, 238, 253, r"\omega_2", 105, BLUE)
    ax.update_datalim([(30, 30), (0, -225)])
    return fig


def advantage() -> Figure:
    """The press's mechanical advantage as it closes, with no friction and with two coefficients.

    Returns
    -------
    Figure
        The chart, for pins of radius 20 mm. Its vertical scale is logarithmic.
    """
    fig, ax = views.figure(
        "With no friction, the mechanical advantage grows without limit as the press closes. With friction "
        "it reaches a finite value, which is about four times as large when the coefficient is halved.",
        size=(7.5, 3.8),
    )
    design, before = example_press(), np.linspace(60, 0.01, 240)
    for mu, colour in (0, GREY), (0.05, BLUE), (0.1, RED):
        torque = pressing(mu, 20, 1).forces(design.closed_angle - np.radians(before)).driving_torque
        label = rf"$\mu = {mu}$" if mu else "no friction"
        ax.semilogy(before, design.crank / torque, color=colour, ls="-" if mu else "--", label=label)
    ax.set(xlim=(60, 0), ylim=(1, 1e4), ylabel="Mechanical advantage MA")
    ax.set_xlabel("Angle that the crank has still to turn, °")
    ax.legend(loc="upper left")
    return fig
