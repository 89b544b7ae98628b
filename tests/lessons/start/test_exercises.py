import numpy as np
import pytest

from labkit import example
from labkit.exercises import find


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("stroke", 100, "mm-for-m"),
        ("stroke", -0.1, "sign"),
        ("stroke", "0.1", "malformed"),
        ("stroke", 0.05, "crank-only"),
        ("stroke", 0.25, "reach"),
        ("stroke", 0.15, "nearest"),
        ("stroke", 50, "crank-in-mm"),
        ("stroke", 0.2, "there-and-back"),
        ("longer_rod", "shorter", "near-end"),
        ("offset_stroke", 0.237, "far-end"),
        ("offset_stroke", 0.127, "near-end"),
        ("middle", 0.125, "cosine"),
        ("middle", 1.696, "cosine-sign"),
        ("middle", 90, "quarter-turn-in-degrees"),
        ("delivery", 0.424, "litres"),
        ("delivery", 424_000, "mm-for-m"),
        ("delivery", 2.83e-4, "per-turn"),
        ("delivery", 1.414e-3, "earlier-speed"),
        ("delivery", 4.66e-4, "offset-stroke"),
        ("longer_rod", "longer", "reach"),
        ("longer_rod", "becomes longer", "reach"),
        ("longer_rod", "stay the same", ""),
        (
            "position",
            lambda phi, r, rod: r * np.cos(phi) + np.sqrt(rod**2 - r * np.sin(phi) ** 2),
            "no-brackets",
        ),
        ("position", lambda phi, r, rod: r * np.cos(phi) + rod**2 - (r * np.sin(phi)) ** 2, "no-root"),
        ("position", lambda phi, r, rod: np.sqrt(rod**2 - (r * np.sin(phi)) ** 2), "only-DB"),
        ("position", lambda phi, r, rod: r * np.cos(phi) + rod, "level-rod"),
        (
            "position",
            lambda phi, r, rod: r * np.cos(phi) - np.sqrt(rod**2 - (r * np.sin(phi)) ** 2),
            "other-assembly",
        ),
        (
            "position",
            lambda phi, r, rod: r * np.cos(phi) + np.sqrt(rod**2 + (r * np.sin(phi)) ** 2),
            "rod-not-hypotenuse",
        ),
        (
            "position",
            lambda phi, r, rod: 0.05 * np.cos(phi) + np.sqrt(0.2**2 - (0.05 * np.sin(phi)) ** 2),
            "fixed-lengths",
        ),
        (
            "position",
            lambda phi, r, rod: abs(r * np.cos(phi)) + np.sqrt(rod**2 - (r * np.sin(phi)) ** 2),
            "unsigned-OD",
        ),
        (
            "position",
            lambda phi, r, rod: r * np.sin(phi) + np.sqrt(rod**2 - (r * np.cos(phi)) ** 2),
            "sine-for-cosine",
        ),
        ("position", lambda phi, r, rod: rod ^ 2, "error"),
        ("pump", {"crank": 0.12, "rod": 0.2}, "limit:stroke"),
        ("pump", {"crank": 0.06, "rod": 0.231}, "limit:greatest pressure angle"),
        ("pump", {"crank": 0.06, "rod": 0.261}, "limit:greatest distance OB"),
        ("pump", {"crank": 60, "rod": 245}, "mm-for-m"),
        ("pump", {"crank": 0.06, "rod": 0.05}, "unworkable"),
        ("pump", {"crank": 0.06, "rod": 0.232}, ""),
        ("pump", {"crank": 0.06, "rod": 0.26}, ""),
    ],
)
def test_diagnosis(name, answer, diagnosis):
    assert find(f"start.{name}").check(answer).diagnosis == diagnosis


def test_answers_agree_with_the_solver():
    machine = example("slider_crank").with_parameters(offset=0)
    assert find("start.stroke").check(machine.stroke("guide").length).passed
    assert machine.with_parameters(l=300).stroke("guide").length == pytest.approx(0.1)
    phi = np.linspace(0, 6, 7)
    expected = find("start.position").reference(phi, 0.05, 0.2)
    assert machine.motion(phi).point("B").position[:, 0] == pytest.approx(expected)
    middle = machine.motion(find("start.middle").model_answer()).point("B").position[0, 0]
    assert middle == pytest.approx((0.25 + 0.15) / 2)
    assert find("start.offset_stroke").check(machine.with_parameters(offset=80).stroke("guide").length).passed
    forwards = machine.motion(omega=3 * np.pi).slide("guide").velocity.clip(min=0)
    assert find("start.delivery").check(np.pi * 0.03**2 * forwards.mean()).passed
