"""The thread that a stitch needs: the needle below the cloth, and the four periods of the required curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Ellipse, Polygon, Rectangle

from labkit import views
from labkit.lessons.takeup.figures._common import CLOTH, STEEL, callout, link, points, span, towards
from labkit.machines import takeup
from labkit.machines.takeup._plots import feed_axes
from labkit.machines.takeup._shapes import MM
from labkit.views import sketch
from labkit.views.sketch import BLUE, GREY, INK, ORANGE, RED


def draw_needle() -> views.Figure:
    """The needle's slider-crank with both of its angles, and the thread that the needle takes down.

    Returns
    -------
    Figure
        The two drawings, side by side.
    """
    alt = (
        "Left: the crank P1 P2 and the rod P2 P3. The shaft rotation theta is measured from the upward "
        "vertical, and the crank angle phi from the x axis. Right: the needle eye below the cloth, with one "
        "strand of thread going down to it and one coming back."
    )
    fig, (left, right) = views.figure(alt, 1, 2, size=(8.2, 5.0))
    _slider_crank(left)
    _in_the_cloth(right)
    return fig


def _slider_crank(ax: Axes) -> None:
    sketch.paper(ax)
    ax.set(xlim=(-42, 42), ylim=(-76, 24), title="(a) The needle drive")
    phi = np.radians(222)
    p = points(takeup.example(), phi)
    sketch.line(ax, (0, -74), (0, 0))
    sketch.arrow(ax, p[1], (30, 0), "$x$", GREY)
    sketch.arrow(ax, p[1], (0, 22), "$y$", GREY)
    link(ax, p[1], p[2], colour=ORANGE)
    link(ax, p[2], p[3])
    sketch.line(ax, p[2], (0, p[2][1]))
    sketch.slider(ax, p[3], np.pi / 2)
    for k, offset in ((1, (12, -11)), (2, (-14, 0)), (3, (-21, 0))):
        sketch.pin(ax, p[k])
        sketch.label(ax, p[k], f"$P_{k}$", offset=offset)
    sketch.label(ax, (0, p[2][1]), "$D$", offset=(9, -3))
    sketch.dot(ax, (0, p[2][1]), GREY)
    sketch.line(ax, *np.array([(-2.5, 0), (-2.5, -2.5), (0, -2.5)]) + (0, p[2][1]), colour=GREY, dashed=False)
    sketch.label(ax, p[2] / 2, "$l_1$", offset=(-4, 10))
    sketch.label(ax, (p[2] + p[3]) / 2, "$l_2$", offset=(-11, -2))
    sketch.angle(ax, p[1], np.pi / 2, phi, r"$\theta$", radius=48, colour=RED)
    sketch.angle(ax, p[1], 0, phi, radius=15, colour=BLUE)
    sketch.label(ax, p[1], r"$\varphi$", BLUE, offset=(18, 16))
    sketch.angle(ax, p[1], phi, 1.5 * np.pi, radius=25, colour=INK)
    callout(ax, r"$\angle P_2P_1P_3$", (19, -7.5), 7.3 * towards(np.radians(250)))
    sketch.line(ax, (-12, -71), (18, -71))
    sketch.line(ax, p[3], (18, p[3][1]))
    span(ax, 15, -71, p[3][1])
    sketch.label(ax, (15, (p[3][1] - 71) / 2), r"$s_{\mathrm{needle}}$", offset=(24, 0))
    sketch.label(ax, (-12, -71), "lowest\nposition of $P_3$", GREY, offset=(-40, -2))


def _in_the_cloth(ax: Axes) -> None:
    sketch.paper(ax)
    ax.set(xlim=(-16, 17), ylim=(-19.5, 12), title="(b) The needle eye below the cloth")
    eye, lowest = -9, -15
    ax.add_patch(Rectangle((-15, -2.5), 21, 2.5, fc=CLOTH, ec=GREY, lw=0.7))
    half = [(0.7, 11), (0.7, eye + 2), (0.95, eye - 0.6)]
    outline = [*half, (0, eye - 4), *((-x, y) for x, y in half[::-1])]
    ax.add_patch(Polygon(outline, fc=STEEL, ec=INK, lw=0.9, zorder=3))
    ax.add_patch(Ellipse((0, eye), 0.9, 1.8, fc="white", ec=INK, lw=0.7, zorder=4))
    thread = [(-15, 0.3), (-2, 0.3), (-1.3, -0.5), (-1.3, eye + 1), (0, eye), (1.3, eye + 1), (1.3, 11)]
    ax.plot(*np.transpose(thread), color=BLUE, lw=2, zorder=5)
    callout(ax, "to the last stitch", (-9, 3.5), (-9, 0.5), BLUE)
    callout(ax, "from the take-up", (9, 8), (1.5, 8), BLUE)
    callout(ax, "second strand", (-9.5, -5.5), (-1.5, -5.5), BLUE)
    callout(ax, "first\nstrand", (7, -5.5), (1.5, -5.5), BLUE)
    callout(ax, "needle eye", (-9.5, -10.5), (-0.4, eye - 0.4))
    ax.text(-11, -1.3, "cloth", ha="center", va="center", fontsize=10)
    for start, height, end in ((6, 0, 14), (1.5, eye, 6), (-3, lowest, 14)):
        sketch.line(ax, (start, height), (end, height))
    span(ax, 4, lowest, eye)
    span(ax, 12, lowest, 0)
    sketch.label(ax, (4, -12), r"$s_{\mathrm{needle}}$", offset=(22, 0))
    sketch.label(ax, (12, -7.5), r"$s_{\mathrm{depth}}$", offset=(21, 0))
    sketch.label(ax, (3, lowest), "lowest position of the needle eye", GREY, offset=(0, -12))


def plot_periods() -> views.Figure:
    """The required thread of the lesson's machine, with the four periods of a stitch marked.

    Returns
    -------
    Figure
        Millimetres of thread, drawn downward, against θ in degrees.
    """
    alt = (
        "The required thread over one turn, drawn downward. It is zero from the tight point to the entry, "
        "grows to 30 mm as the needle goes down, stays there until the catch, grows to 110 mm at the "
        "cast-off, and falls back to zero in the pull-up."
    )
    fig, ax = views.figure(alt, size=(8.2, 4.2))
    required = takeup.stitch_feed(takeup.example())
    entry, lowest, catch, cast_off, tight = np.degrees(required.corners)
    theta = np.arange(0, 360.5, 0.5)
    ax.plot(theta, required(np.radians(theta)) * MM, color=INK, linestyle="--")
    periods = [
        (0, tight, "D: pull-up\nends"),
        (entry, lowest, "A: the needle\ngoes down"),
        (lowest, catch, "B: loop\nforms"),
        (catch, cast_off, "C: the shuttle\nwidens the loop"),
        (cast_off, 360, "D: pull-up\nbegins"),
    ]
    for start, end, text in periods:
        ax.axvspan(start + 0.5, end - 0.5, color=sketch.LIGHT, alpha=0.6, lw=0)
        ax.text((start + end) / 2, -31, text, ha="center", va="top", fontsize=10)
    for name, angle, offset in (
        ("tight point", tight, (26, -12)),
        ("entry", entry, (0, 9)),
        ("catch", catch, (-6, -13)),
        ("cast-off", cast_off, (0, -13)),
    ):
        at = (angle, float(required(np.radians(angle))) * MM)
        if name != "entry":  # it is not a characteristic point
            sketch.dot(ax, at, ORANGE)
        sketch.label(ax, at, name, offset=offset)
    sketch.line(ax, (entry, 0), (cast_off + 5, 0))
    span(ax, cast_off, 0, 108, BLUE)
    span(ax, (lowest + catch) / 2, 0, 30, BLUE)
    sketch.label(ax, (cast_off, 45), r"$L_{\mathrm{loop}}$", BLUE, offset=(-20, 0))
    sketch.label(ax, ((lowest + catch) / 2, 14), r"$2\,s_{\mathrm{depth}}$", BLUE, offset=(26, 0))
    feed_axes(ax)
    ax.set(ylim=(125, -35), yticks=range(0, 121, 20), ylabel=r"Required thread $L_{\mathrm{req}}$, mm")
    return fig
