"""Lesson 10's answers against the general solver, and what its designs refuse."""

import pytest

from labkit import Driver, GearMesh, Link, Load, Mechanism
from labkit.gears import PlanetaryTrain
from labkit.grading import load_assignment
from labkit.lessons.trains._exercises import first_lab, problems, second_lab

AXIS = {"O": (0, 0)}
STEPPED = second_lab._stepped_train().to_toml()


def train(meshes, driver, **links):
    """Each mesh is (central link, its teeth, the planet's pin, the planet's teeth, internal)."""
    return Mechanism(
        frame=links.pop("frame", AXIS),
        links={name: Link(points) for name, points in links.items()},
        gears={
            f"mesh{number}": GearMesh((link, pin.lower()), ("O", pin), (teeth, own), internal=internal)
            for number, (link, teeth, pin, own, internal) in enumerate(meshes)
        },
        driver=Driver(driver, rpm=60),
    )


def ratio(mechanism, output):
    return 1 / mechanism.motion(0, omega=1).link(output).omega[0]


ONE_PLANET = {"sun": AXIS, "carrier": AXIS | {"A": (0.1, 0)}, "a": {"A": (0, 0)}}


def test_the_train_with_two_suns():
    def solved(z1, z2, z3, z4):
        meshes = [("sun", z1, "A", z2, False), ("frame", z4, "A", z3, False)]
        return ratio(train(meshes, "carrier", **ONE_PLANET), "sun")

    for teeth in first_lab.two_suns.probes:
        assert first_lab.two_suns.reference(*teeth) == pytest.approx(solved(*teeth))
    assert solved(48, 46, 47, 47) == pytest.approx(problems.one_stage.model_answer()["ratio"])


def test_the_reducer_in_a_wheel():
    meshes = [("sun", 18, "A", 27, False), ("hub", 72, "A", 27, True)]
    meshes += [("carrier", 20, "B", 28, False), ("hub", 76, "B", 28, True)]
    wheel = train(meshes, "sun", frame=AXIS | {"B": (0.1, 0)}, hub=AXIS, b={"B": (0, 0)}, **ONE_PLANET)
    forces = wheel.replace(loads=[Load("hub", moment=1)]).forces(0)
    first, second = (
        forces.mesh(name)[0, 1] * z3 / (z3 - z2) for name, z2, z3 in (("mesh1", 27, 72), ("mesh3", 28, 76))
    )
    assert problems.hub.check({"ratio": ratio(wheel, "hub"), "share": first / (first + second)}).passed


def test_the_peak_loads_and_the_step_up_efficiency():
    stage = PlanetaryTrain(0.002, (20, 28, 76))
    forces = stage.mechanism.replace(loads=[Load("carrier", moment=-1809)]).forces(0)
    loads = {
        "tooth_force": forces.mesh("inner")[0, 1] / 3,
        "pin_force": forces.pin("A", on="carrier")[0, 1] / 3,
        "ring_torque": forces.mesh("outer")[0, 1] * 0.076,
    }
    assert second_lab.peak.check(loads).passed
    step_up = PlanetaryTrain(0.002, (20, 28, 76), driver="carrier")
    assert second_lab.step_up.reference(20, 76, 0.8) == pytest.approx(step_up.efficiency(0.8))


@pytest.mark.parametrize(
    ("exercise", "answer", "words"),
    [
        (first_lab.reverted, {"z1": 27, "z2": 81, "z3": 18, "z4": 90}, "more evenly"),
        (first_lab.reverted, {"z1": 20, "z2": 80, "z3": 20, "z4": 75}, "equal sums"),
        (
            first_lab.reverted,
            {"z1": 20, "z2": 80, "z3": 20, "z4": 75},
            "is 5 mm, but it must be exactly 0 mm",
        ),
        (first_lab.reverted, {"z1": 20, "z2": 80, "z3": 20, "z4": 80}, "is 16, but it must be exactly 15."),
        (problems.bicycle, {"low": 4.33, "high": 7.7, "axle_torque": -7.2}, "asks for a positive value"),
        (first_lab.reverted, {"z1": 19.5, "z2": 78, "z3": 20, "z4": 75}, "whole number"),
        (
            second_lab.reducer,
            {"first": [18, 33, 84], "second": [18, 33, 84]},
            "second stage is not sound. The assembly",
        ),
        (second_lab.reducer, {"first": [18, 45, 108], "second": [21, 27, 75]}, "larger ring"),
        (second_lab.reducer, {"first": [18, 90, 36], "second": [18, 30, 78]}, "order is sun, planet, ring"),
        (
            second_lab.file,
            STEPPED.replace("[96, 24]", "[96, 54]"),
            "exactly 100 rpm. Hint: The planet is two",
        ),
        (
            second_lab.file,
            STEPPED.replace("[96, 24]", "[24, 96]"),
            "'outer', give the teeth in the same order",
        ),
        (
            second_lab.file,
            STEPPED.replace("[18, 54]", "[54, 18]"),
            "'inner', give the teeth in the same order",
        ),
        (second_lab.file, STEPPED.replace("72", "45"), "the carrier is 45 mm long"),
        (
            second_lab.peak,
            {"tooth_force": 6700, "pin_force": 13400, "ring_torque": 1447},
            "first stage's teeth",
        ),
        (
            second_lab.corner,
            {"carrier": 16.7, "outer_wheel": 17.7, "planet_on_pin": 1.44},
            "when you subtract",
        ),
        (problems.bicycle, {"low": 7.7, "high": 4.33, "axle_torque": 7.2}, "changed places"),
        (problems.one_stage, {"ratio": 24, "efficiency": 52.1, "motor_power": 1680}, "percentage"),
        (problems.hub, {"ratio": -23, "share": 17.4}, "percentage"),
    ],
)
def test_a_natural_wrong_design_is_told_why(exercise, answer, words):
    verdict = exercise.check(answer)
    assert not verdict.passed and words in verdict.message


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [("internal = true", "", "internal = true"), ("1300", "1440", "1300 rpm"), ("72", "45", "pitch radii")],
)
def test_one_mistake_in_the_file_is_named_alone_and_the_length_is_kept_back(right, wrong, words):
    verdict = second_lab.file.check(STEPPED.replace(right, wrong))
    assert not verdict.passed and words in verdict.message
    assert not any(other in verdict.message for other in ("teeth", "two gears", "71.9", "72"))


@pytest.mark.parametrize("pin", ["0, 72", "50.9, 50.9"])
def test_the_carrier_may_start_in_any_direction(pin):
    assert "[72, 0]" in STEPPED
    assert second_lab.file.check(STEPPED.replace("[72, 0]", f"[{pin}]")).passed


def test_the_homework_s_train_with_two_rings():
    def solved(z1, z2, z3, z4, z5):
        meshes = [("sun", z1, "A", z2, False), ("frame", z3, "A", z2, True), ("ring", z5, "A", z4, True)]
        return ratio(train(meshes, "sun", ring=AXIS, **ONE_PLANET), "ring")

    variant = load_assignment("gear_trains").variant("2027-spring", "ab1234")
    assert variant.solve()["two_rings"](20, 30, 80, 27, 77) == pytest.approx(solved(20, 30, 80, 27, 77))


def test_every_brief_of_the_homework_s_design_can_be_met():
    assignment = load_assignment("gear_trains")
    variants = (assignment.variant("2027-spring", f"s{number}") for number in range(400))
    briefs = {(each.given.new_ratio, each.given.planets): each for each in variants}
    assert len(briefs) == 26 * 2
    for variant in briefs.values():
        assert variant.judge("reducer", variant.solve()["reducer"]).passed
