"""The student's project: the drive of a washing machine's agitator."""

import math

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Limit
from labkit.linkage import Driver, Link, Load, Mechanism, Slide
from labkit.linkage._model.inertia_notes import turning_without_inertia

from .common import WHICH_FLUCTUATION, Project, require_full_turn
from .masses import require_the_briefs_masses

_WATER = 15  # N·m
_FLAT = "the linkage lies flat"
_RESISTED = "the water resists the agitator with 15 N·m in both directions"
_NO_POINT_MASS = "every link that turns has a moment of inertia"


def _shaft(machine: Mechanism) -> str:
    if "agitator" not in machine.links:
        raise DesignError("it has no link 'agitator'. Give that link the heading [links.agitator].")
    for point in machine.links["agitator"].points:
        if point in machine.frame:
            return point
    raise DesignError("the agitator has no fixed pivot. Name one of its points in [frame] too.")


def _measure(machine: Mechanism) -> dict[str, float]:
    shaft, groups = _shaft(machine), machine.structure.groups
    if any(len(group.links) != 2 for group in groups):
        raise DesignError("the brief asks for a crank and dyads, but it has a group of more than two links.")
    require_full_turn(machine)
    require_the_briefs_masses(machine)
    swing, flat = machine.stroke("agitator"), not machine.gravity
    dynamics = (machine if flat else machine.replace(gravity=0)).dynamics(720)
    motion, forces = machine.motion(dynamics.crank_angle), machine.forces(dynamics.crank_angle)
    turning = abs(motion.link("agitator").omega / machine.omega)
    off_centre = (motion.centre("agitator").position - motion.point(shaft).position)[0]
    loads = np.concatenate(
        [forces.pin(pin, on=link) for pin, links in machine.pins.items() for link in links]
    )
    pins = np.concatenate([motion.point(pin).position for pin in machine.pins])
    return {
        "swing": math.degrees(swing.length),
        "time ratio": float(swing.time_ratio or math.nan),
        "pressure angle": math.degrees(max(motion.pressure_angle(g.joints[1].name).max() for g in groups)),
        "size": 1000 * np.ptp(pins, axis=0).max(),
        "greatest load on a pin": np.hypot(*loads.T).max(),
        "crank's speed": abs(float(machine.omega)) * RPM_PER_RAD_S,
        "agitator's moment of inertia": machine.inertia("agitator")
        + machine.mass("agitator") * (off_centre @ off_centre),
        "lightest link's mass": min(float(machine.mass(link)) for link in machine.links),
        _NO_POINT_MASS: not turning_without_inertia(machine, blocks=True),
        _RESISTED: np.allclose(dynamics.reduced_moment, -_WATER * turning, rtol=0.01, atol=0.01),
        _FLAT: flat,
    }


def _as_it_runs(machine: Mechanism) -> dict[str, float]:
    measured = _measure(machine)
    try:
        run = machine.dynamics().simulate()
    except DesignError as error:  # its advice, to run faster, would break the brief
        raise DesignError(
            "the machine stalls, because the crank has far too little inertia. Add the flywheel's equivalent "
            "inertia at the crank, and not the smaller inertia of a wheel on the motor's shaft."
        ) from error
    return measured | {"fluctuation": run.fluctuation}


def _agitator(flywheel: float = 0.0) -> Mechanism:
    """A crank-rocker with a time ratio of 1, whose pin B drives a slot in the agitator's arm."""
    return Mechanism(
        name="Agitator drive",
        length_unit="mm",
        frame={"O1": (-170, 92.2), "O2": (0, 0), "Q": (0, 76.1)},
        links={
            "crank": Link({"O1": (0, 0), "A": (60, 0)}, mass=0.5, inertia=flywheel or 0.001, centre=(0, 0)),
            "coupler": Link({"A": (0, 0), "B": (170, 0)}, mass=0.26, inertia=0.0006),
            "rocker": Link({"O2": (0, 0), "B": (110, 0)}, mass=0.165, inertia=0.00017),
            "block": Link({"B": (0, 0)}, mass=0.1, inertia=1e-5),
            "agitator": Link({"Q": (0, 0)}, mass=4, inertia=0.4),
        },
        slides={"slot": Slide("block", "B", on="agitator")},
        driver=Driver("crank", 60),
        assembly={"B": (60, 92)},
        loads=[Load("agitator", moment="if(agitator.omega > 0, -15, 15)")],
    )


_BRIEF = [
    Limit.near(
        "swing",
        150,
        2,
        "°",
        "In the linkage of figure 17, the swing is larger when Q is nearer to the line B′B″. "
        "An angle in a formula is in radians, unless you write the sign ° after it.",
        essential=True,
    ),
    Limit("time ratio", high=1.1, hint="The first stage should take the same time in both directions."),
    Limit(
        "pressure angle",
        high=40,
        unit="°",
        hint="This is its greatest value over the whole cycle, at the inner pair of any dyad. "
        "In the linkage of figure 17, a longer rocker makes it smaller.",
    ),
    Limit(
        "size", high=300, unit="mm", hint="It is the width or the height of the region that the pins cover."
    ),
    Limit(
        "greatest load on a pin",
        high=1600,
        unit="N",
        hint="A force that acts farther from the agitator's shaft gives the same moment with less load.",
    ),
    Limit.near("crank's speed", 60, 0.1, "rpm"),
    Limit.near(
        "agitator's moment of inertia",
        0.4,
        0.004,
        "kg·m²",
        "It is measured about the shaft, so put the agitator's centre there.",
    ),
    Limit("lightest link's mass", low=0.05, unit="kg", hint="Give every link a mass."),
    Limit(_NO_POINT_MASS),
    Limit(
        _RESISTED,
        hint="Check the size of the moment on each of the two swings. "
        "On each swing, its sign must be opposite to the sign of agitator.omega.",
    ),
    Limit(_FLAT, hint="Its weights do no work, so leave out the key gravity."),
]

AGITATOR = Project("project.agitator", "mechanism", _measure, _BRIEF, title="Your linkage", example=_agitator)

STEADY_AGITATOR = Project(
    "project.steady_agitator",
    "mechanism",
    _as_it_runs,
    [
        Limit(
            "fluctuation",
            0.045,
            0.05,
            essential=True,
            hint=f"{WHICH_FLUCTUATION} A larger flywheel lowers it, and a smaller one raises it. "
            "Aim at the middle of the range. If you are far from the range, use the test in section 6 "
            "to choose the method.",
        ),
        *_BRIEF,
    ],
    title="Your linkage's flywheel",
    example=lambda: _agitator(18),
)
