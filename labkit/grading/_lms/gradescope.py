"""Write a Gradescope autograder zip, and be the program that runs inside it."""

import importlib
import json
import os
import sys
import threading
import zipfile
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from labkit._catalogue import data_files, library_files, marking_files
from labkit._util.resources import PACKAGE, course_directory, requirements
from labkit.errors import LabkitError
from labkit.grading._authoring.assignment import Assignment, load_assignment
from labkit.grading._authoring.variants import fold, require_label
from labkit.grading._reports.results import Result
from labkit.grading._running.marking import Outcome, mark
from labkit.grading._running.sandbox import Limits, Sandbox
from labkit.grading._submissions.files import open_files, with_zips_opened
from labkit.grading._submissions.notebooks import Status, Ungradable, choose_notebook, typed_id
from labkit.grading._submissions.own_files import own_files
from labkit.grading._submissions.roster import Student
from labkit.grading._writing import write_file

CONTAINER_MB = 768
"""Gradescope's default, from docs/troubleshooting.md in gradescope/autograder_samples."""
GRADER_MB = 250
"""What the grader's own process needs beside the notebook's, with room to spare."""

_NOT_NEEDED = ("jupyterlab", "nbval", "pytest")
_NOBODY = 65534
# Marks shown at once would let a student find the answers by resubmitting.
_WHEN_SHOWN = "after_published"


def write_autograder(path: Path, assignment: Assignment, term: str, id_field: str, limits: Limits) -> None:
    """The zip carries this very labkit, so that Gradescope marks as this machine does."""
    require_label(term, "term")
    assert assignment.path
    settings = {
        "format": 1,
        "assignment": assignment.name,
        "term": term,
        "id": id_field,
        "limits": asdict(limits),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name in ("setup.sh", "run_autograder"):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100755 << 16  # a Unix program, even from Windows
            archive.writestr(entry, (PACKAGE / "grading" / "templates" / name).read_text(encoding="utf-8"))
        archive.writestr("gradescope.json", json.dumps(settings, indent=1))
        needed = [line for line in requirements() if not line.startswith(_NOT_NEEDED)]
        archive.writestr("requirements.txt", "".join(f"{line}\n" for line in needed))
        archive.write(assignment.path, f"course/assignments/{assignment.name}.py")
        # These hold answers, so they go beside the assignment, where no submission can read them. All go,
        # since an instructor's own assignment may be a copy of any of the course's.
        for file in marking_files():
            archive.write(file, f"course/assignments/{file.relative_to(PACKAGE).as_posix()}")
        for file in library_files():
            archive.write(file, f"labkit/{file.relative_to(PACKAGE).as_posix()}")
        for file in data_files():
            archive.write(file, f"course/{file.relative_to(course_directory()).as_posix()}")


def _load(folder: Path, name: str) -> Assignment:
    """The zip's assignment. A lesson's `_marking` module, if it imports one, is found beside it."""
    for lesson in folder.glob("lessons/*"):
        importlib.import_module(f"labkit.lessons.{lesson.name}").__path__.append(str(lesson))
    return load_assignment(folder / f"{name}.py")


def run(root: Path) -> dict[str, Any]:
    """Grade the submission in Gradescope's folder layout, and return the content of results.json."""
    settings = json.loads((root / "source" / "gradescope.json").read_bytes())
    assignment = _load(root / "source" / "course" / "assignments", settings["assignment"])
    student_id = ""
    try:
        with open_files(root / "submission") as files:
            if not files:
                raise Ungradable(Status.MISSING, "No file was handed in.")
            files = with_zips_opened(files)
            notebook, cells = choose_notebook(files, assignment.name)
            beside = own_files(files, notebook)
        student_id = _identity(root, settings["id"], typed_id(cells))
        variant = assignment.variant(settings["term"], student_id)
        outcome = mark(
            cells, variant, _sandbox(root), Limits(**settings["limits"]), threading.Event(), beside
        )
    except Ungradable as failure:
        outcome = Outcome(failure.status, [str(failure)])
    except LabkitError as error:
        print(error, file=sys.stderr)  # Gradescope shows this to the instructor alone.
        outcome = Outcome(Status.GRADER_ERROR, ["The grader could not mark this. Tell your instructor."])

    result = Result.of(Student(student_id, ""), outcome, assignment, {})
    tests: list[dict[str, Any]] = [
        {
            "name": f"Task {number}. {each.task.title}" + f" ({Status.TO_DECIDE})" * each.is_waiting,
            **({} if each.is_waiting else {"score": each.score}),
            "max_score": each.task.points,
            "output": each.message or f"{each.status.capitalize()}.",
            "visibility": _WHEN_SHOWN,
        }
        for number, each in enumerate(result.marks, start=1)
        if not each.by_hand  # those are marked in Gradescope itself
    ]
    details = "\n".join(dict.fromkeys(outcome.notes + outcome.problems[:20]))
    if outcome.tasks and details:
        tests.append(
            {"name": "Notes", "score": 0, "max_score": 0, "output": details, "visibility": _WHEN_SHOWN}
        )
    # Shown at once, so it holds no text that the notebook chose and no hint of the marks.
    receipt = f"Status: {outcome.status}. "
    receipt += f"Your ID here is {student_id}: the notebook must use it." if outcome.tasks else details
    if outcome.problems:
        receipt += " A cell failed. The grader has no network, and only the files that you hand in."
    if result.needs_a_decision:
        print(
            f"This submission {Status.TO_DECIDE}. Add the missing marks by hand.\n{details}", file=sys.stderr
        )
    # Gradescope's format has no way to leave the total open.
    total = round(sum(each.score for each in result.marks if not each.is_waiting), 2)
    return {"score": total, "output": receipt, "stdout_visibility": "hidden", "tests": tests}


def _identity(root: Path, field: str, typed: str) -> str:
    """The ID comes from Gradescope's roster. In a group, the notebook only picks among the members."""
    users: list[dict[str, Any]] = []
    with suppress(OSError, ValueError):
        users = json.loads((root / "submission_metadata.json").read_bytes()).get("users") or []
    ids = [str(found) for user in users if (found := user.get(field) or user.get("email"))]
    if not ids:
        raise Ungradable(Status.NOT_ON_ROSTER, "Gradescope names no student for this submission.")
    return next((each for each in ids if fold(each) == fold(typed)), ids[0])


def _sandbox(root: Path) -> Sandbox:
    sandbox = Sandbox.create(secrets=[root / "results", root / "submission_metadata.json"])
    if sys.platform != "win32" and not sandbox.bubblewrap and os.geteuid() == 0:
        unprivileged = replace(sandbox, user=_NOBODY)
        if unprivileged.works():
            return unprivileged
    if not sandbox.bubblewrap:
        print("NOT isolated: the notebook can read the assignment's file.", file=sys.stderr)
    return sandbox


if __name__ == "__main__":
    write_file(Path(sys.argv[1], "results", "results.json"), json.dumps(run(Path(sys.argv[1])), indent=1))
