"""Time the shuttle's 100 × 100 map of modes, and the calls that the lesson's widget makes.

Run: python tests/benchmarks/bench_shuttle.py
"""

import itertools
import time

import numpy as np

from labkit.machines import shuttle

DRIVE = shuttle.Drive(crank=0.012, coupler=0.180, rocker=0.022, ground=0.181, gear_ratio=3.15, rpm=1000)
BODY = shuttle.Shuttle(mass=0.02, radius=0.021, inertia=6e-6, friction=0.1, gap=np.radians(2.5))
_NUDGES = itertools.count(1)


def new_drive():
    """A geometry not seen before, so that each timing includes solving the four-bar."""
    return DRIVE.replace(gear_ratio=DRIVE.gear_ratio + 1e-9 * next(_NUDGES))


def mode_map(size):
    rpm, gap = np.geomspace(20, 3000, size), np.radians(np.geomspace(0.2, 60, size))
    return shuttle.mode_map(new_drive(), BODY, rpm=rpm, gap=gap)


def best_time(work, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    chart = mode_map(100)
    for row, column in np.random.default_rng(0).integers(100, size=(50, 2)):
        one = shuttle.first_contact(DRIVE.replace(rpm=chart.rpm[row]), BODY.replace(gap=chart.gap[column]))
        assert one.mode == chart.mode[row, column]
        assert np.isclose(one.impact_energy, chart.impact_energy[row, column], rtol=1e-6)
    print(chart)
    for name, work in {
        "map, 100 × 100": lambda: mode_map(100),
        "map, 300 × 300": lambda: mode_map(300),
        "first contact": lambda: shuttle.first_contact(new_drive(), BODY),
        "steady cycle, e = 0.4": lambda: shuttle.steady_cycle(new_drive(), BODY.replace(restitution=0.4)),
    }.items():
        print(f"{name:24}{1e3 * best_time(work):8.1f} ms")


if __name__ == "__main__":
    main()
