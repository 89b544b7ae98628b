"""A flywheel that has been sized for a machine, and the steady running that it gives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from labkit._plotting import view
from labkit._util.numbers import Array, NumberChecks
from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import MechanismError

if TYPE_CHECKING:
    from labkit._plotting import Figure

    from .dynamics import Dynamics

_check = NumberChecks(MechanismError)


def checked_fluctuation(value: float) -> float:
    if not 0 < _check.number("fluctuation", value, "a number, such as 0.02 for 2%") < 1:
        raise _check.unexpected("fluctuation", "a fraction between 0 and 1, such as 0.02 for 2%", value)
    return float(value)


@dataclass(frozen=True, eq=False, repr=False)
class SteadyRun:
    """The crank's true speed through one cycle of steady running. `Dynamics.simulate` returns one.

    Attributes
    ----------
    turned : ndarray, shape (m,)
        The angle turned since the start, in radians.
    omega : ndarray, shape (m,)
        The crank's speed there, in rad/s, positive whichever way it runs.
    flywheel_inertia : float
        The moment of inertia that was added to the crank's shaft, in kg·m².
    """

    turned: Array
    omega: Array
    flywheel_inertia: float

    @property
    def fluctuation(self) -> float:
        """δ = (ω_max − ω_min) / ω_mean, where ω_mean lies midway between the two."""
        return float(2 * np.ptp(self.omega) / (self.omega.max() + self.omega.min()))

    def plot(self, **options: str | None) -> Figure:
        """The crank's speed over the cycle, with its mean.

        Parameters
        ----------
        **options
            Only `alt`: a description of the figure for readers who cannot see it, in place of the usual one.

        Returns
        -------
        Figure
            The speed in rpm against the angle turned.
        """
        return view("_dynamics", "plot_run")(self, **options)

    def __repr__(self) -> str:
        low, high = self.omega.min() * RPM_PER_RAD_S, self.omega.max() * RPM_PER_RAD_S
        return (
            f"With a flywheel of {self.flywheel_inertia:.4g} kg·m², the crank runs between {low:.5g} and "
            f"{high:.5g} rpm: δ = {self.fluctuation:.4g}"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Flywheel:
    """A flywheel for the crank's shaft. `Dynamics.flywheel` returns one.

    Attributes
    ----------
    dynamics : Dynamics
        The machine that it was sized for.
    inertia : float
        The moment of inertia to add, in kg·m²; zero if the links' own is enough.
    fluctuation : float
        The coefficient of fluctuation of speed δ that was asked for.
    method : str
        "wittenbauer" or "merzalov".
    """

    dynamics: Dynamics
    inertia: float
    fluctuation: float
    method: str

    def mass(self, radius: float) -> float:
        """The flywheel's mass: its moment of inertia divided by the square of its radius of gyration.

        Parameters
        ----------
        radius : float
            The radius of gyration, in metres: a thin rim's own radius, or a solid disc's over √2.

        Returns
        -------
        float
            In kilograms.
        """
        return self.inertia / _check.positive("radius", radius, "a length in metres") ** 2

    def simulate(self) -> SteadyRun:
        """Integrate the equation of motion with this flywheel, to measure the fluctuation that it gives.

        Returns
        -------
        SteadyRun
            The crank's speed through a cycle, and its `fluctuation`.
        """
        return self.dynamics.simulate(self.inertia)

    def plot(self, **options: str | None) -> Figure:
        """Wittenbauer's diagram of energy against equivalent inertia, with its tangents; or Merzalov's.

        Parameters
        ----------
        **options
            Only `alt`: a description of the figure for readers who cannot see it, in place of the usual one.

        Returns
        -------
        Figure
            The diagram of the method that sized this flywheel.
        """
        return view("_dynamics", "plot_flywheel")(self, **options)

    def __repr__(self) -> str:
        size = f"A flywheel of {self.inertia:.5g} kg·m²" if self.inertia else "No flywheel is needed"
        return f"{size} for δ = {self.fluctuation:g}, by {self.method.title()}'s method"
