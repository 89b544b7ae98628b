"""Lesson 02: the diagnoses, the briefs, and the answers found another way."""

import itertools
import re

import numpy as np
import pytest

from labkit.exercises import find
from labkit.lessons.press import figures
from labkit.machines import press

ALPHA = np.radians(55)
DWELL = 0.0676**2 / (4 * 0.168) * (1 - 0.0676 / 0.2083) ** 2  # the factor of the fourth power


def lengths(H, K, alpha, halve=2, chord=lambda l3, alpha: 2 * l3 * np.sin(alpha / 2)):
    l3, theta = H / (2 - 2 * np.cos(alpha)), np.pi * (K - 1) / (K + 1)
    folded, stretched = chord(l3, alpha) * np.sin([alpha / 2 - theta, alpha / 2]) / np.sin(theta)
    return (stretched - folded) / halve, (stretched + folded) / halve, l3


def angles(l0, l1, l2, l3):
    d = l0 + np.array([-l1, l1])
    return np.arccos((l2**2 + l3**2 - d**2) / (2 * l2 * l3))


def design(H, K, degrees):
    return dict(zip(("crank", "coupler", "rocker"), lengths(H, K, np.radians(degrees)), strict=True))


def force(degrees, omega=1):
    ram = press.build(**design(0.12, 1.15, 50)).motion(np.radians(degrees) + np.array([-1e-4, 1e-4]))
    return 100 / abs(omega * np.diff(ram.point("C").position[:, 0])[0] / 2e-4)


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("rocker", 187.6, "mm-for-m"),
        ("rocker", 0.16 / (1 - np.cos(ALPHA)), "one-link"),
        ("rocker", 0.08 / (1 - np.cos(55)), "cosine-of-degrees"),
        ("overlap", 180 * 0.2 / 2.2, "degrees-for-radians"),
        ("overlap", np.pi * (1 / 1.2 - 1) / (1 / 1.2 + 1), "inverse-k"),
        ("overlap", 2 * np.pi * 0.2 / 2.2, "whole-turn"),
        ("lengths", lambda H, K, a: lengths(H, K, a, halve=1), "not-halved"),
        ("lengths", lambda H, K, a: lengths(H, K, a, chord=lambda l3, a: l3 * a), "arc-for-chord"),
        ("lengths", lambda *brief: tuple(lengths(*brief)[i] for i in (1, 0, 2)), "coupler-first"),
        ("limit", 235 / 125, "whole-swing"),
        ("limit", 152.5 / 207.5, "inverse-k"),
        ("transmission", lambda *links: angles(*links).min(), "obtuse"),
        ("transmission", lambda *links: angles(*links).max(), "greatest"),
        ("transmission", lambda *links: np.pi - angles(*links)[1], "long-diagonal-only"),
        ("force", lambda: force(240, omega=2 * np.pi), "running-speed"),
        ("force", lambda: 100 / (DWELL * np.radians(30) ** 4), "not-differentiated"),
        ("force", lambda: 100 / (DWELL * np.radians(30) ** 3), "power-rule"),
        ("force", lambda: 100 / (4 * DWELL * 30**3), "delta-in-degrees"),
        ("force", lambda: force(300), "after-closing"),
        ("design", design(0.12, 1.21, 56), "limit:stroke"),
        ("design", design(0.15, 1.15, 56), "limit:time ratio"),
        ("design", design(0.15, 1.25, 56), "limit:least transmission angle"),
        ("design", design(0.15, 1.2, 50), "limit:rocker"),
        ("design", {"crank": 0.18, "coupler": 0.076, "rocker": 0.17}, "unworkable"),
    ],
)
def test_diagnoses(name, answer, diagnosis):
    verdict = find(f"press.{name}").check(answer() if name == "force" else answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)


def test_answers_worked_another_way_pass():
    assert find("press.lengths").check(lengths).passed
    assert find("press.force").check(force(240)).passed
    l1, l2, l3 = lengths(0.12, 1.15, np.radians(50))
    assert find("press.force").check(100 * l3 / (l1 * (1 - l1 / l2)) ** 2 / np.radians(30) ** 3).passed
    assert find("press.transmission").check(lambda *links: np.arcsin(np.sin(angles(*links)).min())).passed
    for brief in ((0.15, 1.2, 55), (0.1495, 1.2, 59), (0.15, 1.22, 55)):
        assert find("press.design").check(design(*brief)).passed


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("any_rod", lambda l3, l4, a: (l3 + l4) * (1 - np.cos(a)), "same-angle"),
        ("timing", {"time_ratio": 0.8067 / 0.5267, "overlap": 0.6597}, "difference-twice"),
        ("timing", {"time_ratio": 1.235, "overlap": 2 * np.pi * 0.14 * 45 / 60}, "difference-of-arcs"),
        ("timing", {"time_ratio": 1.235, "overlap": 18.9}, "degrees-for-radians"),
        ("timing", {"time_ratio": 0.445 / 0.305, "overlap": 0.5864}, "turns-per-second"),
        ("timing", {"time_ratio": 0.81, "overlap": 0.3299}, "inverse-k-only"),
        ("offset_slider", {"crank": 0.1675, "rod": 0.349}, "distances"),
        ("clutch", {"s": 0.1119, "phi": 1.674}, "near-opening"),
        ("clutch", {"s": 0.02226, "phi": 1.686}, "angle-left"),
        ("mistake", {"line": 5, "crank": 0.0826, "coupler": 0.2014}, "lean-blamed"),
        ("mistake", {"line": 4, "crank": 0.0442, "coupler": 0.2398}, "both-halved"),
        ("old_frame", {"crank": 0.09705, "coupler": 0.1871, "time_ratio": 1.392}, "whole-stroke"),
        ("timing", {"time_ratio": 1.21, "overlap": 0.2985}, "return-half-turn"),
        ("mistake", {"line": 4, "crank": 0.08458, "coupler": 0.2974}, "from-pivot"),
        ("old_frame", {"crank": 0.1669, "coupler": 0.1735, "time_ratio": 1.193}, "crank-not-halved"),
        ("old_frame", {"crank": 0.1669, "coupler": 0.3469, "time_ratio": 1.193}, "not-halved"),
        ("old_frame", {"crank": 0.08347, "coupler": 0.1735, "time_ratio": 0.8385}, "inverse-k"),
        ("offset_slider", {"crank": 0.1815, "rod": 0.2583}, "crank-not-halved"),
        ("brief", design(0.1, 1.12, 43), "limit:time of the return stroke"),
        ("brief", design(0.1, 1.13, 41), "limit:rocker"),
        ("brief", {"crank": 66, "coupler": 197, "rocker": 186}, "mm-for-m"),
        ("offset_slider", {"crank": 0.1, "rod": 0.2583}, "half-stroke"),
        ("cylinder", {"F5": 2000 / np.tan(np.radians(25)), "N05": 2000}, "equal-links"),
        ("offset_slider", {"crank": 0.2583, "rod": 0.09076}, "exchanged"),
        ("cylinder", {"F5": 4732, "N05": 2207}, "equation-24"),
        ("overhead", {"crank": 0.06103, "coupler": 0.337, "gamma_min": 0.8686}, "folded-frame"),
        ("cylinder", {"F5": 6363, "N05": 1076}, "rod-force"),
        ("overhead", {"crank": 0.06103, "coupler": 0.337, "gamma_min": np.radians(27.44)}, "open-position"),
        ("short_coupler", {"angle_between": 0.296, "moves_back": 2.38e-5}, "one-side"),
    ],
)
def test_diagnoses_of_the_later_exercises(name, answer, diagnosis):
    verdict = find(f"press.{name}").check(answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)


def test_a_negative_size_is_not_blamed_on_a_positive_direction():
    for name, answer in (("force", -55700), ("cylinder", {"F5": 6272, "N05": -1076})):
        assert "asks for a positive value" in find(f"press.{name}").check(answer).message


def test_a_frame_from_the_right_angled_triangle_is_pointed_to_the_cosine_rule():
    answer = {"ground": 0.1862, "crank": 0.0564, "coupler": 0.1195, "rocker": 0.1752}
    assert "equation (20)" in find("press.quick").check(answer).message


@pytest.mark.parametrize(("ratio", "swing"), [(1.15, 50), (1.2, 55), (1.2, 57), (1.13, 50), (1.15, 43)])
def test_the_brief_is_not_met_by_values_that_the_lesson_has_used(ratio, swing):
    assert find("press.brief").check(design(0.1, ratio, swing)).diagnosis == "limit:least transmission angle"


def shown(widget, **values):
    """The lengths, in metres, and the least transmission angle, as the widget's note prints them."""
    for name, value in values.items():
        widget.controls[name].value = value
    *lengths, least = map(float, re.findall(r"\d+\.\d", widget.scene.note))
    return [length / 1000 for length in lengths], least


def test_the_widgets_rounded_lengths_pass_whenever_they_meet_the_brief():
    widget, met = figures.explorer(), 0
    for ratio, swing in itertools.product((1.13, 1.14), range(41, 47)):
        lengths, least = shown(widget, stroke=100, time_ratio=ratio, swing=swing)
        meets = least >= 49 and lengths[-1] <= 0.2
        assert find("press.brief").check(lengths).passed == meets, (ratio, swing)
        met += meets
    widget = figures.pivot_explorer()
    for swing, psi in itertools.product(range(42, 47), range(62, 70)):
        lengths, least = shown(widget, stroke=90, time_ratio=1.4, swing=swing, psi_closed=psi)
        if least >= 35:
            met += 1
            assert find("press.quick").check(lengths).passed, (swing, psi)
    assert met >= 25


def test_no_perpendicular_coupler_solves_the_quick_return_problem():
    survey = press.transmission_map(np.linspace(1.39, 1.66, 28))
    assert np.degrees(survey.least_angle.max()) < 30


def test_the_answers_for_other_layouts_agree_with_the_general_solver():
    def answer(name):
        return find(f"press.{name}").model_answer()

    turn = np.linspace(0, 2 * np.pi, 7200, endpoint=False)
    example = press.build(**design(0.12, 1.15, 50))

    def altered(pivot, lengths):
        return example.replace(
            frame={"O1": pivot, "O2": (0, 0)}, parameters={**example.parameters, **lengths}
        ).motion(turn)

    found = answer("overhead")
    above = altered(("-l3", "l1 + l2"), {"l1": 1000 * found["crank"], "l2": 1000 * found["coupler"]})
    ram = above.point("C")
    assert np.ptp(ram.position[:, 0]) == pytest.approx(0.12, rel=1e-4)
    assert np.mean(ram.velocity[:, 0] > 0) == pytest.approx(1.15 / 2.15, abs=5e-4)  # it must turn clockwise
    assert above.transmission_angle("B").min() == pytest.approx(found["gamma_min"], abs=1e-4)

    found = answer("short_coupler")
    short = altered(("-l3", "l1 - l2 - 2"), {"l2": example.parameters["l2"] - 2})
    below = short.point("B").position[:, 1] < 0
    assert 2 * np.pi * below.mean() == pytest.approx(found["angle_between"], abs=2e-3)
    assert np.ptp(short.point("C").position[below, 0]) == pytest.approx(found["moves_back"], rel=1e-2)

    crank, rod = answer("offset_slider").values()
    x = crank * np.cos(turn) + np.sqrt(rod**2 - (0.1 - crank * np.sin(turn)) ** 2)
    assert np.ptp(x) == pytest.approx(0.2, rel=1e-5)
    assert np.mean(np.diff(x) < 0) == pytest.approx(1.25 / 2.25, abs=5e-4)
