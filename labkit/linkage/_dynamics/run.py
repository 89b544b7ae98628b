"""A machine under its motor: starting up, running steadily, or stalling."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np

from labkit._plotting import view
from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError, MechanismError
from labkit.linkage._forces.loads import load_power
from labkit.linkage._model.motor import Motor, checked_motor, motor_on_driver
from labkit.linkage._model.parts import CENTRE
from labkit.linkage._model.plane import TURN, Array, dot, read_only
from labkit.linkage._model.validation import Checker, numbers, unexpected

from .equation import Equation, History

if TYPE_CHECKING:
    from labkit._plotting import Figure
    from labkit.linkage._mechanism import Mechanism

MAX_TURNS = 300
_DOUBTFUL = 0.005  # an error in the energy balance


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """The motion that a motor gives a machine, from `Mechanism.run`.

    Each array has m values, at uneven times. For a driving slide, read metres for radians, and newtons for
    N·m. `mechanism.motion(run.angle, omega=run.omega, epsilon=run.epsilon)` gives every link's motion.

    Attributes
    ----------
    mechanism : Mechanism
        The machine.
    time : ndarray, shape (m,)
        In seconds, from 0.
    angle, omega, epsilon : ndarray, shape (m,)
        The driver's angle, speed and acceleration, in rad, rad/s and rad/s², counter-clockwise positive.
    motor_torque : ndarray, shape (m,)
        The motor's torque as it reaches the driver, in N·m, positive the way that the driver runs.
    stalled : bool
        Whether the machine stopped, or could not start. The arrays then end where it stopped.
    energy_error : float
        The gain of kinetic energy less the work of the motor, the loads and the friction, as a share of all
        that work. It is found afresh by the solver, and so checks the integration.
    """

    mechanism: Mechanism
    time: Array
    angle: Array
    omega: Array
    epsilon: Array
    motor_torque: Array
    stalled: bool
    energy_error: float
    _equation: Equation

    @cached_property
    def steady(self) -> Run:
        """The cycle that this run is tending to, which ends at the speed at which it began.

        If the machine stalls, now or later, or if its speed has no limit, that is a `DesignError`.
        """
        equation = self._equation
        if not equation.repeats:
            raise MechanismError("steady: the driver does not go round and round, so it has no steady cycle")
        if self.stalled:
            raise DesignError(f"steady: there is no steady running. {self._stall}")
        passes = np.floor(self._turned[-1] / equation.length + 1e-9)
        speed = float(np.interp(passes * equation.length, self._turned, abs(self.omega)))
        return _result(equation, equation.integrate(_steady_speed(equation, speed), equation.length))

    @property
    def fluctuation(self) -> float:
        """δ = 2 (ω_max − ω_min) / (ω_max + ω_min) over the last cycle. Read it from `steady`."""
        speed = abs(self.omega[self._turned >= self._last_cycle])
        return float(2 * np.ptp(speed) / (speed.max() + speed.min())) if speed.any() else 0.0

    @property
    def mean_omega(self) -> float:
        """The angle of the last cycle over its duration, in rad/s, positive whichever way the driver runs."""
        duration = self.time[-1] - np.interp(self._last_cycle, self._turned, self.time)
        return float((self._turned[-1] - self._last_cycle) / duration) if duration else 0.0

    @property
    def start_up_time(self) -> float | None:
        """When the speed first reaches 95% of the steady mean speed, in s; None if this run ends sooner."""
        if self.stalled:
            return None
        speed, wanted = abs(self.omega), 0.95 * self.steady.mean_omega
        if speed.max() < wanted:
            return None
        after = int(np.argmax(speed >= wanted))
        around = slice(max(after - 1, 0), after + 1)
        return float(np.interp(wanted, speed[around], self.time[around]))

    def plot(self, **options: str | None) -> Figure:
        """The driver's speed and the motor's torque against time.

        Parameters
        ----------
        **options
            Only `alt`: a description of the figure for readers who cannot see it, in place of the usual one.

        Returns
        -------
        Figure
            The two charts, with any stall marked.
        """
        return view("_motor", "plot_motor_run")(self, **options)

    @property
    def _turned(self) -> Array:
        return abs(self.angle - self.angle[0])

    @property
    def _last_cycle(self) -> float:
        return max(self._turned[-1] - self._equation.length, 0.0)

    @property
    def _stall(self) -> str:
        drive = self.mechanism._drive
        place = self.angle[-1] if drive.is_slide else self.angle[-1] % TURN
        where = f"{drive.place_label} of {drive.text(place)}"
        if len(self.time) == 1:
            return f"The machine cannot start: at a {where}, the motor does not overcome the loads."
        return f"The machine stalls after {self.time[-1]:.4g} s, at a {where}."

    def __repr__(self) -> str:
        drive = self.mechanism._drive
        distance = (
            drive.text(self._turned[-1]) if drive.is_slide else f"{self._turned[-1] / TURN:.4g} turn(s)"
        )
        lines = [f"Run of {self.mechanism.name or 'a mechanism'}: {distance} in {self.time[-1]:.4g} s"]
        if self.stalled:
            lines.append(self._stall)
        else:
            lines.append(f"speed at the end: {drive.speed_text(abs(self.omega[-1]), digits=4)}")
        if not self.stalled and self._equation.repeats:
            mean = self.mean_omega * RPM_PER_RAD_S
            lines.append(f"in the last cycle: mean speed {mean:.5g} rpm, δ = {self.fluctuation:.4g}")
        if self.energy_error > _DOUBTFUL:
            lines.append(
                f"Do not trust this run: its energy balance is out by {self.energy_error:.1%}. "
                "A load that jumps as the speed changes can cause that."
            )
        else:
            lines.append(f"the energy balance holds to {max(self.energy_error, 1e-4):.2%} or better")
        return "\n  ".join(lines)


def run_machine(
    mechanism: Mechanism,
    motor: Motor | Callable[[float], float] | None,
    turns: float,
    flywheel: float | None,
    omega: float,
) -> Run:
    if mechanism.shape:
        raise MechanismError("run: expected one design, got a family")
    given = mechanism.motor if motor is None else motor
    if given is None:
        raise MechanismError("run: there is no motor. Pass motor=, or give the file a [motor] section.")
    whole = given if isinstance(given, Motor) else Motor(given)
    if flywheel is not None:
        whole = dataclasses.replace(whole, flywheel=numbers.not_negative("flywheel", flywheel, "kg·m²"))
    if numbers.positive("turns", turns) > MAX_TURNS:
        raise unexpected("turns", f"at most {MAX_TURNS}", turns)
    speed = numbers.not_negative("omega", omega, "a speed, positive the way that the driver runs")
    on_driver = motor_on_driver(checked_motor(whole, Checker(mechanism.parameters)), mechanism.parameters)
    equation = Equation(mechanism, on_driver)
    distance = np.inf if mechanism._drive.is_slide else turns * TURN
    return _result(
        equation, equation.integrate(speed, distance if equation.repeats else min(distance, equation.length))
    )


def _result(equation: Equation, history: History) -> Run:
    time, turned, speed, stalled = history
    states = zip(turned.tolist(), np.maximum(speed, 0).tolist(), strict=True)
    acceleration, torque = np.array(
        [(equation.acceleration(place, now), equation.motor.torque(now)) for place, now in states]
    ).T
    acceleration *= len(time) > 1  # a machine that cannot start stays where it is
    error = _energy_error(equation, history, acceleration, torque) if len(time) > 1 else 0.0
    return Run(
        equation.mechanism,
        read_only(time),
        read_only(equation.start + equation.sense * turned),
        read_only(equation.sense * speed),
        read_only(equation.sense * acceleration),
        read_only(torque),
        stalled,
        error,
        equation,
    )


def _energy_error(equation: Equation, history: History, acceleration: Array, torque: Array) -> float:
    forces = equation.forces(history.turned, history.speed, acceleration)
    motion, mechanism = forces.motion, equation.mechanism
    energy = equation.motor.inertia * history.speed**2 / 2
    for name in mechanism.links:
        velocity = motion._site(name, CENTRE, 1)
        energy += mechanism.mass(name) * dot(velocity, velocity) / 2
        energy += mechanism.inertia(name) * motion.link(name).omega ** 2 / 2
    powers = [torque * history.speed, *(-loss for loss in forces.losses.values())]
    for load in (load for load in forces.loads if load.kind not in ("inertia", "friction")):
        powers.append(load_power(motion, load))
    known = np.isfinite(energy + sum(powers))  # friction is undefined at a change point
    time, power, energy = history.time[known], np.array(powers)[:, known], energy[known]
    work = (power[:, 1:] + power[:, :-1]) / 2 * np.diff(time)
    missing = energy[1:] - energy[0] - work.sum(axis=0).cumsum()
    return float(abs(missing).max() / max(abs(work).sum(), energy.max()))


def _steady_speed(equation: Equation, speed: float) -> float:
    """The speed at the start of the steady cycle. Cycle after cycle, the speed there moves one way only."""
    from scipy.optimize import brentq

    @cache
    def gain(start: float) -> float:
        history = equation.integrate(start, equation.length)
        if history.stalled:
            raise DesignError(
                "steady: there is no steady running. The machine slows from cycle to cycle until it stalls. "
                "Use a stronger motor, a greater ratio or a larger flywheel."
            )
        return float(history.speed[-1]) - start

    for _ in range(60):
        if abs(gain(speed)) <= 1e-7 * speed:
            return speed
        # Downwards the steps are short, so as not to pass over the motor's breakdown torque.
        step = max(gain(speed), 0.15 * speed) if gain(speed) > 0 else min(gain(speed), -0.02 * speed)
        if gain(speed + step) * gain(speed) <= 0:
            return brentq(gain, speed, speed + step, rtol=1e-8)
        speed += step
        if speed > 100 * equation.usual_speed:
            break
    if gain(speed) < 0:
        raise DesignError("steady: there is no steady running. The machine keeps slowing down.")
    raise DesignError(
        "steady: there is no steady running up to 100 times the driver's speed. The motor's torque must "
        "fall as its speed rises, or a load must grow."
    )
