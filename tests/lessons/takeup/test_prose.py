"""Every number that lesson 06 and its lab plan print, held to the library or to a closed form."""

from functools import cache

import numpy as np
import pytest

from labkit._util.resources import course_directory
from labkit.exercises import find
from labkit.machines import takeup
from tests.lessons.prose import Prose

MM, DEG = 1000, np.pi / 180
LEVER = takeup.example()
STITCH = takeup.stitch_feed(LEVER)
DIAGRAM = takeup.compare(LEVER, STITCH)
TABLE = takeup.read_feed(course_directory() / "mechanisms" / "takeup_feed.csv")
GUIDES = np.array(LEVER.guides) * MM
ENTRY, _, CATCH, CAST_OFF, TIGHT = np.degrees(STITCH.corners)
SLACKS = np.array([point.slack for point in DIAGRAM.points.values()]) * MM
AT_150 = 240 * DEG
PATH, LONGEST, SHORTEST = LEVER.contour([AT_150, LEVER.top_angle, LEVER.bottom_angle]) * MM
RELEASED, REQUIRED = LONGEST - PATH, STITCH(150 * DEG) * MM
BY_HAND = LEVER.replace(pivot=(-0.0066, 0.0374), eye_arm=0.052)


def timing(lever):
    return np.degrees(lever.rotation([lever.top_angle, lever.bottom_angle]))


TOP, BOTTOM = timing(LEVER)


def points(theta, lever=LEVER):
    motion = lever.mechanism.motion((90 + theta) * DEG)
    return {k: motion.point(f"P{k}").position[0] * MM for k in range(1, 8)}


def direction(vector):
    return np.degrees(np.arctan2(vector[1], vector[0]))


def fed(required=STITCH, **changes):
    return takeup.compare(LEVER.replace(**changes), required)


def most_released(lever):
    return lever.released(lever.bottom_angle) * MM


@cache
def fit():
    bounds = {
        "arm": (0.005, 0.015),
        "pivot_x": (-0.012, 0.012),
        "pivot_y": (0.034, 0.050),
        "eye_arm": (0.045, 0.070),
        "eye_angle": (-115 * DEG, -65 * DEG),
    }
    return takeup.synthesize(LEVER, TABLE, bounds, clearance=0.012)


def the_stitch(prose):
    p, loop, height = points(150), STITCH(CAST_OFF * DEG) * MM, LEVER.needle(AT_150) * MM
    prose.section("The thread take-up").has(loop, 15, 150).says("Design, {}, no.", 2012)
    prose.section("Two angles").has(90, 180)
    prose.section("The height of the needle").says("l_1 = {}$", LEVER.crank * MM).says(
        "l_2 = {}$", LEVER.rod * MM
    )
    prose.section("takes down").has(STITCH(np.pi) * MM / 2)
    example = prose.section("Example 1").has(90, 150, 240, 15, 16, 55, p[2], p[3][1], height, REQUIRED)
    example.says("240° = {}, \\qquad", p[2][0]).says("55 = {},", height).says(") = {}.$$", REQUIRED)
    example = prose.section("Example 2").has(15, 16, 55, 56, 180, np.cos((180 - ENTRY) * DEG), 180 - ENTRY)
    example.says("° = {}°$", ENTRY)
    prose.section("Exercise 1").has(17, 48, 18, 25, 180, 360)
    whole = prose.section("The whole stitch").has(180, 30, loop, CAST_OFF, TIGHT, CATCH)
    whole.says("risen by {} mm", LEVER.needle((90 + CATCH) * DEG) * MM)
    whole.says("an angle of {}°", CATCH - 180).says("{}° + {}° = {}°", 180, CATCH - 180, CATCH)
    whole.says("through ${}° - {}° = {}°", CAST_OFF, ENTRY, CAST_OFF - ENTRY)
    whole.says("at most ${}° - {}° = {}°", 360, CAST_OFF - ENTRY, 360 + ENTRY - CAST_OFF)


def the_positions(prose):
    p = points(150)
    rod, slot = direction(p[3] - p[2]), direction(p[4] - p[5])
    sizes = LEVER.dimensions
    prose.section("The slotted-link").has(
        [MM * sizes[name] for name in ("arm", "pivot_y", "eye_arm")],
        LEVER.arm_angle / DEG,
        LEVER.eye_angle / DEG,
    )
    prose.section("Where is the take-up eye").has(150)
    example = prose.section("Example 3").has(
        150, 170, 10, 43, 60, 90, p[2], p[3][1], p[3] - p[2], p[4], p[4] - p[5]
    )
    example.has(rod + 170, slot - 90, rod, slot, p[7]).says("\\varphi_2 = {}°", rod).says(
        "\\varphi_5 = {}°", slot
    )
    prose.section("Exercise 2").has(16, 60, 70, 40)

    high, low = LEVER.eye([LEVER.top_angle, LEVER.bottom_angle])[:, 1] * MM
    release = prose.section("does the take-up release").has(GUIDES[0], GUIDES[1], 150, 0.1)
    release.says("top}} = {}°", TOP).says("bottom}} = {}°", BOTTOM)
    release.says("= {} - {} = {}$ mm. The", high, low, LEVER.eye_stroke * MM)
    release.says("is ${} - {} = {}$", LONGEST, SHORTEST, most_released(LEVER))
    pieces = np.append(p[7], 0) - GUIDES
    example = prose.section("Example 4").has(150, p[7], pieces, np.linalg.norm(pieces, axis=1))
    example.has(PATH, LONGEST, RELEASED).says("is ${} - ({}) = {}$", p[7][0], GUIDES[0, 0], pieces[0, 0])

    wrong_lever = LEVER.replace(arm_angle=-10 * DEG)  # the rod's direction, half a turn out
    wrong = points(240, wrong_lever)
    table = prose.section("Exercise 3").has(240, wrong[2], wrong[3][1], wrong[4], wrong[7])
    table.says("rod | ${}°$", direction(wrong[2] - wrong[3])).says(
        "slot | ${}°$", direction(wrong[4] - wrong[5])
    )
    table.says("rel}}$ | ${}$", LONGEST - wrong_lever.contour(330 * DEG) * MM)


def the_diagram(prose):
    diagram = prose.section("The thread feed diagram").has(150)
    diagram.says("= {} - {} = {}$", RELEASED, REQUIRED, RELEASED - REQUIRED)
    diagram.says("{} mm at the catch, and {} mm at the cast-off", *SLACKS[:2])
    widget = prose.section("Watch the machine").has(52, 50, 45, 38, 30, 26)
    widget.says("from {} mm to {} mm", DIAGRAM.mismatch * MM, fed(eye_arm=0.052).mismatch * MM)
    widget.says("45 mm the overtension is {} mm", fed(eye_arm=0.045).overtension * MM)
    low = fed(pivot_y=0.030)
    widget.says("and the overtension is {} mm", low.overtension * MM)
    assert all(end < TIGHT * DEG for _, end in low.overtension_spans)


def the_designs(prose):
    motion, p = LEVER.mechanism.motion(AT_150), points(150)
    distance, omega = np.linalg.norm(p[4] - p[5]), motion.link("lever").omega[0]
    (vx, vy), (ux, uy) = motion.point("P4").velocity[0], (p[4] - p[5]) / distance
    sets = prose.section("What sets the timing").has(150, LEVER.rpm, distance, ux * vy - uy * vx)
    slot = direction(p[4] - p[5])
    sets.says("= ({},\\ {})$ m/s", vx, vy).says("vector is $({},\\ {})$", -uy, ux)
    sets.says("was ${}°$", slot).says("is ${}° + {}° = {}°$", slot, 90, slot + 90)
    sets.says("/ {} = {}$ rad/s", distance / MM, omega).says("min}} = {}$", LEVER.clearance * MM)
    sets.says("was $({},\\ {})$ mm", *(p[4] - p[5])).says("which is {} m.", distance / MM)
    sets.says("= {} \\cdot {} + ({})({}) =", vx, -uy, vy, ux)
    sets.says("= {}° - {}°$, or about {}°", BOTTOM, TOP, BOTTOM - TOP)
    sets.says("only ${}° - {}° = {}°", 360, BOTTOM - TOP, 360 + TOP - BOTTOM)
    sets.says(
        "= {}°/{}° \\approx {}$", BOTTOM - TOP, 360 + TOP - BOTTOM, (BOTTOM - TOP) / (360 + TOP - BOTTOM)
    )
    sets.says(
        "through {}° in one second, so it turns from {}° to {}° in $1/{}$ s",
        6 * LEVER.rpm,
        149,
        151,
        3 * LEVER.rpm,
    )
    sets.says("moves by $({},\\ {})$ mm", *(points(151)[4] - points(149)[4]))
    eye_speed = np.linalg.norm(motion.point("P7").velocity[0])
    sets.says("= {} \\cdot {} = {}$ m/s.", omega, LEVER.eye_arm, eye_speed)
    prose.section("A first design").has(360)

    simple = [fed(arm=0, pivot=(0, 0.032), eye_arm=size) for size in (0.055, 0.057)]
    assert simple[1].overtension == 0
    example = prose.section("Example 5").has(
        16, timing(simple[0].lever), 360, 120, 32, 270, 180, 90, 0.5, 110, 55, 57
    )
    example.says("overtension is therefore {} mm", simple[0].overtension * MM)
    example.says(
        "mismatch is then {} mm, which is already better than the {} mm",
        simple[1].mismatch * MM,
        DIAGRAM.mismatch * MM,
    )
    prose.section("Exercise 6").has(15, 310, 80, 120)

    block = LEVER.mechanism.motion(np.array([160, 410]) * DEG).point("P4")
    pins, tangents = block.position * MM, block.velocity / np.linalg.norm(block.velocity, axis=1)[:, None]
    along = np.linalg.solve(tangents.T * [1, -1], pins[1] - pins[0])
    pivot = pins[0] + along[0] * tangents[0]
    assert timing(LEVER.replace(pivot=pivot / MM)) == pytest.approx([70, 320])
    short, long = (most_released(BY_HAND.replace(eye_arm=size)) for size in (0.050, 0.055))
    example = prose.section("Example 6").has(70, 50, 55, 52, pins, tangents, along, short, long)
    example.has(TABLE(320 * DEG) * MM, TABLE.points["cast-off"] / DEG, TABLE.points["tight"] / DEG)
    example.says("reaches {} mm", fed(TABLE).overtension * MM).says("at $({},\\ {})$", *pivot)
    for start, step, end in zip(pins[0], tangents[0], pivot, strict=True):
        example.says(f"= {start:.2f} - {{}} \\cdot ({{}}) = {{}}", -step, along[0], end)
    example.says("\\Delta\\theta = {}°", 0.001)
    example.says("= {}\\ \\mathrm{mm}", np.interp(120, [short, long], [50, 55]))
    hand = takeup.compare(BY_HAND, TABLE)
    assert hand.overtension == 0
    example.says("mismatch is {} mm", hand.mismatch * MM).says("only {} mm from", BY_HAND.clearance * MM)
    turned = takeup.compare(BY_HAND.replace(eye_angle=-100 * DEG), TABLE)
    assert turned.overtension == 0
    example.says("eye angle from {}° to {}°", BY_HAND.eye_angle / DEG, turned.lever.eye_angle / DEG).has(180)
    example.says(
        "drops from {} mm to {} mm", *(each.lever.released(270 * DEG) * MM for each in (hand, turned))
    )
    example.says("drops to {} mm", turned.mismatch * MM)
    example.says("thread grows from {} mm to {} mm", most_released(BY_HAND), most_released(turned.lever))

    before, after = LEVER.released(np.array([239, 241]) * DEG) * MM
    slope = (after - before) / (2 * DEG)
    example = prose.section("Example 7").has(
        600, 60, 149, 150, 151, before, after, 2 * DEG, slope, 20 * np.pi
    )
    example.says("\\approx {}$ mm/s, which is {} m/s", round(slope * 20 * np.pi, -1), slope * 20 * np.pi / MM)

    turn = np.trapezoid(DIAGRAM.slack**2, DIAGRAM.theta) / (2 * np.pi) * MM**2
    prose.section("Example 8").has(SLACKS, np.mean(SLACKS**2), turn, DIAGRAM.mismatch * MM)
    example = prose.section("Example 9").has(fit().lever.clearance * MM)
    example.says(
        "is {} mm, compared with {} mm for the design", fit().after.mismatch * MM, hand.mismatch * MM
    )
    for words, start, end in [("way down", 110, 180), ("the pull-up", 10, 50)]:
        theta = np.arange(start, end, 0.5)
        slack = fit().lever.released((theta + 90) * DEG) - TABLE(theta * DEG)
        example.says(words + ", at about $\\theta = {}°", theta[slack.argmin()])
    prose.section("Exercise 8").has(
        2.2, 135, 16, 310, 55, [limit.high or limit.low for limit in find("takeup.design").limits]
    )


def the_problems_and_appendix(prose):
    prose.section("Problem 1").has(16, 32, 33, 25, 35)
    prose.section("Problem 2").has(15)
    prose.section("Problem 3").has(
        [(limit.low + limit.high) / 2 for limit in find("takeup.fixed_pivot").limits]
    )
    prose.section("Appendix").says("of {} numbered lines", 24)
    prose.section("lines W9").has(240)
    supply = prose.section("lines W19").has(150)
    supply.says("= {} - {} + 6 = {}$", PATH, SHORTEST, LEVER.supply(AT_150) * MM)
    total = (LEVER.supply(1.0) + LEVER.released(1.0)) * MM
    supply.says("sum is ${} + {} = {}$", LEVER.supply(AT_150) * MM, RELEASED, total).has(90, AT_150 / DEG)
    supply.says("= {}° - 90° = {}°", LEVER.top_angle / DEG, TOP)
    supply.says("= {}° - 90° + {}° = {}°", LEVER.bottom_angle / DEG, 360, BOTTOM)
    prose.section("When a guess").has(20)


def test_the_lesson():
    prose = Prose.of("takeup")
    for part in (the_stitch, the_positions, the_diagram, the_designs, the_problems_and_appendix):
        part(prose)
    prose.assert_all_checked()


def test_the_lab_plan():
    plan = Prose.of_plan("takeup")

    def answer(name):
        return find(f"takeup.{name}").model_answer().values()

    plan.says("No overtension, J = {} mm", DIAGRAM.mismatch * MM)
    plan.says("Still no overtension, J = {} mm", fed(eye_arm=0.052).mismatch * MM)
    plan.says("Overtension of {} mm round", fed(eye_arm=0.045).overtension * MM)
    plan.says("clockwise | Overtension of {} mm", fed(rpm=-600).overtension * MM)
    plan.says("rises in {}° of the turn, and falls in {}°", 360 + TOP - BOTTOM, BOTTOM - TOP)
    plan.says("from {} mm to {} mm", PATH, LEVER.replace(guide1_z=0, guide2_z=0).contour(AT_150) * MM)
    plan.says("Exercise 1 | {}° and {}°", *answer("thick_cloth"))
    plan.says("Step {}; the released thread is {} mm", *answer("mistake"))
    plan.says("at most {} mm, and its slack at the cast-off is {} mm", *answer("needle_bar"))
    plan.says("at ({}, {}) mm, the eye angle is {}°, and the eye arm is {} mm", *answer("clockwise"))
    plan.says("Highest at {}°, lowest at {}°, with {} mm", *answer("link"))
    plan.says("Fastest at {}°; at most {} rpm", *answer("top_speed"))
    plan.says("a rod arm of {} mm at {}°, and an eye arm of {} mm", *answer("fixed_pivot"))
    design = {"arm": 10, "arm_angle": 170, "pivot_x": -8, "pivot_y": 39.5, "eye_arm": 65, "eye_angle": -110}
    plan.says(
        "a pivot at ({}, {}) mm, an eye arm of {} mm and an eye angle of {}°", *list(design.values())[2:]
    )
    assert find("takeup.design").check(design).passed


def test_a_shorter_eye_arm_first_breaks_the_thread_at_the_cast_off_although_j_falls():
    assert fed(eye_arm=0.052).overtension == 0
    ((start, end),) = fed(eye_arm=0.050).overtension_spans
    assert start < CAST_OFF * DEG < end
    assert fed(eye_arm=0.045).mismatch < fed(eye_arm=0.052).mismatch
    assert 0 < DIAGRAM.theta[DIAGRAM.slack.argmax()] / DEG - CATCH < 20


def test_the_reversed_take_up_is_highest_at_the_cast_off_and_a_lower_pivot_releases_more():
    assert timing(LEVER.replace(rpm=-600))[0] == pytest.approx(CAST_OFF, abs=1)
    released = [most_released(LEVER.replace(pivot_y=y)) for y in (0.043, 0.038, 0.030)]
    assert released == sorted(released)


def test_the_slot_is_tangent_at_both_extremes_whatever_the_eye_arm():
    other = LEVER.replace(eye_arm=0.040, eye_angle=-110 * DEG)
    assert timing(other) == pytest.approx([TOP, BOTTOM], abs=1e-4)
    block = other.mechanism.motion([other.top_angle, other.bottom_angle]).point("P4")
    (x, y), (vx, vy) = (block.position - other.pivot).T, block.velocity.T
    assert x * vy - y * vx == pytest.approx([0, 0], abs=1e-7)


def test_the_search_moves_the_pivot_left_and_down_until_three_limits_stop_it():
    best = fit().lever
    assert best.pivot[0] < LEVER.pivot[0] and best.pivot[1] == pytest.approx(0.034)
    assert best.clearance == pytest.approx(0.012, abs=5e-5)
    assert fit().after.overtension == 0
    assert fit().after.points["cast-off"].slack < 2e-4
    assert fit().after.slack[fit().after.required > 0.118].min() < 1e-4
    assert best.arm < LEVER.arm and best.eye_angle < LEVER.eye_angle
    for start, end in [(110, 180), (10, 50)]:  # the needle goes down; late in the pull-up
        theta = np.arange(start, end, 0.5) * DEG
        assert (best.released(theta + 90 * DEG) - TABLE(theta)).min() < 2e-4
