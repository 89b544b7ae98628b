"""Every number that lesson 02 and its lab plan print, and the claims that they make of the machine."""

import re

import numpy as np
import pytest

from labkit.machines import press
from tests.lessons.prose import Prose

rad, deg = np.radians, np.degrees


def sized(stroke, ratio, swing, psi=90):
    return press.synthesize(stroke=stroke / 1000, time_ratio=ratio, swing=rad(swing), psi_closed=rad(psi))


def mm(design):
    return 1000 * np.array([design.ground, design.crank, design.coupler, design.rocker])


def least(design):
    return deg(design.measured.least_transmission_angle)


def angle(first, vertex, second):
    return abs(np.angle((first - vertex) / (second - vertex), deg=True))


def points(design, phi):
    """Each point as a complex number, in mm, from the general solver."""
    motion = design.mechanism.motion(phi)
    return [1000 * complex(*motion.point(name).position[0]) for name in ("O1", "A", "B", "C", "O2")]


def best_pivot(ratio, swing=50):
    """The greatest least transmission angle round the circle, and its angle at closing, in degrees."""
    overlap = 180 * (ratio - 1) / (ratio + 1)
    angles = range(int(max(swing - overlap, 20)) + 2, int(90 + swing / 2 - overlap))
    return max((least(sized(120, ratio, swing, psi)), psi) for psi in angles[len(angles) // 2 :])


def best_on_circle(ratio, swing, side):
    """The same angle by plain geometry, on the circle on O2's side of the chord (1) or on the other (-1)."""
    overlap = np.pi * (ratio - 1) / (ratio + 1)
    ends = -np.exp(-1j * rad([[0], [swing]]))  # B′ and B″, for a rocker of length 1
    middle, radius = ends.mean(), np.sin(rad(swing / 2)) / np.sin(overlap)
    round_arc = np.exp(1j * (np.pi - overlap) * np.linspace(-1, 1, 2001)[1:-1])
    pivots = middle - side * middle / abs(middle) * radius * (np.cos(overlap) + round_arc)
    pivots = pivots[(ends / pivots).imag.prod(axis=0) > 0]  # both positions are of one configuration
    near, far = np.sort(abs(pivots - ends), axis=0)
    crank, coupler = (far - near) / 2, (far + near) / 2
    diagonals = abs(pivots) + np.array([-crank, crank])
    return deg(np.arccos(abs((coupler**2 + 1 - diagonals**2) / (2 * coupler)).max(axis=0).min()))


DESIGN, QUICK = sized(120, 1.15, 50), sized(120, 1.5, 50, 45)
L0, L1, L2, L3 = mm(DESIGN)
THETA = deg(DESIGN.overlap)
O1, _, CLOSED, _, O2 = points(DESIGN, DESIGN.closed_angle)
OPEN = points(DESIGN, DESIGN.open_angle)[2]
CHORD = abs(OPEN - CLOSED)
PHI = rad(np.arange(78, 438, 0.02))
MOTION = DESIGN.mechanism.motion(PHI)
S = 1000 * MOTION.point("C").position[:, 0] + 2 * L3
WORKING = DESIGN.closed_angle >= PHI


def crank_angle_at(s):
    return np.interp(-s, -S[WORKING], PHI[WORKING])


def first_lab(prose):
    prose.section("What is given").has(120, 1.15, 50)
    prose.section("The stroke gives").says("less than {}°. At {}°", 90, 90)
    prose.section("Example 1 ·").has(120, 50, np.cos(rad(50)), L3)
    prose.says("write {}° in place", 180)
    work = (180 + THETA) / 360
    prose.section("Example 2").has(1.15, 180, 0.15, 2.15, THETA, rad(THETA), 180 + THETA, 180 - THETA)
    prose.section("Example 2").has(60, 360, work, 1 - work)
    prose.section("Exercise 2").has(45, 0.14)
    at_b = angle(O1, CLOSED, OPEN), angle(O1, OPEN, CLOSED)
    prose.section("Example 3").has(L0, L1, L2, L3, 25, 180, THETA, CHORD, at_b, L2 - L1, L2 + L1)

    hers = sized(160, 1.2, 55)
    theta, height = round(deg(hers.overlap), 2), 1000 * hers.rocker * np.sin(rad(55))
    far = 160 / np.sin(hers.overlap)
    near = far * np.cos(hers.overlap) - height
    prose.section("Exercise 3").has(
        160, 1.2, 55, mm(hers)[3], 360, 2.2, 180 + theta, theta, height, far, near
    )
    prose.section("Exercise 3").has(180, (far - near) / 2, (far + near) / 2)

    angles = [angle(one, vertex, b) for one, vertex in ((O1, O2), (O2, O1)) for b in (CLOSED, OPEN)]
    prose.section("Example 4").has(L0, L3, L2 - L1, L2 + L1, angles, 50, THETA, 120, 1.15)
    prose.section("Example 4").has(180, 180 + THETA, 180 - THETA)
    prose.section("By simulation").has(36_000, 1.15, 1 / 1.15)
    prose.section("Exercise 4").has(90, 140, 48)

    prose.section("The transmission angle").has(90, 40, 1 / np.sin(rad(40)), 140)
    along = np.angle(O2 - O1)
    psi = np.array([angle(a, b, O2) for _, a, b, _, _ in (points(DESIGN, along + k) for k in (0, np.pi))])
    example = prose.section("Example 5").has(L0, L1, L2, L3, L0 - L1, L0 + L1, psi, 180 - psi[1])
    example.says("mm | {} | 45.9° | 45.9° |\n| longest | 286.7 mm | {} |", *np.cos(rad(psi)))
    example.says("\\gamma = {}{°} - {}°", 180, psi[1]).says("rule of {}°", 40)
    gamma = deg(MOTION.transmission_angle("B"))
    example.says("last {} mm", 20).says("above {}°", np.floor(gamma[WORKING & (S < 20)].min()))
    assert not WORKING[gamma.argmin()]

    limit = press.time_ratio_range(rad(50))[1]
    slow, fast = sized(120, 1.05, 50), sized(120, 1.3, 50)
    prose.section("The limits of").has(50, 1.05, mm(slow)[2], 1.3, mm(fast)[2], least(fast), limit)
    prose.section("The limits of").has(deg(DESIGN.open_angle) + np.array([0, 360])).says("rule of {}°", 40)
    prose.section("Example 6").has(50, 25, 180, 205, 155, limit, 1.5)


def choosing(prose):
    survey = press.transmission_map(np.linspace(1.2, 1.3, 201), rad(np.linspace(40, 70, 121)))
    good = survey.least_angle.filled(0) >= rad(40)
    large = sized(120, 1.05, 25)
    section = prose.section("Choosing the swing").has(40, 1.2, 1.05, 25, least(large), mm(large)[3])
    section.says("about $K = {}$", survey.time_ratios[good.any(axis=0)].max())
    assert not good[0, 0] and not good[-1, 0]
    chosen = sized(150, 1.2, 57)
    example = prose.section("Example 7").has(150, 1.2, 40, 180, 7 / 12, deg(np.arccos(7 / 12)), 57)
    example.has(mm(chosen)[3], least(chosen))
    example.says("just below {}°", np.ceil(deg(survey.swings[good[:, 0]].max())))
    prose.section("Exercise 6").has(100, 0.5, 50, 0.565, 49, 200, 0.0001)

    prose.section("The general quick").has(120, 50, 1.5)
    l0, l1, l2, _ = mm(QUICK)
    o1 = points(QUICK, 0)[0]
    theta = angle(CLOSED, o1, OPEN)
    example = prose.section("Example 8").has(120, 1.5, 50, L3, CHORD, 180, 0.5, 2.5, theta, 90, 25)
    example.has(CHORD / 2 / np.sin(rad(theta)), 50 - theta, 115 - theta, angle(o1, CLOSED, O2), 1.15)
    example.has(angle(o1, CLOSED, OPEN), angle(o1, OPEN, CLOSED), l2 - l1, l2 + l1, l0, l1, l2)
    assert angle(o1, OPEN, O2) == pytest.approx(45 + theta - 50)

    bests = [best_pivot(ratio) for ratio in (1.15, 1.3, 1.5)]
    assert bests == sorted(bests, reverse=True)
    best = sized(120, 1.5, 50, bests[2][1])
    section = prose.section("Choosing the best").has(
        least(QUICK), 45, 90, 40, 1.5, 50, bests[2], mm(best)[:3]
    )
    section.has(1.15, bests[0][0], least(DESIGN))
    assert best_on_circle(1.5, 50, 1) == pytest.approx(bests[2][0], abs=0.01)
    section.says("best pivot gives $\\gamma_{\\mathrm{min}} = {}°", best_on_circle(1.5, 50, -1))
    of_any_swing = max(best_on_circle(1.5, swing, side) for swing in range(1, 90) for side in (1, -1))
    section.says("greater than {}°", np.ceil(of_any_swing))
    assert mm(best)[2] < l2
    prose.section("Exercise 7").has(200, 1.25, 100)


def forces(prose):
    phi = crank_angle_at(15)
    _, a, b, _, _ = points(DESIGN, phi)
    example = prose.section("Example 9").has(15, L1, L2, L3, angle(b, O2, CLOSED), abs(b - O1), deg(phi))
    example.has(np.angle(b - O1, deg=True), angle(a, O1, b), angle(O1, a, b), abs(a))
    example.has((b - O1).real, (b - O1).imag, angle(a, b, O2), 180 - angle(a, b, O2))
    example.has(180).says("d = \\sqrt{{}^2 + {}^2}", -a.real, -a.imag)
    for name, at in (("pin $B$", b), ("pivot $O_1$", O1), ("pin $A$", a)):
        example.says(name + " is at $({}, {})$", at.real, at.imag)

    # The general solver's forces, on a press with no masses.
    loaded = DESIGN.loaded(force=50e3, depth=0.04).replace(links=DESIGN.mechanism.links)
    found = loaded.forces(phi)
    torque, coupler = found.driving_torque[0] / 1000, np.linalg.norm(found.pin("A", on="crank")) / 1000
    example = prose.section("Example 10").has(50, coupler, torque, L1 / 1000, 180 - angle(a, b, O2))
    for s in (15, 5, 1, 0.1):
        at = crank_angle_at(s)
        _, a, b, _, _ = points(DESIGN, at)
        advantage = 50 * L1 / loaded.forces(at).driving_torque[0]
        example.has(s, angle(b, O2, CLOSED), angle(O1, a, b), advantage)
    prose.section("Exercise 8").has(4000, 120, 300, 25)

    speed = DESIGN.mechanism.motion(phi).point("C").velocity[0, 0]
    prose.section("Example 11").has(60, speed, torque)
    dwells = [360 * np.mean(s < 1) for s in (S, 60 * (1 - np.cos(PHI)))]
    prose.section("How slowly").has(270, dwells, 2**4)
    prose.section("Example 12").has(20, rad(20), L1, L2, L3, np.interp(rad(250), PHI, S), 40)
    for to_turn in rad([40, 20, 10, 5]):
        formula = (L1 * (1 - L1 / L2) * to_turn**2) ** 2 / (4 * L3)
        assert np.interp(DESIGN.closed_angle - to_turn, PHI, S) == pytest.approx(formula, rel=0.01)
    prose.section("Exercise 9").has(100, 30)


def test_the_lesson():
    prose = Prose.of("press")
    first_lab(prose)
    choosing(prose)
    forces(prose)
    prose.section("Problem 1").has(120, 1.15, 50)
    prose.section("Problem 2").has(90, 1.4, 35, 180, 0.0001)
    prose.section("Problem 3").has(1400, 30)
    prose.assert_all_checked()


def test_the_lab_plan():
    plan = Prose.of_plan("press")
    shows = "| Crank {} mm, coupler {} mm; least γ {}°"
    for brief in ((120, 1.15, 50), (240, 1.15, 50), (120, 1.05, 50), (120, 1.3, 50), (120, 1.4, 72)):
        design = sized(*brief)
        plan.says("| {}, {:.2f}, {}° ".format(*brief) + shows, *mm(design)[1:3], least(design))
    for psi in (20, 45, 64, 78):
        design = sized(120, 1.5, 50, psi)
        plan.says(f"| {psi}° " + shows, *mm(design)[1:3], least(design))
    plan.says("α = 43° passes, with a least transmission angle of {}°", least(sized(100, 1.13, 43)))
    plan.says("66° passes, with {}°", least(sized(90, 1.4, 42, 66)))
    plan.says("swing above {}°", 2 * 180 / 3).says("at best {}°", best_pivot(2)[0])


def test_equations_and_figures_are_numbered_in_order():
    text = Prose.of("press").text
    for pattern in (r"\\tag\{(\d+)\}", r"\*\*Figure (\d+)\.", r"### Example (\d+)", r"### Exercise (\d+)"):
        numbers = list(map(int, re.findall(pattern, text)))
        assert numbers == list(range(1, len(numbers) + 1))
