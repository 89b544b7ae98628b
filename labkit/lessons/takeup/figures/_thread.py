"""The thread path, and the released thread of some faulty take-ups."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit.lessons.takeup.figures._common import TURN, link, span
from labkit.machines import takeup
from labkit.machines.takeup._plots import feed_axes
from labkit.machines.takeup._shapes import MM
from labkit.views import sketch
from labkit.views.sketch import BLUE, GREY, RED, SKY


def draw_path() -> views.Figure:
    """The thread path in two views, and its length over a turn, with the released thread marked.

    Returns
    -------
    Figure
        Two drawings and a graph, in millimetres. The position that is marked is θ = 150°.
    """
    alt = (
        "Two views of the thread from the guide G1 through the take-up eye to the guide G2, with the take-up "
        "eye highest and at 150 degrees. The guides are off the plane of the mechanism. A graph shows the "
        "length of this path over a turn. The released thread is its distance below its highest value."
    )
    fig, (along, side, graph) = views.figure(alt, 1, 3, size=(8.5, 4.3), width_ratios=[1, 1, 2.1])
    _view(along, 0, "(a) Seen along\nthe shaft")
    _view(side, 2, "(b) Seen across\nthe shaft")
    along.set_ylabel("y, mm")
    side.tick_params(labelleft=False)

    lever = takeup.example()
    longest, shortest, now = lever.contour([lever.top_angle, lever.bottom_angle, np.radians(240)]) * MM
    graph.plot(np.degrees(TURN), lever.contour(lever.crank_angle(TURN)) * MM, color=BLUE)
    sketch.line(graph, (0, longest), (360, longest))
    span(graph, 150, 0, now, BLUE)
    span(graph, 150, now, longest, RED)
    sketch.label(graph, (150, 70), r"$L_{\mathrm{path}}$", BLUE, offset=(20, 0))
    sketch.label(graph, (150, (now + longest) / 2), r"$L_{\mathrm{rel}}$", RED, offset=(17, 0))
    top = (np.degrees(float(lever.rotation(lever.top_angle))), longest)
    bottom = (np.degrees(float(lever.rotation(lever.bottom_angle))), shortest)
    sketch.dot(graph, top)
    sketch.label(graph, top, r"$\theta_{\mathrm{top}}$: take-up eye highest", offset=(32, 12))
    sketch.dot(graph, bottom)
    sketch.label(graph, bottom, r"$\theta_{\mathrm{bottom}}$: take-up" + "\neye lowest", offset=(-8, -22))
    graph.set(xlim=(0, 360), ylim=(0, 240), xticks=range(0, 361, 60), title="(c) The length of the path")
    graph.set(xlabel="Shaft rotation θ, °", ylabel="Length of thread, mm")
    return fig


def _view(ax: Axes, across: int, title: str) -> None:
    lever = takeup.example()
    first, second = np.array(lever.guides)[:, [across, 1]] * MM
    eyes = np.column_stack([lever.eye([lever.top_angle, np.radians(240)]) * MM, [0, 0]])[:, [across, 1]]
    for eye, colour in zip(eyes, (SKY, BLUE), strict=True):
        link(ax, first, eye, second, colour=colour, width=1.4)
        sketch.pin(ax, eye)
    sketch.label(ax, eyes[0], "$P_7$, highest", offset=(0, 12))
    sketch.label(ax, eyes[1], "$P_7$ at\n150°", offset=(-24, 0))
    for guide, text, offset in ((first, "$G_1$", (14 if across else -14, 0)), (second, "$G_2$", (14, -2))):
        sketch.pin(ax, guide)
        sketch.label(ax, guide, text, offset=offset)
    middle = 0 if across else -56
    ax.set(xlabel=f"{'xyz'[across]}, mm", xlim=(middle - 28, middle + 30), ylim=(-45, 92), aspect="equal")
    ax.set_title(title)
    ax.set_anchor("N")


def plot_faults() -> views.Figure:
    """The released thread of three take-ups, each with one dimension changed, for an exercise.

    Returns
    -------
    Figure
        Three graphs, each with the curve of the lesson's take-up for comparison.
    """
    alt = (
        "Three graphs of released thread. Our take-up has its extremes at 61 and 299 degrees, and releases "
        "127 mm. Machine A: 68 and 291 degrees, 98 mm. B: 45 and 280 degrees, 117 mm. C: 61 and 299 degrees, "
        "98 mm."
    )
    fig, axes = views.figure(alt, 1, 3, size=(8.5, 3.3), sharey=True)
    lever = takeup.example()
    changed = (
        lever.replace(pivot=(0.002, 0.054)),
        lever.replace(pivot=(0.014, 0.043)),
        lever.replace(eye_arm=0.046),
    )
    for ax, name, machine in zip(axes, "ABC", changed, strict=True):
        for each, colour, shift in ((lever, GREY, 11), (machine, BLUE, -11)):
            ax.plot(np.degrees(TURN), each.released(each.crank_angle(TURN)) * MM, color=colour)
            for phi, way in ((each.top_angle, 0), (each.bottom_angle, -1)):
                at = (np.degrees(float(each.rotation(phi))), float(each.released(phi)) * MM)
                sketch.dot(ax, at, colour)
                offset = (0, way * shift) if way else (0, 15 + shift / 2)
                sketch.label(ax, at, f"{at[0]:.0f}°", colour, offset=offset, fontsize=9)
        feed_axes(ax)
        ax.set(title=f"Machine {name}", xlabel="Shaft rotation θ, °", ylabel="Released thread, mm")
        ax.set(xticks=range(0, 361, 90), ylim=(145, -28), yticks=range(0, 121, 40))
        ax.label_outer()
    return fig
