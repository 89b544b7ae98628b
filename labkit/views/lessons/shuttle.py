"""The path under which stored notebooks import these figures."""

from labkit.lessons.shuttle.figures import explorer, plot_contacts, plot_estimate, plot_separation
from labkit.lessons.shuttle.figures._first_edition import draw_drive, draw_race
from labkit.machines.shuttle._plots import plot_map, plot_run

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
