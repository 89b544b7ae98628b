"""What the exercises and the assignment measure on a pair of gears."""

import math

from labkit import gears
from labkit.errors import DesignError

BETA = gears.Rack().pressure_angle
SIN, COS, TAN = math.sin(BETA), math.cos(BETA), math.tan(BETA)


def inv(angle: float) -> float:
    return float(gears.involute(angle))


def reach(tip: float, base: float) -> float:
    """The distance along the line of action from a base circle to the same gear's tip circle."""
    return math.sqrt(tip**2 - base**2)


def measure(pair: gears.SpurPair, distance: float) -> dict[str, float]:
    """A pair with a defect is refused, in the words of its own `defects`. The frame's `distance` is in mm."""
    if defects := pair.defects:
        # Shifts that miss the frame often cause the defect, so that is the thing to correct first.
        if abs((found := 1000 * pair.centre_distance) - distance) > 0.02:
            defects = [*defects, f"The centre distance is also wrong, at {found:.3f} mm. Correct that first."]
        raise DesignError(" ".join(defects))
    return {
        "centre distance": 1000 * pair.centre_distance,
        "ratio": abs(pair.ratio),
        "contact ratio": pair.contact_ratio,
        "thickness of the thinner tip": min(pair.tip_thicknesses) / pair.module,
        "size of the worse specific sliding": max(map(abs, pair.sliding)),
        "difference between the roots' specific slidings": abs(pair.sliding[0] - pair.sliding[1]),
    }
