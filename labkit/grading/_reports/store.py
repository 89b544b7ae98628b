"""What a run keeps in OUT/.labkit, so that the next one can resume, add a late submission, or regrade."""

import base64
import csv
import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from labkit.errors import LabkitError
from labkit.grading._authoring.variants import fold
from labkit.grading._reports.results import Correction
from labkit.grading._running.marking import Outcome
from labkit.grading._submissions.notebooks import Cell, Status
from labkit.grading._submissions.own_files import OwnFiles
from labkit.grading._writing import read_mark, write_file

FORMAT = 1
_WITH_A_TOTAL = (Status.GRADED, Status.ERRORS, Status.ID_MISMATCH, Status.CORRECTED)


@dataclass
class Record:
    """One student's current submission and its outcome."""

    outcome: Outcome
    source: str
    """The zip, folder or file that it came from."""
    digest: str
    marked_with: str = ""
    """A hash of the assignment's file."""
    limits: str = ""
    late: bool = False
    numbers_of: str = ""
    """For a group's submission: the member whose numbers it is marked on."""
    replaced: list[list[str]] = field(default_factory=list)
    """The source, digest and `files` of each earlier submission, which a regrade of its zip must not bring
    back. Older folders have only the first two."""
    files: str = ""
    """A digest of the student's other files."""
    environment: str = ""
    """A digest of the packages that it was run with, and whether it was isolated."""


class Store:
    def __init__(self, out: Path, assignment: str, term: str) -> None:
        self._folder = out / ".labkit"
        self.grades_as_written = self._folder / "grades.csv"
        # "strays" lists the submissions that match nobody on the roster.
        fresh: dict[str, Any] = {"format": FORMAT, "assignment": assignment, "term": term, "strays": []}
        self.state: dict[str, Any] = self._read("state.json") or fresh
        if self.state is fresh and (out / "grades.csv").exists():
            raise LabkitError(f"{out} holds a grades.csv that labkit has no record of. Choose another --out.")
        if self.state.get("format") != FORMAT:
            raise LabkitError(f"{out} was written by a newer labkit. Upgrade, or choose another --out.")
        if self.state["assignment"] != assignment or fold(self.state["term"]) != fold(term):
            held = f"'{self.state['assignment']}' for the term '{self.state['term']}'"
            raise LabkitError(f"{out} holds the marks of {held}. Choose another --out.")

    def save_state(self) -> None:
        self._write("state.json", self.state)

    def scores_given(self) -> dict[str, list[float]]:
        """Each student's totals from earlier runs, to tell our marks in an LMS from the instructor's."""
        scores = self.state.setdefault("scores", {})
        if self.grades_as_written.exists():
            with self.grades_as_written.open(encoding="utf-8", errors="replace", newline="") as file:
                for row in csv.DictReader(file):
                    is_total = (
                        row.get("status") in _WITH_A_TOTAL and read_mark(row["score"] or "") is not None
                    )
                    if is_total and float(row["score"]) not in scores.setdefault(fold(row["id"]), []):
                        scores[fold(row["id"])].append(float(row["score"]))
        return scores

    def outdated_corrections(
        self, corrections: Mapping[str, Mapping[str, Correction]]
    ) -> dict[str, list[str]]:
        """Each student's tasks that were corrected before their present work came in.

        A correction that is new or changed is remembered as made on the present work.
        """
        before, now = self.state.get("corrected_work", {}), {}
        outdated: dict[str, list[str]] = {}
        for student_id, by_task in corrections.items():
            record = self.record(student_id)
            work = [record.digest, record.files] if record else []
            for task, (score, comment, answer) in by_task.items():
                if answer:  # the marking page's marks carry their answer's digest themselves
                    continue
                key = json.dumps([fold(student_id), task, score, comment])
                now[key] = before.get(key, work)
                if now[key] != work:
                    outdated.setdefault(student_id, []).append(task)
        self.state["corrected_work"] = now
        return outdated

    def record(self, student_id: str) -> Record | None:
        data = self._read(_file("records", student_id))
        return Record(Outcome(**data.pop("outcome")), **data) if data else None

    def cells(self, student_id: str) -> list[Cell] | None:
        data = self._read(_file("notebooks", student_id))
        return None if data is None else [Cell(**cell) for cell in data["cells"]]

    def keep(self, student_id: str, record: Record, cells: list[Cell] | None) -> None:
        self._write(
            _file("notebooks", student_id), None if cells is None else {"cells": [*map(asdict, cells)]}
        )
        self._write(_file("records", student_id), asdict(record))

    def own_files(self, student_id: str) -> OwnFiles:
        data = self._read(_file("files", student_id)) or {"contents": {}}
        contents = {name: base64.b64decode(text) for name, text in data.pop("contents").items()}
        return OwnFiles(contents, **data)

    def keep_own_files(self, student_id: str, files: OwnFiles) -> None:
        name = _file("files", student_id)
        if files == OwnFiles():
            (self._folder / name).unlink(missing_ok=True)
        else:
            contents = {path: base64.b64encode(data).decode() for path, data in files.contents.items()}
            self._write(name, asdict(files) | {"contents": contents})

    def written_answers(self, student_id: str) -> dict[str, Any]:
        """The answers that are marked by hand, as `written.collect` gives them."""
        return self._read(_file("written", student_id)) or {"source": "", "answers": {}}

    def keep_written_answers(self, student_id: str, answers: dict[str, Any]) -> None:
        self._write(_file("written", student_id), answers)

    def drawing(self, student_id: str) -> dict[str, Any]:
        """The student's machine, as `drawings.own_drawing` gives it."""
        return self._read(_file("drawings", student_id)) or {"source": "", "pieces": []}

    def keep_drawing(self, student_id: str, drawing: dict[str, Any]) -> None:
        self._write(_file("drawings", student_id), drawing)

    def _read(self, name: str) -> dict[str, Any] | None:
        try:
            data = json.loads((self._folder / name).read_bytes())
        except (FileNotFoundError, NotADirectoryError, ValueError):  # damaged by a power cut: grade it again
            return None
        return data if isinstance(data, dict) else None

    def _write(self, name: str, data: object) -> None:
        write_file(self._folder / name, json.dumps(data))


def _file(folder: str, student_id: str) -> str:
    return f"{folder}/{hashlib.sha256(fold(student_id).encode()).hexdigest()[:24]}.json"
