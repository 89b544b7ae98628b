"""Each answer agrees with the general solver, and each natural mistake gets its own diagnosis."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from labkit import Driver, Link, Load, Mechanism, Slide, check
from labkit.exercises import find
from labkit.machines.compensator import Compensator, TimedCompensator
from tests.linkage.builders import with_link

MACHINE = TimedCompensator()
FASTER = {"slider_mass": 2.5, "rpm": 750, "warp": 220, "warp_pulse": 150}
LONG_ROD = {"crank": 0.025, "rod": 250, "offset": 0, "rod_density": 0, **FASTER}
DESIGN = {"crank": 0.0249, "rod": 0.155, "offset": 0.015, "stiffness": 22500, "preload": 255}


def exercise(name):
    return find(f"compensator.{name}")


def accepts(name, answer):
    verdict = exercise(name).check(answer)
    assert verdict.passed, verdict.message


def with_force(mechanism, formula):
    return mechanism.replace(loads=[*mechanism.loads, Load("slider", point="B", force=(formula, 0))])


def work(mechanism):
    return 2 * np.pi * mechanism.forces(np.radians(np.arange(0.125, 360, 0.25))).driving_torque.mean()


def at_120(**rod):
    forces = with_link(MACHINE.mechanism, "rod", **{"mass": 1.2, "inertia": 0.0015, "centre": (25, 0)} | rod)
    forces = forces.forces(np.radians(120))
    (r12_x, r12_y), r32_x = forces.pin("A", "rod")[0], forces.pin("B", "rod")[0, 0]
    normal, torque = forces.slide("guide").normal[0], forces.driving_torque[0]
    return {"R32_x": r32_x, "N03": normal, "R12_x": r12_x, "R12_y": r12_y, "T": torque}


def swinging_arm(inertia=0.012, mass=5):
    return Mechanism(
        length_unit="mm",
        frame={"O": (0, 0), "O2": (130, -22)},
        links={
            "crank": Link({"O": (0, 0), "A": (30, 0)}),
            "rod": Link({"A": (0, 0), "B": (130, 0)}),
            "arm": Link({"O2": (0, 0), "B": (100, 0)}, mass=mass, inertia=inertia, centre=(75, 0)),
        },
        driver=Driver("crank", rpm=50 * 30 / np.pi),
        assembly={"B": (102, 74)},
        loads=[Load("arm", point="B", force=(-400, 0))],
    ).forces(np.arctan2(24, -18))


def on_the_arm(forces):
    return {
        "R23": forces.pin("B", "arm")[0],
        "R03": forces.pin("O2", "arm")[0],
        "T": forces.driving_torque[0],
    }


def test_the_vertical_guide():
    upright = MACHINE.mechanism.replace(
        slides={"guide": Slide(link="slider", point="B", through=(20, 0), angle_deg=90)},
        assembly={"B": (20, 100)},
        loads=[],
    ).motion()
    a, rod = upright.point("A"), upright.link("rod")
    found = exercise("vertical_guide").reference(a.position[:, 0], *a.velocity.T, 0.1, 0.02)
    assert np.array(found) == pytest.approx(np.array([rod.angle, rod.omega, upright.slide("guide").velocity]))


def test_a_wrong_angle_is_not_blamed_on_the_derivatives(capsys):
    def answer(x_a, v_ax, v_ay, l2, x_b):
        phi2 = np.arcsin((x_b - x_a) / l2)
        return phi2, v_ax / (l2 * np.sin(phi2)), v_ay + v_ax / np.tan(phi2)

    check("compensator.vertical_guide", answer)
    said = capsys.readouterr().out
    assert "Correct the angle first" in said and "Differentiate" not in said


def test_the_dead_centres():
    solved = replace(MACHINE, offset=0).mechanism.motion([0, np.pi]).slide("guide").acceleration
    assert exercise("dead_centres").reference(0.03, 0.1, 20 * np.pi) == pytest.approx(tuple(solved))


def test_the_reversal():
    def push(rpm):
        return replace(MACHINE, rpm=rpm).mechanism.forces(np.arcsin(10 / 130)).pin("B", "rod")[0, 0]

    accepts("reversal", {"R32_x_slow": push(0), "rpm": brentq(push, 0, 600)})


def test_the_torque_and_its_mistakes():
    assert exercise("torque").model_answer() == pytest.approx(at_120(), rel=5e-4)
    assert exercise("torque").check(at_120(centre=(50, 0))).diagnosis == "centre-in-the-middle"
    assert exercise("torque").check(at_120(inertia=0)).diagnosis == "no-inertia-torque"
    assert exercise("torque").check(at_120(inertia=0.001)).diagnosis == "uniform-bar"
    assert exercise("torque").check(at_120(mass=0.8)).diagnosis == "old-mass"


@pytest.mark.parametrize("rod", [{"centre": (50, 0)}, {"inertia": 0.001}, {"mass": 0.8}], ids=str)
def test_no_part_that_a_wrong_rod_spoils_is_called_right(rod):
    wrong, right = at_120(**rod), at_120()
    unspoilt = [wrong[name] == pytest.approx(right[name]) for name in right]
    assert exercise("torque").check(wrong).score == pytest.approx(np.mean(unspoilt))


def test_the_torque_may_have_three_significant_figures():
    accepts("torque", {"R32_x": -387, "N03": 58.3, "R12_x": 460, "R12_y": -150, "T": -9.71})


def test_the_planted_mistake_is_the_only_one():
    def torque(sign_in_line_3):
        r32_y = -(sign_in_line_3 * 0.028 * 163 + 1.55 - 0.28) / 0.096
        return 0.024 * (-r32_y - 18) + 0.018 * 212

    accepts("mistake", {"T": torque(+1), "line": 3})
    assert exercise("mistake").check({"T": torque(-1), "line": 3}).diagnosis == "copied"
    for line in (1, 2, 4, 5, 6):
        verdict = exercise("mistake").check({"T": torque(+1), "line": line})
        assert verdict.diagnosis == "wrong" and "Write each line again" in verdict.message


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("mistake", {"T": 242.1, "line": 3}, "in watts"),
        ("formula", "-25 - if(rad(270) < phi < rad(330), 90, 0)", "always points the same way"),
        ("formula", "-25*sign(vB)", "The table in the lesson"),
        ("work", {"U_friction": 3.02, "U_pull": -2.804, "P_mean": 2.13}, "Which way does the slider move"),
        ("formula", "if(0 < phi < pi, 25, -25) - if(270° < phi < 330°, 90, 0)", "Because of the offset"),
        ("work", {"U_friction": 3.02, "U_pull": 2.83, "P_mean": 58.4}, "length of the arc"),
        ("work", {"U_friction": 3.02, "U_pull": 2.80, "P_mean": 3490}, "one minute"),
        ("swinging_arm", {"R23": [377.6, 157.3], "R03": [44.9, -234.4], "T": -11.89}, "tangential"),
        ("swinging_arm", {"R23": [475.7, 198.2], "R03": [14.4, -255.5], "T": -14.98}, "inertia about O₂"),
        ("swinging_arm", {"R23": [377.6, 157.3], "R03": [112.5, -214.7], "T": -11.89}, "force acts at S₃"),
        ("swinging_arm", {"R23": [426.6, 177.8], "R03": [18.5, -81.0], "T": -13.44}, "points towards O₂"),
        ("work", {"U_friction": 3.0, "U_pull": 2.804, "P_mean": 58.04}, "twice the crank"),
        ("formula", "-25*sign(v_B)", "named 'v_B'. In a formula, the slider's velocity is B.vx"),
        ("formula", "-25*sign(B.vx)", "If you have left out the extra pull"),
        ("formula", "-25*sign(B.vx) - if(270 < phi < 330, 90, 0)", "phi is in radians"),
        ("bad_timing", {"U": 5, "T_mean": 0.796}, "the work that the warp does"),
        ("tuning", {"stiffness": 18421, "rpm": 530}, "left the warp out"),
        ("swinging_arm", {"R23": [384.8, 160.3], "R03": [105.3, -217.7], "T": -12.12}, "opposite to ε₃"),
    ],
)
def test_a_natural_mistake_is_named(name, answer, words):
    message = exercise(name).check(answer).message
    assert words in message and "Hint" not in message


def test_the_motors_work():
    friction = work(with_force(MACHINE.mechanism, "-25*sign(B.vx)"))
    pull = work(with_force(MACHINE.mechanism, "-if(270° < phi < 330°, 90, 0)"))
    accepts("work", {"U_friction": friction, "U_pull": pull, "P_mean": 10 * (friction + pull)})


def test_the_tuned_spring_and_the_speed_at_which_it_stops_helping():
    def peak(stiffness, rpm):
        return TimedCompensator(**LONG_ROD | {"rpm": rpm}, stiffness=stiffness, preload=295).peak_load

    answer = exercise("tuning").model_answer()
    assert peak(answer["stiffness"], 750) < 0.1
    assert peak(answer["stiffness"], answer["rpm"]) == pytest.approx(peak(0, answer["rpm"]), rel=1e-3)


def test_the_bad_timing():
    done = work(Compensator(**LONG_ROD).mechanism)
    accepts("bad_timing", {"U": done, "T_mean": done / (2 * np.pi)})


def test_the_swinging_arm():
    accepts("swinging_arm", on_the_arm(swinging_arm()))
    assert exercise("swinging_arm").check(on_the_arm(swinging_arm(0))).diagnosis == "no-inertia-torque"
    assert exercise("swinging_arm").check(on_the_arm(swinging_arm(0, 0))).diagnosis == "no-inertia"


def test_the_heavy_crank():
    forces = with_link(MACHINE.mechanism, "crank", mass=3, centre=(12, 0)).replace(gravity=9.81).forces()
    given = forces.motion.crank_angle, 20 * np.pi, 0.03, *forces.pin("A", "rod").T, 3, 0.012
    solved = np.array([*forces.pin("O", "crank").T, forces.driving_torque])
    assert np.array(exercise("heavy_crank").reference(*given)) == pytest.approx(solved)


@pytest.mark.parametrize(
    ("in_forces", "in_moments", "diagnosis"),
    [
        (-1, -1, "weight-upwards"),
        (-1, 1, "weight-upwards-in-forces"),
        (1, -1, "moment-of-weight-sign"),
        (1, 0, "no-moment-of-weight"),
        (0, 0, "no-weight"),
    ],
)
def test_a_mistake_with_the_cranks_weight_is_named(in_forces, in_moments, diagnosis):
    def answer(phi, omega, l1, r12_x, r12_y, m1, radius):
        x, y, weight = np.cos(phi), np.sin(phi), m1 * 9.81
        return (
            r12_x - m1 * omega**2 * radius * x,
            r12_y - m1 * omega**2 * radius * y + in_forces * weight,
            l1 * (x * r12_y - y * r12_x) + in_moments * weight * radius * x,
        )

    assert exercise("heavy_crank").check(answer).diagnosis == diagnosis


def test_the_range_of_speeds():
    stiffness, rpm = np.meshgrid(np.arange(12_000, 15_000, 20), [450, 600, 750])
    family = TimedCompensator(**LONG_ROD, preload=295).mechanism.with_parameters(stiffness=stiffness, rpm=rpm)
    worst = np.abs(family.forces([0, 1, np.pi]).pin("B", "rod")[..., 0]).max(axis=(0, 2))
    accepts("speed_range", {"stiffness": stiffness[0, worst.argmin()], "force": worst.min()})


@pytest.mark.parametrize(
    ("changes", "diagnosis"),
    [
        ({}, ""),
        ({"stiffness": 18421, "preload": 295}, "limit:peak bearing load"),  # equation (22) is not enough
        ({"offset": 0.01}, "limit:offset"),
        ({"rod": 0.14}, "limit:greatest pressure angle"),
        ({"rod": 0.17}, "limit:rod's length"),
        ({"crank": 0.025}, ""),
        ({"crank": 0.024}, "limit:stroke"),
        ({"crank": 24.9, "rod": 155, "offset": 15}, "mm-for-m"),
        ({"crank": 25, "rod": 160, "offset": 15, "stiffness": 18421, "preload": 295}, "mm-for-m"),
        ({"rod": 0.03}, "unworkable"),
    ],
    ids=str,
)
def test_the_designs_limits_bind(changes, diagnosis):
    verdict = exercise("timed_design").check(DESIGN | changes)
    assert (verdict.passed, verdict.diagnosis) == (not diagnosis, diagnosis)
