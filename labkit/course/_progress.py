"""How far a student has got, from the verdicts saved in their notebooks. Nothing is run."""

from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from labkit._util.html import html_table, tag
from labkit.course._lessons import student_folder
from labkit.course._notebooks import exercise_ids, read_notebook, verdicts_in
from labkit.errors import LabkitError

_NOTE = "As of the last save of each notebook."


@dataclass(frozen=True)
class _Row:
    path: Path
    statuses: dict[str, str]
    trouble: str = ""

    @property
    def marks(self) -> str:
        return "".join(
            {"correct": "✓", "not attempted": "○"}.get(each, "✗") for each in self.statuses.values()
        )

    @property
    def tally(self) -> str:
        return "" if self.trouble else f"{self.marks.count('✓')} of {len(self.statuses)}"

    @property
    def advice(self) -> str:
        waiting = [name for name, status in self.statuses.items() if status != "correct"]
        return self.trouble or (f"next: {waiting[0]}" if waiting else "done")


@dataclass(frozen=True, repr=False)
class Progress:
    """How far you have got. `progress` makes it, and it displays as a table with a row for each notebook."""

    _rows: tuple[_Row, ...]

    @property
    def statuses(self) -> dict[str, dict[str, str]]:
        """The status of each exercise, as {notebook's file name: {exercise's id: status}}.

        A status is what `check` last showed, such as "correct", "wrong" or "not attempted".
        """
        return {row.path.name: dict(row.statuses) for row in self._rows}

    def __repr__(self) -> str:
        width = max(len(row.path.name) for row in self._rows)
        lines = [f"{row.path.name:<{width}}  {row.tally:>8}  {row.advice}" for row in self._rows]
        return "\n".join([*lines, _NOTE])

    def _repr_html_(self) -> str:
        rows = [
            (tag("a", row.path.name, href=quote(row.path.as_posix())), row.marks, row.tally, row.advice)
            for row in self._rows
        ]
        note = f"✓ correct, ✗ not yet right, ○ not attempted. {_NOTE}"
        return html_table(rows, headings=("Notebook", "Exercises", "Correct", ""), note=note)


def progress(folder: str | Path | None = None) -> Progress:
    """Show which exercises are correct in each of your lesson notebooks.

    It runs nothing, and reads only the results of `check` that were saved. So save your notebook first.

    Parameters
    ----------
    folder : str or pathlib.Path, optional
        Your folder of lessons. By default, the current folder if it holds lessons, and otherwise `lessons` in
        it.

    Returns
    -------
    Progress
        It displays as a table, with the next exercise to do in each notebook.

    Examples
    --------
    >>> from labkit import course
    >>> notebook = course.fresh_copy(0, "lessons")
    >>> set(course.progress("lessons").statuses[notebook.name].values())
    {'not attempted'}
    """
    folder = student_folder(folder)
    rows = []
    for path in sorted(folder.glob("*.ipynb")):
        try:
            notebook = read_notebook(path)
            exercises = exercise_ids(notebook)  # loading every lesson would double the kernel's memory
        except (LabkitError, OSError) as error:
            rows.append(_Row(path, {}, str(error)))
            continue
        saved = {
            name: status for cell in notebook.cells for name, status, _ in verdicts_in(cell.get("outputs"))
        }
        if exercises:
            rows.append(_Row(path, {name: saved.get(name, "not attempted") for name in exercises}))
    if not rows:
        raise LabkitError(f"There are no lessons in {folder}. `labkit lab` puts them there.")
    return Progress(tuple(rows))
