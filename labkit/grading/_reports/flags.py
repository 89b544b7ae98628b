"""Name the submissions that match the worked answer or each other, or that carry a classmate's ID.

A flag is a reason to look. It proves nothing, and changes no mark or status.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache

from labkit._catalogue import lessons
from labkit.errors import LabkitError
from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.handout import WORKED_ANSWER_COMMENT
from labkit.grading._authoring.variants import fold
from labkit.grading._reports.fingerprints import Fingerprint, fingerprint
from labkit.grading._reports.own_code import OUTSIDE_TASKS, code_by_task
from labkit.grading._reports.store import Store
from labkit.grading._submissions.notebooks import Cell, typed_id
from labkit.grading._submissions.roster import Student

LEAST_RUNS = 30
"""An answer with fewer runs of its own is short, and any correct one may look the same."""
LEAST_SHARE = 0.8
"""Two answers match if this share of the shorter one is in the other."""
LEAST_CHARACTERS = 200
"""Shorter text in an answer that is marked by hand may be the same by chance."""
_NAMES_LISTED = 3


def find_flags(
    assignment: Assignment,
    term: str,
    students: Sequence[Student],
    cells_of: Callable[[str], list[Cell] | None],
    store: Store,
) -> dict[Student, list[str]]:
    """The sentences for each student. `cells_of` gives a submission's cells by its student's ID."""
    by_id = {fold(student.id): student for student in students}
    worked = cache(fingerprint)
    public = _public_runs(assignment)
    flags: dict[Student, list[str]] = defaultdict(list)
    answers: dict[str, dict[Fingerprint, list[Student]]] = defaultdict(lambda: defaultdict(list))
    with_work = []
    for student in students:
        cells = cells_of(student.id)
        if not cells:
            continue
        with_work.append(student)
        typed = typed_id(cells)
        if fold(typed) and (owner := by_id.get(fold(typed))) != student:
            flags[student].append(_about_id(owner))
        own = {name: fingerprint(code) - public for name, code in code_by_task(cells, assignment).items()}
        own = {name: runs for name, runs in own.items() if len(runs) >= LEAST_RUNS}
        copied = [
            name
            for name, source in _worked_answers(assignment, term, student)
            if name in own and _match(own[name], worked(source) - public)
        ]
        if any(WORKED_ANSWER_COMMENT in cell.source for cell in cells):
            flags[student].append("It has the cell that only the worked answer from --solved-for has.")
        if copied:
            flags[student].append(f"Its code matches the worked answer in {_tasks(copied)}.")
        for name in own:
            answers[name][own[name]].append(student)
    for student, sentence in (*_matching_classmates(answers), *_same_written_answers(with_work, store)):
        flags[student].append(sentence)
    return flags


def _about_id(owner: Student | None) -> str:
    if owner is None:
        return "No classmate has the ID that is typed in it, so that may be a typing slip."
    return f"The ID that is typed in it belongs to a classmate, {_name(owner)}."


def _worked_answers(assignment: Assignment, term: str, student: Student) -> list[tuple[str, str]]:
    with suppress(LabkitError):  # already reported as this student's grader error
        given = assignment.variant(term, student.id).given
        return [(task.name, task._solution_for(given)) for task in assignment._automatic_tasks]
    return []


def _public_runs(assignment: Assignment) -> Fingerprint:
    """Code that every student was given, and may use: the handout's, and that of the lessons."""
    sources = [assignment.setup, assignment.figure, *(task.stub for task in assignment._automatic_tasks)]
    for lesson in lessons().values():
        cells = json.loads(lesson.path.read_bytes())["cells"]
        sources += ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    return frozenset().union(*map(fingerprint, sources))


def _match(one: Fingerprint, other: Fingerprint) -> bool:
    shorter = min(len(one), len(other))
    return shorter >= LEAST_RUNS and len(one & other) >= LEAST_SHARE * shorter


def _matching_classmates(
    answers: Mapping[str, Mapping[Fingerprint, list[Student]]],
) -> Iterator[tuple[Student, str]]:
    circles: dict[Student, dict[str, list[list[Student]]]] = defaultdict(dict)
    for name, authors in answers.items():
        for runs, alike in _alike(list(authors)).items():
            groups = [authors[each] for each in alike]
            if sum(map(len, groups)) > 1:
                for student in authors[runs]:
                    circles[student][name] = groups
    for student, by_task in circles.items():
        shared: dict[Student, list[str]] = defaultdict(list)
        for name, groups in by_task.items():
            for other in (other for group in groups for other in group if other != student):
                shared[other].append(name)
        closest = sorted(shared, key=lambda other: (-len(shared[other]), other.id))[:_NAMES_LISTED]
        listed = "; ".join(f"{_name(other)} in {_tasks(shared[other])}" for other in closest)
        more = len(shared) - len(closest)
        yield student, f"Its code matches that of {listed}" + (f"; and {more} more." if more else ".")


def _same_written_answers(students: Sequence[Student], store: Store) -> Iterator[tuple[Student, str]]:
    """Answers that are marked by hand and have the very same picture, or the very same words."""
    authors: dict[tuple[str, int], set[Student]] = defaultdict(set)
    for student in students:
        for name, answer in store.written_answers(student.id)["answers"].items():
            pieces = answer["pieces"]
            words = fold("".join(piece["text"] for piece in pieces if piece["kind"] in ("text", "formula")))
            pictures = [piece["source"] for piece in pieces if piece["kind"] == "picture"]
            for content in pictures + [words] * (len(words) >= LEAST_CHARACTERS):
                authors[name, hash(content)].add(student)
    alike: dict[tuple[Student, str], set[Student]] = defaultdict(set)
    for (name, _), group in authors.items():
        for student in group if len(group) > 1 else ():
            alike[student, name] |= group
    for (student, name), group in alike.items():
        others = sorted(map(_name, group - {student}))
        more = f"; and {len(others) - _NAMES_LISTED} more" * (len(others) > _NAMES_LISTED)
        listed = "; ".join(others[:_NAMES_LISTED]) + more
        yield student, f"Its answer to '{name}' has the same picture or words as that of {listed}."


def _alike(distinct: list[Fingerprint]) -> dict[Fingerprint, set[Fingerprint]]:
    """The answers that match each answer, itself among them, found without comparing every pair."""
    holders: dict[int, list[Fingerprint]] = defaultdict(list)
    for runs in distinct:
        for run in runs:
            holders[run].append(runs)
    alike = {runs: {runs} for runs in distinct}
    for runs in distinct:
        # An answer that holds most of this one must hold at least one of its rarest runs.
        rarest = sorted(runs, key=lambda run: len(holders[run]))[: int((1 - LEAST_SHARE) * len(runs)) + 2]
        for other in {other for run in rarest for other in holders[run]}:
            if _match(runs, other):
                alike[runs].add(other)
                alike[other].add(runs)
    return alike


def _name(student: Student) -> str:
    return f"{student.name} ({student.id})" if student.name else student.id


def _tasks(names: Sequence[str]) -> str:
    return ", ".join("cells outside the tasks" if name == OUTSIDE_TASKS else f"'{name}'" for name in names)
