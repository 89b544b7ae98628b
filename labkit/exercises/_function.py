"""An exercise whose answer is a function, which is tried on several inputs."""

import builtins
import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from labkit.errors import LabkitError
from labkit.exercises._base import NOT_ATTEMPTED, Malformed, Slip, Verdict, resolve
from labkit.exercises._numeric import Numeric, Selection
from labkit.exercises._parts import BUT, Parts, Units, read_parts, shapes_of, split
from labkit.exercises._plain import NO_RETURN, UNUSABLE, is_blank, run_function, to_plain
from labkit.exercises._wording import figure, hint_for, listed, sentences, with_unit

_ARRAY_TROUBLE = ("truth value of an array", "arrays can be converted")
# What math.sqrt, math.asin and the like raise. Python 3.14 changed the words.
_OUTSIDE_DOMAIN = re.compile(
    r"math domain error|expected a (nonnegative input|positive input|number in range)"
)
_MATRIX_TROUBLE = ("not aligned", "mismatch in its core dimension")


@dataclass(eq=False)
class Function(Numeric):
    """An exercise whose answer is a function, which is tried on several inputs.

    Its results are compared as in `Number`. A function that calls labkit's own code is not accepted.

    Parameters
    ----------
    id : str
        Such as "loops.position".
    reference : callable
        A right function. If it has a further argument ``g=9.81`` or ``gravity=9.81``, a function that uses
        9.8 or 9.80665 is right too.
    inputs : iterable of tuple, or callable
        The arguments of each trial, or a function of nothing that lists them.
    unit : str, dict or tuple of str
        The unit of the result, or of each of its parts. The keys of a dict also name the items of a tuple.
    title : str
        A few words that say what is asked.
    hint : str or dict of str
        Shown when the mistake is not recognised. A dict has a hint for each part, shown if it is wrong.
    slips : sequence of Slip
        The usual mistakes, each as a function of the same arguments.
    also : sequence of callable
        Other right functions, whose results differ from those of `reference`.
    rtol : float
        The relative tolerance.
    atol : float or dict of float
        A tolerance in `unit` that is added to it.
    wrap : bool or list of str
        Which angles in the result are directions, and so may be whole turns away: all, or the parts named.
    positive : bool or list of str
        Which parts the question asks for as positive values: all, or those named.
    allow : sequence of str
        The functions or modules of labkit that the answer may call.
    arguments : dict of str
        The name of each argument, as the student's stub has it, with its unit. By default messages use the
        names in `reference`, with no units.

    Examples
    --------
    >>> from labkit.exercises import Function
    >>> def friction(mass, mu, g=9.81):
    ...     return mu * mass * g
    >>> exercise = Function(
    ...     "friction", friction, [(2.0, 0.1), (5.0, 0.3)], "N", arguments={"mass": "kg", "mu": ""}
    ... )
    >>> exercise.check(lambda mass, mu: mu * mass * 9.8).passed
    True
    >>> print(exercise.check(lambda mass, mu: mu * mass).message)
    The function's result is not right. The test fails for every input, such as mass = 2 kg and mu = 0.1.
    """

    reference: Callable[..., Any]
    inputs: Iterable[Any] | Callable[[], Iterable[Any]]
    unit: Units = ""
    _: KW_ONLY
    slips: Sequence[Slip] = ()
    also: Sequence[Callable[..., Any]] = ()
    rtol: float = 1e-4
    atol: float | Mapping[str, float] = 0.0
    wrap: Selection = False
    positive: Selection = False
    allow: Sequence[str] = ()
    arguments: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def probes(self) -> tuple[tuple[Any, ...], ...]:  # type: ignore[override]
        """The tuples of arguments that the answer is called with."""
        return tuple(probe if isinstance(probe, tuple) else (probe,) for probe in resolve(self.inputs))

    @property
    def _source(self) -> Any:
        return self.reference

    def _evaluate(self, source: Any) -> list[Any]:
        with np.errstate(all="ignore"):
            return [source(*probe) for probe in self.probes]

    def collect(self, answer: object) -> Any:
        return run_function(answer, self.probes, self.allow)

    def model_answer(self) -> Any:
        return [{"value": to_plain(result)} for result in self._results]

    def _read(self, plain: Any, reveal: bool) -> list[Parts | Malformed]:
        calls = plain if isinstance(plain, list) else []
        if len(calls) != len(self.probes) or not all(isinstance(call, dict) for call in calls):
            raise Malformed("The answer must be a function. Give its name alone, with no brackets after it.")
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
        result = self._results[index]
        try:
            shapes = shapes_of(split(result, self._names))
            return read_parts(call.get("value"), shapes, ordered=isinstance(result, tuple))
        except Malformed as problem:
            # A result's type and shape are the student's to choose, and so could spell out a hidden input.
            detail = str(problem) if reveal else str(problem).split(BUT)[0].rstrip(".") + "."
            detail = detail.replace("The answer must", "The result must", 1)
            message = f"{where}, the function's result cannot be used. {detail}"
            return Malformed(message, problem.verdict.diagnosis)

    def _input(self, index: int) -> str:
        """The arguments of one trial, by name."""
        probe = self.probes[index]
        if self.arguments and len(self.arguments) < len(probe):
            raise LabkitError(
                f"{self.id}: `arguments` names {len(self.arguments)} of {len(probe)} arguments."
            )
        named = self.arguments or dict.fromkeys(argument_names(self.reference, len(probe)), "")
        if not (named and probe):
            return f"the arguments ({', '.join(_brief(value, '') for value in probe)})"
        pairs = zip(named.items(), probe, strict=False)
        return listed(f"{name} = {_brief(value, unit)}" for (name, unit), value in pairs)

    def _where(self, index: int, reveal: bool) -> str:
        return f"For {self._input(index)}" if reveal else "For one of the test inputs"

    def _where_wrong(self, right: list[bool], reveal: bool) -> str:
        failed, count = right.count(False), len(right)
        if count == 1:
            return f"The test fails for {self._input(0)}." if reveal else ""
        share = "every input" if failed == count else f"{failed} of the {count} inputs"
        example = (
            f"{': ' if failed == 1 else ', such as '}{self._input(right.index(False))}" if reveal else ""
        )
        return f"The test fails for {share}{example}."

    def _mark(self, answer: list[Parts | Malformed], reveal: bool) -> Verdict:
        given = [{} if isinstance(outcome, Malformed) else outcome for outcome in answer]
        for outcome in answer:
            if isinstance(outcome, Malformed):
                right = self._right_trials(given)
                score = sum(right) / len(right) / 2
                if slip := self._slip_with_no_value(answer):
                    return Verdict("wrong", score, slip.message, slip.label)
                tally = f"The function is right for {sum(right)} of the {len(right)} test inputs."
                # No value for only some inputs is usually a case of the physics that was left out.
                no_value = outcome.verdict.diagnosis == "not-finite" or _OUTSIDE_DOMAIN.search(str(outcome))
                hint = hint_for(self.hint) if no_value and any(right) else ""
                message = sentences(tally, str(outcome), hint)
                return Verdict("wrong", score, message, outcome.verdict.diagnosis)
        return self._verdict(given, reveal)

    def _slip_with_no_value(self, answer: list[Parts | Malformed]) -> Slip | None:
        """A slip that gives NaN for the same inputs as the answer, and the same values for the others."""

        def same(mine: Parts | Malformed, target: Parts) -> bool:
            if isinstance(mine, Malformed):
                finite = all(np.isfinite(value).all() for value in target.values())
                return mine.verdict.diagnosis == "not-finite" and not finite
            return all(self._expected[name].close(mine.get(name), value) for name, value in target.items())

        return next((slip for slip, targets in self._mistakes if all(map(same, answer, targets))), None)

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


def argument_names(function: Any, count: int) -> list[str]:
    """The names of a function's first `count` arguments, or none if it does not name them all."""
    try:
        parameters = list(inspect.signature(function).parameters.values())[:count]
    except (TypeError, ValueError):
        return []
    names = [
        each.name for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)
    ]
    return names if len(names) == count else []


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
        instead = "np.where in place of if" if "truth value" in text else "NumPy's functions, and not math's"
        advice = f"The function is given arrays, so use {instead}."
    elif any(sign in text for sign in _MATRIX_TROUBLE):
        advice = (
            "For arrays with rows, np.dot and @ give the matrix product. To multiply two arrays entry by "
            "entry, use *."
        )
    elif "could not be broadcast" in text:
        advice = "Two arrays of different shapes were combined entry by entry. Check the shape of each array."
    elif "for ^" in text or "bitwise_xor" in text:
        advice = "In Python, a power is written with **, and not with ^."
        text = ""  # NumPy's own words about ufuncs and casting would bury the advice
    elif reveal and name == "NameError" and (missing := re.match(r"name '(\w+)'", text)):
        advice = "Check the spelling, and use the names in the function's first line."
        if isinstance(vars(np).get(missing[1]), np.ufunc) or missing[1] == "pi":
            advice = f"Write np.{missing[1]}."
    if reveal and (text or not advice):
        return Malformed(
            sentences(f"{where}, the function raised {name}: {text.rstrip('.')}.", advice), "error"
        )
    known = name if hasattr(builtins, name) else "an error"
    return Malformed(sentences(f"{where}, the function raised {known}.", advice), "error")


def _brief(argument: Any, unit: str) -> str:
    if isinstance(argument, np.ndarray):
        if argument.size > 4:
            size = f"{argument.size} values" if argument.ndim == 1 else f"shape {argument.shape}"
            return f"an array of {size}" + (f" in {unit}" if unit else "")
        return with_unit(_brief(argument.tolist(), ""), unit)
    if isinstance(argument, np.generic):
        argument = argument.item()
    if isinstance(argument, list) and len(argument) <= 4:
        return with_unit(f"[{', '.join(_brief(item, '') for item in argument)}]", unit)
    return with_unit(figure(argument, 6) if isinstance(argument, float) else repr(argument)[:60], unit)
