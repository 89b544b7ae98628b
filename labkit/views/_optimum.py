"""The before-and-after figure of an optimisation."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.ticker import MaxNLocator

from labkit.views import sketch
from labkit.views._driver_axis import place_label, place_words
from labkit.views._figure import Figure, figure

if TYPE_CHECKING:
    from labkit.linkage._design.optimize import Optimum


def plot_optimum(optimum: Optimum, alt: str | None = None) -> Figure:
    unit, drive = optimum.unit, optimum.original._drive
    across = place_words(optimum.original)
    summary = f"{optimum.label}: {optimum.before:.4g} {unit} before, {optimum.after:.4g} {unit} after"
    alt = alt or f"{summary}. Left, both designs over {across}; right, the search's progress."
    fig, (turn, search) = figure(alt, 1, 2, size=(8, 3.3), width_ratios=(2, 1), sharey=True)
    order = np.argsort(optimum.crank_angle)
    angles = np.asarray(drive.to_file(optimum.crank_angle[order]))
    designs = (("before", optimum.before, sketch.ORANGE, "--"), ("after", optimum.after, sketch.BLUE, "-"))
    measure, quantity = optimum.label.split(" ", 1)  # such as "Peak" and "load on pin A"
    measure = measure if measure.isupper() else measure.lower()
    for curve, (name, value, colour, style) in zip(optimum.curves, designs, strict=True):
        marker = "o" if len(angles) < 12 else ""
        label = f"{name}: {measure} {value:.4g} {unit}"
        turn.plot(angles, curve[order], style, marker=marker, color=colour, label=label)
        for ax in (turn, search):
            ax.axhline(value, color=colour, linewidth=0.8, linestyle=":")
    whole = 360 * drive.turns
    if not drive.is_slide and np.ptp(angles) > whole - 10 and angles[0] == 0 and angles[-1] <= whole:
        turn.set(xlim=(0, whole), xticks=range(0, whole + 1, whole // 6))
    top = 1.25 * max(curve.max() for curve in optimum.curves)
    turn.set(
        xlabel=place_label(optimum.original),
        ylabel=sketch.plain(f"{quantity}, {unit}".strip(", ")),
        ylim=(0, top),
    )
    turn.set_title("Before and after the search")
    turn.legend(loc="upper center", ncols=2)
    search.plot(np.arange(len(optimum.history)) + 1, optimum.history, ".-", color=sketch.INK, markersize=3)
    search.set(xlabel="Generation of the search", title="Best design so far")
    search.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    return fig
