"""The figures and the explorers of lesson 07, the design project. Drawings are in millimetres."""

from ._charts import merzalov, speeds, stepped_diagram, trouble, wittenbauer
from ._diagrams import equivalent_wheel, press_and_load, scotch_yoke, two_stages
from ._drawings import loom, press_and_drive, washing_machine
from ._explorers import explorer, sley_explorer
from ._files import pump, slotted_link
from ._joints import peaucellier, reducer, small_diagram, tipper, trammel

__all__ = [
    "equivalent_wheel",
    "explorer",
    "loom",
    "merzalov",
    "peaucellier",
    "press_and_drive",
    "press_and_load",
    "pump",
    "reducer",
    "scotch_yoke",
    "sley_explorer",
    "slotted_link",
    "small_diagram",
    "speeds",
    "stepped_diagram",
    "tipper",
    "trammel",
    "trouble",
    "two_stages",
    "washing_machine",
    "wittenbauer",
]
