"""Lesson 05's checks, given answers as students would work them, rightly and wrongly."""

import numpy as np
import pytest

from labkit.exercises import find


def tangent(t, omega0, a, b):
    return np.sqrt(a / b) * np.tan(np.arctan(omega0 * np.sqrt(b / a)) - np.sqrt(a * b) * t)


def colleague(omega, epsilon, mass, radius, inertia, friction):
    return -inertia * epsilon + friction * mass * radius * (9.81 + omega**2 * radius)


def other_sign(omega, epsilon, mass, radius, inertia, friction):
    return -inertia * epsilon - friction * mass * radius * (9.81 + omega**2 * radius)


def stepped_box(stroke, omega, friction):
    """Small steps of time: friction slows the box, unless the pusher is in the way."""
    step, place, speed, time = 2e-4 / omega, 0.0, 0.0, 0.0
    while speed > 0 or time < np.pi / omega:
        time += step
        pusher = stroke / 2 * (1 - np.cos(min(omega * time, np.pi)))
        speed = max(speed - friction * 9.81 * step, (pusher - place) / step, 0)
        place += speed * step
    return place - stroke


def whole_travel(stroke, omega, friction):
    c = 2 * friction * 9.81 / (stroke * omega**2)
    return stroke * (1 + c) ** 2 / (4 * c) if c < 1 else 0


def design(crank, gear_ratio, gap):
    return {"crank": crank / 1000, "gear_ratio": gear_ratio, "gap": np.radians(gap)}


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("gears", [3.634, 0.005179, 0.01882], "external-gears"),
        ("gears", [3.634, 9.11, 33.1], "mm-for-m"),
        ("thick_rim", [0.157, 2.203, 0.00472], "no-bobbin"),
        ("thick_rim", [0.245, 2.592, 0.005674], "mass-at-wall"),
        ("thick_rim", [0.245, 4.05, 0.00859], "thin-rim"),
        ("thick_rim", [0.245, 2.203, 0.004162], "short-arm"),
        ("thick_rim", [245, 2203, 4.90], "grams-for-kilograms"),
        ("stop_two", colleague, "friction-never-reverses"),
        ("stop_two", other_sign, "forward-only"),
        ("threshold", [68.3, 39.4, 1.71], "same-inertia-heavier"),
        ("threshold", [48.3, 39.4, 0.414], "linear-in-friction"),
        ("coast", tangent, "runs-backwards"),
        ("coast", lambda *given: np.maximum(tangent(*given), 0), "restarts"),
        ("recoil", [142.4, 0.447, 0.0179], "shuttle-only"),
        ("recoil", [142.4, 0.447, 0.00144], "rigid-inertia"),
        ("modes", [0, 3, 3, 1], "slow-is-late"),
        ("estimate_limits", [0.631, 0.134], "exact-boundary"),
        ("estimate_limits", [50.3, 7.67], "degrees-for-radians"),
        ("faster", design(12, 3.15, 1.45), "limit:gear ratio"),
        ("faster", design(12.9, 3, 1.45), "limit:swing"),
        ("faster", design(12.9, 2.9, 1.6), "limit:peak force"),
        ("faster", design(12.9, 2.9, 1.3), "limit:start of the longest window"),
        ("faster", design(15.6, 2.3, 1.4), "limit:start of the longest window"),
        ("faster", design(25, 2, 1.45), "unworkable"),
        ("faster", [12.5, 3, 1.4], "mm-for-m"),  # and the gap in degrees
        ("spin_down", [0.135, 0.262, 56.1], "constant-deceleration"),
        ("spin_down", [0.848, 0.0648, 140.7], "turns-for-radians"),
        ("slow_impact", [14.4, 3.09e-4, 90.8], "gap-in-degrees"),
        ("slow_impact", [1.9, 7.2e-6, 12], "no-rebound"),
        ("slow_impact", [0.517, 4.02e-7, 3.27], "coefficient-for-acceleration"),
        ("slow_impact", [18.1, 4.92e-4, 114.6], "crank-in-rpm"),
        ("wear", [0.0635, 724], "proportional"),
        ("feeder", whole_travel, "whole-travel"),
        ("feeder", lambda *given: whole_travel(*given) or given[0], "whole-travel-at-every-speed"),
    ],
)
def test_a_plausible_mistake_is_diagnosed(name, answer, diagnosis):
    verdict = find(f"shuttle.{name}").check(answer)
    assert (verdict.passed, verdict.diagnosis) == (False, diagnosis)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("gears", [3.63, 0.00913, 0.0331]),
        ("threshold", [48.2, 39.4, 1.72]),  # from labkit's threshold, and not equation (10)
        ("recoil", [142, 0.447, 0.00103]),
        ("slow_impact", [1.84, 5.06e-6, 11.6]),  # the exact motion
        ("faster", design(12.5, 3, 1.5)),
        ("faster", design(13.4, 2.77, 1.42)),
    ],
)
def test_other_right_answers_pass(name, answer):
    verdict = find(f"shuttle.{name}").check(answer)
    assert verdict.passed, verdict.message


def test_the_box_s_overshoot_agrees_with_small_steps():
    feeder = find("shuttle.feeder")
    for given in feeder.probes:
        assert feeder.reference(*given) == pytest.approx(stepped_box(*given), abs=2e-4)


def test_a_gap_narrower_than_the_thread_is_named_as_the_cause():
    assert "never wider than the thread" in find("shuttle.faster").check(design(12.5, 3, 1)).message


def test_a_box_that_always_separates_is_asked_about_a_slow_pusher():
    def overshoot(stroke, omega, friction):
        angle = np.arccos(-2 * friction * 9.81 / (stroke * omega**2))
        slide = (stroke / 2 * omega * np.sin(angle)) ** 2 / (2 * friction * 9.81)
        return stroke / 2 * (1 - np.cos(angle)) + slide - stroke

    assert "slow pusher" in find("shuttle.feeder").check(overshoot).message
