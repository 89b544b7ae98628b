"""The shuttle in its race: the gap, the forces on the shuttle, and the stages of an impact."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit.lessons.shuttle.figures._parts import (
    RIM_INSIDE,
    SHUTTLE_SPAN,
    box,
    callout,
    polar,
    race_shapes,
    ring,
    stop_names,
)
from labkit.views import shapes, sketch
from labkit.views.sketch import BLUE, GREEN, INK, LIGHT, ORANGE, PURPLE, RED, SKY

_HEEL = np.radians(-20)
_SHUTTLE_SPEED, _CARRIAGE_SPEED = r"$\omega_{\mathrm{s}}$", r"$\omega_{\mathrm{c}}$"


def measure(ax: Axes, start: float, end: float, text: str) -> None:
    """Mark the angle between two directions, outside a race of radius 1."""
    for angle in (start, end):
        sketch.line(ax, polar(1, angle), polar(1.3, angle), dashed=False)
    sketch.dimension(ax, polar(1.24, start), polar(1.24, end), "", offset=-0.01)
    sketch.label(ax, polar(1.46, (start + end) / 2), text, offset=(0, 0), fontsize=12)


def draw_gap() -> views.Figure:
    """The shuttle pushed by stop 1, and running ahead of it, seen from above.

    Returns
    -------
    Figure
        The two drawings, side by side. The gap is drawn far wider than a real one.
    """
    alt = (
        "Two views of the race from above. The shuttle, a thin blue rim, lies between the two stops of the "
        "orange carriage. On the left, stop 1 pushes the shuttle, and the whole gap is at stop 2. On the "
        "right, the shuttle has run ahead of stop 1 by the lead, and the thread passes through the opening."
    )
    fig, (pushed, free) = views.figure(alt, 1, 2, size=(8.6, 4.0))
    gap = np.radians(22)
    for ax, lead, title in (
        (pushed, 0, "Stop 1 pushes the shuttle"),
        (free, 0.6 * gap, "The shuttle has run ahead"),
    ):
        sketch.paper(ax)
        ax.set_title(title, fontsize=11)
        sketch.add(ax, [*race_shapes(1, _HEEL, lead, gap), *stop_names(1, _HEEL, gap)])
        sketch.angle(ax, (0, 0), 1.15, 1.95, _SHUTTLE_SPEED, radius=66, colour=BLUE)
        sketch.angle(ax, (0, 0), -1.42, -0.85, radius=50, colour=ORANGE)
        sketch.label(ax, polar(0.62, -1.15), _CARRIAGE_SPEED, ORANGE, offset=(0, 0))
        ax.set(xlim=(-1.55, 1.55), ylim=(-1.2, 1.2))
    measure(pushed, _HEEL + SHUTTLE_SPAN, _HEEL + SHUTTLE_SPAN + gap, r"$\theta_{\mathrm{gap}}$")
    sketch.arrow(pushed, (0, 0), polar(1.01, 0.55), colour=INK)
    sketch.label(pushed, polar(0.45, 0.55), r"$r_{\mathrm{race}}$", offset=(-11, 12), fontsize=12)
    sketch.label(pushed, (0, 0), "$O_4$", offset=(-12, 6))
    callout(pushed, "shuttle", (-1.15, 0.98), polar(0.93, 2.35))
    callout(pushed, "wall of\nthe race", (1.2, 1.0), polar(1.04, 0.85))
    callout(pushed, "carriage", (-1.1, -1.05), polar(0.8, -2.15))
    measure(free, _HEEL, _HEEL + 0.6 * gap, r"$\theta_{\mathrm{lead}}$")
    thread = polar(0.92, _HEEL + 0.3 * gap)
    sketch.add(free, [shapes.Circle(thread, 0.045, INK)])
    callout(free, "needle\nthread", (0.45, 0.2), thread)
    return fig


def draw_free_body() -> views.Figure:
    """The shuttle's free-body diagram from above, and that of one small piece of it in a vertical section.

    Returns
    -------
    Figure
        The two diagrams, side by side.
    """
    alt = (
        "Free-body diagram of the shuttle. From above: the stop's force acts on the rear end of the rim; "
        "the wall pushes every piece of the rim towards the axis; friction acts along the rim, against the "
        "motion. In a vertical section: one piece of the rim has its weight, a normal force from the floor "
        "that balances the weight, and a horizontal normal force from the wall."
    )
    fig, (above, section) = views.figure(alt, 1, 2, size=(8.6, 4.0), width_ratios=[1.3, 1])
    _rim_from_above(above)
    _piece_in_section(section)
    return fig


def _rim_from_above(ax: Axes) -> None:
    sketch.paper(ax)
    ax.set_title("(a) The whole shuttle, from above", fontsize=11)
    ax.set(xlim=(-1.6, 1.75), ylim=(-1.05, 1.55))
    middle = _HEEL + SHUTTLE_SPAN * (np.arange(7) + 0.5) / 7
    piece = middle[2]
    rim = shapes.Polygon(ring(RIM_INSIDE, 1, _HEEL, _HEEL + SHUTTLE_SPAN), SKY, 0.8, colour=BLUE)
    sketch.add(ax, [rim, shapes.Polygon(ring(RIM_INSIDE, 1, piece - 0.09, piece + 0.09), BLUE, colour=BLUE)])
    for angle in middle:
        sketch.arrow(ax, polar(1.38, angle), polar(1.01, angle), colour=GREEN)
        sketch.arrow(
            ax, polar(1.02, angle), polar(1.02, angle) + polar(0.3, angle - np.pi / 2), colour=PURPLE
        )
    heel = polar(0.95, _HEEL)
    sketch.arrow(ax, heel - polar(0.6, _HEEL + np.pi / 2), heel, colour=RED)
    sketch.dot(ax, (0, 0))
    sketch.arrow(ax, (0, 0), polar(1, 2.6), colour=INK)
    sketch.angle(
        ax, (0, 0), -2.5, -0.6, r"$\omega_{\mathrm{s}}$, $\varepsilon_{\mathrm{s}}$", radius=32, colour=BLUE
    )
    for at, text, colour in (
        ((1.08, -0.75), r"$F_{\mathrm{stop}}$", RED),
        (polar(1.5, piece) + (0, 0.04), r"$\Delta N_{\mathrm{wall}}$", GREEN),
        (polar(1.27, piece - 0.25), r"$\Delta F_{\mathrm{fr}}$", PURPLE),
        (polar(0.7, piece), r"$\Delta m$", BLUE),
        ((-0.3, 0.4), r"$r_{\mathrm{race}}$", INK),
        ((0.16, 0.04), "$O_4$", INK),
    ):
        sketch.label(ax, at, text, colour, offset=(0, 0), fontsize=12)


def _piece_in_section(ax: Axes) -> None:
    sketch.paper(ax)
    ax.set_title("(b) The dark piece, in a vertical section", fontsize=11)
    ax.set(xlim=(-0.3, 2.3), ylim=(-1.3, 1.3))
    race = [(0.9, -0.35), (1.45, -0.35), (1.45, 0.45), (1.65, 0.45), (1.65, -0.55), (0.9, -0.55)]
    sketch.add(
        ax,
        [
            shapes.Polygon(race, LIGHT, 0.8, dashed=True),
            shapes.Polygon(box(1.23, 1.43, -0.33, 0.33), BLUE, colour=BLUE),
        ],
    )
    sketch.line(ax, (0, -1.1), (0, 1.15))
    sketch.arrow(ax, (1.33, 0.85), (1.33, 0.33), colour=RED)
    sketch.arrow(ax, (1.33, -0.95), (1.33, -0.33), colour=GREEN)
    sketch.arrow(ax, (2.15, 0), (1.43, 0), colour=GREEN)
    sketch.line(ax, (1.45, 0.45), (1.45, 1.15), dashed=False)
    sketch.dimension(ax, (0, 1.05), (1.45, 1.05), "", offset=0.01)
    for at, text, colour in (
        ((1.05, 0.62), r"$\Delta m\,g$", RED),
        ((1.33, -1.1), r"$\Delta N_{\mathrm{floor}}$", GREEN),
        ((2.02, 0.16), r"$\Delta N_{\mathrm{wall}}$", GREEN),
        ((0.72, 1.18), r"$r_{\mathrm{race}}$", INK),
    ):
        sketch.label(ax, at, text, colour, offset=(0, 0), fontsize=12)
    sketch.label(ax, (0, 0), "axis of\nthe race", offset=(29, 0))
    callout(ax, "floor", (0.5, -0.7), (1, -0.45))
    callout(ax, "wall", (2.0, 0.7), (1.57, 0.36))


def draw_impact() -> views.Figure:
    """Three instants of an impact on stop 2, with the race straightened and the contact drawn as a spring.

    Returns
    -------
    Figure
        The three drawings, side by side.
    """
    alt = (
        "An impact in three stages, with a spring for the contact. Just before, the shuttle is faster "
        "than stop 2. At the greatest compression they have the same speed, and the force is at its "
        "peak. Just after, the shuttle is slower than the stop."
    )
    fig, axes = views.figure(alt, 1, 3, size=(8.6, 2.7))
    instants = (
        ("Just before", 0.55, 1.25, r"$\omega_{\mathrm{s}} - \omega_{\mathrm{c}} = \Delta\omega$"),
        (
            "Greatest compression",
            0.25,
            0.75,
            r"the force is $F_{\mathrm{peak}}$",
        ),
        (
            "Just after",
            0.55,
            0.5,
            r"$\omega_{\mathrm{c}}^{+} - \omega_{\mathrm{s}}^{+} = e_{\mathrm{r}}\,\Delta\omega$",
        ),
    )
    for ax, (title, spring, speed, equation), after in zip(axes, instants, ("", None, "^{+}"), strict=True):
        sketch.paper(ax)
        ax.set_title(title, fontsize=11)
        ax.set(xlim=(-2, 1.1), ylim=(-0.95, 1.5))
        left = -spring - 1.25
        bodies = ((left, -spring, SKY, speed, "shuttle", "s"), (0, 0.9, ORANGE, 0.75, "stop 2", "c"))
        for start, end, colour, arrow, name, letter in bodies:
            sketch.add(ax, [shapes.Polygon(box(start, end, -0.3, 0.6), colour, 0.8)])
            ax.text((start + end) / 2, 0.15, name, ha="center", va="center", color=INK)
            sketch.arrow(ax, (start, 0.85), (start + arrow, 0.85), colour=INK)
            if after is not None:
                symbol = rf"$\omega_{{\mathrm{{{letter}}}}}{after}$"
                sketch.label(ax, (start + 0.25, 1.12), symbol, offset=(0, 0), fontsize=12)
        if after is None:  # the symbols stand for the velocities before and after, and for no others
            sketch.label(ax, (-0.38, 1.12), "equal velocities", offset=(0, 0))
        sketch.spring(ax, (-spring, 0.15), (0, 0.15), coils=3, width=0.3)
        sketch.label(ax, (-spring / 2, 0.48), "$k$", offset=(0, 0))
        sketch.label(ax, (-0.45, -0.7), equation, offset=(0, 0), fontsize=12)
    return fig


def draw_feeder() -> views.Figure:
    """A pusher that slides a box along a table, and the box where it comes to rest.

    Returns
    -------
    Figure
        The drawing.
    """
    alt = (
        "A pusher slides a box to the right along a level table, and has travelled the distance s. Dashed "
        "outlines show the pusher at both ends of its stroke H, and the box at rest farther on. "
        "The distance from the end of the stroke to the resting box is the overshoot."
    )
    fig, ax = views.figure(alt, size=(7.4, 2.2))
    sketch.paper(ax)
    sketch.ground(ax, (-2, 0), (7.6, 0))
    pusher = np.array(
        [(-1, 0.4), (-0.2, 0.4), (-0.2, 0.05), (0, 0.05), (0, 0.95), (-0.2, 0.95), (-0.2, 0.6), (-1, 0.6)]
    )
    sketch.add(
        ax,
        [
            shapes.Polygon(pusher, None, 1, dashed=True),
            shapes.Polygon(pusher + (1.6, 0), ORANGE, 0.8),
            shapes.Polygon(box(1.6, 2.8, 0, 0.8), SKY, 0.8),
            shapes.Polygon(pusher + (4.4, 0), None, 1, dashed=True),
            shapes.Polygon(box(6, 7.2, 0, 0.8), None, 1, dashed=True),
        ],
    )
    ax.text(2.2, 0.4, "box", ha="center", va="center", color=INK)
    sketch.label(ax, (0.85, 0.8), "pusher", offset=(0, 0))
    sketch.dimension(ax, (0, 0.95), (1.6, 0.95), "$s$")
    sketch.dimension(ax, (0, 0.95), (4.4, 0.95), "stroke $H$", offset=40)
    sketch.dimension(ax, (4.4, 0.95), (6, 0.95), "overshoot", offset=40)
    ax.set(xlim=(-2.1, 7.7), ylim=(-0.3, 2.2))
    return fig
