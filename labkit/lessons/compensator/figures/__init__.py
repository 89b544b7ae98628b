"""The figures and the explorer of lesson 03, the tension compensator. Drawings are in millimetres."""

from ._charts import curves, mark_instant, timing, torque, trouble
from ._diagrams import kinematic_diagram, swinging_arm, vector_loop
from ._explorer import spring_explorer
from ._free_bodies import crank_body, group_polygon, inertia_loads, rod_body, slider_body
from ._loom import loom, shed

__all__ = [
    "crank_body",
    "curves",
    "group_polygon",
    "inertia_loads",
    "kinematic_diagram",
    "loom",
    "mark_instant",
    "rod_body",
    "shed",
    "slider_body",
    "spring_explorer",
    "swinging_arm",
    "timing",
    "torque",
    "trouble",
    "vector_loop",
]
