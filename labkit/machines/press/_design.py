"""A press sized for a brief, and proved by simulation."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from labkit._util.numbers import Array
from labkit.errors import DesignError, LabkitError
from labkit.linkage import Mechanism

from ._input import MM, check
from ._mechanism import toggle_press, with_load
from ._performance import Performance, measure
from ._sizing import (
    PERPENDICULAR,
    crank_pivot,
    link_lengths,
    overlap_angle,
    psi_closed_range,
    time_ratio_range,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STROKES = 1e-6, 1e3
_SIMULATION_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Design:
    """A press that meets a brief. `synthesize` returns one.

    Attributes
    ----------
    crank, coupler, rocker : float
        The lengths l1, l2 and l3, in metres.
    overlap : float
        The overlap angle, in radians: the crank turns by this much more than π in the working stroke, and by
        this much less than π in the return.
    mechanism : Mechanism
        The press for the general solver, with no masses or loads. `loaded` adds them.
    measured : Performance
        What the simulation of `mechanism` showed.
    psi_closed : float
        The angle O1 B′ O2 between the coupler and the rocker when the press is closed, in radians.
    """

    crank: float
    coupler: float
    rocker: float
    overlap: float
    mechanism: Mechanism = field(repr=False, compare=False)
    measured: Performance
    psi_closed: float = PERPENDICULAR

    @property
    def ground(self) -> float:
        """The distance l0 between the fixed pivots, in metres."""
        return math.hypot(*self.crank_pivot)

    @property
    def rod(self) -> float:
        """The length l4 of the rod B-C, in metres. It is as long as the rocker."""
        return self.rocker

    @property
    def crank_pivot(self) -> Array:
        """O1 as (x, y) in metres, shape (2,). A perpendicular coupler puts it straight below B′."""
        return crank_pivot(self.crank, self.coupler, self.rocker, self.psi_closed)

    @property
    def open_angle(self) -> float:
        """The crank angle at which the working stroke starts, in radians from +x."""
        return math.pi - self.psi_closed - self.overlap

    @property
    def closed_angle(self) -> float:
        """The crank angle at which the working stroke ends, in radians from +x."""
        return 2 * math.pi - self.psi_closed

    def loaded(self, *, force: float = 50e3, depth: float | None = None) -> Mechanism:
        """This press with gravity, illustrative masses and the billet's resistance.

        The punch meets the billet `depth` before closing. The resistance rises evenly to `force` over the
        first quarter of that depth, stays there, and is absent on the way back, so a stroke takes
        7/8 force * depth of work. Coupler, rocker and rod are uniform bars of 40 kg/m, the crank is a
        balanced 15 kg, and the ram is 25 kg.

        Parameters
        ----------
        force : float
            The billet's full resistance, in newtons.
        depth : float, optional
            The depth of extrusion, in metres: at most the stroke, and by default a sixth of it.

        Returns
        -------
        Mechanism
            The press, ready for `forces` and `dynamics`. `force` (N) and `depth` (mm) are among its
            parameters.
        """
        stroke = self.measured.stroke
        depth = stroke / 6 if depth is None else check.positive("depth", depth)
        if depth > stroke * (1 + _SIMULATION_TOLERANCE):
            raise DesignError(
                f"The depth of extrusion, {depth:g} m, is more than the stroke, {stroke:g} m. "
                "Give the depth in metres."
            )
        return with_load(self.mechanism, check.positive("force", force), depth)

    def plot(self) -> "Figure":
        """The construction drawing: both extreme positions, with the angles that size the links.

        Returns
        -------
        Figure
            The drawing, in millimetres.
        """
        from ._plots import construction

        return construction(self)

    def _repr_markdown_(self) -> str:
        x, y = self.crank_pivot / MM
        measured = self.measured
        return (
            "| Dimension | mm | Measured by simulation | |\n| :-- | --: | :-- | --: |\n"
            f"| crank l₁ | {self.crank / MM:.2f} | stroke H | {measured.stroke / MM:.2f} mm |\n"
            f"| coupler l₂ | {self.coupler / MM:.2f} | time ratio K | {measured.time_ratio:.3f} |\n"
            f"| rocker l₃ and rod l₄ | {self.rocker / MM:.2f} "
            f"| swing α | {math.degrees(measured.swing):.2f}° |\n"
            f"| crank pivot O₁ | ({x:.2f}, {y:.2f}) "
            f"| least transmission angle | {math.degrees(measured.least_transmission_angle):.2f}° |"
        )


def synthesize(
    *, stroke: float, time_ratio: float, swing: float, rpm: float = 60, psi_closed: float = PERPENDICULAR
) -> Design:
    """Size the press for the ram's stroke H, the time ratio K and the rocker's swing α, and prove it.

    The result is simulated, and must show the same H, K and α.

    Parameters
    ----------
    stroke : float
        The ram's stroke H, in metres.
    time_ratio : float
        K, the time of the working stroke over the time of the return, above 1. `time_ratio_range` gives
        its limits for a perpendicular coupler.
    swing : float
        The rocker's swing α, in radians: above 0, and below π/2.
    rpm : float
        The crank's speed, in turns a minute. It turns counter-clockwise, which makes the working stroke the
        slow one.
    psi_closed : float
        The angle O1 B′ O2 between the coupler and the rocker when the press is closed, in radians. The
        default, π/2, is the paper's method. Any other angle moves the crank's pivot round the circle of the
        general quick-return construction. With the overlap angle θ, it must be above both 0 and α − θ, and
        below π/2 + α/2 − θ.

    Returns
    -------
    Design
        The lengths, the mechanism, and what the simulation measured.

    Raises
    ------
    DesignError
        If the brief cannot be met with this `psi_closed`. The message says what to change.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import press
    >>> design = press.synthesize(stroke=0.12, time_ratio=1.15, swing=np.radians(60))
    >>> round(design.rocker, 4)  # H / (2 (1 - cos α))
    0.12
    >>> round(design.crank, 4), round(design.coupler, 4), round(design.measured.time_ratio, 4)
    (0.0553, 0.2207, 1.15)

    A quicker return than a perpendicular coupler allows:

    >>> quick = press.synthesize(stroke=0.12, time_ratio=1.5, swing=np.radians(50), psi_closed=np.radians(64))
    >>> [round(1000 * length, 1) for length in (quick.ground, quick.crank, quick.coupler, quick.rocker)]
    [151.4, 62.6, 125.1, 168.0]
    """
    stroke, rpm = check.positive("stroke", stroke), check.positive("rpm", rpm)
    time_ratio, swing = check.number("time_ratio", time_ratio), check.number("swing", swing)
    if not _STROKES[0] <= stroke <= _STROKES[1]:
        raise DesignError(f"Expected a stroke between 1 µm and 1 km, got a stroke of {stroke:g} m.")
    psi_closed = check.number("psi_closed", psi_closed)
    allowed = _check_limits(time_ratio, swing, psi_closed)

    overlap = float(overlap_angle(time_ratio))
    crank, coupler, rocker = (float(length) for length in link_lengths(stroke, overlap, swing, psi_closed))
    too_near = f"{allowed}. This brief is so near a limit that the press fails in simulation."
    try:
        mechanism = toggle_press(crank, coupler, rocker, rpm, math.pi - psi_closed - overlap, psi_closed)
        measured = measure(mechanism)
    except LabkitError as error:
        raise DesignError(too_near) from error
    shown = measured.stroke, measured.time_ratio, measured.swing
    if not np.allclose(shown, (stroke, time_ratio, swing), rtol=_SIMULATION_TOLERANCE, atol=0):
        raise DesignError(too_near)
    return Design(crank, coupler, rocker, overlap, mechanism, measured, psi_closed)


def _check_limits(time_ratio: float, swing: float, psi_closed: float) -> str:
    """Refuse what the construction cannot make, and say what to change. Otherwise, describe its limits."""
    highest = time_ratio_range(swing)[1]
    degrees = f"a swing of {math.degrees(swing):.4g}°"
    perpendicular = (
        f"With the folded coupler perpendicular to the rocker, {degrees} allows 1 < K < {highest:.4f}"
    )
    asked = f"You asked for K = {time_ratio:.6g}."
    got = f"{perpendicular}. {asked}" if psi_closed == PERPENDICULAR else ""
    if time_ratio <= 1:
        reason = (
            "For two equal times, this construction needs an infinitely long coupler."
            if time_ratio == 1
            else "K is the time of the slow working stroke divided by the time of the quick return stroke."
        )
        raise DesignError(f"{got or f'K must be greater than 1. {asked}'} {reason}")

    overlap = float(overlap_angle(time_ratio))
    low, high = psi_closed_range(overlap, swing)
    if high <= 0:
        most = (3 * math.pi + swing) / (math.pi - swing)
        raise DesignError(
            f"At any angle between the folded coupler and the rocker, {degrees} needs K < {most:.4f}. {asked}"
        )
    angles = f"between {math.degrees(low):.1f}° and {math.degrees(high):.1f}°"
    if psi_closed == PERPENDICULAR:
        if time_ratio < highest:
            return perpendicular
        wider = f", or a swing above {math.degrees(2 * overlap):.2f}°" if overlap < math.pi / 4 else ""
        raise DesignError(
            f"{got} Choose a smaller K{wider}. To keep both K and the swing, make the angle between the "
            f"folded coupler and the rocker (psi_closed) {angles}."
        )
    inclined = (
        f"For K = {time_ratio:.6g} and {degrees}, the angle between the folded coupler and the rocker "
        f"(psi_closed) must be {angles}"
    )
    if not low < psi_closed < high:
        in_degrees = f" If you meant {psi_closed:g}°, give np.radians({psi_closed:g})."
        raise DesignError(
            f"{inclined}. You asked for {math.degrees(psi_closed):.4g}°."
            f"{in_degrees * (math.pi < psi_closed < 180)}"
        )
    return inclined
