"""The wiper and the shaper, as a mechanic would see them. The dimensions are illustrative, in mm."""

import math

import numpy as np

from labkit._util.plane import polar
from labkit.lessons.loops.figures._four_bar import Pose, pose
from labkit.lessons.loops.figures._pen import CASING, STEEL, Pen, sheet, unit
from labkit.linkage import example
from labkit.views import Figure
from labkit.views.sketch import GREEN, GREY, INK, ORANGE, PURPLE, SKY

_WET, _WIPED = "#bcdcf0", "#f4fafd"
_ARM = polar(1, -24)  # the arm is clamped to the spindle at this angle to the rocker


def wiper() -> Figure:
    """A windscreen with its wiper, and an enlarged view of the wiper's drive.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (whole, near) = sheet(
        "A windscreen with one wiper, whose blade has cleaned a fan-shaped area. Beside it is the drive, "
        "enlarged: a motor and gearbox turn a crank, a coupler joins the crank to a rocker, and the rocker "
        "turns the spindle that carries the wiper arm.",
        1,
        2,
        size=(8.4, 3.9),
        width_ratios=(1.15, 1),
    )
    now = pose(120)
    spindle, arm = now.o2, now.u3 * _ARM
    top = [spindle + complex(x, 590 - 0.0003 * x**2) for x in np.linspace(360, -360, 20)]
    whole.shape([spindle - 470 + 120j, spindle + 470 + 120j, *top], _WET, layer=0)
    fan = [polar(1, angle) for angle in np.linspace(55, 125, 30)]
    whole.shape(
        [spindle + 500 * u for u in fan] + [spindle + 190 * u for u in fan[::-1]], _WIPED, _WIPED, 0.5
    )
    whole.part(spindle + 195 * arm, spindle + 495 * arm, 20, INK, 3)
    whole.turning(spindle, 83, 60, radius=118)
    whole.turning(spindle, 97, 120, radius=118)
    _drive(whole, now, 345)
    whole.callout("windscreen", -230 + 650j, -170 + 490j)
    whole.callout("cleaned area", 490 + 650j, 320 + 400j)
    whole.callout("blade", 130 + 660j, spindle + 500 * arm)
    whole.callout("wiper arm", 420 + 50j, spindle + 95 * arm)
    whole.callout("drive", -170 + 10j, -45)
    whole.window(-370 - 160j, 610 + 690j)

    _drive(near, now, 120)
    near.turning(0, 150, 230, radius=25)
    near.callout("motor", 55 - 95j, -8 - 85j)
    near.callout("gearbox", 62 - 62j, 25 - 20j)
    near.callout("crank", -62 + 20j, 0.5 * now.a)
    near.callout("coupler", 15 + 92j, (now.a + now.b) / 2)
    near.callout("rocker", 62 + 27j, spindle + 32 * now.u3)
    near.callout("spindle", 160 - 45j, spindle)
    near.callout("wiper arm", 170 + 105j, spindle + 80 * arm)
    near.window(-80 - 120j, 205 + 130j)
    return figure


def _drive(pen: Pen, now: Pose, arm_length: float) -> None:
    pen.part(0, now.o2, 30, CASING, 1)
    pen.box(-46 - 112j, -2 - 38j, STEEL, layer=1)
    pen.box(-37 - 38j, -11 + 0j, STEEL, layer=1)
    pen.disc(0, 36, STEEL, layer=1.5)
    pen.part(now.o2, now.o2 + arm_length * now.u3 * _ARM, 9, GREY, 3.5)
    pen.part(0, now.a, 16, ORANGE)
    pen.part(now.o2, now.b, 16, GREEN)
    pen.part(now.a, now.b, 11, SKY, 3)
    for at in (0, now.a, now.b, now.o2):
        pen.disc(at, 3.5, "white", layer=4)


def shaper() -> Figure:
    """A shaper with the side of its column removed, during the cutting stroke.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "A shaper with its side removed. A crank wheel carries a block, which slides in a long slotted link. "
        "The top of the slotted link pushes the ram through a short rod. The ram's tool cuts a chip from a "
        "workpiece that is held on the table.",
        size=(7.6, 4.5),
    )
    motion = example("shaper").motion(math.radians(30))
    a, b, c, d = (1000 * complex(*motion.point(name).position[0]) for name in "ABCD")
    along = unit(b - d)
    pen.box(-340 - 490j, 900 - 440j, CASING)
    pen.box(-280 - 440j, 300 + 205j, CASING, layer=0)
    pen.box(-240 - 410j, 260 + 205j, "white", layer=0.5)
    pen.box(300 - 230j, 880 - 40j, CASING)
    pen.box(780 - 440j, 820 - 230j, CASING)
    tool = c.real + 400
    pen.shape([470 - 40j, 800 - 40j, 800 + 60j, tool + 60j, tool + 42j, 470 + 42j], "#f1d9a7")
    pen.arc(tool + 24 + 78j, 22, 230, -60, colour="#a66f00", dashed=False, width=2.5)
    pen.box(c - 560 - 49j, c + 400 + 60j, STEEL, layer=1)
    pen.box(tool - 55 + 130j, tool + 25 + 345j, STEEL)
    pen.shape([tool - 30 + 130j, tool + 130j, tool + 42j, tool - 30 + 58j], INK)
    pen.disc(0, 165, "#f9e3b0", layer=1)
    pen.part(0, a, 40, ORANGE, 1.5)
    pen.part(d, b, 72, GREEN)
    pen.part(d + 215 * along, d + 500 * along, 40, "white", 2.5)
    pen.shape([a + along * corner for corner in (36 + 20j, -36 + 20j, -36 - 20j, 36 - 20j)], SKY, layer=3)
    pen.part(b, c, 36, PURPLE, 3)
    for at in (0, a, b, c, d):
        pen.disc(at, 10, "white", layer=4)
    pen.turning(0, 200, 120, radius=36)
    pen.arrow(470 + 365j, 640 + 365j)
    pen.words(555 + 365j, "cutting stroke", 11j)
    for name, at, target in [
        ("ram", -400 + 290j, -170 + 265j),
        ("rod", 250 + 390j, (b + c) / 2),
        ("crank wheel", -450 + 70j, -140 + 20j),
        ("column", -420 - 130j, -262 - 130j),
        ("slotted link", -440 - 290j, d + 110 * along),
        ("block", 410 + 130j, a + 14),
        ("tool", 900 + 190j, tool - 5 + 110j),
        ("chip", 920 + 110j, tool + 45 + 85j),
        ("workpiece", 980 + 10j, 770 + 10j),
        ("table", 980 - 130j, 850 - 130j),
    ]:
        pen.callout(name, at, target)
    pen.window(-570 - 500j, 1090 + 440j)
    return figure
