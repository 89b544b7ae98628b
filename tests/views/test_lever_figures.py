"""The lever's drawings: what is drawn must balance, for any mechanism."""

import io

import numpy as np
import pytest

from labkit import example
from labkit.errors import LabkitError
from labkit.views import shapes
from labkit.views._lever_shapes import LeverDrawing
from labkit.views.lessons import lever as released_figures
from tests.linkage.random_mechanisms import inner_angles, random_mechanism


def balances(mechanism, phi):
    lever = mechanism.lever(phi)
    yield lever.balancing_moment()
    yield lever.balancing_force()
    for pin, links in mechanism.pins.items():
        for link in links:
            yield lever.pin_component(pin, link, "across")
    for name in mechanism.slides:
        yield lever.slide_normal(name)
        yield lever.slide_moment(name)


@pytest.mark.parametrize("seed", range(10))
def test_drawn_arrows_have_the_arms_and_senses_of_the_table(seed):
    mechanism = random_mechanism(seed)
    for balance in balances(mechanism, inner_angles(mechanism)[4]):
        drawing = LeverDrawing(balance)
        assert any(isinstance(shape, shapes.Symbol) for shape in drawing.released())
        arms = {}  # the signed arm of each symbol's arrows about the pole, measured on the drawing
        for arrow in (shape for shape in drawing.lever() if isinstance(shape, shapes.Arrow)):
            start, end = (complex(*np.ravel(xy)) for xy in (arrow.start, arrow.end))
            arm = (np.conj(start) * (end - start)).imag / abs(end - start)
            arms[arrow.label] = arms.get(arrow.label, 0) + arm
        for load, term in zip(balance._loads, balance.terms, strict=True):
            arm = arms.get(str(load.notation), 0)
            if not term.couple:
                assert arm * term.size == pytest.approx(
                    term.moment, abs=1e-4 * drawing.size * term.size.item()
                )
            elif abs(arm) > 1e-9:
                assert np.sign(arm) == np.sign(term.moment)
        own = arms.get(drawing.symbol, 0) + arms.get(f"−{drawing.symbol}", 0)
        if balance.unit == "N":
            assert own == pytest.approx(balance.arm.item())
        else:
            assert np.sign(own) == np.sign(balance.arm)


@pytest.mark.parametrize("name", ["shaper", "scotch_yoke", "jansen_leg"])
def test_figures_render_with_the_answer_in_their_description(name):
    mechanism = example(name)
    *_, balance = balances(mechanism, mechanism.start + 0.4)
    figure = balance.plot()
    figure.savefig(io.BytesIO(), dpi=30)
    assert balance.title in figure.alt
    assert len(figure.axes) == 2


def test_figures_and_tables_show_the_notation_and_terms_keep_their_keys():
    lever = example("six_bar").lever(5.5)
    balance = lever.pin_component("E", "rocker", "across")
    labels = {text.get_text() for ax in balance.plot().axes for text in ax.texts}
    assert {"$m_{3}g$", r"$M_{3}^{\mathrm{in}}$", r"$R_{03}^{\mathrm{t}}$", "$F_{5}$", "1.00"} <= labels
    assert "M₃ⁱⁿ  inertia torque of rocker" in str(balance)
    assert "<i>R</i><sub>03</sub><sup>t</sup>" in balance.to_html()
    assert ("inertia couple of rocker", "MΦ3") in [(term.name, term.symbol) for term in balance.terms]

    three_links = example("jaw_crusher").lever(0.0).pin_component("B", "pitman", "y")
    others = lever.balancing_moment(), lever.slide_normal("guide"), lever.slide_moment("guide"), three_links
    assert [str(each).splitlines()[-1].split()[0] for each in others] == ["T", "N₀₅", "M₀₅", "R_B2y"]


def test_many_angles_give_a_curve_and_a_family_is_refused():
    balance = example("six_bar").lever([2, 1, 3]).slide_normal("guide")
    assert balance.plot().axes[0].lines[0].get_ydata() == pytest.approx(balance.value[[1, 0, 2]])
    with pytest.raises(LabkitError, match="one design"):
        example("six_bar").with_parameters(rod=np.array([400, 410])).lever(1).plot()


def test_explorer_shows_each_unknown_and_recovers():
    explorer = released_figures.explorer()
    notes = set()
    for unknown in explorer.controls["unknown"].options:
        explorer.controls["unknown"].value = unknown
        assert not explorer.problem
        notes.add(explorer.scene.note.split(".")[0])
    assert "Links that move: coupler" in notes
    explorer.controls["coupler"].value = 200
    assert explorer.problem
    explorer.controls["coupler"].value = 348
    assert not explorer.problem
