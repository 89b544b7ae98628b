"""Involute spur gears: their teeth, pairs and planetary trains. Lengths are in metres, angles in radians."""

from ._gear import Gear
from ._pair import SpurPair, shift_sum
from ._planetary import PlanetaryTrain
from ._planetary_teeth import planetary_teeth
from ._rack import Rack, involute
from ._shift_map import ShiftMap, shift_map

__all__ = [
    "Gear",
    "PlanetaryTrain",
    "Rack",
    "ShiftMap",
    "SpurPair",
    "involute",
    "planetary_teeth",
    "shift_map",
    "shift_sum",
]
