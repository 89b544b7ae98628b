"""The drawings from which lesson 07 writes mechanism files."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, shapes, sketch
from labkit.views._draw import positions

from ._pump import beam_pump
from ._solids import GREENISH, bar, box, placed, solid


def pump() -> Figure:
    """The beam pump, with every dimension that its file needs.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    machine = beam_pump()
    fig, ax = views.figure(
        "A beam pump at a crank angle of 0. The crank OA is 60 mm long and the coupler AB 230 mm. The "
        "straight beam rocks about D, which is 160 mm to the right of O and 220 mm above it. B is 150 mm to "
        "the left of D on the beam, and E is 200 mm to its right. The rod EF, 180 mm long, hangs from E to "
        "the plunger F, which slides on an upright line 390 mm to the right of O.",
        size=(7, 4.8),
    )
    views.draw(machine, 0, ax=ax, axes=False, labels=list("OABDE"))
    motion = machine.motion(0)
    at = {name: 1000 * motion.point(name).position[0] for name in machine.point_names}
    for first, last, offset in zip("OBD", "ADE", (-26, 26, 26), strict=True):
        sketch.dimension(ax, at[first], at[last], f"{np.hypot(*(at[last] - at[first])):.0f}", offset=offset)
    for first, last in ("AB", "EF"):  # a dimension line beside either bar would cross the beam
        text = f"${first}{last}$ = {np.hypot(*(at[last] - at[first])):.0f}"
        sketch.label(ax, (at[first] + at[last]) / 2, text, offset=(-38, 0))
    sketch.label(ax, at["F"], "$F$", offset=(-17, 0))
    for x, low, start in ((160, -75, at["D"]), (390, -105, (390, 0)), (0, -105, (0, 0))):
        sketch.line(ax, start, (x, low))
        if x:
            sketch.dimension(ax, (0, low), (x, low), str(x), offset=0)
    sketch.line(ax, at["A"], (215, 0))
    sketch.line(ax, at["D"], (215, 220))
    sketch.dimension(ax, (205, 0), (205, 220), "220", offset=0)
    return fig


def slotted_link(machine: Mechanism) -> Figure:
    """The slotted link and the block, each alone in its own axes, beside the assembled mechanism.

    Parameters
    ----------
    machine : Mechanism
        The lesson's slotted lever, with the links "crank", "block" and "lever", and the slide "slot".

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (left, right) = views.figure(
        "On the left, the lever lies alone along its own x axis, with its pivot Q at the origin. Its slot is "
        "parallel to that axis, and lies above it. The block is also drawn alone, with its one point A. On "
        "the right the mechanism is assembled: the lever stands nearly upright, its own axes have turned "
        "with it, and the block on the crank's pin sits in the slot.",
        1,
        2,
        size=(8.4, 4.3),
        width_ratios=(1.35, 1),
    )
    length, offset = 1000 * machine.local_point("lever", "D")[0], float(machine.slides["slot"].through[1])
    for ax, title in ((left, "Each link alone, in its own axes"), (right, "Assembled")):
        sketch.paper(ax)
        ax.set_title(title, fontsize=10.5)
    _lever(left, np.zeros(2), 0, length, offset)
    sketch.label(left, (0, 0), "Q = [0, 0]", offset=(0, -25), family="monospace", fontsize=9.5)
    sketch.label(left, (length, 0), f"D = [{length:g}, 0]", offset=(0, -25), family="monospace", fontsize=9.5)
    sketch.dot(left, (0, offset), sketch.RED)
    text = f"through = [0, {offset:g}]"
    sketch.label(left, (0, offset), text, sketch.RED, offset=(58, 27), family="monospace", fontsize=9.5)
    sketch.line(left, (0, offset), (14, offset + 21), colour=sketch.RED, dashed=False)
    sketch.label(left, (length / 2, 0), "lever", offset=(0, -25))
    alone = np.array([length / 2, -150])
    _block(left, alone, 0)
    _axes(left, alone, 0, 60, 50)
    sketch.label(left, alone, "A = [0, 0]", offset=(-52, 0), family="monospace", fontsize=9.5)
    sketch.label(left, alone, "block", offset=(0, -22))

    phi = np.radians(15)
    at, angle = positions(machine, phi), machine.motion(phi).link("lever").angle[0]
    _lever(right, at["Q"], angle, length, offset)
    _block(right, at["A"], angle)
    bar(right, at["O"], at["A"], 7, layer=3.5)
    for name, shift in (("O", (-15, 6)), ("Q", (22, 0))):
        sketch.pivot(right, at[name])
        sketch.label(right, at[name], f"${name}$", offset=shift)
    sketch.label(right, at["A"], "$A$", offset=(-16, 20))
    sketch.label(right, at["D"], "$D$", offset=(23, -8))
    sketch.label(right, at["O"], "crank", offset=(-4, 22))
    return fig


def _axes(ax: Axes, origin: np.ndarray, angle: float, along: float, across: float) -> None:
    for name, tip in zip("xy", placed([(along, 0), (0, across)], origin, angle), strict=True):
        sketch.add(ax, [shapes.Arrow(origin, tip, width=0.9, colour=sketch.BLUE)])
        outward = 8 * (tip - origin) / np.linalg.norm(tip - origin)
        sketch.label(ax, tip, f"${name}$", sketch.BLUE, offset=tuple(outward))


def _block(ax: Axes, at: np.ndarray, angle: float) -> None:
    solid(ax, placed(box(-17, -10, 17, 10), at, angle), "#b9dcf2", layer=3)
    sketch.pin(ax, at)


def _lever(ax: Axes, pivot: np.ndarray, angle: float, length: float, offset: float) -> None:
    top, end = offset + 19, length - 35
    outline = [(-14, -14), (length + 14, -14), (length + 14, 14), (end + 10, top), (60, top), (-14, 14)]
    solid(ax, placed(outline, pivot, angle), GREENISH, layer=0.6)
    solid(ax, placed(box(70, offset - 10, end - 5, offset + 10), pivot, angle), shapes.PAPER, layer=0.8)
    sketch.line(ax, *placed([(-25, offset), (length + 10, offset)], pivot, angle), colour=sketch.RED)
    _axes(ax, pivot, angle, length + 45, 85)
    sketch.pin(ax, pivot)
    sketch.dot(ax, placed([(length, 0)], pivot, angle)[0])
