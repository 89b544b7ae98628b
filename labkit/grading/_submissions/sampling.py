"""What a first look at some of the notebooks says of the command's arguments, before any is run."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from labkit.errors import LabkitError
from labkit.grading._authoring.variants import fold
from labkit.grading._submissions.files import File, Submission, with_zips_opened
from labkit.grading._submissions.notebooks import (
    OtherAssignment,
    Ungradable,
    choose_notebook,
    terms_asked_for,
    typed_id,
)

_SAMPLED = 25


def typed_ids(files: list[File], assignment: str) -> Iterator[str]:
    """What the class typed shows which of a roster's columns they were told to use."""
    notebooks = [file for file in files if file.name.lower().endswith(".ipynb")]
    for file in notebooks[:_SAMPLED]:
        with suppress(Ungradable):
            if typed := typed_id(choose_notebook([file], assignment)[1]):
                yield typed


def require_this_homework(submissions: Iterable[Submission], path: Path, assignment: str, term: str) -> None:
    """Refuse another week's zip, or a mistyped term: either would spoil the marks of the whole class."""
    assignments: Counter[str] = Counter()
    terms: Counter[str] = Counter()
    for submission in islice(submissions, _SAMPLED):
        try:
            cells = choose_notebook(with_zips_opened(submission.files), assignment)[1]
        except OtherAssignment as other:
            assignments[other.found] += 1
        except Ungradable:
            continue
        else:
            assignments[assignment] += 1
            terms[terms_asked_for(cells).get(assignment, term)] += 1
    # A single notebook of another term is its student's slip: it is marked, as an `id mismatch`.
    for kind, counts, wanted, least in ("assignment", assignments, assignment, 1), ("term", terms, term, 2):
        for found, count in counts.most_common(1):
            if fold(found) != fold(wanted) and count >= least and 2 * count > counts.total():
                subject = "The notebook" if count == 1 else "Most of the work"
                raise LabkitError(
                    f"{subject} in {path} is for the {kind} {found[:60]!r}, not '{wanted}'. "
                    f"No mark was changed. Check the {kind} and the file in your command."
                )
