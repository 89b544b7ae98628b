"""The four-bar that lesson 01 draws, in one position."""

import math
from dataclasses import dataclass

from labkit._util.plane import polar
from labkit.lessons.loops.figures._pen import Pen, unit
from labkit.linkage import dyads
from labkit.views.sketch import BLUE, GREEN, ORANGE

_WIPER = (0.120, 0.040, 0.110, 0.070)
_OMEGA = 45 * math.pi / 30


@dataclass(frozen=True)
class Pose:
    """A four-bar at one crank angle, with O1 at the origin. Its pins are in mm, and its vectors are in SI."""

    a: complex
    b: complex
    o2: complex
    v_a: complex
    v_b: complex
    a_a: complex
    a_b: complex

    @property
    def u2(self) -> complex:
        return unit(self.b - self.a)

    @property
    def u3(self) -> complex:
        return unit(self.b - self.o2)

    @property
    def normal_ba(self) -> complex:
        return ((self.a_b - self.a_a) / self.u2).real * self.u2

    @property
    def normal_b(self) -> complex:
        return (self.a_b / self.u3).real * self.u3

    def draw(self, pen: Pen, colour: str = "") -> None:
        pen.bar(0, self.a, colour=colour or ORANGE)
        pen.bar(self.a, self.b, colour=colour or BLUE)
        pen.bar(self.o2, self.b, colour=colour or GREEN)
        pen.pivots(0, self.o2)
        pen.pins(self.a, self.b)

    def name(self, pen: Pen, **offsets: complex) -> None:
        """Label the pins. `offsets` moves the labels o1, a, b and o2 from their usual places."""
        places = {"o1": -21 + 0j, "a": -9 + 11j, "b": 11 + 10j, "o2": 22 - 2j} | offsets
        pins = (0, self.a, self.b, self.o2)
        for at, text, offset in zip(pins, ("$O_1$", "$A$", "$B$", "$O_2$"), places.values(), strict=True):
            pen.text(at, text, offset)


def pose(degrees: float, lengths: tuple[float, float, float, float] = _WIPER, side: int = 1) -> Pose:
    """`lengths` are those of the frame, crank, coupler and rocker, m. `side` is -1 for the crossed one."""
    l0, l1, l2, l3 = lengths
    a = polar(l1, degrees)
    b = complex(dyads.rrr_position(a, l0, l2, l3, side))
    v_a, a_a = 1j * _OMEGA * a, -(_OMEGA**2) * a
    omega2, omega3 = dyads.rrr_velocity(b - a, b - l0, v_a, 0)
    _, epsilon3 = dyads.rrr_acceleration(b - a, b - l0, a_a, 0, omega2, omega3)
    v_b, a_b = complex(1j * omega3 * (b - l0)), complex((1j * epsilon3 - omega3**2) * (b - l0))
    return Pose(1000 * a, 1000 * b, 1000 * l0, v_a, v_b, a_a, a_b)
