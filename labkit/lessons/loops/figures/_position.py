"""The four-bar's loop, its two configurations, Grashof's condition, the transmission angle and the swing."""

import cmath
import math

from labkit.lessons.loops.figures._four_bar import pose
from labkit.lessons.loops.figures._pen import sheet, unit
from labkit.views import Figure
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, RED

_FAINT = "#c4c4c4"


def vector_loop() -> Figure:
    """The wiper's links as vectors, with their angles and the rocker's two unit vectors.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The four-bar as a loop of vectors. The crank and the coupler lead from O1 to B, and so do the frame "
        "and the rocker. Each angle is measured from the x axis. At B, u3 points along the rocker, and u3 "
        "perpendicular is 90 degrees counter-clockwise from it.",
        size=(6.4, 3.8),
    )
    now = pose(60)
    sides = [
        (0, now.o2, GREY, -12),
        (0, now.a, ORANGE, 19),
        (now.a, now.b, BLUE, 14),
        (now.o2, now.b, GREEN, 19),
    ]
    for number, (start, end, colour, side) in enumerate(sides):
        pen.vector(start, end, rf"$l_{number}\mathbf{{u}}_{number}$", side, colour)
        if number:
            pen.angle(start, 1, end - start, rf"$\varphi_{number}$", 66 if number == 2 else 26)
    pen.line(now.a, now.a + 42)
    pen.line(now.o2, now.o2 + 30)
    for end, name in (20, "$x$"), (20j, "$y$"):
        pen.arrow(-10 + 62j, -10 + 62j + end, INK, 0.7)
        pen.text(-10 + 62j + end, name, 8 * unit(end))
    pen.vector(now.b, now.b + 22 * now.u3, r"$\mathbf{u}_3$", -12, RED, 0.8)
    pen.vector(now.b, now.b + 22j * now.u3, r"$\mathbf{u}_3^{\perp}$", -13, RED, 0.9)
    pen.pins(0, now.a, now.b, now.o2)
    now.name(pen, o1=-11 - 10j, a=-5 + 12j, b=12, o2=6 - 14j)
    pen.window(-14 - 12j, 166 + 96j)
    return figure


def configurations() -> Figure:
    """The triangle that gives the rocker's angle, in the open and in the crossed configuration.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, pens = sheet(
        "The four-bar twice, at the same crank angle. Arcs about A and O2 cross on each side of the diagonal "
        "d. In the open configuration B is above the diagonal, and in the crossed one it is below. The "
        "diagonal's direction is phi d, the rocker's is phi 3, and the angle between them is psi d.",
        1,
        2,
        size=(8.4, 3.9),
    )
    for pen, side, name in zip(pens, (1, -1), ("open", "crossed"), strict=True):
        now = pose(60, side=side)
        diagonal = now.a - now.o2
        for centre in now.a, now.o2:
            radius, middle = abs(now.b - centre), math.degrees(cmath.phase(now.b - centre))
            pen.arc(centre, radius, middle - 1100 / radius, middle + 1100 / radius)
        now.draw(pen)
        pen.line(now.a, now.o2, colour=RED, dashed=False, width=1.4)
        pen.line(0, now.o2 + 36)
        pen.text(60, "$l_0$", 9j)
        pen.text(now.a / 2, "$l_1$", 11j * unit(now.a), ORANGE)
        pen.angle(0, 1, now.a, r"$\varphi_1$", 20)
        pen.text(now.a - 0.33 * diagonal, "$d$", 4 + 10j, RED)
        pen.text((now.a + now.b) / 2, "$l_2$", side * 12j * now.u2, BLUE)
        pen.text(now.o2 + 40 * now.u3, "$l_3$", -side * 11j * now.u3, GREEN)
        start, end = (now.u3, diagonal)[::side]
        part, whole = (r"$\varphi_3$", r"$\varphi_d$")[::side]
        # The two outer arcs add up to the inner one.
        pen.angle(now.o2, 1, start, part, 46)
        pen.angle(now.o2, start, end, r"$\psi_d$", 46, RED)
        pen.angle(now.o2, 1, end, "", 27)
        pen.text(now.o2, whole, 29 + 22j)
        pen.text(now.b, rf"$B_{{\mathrm{{{name}}}}}$", 25 + 13j if side > 0 else -44 + 1j)
        pen.text(0, "$O_1$", -20)
        pen.text(now.a, "$A$", -8 + 11j)
        pen.text(now.o2, "$O_2$", 25 - 11j)
        pen.title(f"({'ab'[side < 0]}) The {name} configuration")
        pen.window(-20 - 72j, 160 + 92j)
    return figure


def inversions() -> Figure:
    """One Grashof chain with three different links as its frame, and the paths of its moving pins.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, pens = sheet(
        "Three four-bars made of the same four links, with the paths of their pins. In the crank-rocker one "
        "path is a full circle, in the double-crank both are, and in the double-rocker neither is.",
        1,
        3,
        size=(8.4, 3.2),
    )
    cases = [
        ("(a) Crank-rocker:\nthe crank is shortest", (0.12, 0.04, 0.11, 0.07), 75, -100 - 125j),
        ("(b) Double-crank:\nthe frame is shortest", (0.04, 0.12, 0.07, 0.11), 95, -128 - 125j),
        ("(c) Double-rocker:\nthe coupler is shortest", (0.07, 0.11, 0.04, 0.12), 75, -105 - 125j),
    ]
    colours = {120: GREY, 40: ORANGE, 110: BLUE, 70: GREEN}
    for pen, (title, lengths, degrees, corner) in zip(pens, cases, strict=True):
        now = pose(degrees, lengths)
        l0, l1, l2, l3 = (round(1000 * length) for length in lengths)
        pen.arc(0, l1, *_reach(l0, l1, l2, l3), colour=colours[l1])
        pen.arc(now.o2, l3, *(180 - angle for angle in _reach(l0, l3, l2, l1)), colour=colours[l3])
        for length, start, end in (l1, 0, now.a), (l2, now.a, now.b), (l3, now.b, now.o2), (l0, now.o2, 0):
            pen.bar(start, end, colour=colours[length])
            # The shortest frame has no room between its pivots, and three digits need more room than two.
            side = 26 if length == l0 == 40 else 15 if length > 100 else 11
            pen.words((start + end) / 2, str(length), side * 1j * unit(end - start), colours[length])
        pen.pivots(0, now.o2)
        pen.pins(now.a, now.b)
        pen.title(title)
        pen.window(corner, corner + 284 + 270j)
    return figure


def _reach(frame: float, link: float, coupler: float, other: float) -> list[float]:
    """The least and the greatest angle between a pivoted link and the frame, in degrees."""
    cosines = [
        (frame**2 + link**2 - span**2) / (2 * frame * link) for span in (coupler - other, coupler + other)
    ]
    if cosines[0] >= 1 and cosines[1] <= -1:
        return [0, 360]
    return [math.degrees(math.acos(cosine)) for cosine in cosines]


def transmission() -> Figure:
    """The coupler's force on the rocker, and the two positions in which the transmission angle is worst.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (near, far) = sheet(
        "The four-bar with its crank at 0 degrees, where the diagonal is shortest, and at 180 degrees, where "
        "it is longest. Gamma is the acute angle between coupler and rocker. The coupler's force F is split "
        "into F sine gamma, perpendicular to the rocker, and F cosine gamma, along it. The moment M3 "
        "resists the turning of the rocker.",
        1,
        2,
        size=(8.4, 3.4),
    )
    for pen, degrees, length in (near, 0, "$d = l_0 - l_1$"), (far, 180, "$d = l_0 + l_1$"):
        now = pose(degrees)
        now.draw(pen)
        now.name(pen, o1=-20 if pen is near else 14 + 8j, a=-5 + 12j, b=-13 + 4j if pen is near else -3 + 14j)
        pen.dimension(now.a, now.o2, length, -28)
        pen.text((now.a + now.b) / 2, "$l_2$", 11j * now.u2, BLUE)
        pen.text(now.o2 + (42 if pen is near else 28) * now.u3, "$l_3$", -11j * now.u3, GREEN)
        pen.title(rf"({'ab'[pen is far]}) $\varphi_1$ = {degrees}°")
    now = pose(0)
    near.angle(now.b, -now.u2, -now.u3, r"$\gamma$", 28)
    force = 52 * now.u2
    along = (force / now.u3).real * now.u3
    near.vector(now.b, now.b + force, "$F$", 0, RED, 1.13)
    near.vector(now.b, now.b + along, r"$F\cos\gamma$", 25, RED, 0.7)
    near.vector(now.b, now.b + force - along, r"$F\sin\gamma$", -13, RED, 0.75)
    near.line(now.b + along, now.b + force, now.b + force - along)
    near.turning(now.o2, 45, 125, 28)
    near.text(now.o2, "$M_3$", 32 + 24j)
    now = pose(180)
    far.line(now.b, now.b + 45 * now.u2)
    far.angle(now.b, -now.u3, now.u2, r"$\gamma$", 26)
    far.angle(now.b, -now.u2, -now.u3, "", 16, RED)
    far.text(now.b, r"$\angle ABO_2$", -5 - 29j, RED)
    near.window(-25 - 35j, 185 + 116j)
    far.window(-55 - 35j, 155 + 116j)
    return figure


def extreme_positions() -> Figure:
    """The wiper's two extreme positions, and those of a crank-rocker whose strokes take equal times.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (wiper, centred) = sheet(
        "Two crank-rockers in their extreme positions, B prime with crank and coupler folded and B double "
        "prime with them stretched out. Alpha is the rocker's swing. In the second, O1 and both positions of "
        "B lie on one line, and O2D is the perpendicular to that line.",
        1,
        2,
        size=(8.4, 3.3),
    )
    for pen, lengths in (wiper, (120, 40, 110, 70)), (centred, (120, 40, math.sqrt(9600), 80)):
        l0, l1, l2, l3 = lengths
        ends = []
        for reach, primes, colour in (l2 - l1, "'", _FAINT), (l2 + l1, "''", ""):
            along = cmath.rect(1, math.acos((l0**2 + reach**2 - l3**2) / (2 * l0 * reach)))
            a, b = (reach - l2) * along, reach * along
            pen.bar(a, b, colour=colour or BLUE)
            pen.bar(0, a, colour=colour or ORANGE)
            pen.bar(l0, b, colour=colour or GREEN)
            pen.pins(a, b)
            pen.text(a, f"$A{primes}$", -11 - 8j if colour else 1 + 17j)
            pen.text(b, f"$B{primes}$", -4 + 13j)
            ends.append(b)
        folded, stretched = ends
        pen.arc(0, l1, 0, 360)
        pen.line(0, l0)
        pen.pivots(0, l0)
        pen.text(0, "$O_1$", -15 + 9j)
        pen.text(l0, "$O_2$", 22)
        pen.text(0.6 * l0, "$l_0$", -10j)
        pen.text((l0 + stretched) / 2, "$l_3$", 11, GREEN)
        if pen is wiper:
            pen.angle(l0, stretched - l0, folded - l0, r"$\alpha$", 44)
            pen.angle(l0, stretched - l0, -1, "", 19, RED)
            pen.text(l0, r"$\psi$", -12 + 27j, RED)
            pen.text(a / 2, "$l_1$", 13j * along, ORANGE)
            pen.text((a + b) / 2, "$l_2$", -11j * along, BLUE)
        pen.window(-48 - 45j, 150 + 100j)
    middle = (folded + stretched) / 2
    centred.line(120, middle, colour=RED, dashed=False, width=1.2)
    centred.right_angle(middle, 120 - middle, 7)
    centred.angle(120, stretched - 120, folded - 120, "", 32)
    centred.text(120, r"$\alpha$", 41 * unit(3 * folded + stretched - 480))
    centred.angle(120, stretched - 120, middle - 120, r"$\alpha/2$", 66, RED)
    centred.text((middle + stretched) / 2, "$l_1$", 11j * along)
    centred.dots(middle)
    centred.text(middle, "$D$", -5 + 11j)
    wiper.title("(a) The wiper")
    centred.title("(b) A centred crank-rocker")
    return figure
