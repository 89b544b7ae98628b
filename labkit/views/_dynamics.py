"""Diagrams of a machine as one wheel on its crank: work and energy, the flywheel, and the crank's speed."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from labkit._util.units import RPM_PER_RAD_S
from labkit.views import sketch
from labkit.views._draw import name_of
from labkit.views._driver_axis import place_label, place_words
from labkit.views._figure import Figure, figure
from labkit.views._palette import BLUE, GREEN, GREY, INK, ORANGE, PAPER, RED, SKY
from labkit.views._scene import value_range
from labkit.views._snapshot import legend_above, style_chart
from labkit.views._vectors import rounded

if TYPE_CHECKING:
    from labkit.linkage import Dynamics, Flywheel, SteadyRun

TURNED = "Angle turned θ, °"
INERTIA = r"Equivalent inertia $I_{\mathrm{e}}$, kg·m²"
ENERGY = "Energy gained $E$, J"
_NEARLY_LEVEL = 0.05  # of the diagram's height, that a tangent rises over its width


def label_axes(ax: Axes, x_label: str, y_label: str) -> None:
    """As `style_chart`, for labels of our own, which may hold mathematics."""
    style_chart(ax, x_label, y_label)
    ax.set_xlabel(x_label, fontsize=10)
    ax.set_ylabel(y_label, fontsize=10)


def chart(ax: Axes, turned: np.ndarray, label: str, *curves: tuple[np.ndarray | float, str]) -> None:
    """The first curve is the machine's, and a second, dashed, is the motor's or a mean."""
    rows = [np.broadcast_to(values, turned.shape) for values, _ in curves]
    for row, (_, name), style in zip(rows, curves, ((BLUE, "-"), (RED, "--")), strict=False):
        ax.plot(np.degrees(turned), row, color=style[0], ls=style[1], lw=1.6, label=name)
    ax.set(xlim=(0, np.degrees(turned[-1])), ylim=value_range(rows))
    label_axes(ax, TURNED, label)
    legend_above(ax)


def mark_fluctuation(ax: Axes, turned: np.ndarray, energy: np.ndarray, symbol: str = r"\Delta E") -> None:
    """An arrow from the least energy to the greatest, placed where its label has the most room."""
    if (height := float(np.ptp(energy))) < 1e-9:
        return
    for level in (energy.min(), energy.max()):
        ax.axhline(level, color=GREY, lw=0.8, ls=":")
    middle = energy.min() + height / 2
    places = np.linspace(0.15, 0.85, 29)[:, None]
    room = np.hypot(turned / turned[-1] - places, (energy - middle) / height).min(axis=1)
    x = np.degrees(turned[-1]) * places[room.argmax(), 0]
    ax.annotate("", (x, energy.max()), (x, energy.min()), arrowprops={"arrowstyle": "<->", "lw": 0.8})
    paper = {"facecolor": PAPER, "edgecolor": "none", "pad": 1.5}
    sketch.label(ax, (x, middle), f"${symbol}$ = {rounded(height)} J", offset=(0, 0), fontsize=10, bbox=paper)


def turning_moment(ax: Axes, turned: np.ndarray, resisting: np.ndarray, motor: float) -> None:
    """The turning-moment diagram, with the areas in which the machine gains and loses energy shaded."""
    curves = (resisting, r"resisting, $-M_{\mathrm{e}}$"), (motor, r"motor, $T_{\mathrm{m}}$")
    chart(ax, turned, "Torque, N·m", *curves)
    for edge, colour in ((np.minimum(resisting, motor), SKY), (np.maximum(resisting, motor), ORANGE)):
        ax.fill_between(np.degrees(turned), edge, motor, color=colour, alpha=0.3, lw=0)


def _plot_over_range(dynamics: Dynamics, alt: str | None) -> Figure:
    """A working range has no steady running, so the power takes the place of the energy gained."""
    mechanism, drive = dynamics.mechanism, dynamics.mechanism._drive
    effort, inertia = ("force", "mass") if drive.is_slide else ("torque", "inertia")
    reason = f"There is no flywheel: {dynamics._no_flywheel}."
    description = (
        f"{name_of(mechanism)} over its working range, in four charts against {place_words(mechanism)}: the "
        f"resisting {effort} and its mean; the equivalent {inertia}; the work; and the power. {reason}"
    )
    fig, axes = figure(alt or description, 2, 2, size=(8.0, 5.3), sharex=True)
    inertia_label = r"Equivalent mass $m_{\mathrm{e}}$, kg" if drive.is_slide else INERTIA
    resisting = rf"resisting, $-{'F' if drive.is_slide else 'M'}_{{\mathrm{{e}}}}$"
    charts = {
        f"{effort.capitalize()}, {drive.effort_unit}": (
            -dynamics.reduced_moment,
            resisting,
            dynamics._mean_effort,
        ),
        inertia_label.replace(" $", "\n$", 1): (dynamics.reduced_inertia, "", None),
        "Work, J": (-dynamics.work, "taken by the loads", None),
        "Power, W": (dynamics.power, f"of the {drive.called}", dynamics.motor_power),
    }
    x = np.asarray(drive.to_file(dynamics.crank_angle))
    for ax, (label, (values, name, mean)) in zip(axes.flat, charts.items(), strict=True):
        ax.plot(x, values, color=BLUE, lw=1.6, label=name)
        if mean is not None:
            ax.axhline(mean, color=RED, ls="--", lw=1.6, label="mean")
        ax.set(xlim=(x[0], x[-1]), ylim=value_range([values]))
        label_axes(ax, place_label(mechanism), label)
        legend_above(ax)
    for ax in axes[0]:
        ax.set_xlabel("")
    fig.supxlabel(textwrap.fill(reason, 115), fontsize=9, color=GREY)
    fig.align_ylabels()
    return fig


def plot_dynamics(dynamics: Dynamics, *, alt: str | None = None) -> Figure:
    if dynamics._no_flywheel:
        return _plot_over_range(dynamics, alt)
    description = (
        f"{name_of(dynamics.mechanism)} over one cycle, in four charts: the resisting torque and the motor's "
        "torque; the equivalent inertia; the work of each torque; and their difference, the energy gained."
    )
    fig, ((torque, inertia), (work, energy)) = figure(alt or description, 2, 2, size=(8.0, 5.0), sharex=True)
    turned, motor = dynamics.turned, dynamics.motor_torque
    turning_moment(torque, turned, -dynamics.reduced_moment, motor)
    chart(inertia, turned, INERTIA.replace(" $", "\n$", 1), (dynamics.reduced_inertia, ""))
    works = (-dynamics.work, "taken by the loads"), (motor * turned, "given by the motor")
    chart(work, turned, "Work, J", *works)
    chart(energy, turned, ENERGY, (dynamics.energy, ""))
    mark_fluctuation(energy, turned, dynamics.energy)
    for ax in (torque, inertia):
        ax.set_xlabel("")
    fig.align_ylabels()
    return fig


def _plot_merzalov(flywheel: Flywheel, alt: str | None) -> Figure:
    dynamics = flywheel.dynamics
    own = dynamics.energy - dynamics.reduced_inertia * dynamics.mechanism.omega**2 / 2
    description = f"Merzalov's diagram of the flywheel's own energy over one cycle. {flywheel}."
    fig, ax = figure(alt or description, size=(6.4, 3.2))
    chart(ax, dynamics.turned, r"$E - \frac{1}{2} I_{\mathrm{e}}\,\omega_{\mathrm{mean}}^2$, J", (own, ""))
    mark_fluctuation(ax, dynamics.turned, own, r"\Delta E_{\mathrm{f}}")
    return fig


class Tangent(NamedTuple):
    """A tangent of Wittenbauer's diagram: its slope, the index where it touches, and its height at 0."""

    slope: float
    touch: int
    height: float


def tangents(flywheel: Flywheel) -> list[Tangent]:
    """The upper tangent and the lower."""
    dynamics, found = flywheel.dynamics, []
    for side in (1, -1):
        slope = (float(dynamics.mechanism.omega) * (1 + side * flywheel.fluctuation / 2)) ** 2 / 2
        heights = dynamics.energy - slope * dynamics.reduced_inertia
        touch = int(np.argmax(side * heights))
        found.append(Tangent(slope, touch, float(heights[touch])))
    return found


def wittenbauer(ax: Axes, flywheel: Flywheel) -> None:
    """The closed curve, its two tangents, and the heights at which they cut the energy axis."""
    dynamics = flywheel.dynamics
    inertia, energy = dynamics.reduced_inertia, dynamics.energy
    upper, lower = tangents(flywheel)
    ax.plot(inertia, energy, color=BLUE, lw=1.6)
    span = np.array([0, 1.15 * inertia.max() or 1.0])
    low, high = value_range([energy, np.array([upper.height, lower.height])])
    ax.set(xlim=span, ylim=(low - 0.08 * (high - low), high + 0.12 * (high - low)))
    turned = np.degrees(dynamics.turned)
    sides = ((upper, "upper", "max", RED, "--", "bottom"), (lower, "lower", "min", GREEN, "-.", "top"))
    for (slope, touch, height), name, speed, colour, dashes, align in sides:
        text = (
            rf"slope $\frac{{1}}{{2}}\omega_{{\mathrm{{{speed}}}}}^2$, touching at θ = {turned[touch]:.0f}°"
        )
        ax.plot(span, height + slope * span, color=colour, lw=1.2, ls=dashes, label=text)
        ax.plot([0, inertia[touch]], [height, energy[touch]], "o", color=colour, ms=5, clip_on=False)
        _beside_axis(ax, height, rf"E_{{\mathrm{{{name}}}}}", height, colour, align)
    if flywheel.inertia:
        ax.plot([0, 0], [lower.height, upper.height], color=INK, lw=3, clip_on=False, zorder=1.9)
        middle, length = (upper.height + lower.height) / 2, upper.height - lower.height
        _beside_axis(ax, middle, r"\Delta E_{\mathrm{f}}", length, INK, "center")
    label_axes(ax, INERTIA, ENERGY)
    # The scale goes on the right, to leave the energy axis free for the three labels.
    ax.yaxis.set(ticks_position="right", label_position="right")
    ax.spines["right"].set_visible(True)
    legend_above(ax)


def _beside_axis(ax: Axes, height: float, symbol: str, joules: float, colour: str, align: str) -> None:
    text = f"${symbol}$ = {rounded(joules)} J".replace("-", "−")
    sketch.label(ax, (0, height), text, colour, offset=(-7, 0), ha="right", va=align, fontsize=10)


def plot_flywheel(flywheel: Flywheel, *, alt: str | None = None) -> Figure:
    if flywheel.method == "merzalov":
        return _plot_merzalov(flywheel, alt)
    description = (
        "Wittenbauer's diagram: the closed curve of the energy gained against the equivalent inertia, "
        f"between the tangents for the greatest and the least speed. {flywheel}."
    )
    fig, ax = figure(alt or description, size=(7.0, 4.0))
    wittenbauer(ax, flywheel)
    found = rf"The flywheel is $I_{{\mathrm{{f}}}}$ = {rounded(flywheel.inertia)} kg·m²."
    found = found if flywheel.inertia else "No flywheel is needed."
    if tangents(flywheel)[0].slope * ax.get_xlim()[1] < _NEARLY_LEVEL * np.ptp(ax.get_ylim()):
        found += "\nThe tangents are nearly level, because the links hold little energy."
    fig.supxlabel(found, fontsize=10)
    return fig


def plot_run(run: SteadyRun, *, alt: str | None = None) -> Figure:
    fig, ax = figure(alt or f"The crank's speed over one cycle. {run}.", size=(6.4, 2.8))
    rpm = run.omega * RPM_PER_RAD_S
    chart(ax, run.turned, "Speed, rpm", (rpm, "crank"), ((rpm.max() + rpm.min()) / 2, "mean"))
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.set_title(f"δ = {run.fluctuation:.3g}", loc="right", fontsize=9.5)
    return fig
