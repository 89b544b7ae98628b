"""The orders of one cylinder, the crank stars of three, and forces as pairs of turning vectors."""

import numpy as np

import labkit
from labkit import balancing, views
from labkit._util.plane import polar, xy
from labkit.lessons.balancing.figures._marks import arrow, block, disc, line, mass, window, write
from labkit.views import Figure, sketch

CYLINDER = {"mass": 0.565, "crank": 0.040, "rod": 0.135, "omega": 100 * np.pi}
"""That of the gallery's four-stroke engine."""


def orders() -> Figure:
    """One cylinder's first- and second-order forces, their sum, and the exact force.

    Returns
    -------
    Figure
        A diagram and a chart.
    """
    fig, (ax, chart) = views.figure(
        "Left: a piston in a horizontal cylinder. Right: the first-order force has one wave in a turn, and "
        "the smaller second-order force has two. Their sum passes through the exact values.",
        1,
        2,
        size=(9.0, 3.6),
        width_ratios=(2, 3),
    )
    a = polar(40, 55)
    b = a.real + np.sqrt(135**2 - a.imag**2) + 0j
    line(ax, 0, b, style="--")
    line(ax, 110 + 24j, 210 + 24j, 210 - 24j, 110 - 24j, colour=sketch.INK, width=2)
    block(ax, b - 16 - 21j, 40 + 42j)
    sketch.bar(ax, (0, 0), xy(a), colour=sketch.ORANGE)
    sketch.bar(ax, xy(a), xy(b), colour=sketch.BLUE)
    sketch.pivot(ax, (0, 0))
    sketch.angle(ax, (0, 0), 0, np.radians(55), radius=20)
    for pin in a, b:
        sketch.pin(ax, xy(pin))
    marks = {
        "$O$": -17,
        "$A$": a + 14j,
        "$B$": b + 13,
        "$l_1$": 24j,
        "$l_2$": 80 + 31j,
        r"$\varphi$": 32 + 11j,
    }
    for text, at in (marks | {"cylinder": 160 + 38j}).items():
        write(ax, at, text)
    sketch.dimension(ax, (0, 0), xy(b), "$x_B$", offset=-42)
    window(ax, -28, 215, -75, 70)

    degrees, engine = np.arange(361), balancing.Engine(**CYLINDER)
    for order, label, style in (1, "first order", "--"), (2, "second order", ":"), (None, "their sum", "-"):
        chart.plot(degrees, engine.force(np.radians(degrees), order)[:, 0], style, label=label)
    exact = labkit.example("four_stroke").motion(np.radians(degrees[::15])).point("B").acceleration[:, 0]
    chart.plot(degrees[::15], -engine.mass * exact, "o", color=sketch.INK, ms=3, label="exact")
    chart.set(
        xlabel=r"Crank angle $\varphi$, °", ylabel="Shaking force along $x$, N", xticks=range(0, 361, 90)
    )
    chart.grid(alpha=0.3)
    chart.legend(frameon=False, loc="upper center")
    return fig


def crank_stars() -> Figure:
    """A three-cylinder crankshaft, and its crank stars of the first and second orders.

    Returns
    -------
    Figure
        A side view and two end views.
    """
    fig, (side, first, second) = views.figure(
        "A crankshaft with three throws. From its end, they point to 0, 120 and 240 degrees. With their "
        "angles doubled they point to 0, 240 and 120 degrees.",
        1,
        3,
        size=(9.0, 3.2),
        width_ratios=(3, 2, 2),
    )
    shaft = [-150 + 0j]
    for n, (z, degrees) in enumerate([(-90, 0), (0, 120), (90, 240)], 1):
        height = 1j * polar(40, degrees).real
        shaft += [z - 18, z - 18 + height, z + 18 + height, z + 18]
        line(side, z + height, z + height + 105j, colour=sketch.BLUE, width=2.5)
        block(side, z - 24 + height + 95j, 48 + 34j, layer=3)
        write(side, z + height + 112j, str(n))
        line(side, z - 45j, z - 55j, colour=sketch.INK)
        write(side, z - 70j, f"$z_{n}$" if z else f"$z_{n} = 0$")
        for order, ax in (1, first), (2, second):
            arrow(ax, 0, polar(1, order * degrees + 90), sketch.BLUE)
            write(ax, polar(1.2, order * degrees + 90), str(n))
    line(side, *shaft, 150, colour=sketch.ORANGE, width=4)
    for tail, head, text in (-150 - 50j, 150 - 50j, "$z$"), (-175 + 20j, -175 + 90j, "$x$"):
        arrow(side, tail, head, sketch.INK)
        write(side, head + 13 * (head - tail) / abs(head - tail), text)
    sketch.angle(first, (0, 0), np.pi / 2, np.radians(210), radius=20)
    write(first, polar(0.58, 150), r"$\psi_2$")
    sketch.angle(second, (0, 0), np.pi / 2, np.radians(330), radius=20)
    write(second, polar(0.62, 150), r"$2\psi_2$")
    for ax in first, second:
        arrow(ax, 1.05 + 0.45j, 1.05 + 1.0j, sketch.INK)
        write(ax, 1.05 + 1.17j, "$x$")
    window(side, -190, 175, -85, 185, "From the side")
    window(first, -1.3, 1.3, -1.2, 1.5, "First-order star")
    window(second, -1.3, 1.3, -1.2, 1.5, "Second-order star")
    return fig


def opposite_vectors() -> Figure:
    """A force along a line as two turning vectors, a pair of balance shafts, and a V-twin.

    Returns
    -------
    Figure
        Three drawings.
    """
    fig, (vectors, shafts, twin) = views.figure(
        "Left: two equal vectors that turn in opposite directions add up to a force along x. Middle: two "
        "geared shafts with masses give the opposite force. Right: two cylinders in a V share a crank pin.",
        1,
        3,
        size=(9.2, 3.3),
    )
    total = 2 * polar(1, 45).real
    for sign, text in (1, "forward"), (-1, "backward"):
        tip = polar(1, 45 * sign)
        arrow(vectors, 0, tip, sketch.BLUE)
        line(vectors, tip, total, style="--")
        write(vectors, tip + 0.17j * sign, text, sketch.BLUE)
        sketch.angle(vectors, (0, 0), 0, sign * np.pi / 4, radius=32)
        write(vectors, polar(0.56, 21 * sign), r"$\varphi$")
        centre = 0.55j * sign
        disc(shafts, centre, 0.55, "white")
        mass(shafts, centre, centre - 0.36 * tip.conjugate(), 0.11)
        sketch.pin(shafts, xy(centre))
        sketch.angle(shafts, xy(centre), 0.8 * sign, -0.8 * sign, radius=24)
        arrow(shafts, centre - 0.47 * tip.conjugate(), centre - 1.0 * tip.conjugate(), sketch.GREEN)
        axis, pin = polar(1, 45 * sign), polar(0.4, 22)
        along = pin / axis
        piston = (along.real + np.sqrt(1 - along.imag**2)) * axis
        line(twin, 0, 1.7 * axis, style="--")
        line(
            twin,
            *(axis * each for each in (0.85 + 0.2j, 1.65 + 0.2j, 1.65 - 0.2j, 0.85 - 0.2j)),
            colour=sketch.INK,
        )
        sketch.slider(twin, xy(piston), sign * np.pi / 4)
        sketch.bar(twin, xy(pin), xy(piston), colour=sketch.BLUE)
        sketch.pin(twin, xy(piston))
    arrow(vectors, 0, total)
    write(vectors, total + 0.25, "sum", sketch.RED)
    for direction, text in (1, "$x$"), (1j, "$y$"):
        arrow(vectors, 1.4 - 1j, 1.4 - 1j + 0.35 * direction, sketch.INK)
        write(vectors, 1.4 - 1j + 0.47 * direction, text)
    arrow(shafts, -0.2, -1.3)
    write(shafts, -1.1 + 0.18j, "sum", sketch.RED)
    sketch.bar(twin, (0, 0), xy(pin), colour=sketch.ORANGE)
    mass(twin, 0, -1.2 * pin, 0.16)
    for point in 0j, pin:
        sketch.pin(twin, xy(point))
    line(twin, 0, 1.6, style="--")
    write(twin, 1.72, "$x$")
    line(twin, pin, 4.3 * pin, style=":")
    sketch.angle(twin, (0, 0), 0, np.angle(pin), radius=118)
    write(twin, polar(1.7, 12), r"$\varphi$")
    sketch.angle(twin, (0, 0), 0, np.pi / 4, radius=48)
    write(twin, polar(0.86, 11), r"$\varphi_{\mathrm{cyl}}$")
    window(vectors, -0.3, 2.0, -1.15, 1.15, "One force as two vectors")
    window(shafts, -1.6, 1.2, -1.4, 1.4, "Two balance shafts")
    window(twin, -0.8, 2.0, -1.4, 1.4, "A V-twin")
    return fig
