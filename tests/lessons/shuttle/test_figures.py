"""The figures and the widget of lesson 05."""

import numpy as np
import pytest
from matplotlib.path import Path

from labkit.errors import DesignError
from labkit.lessons.shuttle import figures
from labkit.lessons.shuttle.figures._parts import gear_shapes
from labkit.machines import shuttle
from tests.lessons.shuttle.machine import BODY, DRIVE


@pytest.mark.parametrize("end", ["min", "max"])
def test_every_slider_works_to_its_end(end):
    explorer = figures.explorer(DRIVE, BODY)
    for name in ("gap", "friction", "restitution", "rpm"):
        explorer.controls[name].value = getattr(explorer.controls[name], end)
        assert explorer.problem == ""
    before = explorer.scene.note
    explorer.controls["clockwise"].value = True
    assert explorer.scene.note != before


def test_the_plotted_lead_ends_on_the_stop_that_is_hit():
    figure = shuttle.first_contact(DRIVE.replace(rpm=-300), BODY, "return").plot()
    (lead,) = (line for line in figure.axes[1].lines if len(line.get_xdata()) > 2)
    assert lead.get_ydata()[[0, -1]] == pytest.approx([0, 2.5])


def test_a_map_is_plotted_in_order_whatever_order_it_was_asked_in():
    chart = shuttle.mode_map(DRIVE, BODY, rpm=[1000, 40, 60], gap=np.radians([60, 0]))
    assert chart.plot().axes[0].collections[0].get_array().tolist() == [[0, 1, 1], [0, 3, 3]]


def test_a_plot_with_nothing_to_show_says_why():
    with pytest.raises(DesignError, match="No estimate"):
        figures.plot_estimate(shuttle.estimate(DRIVE.replace(rpm=40), BODY))
    with pytest.raises(DesignError, match="two different speeds"):
        shuttle.mode_map(DRIVE, BODY, rpm=100, gap=[0.1, 0.2]).plot()


def test_the_stop_that_drives_the_return_is_named():
    figure = shuttle.first_contact(DRIVE, BODY, "return").plot()
    assert {text.get_text(): text.xy[1] for text in figure.axes[1].texts}["on stop 2"] == 0


@pytest.mark.parametrize("ratio", [2.6, 3.15, 4.2])
@pytest.mark.parametrize("pinion_turned", [-104, -30, 0, 71, 104])
def test_the_gears_mesh_from_inside_over_the_whole_swing(ratio, pinion_turned):
    _, sector, pinion, _ = gear_shapes((0, 0), 1, ratio, np.radians(pinion_turned) / ratio)
    assert not Path(sector.points).contains_points(pinion.points).any()
    # The teeth do engage: the pinion's reach beyond the tips of the sector's.
    assert np.hypot(*pinion.points.T).max() > np.hypot(*sector.points.T).min()


def test_the_stages_are_drawn_all_together_or_as_chosen():
    assert len(figures.stages().axes) == 7
    assert [ax.get_title("left")[0] for ax in figures.stages(4, 6).axes] == ["4", "6"]
    for wrong in (0, 7, "1"):
        with pytest.raises(DesignError, match="from 1 to 6"):
            figures.stages(wrong)


@pytest.mark.parametrize(("rpm", "dots"), [(1000, [102.21, 134.61]), (40, [192.5])])
def test_the_separation_is_marked_if_there_is_one(rpm, dots):
    lines = shuttle.first_contact(DRIVE.replace(rpm=rpm), BODY).plot().axes[1].lines
    marked = sorted(line.get_xdata()[0] for line in lines if line.get_marker() == "o")
    assert marked == pytest.approx(dots, abs=0.3)


def test_the_scales_of_the_carriage_s_motion_reach_past_the_curves():
    for ax in figures.plot_carriage(DRIVE).axes:
        low, high = ax.get_ylim()
        assert max(tick for tick in ax.get_yticks() if low <= tick <= high) >= ax.lines[-1].get_ydata().max()


@pytest.mark.parametrize(("rpm", "separation"), [(1000, "crank 102.21°, carriage 126.52°"), (40, "none")])
def test_the_separation_is_printed_if_there_is_one(rpm, separation):
    line = str(shuttle.first_contact(DRIVE.replace(rpm=rpm), BODY)).splitlines()[1]
    assert line.split(maxsplit=1) == ["separation", separation]
