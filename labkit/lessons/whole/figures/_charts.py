"""The charts of lesson 14: the load, the motor's curve, steady running and the gate's timing."""

import numpy as np
from matplotlib.axes import Axes

from labkit import views
from labkit._util.units import RPM_PER_RAD_S
from labkit.lessons.whole._machines import CATALOGUE, EFFICIENCY, Drive, kloss, press, program, still_to_go
from labkit.linkage import Run
from labkit.views import Figure, sketch

_MOTOR = CATALOGUE[3000]
_DEGREES = np.arange(0.0, 361)


def _against_crank_angle(ax: Axes, label: str) -> None:
    ax.set(xlabel=r"Crank angle $\varphi$, °", ylabel=label, xlim=(0, 360), xticks=range(0, 361, 60))


def _mark(ax: Axes, x: float, y: float, text: str, offset: tuple[float, float]) -> None:
    ax.plot(x, y, "o", color=sketch.INK, ms=6, clip_on=False, zorder=5)
    side = "left" if offset[0] > 0 else "right" if offset[0] else "center"
    ax.annotate(text, (x, y), offset, textcoords="offset points", ha=side, va="center", fontsize=11)


def load() -> Figure:
    """The sawdust's force on the ram, and the resisting torque on the crank.

    Returns
    -------
    Figure
        The two charts.
    """
    fig, (left, right) = views.figure(
        "Left: the sawdust's force rises steeply to 40 kN at the end of the "
        "stroke. Right: the resisting torque "
        "is small for two thirds of the turn, and has one peak of nearly 1000 N·m.",
        1,
        2,
        size=(9, 3.4),
        width_ratios=(2, 3),
    )
    left.plot([166, 120, 90, 50, 25, 10, 0], [0, 0, 1.2, 4.8, 12, 24, 40], "o-", color=sketch.RED, ms=4)
    left.set(
        xlabel="Distance that the ram has still to go, mm", ylabel="Force of the sawdust, kN", xlim=(166, -4)
    )
    dynamics = press().dynamics()
    right.plot(np.degrees(dynamics.turned), -dynamics.reduced_moment, color=sketch.BLUE)
    right.axhline(dynamics.motor_torque, color=sketch.GREY, ls="--")
    right.text(10, dynamics.motor_torque + 25, f"mean, {dynamics.motor_torque:.1f} N·m")
    _against_crank_angle(right, r"Resisting torque $-M_{\mathrm{e}}$, N·m")
    return fig


def torque_curve() -> Figure:
    """The torque of the press's motor against its speed, by Kloss's formula.

    Returns
    -------
    Figure
        The curve, with its four named points.
    """
    fig, ax = views.figure(
        "An induction motor's torque rises from its starting value to the "
        "breakdown torque, near 1200 rpm. It "
        "then falls steeply, through the rated point, to zero at the synchronous speed of 1500 rpm.",
        size=(7.6, 4.1),
    )
    peak, at = _MOTOR.breakdown_torque, _MOTOR.breakdown_slip
    slip = np.linspace(0, 1, 500)
    ax.plot(1500 * (1 - slip), kloss(slip, peak, at), color=sketch.BLUE, lw=2)
    _mark(ax, 0, kloss(1.0, peak, at), r"starting torque $T_{\mathrm{start}}$", (8, -12))
    _mark(ax, 1500 * (1 - at), peak, r"breakdown torque $T_{\mathrm{break}}$", (0, 14))
    _mark(ax, _MOTOR.rated_rpm, _MOTOR.rated_torque, r"rated torque $T_{\mathrm{rated}}$", (-10, 0))
    _mark(ax, 1500, 0, r"synchronous speed $\omega_{\mathrm{sync}}$", (-14, 12))
    ax.set(
        xlabel="Speed of the rotor, rpm", ylabel=r"$T_{\mathrm{rotor}}$, N·m", xlim=(0, 1560), ylim=(0, 58)
    )
    ax.set_xticks(range(0, 1501, 300))
    top = ax.secondary_xaxis("top", functions=(lambda rpm: 1 - rpm / 1500, lambda slip: 1500 * (1 - slip)))
    top.set_xlabel(r"Slip $\sigma$")
    return fig


def operating_points() -> Figure:
    """The motor's torque at the crank, crossed by two constant resisting torques.

    Returns
    -------
    Figure
        The curve and the two lines, with arrows that show how the speed changes.
    """
    fig, ax = views.figure(
        "The motor's curve crosses a resisting torque of 400 N·m twice. Arrows point away from the slower "
        "crossing, and towards the faster crossing. The press's mean resisting torque is crossed only once.",
        size=(7.6, 4.0),
    )
    rpm = np.linspace(0, 120, 2401)
    torque = EFFICIENCY * 12.5 * Drive().rotor_torque(rpm / RPM_PER_RAD_S)
    ax.plot(rpm, torque, color=sketch.BLUE, lw=2)
    ax.text(74, 560, r"motor, $T_{\mathrm{m}}$", color=sketch.BLUE, ha="right", fontsize=11)
    mean = press().dynamics().motor_torque
    for level, text in (400, "a heavier load"), (mean, "the press's mean resisting torque"):
        ax.axhline(level, color=sketch.RED, lw=1.2)
        ax.text(2, level - 14, text, color=sketch.RED, va="top", fontsize=11)
    slow, fast = rpm[torque > 400][[0, -1]]
    _mark(ax, slow, 400, "unstable", (-4, 16))
    _mark(ax, fast, 400, "stable", (4, 16))
    _mark(ax, rpm[torque > mean][-1], mean, "stable", (4, 14))
    for start, end in (
        (slow - 8, slow - 20),
        (slow + 6, slow + 18),
        (fast - 17, fast - 5),
        (fast + 15, fast + 4),
    ):
        ax.annotate("", (end, 378), (start, 378), arrowprops={"arrowstyle": "-|>", "color": sketch.INK})
    ax.set(xlabel="Speed of the crank, rpm", ylabel="Torque on the crank, N·m", xlim=(0, 130), ylim=(0, 640))
    return fig


def steady_cycle(steady: Run) -> Figure:
    """The crank's speed and the torques on it, through one cycle of steady running.

    Parameters
    ----------
    steady : Run
        The `steady` cycle of a run of the press, from a crank angle of zero.

    Returns
    -------
    Figure
        The two charts.
    """
    fig, (upper, lower) = views.figure(
        "Above: the crank slows while the ram presses, and then recovers. Below: the motor's torque rises as "
        "the speed falls, but stays far below the peak of the resisting torque.",
        2,
        size=(7.6, 4.8),
        sharex=True,
    )
    degrees, dynamics = np.degrees(steady.angle), steady.mechanism.dynamics()
    upper.plot(degrees, steady.omega * RPM_PER_RAD_S, color=sketch.GREEN)
    upper.set_ylabel("Speed of the crank, rpm")
    resisting = r"resisting, $-M_{\mathrm{e}}$"
    lower.plot(np.degrees(dynamics.turned), -dynamics.reduced_moment, color=sketch.BLUE, label=resisting)
    lower.plot(degrees, steady.motor_torque, color=sketch.RED, label=r"motor, $T_{\mathrm{m}}$")
    lower.axhline(dynamics.motor_torque, color=sketch.GREY, ls="--", label="the mean of each")
    lower.legend(loc="upper left")
    _against_crank_angle(lower, "Torque, N·m")
    return fig


def timing() -> Figure:
    """The timing diagram of the press: the ram's place and the gate's lift against the crank angle.

    Returns
    -------
    Figure
        The two charts.
    """
    fig, (upper, lower) = views.figure(
        "The ram is farthest back at a crank angle of 105°, and ends its stroke at 289°. The gate opens from "
        "0° to 80°, stays open until 100°, and is shut from 180°.",
        2,
        size=(7.6, 4.2),
        sharex=True,
    )
    angle = np.radians(_DEGREES)
    distance = 1000 * still_to_go(angle)
    upper.plot(_DEGREES, distance, color=sketch.BLUE)
    upper.set_ylabel("Ram's distance from the\nend of its stroke, mm")
    lower.plot(_DEGREES, 1000 * program().lift(angle), color=sketch.PURPLE)
    for ax in upper, lower:
        ax.axvspan(*_DEGREES[distance > 120][[0, -1]], color=sketch.SKY, alpha=0.2, lw=0)
    upper.text(107, 40, "the chute's outlet\nis uncovered", ha="center")
    _against_crank_angle(lower, "Gate's lift $s$, mm")
    return fig
