"""The answers of lesson 13 do balance their machines, and the limits of its designs bind."""

import numpy as np
import pytest

from labkit import balancing
from labkit.exercises._registry import known_exercises
from labkit.grading import load_assignment
from labkit.lessons.balancing._marking import cylinder


def passes(name, answer):
    return known_exercises("balancing")[f"balancing.{name}"].check(answer).passed


def extra_mass_in_degrees(v0, phase0, v1, phase1, m_trial, phi_trial):
    before, after, trial = [v0, v1, m_trial] * np.exp(1j * np.radians([phase0, phase1, phi_trial]))
    extra = -after * trial / (after - before)
    return abs(extra), np.angle(extra)


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("clips", {"blade_2": 0.004, "blade_3": 0.004}, "half of the mass"),
        (
            "overhung",
            {"m_left": 0.06403, "phi_left": -2.4669, "m_right": 0.0348, "phi_right": 2.8501},
            "result of line 2",
        ),
        ("trial_left_on", extra_mass_in_degrees, "used them as degrees"),
        ("five", {"first": 525.6, "second": 22.72}, "every arm as positive"),
    ],
)
def test_a_natural_mistake_is_named(name, answer, words):
    result = known_exercises("balancing")[f"balancing.{name}"].check(answer)
    assert not result.passed
    assert words in result.message


def test_the_pumps_counterweights_are_the_general_methods():
    pump = balancing.add_mass(cylinder(0.05, 0.2, 1.5, 0.06, 1.2, 300), "crank", 2, (0.01, 0))
    crank, rod = balancing.design(pump, radius={"crank": 0.075, "rod": 0.08}).counterweights
    assert passes("pump", {"on_rod": rod.mass, "on_crank": crank.mass})


def test_the_bent_coupler_is_the_methods_pages():
    masses = {"m_cw1": 0.034928 / 0.04, "m_cw3": 0.081584 / 0.06}
    assert passes("four_bar", masses | {"phi1": np.radians(166.76), "phi3": np.radians(-168.69)})


def test_the_narrow_twins_counterweight_is_the_best():
    twin = balancing.Engine(
        mass=0.45, crank=0.05, rod=0.2, omega=4000 * np.pi / 30, throws=[0, 0], axes=np.radians([30, -30])
    )
    phi, masses = np.radians(np.arange(360)), np.arange(0.5, 1.5, 0.001)
    turning = (0.7 * 0.05 - masses[:, None] * 0.06) * twin.omega**2 * np.exp(1j * phi)
    left = abs(twin.force(phi, 1) @ [1, 1j] + turning).max(axis=1)
    assert passes("narrow_twin", {"mass": masses[left.argmin()], "force": left.min()})


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("fast_loom", {"on_crank": 1.46, "on_rod": 0}),
        ("fast_loom", {"on_crank": 6.36, "on_rod": 6.8}),
        ("fast_loom", {"on_crank": -1, "on_rod": 2.6}),
        ("balance_shaft", {"on_crank": 0.3617, "on_shaft": 0.252}),
        ("balance_shaft", {"on_crank": 0.3617, "on_shaft": 0.341}),
    ],
)
def test_the_obvious_designs_miss_a_limit(name, answer):
    assert not passes(name, answer)


@pytest.mark.parametrize("student", [f"s{n:03}" for n in range(8)])
def test_the_homeworks_design_can_be_met_and_needs_its_shaft(student):
    variant = load_assignment("balancing").variant("2026-autumn", student)
    design = variant.solve()["redesign"]
    assert variant.judge("redesign", design).passed
    on_crank_alone = {"on_crank": design["on_crank"] + design["on_shaft"] / 2, "on_shaft": 0}
    assert not variant.judge("redesign", on_crank_alone).passed


def test_variants_never_change():
    assignment = load_assignment("balancing")
    given = assignment.variant("2026-autumn", "s001").given
    pinned = [1880, 103, 75, 5390, 169, 399, 6.0, 237, 6.6, 313, 14.0, 105, 0.62]
    pinned += [87, 33, 0.3, 28.0, 95, 0.66, 32, 0.45, 2060, 539, 263, 193]
    assert [getattr(given, name) for name in assignment.givens] == pinned
