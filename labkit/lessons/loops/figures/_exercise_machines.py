"""The machines that the exercises and problems ask about. The dimensions are illustrative."""

import numpy as np

from labkit._util.plane import polar
from labkit.lessons.loops.figures._pen import CASING, STEEL, cam_outline, sheet, unit
from labkit.views import Figure, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, SKY


def valve_gear() -> Figure:
    """The cam, roller, rocker arm and valve of an engine.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "An engine's valve gear. A cam on a fixed pivot touches a roller, which is pinned to a rocker arm. "
        "The arm has a fixed pivot, and its rounded end touches the top of a valve that slides in a guide.",
        size=(5.6, 3.2),
    )
    pen.shape(cam_outline(-30j, 20, 12, 195), "#f9e3b0", layer=1)
    pen.disc(0, 10, "#cfe8f7")
    rounded = [110 + polar(6, angle) for angle in range(60, -161, -20)]
    pen.shape([-4 - 3j, -4 + 3j, 55 + 12j, *rounded, 55 + 4j], GREEN, layer=3)
    pen.shape(
        [
            110 + x
            for x in (
                -9 - 6j,
                9 - 6j,
                9 - 9j,
                2 - 9j,
                2 - 64j,
                17 - 73j,
                -17 - 73j,
                -2 - 64j,
                -2 - 9j,
                -9 - 9j,
            )
        ],
        PURPLE,
    )
    pen.ground(113 - 55j, 113 - 35j)
    pen.ground(107 - 35j, 107 - 55j)
    sketch.spring(pen.ax, (110, -9), (110, -35), coils=4, width=15, colour=GREY)
    pen.pivots(-30j, 55 + 8j)
    pen.pins(0)
    pen.turning(-30j, 20, 120, radius=17)
    pen.callout("cam", -50 - 10j, -22 - 28j)
    pen.callout("roller", -35 + 15j, -7 + 3j)
    pen.callout("rocker arm", 85 + 26j, 80 + 5j)
    pen.callout("spring", 145 - 18j, 117 - 20j)
    pen.callout("guide", 145 - 45j, 117 - 45j)
    pen.callout("valve", 70 - 66j, 102 - 71j)
    pen.window(-62 - 78j, 160 + 33j)
    return figure


def geneva_drive() -> Figure:
    """A Geneva drive with four slots, while the crank's pin is in one of them.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "A Geneva drive. A crank turns about O, and its pin A slides in one of the four radial slots of a "
        "wheel that turns about D. The crank is 20 degrees below the line OD. The unit vector u3 points "
        "from D towards A, and u3 perpendicular is 90 degrees counter-clockwise from it.",
        size=(6, 3.5),
    )
    a, d = polar(50, -20), 70.7
    along = unit(a - d)
    quarter = [50 - 4j, *(21 + polar(4, angle) for angle in range(270, 89, -20)), 50 + 4j]
    quarter += [polar(70.7, 45) + polar(41, angle) for angle in np.linspace(-90, -180, 14)]
    pen.shape([d + along * 1j**turn * at for turn in range(4) for at in quarter], "#c5ebdd", layer=0.5)
    pen.arc(0, 50, 0, 360)
    pen.line(0, d)
    pen.bar(0, a, colour=ORANGE)
    pen.disc(a, 3.6, ORANGE, layer=4)
    pen.pivots(0)
    pen.pivots(d, degrees=100)
    pen.line(d, a, colour=INK, dashed=False)
    pen.text(d + 0.42 * (a - d), "$s$", 6 - 7j)
    pen.vector(d + 56 * along, d + 74 * along, r"$\mathbf{u}_3$", -13, share=0.9)
    pen.vector(d + 56 * along, d + (56 + 18j) * along, r"$\mathbf{u}_3^{\perp}$", 12, share=1.25)
    pen.turning(0, 0, -20, radius=48)
    pen.words(0, "20°", polar(62, -10))
    pen.turning(0, 60, 150, radius=22)
    pen.text(0, r"$\omega_1$", 32j)
    pen.text(0, "$O$", -18)
    pen.text(a, "$A$", 9 - 16j)
    pen.text(d, "$D$", -3 + 13j)
    pen.words(a / 2, "crank 1", -12 - 17j, ORANGE)
    pen.callout("wheel 3", 135 + 40j, 95 + 28j)
    pen.window(-55 - 55j, 152 + 55j)
    return figure


def locomotive() -> Figure:
    """One side of a steam locomotive's drive, with four coupled wheels.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "Four wheels on fixed axles. One long coupling rod is pinned to all four. A connecting rod joins the "
        "pin of the third wheel to a piston, which slides in a cylinder.",
        size=(7.8, 2.5),
    )
    axles, throw = [0, 150, 300, 450], polar(36, 235)
    for number, axle in enumerate(axles, 1):
        pen.words(axle + 66j, f"wheel {number}", 8j)
        pen.disc(axle, 66, STEEL, layer=0.5)
        pen.bar(axle, axle + throw, colour=ORANGE)
    pen.pivots(*axles, degrees=180)
    pen.bar(throw, 450 + throw, colour=BLUE)
    pen.bar(300 + throw, 610, colour=GREEN)
    pen.block(610, colour=PURPLE)
    pen.ground(560, 690, 7.5)
    pen.ground(690, 560, 7.5)
    pen.pins(610, *(axle + throw for axle in axles))
    pen.callout("coupling rod", 50 - 90j, 65 + throw)
    pen.callout("connecting rod", 545 - 85j, 535 - 7j)
    pen.callout("piston", 610 + 55j, 617 + 5j)
    pen.callout("cylinder", 680 - 55j, 665 - 14j)
    pen.window(-72 - 102j, 725 + 92j)
    return figure


def tipper() -> Figure:
    """A tipper lorry whose body is raised by a hydraulic cylinder.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "A tipper lorry. Its body turns about the hinge O1, and has risen through the angle phi1. A "
        "hydraulic cylinder of length s joins the pivot O2 on the chassis to the pin A on the body.",
        size=(6.2, 3.5),
    )
    body, o2 = polar(1, 35), 260
    a = 200 * body
    pen.box(-20 - 32j, 470 - 14j, CASING, layer=0.4)
    pen.shape([365 - 14j, 470 - 14j, 470 + 50j, 445 + 110j, 365 + 110j], STEEL)
    pen.shape([400 + 55j, 458 + 55j, 439 + 98j, 400 + 98j], "#bcdcf0", layer=3)
    for axle in (50, 400):
        pen.disc(axle - 55j, 34, GREY, layer=3)
        pen.disc(axle - 55j, 14, STEEL, layer=3.5)
    pen.shape([body * at for at in (-25, 320, 320 + 85j, -25 + 85j)], "#f9e3b0", layer=0.5)
    pen.part(o2, a, 8, STEEL)
    pen.part(o2, o2 + 90 * unit(a - o2), 18, SKY, 3)
    pen.line(0, o2)
    pen.pivots(0, o2)
    pen.pins(a)
    pen.angle(0, 1, body, r"$\varphi_1$", 42)
    pen.dimension(0, a, "$l_1$", 16)
    pen.dimension(a, o2, "$s$", 20)
    pen.text(o2 / 2 + 20, "$l_0$", 10j)
    pen.text(0, "$O_1$", -34 - 8j)
    pen.text(o2, "$O_2$", 27 - 2j)
    pen.text(a, "$A$", 4 + 14j)
    pen.words(body * (260 + 48j), "body")
    pen.callout("cylinder", 130 + 42j, o2 + 55 * unit(a - o2))
    pen.window(-80 - 95j, 480 + 260j)
    return figure
