"""The figures and the widget of lesson 05, on the shuttle and its carriage."""

from labkit.lessons.shuttle.figures._charts import plot_carriage, plot_estimate, plot_separation
from labkit.lessons.shuttle.figures._explorer import explorer
from labkit.lessons.shuttle.figures._lockstitch import draw_seam, stages
from labkit.lessons.shuttle.figures._machine import draw_extreme_positions, draw_linkage, draw_machine
from labkit.lessons.shuttle.figures._race import draw_feeder, draw_free_body, draw_gap, draw_impact
from labkit.machines.shuttle._plots import plot_contacts

__all__ = [
    "draw_extreme_positions",
    "draw_feeder",
    "draw_free_body",
    "draw_gap",
    "draw_impact",
    "draw_linkage",
    "draw_machine",
    "draw_seam",
    "explorer",
    "plot_carriage",
    "plot_contacts",
    "plot_estimate",
    "plot_separation",
    "stages",
]
