"""The charts of lesson 07: torque, energy and speed over a cycle."""

from collections.abc import Mapping

import numpy as np

from labkit import views
from labkit._util.units import RPM_PER_RAD_S
from labkit.linkage import Dynamics, Flywheel, Mechanism
from labkit.views import Figure, _dynamics, sketch
from labkit.views._snapshot import legend_above

from ._solids import write

_STEP_ANGLES = (0, 60, 120, 180, 240, 360)
_STEP_TORQUES = (60, 420, 120, 360, 120)


def trouble(machine: Mechanism) -> Figure:
    """The driving torque that keeps the crank's speed constant, over a turn, and its mean.

    Parameters
    ----------
    machine : Mechanism
        The lesson's press, with its masses and its load.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    torque = machine.forces(np.radians(np.arange(0, 360, 0.25))).driving_torque
    fig, ax = views.figure(
        "The driving torque over a turn is nearly zero, but for one tall spike where the punch meets the "
        "billet. Its mean is a small part of its peak.",
        size=(7, 2.9),
    )
    ax.plot(np.arange(0, 360, 0.25), torque, color=sketch.BLUE)
    ax.axhline(torque.mean(), color=sketch.RED, ls="--")
    sketch.label(
        ax, (torque.argmax() / 4, torque.max()), f"peak {torque.max() / 1000:.1f} kN·m", offset=(52, -6)
    )
    sketch.label(ax, (60, torque.mean()), f"mean {torque.mean():.0f} N·m", sketch.RED, offset=(0, 9))
    ax.set(
        xlabel="Crank angle φ, °", ylabel="Driving torque $T$, N·m", xlim=(0, 360), xticks=range(0, 361, 60)
    )
    ax.grid(True, color=sketch.LIGHT)
    return fig


def stepped_diagram() -> Figure:
    """The turning-moment diagram of a resisting torque that changes in steps, above the energy gained.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (top, bottom) = views.figure(
        "Above, a resisting torque in five steps crosses the motor's constant torque, and makes five "
        "numbered areas. Below, the energy gained rises under areas 1, 3 and 5, and falls under areas 2 "
        "and 4. It is greatest at 60 degrees and least at 240 degrees.",
        2,
        size=(7.2, 5.0),
        sharex=True,
    )
    corners, torques = np.radians(_STEP_ANGLES), np.array(_STEP_TORQUES)
    motor = torques @ np.diff(corners) / corners[-1]
    areas = (motor - torques) * np.diff(corners)
    _dynamics.turning_moment(top, corners.repeat(2)[1:-1], torques.repeat(2), motor)
    middles = np.degrees(corners[1:] + corners[:-1]) / 2
    for number, (x, torque, area) in enumerate(zip(middles, torques, areas, strict=True), 1):
        text = f"area {number}\n{area:+.1f} J".replace("-", "−")
        write(top, (x, (motor + torque) / 2), text, 9)
    turned = np.linspace(0, corners[-1], 361)
    energy = np.interp(turned, corners, np.append(0, areas.cumsum()))
    _dynamics.chart(bottom, turned, _dynamics.ENERGY, (energy, ""))
    _dynamics.mark_fluctuation(bottom, turned, energy)
    for index, which, offset in ((energy.argmax(), "max", (36, -9)), (energy.argmin(), "min", (-42, 9))):
        at = np.degrees(turned[index]), energy[index]
        bottom.plot(*at, "o", color=sketch.INK, ms=4)
        sketch.label(bottom, at, rf"$E_{{\mathrm{{{which}}}}}$", offset=offset)
    top.set(xlabel="", ylim=(0, 450))
    bottom.set_xticks(range(0, 361, 60))
    fig.align_ylabels()
    return fig


def merzalov(dynamics: Dynamics) -> Figure:
    """Merzalov's method: the energy gained, the links' energy at the mean speed, and their difference.

    Parameters
    ----------
    dynamics : Dynamics
        The sley's dynamics.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, (top, bottom) = views.figure(
        "Above, the kinetic energy of the links has two tall humps in each turn, and the energy gained by "
        "the whole machine varies much less. Below is their difference, the flywheel's share, with its "
        "maximum fluctuation marked.",
        2,
        size=(7.2, 5.0),
        sharex=True,
    )
    links = dynamics.reduced_inertia * dynamics.mechanism.omega**2 / 2
    term = r"\frac{1}{2} I_{\mathrm{e}}\,\omega_{\mathrm{mean}}^2"
    curves = (dynamics.energy, "gained by the whole machine, $E$"), (links, f"held by the links, ${term}$")
    _dynamics.chart(top, dynamics.turned, "Energy, J", *curves)
    _dynamics.chart(bottom, dynamics.turned, f"$E - {term}$, J", (dynamics.energy - links, ""))
    _dynamics.mark_fluctuation(bottom, dynamics.turned, dynamics.energy - links, r"\Delta E_{\mathrm{f}}")
    top.set_xlabel("")
    fig.align_ylabels()
    return fig


def wittenbauer(flywheel: Flywheel) -> Figure:
    """Wittenbauer's diagram, with some angles marked along its curve.

    Parameters
    ----------
    flywheel : Flywheel
        The sley's flywheel, sized by Wittenbauer's method.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        "Wittenbauer's diagram of the sley. The closed curve of the energy gained against the equivalent "
        "inertia lies between two tangents that rise steeply. The upper tangent touches the curve at its "
        "left end, and the lower tangent at its right end. They cut the energy axis at E upper and E lower.",
        size=(8.2, 5.0),
    )
    _dynamics.wittenbauer(ax, flywheel)
    dynamics = flywheel.dynamics
    curve = np.column_stack([dynamics.reduced_inertia, dynamics.energy])
    marks = {45: (8, 9), 90: (0, 11), 135: (0, 11), 180: (0, -11), 225: (0, -11), 315: (0, -13)}
    for degrees, offset in marks.items():
        at = curve[np.searchsorted(dynamics.turned, np.radians(degrees))]
        ax.plot(*at, "o", color=sketch.BLUE, ms=4)
        sketch.label(ax, at, f"{degrees}°", sketch.BLUE, offset=offset, fontsize=9.5)
    upper, lower = (curve[tangent.touch] for tangent in _dynamics.tangents(flywheel))
    sketch.label(ax, upper, "fastest", sketch.RED, offset=(-20, 12))
    sketch.label(ax, lower, "slowest", sketch.GREEN, offset=(20, -12))
    return fig


def speeds(dynamics: Dynamics, flywheels: Mapping[str, float], fluctuation: float) -> Figure:
    """The crank's speed over a cycle with each of several flywheels, and the band that is allowed.

    Parameters
    ----------
    dynamics : Dynamics
        The machine's dynamics.
    flywheels : dict
        Each flywheel's moment of inertia, kg·m², by its name in the legend.
    fluctuation : float
        The coefficient of fluctuation of speed that is allowed.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig, ax = views.figure(
        f"The crank's speed over one cycle with each flywheel ({', '.join(flywheels)}), drawn over the band "
        "of speeds that is allowed.",
        size=(7.6, 3.8),
    )
    mean = abs(float(dynamics.mechanism.omega)) * RPM_PER_RAD_S
    ax.axhspan(mean * (1 - fluctuation / 2), mean * (1 + fluctuation / 2), color="#ececec", label="allowed")
    for number, (name, inertia) in enumerate(flywheels.items()):
        run, dashes = dynamics.simulate(inertia), ("-.", "--", "-")[number % 3]
        ax.plot(
            np.degrees(run.turned), run.omega * RPM_PER_RAD_S, ls=dashes, lw=1.6, label=sketch.plain(name)
        )
    ax.set_xlim(0, np.degrees(dynamics.turned[-1]))
    _dynamics.label_axes(ax, _dynamics.TURNED, "Speed of the crank, rpm")
    legend_above(ax)
    return fig
