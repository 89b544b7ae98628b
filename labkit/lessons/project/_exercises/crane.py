"""The appendix's exercise: a crane that a cylinder drives."""

import math

import numpy as np

from labkit.errors import AssemblyError, DesignError
from labkit.exercises import Design, Limit
from labkit.linkage import Driver, Link, Load, Mechanism, Slide

_SHAPE = "the points A, B and H are where the description puts them"
_SPEED = "the cylinder grows longer at the given speed"
_RANGE = "the boom moves between the two given angles"
_LOAD = "the cylinder lifts the given load, and nothing else"
_WHOLE_LENGTH = "The key range gives the whole distance AB at each end, and not the cylinder's stroke."


def _crane() -> Mechanism:
    return Mechanism(
        name="Workshop crane",
        length_unit="mm",
        frame={"O": (0, 0), "A": (0, -400)},
        links={
            "boom": Link({"O": (0, 0), "B": (300, 0), "H": (1200, 0)}),
            "barrel": Link({"A": (0, 0)}),
            "ram": Link({"B": (0, 0)}),
        },
        slides={"cylinder": Slide("ram", "B", on="barrel")},
        driver=Driver(slide="cylinder", speed=0.01, range=(500, math.sqrt(370_000))),
        assembly={"B": (300, 0)},
        loads=[Load("boom", "H", force=(0, -2000))],
    )


def _as_the_crane(machine: Mechanism) -> dict[str, float]:
    """Measured from the points' motion, so that any names of links and any zero of the travel will do."""
    if missing := [name for name in "OABH" if name not in machine.point_names]:
        raise DesignError(f"it has no point {', '.join(missing)}. Name the points as the description does.")
    if machine.driver.slide is None or machine.driver.range is None:
        raise DesignError("its driver must be the cylinder, with the keys slide, speed and range.")
    try:
        forces = machine.forces(machine.cycle(9))
    except AssemblyError as error:
        raise DesignError(
            f"the crane cannot be assembled over its whole working range. {_WHOLE_LENGTH} "
            "Check too the coordinates of A and B, and the cylinder's slide."
        ) from error
    motion = forces.motion
    foot, head, hook = (motion.point(name).position - motion.point("O").position for name in "ABH")
    boom = np.arctan2(head[:, 1], head[:, 0])
    along = np.column_stack([np.cos(boom), np.sin(boom)])
    misplaced = np.array([foot - (0, -0.4), head - 0.3 * along, hook - 1.2 * along])
    cylinder = head - foot
    growth = (cylinder * motion.point("B").velocity).sum(axis=1)  # its length times the rate of that length
    power = forces.driving_force * motion.slide(machine.driver.slide).velocity
    return {
        _SHAPE: bool(abs(misplaced).max() <= 0.0005),
        _SPEED: np.allclose(growth, 0.01 * np.linalg.norm(cylinder, axis=1), rtol=0.01),
        _RANGE: np.allclose(np.degrees(np.sort(boom[[0, -1]])), [0, 30], atol=0.2),
        _LOAD: np.allclose(power, 2000 * motion.point("H").velocity[:, 1], rtol=0.005),
    }


CRANE = Design(
    "project.crane",
    "mechanism",
    _as_the_crane,
    [
        Limit(_SHAPE, hint="Check A in [frame], the boom's three points, and length_unit."),
        Limit(_SPEED, hint="The key speed is always in m/s, and is positive when the travel grows."),
        Limit(
            _RANGE,
            hint="Sketch the triangle AOB in both extreme positions. "
            "Check its angle at O, and its side AB. "
            f"{_WHOLE_LENGTH} Check too that [assembly] puts B to the right of O.",
        ),
        Limit(_LOAD, hint="The load acts at H, in the negative y direction. The links have no mass."),
    ],
    title="A machine with a cylinder",
    example=_crane,
)
