"""Two spur gears in mesh, without backlash."""

from __future__ import annotations

import math
import os
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from labkit._plotting import view
from labkit._util.html import html_table
from labkit._util.numbers import Array
from labkit._util.plane import Points, to_xy
from labkit.errors import DesignError

from . import _formulas
from ._gear import Gear
from ._rack import STANDARD, Rack, check, checked_rack, checked_shift, checked_teeth, involute

if TYPE_CHECKING:
    from labkit.views import Figure

Two = tuple[float, float]

_OVERLAP = 0.01  # modules: a quarter of the least backlash that gears are usually given
_POSITIONS = 24  # in one pitch, at which the outlines are tested


@dataclass(frozen=True, repr=False)
class SpurPair:
    """Two involute spur gears in mesh, at the centre distance that leaves no backlash.

    Parameters
    ----------
    module : float
        In metres: a module of 3 mm is 0.003.
    teeth : (int, int)
        Of the first gear and the second, from 4 to 1,000.
    shifts : (float, float), default (0, 0)
        Their profile shifts, in modules. A positive shift moves the teeth outwards, on a ring too.
    internal : bool, default False
        Whether the second gear is a ring round the first.
    rack : Rack, optional
        The teeth's proportions. By default, the standard ones, with a pressure angle of 20°.
    shorten_tips : bool, default True
        Whether the tips of a shifted external pair are turned down, so as to keep the standard clearance.

    Raises
    ------
    DesignError
        If the shifts are so negative that no centre distance removes the backlash.

    Examples
    --------
    >>> from labkit import gears
    >>> pair = gears.SpurPair(module=0.003, teeth=(12, 24), shifts=(0.6, 0.36))
    >>> round(pair.centre_distance, 5), round(pair.contact_ratio, 3), pair.defects
    (0.0565, 1.202, [])
    """

    module: float
    teeth: tuple[int, int]
    shifts: Two = (0.0, 0.0)
    internal: bool = False
    _: KW_ONLY
    rack: Rack = STANDARD
    shorten_tips: bool = True

    def __post_init__(self) -> None:
        check.positive("module", self.module)
        checked_rack(self.rack)
        shifts = check.array("shifts", self.shifts, "two profile shifts", shape=(2,)).tolist()
        object.__setattr__(self, "teeth", checked_teeth(self.teeth, self.internal))
        object.__setattr__(self, "shifts", tuple(checked_shift("shifts", each) for each in shifts))
        if math.isnan(self._mesh.working_angle):
            beta, count = self.rack.pressure_angle, self.teeth[1] + self._sign * self.teeth[0]
            which = "the ring's shift less the pinion's" if self.internal else "the sum of the shifts"
            least = -count * involute(beta) / (2 * math.tan(beta))
            raise DesignError(
                f"shifts: {which} must be above {least:.3f}, or the backlash cannot be removed."
            )
        _ = self.gears

    @cached_property
    def gears(self) -> tuple[Gear, Gear]:
        """The two gears, with their tips as they are in this pair."""
        first, second = (
            Gear(self.module, teeth, shift, internal=ring, rack=self.rack, tip=2 * self.module * float(tip))
            for teeth, shift, ring, tip in zip(
                self.teeth, self.shifts, (False, bool(self.internal)), self._mesh.tip_radii, strict=True
            )
        )
        return first, second

    @property
    def ratio(self) -> float:
        """The first gear's angular velocity over the second's. It is negative for an external pair."""
        return -self._sign * self.teeth[1] / self.teeth[0]

    @property
    def working_angle(self) -> float:
        """The working pressure angle, rad: that of the line of action at the real centre distance."""
        return float(self._mesh.working_angle)

    @property
    def centre_distance(self) -> float:
        """The distance between the shafts that leaves no backlash, m."""
        return self.module * float(self._mesh.centre_distance)

    @property
    def tip_diameters(self) -> Two:
        """The diameter of each gear's tip circle, m."""
        return self.gears[0].tip_diameter, self.gears[1].tip_diameter

    @property
    def root_diameters(self) -> Two:
        """The diameter of each gear's root circle, m."""
        return self.gears[0].root_diameter, self.gears[1].root_diameter

    @property
    def base_diameters(self) -> Two:
        """The diameter of each gear's base circle, m."""
        return self.gears[0].base_diameter, self.gears[1].base_diameter

    @property
    def tip_thicknesses(self) -> Two:
        """The thickness of each gear's teeth at their tips, m."""
        return self.gears[0].tip_thickness, self.gears[1].tip_thickness

    @property
    def contact_ratio(self) -> float:
        """The mean number of pairs of teeth in contact. Only involute touching involute is counted."""
        start, end = self._contact
        return max(0.0, end - start) / _formulas.base_pitch(self.rack)

    @property
    def sliding(self) -> Two:
        """The specific sliding of each gear's flank at its root. It is −∞ where the teeth interfere."""
        first, second = _formulas.root_sliding(self._mesh, self.teeth)
        return float(first), float(second)

    @property
    def centres(self) -> Array:
        """Shape (2, 2), m. The first gear is at the origin, and the pitch point is on the +x axis."""
        return np.array([[0, 0], [self._sign * self.centre_distance, 0]], float)

    @property
    def path_of_contact(self) -> Array:
        """Shape (2, 2), m: where contact begins and ends, when the first gear drives counter-clockwise."""
        tangent = self.base_diameters[0] / 2 * np.exp(-1j * self.working_angle)
        return to_xy(tangent + 1j * tangent / abs(tangent) * self.module * np.array(self._contact))

    @cached_property
    def overlap(self) -> float:
        """The greatest depth to which the two outlines enter each other as the gears turn, m. 0 if it is
        under a hundredth of a module."""
        first, second = self.gears
        turns = self._turns(np.linspace(0, math.tau / self.teeth[0], _POSITIONS, endpoint=False)[:, None])
        places = (0, self._sign * self._mesh.centre_distance)
        deepest = 0.0
        for gear, other, i, j in ((first, second, 0, 1), (second, first, 1, 0)):
            points = (places[i] + gear._outline(8) * turns[i] - places[j]) / turns[j]
            deepest = max(deepest, float(other._depth_inside(points).max()))
        return self.module * deepest if deepest > _OVERLAP else 0.0

    @property
    def defects(self) -> list[str]:
        """What is wrong, in plain sentences: undercut, thin tips, interference, overlap, or too little
        contact."""
        names = ("The first gear", "The ring" if self.internal else "The second gear")
        found = [text for gear, name in zip(self.gears, names, strict=True) for text in gear._defects(name)]
        for i in (0,) if self.internal else (0, 1):
            start = float(_formulas.involute_start(self.rack, self.teeth[i], self.shifts[i]))
            # A standard ring's tips graze the start of a pinion's fillet: the test of overlap judges that.
            if self._mesh.at_root[i] < (0 if self.internal else max(start, 0)) - 1e-9:
                found.append(
                    f"There is interference: the tips of {names[1 - i].lower()} reach below the involute "
                    f"flanks of {names[i].lower()}."
                )
        if self.overlap:
            found.append(
                f"The teeth overlap by {1000 * self.overlap:.2g} mm as the gears turn, so they would jam."
            )
        if self.contact_ratio < _formulas.LEAST_CONTACT_RATIO:
            gap = ": one pair of teeth parts before the next one meets" if self.contact_ratio < 1 else ""
            found.append(
                f"The contact ratio is {self.contact_ratio:.3f}, and at least "
                f"{_formulas.LEAST_CONTACT_RATIO} is needed{gap}."
            )
        return found

    def outlines(self, angle: float = 0.0, points: int = 24) -> tuple[Array, Array]:
        """The two gears' outlines in mesh, about their `centres`.

        Parameters
        ----------
        angle : float, default 0
            How far the first gear has turned, rad. At 0, the middle of one of its teeth is on the +x axis.
        points : int, default 24
            The number of points on each involute flank, from 4 to 400.

        Returns
        -------
        first, second : ndarray, shape (n, 2)
            Two closed polygons, m.
        """
        turns = self._turns(np.asarray(check.number("angle", angle)))
        first, second = (
            to_xy((gear.outline(points) @ [1, 1j]) * turn) + centre
            for gear, turn, centre in zip(self.gears, turns, self.centres, strict=True)
        )
        return first, second

    def plot(self, angle: float = 0.0) -> Figure:
        """Draw the pair, and a close view of the teeth in mesh with the path of contact.

        Parameters
        ----------
        angle : float, default 0
            How far the first gear has turned, rad.

        Returns
        -------
        Figure
            It shows itself in a notebook.
        """
        return view("_gears", "plot_pair")(self, angle)

    def export(self, path: str | os.PathLike, *, overwrite: bool = False) -> Path:
        """Write both outlines in mesh, at full size in millimetres. They have no backlash.

        Parameters
        ----------
        path : str or path-like
            The file. Its ending, .dxf or .svg, chooses the format.
        overwrite : bool, default False
            Whether to replace a file that labkit did not write, or that has been edited since.

        Returns
        -------
        pathlib.Path
            The file that was written.
        """
        parts = dict(
            zip(("gear_1", "gear_2"), zip(self.outlines(0, 48), self.centres, strict=True), strict=True)
        )
        return view("_outlines", "export_outlines")(path, parts, self._title, overwrite)

    @property
    def _title(self) -> str:
        return (
            f"An {'internal' if self.internal else 'external'} pair of module {1000 * self.module:g} mm: "
            f"centre distance {1000 * self.centre_distance:.3f} mm, working pressure angle "
            f"{math.degrees(self.working_angle):.2f}°, contact ratio {self.contact_ratio:.3f}"
        )

    def _rows(self) -> list[list[str]]:
        lengths = {
            "Base diameter": self.base_diameters,
            "Root diameter": self.root_diameters,
            "Tip diameter": self.tip_diameters,
            "Tip thickness": self.tip_thicknesses,
        }
        return [
            ["Teeth", *map(str, self.teeth)],
            ["Profile shift", *(f"{shift:g}" for shift in self.shifts)],
            *([f"{name}, mm", *(f"{1000 * each:.3f}" for each in two)] for name, two in lengths.items()),
            [
                "Specific sliding at the root",
                *(f"{each:.2f}" if math.isfinite(each) else "unbounded" for each in self.sliding),
            ],
        ]

    def __repr__(self) -> str:
        rows = [f"  {name:<30}{first:>10}{second:>10}" for name, first, second in self._rows()]
        return "\n".join([self._title, *rows, *(self.defects or ["No defects."])])

    def _repr_html_(self) -> str:
        note = " ".join(self.defects) or "No defects."
        return html_table(
            self._rows(), headings=["", "Gear 1", "Gear 2"], align="<>>", title=self._title, note=note
        )

    @property
    def _sign(self) -> int:
        return -1 if self.internal else 1

    @cached_property
    def _mesh(self) -> _formulas.Mesh:
        return _formulas.mesh(self.rack, self.teeth, self.shifts, self.internal, self.shorten_tips)

    @cached_property
    def _contact(self) -> Two:
        """The first flank's radius of curvature where contact begins and ends, in modules."""
        first, second = (
            math.sqrt(max(0, gear._involute_start**2 - (gear.base_diameter / 2 / self.module) ** 2))
            for gear in self.gears
        )
        if self.internal and self.shifts[0] >= self.gears[0].least_shift:
            first = 0.0
        last = math.inf if self.internal else float(self._mesh.line_of_action) - second
        return max(float(self._mesh.at_root[0]), first), min(float(self._mesh.at_tip[0]), last)

    def _turns(self, angle: Array) -> tuple[Points, Points]:
        facing = 0 if self.internal else math.pi + math.pi / self.teeth[1]
        return np.exp(1j * angle), np.exp(1j * (facing + angle / self.ratio))


def shift_sum(
    module: float,
    teeth: tuple[int, int],
    centre_distance: float,
    *,
    internal: bool = False,
    rack: Rack = STANDARD,
) -> float:
    """The sum of the profile shifts that makes a pair fit a given centre distance without backlash.

    Parameters
    ----------
    module : float
        In metres.
    teeth : (int, int)
        Of the first gear and the second.
    centre_distance : float
        The distance between the shafts, m.
    internal : bool, default False
        Whether the second gear is a ring. The result is then the ring's shift less the first gear's.
    rack : Rack, optional
        The teeth's proportions. By default, the standard ones.

    Returns
    -------
    float
        In modules. Share it between the two gears as you like: `shift_map` shows which shares are sound.

    Examples
    --------
    >>> from labkit import gears
    >>> round(gears.shift_sum(0.003, (12, 24), 0.0565), 3)
    0.96
    """
    (first, second), beta = checked_teeth(teeth, internal), checked_rack(rack).pressure_angle
    count = second - first if internal else second + first
    least = check.positive("module", module) * count / 2 * math.cos(beta)
    if check.positive("centre_distance", centre_distance) <= least:
        advice = (
            " If the second gear is a ring, pass internal=True." if not internal and second > first else ""
        )
        raise DesignError(
            f"centre_distance: it must be above {least:.5g} m, at which the base circles touch.{advice}"
        )
    return float(
        (involute(math.acos(least / centre_distance)) - involute(beta)) * count / (2 * math.tan(beta))
    )
