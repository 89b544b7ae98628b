"""Write grades.csv, the feedback pages, the class summary and the table of answers."""

import base64
import hashlib
import json
import re
import statistics
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from labkit._util.resources import PACKAGE
from labkit.errors import LabkitError
from labkit.exercises import Function
from labkit.exercises._plain import to_plain
from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.variants import Given
from labkit.grading._reports.corrections import HAND_MARKS, homework_label
from labkit.grading._reports.drawings import own_drawing
from labkit.grading._reports.own_code import code_by_task
from labkit.grading._reports.results import Mark, Result
from labkit.grading._reports.store import Store
from labkit.grading._reports.written import typeset
from labkit.grading._submissions.notebooks import Status
from labkit.grading._submissions.roster import Student
from labkit.grading._writing import mark_text, write_csv, write_file

_TEMPLATES = PACKAGE / "grading" / "templates"
_BINS = 10
_MISTAKES_LISTED = 10
_DIAGNOSES = {
    "wrong": "No known slip explains it",
    "nearly": "Close, but outside the tolerance",
    "malformed": "Not in the form asked for",
    "not-finite": "NaN or infinity",
    "error": "The function raised an error",
    "uses-labkit": "Called labkit's solver",
    "not-run": "Its cell did not finish",
    "unworkable": "The design cannot be built",
    "sign": "A turned sign",
}


def write_grades(out: Path, own_copy: Path, assignment: Assignment, results: Sequence[Result]) -> Path:
    rows = [
        ["id", "name", "score", "max_score", "status", *(task.name for task in assignment.tasks), "notes"]
    ]
    for result in results:
        scores = ["" if result.needs_a_decision else mark_text(result.score), mark_text(assignment.points)]
        marks = [
            mark_text(mark.score) if result.has_task_marks and not mark.is_waiting else ""
            for mark in result.marks
        ]
        notes = " | ".join(filter(None, [result.comment, " ".join(result.notes), " ".join(result.flags)]))
        rows.append([result.student.id, result.student.name, *scores, result.status, *marks, notes])
    for path in (out / "grades.csv", own_copy):
        write_csv(path, rows)
    return out / "grades.csv"


def write_feedback(
    out: Path, assignment: Assignment, term: str, results: Iterable[Result], store: Store
) -> Path:
    for result in results:
        page = _render(
            "feedback.html",
            assignment=assignment,
            term=term,
            result=result,
            given=dict(_given(assignment, term, result)),
            code=code_by_task(store.cells(result.student.id) or [], assignment),
            written=store.written_answers(result.student.id)["answers"],
        )
        write_file(out / result.page, page)
    return out / "feedback"


def _given(assignment: Assignment, term: str, result: Result) -> Given:
    try:
        return assignment.variant(term, result.numbers_of or result.student.id).given
    except LabkitError:  # already reported as this student's grader error
        return Given()


def write_marking_page(
    out: Path, assignment: Assignment, term: str, results: Iterable[Result], store: Store
) -> Path:
    """Every student's answer to each task that is marked by hand, beside its rubric."""
    handed_in = [result for result in results if result.has_task_marks]
    script = (_TEMPLATES / "marking.js").read_text(encoding="utf-8")
    current = [(result.student.id, [mark.correction for mark in result.marks]) for result in handed_in]
    numbers = {result.student.id: _given(assignment, term, result) for result in handed_in}
    drawings = {}
    if re.search(r"\bgiven\b", assignment.figure):  # otherwise it is the same for all
        for student_id, given in numbers.items():
            drawings[student_id] = own_drawing(assignment, given, store.drawing(student_id))
            store.keep_drawing(student_id, drawings[student_id])
    page = _render(
        "marking.html",
        numbers={student_id: dict(given) for student_id, given in numbers.items()},
        drawings=drawings,
        assignment=assignment,
        term=term,
        label=homework_label(assignment, term),
        results=handed_in,
        written={
            result.student.id: store.written_answers(result.student.id)["answers"] for result in handed_in
        },
        models={task.name: list(typeset(task.solution)) for task in assignment._hand_marked_tasks},
        prefix=HAND_MARKS,
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        version=hashlib.sha256(repr(current).encode()).hexdigest()[:12],
    )
    write_file(out / "marking.html", page)
    return out / "marking.html"


def write_summary(
    out: Path,
    assignment: Assignment,
    term: str,
    results: Sequence[Result],
    isolation: str,
    differences: Sequence[str],
) -> Path:
    marked = [result for result in results if result.has_mark]
    scores = [result.score for result in marked]
    counts = Counter(min(_BINS - 1, int(_BINS * score / assignment.points + 1e-9)) for score in scores)
    by_task = zip(*(result.marks for result in marked), strict=True)
    # Work on somebody else's numbers says nothing of what the class misunderstood.
    own_work = [result for result in marked if result.outcome.status != Status.ID_MISMATCH]
    page = _render(
        "summary.html",
        assignment=assignment,
        term=term,
        isolation=isolation,
        differences=differences,
        students=[result for result in results if result.status != Status.NOT_ON_ROSTER],
        scores=scores,
        mean=statistics.fmean(scores or [0]),
        median=statistics.median(scores or [0]),
        bins=[counts[index] for index in range(_BINS)],
        tasks=sorted(map(_task_figures, by_task), key=lambda figures: figures["share"]),
        mistakes=_commonest_mistakes(mark for result in own_work for mark in result.marks),
        doubtful=[result for result in results if result.needs_a_look],
        flagged=[result for result in results if result.flags],
        waiting=sum(result.needs_hand_marks for result in results),
        undecided=sum(result.needs_a_decision for result in results),
        missing=[result for result in results if result.status == Status.MISSING],
    )
    write_file(out / "summary.html", page)
    return out / "summary.html"


def _task_figures(marks: Sequence[Mark]) -> dict[str, Any]:
    task = marks[0].task
    return {
        "task": task,
        "share": statistics.fmean(mark.score for mark in marks) / task.points,
        "full": sum(mark.score >= round(task.points, 2) for mark in marks),
        "blank": sum(mark.status == "not attempted" for mark in marks),
    }


def _commonest_mistakes(marks: Iterable[Mark]) -> list[dict[str, Any]]:
    mistakes: dict[tuple[str, str], dict[str, Any]] = {}
    for mark in marks:
        if mark.diagnosis and mark.status not in ("correct", "not attempted"):
            words = mark.diagnosis.replace("limit:", "missed the limit on ").replace("-", " ")
            is_unit = re.match(r"\S{1,3} for ", words)  # "M for mm" would be another unit
            label = _DIAGNOSES.get(mark.diagnosis, words if is_unit else words[0].upper() + words[1:])
            first = {"task": mark.task, "label": label, "example": mark.message, "count": 0}
            mistakes.setdefault((mark.task.name, mark.diagnosis), first)["count"] += 1
    return sorted(mistakes.values(), key=lambda mistake: -mistake["count"])[:_MISTAKES_LISTED]


def write_answers(path: Path, assignment: Assignment, term: str, students: Iterable[Student]) -> None:
    """Each student's numbers and model answers. A function is the same for all, so it has no column."""
    rows = []
    for student in students:
        variant = assignment.variant(term, student.id)
        row = {"id": student.id, "name": student.name}
        row |= {f"given.{name}": _cell(value) for name, value in variant.given.items() if value is not None}
        for name, answer in variant.solve().items():
            if not isinstance(variant.exercises[name], Function):
                plain = to_plain(sorted(answer) if isinstance(answer, set) else answer)
                parts = plain if isinstance(plain, dict) else {"": plain}
                row |= {f"{name}.{part}".rstrip("."): _cell(value) for part, value in parts.items()}
        rows.append(row)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    table = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
    write_csv(path, table, byte_order_mark=not all(cell.isascii() for row in table for cell in row))


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_cell, value))}]"
    if isinstance(value, float):
        return f"{value:.8g}"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, dict) else str(value)


def _render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(mark=mark_text, cell=_cell)
    return environment
