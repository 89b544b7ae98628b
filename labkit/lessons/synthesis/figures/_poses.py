"""Figures of the tray's poses, and of the pivots that guide it."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit import synthesis
from labkit._util.numbers import Array
from labkit._util.plane import to_complex, to_xy
from labkit.lessons.synthesis.figures._machines import (
    FOUR_POSES,
    MM,
    PINS,
    PLATE,
    POSES,
    TRAY,
    in_si,
    placed,
    tipper,
)
from labkit.lessons.synthesis.figures._marks import trays, write
from labkit.views import Figure, shapes, sketch
from labkit.views._marks import sheet
from labkit.views.sketch import BLUE, GREY, INK, LIGHT, ORANGE, RED


def _poses(ax: Axes, poses: Array) -> None:
    sketch.paper(ax, "mm")
    ax.set_axis_on()
    # The tray's size follows its travel, and its low end is the one that leads.
    size = poses[-1, 0] / POSES[-1, 0]
    own = np.r_[0, -70 + 20j, TRAY]
    places = placed(size * own.real + 1j * abs(size) * own.imag, poses)
    for number, (origin, above, *outline) in enumerate(places, start=1):
        sketch.add(ax, [shapes.Line(to_xy(outline), 2.2)])
        sketch.dot(ax, to_xy(origin))
        angle = poses[number - 1, 2]
        sketch.label(ax, to_xy(above), f"pose {number}", offset=(0, 0), rotation=angle)


def draw_poses(poses: ArrayLike) -> Figure:
    """Draw a tray in each of its poses.

    Parameters
    ----------
    poses : array_like of shape (k, 3)
        The x and y of the middle of its floor, mm, and its angle, degrees. It travels along x from 0.

    Returns
    -------
    Figure
        The poses, to scale.
    """
    fig, ax = sheet("The tray in each of its poses, with a dot at its origin P.", height=3.4, width=6.4)
    _poses(ax, np.asarray(poses, dtype=float))
    return fig


def body_axes() -> Figure:
    """The tray's own axes, and its three poses.

    Returns
    -------
    Figure
        Two drawings.
    """
    fig, (left, right) = sheet(
        "Left: the tray and its plate, with axes fixed to the tray at P and two pins A and B on the plate. "
        "Right: the tray's three poses, level, tilted a little and tipped.",
        "The tray's own axes",
        "The three poses",
        height=3.2,
        width_ratios=(1, 1.45),
    )
    sketch.add(left, trays(POSES[:1], plate=True, colour=INK))
    sketch.arrow(left, (0, 0), (70, 0), colour=RED)
    sketch.arrow(left, (0, 0), (0, 70), colour=RED)
    write(left, 70, r"x_{\mathrm{own}}", (0, 12), RED)
    write(left, 70j, r"y_{\mathrm{own}}", (20, 0), RED)
    write(left, 0, "P", (-10, 10))
    for pin, name in zip(PINS, "AB", strict=True):
        sketch.pin(left, to_xy(pin))
        write(left, pin, name, (-12, -6))
    _poses(right, POSES)
    sketch.line(right, (300, 60), (410, 60))
    sketch.angle(right, (300, 60), 0, np.radians(-55), r"$\varphi_2^{(3)}$", 36)
    write(right, 300 + 60j, "P^{(3)}", (13, 13))
    return fig


def bisectors() -> Figure:
    """The fixed pivot of the pin A, for two poses and for three.

    Returns
    -------
    Figure
        Two drawings.
    """
    fig, axes = sheet(
        "Left: any point on the perpendicular bisector of two positions of A can be the fixed pivot. Right: "
        "with three positions, two bisectors cross at one point, the centre of the circle through all three.",
        "Two poses: any point of the bisector",
        "Three poses: where two bisectors cross",
        height=4.3,
        sharex=True,
        sharey=True,
    )
    pins, centre = placed(PINS[0])[:, 0], to_complex(tipper().pivots)[0] / MM
    for ax, shown in zip(axes, ([0, 2], [0, 1, 2]), strict=True):
        sketch.add(ax, trays(POSES[shown], colour="#b8c2c8"))
        for index, (origin, pin) in zip(shown, placed([0, PINS[0]], POSES[shown]), strict=True):
            sketch.line(ax, *to_xy([origin, pin]), colour="#b8c2c8", dashed=False)
            sketch.pin(ax, to_xy(pin))
            write(ax, pin, f"A^{{({index + 1})}}", [(-20, -4), (-20, 8), (20, -10)][index])
        for pin in pins[shown[1:]]:
            middle = (pins[0] + pin) / 2
            along, across = (
                14 * (pin - middle) / abs(pin - middle),
                14 * (centre - middle) / abs(centre - middle),
            )
            sketch.line(ax, *to_xy([pins[0], pin]), colour=INK, dashed=False)
            sketch.line(ax, *to_xy([middle - across, centre + 3 * across]), colour=BLUE)
            sketch.line(
                ax, *to_xy(middle + np.array([along, along + across, across])), colour=INK, dashed=False
            )
    middle = (pins[0] + pins[2]) / 2
    for share in 0.45, 0.9:
        pivot = middle + share * (centre - middle)
        sketch.line(axes[0], *to_xy([pins[0], pivot, pins[2]]), colour=ORANGE, dashed=False)
        sketch.pivot(axes[0], to_xy(pivot))
        write(axes[0], pivot, "O_1", (22, 0))
    directions = np.angle(pins - centre)
    arc = centre + abs(pins[0] - centre) * np.exp(
        1j * np.linspace(directions[0] + 0.2, directions[2] - 0.2, 60)
    )
    sketch.line(axes[1], *to_xy(arc), colour=RED, dashed=False)
    sketch.bar(axes[1], *to_xy([centre, pins[0]]), colour=ORANGE)
    sketch.pivot(axes[1], to_xy(centre))
    write(axes[1], centre, "O_1", (22, 0))
    write(axes[1], (centre + pins[0]) / 2, "l_1", (-10, -8))
    return fig


def circle_points() -> Figure:
    """The tray's four poses, and the points of the tray whose four positions lie on a circle.

    Returns
    -------
    Figure
        The poses, beside the circle-point curve in the tray's own axes.
    """
    fig, (left, right) = sheet(
        "Left: four poses of the tray. Right: the circle-point curve, drawn on the tray. Two parts of it "
        "cross the plate.",
        "The four poses",
        "The circle-point curve",
        height=3.8,
        width_ratios=(1.25, 1),
    )
    _poses(left, FOUR_POSES)
    right.set_axis_on()
    sketch.add(
        right, [shapes.Polygon(to_xy(PLATE), LIGHT, 0.6, colour=GREY, layer=0), *trays(POSES[:1], colour=INK)]
    )
    # Four points lie on a circle where this determinant is zero.
    x, y = np.meshgrid(np.linspace(-160, 180, 120), np.linspace(-200, 120, 100))
    at = placed((x + 1j * y).ravel(), FOUR_POSES).T
    rows = np.stack([abs(at) ** 2, at.real, at.imag, np.ones(at.shape)], axis=-1)
    right.contour(x, y, np.linalg.det(rows).reshape(x.shape), [0], colors=BLUE)
    point = synthesis.burmester_points(in_si(FOUR_POSES), [0, 0.1]) / MM
    right.plot(*point.T, "o", color=RED)
    sketch.label(right, (-85, -50), "plate", offset=(0, 0))
    right.set(xlabel=r"$x_{\mathrm{own}}$, mm", ylabel=r"$y_{\mathrm{own}}$, mm", ylim=(-200, 120))
    return fig
