"""The briquetting press as a mechanic sees it, and its drive."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from labkit import cams, views
from labkit._util.numbers import Array
from labkit._util.plane import to_xy
from labkit.lessons.whole._machines import press
from labkit.lessons.whole._machines import program as gate_program
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import window

_SAWDUST = "#c9a66b"
_AXIS, _FACE, _DIE = (
    -460,
    130,
    578,
)  # the barrel's height; the ram's face, from its pin; the end of its stroke


def _box(left: float, right: float, bottom: float, top: float, at: Array | None = None) -> Array:
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)], float)
    return corners if at is None else at[:, None] + corners


def parts(angle: ArrayLike) -> list[shapes.Shape]:
    """The press from the side, at each crank angle."""
    angle = np.atleast_1d(angle)
    motion = press().motion(angle)
    a, b, c, d, e = (1000 * motion.point(name).position for name in "ABCDE")
    cam = cams.Cam(gate_program(), cams.TranslatingRoller(0.015), 0.050)
    # The library's stem points up, and this one points to the right.
    outline = 1000 * cam.profile(np.linspace(0, math.tau, 45, endpoint=False)) @ np.array([-1j, 1])
    walls = [
        [(250, _AXIS - 36), (760, _AXIS - 36)],
        [(418, -12), (418, _AXIS + 36), (385, _AXIS + 36)],
        [(452, -12), (452, _AXIS + 36), (760, _AXIS + 36)],
        [(330, 190), (418, 12)],
        [(540, 190), (452, 12)],
        [(330, 8), (330, 34)],
        [(330, -8), (330, -34)],
    ]
    return [
        shapes.Polygon([(345, 160), (418, 12), (452, 12), (525, 160)], _SAWDUST, 0, layer=0),
        *(shapes.Polygon(_box(x, x + 52, _AXIS - 33, _AXIS + 33), _SAWDUST, 0.6) for x in (_DIE, 634, 690)),
        *(shapes.Line(wall, width=2.5, colour=sketch.GREY) for wall in walls),
        shapes.Polygon(
            to_xy(outline * np.exp(1j * angle)[:, None]), sketch.ORANGE, 1.8, opacity=0.45, layer=1
        ),
        shapes.Line(shapes.join(e, e + (322, 0)), width=2.5, colour=sketch.PURPLE),
        shapes.Line(shapes.join(e + (356, 0), e + (420, 0)), width=2.5, colour=sketch.PURPLE),
        shapes.Line(shapes.join(e + (322, 0), e + (356, 0)), width=0.6, colour=sketch.PURPLE),
        shapes.Line(shapes.zigzag(e + (20, 0), (330, 0), 34, 7), width=1),
        shapes.Circle(e, 15, shapes.PAPER, colour=sketch.PURPLE, layer=3),
        shapes.Polygon(_box(-30, _FACE, -31, 31, c), sketch.SKY, 1, layer=2),
        shapes.Line(shapes.join(d[0], b, c), width=6, colour=sketch.GREEN, layer=3),
        shapes.Line(shapes.join(a, b), width=5, colour=sketch.BLUE, layer=3.5),
        shapes.Line(shapes.join((0, 0), a), width=6, colour=sketch.ORANGE, layer=3.2),
        *(shapes.Symbol("pivot", at) for at in ((0, 0), d[0])),
        *(shapes.Symbol("pin", at) for at in ((0, 0), a, b, c, d[0])),
    ]


def _name(ax: Axes, text: str, at: tuple[float, float], place: tuple[float, float]) -> None:
    line = {"arrowstyle": "-", "color": sketch.GREY, "lw": 0.8, "shrinkB": 0}
    ax.annotate(text, at, place, ha="center", va="center", fontsize=10.5, arrowprops=line, zorder=8)


def _block(ax: Axes, x: float, y: float, width: float, height: float, colour: str) -> None:
    ax.add_patch(
        Rectangle((x - width / 2, y - height / 2), width, height, fc=colour, ec=sketch.INK, zorder=3)
    )


def machine() -> Figure:
    """The briquetting press from the side, and its drive from above.

    Returns
    -------
    Figure
        The two views, with the parts named.
    """
    fig, (side, above) = views.figure(
        "Left: a crank and a rod straighten a toggle, whose ram pushes sawdust into a die. A cam on the "
        "crank's shaft slides a gate under a hopper. Right: the motor drives a planetary stage and a pair of "
        "gears. The wheel, the flywheel, the cam and the crank are on one shaft.",
        1,
        2,
        size=(9.4, 4.9),
        width_ratios=(1080, 620),
    )
    sketch.add(side, parts(math.radians(150)))
    sketch.angle(side, (0, 0), 0.9, 2.1, radius=42)
    for text, at, place in (
        ("crank", (-60, 35), (-190, 130)),
        ("cam", (25, 50), (130, 170)),
        ("roller", (72, -14), (135, -110)),
        ("spring", (215, -14), (270, -110)),
        ("hopper", (520, 150), (640, 190)),
        ("sawdust", (460, 90), (640, 110)),
        ("gate", (470, 0), (600, 20)),
        ("chute", (452, -200), (570, -200)),
        ("rod", (-10, -100), (-140, -170)),
        ("toggle", (-30, -360), (80, -470)),
        ("", (190, -360), (115, -445)),
        ("ram", (360, -475), (330, -570)),
        ("die", (560, -496), (520, -570)),
        ("briquettes", (660, -470), (680, -570)),
    ):
        _name(side, text, at, place)
    window(side, -280, 800, -610, 240)
    side.set_title("From the side")

    above.plot([0, 0], [-190, 290], [-108, -108], [-300, -120], color=sketch.INK, lw=3)
    for text, x, y, width, height, colour, place in (
        ("motor", -108, -490, 150, 200, sketch.LIGHT, (130, -500)),
        ("planetary\nstage", -108, -335, 170, 80, sketch.SKY, (150, -350)),
        ("pinion", -108, -150, 62, 45, sketch.BLUE, (-240, -220)),
        ("wheel", 0, -150, 154, 45, sketch.SKY, (200, -200)),
        ("flywheel", 0, 0, 560, 60, sketch.LIGHT, (-200, 110)),
        ("cam", 10, 170, 130, 24, "#f6dba6", (200, 150)),
        ("crank", -45, 280, 130, 28, sketch.ORANGE, (-230, 230)),
    ):
        _block(above, x, y, width, height, colour)
        _name(above, text, (x + math.copysign(width / 2.6, place[0] - x), y), place)
    above.plot([-108, -108], [-400, -300], color=sketch.INK, lw=3)
    window(above, -330, 330, -610, 320)
    above.set_title("The drive, from above")
    return fig


def reducer() -> Figure:
    """The rotor, the reducer and the crank's shaft, with their symbols.

    Returns
    -------
    Figure
        A diagram of the drive.
    """
    fig, ax = views.figure(
        "The rotor turns the input shaft of the reducer. The output shaft carries the flywheel and turns the "
        "linkage. Each shaft is marked with its torque and its speed.",
        size=(8, 2.3),
    )
    ax.plot([0, 100], [0, 0], color=sketch.INK, lw=3)
    for x, width, height, colour, name, symbols in (
        (0, 14, 9, sketch.LIGHT, "rotor", r"$I_{\mathrm{rotor}}$"),
        (38, 14, 13, sketch.SKY, "reducer", r"$i$, $\eta$"),
        (74, 7, 22, sketch.LIGHT, "flywheel", r"$I_{\mathrm{f}}$"),
        (100, 16, 13, "#f6dba6", "linkage", r"$I_{\mathrm{e}}$, $M_{\mathrm{e}}$"),
    ):
        _block(ax, x, 0, width, height, colour)
        ax.text(x, 0, symbols, ha="center", va="center", fontsize=13, color=sketch.INK)
        ax.text(x, -15, name, ha="center", va="center", fontsize=11)
    for x, torque, speed in (19, "rotor", r"\omega_{\mathrm{rotor}}"), (58, "m", r"\omega"):
        ax.text(
            x, 3.5, rf"$T_{{\mathrm{{{torque}}}}}$", ha="center", va="center", fontsize=13, color=sketch.RED
        )
        ax.text(x, -3.5, f"${speed}$", ha="center", va="center", fontsize=13)
    window(ax, -10, 111, -18, 13)
    return fig
