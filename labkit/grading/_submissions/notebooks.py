"""Read a handed-in notebook forgivingly: only its cells matter, not its schema or its kernel's name."""

import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from labkit._util.text import decode
from labkit.errors import LabkitError
from labkit.grading._submissions.files import File

MOST_NOTEBOOK_BYTES = 50_000_000
MOST_CELLS = 2_000
MOST_SOURCE_CHARACTERS = 2_000_000
_GREATEST_COUNT = 100_000

_TYPED_ID = re.compile(r"""^STUDENT_ID\s*=\s*(?:"([^"\n]*)"|'([^'\n]*)'|(\d+))""", re.MULTILINE)
_START = re.compile(r"""^homework = start\(\s*["']([\w-]+)["'],\s*term=["']([^"'\\\n]*)["']""", re.MULTILINE)


class Status(StrEnum):
    """The `status` column of grades.csv."""

    GRADED = "graded"
    ERRORS = "graded with errors"
    ID_MISMATCH = "id mismatch"
    CORRECTED = "corrected"
    TO_MARK = "to mark by hand"
    TO_DECIDE = "needs a decision"
    MISSING = "missing"
    NOT_A_NOTEBOOK = "not a notebook"
    WRONG_NOTEBOOK = "wrong notebook"
    TRUNCATED = "truncated"
    TOO_LARGE = "too large"
    SEVERAL_FILES = "several files"
    NOT_ON_ROSTER = "not on roster"
    PENDING = "not graded yet"
    GRADER_ERROR = "grader error"


class Ungradable(Exception):
    def __init__(self, status: Status, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Cell:
    is_code: bool
    source: str
    tags: dict[str, Any]
    """The cell's `labkit` metadata, if it still has any."""
    count: int | None = None
    """Its number in the history of the student's kernel, if it was saved after being run."""
    saved_error: str | None = None
    """The type of the error in its saved output: "" if it ran with none, and None if it was not run."""
    accepted: Sequence[str] = ()
    """The tasks whose checks, in its saved output, found the answer well formed."""


class OtherAssignment(Ungradable):
    def __init__(self, file: File, found: str, wanted: str) -> None:
        reason = f"{file.name} is the handout of the assignment '{found}', not of '{wanted}'."
        super().__init__(Status.WRONG_NOTEBOOK, reason)
        self.found = found


def choose_notebook(files: list[File], assignment: str) -> tuple[File, list[Cell]]:
    """The one notebook among a student's files, whatever it is called.

    Identical copies count as one, and the handout of another assignment does not count.
    """
    found: dict[str, tuple[File, list[Cell]]] = {}
    failures = []
    for file in sorted(files, key=lambda file: not _is_named_notebook(file)):
        try:
            cells = _read_file(file)
        except Ungradable as failure:
            failures.append(failure)
            continue
        if (terms := terms_asked_for(cells)) and assignment not in terms:
            failures.append(OtherAssignment(file, next(iter(terms))[:60], assignment))
            continue
        found.setdefault(digest(cells), (file, cells))
        if len(found) > 1:
            names = " and ".join(file.name for file, _ in found.values())
            raise Ungradable(Status.SEVERAL_FILES, f"Two different notebooks were handed in: {names}.")
    if not found:
        raise failures[0]
    return next(iter(found.values()))


def digest(cells: list[Cell]) -> str:
    content = json.dumps([(cell.is_code, cell.source, cell.tags) for cell in cells])
    return hashlib.sha256(content.encode()).hexdigest()


def typed_id(cells: Sequence[Cell]) -> str:
    """The ID written in the notebook, found without running it. It never decides whose work this is."""
    matches = [match for cell in cells if cell.is_code for match in _TYPED_ID.findall(cell.source)]
    return "".join(matches[-1]) if matches else ""


def terms_asked_for(cells: Sequence[Cell]) -> dict[str, str]:
    """The term of each assignment whose numbers the notebook asks for, found without running it."""
    return dict(match for cell in cells if cell.is_code for match in _START.findall(cell.source))


def _is_named_notebook(file: File) -> bool:
    return file.name.lower().endswith(".ipynb")


def _read_file(file: File) -> list[Cell]:
    if file.size > MOST_NOTEBOOK_BYTES:
        sizes = f"{file.size / 1e6:,.0f} MB; the limit is {MOST_NOTEBOOK_BYTES / 1e6:,.0f} MB"
        raise Ungradable(Status.TOO_LARGE, f"{file.name} is {sizes}.")
    try:
        return read_cells(file.read(), file.name)
    except OSError as error:
        reason = f"{file.name} cannot be read: {error.strerror or error}."
        raise Ungradable(Status.NOT_A_NOTEBOOK, reason) from None


def read_cells(data: bytes, name: str) -> list[Cell]:
    cells = [to_cell(cell) for cell in raw_cells(data, name)]
    if len(cells) > MOST_CELLS or sum(len(c.source) for c in cells if c.is_code) > MOST_SOURCE_CHARACTERS:
        limits = f"{MOST_CELLS:,} cells or {MOST_SOURCE_CHARACTERS:,} characters of code"
        raise Ungradable(Status.TOO_LARGE, f"{name} has more than {limits}.")
    return cells


def raw_cells(data: bytes, name: str) -> list[dict[str, Any]]:
    not_a_notebook = Ungradable(Status.NOT_A_NOTEBOOK, f"{name} is not a Jupyter notebook.")
    if not data.strip():
        raise Ungradable(Status.TRUNCATED, f"{name} is empty.")
    if b"{" not in data[:200]:
        raise not_a_notebook
    try:
        text = decode(data, name)
    except LabkitError:
        text = data.decode("utf-8-sig", errors="replace")
    try:
        notebook = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        if re.match(r'\s*\{\s*"(cells|metadata|nbformat)', text):
            raise Ungradable(Status.TRUNCATED, f"{name} is cut short or damaged.") from None
        raise not_a_notebook from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise not_a_notebook
    return [cell for cell in notebook["cells"] if isinstance(cell, dict)]


def to_cell(cell: dict[str, Any]) -> Cell:
    source = cell.get("source")
    lines = source if isinstance(source, list) else [source]
    text = "".join(line for line in lines if isinstance(line, str)).encode(errors="replace").decode()
    metadata = cell.get("metadata")
    tags = metadata.get("labkit") if isinstance(metadata, dict) else None
    tags = {k: v for k, v in tags.items() if isinstance(v, str)} if isinstance(tags, dict) else {}
    return Cell(cell.get("cell_type") == "code", text.replace("\r\n", "\n"), tags, *_saved_run(cell))


def _saved_run(cell: dict[str, Any]) -> tuple[int | None, str | None, tuple[str, ...]]:
    """How the cell ran for the student. It earns no mark, but shows if the grader's run is unlike theirs."""
    count, outputs = cell.get("execution_count"), cell.get("outputs")
    count = count if type(count) is int and 0 < count <= _GREATEST_COUNT else None
    error, accepted = "" if count else None, []
    for output in outputs if isinstance(outputs, list) else ():
        match output:
            case {"output_type": "error"}:
                error = str(output.get("ename"))[:100]
            case {"metadata": {"labkit": {"exercise": str(task), "status": "well formed" | "warning"}}}:
                accepted.append(task[:100])
    return count, error, tuple(accepted)
