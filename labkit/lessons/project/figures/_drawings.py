"""The real machines of lesson 07, as a mechanic would see them. Their dimensions are illustrative."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, shapes, sketch
from labkit.views._draw import positions

from ._solids import AMBER, GREENISH, IRON, STEEL, bar, belt, box, disc, name, placed, solid, wheel, write

_BLUISH = "#b9dcf2"


def press_and_drive(machine: Mechanism) -> Figure:
    """The press from the side, with its body, its tools, its flywheel and its motor.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with its masses and its load.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A horizontal press, seen from the side. A geared motor turns a large flywheel by a belt. The crank "
        "on the flywheel's shaft pulls the coupler, which straightens the rocker and the rod. The rod pushes "
        "the ram and its punch to the left, towards a billet in the die.",
        size=(8.4, 4.9),
    )
    sketch.paper(ax)
    at = positions(machine, np.radians(135))
    ram, motor = at["C"][0], np.array([250, -290])
    body = [(-720, -410), (380, -410), (380, -360), (90, -360), (90, 55), (-45, 55), (-45, -42)]
    solid(ax, [*body, (-530, -42), (-530, 110), (-720, 110)], IRON, 0.2)
    solid(ax, box(-470, 42, -340, 66), IRON)
    solid(ax, box(-470, -66, -340, -42), IRON, 0.3)
    wheel(ax, at["O1"], 200)
    solid(ax, box(195, -360, 350, -225), STEEL)
    disc(ax, motor, 42, IRON, 1.6)
    belt(ax, at["O1"], 200, motor, 42)
    solid(ax, box(-630, -55, -515, 55), STEEL)
    solid(ax, box(-590, -16, -515, 16), shapes.PAPER, 1.1)
    solid(ax, box(-630, -6, -590, 6), shapes.PAPER, 1.1)
    solid(ax, box(-590, -16, -546, 16), sketch.RED, 1.2)
    solid(ax, box(ram - 230, -14, ram - 140, 14), STEEL, 1.7)
    solid(ax, box(ram - 140, -42, ram + 28, 42), _BLUISH, 1.8)
    bar(ax, at["O1"], at["A"], 27)
    bar(ax, at["O2"], at["B"], 22, GREENISH, 2.2)
    bar(ax, at["B"], at["C"], 22, GREENISH, 2.4)
    bar(ax, at["A"], at["B"], 17, AMBER, 2.6)
    sketch.angle(ax, at["O1"], -2.3, -0.9, radius=55)
    for text, part, place in (
        ("billet", (-568, 0), (-620, 175)),
        ("hole", (-615, 0), (-680, -90)),
        ("die", (-590, -40), (-600, -130)),
        ("guide", (-440, -55), (-470, -130)),
        ("punch", (ram - 200, 0), (-510, 175)),
        ("ram", (ram - 50, 15), (-370, 150)),
        ("rod", (at["B"] + at["C"]) / 2, (-260, 165)),
        ("rocker", (at["B"] + at["O2"]) / 2, (30, 150)),
        ("coupler", (3 * at["A"] + at["B"]) / 4, (-85, -60)),
        ("crank", (at["O1"] + at["A"]) / 2, (-275, -190)),
        ("flywheel", at["O1"] + (-150, -100), (-480, -240)),
        ("belt", (150, -143), (200, -60)),
        ("motor, with\nits gearbox", (325, -250), (320, -150)),
    ):
        name(ax, text, part, place)
    write(ax, (-560, -345), "frame")
    ax.set(xlim=(-730, 410), ylim=(-420, 200))
    return fig


def loom(machine: Mechanism) -> Figure:
    """A loom from the side, with its sley and the crank that swings the sley.

    Parameters
    ----------
    machine : Mechanism
        The lesson's sley, with its masses and its load.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A loom from the side. The warp threads run from a beam on the right to the cloth on the left. The "
        "sley stands on a pivot near the floor, and carries a heavy beam and the reed at its top. A crank, "
        "with a flywheel on its shaft, swings the sley to the left by a rod, so that the reed beats the new "
        "weft thread against the edge of the cloth.",
        size=(8.0, 5.2),
    )
    sketch.paper(ax)
    phi = np.radians(-60)
    at, lean = positions(machine, phi), machine.motion(phi).link("sley").angle[0] - np.pi / 2
    edge, back = (-72, 780), (680, 780)
    side = [
        (-480, -70),
        (760, -70),
        (760, 770),
        (600, 770),
        (600, 690),
        (-330, 690),
        (-330, 770),
        (-480, 770),
    ]
    sketch.add(ax, [shapes.Polygon(side, IRON, 0.8, colour=sketch.GREY, layer=0.1)])
    sketch.ground(ax, (-540, -70), (820, -70))
    wheel(ax, at["O1"], 88)
    for centre, radius, fill in (((680, 330), 125, _BLUISH), ((-400, 330), 85, "#e3c3d6")):
        disc(ax, centre, radius, fill)
        disc(ax, centre, 22, STEEL, 1.1)
    for centre in ((680, 750), (-400, 750)):
        disc(ax, centre, 30, STEEL)
    for x, y in ((185, 860), (185, 725)):
        sketch.add(ax, [shapes.Line([edge, (x, y), back, (708, 762), (803, 350)], 1.1, colour=sketch.BLUE)])
    cloth = [edge, (-400, 780), (-421, 772), (-430, 754), (-484, 340)]
    sketch.add(ax, [shapes.Line(cloth, 3, colour=sketch.PURPLE)])
    solid(ax, placed(box(-42, 670, 42, 735), at["O2"], lean), GREENISH, 2.3)
    solid(ax, placed(box(-7, 735, 7, 880), at["O2"], lean), STEEL, 2.3)
    bar(ax, at["O2"], at["B"], 26, GREENISH, 2.2)
    bar(ax, at["O1"], at["A"], 24)
    bar(ax, at["A"], at["B"], 15, AMBER, 2.6)
    disc(ax, (-5, 783), 13, sketch.RED, 3)
    sketch.angle(ax, at["O2"], 1.45, 1.85, radius=110)
    for text, part, place in (
        ("cloth", (-300, 780), (-370, 880)),
        ("edge of\nthe cloth", edge, (-200, 920)),
        ("new weft\nthread", (-5, 796), (-20, 965)),
        ("reed", placed([(0, 865)], at["O2"], lean)[0], (150, 950)),
        ("warp threads", (420, 822), (500, 920)),
        ("sley", 0.25 * at["B"], (130, 190)),
        ("rod", (2 * at["B"] + at["A"]) / 3, (170, 490)),
        ("crank", (at["O1"] + at["A"]) / 2 + (5, 8), (510, 630)),
        ("flywheel", at["O1"] + (0, -80), (350, 470)),
        ("roll of cloth", (-370, 280), (-330, 170)),
        ("roll of warp", (640, 260), (580, 130)),
        ("sley's pivot", at["O2"], (-190, 20)),
    ):
        name(ax, text, part, place)
    ax.set(xlim=(-550, 830), ylim=(-100, 1020))
    return fig


def washing_machine() -> Figure:
    """A washing machine with an agitator, and the space in which the project's linkage must fit.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (side, above) = views.figure(
        "On the left is a washing machine cut open. An agitator with vanes stands in the tub of water, and "
        "its shaft goes down into a flat case, which the motor drives. On the right the case is seen from "
        "above: a square of 300 mm, in which the crank turns round and round, and the agitator's shaft must "
        "swing through 150 degrees. The linkage between the two shafts is not drawn.",
        1,
        2,
        size=(7.9, 4.0),
    )
    for ax, title in ((side, "From the side, cut open"), (above, "The case, from above")):
        sketch.paper(ax)
        ax.set_title(title, fontsize=10.5)
    _washer(side)
    solid(above, box(0, 0, 300, 300), "#fdf3dc", 0.2)
    sketch.dimension(above, (0, 0), (300, 0), "300 mm", offset=-14)
    sketch.dimension(above, (300, 0), (300, 300), "300 mm", offset=-14)
    crank, shaft = np.array([70, 160]), np.array([215, 160])
    for centre, text in ((crank, "crank's\nshaft"), (shaft, "agitator's\nshaft")):
        disc(above, centre, 10, STEEL, 2)
        write(above, centre - (0, 65), text)
    sketch.angle(above, crank, -1.0, 4.2, "60 rpm", radius=24)
    right, left = np.radians([15, 165])
    for angle in (right, left):
        sketch.line(above, shaft, placed([(75, 0)], shaft, angle)[0])
    sketch.angle(above, shaft, right, left, "150°", radius=36)
    sketch.angle(above, shaft, left, right, radius=36)
    write(above, (150, 270), "Your linkage joins the two shafts")
    return fig


def _washer(ax: Axes) -> None:
    solid(ax, box(-300, 0, 300, 850), IRON, 0.1)
    solid(ax, [(-255, 800), (-255, 350), (-225, 320), (225, 320), (255, 350), (255, 800)], shapes.PAPER, 0.2)
    solid(ax, [(-255, 690), (-255, 350), (-225, 320), (225, 320), (255, 350), (255, 690)], _BLUISH, 0.3)
    half = np.array([(25, 750), (35, 560), (80, 470), (170, 420), (170, 345)])
    solid(ax, [*half, *(half * (-1, 1))[::-1]], GREENISH)
    solid(ax, [(-12, 600), (12, 600), (22, 345), (-22, 345)], GREENISH, 1.1)
    solid(ax, box(-12, 250, 12, 345), STEEL)
    solid(ax, box(-220, 195, 80, 265), AMBER, 1.2)
    solid(ax, box(-155, 160, -135, 195), STEEL)
    solid(ax, box(-215, 25, -75, 160), STEEL)
    for text, part, place in (
        ("agitator", (60, 450), (450, 480)),
        ("tub, with\nwater and\nclothes", (190, 620), (460, 680)),
        ("case for\nthe linkage", (50, 230), (470, 250)),
        ("motor, with\nits gearbox", (-100, 80), (470, 80)),
    ):
        name(ax, text, part, place)
    ax.set(xlim=(-310, 620), ylim=(-10, 860))
