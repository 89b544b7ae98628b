"""The first contact over a grid of speeds and gaps."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from labkit._util.numbers import Array

from ._carriage import carriage_of
from ._contact import (
    MODE_2_TOLERANCE,
    ShownAsText,
    effective_inertia,
    energy_lost,
    first_contacts,
    peak_force,
)
from ._drive import Drive, check_gap
from ._input import check
from ._shuttle import Shuttle

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LONGEST_AXIS = 2000


@dataclass(frozen=True, eq=False)
class ModeMap(ShownAsText):
    """What `mode_map` found: the values of `Contact`, in read-only arrays with a row for each speed.

    Attributes
    ----------
    rpm : ndarray, shape (m,)
        The speeds, in turns a minute.
    gap : ndarray, shape (k,)
        The gaps, in radians.
    mode : ndarray of int, shape (m, k)
        The number of each `Mode`.
    contact_angle : ndarray, shape (m, k)
        The crank angle at the contact, in radians since the stroke began.
    impact_speed : ndarray, shape (m, k)
        Δω, in rad/s.
    impact_energy : ndarray, shape (m, k)
        The energy lost, in joules.
    peak_force : ndarray, shape (m, k)
        At the race's radius, in newtons.
    """

    rpm: Array
    gap: Array
    mode: NDArray[np.int_]
    contact_angle: Array
    impact_speed: Array
    impact_energy: Array
    peak_force: Array

    def __post_init__(self) -> None:
        for array in vars(self).values():
            array.flags.writeable = False

    def __str__(self) -> str:
        shares = ", ".join(f"mode {mode} {np.mean(self.mode == mode):.1%}" for mode in np.unique(self.mode))
        return f"{len(self.rpm)} speeds × {len(self.gap)} gaps: {shares}"

    def plot(self) -> "Figure":
        """The mode and the energy lost, side by side.

        Returns
        -------
        Figure
            Two maps over speed and gap. They need at least two different values of each.
        """
        from ._plots import plot_map

        return plot_map(self)


def mode_map(
    drive: Drive,
    body: Shuttle,
    stroke: str = "forward",
    *,
    rpm: ArrayLike,
    gap: ArrayLike,
    carriage_inertia: float | None = None,
    tolerance: float = MODE_2_TOLERANCE,
) -> ModeMap:
    """`first_contact` for every pair of a speed and a gap.

    Parameters
    ----------
    drive : Drive
        The crank-rocker. Its own speed is not used.
    body : Shuttle
        The shuttle. Its own gap is not used.
    stroke : {"forward", "return"}
        Which stroke. The rocker turns counter-clockwise in the forward one.
    rpm : array_like, shape (m,)
        Up to 2,000 speeds, in turns a minute. A negative one is clockwise.
    gap : array_like, shape (k,)
        Up to 2,000 gaps, in radians.
    carriage_inertia : float, optional
        The moment of inertia of a carriage that is free to recoil, about the race's axis, in kg·m². It
        softens the impact. By default the drive is rigid.
    tolerance : float
        A contact within this crank angle of the carriage's stop is mode 2. In radians; the default is 0.01°.

    Returns
    -------
    ModeMap
        The results, in arrays shaped (m, k).

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import shuttle
    >>> drive = shuttle.Drive(0.012, 0.180, 0.022, 0.181, gear_ratio=3.15, rpm=1000)
    >>> body = shuttle.Shuttle(mass=0.01, radius=0.02, inertia=4e-6, friction=0.1, gap=np.radians(2.5))
    >>> shuttle.mode_map(drive, body, rpm=[20, 1000], gap=np.radians([1, 60])).mode.tolist()
    [[0, 0], [1, 3]]
    """
    speeds, gaps = check.flat("rpm", rpm, _LONGEST_AXIS), check.flat("gap", gap, _LONGEST_AXIS)
    check.not_negative("gap", gaps.min())
    check_gap(drive, gaps.max())
    tolerance = check.not_negative("tolerance", tolerance)
    inertia = effective_inertia(body, carriage_inertia)
    drives = [drive.replace(rpm=speed) for speed in speeds]
    rows = [first_contacts(carriage_of(each, stroke), body, each.omega, gaps, tolerance) for each in drives]
    impact_speed = np.array([row.speed for row in rows])
    return ModeMap(
        rpm=speeds,
        gap=gaps,
        mode=np.array([row.mode for row in rows]),
        contact_angle=np.array([row.angle for row in rows]),
        impact_speed=impact_speed,
        impact_energy=energy_lost(body, inertia, impact_speed),
        peak_force=peak_force(body, inertia, impact_speed),
    )
