"""Figures for the two derivations that use complex numbers."""

import numpy as np

from labkit._util.plane import to_complex, to_xy
from labkit.lessons.synthesis.figures._machines import MM, WIPER, pins_at, placed, tipper
from labkit.lessons.synthesis.figures._marks import four_bar, write
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views.sketch import BLUE, GREY, ORANGE, RED


def dyad() -> Figure:
    """The vectors of the standard dyad equation, in the first pose and in a later one.

    Returns
    -------
    Figure
        The vector loop.
    """
    fig, ax = sheet(
        "The vector from the fixed pivot to A, and the vector from A to P, in pose 1 and in pose j. Each has "
        "turned through its own angle, and a fifth vector joins the two positions of P.",
        height=4.3,
        width=6.4,
    )
    own = np.array([40 - 90j, 120 - 40j])
    pivot, ((a, p), _, (later_a, later_p)) = to_complex(tipper(own).pivots)[0] / MM, placed([own[0], 0])
    for start, end, colour in (
        (pivot, a, ORANGE),
        (pivot, later_a, ORANGE),
        (a, p, BLUE),
        (later_a, later_p, BLUE),
    ):
        sketch.arrow(ax, to_xy(start), to_xy(end), colour=colour)
    sketch.arrow(ax, to_xy(p), to_xy(later_p), colour=RED)
    sketch.line(ax, *to_xy([later_a, later_a + 0.6 * (p - a)]))
    first, second = np.angle([a - pivot, later_a - pivot]), np.angle([p - a, later_p - later_a])
    sketch.angle(ax, to_xy(pivot), first[0], first[1], r"$\Delta\varphi_1^{(j)}$", 60)
    sketch.angle(ax, to_xy(later_a), second[0], second[1], radius=20)
    sketch.pivot(ax, to_xy(pivot))
    for at, maths, offset in (
        (later_a, r"\Delta\varphi_2^{(j)}", (2, 39)),
        (pivot, "O_1", (22, 0)),
        (a, "A^{(1)}", (-18, -8)),
        (p, "P^{(1)}", (-16, 6)),
        (later_a, "A^{(j)}", (18, -6)),
        (later_p, "P^{(j)}", (18, 4)),
    ):
        write(ax, at, maths, offset)
    # Without serifs, a bold l looks like a capital I.
    sketch.label(
        ax, to_xy((pivot + a) / 2), r"$\mathbf{l}_1$", ORANGE, (-12, -8), fontsize=16, math_fontfamily="cm"
    )
    write(ax, (a + p) / 2, r"\mathbf{r}_{PA}", (-18, -4), BLUE)
    write(ax, (p + later_p) / 2, r"\Delta\mathbf{r}^{(j)}", (0, 14), RED)
    return fig


def cognate() -> Figure:
    """The wiper's four-bar with a coupler point, and one of its cognates.

    Returns
    -------
    Figure
        The two four-bars side by side, each with the same coupler curve.
    """
    fig, axes = sheet(
        "Two different four-bars trace the same closed curve with their point P. They share the pivot O1. "
        "The points O1, A, P and C are the corners of a parallelogram.",
        "The given four-bar",
        "Its first cognate, with the given one dashed",
        height=3.9,
        sharex=True,
        sharey=True,
    )
    ratio = 0.4 + 0.5j
    pins = pins_at(WIPER, np.radians(np.arange(10, 371, 2)))
    curve, (a, b) = pins[0] + ratio * (pins[1] - pins[0]), (pin[0] for pin in pins)
    p, c, d, third = curve[0], ratio * (b - a), ratio * b, ratio * 120
    four_bar(axes[0], 0j, a, b, 120 + 0j, p)
    four_bar(axes[1], 0j, c, d, third, p)
    sketch.line(axes[1], *to_xy([0, a, b, 120]))
    sketch.line(axes[1], *to_xy([a, p, b]))
    sketch.pivot(axes[1], (120, 0))
    for ax, colour in zip(axes, (sketch.INK, GREY), strict=True):
        sketch.line(ax, *to_xy(curve), colour=RED, dashed=False)
        sketch.dot(ax, to_xy(p), RED)
        write(ax, 0, "O_1", (-20, 0))
        write(ax, p, "P", (10, -8))
        for at, name, offset in (120, "O_2", (22, 0)), (a, "A", (6, -12)), (b, "B", (10, 8)):
            write(ax, at, name, offset, colour)
    for at, name, offset in (c, "C", (-12, 2)), (d, "D", (0, 13)), (third, "O_3", (20, -6)):
        write(axes[1], at, name, offset)
    return fig
