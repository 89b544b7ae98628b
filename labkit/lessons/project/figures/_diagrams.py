"""The kinematic diagrams of lesson 07."""

import numpy as np

from labkit import views
from labkit.linkage import Mechanism
from labkit.views import Figure, shapes, sketch
from labkit.views._draw import positions
from labkit.views._dynamics import label_axes

from ._solids import GREENISH, STEEL, box, name, solid, write

_SHOWN = np.radians(110)


def press_and_load(machine: Mechanism) -> Figure:
    """The press with its links numbered, beside the billet's force against the ram's travel.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with the parameters `force`, N, and `depth`, mm.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (left, right) = views.figure(
        "On the left is the kinematic diagram of the press, with crank 1, coupler 2, rocker 3, rod 4 and "
        "ram 5, and with the crank angle marked. On the right, the billet's force rises over the first "
        "quarter of the working travel, and then stays level. The shaded area under it is the work.",
        1,
        2,
        size=(8.4, 3.9),
    )
    phi = np.radians(125)
    names = {"O1": "$O_1$", "O2": "$O_2$", "A": "$A$", "B": "$B$", "C": "$C$"}
    views.draw(machine, phi, ax=left, axes=False, labels=names)
    at = positions(machine, phi)
    for text, ends, offset in (
        ("1 crank", ("O1", "A"), (-30, -6)),
        ("2 coupler", ("A", "A", "A", "B"), (36, -6)),
        ("3 rocker", ("O2", "B"), (28, 12)),
        ("4 rod", ("B", "C"), (-20, 12)),
        ("5 ram", ("C",), (-8, -26)),
    ):
        sketch.label(left, np.mean([at[end] for end in ends], axis=0), text, offset=offset, fontsize=10)
    sketch.line(left, at["O1"], at["O1"] + (50, 0))
    sketch.label(left, at["O1"] + (50, 0), "$x$", offset=(6, -5))
    sketch.angle(left, at["O1"], 0, phi, r"$\varphi$", radius=17)
    sketch.angle(left, at["O1"], 0.1, 0.9, r"$\omega$", radius=46)
    force, depth = machine.parameters["force"] / 1000, machine.parameters["depth"]
    travel, forces = [0, depth / 4, depth, depth], [0, force, force, 0]
    right.plot(travel, forces, color=sketch.BLUE, lw=1.6)
    right.fill_between(travel, forces, color=sketch.ORANGE, alpha=0.3, lw=0)
    write(right, (0.58 * depth, force / 2), "area = work $U$")
    sketch.dimension(right, (0, force), (depth, force), r"$s_{\mathrm{work}}$", offset=14)
    sketch.label(right, (depth, force), r"$F_{\mathrm{billet}}$", sketch.BLUE, offset=(19, 0))
    right.set(xlim=(0, 1.22 * depth), ylim=(0, 1.25 * force))
    label_axes(right, "Travel of the punch into the billet, mm", "Force of the billet, kN")
    return fig


def equivalent_wheel(machine: Mechanism) -> Figure:
    """The press, beside the one wheel that has the same kinetic energy and takes the same power.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with its masses and its load.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "On the left is the press, with the crank's angular velocity, the billet's force, and the coupler's "
        "mass, moment of inertia and velocities. On the right is one wheel with the equivalent inertia. It "
        "turns with the crank, under the motor's torque and the equivalent torque."
    )
    link = r"$\mathbf{v}_{S_2}$", r"$\omega_2$", r"$\mathbf{F}_5$"
    fig = _beside_wheel(machine, alt, *link, r"$I_{\mathrm{e}}$", r"$T_{\mathrm{m}}$", r"$M_{\mathrm{e}}$")
    ax, at = fig.axes[0], positions(machine, _SHOWN)
    centre = (at["A"] + at["B"]) / 2
    sketch.label(ax, centre, "$S_2$", offset=(-7, 13))
    sketch.label(ax, (9 * at["A"] + at["B"]) / 10, "$m_2$, $I_2$", sketch.BLUE, offset=(-25, 0))
    sketch.arrow(ax, centre, centre - (0, 60))
    sketch.label(ax, centre - (0, 60), "$m_2 g$", sketch.RED, offset=(17, 2))
    return fig


def reduction(machine: Mechanism) -> Figure:
    """The press, beside the one wheel that has the same kinetic energy and power.

    It has the symbols that stored notebooks use: J, M and T. `equivalent_wheel` has the present ones.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with its masses and its load.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "On the left is the press, with the crank's speed ω, the coupler's speeds v and ω, and the billet's "
        "force F. On the right is one wheel with the moment of inertia J, turning at ω under the motor's "
        "torque T and the reduced moment M."
    )
    link = "$v_i$", r"$\omega_i$, $m_i$, $I_i$", "$F$"
    return _beside_wheel(machine, alt, *link, r"$J(\varphi)$", "$T$", r"$M(\varphi)$")


def _beside_wheel(
    machine: Mechanism, alt: str, velocity: str, turning: str, force: str, wheel: str, motor: str, loads: str
) -> Figure:
    fig, ax = views.figure(alt, size=(9, 4.4))
    motion = machine.motion(_SHOWN)
    views.draw(machine, _SHOWN, ax=ax, axes=False, labels=False)
    pivot, a, b, c = (1000 * motion.point(pin).position[0] for pin in ("O1", "A", "B", "C"))
    centre = (a + b) / 2
    heading = motion.point("A").velocity[0] + motion.point("B").velocity[0]
    sketch.dot(ax, centre)
    tip = centre + 42 * heading / np.hypot(*heading)
    sketch.arrow(ax, centre, tip, colour=sketch.BLUE)
    sketch.label(ax, tip, velocity, sketch.BLUE, offset=(-3, 15))
    sketch.angle(ax, centre, -0.9, 0.7, turning, radius=17)
    sketch.angle(ax, pivot, -0.4, 1.9, r"$\omega$", radius=19)
    sketch.arrow(ax, c - (95, 0), c - (18, 0))
    sketch.label(ax, c - (70, 0), force, sketch.RED, offset=(0, 10))
    hub = np.array([260, -20])
    sketch.label(ax, (70, hub[1]), "=", offset=(0, 0), fontsize=24)
    sketch.add(ax, [shapes.Circle(hub, 70, fill=sketch.LIGHT, layer=0)])
    sketch.pivot(ax, hub)
    sketch.label(ax, hub + (0, -50), wheel, offset=(0, 0))
    sketch.angle(ax, hub, 0.4, 2.7, r"$\omega$", radius=17)
    sketch.angle(ax, hub, -0.6, 0.7, motor, radius=64, colour=sketch.BLUE)
    sketch.angle(ax, hub, 1.1, 2.3, loads, radius=64, colour=sketch.RED)
    sketch.add(ax, [shapes.Circle(hub, 115, opacity=0)])  # room for the arcs, which are sized on paper
    return fig


def scotch_yoke() -> Figure:
    """A Scotch yoke that moves the plunger of a pump up and down.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A crank of length l1 turns about O, and is at the angle phi from the horizontal. Its pin A runs in "
        "a horizontal slot, at the height y above O. The slot is part of a plunger, which rises into a "
        "cylinder full of water.",
        size=(6, 3.2),
    )
    sketch.paper(ax)
    phi, pivot = np.radians(45), np.zeros(2)
    pin = 70 * np.array([np.cos(phi), np.sin(phi)])
    y = pin[1]
    solid(ax, box(-24, 95, 24, 175), STEEL, 0.2)
    solid(ax, box(-13, 120, 13, 175), "#b9dcf2", 0.3)
    yoke = [(-92, y - 14), (92, y - 14), (92, y + 14), (13, y + 14), (13, 135), (-13, 135), (-13, y + 14)]
    solid(ax, [*yoke, (-92, y + 14)], GREENISH, 0.4)
    solid(ax, box(-82, y - 5, 82, y + 5), shapes.PAPER, 0.5)
    sketch.line(ax, pivot, (125, 0))
    sketch.line(ax, pin, (125, y))
    sketch.bar(ax, pivot, pin, colour=sketch.ORANGE)
    sketch.pivot(ax, pivot)
    sketch.pin(ax, pin)
    sketch.angle(ax, pivot, 0, phi, r"$\varphi$", radius=30)
    sketch.dimension(ax, (115, 0), (115, y), "$y$", offset=0)
    sketch.label(ax, pivot, "$O$", offset=(-14, 2))
    sketch.label(ax, pin + (0, 14), "$A$", offset=(0, 9))
    sketch.label(ax, 0.35 * pin, "$l_1$", sketch.ORANGE, offset=(-9, 7))
    for text, part, place in (
        ("water", (0, 155), (-75, 160)),
        ("cylinder", (19, 140), (80, 150)),
        ("plunger", (0, 80), (-75, 105)),
        ("slot", (-55, y), (-60, 12)),
        ("yoke", (-87, y + 9), (-115, 82)),
    ):
        name(ax, text, part, place)
    return fig


def two_stages() -> Figure:
    """A crank-rocker that drives a slotted arm through a larger swing, in both extreme positions.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "A crank-rocker in its two extreme positions, B prime and B double prime, which lie on one straight "
        "line with the crank's pivot O1. The rocker swings about O2, so B moves on an arc above that line. "
        "A block at B slides in an arm that is pivoted at Q, between O2 and that line, so the arm swings "
        "through a larger angle than the rocker.",
        size=(7.6, 4.2),
    )
    sketch.paper(ax)
    crank, o1, o2, q = 55, np.array([-210, 0]), np.array([0, -150]), np.array([0, -48])
    sketch.add(ax, [shapes.Circle(o1, crank, width=0.8, dashed=True, colour=sketch.GREY)])
    sketch.line(ax, o1 - (crank + 20, 0), (crank + 45, 0))
    rocker, swing = np.hypot(crank, o2[1]), np.arctan2(crank, -o2[1])
    sketch.line(ax, *shapes.arc(o2, rocker, np.pi / 2 - swing, np.pi / 2 + swing), colour=sketch.GREEN)
    sketch.label(ax, o2 + (0, rocker), "path of $B$", sketch.GREEN, offset=(0, 9))
    for side, prime in ((-1, "'"), (1, "''")):
        a, b = o1 + (side * crank, 0), np.array([side * crank, 0])
        heading = np.arctan2(*(b - q)[::-1])
        # The folded coupler lies on the crank, so it is drawn only from the crank's pivot onwards.
        bars = [(o1, a, sketch.ORANGE), (a if side > 0 else o1, b, sketch.BLUE), (o2, b, sketch.GREEN)]
        for start, end, colour in (*bars, (q, q + 1.55 * (b - q), sketch.PURPLE)):
            width, opacity = (2.6, 1) if side > 0 else (1.6, 0.5)
            sketch.add(
                ax, [shapes.Line([start, end], width, colour=colour, opacity=opacity, layer=2 + side / 2)]
            )
        sketch.slider(ax, b, heading, sketch.INK if side > 0 else sketch.GREY)
        for letter, at, offset in (("A", a, (11 * side, 12)), ("B", b, (-14 * side, 20))):
            sketch.pin(ax, at)
            sketch.label(ax, at, f"${letter}{prime}$", offset=offset)
    for letter, at, offset in (("O_1", o1, (0, 13)), ("O_2", o2, (20, 0)), ("Q", q, (18, -6))):
        sketch.pivot(ax, at)
        sketch.label(ax, at, f"${letter}$", offset=offset)
    name(ax, "agitator's swing", q + (-7, 19), (-115, -50))
    name(ax, "rocker's swing", o2 + (-4, 36), (-90, -115))
    for pivot, radius in ((q, 22), (o2, 42)):
        half = np.arctan2(crank, -pivot[1])
        for side in (-1, 1):
            sketch.angle(ax, pivot, np.pi / 2 - side * half, np.pi / 2 + side * half, radius=radius)
    sketch.label(ax, o1 + (crank / 2, 0), "$l_1$", sketch.ORANGE, offset=(2, -11))
    name(ax, "crank", o1 + (0.6 * crank, 0), o1 + (crank + 22, -28))
    end, along_rocker = np.array([crank, 0]), np.arctan2(o2[1], -crank) + 2 * np.pi
    sketch.angle(ax, end, np.pi, along_rocker, radius=30)
    name(ax, "transmission\nangle", end + (-15, -23), (115, -42))
    name(ax, "block", (-crank - 7, 5), (-105, 35))
    pins = np.array([o1 + (crank, 0), end])
    for at in pins:
        sketch.line(ax, at, at + (0, 55))
    left, right = pins + (0, 55)
    sketch.dimension(ax, left, right, "coupler, $l_2$", offset=4, colour=sketch.BLUE)
    sketch.label(ax, (crank / 2, -75), "rocker, $l_3$", sketch.GREEN, offset=(34, -8))
    sketch.label(ax, q + 1.55 * ((crank, 0) - q), "agitator's\nslotted arm", sketch.PURPLE, offset=(38, 8))
    return fig
