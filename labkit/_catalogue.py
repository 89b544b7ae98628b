"""The lessons, as their `lesson.toml` files describe them, and who may see which files.

What a student or a submission may see is listed. A file that no list names stays hidden, wherever it is put.
"""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from labkit._util.resources import PACKAGE, course_directory
from labkit.errors import LabkitError

INDEX = "index.ipynb"
PAGES = (INDEX, "notation.ipynb", "glossary.ipynb")
"""The notebooks in the course that are not lessons."""

STUDENT_EDITION = PACKAGE / "STUDENT_EDITION"
"""A file that only the package written by `labkit publish` has."""

_DATA = ("mechanisms/*.toml", "mechanisms/*.csv")
_LIBRARY = (
    "*.py",
    "__pycache__",
    "_formula",
    "_util",
    "balancing",
    "cams",
    "cli",
    "course",
    "exercises",
    "gears",
    "grading/*.py",
    "grading/_*",
    "linkage",
    "machines",
    "synthesis",
    "views",
    "lessons/__init__.py",
    "lessons/*/__init__.py",
    "lessons/*/_machines.py",
    "lessons/*/figures",
    "lessons/*/lesson.toml",
)
_MARKING = "lessons/*/_marking.py"
_CHECKS = ("lessons/*/_exercises.py", "lessons/*/_exercises", _MARKING)


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """`name` is the folder's, and starts the id of each exercise. The rest are the keys of `lesson.toml`."""

    name: str
    notebook: str
    title: str
    question: str
    topics: str
    builds_on: Sequence[str]
    labs: int
    assignments: Sequence[str] = ()
    settings: Mapping[str, Sequence[Mapping[str, Any]]] = field(default_factory=dict)

    @property
    def number(self) -> str:
        return self.notebook.partition("_")[0]

    @property
    def path(self) -> Path:
        return course_directory() / self.notebook

    @property
    def instructor(self) -> Path:
        return PACKAGE / "lessons" / self.name / "instructor"

    @property
    def questions(self) -> Path:
        """Where the student edition keeps the lesson's assignments, without their answers."""
        return PACKAGE / "lessons" / self.name / "questions"

    @property
    def solutions(self) -> Path:
        return self.instructor / "solutions.py"

    @property
    def plan(self) -> Path:
        return self.instructor / "plan.md"


@cache
def lessons() -> dict[str, Lesson]:
    """Every lesson by its name, in the course's order."""
    found = []
    for path in PACKAGE.glob("lessons/*/lesson.toml"):
        try:
            found.append(Lesson(name=path.parent.name, **tomllib.loads(path.read_text(encoding="utf-8"))))
        except (tomllib.TOMLDecodeError, TypeError) as error:
            raise LabkitError(f"{path}: {error}") from None
    return {lesson.name: lesson for lesson in sorted(found, key=lambda lesson: lesson.notebook)}


def lesson_of(notebook: Path) -> Lesson:
    """The lesson whose notebook has this file's name."""
    for lesson in lessons().values():
        if lesson.notebook == notebook.name:
            return lesson
    raise LabkitError(f"No lesson.toml in {PACKAGE / 'lessons'} names the notebook {notebook.name}.")


def assignments() -> dict[str, Path]:
    """The file of each of the course's assignments, by its name, in the course's order."""
    found: dict[str, Path] = {}
    for lesson in lessons().values():
        folder = lesson.questions if STUDENT_EDITION.exists() else lesson.instructor
        found |= {name: folder / f"{name}.py" for name in lesson.assignments}
    return found


def answers_withheld(action: str) -> LabkitError:
    return LabkitError(
        f"This is the student edition. It has no solutions, lab plans or markers, so it cannot {action}. "
        "For that, an instructor installs the full package."
    )


def require_answers(action: str) -> None:
    """Refuse in the student edition. `action` completes the words "it cannot"."""
    if STUDENT_EDITION.exists():
        raise answers_withheld(action)


def data_files() -> list[Path]:
    """The gallery's mechanisms and their tables."""
    return _matching(course_directory(), _DATA)


def student_files() -> list[Path]:
    """What is copied to a student's folder."""
    notebooks = [*PAGES, *(lesson.notebook for lesson in lessons().values())]
    return _matching(course_directory(), notebooks) + data_files()


def library_paths() -> list[Path]:
    """The files and folders of the package that a submission may read: none holds an answer."""
    return _matching(PACKAGE, _LIBRARY)


def library_files(*, checks: bool = False) -> list[Path]:
    """Each file under `library_paths`; with `checks`, also the lessons' exercises, which students need."""
    paths = library_paths() + (_matching(PACKAGE, _CHECKS) if checks else [])
    files = (file for path in paths for file in (path, *sorted(path.rglob("*"))) if file.is_file())
    return [file for file in files if file.parent.name != "__pycache__" and not file.name.startswith(".")]


def marking_files() -> list[Path]:
    """The calculations that lessons' exercises share with their assignments. They hold answers."""
    return _matching(PACKAGE, [_MARKING])


def _matching(folder: Path, patterns: Iterable[str]) -> list[Path]:
    return sorted({path for each in patterns for path in folder.glob(each) if not path.name.startswith(".")})
