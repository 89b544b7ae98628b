import numpy as np
import pytest

from labkit.machines import shuttle
from tests.machines.shuttle.cases import (
    BODY,
    DRIVE,
    LOPSIDED_BODY,
    LOPSIDED_DRIVE,
    brute_force,
    first_blow,
    random_machine,
)


# Computed apart from labkit, from the formulas of the paper as corrected.
@pytest.mark.parametrize(
    ("drive", "body", "mode", "separation", "contact", "speed"),
    [
        (DRIVE.replace(rpm=40), BODY, 0, None, 192.3027, 1.67851),
        (DRIVE.replace(rpm=60), BODY, 3, 161.6435, 191.4670, 2.35380),
        (DRIVE.replace(rpm=68.14425), BODY, 2, 148.3102, 179.9757, 1.50617),
        (DRIVE, BODY, 1, 107.5040, 138.8754, 25.43968),
        (DRIVE, BODY.replace(gap=np.radians(60)), 3, 107.5040, 198.7424, 186.32096),
        (LOPSIDED_DRIVE, LOPSIDED_BODY, 4, 105.5358, 180.1298, 1.78724),
    ],
)
def test_independent_values(drive, body, mode, separation, contact, speed):
    found = shuttle.first_contact(drive, body)
    assert found.mode is shuttle.Mode(mode)
    if separation is None:
        assert found.separation_angle is None
    else:
        assert np.degrees(found.separation_angle) == pytest.approx(separation, abs=6e-5)
    assert np.degrees(found.contact_angle) == pytest.approx(contact, abs=6e-5)
    assert found.impact_speed == pytest.approx(speed, abs=6e-6)
    carriage = drive.carriage([found.opening_angle, found.contact_angle])[0]
    assert carriage == pytest.approx([found.opening_carriage_angle, found.contact_carriage_angle])


def test_random_drives_agree_with_brute_force():
    rng = np.random.default_rng(5)
    machines = [random_machine(rng) for _ in range(40)] + [(LOPSIDED_DRIVE, LOPSIDED_BODY)]
    cases = [(drive, body, stroke) for drive, body in machines for stroke in ("forward", "return")]
    stepped = brute_force(cases, steps=24_000)
    modes = set()
    for index, case in enumerate(cases):
        found = shuttle.first_contact(*case)
        mode, opens, closes, speed = first_blow(stepped, index)
        assert found.mode == mode, case
        assert (found.opening_angle, found.contact_angle) == pytest.approx((opens, closes), abs=2e-3), case
        assert found.impact_speed == pytest.approx(speed, rel=0.01), case
        modes.add(mode)
    assert modes == {0, 1, 3, 4}


def test_separation_begins_at_its_threshold():
    assert shuttle.separation_rpm(DRIVE, BODY) == pytest.approx(57.052, abs=5e-4)
    rng = np.random.default_rng(1)
    for _ in range(12):
        drive, body = random_machine(rng)
        body = body.replace(friction=0.15)
        rpm = np.sign(drive.rpm) * shuttle.separation_rpm(drive, body, "return")
        below, above = (drive.replace(rpm=rpm * factor) for factor in (1 - 1e-7, 1 + 1e-7))
        assert shuttle.first_contact(below, body, "return").mode == 0
        assert shuttle.first_contact(above, body, "return").mode != 0


def test_with_no_friction_it_leaves_at_top_speed_whatever_the_rpm():
    body = BODY.replace(friction=0)
    slow, fast = (shuttle.first_contact(DRIVE.replace(rpm=rpm), body) for rpm in (1, 1000))
    assert DRIVE.carriage(fast.separation_angle)[2] == pytest.approx(0, abs=1e-4)
    assert fast.shuttle_omega == fast.opening_omega
    assert (slow.contact_angle, 1000 * slow.impact_speed) == pytest.approx(
        (fast.contact_angle, fast.impact_speed)
    )
    assert shuttle.separation_rpm(DRIVE, body) == 0


@pytest.mark.parametrize("rpm", [40, 1000])
def test_with_no_gap_there_is_no_impact(rpm):
    found = shuttle.first_contact(DRIVE.replace(rpm=rpm), BODY.replace(gap=0))
    assert (found.contact_angle, found.impact_speed) == (found.opening_angle, 0)


def test_a_drive_near_a_change_point_is_still_exact():
    drive = DRIVE.replace(crank=0.020999).with_swing()
    for stroke in ("forward", "return"):
        found = shuttle.first_contact(drive, BODY, stroke)
        _, omega, epsilon = drive.carriage(found.separation_angle, stroke)
        assert -BODY.inertia * epsilon == pytest.approx(BODY.friction_moment(omega), rel=1e-5)
        assert drive.carriage(found.contact_angle, stroke)[1] == pytest.approx(found.carriage_omega, rel=1e-7)


def test_mode_2_has_a_stated_width():
    drive = DRIVE.replace(rpm=68.3)
    assert shuttle.first_contact(drive, BODY).mode == 1
    assert shuttle.first_contact(drive, BODY, tolerance=np.radians(0.5)).mode == 2


def test_impact_energy_and_force_follow_from_momentum_and_a_spring():
    body, carriage = BODY.replace(restitution=0.4, stiffness=2e6), 1.2e-5
    found = shuttle.first_contact(DRIVE, body, carriage_inertia=carriage)
    inertias, before = (
        np.array([body.inertia, carriage]),
        np.array([found.shuttle_omega, found.carriage_omega]),
    )
    after = np.linalg.solve([inertias, [-1, 1]], [inertias @ before, 0.4 * found.impact_speed])
    assert found.impact_energy == pytest.approx(inertias @ (before**2 - after**2) / 2)
    together = inertias @ before / inertias.sum()
    assert found.peak_force**2 / (2 * 2e6) == pytest.approx(inertias @ (before**2 - together**2) / 2)


def test_the_papers_estimate():
    guess = shuttle.estimate(DRIVE, BODY, carriage_inertia=1.2e-5)
    assert guess.mode == 1
    assert np.degrees([guess.separation_angle, guess.contact_angle]) == pytest.approx(
        [107.504, 125.35], abs=5e-3
    )
    assert guess.impact_speed == pytest.approx(29.334, abs=5e-4)
    assert guess.speed_error == pytest.approx(29.334 / 25.43968 - 1, abs=1e-4)
    assert guess.paper_energy == pytest.approx(3e-6 * guess.shuttle_omega**2 - 6e-6 * guess.carriage_omega**2)
    assert guess.paper_energy < 0 < guess.impact_energy
    assert "+15%" in str(guess) and "negative" in str(guess)


@pytest.mark.parametrize(
    ("drive", "body", "why"),
    [(DRIVE.replace(rpm=40), BODY, "there is none"), (LOPSIDED_DRIVE, LOPSIDED_BODY, "never closes")],
)
def test_the_estimate_says_when_it_has_no_answer(drive, body, why):
    guess = shuttle.estimate(drive, body)
    assert guess.mode is guess.impact_speed is guess.speed_error is None
    assert why in str(guess)


@pytest.mark.parametrize(("drive", "body"), [(DRIVE, BODY), (LOPSIDED_DRIVE, LOPSIDED_BODY)])
def test_the_map_is_first_contact_at_every_point(drive, body):
    rpm, gap = [30, 60, 120, -120, 900], np.radians([20, 0, 0.1, 3, 60])
    chart = shuttle.mode_map(drive, body, rpm=rpm, gap=gap)
    for row, column in np.ndindex(5, 5):
        one = shuttle.first_contact(drive.replace(rpm=rpm[row]), body.replace(gap=gap[column]))
        for name in ("mode", "contact_angle", "impact_speed", "impact_energy", "peak_force"):
            assert getattr(chart, name)[row, column] == pytest.approx(getattr(one, name))
