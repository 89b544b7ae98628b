"""The exercises of lesson 10, gear trains."""

from labkit.lessons.trains._exercises import first_lab, problems, second_lab

__all__ = ["EXERCISES"]

EXERCISES = [*first_lab.EXERCISES, *second_lab.EXERCISES, *problems.EXERCISES]
