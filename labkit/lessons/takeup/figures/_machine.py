"""The sewing machine as a mechanic sees it: whole, and with its head opened."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch, Polygon, Rectangle
from numpy.typing import ArrayLike

from labkit import views
from labkit._util.numbers import Array
from labkit.lessons.takeup.figures._common import CLOTH, STEEL, Point, callout, heading, points, towards
from labkit.machines import takeup
from labkit.views import sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE

_BODY, _INSIDE = "#c3ccd6", "#f6f8fa"


def draw_machine() -> views.Figure:
    """A lockstitch sewing machine, and the inside of its head with the needle drive and the take-up.

    Returns
    -------
    Figure
        The two drawings, side by side. Only the mechanism in the head is to scale.
    """
    alt = (
        "Left: a sewing machine. The needle thread runs from the spool through the tension discs, a thread "
        "guide, the take-up eye and a second guide to the needle. Right: the head, opened. A crank on the "
        "main shaft drives a rod and the needle bar. A block on the rod slides in the slot of the take-up "
        "lever. Below the cloth, the shuttle holds a large loop of the needle thread."
    )
    fig, (whole, head) = views.figure(alt, 1, 2, size=(8.5, 5.4), width_ratios=[1, 1.08])
    _whole(whole)
    _head(head)
    return fig


def _box(ax: Axes, corner: Point, size: Point, fill: str, rounding: float = 1, layer: float = 1) -> None:
    style = f"round,pad=0,rounding_size={rounding}"
    ax.add_patch(FancyBboxPatch(corner, *size, boxstyle=style, fc=fill, ec=INK, lw=0.9, zorder=layer))


def _disc(ax: Axes, at: Point | Array, radius: float, fill: str = "white", layer: float = 9) -> None:
    ax.add_patch(Circle((at[0], at[1]), radius, fc=fill, ec=INK, lw=0.9, zorder=layer))


def _solid(ax: Axes, through: ArrayLike, width: float, fill: str, layer: float) -> None:
    """A link with some thickness, and an outline."""
    for colour, extra in ((INK, 1.8), (fill, 0)):
        ax.plot(*np.transpose(through), color=colour, lw=width + extra, zorder=layer, solid_capstyle="round")


def _thread(ax: Axes, through: ArrayLike, colour: str = BLUE) -> None:
    ax.plot(*np.transpose(through), color=colour, lw=1.5, zorder=10)


def _corners(outline: ArrayLike) -> Array:
    """The polygon through (x, y), with each corner rounded over the distance given third."""
    corner, reach = np.array(outline)[:, :2], np.array(outline)[:, 2:]
    ends = []
    for way in (1, -1):
        side = np.roll(corner, way, axis=0) - corner
        ends.append(corner + reach * side / np.linalg.norm(side, axis=1, keepdims=True))
    share = np.linspace(0, 1, 9)[:, np.newaxis, np.newaxis]
    curves = (1 - share) ** 2 * ends[0] + 2 * share * (1 - share) * corner + share**2 * ends[1]
    return curves.swapaxes(0, 1).reshape(-1, 2)


def _whole(ax: Axes) -> None:
    ax.set(xlim=(-50, 385), ylim=(-135, 385))
    sketch.paper(ax)
    ax.set_title("(a) The whole machine")
    ax.set_anchor("N")
    casting = [
        *((10, 0, 0), (22, 225, 45), (225, 215, 20), (240, 250, 12), (320, 250, 22), (320, 85, 14)),
        *((245, 85, 14), (235, 150, 25), (100, 140, 50), (108, 0, 0)),
    ]
    ax.add_patch(Polygon(_corners(casting), fc=_BODY, ec=INK, lw=1, zorder=2))
    _box(ax, (-15, -55), (380, 55), _BODY, 8)
    _box(ax, (-4, 172), (30, 22), STEEL)
    _box(ax, (-24, 128), (22, 110), STEEL, 9, 2)
    ax.plot([0, 312], [183, 183], color=INK, lw=1, ls=(0, (7, 2, 1, 2)), zorder=3)
    _box(ax, (215, 0), (135, 6), CLOTH, layer=3)
    _box(ax, (277, 42), (10, 50), STEEL)
    ax.plot([282, 282], [44, 13], color=INK, lw=1.6, zorder=4)
    ax.add_patch(Rectangle((274, -45), 16, 38, fc="none", ec=INK, lw=0.9, ls="--", zorder=3))  # edge-on

    ax.plot([110, 110], [215, 285], color=INK, lw=1.6, zorder=1)
    _box(ax, (96, 228), (28, 42), BLUE, layer=3)
    for flange in (222, 269):
        _box(ax, (91, flange), (38, 6), STEEL, layer=4)
    _box(ax, (278, 165), (8, 75), INK, 4, 3)
    _solid(ax, [(282, 205), (282, 262)], 3.5, GREEN, 4)
    _disc(ax, (205, 168), 14, STEEL, 11)
    _disc(ax, (205, 168), 5, GREY, 12)
    eye, guides = (282, 266), [(306, 128), (268, 108)]  # z is to the right, and G1 has the greater z
    for at in (eye, *guides):
        _disc(ax, at, 5)
    _thread(ax, [(124, 255), (193, 162), (205, 155), guides[0], eye, guides[1], (274, 45), (282, 17)])
    for start, end in (((228, 148.9), (252, 142.4)), ((302, 151), (298, 174))):
        sketch.arrow(ax, start, end, colour=BLUE)

    callout(ax, "spool", (110, 325), (110, 275), BLUE)
    callout(ax, "tension\ndiscs", (193, 290), (205, 180))
    callout(ax, "take-up eye", (285, 345), (282, 272))
    callout(ax, "hand-\nwheel", (-12, 295), (-13, 238))
    callout(ax, "main\nshaft", (60, 105), (62, 183))
    callout(ax, "first\nthread\nguide", (360, 128), (311, 128))
    callout(ax, "second\nthread guide", (172, 92), (263, 107))
    callout(ax, "needle", (190, 38), (281, 36))
    callout(ax, "head", (357, 215), (316, 205))
    callout(ax, "cloth", (357, 45), (338, 5))
    callout(ax, "bed", (70, -92), (70, -35))
    callout(ax, "shuttle, inside the bed", (262, -92), (280, -45))


def _head(ax: Axes) -> None:
    ax.set(xlim=(-118, 112), ylim=(-182, 68))
    sketch.paper(ax)
    ax.set_title("(b) The head, with its end cover removed")
    ax.set_anchor("N")
    p = points(takeup.example(), np.radians(345))
    _box(ax, (-36, -90), (78, 150), _BODY, 13)
    _box(ax, (-31, -82), (68, 137), _INSIDE, 9, 1.1)
    _box(ax, (-37, 8), (6.5, 44), _INSIDE, 0.1, 1.2)  # the opening for the take-up lever

    _disc(ax, p[1], 21, STEEL, 2)
    _solid(ax, [p[1], p[2]], 9, ORANGE, 3)
    _box(ax, (-3, -108), (6, 72), STEEL, layer=2.5)
    _box(ax, (-7, -93), (14, 14), GREY, layer=2.4)
    _box(ax, (-6, p[3][1] - 5), (12, 10), STEEL, layer=3)
    _solid(ax, [p[7], p[5]], 5, GREEN, 4)
    along = towards(heading(p[5], p[4]))
    _solid(ax, [p[5], p[6] + 2 * along], 11, GREEN, 4)
    _solid(ax, [p[5] + 12 * along, p[6] + along], 5, _INSIDE, 4.5)
    across = along[::-1] * (-1, 1)
    block = [p[4] + 6 * i * along + 3 * j * across for i, j in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
    ax.add_patch(Polygon(block, fc=PURPLE, ec=INK, lw=0.9, zorder=5))
    _solid(ax, [p[3], p[2], p[4]], 4, "#6b727a", 6)
    for k, radius in {1: 3.5, 2: 2, 3: 2, 4: 1.7, 5: 3, 7: 2.6}.items():
        _disc(ax, p[k], radius)

    cloth = -130
    ax.plot([0, 0], [-108, cloth - 5], color=INK, lw=1.8, zorder=8)
    _box(ax, (-75, cloth - 49), (150, 45), _BODY, 3)
    _box(ax, (-30, cloth - 46), (60, 40), _INSIDE, 4, 1.1)
    _box(ax, (-62, cloth - 4), (118, 4), CLOTH, 0.1, 2)
    _box(ax, (-23, cloth + 3), (4, 42), STEEL, layer=0.9)
    _solid(ax, [(-21, cloth + 5), (-18, cloth + 1.5), (8, cloth + 1.5), (11, cloth + 4)], 2, STEEL, 3)
    shuttle = np.array([0, cloth - 26])
    _disc(ax, shuttle, 14, STEEL, 3)
    _disc(ax, shuttle, 7, "#f6ce7a", 4)
    _disc(ax, shuttle, 1.8)
    guides = [(-45, -25), (-40, -35), (-4, -101)]
    for at, wall in zip(guides, [(-36, -25), (-36, -35), (-6, -92)], strict=True):
        ax.plot(*np.transpose([at, wall]), color=INK, lw=1.2, zorder=0.5)
        _disc(ax, at, 2.3)
    _disc(ax, (-40, -92), 2.3)
    ax.plot([-40, -31], [-92, -85], color=INK, lw=1.2, zorder=0.5)
    loop = [shuttle + 15.5 * towards(angle) for angle in np.radians(np.linspace(140, 400, 40))]
    above = [(-72, -40), guides[0], p[7], guides[1], (-40, -92), guides[2], (-1.5, cloth - 2)]
    _thread(ax, np.array([*above, *loop, (1.5, cloth - 2)]))

    callout(ax, "take-up eye", (-86, 20), p[7] - (3, 0))
    callout(ax, "take-up lever", (-80, 52), (-25, 32))
    callout(ax, "thread guides", (-86, -12), (-47, -24))
    callout(ax, "", (-70, -18), (-42, -34))
    ax.text(-86, -52, "from the\ntension discs", color=BLUE, fontsize=10, ha="center", va="center")
    callout(ax, "main\nshaft", (-17, -35), (-1, -3))
    callout(ax, "crank", (-2, 12), (8, -1))
    sketch.arrow(ax, (56, -88), (100, -88), colour=GREY)
    ax.text(78, -97, "to the operator", color=GREY, fontsize=10, ha="center", va="center")
    callout(ax, "presser foot", (-78, -114), (-22, -122))
    for text, height, target in (
        ("pivot", 52, p[5] + (3, 0)),
        ("slot", 32, p[5] + 22 * along),
        ("block", 12, p[4] + (4, 1)),
        ("rod", -44, (7, -40)),
        ("needle bar", -70, (3, -72)),
        ("needle", -113, (1, -116)),
        ("cloth", -126, (54, cloth - 2)),
    ):
        callout(ax, text, (78, height), target)
    callout(ax, "shuttle", (52, -149), shuttle + (10, 3))
    callout(ax, "bobbin", (52, -167), shuttle + (4, -3))
    callout(ax, "loop", (-52, -157), shuttle - (16, 0), BLUE)
