"""The path under which stored notebooks import these figures."""

from labkit.lessons.compensator.figures import curves, trouble
from labkit.lessons.compensator.figures._first_edition import explorer, machine, polygon
from labkit.lessons.compensator.figures._first_edition_diagrams import free_bodies, loop

__all__ = ["curves", "explorer", "free_bodies", "loop", "machine", "polygon", "trouble"]
