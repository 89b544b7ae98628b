"""The figures and the explorer of lesson 00: an in-line slider-crank."""

from labkit.lessons.start.figures._diagrams import explorer, kinematic_diagram, offset_diagram, signed_sides
from labkit.lessons.start.figures._pump import pump

__all__ = ["explorer", "kinematic_diagram", "offset_diagram", "pump", "signed_sides"]
