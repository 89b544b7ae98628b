"""`labkit grade` and `labkit demo`."""

import signal
import threading
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labkit._catalogue import require_answers
from labkit.cli._assign import IdColumn, Memory, Name, RosterFile, Term, Timeout

if TYPE_CHECKING:
    from labkit.grading._batch import Request

_INTERRUPTED = 130
_MOST_SHOWN = 5


def register(app: typer.Typer) -> None:
    app.command()(grade)
    app.command()(demo)


def grade(
    name: Name,
    submissions: Annotated[
        Path,
        typer.Argument(help="A Moodle or Canvas zip, a folder of ID.ipynb or ID/*.ipynb, or one notebook."),
    ],
    term: Term,
    roster: RosterFile,
    out: Annotated[Path, typer.Option(metavar="DIR", help="For the results. Use it again to resume or add.")],
    timeout: Timeout = 30,
    memory: Memory = 2000,
    gradebook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The LMS's sheet to fill in, if it is not the roster.")
    ] = None,
    id_column: IdColumn = None,
    column: Annotated[str | None, typer.Option(metavar="HEADING", help="The LMS's column for marks.")] = None,
    student: Annotated[
        str | None, typer.Option(metavar="ID", help="Whose notebook it is, when one is added alone.")
    ] = None,
    jobs: Annotated[int | None, typer.Option(min=1, max=256, help="At a time; default: one a core.")] = None,
    regrade: Annotated[bool, typer.Option("--regrade", help="Run unchanged submissions again too.")] = False,
    isolation: Annotated[bool, typer.Option(help="Use bubblewrap where it works.")] = True,
    overwrite_lms: Annotated[
        bool, typer.Option("--overwrite-lms", help="Replace marks that were set by hand in the LMS.")
    ] = False,
) -> None:
    """Grade a class from a Moodle or Canvas zip, or a folder.

    Writes grades.csv, the LMS's sheet filled in, a feedback page for each student, and summary.html. To
    change a mark, add a row to DIR/corrections.csv and run the same command again.
    """
    from labkit.grading import load_assignment
    from labkit.grading._batch import Request
    from labkit.grading._running.sandbox import Limits

    require_answers("grade")
    _run(
        Request(
            assignment=load_assignment(name),
            submissions=submissions,
            term=term,
            roster=roster,
            out=out,
            gradebook=gradebook,
            id_column=id_column,
            column=column,
            student=student,
            limits=Limits(timeout, memory),
            jobs=jobs,
            isolate=isolation,
            regrade=regrade,
            overwrite_lms=overwrite_lms,
        )
    )


def demo(
    out: Annotated[Path, typer.Argument(metavar="[DIR]", help="A new folder.")] = Path("labkit-demo"),
    name: Annotated[str, typer.Option("--assignment", help="The assignment that they hand in.")] = "press",
) -> None:
    """See grading work, on a small fictional class."""
    from labkit.grading import load_assignment
    from labkit.grading._batch import Request
    from labkit.grading._demo import TERM, write_class
    from labkit.grading._running.sandbox import Limits

    require_answers("grade")
    assignment, results, limits = load_assignment(name), out / "results", Limits(cell_seconds=8)
    submissions, worksheet = write_class(out, assignment)
    options = f"--term {TERM} --roster {worksheet} --out {results} --timeout {limits.cell_seconds}"
    typer.echo(
        f"Wrote a fictional class in {out}. Its notebooks are spoilt worked answers, so they will be flagged."
        f"\nNow running:\n  labkit grade {name} {submissions} {options}\n"
    )
    _run(
        Request(
            assignment=assignment,
            submissions=submissions,
            term=TERM,
            roster=worksheet,
            out=results,
            limits=limits,
        )
    )


def _run(request: "Request") -> None:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    from labkit.grading._batch import grade_class

    console = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
    bar = Progress("Grading", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), console=console)
    task = bar.add_task("", total=None)

    def show_progress(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as tidily as for Ctrl-C
    try:
        report = grade_class(request, console.print, show_progress)
    finally:
        if bar.live.is_started:
            bar.stop()

    counts = Counter(result.status for result in report.results)
    console.print(
        f"Ran {report.run_count}. In all: {', '.join(f'{n} {status}' for status, n in counts.items())}."
    )
    if doubtful := [result for result in report.results if result.needs_a_look]:
        console.print(f"Need a look: {len(doubtful)}. The summary has them all.")
    for result in doubtful[:_MOST_SHOWN]:
        console.print(_printable(f"  {result.student.id}: {result.status}. {' '.join(result.notes[:1])}"))
    if report.differences:
        console.print("These marks differ from the LMS's. Yours are kept, unless you give --overwrite-lms:")
        console.print(*(_printable(f"  {line}") for line in report.differences), sep="\n")
    if flagged := sum(bool(result.flags) for result in report.results):
        console.print(f"Flagged: {flagged}. The summary says why. A flag changes no mark.")
    console.print("Wrote:", *(f"  {path}" for path in report.written), sep="\n")
    console.print(f"To change a mark, add a row to {request.out / 'corrections.csv'}, and grade again.")
    for line in report.advice:
        console.print(line)
    if waiting := sum(result.needs_hand_marks for result in report.results):
        console.print(f"No total until you mark by hand: {waiting}. Open {request.out / 'marking.html'}.")
    if undecided := sum(result.needs_a_decision for result in report.results):
        console.print(
            f"No total until you decide: {undecided}. The grader could not mark an answer of theirs. "
            "Give that mark in corrections.csv, or supply what the notebook lacked, and grade again."
        )
    if report.interrupted:
        console.print("Interrupted. Run the same command again to resume.")
        raise typer.Exit(_INTERRUPTED)


def _printable(line: str) -> str:
    """A student's text must not drive the terminal."""
    return "".join(filter(str.isprintable, line))
