"""The student edition installs, works, and holds no answer."""

import ast
import json
import os
import re
import subprocess
import sys
import zipfile

import pytest

from labkit._catalogue import assignments, lessons
from labkit._util.resources import PACKAGE
from labkit.course import _solutions as solutions
from labkit.course._notebooks import write_notebook
from labkit.course._publishing import publish
from labkit.exercises._registry import lesson_exercises
from labkit.grading import Task, load_assignment
from labkit.grading._authoring.handout import handout

STUDENTS = ["s1", "s2", "s3"]


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    publish(folder)
    return folder


@pytest.fixture(scope="module")
def python(edition, tmp_path_factory):
    """Run Python in a student's folder, with the edition's wheel unpacked ahead of this labkit."""
    pytest.importorskip("hatchling")
    home = tmp_path_factory.mktemp("student")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", home]
    subprocess.run(build, cwd=edition, check=True, capture_output=True)
    with zipfile.ZipFile(next(home.glob("*.whl"))) as wheel:
        wheel.extractall(home / "site-packages")
    environment = os.environ | {"PYTHONPATH": str(home / "site-packages"), "MPLBACKEND": "Agg"}

    def run(*arguments):
        command = [sys.executable, "-X", "utf8", *map(str, arguments)]
        return subprocess.run(command, cwd=home, env=environment, capture_output=True, encoding="utf-8")

    run.home = home
    return run


def squeezed(text):
    return re.sub(r"""\\n|[\s"'\\]""", "", text)


def test_no_solution_plan_or_marker_is_in_it(edition):
    everything = squeezed("".join(path.read_text("utf-8") for path in edition.rglob("*") if path.is_file()))
    secrets = {}
    for lesson in lessons().values():
        secrets |= solutions.read_solutions(lesson.solutions)
        if lesson.plan.exists():
            secrets[lesson.plan] = max(lesson.plan.read_text("utf-8").split("\n\n"), key=len)
    for name in assignments():
        variant = load_assignment(name).variant("t", "s1")
        for task in variant.assignment.tasks:
            secrets[name, task.name] = (
                task._solution_for(variant.given) if isinstance(task, Task) else task.solution
            )
    assert len(secrets) > 100
    # A one-word answer to a choice is also among its stub's options.
    assert [name for name, text in secrets.items() if len(text) > 40 and squeezed(text) in everything] == []
    assert list(edition.rglob("instructor")) == []


@pytest.mark.parametrize("name", assignments())
def test_the_code_that_draws_numbers_shares_no_function_with_the_markers(edition, name):
    (copy,) = edition.rglob(f"questions/{name}.py")
    public = {
        each.name for each in ast.parse(copy.read_text("utf-8")).body if isinstance(each, ast.FunctionDef)
    }
    rest = ast.parse(assignments()[name].read_text("utf-8")).body
    private = [each for each in rest if getattr(each, "name", "") not in public]
    used = {node.id for each in private for node in ast.walk(each) if isinstance(node, ast.Name)}
    assert used & public == {"numbers"}


def test_lessons_are_copied_checked_and_printed(python):
    assert python("-m", "labkit", "lab", "--copy-only").returncode == 0
    start = lessons()["start"]
    write_notebook(solutions.solved(start.path), python.home / "lessons" / start.notebook)
    assert python("-m", "labkit", "check", f"lessons/{start.notebook}").returncode == 0
    assert python("-m", "labkit", "handouts", "0").returncode == 0
    assert [path.name for path in (python.home / "handouts").iterdir()] == ["students"]
    ids = [name for lesson in lessons() for name in lesson_exercises(lesson)]
    done = python("-c", f"import labkit; print(labkit.__file__); [labkit.check(each, ...) for each in {ids}]")
    assert str(python.home) in done.stdout
    assert done.stdout.count("not attempted") == len(ids)


@pytest.mark.parametrize("name", assignments())
def test_a_handout_is_the_same_and_shows_the_graders_numbers(python, name):
    assignment = load_assignment(name)
    assert python("-m", "labkit", "assign", name, "--term", "t", "--out", ".").returncode == 0
    assert json.loads((python.home / f"{name}.ipynb").read_bytes()) == handout(assignment, "t")
    script = ""
    for student in STUDENTS:
        cells = handout(assignment, "t", solved_for=student)["cells"]
        code = [cell["source"] for cell in cells if cell["cell_type"] == "code" and cell["id"] != "figure"]
        script += "\n".join(code) + "\nassert homework.given == given\n"
    done = python("-c", script)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count(": well formed") == len(STUDENTS) * len(assignment._automatic_tasks), done.stdout


@pytest.mark.parametrize(
    "command",
    [
        "assign press --term t --out key --solved-for s1",
        "answers press --term t --roster roster.csv",
        "grade press . --term t --roster roster.csv --out results",
        "gradescope press --term t",
        "demo",
        "new-assignment mine.py",
        "publish again",
        "site --out site",
    ],
)
def test_what_needs_the_answers_says_so(python, command):
    done = python("-m", "labkit", *command.split())
    assert done.returncode == 2
    assert done.stderr.startswith("labkit: This is the student edition.")


@pytest.mark.parametrize("call", ["solve()", "judge('gap', 1)"])
def test_python_cannot_solve_or_mark_either(python, call):
    done = python("-c", f"import labkit; labkit.grading.load_assignment('press').variant('t', 's').{call}")
    assert "This is the student edition" in done.stderr


def test_publishing_loses_no_edit_and_refuses_a_copy_of_the_full_course(labkit, edition, tmp_path):
    assert os.access(edition / "binder/postBuild", os.X_OK)
    assert "MIT" in (edition / "LICENSE").read_text("utf-8")
    (tmp_path / "README.md").write_text("Our class", encoding="utf-8")
    status, said = labkit("publish", ".")
    assert status == 2 and "--overwrite" in said
    assert [path.read_text("utf-8") for path in tmp_path.iterdir()] == ["Our class"]
    assert labkit("publish", ".", "--overwrite")[0] == 0
    assert labkit("publish", "README.md")[0] == 2
    assert "inside labkit" in labkit("publish", PACKAGE / "edition")[1]
    (tmp_path / "course/solutions").mkdir()
    assert "holds solutions" in labkit("publish", ".", "--overwrite")[1]
