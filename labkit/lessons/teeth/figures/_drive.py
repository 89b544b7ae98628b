"""The press of lesson 02, with a pair of gears between its flywheel and its crank. Lengths are in mm."""

import math

import numpy as np

from labkit import gears
from labkit._util.plane import to_xy
from labkit.lessons.teeth.figures import _marks as mark
from labkit.lessons.teeth.figures._marks import clockwise
from labkit.machines import press
from labkit.views import Figure, sketch
from labkit.views.sketch import GREY, INK, LIGHT

_STEEL = "#b9c0c7"


def drive() -> Figure:
    """The press as a mechanic sees it: motor, belt, flywheel, pinion, wheel, linkage, ram and die.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "A motor drives a flywheel by a belt. A pinion on its shaft turns a large wheel on the press's crank."
    )
    fig, ax = mark.sheet(alt, (-600, 420, -370, 170), 4.5)
    design = press.synthesize(stroke=0.12, time_ratio=1.15, swing=math.radians(50))
    motion = design.mechanism.motion(math.radians(170))
    at = {name: 1000 * complex(*motion.point(name).position[0]) for name in ("O1", "A", "B", "C", "O2")}
    pair = gears.SpurPair(0.005, (12, 48), (0.535, 0.107))
    shaft, motor = at["O1"] + 1000 * pair.centre_distance, 310 - 230j
    ring = clockwise(1, np.linspace(0, math.tau, 120))

    def box(left: float, right: float, bottom: float, top: float, colour: str, layer: float) -> None:
        mark.fill(ax, np.array([left, right, right, left]) + 1j * np.repeat([bottom, top], 2), colour, layer)

    box(-540, 130, -300, 100, "#f3f3f3", 0)
    box(-570, 400, -320, -300, LIGHT, 0)
    box(250, 370, -300, -175, _STEEL, 0.1)
    box(-520, -440, -45, 45, _STEEL, 1)
    box(-475, -440, -14, 14, sketch.ORANGE, 1.1)
    ram = at["C"].real
    box(ram - 115, ram, -9, 9, GREY, 2)
    box(ram - 45, ram + 30, -24, 24, _STEEL, 2.1)
    for low in (-34, 24):
        box(-400, -230, low, low + 10, LIGHT, 1.9)
    across = (
        (motor - shaft)
        / abs(motor - shaft)
        * np.exp(1j * np.array([1, -1]) * math.acos(80 / abs(motor - shaft)))
    )
    for each in across:
        mark.line(ax, [shaft + 110 * each, motor + 30 * each], width=2.5)
    mark.fill(ax, motor + 30 * ring, LIGHT, 0.3)
    mark.fill(ax, shaft + 110 * ring, _STEEL, 0.3)
    mark.fill(ax, shaft + 85 * ring, LIGHT, 0.4)
    for outline, colour in zip(pair.outlines(0, 8), (mark.PINION, mark.WHEEL), strict=True):
        mark.fill(ax, shaft - 1000 * outline @ np.array([1, 1j]), colour, 2.2)
    for start, end in (("O1", "A"), ("O2", "B"), ("B", "C"), ("A", "B")):
        for colour, width in ((INK, 10), (_STEEL, 8.2)):
            ax.plot(*to_xy([at[start], at[end]]).T, color=colour, lw=width, solid_capstyle="round", zorder=3)
    for each in (*at.values(), shaft, motor):
        sketch.pin(ax, to_xy(each))
    for target, name, place in (
        (motor + 40j, "motor", 340 - 120j),
        ((shaft + motor) / 2 + 72 * across[0], "belt", 220 - 60j),
        (shaft + 80 + 55j, "flywheel", 190 + 10j),
        (shaft - 22j, "pinion, 240 rpm", 30 - 355j),
        (at["O1"] - 85j, "wheel, 60 rpm", -190 - 355j),
        ((at["O1"] + at["A"]) / 2, "crank", -370 - 220j),
        (0.75 * at["A"] + 0.25 * at["B"], "coupler", -380 - 110j),
        (at["B"] / 2, "toggle", -20 + 135j),
        (at["C"] - 25 + 15j, "ram", -300 + 135j),
        (-490 + 35j, "die and billet", -490 + 135j),
    ):
        mark.callout(ax, target, name, place)
    return fig
