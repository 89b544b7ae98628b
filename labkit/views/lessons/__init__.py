"""The figures and widgets that the lesson notebooks call, one module a lesson."""

__all__ = ["compensator", "lever", "lockstitch", "loops", "press", "project", "shuttle", "start", "takeup"]
