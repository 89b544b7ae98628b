"""The figures that the shuttle's results return from `plot`."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator, NullFormatter

from labkit import views
from labkit._util.numbers import Array
from labkit.errors import DesignError
from labkit.views.sketch import BLUE, GREEN, GREY, INK, LIGHT, ORANGE, PURPLE, RED, SKY

from ._contact import Contact
from ._map import ModeMap
from ._run import Run

CRANK_ROTATION = r"Crank rotation $\theta$, °"
CARRIAGE_SPEED, SHUTTLE_SPEED = r"carriage, $\omega_{\mathrm{c}}$", r"shuttle, $\omega_{\mathrm{s}}$"
IMPACT_SPEED = r"impact speed, $\Delta\omega$"
_LEAD = r"Lead $\theta_{\mathrm{lead}}$, °"
_MODE_COLOURS = (LIGHT, SKY, INK, RED, PURPLE)


def plot_contacts(*contacts: Contact) -> views.Figure:
    """For each first contact, a column with the two speeds and the shuttle's lead.

    Parameters
    ----------
    *contacts : Contact
        One or more results of `shuttle.first_contact`.

    Returns
    -------
    Figure
        The charts, against the crank angle.
    """
    if not contacts:
        raise DesignError("Give at least one result of first_contact to plot.")
    alt = "The speeds of carriage and shuttle, and the shuttle's lead, up to the first contact. " + " ".join(
        f"Mode {contact.mode:d}: {contact.mode.description}." for contact in contacts
    )
    size = (max(7.4, 2.15 * len(contacts)), 4.9)
    fig, axes = views.figure(alt, 2, len(contacts), size=size, sharex="col", squeeze=False)
    for (top, bottom), contact in zip(axes.T, contacts, strict=True):
        angle, carriage, coasting, clearance = history(contact, max(contact.opening_angle - 0.35, 0))
        gap = np.degrees(contact.body.gap)
        top.axhline(0, color=GREY, lw=0.6)
        if contact.contact_angle < contact.stop_angle:
            rest = np.linspace(contact.contact_angle, contact.stop_angle, 50)
            top.plot(np.degrees(rest), contact.drive.carriage(rest, contact.stroke)[1], color=ORANGE, lw=0.7)
        top.fill_between(angle, carriage, coasting, color=SKY, alpha=0.3, lw=0)
        top.plot(angle, carriage, color=ORANGE, label=CARRIAGE_SPEED)
        top.plot(angle, coasting, color=BLUE, ls="--", label=SHUTTLE_SPEED)
        top.plot([angle[-1]] * 2, [carriage[-1], coasting[-1]], color=RED, lw=2.5, label=IMPACT_SPEED)
        top.set_title(f"Mode {contact.mode:d}\n{contact.drive.rpm:.4g} rpm, gap {gap:.3g}°", fontsize=10)
        # On the return stroke, stop 2 drives, and the lead is counted from it.
        stops = ("on stop 1", "on stop 2")[:: 1 if contact.stroke == "forward" else -1]
        for level, name, above in zip((0, gap), stops, (-11, 3), strict=True):
            bottom.axhline(level, color=ORANGE, lw=1.2)
            bottom.annotate(name, (angle[0], level), (0, above), textcoords="offset points", fontsize=9)
        bottom.plot(angle, clearance, color=BLUE)
        bottom.plot(angle[-1], clearance[-1], "o", color=RED)
        if contact.separation_angle is not None:
            for ax, level in ((top, contact.opening_omega), (bottom, 0)):
                ax.plot(np.degrees(contact.separation_angle), level, "o", color=INK, ms=4)
        bottom.set_xlabel(CRANK_ROTATION)
        bottom.margins(y=0.17)
        bottom.grid(axis="y", color=LIGHT, lw=0.6)
        for ax in (top, bottom):
            _stop_line(ax, contact.stop_angle)
    axes[0, 0].set_ylabel("Angular velocity, rad/s")
    axes[1, 0].set_ylabel(_LEAD)
    if any(contact.separation_angle is not None for contact in contacts):
        axes[0, 0].plot([], [], "o", color=INK, ms=4, label="separation")
    axes[0, 0].plot([], [], color=INK, lw=1.1, ls=":", label="the carriage reverses")
    fig.legend(
        *axes[0, 0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=5,
        columnspacing=1.2,
        frameon=False,
        fontsize=9,
    )
    return fig


def history(contact: Contact, start: float) -> tuple[Array, ...]:
    """Crank angle in degrees, the speeds of carriage and shuttle, and the lead, up to the contact."""
    angle = np.union1d(np.linspace(start, contact.contact_angle, 200), contact.opening_angle)
    travel, omega, _ = contact.drive.carriage(angle, contact.stroke)
    time = (angle - contact.opening_angle) / contact.drive.omega
    turned, coasting = contact.body.coast(contact.opening_omega, time.clip(0))
    clearance = np.where(time > 0, contact.opening_carriage_angle + turned - travel, 0)
    return np.degrees(angle), omega, np.where(time > 0, coasting, omega), np.degrees(clearance)


def _stop_line(ax: Axes, angle: float) -> None:
    ax.axvline(np.degrees(angle), color=INK, lw=1.1, ls=":")


def plot_map(chart: ModeMap) -> views.Figure:
    """The mode and the energy lost, over speed and gap. An axis that spans a decade is logarithmic.

    Parameters
    ----------
    chart : ModeMap
        The result of `shuttle.mode_map`, with at least two different speeds and two different gaps.

    Returns
    -------
    Figure
        The two maps, side by side.
    """
    alt = f"Maps of the mode and of the energy lost in the first impact, over speed and gap. {chart}."
    fig, (left, right) = views.figure(alt, 1, 2, size=(8.6, 3.9), sharex=True, sharey=True)
    (rpm, rows), (gap, columns) = (
        np.unique(axis, return_index=True) for axis in (chart.rpm, np.degrees(chart.gap))
    )
    if min(len(rpm), len(gap)) < 2:
        raise DesignError("A map needs at least two different speeds and two different gaps to be plotted.")
    mode, energy = (values[np.ix_(rows, columns)].T for values in (chart.mode, 1e3 * chart.impact_energy))
    edges = []
    for values, scale, axis in ((rpm, left.set_xscale, left.xaxis), (gap, left.set_yscale, left.yaxis)):
        edges.append(np.concatenate([values[:1], (values[:-1] + values[1:]) / 2, values[-1:]]))
        if values[-1] >= 10 * values[0] > 0:
            scale("log")
            axis.set_major_locator(LogLocator(subs=(1, 3)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(NullFormatter())
    left.pcolormesh(*edges, mode, cmap=ListedColormap(_MODE_COLOURS), vmin=-0.5, vmax=4.5)
    keys = [Patch(color=_MODE_COLOURS[each], label=f"mode {each}") for each in np.unique(mode)]
    left.legend(handles=keys, fontsize=9, loc="lower right")
    lost = energy[energy > 0]
    colours = right.pcolormesh(*edges, energy, norm=LogNorm(lost.min(), lost.max()) if lost.size else None)
    fig.colorbar(colours, ax=right, label=r"$E_{\mathrm{loss}}$, mJ", format="{x:g}")
    left.set_title("Mode of the first contact", fontsize=10)
    right.set_title("Energy lost in the first impact", fontsize=10)
    left.set(xlabel="Crank speed, rpm", ylabel=r"Gap $\theta_{\mathrm{gap}}$, °")
    right.set_xlabel("Crank speed, rpm")
    return fig


def plot_run(run: Run, thread: float | None = None) -> views.Figure:
    """The shuttle's lead, and the peak force of each impact.

    Parameters
    ----------
    run : Run
        The result of `shuttle.simulate` or `shuttle.steady_cycle`.
    thread : float, optional
        A thread's thickness, in metres. If it is given, its windows at stop 1 are shaded.

    Returns
    -------
    Figure
        Two charts against the crank angle.
    """
    alt = f"The shuttle's lead over stop 1, and the peak force of each impact, against crank rotation. {run}."
    fig, (top, bottom) = views.figure(
        alt.replace("\n", ". "), 2, 1, size=(8.6, 4.4), sharex=True, height_ratios=[2, 1]
    )
    hits = np.array([impact.angle for impact in run.impacts])
    angle = np.union1d(np.linspace(0, 2 * np.pi * run.turns, 1500), hits)
    for level, name in ((0, "on stop 1"), (np.degrees(run.body.gap), "on stop 2")):
        top.axhline(level, color=ORANGE, lw=1.2)
        top.annotate(name, (0, level), (4, 4), textcoords="offset points", fontsize=9)
    top.plot(np.degrees(angle), np.degrees(run.clearance(angle)), color=BLUE)
    if thread is not None:
        needed = np.degrees(thread / run.body.radius)
        top.axhline(needed, color=GREEN, lw=1, ls="--", label="the lead that the thread needs")
        for index, span in enumerate(window_spans(run, thread)):
            top.axvspan(*span, color=GREEN, alpha=0.15, lw=0, label=None if index else "window at stop 1")
        top.legend(fontsize=9, frameon=False, loc="lower right", bbox_to_anchor=(1, 1), ncols=2)
    top.margins(y=0.14)
    top.set_ylabel(_LEAD)
    bottom.vlines(np.degrees(hits), 0, [impact.peak_force for impact in run.impacts], color=RED)
    bottom.set(
        xlabel=CRANK_ROTATION, ylabel=r"$F_{\mathrm{peak}}$, N", xlim=(0, 360 * run.turns), ylim=(0, None)
    )
    bottom.set_xticks(np.linspace(0, 360 * run.turns, 9))
    return fig


def window_spans(run: Run, thread: float) -> list[tuple[float, float]]:
    """The thread's windows at stop 1 in degrees, with one that passes the run's end cut in two."""
    length = 360.0 * run.turns
    spans = []
    for window in run.windows(thread):
        start, end = np.degrees([window.opening_angle, window.closing_angle])
        spans += [(start, min(end, length))] + ([(0.0, end - length)] if end > length + 1e-6 else [])
    return spans
