"""Charts of the carriage's motion, the shuttle's separation, and the quick estimate of the first contact."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from labkit import views
from labkit.errors import DesignError
from labkit.machines import shuttle
from labkit.machines.shuttle._plots import (
    CARRIAGE_SPEED,
    CRANK_ROTATION,
    IMPACT_SPEED,
    SHUTTLE_SPEED,
    history,
)
from labkit.views import sketch
from labkit.views.sketch import BLUE, GREY, INK, ORANGE, RED, SKY

_BY_FRICTION = r"the deceleration that friction gives, $M_{\mathrm{fr}}/I_{\mathrm{s}}$"


def plot_carriage(drive: shuttle.Drive) -> views.Figure:
    """The carriage's angle, angular velocity and angular acceleration over one turn of the crank.

    Parameters
    ----------
    drive : Drive
        The crank-rocker and its speed.

    Returns
    -------
    Figure
        Three charts, one above another. The part of the forward stroke in which the carriage slows is shaded.
    """
    alt = (
        "The carriage's angle, angular velocity and angular acceleration over one turn of the crank. It "
        "speeds up in the first half of the forward stroke, slows down in the second half, and then "
        "returns."
    )
    fig, axes = views.figure(alt, 3, 1, size=(8.2, 5.2), sharex=True)
    angle = np.linspace(0, 2 * np.pi, 361)
    travel, omega, epsilon = drive.carriage(angle)
    fastest, stop = np.degrees([angle[np.argmax(omega)], drive.stop_angle()])
    labels = (
        r"$\theta_{\mathrm{c}}$, °",
        r"$\omega_{\mathrm{c}}$, rad/s",
        r"$\varepsilon_{\mathrm{c}}$, rad/s²",
    )
    for ax, values, label in zip(axes, (np.degrees(travel), omega, epsilon), labels, strict=True):
        ax.axhline(0, color=GREY, lw=0.6)
        ax.axvspan(fastest, stop, color=SKY, alpha=0.2, lw=0)
        ax.axvline(stop, color=INK, lw=1.1, ls=":")
        ax.plot(np.degrees(angle), values, color=ORANGE, lw=2)
        ax.set_ylabel(label)
        # The lesson reads values from these charts, so the scale must reach past each curve.
        ticks = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(values.min(), values.max())
        ax.set_yticks(ticks)
        ax.grid(color=GREY, alpha=0.25, lw=0.6)
    for middle, text in (
        (fastest / 2, "forward stroke:\nspeeding up"),
        ((fastest + stop) / 2, "forward stroke:\nslowing down"),
        (180 + stop / 2, "return stroke"),
    ):
        axes[0].text(middle, 1.05, text, ha="center", transform=axes[0].get_xaxis_transform())
    axes[2].set(xlabel=CRANK_ROTATION, xlim=(0, 360), xticks=np.arange(0, 361, 45))
    fig.align_ylabels()
    return fig


def plot_separation(drive: shuttle.Drive, body: shuttle.Shuttle, *rpm: float) -> views.Figure:
    """The carriage's deceleration against the one that friction can give, at each speed in `rpm`.

    Parameters
    ----------
    drive : Drive
        The crank-rocker.
    body : Shuttle
        The shuttle.
    *rpm : float
        The speeds, in turns a minute. By default, the drive's own.

    Returns
    -------
    Figure
        A chart of the forward stroke for each speed, with the separation marked.
    """
    speeds = rpm or (drive.rpm,)
    alt = (
        "The carriage's deceleration over the forward stroke, and the deceleration that friction alone gives "
        f"the shuttle, at {', '.join(f'{speed:g}' for speed in speeds)} rpm. Where the first rises above the "
        "second, the shuttle separates."
    )
    fig, axes = views.figure(alt, 1, len(speeds), size=(max(6.4, 2.85 * len(speeds)), 3.6), squeeze=False)
    for ax, speed in zip(axes[0], speeds, strict=True):
        running = drive.replace(rpm=speed)
        angle = np.linspace(0, running.stop_angle(), 200)
        _, omega, epsilon = running.carriage(angle)
        ax.axhline(0, color=GREY, lw=0.6)
        ax.plot(
            np.degrees(angle),
            -epsilon,
            color=ORANGE,
            label=r"the carriage's deceleration, $-\varepsilon_{\mathrm{c}}$",
        )
        ax.plot(np.degrees(angle), body.friction_moment(omega) / body.inertia, color=BLUE, label=_BY_FRICTION)
        separation = shuttle.first_contact(running, body).separation_angle
        if separation is not None:
            ax.plot(np.degrees(separation), -running.carriage(separation)[2], "o", color=INK, ms=5)
        outcome = "no separation" if separation is None else f"separates at {np.degrees(separation):.1f}°"
        ax.set_title(f"{speed:g} rpm: {outcome}", fontsize=10)
        ax.set(xlabel=CRANK_ROTATION, xticks=np.arange(0, np.degrees(angle[-1]) + 5, 45))
    axes[0, 0].set_ylabel("Deceleration, rad/s²")
    fig.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False)
    return fig


def plot_estimate(estimate: shuttle.Estimate) -> views.Figure:
    """The exact speeds beside the estimate's straight lines. Both shaded areas are the gap.

    Parameters
    ----------
    estimate : Estimate
        A result of `shuttle.estimate` in which the method has an answer.

    Returns
    -------
    Figure
        The two charts, side by side.
    """
    exact = estimate.exact
    if estimate.contact_angle is None:
        raise DesignError(" ".join(estimate.notes))
    alt = (
        "Speed against crank angle after separation, exact on the left and estimated on the right. The exact "
        "curves part tangentially; the estimate's straight lines part at once. The area between is the gap."
    )
    fig, axes = views.figure(alt, 1, 2, size=(8.6, 3.8), sharex=True, sharey=True)
    whole = np.linspace(max(exact.opening_angle - 0.2, 0), max(exact.stop_angle, exact.contact_angle), 100)
    straight = (
        np.degrees([exact.opening_angle, estimate.contact_angle]),
        np.array([exact.opening_omega, estimate.carriage_omega]),
        np.array([exact.opening_omega, estimate.shuttle_omega]),
    )
    curves = (history(exact, exact.opening_angle)[:3], straight)
    for ax, (angle, carriage, coasting), title in zip(axes, curves, ("Exact", "Estimate"), strict=True):
        ax.plot(np.degrees(whole), exact.drive.carriage(whole, exact.stroke)[1], color=GREY, lw=0.8)
        ax.fill_between(angle, carriage, coasting, color=SKY, alpha=0.3, lw=0, label="the gap, as an area")
        ax.plot(angle, carriage, color=ORANGE, label=CARRIAGE_SPEED)
        ax.plot(angle, coasting, color=BLUE, ls="--", label=SHUTTLE_SPEED)
        ax.plot([angle[-1]] * 2, [carriage[-1], coasting[-1]], color=RED, lw=2.5, label=IMPACT_SPEED)
        ax.plot(angle[0], carriage[0], "o", color=INK, ms=4)
        sketch.label(ax, (angle[0], carriage[0]), r"$\omega_{\mathrm{sep}}$", offset=(-16, -12))
        ax.set_title(
            f"{title}: {abs(coasting[-1] - carriage[-1]):.1f} rad/s at {angle[-1]:.1f}°", fontsize=10
        )
        ax.set_xlabel(CRANK_ROTATION)
    chord = np.degrees([exact.opening_angle, exact.stop_angle])
    axes[1].plot(chord, [exact.opening_omega, 0], color=ORANGE, lw=1.3, ls=":")
    sketch.label(
        axes[1],
        (0.3 * chord[0] + 0.7 * chord[1], 0.3 * exact.opening_omega),
        r"constant $\bar{\varepsilon}_{\mathrm{c}}$",
        offset=(-36, -10),
    )
    sketch.label(
        axes[1],
        (straight[0][1], straight[2][1]),
        r"constant $\bar{\varepsilon}_{\mathrm{s}}$",
        offset=(36, 8),
    )
    for end, height, text in (
        (straight[0][1], 0.25, r"$\omega\,t$"),
        (chord[1], 0.0, r"$\omega\,t_{\mathrm{left}}$"),
    ):
        level = height * exact.opening_omega
        sketch.dimension(axes[1], (chord[0], level), (end, level), text, offset=0.01)
    sketch.line(axes[1], (chord[0], 0), (chord[0], exact.opening_omega))
    sketch.line(axes[1], (straight[0][1], 0.25 * exact.opening_omega), (straight[0][1], straight[1][1]))
    axes[0].set_ylabel("Angular velocity, rad/s")
    axes[0].legend(fontsize=9, frameon=False, loc="lower left")
    return fig
