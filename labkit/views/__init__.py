"""Figures and widgets for any mechanism.

A plotting function returns a new `Figure`, which shows itself in a notebook; given `ax`, it draws there.
Angles are passed in radians. Pictures show degrees and the mechanism's length unit.
"""

from labkit.views import shapes, sketch
from labkit.views._curves import plot_forces, plot_motion
from labkit.views._draw import draw
from labkit.views._explore import explore
from labkit.views._explorer import Explorer, slider
from labkit.views._export import export
from labkit.views._figure import Figure, figure
from labkit.views._plans import acceleration_plan, velocity_plan
from labkit.views._report import write_report
from labkit.views._scene import Area, Band, Chart, Curve, Marker, Panel, Scene
from labkit.views._statics import bearing_load, force_polygon, free_body

__all__ = [
    "Area",
    "Band",
    "Chart",
    "Curve",
    "Explorer",
    "Figure",
    "Marker",
    "Panel",
    "Scene",
    "acceleration_plan",
    "bearing_load",
    "draw",
    "explore",
    "export",
    "figure",
    "force_polygon",
    "free_body",
    "plot_forces",
    "plot_motion",
    "shapes",
    "sketch",
    "slider",
    "velocity_plan",
    "write_report",
]
