"""Figures of the relation between a four-bar's two angles."""

import numpy as np

from labkit import views
from labkit._util.plane import to_xy
from labkit.lessons.synthesis.figures._machines import MM, WIPER, gauge, pins_at
from labkit.lessons.synthesis.figures._marks import four_bar, write
from labkit.synthesis._function import chebyshev_points
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, RED


def loop() -> Figure:
    """The wiper's four-bar, with the lengths and the angles of Freudenstein's equation.

    Returns
    -------
    Figure
        The kinematic diagram.
    """
    fig, ax = sheet(
        "A four-bar with its frame along the x axis. The angles of the crank, the coupler and the rocker are "
        "each measured counter-clockwise from the x direction.",
        height=3.3,
        width=6.4,
    )
    a, b = (pin.item() for pin in pins_at(WIPER, np.radians(60)))
    four_bar(ax, 0j, a, b, 120 + 0j)
    sketch.arrow(ax, (0, 0), (160, 0), "$x$", GREY)
    sketch.arrow(ax, (0, 0), (0, 65), "$y$", GREY)
    sketch.line(ax, *to_xy([a, a + 55]))
    for number, (start, end, radius) in enumerate([(0j, a, 30), (a, b, 80), (120 + 0j, b, 26)], start=1):
        sketch.angle(ax, to_xy(start), 0, float(np.angle(end - start)), rf"$\varphi_{number}$", radius)
        write(ax, 0.4 * start + 0.6 * end, f"l_{number}", (-10, 10))
    write(ax, 60, "l_0", (0, -11))
    for at, name, offset in (
        (0, "O_1", (-22, 0)),
        (120, "O_2", (24, -14)),
        (a, "A", (-7, 13)),
        (b, "B", (9, 10)),
    ):
        write(ax, at, name, offset)
    return fig


def spacing() -> Figure:
    """The construction of three Chebyshev points, and the product that they keep small.

    Returns
    -------
    Figure
        A semicircle over the range, beside the product for two spacings.
    """
    fig, (left, right) = views.figure(
        "Left: a semicircle is divided into three arcs of 60°, and the middle of each arc is dropped on to "
        "the range of x. Right: the "
        "product of the distances to three precision points. It has four equal peaks with Chebyshev spacing, "
        "and two higher peaks if the points are at the ends and the middle.",
        1,
        2,
        size=(8.6, 3.3),
    )
    sketch.paper(left)
    points = chebyshev_points(1, 4)
    left.plot(*to_xy(2.5 + 1.5 * np.exp(1j * np.linspace(0, np.pi, 90))).T, color=GREY, lw=1)
    left.plot([1, 4], [0, 0], "|-", color=INK)
    for number, x in enumerate(points, start=1):
        top = (x, np.sqrt(1.5**2 - (x - 2.5) ** 2))
        sketch.dot(left, top, BLUE)
        sketch.label(left, top, f"{60 * number - 30}°", BLUE, (20 * (number - 2), 12))
        sketch.line(left, top, (x, 0), colour=BLUE)
        sketch.dot(left, (x, 0), BLUE)
        write(left, x, f"x^{{({number})}}", (7 * (2 - number), -14), BLUE)
    for start in np.radians([180, 120, 60]):
        sketch.line(left, (2.5, 0), to_xy(2.5 + 1.5 * np.exp(1j * start)), dashed=False)
        sketch.angle(left, (2.5, 0), start, start - np.pi / 3, "60°", 48)
    write(left, 1, r"x_{\mathrm{start}}", (-22, 0))
    write(left, 4, r"x_{\mathrm{end}}", (22, 0))
    left.margins(0.15)
    grid = np.linspace(1, 4, 200)
    for roots, colour, style, name in (
        (points, BLUE, "-", "Chebyshev"),
        ([1, 2.5, 4], RED, "--", "ends and middle"),
    ):
        right.plot(grid, np.polyval(np.poly(roots), grid), style, color=colour, label=name)
        right.plot(roots, [0, 0, 0], "o", color=colour, ms=5)
    right.axhline(0, color=GREY, lw=0.5)
    right.set(xlabel="$x$", ylabel="$(x - x^{(1)})(x - x^{(2)})(x - x^{(3)})$")
    right.legend(frameon=False, loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    return fig


def gauge_triangle() -> Figure:
    """The gauge at the lowest level, with the triangle that gives its rocker's angle.

    Returns
    -------
    Figure
        The kinematic diagram, with the diagonal and the pointer.
    """
    fig, ax = sheet(
        "The gauge's four-bar, with a dashed diagonal from the rocker's pivot to the crank's pin. The "
        "rocker's direction is the diagonal's direction plus the triangle's angle at that pivot. The pointer "
        "points the opposite way to the rocker.",
        height=4.4,
        width=6.0,
    )
    made, o2 = gauge(), 100 + 0j
    lengths = (o2.real, made.crank / MM, made.coupler / MM, made.rocker / MM)
    a, b = (pin.item() for pin in pins_at(lengths, np.radians(150), side=-1))
    diagonal, rocker = np.angle([a - o2, b - o2]) % (2 * np.pi)
    tip = o2 - 0.55 * (b - o2)
    for colour, ends in (BLUE, [a, b]), (ORANGE, [0j, a]), (GREEN, [o2, b]):
        sketch.bar(ax, *to_xy(ends), colour=colour)
    for pivot, pin in (0j, a), (o2, b):
        sketch.pivot(ax, to_xy(pivot))
        sketch.pin(ax, to_xy(pin))
    sketch.line(ax, *to_xy([o2, a]), colour=INK)
    sketch.arrow(ax, to_xy(o2), to_xy(o2 + 90), "$x$", GREY)
    sketch.line(ax, *to_xy([o2, tip]), colour=RED, dashed=False)
    sketch.label(ax, to_xy(tip), "pointer", RED, (26, -4))
    sketch.angle(ax, to_xy(o2), 0, diagonal, r"$\varphi_d$", 28)
    sketch.angle(ax, to_xy(o2), diagonal, rocker, r"$\psi_d$", 40)
    for at, name, offset in (
        (0, "O_1", (-24, -10)),
        (o2, "O_2", (25, -15)),
        (a, "A", (-10, 10)),
        (b, "B", (14, -4)),
        ((a + o2) / 2, "d", (3, 11)),
        (a / 2, "l_1", (-7, -11)),
        ((a + b) / 2, "l_2", (-13, -5)),
        ((b + o2) / 2, "l_3", (13, -5)),
    ):
        write(ax, at, name, offset)
    return fig


def circuits() -> Figure:
    """Every position of three four-bars, as the rocker's angle against the crank's.

    Returns
    -------
    Figure
        A chart for each four-bar, with its configurations and its dead positions.
    """
    fig, axes = views.figure(
        "The rocker's angle against the crank's, for three four-bars. A crank-rocker has two separate "
        "curves. The second four-bar has one closed curve, whose two halves meet at dead positions. The "
        "third has two separate closed curves, each with two dead positions.",
        1,
        3,
        size=(8.6, 3.7),
        sharey=True,
    )
    for ax, letter, lengths in zip(axes, "abc", (WIPER, (120, 70, 80, 70), (120, 110, 40, 90)), strict=True):
        l0, l1, l2, l3 = lengths
        cosines = (l0**2 + l1**2 - np.array([l2 - l3, l2 + l3]) ** 2) / (2 * l0 * l1)
        low, high = np.arccos(np.clip(cosines, -1, 1))
        half = (low + high) / 2 - (high - low) / 2 * np.cos(np.linspace(0, np.pi, 150))
        for phi in -half, half:
            for side, colour, style, name in (1, BLUE, "-", "open"), (-1, RED, "--", "crossed"):
                rocker = np.degrees(np.angle(pins_at(lengths, phi, side)[1] - l0)) % 360
                ax.plot(np.degrees(phi), rocker, style, color=colour, label=f"{name} configuration")
            dead = np.array([0, -1])[abs(cosines) < 1]
            ax.plot(np.degrees(phi[dead]), rocker[dead], "o", color=INK, ms=5, label="dead position")
        ax.set(xlabel=r"Crank angle $\varphi_1$, °", xlim=(-180, 180), xticks=range(-120, 121, 60))
        ax.set_title(f"({letter}) {l0}, {l1}, {l2}, {l3} mm", fontsize=11)
    axes[0].set_ylabel(r"Rocker angle $\varphi_3$, °")
    fig.legend(handles=axes[2].lines[:3], loc="outside lower center", ncols=3, frameon=False)
    return fig
