"""Grade a class: match files to students, mark them in parallel, and write everything out."""

import hashlib
import os
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import psutil

from labkit._util.names import suggestion
from labkit.errors import LabkitError
from labkit.grading._authoring.assignment import Assignment
from labkit.grading._authoring.variants import fold, require_label
from labkit.grading._lms.gradebooks import FILE_NAMES, Gradebook
from labkit.grading._reports import pages, written
from labkit.grading._reports.corrections import read_corrections
from labkit.grading._reports.flags import find_flags
from labkit.grading._reports.results import Result
from labkit.grading._reports.store import Record, Store
from labkit.grading._running.marking import UNDECIDED, Outcome, mark
from labkit.grading._running.sandbox import Limits, Sandbox, font_lists, installed_packages
from labkit.grading._submissions.files import (
    File,
    Sender,
    Submission,
    group_by_sender,
    open_files,
    with_zips_opened,
)
from labkit.grading._submissions.matching import ClassList, Unmatched
from labkit.grading._submissions.notebooks import Cell, Status, Ungradable, choose_notebook, digest, typed_id
from labkit.grading._submissions.own_files import OwnFiles, own_files
from labkit.grading._submissions.roster import Student, read_roster
from labkit.grading._submissions.sampling import require_this_homework, typed_ids


@dataclass(frozen=True, kw_only=True)
class Request:
    """The arguments of `labkit grade`."""

    assignment: Assignment
    submissions: Path
    term: str
    roster: Path
    out: Path
    gradebook: Path | None = None
    id_column: str | None = None
    column: str | None = None
    student: str | None = None
    limits: Limits = field(default_factory=Limits)
    jobs: int | None = None
    isolate: bool = True
    regrade: bool = False
    overwrite_lms: bool = False


@dataclass(frozen=True)
class Report:
    results: list[Result]
    """The roster's students in its order, and then the submissions of nobody on it."""
    run_count: int
    written: list[Path]
    interrupted: bool
    differences: list[str]
    """Each mark in the LMS's sheet that is not today's, and what was done about it."""
    advice: list[str]


def grade_class(
    request: Request,
    say: Callable[[str], None] = lambda _: None,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> Report:
    """Every input is checked before any notebook runs. After Ctrl-C, what has been marked is written out."""
    require_label(request.term, "term")
    sheets = [path for path in (request.roster, request.gradebook) if path]
    outputs = [(request.out / name).resolve() for name in ("grades.csv", *FILE_NAMES.values())]
    if request.out.resolve() == request.submissions.resolve() or any(p.resolve() in outputs for p in sheets):
        raise LabkitError("The results would be written over your inputs. Choose another --out.")
    with open_files(request.submissions, ignored=[request.out, *sheets]) as files:
        batch = _Batch(request, files, say)
        interrupted = batch.mark_all(progress)
    return batch.write(interrupted)


def default_jobs(limits: Limits) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, int(psutil.virtual_memory().total / 1e6 // limits.memory_mb)))


class _Batch:
    def __init__(self, request: Request, files: list[File], say: Callable[[str], None]) -> None:
        self._request, self._assignment = request, request.assignment
        self._source = str(request.submissions.resolve())
        self._one_notebook = request.student is not None or request.submissions.suffix.lower() == ".ipynb"
        path = self._assignment.path
        self._version = hashlib.sha256(path.read_bytes() if path else b"").hexdigest()
        self._store = Store(request.out, self._assignment.name, request.term)
        self._stop = threading.Event()
        self._ran: set[Student] = set()
        self._up_to_date: set[Student] = set()

        self._read_class(files, say)
        corrections = self._corrections()
        self._handed_in: dict[Student, Submission] = {}
        self._match(files)
        require_this_homework(
            self._handed_in.values(), request.submissions, self._assignment.name, request.term
        )
        if self._store.grades_as_written.exists():  # new corrections were made on the last run's work
            self._store.outdated_corrections(corrections)
        layouts = {submission.sender.layout for submission in self._handed_in.values()} - {"plain"}
        if layouts and not self._gradebook:
            say(f"To have the {min(layouts).title()} sheet filled in for upload, give it with --gradebook.")
        secrets = [request.submissions, request.roster, request.gradebook, request.out, path]
        self._sandbox = Sandbox.create(isolate=request.isolate, secrets=filter(None, secrets))
        self._environment = f"{installed_packages()} {'isolated' if self._sandbox.bubblewrap else 'open'}"
        say(self._sandbox.description)
        self._store.save_state()

    def _read_class(self, files: list[File], say: Callable[[str], None]) -> None:
        request, state = self._request, self._store.state
        roster = read_roster(request.roster, request.id_column or state.get("id_column"), say)
        remembered = state.get("id_column") if state.get("id_column") in roster.header.cells else None
        wanted = request.id_column or remembered
        typed = [] if wanted else list(typed_ids(files, self._assignment.name))
        id_column = roster.choose_id_column(wanted, typed)
        students = roster.students(id_column)
        state["id_column"] = roster.header.cells[id_column]
        say(f"{len(students)} on the roster, with IDs from the column '{state['id_column']}'.")

        sheet = read_roster(request.gradebook, say=say) if request.gradebook else roster
        self._gradebook = None
        if request.gradebook or sheet.layout != "plain":
            remembered = state.get("column") if state.get("column") in sheet.header.cells else None
            book = self._gradebook = Gradebook.plan(sheet, self._assignment, request.column or remembered)
            state["column"] = book.heading
            new = " It is a new column: name an existing one with --column." if book.column is None else ""
            where = f"the {sheet.layout.title()} column '{book.heading}'"
            points = self._assignment.points
            scaled = f", scaled from the assignment's {points:g} points" if book.out_of != points else ""
            say(f"Marks go in {where}, out of {book.out_of:g}{scaled}.{new}")
        self._class = ClassList(students, sheet if self._gradebook else None, sheet_is_roster=sheet is roster)

    def _corrections(self) -> dict:
        return read_corrections(
            self._request.out,
            self._store.grades_as_written,
            self._assignment,
            self._request.term,
            self._class,
        )

    def _match(self, files: list[File]) -> None:
        unmatched = [entry for entry in self._store.state["strays"] if entry["source"] != self._source]
        if (wanted := self._request.student) is not None:
            student = self._class.with_id(wanted)
            if student is None:
                known = [student.id for student in self._class.students]
                raise LabkitError(f"The ID '{wanted}' is not on the roster. {suggestion(wanted, known)}")
            if files:
                self._handed_in[student] = Submission(Sender("plain", wanted), files)
                self._store.state["strays"] = unmatched
            return
        claims: dict[Student, list[Submission]] = defaultdict(list)
        for submission in group_by_sender(files, self._class.knows):
            try:
                members = self._class.group_of(submission.sender)
                submission.group = tuple(member.id for member in members)
                for student in members or [self._class.sender_of(submission.sender)]:
                    claims[student].append(submission)
            except Unmatched as reason:
                entry = self._unmatched_entry(submission, str(reason))
                unmatched = [other for other in unmatched if other["label"] != entry["label"]] + [entry]
        self._store.state["strays"] = unmatched
        for student, submissions in claims.items():
            together = [file for submission in submissions for file in submission.files]
            late = any(submission.late for submission in submissions)
            self._handed_in[student] = Submission(submissions[0].sender, together, late, submissions[0].group)

    def _unmatched_entry(self, submission: Submission, reason: str) -> dict[str, str]:
        found = ""
        reason += f" Not graded: {', '.join(file.name for file in submission.files[:3])}."
        with suppress(Ungradable):
            cells = choose_notebook(with_zips_opened(submission.files), self._assignment.name)[1]
            found = digest(cells)
            if typed := typed_id(cells)[:60]:
                reason += f" The ID typed in it is '{typed}'."
            reason += " If you know whose it is, grade that notebook alone with --student ID."
        return {"label": str(submission.sender), "note": reason, "source": self._source, "digest": found}

    def mark_all(self, progress: Callable[[int, int], None]) -> bool:
        """Threads suffice, since each one only waits on a student's process. Returns True if interrupted."""
        students = [s for s in self._class.students if s in self._handed_in or self._store.record(s.id)]
        font_lists()
        with ThreadPoolExecutor(self._request.jobs or default_jobs(self._request.limits)) as pool:
            try:
                waiting = {pool.submit(self._update_record, student) for student in students}
                while waiting:
                    finished, waiting = wait(waiting, timeout=0.2)
                    for job in finished:
                        job.result()
                    progress(len(students) - len(waiting), len(students))
            except KeyboardInterrupt:
                return True
            finally:
                self._stop.set()
                pool.shutdown(cancel_futures=True)
        return False

    def _update_record(self, student: Student) -> None:
        """Bring one student's record up to date, running their notebook only if something has changed."""
        record = self._store.record(student.id)
        cells, files = self._store.cells(student.id), self._store.own_files(student.id)
        if student in self._handed_in:
            submission = replace(
                self._handed_in[student], files=with_zips_opened(self._handed_in[student].files)
            )
            arrival, new_cells, notebook = self._read(submission)
            # A notebook that is added alone keeps the files that came with the last one.
            is_alone = self._request.submissions.suffix.lower() == ".ipynb"
            new_files = files if is_alone else own_files(submission.files, notebook)
            arrival.files = new_files.digest
            if record is None or self._replaces(arrival, record):
                if record:
                    earlier_work = [record.source, record.digest, record.files]
                    arrival.replaced = record.replaced + [earlier_work] * (record.source != self._source)
                record, cells, files = arrival, new_cells, new_files
            elif arrival.digest == record.digest:
                record.late, cells = record.late or arrival.late, new_cells
                record.source = self._source if self._one_notebook else record.source
            if new_cells is not None and cells is new_cells and self._assignment._hand_marked_tasks:
                earlier = self._store.written_answers(student.id)
                answers = written.collect(submission.files, self._assignment, earlier)
                self._store.keep_written_answers(student.id, answers)
        assert record
        if cells is not None and self._is_stale(record, student):
            record.outcome = self._mark(record.numbers_of or student.id, cells, files)
            record.environment = self._environment
            record.marked_with, record.limits = self._version, repr(self._request.limits)
            self._ran.add(student)
        self._store.keep_own_files(student.id, files)
        self._store.keep(student.id, record, cells)
        self._up_to_date.add(student)

    def _read(self, submission: Submission) -> tuple[Record, list[Cell] | None, File]:
        """Its record, its cells if they can be read, and its notebook or what may have been meant as one."""
        try:
            notebook, cells = choose_notebook(submission.files, self._assignment.name)
        except Ungradable as failure:
            outcome = Outcome(failure.status, [str(failure)])
            notebook = max(submission.files, key=lambda file: file.name.lower().endswith(".ipynb"))
            return Record(outcome, self._source, str(failure), late=submission.late), None, notebook
        # In a group, the typed ID picks the member whose numbers it worked on.
        members = sorted(submission.group, key=lambda member: fold(member) != fold(typed_id(cells)))
        record = Record(Outcome(Status.PENDING), self._source, digest(cells), late=submission.late)
        return replace(record, numbers_of=members[0] if members else ""), cells, notebook

    def _replaces(self, arrival: Record, record: Record) -> bool:
        work = [arrival.digest, arrival.files]
        was_replaced = arrival.source != record.source and any(
            old == work[: len(old)] for _, *old in record.replaced
        )
        return work != [record.digest, record.files] and (self._one_notebook or not was_replaced)

    def _is_stale(self, record: Record, student: Student) -> bool:
        is_undecided = any(task["status"] == UNDECIDED for task in record.outcome.tasks.values())
        might_use_new_limits = is_undecided or (
            student in self._handed_in and record.outcome.status != Status.GRADED
        )
        return (
            self._request.regrade
            or record.marked_with != self._version
            or record.outcome.status == Status.GRADER_ERROR
            or (might_use_new_limits and record.limits != repr(self._request.limits))
            or (is_undecided and record.environment != self._environment)
        )

    def _mark(self, student_id: str, cells: list[Cell], files: OwnFiles) -> Outcome:
        try:
            variant = self._assignment.variant(self._request.term, student_id)
            return mark(cells, variant, self._sandbox, self._request.limits, self._stop, files)
        except Exception as error:  # One submission must never cost the others their marks.
            if self._stop.is_set():
                raise
            cause = str(error) if isinstance(error, LabkitError) else f"{type(error).__name__}: {error}"
            return Outcome(Status.GRADER_ERROR, [cause[:500]])

    def write(self, interrupted: bool) -> Report:
        request, assignment = self._request, self._assignment
        corrections = self._corrections()  # again, in case one was made during the run
        flags = find_flags(assignment, request.term, self._class.students, self._own_cells, self._store)
        outdated = {} if interrupted else self._store.outdated_corrections(corrections)
        lateness = self._gradebook.lateness if self._gradebook else {}
        late_notes = {student: lateness.get(line) for line, student in self._class.by_line.items()}
        results, claimed = {}, set()
        for student in self._class.students:
            record = self._store.record(student.id)
            if (
                student in self._handed_in
                and student not in self._up_to_date
                and not (record and record.outcome.tasks)
            ):
                outcome = Outcome(Status.PENDING, ["The run was interrupted. Run the same command again."])
            elif record is None:
                outcome = Outcome(Status.MISSING)
            else:
                late = "Canvas marks it as late." if record.late else late_notes.get(student)
                outcome = replace(record.outcome, notes=record.outcome.notes + ([late] if late else []))
                claimed.add((record.digest, record.source))
            result = Result.of(student, outcome, assignment, corrections.get(student.id, {}))
            results[student] = replace(
                result,
                numbers_of=record.numbers_of if record else "",
                outdated=outdated.get(student.id, []),
                flags=[*flags.get(student, []), *self._changed_answers(result)],
            )
        unmatched = [
            Result.of(
                Student(entry["label"], ""), Outcome(Status.NOT_ON_ROSTER, [entry["note"]]), assignment, {}
            )
            for entry in self._store.state["strays"]
            # One that was since added under a student's ID has been dealt with.
            if not any(entry["digest"] == found and entry["source"] != source for found, source in claimed)
        ]
        everyone = [*results.values(), *unmatched]
        given_before = self._store.scores_given()
        self._store.save_state()
        paths = [pages.write_grades(request.out, self._store.grades_as_written, assignment, everyone)]
        paths.append(
            pages.write_feedback(request.out, assignment, request.term, results.values(), self._store)
        )
        if assignment._hand_marked_tasks:
            paths.append(
                pages.write_marking_page(request.out, assignment, request.term, results.values(), self._store)
            )
        differences: list[str] = []
        if book := self._gradebook:
            by_line = {line: results[student] for line, student in self._class.by_line.items()}
            sheet, differences = book.write(request.out, by_line, given_before, request.overwrite_lms)
            paths.append(sheet)
            if book.roster.layout == "moodle":
                paths.append(book.write_feedback_zip(request.out, by_line))
        isolation = self._sandbox.description
        paths.insert(
            0, pages.write_summary(request.out, assignment, request.term, everyone, isolation, differences)
        )
        return Report(everyone, len(self._ran), paths, interrupted, differences, book.advice if book else [])

    def _own_cells(self, student_id: str) -> list[Cell] | None:
        """A group's notebook counts once, as that of the member whose numbers it has."""
        record = self._store.record(student_id)
        return self._store.cells(student_id) if record and record.numbers_of in ("", student_id) else None

    def _changed_answers(self, result: Result) -> Iterator[str]:
        for each in result.marks:
            if each.correction and each.correction.answer:
                now = self._store.written_answers(result.student.id)["answers"].get(each.task.name)
                if now and now["digest"] != each.correction.answer:
                    yield f"The answer to '{each.task.name}' has changed since it was marked by hand."
