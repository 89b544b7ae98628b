"""Exercises that only older copies of the lesson set. Their numbers of equations are those copies'."""

import math

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.errors import DesignError
from labkit.exercises import Function, Limit, Number, Slip
from labkit.linkage import Driver, Link, Load, Mechanism, Slide

from .common import Project, lesson_press, require_full_turn

_WORK = 7 / 8 * 80e3 * 0.015


def _on_crank_pin(**parameters: float) -> np.ndarray:
    machine = lesson_press().with_parameters(**parameters)
    return machine.forces(machine.cycle(3600)).pin("A", on="crank")


def _peak(**parameters: float) -> float:
    return float(np.linalg.norm(_on_crank_pin(**parameters), axis=-1).max())


def _reduced_inertia(m: np.ndarray, v: np.ndarray, inertia: np.ndarray, w: np.ndarray, omega: float) -> float:
    return float(np.sum(m * v**2 + inertia * w**2) / omega**2)


def _instants() -> list[tuple]:
    """Masses, speeds, moments of inertia, angular velocities, and the crank's speed."""
    given = [
        ([15, 8, 25], [0, 0.4, 0.5], [0.05, 0.03, 0], [6.3, -1.5, 0], 6.3),
        ([2, 3], [1.2, 2.5], [0.01, 0.2], [-20, 7], -20.0),
        ([5, 4, 6, 40], [0.3, 1.1, 0.7, 0.9], [0.1, 0.4, 0.9, 0], [12, 3, -4, 0], 12.0),
    ]
    return [(*(np.array(values, dtype=float) for values in lists), omega) for *lists, omega in given]


def _work(phi: np.ndarray, moment: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum((moment[1:] + moment[:-1]) / 2 * np.diff(phi)))


def _energy(phi: np.ndarray, resisting: np.ndarray) -> np.ndarray:
    taken = _work(phi, resisting)
    return taken[-1] * phi / phi[-1] - taken


def _cycles() -> list[tuple]:
    phi = np.linspace(0, 2 * np.pi, 1441)
    blow = 900 * np.exp(-(((phi - 2.5) / 0.4) ** 2))
    return [
        (phi, blow),
        (phi, 40 + 60 * np.sin(phi + 1) + 25 * np.cos(3 * phi)),
        (phi, 300 * np.sin(phi) ** 4),
    ]


def _as_a_saw(machine: Mechanism) -> dict[str, float]:
    if "output" not in machine.slides:
        raise DesignError("it has no slide 'output'. Head the blade's slide with [slides.output].")
    require_full_turn(machine)
    motion = machine.motion(machine.cycle(3600))
    blade, stroke, dynamics = motion.slide("output"), machine.stroke("output"), machine.dynamics()
    if machine.slides["output"].on != "frame":
        raise DesignError("the slide 'output' must be on the frame.")
    forward = blade.velocity > 0
    slow = forward if forward.mean() > 0.5 else ~forward
    power = np.zeros(len(slow))
    for load in machine.forces(motion.crank_angle, strict=False).loads:
        if load.kind == "applied" and load.point:
            power -= np.sum(load.force * motion.point(load.point).velocity, axis=-1)
    places = np.concatenate([motion.point(name).position for name in machine.point_names])
    joints = [group.joints[1].name for group in machine.structure.groups if len(group.links) == 2]
    return {
        "stroke": 1000 * float(float(stroke.length)),
        "time ratio": float(float(stroke.time_ratio or math.nan)),
        "pressure angle": math.degrees(max((motion.pressure_angle(j).max() for j in joints), default=0)),
        "size": 1000 * np.ptp(places, axis=0).max(),
        "speed": abs(float(machine.omega)) * RPM_PER_RAD_S,
        "blade's mass": float(float(machine.mass(machine.slides["output"].link))),
        "lightest link's mass": min(float(machine.mass(link)) for link in machine.links),
        "work in a cycle": round(-dynamics.work[-1], 6) + 0.0,
        "work on the slow stroke": np.mean(power * slow)
        * np.ptp(dynamics.turned)
        / abs(float(machine.omega)),
    }


def _as_it_runs(machine: Mechanism) -> dict[str, float]:
    # Rounded, so that a wheel sized for the very limit does not fail by the error of the integration.
    return _as_a_saw(machine) | {"fluctuation": round(machine.dynamics().simulate().fluctuation, 5)}


def _saw(flywheel: float = 0.02) -> Mechanism:
    return Mechanism(
        length_unit="mm",
        frame={"O": (0, 0), "D": (0, -200)},
        links={
            "crank": Link({"O": (0, 0), "A": (60, 0)}, mass=3, inertia=flywheel, centre=(0, 0)),
            "block": Link({"A": (0, 0)}, mass=0.5),
            "lever": Link({"D": (0, 0), "B": (333.3, 0)}, mass=4, inertia=0.037),
            "rod": Link({"B": (0, 0), "C": (120, 0)}, mass=1, inertia=0.0012),
            "blade": Link({"C": (0, 0)}, mass=12),
        },
        slides={"slot": Slide("block", "A", on="lever"), "output": Slide("blade", "C", through=(0, 126))},
        driver=Driver("crank", 90),
        assembly={"B": (95, 120), "C": (215, 126)},
        loads=[Load("blade", "C", force=("if(C.vx < 0, 1500, 0)", 0))],
    )


_SAW_BRIEF = [
    Limit.near("stroke", 200, 2, "mm", essential=True),
    Limit("time ratio", low=1.4),
    Limit(
        "pressure angle",
        high=45,
        unit="°",
        hint="It is the greatest at the joint between any group's two links.",
    ),
    Limit("size", high=600, unit="mm", hint="It is the width or height of the box that all points sweep."),
    Limit.near("speed", 90, 0.1, "rpm"),
    Limit.near("blade's mass", 12, 0.1, "kg"),
    Limit("lightest link's mass", low=0.2, unit="kg", hint="Give every link a mass."),
    Limit.near(
        "work in a cycle",
        300,
        6,
        "J",
        "It is the cut times the stroke. The cut opposes the blade, one way only.",
    ),
    Limit.near("work on the slow stroke", 300, 6, "J", "If only this is missed, reverse the crank."),
]

RETIRED = [
    Number(
        "project.power",
        _WORK * 45 / 60,
        "W",
        title="The motor's power",
        hint="Find the work of one stroke, and then how many strokes are made in a second.",
        slips=[
            Slip("work-for-power", _WORK, "That is the work of one stroke. How many are made in a second?"),
            Slip("per-minute", _WORK * 45, "That is the work of a minute. A watt is a joule a second.", 0.5),
            Slip(
                "no-ramp",
                _WORK * 45 / 60 * 8 / 7,
                "The force rises over the first quarter of the depth.",
                0.5,
            ),
            Slip(
                "work-for-torque",
                _WORK * 45 / RPM_PER_RAD_S,
                "ω multiplies a torque. The work is that of 2π radians.",
            ),
        ],
    ),
    Number(
        "project.bearing",
        lambda: _peak(force=80e3, depth=15),
        "N",
        rtol=0.01,
        title="The crank pin's peak load",
        hint="Use 3,600 angles. Take the vector's length at each, and then the greatest.",
        slips=[
            Slip(
                "first-job", _peak, "That is the first job's load. with_parameters returns a new mechanism."
            ),
            Slip(
                "old-depth", lambda: _peak(force=80e3), "Change the depth as well. It is in millimetres.", 0.5
            ),
            Slip(
                "depth-in-metres",
                lambda: _peak(force=80e3, depth=0.015),
                "This press takes its depth in millimetres, not metres.",
                credit=0.5,
            ),
            Slip(
                "one-component",
                lambda: abs(_on_crank_pin(force=80e3, depth=15)).max(),
                "That is the greatest component. A bearing feels the whole vector.",
                credit=0.5,
            ),
        ],
    ),
    Function(
        "project.inertia",
        _reduced_inertia,
        _instants,
        "kg·m²",
        arguments={"m": "kg", "v": "m/s", "inertia": "kg·m²", "w": "rad/s", "omega": "rad/s"},
        title="The reduced moment of inertia",
        hint="Equation (2): sum both terms over the links, and divide by ω².",
        slips=[
            Slip(
                "no-rotation",
                lambda m, v, inertia, w, omega: _reduced_inertia(m, v, 0 * inertia, w, omega),
                "The links also turn. Add the energy of their rotation.",
            ),
            Slip(
                "half",
                lambda *given: _reduced_inertia(*given) / 2,
                "The ½ stands on both sides, and cancels.",
            ),
            Slip(
                "not-reduced",
                lambda *given: _reduced_inertia(*given) * given[-1] ** 2,
                "That is twice the kinetic energy. Divide it by the crank's ω².",
            ),
        ],
    ),
    Function(
        "project.swing",
        lambda phi, resisting: float(np.ptp(_energy(phi, resisting))),
        _cycles,
        "J",
        rtol=0.01,
        arguments={"phi": "rad", "resisting": "N·m"},
        title="The swing of energy",
        hint="Subtract the resisting moment from its mean, integrate, and take the greatest less the least.",
        slips=[
            Slip(
                "no-motor",
                lambda phi, resisting: np.ptp(_work(phi, resisting)),
                "That is the loads' work alone. The motor puts energy back all the while.",
            ),
            Slip(
                "no-step",
                lambda phi, resisting: np.ptp(_energy(phi, resisting)) / (phi[1] - phi[0]),
                "A running sum is not yet an integral. Multiply it by the step between the angles.",
            ),
            Slip(
                "wrong-sign",
                lambda phi, resisting: np.ptp(_work(phi, resisting.mean() + resisting)),
                "resisting is −M, so T + M is the mean less resisting.",
            ),
            Slip(
                "top-only",
                lambda phi, resisting: _energy(phi, resisting).max(),
                "That is the greatest energy. Measure the swing from the least, which is not at the start.",
            ),
            Slip(
                "moment-for-energy",
                lambda phi, resisting: np.ptp(resisting),
                "That is the swing of the moment. Energy is its integral over the angle.",
            ),
        ],
    ),
    Project("project.saw", "mechanism", _as_a_saw, _SAW_BRIEF, title="A machine of your own", example=_saw),
    Project(
        "project.steady",
        "mechanism",
        _as_it_runs,
        [
            Limit(
                "fluctuation",
                0.035,
                0.04,
                essential=True,
                hint="More inertia on the crank lowers it, and less raises it.",
            ),
            *_SAW_BRIEF,
        ],
        title="Your machine's flywheel",
        example=lambda: _saw(42),
    ),
]
