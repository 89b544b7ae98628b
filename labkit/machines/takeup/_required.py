"""The required thread: the length that needle and shuttle need through one stitch."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from labkit._util.numbers import Array
from labkit.errors import DesignError

from ._checks import (
    TURN,
    check,
    checked_angle,
    checked_length,
    degrees,
    mm,
)
from ._takeup import Takeup

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class RequiredFeed:
    """A length of thread as a function of θ, the shaft's rotation since the needle's top.

    Make one with `stitch_feed`, `read_feed` or `table_feed`, and call it with angles in radians.

    Attributes
    ----------
    source : str
        Where it came from: "stitch model", "table" or a file's name.
    points : dict
        The characteristic points, as {name: θ} in radians.
    corners : ndarray, shape (k,)
        The θ at which the curve may have a kink, in radians.
    needle : (float, float) or None
        The crank and the rod that a model was made for, in metres; None for a table.
    """

    source: str
    points: Mapping[str, float]
    corners: Array = field(repr=False)
    needle: tuple[float, float] | None = field(repr=False)
    _curve: Callable[[Array], Array] = field(repr=False)

    def __call__(self, theta: ArrayLike) -> Array:
        """The length of thread that the stitch needs.

        Parameters
        ----------
        theta : float or array_like
            The shaft's rotation since the needle's top, in radians. The curve repeats every turn.

        Returns
        -------
        ndarray
            In metres, shaped like `theta`.
        """
        return self._curve(check.array("theta", theta, "an angle or an array of them") % TURN)[()]

    def plot(self) -> "Figure":
        """The curve, drawn downward, with its characteristic points.

        Returns
        -------
        Figure
            Millimetres of thread against θ in degrees.
        """
        from ._plots import plot_required

        return plot_required(self)


def stitch_feed(
    lever: Takeup,
    *,
    depth: float = 0.015,
    rise: float = 0.0022,
    loop: float = 0.110,
    cast_off: float = math.radians(300),
    tight: float = math.radians(50),
) -> RequiredFeed:
    """A model of the required thread for the needle of `lever`. The defaults are illustrative.

    1. The needle eye goes down to `depth` below the cloth, and takes twice its depth in thread.
    2. That thread stays below as a loop, until the shuttle catches it when the needle has risen by `rise`.
    3. The shuttle draws the loop out to the length `loop`, and casts it off at θ = `cast_off`.
    4. The loop is pulled up, and the stitch is tight at θ = `tight`, usually early in the next turn.

    Stages 3 and 4 are half waves of a cosine. The characteristic points are "catch", "cast-off" and "tight".

    Parameters
    ----------
    lever : Takeup
        The take-up whose crank and rod move the needle.
    depth : float
        How far the needle eye goes below the cloth, in metres. It is less than the needle's stroke.
    rise : float
        How far the needle has risen when the shuttle catches the loop, in metres. It is less than `depth`.
    loop : float
        The length of thread in the widest loop, in metres. It is at least twice `depth`.
    cast_off, tight : float
        The shaft's rotation θ since the needle's top, in radians. The defaults are 300° and 50°.

    Returns
    -------
    RequiredFeed
        The thread needed, as a function of θ.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import takeup
    >>> required = takeup.stitch_feed(takeup.example())
    >>> required(np.radians([60, 180, 300])).round(4).tolist()  # none, twice the depth, the whole loop
    [0.0, 0.03, 0.11]
    """
    if not isinstance(lever, Takeup):
        raise DesignError(f"lever: expected a Takeup, got {type(lever).__name__}.")
    depth, rise, loop = (
        checked_length("depth", depth),
        checked_length("rise", rise),
        checked_length("loop", loop),
    )
    if depth >= 2 * lever.crank:
        raise DesignError(
            f"depth: the needle eye never leaves the cloth, because {mm(depth)} is not less than "
            f"the needle's stroke of {mm(2 * lever.crank)}."
        )
    if rise >= depth:
        raise DesignError(
            f"rise: after {mm(rise)} the needle eye is out of the cloth (depth is {mm(depth)}), "
            "so the shuttle has no loop to catch."
        )
    if loop < 2 * depth:
        raise DesignError(f"loop: {mm(loop)} is less than the {mm(2 * depth)} that the needle brings down.")

    entry = math.pi - _rotation_from_lowest(lever, depth)
    catch = math.pi + _rotation_from_lowest(lever, rise)
    # Count on from the needle eye's entry into the cloth, so that the stages come in order within one turn.
    cast_off = entry + (checked_angle("cast_off", cast_off) - entry) % TURN
    tight = entry + (checked_angle("tight", tight) - entry) % TURN
    if cast_off <= catch:
        raise DesignError(
            f"cast_off: θ = {degrees(cast_off)} comes before the shuttle's catch at θ = {degrees(catch)}. "
            "Angles count the shaft's rotation since the needle's top."
        )
    if tight <= cast_off:
        raise DesignError(
            f"tight: θ = {degrees(tight % TURN)} must come after the cast-off at "
            f"θ = {degrees(cast_off % TURN)} and before the needle eye enters the cloth again "
            f"at θ = {degrees(entry)}."
        )

    curve = partial(_stitch_curve, lever, depth, loop, (entry, catch, cast_off, tight))
    points = {"catch": catch, "cast-off": cast_off % TURN, "tight": tight % TURN}
    corners = np.array([entry, math.pi, *points.values()])
    return RequiredFeed("stitch model", points, corners, (lever.crank, lever.rod), curve)


def _stitch_curve(lever: Takeup, depth: float, loop: float, stages: tuple[float, ...], theta: Array) -> Array:
    """The thread needed at `theta`. `stages` are the θ of entry, catch, cast-off and tight stitch, rising."""
    entry, catch, cast_off, tight = stages
    since = entry + (theta - entry) % TURN
    return np.select(
        [since < math.pi, since < catch, since < cast_off, since < tight],
        [
            2 * np.maximum(depth - lever.needle(lever.crank_angle(theta)), 0),
            2 * depth,
            2 * depth + (loop - 2 * depth) * _cosine_ramp((since - catch) / (cast_off - catch)),
            loop * (1 - _cosine_ramp((since - cast_off) / (tight - cast_off))),
        ],
    )


def _cosine_ramp(share: Array) -> Array:
    """From 0 to 1 as `share` goes from 0 to 1, starting and ending at rest."""
    return (1 - np.cos(np.pi * share)) / 2


def _rotation_from_lowest(lever: Takeup, height: float) -> float:
    """The shaft's rotation that lifts the needle by `height`: the law of cosines in the triangle P1 P2 P3."""
    reach = lever.crank + lever.rod - height
    cosine = (lever.crank**2 + reach**2 - lever.rod**2) / (2 * lever.crank * reach)
    return math.acos(min(1.0, max(-1.0, cosine)))
