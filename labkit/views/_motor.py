"""A run under a motor, against time."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.views._dynamics import label_axes
from labkit.views._figure import Figure, figure
from labkit.views._palette import BLUE, ORANGE, RED

if TYPE_CHECKING:
    from labkit.linkage import Run


def plot_motor_run(run: Run, *, alt: str | None = None) -> Figure:
    drive = run.mechanism._drive
    described = (
        f"The {drive.called}'s speed and the motor's effort against time. {' '.join(repr(run).split())}"
    )
    fig, (upper, lower) = figure(alt or described, rows=2, size=(7.2, 4.6), sharex=True)
    scale, unit, effort = (1, "m/s", "force") if drive.is_slide else (RPM_PER_RAD_S, "rpm", "torque")
    upper.plot(run.time, np.abs(run.omega) * scale, color=BLUE)
    lower.plot(run.time, run.motor_torque, color=ORANGE)
    label_axes(upper, "", f"Speed of the\n{drive.called}, {unit}")
    label_axes(lower, "Time $t$, s", f"Motor's {effort} on\nthe {drive.called}, {drive.effort_unit}")
    for ax in (upper, lower):
        ax.ticklabel_format(axis="y", useOffset=False)
    if run.stalled:
        upper.plot(run.time[-1], 0, "x", color=RED, markersize=9, markeredgewidth=2, clip_on=False)
        upper.set_title(run._stall, loc="left", fontsize=9.5)
    return fig
