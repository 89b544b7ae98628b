"""Fill in the Moodle worksheet or Canvas gradebook, so that uploading it undoes no other work."""

import html
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from labkit.errors import TableError
from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.variants import fold
from labkit.grading._reports.results import Result
from labkit.grading._submissions.notebooks import Status
from labkit.grading._submissions.roster import Roster, is_points_row, maximum_column
from labkit.grading._writing import as_text, mark_text, read_mark, write_csv

FILE_NAMES = {"moodle": "moodle-worksheet.csv", "canvas": "canvas-gradebook.csv"}

_GRADE = "grade|оцінка|оценка|bewertung|note|calificación"
_MAXIMUM = "maximumgrade|максимальна.?оц[іе]нка|bestwertung|notemaximale|calificaciónmáxima"
_FEEDBACK = "feedbackcomments|.*(відгук|отзыв).*|feedbackalskommentar|.*retroalimentación"
_CANVAS_ASSIGNMENT = re.compile(r"(.+) \(\d+\)")
_OUR_COMMENT = "Marks by task: "
_OUR_SENTENCES = re.compile(
    rf"{_OUR_COMMENT}(none was run|.*? [\d.]+/\d+(\.\d+)?(?![;\d]|\.\d))\.?"
    r"( Your instructor set the total to [\d.]*\d\.)?"
)
_LAST_MODIFIED = re.compile(r"-|.*\d{4}.*\d[:.h] ?\d\d.*|.*\d:\d\d.*\d{4}.*")
_LATE = re.compile(r"(?:^| - )(\d[\w ]{1,40} late)(?:$| - )")
_UNUSABLE = (
    Status.NOT_A_NOTEBOOK,
    Status.WRONG_NOTEBOOK,
    Status.TRUNCATED,
    Status.TOO_LARGE,
    Status.SEVERAL_FILES,
)
_FRESH_SHEET = {
    "moodle": "If you have uploaded or changed marks in Moodle since you downloaded this worksheet, download "
    "a fresh one and grade again before you upload: Moodle skips every row that is older than its own mark.",
    "canvas": "If you have changed these marks in Canvas since you exported the gradebook, export "
    "a fresh one and grade again before you upload, or the upload will undo those changes.",
}


@dataclass(frozen=True)
class Gradebook:
    roster: Roster
    column: int | None
    """Where the marks go. None adds a column, and Canvas then asks which assignment it is."""
    maximum: str
    assignment: Assignment

    @classmethod
    def plan(cls, roster: Roster, assignment: Assignment, heading: str | None) -> "Gradebook":
        """Find the column before any grading starts, so that a wrong sheet costs no time."""
        if roster.layout == "plain":
            raise TableError(
                f"{roster.sheet.place} is neither a Moodle grading worksheet nor a Canvas gradebook."
            )
        find = _moodle_column if roster.layout == "moodle" else _canvas_column
        return cls(roster, *find(roster, assignment, heading), assignment)

    @property
    def heading(self) -> str:
        return self.assignment.title if self.column is None else self.roster.header.cells[self.column]

    @property
    def out_of(self) -> float:
        return read_mark(self.maximum) or self.assignment.points

    @property
    def advice(self) -> list[str]:
        """What the instructor should know before they upload."""
        lacks_comments = self.roster.layout == "moodle" and self._comments is None
        warning = "The worksheet has no column for comments. To get one, turn on Feedback comments in Moodle."
        return [warning] * lacks_comments + [_FRESH_SHEET[self.roster.layout]]

    @property
    def lateness(self) -> dict[int, str]:
        """A note for each line of a Moodle worksheet whose status says, in English, that it was late."""
        status = self.roster.column("status")
        if self.roster.layout != "moodle" or status is None:
            return {}
        matches = {row.line: _LATE.search(row.cells[status]) for row in self.roster.rows}
        return {line: f"Moodle marks it as {match[1]}." for line, match in matches.items() if match}

    @cached_property
    def _comments(self) -> int | None:
        """Moodle's feedback comments, in any language: they follow the last of the two columns of dates."""
        roster = self.roster
        if roster.layout != "moodle" or self.column is None:
            return None
        if (named := roster.column(_FEEDBACK)) is not None:
            return named
        columns = range(self.column + 1, len(roster.header.cells))
        dates = [
            i for i in columns if all(_LAST_MODIFIED.fullmatch(row.cells[i][:100]) for row in roster.rows)
        ]
        after = dates[-1] + 1 if len(dates) > 1 else None
        return after if after in columns and after not in [i for _, i in roster.id_columns] else None

    def write(
        self,
        folder: Path,
        results: Mapping[int, Result],
        given: Mapping[str, Sequence[float]],
        overwrite: bool,
    ) -> tuple[Path, list[str]]:
        """Write the sheet, and list each mark in it that differs from today's.

        `results` is by the sheet's line. A mark in the sheet is the instructor's own unless it is among those
        `given` to that student before, and it is then kept unless `overwrite`.
        """
        roster, rows, differences = self.roster, [], []
        column = len(roster.header.cells) if self.column is None else self.column
        for row in roster.sheet.rows:
            if row.line < roster.header.line:
                continue
            cells = list(row.cells)
            if self.column is None:
                points = mark_text(self.out_of) if is_points_row(row) else ""
                cells.append(self.heading if row is roster.header else points)
            result = results.get(row.line)
            if result and result.has_mark and cells[column].upper() != "EX":
                old, new = cells[column], self._scaled(result.score)
                differs = old not in ("", "-") and not _same(old, new)
                is_ours = any(
                    _same(old, self._scaled(score)) for score in given.get(fold(result.student.id), ())
                )
                keep = differs and not (is_ours or overwrite)
                if differs:
                    fate = f"{old} is kept" if keep else f"the upload changes it to {new}"
                    lms = roster.layout.title()
                    differences.append(
                        f"{result.student.id}: {lms} has {old} and labkit gives {new}; {fate}."
                    )
                if not keep:
                    cells[column] = new.replace(".", ",") if "," in self.maximum else new
                    if self._comments is not None:
                        cells[self._comments] = _with_our_comment(cells[self._comments], result)
            if self._comments is not None:
                cells[self._comments] = _safe_start(cells[self._comments])
            if roster.layout == "canvas":  # Canvas imports every column that it is given, stale or not
                cells = [*cells[: roster.named_column("Section") + 1], cells[column]]
            rows.append(cells)
        path = folder / FILE_NAMES[roster.layout]
        write_csv(path, rows, byte_order_mark=roster.sheet.encoding == "utf-8-sig")
        return path, differences

    def _scaled(self, score: float) -> str:
        return mark_text(score / self.assignment.points * self.out_of)

    def write_feedback_zip(self, folder: Path, results: Mapping[int, Result]) -> Path:
        """The feedback pages, named as Moodle's "Upload multiple feedback files in a zip" expects."""
        path = folder / "moodle-feedback.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for row in self.roster.rows:
                result = results.get(row.line)
                # A student whose file cannot be used must hear why.
                if result and (result.has_mark or result.status in _UNUSABLE):
                    name = " ".join(re.findall(r"[^\W_]+", result.student.name)) or "Participant"
                    number = self.roster.lms_number(row)
                    archive.write(
                        folder / result.page, f"{name}_{number}_assignsubmission_file_feedback.html"
                    )
        return path


def _same(cell: str, mark: str) -> bool:
    value = read_mark(cell)
    return value is not None and abs(value - float(mark)) < 0.005


def _safe_start(comment: str) -> str:
    """An apostrophe would keep a spreadsheet from running it, but Moodle would show that. It reads HTML."""
    return comment if as_text(comment) == comment else f"&#{ord(comment[0])};{comment[1:]}"


def _with_our_comment(comment: str, result: Result) -> str:
    """Our list of marks replaces the last one. Every other word stays where it is."""
    ours = _OUR_SENTENCES.search(comment)
    before, after = (comment[: ours.start()], comment[ours.end() :]) if ours else (comment, "")
    remark = html.escape(result.comment, quote=False)
    parts = [before, _comment(result), after, "" if remark in comment else remark]
    return " ".join(filter(None, map(str.strip, parts)))


def _comment(result: Result) -> str:
    marks = "; ".join(f"{m.task.title} {mark_text(m.score)}/{mark_text(m.task.points)}" for m in result.marks)
    if not (result.outcome.tasks or any(mark.correction for mark in result.marks)):
        marks = "none was run"
    if result.total_correction:
        marks += f". Your instructor set the total to {mark_text(result.score)}"
    return html.escape(f"{_OUR_COMMENT}{marks}.", quote=False)  # Moodle shows HTML


def _moodle_column(roster: Roster, _: Assignment, heading: str | None) -> tuple[int, str]:
    grade, maximum = (
        roster.named_column(heading) if heading else roster.column(_GRADE),
        roster.column(_MAXIMUM),
    )
    if maximum is None and (guess := maximum_column(roster.rows)) and grade in (None, guess - 1):
        maximum = guess  # in every language, the grade's column comes just before the maximum's
    if grade is None and maximum is None:
        raise TableError(
            f"{roster.sheet.place}: cannot tell which column is the grade. Name it with --column."
        )
    if roster.column("scale|шкала") is not None:
        raise TableError(f"{roster.sheet.place} is graded on a scale. Set its grade type to Point in Moodle.")
    column = (maximum or 0) - 1 if grade is None else grade
    return column, "" if maximum is None else roster.rows[0].cells[maximum]


def _canvas_column(roster: Roster, assignment: Assignment, heading: str | None) -> tuple[int | None, str]:
    cells = roster.header.cells
    titles = {i: match[1] for i, cell in enumerate(cells) if (match := _CANVAS_ASSIGNMENT.fullmatch(cell))}
    if heading:
        found = [i for i, title in titles.items() if fold(title) == fold(heading)]
        found = found or [roster.named_column(heading)]
    else:
        word = re.compile(rf"\b{re.sub('[_-]', '.?', assignment.name).replace('takeup', 'take.?up')}\b", re.I)
        found = [
            i for i, title in titles.items() if word.search(title) or fold(assignment.title) in fold(title)
        ]
        if not found and len(titles) == 1:  # the only assignment, unless it holds other work's marks
            found = [i for i in titles if all(row.cells[i].upper() in ("", "EX") for row in roster.rows)]
        for index in found:
            if any(row.cells[index].upper() not in ("", "EX") for row in roster.rows):
                raise TableError(
                    f"{roster.sheet.place}: '{cells[index]}' may be the right column, but it already has "
                    f"marks. Name the column with --column; the assignments are {', '.join(titles.values())}."
                )
    if len(found) > 1:
        rivals = " or ".join(f"'{cells[index]}'" for index in found)
        raise TableError(f"{roster.sheet.place}: the marks could go in {rivals}. Choose with --column.")
    points = next(filter(is_points_row, roster.sheet.rows), None)
    return (found[0], points.cells[found[0]] if points else "") if found else (None, "")
