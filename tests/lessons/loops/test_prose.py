"""Lesson 01: every number in its prose and its lab plan, against the general solver or plain geometry."""

import re

import numpy as np
import pytest
from numpy import cos, degrees, radians, sin

from labkit import example
from labkit.exercises import find
from labkit.lessons.loops._exercises.solver import WIPER, WIPER_OMEGA, crank_rocker, four_bar, symbols
from tests.lessons.prose import Prose

L0, L1, L2, L3 = WIPER
LENGTHS = 1000 * np.array(WIPER)
MOMENT = 12


def at(angle, lengths=WIPER):
    return symbols(radians(angle), WIPER_OMEGA, lengths)


def swing_and_gamma(crank, coupler=110, rocker=70):
    return degrees(crank_rocker(crank / 1000, coupler / 1000, rocker / 1000))


def point(motion, name, quantity="position"):
    return complex(*getattr(motion.point(name), quantity)[0])


WORKED = four_bar(*WIPER, start=1.0).motion(radians(60))
A, B = point(WORKED, "A"), point(WORKED, "B")
PHI1, PHI2, PHI3 = (at(60)[f"phi{link}"] for link in (1, 2, 3))
W1, W2, W3 = (at(60)[f"omega{link}"] for link in (1, 2, 3))
NORMALS = np.array([L1 * W1**2, L2 * W2**2, L3 * W3**2])


def structure_and_position(prose):
    prose.section("1. The wiper").has(W1 * 30 / np.pi, swing_and_gamma(40)[0])
    prose.section("5. Position").has(90)
    diagonal = 1000 * (A - L0)
    psi = np.angle(diagonal) - PHI3
    prose.section("Example 4").has(
        LENGTHS, 60, diagonal.real, diagonal.imag, abs(diagonal), cos(psi),
        degrees([np.angle(diagonal), psi, PHI2, PHI3, np.angle(diagonal) + psi]),
        1000 * np.array([B.imag, (B - A).imag, B.real - L0, A.real, (B - A).real]),
    )  # fmt: skip
    prose.section("6. The transmission").has(180, 90, 40)
    near, far = (at(angle)["phi3"] - at(angle)["phi2"] for angle in (0, 180))
    prose.section("Example 5").has(
        MOMENT, 180, LENGTHS, 80, 160, L3, cos([near, far]), degrees([near, far, np.pi - far]),
        MOMENT / (L3 * sin(near)),
    )  # fmt: skip
    grashof = prose.section("7. Grashof").has(LENGTHS, 160, 180, 50, 58, 65, 1000 * (L2 + L3 - L0))
    grashof.says(
        "swings through {}°, but the least transmission angle has fallen to {}°", *swing_and_gamma(50)
    )
    grashof.says("$l_0 - l_1 = {}$ mm is more than $l_2 - l_3 = {}$", 1000 * L0 - 60, 1000 * (L2 - L3))
    grashof.says("begin at the crank angle {}°", 60).says("appears at {}°", 360)
    grashof.says("is only {}°", swing_and_gamma(58)[1])
    prose.section("Exercise 5").has(150, 45, 130, 180)
    rocker = degrees(four_bar(*WIPER, start=1.0).motion().link("rocker").angle)
    prose.section("8. Designing").has(LENGTHS, 150, 180 - rocker.min(), 180 - rocker.max(), np.ptp(rocker))
    prose.section("The centred crank-rocker").has(180)
    swing, gamma = swing_and_gamma(40, np.sqrt(9600), 80)
    prose.section("Example 6").has(
        120, 80, 40, MOMENT, 0.08, swing, swing / 2, 80 * cos(radians(30)), np.sqrt(9600), gamma,
        cos(radians(gamma)), MOMENT / (0.08 * sin(radians(gamma))),
    )  # fmt: skip
    swing, gamma, force = find("loops.wide_wiper").limits
    prose.section("Exercise 6").has(120, MOMENT, 0.1).says(
        "{}° ± {}°", (swing.high + swing.low) / 2, (swing.high - swing.low) / 2
    )
    prose.says("never less than {}°", gamma.low).says("never more than {} N", force.high)


def velocities(prose):
    v_a, v_b = point(WORKED, "A", "velocity"), point(WORKED, "B", "velocity")
    speeds = np.abs([v_a, v_b, v_b - v_a])
    prose.section("Lab 2").has(LENGTHS[1:], degrees([PHI1, PHI2, PHI3]))
    prose.section("9. Velocity").has(45, 60, W1, 90)
    polygon = prose.section("Example 7").has(0.002, L1, L2, L3, W1, W2, W3, speeds, speeds / 0.002, 60, 90)
    polygon.says(r"= {}^\circ$. Draw", degrees(np.angle(v_a))).says(r"\omega_2 = {}$", W2)
    c = (A + B) / 2 - 0.030j * (B - A) / L2
    prose.section("any other point").has(90, 30, 110, abs(v_a + 1j * W2 * (c - A)))
    prose.section("Exercise 7").has(270, 45, LENGTHS[1:], degrees([at(270)["phi2"], at(270)["phi3"]]))
    angles = np.array([PHI2 - PHI1, PHI2 - PHI3])
    prose.section("Example 8").has(W1, W3, L1, L3, degrees([PHI1, PHI2, PHI3]))
    prose.section("Example 8").says(r"= {}^\circ$ and", degrees(angles[0]))
    prose.section("Example 8").says(r"= {}^\circ$. So", degrees(angles[1])).has(sin(angles))
    centre = A + 1j * v_a / W2
    shared = L0 * W3 / (W3 - W1)
    distances = np.abs([centre - A, centre - B])
    prose.section("Example 9").has(distances, 1000 * distances, speeds[:2], W1, W2, W3)
    prose.section("Example 9").has(1000 * shared, 1000 * (L0 - shared), 1000 * L0, 180)
    corners = degrees([PHI1 - PHI2, PHI3 - PHI1, np.angle((A - B) / (centre - B)), PHI2])
    prose.section("Example 9").has(corners, 1000 * np.array([L2, A.real, A.imag, A.real - shared]))
    prose.section("Mechanical advantage").has(W1, W3, W1 / W3, MOMENT, MOMENT * W3 / W1)
    prose.section("Exercise 9").has(50, 200, 300, 60, 1000 * find("loops.instant_centre").model_answer()["x"])


def accelerations(prose):
    e2, e3 = at(60)["epsilon2"], at(60)["epsilon3"]
    measured = np.array([L2 * e2, L3 * e3, abs(point(WORKED, "B", "acceleration"))])
    prose.section("Example 10").has(
        W1, W2, W3, L1, L2, L3, NORMALS, 0.01, NORMALS / 0.01, 90, 180, degrees([PHI1, PHI2, PHI3]) + 180,
        measured, measured / 0.01, e2, e3,
    )  # fmt: skip
    now = at(350)
    phi1, phi2, phi3 = degrees([now["phi1"], now["phi2"], now["phi3"]])
    sizes = [now[f"l{link}"] * now[f"omega{link}"] ** 2 for link in (1, 2, 3)]
    faulty = prose.section("Exercise 10").has(phi1, phi2, phi3, W1, sizes, phi1 - 180, phi2 + 90)
    faulty.has(LENGTHS[1:], phi3 + 180, phi3 - 90).says(r"\omega_2 = {}$", now["omega2"]).says(
        r"\omega_3 = {}$", now["omega3"]
    )
    u1, u2, u3 = np.exp(1j * radians([phi1, phi2, phi3]))
    drawn = -sizes[0] * u1 + sizes[1] * u2 + sizes[2] * u3
    faulty.says(r"\varepsilon_3 = {}$", (drawn / u2).real / (1j * u3 / u2).real / L3)
    angles = np.array([PHI3 - PHI1, PHI3 - PHI2])
    prose.section("Example 11").has(degrees(angles), cos(angles), sin(angles[1]), NORMALS, L2, e2)


def slotted_links(prose):
    shaper = example("shaper")
    motion, w1 = shaper.motion(radians(30)), shaper.omega
    link, slot = motion.link("lever"), motion.slide("slot")
    s, s_dot, w3, e3 = slot.travel[0], slot.velocity[0], link.omega[0], link.epsilon[0]
    arm, coriolis = 1000 * (point(motion, "A") - point(motion, "D")), 2 * s_dot * w3
    prose.section("The velocity of the slotted").has(90)
    prose.section("The acceleration of the slotted").has(90)
    worked = prose.section("Example 12").has(
        shaper.parameters["centres"], shaper.parameters["crank"], shaper.driver.rpm, 30, 90, 35, 60, 0.11, w1,
        arm.real, arm.imag, s, 1000 * s, degrees(link.angle), degrees(link.angle) - 30,
        0.11 * w1, 0.11 * w1**2, s_dot, w3, coriolis, s * e3 + coriolis, s * w3**2,
        e3 + coriolis / s, 100 * coriolis / (s * e3),
    )  # fmt: skip
    worked.says(r"\omega_1 = {}$ rad/s", w1).says(r"= {} \text{ m/s}", s_dot)
    worked.says(r"= {} \text{ rad/s}.", w3).says(r"= {} \text{ rad/s}^2", e3)
    prose.section("Exercise 12").has(50, 60, 50 * np.sqrt(2), 20)


def problems(prose):
    prose.section("Problem 2").has(58, LENGTHS[[0, 2, 3]], 45, 180, 30)
    prose.says(r"original wiper has $\varepsilon_3 = {}$", at(180)["epsilon3"])
    press = example("press")
    motion = press.motion(radians(140))
    angles = [degrees(motion.link(name).angle) % 360 for name in ("crank", "coupler", "rocker", "rod")]
    lengths = [press.parameters[name] for name in ("l1", "l2", "l3")]
    prose.section("Problem 3").has(press.driver.rpm, 500, angles, lengths)


def test_every_number_in_the_lesson():
    prose = Prose.of("loops")
    for part in structure_and_position, velocities, accelerations, slotted_links, problems:
        part(prose)
    prose.assert_all_checked()


def test_the_numbering_has_no_gaps():
    text = Prose.of("loops").text
    for pattern in (
        r"\\tag\{(\d+)\}",
        r"\*\*Figure (\d+)\.",
        r"## (\d+)\. ",
        r"# Example (\d+)",
        r"# Exercise (\d+)",
    ):
        numbers = [int(number) for number in re.findall(pattern, text)]
        assert numbers and numbers == list(range(1, len(numbers) + 1)), pattern


@pytest.mark.parametrize("seed", range(5))
def test_the_equations_of_the_centred_crank_rocker(seed):
    half, l3 = np.random.default_rng(seed).uniform((0.2, 0.04), (0.8, 0.09))
    l1, l2 = l3 * sin(half), np.sqrt(L0**2 - (l3 * cos(half)) ** 2)
    assert crank_rocker(l1, l2, l3) == pytest.approx((2 * half, np.arccos(L0 / l2 * sin(half))))
    assert four_bar(L0, l1, l2, l3, start=1.0).stroke("rocker").time_ratio == pytest.approx(1)


def test_a_long_crank_makes_the_transmission_angle_worst_at_half_a_turn():
    motion = four_bar(L0, 0.058, L2, L3, start=0.0).motion(radians(np.arange(360)))
    assert motion.transmission_angle("B").argmin() == 180


def test_a_long_crank_makes_both_reversals_abrupt():
    def reversals(crank):
        rocker = four_bar(L0, crank, L2, L3, start=0.0).motion(radians(np.arange(360))).link("rocker")
        ends = [rocker.angle.argmin(), rocker.angle.argmax()]
        return ends, rocker.epsilon[ends]

    (_, usual), (ends, abrupt) = reversals(L1), reversals(0.058)
    assert all(abrupt / usual > 2) and 180 < ends[1] < 195


def test_the_lab_plans_demonstrations():
    plan = Prose.of_plan("loops")
    wiper = plan.section("The wiper").has(110, 70, 40, 60, 46, 111, 65)
    for crank in 40, 50, 58:
        wiper.says(
            "| " + str(crank) + ", 110, 70 | Swing {}°, least transmission angle {}°", *swing_and_gamma(crank)
        )
        wiper.has(crank)
    wiper.has(degrees(four_bar(L0, 0.065, L2, L3, start=1.0).reach.high)).assert_all_checked()
    motion = example("shaper").motion()
    coriolis = np.linalg.norm(motion.slide("slot").coriolis, axis=1)
    plan.says("is {} m/s² at 70 rpm, and {} m/s² at 35 rpm", coriolis.max(), coriolis.max() / 4)
    assert motion.point("C").velocity[coriolis.argmax(), 0] < 0
