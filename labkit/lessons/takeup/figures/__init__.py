"""Lesson 06: the sewing machine, its take-up, the thread feed diagram, and their explorer."""

from labkit.lessons.takeup.figures._explorer import explore
from labkit.lessons.takeup.figures._machine import draw_machine
from labkit.lessons.takeup.figures._mechanism import (
    draw_link_takeup,
    draw_mechanism,
    draw_sliding_bar,
    draw_steps,
)
from labkit.lessons.takeup.figures._stitch import draw_needle, plot_periods
from labkit.lessons.takeup.figures._thread import draw_path, plot_faults
from labkit.lessons.takeup.figures._timing import draw_circle_design, draw_extremes, draw_retiming
from labkit.lessons.takeup.figures._worksheet import (
    draw_scheme,
    draw_user_functions,
    plot_heights,
    plot_supply,
)

__all__ = [
    "draw_circle_design",
    "draw_extremes",
    "draw_link_takeup",
    "draw_machine",
    "draw_mechanism",
    "draw_needle",
    "draw_path",
    "draw_retiming",
    "draw_scheme",
    "draw_sliding_bar",
    "draw_steps",
    "draw_user_functions",
    "explore",
    "plot_faults",
    "plot_heights",
    "plot_periods",
    "plot_supply",
]
