"""The least transmission angle over a grid of time ratios and swings."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from labkit._util.numbers import Array
from labkit.errors import DesignError

from ._design import Design
from ._input import check
from ._sizing import link_lengths, overlap_angle, time_ratio_range

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_MAP_CELLS = 4_000_000


@dataclass(frozen=True, eq=False)
class TransmissionMap:
    """The least transmission angles of presses with a perpendicular coupler, from `transmission_map`.

    Attributes
    ----------
    time_ratios : ndarray, shape (k,)
        The time ratios K.
    swings : ndarray, shape (m,)
        The swings α, in radians.
    least_angle : masked array, shape (m, k)
        In radians. `least_angle[i, j]` is for `swings[i]` and `time_ratios[j]`, and is masked where the
        closed coupler cannot be perpendicular to the rocker.
    """

    time_ratios: Array
    swings: Array
    least_angle: np.ma.MaskedArray

    def plot(self, *designs: Design) -> "Figure":
        """Contours of the least transmission angle, with the method's limit on K.

        Parameters
        ----------
        *designs : Design
            Presses to mark on the map.

        Returns
        -------
        Figure
            The map, with its angles in degrees.
        """
        from ._plots import transmission_contours

        return transmission_contours(self, *designs)


def transmission_map(
    time_ratios: ArrayLike | None = None, swings: ArrayLike | None = None
) -> TransmissionMap:
    """The least transmission angle over a grid of K and α, with the closed coupler perpendicular.

    The stroke only scales a press, so one map serves for every stroke.

    Parameters
    ----------
    time_ratios : array_like, shape (k,), optional
        The time ratios K. By default, 260 from 1.001 to 1.65.
    swings : array_like, shape (m,), optional
        The swings α, in radians. By default, 160 from 10° to 89.5°. The grid may have 4,000,000 cells.

    Returns
    -------
    TransmissionMap
        The angles, shaped (m, k).

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import press
    >>> found = press.transmission_map([1.1, 1.5], np.radians([50]))
    >>> np.degrees(found.least_angle).round(1).tolist()  # K = 1.5 needs an inclined coupler
    [[46.2, None]]
    """
    ratios = check.flat("time_ratios", np.linspace(1.001, 1.65, 260) if time_ratios is None else time_ratios)
    alphas = check.flat("swings", np.radians(np.linspace(10, 89.5, 160)) if swings is None else swings)
    if ratios.size * alphas.size > _MOST_MAP_CELLS:
        raise DesignError(f"A map has at most {_MOST_MAP_CELLS:,} cells; got {alphas.size} × {ratios.size}.")
    if alphas.min() >= math.pi / 2:
        time_ratio_range(float(alphas.min()))  # Refuses, and says how to convert degrees.
    overlap, swing = np.meshgrid(overlap_angle(np.maximum(ratios, 1)), alphas)
    in_range = (overlap > 0) & (overlap < swing / 2) & (swing < math.pi / 2)

    crank, coupler, rocker = link_lengths(1.0, overlap[in_range], swing[in_range])
    frame = np.hypot(rocker, coupler - crank)
    # The law of cosines at B, with the shortest diagonal A-O2: in these presses always the worse extreme.
    cosine = (coupler**2 + rocker**2 - (frame - crank) ** 2) / (2 * coupler * rocker)
    least = np.ma.masked_array(np.zeros(in_range.shape), mask=True)
    least[in_range] = np.arccos(np.minimum(cosine, 1))
    return TransmissionMap(ratios, alphas, least)
