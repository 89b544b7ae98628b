"""The path under which stored notebooks import these figures."""

from labkit.lessons.press.figures import explorer, toggle
from labkit.lessons.press.figures._dwell import dwell
from labkit.lessons.press.figures._first_edition import closing, limit, machine, transmission, triangle
from labkit.machines.press._plots import construction, transmission_contours

__all__ = [
    "closing",
    "construction",
    "dwell",
    "explorer",
    "limit",
    "machine",
    "toggle",
    "transmission",
    "transmission_contours",
    "triangle",
]
