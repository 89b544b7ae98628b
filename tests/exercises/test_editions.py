"""A copy of a lesson is judged by the exercises that the lesson had when the copy was made."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from labkit._catalogue import lessons
from labkit._util.resources import course_directory
from labkit.course import _running as running
from labkit.course import progress
from labkit.course._checking import check_notebook
from labkit.course._editions import first_edition
from labkit.course._notebooks import exercises_of, read_notebook, write_notebook
from labkit.errors import LabkitError
from labkit.exercises import Number, find
from labkit.exercises._registry import known_exercises
from labkit.lessons.start import _exercises as start

STORED = Path(__file__).parents[1] / "released" / "stored"
OLD = ["start.stroke", "start.longer_rod", "start.position", "start.pump"]
NEW = ["start.position", "start.fresh", "start.longer_rod", "start.pump"]


@pytest.fixture
def rewritten(monkeypatch):
    """The lesson has retired one exercise, gained one, and changed its order."""
    known = known_exercises("start") | {"start.fresh": Number("start.fresh", 1)}
    monkeypatch.setattr(start, "EXERCISES", [known[name] for name in NEW])
    monkeypatch.setattr(start, "RETIRED", [known["start.stroke"]], raising=False)


def copy(cells, recorded=None):
    """A notebook in which each of these exercises was saved as correct."""

    def cell(name):
        verdict = new_output("display_data", {}, metadata={"labkit": {"exercise": name, "status": "correct"}})
        return new_code_cell(
            f'check("{name}", 1)', metadata={"labkit": {"exercise": name}}, outputs=[verdict]
        )

    metadata = {} if recorded is None else {"labkit": {"exercises": recorded}}
    return new_notebook(cells=list(map(cell, cells)), metadata=metadata)


@pytest.mark.parametrize(
    ("cells", "recorded", "judged_by"),
    [
        pytest.param(OLD, None, OLD, id="old"),
        pytest.param(OLD[1:], None, OLD, id="old, with the retired one deleted"),
        pytest.param([*OLD, "start.fresh", "start.typo"], None, OLD, id="old, with others pasted in"),
        pytest.param(NEW, NEW, NEW, id="new"),
        pytest.param(OLD[1:], NEW, NEW, id="new, with the new one deleted"),
        pytest.param([], NEW, NEW, id="new, with all deleted"),
        pytest.param(NEW[:2], None, NEW, id="new, without its metadata"),
        pytest.param(NEW, [1, None], NEW, id="new, with garbled metadata"),
        pytest.param(OLD[:2], ["start.fresh", *OLD], ["start.fresh", *OLD], id="one in between"),
    ],
)
def test_which_exercises_a_copy_is_judged_by(rewritten, tmp_path, cells, recorded, judged_by):
    write_notebook(copy(cells, recorded), tmp_path / "work.ipynb")
    statuses = progress(tmp_path).statuses["work.ipynb"]
    assert list(statuses.items()) == [(n, "correct" if n in cells else "not attempted") for n in judged_by]


def test_a_retired_exercise_is_still_found_and_no_id_is_used_twice(rewritten, monkeypatch):
    assert find("start.stroke").check(0.1).passed
    monkeypatch.setattr(start, "RETIRED", [Number("start.pump", 1)])
    with pytest.raises(LabkitError, match="'start.pump' twice"):
        find("start.pump")


def test_an_old_solved_copy_passes_labkit_check(rewritten):
    report = check_notebook(STORED / "lessons" / "00_start_here.ipynb")
    assert report.passed and list(report.exercises) == OLD


def test_the_table_of_the_first_edition_lists_every_released_exercise():
    released = json.loads((STORED / "exercises.json").read_text(encoding="utf-8"))
    assert sorted(name for lesson in lessons() for name in first_edition(lesson)) == sorted(released)


def test_a_copy_from_a_later_version_is_not_passed_on_the_exercises_that_are_known(tmp_path):
    write_notebook(copy(OLD, [*OLD, "start.later"]), tmp_path / "work.ipynb")
    assert progress(tmp_path).statuses["work.ipynb"]["start.later"] == "not attempted"
    with pytest.raises(LabkitError, match="'start.later', which this version of labkit does not know"):
        exercises_of(read_notebook(tmp_path / "work.ipynb"))


def test_the_index_shows_progress_without_loading_the_lessons():
    """On Binder the index's kernel stays beside the lesson's, and both must fit in its memory."""
    script = "import sys; from labkit import course; course.progress(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, course_directory()], text=True).split()
    assert "labkit.course" in loaded and not {"matplotlib", "scipy"} & set(loaded)


def test_a_handout_is_no_copy_of_its_lesson():
    assert exercises_of(read_notebook(STORED / "homework" / "press.ipynb")) == {}


def test_refresh_records_the_exercises(rewritten, tmp_path, monkeypatch):
    monkeypatch.setattr(running, "run", lambda notebook, name: notebook)
    write_notebook(copy(NEW, OLD), tmp_path / "lesson.ipynb")
    running.refresh(tmp_path / "lesson.ipynb")
    assert read_notebook(tmp_path / "lesson.ipynb").metadata.labkit.exercises == NEW


def test_a_tag_or_the_old_comment_holds_a_cell_to_its_saved_output(tmp_path):
    def stale(source, *tags):
        outputs = [new_output("stream", text="old\n")]
        return new_code_cell(source, execution_count=1, outputs=outputs, metadata={"tags": list(tags)})

    notebook = copy([], OLD)
    notebook.cells = [
        stale("print(1)", "nbval-check-output"),
        stale("print(2)"),
        stale("# NBVAL_CHECK_OUTPUT\nprint(3)"),
        stale("print('old')", "nbval-check-output"),
    ]
    write_notebook(notebook, tmp_path / "work.ipynb")
    errors = check_notebook(tmp_path / "work.ipynb", compare_outputs=True).errors
    assert [error.split(" failed")[0] for error in errors] == [
        "Code cell 1 (print(1))",
        "Code cell 3 (print(3))",
    ]
