"""The path under which stored notebooks import these figures."""

from labkit.lessons.loops.figures._first_edition.diagrams import chains, coriolis, dyads, grashof
from labkit.lessons.loops.figures._first_edition.four_bar import assemblies, explorer, loop, machine, plan

__all__ = ["assemblies", "chains", "coriolis", "dyads", "explorer", "grashof", "loop", "machine", "plan"]
