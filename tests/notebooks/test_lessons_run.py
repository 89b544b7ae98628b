"""Every lesson runs twice: solved, through nbval; and untouched, as Run All would run it."""

import pytest

from labkit._teaching import running, solutions
from labkit._teaching.checking import check_notebook
from labkit._teaching.lessons import copy_course, lesson_paths
from labkit._teaching.notebooks import exercises_of, read_notebook, verdicts_in, write_notebook

pytestmark = pytest.mark.parametrize("lesson", lesson_paths(), ids=lambda path: path.stem)


def test_solved_lesson_passes_nbval_and_labkit_check(lesson, tmp_path):
    copy_course(tmp_path, notebooks=False)
    write_notebook(solutions.solved(lesson), tmp_path / lesson.name)
    report = check_notebook(tmp_path / lesson.name, timeout=200, compare_outputs=True)
    assert report.errors == []
    assert {name: result for name, result in report.exercises.items() if result[0] != "correct"} == {}
    assert report.exercises
    assert report.passed


def test_untouched_lesson_runs_to_its_end_and_passes_nothing(lesson):
    notebook = running.run(read_notebook(lesson), lesson.name)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    statuses = [(name, status) for name, status, _ in verdicts_in(outputs)]
    assert statuses == [(name, "not attempted") for name in exercises_of(notebook)]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
