"""The numbers that lesson 10 and its plan print, and the claims that they make."""

import numpy as np
import pytest

import labkit
from labkit.errors import DesignError
from labkit.gears import PlanetaryTrain, SpurPair, planetary_teeth
from labkit.lessons.trains import figures
from tests.lessons.prose import Prose

FIRST, SECOND = planetary_teeth(5), planetary_teeth(4.8)


def test_the_numbers_of_the_lesson():
    prose = Prose.of("trains")
    at = prose.section
    at("1. The machine").has(60, 875, 1440, 1440 / 60, 2 * 18, 2 * 18 * 24)
    pair = SpurPair(0.002, (18, 90))
    at("2. One pair").has(18, 90, 1440).says("turns at {} rpm.", 1440 / pair.ratio)
    ratio = pair.ratio * SpurPair(0.002, (20, 96)).ratio
    at("Example 1").has(18, 90, 20, 96, ratio, 1440, 1440 / pair.ratio, 1440 / ratio, 2 * 96)
    at("Exercise 1").has(20, 960, 35, 70, 18, 81, 300)
    at("4. Choosing").has(24, 96 / 20)
    total = next(each for each in range(7 * 18, 999) if each % 35 == 0)
    at("Example 2").has(
        24, 35, 18, 7 * 18, total, total * np.array([1 / 5, 4 / 5, 1 / 7, 6 / 7]), 4.8, 29, 6 * 29
    )
    at("Exercise 2").has(15, 18, 85)
    turned, held = FIRST.speeds(sun=360), FIRST.speeds(sun=360, carrier=0)
    at("5. The planetary").has(FIRST.teeth, 3 * 4, turned["carrier"], turned["planet"], held["ring"])
    at("6. Willis").has(72, 18, PlanetaryTrain(0.002, FIRST.teeth, held="sun").ratio)
    speeds = FIRST.speeds(sun=1440)
    at("Example 3").has(
        18, 27, 1440, speeds["carrier"], SECOND.teeth, SECOND.ratio, 2 * 76, 18 + 108 + 116 + 96
    ).says("= {} + 288 = {}$ rpm", speeds["planet"] - speeds["carrier"], speeds["planet"]).has(
        speeds["planet"] - 288, SECOND.speeds(sun=288)["carrier"]
    )
    carrier = PlanetaryTrain(0.002, (30, 21, 72), held="sun").speeds(ring=340)["carrier"]
    at("Exercise 3").has(30, 21, 72, 340, 2.4, 3.4, carrier, 340 * 72 / 21)
    book = PlanetaryTrain(0.002, (32, 20, 72)).speeds(carrier=18)
    at("Example 4").has(32, 20, 72, 18, book["sun"] - 18, book["sun"]).says(
        "planet turns at {}", book["planet"]
    )
    basic = 54 / 18 * 96 / 24
    at("Example 5").has(18, 54, 24, 96, 1300, basic, 1300 / (1 + basic), 1 + basic)
    at("Exercise 4").has(50, 30, 31, 49)
    slowed = FIRST.speeds(sun=1440, ring=-90)["carrier"]
    at("Example 6").has(90, 1440, 18, 72, slowed, 4.8, slowed / 4.8).says(
        "ring turned at {}", FIRST.speeds(sun=1440, carrier=0)["ring"]
    )
    at("differential of a car").has(200, 190, 2 * 200 - 190)
    at("Exercise 5").has(12, 1.5, 0.3, 26, 18)
    torques = FIRST.torques(875 / (1440 * np.pi / 30))
    force = torques["sun"] / 3 / 0.018
    at("Example 7").has(875, 1440, 1440 * np.pi / 30, list(torques.values()), 0.018, force, 2 * force)
    at("Exercise 6").has(1809)
    at("10. Efficiency").has(0.98, 0.99, 0.98**2, 0.98 * 0.99)
    whole = FIRST.efficiency(0.97) * SECOND.efficiency(0.97)
    at("Example 8").has(0.97, FIRST.efficiency(0.97), SECOND.efficiency(0.97), whole, 875, 875 / whole)
    loaded = FIRST.mechanism.replace(loads=[labkit.Load("carrier", moment=-29.01)])
    at("11. Confirming").has(
        18, 27, 45, labkit.GearMesh.pressure_angle_deg, loaded.forces(0).mesh("inner")[0, 1]
    )
    at("Exercise 8").has(1300)
    at("neighbour condition").has([2 / (1 - np.sin(np.pi / planets)) for planets in (3, 4)], 21)
    at("assembly condition").has(18 + 72, 90 / 4)
    at("The two meshes").has(18, 72, 20)
    at("Example 9").has(1.5, FIRST.teeth, 45, 60, 45 * np.sin(np.pi / 3), 29, planetary_teeth(5, 4).teeth)
    at("Exercise 9").has(45, 1440, 0.4, 90)
    at("Problem 1").has(26, 78, 70, 44, 19, 0.68, 50)
    at("Problem 2").has(48, 46, 47, 0.96, 875)
    at("Problem 3").has(18, 72, 20, 76)
    assert planetary_teeth(32**0.5, tolerance=0.01).ratio == pytest.approx(32**0.5, rel=0.01)
    for title, equations in (("13. Summary", (20, 21, 22)), ("Example 9", (21,))):
        at(title).has(equations)
    prose.assert_all_checked()


def test_the_numbers_of_the_plan():
    plan, carrier = Prose.of_plan("trains"), FIRST.speeds(sun=360)["carrier"]
    plan.says("turns through {}°. Hold", carrier).says(
        "ring turns through {}°", FIRST.speeds(sun=360, carrier=0)["ring"]
    )
    plan.says("through {}° and the ring through {}°", 360 - carrier, -carrier)
    basic = 46 / 48
    plan.says("is {} times", basic / (1 - basic)).says(
        "Its efficiency is {},", (1 - basic) / (1 - 0.96 * basic)
    )


def test_the_widget_shows_what_the_lesson_and_the_plan_say():
    widget = figures.explorer()
    for control, value, words, conditions in [
        ("held", "ring", "planet −120.0°, ring 0.0°, carrier 72.0°", 0),
        ("held", "carrier", "ring −90.0°", 0),
        ("held", "sun", "ring 90.0°, carrier 72.0°", 0),
        ("planets", 4, "assembly condition", 1),
        ("planets", 5, "neighbour condition", 1),
        ("planets", 4, "assembly condition", 1),
        ("planet", 28, "74 teeth", 0),
    ]:
        widget.controls[control].value = value
        assert words in widget.scene.note and widget.scene.note.count("condition") == conditions
    for control in ("sun", "planet", "planets"):
        widget.controls[control].value = widget.controls[control].max
    assert not widget.problem


def test_the_neighbour_condition_in_terms_of_the_ratio():
    for sun, planet, planets in [(20, 43, 4), (20, 40, 4), (18, 27, 5), (18, 100, 3), (18, 104, 3)]:
        train = PlanetaryTrain(0.002, (sun, planet, sun + 2 * planet), planets)
        clear = train.ratio * (1 - np.sin(np.pi / planets)) < 2 - 4 / sun
        assert clear == ("neighbour" not in " ".join(train.defects))


def test_a_ring_of_72_and_planets_of_20_are_enough():
    for planet in range(20, 29):
        for ring in (max(72, 18 + 2 * planet), 75, 90, 160):
            assert not SpurPair(0.002, (planet, ring), internal=True).defects
    with pytest.raises(DesignError, match="neighbour"):
        planetary_teeth(24)
