"""Lesson 06: its exercises' answers and diagnoses, its worksheet, and its widget."""

import numpy as np
import pytest

import labkit
from labkit._catalogue import lessons
from labkit._util.resources import course_directory
from labkit.course._notebooks import read_notebook
from labkit.exercises import find
from labkit.lessons.takeup import figures
from labkit.linkage import Driver, Link
from labkit.machines import takeup
from labkit.machines.takeup.worksheet import length, rotate, vector

LEVER = takeup.example()
START = {"arm": 10, "arm_angle": 170, "pivot_x": 2, "pivot_y": 43, "eye_arm": 60, "eye_angle": -90}
GOOD = {**START, "pivot_x": -8, "pivot_y": 39.5, "eye_arm": 65, "eye_angle": -110}
CLOCKWISE = {"pivot_x": 9.2, "pivot_y": 34.3, "eye_angle": 105, "eye_arm": 71}


def answer_to(name):
    return find(f"takeup.{name}").model_answer()


def sliding_bar(way=-1, bend=-70):
    def eye(theta, pivot):
        pin = 16 * np.exp(1j * (np.pi / 2 + way * theta))
        along = np.exp(1j * np.angle(complex(*pivot[:2]) - pin))
        point = pin + along * (60 + 40 * np.exp(1j * np.radians(bend)))
        return [point.real, point.imag, 0]

    return eye


def from_the_pivot(theta, pivot):
    along = pivot - rotate(vector(0, 1), -theta, 16)
    return pivot + rotate(along, 0, 60) + rotate(along, np.radians(-70), 40)


def by_differences(eye, velocity, first, second):
    before, after = (
        length(at - first) + length(at - second) for at in (eye - velocity / 1e4, eye + velocity / 1e4)
    )
    return (before - after) * 1e4 / 2


def along_the_thread(eye, velocity, first, second):
    return -sum(velocity @ piece / length(piece) for piece in (eye - first, second - eye))


@pytest.mark.parametrize(
    ("name", "answer", "diagnosis"),
    [
        ("thick_cloth", {"needs_25": 138.9, "leaves": 97.0}, "going-down"),
        ("thick_cloth", {"needs_25": 228.9, "leaves": 353.0}, "phi-for-theta"),
        ("thick_cloth", {"needs_25": 132.6, "leaves": 273.4}, "upright-rod"),
        ("sliding_bar", sliding_bar(), ""),
        ("sliding_bar", sliding_bar(way=1), "counter-clockwise"),
        ("sliding_bar", sliding_bar(bend=70), "bend-sign"),
        ("sliding_bar", sliding_bar(bend=-70 * 180 / np.pi), "bend-in-degrees"),
        ("sliding_bar", sliding_bar(bend=-110), "inner-angle"),
        ("sliding_bar", lambda theta, pivot: sliding_bar()(theta, vector(2, 43)), "first-machines-pivot"),
        ("sliding_bar", from_the_pivot, "from-the-pivot"),
        ("mistake", {"step": 3, "released": 106}, ""),
        ("mistake", {"step": 4, "released": 106.1}, "later-step"),
        ("mistake", {"step": 3, "released": 78.08}, "uncorrected"),
        ("mistake", {"step": 3, "released": 39.84}, "theta-for-phi"),
        ("needle_bar", {"most_released": 64, "slack_at_cast_off": -97.5}, ""),
        ("needle_bar", {"most_released": 32, "slack_at_cast_off": -103.8}, "one-piece"),
        ("needle_bar", {"most_released": 64, "slack_at_cast_off": -46}, "at-its-lowest"),
        ("needle_bar", {"most_released": 64, "slack_at_cast_off": 97.5}, "sign"),
        ("needle_bar", {"most_released": 64, "slack_at_cast_off": 12.5}, "released"),
        ("faults", ["Pivot higher", "pivot to the right", "shorter eye arm"], ""),
        ("faults", ["pivot higher", "pivot to the left", "shorter eye arm"], "sideways"),
        ("faults", ["pivot higher", "pivot to the right", "longer eye arm"], "axis-down"),
        ("clockwise", CLOCKWISE, ""),
        ("clockwise", {**CLOCKWISE, "eye_angle": -255}, ""),
        ("clockwise", {**CLOCKWISE, "pivot_x": -9.2, "eye_angle": 75}, "counter-clockwise"),
        ("clockwise", {**CLOCKWISE, "eye_angle": -75}, "far-side"),
        ("clockwise", {**CLOCKWISE, "pivot_x": -9.2}, "pivot-side"),
        ("clockwise", {**CLOCKWISE, "eye_angle": 90}, "right-angle"),
        ("link", {"theta_top": 61.8, "theta_bottom": 316, "slack_at_catch": 23.4}, "extremes-of-path"),
        ("link", {"theta_top": 51.4, "theta_bottom": 305.1, "slack_at_catch": 6.5}, "eye-from-the-crank-pin"),
        ("rate", by_differences, ""),
        ("rate", along_the_thread, "second-reversed"),
        ("rate", lambda *given: -along_the_thread(*given), "first-reversed"),
        ("rate", lambda *given: -by_differences(*given), "path-grows"),
        ("rate", lambda eye, velocity, first, second: -2 * velocity[1], "vertical"),
        ("top_speed", {"theta": -1, "rpm": 1120}, ""),
        ("top_speed", {"theta": 357.7, "rpm": 1115}, ""),
        ("top_speed", {"theta": 359.5, "rpm": 1125}, ""),
        ("top_speed", {"theta": 184, "rpm": 3205}, "release-only"),
        ("top_speed", {"theta": 358.6, "rpm": 18.66}, "seconds-for-minutes"),
        ("top_speed", {"theta": 0, "rpm": 1120}, "coarse-steps"),
        ("top_speed", {"theta": 360, "rpm": 1120}, "coarse-steps"),
        ("design", GOOD, ""),
        ("design", START, "limit:overtension"),
        ("design", {**START, "eye_arm": 65}, "limit:overtension"),
        ("design", {**START, "pivot_x": -2, "eye_arm": 65}, "limit:mismatch"),
        ("design", {**START, "pivot_x": -5.7, "pivot_y": 39.5}, "limit:mismatch"),  # the timing is right
        ("design", {**START, "pivot_x": -5.7, "pivot_y": 39.5, "eye_arm": 63, "eye_angle": -110}, ""),
        ("design", {**START, "pivot_y": 26}, "unworkable"),
        ("design", {**GOOD, "eye_arm": 0.065}, "unworkable"),
        ("fixed_pivot", {"arm": 13.5, "arm_angle": 135, "eye_arm": 59}, ""),
        (
            "fixed_pivot",
            {"arm": 10, "arm_angle": 130, "eye_arm": 64},
            "limit:shaft rotation with the take-up eye lowest",
        ),
    ],
)
def test_diagnoses(name, answer, diagnosis):
    verdict = find(f"takeup.{name}").check(answer)
    assert (verdict.passed, verdict.diagnosis) == (not diagnosis, diagnosis), verdict.message


def test_the_machine_for_thick_cloth_does_what_its_answer_says():
    lever, theta = LEVER.replace(crank=0.017, rod=0.048), np.radians(list(answer_to("thick_cloth").values()))
    assert takeup.stitch_feed(lever, depth=0.018)(theta[0]) == pytest.approx(0.025)
    assert lever.needle(lever.crank_angle(theta[1])) == pytest.approx(0.018)


def test_for_the_same_thread_a_shorter_eye_arm_with_a_larger_swing_has_a_smaller_stroke():
    long = LEVER.replace(arm=0.0052, pivot=(-0.0078, 0.034), eye_arm=0.070, eye_angle=np.radians(-113))
    short = long.replace(pivot_y=0.0327, eye_arm=0.065)
    assert short.released(short.bottom_angle) == pytest.approx(long.released(long.bottom_angle), abs=1e-3)
    assert short.eye_stroke < long.eye_stroke - 0.002


def test_the_clockwise_design_has_the_timing_that_was_asked_for():
    sizes = answer_to("clockwise")
    lever = LEVER.mirrored().replace(
        crank=0.015,
        arm=0,
        pivot=(sizes["pivot_x"] / 1000, sizes["pivot_y"] / 1000),
        eye_angle=np.radians(sizes["eye_angle"]),
        eye_arm=sizes["eye_arm"] / 1000,
    )
    assert np.degrees(lever.rotation([lever.top_angle, lever.bottom_angle])) == pytest.approx([80, 310])
    assert (lever.layout, lever.eye_stroke) == ("normal", pytest.approx(0.060))


def test_the_link_take_up_agrees_with_the_general_solver():
    four_bar = labkit.Mechanism(
        length_unit="mm",
        frame={"P1": (0, 0), "P5": (3, 33)},
        links={
            "crank": Link(points={"P1": (0, 0), "P2": (16, 0)}),
            "coupler": Link(points={"P2": (0, 0), "B": (25, 0), "P7": (60, 0)}),
            "rocker": Link(points={"P5": (0, 0), "B": (32, 0)}),
        },
        driver=Driver(link="crank", rpm=600, start_deg=190),
        assembly={"B": (-26, 20)},
    )
    stroke, answer = four_bar.stroke("P7.y"), answer_to("link")
    theta = np.degrees(LEVER.rotation([stroke.high_angle, stroke.low_angle]))
    assert theta == pytest.approx([answer["theta_top"], answer["theta_bottom"]], abs=0.05)
    assert 0 < answer["slack_at_catch"] < 53 / 2

    # It slows down with the needle low, where the slotted link releases fastest.
    theta = np.arange(100, 300)
    phi = LEVER.crank_angle(np.radians(theta))
    eyes = np.pad(four_bar.motion(phi).point("P7").position, ((0, 0), (0, 1)))
    rate = -np.gradient(sum(length(eyes - guide) for guide in np.array(LEVER.guides)))
    assert rate[theta == 170] < min(rate[theta == 120], rate[theta == 250])
    assert 180 < theta[np.gradient(LEVER.released(phi)).argmax()] < 206


def test_the_appendix_has_every_line_of_the_worksheet_and_agrees_with_the_general_solver():
    cells = read_notebook(lessons()["takeup"].path).cells
    start = next(n for n, cell in enumerate(cells) if "## Appendix" in cell.source)
    code = [
        cell.source for cell in cells[start:] if cell.cell_type == "code" and "figures." not in cell.source
    ]
    text = "\n".join(cell.source for cell in cells[start:] if cell.cell_type == "markdown")
    for number in range(1, 25):
        assert f"  # W{number}\n" in "\n".join(code) and f"- **W{number}**" in text
    sheet = {"lever": LEVER}
    exec("\n".join([cells[1].source, *code]), sheet)

    phi = sheet["phi1_range"][::10]
    motion = LEVER.mechanism.motion(phi)
    for point in ("P2", "P3", "P4", "P6", "P7"):
        positions = [sheet[point](angle)[:2] for angle in phi]
        np.testing.assert_allclose(positions, motion.point(point).position * 1000, atol=1e-9)
    np.testing.assert_allclose(sheet["supply"][::10], LEVER.supply(phi) * 1000, atol=1e-8)
    assert sheet["D_start"](0) == pytest.approx(1000 * (LEVER.contour(0) - LEVER.contour(np.pi / 2)))
    assert [sheet["phiP7max"], sheet["phiP7min"]] == pytest.approx([LEVER.top_angle, LEVER.bottom_angle])


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, "highest at θ = 60.5° and lowest at θ = 298.9°"),
        ({}, "Greatest released thread 127.4 mm"),
        ({"eye_arm": 52}, "No overtension. Mismatch J = 23.1 mm"),
        ({"eye_arm": 45}, "Overtension 14 mm"),
        ({"pivot_y": 30}, "Overtension 13 mm"),
        ({"shaft": -1}, "Overtension 110 mm"),
        ({"shaft": -1, "layout": "normal"}, "No overtension. Mismatch J = 30.2 mm"),
        ({"pivot_y": 26}, "mm of the take-up lever's pivot"),
    ],
)
def test_the_widget_shows_what_the_lesson_says(settings, words):
    explorer = figures.explore(LEVER, takeup.stitch_feed(LEVER))
    for name, value in settings.items():
        explorer.controls[name].value = value
    assert words in (explorer.problem or explorer.scene.note)


def test_the_widget_opens_on_a_users_own_machine_and_table():
    lever = LEVER.replace(pivot_x=-0.00325, arm=0).mirrored()
    table = takeup.read_feed(course_directory() / "mechanisms" / "takeup_feed.csv")
    assert (
        f"J = {takeup.compare(lever, table).mismatch * 1000:.1f} mm"
        in figures.explore(lever, table).scene.note
    )
    assert "Normal layout, shaft clockwise" in lever.plot().alt
