"""Which exercises a copy of a lesson must answer: those that the lesson had when the copy was made."""

from collections.abc import Sequence

from labkit._catalogue import lessons
from labkit.errors import LabkitError
from labkit.exercises import Exercise
from labkit.exercises._registry import known_exercises, lesson_exercises

# The first edition's notebooks do not list their exercises, as all later ones do. This table never changes.
_FIRST_EDITION = {
    "start": "stroke longer_rod position pump",
    "loops": "mobility groups grashof position velocity plan acceleration coriolis design",
    "press": "rocker overlap lengths limit transmission force design",
    "compensator": "velocity acceleration slider reactions formula spring slowdown design",
    "lever": "static_moment carry couple unknown faster freed_plan bearing moving stage slip design",
    "shuttle": "swing friction push coast predict boundary estimate design",
    "takeup": "needle rho povzun contour released required objective design",
    "project": "power bearing inertia swing engine flywheel pump saw steady",
}


def first_edition(lesson: str) -> list[str]:
    return [f"{lesson}.{word}" for word in _FIRST_EDITION.get(lesson, "").split()]


def edition(recorded: Sequence[str], named: Sequence[str]) -> list[str]:
    """The ids of a notebook's exercises, from the ids in its metadata and those in its cells."""
    found: list[str] = []
    for lesson in dict.fromkeys(name.partition(".")[0] for name in (*recorded, *named)):
        names = [name for name in recorded if name.partition(".")[0] == lesson]
        found += names or (_unrecorded(lesson, set(named)) if lesson in lessons() else [])
    return list(dict.fromkeys(found))


def exercise_named(name: str) -> Exercise:
    lesson = name.partition(".")[0]
    known = known_exercises(lesson) if lesson in lessons() else {}
    if name not in known:
        raise LabkitError(
            f"The notebook has the exercise '{name}', which this version of labkit does not know. "
            "Install the version that the notebook came with, or a later one."
        )
    return known[name]


def _unrecorded(lesson: str, named: set[str]) -> list[str]:
    """A copy with no list is of the first edition, unless its cells show that it has only lost its list."""
    first, now = first_edition(lesson), list(lesson_exercises(lesson))
    has_new, has_retired = named & (set(now) - set(first)), named & (set(first) - set(now))
    return now if not first or (has_new and not has_retired) else first
