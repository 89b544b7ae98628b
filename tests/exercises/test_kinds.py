import json
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import labkit
from labkit.errors import DesignError, LabkitError
from labkit.exercises import Choice, Design, Function, Limit, Number, Slip, check


class EqualsEverything(float):
    __hash__ = float.__hash__

    def __eq__(self, other):
        return True

    def __sub__(self, other):
        return 0.0

    __rsub__ = __sub__


def box(width, height):
    if width <= 0:
        raise DesignError("the width must be positive.")
    return {"area": width * height, "slope": math.sqrt(height) / width}


NUMBER = Number("t.number", 0.25, "m", hint="Think.", slips=[Slip("half", 0.125, "Only half.", credit=0.25)])
NAMED = Number("t.named", {"angle": 3.0, "v": [3.0, -4.0]}, {"angle": "rad", "v": "m/s"}, wrap=True)
CHOICE = Choice(
    "t.choice",
    "crank-rocker",
    ["crank-rocker", "double-crank", "rocker"],
    slips=[Slip("frame", "double-crank", "Which link is fixed?")],
)
FUNCTION = Function(
    "t.function",
    lambda phi: 2 * np.sin(phi),
    [0.7311, 2.5, np.linspace(0, 6, 7)],
    "m",
    slips=[Slip("cosine", lambda phi: 2 * np.cos(phi), "Sine, not cosine.")],
)
DESIGN = Design(
    "t.design",
    ["width", "height"],
    box,
    [Limit.near("area", 8, 0.5, "m²", essential=True), Limit("slope", high=1.5)],
    example={"width": 2, "height": 4},
)
ALL = [NUMBER, NAMED, CHOICE, FUNCTION, DESIGN]
every_kind = pytest.mark.parametrize("exercise", ALL, ids=lambda exercise: exercise.id)


@pytest.mark.parametrize(
    ("unit", "answer", "diagnosis"),
    [
        ("rad", math.degrees(1.2), "degrees-for-radians"),
        ("rad/s²", math.degrees(1.2), "degrees-for-radians"),
        ("deg", math.radians(1.2), "radians-for-degrees"),
        ("m", 1200, "mm-for-m"),
        ("m/s", 120, "cm-for-m"),
        ("N·m", 1200, "mm-for-m"),
        ("N/m", 0.0012, "mm-for-m"),
        ("kg·m²", 1.2e6, "mm-for-m"),
        ("m³/s", 1.2e9, "mm-for-m"),
        ("m³/s", 1200, "thousandfold"),
        ("kg/m^3", 1.2e-6, "cm-for-m"),
        ("m⁴", 1.2e12, "mm-for-m"),
        ("mm", 0.0012, "m-for-mm"),
        ("rad/s", 1.2 * 60 / math.tau, "rpm-for-rad/s"),
        ("rpm", 1.2 * math.tau / 60, "rad/s-for-rpm"),
        ("rpm", 1.2 / 60, "seconds-for-minutes"),
        ("N", 0.0012, "unit-prefix"),
        ("%", 0.012, "fraction-for-percent"),
        ("", -1.2, "sign"),
        ("", 1.22, "nearly"),
        ("", 1200, "wrong"),
    ],
)
def test_general_diagnoses(unit, answer, diagnosis):
    verdict = Number("t", 1.2, unit).check(answer)
    assert (verdict.status, verdict.diagnosis) == ("wrong", diagnosis)
    assert "1.2" not in verdict.message


@pytest.mark.parametrize("answer", [0.25, 0.251, np.float32(0.25), np.array(0.25), np.array([0.25]), [0.25]])
def test_a_number_may_come_in_any_wrapping(answer):
    assert NUMBER.check(answer).passed


@pytest.mark.parametrize(
    "answer", ["0.25", (0, 25), True, 1j, {"x": 0.25}, {0.25}, len, math.nan, math.inf, 10**400, []]
)
def test_malformed_is_told_from_wrong(answer):
    assert (NUMBER.check(answer).status, NUMBER.check(answer).score) == ("malformed", 0)


def test_own_slip_and_hint():
    assert (NUMBER.check(0.125).diagnosis, NUMBER.check(0.125).score) == ("half", 0.25)
    assert NUMBER.check(7).message.endswith("Hint: Think.")


def test_named_values_share_the_marks():
    assert NAMED.check({"angle": 3.0 - math.tau, "v": (3, -4)}).passed
    assert NAMED.check((3.0, (3, -4))).passed
    half = NAMED.check({"angle": ..., "v": (3, -4)})
    assert (half.score, half.diagnosis) == (0.5, "incomplete")
    assert NAMED.check({"angle": 3 - math.pi, "v": (3, -4)}).diagnosis == "half-turn"
    assert NAMED.check({"angle": 3, "v": (-4, 3)}).diagnosis == "swapped"
    assert NAMED.check({"angle": 3, "v": (3, 4)}).diagnosis == "sign"
    assert NAMED.check({"angle": 3, "v": 5}).status == "malformed"
    assert "'angle' is misspelt" in NAMED.check({"angel": 3, "v": (3, -4)}).message
    assert NAMED.check({"angle": ..., "v": ...}).status == "not attempted"
    assert NAMED.check({"angle": ..., "v": (..., ...)}).status == "not attempted"
    assert NAMED.check({"angle": 3, "v": (..., ...)}).score == 0.5


def test_two_named_values_that_have_changed_places_are_recognised():
    exercise = Number(
        "t", {"a": 2.0, "b": 5.0, "v": (1, 7), "t": 3.0}, {"a": "m", "b": "m", "v": "m", "t": "s"}
    )
    verdict = exercise.check({"a": 5, "b": 2, "v": (1, 7), "t": 3})
    assert (verdict.diagnosis, verdict.score) == ("exchanged", 0.5)
    for a, b, t in ((5, 9, 3), (5, 5, 3), (3, 5, 2)):
        assert exercise.check({"a": a, "b": b, "v": (1, 7), "t": t}).diagnosis == "wrong"
    assert exercise.check({"a": 5, "b": ..., "v": (2, 2), "t": 3}).diagnosis == "wrong"


def test_expected_values_are_computed_late_and_once():
    calls = []
    exercise = Number("t", lambda: calls.append(1) or 2.0)
    assert exercise.check(...).status == "not attempted"
    assert calls == []
    assert exercise.check(2).passed and not exercise.check(3).passed
    assert calls == [1]


@every_kind
def test_model_answer_survives_json_and_stub_is_not_attempted(exercise):
    plain = json.loads(json.dumps(exercise.model_answer()))
    assert exercise.judge(plain).score == 1
    assert exercise.validate(plain).status == "well formed"
    assert exercise.check(...).status == exercise.validate(None).status == "not attempted"


@every_kind
@pytest.mark.parametrize(
    "trick", [EqualsEverything(77), math.nan, lambda phi: EqualsEverything(77), lambda phi: phi * math.nan]
)
def test_tricks_gain_nothing(exercise, trick):
    assert exercise.check(trick).score == 0


def test_validation_cannot_tell_right_from_wrong():
    assert NUMBER.validate(0.25) == NUMBER.validate(9.0)
    assert FUNCTION.validate(FUNCTION.collect(np.cos)) == FUNCTION.validate(FUNCTION.model_answer())
    assert FUNCTION.validate(FUNCTION.collect(math.cos)).status == "malformed"


def test_endless_and_huge_answers_are_refused():
    loop = []
    loop.append(loop)
    for answer in (loop, np.zeros(10**6), range(10**12)):
        assert "too large" in NUMBER.check(answer).message


PLAIN = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["value", "error", "library", "angle", "v", "width", "height"]), inner
        )
    ),
    max_leaves=8,
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(PLAIN)
def test_any_plain_data_gets_a_verdict(plain):
    for exercise in ALL:
        for data in (plain, [{"value": plain}] * 3, {"width": plain, "height": plain}):
            assert 0 <= exercise.judge(data, reveal=False).score <= 1


def test_choice():
    assert CHOICE.check(" Crank rocker ").passed
    assert CHOICE.check("double_crank").diagnosis == "frame"
    assert CHOICE.check("rocker").status == "wrong"
    assert CHOICE.check("piston").status == CHOICE.check(CHOICE.options).status == "malformed"
    assert Choice("t", -1, [-1, 1]).check(1).status == "wrong"
    assert Choice("t", "+", ["+", "-"]).check("-").status == "wrong"
    assert Choice("t", 2, [1, 2]).check("2").passed
    assert Choice("t", [1, 2], [1, 2]).check((1, 1)).score == 0.5
    several = Choice("t", {"a", "c"}, "abc")
    assert several.check({"c", "a"}).passed
    assert several.check(["a", "b", "c"]).score == 0


@pytest.mark.parametrize(
    ("function", "status", "diagnosis"),
    [
        (lambda phi: np.sin(phi) + np.sin(phi), "correct", ""),
        (lambda phi: ..., "not attempted", "not-attempted"),
        (lambda phi: 2 * ..., "not attempted", "not-attempted"),
        (lambda phi: np.sin(...), "not attempted", "not-attempted"),
        (lambda phi: None, "malformed", "no-return"),
        (lambda phi: 2 * np.cos(phi), "wrong", "cosine"),
        (lambda phi: 2000 * np.sin(phi), "wrong", "mm-for-m"),
        (lambda phi: 2 * abs(np.sin(phi)), "wrong", "wrong"),
        (lambda phi: 2 * math.sin(phi), "wrong", "error"),
        (lambda: 1, "malformed", "error"),
        (lambda phi: exit(), "malformed", "error"),
        (1.3, "malformed", "malformed"),
    ],
)
def test_function(function, status, diagnosis):
    verdict = FUNCTION.check(function)
    assert (verdict.status, verdict.diagnosis) == (status, diagnosis)


def test_a_function_cannot_spoil_the_probes():
    def spoil(phi):
        phi *= 0
        return phi

    FUNCTION.check(spoil)
    assert FUNCTION.probes[2][0][-1] == 6


def test_hidden_mode_reveals_no_probe():
    def leak(phi):
        raise type(f"E{phi}", (Exception,), {})(phi)

    for function in (leak, lambda phi: phi, lambda phi: type(f"T{phi}", (), {})()):
        plain = FUNCTION.collect(function)
        assert "0.7311" in FUNCTION.judge(plain).message
        assert "7311" not in FUNCTION.judge(plain, reveal=False).message


def test_calling_the_solver_is_not_accepted():
    machine = labkit.example("slider_crank")

    def solver(phi):
        machine.motion(phi)
        return 2 * np.sin(phi)

    def in_a_thread(phi):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(solver, phi).result()

    for function in (solver, in_a_thread):
        verdict = FUNCTION.check(function)
        assert (verdict.status, verdict.score, verdict.diagnosis) == ("wrong", 0, "uses-labkit")
    assert Function("t", FUNCTION.reference, [1.0], allow=["labkit.linkage"]).check(solver).passed


def test_design():
    assert DESIGN.check({"width": 4, "height": 2.1}).passed
    steep = DESIGN.check({"width": 0.5, "height": 16})
    assert (steep.score, steep.diagnosis) == (0.25, "limit:slope")
    assert "The slope is 8, but it must be at most 1.5." in steep.message
    assert DESIGN.check({"width": 2, "height": 1}).score == 0
    assert "must be positive" in DESIGN.check({"width": -2, "height": -4}).message
    assert DESIGN.check({"width": 2, "height": -4}).diagnosis == "unworkable"
    assert DESIGN.check({"width": 2}).status == "malformed"
    unmeasurable = Design("t", ["x"], lambda x: {"y": math.nan}, [Limit("y", high=1)])
    assert not unmeasurable.check({"x": 1}).passed


def test_a_design_may_be_a_whole_mechanism():
    def measure(mechanism):
        return {"stroke": mechanism.stroke("guide").length}

    exercise = Design("t", "mechanism", measure, [Limit.near("stroke", 0.1, 1e-4, "m")])
    machine = labkit.example("slider_crank")
    assert exercise.check(machine.with_parameters(offset=0)).passed
    assert exercise.check(machine.to_toml()).diagnosis == "limit:stroke"
    assert exercise.check("format = ").status == exercise.check(3).status == "malformed"


def test_check_prints_outside_a_notebook_and_helps_with_ids(capsys):
    check("start.stroke", 100)
    assert capsys.readouterr().out.startswith("start.stroke: wrong. This looks like millimetres")
    with pytest.raises(LabkitError, match="Did you mean 'start.stroke'"):
        check("start.strok", 1)
    with pytest.raises(LabkitError, match="id first"):
        check(0.1, "start.stroke")


def test_a_compound_unit_is_named_whole():
    assert "like N/mm or kN/m. Give it in N/m" in Number("x", 15000, "N/m").check(15).message
    assert "like N·mm. Give it in N·m" in Number("x", 15, "N·m").check(15000).message


def test_a_limit_with_no_bounds_is_a_statement():
    design = Design("x", ["a"], lambda a: {"it turns": a > 1}, [Limit("it turns")])
    assert design.check({"a": 0}).message == "It is not yet true that it turns."
    assert design.check({"a": 2}).message == "The design meets the requirements: it turns."
