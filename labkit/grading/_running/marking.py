"""Mark one submission: run it in a process of its own, and judge its plain answers in this one."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from labkit.errors import LabkitError
from labkit.exercises import Choice, Function
from labkit.grading._authoring.assignment import Variant, _errors_located
from labkit.grading._authoring.tasks import Task
from labkit.grading._authoring.variants import fold
from labkit.grading._running.runner import Run, run_notebook
from labkit.grading._running.sandbox import Limits, Sandbox
from labkit.grading._submissions.notebooks import Cell, Status
from labkit.grading._submissions.own_files import MOST_OWN_BYTES, MOST_OWN_FILES, OwnFiles
from labkit.grading._writing import mark_text

UNDECIDED = "undecided"
"""The status of a task that the grader cannot mark. Its share is what the answer earned as it ran here."""

_LONGEST_MESSAGE = 2000


@dataclass
class Outcome:
    """The grader's own finding on one submission, before any correction. It is stored as JSON."""

    status: str
    """It does not depend on whether the answers are right, so Gradescope may show it at once."""
    notes: list[str] = field(default_factory=list)
    tasks: dict[str, dict] = field(default_factory=dict)
    """For each task: `share` of its points, `status`, `message` and `diagnosis`."""
    problems: list[str] = field(default_factory=list)


def mark(
    cells: Sequence[Cell],
    variant: Variant,
    sandbox: Sandbox,
    limits: Limits,
    stop: threading.Event,
    files: OwnFiles | None = None,
) -> Outcome:
    files = files or OwnFiles()
    run = run_notebook(cells, files, variant, sandbox, limits, stop)
    names_the_homework = any(cell.is_code and "labkit.grading" in cell.source for cell in cells)
    if not (names_the_homework or run.started_as or run.answers or run.lost or run.doubts):
        note = "This notebook is not the handout: it neither asks for its numbers nor answers any task."
        return Outcome(Status.WRONG_NOTEBOOK, [note])
    # A blank answer makes the cells that use it fail, and that is no news to anyone.
    problems = [
        f"Cell {number} failed: {reason}."
        for number, reason in sorted(run.problems.items())
        if "ellipsis" not in reason
    ]
    outcome = Outcome(Status.ERRORS if problems or run.lost else Status.GRADED, problems=problems)
    if run.other_numbers:
        outcome.notes.append(f"{run.other_numbers} The notebook was run and marked on the grader's numbers.")
    for task in variant.assignment._automatic_tasks:
        outcome.tasks[task.name] = _mark_task(task, variant, run, outcome.notes)
    first_error = (problems or list(run.lost.values()))[:1]
    if not any(task["status"] == UNDECIDED for task in outcome.tasks.values()):
        outcome.notes += first_error
    elif files.left_out:
        outcome.notes.append(
            f"These files were not put beside the notebook: {', '.join(files.left_out)}. They cannot be "
            f"read, or are past the limits of {MOST_OWN_BYTES / 1e6:g} MB and {MOST_OWN_FILES} files."
        )
    if mismatch := _mismatch(run, variant, outcome):
        outcome.status = Status.ID_MISMATCH
        outcome.notes.insert(0, mismatch)
    return outcome


def _mark_task(task: Task, variant: Variant, run: Run, notes: list[str]) -> dict:
    name, exercise = task.name, variant.exercises[task.name]
    found, doubt = _judge(variant, name, run.answers.get(name)), run.doubts.get(name, "")
    if name in run.lost:
        found = {"share": 0.0, "status": "not run", "message": run.lost[name], "diagnosis": "not-run"}

    def points(judged: dict) -> str:
        return f"{mark_text(judged['share'] * task.points)} of {mark_text(task.points)}"

    if name in run.later:
        # The handout promises that an answer stands at its check, so a later value never lowers its mark.
        step, attempt = run.later[name]
        second, doubt = _judge(variant, name, attempt.value), doubt or attempt.doubt
        both = (
            f"Cell {step.number} answers '{name}' again, further down. "
            f"The earlier answer earns {points(found)}, and the later one {points(second)}."
        )
        if second["share"] > found["share"] and isinstance(exercise, Choice):  # two tries are a guess
            doubt = both
        elif second["share"] > found["share"]:
            found, run.answers[name] = second, attempt.value
            notes.append(f"{both} The later one counts.")
        elif second["share"] < found["share"] and name in step.answers:
            notes.append(f"{both} The earlier one counts.")
    if run.other_numbers and name in run.answers and not isinstance(exercise, Function):
        doubt = doubt or "It may have been worked out from the numbers that the handout showed."
    if not doubt or found["share"] == 1:
        return found
    here = f" As it ran here, it earns {points(found)}." if name in run.answers else ""
    notes.append(f"The grader could not mark '{name}'. {doubt}{here}")
    message = f"The grader could not mark this answer. {doubt}"
    return {"share": found["share"], "status": UNDECIDED, "message": message, "diagnosis": ""}


def _judge(variant: Variant, name: str, answer: Any) -> dict:
    with _errors_located(variant.assignment.path, f"Marking '{name}'"):
        verdict = variant.exercises[name].judge(answer, reveal=False)
    return {
        "share": min(1.0, verdict.score) if verdict.score > 0 else 0.0,
        "status": verdict.status,
        "message": "No answer was found."
        if verdict.status == "not attempted"
        else verdict.message[:_LONGEST_MESSAGE],
        "diagnosis": verdict.diagnosis,
    }


def _mismatch(run: Run, variant: Variant, outcome: Outcome) -> str:
    assignment = variant.assignment
    if run.started_as is None:
        outcome.notes.append("The notebook never asked for its numbers: it may not be this handout.")
        return ""
    name, term, typed = run.started_as
    if name != assignment.name:
        return f"This is the handout of the assignment '{name}', not of '{assignment.name}'."
    if not fold(typed):
        return f"No ID is typed in the notebook. It was marked on the numbers for {variant.student_id}."
    if fold(term) != fold(variant.term):
        note = f"The notebook is for the term '{term}', not '{variant.term}'."
    elif fold(typed) != fold(variant.student_id):
        note = f"The notebook has the ID '{typed}', but was marked on the numbers for {variant.student_id}."
        if fold(typed).lstrip("0") == fold(variant.student_id).lstrip("0"):
            note += " The two differ only in leading zeros, which a spreadsheet may have dropped."
    else:
        return ""
    try:
        other = assignment.variant(term, typed)
        judged = outcome.tasks | {
            name: _judge(other, name, run.answers.get(name))
            for name, exercise in other.exercises.items()
            if not isinstance(exercise, Function)
        }
        total = sum(task.points * judged[task.name]["share"] for task in assignment._automatic_tasks)
    except LabkitError:
        return note
    return f"{note} On the numbers in the notebook it would score {mark_text(total)}."
