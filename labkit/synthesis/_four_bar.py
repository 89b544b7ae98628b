"""Make a four-bar from one position of its joints, read one back, and drive it through given crank angles."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from labkit._util.numbers import Array, NumberChecks
from labkit._util.plane import to_complex, xy
from labkit.errors import DesignError, LabkitError
from labkit.linkage import Driver, Link, Mechanism

check = NumberChecks(DesignError)

_HOLDS = {"crank": ("O1", "A"), "coupler": ("A", "B", "P"), "rocker": ("O2", "B")}
_NOMINAL_RPM = 60  # a design has no speed of its own


def four_bar(
    name: str,
    at: Mapping[str, complex],
    angles: Mapping[str, float] | None = None,
    *,
    driver: str = "crank",
    clockwise: bool = False,
) -> Mechanism:
    """From the places of O1, A, B, O2 and, if it has one, P. `angles` gives a link's angle in this position,
    where its x axis is not to run through its two pins."""
    links, directions = {}, {}
    for link, names in _HOLDS.items():
        origin, along = at[names[0]], at[names[1]] - at[names[0]]
        if abs(along) <= 1e-9 * max(abs(place - at["O1"]) for place in at.values()):
            raise DesignError(f"The {link} would have no length: {names[0]} and {names[1]} coincide.")
        directions[link] = (angles or {}).get(link, cmath.phase(along))
        turn = cmath.exp(-1j * directions[link])
        links[link] = Link({point: xy((at[point] - origin) * turn) for point in names if point in at})
    try:
        return Mechanism(
            name=name,
            frame={point: xy(at[point]) for point in ("O1", "O2")},
            links=links,
            driver=Driver(
                driver,
                -_NOMINAL_RPM if clockwise else _NOMINAL_RPM,
                start_deg=math.degrees(directions[driver]),
            ),
            assembly={point: xy(at[point]) for point in "AB"},
        )
    except LabkitError as error:
        raise DesignError(f"These conditions give no four-bar: {error}") from None


class Parts(NamedTuple):
    """The names that a given four-bar has for its pins and its coupler."""

    pivot: str
    crank_pin: str
    rocker_pin: str
    rocker_pivot: str
    coupler: str


def parts_of(mechanism: object) -> Parts:
    if isinstance(mechanism, Mechanism) and not mechanism.shape and len(mechanism.links) == 3:
        structure = mechanism.structure
        if [group.kind for group in structure.groups] == ["RRR"]:
            first, inner, last = structure.groups[0].joints
            if (first.other, last.other) == (
                structure.driver,
                "frame",
            ) and structure.pivot in mechanism.frame:
                return Parts(str(structure.pivot), first.name, inner.name, last.name, first.link)
    raise DesignError(
        "Expected one four-bar: a Mechanism with a crank, a coupler and a rocker, joined by four pins."
    )


def places(mechanism: Mechanism, phi: Array | float, names: Sequence[str]) -> list[np.ndarray]:
    motion = mechanism.motion(phi)
    return [to_complex(motion.point(name).position) for name in names]


def reach_of(mechanism: Mechanism) -> tuple[float, float] | None:
    """The crank's limits, infinite for a full turn; None if it cannot start."""
    try:
        reach = mechanism.reach
    except LabkitError:
        return None
    return (-math.inf, math.inf) if reach.full_turn else (float(reach.low), float(reach.high))


def other_configuration(full_turn: bool) -> str:
    """A crank that turns fully meets no dead position, so each of its configurations is a whole circuit."""
    if full_turn:
        return "on another circuit (a circuit defect): the linkage must be taken apart to get there"
    return "on the other branch (a branch defect): the linkage must pass a dead position to get there"


def change_point_defects(mechanism: Mechanism, angles: Array) -> list[str]:
    low, span = angles.min(), np.ptp(angles)
    return [
        f"At a crank angle of {math.degrees(angle):.1f}° all the links lie in one line, and the linkage may "
        f"change branch."
        for angle in mechanism.change_points
        if (angle - low) % math.tau <= span
    ]


def least_transmission_angle(mechanism: Mechanism, angles: Array) -> float:
    """Over the whole span of these crank angles. It is 0 if the crank meets a limit there."""
    reach = reach_of(mechanism)
    if reach is None or not reach[0] < angles.min() <= angles.max() < reach[1]:
        return 0.0
    angle = mechanism.motion(np.linspace(angles.min(), angles.max(), 721)).transmission_angle("B")
    return float(np.minimum(angle, math.pi - angle).min())


def summary(lines: Sequence[str], defects: Sequence[str]) -> str:
    return "\n".join([*lines, *(defects or ["No defects."])])


def lengths_of(mechanism: Mechanism) -> dict[str, float]:
    pins = {link: names[:2] for link, names in _HOLDS.items()} | {"frame": ("O1", "O2")}
    return {link: math.dist(*(mechanism.local_point(link, pin) for pin in two)) for link, two in pins.items()}


def lengths_text(mechanism: Mechanism) -> str:
    return ", ".join(f"{link} {length:.5g}" for link, length in lengths_of(mechanism).items())
