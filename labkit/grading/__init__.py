"""Graded assignments: what an assignment file is written with, and what a handout calls."""

from labkit.grading._assignment import Assignment, Task, Variant, load_assignment
from labkit.grading._homework import Homework, start
from labkit.grading._variants import Draw, Given

__all__ = ["Assignment", "Draw", "Given", "Homework", "Task", "Variant", "load_assignment", "start"]
