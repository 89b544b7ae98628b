"""A pulley, a drum and a fan, with their unbalances."""

import math

from matplotlib.axes import Axes

from labkit import views
from labkit._util.plane import polar, xy
from labkit.lessons.balancing.figures._marks import arrow, block, disc, line, mass, name, window, write
from labkit.views import Figure, sketch


def one_plane() -> Figure:
    """The pulley of example 2, beside the polygon of its unbalances.

    Returns
    -------
    Figure
        The two drawings.
    """
    fig, (wheel, polygon) = views.figure(
        "Left: a pulley with three masses and a counterweight. Right: the three unbalances, drawn head to "
        "tail, and the counterweight's unbalance, which closes the polygon.",
        1,
        2,
        size=(8.4, 4.0),
    )
    disc(wheel, 0, 140, "white")
    disc(wheel, 0, 9, layer=4)
    line(wheel, 0, 165, style="--")
    write(wheel, 175, "$x$")
    tail = 0j
    for n, (grams, radius, degrees) in enumerate([(40, 100, 30), (30, 80, 120), (50, 60, 200)], 1):
        mass(wheel, 0, polar(radius, degrees), 9, sketch.BLUE)
        write(wheel, polar(radius + 25, degrees), f"$m_{n}$", sketch.BLUE)
        q = polar(grams * radius, degrees)
        arrow(polygon, tail, tail + q, sketch.BLUE)
        write(polygon, tail + q / 2 + polar(330, degrees - 90), rf"$\mathbf{{q}}_{n}$", sketch.BLUE)
        tail += q
    write(wheel, polar(55, 46), "$r_1$")
    sketch.angle(wheel, (0, 0), 0, math.radians(30), radius=48)
    write(wheel, polar(74, 13), r"$\varphi_1$")
    spot = -120 * tail / abs(tail)
    mass(wheel, 0, spot, 9)
    write(wheel, spot - 36 + 5j, r"$m_{\mathrm{cw}}$", sketch.GREEN)
    write(wheel, spot / 2 + 22, r"$r_{\mathrm{cw}}$", sketch.GREEN)
    arrow(polygon, tail, 0, sketch.GREEN)
    write(polygon, tail / 2 - 480, r"$\mathbf{q}_{\mathrm{cw}}$", sketch.GREEN)
    window(wheel, -160, 185, -150, 150, "The pulley")
    window(polygon, -1400, 4100, -300, 4400, "The polygon of unbalances")
    return fig


def _drum(ax: Axes) -> None:
    block(ax, -50j, 400 + 100j, "white")
    line(ax, -70, 470, colour=sketch.INK, width=3)
    for z in -50, 450:
        for y in 5, -21:
            block(ax, z - 12 + 1j * y, 24 + 16j, sketch.GREY)


def two_planes() -> Figure:
    """A drum whose unbalances make a couple, and the symbols of two-plane balancing.

    Returns
    -------
    Figure
        Two side views.
    """
    fig, (couple, planes) = views.figure(
        "Left: two equal masses on opposite sides of a drum, near its two ends, pull in opposite directions. "
        "Right: an unbalance at z, and its two corrections in the planes at the ends of the drum.",
        1,
        2,
        size=(9.0, 3.8),
    )
    for ax in couple, planes:
        _drum(ax)
    for z, side in (60, 1j), (340, -1j):
        mass(couple, z, z + 50 * side, 11, sketch.BLUE)
        arrow(couple, z + 62 * side, z + 145 * side)
        write(couple, z + 45 + 120 * side, r"$q\,\omega^2$", sketch.RED)
    name(couple, "bearing", -50 - 20j, -35 - 110j)
    name(couple, "drum", 260 + 50j, 300 + 110j)
    arrow(planes, 100, 100 + 150j, sketch.BLUE)
    write(planes, 128 + 135j, r"$\mathbf{q}_j$", sketch.BLUE)
    for z, size, end in (0, 112, "left"), (400, 38, "right"):
        line(planes, z - 170j, z + 120j, colour=sketch.GREEN, style="--")
        arrow(planes, z, z - 1j * size, sketch.GREEN)
        write(
            planes,
            z + (42 - 92j if z == 0 else -46 - 26j),
            rf"$\mathbf{{q}}_{{\mathrm{{{end}}}}}$",
            sketch.GREEN,
        )
        write(planes, z + 140j, f"{end} plane", sketch.GREEN)
        write(planes, z - 192j, rf"$z_{{\mathrm{{{end}}}}}$")
    line(planes, 100, 100 - 170j, style=":")
    write(planes, 100 - 192j, "$z_j$")
    arrow(planes, -70 - 165j, 470 - 165j, sketch.INK)
    write(planes, 485 - 165j, "$z$")
    window(couple, -90, 500, -215, 170, "No net force, but a couple")
    window(planes, -90, 500, -215, 170, "One unbalance, and its two corrections")
    return fig


def field_test() -> Figure:
    """A fan with its two sensors, and the readings of example 4 as vectors.

    Returns
    -------
    Figure
        The two drawings.
    """
    fig, (fan, vectors) = views.figure(
        "Left: a fan on a bearing, with a vibration sensor, a mark, an optical sensor and a trial mass. "
        "Right: the two readings as vectors, their difference, and the change that would cancel the first.",
        1,
        2,
        size=(8.8, 3.9),
    )
    disc(fan, 0, 100, "white")
    for degrees in range(20, 380, 40):
        line(fan, polar(45, degrees), polar(96, degrees + 18), colour=sketch.SKY, width=4)
    block(fan, -24 - 135j, 48 + 135j, layer=2)
    disc(fan, 0, 26, layer=3)
    disc(fan, 0, 9, sketch.GREY, 4)
    sketch.ground(fan, (-110, -135), (110, -135))
    block(fan, -48 - 8j, 22 + 16j, sketch.ORANGE, 4)
    line(fan, 88, 100, colour=sketch.INK, width=6)
    block(fan, 125 - 7j, 28 + 14j, sketch.ORANGE)
    line(fan, 102, 125, colour=sketch.RED, style=":")
    disc(fan, 70, 8, sketch.GREEN, 4)
    for text, part, at in (
        ("vibration\nsensor", -46 + 6j, -130 + 85j),
        ("bearing", -18 - 20j, -125 - 85j),
        ("trial mass", 70 + 6j, 100 + 110j),
        ("mark", 97 - 3j, 125 - 70j),
        ("optical\nsensor", 140 + 7j, 150 + 55j),
    ):
        name(fan, text, part, at)
    window(fan, -170, 185, -150, 130, "The test")

    before, after = polar(6, 40), polar(4, 120)
    line(vectors, 0, 5.5, style="--")
    write(vectors, 4.5 - 0.5j, "phase 0°", sketch.GREY)
    for tail, head, colour, text, at in (
        (0, before, sketch.BLUE, r"$\mathbf{v}_0$", 3.1 + 1.7j),
        (0, after, sketch.BLUE, r"$\mathbf{v}_1$", -1.7 + 1.6j),
        (before, after, sketch.RED, r"$\mathbf{v}_1 - \mathbf{v}_0$: the trial's effect", 1.2 + 4.4j),
        (0, -before, sketch.GREEN, r"$-\mathbf{v}_0$: the effect that we want", 1.2 - 3j),
    ):
        arrow(vectors, tail, head, colour)
        write(vectors, at, text, colour)
    window(vectors, -5.5, 6, -4.3, 5, "The readings")
    sketch.dot(vectors, xy(0j))
    return fig
