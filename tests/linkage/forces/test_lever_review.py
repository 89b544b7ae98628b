"""The review of a hand calculation, tried on analyses that the other solver made with a known fault."""

import numpy as np
import pytest

from labkit import example
from labkit.errors import LabkitError
from tests.linkage.builders import with_link
from tests.linkage.random_mechanisms import inner_angles, random_mechanism

PHI = np.radians(330)


def answers_of(mechanism, phi=PHI):
    forces = mechanism.forces(phi)
    answers = {
        f"{pin} on {link}": forces.pin(pin, link)[0]
        for pin, links in mechanism.pins.items()
        for link in links
    }
    for name in mechanism.slides:
        answers |= {f"{name} normal": forces.slide(name).normal, f"{name} moment": forces.slide(name).moment}
    return answers | {"driving torque": forces.driving_torque[0]}


def test_right_answers_rounded_to_three_figures_agree():
    pusher = example("six_bar")
    rounded = {key: [float(f"{v:.3g}") for v in np.ravel(value)] for key, value in answers_of(pusher).items()}
    review = pusher.lever(PHI).review(rounded)
    assert review
    assert (review.first_wrong, review.links) == (None, ())
    assert [name for name, _ in review.stages] == [
        "group rod + pusher",
        "group coupler + rocker",
        "the driver, crank",
    ]


@pytest.mark.parametrize(
    ("spoil", "links", "words"),
    [
        (lambda m: m.replace(gravity=0), ("rod", "pusher"), "the weights were left out"),
        (lambda m: m.replace(loads=[]), ("rod", "pusher"), '"applied force on pusher at D" was left out'),
        (
            lambda m: with_link(m, "rocker", inertia=0),
            ("coupler", "rocker"),
            '"inertia torque of rocker" was left out',
        ),
        (lambda m: with_link(m, "crank", mass=0), ("crank",), '"weight of crank" was left out'),
        (lambda m: with_link(m, "rocker", inertia=2), ("coupler", "rocker"), "No single common mistake"),
    ],
)
def test_it_names_the_stage_and_the_slip(spoil, links, words):
    review = example("six_bar").lever(PHI).review(answers_of(spoil(example("six_bar"))))
    assert review.links == links
    assert words in review.hint
    assert review.first_wrong in repr(review)


@pytest.mark.parametrize(("factor", "words"), [(-1, "every sign is reversed"), (1e-3, "kN")])
def test_slips_of_a_whole_stage(factor, words):
    answers = {key: factor * value for key, value in answers_of(example("six_bar")).items()}
    assert words in example("six_bar").lever(PHI).review(answers).hint


def test_a_reaction_passed_on_without_reversing_it():
    pusher = example("six_bar")
    answers = answers_of(pusher)
    wrong = {"C on rod": answers["C on rod"], "A on coupler": answers["A on coupler"]}
    review = pusher.lever(PHI).review(wrong | {"driving torque": -answers["driving torque"]})
    assert review.links == ("crank",)
    assert "without reversing it" in review.hint


@pytest.mark.parametrize("seed", range(12))
def test_a_wrong_mass_is_traced_to_its_group_in_any_mechanism(seed):
    mechanism = random_mechanism(seed)
    phi, groups = inner_angles(mechanism)[3], mechanism.structure.groups
    group, lever = groups[seed % len(groups)], mechanism.lever(phi)
    assert lever.review(answers_of(mechanism, phi), tolerance=1e-6).ok
    spoilt = with_link(mechanism, group.links[0], mass=40)
    assert lever.review(answers_of(spoilt, phi), tolerance=1e-6).links == tuple(group.links)


def test_magnitudes_and_loose_spelling():
    pusher = example("six_bar")
    answers = answers_of(pusher)
    loose = {"E on rocker": np.hypot(*answers["E on rocker"]), " e ON rocker, X": answers["E on rocker"][0]}
    assert pusher.lever(PHI).review(loose | {"driving_torque": answers["driving torque"]}).ok


def test_it_admits_stages_that_it_could_not_check():
    review = example("six_bar").lever(PHI).review({"driving torque": 5000})
    assert "group rod + pusher, for which no answers were given" in review.hint


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({}, "answers by name"),
        ([1, 2], "answers by name"),
        ({"E on roker": 1}, "Did you mean 'E on rocker'"),
        ({"E on rocker": (1, 2, 3)}, "a pair"),
        ({"E on rocker": (1, [2, 3])}, "a pair"),
        ({"E on rocker": ...}, "a pair"),
        ({"guide normal": (1, 2)}, "one number"),
        ({"guide normal": "12"}, "one number"),
        ({"driving torque": np.nan}, "one number"),
    ],
)
def test_malformed_answers_are_refused(answers, words):
    with pytest.raises(LabkitError, match=words):
        example("six_bar").lever(PHI).review(answers)


def test_it_needs_one_position_and_a_sane_tolerance():
    with pytest.raises(LabkitError, match="one crank angle"):
        example("six_bar").lever([1, 2]).review({"driving torque": 1})
    with pytest.raises(LabkitError, match="0.01 is 1%"):
        example("six_bar").lever(1).review({"driving torque": 1}, tolerance=5)
