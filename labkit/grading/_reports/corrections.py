"""The instructor's marks: those saved from the marking page, and over them the rows of corrections.csv.

A mark that is edited in grades.csv is moved to corrections.csv.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from labkit._util.names import suggestion
from labkit._util.tables import read_rows
from labkit.errors import TableError
from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.variants import fold
from labkit.grading._reports.results import TOTAL, Correction
from labkit.grading._submissions.matching import ClassList
from labkit.grading._submissions.notebooks import Status
from labkit.grading._writing import from_text, mark_text, read_mark, write_csv

HAND_MARKS = "hand-marks"
"""The marking page's files are named by this and the time, so the latest is read last."""

_HEADINGS = ["id", "task", "score", "comment"]


def homework_label(assignment: Assignment, term: str) -> str:
    return f"{assignment.name} {fold(term)}"


def read_corrections(
    folder: Path, as_written: Path, assignment: Assignment, term: str, class_list: ClassList
) -> dict[str, dict[str, Correction]]:
    """Corrections by student ID and task. `as_written` is the grader's own copy of its last grades.csv."""
    this_homework = homework_label(assignment, term)
    path = folder / "corrections.csv"
    kept = list(_rows(path, ["id", "score"])) if path.exists() else []
    saved = sorted(folder.glob(f"{HAND_MARKS}*.csv"))
    by_hand = [row for file in saved for row in _rows(file, ["id", "task", "score"])]
    edits = list(_edits(folder / "grades.csv", as_written, assignment, class_list))
    maxima = {TOTAL: assignment.points, **{task.name: task.points for task in assignment.tasks}}
    titles = Counter(fold(task.title) for task in assignment.tasks)
    tasks = {fold(task.title): task.name for task in assignment.tasks if titles[fold(task.title)] == 1}
    tasks |= {"total": TOTAL, **{fold(name): name for name in maxima}}
    tasks |= {str(number): task.name for number, task in enumerate(assignment.tasks, start=1)}

    corrections: dict[str, dict[str, Correction]] = defaultdict(dict)
    for place, row in by_hand + kept + edits:
        if row.get("assignment", this_homework) != this_homework:
            raise TableError(f"{place}: this mark is for '{row['assignment']}', not for '{this_homework}'.")
        student, task = class_list.with_id(row["id"]), tasks.get(fold(row.get("task", "")))
        if student is None:
            known = [student.id for student in class_list.students]
            raise TableError(
                f"{place}: the ID '{row['id']}' is not on the roster. {suggestion(row['id'], known)}"
            )
        if task is None:
            raise TableError(
                f"{place}: there is no task '{row['task']}'. {suggestion(row['task'], [*maxima][1:])}"
            )
        score = read_mark(row["score"])
        if score is None or score > maxima[task]:
            wanted = f"a score from 0 to {mark_text(maxima[task])}"
            raise TableError(f"{place}: expected {wanted} for {task or 'the total'}, got '{row['score']}'.")
        corrections[student.id][task] = Correction(score, row.get("comment", ""), row.get("answer", ""))

    said = [[row.get(heading) for heading in _HEADINGS] for _, row in kept]
    new = [row for _, row in edits if list(row.values()) not in said[-len(edits) :]]
    if new or not path.exists():
        rows = [row for _, row in kept] + new
        headings = list(dict.fromkeys([*_HEADINGS, *(heading for row in rows for heading in row)]))
        table = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
        write_csv(path, table, byte_order_mark=not all(cell.isascii() for row in table for cell in row))
    return corrections


def _rows(path: Path, needed: list[str]) -> Iterator[tuple[str, dict[str, str]]]:
    if not path.read_bytes().strip():
        return
    rows = read_rows(path).rows
    header = next((row for row in rows if set(needed) <= set(map(fold, row.cells))), None)
    if header is None:
        raise TableError(f"{path}: found no header row with the columns {' and '.join(needed)}.")
    for row in rows:
        if row.line > header.line and row.cells != header.cells:
            cells = zip(map(fold, header.cells), map(from_text, row.cells), strict=True)
            yield f"{path}, line {row.line}", dict(cells)


def _edits(
    grades: Path, as_written: Path, assignment: Assignment, class_list: ClassList
) -> Iterator[tuple[str, dict[str, str]]]:
    if not (grades.exists() and as_written.exists()) or grades.read_bytes() == as_written.read_bytes():
        return

    def by_student(path: Path) -> dict[str, tuple[str, dict[str, str]]]:
        return {
            student.id: (place, row)
            for place, row in _rows(path, ["id", "score"])
            if row.get("status") != Status.NOT_ON_ROSTER and (student := class_list.with_id(row["id"]))
        }

    by_hand = {task.name for task in assignment._hand_marked_tasks}
    before = by_student(as_written)
    # A task may itself be named "total". A blank task always means the whole mark.
    total = TOTAL if any(fold(task.name) == "total" for task in assignment.tasks) else "total"
    columns = {"score": total, **{fold(task.name): task.name for task in assignment.tasks}}
    for student_id, (place, row) in by_student(grades).items():
        old = before.get(student_id, ("", {}))[1]
        for column, task in columns.items():
            is_awaited = task in by_hand or old.get("status") == Status.TO_DECIDE
            was = old.get(column) or ("" if is_awaited else "0")  # a 0 given by hand is a mark too
            if row.get(column) and read_mark(row[column]) != read_mark(was):
                yield place, {"id": student_id, "task": task, "score": row[column], "comment": ""}
