"""The wiper's velocities: relative velocity, the velocity polygon, and the instant centres."""

from labkit.lessons.loops.figures._four_bar import Pose, pose
from labkit.lessons.loops.figures._pen import Pen, crossing, sheet, unit
from labkit.views import Figure
from labkit.views.sketch import BLUE, GREEN, INK, ORANGE, PURPLE, RED

_ARROW_SCALE = 260  # mm of the drawing for 1 m/s
_POINT_C = 0.5 - 30j / 110  # from A, as a multiple of the vector AB


def relative_velocity() -> Figure:
    """The velocities of A and B, and that of B relative to A, drawn on the wiper.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The four-bar with velocity arrows. The velocity of A is perpendicular to the crank, that of B is "
        "perpendicular to the rocker, and that of B relative to A is perpendicular to the coupler.",
        size=(6.2, 3.3),
    )
    now = pose(60)
    now.draw(pen)
    now.name(pen, a=3 + 13j)
    pen.vector(now.a, now.a + _ARROW_SCALE * now.v_a, r"$\mathbf{v}_A$", -12, ORANGE, 0.7)
    pen.vector(now.b, now.b + _ARROW_SCALE * now.v_b, r"$\mathbf{v}_B$", -12, GREEN, 0.7)
    pen.vector(now.b, now.b + _ARROW_SCALE * (now.v_b - now.v_a), r"$\mathbf{v}_{BA}$", 18, BLUE, 0.7)
    pen.turning(0, 15, 120, 24)
    pen.text(0, r"$\omega_1$", 36 + 8j)
    pen.turning(now.o2, 45, 135, 26)
    pen.text(now.o2, r"$\omega_3$", -31 + 16j)
    pen.turning(now.a, 42, -5, 62)
    pen.text(now.a, r"$\omega_2$", 66 - 14j)
    pen.window(-30 - 14j, 160 + 86j)
    return figure


def crank_down() -> Figure:
    """The wiper at a crank angle of 270°, with the angles of its three moving links.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The wiper with its crank pointing straight down. Each angle is measured counter-clockwise from the "
        "x direction: phi 1 at O1, phi 2 at A, and phi 3 at O2.",
        size=(6.2, 3.5),
    )
    now = pose(270)
    now.draw(pen)
    now.name(pen, o1=24 - 12j, a=-13 + 0j, o2=24 - 12j)
    pen.line(0, now.o2 + 26)
    pen.line(now.a, now.a + 30)
    pen.angle(0, 1, now.a, r"$\varphi_1$", 25)
    pen.angle(now.a, 1, now.u2, r"$\varphi_2$", 34)
    pen.angle(now.o2, 1, now.u3, r"$\varphi_3$", 25)
    pen.words(0.7 * now.a, "crank", -20, ORANGE)
    pen.words(now.a + 0.75 * (now.b - now.a), "coupler", -30, BLUE)
    pen.words(now.o2 + 0.7 * (now.b - now.o2), "rocker", 28, GREEN)
    pen.window(-30 - 47j, 152 + 58j)
    return figure


def velocity_steps() -> Figure:
    """The wiper's velocity polygon at a crank angle of 60°, built step by step.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (first, lines, closed, image) = sheet(
        "Four stages of the velocity polygon. The velocity of A is drawn from the pole. Lines perpendicular "
        "to the coupler and to the rocker are added. They cross at b. Last, the triangle abc is added, with "
        "the same shape as the triangle ABC on the coupler.",
        2,
        2,
        size=(8.4, 5.2),
    )
    now = pose(60)
    a, b = now.v_a, now.v_b
    for pen in first, lines, closed, image:
        pen.vector(0, a, r"$\mathbf{v}_A$", -11, ORANGE, 0.62)
        pen.pins(0)
        pen.text(0, "$O_v$", 8 - 13j)
        pen.text(a, "$a$", 6 + 10j)
    first.scale(-0.17 - 0.02j, 0.05, "m/s")
    first.words(a / 2, "perpendicular\nto the crank", -35 - 22j, ORANGE)
    for pen in lines, closed:
        pen.line(a - 0.2 * (b - a), b + 0.4 * (b - a), colour=BLUE)
        pen.line(-0.2 * b, 1.5 * b, colour=GREEN)
    lines.words((a + b) / 2, "perpendicular\nto the coupler", -48, BLUE)
    lines.words(b / 2, "perpendicular\nto the rocker", -17j, GREEN)
    for pen in closed, image:
        pen.vector(0, b, r"$\mathbf{v}_B$", 11, GREEN)
        pen.text(b, "$b$", -7 - 11j)
    closed.vector(a, b, r"$\mathbf{v}_{BA}$", -18, BLUE)
    c = a + _POINT_C * (b - a)
    image.shape([a, b, c], "#cfe8f7", BLUE, 0.5)
    image.vector(0, c, r"$\mathbf{v}_C$", -9, PURPLE, 0.62)
    image.text(c, "$c$", -9)
    image.line((a + b) / 2, c, colour=INK)
    _coupler_plate(image, now)
    titles = "Step 1", "Steps 2 and 3", "Step 4", "The image of a third point"
    for pen, title in zip((first, lines, closed, image), titles, strict=True):
        pen.title(title)
        pen.window(-0.235 - 0.032j, 0.045 + 0.12j)
    return figure


def _coupler_plate(pen: Pen, now: Pose) -> None:
    a = -0.052 + 0.084j
    b = a + 0.075 * now.u2
    c = a + _POINT_C * (b - a)
    pen.shape([a, b, c], "#cfe8f7", BLUE, 0.5)
    pen.line((a + b) / 2, c, colour=INK)
    pen.pins(a, b)
    for at, name, offset in (a, "$A$", -11), (b, "$B$", 11), (c, "$C$", 5 - 9j):
        pen.text(at, name, offset)


def instant_centres() -> Figure:
    """The six instant centres of the wiper at a crank angle of 60°.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The six instant centres of the four-bar. Four are its pins. I02 is where the lines of the crank and "
        "the rocker cross, far above B. I13 is where the lines of the coupler and the frame cross, to the "
        "left of O1. The velocities of A and B are perpendicular to their lines to I02. The triangle "
        "of A, B and I02 has the angle phi1 minus phi2 at A, and phi3 minus phi1 at I02. "
        "The angle at I13 is phi2.",
        size=(6.4, 5.2),
    )
    now = pose(60)
    serif = {"math_fontfamily": "dejavuserif"}  # without serifs, a capital I looks like the length l
    coupler, shared = crossing(0, now.a, now.o2, now.u3), crossing(0, 1, now.a, now.u2)
    pen.line(now.a, coupler, now.b)
    pen.line(now.a, shared, now.o2)
    now.draw(pen)
    pen.dots(coupler, shared, colour=RED)
    for at, text, offset in [
        (0, "$O_1 = I_{01}$", -29j),
        (now.a, "$A = I_{12}$", 30 - 10j),
        (now.b, "$B = I_{23}$", 33),
        (now.o2, "$O_2 = I_{03}$", -29j),
    ]:
        pen.text(at, text, offset, **serif)
    pen.text(coupler, "$I_{02}$", 15 + 3j, RED, **serif)
    pen.text(shared, "$I_{13}$", -14 + 5j, RED, **serif)
    pen.vector(now.a, now.a + _ARROW_SCALE * now.v_a, r"$\mathbf{v}_A$", -11, ORANGE, 0.7)
    pen.vector(now.b, now.b + _ARROW_SCALE * now.v_b, r"$\mathbf{v}_B$", -11, GREEN, 0.7)
    pen.right_angle(now.a, now.a, 7)
    pen.right_angle(now.b, now.u3, 7)
    pen.turning(coupler, 285, 220, 42, BLUE)
    pen.text(coupler, r"$\omega_2$", 55 * unit(-0.3 - 1j), BLUE)
    pen.angle(now.a, now.u2, now.a, "", 34)
    pen.text(now.a, r"$\varphi_1 - \varphi_2$", 54 + 37j)
    pen.angle(coupler, -now.a, -now.u3, "", 120)
    pen.text(coupler, r"$\varphi_3 - \varphi_1$", -40 - 126j)
    pen.line(now.a, now.a.real)
    pen.right_angle(now.a.real, 1, 5)
    pen.angle(shared, 1, now.u2, r"$\varphi_2$", 54)
    pen.window(-110 - 34j, 185 + 245j)
    return figure
