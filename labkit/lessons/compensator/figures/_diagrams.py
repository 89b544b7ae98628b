"""Kinematic diagrams, with every symbol that the derivations use."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit import views
from labkit.machines.compensator import Compensator
from labkit.views import Figure, shapes, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE


def write(ax: Axes, at: ArrayLike, text: str, offset: tuple[float, float], colour: str = INK) -> None:
    """A label at a fixed place, large enough for its subscripts to be read."""
    sketch.label(ax, at, text, colour, offset, fontsize=12)


def kinematic_diagram(compensator: Compensator) -> Figure:
    """The compensator's kinematic diagram, with its links' numbers, its dimensions and its dead centres.

    Parameters
    ----------
    compensator : Compensator
        The design to show.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "The crank OA, link 1, is at the angle phi. The rod AB, link 2, joins it to the slider, link 3, "
        "whose guide is offset by e. The slider has the travel s from the middle of its stroke H. The warp "
        "pulls it towards the crank, and a spring joins it to the frame.",
        size=(8.2, 3.9),
    )
    sketch.paper(ax)
    phi = np.radians(50)
    motion = compensator.mechanism.motion(phi)
    a, b = (motion.point(name).position[0] / compensator.crank for name in "AB")  # in lengths of the crank
    outer, inner = np.divide(compensator.dead_centres, compensator.crank)
    e, middle, wall = b[1], (outer + inner) / 2, outer + 1.3
    low = min(e, 0) - 0.55

    sketch.add(ax, [shapes.Circle((0, 0), 1, width=0.7, dashed=True, colour=GREY, layer=0.8)])
    sketch.line(ax, (-1.3, e), (outer, e))
    sketch.line(ax, (-1.3, 0), (0, 0))
    sketch.arrow(ax, (0, 0), (1.5, 0), "$x$", GREY)
    sketch.arrow(ax, (0, 0), (0, 1.35), "$y$", GREY)
    sketch.dimension(ax, (-1.3, min(e, 0)), (-1.3, max(e, 0)), "$e$", offset=4)
    sketch.bar(ax, (0, 0), a, colour=ORANGE)
    sketch.bar(ax, a, b, colour=BLUE)
    sketch.slider(ax, b, colour=GREEN)
    sketch.ground(ax, (inner - 0.25, e), (outer + 0.25, e), offset=7.5)
    sketch.spring(ax, (outer + 0.25, e), (wall, e), width=0.25, colour=GREEN)
    sketch.add(ax, [shapes.Line([b, (outer + 0.25, e)], 1.2, colour=GREEN)])
    sketch.ground(ax, (wall, e - 0.3), (wall, e + 0.3))
    sketch.pivot(ax, (0, 0))
    sketch.angle(ax, (0, 0), 0, phi, radius=17)
    sketch.angle(ax, (0, 0), np.radians(110), np.radians(150), radius=46)
    sketch.add(ax, [shapes.Symbol("centre", (a + b) / 2)])
    for x in (inner, outer, middle, b[0]):
        sketch.line(ax, (x, e), (x, low - 0.45 * (x in (inner, outer))))
    sketch.arrow(ax, (middle, low), (b[0], low), colour=INK)
    sketch.dimension(ax, (inner, low - 0.45), (outer, low - 0.45), "$H$", offset=-4)
    sketch.arrow(ax, b + (0.4, 0.62), b + (-0.4, 0.62), colour=PURPLE)
    for point in (a, b):
        sketch.pin(ax, point)
    for x in (inner, outer):
        sketch.dot(ax, (x, e))
    write(ax, b + (0, 0.62), r"$F_{\mathrm{warp}}$", (0, 13), PURPLE)
    write(ax, (b[0], low), "$s$", (8, 0))
    write(ax, (middle, low), "middle", (-25, 0))
    write(ax, (0, 0), "$O$", (-14, -7))
    write(ax, (0, 0), r"$\varphi$", (26, 11))
    write(ax, (0, 0), r"$\omega$", (-35, 43))
    write(ax, (a + b) / 2, "$S_2$", (3, 14))
    write(ax, ((inner + middle) / 2, e), "guide", (0, -22))
    write(ax, a, "$A$", (2, 12))
    write(ax, b, "$B$", (0, 16))
    write(ax, (inner, e), "$B'$", (-10, -21))
    write(ax, (outer, e), "$B''$", (12, -21))
    write(ax, 0.7 * a, "$l_1$", (-10, 5))
    write(ax, 0.72 * a + 0.28 * b, "$l_2$", (3, 11))
    write(ax, ((outer + wall) / 2, e), "spring", (6, 18), GREEN)
    for place, (text, colour) in enumerate(
        [("0 frame", INK), ("1 crank", ORANGE), ("2 rod", BLUE), ("3 slider", GREEN)]
    ):
        write(
            ax,
            (-0.6 + place * (wall + 0.2) / 3.2, max(e, 0.4) + 1.35),
            f"link {text.replace(' ', ': ')}",
            (0, 0),
            colour,
        )
    return fig


def vector_loop() -> Figure:
    """A rod hung from a moving point A, with its other end on an offset guide.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A point A on a curved path has a velocity and an acceleration. A rod of length l2 runs from A, at "
        "the angle phi2 above the horizontal, to the pin B on a guide at the height e. The position vector "
        "of A and the rod's vector add up to the position vector of B. The pressure angle beta is between "
        "the rod and the guide.",
        size=(7.8, 4.5),
    )
    sketch.paper(ax)
    a, b = np.array([42.0, 46]), np.array([165.0, 88])
    corner = np.array([b[0], a[1]])
    sketch.arrow(ax, (0, 0), (215, 0), "$x$", GREY)
    sketch.arrow(ax, (0, 0), (0, 104), "$y$", GREY)
    along = np.linspace(-0.5, 1.2, 30)[:, None]
    sketch.line(ax, *(a + along * (-13, 26) + along**2 * (-8, -4)))
    sketch.slider(ax, b, colour=GREY)
    sketch.ground(ax, b - (4, 0), b + (40, 0), offset=7.5)
    for start, end in (((0, b[1]), b), (a, corner), (a, (a[0], 0)), (b, (b[0], 0))):
        sketch.line(ax, start, end)
    for start, end, colour in (((0, 0), a, INK), (a, b, BLUE), ((0, 0), b, INK)):
        sketch.add(ax, [shapes.Arrow(start, end, width=2.6 if colour == BLUE else 1.2, colour=colour)])
    # Two heads meet at B and hide each other, so the rod's vector has a second head on its way.
    sketch.add(ax, [shapes.Arrow(a, 0.35 * a + 0.65 * b, width=2.6, colour=BLUE)])
    sketch.angle(ax, a, np.radians(5), np.radians(30), radius=98, colour=GREEN)
    sketch.angle(ax, a, 0, np.arctan2(*(b - a)[::-1]), r"$\varphi_2$", radius=62)
    sketch.angle(ax, b, np.pi, np.pi + np.arctan2(*(b - a)[::-1]), r"$\beta$", radius=70)
    sketch.arrow(ax, a, a + (-12, 24), colour=GREEN)
    sketch.arrow(ax, a, a + (-27, -4), colour=ORANGE)
    sketch.arrow(ax, b + (10, 8), b + (38, 8), colour=GREEN)
    sketch.dimension(ax, (0, 0), (a[0], 0), "$x_A$", offset=-12)
    sketch.dimension(ax, (0, 0), (b[0], 0), "$x_B$", offset=-34)
    sketch.dimension(ax, (0, 0), (0, a[1]), "$y_A$", offset=12)
    sketch.dimension(ax, (0, 0), (0, b[1]), "$e$", offset=38)
    sketch.dimension(ax, (a[0], 16), (b[0], 16), "$x_{BA}$", offset=-4)
    sketch.dimension(ax, corner, b, "$y_{BA}$", offset=-125)
    sketch.line(ax, (0, a[1]), a)
    for point in (a, b):
        sketch.pin(ax, point)
    write(ax, (0, 0), "$O$", (-10, -10))
    write(ax, a, "$A$", (6, 14))
    write(ax, b, "$B$", (0, 17))
    write(ax, 0.45 * a, r"$\mathbf{r}_A$", (-10, 7))
    write(ax, 0.68 * b, r"$\mathbf{r}_B$", (22, 1.5))
    write(ax, 0.35 * a + 0.65 * b, r"$\mathbf{r}_{BA}$, length $l_2$", (-48, 13), BLUE)
    write(ax, a, r"$\omega_2,\ \varepsilon_2$", (62, 47), GREEN)
    write(ax, a + (-12, 24), r"$\mathbf{v}_A$", (15, 4), GREEN)
    write(ax, a + (-27, -4), r"$\mathbf{a}_A$", (-2, -11), ORANGE)
    write(ax, b + (24, 8), r"$v_B,\ a_B$", (0, 11), GREEN)
    sketch.label(ax, a + (-27, 26), "path of $A$", GREY, offset=(0, 18))
    return fig


def swinging_arm() -> Figure:
    """A compensator whose roller is on a swinging arm: a four-bar, with the coordinates of its points in mm.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A four-bar. The crank OA and the rod AB swing an arm about the pivot O2. The arm carries the roller "
        "at B, where the warp pulls to the left, and has its centre of mass S3 between O2 and B.",
        size=(6.4, 3.9),
    )
    sketch.paper(ax)
    a, b, pivot = np.array([-18.0, 24]), np.array([102.0, 74]), np.array([130.0, -22])
    centre = pivot + 0.75 * (b - pivot)
    sketch.add(ax, [shapes.Circle(b, 13, width=1, colour=GREY), shapes.Symbol("centre", centre)])
    sketch.bar(ax, (0, 0), a, colour=ORANGE)
    sketch.bar(ax, a, b, colour=BLUE)
    sketch.bar(ax, pivot, b, colour=GREEN)
    sketch.arrow(ax, b, b - (55, 0), colour=PURPLE)
    sketch.angle(ax, (0, 0), 0.1, 1.7, radius=20)
    sketch.angle(ax, pivot, np.radians(80), np.radians(135), radius=36)
    sketch.arrow(ax, (-50, 55), (-30, 55), "$x$", GREY)
    sketch.arrow(ax, (-50, 55), (-50, 75), "$y$", GREY)
    for point in ((0, 0), pivot):
        sketch.pivot(ax, point)
    for point in (a, b):
        sketch.pin(ax, point)
    write(ax, b - (45, 0), r"$F_{\mathrm{warp}}$", (0, 13), PURPLE)
    for name, point, offset in [
        ("O", np.zeros(2), (0, -28)),
        ("A", a, (-44, 4)),
        ("B", b, (66, 2)),
        ("S_3", centre, (50, 0)),
        ("O_2", pivot, (54, 4)),
    ]:
        write(ax, point, f"${name}$ ({point[0]:g}, {point[1]:g})".replace("-", "−"), offset)
    write(ax, (0, 0), r"$\omega$", (23, 20))
    write(ax, pivot, r"$\omega_3,\ \varepsilon_3$", (32, 38))
    write(ax, b + (13, 0), "roller", (16, 24), GREY)
    write(ax, a / 2, "1 crank", (-30, -8), ORANGE)
    write(ax, (a + b) / 2, "2 rod", (12, -14), BLUE)
    write(ax, pivot + 0.35 * (b - pivot), "3 arm", (-26, -2), GREEN)
    return fig
