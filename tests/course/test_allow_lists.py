"""A new file reaches a student or a submission only if an allow-list names it."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from labkit._catalogue import library_paths
from labkit._util.resources import PACKAGE, course_directory
from labkit.grading._running.sandbox import Sandbox

SECRET = "a planted answer"
PLANTED = [
    "_course/answers.py",
    "_course/02_press_synthesis_solved.ipynb",
    "_course/keys/press.toml",
    "_course/mechanisms/solutions.py",
    "answers/press.py",
    "grading/templates/answers.py",
    "lessons/press/solutions.py",
    "lessons/press/instructor/exam.py",
    "lessons/press/__pycache__/_exercises.cpython-311.pyc",
]
SEARCH = f"""
import labkit, pathlib
print(labkit.__file__)
for path in sorted(pathlib.Path(labkit.__file__).parents[1].rglob("*")):
    if path.is_file() and {SECRET!r}.encode() in path.read_bytes():
        print(path)
"""
IN_THE_SANDBOX = """
import pathlib, sys
from labkit.grading._running.sandbox import Sandbox
sys.path.append(sys.argv[3])
with Sandbox.create(isolate=sys.argv[2] == "True").launch(pathlib.Path.cwd(), sys.argv[1]) as child:
    sys.stdout.buffer.write(child.stdout.read())
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A second labkit, laid out as a wheel is, with answers left in every likely place."""
    package = tmp_path_factory.mktemp("python") / "site-packages" / "labkit"
    shutil.copytree(PACKAGE, package)
    shutil.copytree(course_directory(), package / "_course", dirs_exist_ok=True)
    for name in PLANTED:
        (package / name).parent.mkdir(exist_ok=True)
        (package / name).write_text(f"# {SECRET}", encoding="utf-8")
    return package


def python(package, folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, cwd=folder, env=environment, text=True).splitlines()


def test_a_students_folder_gets_no_new_file(installed, tmp_path):
    python(installed, tmp_path, "-m", "labkit", "lab", "--copy-only")
    copied = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert tmp_path / "lessons/mechanisms/press.toml" in copied
    assert [path for path in copied if SECRET.encode() in path.read_bytes()] == []


def test_an_autograder_carries_no_other_assignment_and_keeps_answers_out_of_its_library(installed, tmp_path):
    python(installed, tmp_path, "-m", "labkit", "gradescope", "press", "--term", "t")
    with zipfile.ZipFile(tmp_path / "autograder.zip") as archive:
        marks = (SECRET.encode(), b"\nASSIGNMENT = ", b"\nEXERCISES = ")
        telling = [name for name in archive.namelist() if any(mark in archive.read(name) for mark in marks)]
        marking = [name for name in archive.namelist() if name.endswith("/_marking.py")]
    assert telling == ["course/assignments/press.py"]
    assert marking and all(name.startswith("course/assignments/") for name in marking)


@pytest.mark.parametrize("isolate", [True, False])
def test_a_submission_runs_the_graders_own_labkit_and_reads_no_new_file(installed, tmp_path, isolate):
    """Two copies are installed here: the one under test, and the planted one that runs the grader."""
    if isolate and not Sandbox.create().bubblewrap:
        pytest.skip("bubblewrap does not work here")
    imported, *found = python(installed, tmp_path, "-c", IN_THE_SANDBOX, SEARCH, isolate, "")
    assert imported == str(installed / "__init__.py")
    assert len(found) == (0 if isolate else len(PLANTED))


def test_another_installed_labkit_is_hidden_from_a_submission(installed, tmp_path):
    if not Sandbox.create().bubblewrap:
        pytest.skip("bubblewrap does not work here")
    script = f"import labkit, os; print(labkit.__file__); print(os.listdir({str(installed)!r}))"
    seen = python(PACKAGE, tmp_path, "-c", IN_THE_SANDBOX, script, True, installed.parent)
    assert seen == [str(PACKAGE / "__init__.py"), "[]"]


def test_all_of_the_library_is_allowed_and_no_answer_is():
    allowed = {file for path in library_paths() for file in (path, *path.rglob("*"))}
    for path in PACKAGE.rglob("*.py"):
        holds_answers = {"instructor", "templates", "_exercises", "_marking"} & {
            *path.parts[len(PACKAGE.parts) :],
            path.stem,
        }
        assert (path in allowed) != bool(holds_answers), path
