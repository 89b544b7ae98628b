"""`labkit grade` against bare nbclient on the same notebooks, and its memory as the class grows.

python tests/benchmarks/bench_grading.py [--submissions 100] [--memory 30 300] [--assignment press] [--cpu]
"""

import argparse
import csv
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import nbformat
import psutil
from nbclient import NotebookClient

from labkit.grading import load_assignment
from labkit.grading._authoring.handout import handout, notebook_text
from labkit.grading._running.sandbox import Sandbox

TERM = "benchmark"
JOBS = 2


def write_class(folder: Path, name: str, count: int) -> list[Path]:
    """Solved notebooks. The grader skips a figure that no cell uses, so it is left out, for equal work."""
    assignment = load_assignment(name)
    (folder / "in").mkdir(parents=True)
    ids = [f"s{number:04}" for number in range(count)]
    for student_id in ids:
        notebook = handout(assignment, TERM, solved_for=student_id)
        notebook["cells"] = [cell for cell in notebook["cells"] if cell["id"] != "figure"]
        (folder / "in" / f"{student_id}.ipynb").write_text(notebook_text(notebook), encoding="utf-8")
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"{i},{i}\n" for i in ids), encoding="utf-8")
    return sorted((folder / "in").iterdir())


def cpu_seconds() -> float:
    """Of this process, and of every process below it that has ended."""
    return sum(os.times()[:4])


def grade(folder: Path, name: str, *options: str) -> tuple[float, float, float]:
    """Seconds for the whole command, and the peak resident MB of the grader alone and with its children."""
    command = [sys.executable, "-m", "labkit", "grade", name, str(folder / "in"), "--term", TERM]
    command += ["--roster", str(folder / "roster.csv"), "--out", str(folder / "out"), "--jobs", str(JOBS)]
    own = together = 0
    started = time.perf_counter()
    process = psutil.Popen([*command, *options], stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [each.memory_info().rss for each in (process, *process.children(recursive=True))]
            own, together = max(own, sizes[0]), max(together, sum(sizes))
        time.sleep(0.1)
    seconds = time.perf_counter() - started
    with (folder / "out" / "grades.csv").open(encoding="utf-8", newline="") as file:
        short = [row["id"] for row in csv.DictReader(file) if row["score"] != row["max_score"]]
    assert not short, f"solved notebooks lost marks: {short}"
    return seconds, own / 1e6, together / 1e6


def run_bare(notebooks: list[Path]) -> float:
    started = time.perf_counter()
    for path in notebooks:
        NotebookClient(
            nbformat.read(path, as_version=4), resources={"metadata": {"path": path.parent}}
        ).execute()
    return time.perf_counter() - started


def compare_cpu(submissions: int, assignment: str) -> None:
    """For a busy machine. It runs without bubblewrap, which hides the CPU time of the processes inside it."""
    with tempfile.TemporaryDirectory() as scratch:
        notebooks = write_class(Path(scratch), assignment, submissions)
        started, polling = cpu_seconds(), time.process_time()
        grade(Path(scratch), assignment, "--no-isolation")
        ours = cpu_seconds() - started - (time.process_time() - polling)
        started = cpu_seconds()
        run_bare(notebooks)
        bare = cpu_seconds() - started
    print(f"CPU time for {submissions} of '{assignment}': labkit grade {ours:.1f} s, nbclient {bare:.1f} s")
    print(f"  {bare / ours:.1f}x on one core; at best {JOBS * bare / ours:.1f}x with {JOBS} jobs")


def main(
    submissions: int = 100, memory: tuple[int, ...] = (30, 300), assignment: str = "press", cpu: bool = False
) -> None:
    if cpu:
        return compare_cpu(submissions, assignment)
    print(Sandbox.create().description)
    with tempfile.TemporaryDirectory() as scratch:
        notebooks = write_class(Path(scratch, "speed"), assignment, submissions)
        ours, bare = grade(Path(scratch, "speed"), assignment)[0], run_bare(notebooks)
        print(f"{submissions} submissions of '{assignment}'")
        print(f"  labkit grade, {JOBS} jobs: {ours:7.1f} s\n  nbclient, in turn:    {bare:7.1f} s")
        print(f"  throughput: {bare / ours:.1f}x")
        for count in memory:
            write_class(Path(scratch, str(count)), assignment, count)
            _, own, together = grade(Path(scratch, str(count)), assignment)
            print(f"{count:4} submissions: grader peaks at {own:.0f} MB, with its children {together:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--submissions", type=int, default=100)
    parser.add_argument("--memory", type=int, nargs="*", default=(30, 300))
    parser.add_argument("--assignment", default="press")
    parser.add_argument("--cpu", action="store_true", help="compare CPU time, and not the time on the clock")
    main(**vars(parser.parse_args()))
