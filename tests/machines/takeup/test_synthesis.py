from pathlib import Path

import numpy as np
import pytest

from labkit.errors import DesignError
from labkit.machines import takeup

LEVER = takeup.example()
MODEL = takeup.stitch_feed(LEVER)
TABLE = takeup.read_feed(Path(__file__).parents[3] / "course" / "mechanisms" / "takeup_feed.csv")
FINE = np.linspace(0, 2 * np.pi, 36001)


def least_slack(lever, required):
    return (lever.released(lever.crank_angle(FINE)) - required(FINE)).min()


@pytest.mark.parametrize(
    ("lever", "required"),
    [(LEVER, MODEL), (LEVER, TABLE), (LEVER.mirrored(), TABLE)],
    ids=["model", "table", "normal"],
)
def test_the_fit_cuts_the_mismatch_within_bounds_and_without_overtension(lever, required):
    fit = takeup.synthesize(lever, required)
    assert fit.after.mismatch < 0.7 * fit.before.mismatch
    assert least_slack(fit.lever, required) > -1e-6
    assert fit.lever.clearance >= 0.008
    for name, value in fit.lever.dimensions.items():
        low, high = fit.bounds.get(name, [lever.dimensions[name]] * 2)
        assert low - 1e-12 <= value <= high + 1e-12


def test_the_fit_recovers_the_lever_that_made_the_table():
    hidden = LEVER.replace(crank=0.015, pivot_x=-0.004, eye_arm=0.052)
    theta = FINE[::50]
    required = takeup.table_feed(theta, np.abs(hidden.released(hidden.crank_angle(theta))))
    bounds = {"crank": (0.014, 0.018), "pivot_x": (-0.01, 0.01), "eye_arm": (0.04, 0.07)}
    fit = takeup.synthesize(LEVER, required, bounds, allowance=1e-4)
    assert fit.after.mismatch < 2e-5
    assert fit.lever.dimensions == pytest.approx(hidden.dimensions, abs=1e-4)


def test_one_free_dimension_matches_a_scan():
    arms = np.linspace(0.045, 0.07, 51)
    diagrams = [takeup.compare(LEVER.replace(eye_arm=arm), MODEL) for arm in arms]
    best = min((d for d in diagrams if not d.overtension), key=lambda d: d.mismatch)
    fit = takeup.synthesize(LEVER, MODEL, {"eye_arm": (0.045, 0.07)})
    assert fit.lever.eye_arm == pytest.approx(best.lever.eye_arm, abs=0.0005)
    assert "eye_arm, mm" in repr(fit)


def test_bounds_may_straddle_the_blocks_path_and_the_seed_repeats():
    bounds = {"pivot_y": (0, 0.05), "eye_arm": (0.02, 0.07), "pivot_x": (0.002, 0.002)}
    first, second = (takeup.synthesize(LEVER, MODEL, bounds, clearance=0.012, seed=3) for _ in range(2))
    assert first.lever == second.lever
    assert first.lever.clearance >= 0.012
    assert first.after.mismatch < first.before.mismatch


@pytest.mark.parametrize(
    ("bounds", "words"),
    [
        ({"eye_arm": (0.02, 0.03)}, r"without overtension .* mm short of thread at θ ="),
        ({"pivot_y": (0.024, 0.028)}, "keeps 8 mm from the pivot"),
        ({"eyearm": (0.02, 0.03)}, "Did you mean 'eye_arm'"),
        ({"eye_arm": (0.07, 0.05)}, "above the high bound"),
        ({"eye_arm": (40, 70)}, "metres"),
        ({"eye_arm": 0.05}, r"expected \(low, high\)"),
        ({"crank": (0.015, 0.017)}, "move the needle"),
        ({}, "one or more dimensions"),
    ],
)
def test_an_impossible_fit_says_why(bounds, words):
    with pytest.raises(DesignError, match=words):
        takeup.synthesize(LEVER, MODEL, bounds)
