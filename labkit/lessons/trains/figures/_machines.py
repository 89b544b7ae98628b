"""Two reducers and a car's differential, as a mechanic sees them. Their shapes are illustrative."""

import numpy as np
from matplotlib.axes import Axes

from labkit.lessons.trains.figures._marks import box, call_out, write
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views._trains import TINTS
from labkit.views.shapes import PAPER, Line, Polygon

_CASTING, _STEEL, _DARK_STEEL = "#eceff1", "#b8c2c8", "#7d8a92"


def _gear_from_above(ax: Axes, x: float, y: float, teeth: int, fill: str) -> None:
    """Module 2 mm, so the pitch radius in millimetres is the number of teeth."""
    box(ax, x - 20, x + 20, y - teeth, y + teeth, fill, 3)
    for height in y + teeth * np.cos(np.linspace(0, np.pi, teeth // 3)):
        ax.plot([x - 20, x + 20], [height, height], color=sketch.INK, lw=0.4, zorder=4)


def workshop() -> Figure:
    """The press's motor, two-stage reducer, flywheel and crank, from above.

    Returns
    -------
    Figure
        The drive, with its parts named.
    """
    fig, ax = sheet(
        "The drive of the press, from above. A motor turns a small gear inside a housing. That gear drives a "
        "large gear on an intermediate shaft, whose small gear drives a large gear on the output shaft. The "
        "output shaft carries the flywheel and the crank.",
        "The drive of the press, seen from above with the reducer's cover taken off",
        height=4.6,
    )
    box(ax, -65, 145, -45, 345, _STEEL, 0)
    box(ax, -50, 130, -30, 330, _CASTING, 0.5)
    box(ax, -340, -150, -65, 65, _STEEL, 3)
    for y in range(-50, 51, 20):
        ax.plot([-320, -170], [y, y], color=_DARK_STEEL, lw=1.5, zorder=4)
    box(ax, -120, -90, -22, 22, _DARK_STEEL, 3)
    for y, left, right in ((0, -150, 140), (108, -60, 140), (224, -60, 350)):
        box(ax, left, right, y - 8, y + 8, PAPER, 2)
        for x in (-68, 127):
            box(ax, x, x + 21, y - 17, y + 17, _DARK_STEEL, 2.5)
    for x, y, teeth, member in ((0, 0, 18, "sun"), (0, 108, 90, "planet"), (80, 108, 20, "planet")):
        _gear_from_above(ax, x, y, teeth, TINTS[member])
    _gear_from_above(ax, 80, 224, 96, TINTS["carrier"])
    box(ax, 215, 275, 84, 364, _STEEL, 3)
    box(ax, 330, 355, 140, 250, TINTS["carrier"], 3)
    box(ax, 355, 395, 148, 166, PAPER, 3)
    box(ax, 362, 384, 10, 180, _STEEL, 4)
    for text, part, place in (
        ("motor, 1440 rpm", (-245, 55), (-265, 110)),
        ("input shaft", (-78, 0), (-130, -95)),
        ("gear 1", (0, -8), (0, -95)),
        ("gear 2", (-8, 170), (-150, 215)),
        ("intermediate shaft", (-35, 108), (-200, 165)),
        ("gear 3", (88, 100), (205, 35)),
        ("gear 4", (70, 290), (-150, 290)),
        ("housing", (138, -35), (150, -95)),
        ("bearing", (138, 8), (215, -30)),
        ("output shaft, 60 rpm", (180, 224), (100, 395)),
        ("flywheel", (255, 330), (360, 370)),
        ("crank", (343, 235), (420, 290)),
        ("coupler,\nto the toggle", (373, 30), (373, -50)),
    ):
        call_out(ax, text, part, place)
    return fig


def reverted() -> Figure:
    """A reverted train from above, with the centre distance of each stage.

    Returns
    -------
    Figure
        The train, with its shafts and gears named.
    """
    fig, ax = sheet(
        "Gear 1 on the input shaft drives gear 2 on the intermediate shaft. Gear 3 beside it drives gear 4 "
        "on the output shaft, which is in line with the input shaft. Both stages have one centre distance.",
        "A reverted train, seen from above",
        height=3.6,
    )
    for y, left, right in ((0, -190, 35), (0, 85, 310), (140, -110, 230)):
        box(ax, left, right, y - 7, y + 7, PAPER, 2)
    for number, x, y, teeth, member, place in (
        (1, 0, 0, 28, "sun", (-60, -70)),
        (2, 0, 140, 112, "planet", (-90, 225)),
        (3, 120, 140, 20, "planet", (120, 225)),
        (4, 120, 0, 120, "carrier", (205, -90)),
    ):
        _gear_from_above(ax, x, y, teeth, TINTS[member])
        call_out(ax, f"gear {number}", (x, y + np.sign(place[1]) * 0.6 * teeth), place)
    for x, side, text in ((-60, -1, "$r_1 + r_2$"), (180, 1, "$r_3 + r_4$")):
        ends = {"arrowstyle": "<|-|>", "color": sketch.INK, "lw": 0.9, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (x, 0), (x, 140), arrowprops=ends, zorder=6)
        write(ax, (x + side * 45, 70), text)
    for text, part, place in (
        ("input shaft", (-165, 0), (-215, -50)),
        ("output shaft", (285, 0), (345, -50)),
        ("intermediate shaft", (210, 140), (310, 190)),
    ):
        call_out(ax, text, part, place)
    return fig


def differential() -> Figure:
    """The differential of a car's driven axle, cut open.

    Returns
    -------
    Figure
        The axle, with its parts named.
    """
    fig, ax = sheet(
        "A car's axle from above. The engine's shaft turns a crown wheel, which is fixed to a case, the "
        "carrier. Two bevel planets turn on a pin across the carrier. Each meshes with two equal side gears, "
        "and each side gear is on the shaft of one wheel.",
        "A car's driven axle, seen from above and cut open",
        height=3.9,
    )
    box(ax, -62, 62, -56, 56, TINTS["carrier"], 0)
    box(ax, -53, 53, -47, 47, PAPER, 0.5)
    box(ax, -3, 3, -56, 56, TINTS["carrier"], 1)
    cone = np.array([(22, -22), (36, -36), (36, 36), (22, 22)])
    crown = [(-76, -100), (-62, -100), (-50, -76), (-62, -76), (-62, 76), (-50, 76), (-62, 100), (-76, 100)]
    parts = [Polygon(crown, TINTS["carrier"], 1, layer=1)]
    parts += [Polygon([(-62, 100), (-50, 76), (-18, 76), (-6, 100)], _STEEL, 1, layer=2)]
    for side in (-1, 1):
        parts += [Polygon(side * cone, TINTS["sun"], 1, layer=3)]
        parts += [Polygon(side * cone[:, ::-1], TINTS["planet"], 1, layer=3)]
        box(ax, side * 36, side * 220, -6, 6, TINTS["sun"], 2)
        box(ax, side * 205, side * 250, -85, 85, _DARK_STEEL, 3)
        write(ax, (side * 228, -103), "left wheel" if side < 0 else "right wheel")
    sketch.add(ax, [*parts, Line([(-34, 100), (-34, 135)], 6, colour=_DARK_STEEL, layer=1)])
    for text, part, place in (
        ("shaft from the engine", (-34, 122), (70, 128)),
        ("crown wheel", (-69, 65), (-140, 90)),
        ("carrier", (40, -52), (105, -85)),
        ("planet", (12, 30), (65, 85)),
        ("planets' pin", (0, -8), (135, -40)),
        ("planet", (-10, -30), (-5, -90)),
        ("side gear", (30, 14), (130, 42)),
        ("side gear", (-30, -14), (-140, -48)),
    ):
        call_out(ax, text, part, place)
    return fig
