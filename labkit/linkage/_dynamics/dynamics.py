"""The whole machine as one wheel on its crank: work, energy, motor power and the flywheel.

The machine runs steadily, the motor's torque is constant, and the loads and the friction are those at the
mean speed. Over a working range there is no steady cycle: there is work and power, but no flywheel.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from labkit._plotting import view
from labkit._util.numbers import Array, NumberChecks
from labkit.errors import DesignError, MechanismError, SingularError
from labkit.linkage._forces.forces import forces_of
from labkit.linkage._forces.loads import applied_loads, load_power
from labkit.linkage._forces.locking import refuse_locking
from labkit.linkage._model.parts import CENTRE
from labkit.linkage._model.plane import dot, read_only
from labkit.linkage._model.validation import known

from .flywheel import Flywheel, SteadyRun, checked_fluctuation

if TYPE_CHECKING:
    from labkit._plotting import Figure
    from labkit.linkage._kinematics.motion import Motion
    from labkit.linkage._mechanism import Mechanism

_check = NumberChecks(MechanismError)


@dataclass(frozen=True, eq=False, repr=False)
class Dynamics:
    """A machine as one wheel on its crank, over one cycle. `Mechanism.dynamics` returns one.

    Each array has m values, which include both ends of the cycle. Torques are positive the way the crank
    runs. If the driver has a working range, that is the cycle. For a driving slide the machine is one sliding
    mass instead: read metres for radians, kg for kg·m², and newtons for N·m.

    Attributes
    ----------
    mechanism : Mechanism
        The machine.
    crank_angle : ndarray, shape (m,)
        The driver's places, in radians, from the start of the cycle, the way that it runs.
    reduced_inertia : ndarray, shape (m,)
        The equivalent inertia Iₑ, in kg·m². The links' kinetic energy is ½ Iₑ ω².
    reduced_moment : ndarray, shape (m,)
        The equivalent torque Mₑ, in N·m. The power of the weights, loads, springs and friction is Mₑ ω,
        so Mₑ is negative where they resist.
    """

    mechanism: Mechanism
    crank_angle: Array
    reduced_inertia: Array
    reduced_moment: Array
    _inertia_slope: Array

    @property
    def turned(self) -> Array:
        """The angle turned since the start, in radians, shape (m,). It rises whichever way the crank runs."""
        return abs(self.crank_angle - self.crank_angle[0])

    @property
    def work(self) -> Array:
        """The work done by the weights and loads since the start, in joules, shape (m,)."""
        moment = self.reduced_moment
        return np.append(0, np.cumsum((moment[1:] + moment[:-1]) / 2 * np.diff(self.turned)))

    @property
    def motor_torque(self) -> float:
        """The constant torque that puts back, in a cycle, what the loads take out, in N·m."""
        self.mechanism._drive.refuse_unless(False, "motor_torque", "motor_force")
        return self._mean_effort

    @property
    def motor_force(self) -> float:
        """For a driving slide: the constant force that puts back what the loads take out, in N."""
        self.mechanism._drive.refuse_unless(True, "motor_force", "motor_torque")
        return self._mean_effort

    @property
    def _mean_effort(self) -> float:
        return float(-self.work[-1] / self.turned[-1])

    @property
    def motor_power(self) -> float:
        """The mean power in W. Its only losses are those of the friction that the joints were given."""
        return self._mean_effort * abs(float(self.mechanism.omega))

    @property
    def power(self) -> Array:
        """The power that holds the driver at its steady speed, in W, shape (m,): (½ Iₑ′ ω² − Mₑ) ω."""
        speed = abs(float(self.mechanism.omega))
        return (self._inertia_slope * speed**2 / 2 - self.reduced_moment) * speed

    @property
    def energy(self) -> Array:
        """The kinetic energy gained since the start in joules, shape (m,): the work of motor and loads."""
        return self._mean_effort * self.turned + self.work

    @property
    def _no_flywheel(self) -> str | None:
        """Why there is no steady running, if there is none."""
        drive, cycle = self.mechanism._drive, self.mechanism._cycle
        if cycle.repeats:
            return None
        return (
            "a flywheel stores energy from one part of a turn for another, so it needs a shaft that goes "
            f"round and round. The {drive.called} only moves {drive.span_text(cycle.low, cycle.high)}"
        )

    def _refuse_without_turns(self, name: str) -> None:
        if reason := self._no_flywheel:
            raise MechanismError(f"{name}: {reason}. Its work and power are in .work and .power.")

    def flywheel(self, fluctuation: float, *, method: str = "wittenbauer") -> Flywheel:
        """The flywheel that holds δ = (ω_max − ω_min) / ω_mean to `fluctuation`.

        The flywheel's own energy changes as E − ½ Iₑ ω², and fluctuates by I_f δ ω_mean². Wittenbauer's
        method finds its greatest value with ω_max and its least with ω_min, and is exact. Merzalov's takes
        ω_mean for both, which neglects the links' help in smoothing the speed, so its flywheel is larger.

        Parameters
        ----------
        fluctuation : float
            The coefficient of fluctuation of speed δ, between 0 and 1: 0.02 is 2%.
        method : {"wittenbauer", "merzalov"}
            Whose method to use.

        Returns
        -------
        Flywheel
            The moment of inertia to add to the crank's shaft.

        Examples
        --------
        >>> import labkit
        >>> dynamics = labkit.example("slider_crank").dynamics()
        >>> flywheel = dynamics.flywheel(0.04)
        >>> round(flywheel.inertia, 3), round(flywheel.mass(radius=0.2), 1)
        (0.565, 14.1)
        >>> round(flywheel.simulate().fluctuation, 3)
        0.04
        """
        self._refuse_without_turns("flywheel")
        known(method, ("wittenbauer", "merzalov"), "method", "method")
        fluctuation = checked_fluctuation(fluctuation)
        mean, spread = abs(float(self.mechanism.omega)), fluctuation / 2 if method == "wittenbauer" else 0
        top = (self.energy - self.reduced_inertia * (mean * (1 + spread)) ** 2 / 2).max()
        bottom = (self.energy - self.reduced_inertia * (mean * (1 - spread)) ** 2 / 2).min()
        return Flywheel(self, max(0.0, float((top - bottom) / (fluctuation * mean**2))), fluctuation, method)

    def simulate(self, flywheel_inertia: float = 0.0) -> SteadyRun:
        """Integrate (I_f + Iₑ) ω ω′ + ½ Iₑ′ ω² = Tₘ + Mₑ over the angle turned, at the driver's mean speed.

        Parameters
        ----------
        flywheel_inertia : float
            The moment of inertia added to the crank's shaft, in kg·m².

        Returns
        -------
        SteadyRun
            The crank's speed through a cycle, and its `fluctuation`.

        Raises
        ------
        DesignError
            If the machine stalls, or has no inertia at some crank angle.
        """
        from scipy.integrate import solve_ivp
        from scipy.optimize import brentq

        self._refuse_without_turns("simulate")
        flywheel_inertia = _check.not_negative("flywheel_inertia", flywheel_inertia, "a number of kg·m²")
        turned, mean = self.turned, abs(float(self.mechanism.omega))
        inertia = self.reduced_inertia + flywheel_inertia
        if inertia.min() <= 1e-9 * inertia.max():
            raise DesignError(
                "the machine has no inertia at some crank angle: give the crank some, or a flywheel"
            )
        drive, drag = 2 * (self.motor_torque + self.reduced_moment) / inertia, self._inertia_slope / inertia

        # The equation is linear in ω², so ω² = ω₀²·free + forced, and one integration serves every ω₀.
        def slopes(angle: float, squares: Array) -> Array:
            return [0, np.interp(angle, turned, drive)] - np.interp(angle, turned, drag) * squares

        free, forced = solve_ivp(
            slopes, (0, turned[-1]), [1.0, 0.0], t_eval=turned, rtol=1e-7, atol=1e-9 * mean**2, max_step=0.01
        ).y

        def speed(start_square: float) -> Array:
            return np.sqrt(np.maximum(start_square * free + forced, 0))

        def excess(start_square: float) -> float:
            return (speed(start_square).max() + speed(start_square).min()) / 2 - mean

        stalling = (-forced / free).max()
        if excess(stalling) >= 0:
            added = f"with a flywheel of {flywheel_inertia:g} kg·m² " if flywheel_inertia else ""
            raise DesignError(
                f"{added}the machine stalls: at this speed it does "
                "not store the energy that its loads take. Add inertia, or run it faster."
            )
        start_square = brentq(excess, stalling, stalling + 4 * mean**2 / free.min())
        return SteadyRun(turned, read_only(speed(start_square)), flywheel_inertia)

    def plot(self, **options: str | None) -> Figure:
        """The turning-moment diagram, the equivalent inertia, and the diagrams of work and energy.

        Parameters
        ----------
        **options
            Only `alt`: a description of the figure for readers who cannot see it, in place of the usual one.

        Returns
        -------
        Figure
            The diagrams, over one cycle.
        """
        return view("_dynamics", "plot_dynamics")(self, **options)

    def __repr__(self) -> str:
        inertia = self.reduced_inertia
        if self._no_flywheel:
            return self._over_range()
        return (
            f"Dynamics of {self.mechanism.name or 'a mechanism'}\n"
            f"  equivalent inertia Iₑ: {inertia.min():.4g} to {inertia.max():.4g} kg·m²\n"
            f"  motor's torque Tₘ: {round(self.motor_torque, 9) + 0:.4g} N·m\n"
            f"  motor's power P: {round(self.motor_power, 9) + 0:.4g} W\n"
            f"  maximum fluctuation of energy ΔE: {round(np.ptp(self.energy), 9):.4g} J"
        )

    def _over_range(self) -> str:
        drive, cycle, inertia = self.mechanism._drive, self.mechanism._cycle, self.reduced_inertia
        name, unit = ("mass mₑ", "kg") if drive.is_slide else ("inertia Iₑ", "kg·m²")
        peak = self.power[np.abs(self.power).argmax()]
        return (
            f"Dynamics of {self.mechanism.name or 'a mechanism'}, {drive.span_text(cycle.low, cycle.high)}\n"
            f"  equivalent {name}: {inertia.min():.4g} to {inertia.max():.4g} {unit}\n"
            f"  work done against the weights and loads: {round(-self.work[-1], 9) + 0:.4g} J, "
            f"in {self.turned[-1] / abs(self.mechanism.omega):.4g} s\n"
            f"  mean {drive.effort_label}: {round(self._mean_effort, 9) + 0:.4g} {drive.effort_unit}\n"
            f"  power P: mean {round(self.motor_power, 9) + 0:.4g} W, greatest {round(peak, 9) + 0:.4g} W"
        )


def _friction_power(motion: Motion) -> Array:
    forces = forces_of(motion, "groups")
    refuse_locking(motion, forces._friction)
    if not forces.defined.all():  # at a change point the reactions, and so the losses, may be unbounded
        raise SingularError(f"dynamics: the friction depends on the reactions. {forces.notes[0]}")
    return np.sum(list(forces.losses.values()), axis=0)


def reduce_to_crank(mechanism: Mechanism, n: int) -> Dynamics:
    if mechanism.shape:
        raise MechanismError("dynamics: expected one design, got a family")
    drive, cycle = mechanism._drive, mechanism._cycle
    if not (cycle.repeats or drive.has_range):
        raise MechanismError(
            f"dynamics: a steady cycle needs a full turn. {mechanism.reach}. For the work and the power over "
            "a part of that, give driver.range."
        )
    if not (omega := float(mechanism.omega)):
        raise MechanismError(f"driver.{drive.speed_key}: a steady cycle needs a speed other than 0")
    if cycle.repeats:
        phi = mechanism.cycle(n)
        phi = np.append(phi, phi[0] + np.sign(omega) * cycle.length)
    else:
        phi = mechanism.cycle(_check.whole("cycle", n, 1) + 1)
    motion = mechanism.motion(phi, epsilon=0.0)
    twice_energy, energy_rate, power = np.zeros((3, len(phi)))
    for name in mechanism.links:
        link, mass, inertia = motion.link(name), mechanism.mass(name), mechanism.inertia(name)
        velocity, acceleration = (motion._site(name, CENTRE, order) for order in (1, 2))
        twice_energy += mass * dot(velocity, velocity) + inertia * link.omega**2
        energy_rate += mass * dot(velocity, acceleration) + inertia * link.omega * link.epsilon
    for load in applied_loads(motion):
        if load.kind != "inertia":
            power += load_power(motion, load)
    if mechanism._has_friction:
        power -= _friction_power(motion)
    speed = abs(omega)
    arrays = (phi, twice_energy / speed**2, power / speed, 2 * energy_rate / speed**3)
    return Dynamics(mechanism, *map(read_only, arrays))
