"""The memory that a student's session needs on Binder: JupyterLab and its kernels together. Linux only.

Each lesson gets a new JupyterLab, which Chromium drives. The index is opened first, as on Binder, and its
kernel stays. Then the solved lesson is run. The browser is not counted: it is on the student's computer.
"""

import threading
from contextlib import contextmanager, suppress

import nbformat
import psutil

from labkit._catalogue import INDEX
from labkit.course import _solutions as solutions
from labkit.course._lessons import lesson_paths
from tests.browser.harness import running_lab, why_unavailable


def megabytes(processes):
    """Their proportional set sizes, in which a library that several of them have loaded counts once."""
    total = 0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            total += process.memory_full_info().pss
    return total / 1e6


@contextmanager
def sampling(server):
    """Gives a list that fills with the memory of the server and its kernels, ten times a second."""
    samples, done = [], threading.Event()

    def sample():
        while not done.wait(0.1):
            samples.append(megabytes([server, *server.children(recursive=True)]))

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        yield samples
    finally:
        done.set()
        sampler.join()


def main():
    if reason := why_unavailable():
        raise SystemExit(f"The Binder benchmark cannot run: {reason}")
    print(f"{'Peak memory, MB':24} JupyterLab  with the index  with the lesson too")
    for lesson in lesson_paths():
        with running_lab() as lab:
            (server,) = (child for child in psutil.Process().children() if "jupyterlab" in child.cmdline())
            lab.open(lab.home / "course" / INDEX)
            alone, with_index = megabytes([server]), megabytes([server, *server.children(recursive=True)])
            path = lab.home / "course" / lesson.name
            nbformat.write(solutions.solved(lesson), path)
            with sampling(server) as samples:
                lab.open(path).explorers()
        print(f"{lesson.stem:24} {alone:10.0f} {with_index:15.0f} {max(samples):20.0f}", flush=True)


if __name__ == "__main__":
    main()
