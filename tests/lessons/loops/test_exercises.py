"""Lesson 01: the answers and the diagnoses, against working that is independent of the checks."""

import numpy as np
import pytest

from labkit import example
from labkit.exercises import find
from labkit.lessons.loops._exercises.solver import four_bar


def position(phi1, l0, l1, l2, l3, sign=-1, direction=np.arctan2):
    x, y = l1 * np.cos(phi1) - l0, l1 * np.sin(phi1)
    d = np.hypot(x, y)
    return direction(y, x) + sign * np.arccos((d**2 + l3**2 - l2**2) / (2 * d * l3))


def omega2(omega1, phi1, phi2, phi3, l1, l2, l3):
    return omega1 * l1 * np.sin(phi1 - phi3) / (l2 * np.sin(phi3 - phi2))


def omega3(omega1, phi1, phi2, phi3, l1, l2, l3):
    return omega1 * l1 * np.sin(phi1 - phi2) / (l3 * np.sin(phi3 - phi2))


def epsilon3(coupler_term, rocker_term):
    def answer(w1, w2, w3, phi1, phi2, phi3, l1, l2, l3):
        known = l1 * w1**2 * np.cos(phi1 - phi2) + coupler_term * l2 * w2**2
        return (known - rocker_term * l3 * w3**2 * np.cos(phi3 - phi2)) / (l3 * np.sin(phi3 - phi2))

    return answer


def wiper(crank, coupler, rocker):
    return {"crank": crank / 1000, "coupler": coupler / 1000, "rocker": rocker / 1000}


def centred(rocker, swing=90):
    half = np.radians(swing / 2)
    return wiper(rocker * np.sin(half), np.sqrt(120**2 - (rocker * np.cos(half)) ** 2), rocker)


def geneva(share=2):
    """The wheel's angle and the pin's distance by finite differences. `share` is the Coriolis term's 2."""
    dt = 1e-4
    arm = 0.05 * np.exp(1j * (np.radians(-20) + 2 * np.pi * dt * np.array([-1, 0, 1]))) - 0.0707
    s, angle = np.abs(arm), np.angle(arm)
    s_dot, omega = (s[2] - s[0]) / (2 * dt), (angle[2] - angle[0]) / (2 * dt)
    epsilon = np.diff(angle, 2)[0] / dt**2 + (2 - share) * s_dot * omega / s[1]
    return {"s_dot": s_dot, "omega3": omega, "coriolis": 2 * s_dot * omega, "epsilon3": epsilon}


def tipper(s, s_dot, l0, l1, sliding=1, turning=1):
    phi = np.arccos((l0**2 + l1**2 - s**2) / (2 * l0 * l1))
    omega = s * s_dot / (l0 * l1 * np.sin(phi))
    return phi, omega, (sliding * s_dot**2 / (l0 * l1) - turning * np.cos(phi) * omega**2) / np.sin(phi)


def long_crank(epsilon1):
    """The rocker's motion by finite differences, with the crank's angular acceleration `epsilon1`."""
    dt = 1e-4
    time = dt * np.array([-1, 0, 1])
    steady, braked = (
        np.unwrap(position(np.pi + 1.5 * np.pi * time + rate * time**2 / 2, 0.12, 0.058, 0.11, 0.07))
        for rate in (0, epsilon1)
    )
    omega = (steady[2] - steady[0]) / (2 * dt)
    first, second = np.diff([steady, braked], 2)[:, 0] / dt**2
    return {"omega2": omega, "omega3": omega, "epsilon3": first, "epsilon3_braking": second}


def valve_gear(n, p, p_h, passive):
    return {"n": n, "p": p, "p_h": p_h, "W": 3 * n - 2 * p - p_h, "drivers": 3 * n - 2 * p - p_h - passive}


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("valve_gear", valve_gear(4, 5, 1, passive=0), "contact-as-lower-pair"),
        ("valve_gear", valve_gear(4, 4, 1, passive=1), "contact-missed"),
        ("valve_gear", valve_gear(3, 3, 2, passive=0), "roller-missed"),
        ("valve_gear", valve_gear(4, 4, 2, passive=0), "passive-freedom"),
        ("valve_gear", valve_gear(4, 4, 2, passive=1) | {"W": 1}, "passive-subtracted"),
        ("coupler_range", {"shortest": 0.025, "longest": 0.235}, "one-position"),
        ("coupler_range", {"shortest": 0.065, "longest": 0.325}, "other-position"),
        ("coupler_range", {"shortest": 65, "longest": 235}, "mm-for-m"),
        ("wide_wiper", centred(80, swing=60), "limit:swing"),
        ("wide_wiper", centred(70), "limit:least transmission angle"),
        ("wide_wiper", centred(60), "limit:greatest force in the coupler"),
        ("wide_wiper", {"crank": 46.0, "coupler": 110.9, "rocker": 65.0}, "mm-for-m"),
        ("velocity_polygon", {"omega2": -1.3, "omega3": -1.7}, "coupler-sense"),
        ("velocity_polygon", {"omega2": 1.3, "omega3": 1.7}, "rocker-sense"),
        ("velocity_polygon", {"omega2": 0.141, "omega3": -0.116}, "speed-for-omega"),
        ("instant_centre", {"x": 0.2203, "y": 0.3816, "omega2": -3.565, "v_B": -1.36}, "distance-from-pivot"),
        ("instant_centre", {"x": 0.2203, "y": 0.3816, "omega2": 4.02, "v_B": 1.535}, "sign"),
        ("polygon_mistake", {"step": 2, "epsilon3": -9.3}, "not-redrawn"),
        ("geneva", {"s_dot": 0.260, "omega3": 6.04, "coriolis": 3.14, "epsilon3": -51.5}, "slot-reversed"),
        ("geneva", geneva(share=0), "no-coriolis"),
        ("geneva", geneva(share=-2), "coriolis-sign"),
        ("geneva", geneva(share=1) | {"coriolis": geneva()["coriolis"] / 2}, "half-coriolis"),
        ("locomotive", {"n": 7, "p": 10, "redundant": 0, "W_three_rods": 3}, "shared-pin"),
        ("locomotive", {"n": 7, "p": 11, "redundant": 1, "W_three_rods": 1}, "size-of-mobility"),
        ("locomotive", {"n": 6, "p": 9, "redundant": 1, "W_three_rods": 1}, "piston-missed"),
        ("polygon_mistake", {"step": 2, "epsilon3": 9.3}, "wrong"),
        ("polygon_mistake", {"step": 2, "epsilon3": 0.91}, "acceleration-for-epsilon"),
        ("long_crank", long_crank(0), "brake-ignored"),
        ("long_crank", long_crank(30), "brake-sign"),
        ("press_speed", {"omega3": 2.47, "v_C": -0.414, "force": 7590}, "speed-of-b"),
        ("press_speed", {"omega3": 2.47, "v_C": -0.467, "force": 7400}, "force-on-crank-pin"),
        ("press_speed", {"omega3": 2.47, "v_C": -0.234, "force": 13400}, "rod-not-turning"),
        ("tipper", lambda *given: tipper(*given, sliding=0), "s-constant"),
        ("tipper", lambda *given: tipper(*given, turning=0), "sine-constant"),
        ("mobility", {"n": 5, "p": 6, "W": 3}, "pair-missed"),
        ("mobility", {"n": 6, "p": 7, "W": 4}, "frame-counted"),
        ("mobility", {"n": 4, "p": 5, "W": 2}, "slider-missed"),
        ("groups", ["RRP", "RRR"], "order"),
        ("groups", ["rrr", "rpr"], "inner-slide"),
        ("position", lambda *given: position(*given, direction=lambda y, x: np.arctan2(x, y)), "x-before-y"),
        (
            "velocity",
            lambda w, a, b, c, l1, l2, l3: w * l1 * np.sin(a - c) / l2 * np.sin(c - b),
            "no-brackets",
        ),
        ("plan", -0.116 / 70, "rocker-in-mm"),
        ("coriolis", -4.8, "coriolis-only"),
        ("grashof", 70, "mm-for-m"),
        ("grashof", 0.11, "folded-only"),
        ("position", lambda *given: position(*given, sign=1), "other-assembly"),
        ("position", lambda *given: position(*given, direction=lambda y, x: np.arctan(y / x)), "arctan"),
        ("position", lambda *given: np.degrees(position(*given)), "degrees-for-radians"),
        ("velocity", omega3, "rocker-omega"),
        ("velocity", lambda *given: -omega2(*given), "sign"),
        ("plan", 1.65, "sense"),
        ("plan", -0.116, "speed-for-omega"),
        ("plan", 0.116, "speed-for-omega"),
        ("acceleration", epsilon3(0, 0), "no-centripetal"),
        ("acceleration", epsilon3(0, 1), "no-coupler-term"),
        ("acceleration", epsilon3(1, -1), "rocker-term-sign"),
        ("coriolis", 1.25, "no-coriolis"),
        ("coriolis", 1.25 - 2.4, "half-coriolis"),
        ("coriolis", 1.25 + 4.8, "sliding-sign"),
        ("design", wiper(40, 110, 70), "limit:sweep"),
        ("design", wiper(48, 109, 68), "limit:least transmission angle"),
        ("design", wiper(20, 118, 28), "limit:crank"),
        ("design", wiper(65, 110, 70), "unworkable"),
        ("design", {"crank": 35, "coupler": 115, "rocker": 50}, "mm-for-m"),
    ],
)
def test_diagnoses(name, answer, diagnosis):
    verdict = find(f"loops.{name}").check(answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)


def test_a_student_who_subtracts_the_passive_freedom_is_not_told_to_subtract_it():
    assert "passive" not in find("loops.valve_gear").check(valve_gear(4, 4, 1, passive=1)).message


def test_the_lessons_equations_agree_with_the_solver():
    for name, answer in (("position", position), ("velocity", omega2), ("acceleration", epsilon3(1, 1))):
        assert find(f"loops.{name}").check(answer).passed
    assert find("loops.design").check(wiper(37, 114, 52)).passed


def test_the_braked_crank_agrees_with_finite_differences():
    assert find("loops.long_crank").check(long_crank(-30)).passed


def test_the_counts_and_groups_are_those_of_the_drawn_press():
    structure = example("press").structure
    assert find("loops.groups").check([group.kind for group in structure.groups]).passed
    counts = {"n": structure.moving_links, "p": structure.pairs, "W": structure.mobility}
    assert find("loops.mobility").check(counts).passed


@pytest.mark.parametrize(("others", "longest"), [((0.12, 0.11, 0.07), 0.060), ((0.15, 0.09, 0.13), 0.070)])
def test_the_longest_cranks(others, longest):
    ground, coupler, rocker = others
    turns = [four_bar(ground, longest + more, coupler, rocker, 1.0).reach.full_turn for more in (-1e-4, 1e-4)]
    assert turns == [True, False]


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("groups", ["RRR", "PRR"]),
        ("geneva", geneva()),
        ("tipper", tipper),
        ("wide_wiper", centred(64.2)),
        ("wide_wiper", wiper(46.2, 110.8, 65.3)),
        ("wide_wiper", wiper(46, 111, 65)),
    ],
)
def test_other_right_answers_pass(name, answer):
    verdict = find(f"loops.{name}").check(answer)
    assert verdict.passed, verdict.message


def test_the_crank_turns_only_with_a_coupler_in_the_range():
    limits = find("loops.coupler_range").model_answer()
    couplers = [limit + more for limit in limits.values() for more in (-1e-4, 1e-4)]
    turns = [four_bar(0.15, 0.045, coupler, 0.13, 1.5).reach.full_turn for coupler in couplers]
    assert turns == [False, True, True, False]
