import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labkit import Mechanism, example
from labkit.errors import DesignError
from labkit.machines import press

EXAMPLE = {"stroke": 0.120, "time_ratio": 1.15, "swing": np.radians(50)}
TURN = np.linspace(0, 2 * np.pi, 7200, endpoint=False)


# Worked from Perederey's formulas, independently of this package: H, K, α; l1, l2, l3, O1B′; least γ.
@pytest.mark.parametrize(
    ("brief", "millimetres", "least"),
    [
        ((120, 1.15, 50), (67.636146, 208.314512, 167.967298, 140.678365), 45.94),
        ((200, 1.25, 60), (95.418889, 196.961551, 200.000000, 101.542661), 37.88),
        ((100, 1.30, 50), (58.807733, 66.693932, 139.972748, 7.886199), 21.12),
    ],
)
def test_check_values(brief, millimetres, least):
    design = press.synthesize(stroke=brief[0] / 1000, time_ratio=brief[1], swing=np.radians(brief[2]))
    found = design.crank, design.coupler, design.rod, -design.crank_pivot[1]
    assert 1000 * np.array(found) == pytest.approx(millimetres, abs=1e-6)
    assert design.crank_pivot[0] == -design.rocker
    assert np.degrees(design.measured.least_transmission_angle) == pytest.approx(least, abs=0.005)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.floats(0.005, 3), st.floats(0.002, 0.998), st.floats(2, 89.8))
def test_every_brief_inside_the_limits_is_met_by_a_plain_sweep(stroke, share, degrees):
    swing = np.radians(degrees)
    ratio = 1 + share * (press.time_ratio_range(swing)[1] - 1)
    design = press.synthesize(stroke=stroke, time_ratio=ratio, swing=swing)
    motion = design.mechanism.motion(TURN)
    ram = motion.point("C")
    assert np.ptp(ram.position[:, 0]) == pytest.approx(stroke, rel=1e-3)
    assert np.mean(ram.velocity[:, 0] < 0) == pytest.approx(ratio / (1 + ratio), abs=5e-4)
    assert np.ptp(np.unwrap(motion.link("rocker").angle)) == pytest.approx(swing, rel=1e-3)
    least = motion.transmission_angle("B").min()
    assert design.measured.least_transmission_angle == pytest.approx(least, abs=1e-4)
    assert press.transmission_map(ratio, swing).least_angle[0, 0] == pytest.approx(least, abs=1e-4)
    rebuilt = press.measure(press.build(crank=design.crank, coupler=design.coupler, rocker=design.rocker))
    assert (rebuilt.stroke, rebuilt.time_ratio) == pytest.approx((stroke, ratio))


def test_a_press_exists_beyond_the_perpendicular_coupler_s_limit():
    """Frame 151.4, crank 62.6, coupler 125.1 and rocker 168 mm give a swing of 50° and K = 1.5."""
    motion = press.build(ground=0.1514, crank=0.0626, coupler=0.1251, rocker=0.168).motion(TURN)
    ram = motion.point("C")
    closing = np.mean(ram.velocity[:, 0] < 0)
    assert closing / (1 - closing) == pytest.approx(1.5, abs=0.002)
    assert press.time_ratio_range(np.radians(50))[1] < 1.33
    assert np.degrees(np.ptp(np.unwrap(motion.link("rocker").angle))) == pytest.approx(50, abs=0.02)
    assert ram.position[:, 0].min() == pytest.approx(-2 * 0.168)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.floats(1.02, 2.9), st.floats(5, 89), st.floats(0.01, 0.99))
def test_every_pivot_on_the_allowed_arc_meets_the_brief(ratio, degrees, share):
    overlap = 180 * (ratio - 1) / (ratio + 1)
    psi = np.radians(np.interp(share, [0, 1], [max(0, degrees - overlap), 90 + degrees / 2 - overlap]))
    design = press.synthesize(stroke=0.1, time_ratio=ratio, swing=np.radians(degrees), psi_closed=psi)
    lengths = {name: getattr(design, name) for name in ("ground", "crank", "coupler", "rocker")}
    for mechanism in (design.mechanism, Mechanism.from_toml(press.build(**lengths).to_toml())):
        ram = mechanism.motion(TURN).point("C")
        assert np.mean(ram.velocity[:, 0] < 0) == pytest.approx(ratio / (1 + ratio), abs=5e-4)
        ends = mechanism.motion([design.closed_angle, design.open_angle])
        assert ends.point("C").position[:, 0] + 2 * design.rocker == pytest.approx([0, 0.1], abs=1e-7)
        assert ends.point("O1").position[0] == pytest.approx(design.crank_pivot)
        assert np.sin(ends.transmission_angle("B")[0]) == pytest.approx(np.sin(psi))


def test_extreme_positions():
    design = press.synthesize(**EXAMPLE)
    motion = design.mechanism.motion([design.closed_angle, design.open_angle])
    closed = -2 * design.rocker
    assert motion.point("C").position == pytest.approx(np.array([[closed, 0], [closed + 0.12, 0]]))
    assert motion.transmission_angle("B")[0] == pytest.approx(np.pi / 2)
    assert motion.pressure_angle("C")[1] == pytest.approx(EXAMPLE["swing"])
    assert design.mechanism.start == pytest.approx(design.open_angle)


def test_the_dwell_is_of_fourth_order():
    design = press.synthesize(**EXAMPLE)
    ram = design.mechanism.motion(design.closed_angle - np.array([0.02, 0.01])).point("C")
    far, near = ram.position[:, 0] + 2 * design.rocker
    assert far / near == pytest.approx(16, rel=1e-3)


@pytest.mark.parametrize("degrees", [20, 50, 85])
def test_the_limit_on_the_time_ratio_is_approached_but_not_passed(degrees):
    # As the coupler shrinks to the crank, the crank tends to l3 sin(α/2).
    crank = 0.2 * np.sin(np.radians(degrees) / 2)
    shown = [
        press.measure(press.build(crank=crank, coupler=crank * k, rocker=0.2)) for k in (1.1, 1.01, 1.0001)
    ]
    margins = [press.time_ratio_range(one.swing)[1] - one.time_ratio for one in shown]
    assert margins[0] > margins[1] > margins[2] > 0
    assert margins[2] < 1e-3
    assert np.degrees(shown[2].least_transmission_angle) < 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"time_ratio": 1.5}, r"50° allows 1 < K < 1\.3226\. You asked for K = 1\.5.*above 72\.00°"),
        ({"time_ratio": 410 / 310}, r"1 < K < 1\.3226"),
        ({"time_ratio": 410 / 310 - 1e-14}, r"1 < K < 1\.3226"),
        ({"time_ratio": 2}, r"1 < K < 1\.3226.*a smaller K\. To keep.*between 0\.0° and 55\.0°"),
        ({"time_ratio": 1.5}, r"folded coupler perpendicular.*keep both.*between 14\.0° and 79\.0°"),
        ({"time_ratio": 5}, r"At any angle.*K < 4\.5385"),
        (
            {"time_ratio": 1.5, "psi_closed": np.radians(80)},
            r"between 14\.0° and 79\.0°\. You asked for 80°\.$",
        ),
        ({"time_ratio": 1.5, "psi_closed": np.radians(13)}, r"between 14\.0° and 79\.0°\. You asked for 13°"),
        ({"time_ratio": 1.5, "psi_closed": 64}, r"np\.radians\(64\)"),
        ({"time_ratio": 0.9, "psi_closed": 1}, "K must be greater than 1"),
        ({"psi_closed": np.nan}, "psi_closed: expected a finite number"),
        ({"time_ratio": 1}, r"1 < K < 1\.3226.*infinitely long"),
        ({"time_ratio": 1 / 1.15}, r"1 < K < 1\.3226.*working stroke divided by"),
        ({"time_ratio": -1}, r"1 < K < 1\.3226"),
        ({"swing": 50}, r"np\.radians\(50\)"),
        ({"swing": np.pi / 2}, "less than 90°"),
        ({"swing": 0}, "swing must be positive"),
        ({"stroke": -0.1}, "stroke must be positive"),
        ({"stroke": np.nan}, "stroke: expected a finite number"),
        ({"stroke": "120"}, "stroke: expected a number"),
        ({"stroke": 1e10}, "stroke of 1e"),
        ({"time_ratio": [1.1, 1.2]}, "time_ratio: expected a number"),
        ({"rpm": -60}, "rpm must be positive"),
    ],
)
def test_refused_briefs(change, message):
    with pytest.raises(DesignError, match=message):
        press.synthesize(**EXAMPLE | change)


@pytest.mark.parametrize(
    ("lengths", "message"),
    [
        ((0.07, 0.06, 0.17, None), "longer than the crank"),
        ((0.1, 0.3, 0.12, None), "90° or more"),
        ((0, 1, 1, None), "crank"),
        ((0.06, 0.12, 0.17, 0.1), "between 110 and 230 mm long; got 100 mm"),
        ((0.06, 0.12, 0.17, 151), "between 110 and 230 mm long; got 151000 mm"),
        ((0.06, 0.12, 0.05, 0.1), "shorter than the rocker"),
        ((0.1, 0.3, 0.12, 0.3), "90° or more"),
        ((0.06, 0.12, 0.17, -1), "ground must be positive"),
    ],
)
def test_impossible_lengths(lengths, message):
    with pytest.raises(DesignError, match=message):
        press.build(**dict(zip(("crank", "coupler", "rocker", "ground"), lengths, strict=True)))


def test_a_clockwise_crank_inverts_the_time_ratio():
    text = press.synthesize(**EXAMPLE).mechanism.to_toml().replace("rpm = 60", "rpm = -60")
    assert press.measure(Mechanism.from_toml(text)).time_ratio == pytest.approx(1 / 1.15)


def test_measure_refuses_a_family():
    with pytest.raises(DesignError, match="family"):
        press.measure(example("press").with_parameters(l1=[60, 65]))


def test_the_map_is_masked_beyond_the_perpendicular_coupler_s_limit():
    survey = press.transmission_map([0.9, 1, 1.15, 1.33], np.radians([50, 60, 95]))
    assert (~survey.least_angle.mask).astype(int).tolist() == [[0, 0, 1, 0], [0, 0, 1, 1], [0, 0, 0, 0]]


@pytest.mark.parametrize(
    ("ratios", "swings", "message"),
    [([1.1], [40, 50], "np.radians"), ([np.nan], [1], "finite"), (np.ones(3000), np.ones(3000), "at most")],
)
def test_bad_maps(ratios, swings, message):
    with pytest.raises(DesignError, match=message):
        press.transmission_map(ratios, swings)


def test_the_motor_supplies_the_work_of_extrusion_on_the_working_stroke_only():
    design = press.synthesize(stroke=0.2, time_ratio=1.25, swing=np.radians(60))
    forces = design.loaded(force=30e3, depth=0.04).forces(TURN)
    assert 2 * np.pi * forces.driving_torque.mean() == pytest.approx(7 / 8 * 30e3 * 0.04, rel=1e-4)
    (billet,) = (load for load in forces.loads if load.kind == "applied")
    pressing = TURN[billet.force[:, 0] > 0]
    assert design.open_angle < pressing.min() < pressing.max() <= design.closed_angle + 1e-9
    assert pressing.max() > design.closed_angle - np.radians(0.5)


def test_a_depth_in_millimetres_is_refused():
    with pytest.raises(DesignError, match="in metres"):
        press.synthesize(**EXAMPLE).loaded(depth=20)


def test_the_example_file_is_the_loaded_design_and_that_saves():
    loaded = Mechanism.from_toml(press.synthesize(**EXAMPLE).loaded().to_toml())
    phi = np.radians(np.arange(5, 360, 10))
    ours, theirs = loaded.forces(phi), example("press").forces(phi)
    assert theirs.driving_torque == pytest.approx(ours.driving_torque, abs=0.5)
    assert theirs.pin("O2", on="rocker") == pytest.approx(ours.pin("O2", on="rocker"), rel=1e-3, abs=1)
