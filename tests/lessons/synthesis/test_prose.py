"""The numbers that lesson 08 prints. Bare numbers are the data of a brief."""

import math

import numpy as np
from numpy import cos, degrees, exp, radians, sin

from labkit import synthesis
from labkit.lessons.synthesis.figures._machines import FOUR_POSES, POSES, WIPER, gauge, tipper
from tests.lessons.prose import Prose


class Freudenstein:
    """Three pairs of angles in degrees, solved with no help from the library."""

    def __init__(self, l0, crank, rocker):
        self.l0, self.crank, self.rocker = l0, np.array(crank), np.array(rocker)
        phi1, phi3 = radians(crank), radians(rocker)
        self.rows = np.c_[cos(phi3), -cos(phi1), np.ones(3), cos(phi1 - phi3)]
        self.k = np.linalg.solve(self.rows[:, :3], self.rows[:, 3])
        self.l1, self.l3 = l0 / self.k[:2]
        self.a, self.b = self.l1 * exp(1j * phi1), l0 + self.l3 * exp(1j * phi3)
        self.l2 = abs(self.b - self.a)[0]


def rocker_angle(lengths, phi, side=1):
    l0, l1, l2, l3 = lengths
    diagonal = l1 * exp(1j * radians(phi)) - l0
    corner = np.arccos((abs(diagonal) ** 2 + l3**2 - l2**2) / (2 * abs(diagonal) * l3))
    return degrees(np.angle(diagonal) - side * corner) % 360


first = Freudenstein(120, [60, 120, 180], rocker_angle(WIPER, np.array([60, 120, 180])).round())
x = np.sort(2.5 + 1.5 * np.polynomial.chebyshev.chebroots([0, 0, 0, 1]).real)
flow = Freudenstein(100, 150 + 30 * (x - 1), 60 + 60 * (x**1.5 - 1) / 7)
root = np.sqrt(x)
wrong = Freudenstein(100, 90 + 20 * (x - 1), 20 + 60 * (root - root[0]) / (root[2] - root[0]))
peaks = [abs(np.polyval(np.poly(roots), np.linspace(1, 4, 3001))).max() for roots in (x, [1, 2.5, 4])]
lowest = rocker_angle((100, flow.l1, flow.l2, -flow.l3), 150, -1)

# The wiper's sensitivities by finite differences, in degrees for each millimetre.
phi3 = rocker_angle(WIPER, 60)
phi2 = degrees(np.angle(120 + 70 * exp(1j * radians(phi3)) - 40 * exp(1j * radians(60))))
slopes = np.array([rocker_angle(WIPER + step, 60) - phi3 for step in 1e-6 * np.eye(4)]) / 1e-6
arm = 70 * sin(radians(phi2 - phi3))
scatter = synthesis.tolerances(gauge().mechanism, 1e-4, gauge().crank_angles)

origins, tilts = POSES[:, :2] @ [1, 1j], radians(POSES[:, 2])
a, b = (origins + own * exp(1j * tilts) for own in (-40j, 120 - 40j))
o1, o2 = 1000 * tipper().pivots @ [1, 1j]
limits = (120**2 + 110**2 - np.array([50, 130]) ** 2) / (2 * 120 * 110)
factors = exp(1j * np.c_[radians([-30, -60]), tilts[1:]]) - 1
link, to_p = np.linalg.solve(factors, origins[1:])
kappa = 0.4 + 0.5j


def test_the_lesson():
    prose = Prose.of("synthesis")
    here = prose.section("Example 1 ·")
    here.has(first.crank[0], first.crank[1], first.crank[2], first.rocker[0], first.rocker[1])
    here.has(first.rocker[2], WIPER[0], first.rows[0, 0], first.rows[0, 1], first.rows[0, 3])
    here.has(first.rows[1, 0], first.rows[1, 1], first.rows[1, 3], first.rows[2, 0], first.rows[2, 1])
    here.has(first.rows[2, 3], first.l1, first.l2, first.l3, WIPER[1], WIPER[2], WIPER[3])
    here = prose.section("3. From a function to three pairs of angles")
    here.has(1.5)
    here = prose.section("Where to put the precision points")
    here.has(180 / 3, peaks[0], peaks[1], 30, 90, 150)
    here = prose.section("Example 2 ·")
    here.has(flow.l0, x[1], x[0], x[0] ** 1.5, x[0] - 1, flow.crank[0], x[0] ** 1.5 - 1, flow.rocker[0])
    here.has(x[1] ** 1.5, flow.crank[1], flow.rocker[1], x[2], x[2] ** 1.5, flow.crank[2], flow.rocker[2])
    here.has(flow.k[0], flow.k[1], flow.k[2], flow.l1, flow.l3, flow.l2, -flow.l3, 150, 240, 60, 120, 1.5)
    here.has(30, 90, 180)
    here = prose.section("Exercise 2 ·")
    here.has(wrong.l0, x[0], x[1], x[2], root[0], root[1], root[2], 60 / 3, wrong.crank[0], wrong.crank[1])
    here.has(wrong.crank[2], root[2] - root[0], wrong.rocker[0], wrong.rocker[1], wrong.rocker[2])
    here.has(wrong.k[0], wrong.k[1], wrong.l1, wrong.l3, 90, 150, 20, 80, 60)
    here = prose.section("Example 3 ·")
    here.has(lowest, lowest - 180, lowest - 240, (240 - lowest) / 60 * 100, 150, 60)
    pin = flow.l1 * exp(1j * radians(150))
    direction = degrees(np.angle(pin - 100))
    here.has(pin.real, pin.imag, flow.l0, abs(pin - 100), direction, lowest - direction, -flow.l3, flow.l2)
    here = prose.section("The free choices")
    here.has(degrees(gauge(points=[1, 2.5, 4]).worst_error), x[0])
    here.has(degrees(gauge().least_transmission_angle), degrees(gauge(150, 30).least_transmission_angle))
    here.has(30, 60, 180, 10)
    here = prose.section("Exercise 3 ·")
    here.has(flow.l0, 2.5, 150, 240, 70, 130, degrees(gauge(150, 70, 2.5).worst_error), 0.28)
    here = prose.section("5. Tolerances")
    here.says("about {} machines in {} will", 1000 * math.erfc(3 / math.sqrt(2)), 1000)
    here = prose.section("Example 4 ·")
    here.has(WIPER[0], WIPER[1], WIPER[2], WIPER[3], phi2, phi3, phi2 - phi3, arm, radians(slopes[0]) * arm)
    here.has(radians(slopes[0]), slopes[0], radians(slopes[1]) * arm, radians(slopes[1]), slopes[1])
    here.has(radians(slopes[2]), slopes[2], radians(slopes[3]) * arm, radians(slopes[3]), slopes[3])
    here.has(abs(slopes).sum(), abs(slopes).sum() / 10, np.linalg.norm(slopes), np.linalg.norm(slopes) / 10)
    here.has(degrees(scatter.worst_case.max()), 0.1, 60)
    here = prose.section("Exercise 4 ·")
    here.has(0.25)
    here = prose.section("6. Guiding a body through two or three poses")
    here.has(POSES[1, 0], POSES[1, 1], POSES[1, 2], POSES[2, 0], POSES[2, 1], POSES[2, 2], -120, 120, -100)
    here = prose.section("Example 5 ·")
    here.has(POSES[1, 0], POSES[1, 2], a[1].real, POSES[1, 1], a[1].imag, a[0].imag, abs(a[0]) ** 2)
    here.has(abs(a[1]) ** 2, a[2].real, a[2].imag, abs(a[2]) ** 2, 2 * (a[1] - a[0]).real)
    here.has(2 * (a[1] - a[0]).imag, abs(a[1]) ** 2 - abs(a[0]) ** 2, 2 * (a[2] - a[0]).real)
    here.has(2 * (a[2] - a[0]).imag, abs(a[2]) ** 2 - abs(a[0]) ** 2, o1.real, o1.imag, abs(a[2] - o1))
    here.has(o2.real, o2.imag, abs(b[2] - o2), -40, 120, 40)
    here = prose.section("Exercise 5 ·")
    here.has(200, -200)
    here = prose.section("The crank's limits")
    stretched = (120**2 + 70**2 - 150**2) / (2 * 120 * 70)
    here.has(180)
    here.has(80, 70, 80 + 70, stretched, degrees(np.arccos(stretched)), -degrees(np.arccos(stretched)))
    here = prose.section("Example 6 ·")
    here.has(limits[0], limits[1], degrees(np.arccos(limits[0])), degrees(np.arccos(limits[1])))
    here.has(-degrees(np.arccos(limits[1])), -degrees(np.arccos(limits[0])), 30, 60, -45, 90, 40, 50, 130)
    here.has(120, 110)
    here = prose.section("Exercise 6 ·")
    here.has(120, 30, 130, 80, 20, 100, 200, 90, 70, 10, 40, -30, 60, 250, -60)
    here = prose.section("8. Choosing the moving pivots")
    here.has(degrees(tipper().least_transmission_angle))
    here.has(degrees(tipper(np.array([-40j, 80])).least_transmission_angle), -40, 80, 40, -100, 60)
    here = prose.section("Exercise 7 ·")
    here.has(60, 220)
    here = prose.section("9. Four poses")
    here.has(FOUR_POSES[1, 0], FOUR_POSES[1, 1], FOUR_POSES[1, 2], 100)
    here = prose.section("Example 8 ·")
    here.has(factors[0, 0].real, factors[0, 0].imag, factors[0, 1].real, factors[0, 1].imag, POSES[1, 0])
    here.has(POSES[1, 1], factors[1, 0].real, factors[1, 0].imag, factors[1, 1].real, factors[1, 1].imag)
    here.has(POSES[2, 0], POSES[2, 1], -to_p.real, -to_p.imag, -30, -60)
    here = prose.section("Example 9 ·")
    here.has(150, 40)
    here = prose.section("Exercise 8 ·")
    here.has(0.3, 200, 50, 40, 400, 100)
    here = prose.section("Example 10 ·")
    here.has(110 * kappa.real, 110 * kappa.imag, WIPER[2], kappa.real, kappa.imag, abs(kappa), WIPER[0])
    here.has(120 * kappa.real, 120 * kappa.imag, 110 * abs(kappa), WIPER[1], 40 * abs(kappa), WIPER[3])
    here.has(70 * abs(kappa))
    here = prose.section("Problem 1 ·")
    here.has(120, 85, 60, 135, 150, 0.4)
    here = prose.section("Problem 3 ·")
    here.has(60, 300, 65, 0.0001)
    here = prose.section("Problem 4 ·")
    here.has(60, -50, 25)
    prose.assert_all_checked()
