import numpy as np
import pytest

from labkit.errors import AssemblyError, DesignError
from labkit.machines.takeup.worksheet import (
    crank_angles,
    length,
    maximize,
    minimize,
    rotate,
    slider_point,
    vector,
)


def test_rotate_turns_counter_clockwise_and_rescales_all_three_components():
    assert rotate([2, 0, 0], np.pi / 2, 5) == pytest.approx([0, 5, 0])
    assert rotate([3, 0, 4], np.pi, 10) == pytest.approx([-6, 0, 8])


def test_a_line_written_for_one_angle_serves_a_whole_turn():
    phi = crank_angles(positions=7)
    pins = rotate(vector(1, 0), phi, 16)
    assert pins == pytest.approx(vector(16 * np.cos(phi), 16 * np.sin(phi)))
    assert length(pins) == pytest.approx(np.full(8, 16))


@pytest.mark.parametrize("line", [([0, 9, 0], [0, -9, 0]), ([0, -1, 0], [0, 2, 0])])
def test_slider_point_takes_the_root_nearer_the_hint(line):
    assert slider_point([3, 1, 0], *line, 5, [7, -2, 0]) == pytest.approx([0, -3, 0])
    assert slider_point([3, 1, 0], *line, 5, [7, 2, 0]) == pytest.approx([0, 5, 0])


def test_slider_point_works_on_skew_lines():
    point, start, end, near = np.random.default_rng(1).normal(size=(4, 50, 3))
    found = slider_point(point, start, end, 9, near)
    assert length(found - point) == pytest.approx(np.full(50, 9))
    assert np.cross(found - start, end - start) == pytest.approx(np.zeros((50, 3)), abs=1e-12)


def test_the_range_includes_both_ends_and_runs_either_way():
    assert np.degrees(crank_angles(np.pi / 2, -1, 2, 4)) == pytest.approx([90, -90, -270, -450, -630])


def test_a_guess_climbs_the_nearest_peak_and_no_guess_finds_the_highest():
    def two_peaks(phi):
        return np.cos(2 * (phi - 1)) + 0.3 * np.cos(phi - 1)

    assert maximize(two_peaks, 3.5) == pytest.approx(1 + np.pi, abs=1e-6)
    assert maximize(two_peaks) == pytest.approx(1, abs=1e-6)
    assert minimize(np.sin, -1) == pytest.approx(1.5 * np.pi, abs=1e-6)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: rotate([0, 0, 0], 1, 1), DesignError, "zero length"),
        (lambda: rotate([1, 0], 1, 1), DesignError, r"vector\(x, y, z\)"),
        (lambda: rotate([1, 0, 0], np.nan, 1), DesignError, "angle: expected finite"),
        (
            lambda: slider_point([6, 0, 0], [0, 0, 0], [0, 1, 0], 5, [0, 1, 0]),
            AssemblyError,
            "length 5.*6 away",
        ),
        (lambda: slider_point([1, 0, 0], [0, 1, 0], [0, 1, 0], 5, [0, 1, 0]), DesignError, "no line"),
        (lambda: crank_angles(direction=0), DesignError, "direction"),
        (lambda: crank_angles(turns=0), DesignError, "turns"),
        (lambda: crank_angles(positions=10**9), DesignError, "positions"),
        (lambda: maximize(lambda phi: vector(phi, 0)), DesignError, "one number"),
    ],
)
def test_impossible_input_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
