"""The numbers in lesson 07's appendix. Each result by hand is held to the library's result."""

from math import pi, radians

import numpy as np

from labkit import Driver, Mechanism, example
from tests.lessons.project.machines import text_of


def described(variable):
    return Mechanism.from_toml(text_of(variable))


def the_drivers(prose):
    tipper = example("tipper")
    crawling = tipper.replace(driver=Driver(slide="cylinder", speed=1e-6, range=(750, 1750)))
    part = prose.section("A1 ·").has(1.3, 750, 450, tipper.mass("body"), 9.81, 1.6)
    part.says(r"F_{\mathrm{cyl}} = {} \text{ kN}", crawling.forces(0.75).driving_force[0] / 1000)
    part.says("result is {} kN", tipper.forces(0.75).driving_force[0] / 1000)
    body = tipper.motion(0.75).link("body")
    assert body.omega[0] > 0 > body.epsilon[0]

    cell = example("peaucellier")
    x = 1000 * cell.motion().point("P").position[:, 0]
    assert np.ptp(x) < 1e-6
    r, long, side = (cell.parameters[name] for name in ("r", "long", "side"))
    prose.section("A2 ·").has(2 * r, long, side, (x[0] - 2 * r) / 2, x[0])
    prose.says(r"So ${}\,d = 150^2 - 100^2 - 90^2 = {}$", 4 * r, long**2 - (2 * r) ** 2 - side**2)

    cutter = example("trammel").motion(radians(60)).point("P").position[0]
    prose.section("A4 ·").has(60, 160, 90).says(r"\cos 60° = {}$", 1000 * cutter[0])
    prose.says(r"\sin 60° = {}$", 1000 * cutter[1])

    engine = example("four_stroke").dynamics()
    suction, power = np.interp(np.radians([90, 450]), engine.turned, engine.reduced_moment)
    part = prose.section("A5 ·").has(90, 450, 0.04)
    part.says(r"helps the piston's motion with {} N, so $M_{\mathrm{e}} = {}$", power / 0.04, power)
    part.says(r"resists the piston's motion with {} N, so $M_{\mathrm{e}} = {}$", -suction / 0.04, suction)


def the_joints(prose):
    lift = example("scissor_lift")
    prose.section("A3 ·").has(lift.mass("platform"), 9.81, 0.4, lift.forces(1.0).slot("roller").normal)

    reducer = example("planetary_reducer")
    rpm = [reducer.motion(0).link(name).omega * 30 / pi for name in ("sun", "carrier")]
    prose.section("A6 ·").has(20, 1000 * reducer.local_point("carrier", "A")[0], 18, 36, 30, *rpm)

    coil = described("sprung").motion(radians(90)).spring("coil")
    part = prose.section("A7 ·").has(90, 270, 150, 100, 0.03, 2 * pi, 2000, 50, coil.velocity, coil.tension)
    part.has(1000 * coil.length, coil.length - 0.1)

    ramp, weight = described("ramp"), 50 * 9.81
    push = ramp.forces(0.25).driving_force[0]
    part = prose.section("A8 ·").has(
        50, 9.81, weight, 30, weight / 2, 0.2, push - weight / 2, push, 0.02, 0.1, 90
    )
    part.has(ramp.efficiency().value, described("bearing").forces(0).driving_torque)

    speed = np.hypot(*described("coupled").motion(radians(60)).point("C").velocity[0])
    prose.section("A9 ·").has(0.1, 2 * pi, speed)

    height = 1000 * described("lifter").motion(radians(60)).point("B").position[0, 1]
    prose.section("A10 ·").has(360, 120, 60, 40, 10, 20).says("20/2 = {}$", height)


def the_appendix(prose):
    prose.section("Appendix:").has(9.81)
    the_drivers(prose)
    the_joints(prose)
