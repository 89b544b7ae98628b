"""Kinematic diagrams: the slotted-link take-up, its position step by step, and two other take-ups."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit._util.numbers import Array
from labkit.lessons.takeup.figures._common import callout, heading, link, points, towards
from labkit.machines import takeup
from labkit.machines.takeup import Takeup
from labkit.machines.takeup._shapes import MM, linkage_shapes
from labkit.views import shapes, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

_SYMBOLS = {
    "crank": "$l_1$",
    "rod": "$l_2$",
    "arm": r"$l_{\mathrm{arm}}$",
    "eye_arm": r"$l_{\mathrm{eye}}$",
    "arm_angle": r"$\psi_{\mathrm{arm}}$",
    "eye_angle": r"$\psi_{\mathrm{eye}}$",
}


def draw_mechanism() -> views.Figure:
    """The lesson's take-up as a kinematic diagram, with its links, points and dimensions named.

    Returns
    -------
    Figure
        The whole six-bar, in millimetres, and its middle enlarged.
    """
    lever, phi = takeup.example(), np.radians(20)
    fig, ax = scheme(lever, phi, _SYMBOLS)
    p = points(lever, phi)
    sketch.label(ax, p[1], "1 crank", ORANGE, offset=(-18, 23))
    sketch.label(ax, (p[2] + p[3]) / 2, "2 rod", offset=(24, -22))
    sketch.label(ax, p[3], "3 needle bar", offset=(-50, -16))
    sketch.label(ax, p[4], "4 block", PURPLE, offset=(48, 4))
    sketch.label(ax, p[5], "5 take-up lever", GREEN, offset=(62, -18))
    sketch.label(ax, (p[5] + p[7]) / 2, "eye arm", GREEN, offset=(-10, 27))
    detail = fig.axes[1]
    sketch.label(detail, (p[2] + p[4]) / 2, "rod arm", offset=(-22, 20))
    sketch.label(detail, p[4] + 8 * towards(heading(p[5], p[4])), "slot", GREEN, offset=(18, 4))
    return fig


def scheme(lever: Takeup, phi: float, symbols: Mapping[str, str]) -> tuple[views.Figure, Axes]:
    """The six-bar with `symbols` for its dimensions. Returns the figure, and the axes of the whole."""
    alt = (
        "The take-up's kinematic diagram. The crank P1 P2 drives the rod P2 P3 and the needle bar at P3. The "
        "rod arm P2 P4 carries a block along the slot P5 P6 of the take-up lever, whose eye arm ends in the "
        "take-up eye P7. A second drawing shows the crank, the rod arm and the block enlarged."
    )
    fig, (ax, detail) = views.figure(alt, 1, 2, size=(8.4, 5.3), width_ratios=[1.3, 1])
    motion, p = lever.mechanism.motion(phi), points(lever, phi)
    crank, rod = lever.crank * MM, lever.rod * MM
    sketch.paper(ax, "mm")
    ax.set_title("(a) The whole mechanism")
    sketch.add(ax, linkage_shapes(lever, motion))
    sketch.dot(ax, p[6], colour=GREEN)
    offsets = {1: (-13, 7), 2: (-10, 9), 3: (-16, 0), 4: (15, 6), 5: (18, 0), 6: (12, -4), 7: (0, -13)}
    for k, offset in offsets.items():
        sketch.label(ax, p[k], f"$P_{k}$", offset=offset)
    sketch.label(ax, p[7], "take-up eye", offset=(0, -27))
    sketch.label(ax, (p[2] + p[3]) / 2, symbols["rod"], BLUE, offset=(14, -4))
    sketch.label(ax, (p[5] + p[7]) / 2, symbols["eye_arm"], BLUE, offset=(-8, 11))
    slot = heading(p[5], p[4])
    sketch.angle(ax, p[5], slot, slot + lever.eye_angle, symbols["eye_angle"], radius=24, colour=RED)
    sketch.arrow(ax, (2 * crank, -rod - 8), (3.8 * crank, -rod - 8), colour=GREY)
    sketch.label(ax, (2.9 * crank, -rod - 8), "to the operator", GREY, offset=(0, -12))
    ax.update_datalim([(p[7][0] - crank, 0), (4.4 * crank, 0)])

    sketch.paper(detail)
    detail.set_title("(b) The crank and the rod arm, enlarged")
    down = heading(p[2], p[3])
    link(detail, p[4] - 0.7 * crank * towards(slot), p[4] + 0.7 * crank * towards(slot), colour=GREEN)
    link(detail, p[1], p[2], colour=ORANGE)
    link(detail, p[2] + 1.1 * crank * towards(down), p[2], p[4])
    sketch.slider(detail, p[4], slot, PURPLE)
    sketch.pivot(detail, p[1])
    sketch.line(detail, p[1], (0.75 * crank, 0))
    for k, offset in ((1, (-8, 13)), (2, (-9, 12)), (4, (19, 9))):
        sketch.pin(detail, p[k])
        sketch.label(detail, p[k], f"$P_{k}$", offset=offset)
    sketch.label(detail, p[2] + 1.1 * crank * towards(down), "to $P_3$", GREY, offset=(0, -11))
    sketch.label(detail, p[4] - 0.7 * crank * towards(slot), "to $P_5$", GREY, offset=(0, 11))
    sketch.label(detail, p[2] / 2, symbols["crank"], BLUE, offset=(-5, 12))
    sketch.label(detail, (p[2] + p[4]) / 2, symbols["arm"], BLUE, offset=(-18, 5))
    sketch.angle(detail, p[1], 0, phi, r"$\varphi$", radius=42, colour=RED)
    sketch.angle(detail, p[2], down, down + lever.arm_angle, symbols["arm_angle"], radius=24, colour=RED)
    return fig, ax


def draw_steps() -> views.Figure:
    """The three steps from the crank pin to the take-up eye, with the shaft turned by 150°.

    Returns
    -------
    Figure
        One drawing for each step.
    """
    alt = (
        "Three drawings. In the first, the rod from P2 to P3 has the direction phi 2. In the second, the rod "
        "arm from P2 to P4 has the direction phi 2 plus psi arm. In the third, the slot from P5 to P4 has "
        "the direction phi 5, and the eye arm from P5 to P7 has the direction phi 5 plus psi eye."
    )
    fig, axes = views.figure(alt, 1, 3, size=(8.5, 4.0), width_ratios=[1, 1, 1.9])
    lever = takeup.example()
    p = points(lever, np.radians(240))
    rod, slot = heading(p[2], p[3]), heading(p[5], p[4])
    first, second, third = axes
    for ax, title in zip(axes, ("(a) The rod", "(b) The rod arm", "(c) The take-up lever"), strict=True):
        sketch.paper(ax)
        ax.set_title(title)
        ax.set_anchor("N")

    for ax in (first, second):
        sketch.pivot(ax, p[1], np.pi)
        link(ax, p[1], p[2], colour=ORANGE)
    sketch.line(first, p[2], p[2] + (17, 0))
    first.set(xlim=(-22, 18), ylim=(-75, 8))
    link(first, p[2], p[3])
    sketch.slider(first, p[3], np.pi / 2)
    sketch.angle(first, p[2], 0, rod, r"$\varphi_2$", radius=30, colour=RED)
    sketch.label(first, (p[2] + p[3]) / 2, "$l_2$", BLUE, offset=(-11, 0))
    _name(first, p, {1: (15, -5), 2: (-14, 0), 3: (-20, 0)})

    second.set(xlim=(-17, 9), ylim=(-45, 5))
    link(second, p[2] + 26 * towards(rod), p[2], p[4])
    sketch.label(second, p[2] + 26 * towards(rod), "to $P_3$", GREY, offset=(0, -11))
    sketch.angle(second, p[2], rod, rod + lever.arm_angle, radius=24, colour=RED)
    sketch.label(second, p[2], _SYMBOLS["arm_angle"], RED, offset=(38, -15))
    sketch.label(second, (p[2] + p[4]) / 2, _SYMBOLS["arm"], BLUE, offset=(-17, 0))
    _name(second, p, {1: (15, -5), 2: (-14, -3), 4: (-6, 13)})

    third.set(xlim=(-66, 26), ylim=(-22, 66))
    link(third, p[6], p[5], p[7], colour=GREEN)
    sketch.slider(third, p[4], slot, PURPLE)
    sketch.pivot(third, p[5], np.pi)
    sketch.line(third, p[5], p[5] + (22, 0))
    sketch.angle(third, p[5], 0, slot, r"$\varphi_5$", radius=30, colour=RED)
    sketch.angle(third, p[5], slot, slot + lever.eye_angle, _SYMBOLS["eye_angle"], radius=38, colour=RED)
    sketch.label(third, (p[5] + p[7]) / 2, _SYMBOLS["eye_arm"], BLUE, offset=(0, 12))
    _name(third, p, {4: (20, 0), 5: (26, 11), 7: (0, 13)})
    return fig


def _name(ax: Axes, p: Mapping[int, Array], offsets: Mapping[int, tuple[float, float]]) -> None:
    for k, offset in offsets.items():
        sketch.pin(ax, p[k])
        sketch.label(ax, p[k], f"$P_{k}$", offset=offset)


def _crank_only(alt: str, pin: Array, pivot: Array, size: tuple[float, float]) -> tuple[views.Figure, Axes]:
    fig, ax = views.figure(alt, size=size)
    sketch.paper(ax)
    sketch.add(ax, [shapes.Circle((0, 0), 16, width=0.8, dashed=True, colour=GREY, layer=0)])
    link(ax, (0, 0), pin, colour=ORANGE)
    sketch.pivot(ax, (0, 0))
    sketch.pin(ax, pivot)
    return fig, ax


def draw_sliding_bar() -> views.Figure:
    """Another take-up, for an exercise: a bent bar on the crank pin slides through a pivoted block.

    Returns
    -------
    Figure
        The kinematic diagram, with its dimensions.
    """
    alt = (
        "A bar is pinned to the crank at P2, and slides through a block that turns on the fixed pivot P5. At "
        "the point C, 60 mm from P2, the bar bends by 70 degrees clockwise, and runs 40 mm to the take-up "
        "eye P7. The shaft turns clockwise."
    )
    pin, pivot = 16 * towards(np.radians(150)), np.array([4.0, 32])
    along = heading(pin, pivot)
    corner = pin + 60 * towards(along)
    eye = corner + 40 * towards(along - np.radians(70))
    fig, ax = _crank_only(alt, pin, pivot, (5.2, 3.8))
    link(ax, pin, corner, eye, colour=GREEN)
    sketch.slider(ax, pivot, along, PURPLE)
    sketch.pivot(ax, pivot, along)
    sketch.line(ax, corner, corner + 16 * towards(along))
    sketch.angle(ax, corner, along, along - np.radians(70), "70°", radius=28, colour=RED)
    sketch.angle(ax, (0, 0), 0.5, -0.7, radius=56)
    sketch.dimension(ax, pin, corner, "", offset=44, colour=BLUE)
    sketch.label(ax, (pin + corner) / 2, "60 mm", BLUE, offset=(-60, 36))
    sketch.label(ax, pivot, "block", PURPLE, offset=(42, 8))
    callout(ax, "crank, 16 mm", (-25, -19), pin / 2, BLUE)
    sketch.label(ax, (corner + eye) / 2, "40 mm", BLUE, offset=(0, -15))
    sketch.label(ax, corner, "$C$", offset=(3, -14))
    sketch.label(ax, eye, "take-up eye", offset=(0, -15))
    _name(
        ax, {1: np.zeros(2), 2: pin, 5: pivot, 7: eye}, {1: (10, 10), 2: (-14, -14), 5: (-19, 10), 7: (4, 14)}
    )
    return fig


def draw_link_takeup() -> views.Figure:
    """Another take-up, for a problem: a four-bar whose coupler carries the take-up eye.

    Returns
    -------
    Figure
        The kinematic diagram, with its dimensions.
    """
    alt = (
        "A four-bar. A straight coupler runs 25 mm from the crank pin P2 to the pin B, and 35 mm further to "
        "the take-up eye P7. A rocker of 32 mm joins B to the fixed pivot P5. B is on the left of P2 P5."
    )
    pin, pivot = 16 * towards(np.radians(190)), np.array([3.0, 33])
    diagonal = float(np.linalg.norm(pivot - pin))
    along = towards(heading(pin, pivot) + np.arccos((25**2 + diagonal**2 - 32**2) / (2 * 25 * diagonal)))
    joint, eye = pin + 25 * along, pin + 60 * along
    fig, ax = _crank_only(alt, pin, pivot, (4.8, 3.8))
    link(ax, pin, eye, colour=GREEN)
    link(ax, joint, pivot, colour=INK)
    sketch.line(ax, pin, pivot)
    sketch.pivot(ax, pivot, np.pi)
    sketch.pin(ax, joint)
    sketch.angle(ax, (0, 0), -0.7, 0.5, radius=58)
    sketch.label(ax, joint, "$B$", offset=(-13, -3))
    sketch.label(ax, (pin + joint) / 2, "25 mm", BLUE, offset=(-26, -5))
    sketch.label(ax, (joint + eye) / 2, "35 mm", BLUE, offset=(-26, -5))
    sketch.label(ax, (joint + pivot) / 2, "32 mm", BLUE, offset=(-8, 14))
    sketch.label(ax, eye, "take-up eye", offset=(42, 4))
    sketch.label(ax, (joint + eye) / 2, "coupler", GREEN, offset=(22, 14))
    sketch.label(ax, (joint + pivot) / 2, "rocker", offset=(-8, 27))
    callout(ax, "crank, 16 mm", (-19, -20), pin / 2, BLUE)
    _name(
        ax, {1: np.zeros(2), 2: pin, 5: pivot, 7: eye}, {1: (10, 10), 2: (-14, -6), 5: (19, -3), 7: (-14, 0)}
    )
    return fig
