"""The widget in which a student tunes the spring."""

from functools import cache

import numpy as np

from labkit.machines.compensator import TimedCompensator
from labkit.views import Chart, Curve, Explorer, Panel, Scene, shapes, sketch, slider

from ._charts import pin_load, spring_and_warp

_YOKE, _ROLLER, _SPRING = 60, 20, 85  # mm: from B to the roller's axle, its radius, and the spring's length


@cache
def _first_peak() -> float:
    return TimedCompensator().peak_load


def _roller_and_spring(machine: TimedCompensator, pin: np.ndarray) -> list[shapes.Shape]:
    axle = pin + (_YOKE, 0)
    middle = 1000 * np.array([np.mean(machine.dead_centres), machine.offset])
    wall = middle + (_YOKE + _SPRING, 0)
    ends = [middle + (-25, side * _ROLLER) for side in (1, -1)]
    return [
        shapes.Line(shapes.join(pin, axle), 3, colour=sketch.GREEN),
        shapes.Circle(axle, _ROLLER, width=1, colour=sketch.GREY),
        shapes.Symbol("pin", axle),
        shapes.Line(shapes.arc(axle, _ROLLER, -np.pi / 2, np.pi / 2), 2, colour=sketch.PURPLE),
        *(
            shapes.Line(shapes.join(end, axle + (0, end[1] - middle[1])), 2, colour=sketch.PURPLE)
            for end in ends
        ),
        shapes.Line(shapes.zigzag(axle, wall, 14), colour=sketch.GREEN),
        shapes.Line(shapes.join(wall - (0, 16), wall + (0, 16)), hatched=True),
        shapes.Text(wall + (-18, 16), "spring", (0, 9), colour=sketch.GREEN),
        shapes.Text(ends[0], "warp", (16, 9), colour=sketch.PURPLE),
    ]


def _scene(machine: TimedCompensator) -> Scene:
    forces = machine.mechanism.forces(np.radians(np.arange(0, 360, 2)))
    motion, at_a = forces.motion, pin_load(forces, "A")
    a, b = (1000 * motion.point(name).position for name in "AB")
    # The arrow's scale is fixed, so that designs can be compared, until it would leave the picture.
    tip = a + forces.pin("A", on="crank") * 45 / max(_first_peak(), at_a.max())
    spring, warp = spring_and_warp(forces)
    inertia = -machine.slider_mass * motion.slide("guide").acceleration
    on_slider = [
        Curve(inertia, "inertia", sketch.BLUE),
        Curve(spring, "spring", sketch.GREEN, dashed=True),
        Curve(warp, "warp", sketch.PURPLE),
        Curve(inertia + spring + warp, "sum", sketch.INK),
    ]
    on_pins = [
        Curve(at_a, "pin A", sketch.RED),
        Curve(pin_load(forces, "B"), "pin B", sketch.SKY, dashed=True),
        # Named in the legend, because a curve can cross a label anywhere inside the chart.
        Curve(_first_peak(), "first peak", sketch.GREY),
    ]
    return Scene(
        [Panel([*_roller_and_spring(machine, b), shapes.Arrow(a, tip, colour=sketch.RED)], motion=motion)],
        [
            Chart(on_slider, "On the slider, N"),
            Chart(on_pins, "Load on a pin, N"),
        ],
        readout=[f"The arrow at A is R₂₁, the force of the rod on the crank: {load:.0f} N" for load in at_a],
        note=f"Peak bearing load {machine.peak_load:.0f} N; stroke {1000 * machine.stroke:.1f} mm; "
        f"greatest pressure angle {np.degrees(machine.pressure_angle):.1f}°",
        alt="The compensator in motion, the three forces on its slider, and the loads on its pins.",
        opening=120,
    )


def spring_explorer() -> Explorer:
    """The well-timed compensator in motion, with controls for its spring, rod, offset and speed.

    Returns
    -------
    Explorer
        The widget, which shows itself in JupyterLab.
    """

    def build(stiffness: float, preload: float, rod: float, offset: float, rpm: float) -> Scene:
        lengths = {"rod": rod / 1000, "offset": offset / 1000}
        return _scene(TimedCompensator(stiffness=1000 * stiffness, preload=preload, rpm=rpm, **lengths))

    controls = {
        "stiffness": slider("Stiffness k, kN/m", 2, 0, 40, step=0.5),
        "preload": slider("Preload, N", 300, 0, 700, step=10),
        "rod": slider("Rod l₂, mm", 100, 40, 240, step=5),
        "offset": slider("Offset e, mm", 10, -40, 40, step=1),
        "rpm": slider("Speed, rpm", 600, 30, 900, step=30),
    }
    return Explorer(build, controls)
