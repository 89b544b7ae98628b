"""The inertia loads, the free-body diagram of each link, and the group's force polygon."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from labkit import views
from labkit.linkage import Forces, Load
from labkit.machines.compensator import Compensator
from labkit.views import Figure, shapes, sketch
from labkit.views.sketch import BLUE, GREY, ORANGE, PURPLE, RED

from ._charts import spring_and_warp
from ._diagrams import write

_X, _Y = np.eye(2)


class _Panel:
    """A free body drawn with symbols and positive arrows; or, if `solved`, with sizes and true directions."""

    def __init__(self, ax: Axes, solved: bool) -> None:
        self.ax, self.solved = ax, solved

    def force(
        self, ends: ArrayLike, name: str, value: float, colour: str, offset: tuple[float, float]
    ) -> None:
        """An arrow between `ends`, which are in the positive order. `offset` places its label."""
        start, end = np.asarray(ends, dtype=float)[:: -1 if self.solved and value < 0 else 1]
        sketch.arrow(self.ax, start, end, colour=colour)
        text = f"{abs(value):.1f} N" if self.solved else f"${name}$"
        sketch.label(self.ax, (start + end) / 2, text, colour, offset, fontsize=10.5 if self.solved else 13)

    def torque(self, at: ArrayLike, arc: tuple[float, float], name: str, value: float, colour: str) -> None:
        start, end = np.radians(arc)[:: -1 if self.solved and value < 0 else 1]
        sketch.angle(self.ax, at, start, end, radius=21, colour=colour)
        middle = (start + end) / 2
        offset = np.array([np.cos(middle), np.sin(middle)]) * ((64, 40) if self.solved else (36, 34))
        text = f"{abs(value):.{3 if abs(value) < 1 else 2}f} N·m" if self.solved else f"${name}$"
        sketch.label(self.ax, at, text, colour, tuple(offset), fontsize=10.5 if self.solved else 13)

    def pin(self, at: ArrayLike, name: str, offset: tuple[float, float]) -> None:
        sketch.pin(self.ax, at)
        write(self.ax, at, f"${name}$", offset)


def _panels(axes: np.ndarray, phi: float) -> Iterator[_Panel]:
    titles = (
        "(a) Every arrow in its positive direction",
        f"(b) The true directions at φ = {np.degrees(phi):.0f}°",
    )
    for ax, title, solved in zip(axes, titles, (False, True), strict=True):
        sketch.paper(ax)
        ax.set_title(title, fontsize=11)
        yield _Panel(ax, solved)


def _inertia(forces: Forces, link: str) -> tuple[np.ndarray, float]:
    """The inertia force and the inertia torque of a link."""
    loads = [load for load in forces.loads if (load.kind, load.link) == ("inertia", link)]
    return (loads[0].force[0], float(loads[0].moment[0])) if loads else (np.zeros(2), 0.0)


def inertia_loads(compensator: Compensator, phi: float) -> Figure:
    """The accelerations of the rod and the slider, beside the inertia loads that are opposite to them.

    Parameters
    ----------
    compensator : Compensator
        The design to show.
    phi : float
        The crank angle, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Left, the accelerations of the rod and the slider. Right, their inertia loads, which are opposite."
    fig, axes = views.figure(alt, 1, 2, size=(8.5, 2.9), sharex=True, sharey=True)
    motion = compensator.mechanism.motion(phi)
    a, b = (1000 * motion.point(name).position[0] for name in "AB")
    of_a, of_b = (motion.point(name).acceleration[0] for name in "AB")
    centre, of_centre, turning = (a + b) / 2, (of_a + of_b) / 2, np.sign(motion.link("rod").epsilon[0])
    scale = 30 / (np.linalg.norm(of_b) or 1)
    symbols = (
        (r"\mathbf{a}_{S_2}", "a_B", r"\varepsilon_2"),
        (r"\mathbf{F}_2^{\mathrm{in}}", r"\mathbf{F}_3^{\mathrm{in}}", r"M_2^{\mathrm{in}}"),
    )
    titles = "(a) Accelerations", "(b) Inertia loads"
    for ax, sign, colour, names, title in zip(axes, (1, -1), (ORANGE, BLUE), symbols, titles, strict=True):
        sketch.paper(ax)
        ax.set_title(title, fontsize=11)
        sketch.add(ax, [shapes.Line([(0, 0), a, b], 1.6, colour=GREY), shapes.Symbol("centre", centre)])
        sketch.slider(ax, b, colour=GREY)
        sketch.pivot(ax, (0, 0), np.pi * (a[1] < 0))
        for at, acceleration, name in ((centre, of_centre, names[0]), (b, of_b, names[1])):
            tip = at + sign * scale * acceleration
            sketch.add(ax, [shapes.Arrow(at, tip, width=2.2, colour=colour)])
            write(ax, tip, f"${name}$", (0, 12 if acceleration[1] * sign > -1e-9 else -13), colour)
        start, end = np.radians([250, 350])[:: int(sign * turning) or 1]
        sketch.angle(ax, centre, start, end, radius=22, colour=colour)
        write(ax, centre, f"${names[2]}$", (20, -31), colour)
        for at, name, offset in ((a, "A", (-11, -3)), (b, "B", (0, 17))):
            sketch.pin(ax, at)
            write(ax, at, f"${name}$", offset)
        write(ax, (0, 0), "$O$", (14, -5))
        write(ax, centre, "$S_2$", (-8, 14))
    axes[0].set(xlim=(min(a[0], 0) - 14, b[0] + 38), ylim=(min(a[1], 0) - 16, max(a[1], b[1]) + 18))
    return fig


def slider_body(compensator: Compensator, phi: float) -> Figure:
    """The slider's free-body diagram, in symbols and then in numbers.

    Parameters
    ----------
    compensator : Compensator
        The design to show.
    phi : float
        The crank angle, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "The slider alone. Along x it has the rod's force R23x, the applied force F3x and its inertia force. "
        "Along y it has the rod's force R23y and the guide's force N03."
    )
    fig, axes = views.figure(alt, 1, 2, size=(8.5, 2.7))
    forces = compensator.mechanism.forces(phi)
    from_rod = forces.pin("B", on="slider")[0]
    for panel in _panels(axes, phi):
        block = [(-17, -10), (17, -10), (17, 10), (-17, 10)]
        sketch.add(panel.ax, [shapes.Polygon(block, shapes.PAPER, colour=GREY)])
        panel.force([(-48, 0), (-2, 0)], "R_{23x}", from_rod[0], RED, (-16, 11))
        panel.force([(0, 2), (0, 38)], "R_{23y}", from_rod[1], RED, (26, 12))
        panel.force([(0, -38), (0, -10)], "N_{03}", forces.slide("guide").normal[0], RED, (26, 0))
        panel.force([(17, 0), (47, 0)], "F_{3x}", np.sum(spring_and_warp(forces)), PURPLE, (0, 12))
        panel.force(
            [(51, 0), (81, 0)], r"F_{3x}^{\mathrm{in}}", _inertia(forces, "slider")[0][0], BLUE, (0, 12)
        )
        panel.pin((0, 0), "B", (11, -7))
        panel.ax.set(xlim=(-54, 86), ylim=(-41, 41))
    return fig


def rod_body(compensator: Compensator, phi: float) -> Figure:
    """The rod's free-body diagram, in symbols and then in numbers.

    Parameters
    ----------
    compensator : Compensator
        The design to show.
    phi : float
        The crank angle, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "The rod alone. At A it has the crank's force R12, and at B the slider's force R32, each as two "
        "components. At its middle S2 it has an inertia force and an inertia torque."
    )
    fig, axes = views.figure(alt, 1, 2, size=(8.6, 3.3))
    forces = compensator.mechanism.forces(phi)
    angle = forces.motion.link("rod").angle[0]
    a, b = np.zeros(2), 110 * np.array([np.cos(angle), np.sin(angle)])
    centre, (inertia, couple) = b / 2, _inertia(forces, "rod")
    at_a, at_b = (forces.pin(pin, on="rod")[0] for pin in "AB")
    for panel in _panels(axes, phi):
        sketch.bar(panel.ax, a, b, colour=GREY)
        sketch.add(panel.ax, [shapes.Symbol("centre", centre)])
        panel.force([a - 32 * _X, a - 2 * _X], "R_{12x}", at_a[0], RED, (-3, -12))
        panel.force([a + 2 * _Y, a + 32 * _Y], "R_{12y}", at_a[1], RED, (-27, 8))
        panel.force([b + 2 * _X, b + 32 * _X], "R_{32x}", at_b[0], RED, (5, 11))
        panel.force([b + 2 * _Y, b + 32 * _Y], "R_{32y}", at_b[1], RED, (25, 14))
        panel.force([centre + 3 * _X, centre + 36 * _X], r"F_{2x}^{\mathrm{in}}", inertia[0], BLUE, (12, -12))
        panel.force([centre + 3 * _Y, centre + 36 * _Y], r"F_{2y}^{\mathrm{in}}", inertia[1], BLUE, (23, 12))
        panel.torque(centre, (215, 325), r"M_2^{\mathrm{in}}", couple, BLUE)
        panel.pin(a, "A", (9, -8))
        panel.pin(b, "B", (-11, 8))
        write(panel.ax, centre, "$S_2$", (-13, 10))
        if not panel.solved:
            corner = b * _X
            sketch.line(panel.ax, b, corner - 16 * _Y)
            sketch.line(panel.ax, a, a - 16 * _Y)
            sketch.line(panel.ax, corner - 22 * _X, corner)
            sketch.dimension(panel.ax, a - 16 * _Y, corner - 16 * _Y, "$x_{BA}$", offset=-4)
            sketch.dimension(panel.ax, corner, b, "$y_{BA}$", offset=-10)
        panel.ax.set(xlim=(-38, b[0] + 38), ylim=(min(b[1], 0) - 32, max(b[1], 0) + 36))
    return fig


def crank_body(compensator: Compensator, phi: float) -> Figure:
    """The crank's free-body diagram: in symbols at a general angle, and then in numbers.

    Parameters
    ----------
    compensator : Compensator
        The design to show.
    phi : float
        The crank angle for the numbers, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "The crank alone. At A it has the rod's force R21, and at O the frame's force R01, each as two "
        "components. The driving torque T acts about O."
    )
    fig, axes = views.figure(alt, 1, 2, size=(8.2, 3.5))
    forces = compensator.mechanism.forces(phi)
    for panel, angle in zip(_panels(axes, phi), (np.radians(50), phi), strict=True):
        o, a = np.zeros(2), 62 * np.array([np.cos(angle), np.sin(angle)])
        sketch.bar(panel.ax, o, a, colour=GREY)
        outwards = np.where(a < 0, -1, 1)
        for at, pin, links, (right, up) in ((a, "A", "21", outwards), (o, "O", "01", -outwards)):
            force = forces.pin(pin, on="crank")[0]
            along_x, along_y = np.outer([2, 34], right * _X)[::right], np.outer([2, 30], up * _Y)[::up]
            panel.force(at + along_x, f"R_{{{links}x}}", force[0], RED, (14 * right, 11 * up))
            panel.force(at + along_y, f"R_{{{links}y}}", force[1], RED, (28 * right, 14 * up))
            panel.pin(at, pin, (-12 * right, 9 * up) if pin == "A" else (10 * right, 10 * up))
        arc = (95, 170) if outwards[1] > 0 else (275, 350)
        panel.torque(o, arc, "T", forces.driving_torque[0], RED)
        if not panel.solved:
            sketch.line(panel.ax, o, a * _X, a)
            write(panel.ax, a * _X / 2, "$x_A$", (0, -10))
            write(panel.ax, a * (1, 0.5), "$y_A$", (12, 0))
        panel.ax.set(xlim=a[0] / 2 + np.array([-70, 70]), ylim=a[1] / 2 + np.array([-60, 60]))
    return fig


def with_one_applied_force(compensator: Compensator, phi: float) -> Forces:
    """The forces at one crank angle, with those of the spring and the warp added into one."""
    mechanism = compensator.mechanism
    total = np.sum(spring_and_warp(mechanism.forces(phi)))
    return mechanism.replace(loads=[Load(link="slider", point="B", force=(total, 0))]).forces(phi)


def group_polygon(compensator: Compensator, phi: float) -> Figure:
    """The force polygon of the rod and the slider together, with the spring and the warp as one force.

    Parameters
    ----------
    compensator : Compensator
        The design to show.
    phi : float
        The crank angle, rad.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = (
        "Five arrows, head to tail, make a closed polygon: the crank's force, two inertia forces, the "
        "applied force and the guide's force."
    )
    fig, ax = views.figure(alt, size=(8, 3.3))
    views.force_polygon(with_one_applied_force(compensator, phi), ["rod", "slider"], ax=ax)
    return fig
