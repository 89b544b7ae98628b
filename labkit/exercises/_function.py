"""An exercise whose answer is a function, which is tried on several inputs."""

import builtins
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from labkit.exercises._base import NOT_ATTEMPTED, Exercise, Malformed, Slip, Verdict, resolve, sentences
from labkit.exercises._diagnose import Comparison, Units
from labkit.exercises._parts import Parts, read_parts, shapes_of, split
from labkit.exercises._plain import NO_RETURN, UNUSABLE, is_blank, run_function, to_plain

_ARRAY_TROUBLE = ("truth value of an array", "arrays can be converted")


@dataclass(eq=False)
class Function(Exercise):
    """`reference` is a right function, and `inputs` the tuples of arguments (or a function that lists them).

    Results are compared as in `Number`. A function that calls into labkit is not accepted, except for the
    functions or modules named in `allow`.
    """

    reference: Callable[..., Any]
    inputs: Iterable[Any] | Callable[[], Iterable[Any]]
    unit: Units = ""
    _: KW_ONLY
    slips: Sequence[Slip] = ()
    rtol: float = 1e-4
    atol: float | Mapping[str, float] = 0.0
    wrap: bool = False
    allow: Sequence[str] = ()

    @cached_property
    def probes(self) -> tuple[tuple[Any, ...], ...]:  # type: ignore[override]
        return tuple(probe if isinstance(probe, tuple) else (probe,) for probe in resolve(self.inputs))

    @cached_property
    def _results(self) -> list[Any]:
        return [self.reference(*probe) for probe in self.probes]

    def collect(self, answer: object) -> Any:
        return run_function(answer, self.probes, self.allow)

    def model_answer(self) -> Any:
        return [{"value": to_plain(result)} for result in self._results]

    def _read(self, plain: Any, reveal: bool) -> list[Parts | Malformed]:
        calls = plain if isinstance(plain, list) else []
        if len(calls) != len(self.probes) or not all(isinstance(call, dict) for call in calls):
            raise Malformed("Expected a function: give its name alone, with no brackets after it.")
        for call in calls:
            if "library" in call:
                called = f" ({str(call['library'])[:60]})" if reveal else ""
                message = (
                    f"The function calls labkit's own code{called}. Write the formula yourself, in NumPy."
                )
                raise Malformed(message, "uses-labkit")
        outcomes = [self._read_call(call, index, reveal) for index, call in enumerate(calls)]
        if isinstance(outcomes[0], Malformed) and all(isinstance(each, Malformed) for each in outcomes):
            raise outcomes[0]
        return outcomes

    def _read_call(self, call: dict[str, Any], index: int, reveal: bool) -> Parts | Malformed:
        where = self._where(index, reveal)
        if "error" in call:
            return _crash(call, where, reveal)
        if call.get("value") == {UNUSABLE: NO_RETURN}:
            return Malformed(f"{where}, the function returned nothing. End it with return.", "no-return")
        shapes = shapes_of(split(self._results[index]))
        try:
            return read_parts(call.get("value"), shapes)
        except Malformed as problem:
            label = problem.verdict.diagnosis
            # A result's type and shape are the student's to choose, and so could spell out a hidden input.
            detail = str(problem) if reveal or label == "not-finite" else str(problem).split(", got")[0] + "."
            return Malformed(f"{where}, the function's result cannot be used. {detail}", label)

    def _where(self, index: int, reveal: bool) -> str:
        if not reveal:
            return "On a test input"
        return f"Called with ({', '.join(_brief(argument) for argument in self.probes[index])})"

    def _mark(self, answer: list[Parts | Malformed], reveal: bool) -> Verdict:
        comparison = Comparison(
            [split(each) for each in self._results], self.unit, self.rtol, self.atol, self.wrap
        )
        given = [{} if isinstance(outcome, Malformed) else outcome for outcome in answer]
        by_part = [comparison.right(name, given) for name in comparison.expected[0]]
        right = [all(trial) for trial in zip(*by_part, strict=True)]
        tally = f"Right on {sum(right)} of {len(right)} inputs."
        for outcome in answer:
            if isinstance(outcome, Malformed):
                message = sentences(tally, str(outcome))
                return Verdict("wrong", sum(right) / len(right) / 2, message, outcome.verdict.diagnosis)
        with np.errstate(all="ignore"):
            slips = [
                (slip, [split(slip.answer(*probe)) for probe in self.probes])
                for slip in (() if all(right) else self.slips)
            ]
        verdict = comparison.verdict(given, slips, self.hint)
        if verdict.diagnosis != "wrong":
            return verdict
        first = f"{self._where(right.index(False), reveal)}:" if reveal else ""
        return replace(verdict, message=sentences(tally, first, verdict.message))

    def validate(self, plain: Any, *, reveal: bool = True) -> Verdict:
        if _is_stub(plain):
            return NOT_ATTEMPTED
        verdict = super().validate(plain, reveal=reveal)
        if verdict.status == "well formed":
            failures = (
                outcome.verdict for outcome in self._read(plain, reveal) if isinstance(outcome, Malformed)
            )
            return next(failures, verdict)
        return verdict

    def judge(self, plain: Any, *, reveal: bool = True) -> Verdict:
        if _is_stub(plain):
            return NOT_ATTEMPTED
        verdict = super().judge(plain, reveal=reveal)
        return replace(verdict, status="wrong") if verdict.diagnosis == "uses-labkit" else verdict


def _is_stub(plain: Any) -> bool:
    """Whether every call returned `...`, or tripped over a `...` left in the function."""

    def unwritten(call: Any) -> bool:
        if not isinstance(call, dict):
            return False
        if "error" in call:
            return call["error"] == "NotImplementedError" or "ellipsis" in str(call.get("message"))
        return "value" in call and is_blank(call["value"])

    return isinstance(plain, list) and bool(plain) and all(map(unwritten, plain))


def _crash(call: dict[str, Any], where: str, reveal: bool) -> Malformed:
    name, text = str(call["error"])[:60], str(call.get("message", ""))[:300]
    advice = ""
    if any(sign in text for sign in _ARRAY_TROUBLE):
        advice = "It is given arrays: use np.sin and np.where, not math.sin and if."
    elif "for ^" in text or "bitwise_xor" in text:
        advice = "A power is ** in Python, not ^."
    if reveal:
        return Malformed(
            sentences(f"{where}, the function raised {name}: {text.rstrip('.')}.", advice), "error"
        )
    known = name if hasattr(builtins, name) else "an error"
    return Malformed(sentences(f"{where}, the function raised {known}.", advice), "error")


def _brief(argument: Any) -> str:
    if isinstance(argument, float):
        return f"{argument:.6g}"
    if isinstance(argument, np.ndarray):
        if argument.size > 4:
            return f"an array of shape {argument.shape}"
        return np.array2string(argument, precision=4, separator=", ").replace("\n", "")
    return repr(argument)[:60]
