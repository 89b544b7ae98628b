"""Help with your own folder of lessons: how far you have got, and a fresh copy of a lesson."""

from labkit._teaching.lessons import fresh_copy
from labkit._teaching.progress import Progress, progress

__all__ = ["Progress", "fresh_copy", "progress"]
