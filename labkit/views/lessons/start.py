"""The path under which stored notebooks import these figures."""

from labkit.lessons.start.figures import explorer
from labkit.lessons.start.figures._diagrams import diagram

__all__ = ["diagram", "explorer"]
