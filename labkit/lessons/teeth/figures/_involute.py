"""The law of gearing, the involute, and the line of action. These drawings have no particular unit."""

import math

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial import ConvexHull

from labkit._util.plane import Points, to_xy
from labkit.lessons.teeth.figures import _marks as mark
from labkit.lessons.teeth.figures._marks import clockwise
from labkit.views import Figure, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, RED


def _involute(base: float, start: float, rolled: float, sense: int = 1) -> Points:
    """From the base circle at `start`, clockwise from straight up. Sense 1 leans clockwise."""
    roll = sense * np.linspace(0, rolled, 60)
    return clockwise(base, start + roll) * (1 + 1j * roll)


def _arm(ax: Axes, pivot: complex, centre: complex, radius: float, colour: str) -> None:
    ring = clockwise(1, np.linspace(0, math.tau, 90))
    points = np.r_[pivot + 6 * ring, centre + radius * ring]
    mark.fill(ax, points[ConvexHull(to_xy(points)).vertices], colour, edge=GREY)


def common_normal() -> Figure:
    """Two arms of any shape that touch, with the common normal and the point where it cuts O₁O₂.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Two pivoted arms touch at Q. Their common normal cuts the line of centres at C."
    fig, ax = mark.sheet(alt, (-42, 92, -12, 132), 5.4)
    upper, pitch_point, along = 120j, 36j, np.exp(1j * math.radians(42))
    contact = pitch_point + 34 * along
    _arm(ax, 0, contact - 11 * along, 11, mark.PINION)
    _arm(ax, upper, contact + 9 * along, 9, mark.WHEEL)
    for pivot in (0, upper):
        sketch.pin(ax, to_xy(pivot))
    first, second = (pitch_point + along * ((each - pitch_point) / along).real for each in (0, upper))
    mark.line(ax, [0, upper], GREY, "-.")
    mark.line(ax, [first - 16 * along, contact + 64 * along], RED)
    for centre, foot, name in ((0j, first, "h_1"), (upper, second, "h_2")):
        mark.line(ax, [centre, foot], GREEN, width=1.6)
        mark.right_angle(ax, centre, foot, pitch_point, 3.5)
        mark.write(ax, (centre + foot) / 2, f"${name}$", (-12, -4), GREEN)
    velocity = -0.45j * contact
    sketch.arrow(ax, to_xy(contact), to_xy(contact + velocity), r"$\mathbf{v}_{Q1}$", BLUE)
    component = contact + along * (velocity / along).real
    mark.line(ax, [contact + velocity, component], BLUE, ":")
    mark.line(ax, [0, contact], GREY, ":")
    mark.point(ax, contact, "Q", (-15, 6))
    mark.point(ax, pitch_point, "C", (-10, 8))
    mark.point(ax, first, "N_1", (-8, 11))
    mark.point(ax, second, "N_2", (15, -5))
    mark.write(ax, 0, "$O_1$", (-26, -6))
    mark.write(ax, upper, "$O_2$", (-27, 4))
    mark.write(ax, contact + 60 * along, "common\nnormal", (12, -20), RED)
    sketch.angle(ax, (0, 0), 0.6, -0.7, r"$\omega_1$", 28)
    sketch.angle(ax, to_xy(upper), -0.6, 0.6, r"$\omega_2$", 28)
    return fig


def unwinding() -> Figure:
    """A string unwinding from the base circle, and the triangle that gives the involute's equations.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "A string leaves the base circle at N. Its end Q has drawn an involute from the point Q0."
    fig, ax = mark.sheet(alt, (-1.15, 1.75, -0.3, 1.95), 4.6)
    rolled = 1.3
    mark.fill(ax, clockwise(1, np.linspace(0, math.tau, 200)), "#eef7f2", edge=GREEN)
    curve = _involute(1, -0.25, 1.6)
    mark.line(ax, curve, ORANGE, width=2.5)
    tangent, end = clockwise(1, rolled - 0.25), _involute(1, -0.25, rolled)[-1]
    for earlier in (0.7, 1.0):
        mark.line(ax, [clockwise(1, earlier - 0.25), _involute(1, -0.25, earlier)[-1]], RED, ":")
    mark.line(ax, [end, *clockwise(1, np.linspace(rolled - 0.25, 1.9, 30))], RED, width=1.8)
    mark.line(ax, [curve[0], 0, tangent, 0, end])
    mark.right_angle(ax, 0, tangent, end, 0.07)
    mark.corner(ax, end, 0, tangent, r"\beta_Q")
    sketch.angle(ax, (0, 0), np.angle(curve[0]), np.angle(end), radius=80)
    mark.callout(ax, clockwise(0.57, -0.08), r"$\mathrm{inv}\,\beta_Q$", -0.48 + 0.4j)
    mark.point(ax, 0, "O", (-8, -9))
    mark.point(ax, curve[0], "Q_0", (-14, 9))
    mark.point(ax, end, "Q", (-7, 11))
    mark.point(ax, tangent, "N", (12, 3))
    mark.write(ax, tangent / 2, r"$r_{\mathrm{b}}$", (7, -10))
    mark.write(ax, 0.52 * end, "$r_Q$", (12, -2))
    mark.write(ax, (end + tangent) / 2, r"$\rho$", (10, 6), RED)
    mark.write(ax, curve[-1], "involute", (30, 0))
    mark.write(ax, clockwise(1, 1.7), "string", (22, 0), RED)
    mark.write(ax, -0.66 + 0j, "base circle", colour=GREEN)
    return fig


def _triangles(ax: Axes, radii: tuple[float, float], angle: float, side: int) -> tuple[complex, complex]:
    """The circles and right triangles of a pair with its pitch point at 0. `side` is −1 for a ring."""
    feet = []
    for number, (radius, way) in enumerate(zip(radii, (1, -side), strict=True), start=1):
        centre = -1j * way * radius
        foot = centre + way * clockwise(radius * math.cos(angle), -angle)
        mark.circle(ax, centre, radius, BLUE, "-.")
        mark.circle(ax, centre, radius * math.cos(angle), GREEN)
        mark.line(ax, [0, centre, foot])
        mark.right_angle(ax, centre, foot, 0, 2.5)
        mark.corner(ax, 0, centre, foot, r"\beta_{\mathrm{w}}", 26)
        mark.point(ax, centre, f"O_{number}", (13 * way, -4 * way))
        mark.point(ax, foot, f"N_{number}", (-7 * way, 12 * way))
        radius_name = rf"$r_{{\mathrm{{b}}{number}}}$"
        mark.write(ax, (centre + foot) / 2, radius_name, (-14 * way, -6 * way))
        feet.append(foot)
    mark.point(ax, 0, "C", (8, -10) if side > 0 else (-5, 11))
    return feet[0], feet[1]


def line_of_action() -> Figure:
    """Two involutes that touch on the common tangent of their base circles.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Two involutes touch at Q, on the line N1 N2 that is tangent to both base circles."
    fig, ax = mark.sheet(alt, (-62, 78, -48, 66), 5.4)
    angle, radii = math.radians(30), (42.0, 60.0)
    first, second = _triangles(ax, radii, angle, 1)
    mark.line(ax, [first, second], RED, width=2)
    mark.line(ax, [-44, 44], INK, ":")
    mark.line(ax, [second, 1.5 * second], RED)
    mark.corner(ax, 1, 0, second, r"\beta_{\mathrm{w}}", 128)
    contact = second * 0.4
    for centre, foot, facing, reach, colour in (
        (-42j, first, 1, 1.1, ORANGE),
        (60j, second, -1, 0.75, sketch.SKY),
    ):
        base = abs(foot - centre)
        start = abs(contact - foot) / base - angle
        mark.line(ax, centre + facing * _involute(base, start, reach, -1), colour, width=2.5)
    mark.point(ax, contact, "Q", (13, -3))
    for centre, radius, name in ((-42j, -1, "1"), (60j, 1, "2")):
        mark.write(ax, centre * 0.55, rf"$r_{{\mathrm{{w}}{name}}}$", (-14 * radius, 0))
    mark.callout(ax, -42j + clockwise(42, 1.1), "working\npitch circle", 60 - 18j, BLUE)
    mark.callout(ax, -42j + clockwise(abs(first + 42j), 1.35), "base circle", 60 - 32j, GREEN)
    mark.callout(ax, first / 2, "line of action", -46 + 8j, RED)
    sketch.angle(ax, (0, -42), 0.9, 0.1, r"$\omega_1$", 48)
    sketch.angle(ax, (0, 60), -2.9, -2.1, r"$\omega_2$", 48)
    return fig


def internal_line() -> Figure:
    """The line of action of an internal pair, with both tangent points on one side of the pitch point.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "A pinion inside a ring. From left to right, the line of action passes N2, N1, A, C and B."
    fig, ax = mark.sheet(alt, (-72, 80, -86, 18), 5.4)
    _, second = _triangles(ax, (38.0, 80.0), math.radians(33), -1)
    mark.line(ax, [1.25 * second, -0.5 * second], RED)
    start, end = 0.18 * second, -0.26 * second
    mark.line(ax, [start, end], RED, width=3)
    for centre, tip, sweep, colour in ((-80j, start, (-0.1, 0.85), INK), (-38j, end, (-0.45, 0.5), ORANGE)):
        mark.line(ax, centre + clockwise(abs(tip - centre), np.linspace(*sweep, 40)), colour, "--")
    mark.point(ax, start, "A", (-7, 8))
    mark.point(ax, end, "B", (-2, 12))
    mark.callout(ax, -80j + clockwise(abs(start + 80j), 0.8), "ring's\ntip circle", 72 - 24j)
    mark.callout(ax, -38j + clockwise(abs(end + 38j), -0.3), "pinion's tip circle", -32 + 12j)
    mark.write(ax, -0.5 * second, "line of action", (38, 0), RED)
    mark.callout(ax, -80j + clockwise(80, 0.65), "ring's working\npitch circle", 62 - 6j, BLUE)
    mark.callout(ax, -38j + clockwise(38, 2.1), "pinion's working\npitch circle", 48 - 78j, BLUE)
    return fig
