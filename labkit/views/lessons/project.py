"""The path under which stored notebooks import these figures."""

from labkit.lessons.project.figures import explorer, pump, trouble
from labkit.lessons.project.figures._diagrams import reduction

__all__ = ["explorer", "pump", "reduction", "trouble"]
