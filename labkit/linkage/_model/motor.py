"""A motor with its reducer: a torque that depends on speed, and the inertia that turns with it."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from labkit._formula.formula import Formula
from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import MechanismError

from .parts import Number
from .reducer import checked_stages, ratio_of
from .validation import MAX_ENTRIES, Checker, errors_at, numbers, parsed, two, unexpected

_SPEEDS = ("omega", "rpm")
_AMOUNTS = ("ratio", "efficiency", "inertia", "flywheel")


@dataclass(frozen=True)
class Motor:
    """A motor that turns the driver through a reducer. `Mechanism.run` uses it, and no other analysis does.

    Speeds and torques are positive the way that the driver runs. Any number here may be a formula of the
    mechanism's parameters.

    Parameters
    ----------
    torque : float, str, list of (rpm, torque), or function
        The torque on the motor's own shaft, in N·m. A formula may use that shaft's speed, as `omega` in
        rad/s or as `rpm`. A table's rows are joined by straight lines, and its first and last lines are
        carried on beyond its ends. A function takes one speed in rad/s.
    ratio : float or str, default 1
        The motor's speed over the driver's. For a driving slide it is in radians per metre; with 1, `torque`
        is simply the force in N, and `omega` the slide's speed in m/s.
    stages : list of dict, optional
        The reducer's gears, in place of `ratio`, from the motor to the driver. Each is
        `{"pair": (12, 30), "module": 5, "shifts": (0.5, 0.2)}`, with the driving gear first; or
        `{"planetary": (18, 27, 72), "module": 2, "planets": 3}`, with the teeth of the sun, a planet and the
        held ring. Modules are in the mechanism's length unit. The report draws and checks them.
    efficiency : float or str, default 1
        The reducer's. It multiplies the torque while the motor drives, and divides it while the motor brakes.
    inertia : float or str, default 0
        The moment of inertia of all that turns with the motor's shaft, in kg·m².
    flywheel : float or str, default 0
        The moment of inertia of a flywheel on the driver's shaft, in kg·m².

    Examples
    --------
    >>> import labkit
    >>> motor = labkit.Motor([(0, 30), (1200, 30), (1500, 0)], ratio=6, flywheel=1)
    >>> labkit.example("slider_crank").replace(motor=motor).run(turns=2).stalled
    False
    """

    torque: Number | Sequence[Sequence[float]] | Callable[[float], float]
    _: KW_ONLY
    ratio: Number = 1
    stages: Sequence[Mapping[str, Any]] = ()
    efficiency: Number = 1
    inertia: Number = 0
    flywheel: Number = 0

    @classmethod
    def induction(
        cls, breakdown_torque: float, breakdown_slip: float, synchronous_rpm: float, **drive: Any
    ) -> Motor:
        """An induction motor by Kloss's formula, T = 2 T_break / (σ/σ_break + σ_break/σ).

        Parameters
        ----------
        breakdown_torque : float
            Its greatest torque, in N·m.
        breakdown_slip : float
            The slip σ = 1 − ω/ω_sync at that torque, such as 0.2.
        synchronous_rpm : float
            Its speed with no load, in rpm.
        **drive
            `ratio` or `stages`, `efficiency`, `inertia` and `flywheel`, as for `Motor`.

        Returns
        -------
        Motor
            Its `torque` is a formula, so it can be saved in a file.
        """
        peak = numbers.positive("breakdown_torque", breakdown_torque, "a torque in N·m")
        at = numbers.positive("breakdown_slip", breakdown_slip, "a fraction, such as 0.2")
        if at > 1:
            raise unexpected("breakdown_slip", "a fraction, such as 0.2 for 20%", breakdown_slip)
        synchronous = numbers.positive("synchronous_rpm", synchronous_rpm, "a speed")
        # In terms of `omega` and not `rpm`, which many files have as a parameter.
        slip = f"(1 - omega / {synchronous / RPM_PER_RAD_S:.12g})"
        return cls(f"2 * {peak:.12g} * {at:.12g} * {slip} / ({slip}^2 + {at:.12g}^2)", **drive)


def checked_motor(motor: Any, check: Checker) -> Motor:
    """An unchangeable copy; or an error that names the key."""
    if not isinstance(motor, Motor):
        raise unexpected("motor", "a Motor", motor)
    torque: Any = motor.torque
    if isinstance(torque, list | tuple) or np.ndim(torque):
        torque = _checked_rows(torque)
    elif isinstance(torque, Formula) or not callable(torque):
        torque = check.number(torque, "motor.torque", _SPEEDS)
    amounts = {key: check.number(getattr(motor, key), f"motor.{key}") for key in _AMOUNTS}
    stages = checked_stages(motor.stages)
    if stages and motor.ratio != 1:
        raise MechanismError("motor.ratio: the stages give the ratio already. Remove one or the other.")
    return Motor(torque, stages=stages, **amounts)


def _checked_rows(rows: Any) -> tuple[tuple[float, float], ...]:
    if not 2 <= len(rows) <= MAX_ENTRIES:
        raise unexpected("motor.torque", f"2 to {MAX_ENTRIES} rows of [rpm, torque]", rows)
    table: list[tuple[float, float]] = []
    for number, row in enumerate(rows, 1):
        place = f"motor.torque, row {number}"
        pair = two(row, place, "[rpm, torque], with decimal points")
        rpm, torque = (numbers.int_or_float(place, value) for value in pair)
        if rpm < 0 or (table and rpm <= table[-1][0]):
            raise MechanismError(f"{place}: the speeds must rise from row to row, from 0 rpm or more")
        table.append((rpm, torque))
    return tuple(table)


@dataclass(frozen=True)
class MotorOnDriver:
    """A motor's numbers, as the driver's shaft feels them."""

    shaft_torque: Callable[[float], float]  # at the motor's own speed
    ratio: float
    efficiency: float
    rotor: float
    flywheel: float
    source: tuple[Motor, Mapping[str, Any]]

    def __reduce__(self) -> tuple[Callable, tuple]:
        return motor_on_driver, self.source  # `shaft_torque` cannot be pickled

    @property
    def inertia(self) -> float:
        return self.rotor * self.ratio**2 + self.flywheel

    def torque(self, speed: float) -> float:
        own = self.shaft_torque(speed * self.ratio)
        return own * self.ratio * (self.efficiency if own > 0 else 1 / self.efficiency)


def motor_on_driver(motor: Motor, parameters: Mapping[str, Any]) -> MotorOnDriver:
    """For a checked motor of one design."""

    def amount(key: str) -> float:
        value = getattr(motor, key)
        with errors_at(f"motor.{key}"):
            value = float(parsed(value).evaluate(parameters)) if isinstance(value, str) else value
        may_be_zero = key in ("inertia", "flywheel")
        return (numbers.not_negative if may_be_zero else numbers.positive)(f"motor.{key}", value)

    if amount("efficiency") > 1:
        raise unexpected("motor.efficiency", "a fraction, such as 0.95 for 95%", motor.efficiency)
    curve = _curve(motor.torque, parameters)

    @lru_cache(maxsize=1)
    def shaft_torque(omega: float) -> float:
        torque = curve(omega)
        if isinstance(torque, float) and math.isfinite(torque):
            return torque
        return numbers.number(f"motor.torque at {omega * RPM_PER_RAD_S:.6g} rpm", torque, "one torque in N·m")

    ratio = amount("ratio") * ratio_of(motor.stages)
    efficiency, rotor, flywheel = map(amount, ("efficiency", "inertia", "flywheel"))
    return MotorOnDriver(shaft_torque, ratio, efficiency, rotor, flywheel, (motor, parameters))


def _curve(torque: Any, parameters: Mapping[str, Any]) -> Callable[[float], Any]:
    if callable(torque):
        return torque
    if isinstance(torque, str):
        formula = parsed(torque)
        used = {name: value for name, value in parameters.items() if name in formula.names}

        def from_formula(omega: float) -> Any:
            with errors_at("motor.torque"):
                return formula.evaluate({**used, "omega": omega, "rpm": omega * RPM_PER_RAD_S})

        return from_formula
    if not isinstance(torque, tuple):
        return lambda _: float(torque)
    speeds = [row[0] for row in torque]

    def from_table(omega: float) -> float:
        rpm = omega * RPM_PER_RAD_S
        row = bisect(speeds, rpm, 1, len(speeds) - 1)
        (slower, before), (faster, after) = torque[row - 1 : row + 1]
        return before + (after - before) * (rpm - slower) / (faster - slower)

    return from_table
