"""The numbers and the claims in lesson 14 and its lab plan."""

import re

import numpy as np
import pytest

import labkit
from labkit import cams, gears, views
from labkit._catalogue import lessons
from labkit._util.units import RPM_PER_RAD_S
from labkit.course._notebooks import read_notebook
from labkit.lessons.whole._machines import CATALOGUE, Drive, press, program, start_up_time, still_to_go
from labkit.lessons.whole.figures._explorer import _summary
from tests.lessons.prose import Prose

PRESS = press()
RATED, GAIN, ROTOR = 3000 / 1440 * RPM_PER_RAD_S, 0.95 * 12.5, 12.5**2 * 0.012


def kloss(slip):
    return 2 * 50 / (slip / 0.193 + 0.193 / slip)


def note(flywheel=58, squeeze=40, start=0):
    drive = Drive(flywheel=flywheel, squeeze=squeeze)
    return _summary(drive, drive.follow(8, start_deg=start))


def shown(**setting):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", note(**setting))]


def rms(steady):
    return np.sqrt(np.trapezoid(steady.motor_torque**2, steady.time) / steady.time[-1]) / GAIN


@pytest.fixture(scope="module")
def run():
    return PRESS.run(turns=3)


def the_drive(prose, dynamics):
    mean, inertia = dynamics.motor_torque, dynamics.reduced_inertia
    prose.section("1. The machine").has(115).says(
        "mean is {} N·m, but its peak is {}", mean, -dynamics.reduced_moment.min()
    )
    prose.section("The torque curve of a motor").has(1500)
    prose.section("Example 1 ").has(
        3000, 1440, 1500, 50, 1440 / RPM_PER_RAD_S, RATED, 0.04, 50 / RATED, 0.193, kloss(1)
    )
    total = 58 + ROTOR + inertia.mean()
    prose.section("Example 2 ").has(
        12.5, 0.95, GAIN, kloss(1), GAIN * kloss(1), 50, GAIN * 50, 1500, 120, 0.012
    )
    prose.section("Example 2 ").has(ROTOR, inertia.min(), inertia.max(), 58, total)
    assert inertia.max() < ROTOR and GAIN * kloss(1) < 400 < GAIN * 50 < -dynamics.reduced_moment.min()
    prose.section("Exercise 1 ").has(4000, 960, 1000, 2.2, 0.02, 0.97, 0.96, 1.5)
    slip = mean / GAIN * 0.193 / 100
    prose.section("Example 3 ").has(
        mean, GAIN, mean / GAIN, 0.193, 50, slip, 1500, 1500 * (1 - slip), 12.5, 115
    )
    prose.says("12.5 = {}$ rpm. This", 120 * (1 - slip))

    at, slip = 2400, 1 - 150 / (50 * np.pi)
    slope = np.gradient(inertia, dynamics.turned)[at]
    moment, whole = dynamics.reduced_moment[at], 58 + ROTOR + inertia[at]
    example = prose.section("Example 4 ").has(
        240, 12, 12.5, 150, 50 * np.pi, slip, kloss(slip), GAIN * kloss(slip)
    )
    example.has(moment, inertia[at], slope, ROTOR, 58, whole, slope * 72)
    example.says("= {} \\text{ rad/s}", (GAIN * kloss(slip) + moment - slope * 72) / whole)
    prose.section("Example 5 ").has(115)
    terms = (1 - 0.05**2) / (2 * 0.193), -0.193 * np.log(0.05)
    empty = total * 4 * np.pi / (2 * GAIN * 50) * sum(terms)
    prose.section("Example 6 ").has(0.05, 120, 4 * np.pi, GAIN * 50, total, terms, empty)
    idle = Drive(squeeze=0)
    assert start_up_time(idle.follow(3), idle.steady()) == pytest.approx(empty, rel=0.05)
    prose.section("Exercise 4 ").has(20, 300, 0.01, 10, 0.9, 11, 60, 95)
    prose.section("Exercise 5 ").has(700, 60, 30, 220)


def the_run(prose, dynamics, run):
    steady, first = run.steady, run.omega[(run.angle > np.pi) & (run.angle < 1.7 * np.pi)] * RPM_PER_RAD_S
    peak = first.argmax()
    prose.section("6. Start-up").has(run.motor_torque[0], 95, run.start_up_time)
    prose.says("from {} rpm to {} rpm", first[peak], first[peak:].min())
    prose.says("press took {} s", run.start_up_time)
    constant = dynamics.simulate(58 + ROTOR).fluctuation
    prose.section("7. Steady running").has(steady.mean_omega * RPM_PER_RAD_S, steady.fluctuation, constant)
    prose.says("rises, from {} N·m to {} N·m", steady.motor_torque.min(), steady.motor_torque.max())
    mean = np.trapezoid(steady.motor_torque, steady.time) / steady.time[-1] / GAIN
    prose.section("Example 7 ").has(
        100 * mean / RATED, RATED, 100 * rms(steady) / RATED, dynamics.motor_torque / GAIN
    )

    widget = prose.section("Predict, and then try").has(20, 58, 116, 60, 90, 230)
    for flywheel in 20, 58, 116:
        seconds, _, delta, heating = shown(flywheel=flywheel)
        widget.says(f"| {flywheel} | {{}} | {{}} | {{}} |", seconds, delta, heating)
    widget.says("the press stalls at {}°", shown(squeeze=60)[0])
    widget.says("sooner, at {}°", shown(squeeze=60, flywheel=116)[0])
    widget.says("but stalls at {}°", shown(start=90)[0])
    assert "cannot start" in note(start=230) and "Even from full speed" in note(flywheel=0)


def the_sheets(prose, dynamics, run):
    prose.section("9. The project").has(115, 0.08, 108, 30, 1, 3, 7, 9, 10, 11, 12)  # with lessons
    wheel_shift = gears.shift_sum(0.005, (12, 30), 0.108) - 0.5
    prose.section("9. The project").has(1500, 18, 27, 72, 0.5, wheel_shift, 0.95, 0.012)
    work, useful = (
        2 * np.pi * dynamics.motor_torque,
        -np.trapezoid([0, 1.2, 4.8, 12, 24, 40], [120, 90, 50, 25, 10, 0]),
    )
    sheet = prose.section("Sheet 1").has(useful, useful / work, 1500, *CATALOGUE.values())
    sheet.says("rest of the {} J", PRESS.efficiency().driver_work)
    power = useful / (0.95 * round(useful / work, 3) * 0.5217)
    prose.section("Example 8 ").has(
        60, 115, 60 / 115, 0.95, useful, useful / work, power, 3000, 1440, 1440 / 115
    )
    prose.section("Exercise 6 ").has(90, 12, 60, 20, 0.84, 0.976, 0.97)
    efficiency = gears.planetary_teeth(5, 3).efficiency(0.97) * 0.97
    least_shift = 1 - 6 * np.sin(np.radians(20)) ** 2
    prose.section("Example 9 ").has(
        108, 2 * 108 / 5, 42, 12, 30, 2.5, 1440 / 115, least_shift, 0.5, 12.5, 0.97, efficiency
    )
    small_sum = gears.shift_sum(0.005, (12, 31), 0.108)
    prose.section("Example 9 ").says(
        "had {} teeth together, the sum of their shifts would be only {}.", 12 + 31, small_sum
    )
    assert small_sum < least_shift
    prose.section("Exercise 7 ").has(14, 122, 0.05, 80)
    assert np.ceil(dynamics.flywheel(0.08).inertia - ROTOR) == PRESS.parameters["flywheel"]
    prose.section("Example 10 ").has(0.08, 58, 0.5, 58 / 0.25, 115, 115 * 1.04)

    degrees = np.arange(0, 360, 0.1)
    prose.section("Sheet 4").has(120, degrees[still_to_go(np.radians(degrees)) > 0.12][[0, -1]], 80, 20)
    lift, _, curvature = (program().lift(np.radians(degrees), order) for order in range(3))
    gate = PRESS.motion(np.radians(degrees)).point("E").position[:, 0]
    assert gate - 0.065 == pytest.approx(lift, abs=1e-9)

    def least_force(omega):
        return (60 + 2000 * lift + 4 * curvature * omega**2).min()

    base = 1000 * cams.least_base_radius(program(), cams.TranslatingRoller(0.015), np.radians(30))
    prose.section("Example 11 ").has(15, 30, 2000, 60, base, 50, least_force(119.6 / RPM_PER_RAD_S))
    prose.section("Exercise 8 ").has(100, 30, 63)
    steady = run.steady
    test = prose.section("Example 12 ").has(
        0.98 * 115, 1.02 * 115, steady.mean_omega * RPM_PER_RAD_S, 0.08, steady.fluctuation
    )
    test.has(run.start_up_time, 100, 100 * rms(steady) / RATED, 30, least_force(steady.omega.max()))
    prose.section("Exercise 9 ").has(140, 45, 0.95, 0.06, 3.5, 80, 100, 40, 175)
    contact = (60 + 2000 * lift + 4 * curvature * (115 / RPM_PER_RAD_S) ** 2) * np.hypot(
        1, program().lift(np.radians(degrees), 1) / (0.065 + lift)
    )
    along_guide = 60 + 2000 * lift + 4 * curvature * (119.6 / RPM_PER_RAD_S) ** 2
    report = prose.section("15. The report").has(PRESS.efficiency().driver_work * 115 / 60, power)
    report.has(dynamics.flywheel(0.08).inertia, 58, contact.max(), 115, along_guide.max(), 0.08)
    prose.section("a recipe").has(10, 12)
    prose.section("Problem 1 ").has(120, 42, 15, 53)
    prose.section("Problem 2 ").has(12, 0.004, 60)
    prose.section("Problem 3 ").has(60, 12.5, 1500)


def test_every_number_in_the_lesson(run):
    prose, dynamics = Prose.of("whole"), PRESS.dynamics()
    the_drive(prose, dynamics)
    the_run(prose, dynamics, run)
    the_sheets(prose, dynamics, run)
    prose.assert_all_checked()


def test_the_lesson_s_report_has_no_warning(tmp_path):
    path = tmp_path / "report.html"
    views.write_report(PRESS, path, fluctuation=0.08)
    assert "Warning" not in path.read_text("utf-8")


def test_the_lesson_quotes_the_file_s_motor():
    text = "\n".join(cell.source for cell in read_notebook(lessons()["whole"].path).cells)
    quoted = re.search(r"(?s)```toml\n(.*?)```", text)[1]
    assert (
        (lessons()["whole"].path.parent / "mechanisms/whole_machine.toml").read_text("utf-8").endswith(quoted)
    )
    assert labkit.example("whole_machine").notes == ()


@pytest.mark.parametrize("motor", CATALOGUE.values())
def test_each_breakdown_slip_puts_the_curve_through_the_rated_point(motor):
    torque = Drive(motor, ratio=1).rotor_torque(motor.rated_rpm / RPM_PER_RAD_S)
    assert torque == pytest.approx(motor.rated_torque, rel=0.003)


def test_the_plan_s_demonstration_and_its_claim_about_the_widget(run):
    rows = re.findall(r"\| (\d+) kg·m², (\d+) kN, (\d+)° \| (.*?) \|", Prose.of_plan("whole").text)
    assert len(rows) == 6
    for *setting, words in rows:
        assert words in note(*map(int, setting))
    drive = Drive()
    assert start_up_time(drive.follow(4), drive.steady()) == pytest.approx(run.start_up_time, rel=0.01)
