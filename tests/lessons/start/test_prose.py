import numpy as np

from labkit import example
from labkit.exercises import find
from tests.lessons.prose import Prose


def test_numbers_in_the_prose():
    machine = example("slider_crank").with_parameters(offset=0)
    crank, rod = machine.parameters["r"], machine.parameters["l"]
    motion = machine.motion(np.radians(60))
    a, b = (1000 * motion.point(name).position[0] for name in "AB")
    speed = np.linalg.norm(motion.point("A").velocity)
    steepest = np.degrees(machine.motion().pressure_angle("B").max())
    stroke, angle, reach = find("start.pump").limits

    prose = Prose.of("start")
    prose.says("about {} minutes for", 60).says("and {} minutes more", 30).says(
        "nothing for about {} minutes", 10
    )
    prose.section("Example 1").has(crank, rod, crank / 1000, machine.driver.rpm, 60, machine.omega, speed)
    prose.section("Exercise 1").has(crank, rod, 180)
    prose.says("as in {} or {}.", speed, speed / 100)
    prose.says("the crank to {} mm and the rod to {} mm", 100, 60)
    prose.says("angle of less than {}°", 90).says("right angle ({}°)", 90)
    prose.section("Write a formula").has(210)
    assert (machine.motion(np.radians(210)).point("A").position < 0).all()
    prose.section("Example 2").has(crank, rod, 60, *a, b[0] - a[0], b[0])
    prose.says("second number, {} m, is $x_B$ at {}°", b[0] / 1000, 60)
    prose.section("Example 3").has(crank, rod, 90, crank / rod, steepest)
    prose.says("The stroke is {} mm", (stroke.high + stroke.low) / 2)
    prose.says("error of no more than {} mm", (stroke.high - stroke.low) / 2)
    prose.says("more than {}°", angle.high).says("never more than {} mm", reach.high)
    prose.section("Problems").has(crank, rod)
    prose.section("Problem 2").has(crank, rod, 80)
    prose.section("Problem 3").has(crank, rod, 60, 90)
    prose.assert_all_checked()
