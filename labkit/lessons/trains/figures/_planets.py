"""The simple planetary train, seen along its axis. Drawings are in millimetres."""

import numpy as np

from labkit.gears import PlanetaryTrain
from labkit.lessons.trains.figures._edge_views import simple
from labkit.lessons.trains.figures._marks import call_out, disc, turning, write
from labkit.views import Figure, sketch
from labkit.views._marks import sheet
from labkit.views._trains import COLOURS, TINTS, train_shapes
from labkit.views.shapes import PAPER, Circle, Line, Polygon
from labkit.views.sketch import RED

_TEETH = (18, 27, 72)


def planetary() -> Figure:
    """A planetary train with its parts named, from the front and from the side.

    Returns
    -------
    Figure
        The two views.
    """
    fig, (front, side) = sheet(
        "Left: a sun in the middle meshes with three planets, which mesh with a ring round them. A carrier "
        "joins the planets' pins. Right: the upper half of the same train from the side, with the ring held.",
        "From the front",
        "From the side: the upper half",
        height=4.2,
        width_ratios=(1.7, 1),
    )
    train = PlanetaryTrain(0.002, _TEETH)
    sketch.add(front, train_shapes(train, train.ratio * np.pi / 2))
    for text, part, place in (
        ("sun, 1", (-10, 5), (-102, 22)),
        ("planet, 2", (12, 54), (72, 76)),
        ("ring, 3", (-55, 55), (-80, 76)),
        ("carrier", (26, -15), (102, 5)),
    ):
        call_out(front, text, part, place)
    simple(side)
    call_out(side, "sun's\nshaft", (-15, 0), (-24, 16))
    call_out(side, "planet's pin", (10, 45), (32, 60))
    return fig


def two_views() -> Figure:
    """The train's motion with its ring held, seen from the frame and from the carrier.

    Returns
    -------
    Figure
        The two views, with each member's angular velocity.
    """
    fig, axes = sheet(
        "Left: seen from the frame, the ring is at rest, the sun and the carrier turn counter-clockwise, and "
        "the planet turns clockwise. Right: seen from the carrier, the planet's pin is at rest, the sun "
        "turns counter-clockwise, and the planet and the ring turn clockwise.",
        "Seen from the frame",
        "Seen from the carrier",
        height=4.5,
    )
    carrier = r"\omega_{\mathrm{carrier}}"
    for ax, less in zip(axes, ("", f" - {carrier}"), strict=True):
        disc(ax, (0, 0), 78, TINTS["ring"], 0)
        disc(ax, (0, 0), 72, PAPER, 0.5)
        disc(ax, (0, 0), 18, TINTS["sun"])
        disc(ax, (0, 45), 27, TINTS["planet"])
        sketch.bar(ax, (0, 0), (0, 45), colour=COLOURS["carrier"])
        sketch.pin(ax, (0, 0))
        sketch.pin(ax, (0, 45))
        turning(ax, (0, 0), 24, 1, 270)
        write(ax, (0, -33), rf"$\omega_1{less}$")
        turning(ax, (0, 45), 9, -1, 90, half=70)
        call_out(ax, rf"$\omega_2{less}$", (17, 41), (45, 16))
        write(ax, (0, -93), rf"$\omega_3{less}$" if less else r"$\omega_3 = 0$")
        ax.update_datalim([(0, -99)])
    turning(axes[0], (0, 0), 45, 1, 117, COLOURS["carrier"], half=25)
    write(axes[0], (-46, 19), f"${carrier}$", COLOURS["carrier"])
    turning(axes[1], (0, 0), 84, -1, 270, half=16)
    call_out(axes[1], "at rest", (0, 30), (-46, 16))
    return fig


def free_bodies() -> Figure:
    """The tangential forces on the sun, a planet, the carrier and the ring, and the torques from outside.

    Returns
    -------
    Figure
        Four free-body diagrams.
    """
    fig, (sun, planet, carrier, ring) = sheet(
        "Four free bodies. The planet is pushed to the left by the sun at C and by the ring at D, and to the "
        "right by its pin A with twice that force. The sun, the carrier and the ring feel the opposite "
        "forces, and each has a torque from outside, drawn counter-clockwise.",
        "Sun",
        "Planet",
        "Carrier",
        "Ring",
        height=3.3,
    )
    disc(sun, (0, 0), 18, TINTS["sun"])
    disc(planet, (0, 45), 27, TINTS["planet"])
    sketch.bar(carrier, (0, 0), (0, 45), colour=COLOURS["carrier"])
    arc = 75 * np.exp(1j * np.radians(np.linspace(62, 118)))
    sketch.add(ring, [Line(np.c_[arc.real, arc.imag], 9, colour=TINTS["ring"])])
    for ax, name, height, force in (
        (sun, "C", 18, 1),
        (planet, "C", 18, -1),
        (planet, "D", 72, -1),
        (planet, "A", 45, 2),
        (carrier, "A", 45, -2),
        (ring, "D", 72, 1),
    ):
        sketch.dot(ax, (0, height))
        sketch.arrow(ax, (0, height), (19 * force, height))
        write(ax, (-6 * np.sign(force), height + (-7 if height == 18 and force < 0 else 8)), f"${name}$")
        place = (17 * force, height + (-8 if ax is ring or (height == 18 and force < 0) else 7))
        write(ax, place, rf"${'2' * (abs(force) == 2)}R^{{\mathrm{{t}}}}$", RED)
    for ax, torque, height, arm in (
        (sun, "M_1", 18, "r_1"),
        (carrier, r"M_{\mathrm{carrier}}", 45, "r_1 + r_2"),
        (ring, "M_3", 72, "r_3"),
    ):
        sketch.pin(ax, (0, 0))
        sketch.line(ax, (0, 0), (0, height))
        write(ax, (17 if ax is carrier else 7, height / 2), f"${arm}$")
        write(ax, (-7, 0), "$O$")
        turning(ax, (0, 0), 23, 1, 270, RED)
        write(ax, (0, -31), f"${torque}$", RED)
    sketch.line(planet, (0, 18), (0, 72))
    for height in 31, 59:
        write(planet, (7, height), "$r_2$")
    for ax in fig.axes:
        ax.set(xlim=(-44, 44), ylim=(-38, 88))
    return fig


def conditions() -> Figure:
    """The triangle of the neighbour condition, and four planets that break the assembly condition.

    Returns
    -------
    Figure
        The two drawings.
    """
    fig, (room, whole, close) = sheet(
        "Left: the centres of two neighbouring planets and the main axis form an isosceles triangle. Middle: "
        "the train of 18, 27 and 72 teeth with four planets. Right: a close view of its top planet, whose "
        "teeth lie on the ring's teeth.",
        "Two neighbouring planets",
        "Four planets: 18, 27 and 72 teeth",
        "Inside the red box",
        height=3.3,
        width_ratios=(1.35, 1.1, 0.75),
    )
    disc(room, (0, 0), 18, TINTS["sun"])
    x, y = 45 * np.sin(np.pi / 3), 45 * np.cos(np.pi / 3)
    for side in (-1, 1):
        disc(room, (side * x, y), 27, TINTS["planet"])
        sketch.add(room, [Circle((side * x, y), 29.5, width=0.9, dashed=True)])
        sketch.line(room, (0, y), (side * x, y), (0, 0), colour=sketch.INK, dashed=False)
        sketch.pin(room, (side * x, y))
        write(room, (side * (x + 3), y + 8), "$A_1$" if side > 0 else "$A_2$")
    sketch.line(room, (0, 0), (0, y + 22), colour=RED)
    sketch.pin(room, (0, 0))
    sketch.angle(room, (0, 0), np.pi / 6, np.pi / 2, radius=17)
    write(room, (-5, -8), "$O$")
    call_out(room, r"$\pi/n_{\mathrm{p}}$", (3, 6), (36, -24))
    call_out(room, "$r_1 + r_2$", (-0.7 * x, 0.7 * y), (-42, -24))
    call_out(room, "tip circle", (-x + 20.9, y + 20.9), (0, 62))
    drawn = train_shapes(PlanetaryTrain(0.002, _TEETH, 4), 0.0)
    sketch.add(whole, drawn)
    sketch.add(close, drawn)
    ring = next(shape for shape in drawn if isinstance(shape, Polygon) and shape.fill == PAPER)
    sketch.add(close, [Polygon(ring.points, None, 1.6, colour=RED, layer=3)])  # the planet hides its teeth
    whole.plot([-14, 14, 14, -14, -14], [58, 58, 83, 83, 58], color=RED, zorder=8)
    for artist in [*close.patches, *close.lines, *close.collections]:
        artist.set_clip_on(True)
        artist.set_clip_box(close.bbox)
    close.set(xlim=(-14, 14), ylim=(58, 83))
    return fig
