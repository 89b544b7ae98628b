"""The extreme positions of the take-up lever, in which its slot is tangent to the block's path."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit._util.numbers import Array
from labkit.lessons.takeup.figures._common import block_path, callout, heading, link, points, towards
from labkit.machines import takeup
from labkit.machines.takeup._shapes import MM
from labkit.views import shapes, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED

_TOP, _BOTTOM = r"$P_4$ at $\theta_{\mathrm{top}}$", r"$P_4$ at $\theta_{\mathrm{bottom}}$"


def draw_extremes() -> views.Figure:
    """The two components of the block's velocity, and the two positions in which the lever reverses.

    Returns
    -------
    Figure
        The two drawings, side by side.
    """
    alt = (
        "Left: the velocity of the pin P4 is tangent to its oval path, and has one component along the slot "
        "and one perpendicular to it. Right: the two lines from the pivot P5 that touch the oval. The short "
        "arc between them is the rise of the take-up eye, and the long arc is its fall."
    )
    fig, (left, right) = views.figure(alt, 1, 2, size=(8.2, 4.4))
    lever, phi = takeup.example(), np.radians(340)
    pivot = np.array(lever.pivot) * MM
    for ax, title in ((left, "(a) Any position"), (right, "(b) The two extreme positions")):
        sketch.paper(ax)
        ax.set(xlim=(-38, 42), ylim=(-19, 52), title=title)
        sketch.pivot(ax, pivot, np.pi)
        sketch.label(ax, pivot, "$P_5$", offset=(-20, 2))

    sketch.add(left, [shapes.Line(block_path(lever), width=1, colour=GREY)])
    block = points(lever, phi)[4]
    velocity = lever.mechanism.motion(phi).point("P4").velocity[0] * 22
    along = towards(heading(pivot, block))
    sliding = (velocity @ along) * along
    link(left, pivot, block + 9 * along, colour=GREEN)
    sketch.slider(left, block, heading(pivot, block), PURPLE)
    sketch.pin(left, block)
    sketch.arrow(left, block, block + velocity, r"$\mathbf{v}_{P_4}$", INK)
    sketch.arrow(left, block, block + velocity - sliding, r"$v_{P_4}^{\mathrm{t}}$", RED)
    sketch.arrow(left, block, block + sliding, colour=BLUE)
    sketch.label(left, block + 0.65 * sliding, "along\nthe slot", BLUE, offset=(-28, -6))
    sketch.line(left, block + velocity - sliding, block + velocity, block + sliding)
    sketch.label(left, block, "$P_4$", offset=(-20, -4))
    sketch.label(left, block + 9 * along, "slot", GREEN, offset=(16, 0))
    slot = heading(pivot, block)
    sketch.angle(left, pivot, slot + 0.15, slot + 0.9, r"$\omega_5$", radius=38)
    oval = block_path(lever)
    nearest = oval[np.linalg.norm(oval - pivot, axis=1).argmin()]
    sketch.line(left, pivot, nearest)
    sketch.dot(left, nearest, GREY)
    sketch.label(left, (pivot + nearest) / 2, r"$s_{\mathrm{min}}$", offset=(-16, -4))
    sketch.label(left, (-17, 0), "path of $P_4$", GREY, offset=(-24, -16))

    rise = np.linspace(lever.bottom_angle, lever.top_angle, 60)
    fall = np.linspace(lever.top_angle, lever.bottom_angle + 2 * np.pi, 120)
    for angles, colour in ((rise, RED), (fall, BLUE)):
        arc = lever.mechanism.motion(angles).point("P4").position * MM
        middle = len(arc) // 2
        arrow = shapes.Arrow(arc[middle - 2], arc[middle + 2], colour=colour)
        sketch.add(right, [shapes.Line(arc, width=2, colour=colour), arrow])
    sketch.label(right, (2, 26), "short arc:\ntake-up eye rises", RED, offset=(0, -30))
    sketch.label(right, (2, -6), "long arc: take-up eye falls", BLUE, offset=(0, -14))
    top, bottom = (points(lever, angle)[4] for angle in (lever.top_angle, lever.bottom_angle))
    _slots(right, pivot, top, bottom)
    sketch.angle(right, pivot, heading(pivot, top), heading(pivot, bottom), r"$\alpha$", radius=32)
    return fig


def _slots(ax: Axes, pivot: Array, top: Array, bottom: Array) -> None:
    for block, text, side in ((top, _TOP, -1), (bottom, _BOTTOM, 1)):
        link(ax, pivot, block + 10 * towards(heading(pivot, block)), colour=GREEN, width=2)
        sketch.pin(ax, block)
        sketch.label(ax, block, text, offset=(side * (27 + len(text) / 2), 9))


def draw_circle_design() -> views.Figure:
    """The design of a take-up whose block is on the crank pin: the pivot, and the eye arm.

    Returns
    -------
    Figure
        The two drawings, side by side.
    """
    alt = (
        "Left: the crank's circle, with the two tangents from the pivot P5. Each tangent is perpendicular to "
        "the crank. The angle between the two positions of the crank is delta theta up, and the angle "
        "between the tangents is the swing alpha. Right: the eye arm swings by alpha, and its end moves by H."
    )
    fig, (left, right) = views.figure(alt, 1, 2, size=(8.2, 4.2))
    pivot, top, bottom = np.array([0.0, 32]), *(16 * towards(np.radians(angle)) for angle in (150, 30))
    sketch.paper(left)
    left.set(xlim=(-33, 35), ylim=(-18, 39), title="(a) The pivot sets the timing")
    sketch.add(left, [shapes.Circle((0, 0), 16, width=1, colour=GREY, layer=0)])
    _slots(left, pivot, top, bottom)
    link(left, top, (0, 0), bottom, colour=ORANGE)
    sketch.line(left, (0, 0), pivot)
    for pin in (top, bottom):
        inward, upward = -2.2 * pin / 16, 2.2 * towards(heading(pin, pivot))
        sketch.line(left, pin + inward, pin + inward + upward, pin + upward, colour=INK, dashed=False)
    sketch.pivot(left, (0, 0))
    sketch.pivot(left, pivot, np.pi)
    sketch.label(left, (0, 0), "$P_1$", offset=(20, -10))
    sketch.label(left, pivot, "$P_5$", offset=(20, 2))
    sketch.label(left, top / 2, "$l_1$", BLUE, offset=(-6, -11))
    sketch.label(left, (0, 19), "$l_0$", BLUE, offset=(9, 0))
    sketch.angle(left, (0, 0), np.radians(30), np.radians(150), radius=24, colour=RED)
    sketch.label(left, (0, 0), r"$\Delta\theta_{\mathrm{up}}$", RED, offset=(19, 34))
    sketch.angle(left, pivot, np.radians(240), np.radians(300), radius=30)
    sketch.label(left, pivot, r"$\alpha$", offset=(-8, -38))

    sketch.paper(right)
    right.set(xlim=(-72, 14), ylim=(-36, 36), title="(b) The eye arm sets the amount")
    high, low = (55 * towards(np.radians(angle)) for angle in (150, 210))
    sketch.add(right, [shapes.Line(shapes.arc((0, 0), 55, *np.radians([150, 210])), width=1, colour=GREY)])
    link(right, high, (0, 0), low, colour=GREEN)
    sketch.line(right, (0, 0), (high[0], 0))
    sketch.line(right, high, low)
    sketch.pivot(right, (0, 0), np.pi / 2)
    sketch.label(right, (0, 0), "$P_5$", offset=(4, 20))
    for eye, text, way in ((high, "$P_7$, highest", 1), (low, "$P_7$, lowest", -1)):
        sketch.pin(right, eye)
        sketch.label(right, eye, text, offset=(0, 14 * way))
    sketch.dimension(right, low, high, "", offset=36, colour=BLUE)
    sketch.label(right, (low + high) / 2, r"$H_{\mathrm{eye}}$", BLUE, offset=(-53, 0))
    sketch.label(right, high / 2, r"$l_{\mathrm{eye}}$", BLUE, offset=(9, 11))
    sketch.angle(right, (0, 0), np.radians(150), np.radians(210), radius=40)
    sketch.label(right, (0, 0), r"$\alpha$", offset=(-48, 9))
    return fig


def draw_retiming() -> views.Figure:
    """The new pivot of the worked example, where two tangents to the block's path cross.

    Returns
    -------
    Figure
        The construction, in millimetres.
    """
    alt = (
        "The oval path of the block, with its points at 70 and at 320 degrees. The tangents at these two "
        "points cross at the new pivot, which is lower than the old pivot and to its left."
    )
    fig, ax = views.figure(alt, size=(6.0, 4.3))
    sketch.paper(ax, "mm")
    ax.set(xlim=(-42, 44), ylim=(-10, 49))
    lever = takeup.example()
    block = lever.mechanism.motion(lever.crank_angle(np.radians([70, 320]))).point("P4")
    top, bottom = block.position * MM
    tangents = block.velocity / np.linalg.norm(block.velocity, axis=1, keepdims=True)
    pivot = top + np.linalg.solve(tangents.T * [1, -1], bottom - top)[0] * tangents[0]
    sketch.add(ax, [shapes.Line(block_path(lever), width=1.2, colour=GREY)])
    for at, tangent, name in zip((top, bottom), tangents, ("top", "bottom"), strict=True):
        sketch.line(
            ax, at - 6 * towards(heading(at, pivot)), pivot + 7 * towards(heading(at, pivot)), colour=GREEN
        )
        sketch.arrow(ax, at, at + 10 * tangent)
        sketch.pin(ax, at)
        side = 34 if name == "top" else -40
        sketch.dimension(ax, at, pivot, "", offset=side, colour=BLUE)
        beside = (-47, 17) if name == "top" else (44, 40)
        sketch.label(ax, (at + pivot) / 2, rf"$s_{{\mathrm{{{name}}}}}$", BLUE, offset=beside)
        offset = (-20, 2) if name == "top" else (14, 15)
        sketch.label(ax, at + 7 * tangent, rf"$\mathbf{{u}}_{{\mathrm{{{name}}}}}$", RED, offset=offset)
    sketch.label(ax, top, "$P_4$ at θ = 70°", offset=(46, -6))
    sketch.label(ax, bottom, "$P_4$ at θ = 320°", offset=(-38, -14))
    sketch.pin(ax, pivot)
    callout(ax, "new pivot $P_5$", (-13, 47), pivot + (0, 1))
    sketch.dot(ax, np.array(lever.pivot) * MM, GREY)
    sketch.label(ax, np.array(lever.pivot) * MM, "old pivot", GREY, offset=(30, 8))
    sketch.label(ax, (2, 0), "path of $P_4$", GREY, offset=(0, 0))
    return fig
