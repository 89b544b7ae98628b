import numpy as np
import pytest

from labkit import cams
from labkit.grading import load_assignment
from labkit.lessons.cams._marking import program

TERM = "2026-autumn"


@pytest.fixture(scope="module")
def assignment():
    return load_assignment("cams")


def test_variants_never_change(assignment):
    given = assignment.variant(TERM, "s001").given
    pinned = [28.0, 101, 33, 142, 10.0, 3.65, 258, 53, 5.0, 2.73, 127, 191, 12.0, 380, 24.5, 60, 427]
    assert [getattr(given, name) for name in assignment.givens] == pinned


@pytest.mark.parametrize("student", ["s001", "s002", "s003"])
def test_the_old_cam_works_and_the_redesign_needs_both_an_offset_and_stiffness(assignment, student):
    variant = assignment.variant(TERM, student)
    given, answers = variant.given, variant.solve()
    assert given.rpm < answers["jump_rpm"] < given.new_rpm
    assert answers["contact"]["torque"] < 0 < answers["contact"]["force"]
    design = answers["redesign"]
    soft = {"stiffness": 0, "preload": design["preload"] + design["stiffness"] * given.lift}
    for change in {"offset": 0, "base_radius": given.largest_base}, soft:
        assert not variant.judge("redesign", design | change).passed


def test_the_pitch_point_is_the_librarys(assignment):
    def from_library(theta, swing, l0, l2, r_p):
        rise = np.degrees(theta)
        follower = cams.OscillatingRoller(0, l0 / 1000, l2 / 1000)
        return 1000 * cams.Cam(program(swing, rise, 10, 100, "3-4-5"), follower, r_p / 1000).pitch(theta)[0]

    mine = assignment.variant(TERM, "s001").solve()["pitch_point"]
    assert mine(1.3, 0.3, 130, 110, 55) == pytest.approx(from_library(1.3, 0.3, 130, 110, 55))
