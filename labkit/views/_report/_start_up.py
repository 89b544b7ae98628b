"""The report's section on the machine under its own motor: the start from rest, and the steady cycle."""

from collections.abc import Iterator

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import LabkitError
from labkit.linkage import Run
from labkit.linkage._model.motor import MotorOnDriver
from labkit.views._dynamics import label_axes
from labkit.views._figure import Figure, figure
from labkit.views._palette import BLUE, ORANGE, RED
from labkit.views._report._blocks import FIGURE_INCHES, Block, Heading, LeftOut, Row, picture, table, worked
from labkit.views._report._study import Study
from labkit.views._report._text import prose, text_of

_SPEED_TOLERANCE = 0.05  # between the speed that the forces were found for, and the one that the motor gives


def _curve(study: Study, run: Run, steady: Run | None) -> Figure:
    motor, drive = study.motor, study.drive
    scale, unit, effort = (1, "m/s", "force") if drive.is_slide else (RPM_PER_RAD_S, "rpm", "torque")
    fastest = max(abs(run.omega).max(), abs(float(study.mechanism.omega)))
    fastest = max(fastest, abs(steady.omega).max()) if steady else fastest
    speeds, torques = [], []
    for speed in np.linspace(0, 1.1 * fastest, 300):
        try:
            torques.append(motor.torque(float(speed)))
        except LabkitError:  # a motor need not be defined at a speed that it never reaches
            break
        speeds.append(speed * scale)
        if torques[-1] < 0 and speed > fastest:
            break
    fig, ax = figure(f"The motor's {effort} against the {drive.called}'s speed.", size=(FIGURE_INCHES, 2.7))
    label_axes(
        ax,
        f"Speed of the {drive.called}, {unit}",
        f"Motor's {effort} on\nthe {drive.called}, {drive.effort_unit}",
    )
    ax.plot(speeds, torques, color=ORANGE)
    ax.update_datalim([(0, 0)])
    ax.margins(x=0)
    if steady:
        ax.plot(abs(steady.omega) * scale, steady.motor_torque, color=BLUE, lw=4, label="steady running")
        ax.legend(frameon=False)
    return fig


def _steady_cycle(steady: Run) -> Figure:
    fig, ax = figure("The driver's speed over one steady cycle.", size=(FIGURE_INCHES, 2.4))
    called = steady.mechanism._drive.called
    label_axes(ax, r"Angle turned since the start of the cycle $\theta$, °", f"Speed of the\n{called}, rpm")
    turned = np.degrees(steady._turned)
    ax.plot(turned, abs(steady.omega) * RPM_PER_RAD_S, color=BLUE)
    ax.axhline(steady.mean_omega * RPM_PER_RAD_S, color=RED, ls="--", label="mean over the time of a cycle")
    ax.set(xlim=(0, turned[-1]), xticks=np.linspace(0, turned[-1], 9))
    ax.ticklabel_format(axis="y", useOffset=False)
    fig.legend(loc="outside upper right", frameon=False)
    return fig


def _inertia(study: Study, motor: MotorOnDriver) -> Iterator[Block]:
    if not motor.inertia and study.why_no_flywheel:
        return
    if not study.drive.is_slide:
        yield worked(
            "The motor's rotor turns $i$ times as fast as the driver, so its moment of inertia counts $i^2$ "
            "times. Together, the flywheel that is fitted and the rotor add to the driver's shaft",
            "$I_added$ = $I_fitted$ + $i^2$ $I_rotor$ = {} + {}² × {} = {} kg·m².",
            motor.flywheel,
            motor.ratio,
            motor.rotor,
            motor.inertia,
        )
    if study.why_no_flywheel:
        return
    needed = study.flywheel.inertia
    if not needed:
        yield prose("The section on the flywheel found that none is needed for $δ$ = {}.", study.fluctuation)
        return
    yield prose(
        "The section on the flywheel found that $I_f$ = {} kg·m² is needed for $δ$ = {}. The machine has {}% "
        "of that, which is {}. That section took the motor's torque as constant. The run below uses the "
        "motor's own curve, so its $δ$ is the one to rely on.",
        needed,
        study.fluctuation,
        text_of(100 * motor.inertia / needed, 4),
        "enough" if motor.inertia >= needed else f"{text_of(needed - motor.inertia, 4)} kg·m² too little",
    )


def _steady(study: Study, steady: Run) -> Iterator[Block]:
    speed, power = abs(steady.omega), steady.motor_torque * abs(steady.omega)
    work = float(np.sum((power[1:] + power[:-1]) / 2 * np.diff(steady.time)))
    yield Heading("Steady running")
    yield "In steady running, each cycle ends at the speed at which it began."
    yield picture(_steady_cycle(steady), f"The {study.drive.called}'s speed over one steady cycle.")
    rows: list[Row] = [
        (prose("Greatest speed $ω_max$"), speed.max() * RPM_PER_RAD_S, "rpm"),
        (prose("Least speed $ω_min$"), speed.min() * RPM_PER_RAD_S, "rpm"),
        ("Mean speed over the time of a cycle", steady.mean_omega * RPM_PER_RAD_S, "rpm"),
        ("Mean speed of the motor's own shaft", steady.mean_omega * study.motor.ratio * RPM_PER_RAD_S, "rpm"),
        (prose("Greatest torque of the motor on the driver $T_m$"), steady.motor_torque.max(), "N·m"),
        ("Mean power that reaches the driver", round(work / steady.time[-1], 3), "W"),
    ]
    yield from table("The steady cycle.", ["Quantity", "Value", "Unit"], rows)
    yield worked(
        "The coefficient of fluctuation of speed is",
        "$δ$ = 2 ($ω_max$ − $ω_min$) / ($ω_max$ + $ω_min$) = 2 × {} / {} = {}.",
        np.ptp(speed) * RPM_PER_RAD_S,
        (speed.max() + speed.min()) * RPM_PER_RAD_S,
        text_of(steady.fluctuation, 4),
    )
    yield prose(
        "This is {} the {} that is allowed. The motion and the forces in this report were found for {} rpm, "
        "and the motor gives a mean of {} rpm.",
        "within" if steady.fluctuation <= study.fluctuation else "more than",
        study.fluctuation,
        abs(float(study.mechanism.omega)) * RPM_PER_RAD_S,
        steady.mean_omega * RPM_PER_RAD_S,
    )


def start_up(study: Study) -> Iterator[Block]:
    if study.mechanism.motor is None:
        return
    (run, steady, trouble), drive = study.running, study.drive
    if run is None:
        yield LeftOut(trouble)
        return
    motor = study.motor
    yield prose(
        "Here the machine is driven by its own motor, whose {} depends on its speed. The motor drives the "
        "{} with the ratio $i$ = {} and the efficiency {}.",
        "force" if drive.is_slide else "torque",
        drive.called,
        motor.ratio,
        motor.efficiency,
    )
    if isinstance(formula := study.mechanism.motor.torque, str):
        yield f"On the motor's own shaft, the curve is {formula}."
    yield picture(_curve(study, run, steady), f"The motor's curve, as it reaches the {drive.called}.")
    yield from _inertia(study, motor)
    yield Heading("The start from rest")
    yield prose(
        "The motor is switched on at {} = {}, with the machine at rest and under its loads. The equation of "
        "motion is then integrated in time.",
        study.place_symbol,
        study.place(run.angle[0]),
    )
    if len(run.time) > 1:
        yield picture(run.plot(), f"The {drive.called}'s speed and the motor's effort, from the start.")
        yield (
            "As a check, the gain of kinetic energy was compared with the work of the motor, the loads and "
            f"any friction. They agree to {max(run.energy_error, 1e-4):.2%} of that work, or better."
        )
    if trouble:
        yield trouble
    elif steady is None:
        yield f"The {drive.called} reaches the end of its travel after {text_of(run.time[-1], 4)} s."
    elif run.start_up_time is None:
        yield f"After {text_of(run.time[-1], 4)} s, the speed is still below 95% of its steady mean."
    else:
        yield f"The start-up time, to 95% of the steady mean speed, is {text_of(run.start_up_time, 4)} s."
    if steady:
        yield from _steady(study, steady)


def results(study: Study) -> Iterator[tuple[str, str, str]]:
    """For the table of the main results."""
    run, steady, _ = study.running
    if run is None or steady is None:
        return
    if study.motor.ratio != 1:
        yield prose("Ratio of the reducer $i$"), text_of(study.motor.ratio), "From the motor to the driver"
    if run.start_up_time is not None:
        yield "Start-up time", f"{text_of(run.start_up_time, 4)} s", "From rest to 95% of the steady speed"
    yield (
        "Steady mean speed",
        f"{text_of(steady.mean_omega * RPM_PER_RAD_S, 4)} rpm",
        "Under the machine's own motor",
    )
    fitted = f"With the fitted flywheel of {text_of(study.motor.flywheel, 4)} kg·m²"
    yield (
        prose("Fluctuation of speed $δ$"),
        text_of(steady.fluctuation, 3),
        fitted if study.motor.flywheel else "With no flywheel",
    )


def warnings(study: Study) -> Iterator[str]:
    _, steady, trouble = study.running
    yield from [trouble] if trouble else []
    if steady is None:
        return
    if steady.fluctuation > study.fluctuation:
        words = "Under its own motor the machine runs with $δ$ = {}, and only {} is allowed."
        yield prose(words, text_of(steady.fluctuation, 3), study.fluctuation)
    given = abs(float(study.mechanism.omega))
    if abs(steady.mean_omega - given) > _SPEED_TOLERANCE * given:
        yield (
            f"The motor runs the machine at {text_of(steady.mean_omega * RPM_PER_RAD_S, 4)} rpm, "
            "but the motion and the forces are found for the driver's given speed of "
            f"{text_of(given * RPM_PER_RAD_S, 4)} rpm."
        )
