"""The slider-crank with its friction circles, and the press with its torque, both running."""

import math

import numpy as np
from ipywidgets import Dropdown

from labkit.lessons.friction._machines import example_press, slider_crank, with_friction
from labkit.machines.press._drawing import tooling
from labkit.views import Band, Chart, Curve, Explorer, Panel, Scene, shapes, sketch, slider


def explorer() -> Explorer:
    """A slider-crank runs with its friction circles and its friction axis, beside its torque.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "driver": Dropdown(options=["the crank", "the slider"], description="Driven by"),
        "mu": slider("Coefficient μ", 0.25, 0.05, 0.35, step=0.01),
        "radius": slider("Pins' radius, mm", 20, 5, 24, step=1),
    }
    return Explorer(_slider_crank_scene, controls)


def press_explorer() -> Explorer:
    """The press makes cups, beside its driving torque with and without friction.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = {
        "mu": slider("Coefficient μ", 0.1, 0.01, 0.2, step=0.01),
        "toggle_pins": slider("Toggle pins' radius, mm", 20, 5, 40, step=0.5),
        "crank_pins": slider("Crank pins' radius, mm", 20, 5, 40, step=0.5),
    }
    return Explorer(_press_scene, controls)


def _slider_crank_scene(driver: str, mu: float, radius: float) -> Scene:
    sign = 1 if driver == "the crank" else -1
    machine = slider_crank(mu, radius, sign * 1000)
    # Between the whole degrees, so that no joint is at rest, and so without friction, in any frame.
    degrees = np.arange(0.5, 360)
    forces = machine.forces(np.radians(degrees))
    torque = sign * forces.driving_torque
    ideal = sign * slider_crank(0, radius, sign * 1000).forces(np.radians(degrees)).driving_torque
    a, b = (1000 * forces.motion.point(name).position for name in "AB")
    circle = radius * math.sin(math.atan(mu))

    pull = forces.pin("A", on="crank")
    along = pull / np.linalg.norm(pull, axis=-1, keepdims=True)
    touch = a + circle * along[:, ::-1] * (-1, 1)  # the side on which its moment about A is clockwise
    to_b = np.sum((b - a) * along, axis=-1, keepdims=True) * along
    block = np.array([(-28, -26), (28, -26), (28, 26), (-28, 26)])
    drawn: list[shapes.Shape] = [
        shapes.Line([(115, -26), (285, -26)], 1.2, hatched=True),
        shapes.Polygon(b[:, None] + block, width=1, colour=sketch.GREY),
        shapes.Line(shapes.join((0, 0), a), 2.5, colour=sketch.ORANGE),
        shapes.Line(shapes.join(a, b), 1.5, colour=sketch.GREY),
        shapes.Line(shapes.join(touch - 0.4 * to_b, touch + 1.1 * to_b), 1.2, colour=sketch.RED, layer=4),
    ]
    for name, at in ("O", np.zeros(2)), ("A", a), ("B", b):
        drawn += [
            shapes.Circle(at, radius, width=0.6, colour=sketch.GREY),
            shapes.Circle(at, circle, width=1.5, colour=sketch.BLUE, layer=3),
            shapes.Text(at, name, (-10, 16), italic=True),
        ]

    efficiency = machine.efficiency().value
    note = f"Friction circles of radius {circle:.1f} mm. Efficiency of the cycle {efficiency:.2f}."
    bands = []
    if sign < 0:
        edges = np.flatnonzero(np.diff(np.concatenate([[0], torque < 0, [0]]))).reshape(-1, 2)
        bands = [Band(float(low), float(high), "" if low else "locked") for low, high in edges]
        note += f" The slider cannot drive the crank for {np.sum(torque < 0)}° of the turn."
    curves = [Curve(torque, "with friction", sketch.RED), Curve(ideal, "without", sketch.GREY, dashed=True)]
    return Scene(
        [Panel(drawn, unit="mm", limits=(-85, 290, -85, 85))],
        [Chart(curves, "Torque needed, N·m" if sign > 0 else "Torque given, N·m", bands=bands)],
        x=degrees,
        note=note,
        period=12,
        opening=60,
        alt="A slider-crank with its friction circles and its friction axis, and the crank's torque.",
    )


def _press_scene(mu: float, toggle_pins: float, crank_pins: float) -> Scene:
    design = example_press()
    ideal = design.loaded()
    machine = with_friction(ideal, mu, toggle_pins, crank_pins)
    forces, cycle = machine.forces(), machine.efficiency()
    curves = [
        Curve(forces.driving_torque, "with friction", sketch.RED),
        Curve(ideal.forces().driving_torque, "without", sketch.GREY, dashed=True),
    ]
    return Scene(
        [Panel(tooling(design, 1000 * forces.motion.point("C").position), motion=forces.motion)],
        [Chart(curves, "Driving torque, N·m")],
        note=(
            f"Efficiency {cycle.value:.3f}. Friction takes {cycle.loss:.0f} J in each turn. "
            f"Greatest torque {forces.driving_torque.max():.0f} N·m."
        ),
        alt="The toggle press, and its driving torque over a turn, with and without friction.",
    )
