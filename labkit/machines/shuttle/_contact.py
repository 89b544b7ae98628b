"""The first contact of a stroke: separation, the coast, and the impact."""

import math
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from labkit._util.numbers import Array

from ._carriage import Carriage, carriage_of
from ._drive import STROKES, Drive, check_gap
from ._input import check, choice, degrees
from ._phases import Coast, Ride, with_minima
from ._shuttle import Shuttle

if TYPE_CHECKING:
    from IPython.lib.pretty import RepresentationPrinter
    from matplotlib.figure import Figure

MODE_2_TOLERANCE = math.radians(0.01)

Speed = TypeVar("Speed", float, Array)


class Mode(IntEnum):
    """How the shuttle and the carriage first meet again. A mode equals its number.

    Attributes
    ----------
    NO_SEPARATION
        0: the shuttle stays on the stop until the carriage turns back.
    BEFORE_STOP
        1: the shuttle crosses the gap before the carriage reverses.
    AT_STOP
        2: the shuttle hits the other stop just as the carriage reverses.
    ON_RETURN
        3: the shuttle meets the other stop after the carriage reverses.
    CAUGHT_UP
        4: the stop that was pushing hits the shuttle from behind.
    """

    NO_SEPARATION = 0
    BEFORE_STOP = 1
    AT_STOP = 2
    ON_RETURN = 3
    CAUGHT_UP = 4

    @property
    def description(self) -> str:
        """What happens in this mode, in words."""
        return (
            "no separation; the returning carriage hits the resting shuttle",
            "the shuttle crosses the gap before the carriage reverses",
            "the shuttle hits the other stop just as the carriage reverses",
            "the shuttle meets the other stop after the carriage reverses",
            "the stop that was pushing hits the shuttle from behind",
        )[self]


class ShownAsText:
    """Shows in a notebook as it prints."""

    def _repr_pretty_(self, printer: "RepresentationPrinter", cycle: bool) -> None:
        printer.text(str(self))


@dataclass(frozen=True)
class Contact(ShownAsText):
    """What `first_contact` found.

    Angles are in radians, and count from the start of the stroke. Speeds are in rad/s, positive along it.

    Attributes
    ----------
    mode : Mode
        How the two meet.
    separation_angle : float or None
        The crank angle at which the stop's push runs out; None in mode 0.
    opening_angle : float
        The crank angle at which the lead begins to grow: the separation, or in mode 0 the end of the stroke.
    opening_carriage_angle, opening_omega : float
        The carriage's travel then, and the speed that it shares with the shuttle.
    contact_angle, contact_carriage_angle : float
        The crank angle at the contact, and the carriage's travel then.
    stop_angle : float
        The crank angle at which the carriage stops and turns back.
    shuttle_omega, carriage_omega : float
        The two speeds just before the impact.
    impact_speed : float
        Δω, the speed at which the two approach.
    impact_energy : float
        The energy lost, ½ I_eff (1 − eᵣ²) Δω², in joules.
    peak_force : float
        Δω √(k I_eff), at the race's radius, in newtons.
    drive, body, stroke
        The arguments that were given.
    """

    mode: Mode
    separation_angle: float | None
    opening_angle: float
    opening_carriage_angle: float
    opening_omega: float
    contact_angle: float
    contact_carriage_angle: float
    stop_angle: float
    shuttle_omega: float
    carriage_omega: float
    impact_speed: float
    impact_energy: float
    peak_force: float
    drive: Drive = field(repr=False)
    body: Shuttle = field(repr=False)
    stroke: str

    def __str__(self) -> str:
        def at(crank: float, carriage: float) -> str:
            return f"crank {degrees(crank):>7}, carriage {degrees(carriage):>7}"

        separates = self.separation_angle is not None
        separation = at(self.opening_angle, self.opening_carriage_angle) if separates else "none"
        return (
            f"Mode {self.mode:d}: {self.mode.description}\n"
            f"separation      {separation}\n"
            f"contact         {at(self.contact_angle, self.contact_carriage_angle)}\n"
            f"end of stroke   {at(self.stop_angle, self.drive.swing)}\n"
            f"impact          {self.impact_speed:.2f} rad/s, {1e3 * self.impact_energy:.3g} mJ lost, "
            f"peak force {self.peak_force:.1f} N"
        )

    def plot(self) -> "Figure":
        """The two speeds and the shuttle's lead, from just before the lead begins to grow until the contact.

        Returns
        -------
        Figure
            Two charts against the crank angle.
        """
        from ._plots import plot_contacts

        return plot_contacts(self)


class FirstContacts(NamedTuple):
    """The first contacts at one speed, for an array of gaps. The coast is the same for all of them."""

    coast: Coast
    separated: bool
    mode: NDArray[np.int_]
    angle: Array
    speed: Array


def mode_by_timing(late: Array | float, tolerance: float) -> NDArray[np.int_]:
    """Mode 1, 2 or 3, from the crank angle by which the contact follows the carriage's stop."""
    return np.where(np.abs(late) <= tolerance, 2, np.where(np.less(late, 0), 1, 3))


def first_coast(carriage: Carriage, body: Shuttle, crank_speed: float) -> tuple[Coast, bool]:
    """The shuttle's first coast, and whether it began before the carriage stopped."""
    separation = Ride(carriage, body, crank_speed, side=1, start=0.0).separation()
    start = carriage.stop if separation is None else separation
    return Coast(carriage, body, crank_speed, side=1, start=start), separation is not None


def first_contacts(
    carriage: Carriage, body: Shuttle, crank_speed: float, gaps: Array, tolerance: float
) -> FirstContacts:
    coast, separated = first_coast(carriage, body, crank_speed)
    angle, crosses = coast.contacts(gaps)
    mode = np.where(crosses, mode_by_timing(angle - carriage.stop, tolerance), Mode.CAUGHT_UP) * separated
    return FirstContacts(
        coast, separated, mode, angle, np.abs(coast.clearance_rate(angle)) * (angle > coast.start)
    )


def effective_inertia(body: Shuttle, carriage_inertia: float | None) -> float:
    """1/I_eff = 1/I + 1/I_c. A rigid drive, None, does not give way at all."""
    if carriage_inertia is None or carriage_inertia == math.inf:
        return body.inertia
    return 1 / (1 / body.inertia + 1 / check.positive("carriage_inertia", carriage_inertia))


def energy_lost(body: Shuttle, inertia: float, speed: Speed) -> Speed:
    return inertia * (1 - body.restitution**2) * speed**2 / 2


def peak_force(body: Shuttle, inertia: float, speed: Speed) -> Speed:
    return speed * math.sqrt(body.stiffness * inertia)


def first_contact(
    drive: Drive,
    body: Shuttle,
    stroke: str = "forward",
    *,
    carriage_inertia: float | None = None,
    tolerance: float = MODE_2_TOLERANCE,
) -> Contact:
    """Follow a shuttle that starts a stroke at rest on the driving stop, until its first impact.

    It separates where I ε + M < 0, coasts by I ω̇ = −M, and meets a stop. Each event is found as a root, not
    by time steps.

    Parameters
    ----------
    drive : Drive
        The crank-rocker and its speed.
    body : Shuttle
        The shuttle and its gap.
    stroke : {"forward", "return"}
        Which stroke. The rocker turns counter-clockwise in the forward one.
    carriage_inertia : float, optional
        The moment of inertia of a carriage that is free to recoil, about the race's axis, in kg·m². It
        softens the impact. By default the drive is rigid.
    tolerance : float
        A contact within this crank angle of the carriage's stop is mode 2. In radians; the default is 0.01°.

    Returns
    -------
    Contact
        The mode, the angles of separation and contact, and the impact's speed, energy and force.

    Raises
    ------
    DesignError
        If the gap is no less than the carriage's swing.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import shuttle
    >>> drive = shuttle.Drive(0.012, 0.180, 0.022, 0.181, gear_ratio=3.15, rpm=1000)
    >>> body = shuttle.Shuttle(mass=0.01, radius=0.02, inertia=4e-6, friction=0.1, gap=np.radians(2.5))
    >>> print(shuttle.first_contact(drive, body))
    Mode 1: the shuttle crosses the gap before the carriage reverses
    separation      crank 102.21°, carriage 126.52°
    contact         crank 134.61°, carriage 176.16°
    end of stroke   crank 179.98°, carriage 208.25°
    impact          24.74 rad/s, 1.22 mJ lost, peak force 156.5 N
    """
    check_gap(drive, body.gap)
    inertia = effective_inertia(body, carriage_inertia)
    carriage = carriage_of(drive, stroke)
    found = first_contacts(
        carriage, body, drive.omega, np.array([body.gap]), check.not_negative("tolerance", tolerance)
    )
    coast, angle, speed = found.coast, float(found.angle[0]), float(found.speed[0])
    return Contact(
        mode=Mode(found.mode[0]),
        separation_angle=coast.start if found.separated else None,
        opening_angle=coast.start,
        opening_carriage_angle=coast.initial_travel,
        opening_omega=coast.initial_omega if found.separated else 0.0,
        contact_angle=angle,
        contact_carriage_angle=float(carriage.travel(angle)),
        stop_angle=carriage.stop,
        shuttle_omega=float(coast.omega(found.angle)[0]) if found.separated else 0.0,
        carriage_omega=float(carriage.velocity_analogue(angle)) * drive.omega,
        impact_speed=speed,
        impact_energy=energy_lost(body, inertia, speed),
        peak_force=peak_force(body, inertia, speed),
        drive=drive,
        body=body,
        stroke=choice("stroke", stroke, STROKES),
    )


def separation_rpm(drive: Drive, body: Shuttle, stroke: str = "forward") -> float:
    """The speed above which the shuttle separates from the stop.

    The push is M(0) + ω² f(θ) at the crank's speed ω and rotation θ, so it first fails where f is least.

    Parameters
    ----------
    drive : Drive
        The crank-rocker. Only the sign of its `rpm` counts.
    body : Shuttle
        The shuttle.
    stroke : {"forward", "return"}
        Which stroke. The rocker turns counter-clockwise in the forward one.

    Returns
    -------
    float
        The crank's speed, in turns a minute: 0 with no friction.
    """
    carriage = carriage_of(drive, stroke)
    at_rest = float(body.friction_moment(0.0))
    ride = Ride(carriage, body, crank_speed=1.0, side=1, start=0.0)
    least = ride.push(with_minima(ride.push, carriage.nodes(0, carriage.stop))).min() - at_rest
    return math.sqrt(at_rest / -least) * 30 / math.pi
