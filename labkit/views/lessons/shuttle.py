"""The figures and the widget of lesson 05, on the shuttle and its carriage."""

from labkit.views.lessons._shuttle_charts import (
    plot_contacts,
    plot_estimate,
    plot_map,
    plot_run,
    plot_separation,
)
from labkit.views.lessons._shuttle_drawings import draw_drive, draw_race, explorer

__all__ = [
    "draw_drive",
    "draw_race",
    "explorer",
    "plot_contacts",
    "plot_estimate",
    "plot_map",
    "plot_run",
    "plot_separation",
]
