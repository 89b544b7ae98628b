"""The paper's estimate, which holds both decelerations constant, set beside the exact motion."""

import math
from dataclasses import dataclass, field

from ._contact import (
    MODE_2_TOLERANCE,
    Contact,
    Mode,
    ShownAsText,
    effective_inertia,
    energy_lost,
    first_contact,
    mode_by_timing,
    peak_force,
)
from ._drive import Drive
from ._shuttle import Shuttle

_ROWS = (  # label, attribute, factor from SI, whether a percentage means anything
    ("contact, crank °", "contact_angle", 180 / math.pi, False),
    ("shuttle, rad/s", "shuttle_omega", 1, True),
    ("carriage, rad/s", "carriage_omega", 1, True),
    ("impact speed, rad/s", "impact_speed", 1, True),
    ("energy lost, mJ", "impact_energy", 1e3, True),
    ("peak force, N", "peak_force", 1, True),
)


@dataclass(frozen=True)
class Estimate(ShownAsText):
    """What `estimate` found, under the names of `Contact`. It prints beside `exact`, with the differences.

    Where the method has no answer the values are None, and `notes` says why.

    Attributes
    ----------
    exact : Contact
        What `first_contact` finds for the same arguments.
    notes : tuple of str
        Why there is no estimate, or what is doubtful in it.
    carriage_deceleration, shuttle_deceleration : float or None
        The two constant decelerations, as positive numbers, in rad/s².
    mode : Mode or None
        1, 2 or 3.
    contact_angle : float or None
        The crank angle at the contact, in radians since the stroke began.
    shuttle_omega, carriage_omega, impact_speed : float or None
        The two speeds just before the impact, and their difference Δω, in rad/s.
    impact_energy : float or None
        The energy lost, in joules.
    peak_force : float or None
        At the race's radius, in newtons.
    paper_energy : float or None
        The paper's I ω_s²/2 − I_c ω_c²/2 in joules, given `carriage_inertia`. It is not a loss, and can be
        negative.
    """

    exact: Contact = field(repr=False)
    notes: tuple[str, ...] = ()
    carriage_deceleration: float | None = None
    shuttle_deceleration: float | None = None
    mode: Mode | None = None
    contact_angle: float | None = None
    shuttle_omega: float | None = None
    carriage_omega: float | None = None
    impact_speed: float | None = None
    impact_energy: float | None = None
    peak_force: float | None = None
    paper_energy: float | None = None

    @property
    def separation_angle(self) -> float | None:
        """The exact crank angle of separation in radians, from which the estimate starts; None in mode 0."""
        return self.exact.separation_angle

    @property
    def speed_error(self) -> float | None:
        """The estimated impact speed over the exact one, less 1: 0.15 is 15% too high."""
        if self.impact_speed is None:
            return None
        return self.impact_speed / self.exact.impact_speed - 1 if self.exact.impact_speed else 0.0

    def __str__(self) -> str:
        lines = [
            f"{'':21}{'exact':>9}{'estimate':>10}{'difference':>12}",
            f"{'mode':21}{self.exact.mode:9d}{'none' if self.mode is None else int(self.mode):>10}",
        ]
        for label, name, factor, as_share in _ROWS:
            exact, estimated = getattr(self.exact, name) * factor, getattr(self, name)
            line = f"{label:21}{exact:9.2f}"
            if estimated is not None:
                difference = estimated * factor - exact
                line += f"{estimated * factor:10.2f}{difference:+12.2f}"
                if as_share and abs(exact) > 1e-9:
                    line += f"  ({difference / abs(exact):+.0%})"
            lines.append(line)
        if self.paper_energy is not None:
            lines.append(f"{'paper’s energy, mJ':30}{1e3 * self.paper_energy:10.2f}")
        return "\n".join([*lines, *self.notes])


def estimate(
    drive: Drive,
    body: Shuttle,
    stroke: str = "forward",
    *,
    carriage_inertia: float | None = None,
    tolerance: float = MODE_2_TOLERANCE,
) -> Estimate:
    """The first contact by the paper's quick estimate, in which both bodies slow down at constant rates.

    At the contact, the gap is t²/2 times the difference of the two decelerations. The shuttle keeps the
    deceleration that it has at separation. The carriage's is the same at that instant, so its mean is taken
    instead: the speed at separation over the time left until the carriage stops.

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
    Estimate
        The estimated contact, with the exact one beside it.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import shuttle
    >>> drive = shuttle.Drive(0.012, 0.180, 0.022, 0.181, gear_ratio=3.15, rpm=1000)
    >>> body = shuttle.Shuttle(mass=0.01, radius=0.02, inertia=4e-6, friction=0.1, gap=np.radians(2.5))
    >>> guess = shuttle.estimate(drive, body)
    >>> round(guess.impact_speed, 1), round(guess.exact.impact_speed, 1)
    (30.2, 24.7)
    """
    exact = first_contact(drive, body, stroke, carriage_inertia=carriage_inertia, tolerance=tolerance)
    time_left = (exact.stop_angle - exact.opening_angle) / drive.omega
    if time_left <= 0:
        return Estimate(exact, ("No estimate: it starts from a separation, and there is none.",))
    omega = exact.opening_omega
    carriage, shuttle = omega / time_left, float(body.friction_moment(omega)) / body.inertia
    if carriage <= shuttle:
        why = "No estimate: the carriage's mean deceleration is below the shuttle's, so the gap never closes."
        return Estimate(exact, (why,), carriage, shuttle)

    time = math.sqrt(2 * body.gap / (carriage - shuttle))
    shuttle_omega, carriage_omega = omega - shuttle * time, omega - carriage * time
    speed = shuttle_omega - carriage_omega
    inertia = effective_inertia(body, carriage_inertia)
    notes, paper_energy = [], None
    if shuttle_omega < 0:
        notes.append("The estimate has friction drive the shuttle backwards; a real one stays at rest.")
    if carriage_inertia is not None and math.isfinite(carriage_inertia):
        paper_energy = (body.inertia * shuttle_omega**2 - carriage_inertia * carriage_omega**2) / 2
        if paper_energy < 0:
            notes.append("The paper's energy is negative: it is a difference of two energies, not a loss.")
    return Estimate(
        exact,
        tuple(notes),
        carriage_deceleration=carriage,
        shuttle_deceleration=shuttle,
        mode=Mode(int(mode_by_timing((time - time_left) * drive.omega, tolerance))),
        contact_angle=exact.opening_angle + drive.omega * time,
        shuttle_omega=shuttle_omega,
        carriage_omega=carriage_omega,
        impact_speed=speed,
        impact_energy=energy_lost(body, inertia, speed),
        peak_force=peak_force(body, inertia, speed),
        paper_energy=paper_energy,
    )
