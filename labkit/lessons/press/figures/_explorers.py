"""The press running with its punch, billet and die, under sliders for its brief."""

import math

import numpy as np
from ipywidgets import FloatSlider

from labkit.lessons.press.figures._quick_return import pivot_circle
from labkit.machines import press
from labkit.machines.press._drawing import tooling
from labkit.machines.press._input import MM
from labkit.views import Band, Chart, Curve, Explorer, Marker, Panel, Scene, shapes, sketch, slider


def explorer() -> Explorer:
    """Sliders for the brief; the press that meets it runs beside its travel and transmission angle.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    return Explorer(_scene, _brief(time_ratio=slider("Time ratio K", 1.15, 1.02, 1.6, step=0.01)))


def pivot_explorer() -> Explorer:
    """The general construction: a fourth slider moves the crank's pivot round its circle.

    Returns
    -------
    Explorer
        The widget. Leave it as the last line of a cell to show it.
    """
    controls = _brief(time_ratio=slider("Time ratio K", 1.5, 1.2, 2, step=0.01))
    return Explorer(_scene, controls | {"psi_closed": slider("Angle ψ closed, °", 45, 10, 110, step=1)})


def _brief(time_ratio: FloatSlider) -> dict[str, FloatSlider]:
    return {
        "stroke": slider("Stroke H, mm", 120, 60, 240, step=5),
        "time_ratio": time_ratio,
        "swing": slider("Swing α, °", 50, 20, 85, step=1),
    }


def _scene(stroke: float, time_ratio: float, swing: float, psi_closed: float | None = None) -> Scene:
    design = press.synthesize(
        stroke=stroke * MM,
        time_ratio=time_ratio,
        swing=math.radians(swing),
        psi_closed=math.radians(90 if psi_closed is None else psi_closed),
    )
    motion = design.mechanism.motion(design.mechanism.cycle(180))
    ram = motion.point("C").position / MM
    travel = Curve(ram[:, 0] + 2 * design.rocker / MM, "s")
    gamma = Curve(np.degrees(motion.transmission_angle("B")), "γ")
    working = Band(math.degrees(design.open_angle), math.degrees(design.closed_angle), "working stroke")
    drawn, crank = tooling(design, ram), "Crank"
    if psi_closed is not None:
        drawn.append(shapes.Circle(*pivot_circle(design), width=1, colour=sketch.GREY, layer=0))
        crank = f"Frame {design.ground / MM:.1f} mm, crank"
    return Scene(
        [Panel(drawn, motion=motion, paths=["A", "B"])],
        [
            Chart([travel], "Distance from closing, mm", bands=[working]),
            Chart([gamma], "Transmission angle, °", markers=[Marker(y=40, label="40°")], y_range=(0, 90)),
        ],
        note=(
            f"{crank} {design.crank / MM:.1f} mm, coupler {design.coupler / MM:.1f} mm, "
            f"rocker and rod {design.rocker / MM:.1f} mm. "
            f"Least transmission angle {math.degrees(design.measured.least_transmission_angle):.1f}°."
        ),
        alt="The toggle press, with its ram's distance from closing and its transmission angle over a turn.",
    )
