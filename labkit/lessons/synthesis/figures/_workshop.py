"""The lesson's three machines, as a mechanic sees them."""

import numpy as np
from matplotlib.axes import Axes

from labkit._util.plane import to_complex, to_xy
from labkit.lessons.synthesis.figures._machines import MM, PINS, POSES, gauge, pins_at, placed, tipper
from labkit.lessons.synthesis.figures._marks import four_bar, trays
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views.shapes import Circle, Line, Polygon, Shape
from labkit.views.sketch import GREY, INK, LIGHT, RED

_WATER, _COPPER = "#cfe6f5", "#d9824b"


def workshop() -> Figure:
    """A flow gauge, a tipping tray and a billet feeder, each moved by a four-bar.

    Returns
    -------
    Figure
        The three machines, with their parts named.
    """
    fig, axes = sheet(
        "Three machines. A float turns a drum, and a four-bar turns a pointer over an evenly divided scale. "
        "A four-bar carries a tray from under a chute and tips it over a bin. A finger on the coupler of a "
        "four-bar pushes billets along a table, and returns above them.",
        "(a) The flow gauge",
        "(b) The tipping tray",
        "(c) The billet feeder",
        height=4.0,
        width_ratios=(1, 1.35, 1),
    )
    for ax, draw in zip(axes, (_gauge, _tipper, _feeder), strict=True):
        draw(ax)
    return fig


def _dial() -> list[Shape]:
    """The gauge's scale, for a pointer that starts at 60°."""
    ticks = np.exp(1j * np.radians(np.linspace(60, 120, 8)))
    arc = Line(to_xy(100 + 190 * np.exp(1j * np.radians(np.linspace(60, 120, 30)))), 1)
    return [arc, *(Line(to_xy(100 + np.array([190, 204]) * tick), 1) for tick in ticks)]


def _box(corner: complex, size: complex, fill: str, width: float = 1.0) -> Polygon:
    return Polygon(to_xy(corner + np.array([0, size.real, size, 1j * size.imag])), fill, width, layer=0.5)


def _name(ax: Axes, text: str, part: complex, place: complex) -> None:
    leader = {"arrowstyle": "-", "color": GREY, "lw": 0.7, "shrinkA": 0, "shrinkB": 0}
    at, to = (part.real, part.imag), (place.real, place.imag)
    ax.annotate(text, at, to, ha="center", va="center", size=10, arrowprops=leader, zorder=9)
    ax.update_datalim(to_xy([place + 30 + 15j, place - 30 - 15j]))


def _gauge(ax: Axes) -> None:
    motion = gauge().mechanism.motion(np.radians(170))
    a, b = (to_complex(motion.point(pin).position).item() / MM for pin in "AB")
    water = [-170 - 400j, 170 - 400j, 170 - 345j, 195 - 360j, 205 - 400j, 225 - 400j, 212 - 335j, 170 - 305j]
    sketch.add(
        ax,
        [
            Polygon(to_xy([*water, 120 - 298j, -170 - 298j]), _WATER, 0, colour=_WATER, layer=0),
            Line(to_xy([-170 - 400j, 170 - 400j, 170 - 345j]), 2.5),
            Circle((0, 0), 76, LIGHT, 1, colour=GREY, layer=0),
            Line(to_xy([76, 76 - 280j]), 0.9),
            Line(to_xy([-76, -76 - 190j]), 0.9),
            _box(46 - 312j, 60 + 32j, _COPPER),
            _box(-88 - 225j, 24 + 35j, GREY),
            Line(to_xy([100, 100 + 185 * (100 - b) / abs(100 - b)]), 2, colour=RED),
            *_dial(),
        ],
    )
    four_bar(ax, 0j, a, b, 100 + 0j)
    for reading, degrees in ("1", 60), ("8", 120):
        sketch.label(
            ax, to_xy(100 + 226 * np.exp(1j * np.radians(degrees))), reading, offset=(0, 0), fontsize=10
        )
    _name(ax, "drum", -30 + 68j, -90 + 130j)
    _name(ax, "scale", 5 + 165j, -100 + 180j)
    _name(ax, "pointer", 122 + 70j, 200 + 30j)
    _name(ax, "float", 104 - 285j, 180 - 240j)
    _name(ax, "weir", 170 - 375j, 90 - 440j)
    _name(ax, "water", -80 - 360j, -90 - 440j)


def _tipper(ax: Axes) -> None:
    (o1, o2), (a, b) = to_complex(tipper().pivots) / MM, placed(PINS)[0]
    four_bar(ax, o1, a, b, o2)
    sketch.add(
        ax,
        [
            *trays(POSES[:1], plate=True, colour=INK),
            *trays(POSES[1:]),
            *(_box(x + 3j, 26 + 24j, _COPPER) for x in (-95, -60, -25)),
            Line(to_xy([-190 + 215j, -90 + 150j]), 2.5),
            Line(to_xy([340 - 130j, 350 - 290j, 490 - 290j, 500 - 130j]), 2.5),
        ],
    )
    _name(ax, "chute", -130 + 178j, -20 + 220j)
    _name(ax, "cups", -50 + 27j, -120 + 90j)
    _name(ax, "tray", -128 + 12j, -175 - 45j)
    _name(ax, "plate", -60 - 80j, -80 - 170j)
    _name(ax, "bin", 420 - 290j, 420 - 345j)


def _feeder(ax: Axes) -> None:
    o1, o2 = -52.7 + 140.3j, 74.9 + 355j
    turn = (o2 - o1) / abs(o2 - o1)
    phi = np.radians(np.arange(-150, 211, 3)) - np.angle(turn)
    a, b = (o1 + turn * pin for pin in pins_at((abs(o2 - o1), 96.8, 165.6, 205.1), phi, -1))
    finger = a + (110 - 149.9j) * (b - a) / 165.6
    four_bar(ax, o1, a[0], b[0], o2, finger[0])
    sketch.line(ax, *to_xy(finger), colour=RED)
    ax.update_datalim([(0, 420)])
    sketch.ground(ax, (-150, -13), (220, -13))
    sketch.add(ax, [_box(finger[0].real + x - 12j, 34 + 22j, _COPPER) for x in (3, 40, 77)])
    _name(ax, "finger", finger[0] - 8 + 12j, -120 + 12j)
    _name(ax, "billets", finger[0].real + 58 - 5j, 110 - 70j)
    _name(ax, "table", -100 - 18j, -100 - 70j)
    _name(ax, "the finger's\npath", finger[abs(finger - (140 + 40j)).argmin()], 165 + 140j)
