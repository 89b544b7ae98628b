"""A check accepts every right answer, and says only what is true of a wrong one."""

import itertools
import math

import numpy as np
import pytest

import labkit
from labkit.errors import DesignError, LabkitError
from labkit.exercises import Choice, Design, Function, Limit, Number, Slip, find
from labkit.linkage import Load
from labkit.machines import press

ANGLES = {"phi": "rad", "swing": "rad"}


@pytest.mark.parametrize("expected", [{"phi": 0.5, "swing": 1.0}, (0.5, 1.0)], ids=["dict", "tuple"])
def test_only_a_direction_may_be_a_turn_away(expected):
    number = Number("t", expected, ANGLES, wrap=["phi"])
    function = Function("t", lambda x: expected, [1.0, 2.0], ANGLES, wrap=["phi"])
    for check in (number.check, lambda answer: function.check(lambda x: answer)):
        assert check((0.5 - math.tau, 1.0)).passed
        assert check({"phi": 0.5 + 2 * math.tau, "swing": 1.0}).passed
        assert check((0.5, 1.0 + math.tau)).diagnosis == "extra-turn"


def weight_less_lift(mass, lift=9.7, g=9.81):
    return mass * (g - lift)


@pytest.mark.parametrize(
    ("g", "right"), [(9.8, True), (9.81, True), (9.80665, True), (9.805, False), (10, False)]
)
def test_each_usual_g_is_right(g, right):
    assert Number("t", lambda g=9.81: weight_less_lift(2, g=g), "N").check(2 * (g - 9.7)).passed == right
    assert Function("t", weight_less_lift, [1.0, 3.0]).check(lambda m: m * (g - 9.7)).passed == right


def test_a_slip_is_recognised_with_another_g_and_an_input_called_g_is_left_alone():
    slip = Slip("no-lift", lambda mass, g=9.81: mass * g, "Subtract the lift.")
    assert (
        Function("t", weight_less_lift, [1.0], slips=[slip]).check(lambda m: m * 9.8).diagnosis == "no-lift"
    )
    assert not Function("t", lambda g=9.81: g, [1.62]).check(lambda g: 9.8).passed


def test_another_right_answer_counts_only_as_a_whole():
    either = Number("t", {"x": 1, "y": 2}, also=[lambda: {"x": 5, "y": 7}])
    assert either.check((1, 2)).passed and either.check((5, 7)).passed
    assert either.check((1, 7)).score == 0.5
    assert either.check((5, -7)).diagnosis == "sign"


def test_spellings_of_a_choice():
    assert find("loops.groups").check(["r-r-r", "PRR"]).passed
    assert Choice("t", "RRP", ["RRP", "PRR"]).check("PRR").status == "wrong"
    kind = Choice("t", "open", ["open", "crossed"], spellings={"open": ["uncrossed"], "crossed": ["cross"]})
    assert [kind.check(each).status for each in ("Uncrossed", "cross", "shut")] == [
        "correct",
        "wrong",
        "malformed",
    ]


def test_every_press_that_meets_the_brief_passes_as_the_explorer_shows_it():
    exercise, met = find("press.design"), 0
    for ratio, swing in itertools.product((1.2, 1.21, 1.22), range(54, 61)):
        made = press.synthesize(stroke=0.15, time_ratio=ratio, swing=math.radians(swing))
        if made.rocker <= 0.18 and made.measured.least_transmission_angle >= math.radians(40):
            met += 1
            shown = {name: round(getattr(made, name), 4) for name in exercise.fields}
            assert exercise.check(shown).passed, (ratio, swing)
    assert met >= 8
    assert "rounding explains it" in exercise.check([0.0774, 0.1888, 0.1759]).message


@pytest.mark.parametrize(("ratio", "shown"), [(1.39996, "1.39996"), (1.60004, "1.60004"), (1.40004, "1.4")])
def test_a_value_that_is_just_outside_its_limit_is_not_shown_as_the_limit(ratio, shown):
    exercise = Design("demo.ratio", ["k"], lambda k: {"ratio": k}, [Limit("ratio", low=1.4, high=1.6)])
    message = exercise.check({"k": ratio}).message
    assert f"meets the requirements: the ratio is {shown}." in message
    assert ("just outside" in message) == (shown != "1.4")


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        (Limit("ratio", low=1.2), 1.1995, ""),
        (Limit("ratio", low=1.2), 1.1993, "The ratio is 1.199, but it must be at least 1.2."),
        (Limit("ratio", low=1.2, slack=0), 1.199805, "The ratio is 1.1998, but it must be at least 1.2."),
        (Limit("ratio", low=1.2, slack=0.01), 1.191, ""),
        (Limit("ratio", low=0), -1e-7, "The ratio is -1e-07, but it must be at least 0."),
        (
            Limit.near("rod", 1000, 0.01, "mm"),
            1000.012,
            "The rod is 1000.012 mm, but it must be at most 1000.01 mm.",
        ),
    ],
)
def test_a_limit_forgives_rounding_and_shows_enough_digits(limit, value, said):
    verdict = Design("t", ["x"], lambda x: {limit.name: x}, [limit]).check(value)
    assert verdict.message == said if said else verdict.passed


def test_a_design_is_told_of_its_unit_only_if_another_unit_mends_it():
    exercise = find("press.design")
    assert exercise.check([77.4, 188.8, 175.9]).diagnosis == "mm-for-m"
    for in_metres in ([0.077, 0.189, 0.176], [0.3, 0.9, 0.7], [0.02, 0.06, 0.05], [0.18, 0.076, 0.17]):
        verdict = exercise.check(in_metres)
        assert not verdict.passed and "metres" not in verdict.message

    def tilt(angle):
        if angle > 1.5:
            raise DesignError("it falls over.")
        return {"height": math.sin(angle)}

    ramp = Design("t", ["angle"], tilt, [Limit.near("height", 0.5, 0.01)], unit="rad")
    assert ramp.check(30).message == "The value of 'angle' is probably in degrees. Give it in radians."
    assert ramp.check(2).diagnosis == "unworkable"


def test_a_design_is_told_of_two_wrong_units_at_once():
    def tilt(length, angle):
        if angle > 1.5:
            raise DesignError("it falls over.")
        return {"height": length * math.sin(angle)}

    limits = [Limit.near("height", 0.1, 0.01)]
    ramp = Design("t", ["length", "angle"], tilt, limits, unit={"length": "m", "angle": "rad"})
    assert ramp.check([200, 30]).message == (
        "The value of 'length' is probably in millimetres. Give it in metres. "
        "The value of 'angle' is probably in degrees. Give it in radians."
    )
    assert "metres" not in ramp.check([0.2, 30]).message


def test_a_message_names_the_results_and_the_arguments():
    exercise = find("compensator.acceleration")

    def half_right(wx, wy, phi2, omega2, l2):
        return (l2 * omega2**2 * np.sin(phi2) - wy) / (l2 * np.cos(phi2)), 0 * wx + 1

    message = exercise.check(half_right).message
    assert message.startswith("The value of 'eps2' is right. The value of 'a_B' is not right.")
    assert "WX = -90 m/s², WY = -70 m/s², phi2 = -0.2 rad, omega2 = -14 rad/s and l2 = 0.1 m." in message
    assert exercise.hint["a_B"] in message and exercise.hint["eps2"] not in message
    assert "in the order 'eps2' and 'a_B'" in exercise.check(lambda *given: 1).message


def test_each_wrong_part_gets_its_own_hint():
    hints = {"a": "First.", "b": "Second.", "c": "Third."}
    expected = {"a": 1, "b": 1, "c": 1}
    for exercise in (Number("t", expected, hint=hints), Choice("t", expected, [1, 7], hint=hints)):
        message = exercise.check([7, 1, 7]).message
        assert message.endswith("'a' and 'c' are not right. Hint for 'a': First. Hint for 'c': Third.")
    assert "still missing" in exercise.check([1, ..., 1]).message


def test_what_the_author_left_unnamed_is_still_plain():
    exercise = Function("t", lambda phi: (phi, 2 * phi), [0.52], atol={"value 2": 0.1})
    assert exercise.check(lambda x: (x, 1.1)).passed
    assert exercise.check(lambda x: (x, 9)).message == (
        "The value of the first item is right. The value of the second item is not right. "
        "The test fails for phi = 0.52."
    )


def test_a_slip_is_not_blamed_if_it_would_spoil_a_part_that_is_right():
    exercise = find("lever.carry")

    def moment_reversed(force, velocity):
        power = force @ velocity
        return (velocity[1], -velocity[0]), abs(power) / np.hypot(*force), -power

    assert exercise.check(moment_reversed).diagnosis == "sign"


def test_a_slip_that_is_ruled_out_keeps_its_credit():
    slip = Slip("both", {"a": 7, "b": 9}, "Both are spoilt.", credit=0.5)
    verdict = Number("t", {"a": 1, "b": 2}, slips=[slip]).check((1, 9))
    assert (verdict.diagnosis, verdict.score) == ("wrong", 0.75)


def test_a_shared_zero_is_not_enough_to_blame_a_slip():
    exercise = Number("t", {"a": 1, "b": 2}, slips=[Slip("both", {"a": 0, "b": 9}, "Both are spoilt.")])
    assert exercise.check((0, 9)).diagnosis == "both"
    assert exercise.check((0, 5)).diagnosis == "wrong"
    exercise = Number("t", {"a": 1, "b": 2}, slips=[Slip("no-a", {"a": 0, "b": 2}, "One is left out.")])
    assert "One is left out." in exercise.check((0, 5)).message


def test_the_slip_that_explains_most_parts_is_chosen():
    slips = [Slip("one", {"a": 7, "b": 8}, "One."), Slip("two", {"a": 7, "b": 9}, "Two.")]
    verdict = Number("t", {"a": 1, "b": 2}, slips=slips).check((7, 9))
    assert verdict.message == "The values of 'a' and 'b' are not right. Two."


@pytest.mark.parametrize("unit", ["N", "W", "rad/s", "kg"])
def test_a_factor_of_1000_is_not_blamed_on_a_prefix(unit):
    message = Number("t", 35.0, unit).check(0.035).message
    assert "1000 times too small" in message and "millimetres" in message and f"k{unit}" not in message


@pytest.mark.parametrize(("unit", "has_mass"), [("N", True), ("J", True), ("kg", True), ("rad/s", False)])
def test_a_factor_of_1000_suggests_grams_only_where_a_mass_can_cause_it(unit, has_mass):
    assert ("grams in place of kilograms" in Number("t", 35.0, unit).check(35000).message) == has_mass


def test_no_unit_is_blamed_when_the_answer_is_about_zero():
    assert Number("t", 0.2, "N", atol=1).check(700).diagnosis == "wrong"
    assert Number("t", 0.0, "rad", wrap=True).check(0.2).diagnosis == "wrong"


def test_rounding_is_blamed_only_if_it_gives_the_answer():
    exercise = Number("t", 1.2449, "m")
    assert [exercise.check(each).diagnosis for each in (1.24, 1.2, 1.26)] == ["", "rounded", "nearly"]


@pytest.mark.parametrize(("rtol", "near", "far"), [(0.005, 102, 104), (0.03, 105, 111), (0.05, 93, 71)])
def test_a_wide_tolerance_does_not_make_a_distant_value_close(rtol, near, far):
    exercise = Number("t", 100.0, "N", rtol=rtol)
    assert [exercise.check(each).diagnosis for each in (near, far)] == ["nearly", "wrong"]


def test_a_wide_absolute_tolerance_does_not_make_a_distant_value_close():
    exercise = Number("t", 0.25, "", atol=0.01)
    assert [exercise.check(each).diagnosis for each in (0.259, 0.265, 0.3)] == ["", "nearly", "wrong"]


def test_a_near_miss_is_not_told_a_cause_that_may_be_false():
    exercise = Number("t", 20.38, "rad/s")
    assert "If you rounded it" in exercise.check(20).message
    assert "missing or extra" in exercise.check(20.7).message


def test_a_design_is_told_first_what_it_misses():
    limits = [Limit("mass", high=5), Limit("it turns"), Limit("size", high=1, hint="Shorten it.")]
    design = Design("t", ["a"], lambda a: {"mass": a, "it turns": True, "size": a}, limits)
    assert design.check({"a": 2}).message == (
        "The size is 2, but it must be at most 1. Hint: Shorten it. "
        "The check makes 3 tests, and this answer passes 2."
    )


def test_a_mechanism_that_cannot_be_saved_says_why():
    machine = labkit.example("slider_crank")
    link, point = machine.slides["guide"].link, machine.slides["guide"].point
    loaded = machine.replace(loads=[Load(link, point, force=(lambda motion: 1.0, 0))])
    verdict = find("project.saw").check(loaded)
    assert verdict.status == "malformed"
    assert "a Python function cannot be saved. Use a formula or a table." in verdict.message


def test_any_error_in_reading_an_answer_is_passed_on_but_not_from_hidden_inputs():
    class Broken(dict):
        def items(self):
            raise RuntimeError(f"no {self['x']} here")

    assert "RuntimeError: no 3 here" in Number("t", 1).check(Broken(x=3)).message
    exercise = Function("t", np.sin, [0.7311])
    assert "7311" not in exercise.judge(exercise.collect(lambda x: Broken(x=x)), reveal=False).message


@pytest.mark.parametrize(
    ("exercise", "answer", "message"),
    [
        (Number("t", {"phi": 1}, "rad", wrap=["phi2"]), 2, "`wrap` names 'phi2'.*Did you mean 'phi'"),
        (Number("t", {"phi": 1}, "m", wrap=["phi"]), 2, "unit must be 'rad' or 'deg'"),
        (Number("t", {"a": 1}, hint={"b": "?"}), 2, "`hint` names 'b'"),
        (Number("t", {"a": 1}, positive=["b"]), 2, "`positive` names 'b'"),
        (Number("t", {"a": 1, "b": 1}, also=[{"a": 3}]), (2, 2), "all the parts"),
        (Function("t", max, [(1, 2)], arguments={"a": ""}), min, "names 1 of 2"),
        (Choice("t", "a", "ab", spellings={"c": ["d"]}), "a", "not an option"),
        (Choice("t", "a", "ab", spellings={"a": ["b"]}), "a", "both an option and a spelling"),
        (Design("t", ["x"], dict, [Limit("x", high=1)], unit={"y": "m"}), 9, "`unit` names 'y'"),
    ],
)
def test_an_author_s_misspelt_option_is_an_error(exercise, answer, message):
    with pytest.raises(LabkitError, match=message):
        exercise.check(answer)


@pytest.mark.parametrize(
    ("crank", "load", "diagnosis"),
    [
        (25, 400, "mm-for-m"),  # in metres, the stroke is right and the load is 4 times too large
        (25, 4000, "limit:stroke"),  # too poor in either unit to tell
        (5, 400, "limit:stroke"),  # metres would not rescue the stroke
        (0.025, 400, "limit:load"),
    ],
)
def test_a_poor_design_in_the_wrong_unit_is_told_of_the_unit(crank, load, diagnosis):
    limits = [Limit.near("stroke", 50, 0.25, "mm"), Limit("load", high=100, unit="N")]
    exercise = Design("d", ["crank"], lambda crank: {"stroke": 2000 * crank, "load": load}, limits, unit="m")
    assert exercise.check({"crank": crank}).diagnosis == diagnosis


@pytest.mark.parametrize("root", [np.sqrt, math.sqrt])
def test_a_function_with_no_value_for_only_some_inputs_gets_the_hint(root):
    exercise = Function("root", lambda x: max(x, 0) ** 0.5, [4.0, -1.0], hint="What if x is negative?")
    assert exercise.check(lambda x: root(x)).message.endswith("Hint: What if x is negative?")
    assert "Hint" not in exercise.check(lambda x: root(-5.0)).message


def test_the_advice_on_arrays_names_only_what_the_function_did():
    exercise = Function("size", np.abs, [np.array([-1.0, 2.0])])
    with_if = exercise.check(lambda x: x if x > 0 else -x).message
    with_math = exercise.check(lambda x: math.fabs(x)).message
    assert "np.where" in with_if and "math" not in with_if
    assert "math" in with_math and "np.where" not in with_math


def test_an_undefined_name_is_told_what_to_write():
    exercise = Function("wave", np.cos, [1.0])
    assert "Write np.cos." in exercise.check(lambda x: cos(x)).message  # noqa: F821
    assert "spelling" in exercise.check(lambda x: np.cos(angle)).message  # noqa: F821


def test_a_slip_is_recognised_though_it_has_no_value_for_some_inputs():
    slip = Slip("unsquared", lambda x: np.sqrt(0.25 - x), "Square x.")
    exercise = Function("side", lambda x: np.sqrt(0.25 - x**2), [0.1, 0.4], slips=[slip])
    assert exercise.check(lambda x: np.sqrt(0.25 - x)).diagnosis == "unsquared"
    assert exercise.check(lambda x: np.sqrt(0.25 - 2 * x)).diagnosis == "not-finite"


def test_a_result_in_a_unit_with_a_prefix_is_not_blamed_on_a_length():
    assert "unit of your result first" in Number("loss", 0.002, "J").check(2).message


def test_a_design_is_told_what_missing_an_essential_limit_costs():
    limits = [Limit("area", low=8, essential=True), Limit("side", 2, 3), Limit("it is flat")]
    plate = Design("plate", ["a"], lambda a: {"area": a**2, "side": a, "it is flat": True}, limits)
    graded = plate.judge(plate.collect({"a": 2.5}), reveal=False)
    assert graded.score == 0 and "earns no marks until it passes the test named 'area'" in graded.message
    in_a_lesson = plate.check({"a": 1.5}).message
    assert "First make the design pass the test named 'area'" in in_a_lesson and "marks" not in in_a_lesson
    assert "First" not in plate.check({"a": 2.5}).message  # the only limit that is missed


@pytest.mark.parametrize("answer", [lambda x: x ^ 2, lambda x: np.abs(x) ^ 2])
def test_a_caret_for_a_power_is_explained_without_pythons_own_words(answer):
    message = Function("square", lambda x: x**2, [(1.5,), (2.5,)]).check(answer).message
    assert message.endswith("raised TypeError. In Python, a power is written with **, and not with ^.")


def test_a_wrong_sign_is_not_blamed_on_the_convention_alone():
    message = Function("double", lambda x: 2 * x, [1.0, 3.0]).check(lambda x: -2 * x).message
    assert "counts as positive" in message and "your working" in message


@pytest.mark.parametrize("given", [14, 16])
def test_a_limit_with_equal_bounds_asks_for_that_value_exactly(given):
    brief = Design("demo.exact", ["i"], lambda i: {"ratio": i}, [Limit.near("ratio", 15, 0)])
    assert brief.check({"i": 15}).passed
    assert brief.check({"i": given}).message == f"The ratio is {given}, but it must be exactly 15."


def test_a_percentage_for_a_fraction_is_recognised_and_earns_nothing():
    verdict = Number("t.share", 0.174).check(17.4)
    assert (verdict.diagnosis, verdict.score) == ("percent-for-fraction", 0)
    efficiency = Function("t.eta", lambda loss: 1 - loss, [(0.1,), (0.3,)])
    assert "give it as a fraction" in efficiency.check(lambda loss: 100 * (1 - loss)).message
    for exercise, answer in [(Number("t.ratio", 24), 2400), (Number("t.force", 0.174, "N"), 17.4)]:
        assert "percentage" not in exercise.check(answer).message


def test_a_count_with_the_wrong_sign_is_not_said_to_have_a_direction():
    count, speed = Number("demo.count", 2, rtol=0).check(-2), Number("demo.speed", 2, "m/s").check(-2)
    assert count.diagnosis == speed.diagnosis == "sign"
    assert "direction" in speed.message and "direction" not in count.message


def test_choices_whose_parts_are_not_named_cannot_be_guessed_one_at_a_time():
    hints = {"link": "Which link?", "fault": "Which fault?"}
    options = ["rod", "crank", "sign", "size"]
    choice = Choice("fault", {"link": "rod", "fault": "sign"}, options, hint=hints, name_parts=False)
    verdicts = [choice.check(answer) for answer in (["rod", "size"], ["crank", "sign"], ["crank", "size"])]
    assert {verdict.message for verdict in verdicts} == {
        "At least one of the choices is not right. Hint: Which link? Which fault?"
    }
    assert [verdict.score for verdict in verdicts] == [0.5, 0.5, 0]
    assert choice.check(["rod", "sign"]).passed


@pytest.mark.parametrize(
    ("answer", "advice"),
    [
        (lambda a, b: np.dot(a, b), "matrix product"),
        (lambda a, b: a @ b, "matrix product"),
        (lambda a, b: np.sum(a * b[:, 0]), "different shapes"),
    ],
)
def test_a_mistake_in_the_shapes_of_arrays_is_explained(answer, advice):
    power = Function("power", lambda a, b: np.sum(a * b), [(np.ones((3, 2)), np.ones((3, 2)))], "W")
    assert advice in power.check(answer).message
