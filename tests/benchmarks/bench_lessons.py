"""Each solved lesson from top to bottom on one core: its time, and its kernel's peak memory. Linux only."""

import os
import time

import nbformat

from labkit.course import _running as running
from labkit.course import _solutions as solutions
from labkit.course._lessons import lesson_paths

PEAK = 'print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])'


def main():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for lesson in lesson_paths():
        notebook = solutions.solved(lesson)
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
        began = time.perf_counter()
        done = running.run(notebook, lesson.name)
        seconds, megabytes = time.perf_counter() - began, int(done.cells[-1].outputs[0].text) * 1.024e-3
        print(f"{lesson.stem:24} {seconds:5.1f} s {megabytes:4.0f} MB", flush=True)


if __name__ == "__main__":
    main()
