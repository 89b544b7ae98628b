"""An exercise whose answer is a design, which is judged by simulating it against the brief."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import combinations
from typing import Any, Literal, NamedTuple

import numpy as np

from labkit.errors import LabkitError
from labkit.exercises._base import Exercise, Malformed, Verdict, resolve
from labkit.exercises._diagnose import in_words, other_units
from labkit.exercises._limit import Limit
from labkit.exercises._mechanism_text import files_named
from labkit.exercises._parts import describe, read_parts
from labkit.exercises._plain import REASON, UNREADABLE_TEXT, UNUSABLE, mechanism_to_plain, to_plain
from labkit.exercises._wording import about, hint_for, label, listed, require_parts, sentences
from labkit.linkage import Mechanism

LARGEST = 1e12  # no dimension of a machine is larger, and squares of larger ones soon overflow

Measured = list[tuple[Limit, float]]


@dataclass(eq=False)
class Design(Exercise):
    """An exercise that any design passes if, when simulated, it meets the limits of a brief.

    A design that misses some limits earns half of the share of those that it meets.

    Parameters
    ----------
    id : str
        Such as "press.design".
    fields : sequence of str, dict or "mechanism"
        The keys of the answer, which is a dict of numbers. As a dict it also gives each one's shape, such as
        ``(2,)`` for a point. With "mechanism", the answer is a `Mechanism` or the text of its file. The
        rows of its load tables are collected with it, so that judging opens no file.
    simulate : callable
        Takes the fields as keywords, or the mechanism. It returns a dict of the measurements by the limits'
        names, and raises a `LabkitError` that says why if the design cannot be built.
    limits : sequence of Limit, or callable
        The brief, or a function of nothing that gives it.
    title : str
        A few words that say what is asked.
    hint : str
        Shown after any design that fails. Each `Limit` has a hint of its own too.
    example : object, optional
        A design that passes, or a function of nothing that gives one.
    unit : str or dict of str
        The unit of all the fields, or of each. A failed design is tried again in other units, and is said to
        be in the wrong unit only if that brings it near the brief.

    Examples
    --------
    >>> from labkit.exercises import Design, Limit
    >>> def simulate(crank, rod):
    ...     return {"stroke": 2000 * crank, "length": 1000 * (crank + rod)}
    >>> limits = [Limit.near("stroke", 120, 0.5, "mm"), Limit("length", high=320, unit="mm")]
    >>> pump = Design("pump", ["crank", "rod"], simulate, limits, unit="m")
    >>> pump.check({"crank": 0.06, "rod": 0.25}).message
    'The design meets the requirements: the stroke is 120 mm and the length is 310 mm.'
    >>> pump.check({"crank": 60, "rod": 250}).diagnosis
    'mm-for-m'
    """

    fields: Sequence[str] | Mapping[str, tuple[int, ...]] | Literal["mechanism"]
    simulate: Callable[..., Mapping[str, Any]]
    limits: Sequence[Limit] | Callable[[], Sequence[Limit]]
    _: KW_ONLY
    example: Any = None
    unit: str | Mapping[str, str] = ""

    def collect(self, answer: object) -> Any:
        return mechanism_to_plain(answer) if self.fields == "mechanism" else to_plain(answer)

    def model_answer(self) -> Any:
        return self.collect(resolve(self.example))

    @property
    def _units(self) -> dict[str, str]:
        names = [] if self.fields == "mechanism" else list(self.fields)
        if isinstance(self.unit, str):
            return dict.fromkeys(names, self.unit)
        require_parts(self.id, "unit", self.unit, names)
        return {name: self.unit.get(name, "") for name in names}

    def _read(self, plain: Any, reveal: bool) -> Any:
        if self.fields == "mechanism":
            return _read_mechanism(plain)
        shapes = self.fields if isinstance(self.fields, Mapping) else dict.fromkeys(self.fields, ())
        parts = read_parts(plain, shapes)
        for name, value in parts.items():
            if np.abs(value).max() > LARGEST:
                raise Malformed(f"The value of {label(name)} is too large for any machine.")
        return {name: value if value.ndim else float(value) for name, value in parts.items()}

    def _simulate(self, answer: Any) -> Mapping[str, Any]:
        with np.errstate(all="ignore"):
            return self.simulate(answer) if self.fields == "mechanism" else self.simulate(**answer)

    def _by_limit(self, measurements: Mapping[str, Any]) -> Measured:
        return [(limit, float(measurements[limit.name])) for limit in resolve(self.limits)]

    def _mark(self, answer: Any, reveal: bool) -> Verdict:
        if isinstance(self.hint, Mapping):
            raise LabkitError(f"{self.id}: a design has one hint. Give each Limit a hint of its own.")
        try:
            measurements = self._simulate(answer)
        except (ValueError, ArithmeticError) as error:
            reason = str(error) if isinstance(error, LabkitError) else "its dimensions are impossible."
            message = sentences(f"This design does not work: {reason}", hint_for(self.hint))
            return self._in_wrong_unit(answer, [], Verdict("wrong", 0.0, message, "unworkable"))
        measured = self._by_limit(measurements)
        verdict = self._against_the_brief(measured)
        if advice := _about_essentials(measured, graded=not reveal):
            verdict = replace(verdict, message=f"{verdict.message} {advice}")
        return self._in_wrong_unit(answer, measured, verdict) if _is_far(measured) else verdict

    def _against_the_brief(self, measured: Measured) -> Verdict:
        missed = [(limit, text) for limit, value in measured if (text := limit._miss(value))]
        met = [(limit, value) for limit, value in measured if not limit._miss(value)]
        if not missed:
            return Verdict("correct", 1.0, _meets_the_brief(met))
        # Almost any design meets some limits, so a near miss earns half marks at most.
        essential = any(limit.essential for limit, _ in missed)
        score = 0.0 if essential else len(met) / len(measured) / 2
        said = [text for _, text in missed]
        said.append(hint_for(self.hint))
        if met:  # last, and only counted, so that a long brief does not hide what to change
            said.append(f"The check makes {len(measured)} tests, and this answer passes {len(met)}.")
        return Verdict("wrong", score, sentences(*said), f"limit:{missed[0][0].name}")

    def _in_wrong_unit(self, answer: Any, measured: Measured, verdict: Verdict) -> Verdict:
        """The verdict on a design that is far from the brief, unless another unit brings it near."""
        # A first try may be poor in the right unit too. So if a target, which has two bounds, is missed
        # a hundredfold, another unit need only bring that target near and the rest within a factor of 10.
        lost = {
            limit.name for limit, value in measured if len(limit._bounds) == 2 and limit._is_far(value, 100)
        }
        for mistakes in _unit_mistakes(self._units):
            mended = {name: answer[name] / wrong.factor for wrong in mistakes for name in wrong.names}
            try:
                converted = self._simulate(answer | mended)
            except (ValueError, ArithmeticError):
                continue
            if not any(
                limit._is_far(value, 10 if lost and limit.name not in lost else 2)
                for limit, value in self._by_limit(converted)
            ):
                message = sentences(*(wrong.message for wrong in mistakes))
                return replace(verdict, message=message, diagnosis=mistakes[0].diagnosis)
        return verdict


class _WrongUnit(NamedTuple):
    names: list[str]
    factor: float
    diagnosis: str
    message: str


def _unit_mistakes(units: Mapping[str, str]) -> list[tuple[_WrongUnit, ...]]:
    """Each wrong unit by itself, and then two together, such as millimetres with degrees."""
    single = []
    for unit in dict.fromkeys(units.values()):
        names = [name for name in units if units[name] == unit]
        advice = f"Give {'them' if len(names) > 1 else 'it'} in {in_words(unit)}."
        single += [
            _WrongUnit(names, factor, diagnosis, sentences(about(names, f"probably in {other}"), advice))
            for factor, diagnosis, other in other_units(unit)
            if diagnosis not in ("cm-for-m", "turns-for-radians")  # rare, and each try costs a simulation
        ]
    # A wrong prefix is seldom the second mistake, and would multiply the pairs.
    common = [wrong for wrong in single if wrong.diagnosis != "unit-prefix"]
    pairs = [(first, second) for first, second in combinations(common, 2) if first.names != second.names]
    return [*((wrong,) for wrong in single), *pairs]


def _is_far(measured: Measured) -> bool:
    return any(limit._is_far(value) for limit, value in measured)


def _about_essentials(measured: Measured, *, graded: bool) -> str:
    """Why the limits that a design meets do not count yet. A lesson has no marks, so it mentions none."""
    missed = [limit for limit, value in measured if limit._miss(value)]
    first = next((limit for limit in missed if limit.essential), None)
    if first is None or len(missed) == len(measured) or (len(missed) == 1 and not graded):
        return ""
    advice = "It earns no marks until it passes" if graded else "First make the design pass"
    return f"{advice} the test named {first.name!r}."


def _meets_the_brief(measured: Measured) -> str:
    found = dict.fromkeys(limit._met(value) for limit, value in measured)
    said = ["The design meets the requirements" + (f": {listed(found)}." if found else ".")]
    said += [
        f"The {limit.name} is just outside its limit, but by so little that rounding explains it."
        for limit, value in measured
        if limit._passed_bound(value, strictly=True)
    ]
    return sentences(*said)


def _read_mechanism(plain: Any) -> Mechanism:
    if isinstance(plain, dict) and REASON in plain:
        reason = str(plain[REASON])[:300]
        if plain.get(UNUSABLE) == UNREADABLE_TEXT:
            raise Malformed(f"The mechanism cannot be read: {reason}")
        raise Malformed(
            "The check works on the text of a mechanism file, and this answer cannot be written as one. "
            + reason
        )
    if not isinstance(plain, str):
        found = describe(plain)
        advice = " If that object has an attribute `mechanism`, give that." * found.startswith("an object")
        raise Malformed(
            f"The answer must be a mechanism, or the text of its file, but it is {found}.{advice}"
        )
    if "\n" not in plain and plain.lower().endswith(".toml"):
        raise Malformed("That is the file's name. Answer with labkit.load(name), which reads the file.")
    if files_named(plain):
        raise Malformed(
            "The text names a table's file, but an answer must hold the table's rows. Answer with "
            "labkit.load(name), which reads the mechanism's file and its tables."
        )
    try:
        return Mechanism.from_toml(plain)
    except LabkitError as error:
        raise Malformed(f"The mechanism cannot be read: {error}") from None
