"""The briquetting press under a motor of the lesson's catalogue.

`Mechanism.run` finds the friction afresh at every speed. For this press, eight turns and the steady cycle
take it about 4 s, and a slider or a check cannot wait so long. So `Drive` integrates the lesson's own
equation, with the friction found once at the mean speed, in about 0.02 s. The tests compare the two.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from labkit import cams
from labkit._util.numbers import Array
from labkit._util.units import RPM_PER_RAD_S
from labkit.linkage import Mechanism
from labkit.linkage._gallery import example

SYNCHRONOUS_RPM, EFFICIENCY = 1500, 0.95
STEPS = 720  # in a turn
_STEP = math.tau / STEPS
_Values = TypeVar("_Values", float, Array)


def kloss(slip: _Values, breakdown_torque: float, breakdown_slip: float) -> _Values:
    return 2 * breakdown_torque * breakdown_slip * slip / (slip**2 + breakdown_slip**2)


class CatalogueMotor(NamedTuple):
    power: float
    rated_rpm: float
    breakdown_torque: float
    breakdown_slip: float
    inertia: float

    @property
    def rated_torque(self) -> float:
        return self.power * RPM_PER_RAD_S / self.rated_rpm


CATALOGUE = {
    motor.power: motor
    for motor in (
        CatalogueMotor(2200, 1430, 36, 0.219, 0.008),
        CatalogueMotor(3000, 1440, 50, 0.193, 0.012),
        CatalogueMotor(4000, 1445, 68, 0.181, 0.017),
        CatalogueMotor(5500, 1450, 95, 0.168, 0.028),
    )
}


@lru_cache(maxsize=32)
def press(squeeze: float = 40, rpm: float = 115) -> Mechanism:
    """The gallery's press, for a greatest force in kN."""
    return example("whole_machine").with_parameters(squeeze=squeeze, strokes=rpm)


def program() -> cams.Program:
    """The gate's motion, as the gallery's file has it."""
    move, top, bottom = (math.radians(each) for each in (80, 20, 180))
    return cams.Program(
        [cams.Rise(0.030, move), cams.Dwell(top), cams.Return(0.030, move), cams.Dwell(bottom)]
    )


def still_to_go(angle: Array) -> Array:
    """The ram's distance from the end of its stroke, in metres."""
    x = press().motion(np.append(angle, press().cycle(1440))).point("C").position[:, 0]
    return x.max() - x[: len(angle)]


@lru_cache(maxsize=32)
def _wheel(squeeze: float, rpm: float) -> tuple[list[float], list[float]]:
    dynamics = press(squeeze, rpm).dynamics(STEPS)
    return dynamics.reduced_inertia.tolist(), dynamics.reduced_moment.tolist()


class Trace(NamedTuple):
    time: Array
    angle: Array
    omega: Array

    @property
    def stalled(self) -> bool:
        return not self.omega[-1]

    @property
    def mean_omega(self) -> float:
        return float(np.ptp(self.angle) / self.time[-1])

    @property
    def fluctuation(self) -> float:
        return float(2 * np.ptp(self.omega) / (self.omega.max() + self.omega.min()))


@dataclass(frozen=True)
class Drive:
    """The press with a motor, a ratio and a flywheel."""

    motor: CatalogueMotor = CATALOGUE[3000]
    ratio: float = 12.5
    flywheel: float = 58
    squeeze: float = 40
    rpm: float = 115

    def rotor_torque(self, omega: _Values) -> _Values:
        """At the crank's speed `omega`."""
        slip = 1 - omega * self.ratio * RPM_PER_RAD_S / SYNCHRONOUS_RPM
        return kloss(slip, self.motor.breakdown_torque, self.motor.breakdown_slip)

    def follow(self, turns: int, omega: float = 0.0, start_deg: float = 0) -> Trace:
        """Heun's method on the kinetic energy, in equal steps of angle, until the last turn or a stall."""
        inertias, moments = _wheel(self.squeeze, self.rpm)
        added, gain = self.flywheel + self.motor.inertia * self.ratio**2, EFFICIENCY * self.ratio
        first, speeds = round(start_deg * STEPS / 360), [omega]
        for step in range(first, first + turns * STEPS):
            row = step % STEPS
            energy, inertia = (added + inertias[row]) * omega**2 / 2, added + inertias[row + 1]
            before = gain * self.rotor_torque(omega) + moments[row]
            if not omega and before <= 0:
                break
            guess = math.sqrt(2 * max(energy + before * _STEP, 0) / inertia)
            energy += (before + gain * self.rotor_torque(guess) + moments[row + 1]) / 2 * _STEP
            if energy <= 0:
                speeds += [0.0] * bool(omega)
                break
            omega = math.sqrt(2 * energy / inertia)
            speeds.append(omega)
        speed = np.array(speeds)
        time = np.append(0, np.cumsum(2 * _STEP / (speed[1:] + speed[:-1])))
        return Trace(time, _STEP * np.arange(first, first + len(speed), dtype=np.float64), speed)

    def steady(self) -> Trace:
        """The cycle that the press settles to from the synchronous speed, or the cycle in which it stalls."""
        cycle = self.follow(1, SYNCHRONOUS_RPM / RPM_PER_RAD_S / self.ratio)
        for _ in range(100):
            if cycle.stalled or abs(cycle.omega[-1] - cycle.omega[0]) < 1e-6:
                break
            cycle = self.follow(1, float(cycle.omega[-1]))
        return cycle

    def heating(self, cycle: Trace) -> float:
        """The root-mean-square torque as a percentage of the rated torque."""
        square = np.trapezoid(self.rotor_torque(cycle.omega) ** 2, cycle.time) / cycle.time[-1]
        return 100 * math.sqrt(square) / self.motor.rated_torque


def start_up_time(start: Trace, steady: Trace) -> float | None:
    """When the speed first reaches 95% of the steady mean speed."""
    reached = np.flatnonzero(start.omega >= 0.95 * steady.mean_omega)
    return float(start.time[reached[0]]) if reached.size and not steady.stalled else None
