"""A student's final result: the grader's outcome, with the instructor's corrections laid over it."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.tasks import HandMarkedTask, Task
from labkit.grading._running.marking import UNDECIDED, Outcome
from labkit.grading._submissions.notebooks import Status
from labkit.grading._submissions.roster import Student

TOTAL = ""
"""The task of a correction to the whole mark."""

_WINDOWS_DEVICES = r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?"


class Correction(NamedTuple):
    score: float
    comment: str
    answer: str = ""
    """For a mark given on the marking page: the digest of the answer that was marked."""


@dataclass(frozen=True)
class Mark:
    task: Task | HandMarkedTask
    score: float
    status: str
    message: str
    diagnosis: str
    correction: Correction | None

    @property
    def by_hand(self) -> bool:
        return isinstance(self.task, HandMarkedTask)

    @property
    def is_waiting(self) -> bool:
        return (self.by_hand or self.status == UNDECIDED) and self.correction is None


@dataclass(frozen=True)
class Result:
    student: Student
    outcome: Outcome
    marks: list[Mark]
    total_correction: Correction | None = None
    numbers_of: str = ""
    """The ID whose numbers it was marked on, if that is another member of the student's group."""
    flags: Sequence[str] = ()
    """Reasons for the instructor to look. They change no mark or status, and the student never sees them."""
    outdated: Sequence[str] = ()
    """The tasks, or TOTAL, that were corrected before this work came in."""

    @classmethod
    def of(
        cls, student: Student, outcome: Outcome, assignment: Assignment, corrections: Mapping[str, Correction]
    ) -> "Result":
        marks = []
        for task in assignment.tasks:
            status = "marked by hand" if isinstance(task, HandMarkedTask) else "not run"
            found = outcome.tasks.get(
                task.name, {"share": 0, "status": status, "message": "", "diagnosis": ""}
            )
            correction = corrections.get(task.name)
            score = correction.score if correction else round(found["share"] * task.points, 2)
            marks.append(Mark(task, score, found["status"], found["message"], found["diagnosis"], correction))
        return cls(student, outcome, marks, corrections.get(TOTAL))

    @property
    def score(self) -> float:
        if self.total_correction:
            return self.total_correction.score
        return round(sum(mark.score for mark in self.marks), 2)

    @property
    def corrected(self) -> bool:
        return self.total_correction is not None or any(
            mark.correction and not mark.by_hand for mark in self.marks
        )

    @property
    def status(self) -> str:
        if self.needs_a_decision:
            return Status.TO_DECIDE
        if self.is_waiting:
            return Status.TO_MARK
        return Status.CORRECTED if self.corrected else self.outcome.status

    @property
    def has_task_marks(self) -> bool:
        was_run = self.outcome.status in (Status.GRADED, Status.ERRORS, Status.ID_MISMATCH)
        return was_run or self.total_correction is not None or any(mark.correction for mark in self.marks)

    @property
    def is_waiting(self) -> bool:
        """Whether the total still lacks a mark that the instructor must give."""
        is_open = self.has_task_marks and self.total_correction is None
        return is_open and any(mark.is_waiting for mark in self.marks)

    @property
    def needs_a_decision(self) -> bool:
        """Whether it is waiting for a task that the grader could not mark."""
        return self.is_waiting and any(mark.is_waiting and not mark.by_hand for mark in self.marks)

    @property
    def needs_hand_marks(self) -> bool:
        return self.is_waiting and any(mark.is_waiting and mark.by_hand for mark in self.marks)

    @property
    def has_mark(self) -> bool:
        """False if nothing was run, or a task is still to be marked. The LMS's cell is then left as it is."""
        return self.has_task_marks and not self.is_waiting

    @property
    def needs_a_look(self) -> bool:
        if self.needs_a_decision or self.outdated:
            return True
        if self.outcome.status == Status.ID_MISMATCH:  # one task's mark does not settle whose work it is
            return self.total_correction is None
        quiet = self.outcome.status == Status.GRADED and not self.outcome.notes
        return not (quiet or self.corrected or self.outcome.status == Status.MISSING)

    @property
    def notes(self) -> list[str]:
        """For the instructor. The student sees only the outcome's own."""
        if not self.outdated:
            return self.outcome.notes
        tasks = ", ".join("the total" if task == TOTAL else f"'{task}'" for task in self.outdated)
        warning = (
            f"You corrected {tasks} before this work came in, and that still counts. "
            "In corrections.csv, delete the row, or change its score or comment to confirm it."
        )
        return [warning, *self.outcome.notes]

    @property
    def comment(self) -> str:
        return self.total_correction.comment if self.total_correction else ""

    @property
    def page(self) -> str:
        """The feedback page's path. An ID that cannot be a file's name gets a safe name of its own."""
        name = re.sub(r"[^\w@.+-]|^[.-]", "_", self.student.id)[:60]
        if name != self.student.id or re.fullmatch(_WINDOWS_DEVICES, name, re.IGNORECASE):
            name = f"{name.replace('.', '_')}-{hashlib.sha256(self.student.id.encode()).hexdigest()[:8]}"
        return f"feedback/{name}.html"
