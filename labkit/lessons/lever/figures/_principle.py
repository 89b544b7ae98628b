"""The principle of virtual work, and why a power can be drawn as a moment."""

import numpy as np

from labkit._util.plane import xy
from labkit.lessons.lever.figures._pen import (
    CRANK,
    LINK_2,
    LINK_3,
    LINK_4,
    LINK_5,
    VELOCITY,
    foot,
    heading,
    page,
)
from labkit.views import Figure, shapes
from labkit.views.sketch import GREY, LIGHT, RED


def straight_lever() -> Figure:
    """A straight lever with two forces, and a virtual displacement of it.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "A level bar on a pivot O. A force of 600 N presses down at A, 0.2 m left of O, and an unknown force "
        "presses down at B, 0.8 m right of O. A dashed copy is turned a little counter-clockwise.",
        2.9,
        (-0.5 - 0.21j, 1.1 + 0.24j, ""),
    )
    a, b, tilt = -0.2 + 0j, 0.8 + 0j, 1 + 0.2j
    pen.bar(a, b, LINK_2)
    pen.line(a * tilt, b * tilt, colour=VELOCITY, width=1.3, dashed=True)
    pen.mark("pivot", 0j, "O", (-4, 15))
    pen.mark("dot", a, "A", (-12, 6))
    pen.mark("dot", b, "B", (12, -4))
    pen.arrow(a + 0.19j, -0.18j, "$F_A$ = 600 N", (-46, 54))
    pen.arrow(b, -0.11j, "$F_B$", (17, 4), RED)
    pen.arrow(b, b * tilt - b, "$B$ rises by\n" + r"$OB\cdot\Delta\varphi^{*}$", (48, -20), VELOCITY)
    pen.arrow(a, a * tilt - a, "$A$ falls by\n" + r"$OA\cdot\Delta\varphi^{*}$", (-52, -8), VELOCITY)
    pen.turn(0j, 0, np.angle(tilt, deg=True), 170, VELOCITY)
    pen.text(0j, r"$\Delta\varphi^{*}$", (192, 16), VELOCITY)
    pen.dimension(a - 0.15j, -0.15j, "0.2 m", -4)
    pen.dimension(-0.15j, b - 0.15j, "0.8 m", -4)
    return fig


def link_displacement() -> Figure:
    """A small motion of a link, as the displacement of one point and a rotation about that point.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "A link from S to K, where K has the coordinates x and y from S. The displacement of K is the sum of "
        "two arrows: one from the rotation, perpendicular to SK, and one equal to the displacement of S. A "
        "force F acts at K.",
        3.2,
        (-1.6 - 0.45j, 5.4 + 2.35j, ""),
    )
    k, shift = 3 + 1j, 0.65 * heading(62)
    turned, of_s = 0.22j * k, r"$\Delta\mathbf{r}_S^{*}$"
    pen.bar(0j, k, LINK_2)
    pen.line(0j, complex(k.real), k, dashed=True)
    pen.text(k.real / 2 + 0j, "$x$", (0, -11))
    pen.text(k - 0.5j * k.imag, "$y$", (10, -4))
    pen.mark("dot", 0j, "S", (-11, -6))
    pen.mark("dot", k, "K", (13, -10))
    pen.arrow(0j, shift, of_s, None, VELOCITY)
    pen.turn(0j, 18.4, 40, 92, VELOCITY)
    pen.text(0j, r"$\Delta\varphi^{*}$", (72, 72), VELOCITY)
    pen.arrow(k, turned, r"$(-y,\ x)\,\Delta\varphi^{*}$", (-42, -20), VELOCITY)
    pen.arrow(k + turned, shift, of_s, (-36, -12), VELOCITY)
    pen.arrow(k, turned + shift, r"$\Delta\mathbf{r}^{*}$", (19, -34), VELOCITY)
    pen.arrow(k, 1.2 * heading(15), r"$\mathbf{F}$")
    return fig


def three_joints() -> Figure:
    """Why the reactions of a fixed pivot, a pin and a guide do no work.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pivot, pin, guide, moving) = page(
        "Three joints. At a fixed pivot the reaction acts on a point that does not move. At a pin, drawn "
        "taken apart, two opposite reactions act on points with the same displacement. On a guide the normal "
        "force is perpendicular to the slider's displacement. On a moving guide, drawn taken apart, two "
        "opposite normal forces are perpendicular to the sliding.",
        2.7,
        (-0.8 - 1j, 1.0 + 1.15j, "(a) A fixed\npivot"),
        (-1.3 - 1j, 1.3 + 1.15j, "(b) A pin,\ntaken apart"),
        (-0.95 - 1j, 1.0 + 1.15j, "(c) A guide on\nthe frame"),
        (-1.0 - 1j, 1.2 + 1.15j, "(d) A guide on\na moving link"),
    )
    move = r"$\Delta\mathbf{r}^{*}$"
    pivot.bar(-0.3j, 0.75 + 0.7j, CRANK)
    pivot.mark("pivot", -0.3j)
    pivot.arrow(-0.3j, 0.9 * heading(125), r"$\mathbf{R}_{01}$", None, RED)
    pivot.text(-0.3j, move + " = 0", (44, -6), VELOCITY)
    pivot.text(0.75 + 0.7j, "1", (-16, 0), GREY)

    for end, far, sign, name, colour in (
        (-0.3, -1.1 - 0.7j, -1, "21", CRANK),
        (0.3, 1.15 - 0.45j, 1, "12", LINK_2),
    ):
        pin.bar(end, far, colour)
        pin.mark("pin", end)
        pin.arrow(end, 0.75 * sign * heading(10), rf"$\mathbf{{R}}_{{{name}}}$", (0, 14), RED)
        pin.arrow(end, 0.75 * heading(60), move, None, VELOCITY)
        pin.text(far, name[1], (14 * -sign, -8), GREY)

    guide.slider(-0.3j, colour=LINK_3)
    guide.wall(-0.9 - 0.3j, 0.9 - 0.3j)
    guide.arrow(-0.3j, 0.95j, "$N_{03}$", None, RED)
    guide.arrow(-0.3j, 0.8 + 0j, move, (0, 14), VELOCITY)
    guide.turn(-0.3j, 105, 170, 30, RED)
    guide.text(-0.3j, "$M_{03}$", (-42, 30), RED)
    guide.text(-0.3j, "3", (-22, 0), GREY)

    along = heading(20)
    block, under = 0.15j * along, -0.2j * along
    moving.bar(under - 0.9 * along, under + 0.9 * along, LINK_3)
    moving.slider(block, along, LINK_2)
    moving.arrow(block, 0.65j * along, "$N_{32}$", None, RED)
    moving.arrow(under, -0.65j * along, "$N_{23}$", (18, 4), RED)
    moving.arrow(block, 0.75 * along, "sliding", (-4, 14), VELOCITY)
    moving.text(block, "2", (-23, -4), GREY)
    moving.text(under - 0.9 * along, "3", (8, -12), GREY)
    return fig


def released_pin() -> Figure:
    """The pin C between the rocker and the rod, taken apart, and the relative velocity of its two sides.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pin, polygon, split) = page(
        "Left: the rocker's end C3 and the rod's end C4, drawn apart. They carry opposite reactions and have "
        "different velocities. Middle: the two velocities start from one point, and the relative velocity "
        "runs from the tip of the velocity of C3 to the tip of the velocity of C4. Right: the reaction on "
        "the rod is split into the wanted component, which is parallel to the relative velocity, and a "
        "second component, which is perpendicular to it.",
        2.9,
        (-1.9 - 1.1j, 1.9 + 1.5j, "The released pin"),
        (-1.7 - 1.1j, 0.5 + 1.5j, "The relative velocity"),
        (-0.9 - 1.1j, 1.9 + 1.5j, "The two components"),
    )
    wanted, force = heading(50), heading(12)
    velocities = {3: 0.95 * heading(160), 4: 0.95 * heading(160) + 1.1 * wanted}
    names = {link: rf"\mathbf{{v}}_{{C_{link}}}^{{*}}" for link in velocities}
    for link, end, towards, colour, name, sign in (
        (3, -0.45 + 0j, heading(258), LINK_3, "3 rocker", -1),
        (4, 0.45 + 0j, 1.3 * heading(-32), LINK_4, "4 rod", 1),
    ):
        pin.bar(end, end + 0.9 * towards, colour)
        pin.text(end + 0.8 * towards, name, (-36, -10), GREY)
        pin.mark("pin", end, f"C_{link}", (-14 * sign, -9))
        reaction = r"$\mathbf{R}_{34}$" if sign > 0 else r"$-\mathbf{R}_{34}$"
        pin.arrow(end, 0.9 * sign * force, reaction, None, RED)
        pin.arrow(end, velocities[link], f"${names[link]}$", None, VELOCITY)
        polygon.arrow(
            -0.3j, velocities[link], f"${names[link]}$", (20, -26) if sign > 0 else (26, -22), VELOCITY
        )
    start, difference = velocities[3] - 0.3j, velocities[4] - velocities[3]
    polygon.arrow(start, difference, f"${names[4]} - {names[3]}$", (-58, -8), VELOCITY)
    whole = 1.45 * force
    part = wanted * (whole / wanted).real
    split.arrow(0j, whole, r"$\mathbf{R}_{34}$", (17, 0), RED)
    split.arrow(0j, part, "wanted\ncomponent", (-58, -6), RED)
    split.arrow(0j, whole - part, "second\ncomponent", (-10, -20))
    split.line(part, whole, whole - part, dashed=True)
    split.right_angle(part, -part, whole - part, GREY)
    return fig


def scissor_lift() -> Figure:
    """A scissor lift, raised by a horizontal force at its lower roller.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (pen,) = page(
        "A scissor lift. The bars OB and AC cross at their middle points. O is a fixed pivot and A a roller "
        "on the floor. The platform is pinned at C, above O, and rests on a roller at B. The force F pushes "
        "the roller A towards O. The bar OB makes the angle phi 1 with the floor.",
        3.3,
        (-0.9 - 0.15j, 2.0 + 1.05j, ""),
    )
    b = 1.2 * heading(30)
    a, c = complex(b.real), 1j * b.imag
    pen.bar(0j, b, CRANK)
    pen.bar(a, c, LINK_2)
    deck = [c + corner for corner in (-0.12 + 0.04j, 1.3 + 0.04j, 1.3 + 0.1j, -0.12 + 0.1j)]
    crate = [c + corner for corner in (0.3 + 0.1j, 0.75 + 0.1j, 0.75 + 0.4j, 0.3 + 0.4j)]
    pen.add(
        shapes.Polygon([xy(z) for z in deck], LINK_5, 1), shapes.Polygon([xy(z) for z in crate], LIGHT, 1)
    )
    pen.line(c - 0.05 + 0.04j, c, c + 0.05 + 0.04j, colour="k", width=1.2)
    pen.add(*(shapes.Circle(xy(roller), 0.04, shapes.PAPER, 1.2, layer=3) for roller in (a, b)))
    pen.wall(a - 0.3 - 0.04j, a + 0.3 - 0.04j, 0)
    pen.mark("pivot", 0j, "O", (-14, 5))
    for point, name, offset in (
        (a, "A", (6, 17)),
        (b, "B", (10, -14)),
        (c, "C", (-8, -12)),
        (b / 2, "S", (0, 14)),
    ):
        pen.mark("pin", point, name, offset)
    pen.line(0j, 0.4 + 0j, dashed=True)
    pen.turn(0j, 0, 30, 50)
    pen.text(0j, r"$\varphi_1$", (63, 15))
    pen.arrow(a + 0.45, -0.4 + 0j, "$F$", (56, 12), RED)
    pen.text(c + 0.8 + 0.27j, "platform and crate: 300 kg", (0, 0), ha="left")
    pen.text(b - 0.3j, "each bar: 1.2 m, 20 kg", (0, 0), ha="left")
    return fig


def power_as_moment() -> Figure:
    """One force, on the machine and on the turned velocity polygon.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (real, lever) = page(
        "Left: a force F at the point D makes the angle beta with the velocity of D. Right: the velocity is "
        "drawn from the pole and turned by 90 degrees clockwise, and F is moved to its tip d. The arm h of F "
        "about the pole is the speed times the cosine of beta.",
        4.2,
        (-0.9 - 1.2j, 2.1 + 2.35j, "On the machine"),
        (-0.9 - 1.2j, 3.3 + 2.35j, "On the turned polygon"),
    )
    velocity, force = 2 * heading(100), heading(60)
    image, part = -1j * velocity, 2 * np.cos(np.radians(40)) * force
    real.mark("dot", 0j, "D", (-11, -8))
    real.arrow(0j, velocity, r"$\mathbf{v}_D^{*}$", None, VELOCITY)
    real.arrow(0j, 2.1 * force, r"$\mathbf{F}$")
    real.turn(0j, 60, 100, 42)
    real.text(0j, r"$\beta$", (9, 53))
    real.line(velocity, part, dashed=True)
    real.right_angle(part, -part, velocity - part, GREY)
    real.dimension(0j, part, r"$v_D^{*}\cos\beta$", -18)

    lever.pole()
    lever.add(shapes.Arrow((0, 0), xy(velocity), dashed=True, colour=GREY, width=1))
    lever.text(velocity, r"$\mathbf{v}_D^{*}$", (-4, 12), GREY)
    lever.turn(0j, 100, 10, 34, GREY)
    lever.text(0j, "90°", (30, 38), GREY)
    lever.arrow(0j, image, "$d$", (12, -6), VELOCITY)
    lever.text(0.62 * image, "$v_D^{*}$", (-2, 13), VELOCITY)
    lever.arrow(image, 2.1 * force, r"$\mathbf{F}$")
    lever.arm(image, force, r"$h = v_D^{*}\cos\beta$", (-26, -24))
    lever.turn(0j, -30, 10, 46)
    lever.text(0j, r"$\beta$", (57, -10))
    lever.text(foot(image, force), "line of action", (58, 14), GREY, fontsize=11)
    return fig
