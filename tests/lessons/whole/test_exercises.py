"""Lesson 14's answers agree with `Mechanism.run`, and its designs' limits bind."""

from dataclasses import replace

import numpy as np
import pytest

import labkit
from labkit import Mechanism, Motor
from labkit._util.units import RPM_PER_RAD_S
from labkit.lessons.whole import figures
from labkit.lessons.whole._exercises import EXERCISES, first_lab, second_lab
from labkit.lessons.whole._machines import CATALOGUE, press

BY_ID = {each.id.removeprefix("whole."): each for each in EXERCISES}


def wheel(inertia, moment):
    return Mechanism.from_toml(
        f"""format = 1
        frame.O = [0, 0]
        links.drum = {{ points = {{ O = [0, 0] }}, inertia = {inertia} }}
        driver = {{ link = "drum", rpm = 100 }}
        loads = [{{ link = "drum", moment = "{moment}" }}]"""
    )


def test_the_operating_point_and_the_mixer_are_where_a_run_ends():
    motor = Motor.induction(50, 0.193, 1500, ratio=12.5, efficiency=0.95)
    speed = wheel(1, -400).run(motor=motor, turns=1, omega=9).omega[-1]
    assert first_lab._speed(400, 50, 0.193, 50 * np.pi, 12.5, 0.95) == pytest.approx(speed, rel=1e-5)

    run = wheel(11, -60).run(
        motor=Motor("20 * (1 - omega/300)", ratio=10, efficiency=0.9, inertia=0.01), turns=14
    )
    assert BY_ID["mixer"].check({"final_speed": run.steady.mean_omega, "time": run.start_up_time}).passed


def test_the_shortest_run_up_divides_a_stall_from_a_start():
    for share, stalls in (0.98, True), (1.02, False):
        begins = share * first_lab._run_up()["run_up"]
        machine = wheel(60, f"if({begins} < phi < {begins} + 60°, -700, -30)")
        assert machine.run(motor=Motor(220), turns=1).stalled == stalls


def test_the_yoke_s_acceleration_needs_the_given_torque():
    yoke = Mechanism.from_toml(
        """format = 2
        frame.O = [0, 0]
        links.crank = { points = { O = [0, 0], A = [0.1, 0] }, inertia = 0.5 }
        links.yoke = { points = { B = [0, 0] }, mass = 20 }
        slides.guide = { link = "yoke", point = "B" }
        slots.slot = { link = "crank", point = "A", on = "yoke", angle = 90 }
        driver = { link = "crank", rpm = 100 }"""
    )
    driver = replace(yoke.driver, acceleration=first_lab._yoke(0.7, 100 / RPM_PER_RAD_S, 40, 0.5, 20, 0.1))
    assert yoke.replace(driver=driver).forces(0.7).driving_torque[0] == pytest.approx(40)


def test_the_check_of_the_faster_press_measures_what_the_student_s_run_does():
    design = BY_ID["faster_press"].model_answer()
    measured, row = second_lab._faster_press(**design), CATALOGUE[design["power"]]
    drive = {
        "ratio": design["ratio"],
        "efficiency": 0.95,
        "inertia": row.inertia,
        "flywheel": design["flywheel"],
    }
    motor = labkit.Motor.induction(row.breakdown_torque, row.breakdown_slip, 1500, **drive)
    run = press(45, 140).with_parameters(preload=design["preload"]).run(motor=motor, turns=6)
    assert measured["start-up time"] == pytest.approx(run.start_up_time, abs=0.05)
    assert measured["mean speed"] == pytest.approx(run.steady.mean_omega * RPM_PER_RAD_S, abs=0.02)
    assert measured["coefficient of fluctuation"] == pytest.approx(run.steady.fluctuation, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("faster_press", {"flywheel": 57.5}, "constant torque overestimates"),
        ("faster_press", {"flywheel": 50}, "larger flywheel"),
        ("faster_press", {"flywheel": 0}, "stalls even from full speed"),
        ("faster_press", {"power": 3000}, "stalls during its start-up"),
        ("faster_press", {"power": 5500, "ratio": 10.5, "flywheel": 43}, "larger than it need be"),
        ("faster_press", {"power": 4}, "in the catalogue"),
        ("faster_press", {"preload": 60}, "greatest speed"),
        ("faster_press", {"preload": 90}, "no more preload"),
        ("reducer", {"pinion_shift": 0.35, "wheel_shift": 0.6657}, "slides more"),
        ("reducer", {"sun": 21}, "planetary stage has a defect"),
        ("reducer", {"pinion_shift": 0}, "pair has a defect"),
        ("reducer", {"wheel": 35.5}, "whole number"),
        ("gate", {"rise": 1.396}, "must both fit"),
        ("gate", {"rise": 1.05}, "longer rise"),
        ("gate", {"opens_at": 42.1, "rise": 66.5}, "degrees"),
    ],
)
def test_a_failed_design_is_told_what_to_change(name, changes, words):
    verdict = BY_ID[name].check(BY_ID[name].model_answer() | changes)
    assert not verdict.passed and words in verdict.message


def test_the_explorer_has_a_picture_at_the_ends_of_its_sliders():
    explorer = figures.explorer()
    for control in explorer.controls.values():
        for value in control.min, control.max, control.value:
            control.value = value
            assert explorer.problem == "" and "nan" not in explorer.scene.note


@pytest.mark.parametrize(("ratio", "acceleration"), [(47.43, 28.29), (42.70, 27.77)])
def test_the_acceleration_at_a_mistaken_ratio_is_not_blamed_on_rounding(ratio, acceleration, capsys):
    labkit.check("whole.best_ratio", {"ratio": ratio, "acceleration": acceleration})
    message = capsys.readouterr().out
    assert "resisting torque" in message
    assert "digits" not in message
