"""The path under which stored notebooks import these figures."""

from labkit.lessons.takeup.figures import draw_scheme, draw_user_functions, plot_heights
from labkit.lessons.takeup.figures._explorer import explorer
from labkit.lessons.takeup.figures._worksheet import draw_thread
from labkit.machines.takeup._plots import draw_takeup, plot_feed, plot_required, plot_synthesis

__all__ = [
    "draw_scheme",
    "draw_takeup",
    "draw_thread",
    "draw_user_functions",
    "explorer",
    "plot_feed",
    "plot_heights",
    "plot_required",
    "plot_synthesis",
]
