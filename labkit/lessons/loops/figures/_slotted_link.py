"""The shaper's slotted link: its loop, the two causes of the Coriolis acceleration, and its polygons."""

import math

from labkit._util.plane import polar
from labkit.lessons.loops.figures._pen import Pen, sheet, unit
from labkit.linkage import Motion, example
from labkit.views import Figure
from labkit.views.sketch import BLUE, GREEN, GREY, ORANGE, RED

_FAINT = "#c4c4c4"


def _motion() -> Motion:
    return example("shaper").motion(math.radians(30))


def slotted_link() -> Figure:
    """The crank, block and slotted link of the shaper, with the symbols of their loop.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (pen,) = sheet(
        "The shaper's crank OA, its block at A, and the slotted link, which turns about D, directly below O. "
        "The distance from D to A is s. The unit vector u0 points from D towards O, and u3 points along "
        "the slot, away from D.",
        size=(5, 4.8),
    )
    motion = _motion()
    a, b, d = (1000 * complex(*motion.point(name).position[0]) for name in "ABD")
    along = unit(b - d)
    pen.arc(0, abs(a), 0, 360, colour=ORANGE)
    pen.line(d + 130, d, 0, 75)
    pen.bar(0, a, colour=ORANGE)
    pen.bar(d, b, colour=GREEN)
    pen.block(a, along, BLUE)
    pen.pivots(d)
    pen.pivots(0, degrees=-90)
    pen.pins(a, b)
    pen.angle(0, 1, a, "", 24)
    pen.text(0, r"$\varphi_1$", 24 - 10j)
    pen.angle(d, 1, along, "", 22)
    pen.text(d, r"$\varphi_3$", 22 + 25j)
    pen.dimension(d, a, "$s$", -46)
    pen.text(0.55 * d, "$l_0$", -10)
    pen.text(a / 2, "$l_1$", -9 + 9j, ORANGE)
    pen.turning(0, 175, 115, 56)
    pen.text(0, r"$\omega_1$", -61 + 38j)
    pen.vector(d, d + 80j, r"$\mathbf{u}_0$", 13, RED, 0.8)
    pen.vector(b, b + 80 * along, r"$\mathbf{u}_3$", -12, RED, 0.8)
    pen.vector(b, b + 80j * along, r"$\mathbf{u}_3^{\perp}$", -13, RED, 0.8)
    for at, name, offset in (0, "$O$", -8 - 21j), (b, "$B$", 13 - 3j), (d, "$D$", -17):
        pen.text(at, name, offset)
    pen.text(a, r"$A\ (A_2,\ A_3)$", 14 + 6j, ha="left")
    pen.callout("crank 1", -10 + 150j, 0.7 * a)
    pen.callout("block 2", 250 + 150j, a + 22 * along)
    pen.callout("slotted link 3", -40 + 215j, a + 155 * along)
    pen.window(-180 - 390j, 330 + 345j)
    return figure


def coriolis_causes() -> Figure:
    """A block on a turning link at two instants, with the two changes that make the Coriolis acceleration.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (turned, grown) = sheet(
        "A block slides outwards on a link that turns counter-clockwise, shown at two instants. On the left, "
        "its sliding velocity changes direction. On the right, the velocity of the link's point under the "
        "block grows. Both changes are perpendicular to the link, and point the same way.",
        1,
        2,
        size=(8.4, 3.1),
    )
    later = polar(1, 20)
    for pen in turned, grown:
        for along, distance, colour in (1, 36, _FAINT), (later, 66, GREY):
            pen.line(0, 112 * along, colour=colour, dashed=False, width=2.5)
            pen.block(distance * along, along, colour)
        pen.pivots(0)
        pen.text(0, "$D$", -16)
        pen.turning(0, 40, 120, 20)
        pen.text(0, r"$\omega_3$", 30j)
        pen.words(112, "now", 6, ha="left")
        pen.words(112 * later, "later", 6 + 2j, ha="left")
    # One scale for all velocities, so that the two changes are drawn equal. The block slides from 36 to 66.
    sliding = 42
    change = sliding * math.radians(20)
    sideways = change * 36 / (66 - 36)
    turned.vector(36, 36 + sliding, r"$\dot{s}$", -11, BLUE, 0.7)
    block = 66 * later
    turned.vector(block, block + sliding * later, r"$\dot{s}$", 11, BLUE, 0.7)
    turned.line(block, block + sliding, colour=BLUE)
    turned.arrow(block + sliding, block + sliding * later, RED)
    turned.text(block + sliding, r"$\dot{s}\,\omega_3\,\Delta t$", 3 - 10j, RED)
    turned.angle(0, 1, later, "", 46)
    turned.callout(r"angle $\omega_3\,\Delta t$", 24 + 30j, polar(22, 12))
    grown.dimension(0, 36, "$s$", -26)
    grown.dimension(36, 66, r"$\dot{s}\,\Delta t$", -26)
    grown.arc(0, 66, 0, 20)
    grown.vector(36, 36 + sideways * 1j, r"$s\,\omega_3$", 17, GREEN, 1.05)
    same = block + sideways * 1j * later
    grown.vector(block, same, r"$s\,\omega_3$", -18, GREEN, 0.6)
    grown.vector(same, same + change * 1j * later, r"$\dot{s}\,\Delta t\,\omega_3$", -29, RED, 0.6)
    for pen, title in (
        (turned, "(a) The sliding velocity turns"),
        (grown, "(b) The block reaches a faster point"),
    ):
        pen.title(title)
        pen.window(-14 - 22j, 130 + 60j)
    return figure


def shaper_polygons() -> Figure:
    """The velocity polygon and the acceleration polygon of the shaper's block, at a crank angle of 30°.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    figure, (velocities, accelerations) = sheet(
        "Two polygons for the shaper. The velocity of the crank pin is the velocity of the slotted link's "
        "point A3 plus the sliding velocity. The pin's acceleration is the normal and tangential components "
        "of A3, plus the Coriolis acceleration, plus the sliding acceleration.",
        1,
        2,
        size=(8.4, 3.9),
        width_ratios=(1, 1.35),
    )
    motion = _motion()
    pin, slot, omega = motion.point("A"), motion.slide("slot"), motion.link("lever").omega[0]
    along = complex(*slot.direction[0])

    a2 = complex(*pin.velocity[0])
    a3 = a2 - slot.velocity[0] * along
    _pole(velocities, "$O_v$", -15 + 5j, "(a) Velocity polygon")
    velocities.vector(0, a2, r"$\mathbf{v}_{A_2}$", -17, ORANGE)
    velocities.vector(0, a3, r"$\mathbf{v}_{A_3}$", 12, GREEN)
    velocities.vector(a3, a2, r"$\mathbf{v}^{\mathrm{r}}$", 13, BLUE)
    velocities.text(a2, "$a_2$", 13 - 4j)
    velocities.text(a3, "$a_3$", 12 + 4j)
    velocities.scale(-0.08 - 0.72j, 0.2, "m/s")
    velocities.window(-0.12 - 0.78j, 0.68 + 0.1j)

    a2 = complex(*pin.acceleration[0])
    corner = a2 - slot.acceleration[0] * along
    a3, normal = corner - complex(*slot.coriolis[0]), -slot.travel[0] * omega**2 * along
    _pole(accelerations, "$O_a$", 10 + 9j, "(b) Acceleration polygon")
    accelerations.vector(0, a2, r"$\mathbf{a}_{A_2}$", 15, ORANGE, 0.6)
    accelerations.vector(0, normal, r"$\mathbf{a}_{A_3}^{\mathrm{n}}$", 18, GREEN)
    accelerations.vector(normal, a3, r"$\mathbf{a}_{A_3}^{\mathrm{t}}$", -14, GREEN, 0.65)
    accelerations.vector(a3, corner, r"$\mathbf{a}^{\mathrm{c}}$", -11, RED)
    accelerations.vector(corner, a2, r"$\mathbf{a}^{\mathrm{r}}$", -13, BLUE)
    accelerations.dots(a3)
    accelerations.text(a2, "$a_2$", -10 - 7j)
    accelerations.text(a3, "$a_3$", -2 - 12j)
    accelerations.scale(-1.6 - 3.2j, 1, "m/s²")
    accelerations.window(-5.7 - 3.7j, 0.9 + 1.67j)
    return figure


def _pole(pen: Pen, name: str, offset: complex, title: str) -> None:
    pen.pins(0)
    pen.text(0, name, offset)
    pen.title(title)
