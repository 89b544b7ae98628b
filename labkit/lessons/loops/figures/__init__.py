"""The figures and the widgets of lesson 01, vector loops."""

from labkit.lessons.loops.figures._acceleration import (
    acceleration_components,
    acceleration_steps,
    faulty_polygon,
)
from labkit.lessons.loops.figures._exercise_machines import geneva_drive, locomotive, tipper, valve_gear
from labkit.lessons.loops.figures._explorers import shaper_explorer, wiper_explorer
from labkit.lessons.loops.figures._machines import shaper, wiper
from labkit.lessons.loops.figures._position import (
    configurations,
    extreme_positions,
    inversions,
    transmission,
    vector_loop,
)
from labkit.lessons.loops.figures._slotted_link import coriolis_causes, shaper_polygons, slotted_link
from labkit.lessons.loops.figures._structure import (
    counting,
    five_dyads,
    kinematic_diagram,
    pairs,
    special_counts,
    two_blades,
)
from labkit.lessons.loops.figures._velocity import (
    crank_down,
    instant_centres,
    relative_velocity,
    velocity_steps,
)

__all__ = [
    "acceleration_components",
    "acceleration_steps",
    "configurations",
    "coriolis_causes",
    "counting",
    "crank_down",
    "extreme_positions",
    "faulty_polygon",
    "five_dyads",
    "geneva_drive",
    "instant_centres",
    "inversions",
    "kinematic_diagram",
    "locomotive",
    "pairs",
    "relative_velocity",
    "shaper",
    "shaper_explorer",
    "shaper_polygons",
    "slotted_link",
    "special_counts",
    "tipper",
    "transmission",
    "two_blades",
    "valve_gear",
    "vector_loop",
    "velocity_steps",
    "wiper",
    "wiper_explorer",
]
