"""The report's section on the motor and the flywheel."""

from collections.abc import Iterator

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.linkage import Flywheel, Mechanism
from labkit.views._dynamics import tangents
from labkit.views._report._blocks import Block, LeftOut, picture, table, worked
from labkit.views._report._study import Study
from labkit.views._report._text import prose


def mean_power(study: Study) -> float:
    """The driver's, in W. With a flywheel, it is that of the motor which the flywheel is sized for."""
    if study.mechanism._cycle.repeats:
        return (
            study.mechanism.dynamics().motor_power
            if study.why_no_flywheel
            else study.flywheel.dynamics.motor_power
        )
    return float(study.work.driver_work) / study.duration


def _work(study: Study) -> Iterator[Block]:
    """For a machine that has no flywheel."""
    drive, power = study.drive, mean_power(study)
    yield prose(
        "The {} keeps its steady speed {}, which takes the time $t$ = {} s. Its work $U$ is the area "
        "under the curve of the {} against the {}.",
        drive.called,
        study.span,
        study.duration,
        drive.effort_label,
        drive.place_label,
    )
    yield worked(
        "So its mean power is",
        "$P_mean$ = $U$ / $t$ = {} J / {} s = {} W.",
        power * study.duration,
        study.duration,
        power,
    )
    yield _other_losses(study.mechanism)


def _other_losses(mechanism: Mechanism) -> str:
    if mechanism._has_friction:
        return (
            "This includes the friction that the joints were given. A real drive has losses of its own too."
        )
    return "A real motor must also cover the friction in the machine and the losses in its drive."


def _motor(wheel: Flywheel) -> Iterator[Block]:
    dynamics = wheel.dynamics
    torque, omega = dynamics.motor_torque, abs(float(dynamics.mechanism.omega))
    yield worked(
        "In one cycle the motor must give back the work $U$ that the loads take. So its torque is",
        "$T_m$ = $U$ / $θ$ = {} J / {} rad = {} N·m,",
        -dynamics.work[-1],
        dynamics.turned[-1],
        torque,
    )
    yield worked(
        "where $θ$ is the angle that the crank turns in the cycle. The motor's power is",
        "$P$ = $T_m$ $ω_mean$ = {} N·m × {} rad/s = {} W.",
        torque,
        omega,
        dynamics.motor_power,
    )
    yield _other_losses(dynamics.mechanism)


def _size(wheel: Flywheel) -> Iterator[Block]:
    yield picture(
        wheel.plot(), "Wittenbauer's diagram, with its tangents for the greatest and the least speed."
    )
    if not wheel.inertia:
        yield prose(
            "No flywheel is needed, because the machine already holds its speed to $δ$ = {}.",
            wheel.fluctuation,
        )
        return
    upper, lower = tangents(wheel)
    yield worked(
        "The two tangents cut the energy axis at $E_upper$ and $E_lower$. The distance between these heights "
        "is the maximum fluctuation of the flywheel's own energy, Δ$E_f$. For the allowed coefficient of "
        "fluctuation of speed $δ$, the flywheel's moment of inertia is",
        "$I_f$ = Δ$E_f$ / ($δ$ $ω_mean^2$) = {} / ({} × {}²) = {} kg·m².",
        upper.height - lower.height,
        wheel.fluctuation,
        abs(float(wheel.dynamics.mechanism.omega)),
        wheel.inertia,
    )


def flywheel(study: Study) -> Iterator[Block]:
    if study.why_no_flywheel:
        if not study.why_no_work:
            yield from _work(study)
        yield LeftOut(study.why_no_flywheel)
        return
    wheel, allowed = study.flywheel, study.fluctuation
    dynamics = wheel.dynamics
    yield prose(
        "In this section the crank's speed is free to vary about its mean, $ω_mean$. The motor's torque "
        "$T_m$ is constant, the loads are those at the mean speed, and {}. The machine is "
        "replaced by one wheel on the crank. With the equivalent inertia $I_e$, this wheel has the kinetic "
        "energy of all the links. The equivalent torque $M_e$ on it has the power of all the weights and "
        "applied loads{}. Here torques and speeds are positive in the direction in which the crank turns.",
        "so is the friction" if study.mechanism._has_friction else "there are no losses",
        ", with that of the springs" * bool(study.mechanism.springs)
        + ", less the losses to friction" * study.mechanism._has_friction,
    )
    caption = "The turning-moment diagram, the equivalent inertia, the work, and the energy gained."
    yield picture(dynamics.plot(), caption)
    yield from _motor(wheel)
    if study.mechanism.motor is not None and study.motor.efficiency < 1 and dynamics.motor_power > 0:
        yield prose(
            "The reducer's efficiency is {}, so the motor's own shaft must give {} W.",
            study.motor.efficiency,
            dynamics.motor_power / study.motor.efficiency,
        )
    yield from _size(wheel)
    rows = [
        ("Least equivalent inertia $I_e$", dynamics.reduced_inertia.min(), "kg·m²"),
        ("Greatest equivalent inertia $I_e$", dynamics.reduced_inertia.max(), "kg·m²"),
        ("Maximum fluctuation of energy Δ$E$", np.ptp(dynamics.energy), "J"),
        ("Flywheel $I_f$, by Wittenbauer's diagram", wheel.inertia, "kg·m²"),
        (
            "Flywheel $I_f$, by Merzalov's method",
            dynamics.flywheel(allowed, method="merzalov").inertia,
            "kg·m²",
        ),
    ]
    yield from table(
        "The flywheel, on the crank's shaft. Merzalov's method is an approximation, on the safe side.",
        ["Quantity", "Value", "Unit"],
        [(prose(name), value, unit) for name, value, unit in rows],
    )
    try:
        run = wheel.simulate()
    except DesignError as error:
        yield f"The equation of motion could not be integrated: {error}"
        return
    yield prose(
        "As a check, the equation of motion was integrated with $I_f$ = {} kg·m². The crank's speed then "
        "lies between {} and {} rpm. This gives $δ$ = {}, against the {} that is allowed.",
        wheel.inertia,
        run.omega.min() * RPM_PER_RAD_S,
        run.omega.max() * RPM_PER_RAD_S,
        f"{run.fluctuation:.4f}",
        allowed,
    )
    yield picture(run.plot(), "The crank's speed, from the equation of motion.")
