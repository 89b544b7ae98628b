"""Read and write notebooks, and find the exercises in them."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from labkit._util.text import read_text
from labkit.course._editions import edition, exercise_named
from labkit.errors import LabkitError
from labkit.exercises import Exercise

LARGEST_BYTES = 50_000_000
_CHECK_CALL = re.compile(r"""\bcheck\(\s*["']([\w.-]+)["']""")


def read_notebook(path: Path) -> NotebookNode:
    """A notebook, however an editor saved it."""
    text = read_text(path, limit_bytes=LARGEST_BYTES)
    try:
        data = json.loads(text)
        notebook = nbformat.versions[data["nbformat"]].to_notebook_json(
            data, minor=data.get("nbformat_minor")
        )
        notebook = nbformat.convert(notebook, 4)
        if all(isinstance(cell.source, str) and cell.cell_type for cell in notebook.cells):
            return notebook
        reason = "a cell has no text"
    except json.JSONDecodeError as error:
        reason = f"it is not JSON, or is cut short, at line {error.lineno}"
    except (KeyError, TypeError, AttributeError, ValueError, RecursionError, nbformat.ValidationError):
        reason = "it does not have a notebook's cells"
    raise LabkitError(f"{path} is not a Jupyter notebook: {reason}.")


def write_notebook(notebook: NotebookNode, path: Path) -> None:
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def _field(node: Any, *keys: str) -> Any:
    for key in keys:
        node = node.get(key) if isinstance(node, dict) else None
    return node


def answer_id(cell: NotebookNode) -> str | None:
    """The exercise that this cell answers, if it is an answer cell."""
    name = _field(cell, "metadata", "labkit", "exercise")
    return name if isinstance(name, str) else None


def checked_ids(cell: NotebookNode) -> list[str]:
    """The exercises that this cell calls `check` on."""
    code = re.sub(r"(?m)^\s*#.*$", "", cell.source) if cell.cell_type == "code" else ""
    return _CHECK_CALL.findall(code)


def record_exercises(notebook: NotebookNode) -> None:
    """List a lesson's exercises in its metadata, so that a copy is judged by them if the lesson changes."""
    if names := [name for cell in notebook.cells if (name := answer_id(cell))]:
        notebook.metadata.setdefault("labkit", {})
        notebook.metadata["labkit"]["exercises"] = names


def exercise_ids(notebook: NotebookNode) -> list[str]:
    """Every exercise that the lesson had when this copy of it was made, even those deleted from the copy."""
    if _field(notebook, "metadata", "labkit", "assignment"):
        return []  # a handout's tasks have ids like those of its lesson's exercises
    recorded = _field(notebook, "metadata", "labkit", "exercises")
    if not (isinstance(recorded, list) and all(isinstance(name, str) for name in recorded)):
        recorded = []
    named = [name for cell in notebook.cells for name in (answer_id(cell), *checked_ids(cell)) if name]
    return edition(recorded, named)


def exercises_of(notebook: NotebookNode) -> dict[str, Exercise]:
    """Those exercises themselves, by their ids. This imports their lesson and all that it needs."""
    return {name: exercise_named(name) for name in exercise_ids(notebook)}


def verdicts_in(outputs: Any) -> Iterator[tuple[str, str, str]]:
    """The exercise, status and message of each verdict that `check` displayed among a cell's outputs."""
    for output in outputs if isinstance(outputs, list) else ():
        name, status = (_field(output, "metadata", "labkit", key) for key in ("exercise", "status"))
        if isinstance(name, str) and isinstance(status, str):
            text = str(_field(output, "data", "text/plain"))
            yield name, status, text.removeprefix(f"{name}: {status}.").strip()


def title_of(notebook: NotebookNode) -> str:
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"(?m)^# +(.+)$", prose)
    return heading[1].strip() if heading else ""
