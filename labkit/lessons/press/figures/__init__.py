"""The figures and the explorers of lesson 02, the toggle press. Drawings are in millimetres."""

from labkit.lessons.press.figures._dwell import approach
from labkit.lessons.press.figures._explorers import explorer, pivot_explorer
from labkit.lessons.press.figures._forces import free_bodies, ram_to_crank, small_angles
from labkit.lessons.press.figures._handout import draw_press
from labkit.lessons.press.figures._quick_return import (
    circle_steps,
    offset_slider,
    overhead,
    pivot_steps,
    two_circles,
)
from labkit.lessons.press.figures._sizing import (
    crank_turn,
    diagonals,
    diagram,
    extremes,
    from_lengths,
    toggle,
    two_triangles,
)
from labkit.lessons.press.figures._workshop import workshop

__all__ = [
    "approach",
    "circle_steps",
    "crank_turn",
    "diagonals",
    "diagram",
    "draw_press",
    "explorer",
    "extremes",
    "free_bodies",
    "from_lengths",
    "offset_slider",
    "overhead",
    "pivot_explorer",
    "pivot_steps",
    "ram_to_crank",
    "small_angles",
    "toggle",
    "two_circles",
    "two_triangles",
    "workshop",
]
