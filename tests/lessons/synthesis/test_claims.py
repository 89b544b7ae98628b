"""What the lesson and its plan say of the machines and the widgets, and the checks' natural wrong answers."""

import numpy as np
import pytest

import labkit
from labkit import synthesis
from labkit.exercises._registry import known_exercises
from labkit.grading import load_assignment
from labkit.lessons.synthesis import figures
from labkit.lessons.synthesis.figures._machines import POSES, WIPER, gauge, pins_at, placed, tipper
from labkit.synthesis._four_bar import four_bar, lengths_of
from labkit.synthesis._function import chebyshev_points
from tests.lessons.prose import Prose


def exercise(name):
    return known_exercises("synthesis")[f"synthesis.{name}"]


def note(widget, *values):
    for control, value in zip(widget.controls.values(), values, strict=False):
        control.value = value
    assert not widget.problem
    return widget.scene.note


def test_the_gauge_s_demonstration():
    plan, widget = Prose.of_plan("synthesis"), figures.gauge_explorer()
    for crank, pointer, first in (150, 60, 1.2), (150, 60, 1), (150, 30, 1.2):
        worst = np.degrees(gauge(crank, pointer, points=[first, 2.5, 5 - first]).worst_error)
        plan.says(f"{crank}°, {pointer}°, {first} | Worst error {{}}°", worst)
        assert f"{worst:.3f}°" in note(widget, crank, pointer, first)
    assert all(words in note(widget, 180, 10, 1.2) for words in ("dead position", "branch defect"))


def test_the_tray_s_demonstration():
    widget, best = figures.tray_explorer(), tipper(np.array([-40j, 80]))
    Prose.of_plan("synthesis").says("Least γ {}°", np.degrees(best.least_transmission_angle))
    assert best.pivots[0] == pytest.approx(tipper().pivots[0])
    assert "Pose 2 is on the other branch" in note(widget, 0, -40, 40, -100)
    assert "No defects. Least transmission angle 0." in note(widget, 0, -40, 60, -100)
    assert "order defect" in note(widget, 0, -40, -20, 0)
    assert "circuit defect" in note(widget, 120, -30, 110, 0)


@pytest.mark.parametrize(
    ("part", "lengths", "angles", "sides"),
    [
        ("a", (30, 130, 80), (20, 100, 200), (1, 1, -1)),
        ("b", (80, 90, 70), (10, 80, 40), (1, 1, 1)),
        ("c", (100, 40, 90), (-30, 40, 60), (-1, -1, -1)),
        ("d", (30, 130, 80), (10, 250, 130), (1, 1, 1)),
        ("e", (80, 90, 70), (-60, 30, 80), (1, 1, -1)),
    ],
)
def test_the_named_defects_are_those_that_a_simulation_finds(part, lengths, angles, sides):
    a, b = pins_at((120, *lengths), np.radians(angles), np.array(sides))
    found = synthesis.guide(np.c_[a.real, a.imag, np.angle(b - a)], [(0, 0), (lengths[1], 0)]).defects
    named = exercise("defects").model_answer()[part]
    assert bool(found) == (named != "none") and all(f"{named} defect" in each for each in found)


def test_no_symmetrical_spacing_is_good_enough_for_the_v_notch():
    for first in np.arange(1, 1.5, 0.02):
        assert not exercise("notch").check({"x1": first, "x2": 2.5, "x3": 5 - first}).passed


def test_moving_a_precision_point_towards_a_peak_makes_that_peak_smaller():
    def peaks(points):
        made = gauge(150, 70, 2.5, points)
        return np.array([abs(part).max() for part in np.split(made.errors, np.searchsorted(made.x, points))])

    points = chebyshev_points(1, 4)
    for index, step in enumerate(0.05 * np.eye(3)):
        change = peaks(points - step) - peaks(points)
        assert change[index] < 0 < change[index + 1]


def test_the_moving_pivot_keeps_its_distance_from_the_bolt():
    own = 1000 * complex(*exercise("given_pivot").model_answer().values())
    assert np.ptp(abs(placed(own, POSES) - (200 - 200j))) < 1e-9
    assert abs(own.real) < 120 and -100 < own.imag < 0


def test_the_crank_of_the_last_problem_makes_the_given_turn():
    start, end = placed(60 - 50j)[1:, 0] - 1000 * complex(*exercise("given_turn").model_answer().values())
    assert end / start == pytest.approx(np.exp(1j * np.radians(-25)))


def test_the_example_s_sensitivities_are_not_taken_for_a_forgotten_frame():
    # The two mistakes give almost the same worst case.
    verdict = exercise("tolerance").check({"worst_case": 0.25 / 2717, "statistical": 0.25 / 1426})
    assert "Example 4" in verdict.message and "fixed pivots" not in verdict.message


def test_the_four_bar_of_the_first_problem_has_the_wanted_speed():
    lengths = exercise("speed").model_answer()
    assert min(lengths.values()) > 0.02
    rocker = np.angle(pins_at((0.12, *lengths.values()), np.radians([60, 150, 60.001]))[1] - 0.12, deg=True)
    assert [*rocker[:2], (rocker[2] - rocker[0]) / 0.001] == pytest.approx([85, 135, 0.4], rel=1e-4)


def test_only_the_second_cognate_has_a_crank():
    a, b = (pin.item() for pin in pins_at(WIPER, 1.0))
    at = {"O1": 0j, "A": a, "B": b, "O2": 120 + 0j, "P": a + (0.4 + 0.5j) * (b - a)}
    first, second = map(lengths_of, synthesis.cognates(four_bar("Wiper", at)))
    assert (min(first, key=first.get), min(second, key=second.get)) == ("coupler", "crank")
    answer = {"at_O2": second["rocker"], "coupler": second["coupler"], "at_O3": second["crank"]}
    assert exercise("cognate").check({name: length / 1000 for name, length in answer.items()}).passed


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("notch", {"x1": 1.201, "x2": 2.5, "x3": 3.799}, "structural error is"),
        ("notch", {"x1": 0.5, "x2": 2.5, "x3": 3.8}, "from 1 to 4"),
        ("notch", {"x1": 2.5, "x2": 2.5, "x3": 3.8}, "three different values"),
        ("tipper", {"A": (0, -0.04), "B": (0.08, 0)}, "longer of the crank"),
        ("tipper", {"A": (0, -0.04), "B": (0.04, -0.1)}, "branch defect"),
        ("four_poses", {"A": (0.12, -0.03), "B": (0.07, -0.07)}, "The pin A is not a circle point"),
        ("feeder", labkit.example("four_bar"), "distance from the line"),
        ("feeder", labkit.example("slider_crank"), "Expected one four-bar"),
    ],
)
def test_each_limit_of_a_design_binds(name, answer, words):
    verdict = exercise(name).check(answer)
    assert not verdict.passed and words in verdict.message


def test_the_homework_s_gauges_have_no_defects():
    assignment = load_assignment("synthesis")
    for number in range(40):
        given = assignment.variant("2027-spring", f"s{number}").given
        crank = np.radians([0, 90]) + np.radians(given.crank_start)
        pointer = np.radians([0, given.pointer_swing]) + np.radians(given.pointer_start)
        made = synthesis.function_generator(lambda x, power=given.power: x**power, (1, 4), crank, pointer)
        assert not made.defects and made.least_transmission_angle > np.radians(30)
