"""The core stays light, and no public name comes or goes unnoticed. import-linter holds the layers."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

from labkit._catalogue import assignments, lessons
from tests.released.surface import public_objects


def test_the_core_loads_no_plotting_scipy_or_jupyter():
    code = (
        "import sys, labkit; from labkit.machines import compensator, press, shuttle, takeup; "
        "labkit.example('press').forces(); "
        "print({'matplotlib', 'scipy', 'IPython', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_public_names_are_those_listed():
    """A lesson's figures are listed by its own `__all__` alone."""
    names = sorted(name for name, _ in public_objects() if not name.startswith("labkit.lessons."))
    assert names == Path(__file__).with_name("public_names.txt").read_text().split()


@pytest.mark.parametrize("lesson", lessons().values(), ids=lambda lesson: lesson.name)
def test_a_lessons_public_figures_are_those_that_its_notebook_or_its_handouts_call(lesson):
    """A figure that only a released notebook calls is public in `labkit.views.lessons` alone."""
    callers = [lesson.path, *(assignments()[name] for name in lesson.assignments)]
    text = "".join(path.read_text(encoding="utf-8") for path in callers)
    figures = importlib.import_module(f"labkit.lessons.{lesson.name}.figures")
    assert set(figures.__all__) <= set(re.findall(r"figures(?:\.| import )(\w+)", text))
