"""Spur gears against published values, a simulated cutter, and their own outlines."""

import math
import pickle
import re

import ezdxf
import numpy as np
import pytest
from matplotlib.path import Path

from labkit import gears
from labkit.errors import DesignError, LabkitError

SHIFTED = gears.SpurPair(0.003, (12, 24), (0.6, 0.36))


def mm(*values):
    return pytest.approx(tuple(value / 1000 for value in values), abs=6e-7)


def test_a_published_shifted_pair():
    """Bolsover's table in Utilities for Alibre; tip thickness and sliding were computed independently."""
    assert math.degrees(SHIFTED.working_angle) == pytest.approx(26.08856, abs=1e-5)
    assert (SHIFTED.centre_distance, *SHIFTED.tip_diameters) == mm(56.49987, 44.840, 79.400)
    assert (*SHIFTED.root_diameters, *SHIFTED.tip_thicknesses) == mm(32.1, 66.66, 1.2640, 2.2132)
    assert (SHIFTED.contact_ratio, *SHIFTED.sliding) == pytest.approx((1.2021, -1.5528, -1.9052), abs=1e-4)
    assert SHIFTED.defects == [] and pickle.loads(pickle.dumps(SHIFTED)) == SHIFTED
    whole = gears.SpurPair(0.003, (12, 24), (0.6, 0.36), shorten_tips=False)
    assert whole.contact_ratio == pytest.approx(1.3478, abs=1e-4)


def test_a_published_standard_pair():
    """The pair that illustrates Wikipedia's article "Involute gear"."""
    assert gears.SpurPair(0.001, (20, 50)).contact_ratio == pytest.approx(1.656, abs=5e-4)


def test_an_internal_pair():
    pair = gears.SpurPair(0.002, (20, 60), (0.2, 0.4), internal=True)
    assert math.degrees(pair.working_angle) == pytest.approx(21.45537, abs=1e-5)
    assert (pair.centre_distance, *pair.tip_diameters) == mm(40.38637, 44.8, 117.6)
    assert (pair.contact_ratio, pair.ratio, pair.defects) == (pytest.approx(1.7395, abs=1e-4), 3, [])
    assert gears.shift_sum(0.002, (20, 60), pair.centre_distance, internal=True) == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("teeth", "shifts", "internal", "words"),
    [
        ((17, 30), (0, 0), False, "first gear is undercut"),
        ((10, 60), (0, 0), False, "interference"),
        ((12, 40), (1.1, -0.5), False, "pointed"),
        ((12, 12), (0.9, 0.9), False, "parts before the next"),
        ((40, 44), (0, 0), True, "overlap"),
        ((18, 30), (0, 0), True, "inside its base circle"),
    ],
)
def test_each_defect_is_named(teeth, shifts, internal, words):
    assert words in " ".join(gears.SpurPair(0.002, teeth, shifts, internal).defects)


def test_eighteen_teeth_are_not_undercut_and_undercut_shortens_the_contact():
    assert gears.SpurPair(0.002, (18, 30)).defects == []
    assert gears.SpurPair(0.002, (10, 60)).contact_ratio < 1.2  # the formula, which is void here, gives 1.58


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0), (12, 0.3), (30, -0.4), (14, 0.95)])
def test_the_outline_is_what_a_rolling_rack_leaves(teeth, shift):
    """Each point of a flank is touched by the cutter at some position, and is never inside it."""
    outline = gears.Gear(0.1, teeth, shift).outline(12) @ [10, 10j]
    flank = outline[(abs(np.angle(outline)) < np.pi / teeth) & (abs(outline) < abs(outline).max() - 1e-6)]
    roll = np.linspace(-9, 9, 6001)[:, None]
    seen = flank * np.exp(2j * roll / teeth)
    depth, across = teeth / 2 + shift - seen.real, abs((seen.imag - roll) % np.pi - np.pi / 2)
    beta, corner = np.radians(20), 0.25 / (1 - np.sin(np.radians(20)))
    # The distance from a sharp trapezoid that is smaller than the cutter's tooth by its corner's radius.
    from_corner = (
        across
        - (np.pi / 4 - (1.25 - corner) * np.tan(beta) - corner / np.cos(beta))
        + 1j * (depth - 1.25 + corner)
    )
    in_corner = (np.angle(from_corner) > beta) & (from_corner.real > 0)
    flat = np.maximum(from_corner.imag, (from_corner * np.exp(-1j * beta)).real)
    gap = np.where(in_corner, abs(from_corner), flat) - corner
    assert abs(gap.min(axis=0)).max() < 2e-3


def test_random_sound_pairs_touch_on_the_path_of_contact_and_nowhere_overlap():
    chance, sound = np.random.default_rng(3), 0
    for _ in range(40):
        internal, first = chance.random() < 0.4, int(chance.integers(10, 30))
        teeth = (first, first + int(chance.integers(12, 40)))
        pair = gears.SpurPair(0.002, teeth, np.sort(chance.uniform(-0.1, 0.6, 2)), internal)
        if pair.defects:
            continue
        sound += 1
        one, other = pair.outlines(chance.uniform(0, 7), 60)
        above_the_fillets = np.linalg.norm(one, axis=1) > (first / 2 + pair.shifts[0] - 0.4) * pair.module
        shrunk = one[above_the_fillets] * (1 - 1e-4)
        assert (Path(other).contains_points(shrunk[::7]) == internal).all()
        start, end = pair.path_of_contact
        path = np.linspace(start, end, 200)[:, None]
        nearby = (each[np.linalg.norm(each - (start + end) / 2, axis=1) < 0.008] for each in (one, other))
        assert (
            sum(np.linalg.norm(path - each, axis=-1).min(axis=1) for each in nearby).min()
            < 0.08 * pair.module
        )
    assert sound > 20


def test_the_map_agrees_with_the_pairs_own_verdicts():
    chart, chance = gears.shift_map((12, 24)), np.random.default_rng(0)
    cells = chance.integers(60, 170, (50, 2))
    verdicts = [not gears.SpurPair(0.001, (12, 24), chart.shifts[[j, i]]).defects for i, j in cells]
    assert verdicts == chart.allowed[tuple(cells.T)].tolist() and 5 < sum(verdicts) < 45


def test_exports_are_at_full_size_and_figures_draw(tmp_path):
    polylines = ezdxf.readfile(SHIFTED.export(tmp_path / "pair.dxf")).modelspace().query("LWPOLYLINE")
    radii = np.linalg.norm(np.array(polylines[0].get_points("xy")), axis=1)
    assert (len(polylines), 2 * radii.max(), 2 * radii.min()) == pytest.approx((2, 44.84, 32.1), abs=1e-3)
    text = gears.Gear(0.003, 20).export(tmp_path / "gear.svg").read_text()
    assert float(re.search(r'width="([\d.]+)mm"', text)[1]) == pytest.approx(66 + 2, abs=0.01)
    (tmp_path / "mine.svg").write_text("mine")
    with pytest.raises(LabkitError):
        SHIFTED.export(tmp_path / "mine.svg")
    for drawing in SHIFTED.plot(), SHIFTED.gears[0].plot(), gears.shift_map((12, 24)).plot((0.6, 0.36)):
        drawing.savefig(tmp_path / "figure.png", dpi=30)
    assert "44.840" in SHIFTED._repr_html_()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: gears.SpurPair(3, (12, 24)), "module in metres"),
        (lambda: gears.SpurPair(0.003, (12.5, 24)), "teeth"),
        (lambda: gears.SpurPair(0.003, (12, 10**9)), "teeth"),
        (lambda: gears.SpurPair(0.003, (24, 24), internal=True), "ring"),
        (lambda: gears.SpurPair(0.003, (12, 24), (-0.5, -0.5)), "must be above -0.737"),
        (lambda: gears.SpurPair(0.003, (12, 24), (0, math.nan)), "shifts"),
        (lambda: gears.Gear(0.003, 6, -2), "no involute flank"),
        (lambda: gears.Rack(20), "rad"),
        (lambda: gears.shift_sum(0.003, (12, 24), 0.05), "base circles touch"),
        (lambda: gears.shift_sum(0.002, (20, 60), 0.0404), "is a ring, pass internal=True"),
        (lambda: gears.shift_sum(0.002, (20, 60), 0.03, internal=True), r"base circles touch\.$"),
    ],
)
def test_an_impossible_request_names_its_limit(make, words):
    with pytest.raises(DesignError, match=words):
        make()
