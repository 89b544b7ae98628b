"""The pump's kinematic diagrams, and its explorer."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from labkit import views
from labkit.linkage import example
from labkit.views import sketch


def diagram() -> views.Figure:
    """The slider-crank in the symbols of the lesson's first edition: r, l and the point H.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    return _diagram("r", "l", "H")


def kinematic_diagram() -> views.Figure:
    """The slider-crank, with every symbol that the lesson uses.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    return _diagram("l_1", "l_2", "D")


def signed_sides() -> views.Figure:
    """The slider-crank at a crank angle of 210°, where OD and AD are both negative.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    phi = np.radians(210)
    figure, ax = views.figure(
        "The slider-crank at a crank angle of 210°. The pin A is below the line of the guide, and to the "
        "left of O. D is on that line, straight above A. The distance x_B is less than DB.",
        size=(8.4, 3.4),
    )
    o, a, b = _rod_from_below(ax, phi)
    _x_axis(ax, b)
    _foot(ax, a, b, "D", offset=(-10, 8))
    sketch.line(ax, o, (0, 22))
    sketch.arrow(ax, (0, 22), (0, 38), colour=sketch.INK)
    sketch.label(ax, (0, 38), "$y$", offset=(0, 9))
    sketch.angle(ax, o, 0, phi, radius=29)
    sketch.label(ax, o, r"$\varphi$", offset=(29, 26))
    sketch.label(ax, (o + 2 * a) / 3, "$l_1$", offset=(-6, 11))
    sketch.label(ax, (a + b) / 2, "$l_2$", offset=(6, -13))
    sketch.dimension(ax, o, b, "$x_B$", offset=48)
    sketch.label(ax, 0.5 * b, "line of the guide", offset=(-30, 9))
    return figure


def offset_diagram() -> views.Figure:
    """The slider-crank of Problem 2, whose guide is above the shaft.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    offset = 80
    figure, ax = views.figure(
        "A slider-crank with an offset. The line of the guide is horizontal, at the height e above O. "
        "The rod slopes upwards from the crank's pin A to the slider's pin B. "
        "x_B is the horizontal distance from O to B.",
        size=(7.6, 3.8),
    )
    o, a, b = _rod_from_below(ax, np.radians(125), offset)
    above = np.array([0, offset])
    sketch.line(ax, above - (60, 0), b + np.array([42, 0]))
    below = b - above
    sketch.line(ax, (-60, 0), below + np.array([42, 0]))
    _x_axis(ax, below)
    sketch.line(ax, b, below)
    sketch.dimension(ax, o, below, "$x_B$", offset=-32)
    sketch.dimension(ax, (-60, 0), above - (60, 0), "$e$ ", offset=8)
    sketch.label(ax, above, "line of the guide", offset=(0, 9))
    sketch.label(ax, (o + a) / 2, "crank $l_1$", offset=(32, 6))
    sketch.label(ax, (a + b) / 2, "rod $l_2$", offset=(8, -14))
    return figure


def _joints(phi: float, offset: float = 0) -> list[NDArray[np.float64]]:
    """O, A and B, in millimetres."""
    machine = example("slider_crank").with_parameters(offset=offset)
    motion = machine.motion(phi)
    return [motion.point(name).position[0] / machine.unit_length for name in "OAB"]


def _rod_from_below(ax: Axes, phi: float, offset: float = 0) -> list[NDArray[np.float64]]:
    """Draw the mechanism with a guide so short that the rod does not cross it. Return O, A and B."""
    o, a, b = _joints(phi, offset)
    sketch.paper(ax)
    sketch.pivot(ax, o)
    sketch.bar(ax, o, a, colour=sketch.ORANGE)
    sketch.bar(ax, a, b, colour=sketch.BLUE)
    sketch.slider(ax, b, colour=sketch.GREEN)
    sketch.ground(ax, b - (10, 0), b + np.array([38, 0]), offset=8)
    for name, point, place in ("O", o, (11, 10)), ("A", a, (-12, 0)), ("B", b, (10, 16)):
        sketch.pin(ax, point)
        sketch.label(ax, point, f"${name}$", offset=place)
    return [o, a, b]


def _x_axis(ax: Axes, b: NDArray[np.float64]) -> None:
    tip = b + np.array([62, 0])
    sketch.arrow(ax, b + np.array([42, 0]), tip, colour=sketch.INK)
    sketch.label(ax, tip, "$x$", offset=(8, 0))


def _foot(
    ax: Axes, a: NDArray[np.float64], b: NDArray[np.float64], name: str, offset: tuple[float, float]
) -> None:
    """Draw the line of the guide, and the perpendicular from A to it with its right angle."""
    foot = np.array([a[0], 0])
    sketch.line(ax, (min(0, a[0]), 0), b + np.array([42, 0]))
    sketch.line(ax, a, foot)
    corner = foot + 4 * np.array([(1, 0), (1, 1), (0, 1)]) * (1, np.sign(a[1]))
    sketch.line(ax, *corner, colour=sketch.INK, dashed=False)
    sketch.dot(ax, foot)
    sketch.label(ax, foot, f"${name}$", offset=offset)


def _diagram(crank: str, rod: str, foot: str) -> views.Figure:
    phi = np.radians(55)
    figure, ax = views.figure(
        "A slider-crank. The crank OA stands at the angle φ. The rod AB makes the angle β with the guide, "
        "and drives the slider B along it. The line of the guide passes through O. "
        f"{foot} is on that line, straight below A.",
        size=(8.8, 3.4),
    )
    o, a, b = _joints(phi)
    views.draw(example("slider_crank").with_parameters(offset=0), phi, ax=ax, axes=False)
    _x_axis(ax, b)
    _foot(ax, a, b, foot, offset=(0, -12))
    sketch.label(ax, (o + a) / 2, f"crank ${crank}$", offset=(-26, 8))
    sketch.label(ax, (a + b) / 2, f"rod ${rod}$", offset=(8, 12))
    sketch.angle(ax, o, 0, phi, radius=24)
    sketch.label(ax, o, r"$\varphi$", offset=(32, 15))
    sketch.angle(ax, b, np.pi, np.pi - np.arctan2(a[1], b[0] - a[0]), radius=110)
    sketch.label(ax, b, r"$\beta$", offset=(-121, 11))
    sketch.dimension(ax, o, b, "$x_B$", offset=-42)
    sketch.label(ax, 0.7 * b, "guide (frame)", offset=(14, -24))
    sketch.label(ax, 0.37 * b, "line of the guide", offset=(0, -10))
    sketch.label(ax, b, "slider", offset=(34, 15))
    return figure


def _scene(crank: float, rod: float) -> views.Scene:
    machine = example("slider_crank").with_parameters(r=crank, l=rod, offset=0)
    motion = machine.motion(machine.cycle(180))
    x = motion.point("B").position[:, 0] / machine.unit_length
    if rod > crank:
        note = f"B travels between {x.min():.0f} and {x.max():.0f} mm from O."
    elif rod == crank:
        note = "The rod and the crank are equal, so B reaches O. B can then pass O, or stay at O."
    else:
        note = "The crank cannot make a full turn: it stops where the rod is perpendicular to the guide."
    # Fixed scales, so that a change of size is seen as one.
    return views.Scene(
        [
            views.Panel(
                motion=motion, paths=["A"], limits=(min(-130, x.min() - 30), 460, -140, 140), weight=1.3
            )
        ],
        [views.Chart([views.Curve(x, "x of B")], "Slider's position, mm", y_range=(min(0, x.min()), 440))],
        note=note,
        opening=60,  # 120°, where the crank is clear of the rod and of the labels
        alt="A slider-crank in motion, beside the slider's position against the crank angle.",
    )


def explorer() -> views.Explorer:
    """The slider-crank in motion, with a slider for the crank and one for the rod.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """
    crank = views.slider("Crank l₁, mm", 50, 20, 120, 5)
    rod = views.slider("Rod l₂, mm", 200, 60, 300, 5)
    return views.Explorer(_scene, {"crank": crank, "rod": rod})
