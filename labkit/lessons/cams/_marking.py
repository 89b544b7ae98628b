"""How the exercises and the homework build the cam that a student has designed, and measure it."""

import math

import numpy as np

from labkit import cams
from labkit.cams._cam import allowed_base_radii
from labkit.errors import DesignError


def program(lift: float, rise: float, dwell: float, back: float, law: str) -> cams.Program:
    """The angles are in degrees, and a second dwell completes the turn."""
    up, top, down, bottom = (math.radians(each) for each in (rise, dwell, back, 360 - rise - dwell - back))
    return cams.Program(
        [cams.Rise(lift, up, law), cams.Dwell(top), cams.Return(lift, down, law), cams.Dwell(bottom)]
    )


def build(
    motion: cams.Program,
    follower: cams.TranslatingRoller | cams.OscillatingRoller,
    base_radius: float,
    clockwise: bool = False,
) -> cams.Cam:
    """The cam, or an error that says in the lesson's words why the follower cannot run on it."""
    low, high = allowed_base_radii(motion, follower, clockwise)
    if base_radius <= 0:
        raise DesignError("The base radius must be positive.")
    if low < base_radius < high:
        return cams.Cam(motion, follower, base_radius, clockwise)
    if isinstance(follower, cams.TranslatingRoller):
        raise DesignError("The stem misses the prime circle. Make the offset smaller than the prime radius.")
    if base_radius <= low and follower.pivot > follower.arm:
        raise DesignError("The roller cannot reach the base circle. Move the pivot nearer to the cam.")
    raise DesignError("The pivot is too near the cam's centre, or the cam is too large for this arm.")


def shape_of(cam: cams.Cam) -> dict[str, float]:
    if cam.least_curvature_radius < 0:
        raise DesignError(cam.defects[0])
    return {
        "base radius": 1000 * cam.base_radius,
        "greatest pressure angle": math.degrees(cam.greatest_pressure_angle),
    }


def forces_of(
    motion: cams.Program, mass: float, omega: float, stiffness: float, preload: float
) -> dict[str, float]:
    """The least and the greatest vertical force of the cam on a vertical follower, N."""
    if stiffness < 0 or preload < 0:
        raise DesignError("The spring's stiffness and its preload cannot be negative.")
    theta = np.linspace(0, math.tau, 1440, endpoint=False)
    force = preload + stiffness * motion.lift(theta) + mass * (9.81 + omega**2 * motion.lift(theta, 2))
    return {"least vertical force": force.min(), "greatest vertical force": force.max()}
