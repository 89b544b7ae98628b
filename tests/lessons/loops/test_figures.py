"""The figures and explorers of lesson 01, away from the settings that the lesson runs."""

import numpy as np
import pytest

from labkit import Driver, Link, Mechanism
from labkit.lessons.loops import figures as loops
from labkit.views.lessons import loops as released_figures


@pytest.fixture(scope="module")
def wiper():
    return Mechanism(
        length_unit="mm",
        parameters={"l0": 120, "l1": 40, "l2": 110, "l3": 70},
        frame={"O1": (0, 0), "O2": ("l0", 0)},
        links={
            "crank": Link(points={"O1": (0, 0), "A": ("l1", 0)}),
            "coupler": Link(points={"A": (0, 0), "B": ("l2", 0)}),
            "rocker": Link(points={"O2": (0, 0), "B": ("l3", 0), "T": (160, 0)}),
        },
        driver=Driver(link="crank", rpm=45, start_deg=60),
        assembly={"B": (120, 70)},
    )


@pytest.fixture(scope="module")
def wiper_explorer(wiper):
    return loops.wiper_explorer(wiper)


def says(explorer, values):
    for control, value in zip(explorer.controls.values(), values, strict=True):
        control.value = value
    return explorer.problem or explorer.scene.note


@pytest.mark.parametrize(
    ("lengths", "words"),
    [
        ((50, 110, 70), "Swing 91.2°, least transmission angle 38.2°"),
        ((58, 110, 70), "Swing 113.1°, least transmission angle 17.5°"),
        ((60, 110, 70), "Grashof's limit"),
        ((70, 120, 70), "Grashof's limit"),
        ((65, 110, 70), "from -152° to 152°"),
        ((40, 20, 70), "from -35° to 35°"),
        ((40, 180, 70), "from 66° to 294°"),
        ((40, 20, 40), "span 20 to 60 mm"),
    ],
)
def test_the_wiper_explorer_says_what_happens(wiper_explorer, lengths, words):
    assert words in says(wiper_explorer, lengths)


def test_the_first_editions_figures_keep_the_words_of_its_text(wiper):
    scene = released_figures.explorer(wiper).scene
    assert "Sweep 70.0°" in scene.note and scene.charts[1].curves[0].label == "μ"
    for of, pole in ("velocity", "p"), ("acceleration", "π"):
        assert f"{pole}, o₁, o₂" in [
            text.get_text() for text in released_figures.plan(wiper, 1.0, of).axes[1].texts
        ]


def test_the_coriolis_acceleration_has_four_zeros_and_grows_with_the_square_of_the_speed():
    explorer = loops.shaper_explorer()
    fast = explorer.scene.charts[1].curves[0].y
    says(explorer, [35])
    np.testing.assert_allclose(explorer.scene.charts[1].curves[0].y, fast / 4, atol=1e-12)
    assert np.count_nonzero((fast > 0) != np.roll(fast > 0, 1)) == 4
