"""Links, pairs, mobility and Assur groups."""

import numpy as np

from labkit._util.plane import polar
from labkit.lessons.loops.figures._four_bar import pose
from labkit.lessons.loops.figures._pen import STEEL, Pen, cam_outline, sheet, unit
from labkit.views import Figure
from labkit.views.sketch import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY

_PALE_ORANGE, _PALE_BLUE = "#f9e3b0", "#cfe8f7"


def kinematic_diagram() -> Figure:
    """The wiper's four-bar, with the numbers, names and lengths of its links.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The wiper's kinematic diagram. The crank O1A is link 1, the coupler AB is link 2, the rocker O2B "
        "is link 3, and the frame is link 0. A moves on a circle, and B on an arc.",
        size=(6.4, 3.5),
    )
    now = pose(60)
    pen.arc(0, 40, 0, 360, colour=ORANGE)
    pen.arc(now.o2, 70, 79, 149, colour=GREEN)
    pen.line(0, now.o2)
    now.draw(pen)
    now.name(pen, a=13j, b=-2 + 13j)
    pen.words(now.a / 2, "crank 1\n$l_1$ = 40 mm", -41 + 6j, ORANGE)
    pen.words(0.62 * now.a + 0.38 * now.b, "coupler 2\n$l_2$ = 110 mm", -16 + 27j, BLUE)
    pen.words((now.b + now.o2) / 2, "rocker 3\n$l_3$ = 70 mm", 42, GREEN)
    pen.words(78, "frame 0\n$l_0$ = 120 mm", -17j)
    pen.window(-45 - 43j, 175 + 85j)
    return figure


def pairs() -> Figure:
    """A pin, a slide and a higher pair, each with the motions that it allows.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pin, slide, contact) = sheet(
        "Three pairs, each with a grey link held still. A pin lets the blue link turn. A slide lets it move "
        "along a line. A higher pair, a contact of two curved outlines, lets it both turn and slip.",
        1,
        3,
        size=(8.2, 2.5),
    )
    pin.part(-45 - 14j, 0, 20, STEEL)
    pin.part(0, 42 + 22j, 16, _PALE_BLUE, 3)
    pin.disc(0, 4.5, "white", layer=4)
    pin.turning(0, 45, 140, radius=28, colour=RED)
    pin.words(0, "turns", 38j, RED)
    slide.box(-55 - 6j, 55 + 6j, STEEL)
    slide.box(-20 - 14j, 20 + 14j, _PALE_BLUE, layer=3)
    slide.arrow(-15 + 22j, 20 + 22j, RED, 1.1)
    slide.words(22j, "slides", 10j, RED)
    contact.shape([-75j + polar(65, angle) for angle in np.linspace(48, 132, 30)], STEEL)
    contact.disc(10j, 20, _PALE_BLUE)
    contact.dots(-10j)
    contact.turning(10j, 170, 10, radius=17, colour=RED)
    contact.words(30j, "turns", 8j, RED)
    contact.arrow(-10j, 42 - 10j, RED, 1.1)
    contact.words(38 - 10j, "slips", 10j, RED)
    for pen, title in [
        (pin, "(a) Pin (R): a lower pair\nallows 1 motion, forbids 2"),
        (slide, "(b) Slide (P): a lower pair\nallows 1 motion, forbids 2"),
        (contact, "(c) Contact: a higher pair\nallows 2 motions, forbids 1"),
    ]:
        pen.title(title)
        pen.window(-60 - 30j, 60 + 42j)
    return figure


def counting() -> Figure:
    """A four-bar, the same with a diagonal bar, and a five-bar, with the number of pairs at each pin.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, pens = sheet(
        "Three chains, with the number of pairs written at each pin. A four-bar has four pairs. With a "
        "diagonal bar it has six, since two of its pins then join three links. A five-bar has five.",
        1,
        3,
        size=(8.2, 2.5),
    )
    four, five = [0, 5 + 12j, 27 + 19j, 30], [0, 2 + 12j, 15 + 20j, 29 + 13j, 30]
    cases = [
        ("(a) Four-bar", four, "1111"),
        ("(b) Four-bar with a diagonal bar", four, "1212"),
        ("(c) Five-bar", five, "11111"),
    ]
    for pen, (title, points, counts) in zip(pens, cases, strict=True):
        for start, end, colour in zip(points, points[1:], (ORANGE, BLUE, GREEN, PURPLE), strict=False):
            pen.bar(start, end, colour=colour)
        pen.pins(*points)
        pen.pivots(0, 30)
        for at, count in zip(points, counts, strict=True):
            pen.text(at, count, 14 * unit(at - (15 + 3j)) + 4j * (not at.imag), RED)
        pen.title(title)
    pens[1].bar(four[1], 30, colour=PURPLE)
    for pen in pens:
        pen.window(-6 - 5j, 36 + 25j)
    return figure


def special_counts() -> Figure:
    """A cam with a pointed follower, a cam with a roller, and three parallel cranks.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pointed, roller, parallel) = sheet(
        "A cam lifts a pointed follower that slides in a guide. A second cam lifts a follower through a "
        "roller. Three equal and parallel cranks carry one coupler.",
        1,
        3,
        size=(8.2, 3),
        width_ratios=(1, 1, 1.5),
    )
    for pen, foot in (pointed, 16j), (roller, 24j):
        pen.shape(cam_outline(0, 16, 10, 190), _PALE_ORANGE, layer=1)
        pen.pivots(0)
        pen.bar(foot + 3j * (pen is pointed), 66j, colour=BLUE)
        pen.ground(2.5 + 42j, 2.5 + 58j)
        pen.ground(-2.5 + 58j, -2.5 + 42j)
        pen.words(17, "cam", 16, ORANGE)
        pen.words(65j, "follower", 28, BLUE)
        pen.words(50j, "guide", -30)
    pointed.shape([16j, 2.5 + 23j, -2.5 + 23j], BLUE, BLUE)
    roller.disc(24j, 8, "#c5ebdd", layer=1)
    roller.pins(24j)
    roller.words(8 + 24j, "roller", 18, GREEN)
    throw = polar(36, 62)
    for at, colour in (0, ORANGE), (40, PURPLE), (80, GREEN):
        parallel.bar(at, at + throw, colour=colour)
        parallel.pivots(at)
        parallel.pins(at + throw)
    parallel.bar(throw, 80 + throw, colour=BLUE)
    parallel.words(40 + throw, "one rigid coupler", 14j, BLUE)
    for pen, title in (pointed, "(a) Cam and follower"), (roller, "(b) With a roller"):
        pen.title(title)
        pen.window(-36 - 22j, 40 + 70j)
    parallel.title("(c) Three parallel cranks")
    parallel.window(-10 - 22j, 104 + 70j)
    return figure


def five_dyads() -> Figure:
    """The five kinds of dyad, with each inner and outer pair labelled.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, pens = sheet(
        "The five dyads: RRR, RRP, RPR, PRP and RPP. Each has a blue link and a green link. The pair between "
        "the two is labelled inner. The two pairs that join them to grey links are labelled outer.",
        2,
        3,
        size=(8.4, 4.6),
    )
    rrr, rrp, rpr, prp, rpp, legend = pens
    top, slot = 10 + 15j, unit(-11 + 17j)
    for pen in rrr, rrp, prp:
        pen.bar(0, top, colour=BLUE)
        pen.bar(top, 20, colour=GREEN)
        pen.pins(top)
        pen.words(top, "inner R", 13j, RED)
    for pen in rrr, rrp, rpr:
        _outer_pin(pen, 0)
    for pen in rrr, rpr:
        _outer_pin(pen, 20)
    for pen in rrp, prp, rpp:
        _outer_slide(pen, 20, 1, GREEN)
    _outer_slide(prp, 0, polar(1, -25), BLUE)
    rpr.bar(20, 20 + 22 * slot, colour=GREEN)
    rpr.bar(0, 20 + 11 * slot, colour=BLUE)
    rpr.block(20 + 11 * slot, slot, BLUE)
    rpr.words(20 + 11 * slot, "inner P", 32 + 8j, RED)
    _outer_pin(rpp, 10j)
    rpp.bar(10j, 20 + 10j, colour=BLUE)
    rpp.bar(20, 20 + 18j, colour=GREEN)
    rpp.block(20 + 10j, 1j, BLUE)
    rpp.words(20 + 10j, "inner P", -28 + 17j, RED)
    for height, colour, words in (
        (15, BLUE, "first link"),
        (9, GREEN, "second link"),
        (3, GREY, "other links"),
    ):
        legend.bar(complex(-2, height), complex(4, height), colour=colour)
        legend.words(complex(4, height), words, 9, ha="left")
    for pen, kind in zip(pens, ("RRR", "RRP", "RPR", "PRP", "RPP", ""), strict=True):
        pen.title(kind)
        pen.window(-9 - 9j, 30 + 20j)
    return figure


def _outer_pin(pen: Pen, at: complex) -> None:
    pen.bar(at, at - 3 - 3j, colour=GREY)
    pen.pins(at)
    pen.words(at, "outer R", -27j)


def _outer_slide(pen: Pen, at: complex, along: complex, colour: str) -> None:
    pen.bar(at - 7 * along, at + 7 * along, colour=GREY)
    pen.block(at, along, colour)
    pen.words(at, "outer P", -27j)


def two_blades() -> Figure:
    """The drive of a wiper with two blades, whole and split into its driver and two dyads.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (whole, split) = sheet(
        "Above, the wiper's four-bar with a second coupler BC and a second rocker O3C. Below, the same "
        "mechanism taken apart into the crank, the dyad of links 2 and 3, and the dyad of links 4 and 5.",
        2,
        1,
        size=(7, 4.4),
    )
    now = pose(60)
    a, b, o2 = now.a, now.b, now.o2
    c, o3 = b + 130, o2 + 130
    links = [(0, a, ORANGE, 0), (a, b, BLUE, 1), (b, o2, GREEN, 1), (b, c, PURPLE, 2), (c, o3, SKY, 2)]
    for pen, gap in (whole, 0), (split, 45):
        for number, (start, end, colour, group) in enumerate(links, 1):
            shift = gap * (group - 1)
            pen.bar(start + shift, end + shift, colour=colour)
            pen.pins(start + shift, end + shift)
            pen.text((start + end) / 2 + shift, str(number), 10j * unit(end - start), colour)
        pen.pivots(-gap)
        for at, name, offset in (-gap, "$O_1$", -21), (o2, "$O_2$", 21), (o3 + gap, "$O_3$", 21):
            pen.text(at, name, offset)
        for at, name in {a - gap: "$A$", a: "$A$", b: "$B$", b + gap: "$B$", c + gap: "$C$"}.items():
            pen.text(at, name, 13j)
    whole.pivots(o2, o3)
    for x, words in (-35, "driver"), (75, "first dyad, RRR"), (240, "second dyad, RRR"):
        split.words(complex(x, -26), words)
    whole.window(-75 - 22j, 325 + 90j)
    split.window(-75 - 34j, 325 + 90j)
    return figure
