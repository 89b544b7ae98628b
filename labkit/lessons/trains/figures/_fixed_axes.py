"""Gears whose axes are fixed, drawn as their pitch circles."""

from labkit.lessons.trains.figures._marks import call_out, disc, turning, write
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views._trains import TINTS
from labkit.views.shapes import PAPER


def pairs() -> Figure:
    """An external and an internal mesh, with the velocity of the pitch point.

    Returns
    -------
    Figure
        The two meshes.
    """
    fig, (outside, inside) = sheet(
        "Left: two pitch circles touch from outside at C, and turn opposite ways. Right: a small pitch "
        "circle touches a ring from inside at C, and both turn the same way. In each, C moves upwards.",
        "External mesh: opposite directions",
        "Internal mesh: the same direction",
        height=3.5,
        width_ratios=(1.15, 1),
    )
    disc(outside, (45, 0), 45, TINTS["planet"])
    disc(inside, (-58, 0), 64, TINTS["planet"], 0)
    disc(inside, (-58, 0), 58, PAPER, 0.5)
    for ax, x, sign in ((outside, 45, -1), (inside, -58, 1)):
        disc(ax, (-25, 0), 25, TINTS["sun"])
        for number, centre, way in ((1, -25, 1), (2, x, sign)):
            radius = abs(centre)
            sketch.pin(ax, (centre, 0))
            sketch.line(ax, (centre, 0), (centre, -radius), colour=sketch.INK, dashed=False)
            write(ax, (centre - 6, -0.55 * radius), f"$r_{number}$")
            turning(ax, (centre, 0), 0.42 * radius, way, half=35 + 15 * (number == 1))
            write(ax, (centre, 0.42 * radius + 6.5), rf"$\omega_{number}$")
        sketch.dot(ax, (0, 0))
        write(ax, (-6, -4), "$C$")
        sketch.arrow(ax, (0, 0), (0, 42), colour=sketch.RED)
        write(ax, (0, 48), "$v_C$", sketch.RED)
    return fig


def trains() -> Figure:
    """A simple train with an idler, and the compound train of the press's reducer.

    Returns
    -------
    Figure
        The two trains.
    """
    fig, (simple, compound) = sheet(
        "Left: three gears in a row, each on its own shaft; the first and third turn counter-clockwise. "
        "Right: gear 1 drives the large gear 2; the small gear 3 on the same shaft drives the large gear 4.",
        "A simple train",
        "A compound train",
        height=2.9,
        width_ratios=(1, 1.25),
    )
    for ax, number, x, radius, member, sign in (
        (simple, 1, 0, 20, "sun", 1),
        (simple, 2, 50, 30, "planet", -1),
        (simple, 3, 120, 40, "carrier", 1),
        (compound, 1, 0, 18, "sun", 1),
        (compound, 2, 108, 90, "planet", -1),
        (compound, 4, 224, 96, "carrier", 1),
        (compound, 3, 108, 20, "planet", 0),
    ):
        disc(ax, (x, 0), radius, TINTS[member], 1 + (number > 2 and ax is compound))
        sketch.pin(ax, (x, 0))
        small = ax is compound and radius < 30
        if small:
            call_out(ax, str(number), (x - 6, -10), (x - 6, -60) if number == 1 else (x - 45, -15))
        else:
            write(ax, (x, -0.6 * radius), str(number))
        if sign:
            turning(
                ax,
                (x, 0),
                28 if small else 0.65 * radius,
                sign,
                middle=115 if small or radius == 90 else 90,
                half=40,
            )
    return fig
