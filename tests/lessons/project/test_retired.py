"""Lesson 07: the exercises that older copies set still give their diagnoses."""

from dataclasses import replace

import numpy as np
import pytest

import labkit
from labkit import Mechanism
from labkit.exercises import find
from tests.lessons.project.machines import edited

PRESS = labkit.example("press")


def on_crank(**job):
    return PRESS.with_parameters(**job).forces(PRESS.cycle(3600)).pin("A", on="crank")


def running(phi, moment):
    return np.cumsum(moment) * phi[1]


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("power", 1050, "work-for-power"),
        ("power", 47250, "per-minute"),
        ("power", 900, "no-ramp"),
        ("bearing", np.hypot(*on_crank().T).max(), "first-job"),
        ("bearing", abs(on_crank(force=80e3, depth=15)).max(), "one-component"),
        ("inertia", lambda m, v, i, w, omega: m @ v**2 / omega**2, "no-rotation"),
        ("inertia", lambda m, v, i, w, omega: (m @ v**2 + i @ w**2) / omega**2 / 2, "half"),
        ("swing", lambda phi, moment: np.ptp(running(phi, moment)), "no-motor"),
        ("swing", lambda phi, moment: running(phi, moment.mean() - moment).max(), "top-only"),
        ("bearing", np.hypot(*on_crank(force=80e3, depth=0.015).T).max(), "depth-in-metres"),
        ("swing", lambda phi, moment: np.ptp(np.cumsum(moment.mean() - moment)), "no-step"),
        ("swing", lambda phi, moment: np.ptp(running(phi, moment.mean() + moment)), "wrong-sign"),
        ("saw", edited("saw", "C.vx < 0, 1500", "C.vx > 0, -1500"), "limit:work on the slow stroke"),
        ("saw", edited("saw", "1500", "-1500"), "limit:work in a cycle"),
        ("saw", labkit.example("shaper"), "unworkable"),
        ("steady", edited("steady", "inertia = 42", "inertia = 90"), "limit:fluctuation"),
        ("steady", find("project.saw").model_answer(), "unworkable"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_usual_mistake_gets_its_diagnosis(name, answer, diagnosis):
    verdict = find(f"project.{name}").check(answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)


@pytest.mark.parametrize("fluctuation", [0.035, 0.04])
def test_a_flywheel_sized_for_the_very_limit_passes(fluctuation):
    saw = Mechanism.from_toml(find("project.saw").model_answer())
    added = saw.dynamics().flywheel(fluctuation).inertia
    crank = replace(saw.links["crank"], inertia=saw.inertia("crank") + added)
    assert find("project.steady").check(saw.replace(links={**saw.links, "crank": crank})).passed


@pytest.mark.parametrize(
    ("name", "answer", "advice"),
    [
        ("saw", labkit.example("shaper"), "[slides.output]"),
        ("steady", edited("steady", "inertia = 42", "inertia = 90"), "less raises it"),
        ("steady", find("project.saw").model_answer(), "work: the machine stalls"),
    ],
    ids=["slide", "oversized", "stalls"],
)
def test_the_message_leads_to_the_fix(name, answer, advice):
    assert advice in find(f"project.{name}").check(answer).message


def test_a_saw_with_a_point_mass_still_passes_but_is_warned():
    verdict = find("project.saw").check(edited("saw", "inertia = 0.037", ""))
    assert verdict.passed and "Warning: links.lever turns and has a mass, but no inertia" in verdict.message
