"""The calculations that the lesson's exercises and its homework share."""

import cmath
import math

import numpy as np

from labkit import Driver, Link, Mechanism, Slide
from labkit.errors import DesignError


def direction(vector: complex) -> float:
    return cmath.phase(vector) % math.tau


def refuse_negative(*masses: float) -> None:
    if min(masses) < 0:
        raise DesignError("A counterweight's mass cannot be negative.")


def cylinder(l1: float, l2: float, rod: float, centre: float, piston: float, rpm: float) -> Mechanism:
    """A slider-crank whose bare crank is balanced, in SI. `centre` is the rod's, from the crank pin."""
    return Mechanism(
        frame={"O": (0, 0)},
        links={
            "crank": Link({"O": (0, 0), "A": (l1, 0)}),
            "rod": Link({"A": (0, 0), "B": (l2, 0)}, mass=rod, centre=(centre, 0)),
            "piston": Link({"B": (0, 0)}, mass=piston),
        },
        slides={"bore": Slide("piston", "B")},
        driver=Driver("crank", rpm=rpm),
        assembly={"B": (l1 + l2, 0)},
    )


def with_balance_shaft(engine: Mechanism, crank: float, shaft: float) -> tuple[np.ndarray, float]:
    """The shaking force over a turn, (n, 2), and the shaft's bearing load, from two unbalances in kg·m.

    Both point along −x at φ = 0, and the shaft turns backwards at the crank's speed.
    """
    refuse_negative(crank, shaft)
    motion, square = engine.motion(), float(engine.omega) ** 2
    force = -sum(engine.mass(link) * motion.centre(link).acceleration for link in engine.links)
    phi = motion.crank_angle
    added = square * np.c_[(crank + shaft) * np.cos(phi), (crank - shaft) * np.sin(phi)]
    return force - added, shaft * square
