"""Write an assignment as a notebook: the handout for the class, or the worked answer for one student."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from labkit.errors import LabkitError
from labkit.grading._authoring.assignment import Assignment, is_built_in
from labkit.grading._authoring.homework import EXAMPLE_ID
from labkit.grading._authoring.portable import numbers_cell
from labkit.grading._authoring.tasks import HandMarkedTask, Task
from labkit.grading._authoring.variants import Given
from labkit.grading._writing import write_file

CLOSING_HEADING = "Before you hand it in"
WORKED_ANSWER_COMMENT = "# This worked answer is for these numbers only."
DEFAULT_ID_HINT = "your student ID, as it is on the class list"

_RULES = """\
- Write each answer in its task's answer cell, under the name that the cell uses. Add any cells you like.
- The check after it says whether the answer is **well formed, not whether it is right**. An answer is \
marked as it stands at its check, so later tasks may reuse its name. A **warning** means that a size or a \
sign is unusual: look at your units again. A warning costs no marks.
- Keep four or more significant figures, and use the units that the task names.
- A function is marked on inputs that you have not seen, and earns nothing if it calls labkit's solver.
- A design is marked by simulating it: any design that meets the brief earns full marks."""

_CLOSING = f"""\
## {CLOSING_HEADING}

1. Choose **Kernel → Restart Kernel and Run All Cells**. The grader runs the notebook afresh, from the top.
2. See that the table of numbers shows your ID, and that every check says *well formed*.
3. Save, and hand in this `.ipynb` file. If it imports or reads a file of your own, hand that in too. The \
grader has no network, installs no packages, and cannot type an answer to `input()`.
4. Keep each cell quick. The grader stops a cell after 30 seconds, unless your instructor allows more. If a \
long search found your design, type in its result."""

_BY_HAND = """\
Your instructor marks this task by hand. Answer in the text cell below, and add more cells under it if you \
need them. Write a formula between dollar signs. To add a sketch or a photo, double-click the cell, and \
paste or drag a PNG or JPEG picture into it. The marks are given for:"""
_YOUR_ANSWER = "*Double-click here, and write your answer.*"

Cell = dict[str, Any]


def answer_source(number: int, task: Task | HandMarkedTask, *, solved_for: Given | None = None) -> str:
    if isinstance(task, HandMarkedTask):
        return _YOUR_ANSWER if solved_for is None else task.solution or _YOUR_ANSWER
    # The comment marks the cell for the grader even when its metadata is lost.
    return (
        f"# Task {number}: {task.name}\n{task.stub if solved_for is None else task._solution_for(solved_for)}"
    )


def handout(
    assignment: Assignment, term: str, *, solved_for: str | None = None, id_hint: str = DEFAULT_ID_HINT
) -> dict[str, Any]:
    """The notebook as JSON data. It is built directly, since importing nbformat takes over a second."""
    variant = assignment.variant(term, EXAMPLE_ID if solved_for is None else solved_for)
    heading = f"# {assignment.title}\n\n{_literal(term)} · {_points(assignment.points)}"
    if solved_for is not None:
        heading += f" · **worked answer for {_literal(solved_for)}**"
    cells = [
        _text("title", f"{heading}\n\n{assignment.introduction}"),
        _text("rules", f"## How to work\n\n{_RULES}"),
        _text(
            "your-numbers",
            f"## Your numbers\n\nType **{_literal(id_hint)}** between the quotes, and run the cells below. "
            "Your numbers follow from it, and your work is marked against them. Letter case and spaces do "
            "not matter; leading zeros do.",
        ),
        _code("student-id", f"STUDENT_ID = {_quoted(solved_for or '')}"),
        _code("start", _start_source(assignment, term)),
    ]
    if solved_for is not None:
        numbers = "".join(f"    {name}={value!r},\n" for name, value in variant.given.items())
        source = f"from labkit.grading import Given\n\ngiven = Given(\n{numbers})"
        cells.append(_code("numbers", f"{WORKED_ANSWER_COMMENT}\n{source}"))
    if not is_built_in(assignment):
        cells.insert(4, _code("draw-numbers", numbers_cell(assignment, term), hidden=True))
    if assignment.setup:
        cells.append(_code("setup", assignment.setup))
    if assignment.figure:
        cells.append(_code("figure", assignment.figure))
    for number, task in enumerate(assignment.tasks, start=1):
        prose = f"## Task {number}. {task.title} ({_points(task.points)})\n\n{task.prose}"
        answer = answer_source(number, task, solved_for=None if solved_for is None else variant.given)
        if isinstance(task, HandMarkedTask):
            rubric = "\n".join(f"- {text} ({_points(points)})" for text, points in task.rubric.items())
            cells.append(_text(f"task-{number}", f"{prose}\n\n{_BY_HAND}\n\n{rubric}", section=task.name))
            cells.append(_text(f"answer-{number}", answer, exercise=f"{assignment.name}.{task.name}"))
            continue
        cells += [
            _text(f"task-{number}", prose, section=task.name),
            _code(f"answer-{number}", answer, exercise=f"{assignment.name}.{task.name}"),
            _code(f"check-{number}", f'homework.check("{task.name}", {task.name})'),
        ]
    cells.append(_text("closing", _CLOSING, section=""))
    metadata: dict[str, dict[str, Any]] = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "labkit": {"format": 1, "assignment": assignment.name, "term": term},
    }
    metadata["labkit"]["digest"] = _digest(cell["source"] for cell in cells)
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}


def save_handout(path: Path, notebook: dict[str, Any]) -> None:
    """Write over an earlier handout, but never over one that somebody has worked in."""
    if path.exists() and not _is_untouched(path):
        raise LabkitError(f"{path} exists and has been edited. Move it, or choose another --out.")
    write_file(path, notebook_text(notebook))


def _is_untouched(path: Path) -> bool:
    try:
        old = json.loads(path.read_bytes())
        return old["metadata"]["labkit"]["digest"] == _digest(
            "".join(cell["source"]) for cell in old["cells"]
        )
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def _digest(sources: Iterable[str]) -> str:
    return hashlib.sha256(json.dumps(list(sources)).encode()).hexdigest()[:16]


def notebook_text(notebook: dict[str, Any]) -> str:
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def _start_source(assignment: Assignment, term: str) -> str:
    arguments = f"{_quoted(assignment.name)}, term={_quoted(term)}, student_id=STUDENT_ID"
    if not is_built_in(assignment):
        arguments += ", **_assignment()"
    return (
        "import numpy as np\n\nfrom labkit.grading import start\n\n"
        f"homework = start({arguments})\ngiven = homework.given\nhomework"
    )


def _points(points: float) -> str:
    return f"{points:g} point{'' if points == 1 else 's'}"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _literal(text: str) -> str:
    """Text that Markdown, HTML and MathJax leave alone."""
    return "".join(f"<span>&#{ord(c)};</span>" if c in "<>&*_`[]$\\" else c for c in " ".join(text.split()))


def _text(cell_id: str, source: str, **tags: str) -> Cell:
    metadata = {"labkit": tags} if tags else {}
    return {"cell_type": "markdown", "id": cell_id, "metadata": metadata, "source": source}


def _code(cell_id: str, source: str, *, hidden: bool = False, **tags: str) -> Cell:
    cell: Cell = _text(cell_id, source, **tags) | {
        "cell_type": "code",
        "execution_count": None,
        "outputs": [],
    }
    if hidden:
        cell["metadata"]["jupyter"] = {"source_hidden": True}
    return cell
