"""Planetary trains seen from the side. Only the half above the main axis is drawn, as textbooks do."""

from matplotlib.axes import Axes

from labkit.lessons.trains.figures._marks import Point, box, write
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views._trains import COLOURS, TINTS
from labkit.views.shapes import Line


def _gear(ax: Axes, x: float, low: float, high: float, member: str, text: str, side: int = -1) -> None:
    box(ax, x - 3, x + 3, low, high, TINTS[member], 3)
    write(ax, (x + side * 7.5, max((low + high) / 2, high - 7)), text)


def _shaft(ax: Axes, member: str, *points: Point) -> None:
    sketch.add(ax, [Line(points, 3.5, colour=COLOURS[member])])


def _held(ax: Axes, x: float, y: float) -> None:
    sketch.ground(ax, (x + 8, y), (x - 8, y))


def _carrier(ax: Axes, x: float, height: float, pin_from: float, end: float, bore: float = 0) -> None:
    """Its pin is drawn over the planet, which turns on it."""
    sketch.add(
        ax,
        [
            Line(
                [(pin_from, height), (x, height), (x, bore), (end, bore)],
                3,
                colour=COLOURS["carrier"],
                layer=4,
            )
        ],
    )
    write(ax, (x + 14, height / 2), "carrier", COLOURS["carrier"])


def _axis(ax: Axes, left: float, right: float, top: float) -> None:
    ax.plot([left, right], [0, 0], color=sketch.GREY, lw=0.8, ls="-.", zorder=0)
    ax.update_datalim([(left, -9), (right, top)])


def simple(ax: Axes) -> None:
    _axis(ax, -28, 50, 88)
    _shaft(ax, "sun", (-22, 0), (0, 0))
    _gear(ax, 0, 0, 18, "sun", "1")
    _gear(ax, 0, 18, 72, "planet", "2")
    _gear(ax, 0, 72, 81, "ring", "3")
    _held(ax, 0, 81)
    _carrier(ax, 16, 45, -5, 42)
    write(ax, (10, -7), "main axis", sketch.GREY)


def _stepped_planet(ax: Axes, height: float, radii: Point, names: tuple[str, str]) -> None:
    box(ax, 0, 24, height - 4, height + 4, TINTS["planet"], 2)
    for x, radius, name, side in zip((0, 24), radii, names, (-1, 1), strict=True):
        _gear(ax, x, height - radius, height + radius, "planet", name, side)


def stepped() -> Figure:
    """Two trains with stepped planets: one with a sun and a ring, and one with two suns.

    Returns
    -------
    Figure
        The two trains, from the side.
    """
    fig, (ringed, suns) = sheet(
        "Two trains from the side. In each, the sun 1 meshes with gear 2 of a stepped planet. Left: the "
        "planet's gear 3 meshes with a held ring 4. Right: the planet's gear 3 meshes with a held sun 4.",
        "A sun and a ring",
        "Two suns",
        height=3.9,
    )
    for ax, sun, radii in ((ringed, 13, (38, 17)), (suns, 31, (20, 27))):
        _axis(ax, -28, 76, 92)
        _shaft(ax, "sun", (-22, 0), (0, 0))
        _gear(ax, 0, 0, sun, "sun", "1")
        _stepped_planet(ax, 51, radii, ("2", "3"))
    _carrier(ringed, 48, 51, -5, 70)
    _carrier(suns, 48, 51, -5, 62, bore=5)  # a hollow shaft, round the held one
    _gear(ringed, 24, 68, 77, "ring", "4", 1)
    _held(ringed, 24, 77)
    _gear(suns, 24, 0, 24, "ring", "4")
    _shaft(suns, "ring", (24, 0), (72, 0))
    sketch.ground(suns, (72, -7), (72, 7))
    return fig


def hub() -> Figure:
    """A wheel hub with two planetary stages, whose two rings are both part of the wheel.

    Returns
    -------
    Figure
        The train, from the side.
    """
    fig, ax = sheet(
        "The motor turns the sun 1. The carrier of the planets 2 turns the sun 4. The carrier of the planets "
        "5 is held. The rings 3 and 6 are both fixed inside the hub of the wheel.",
        "A reducer inside a wheel's hub",
        height=3.6,
        width=6,
    )
    _axis(ax, -42, 105, 96)
    _shaft(ax, "sun", (-35, 0), (0, 0))
    for x, sun, ring, member, names in ((0, 18, 72, "sun", "123"), (62, 20, 76, "carrier", "456")):
        _gear(ax, x, 0, sun, member, names[0])
        _gear(ax, x, sun, ring, "planet", names[1])
        _gear(ax, x, ring, 85, "ring", names[2])
    box(ax, -12, 74, 85, 90, TINTS["ring"])
    _carrier(ax, 16, 45, -5, 62)
    sketch.add(ax, [Line([(57, 48), (82, 48)], 3, colour=sketch.GREY, layer=4)])
    sketch.ground(ax, (82, 40), (82, 56))
    for place, text in (((-26, 7), "motor"), ((31, 95), "hub"), ((88, 29), "held\ncarrier")):
        write(ax, place, text)
    return fig


def draw_winch() -> Figure:
    """The two trains of the homework: a winch's drive, and a train with two rings.

    Returns
    -------
    Figure
        Both, from the side and not to scale.
    """
    fig, (winch, rings) = sheet(
        "Left: the motor's pinion drives a wheel on the shaft of the sun 1. The planets 2 run in the held "
        "ring 3, and their carrier turns the drum. Right: the sun 1 drives gear 2 of a stepped planet, which "
        "also meshes with the held ring 3. The planet's gear 4 meshes with the ring 5, which is the output.",
        "The winch (tasks 1 to 3)",
        "The train with two rings (task 4)",
        height=3.6,
        width_ratios=(1.4, 1),
    )
    simple(winch)
    _shaft(winch, "sun", (-32, 0), (0, 0))
    _gear(winch, -32, 0, 40, "sun", "")
    _gear(winch, -32, 40, 60, "ring", "")
    _shaft(winch, "ring", (-70, 50), (-32, 50))
    box(winch, 42, 74, 0, 14, TINTS["carrier"])
    for place, text in (((-60, 57), "motor"), ((-32, 66), "pinion"), ((-48, 20), "wheel"), ((58, 7), "drum")):
        write(winch, place, text)
    _axis(rings, -28, 85, 88)
    _shaft(rings, "sun", (-22, 0), (0, 0))
    _gear(rings, 0, 0, 18, "sun", "1")
    _stepped_planet(rings, 45, (27, 20), ("2", "4"))
    _gear(rings, 0, 72, 81, "ring", "3")
    _held(rings, 0, 81)
    _carrier(rings, 38, 45, -5, 44)
    _gear(rings, 24, 65, 76, "ring", "5")
    _shaft(rings, "ring", (24, 74), (68, 74), (68, 0), (82, 0))
    write(rings, (52, 81), "output")
    return fig
