"""The path under which stored notebooks import these figures."""

from labkit.lessons.lever.figures import without_inertia
from labkit.lessons.lever.figures._first_edition import couple, explorer, freeing, machine, turning

__all__ = ["couple", "explorer", "freeing", "machine", "turning", "without_inertia"]
