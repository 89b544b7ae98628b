"""The loom's compensator and a four-bar, with their inertia forces and counterweights."""

import math

import numpy as np
from matplotlib.axes import Axes

import labkit
from labkit import views
from labkit._util.plane import polar, xy
from labkit.lessons.balancing.figures._marks import arrow, block, disc, line, mass, name, window, write
from labkit.views import Figure, sketch


def machine() -> Figure:
    """The compensator on its bed, with the parts named.

    Returns
    -------
    Figure
        A side view.
    """
    fig, ax = views.figure(
        "A motor turns a pulley through a belt. The pulley's crank pin drives a rod and a slider, which "
        "carries the warp's roller. All stand on a bed with rubber mounts, which shakes from side to side.",
        size=(8.8, 4.3),
    )
    block(ax, -215 - 95j, 450 + 22j)
    for x in -190, 180:
        block(ax, x - 113j, 30 + 18j, sketch.INK)
    sketch.ground(ax, (-240, -113), (260, -113))
    block(ax, -185 - 73j, 60 + 14j)
    disc(ax, -155 - 30j, 34, sketch.SKY)
    disc(ax, -155 - 30j, 14, "white", 2)
    block(ax, -16 - 73j, 32 + 60j)
    disc(ax, 0, 52, "white", 1.5)
    for degrees in 101 + 14, 101 + 180 - 14:
        line(ax, -155 - 30j + polar(14, degrees), polar(52, degrees), colour=sketch.INK, width=2)
    a, b = polar(30, 55), 116 + 10j
    block(ax, 72 - 73j, 110 + 67j)
    block(ax, b - 26 - 16j, 52 + 32j, sketch.GREEN, 1.6)
    block(ax, b - 5 + 16j, 10 + 40j, sketch.GREEN, 1.6)
    disc(ax, b + 62j, 15, "white", 2)
    line(ax, -20 + 87j, b + 77j, colour=sketch.PURPLE, width=1.5)
    line(ax, b + 47j, 62 + 47j, colour=sketch.PURPLE, width=1.5)
    block(ax, 210 - 73j, 14 + 100j)
    sketch.spring(ax, (142, 10), (210, 10))
    sketch.bar(ax, (0, 0), xy(a), colour=sketch.ORANGE)
    sketch.bar(ax, xy(a), xy(b), colour=sketch.BLUE)
    for pin in 0j, a, b:
        sketch.pin(ax, xy(pin))
    for text, part, at in (
        ("motor", -170 + 0j, -190 + 35j),
        ("belt", -95 + 17j, -120 + 50j),
        ("pulley", -35 + 30j, -70 + 72j),
        ("crank", 8 + 12j, -15 - 25j),
        ("rod", 65 + 17j, 66 - 32j + 14j - 8),
        ("warp", 30 + 83j, 30 + 105j),
        ("roller", b + 10 + 72j, 160 + 100j),
        ("slider", b + 20 + 16j, 170 + 58j),
        ("spring", 190 + 15j, 222 + 55j),
        ("guide", 150 - 8j, 135 - 42j),
        ("bed", -80 - 75j, -70 - 58j),
        ("rubber mount", -165 - 105j, -110 - 135j),
    ):
        name(ax, text, part, at)
    for side in 1, -1:
        arrow(ax, 60 - 84j, 60 + 55 * side - 84j)
    name(ax, "the bed shakes", 60 - 86j, 70 - 135j)
    window(ax, -245, 265, -145, 115)
    return fig


def _slider_crank(ax: Axes, degrees: float) -> tuple[complex, complex]:
    a = polar(30, degrees)
    b = complex(a.real + math.sqrt(100**2 - (10 - a.imag) ** 2), 10)
    sketch.bar(ax, (0, 0), xy(a), colour=sketch.ORANGE)
    sketch.bar(ax, xy(a), xy(b), colour=sketch.BLUE)
    sketch.slider(ax, xy(b))
    sketch.ground(ax, (b.real - 18, 10), (b.real + 18, 10), 7.5)
    sketch.pivot(ax, (0, 0))
    for pin in a, b:
        sketch.pin(ax, xy(pin))
    return a, b


def shaking() -> Figure:
    """The compensator's inertia forces at one instant, and its shaking force over a turn.

    Returns
    -------
    Figure
        A diagram and a chart.
    """
    fig, (ax, chart) = views.figure(
        "Left: the inertia forces of the rod and the slider both point to the right. Right: over a turn the "
        "shaking force is large along x, and small along y.",
        1,
        2,
        size=(9.0, 3.3),
    )
    loom = labkit.example("compensator")
    a, b = _slider_crank(ax, 40)
    motion = loom.motion(math.radians(40))
    for link, at in ("rod", (a + b) / 2), ("slider", b):
        arrow(ax, at, at - 0.225 * float(loom.mass(link)) * complex(*motion.centre(link).acceleration[0]))
    sketch.dot(ax, xy((a + b) / 2))
    for text, at in ("$O$", -13 + 4j), ("$A$", a + 11j), ("$B$", b + 15j), ("$S_2$", (a + b) / 2 - 13j):
        write(ax, at, text)
    write(ax, 92 + 34j, r"$\mathbf{F}_2^{\mathrm{in}}$", sketch.RED)
    write(ax, 195 + 24j, r"$\mathbf{F}_3^{\mathrm{in}}$", sketch.RED)
    line(ax, 0, 45, style="--")
    sketch.angle(ax, (0, 0), 0, math.radians(40), radius=26)
    write(ax, 30 + 8j, r"$\varphi$")
    for tip, text in (22, "$x$"), (22j, "$y$"):
        arrow(ax, 170 - 36j, 170 - 36j + tip, sketch.INK)
        write(ax, 170 - 36j + 1.3 * tip, text)
    window(ax, -25, 225, -40, 65, "The inertia forces at one instant")
    degrees = np.arange(361)
    force = loom.forces(np.radians(degrees)).shaking_force
    chart.plot(degrees, force[:, 0], label="along $x$")
    chart.plot(degrees, force[:, 1], "--", label="along $y$")
    chart.set(xlabel=r"Crank angle $\varphi$, °", ylabel="Shaking force, N", xticks=range(0, 361, 90))
    chart.grid(alpha=0.3)
    chart.legend(frameon=False, loc="upper center")
    return fig


def slider_crank() -> Figure:
    """A slider-crank's two point masses, and its two counterweights.

    Returns
    -------
    Figure
        Two diagrams.
    """
    fig, (plain, balanced) = views.figure(
        "Left: a rotating mass at the crank pin A, and a reciprocating mass at B. Right: one counterweight "
        "on the rod, behind A, and another on the crank, behind O.",
        1,
        2,
        size=(9.0, 3.3),
    )
    for ax in plain, balanced:
        a, b = _slider_crank(ax, 60)
        write(ax, 14 - 3j, "$O$")
        write(ax, a + 2 + 15j, "$A$")
        write(ax, b + 17j, "$B$")
        write(ax, (a + b) / 2 + 10j, "$l_2$")
        write(ax, a / 2 - 9 + 3j, "$l_1$")
    for pin, text, shift in (a, "rot", -24 + 6j), (b, "rec", -4 - 24j):
        disc(plain, pin, 8, sketch.SKY, 4)
        write(plain, pin + shift, rf"$m_{{\mathrm{{{text}}}}}$")
    for number, pin, away, shift in (1, 0j, -a, -14 + 3j), (2, a, a - b, 9j):
        spot = pin + 50 * away / abs(away)
        mass(balanced, pin, spot, 10)
        write(balanced, spot + (28 if number == 1 else 18j), rf"$m_{{\mathrm{{cw}}{number}}}$", sketch.GREEN)
        write(balanced, (pin + spot) / 2 + shift, rf"$r_{{\mathrm{{cw}}{number}}}$", sketch.GREEN)
    window(plain, -55, 140, -58, 62, "Two point masses")
    window(balanced, -55, 140, -58, 62, "Full force balance")
    return fig


def four_bar() -> Figure:
    """A four-bar whose coupler's mass is shared between its pins, with two counterweights.

    Returns
    -------
    Figure
        The four-bar, and a triangular coupler in its own axes.
    """
    fig, (ax, own) = views.figure(
        "A four-bar. The coupler's mass is shared between the pins A and B. The crank and the rocker each "
        "have a counterweight on the far side of their fixed pivot. Beside it, a triangular coupler has its "
        "real axis along AB, and its centre of mass to the left of that axis.",
        1,
        2,
        size=(9.0, 3.6),
        width_ratios=(3, 2),
    )
    a, d = polar(40, 65), 130 + 0j
    b = d + polar(65, 80)
    for start, end, colour in (0j, a, sketch.ORANGE), (a, b, sketch.BLUE), (d, b, sketch.PURPLE):
        sketch.bar(ax, xy(start), xy(end), colour=colour)
    for number, pivot, pin, point in (1, 0j, a, "A"), (3, d, b, "B"):
        sketch.pivot(ax, xy(pivot))
        disc(ax, pin, 6, sketch.SKY, 4)
        sketch.pin(ax, xy(pin))
        spot = pivot - 32 * (pin - pivot) / abs(pin - pivot)
        mass(ax, pivot, spot, 7)
        write(ax, spot + 19, rf"$m_{{\mathrm{{cw}}{number}}}$", sketch.GREEN)
        write(ax, pivot + 12, f"$O_{number}$")
        write(ax, pin + 12j, f"${point}$")
        write(ax, pin + (-15 if number == 1 else 15), f"$m_{point}$")
        write(ax, (pivot + pin) / 2 + 8 - 2j, f"$l_{number}$")
    centre = a + 0.4 * (b - a)
    sketch.dot(ax, xy(centre))
    write(ax, centre + 9j, "$S_2$")
    write(ax, a + 0.62 * (b - a) - 8j, "$l_2$")
    window(ax, -35, 170, -42, 84, "A straight coupler")
    own.fill([0, 100, 60], [0, 0, 60], fc=sketch.LIGHT, ec=sketch.BLUE, lw=2)
    centre = 54 + 22j
    arrow(own, 0, 130, sketch.INK)
    arrow(own, 0, 75j, sketch.INK)
    arrow(own, 0, centre, sketch.GREEN)
    sketch.dot(own, xy(centre))
    for pin in 0j, 100 + 0j:
        sketch.pin(own, xy(pin))
    for text, at in ("$A$", -10j), ("$B$", 100 - 10j), ("$S_2$", centre + 8 + 7j), ("$l_2$", 50 - 10j):
        write(own, at, text)
    write(own, 36 + 22j, r"$\mathbf{s}_2$", sketch.GREEN)
    write(own, 122 + 9j, "real axis")
    write(own, 12 + 83j, "imaginary axis")
    window(own, -22, 142, -35, 100, "A triangular coupler")
    return fig
