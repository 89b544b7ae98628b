"""The gears of the reducer that a mechanism's motor names."""

from labkit.errors import DesignError
from labkit.linkage import Mechanism

from ._pair import SpurPair
from ._planetary import PlanetaryTrain


def reducer_stages(mechanism: Mechanism) -> list[PlanetaryTrain | SpurPair]:
    """The `stages` of a mechanism's motor, from the motor to the driver, as designs to draw and check."""
    designs: list[PlanetaryTrain | SpurPair] = []
    for number, stage in enumerate(mechanism.motor.stages if mechanism.motor else (), 1):
        module = stage["module"] * mechanism.unit_length
        try:
            if "pair" in stage:
                designs.append(SpurPair(module, stage["pair"], stage["shifts"]))
            else:
                designs.append(PlanetaryTrain(module, stage["planetary"], stage["planets"]))
        except DesignError as error:
            raise DesignError(f"motor.stages[{number}]: {error}") from None
    return designs
