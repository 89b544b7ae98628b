"""The closed forms that take a stroke, a time ratio and a swing to the lengths of the links."""

import math

import numpy as np

from labkit._util.numbers import Array
from labkit.errors import DesignError

from ._input import check

PERPENDICULAR = math.pi / 2


def time_ratio_range(swing: float) -> tuple[float, float]:
    """The time ratios that a swing allows if the closed coupler is perpendicular to the rocker.

    They are 1 < K < (2π + α) / (2π - α). Towards the lower end the coupler grows without limit. Towards the
    upper end the crank's pivot reaches B', and the least transmission angle falls to zero. A greater K needs
    an inclined coupler: see `psi_closed` in `synthesize`.

    Parameters
    ----------
    swing : float
        The rocker's swing α, in radians: above 0, and below π/2.

    Returns
    -------
    lowest, highest : float
        The limits on the time ratio K.

    Examples
    --------
    >>> import numpy as np
    >>> from labkit.machines import press
    >>> lowest, highest = press.time_ratio_range(np.radians(40))
    >>> lowest, round(highest, 4)  # (360 + 40) / (360 - 40)
    (1.0, 1.25)
    """
    swing = check.positive("swing", swing)
    if swing >= math.pi / 2:
        in_degrees = f" If you meant {swing:g}°, give np.radians({swing:g})." if math.pi < swing < 90 else ""
        raise DesignError(
            f"The swing must be less than 90°, where the ram would reach the rocker's pivot; "
            f"got {swing:.4g} rad, which is {math.degrees(swing):.4g}°.{in_degrees}"
        )
    return 1.0, (2 * math.pi + swing) / (2 * math.pi - swing)


def overlap_angle(time_ratio: float | Array) -> Array:
    """The working stroke takes this much more than π of crank angle, and the return this much less."""
    return np.asarray(math.pi * (time_ratio - 1) / (time_ratio + 1))


def psi_closed_range(overlap: float, swing: float) -> tuple[float, float]:
    """The angles O1 B' O2 that give a press, both ends excluded.

    Below the first, B' and B'' belong to different configurations. At the second, O1 reaches B'.
    """
    return max(0.0, swing - overlap), (math.pi + swing) / 2 - overlap


def link_lengths(
    stroke: float, overlap: float | Array, swing: float | Array, psi_closed: float = PERPENDICULAR
) -> tuple[Array, Array, Array]:
    """Crank, coupler and rocker, from the law of sines in the triangle O1 B' B''."""
    rocker = stroke / (2 * (1 - np.cos(swing)))
    chord = 2 * rocker * np.sin(swing / 2)
    outside = swing / 2 + (PERPENDICULAR - psi_closed)  # the triangle's exterior angle at B'
    folded = chord * np.sin(outside - overlap) / np.sin(overlap)
    stretched = chord * np.sin(outside) / np.sin(overlap)
    return (stretched - folded) / 2, (stretched + folded) / 2, rocker


def crank_pivot(crank: float, coupler: float, rocker: float, psi_closed: float) -> Array:
    """O1, from the origin O2. The folded coupler and crank lead to it from B' = (-l3, 0)."""
    lean = PERPENDICULAR - psi_closed
    return np.array([-rocker, 0]) + (coupler - crank) * np.array([math.sin(lean), -math.cos(lean)])
