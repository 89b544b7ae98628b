"""Lesson 11's answers agree with the library, and its designs' limits bind."""

import numpy as np
import pytest

from labkit import cams
from labkit.lessons.cams._exercises import EXERCISES, first_lab, problems, second_lab
from labkit.lessons.cams._marking import program

BY_ID = {each.id.removeprefix("cams."): each for each in EXERCISES}


def test_the_clockwise_formulas_are_the_librarys():
    motion = program(0.03, 100, 50, 140, "3-4-5")
    roller = cams.Cam(motion, cams.TranslatingRoller(0.01, 0.008), 0.04, clockwise=True)
    flat = cams.Cam(motion, cams.TranslatingFlat(), 0.05, clockwise=True)
    for theta in 0.7, 3.9:
        s, ds = (motion.lift(theta, order)[0] for order in (0, 1))
        assert first_lab._clockwise(s, ds, 0.05, 0.008) == pytest.approx(abs(roller.pressure_angle(theta)[0]))
        assert problems._flat_point(theta, s, ds, 0.05) == pytest.approx(flat.profile(theta)[0])


def test_the_harmonic_answers_are_the_worst_of_the_whole_turn():
    roller, base = second_lab._roller().values()
    cam = cams.Cam(program(0.02, 60, 60, 120, "harmonic"), cams.TranslatingRoller(roller), base)
    assert cam.least_curvature_radius == pytest.approx(0.008)

    least = cams.least_base_radius(
        program(0.012, 60, 60, 90, "harmonic"), cams.TranslatingFlat(), curvature_radius=0.005
    )
    assert BY_ID["flat_report"].check({"base_radius": least, "face_width": 0.03}).passed

    cam = cams.Cam(program(0.025, 120, 60, 80, "harmonic"), cams.TranslatingFlat(), 0.08)
    assert BY_ID["jump_speed"].check(cam.jump_speed(1.5, 3000, 50 + 1.5 * 9.81)).passed


def test_the_small_cam_needs_an_offset_and_the_arm_a_new_pivot():
    for offset in 0, 0.0105, -0.005:
        assert not BY_ID["small_cam"].check({"base_radius": 0.034, "offset": offset}).passed
    for pivot in 0.1, 0.115, 0.135:
        assert not BY_ID["arm"].check({"base_radius": 0.045, "pivot": pivot}).passed


@pytest.mark.parametrize(
    ("name", "design", "words"),
    [
        ("small_cam", {"base_radius": 0.034, "offset": -0.05}, "offset smaller"),
        ("small_cam", {"base_radius": -0.034, "offset": -0.01}, "must be positive"),
        ("small_cam", {"base_radius": 0.0303, "offset": -0.0107}, "larger base circle"),
        ("small_cam", {"base_radius": 0.034, "offset": 0.0107}, "angle on the rise is 42.88°"),
        ("small_cam", {"base_radius": 0.034, "offset": -0.015}, "makes the return steeper"),
        ("arm", {"base_radius": 0.035, "pivot": 0.12}, "base circle is too small"),
        (
            "harness",
            {"base_radius": 0.042, "offset": 0.007, "stiffness": 3000, "preload": 15},
            "more stiffness is",
        ),
        ("arm", {"base_radius": 0.045, "pivot": 0.2}, "pivot nearer"),
        ("arm", {"base_radius": 0.045, "pivot": 0.03}, "pivot is too near"),
    ],
)
def test_a_failed_design_is_told_what_to_change(name, design, words):
    assert words in BY_ID[name].check(design).message


def test_preload_alone_cannot_meet_the_new_looms_brief():
    shape = {"base_radius": 0.041, "offset": 0.007}
    for preload in np.arange(0, 300, 20):
        assert not BY_ID["harness"].check(shape | {"stiffness": 2000, "preload": preload}).passed
    assert "cannot be negative" in BY_ID["harness"].check(shape | {"stiffness": 5000, "preload": -5}).message
