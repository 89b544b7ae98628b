"""Lesson 04: the diagnoses, and the answers found by other methods."""

from dataclasses import replace

import numpy as np
import pytest

from labkit import Load, example
from labkit.exercises import find
from tests.lessons.lever import machines
from tests.lessons.lever.sheet import work_by_hand

PHI = np.radians(315)
IMAGES = ("a", "b", "c", "s2", "s3")
ARMS = {"arm_F3": -2.34, "arm_m2g": -0.6, "arm_m3g": 0.45}


def carry(force, velocity, turn=1, arm=None):
    power = force @ velocity
    arm = abs(power) / np.hypot(*force) if arm is None else arm
    return turn * np.array([velocity[1], -velocity[0]]), arm, turn * power


def balancing_force(rpm):
    return example("six_bar").with_parameters(rpm=rpm).forces(PHI).driving_torque[0] / 0.09


def bearing(**fields):
    """By the other solver, with these fields changed in every link."""
    pusher = example("six_bar")
    pusher = pusher.replace(links={name: replace(link, **fields) for name, link in pusher.links.items()})
    forces = pusher.forces(PHI)
    force, theta = forces.pin("E", "rocker")[0], forces.motion.link("rocker").angle[0]
    along = force @ [np.cos(theta), np.sin(theta)]
    return {"along": along, "total": np.hypot(along, 743.62)}


def images(factor=1):
    motion = machines.four_bar().motion
    found = {
        name: factor * complex(*machines.image(motion, point))
        for name, point in zip(IMAGES, "ABCPQ", strict=True)
    }
    return {name: [at.real, at.imag] for name, at in found.items()}


def scissor(mass):
    """By a small step of the mechanism: the force's work equals the gain in height times the weight."""
    steps = {"F_low": np.radians([10, 10.0001]), "F_high": np.radians([50, 50.0001])}
    return {name: mass * 9.8 * np.ptp(np.sin(phi)) / np.ptp(np.cos(phi)) for name, phi in steps.items()}


def crusher(rock_at="J"):
    forces = machines.crusher(rock_at)
    return {
        "T": forces.driving_torque[0],
        "R_toggle": forces.pin("D", "rear")[0] @ [-0.43, -0.14] / np.hypot(0.43, 0.14),
    }


def pads(drop):
    """From the free-body solver's normal force and moment, with the billet's force `drop` mm below D."""
    pusher = example("six_bar")
    face = replace(pusher.links["pusher"], points={"D": (0, 0), "F": (200, -drop)}, centre=(0, 0))
    pusher = pusher.replace(
        links={**pusher.links, "pusher": face}, loads=[Load("pusher", "F", force=(-1200, 0))]
    )
    guide = pusher.forces(PHI).slide("guide")
    rear, front = np.linalg.solve([[1, 1], [-0.1, 0.15]], [guide.normal[0], guide.moment[0]])
    return {"N_rear": rear, "N_front": front}


def error(result):
    return work_by_hand()[0][result] - work_by_hand(rocker_couple_sign=1)[0][result]


def along_polygon():
    """By moving the bearing a little along the rocker, and assembling the pusher again."""
    pusher, step = example("six_bar"), 1e-7
    before = pusher.motion(PHI)
    angle = before.link("rocker").angle[0]
    moved = (360 + 1000 * step * np.cos(angle), -210 + 1000 * step * np.sin(angle))
    after = pusher.replace(frame={"O": (0, 0), "E": moved}).motion(PHI)
    links = {"omega_2": "coupler", "omega_3": "rocker", "omega_4": "rod"}
    omegas = {
        name: (after.link(link).angle - before.link(link).angle)[0] / step for name, link in links.items()
    }
    return omegas | {"v_D": (after.point("D").position - before.point("D").position)[0, 0] / step}


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("static_moment", 1200 * 2.358, "power-for-moment"),
        ("static_moment", 1200 * 2.358 / 120, "rpm"),
        ("static_moment", -1200 * 2.358 / 12.566, "sign"),
        ("carry", lambda f, v: carry(f, v, turn=-1), "counter-clockwise"),
        ("carry", lambda f, v: carry(f, v, arm=np.hypot(*v)), "arm-is-speed"),
        ("carry", lambda f, v: carry(f, v, arm=f @ v / np.hypot(*f)), "signed-arm"),
        ("couple", {"force": 3.318 / 0.4, "moment": -3.318}, "couple-unchanged"),
        ("couple", {"force": 3.318 / 0.2, "moment": -3.318 * 1.253}, "half-length"),
        ("unknown", lambda f, v, m, w, arm: -np.sum(f * v) / arm, "no-couples"),
        ("unknown", lambda f, v, m, w, arm: -(np.sum(f * v) + m.sum()) / arm, "couples-unchanged"),
        ("unknown", lambda f, v, m, w, arm: -(np.sum(f * v) + m @ w), "no-arm"),
        ("unknown", lambda f, v, m, w, arm: (np.sum(f * v) + m @ w) / arm, "sign"),
        ("faster", balancing_force(120 * 2**0.5), "inertia-doubled"),
        (
            "unknown",
            lambda *given: -sum(f @ v + m * w for f, v, m, w in zip(*given[:4], strict=False)) / given[4],
            "one-loop",
        ),
        ("faster", balancing_force(240) + 3 * (77.901 - 9.437 - 4.157) / 1.131, "old-torques"),
        ("faster", 1419.6, "unchanged"),
        ("faster", 4 * 1419.6, "all-scaled"),
        ("faster", 2 * balancing_force(240), "old-arm"),
        ("freed_plan", [np.cos(np.radians(78.49)), np.sin(np.radians(78.49))], "rocker-translates"),
        ("freed_plan", example("six_bar").motion(PHI).point("B").velocity[0], "real-velocity"),
        ("bearing", bearing(inertia=0), "no-couples"),
        ("bearing", {"along": -938.06, "total": 938.06 + 743.62}, "added-as-numbers"),
        ("moving", {"rocker", "rod", "pusher"}, "rocker-moves"),
        ("couple", {"force": 3.318 / 0.8, "moment": -3.318 * 1.253}, "shared"),
        ("faster", balancing_force(240) / 2, "old-arms"),
        ("freed_plan", [-np.sin(np.radians(15.9)), np.cos(np.radians(15.9))], "unit-speed"),
        ("bearing", {"along": -1017.15, "total": 1259.99}, "real-omegas"),
        ("design", {"coupler": 0.348, "height": 0.22}, "m-for-mm"),
        ("moving", {"rod"}, "rod-alone"),
        ("moving", {"coupler", "rocker", "rod", "pusher"}, "coupler-moves"),
        ("scissor", scissor(300), "no-bars"),
        ("scissor", scissor(340), "bars-with-platform"),
        ("images", images(1j), "not-turned"),
        ("images", images(-1), "counter-clockwise"),
        ("arms", ARMS | {"arm_F3": -2.846, "F_b": 489.3}, "distance-to-the-image"),
        ("arms", ARMS | {"arm_m3g": -0.45, "F_b": 435}, "weights-alike"),
        ("arms", {"arm_F3": 2.34, "arm_m2g": 0.6, "arm_m3g": 0.45, "F_b": 405}, "no-signs"),
        ("arms", ARMS | {"F_b": 40.5}, "torque-for-force"),
        ("holding_couple", {"M_2": 202.5, "F_couple": 491.1}, "sign-of-omega"),
        ("holding_couple", {"M_2": 40.5, "F_couple": 98.2}, "crank's-omega"),
        ("along_polygon", {"omega_2": 0, "omega_3": -4, "omega_4": 0.539, "v_D": 1.015}, "not-turned"),
        (
            "slotted",
            {"omega_3": -1.5, "R03_y": machines.slotted_link(1).pin("Q", "link")[0, 1]},
            "old-position",
        ),
        ("slotted", {"omega_3": 1.5, "R03_y": 866}, "no-couple"),
        ("pads", pads(0), "resistance-at-d"),
        ("pads", pads(-40), "resistance-above-d"),
        ("crusher", crusher("C"), "rock-at-c"),
        ("crusher", crusher() | {"T": crusher()["T"] / 0.04}, "balancing-force"),
        ("crusher", {name: value / 1000 for name, value in crusher().items()}, "kilonewtons"),
        ("images", images(1 / 3), "example's-speed"),
        ("arms", {name: -arm for name, arm in ARMS.items()} | {"F_b": -405}, "clockwise-positive"),
        ("along_polygon", {"omega_2": 0, "omega_3": 0, "omega_4": -2.88, "v_D": -0.41}, "wrong"),
        ("along_polygon", {name: -value for name, value in along_polygon().items()}, "counter-clockwise"),
        ("along_polygon", along_polygon() | {"v_D": 1.505}, "image-for-velocity"),
        ("bearing", {"along": 155.6, "total": 759.7}, "images-for-velocities"),
        ("bearing", {"along": -997.7, "total": 1244.3}, "no-coupler"),
        ("slotted", {"omega_3": -1.5, "R03_y": -526}, "sign-of-omega"),
        ("first_error", error("A on coupler along"), "later-result"),
        ("first_error", error("E on rocker along"), "last-reaction"),
        ("first_error", error("driving torque"), "driving-torque"),
        ("stage", "crank", "last-stage"),
        ("stage", "rod + pusher", "first-stage"),
        ("slip", ["rocker", "inertia couple", "left out"], "left-out"),
        ("slip", ["coupler", "inertia couple", "wrong sign"], "coupler"),
        ("design", {"coupler": 360, "height": 220}, "limit:peak load"),
        ("design", {"coupler": 360, "height": 250}, "limit:guide's height"),
        ("design", {"coupler": 210, "height": 220}, "unworkable"),
    ],
)
def test_a_plausible_wrong_answer_is_diagnosed(name, answer, diagnosis):
    verdict = find(f"lever.{name}").check(answer)
    assert not verdict.passed
    assert verdict.diagnosis == diagnosis


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("faster", balancing_force(240)),
        ("bearing", bearing()),
        ("stage", "Coupler + Rocker"),
        ("first_error", error("E on rocker across")),
        ("first_error", -136),
        ("slip", ["rocker", "inertia couple", "wrong sign"]),
        ("scissor", scissor(320)),
        ("images", images()),
        ("arms", ARMS | {"F_b": machines.four_bar().driving_torque[0] / 0.1}),
        ("along_polygon", along_polygon()),
        ("slotted", {"omega_3": 1.5, "R03_y": machines.slotted_link(-1).pin("Q", "link")[0, 1]}),
        ("pads", pads(40)),
        ("crusher", crusher()),
        ("design", {"coupler": 350, "height": 218}),
    ],
)
def test_answers_found_another_way_pass(name, answer):
    assert find(f"lever.{name}").check(answer).passed


def test_the_holding_couple_leaves_the_crank_with_no_torque():
    couple = find("lever.holding_couple").model_answer()["M_2"]
    assert machines.four_bar(couple).driving_torque[0] == pytest.approx(0, abs=1e-9)
