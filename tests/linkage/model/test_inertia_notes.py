from dataclasses import replace

import pytest

import labkit
from tests.linkage.builders import four_bar, with_link


def noted(machine):
    return [note.split()[0] for note in machine.notes if "no inertia" in note]


@pytest.mark.parametrize("name", labkit.examples())
def test_the_gallery_gets_no_note(name):
    assert noted(labkit.example(name)) == []


@pytest.mark.parametrize("link", ["crank", "lever", "rod"])
def test_a_turning_link_with_a_mass_and_no_inertia_gets_a_note(link):
    shaper = labkit.example("shaper")
    assert noted(with_link(shaper, link, inertia=0)) == [f"links.{link}"]
    assert noted(with_link(shaper, link, inertia=0, mass=0)) == []


def test_a_slotted_link_with_only_its_pivot_is_no_block():
    shaper = labkit.example("shaper")
    links = {name: shaper.links[name] for name in ("crank", "block", "lever")}
    short = shaper.replace(links=links, slides={"slot": shaper.slides["slot"]}, loads=[], assembly={})
    bare = with_link(short, "lever", points={"D": (0, 0)}, inertia=0)
    assert noted(bare) == ["links.lever"]


def test_a_link_that_does_not_turn_needs_no_inertia():
    assert noted(with_link(labkit.example("shaper"), "ram", points={"C": (0, 0), "T": (300, 0)})) == []
    parallelogram = four_bar(4, 1, 4, 1)
    parallelogram = parallelogram.replace(
        driver=replace(parallelogram.driver, start_deg=90), assembly={"B": (4, 1)}
    )
    assert noted(with_link(parallelogram, "coupler", mass=1)) == []
    assert noted(with_link(parallelogram, "rocker", mass=1)) == ["links.rocker"]
