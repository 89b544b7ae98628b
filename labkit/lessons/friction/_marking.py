"""The hand calculations that the exercises and the homework share, in SI units."""

import math
from typing import NamedTuple

from scipy.optimize import brentq

from labkit.errors import DesignError


class Reactions(NamedTuple):
    """The slider's force on the rod, by components and by size, and the driving torque."""

    x: float
    y: float
    size: float
    torque: float


def circle_radius(mu: float, pin_radius: float) -> float:
    return pin_radius * math.sin(math.atan(mu))


def reactions(
    phi: float,
    l1: float,
    l2: float,
    force: float,
    mu: float,
    r_o: float,
    r_a: float,
    r_b: float,
    passes: int = 60,
) -> Reactions:
    """A massless slider-crank that turns counter-clockwise, with `force` along +x on its slider.

    The three radii are those of the friction circles. A negative `mu` or radius reverses that joint's
    friction, as a mistake of sign would. Pass 0 has no friction.
    """
    x_a, y_a = l1 * math.cos(phi), l1 * math.sin(phi)
    x_ba = math.sqrt(l2**2 - y_a**2)
    x = y = 0.0
    for _ in range(passes + 1):
        size = math.hypot(x, y)
        x = force + math.copysign(1, y_a) * mu * abs(y)
        y = -(y_a * x + (r_a + math.copysign(1, x_a) * r_b) * size) / x_ba
        torque = y_a * x - x_a * y + (r_a + r_o) * size
    return Reactions(x, y, math.hypot(x, y), torque)


def locked_angle(l1: float, l2: float, r_o: float, r_a: float, r_b: float, *, folded: bool) -> float:
    """How far from a dead centre a slider that pushes towards the shaft first gives the crank a torque."""

    def torque(angle: float) -> float:
        return reactions(math.pi - angle if folded else angle, l1, l2, -1, 0, r_o, r_a, r_b).torque

    return float(brentq(torque, 1e-9, 1.2))


def lead_angle(radius: float, lead: float) -> float:
    return math.atan(lead / (math.tau * radius))


def screw_torque(load: float, radius: float, lead: float, mu: float, direction: int = 1) -> float:
    """The torque that moves a square thread against its load, or with it if `direction` is -1."""
    return load * radius * math.tan(math.atan(mu) + direction * lead_angle(radius, lead))


def try_screw(
    radius: float, lead: float, *, load: float, travel: float, oiled: float, dry: float
) -> dict[str, float]:
    """What a screw's brief limits: its turns, its torque in N·m, and its margin of holding in degrees."""
    if radius <= 0 or lead <= 0:
        raise DesignError("The screw's radius and its lead must both be positive.")
    if lead_angle(radius, lead) + math.atan(dry) >= math.pi / 2:
        raise DesignError("The thread is so steep that no torque can turn it. Use a smaller lead.")
    return {
        "number of turns": travel / lead,
        "margin below the friction angle": math.degrees(math.atan(oiled) - lead_angle(radius, lead)),
        "torque": screw_torque(load, radius, lead, dry),
    }
