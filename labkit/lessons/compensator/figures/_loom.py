"""The loom as a mechanic sees it, from the side. The proportions are illustrative."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit import views
from labkit.views import Figure, sketch
from labkit.views._marks import box
from labkit.views.shapes import PAPER, Circle, Line, Polygon, Shape, arc, join, zigzag
from labkit.views.sketch import BLUE, GREEN, GREY, INK, LIGHT, ORANGE, PURPLE, RED

_CLOTH, _FRAME, _THREAD = "#6f63bb", "#dde6ee", "#f3dcea"
_EDGE, _HARNESSES, _PARTING = 120, (250, 278), 400  # x of the cloth's edge, and of where the threads part
_SHAFT, _CRANK, _ROD = np.array([468.0, -45]), 22, 88
_ROLLER, _YOKE, _WALL = 45, 85, 790


def _name(ax: Axes, text: str, at: ArrayLike, part: ArrayLike, colour: str = INK) -> None:
    """A part's name, with a thin line to the part."""
    line = {"arrowstyle": "-", "color": GREY, "lw": 0.7, "shrinkB": 0}
    style = {"ha": "center", "va": "center", "fontsize": 10.5, "color": colour, "zorder": 8}
    ax.annotate(text, tuple(np.asarray(part)), tuple(np.asarray(at)), arrowprops=line, **style)  # type: ignore[arg-type]


def _pins(phi: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The pins A and B, and the roller's axle."""
    a = _SHAFT + _CRANK * np.array([np.cos(phi), np.sin(phi)])
    b = np.array([a[0] + np.sqrt(_ROD**2 - (a[1] - _SHAFT[1]) ** 2), _SHAFT[1]])
    return a, b, b + (_YOKE, 0)


def _compensator(phi: float) -> list[Shape]:
    a, b, axle = _pins(phi)
    y = _SHAFT[1]
    return [
        Circle(axle, _ROLLER - 1.5, "#bdbdbd", 1, layer=2),
        *(box(522, 615, y + side * 13, y + side * 19, GREY, 2.5) for side in (1, -1)),
        box(b[0] - 13, axle[0] + 13, y - 12, y + 12, "#bfe5d9", 3),
        Circle(axle, 6, PAPER, 1, layer=4),
        Line(zigzag(axle + (13, 0), (_WALL, y), 22), 1.6, colour=GREEN, layer=3),
        Line([(_WALL, y - 30), (_WALL, y + 30)], hatched=True),
        Circle(_SHAFT, _CRANK + 9, "#f8e2b2", 1, colour=ORANGE, layer=2),
        Line(join(_SHAFT, a), 11, colour=ORANGE, layer=3),
        Circle(_SHAFT, 7, GREY, 1, layer=3.5),
        Line(join(a, b), 6, colour=BLUE, layer=4),
        *(Circle(pin, 4, PAPER, 1, layer=5) for pin in (a, b)),
    ]


def _threads(phi: float, lift: float, start: float) -> list[Shape]:
    """The cloth from x = `start`, the harnesses, the bars, and the warp to the roller's underside."""
    round_roller = arc(_pins(phi)[2], _ROLLER, np.pi / 2, -np.pi / 2)
    parts: list[Shape] = [
        Line([(start, 0), (_EDGE, 0)], 4, colour=_CLOTH, layer=3),
        Line([(_PARTING, 0), *round_roller, (430, -2 * _ROLLER)], 2, colour=PURPLE, layer=2.8),
        *(Circle((_PARTING, side * 6.5), 5, LIGHT, 1, layer=4) for side in (1, -1)),
    ]
    for x, y in zip(_HARNESSES, (lift, -lift), strict=True):
        parts += [
            Line([(_EDGE, 0), (x, y), (_PARTING, 0)], 2, colour=PURPLE, layer=3),
            Line([(x, y - 52), (x, y + 52)], 1, layer=2),
            *(box(x - 5, x + 5, y + end - 6, y + end + 6, GREY, 2.5) for end in (-52, 52)),
            Circle((x, y), 4, PAPER, 1, layer=4),
        ]
    return parts


def loom() -> Figure:
    """A loom from the side, with its parts and those of its tension compensator named.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A loom from the side. The warp leaves the warp beam, goes round the compensator's roller, and runs "
        "through two harnesses, which part it into the shed. Beyond the reed it becomes cloth, which is "
        "wound on a roll. A crank and a rod move the slider that carries the roller, and a spring holds it.",
        size=(8.5, 4.6),
    )
    sketch.paper(ax)
    phi, beam, roll = np.radians(130), np.array([430.0, -148]), np.array([46.0, -140])
    a, b, axle = _pins(phi)
    side = [
        (0, -225),
        (0, -12),
        (56, -12),
        (110, -58),
        (375, -58),
        (430, -8),
        (812, -8),
        (812, -225),
        (745, -225),
    ]
    side += [(715, -190), (100, -190), (70, -225)]
    sketch.add(
        ax,
        [
            Polygon(side, _FRAME, 1, colour="#c4c4c4", layer=0.5),
            Line([(-15, -225), (827, -225)], hatched=True),
            Circle(beam, 58, _THREAD, 2, colour=PURPLE),
            *(Circle(centre, 12, LIGHT, 1, layer=3) for centre in (beam, roll, (28, -14))),
            Circle(roll, 32, "#dcd9ee", 3, colour=_CLOTH),
            Line([*arc((28, -14), 14, np.pi / 2, np.pi), roll - (32, 0)], 4, colour=_CLOTH),
            *_threads(phi, 40, 28),
            *_compensator(phi),
            Line([(175, -165), (203, -42)], 5, colour=GREY),
            Circle((175, -165), 6, PAPER, 1, layer=4),
            Polygon([(200, -42), (206, -43), (226, 46), (220, 47)], PAPER, 1, layer=2.5),
            Circle((178, 0), 4.5, RED, 0, colour=RED, layer=4),
        ],
    )
    sketch.arrow(ax, axle + (-5, 60), axle + (30, 60), colour=INK)
    sketch.arrow(ax, axle + (5, 60), axle + (-30, 60), colour=INK)
    for text, at, part in [
        ("cloth", (50, 45), (70, 2)),
        ("weft", (125, 62), (175, 3)),
        ("reed", (188, 92), (220, 44)),
        ("harnesses", (330, 108), (256, 93)),
        ("", (325, 96), (282, 16)),
        ("eye", (335, -85), (282, -44)),
        ("shed", (352, 52), (325, 0)),
        ("bars", (388, -85), (399, -12)),
        ("warp", (425, 50), (432, 1)),
        ("cloth roll", (110, -85), (66, -116)),
        ("warp beam", (305, -160), (385, -155)),
        ("frame", (765, -170), (765, -170)),
        ("crank", (478, 75), _SHAFT + (-22, 18)),
        ("rod", (535, 50), 0.35 * a + 0.65 * b),
        ("roller", (700, 60), axle + (24, 28)),
        ("spring", (765, 25), (740, -34)),
        ("guide", (545, -128), (545, -64)),
        ("slider", (625, -128), axle + (-15, -10)),
    ]:
        _name(ax, text, at, part)
    sketch.line(ax, (450, 92), (450, 102), (805, 102), (805, 92), colour=INK, dashed=False)
    sketch.label(ax, (628, 102), "the tension compensator", offset=(0, 10), fontweight="bold")
    ax.set(xlim=(-20, 830), ylim=(-235, 130))
    return fig


def shed() -> Figure:
    """The warp and the compensator with the shed closed, and with the shed fully open.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, axes = views.figure(
        "Above, the shed is closed: the warp is straight, and the roller is farthest from the harnesses. "
        "Below, the shed is open: the threads are bent up and down, and the roller has moved towards them.",
        2,
        1,
        size=(7.6, 4.6),
        height_ratios=(175, 225),
    )
    farthest = _pins(0)[2][0]
    titles = "(a) The shed is closed.", "(b) The shed is fully open, about half a turn later."
    for ax, phi, lift, title in zip(axes, (0, np.pi), (0, 46), titles, strict=True):
        sketch.paper(ax)
        sketch.add(ax, [*_threads(phi, lift, 60), *_compensator(phi)])
        sketch.line(ax, (farthest, -100), (farthest, 40))
        a, b, _ = _pins(phi)
        for name, pin, offset in (("O", _SHAFT, (0, 12)), ("A", a, (0, 12)), ("B", b, (11, -1))):
            sketch.label(ax, pin, f"${name}$", offset=offset)
        ax.set_title(title, loc="left", fontsize=11)
        ax.set(xlim=(50, 810), ylim=(-110, 65 + 50 * bool(lift)))
    for text, at, part in [
        ("cloth", (90, -40), (90, -2)),
        ("harnesses", (345, -80), (284, -56)),
        ("bars", (385, -45), (398, -12)),
        ("warp", (460, 35), (460, 1)),
        ("roller", (590, 35), (farthest - 20, -16)),
        ("axle", (730, 25), (farthest + 4, -40)),
    ]:
        _name(axes[0], text, at, part)
    sketch.arrow(axes[1], (farthest, 25), (_pins(np.pi)[2][0], 25), colour=INK)
    sketch.label(axes[1], (farthest - _CRANK, 55), "the roller has given way", offset=(0, 0))
    sketch.label(axes[1], (205, 0), "shed", offset=(0, 0))
    return fig
