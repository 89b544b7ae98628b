"""The machines of the five papers, each built on `labkit.linkage`: import the one you need."""

__all__ = ["compensator", "press", "shuttle", "takeup"]
