"""What `Number` and `Function` share: mark each part of an answer, and say what went wrong with it."""

import inspect
from abc import abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from labkit.errors import LabkitError
from labkit.exercises._base import CORRECT, Exercise, Slip, Verdict
from labkit.exercises._diagnose import is_distinct_from_zero, usual_mistake, wrong_unit
from labkit.exercises._parts import Parts, Units, names_of, split
from labkit.exercises._tolerance import TURNS, Quantity
from labkit.exercises._wording import about, hint_for, hints_for, require_parts, sentences

Selection = bool | Collection[str]
"""All the parts, none, or those named."""

Trials = Sequence[Parts]
Quantities = Mapping[str, Quantity]

GRAVITIES = (9.81, 9.8, 9.80665)
_ZERO = 1e-12  # rounding error in a slip's computed value
_UNEXPLAINED = ("wrong", "nearly")


class Numeric(Exercise):
    """An exercise whose answer gives numbers in each of its trials: one, or one for each input."""

    unit: Units
    slips: Sequence[Slip]
    also: Sequence[Any]
    rtol: float
    atol: float | Mapping[str, float]
    wrap: Selection
    positive: Selection

    @property
    @abstractmethod
    def _source(self) -> Any:
        """The right answer, as the author gave it."""

    @abstractmethod
    def _evaluate(self, source: Any) -> list[Any]:
        """What a right or mistaken answer of the author's gives in each trial."""

    def _where_wrong(self, right: list[bool], reveal: bool) -> str:
        """A sentence on the trials that a part fails."""
        return ""

    @cached_property
    def _results(self) -> list[Any]:
        return self._evaluate(self._source)

    @cached_property
    def _names(self) -> list[str]:
        return names_of(self._results[0], self.unit)

    def _split(self, results: list[Any]) -> Trials:
        return [split(result, self._names) for result in results]

    def _with_other_gravity(self, source: Any) -> list[Any]:
        """`source` with each other usual value of g, if it has an argument for g that no input fills."""
        try:
            parameters = list(inspect.signature(source).parameters.values())
        except (TypeError, ValueError):
            return []
        filled = max(map(len, self.probes), default=0)
        return [
            partial(source, **{each.name: gravity})
            for place, each in enumerate(parameters)
            if each.name in ("g", "gravity") and isinstance(each.default, float) and each.default in GRAVITIES
            if each.kind is each.KEYWORD_ONLY or (each.kind is each.POSITIONAL_OR_KEYWORD and place >= filled)
            for gravity in GRAVITIES
            if gravity != each.default
        ]

    def _selected(self, option: str) -> list[str]:
        chosen = getattr(self, option)
        if not isinstance(chosen, Collection):
            return self._names if chosen else []
        names = [chosen] if isinstance(chosen, str) else list(chosen)
        require_parts(self.id, option, names, self._names)
        return names

    def _quantities(self, trials: Trials) -> Quantities:
        units = self.unit
        if isinstance(units, str):
            units = dict.fromkeys(self._names, units)
        elif isinstance(units, tuple):
            units = dict(zip(self._names, units, strict=True))
        wrapped, positive = self._selected("wrap"), self._selected("positive")
        for name in wrapped if isinstance(self.wrap, Collection) else ():
            if units.get(name) not in TURNS:
                raise LabkitError(f"{self.id}: `wrap` names '{name}', so its unit must be 'rad' or 'deg'.")
        if isinstance(self.hint, Mapping):
            require_parts(self.id, "hint", self.hint, self._names)
        return {
            name: Quantity(
                [trial[name] for trial in trials],
                units.get(name, ""),
                self.rtol,
                self.atol.get(name, 0.0) if isinstance(self.atol, Mapping) else self.atol,
                name in wrapped,
                name in positive,
            )
            for name in self._names
        }

    @cached_property
    def _expected(self) -> Quantities:
        return self._quantities(self._split(self._results))

    @cached_property
    def _right_answers(self) -> list[Quantities]:
        others = self._with_other_gravity(self._source)
        for source in self.also:
            others += [source, *self._with_other_gravity(source)]
        trials = [self._split(self._evaluate(source)) for source in others]
        if any(set(trial) != set(self._names) for each in trials for trial in each):
            raise LabkitError(f"{self.id}: each answer in `also` must have all the parts of the first.")
        return [self._expected, *map(self._quantities, trials)]

    @cached_property
    def _mistakes(self) -> list[tuple[Slip, Trials]]:
        return [
            (slip, self._split(self._evaluate(source)))
            for slip in self.slips
            for source in (slip.answer, *self._with_other_gravity(slip.answer))
        ]

    def _right_trials(self, given: Trials) -> list[bool]:
        """Whether each trial is right in every part, by the right answer that it fits best."""

        def by(expected: Quantities) -> list[bool]:
            return [all(trial) for trial in zip(*_right_parts(expected, given).values(), strict=True)]

        first = by(self._expected)
        return first if all(first) else max(map(by, self._right_answers), key=sum)

    def _verdict(self, given: Trials, reveal: bool) -> Verdict:
        if all(self._right_trials(given)):
            return CORRECT
        verdicts = (self._against(expected, given, reveal) for expected in self._right_answers)
        return max(verdicts, key=lambda verdict: (verdict.score, verdict.diagnosis not in _UNEXPLAINED))

    def _against(self, expected: Quantities, given: Trials, reveal: bool) -> Verdict:
        """Each part has an equal share of the marks."""
        trials = _right_parts(expected, given)
        right = [name for name in expected if all(trials[name])]
        blank = [name for name in expected if name not in given[0]]
        found = {
            name: self._diagnose(name, expected, given, trials)
            for name in expected
            if name not in (*right, *blank)
        }
        said = [about(right, "right")] if right else []
        said += self._remarks(found, trials, reveal)
        if blank:
            said.append(about(blank, "still missing"))
        labels = [slip.label for slip in found.values()] + ["incomplete"] * len(blank)
        if set(labels) & set(_UNEXPLAINED):
            said.append(hint_for(self.hint))
        score = (len(right) + sum(slip.credit for slip in found.values())) / len(expected)
        label = min(labels, key=lambda label: label in (*_UNEXPLAINED, "rounded", "incomplete"))
        return Verdict("wrong", score, sentences(*said), label)

    def _remarks(self, found: dict[str, Slip], trials: dict[str, list[bool]], reveal: bool) -> list[str]:
        """The sentences on the wrong parts. Parts with the same mistake share theirs."""
        groups: dict[str, list[str]] = {}
        for name, slip in found.items():
            where = self._where_wrong(trials[name], reveal) if slip.label == "wrong" else ""
            groups.setdefault(sentences(slip.message, where), []).append(name)
        said = []
        for remark, names in groups.items():
            if names != [""]:
                said.append(about(names, "not right"))
            elif not found[""].message:
                said.append(
                    "The function's result is not right." if self.probes else "This value is not right."
                )
            said += [remark, hints_for(self.hint, names) if found[names[0]].label in _UNEXPLAINED else ""]
        return said

    def _diagnose(
        self, name: str, expected: Quantities, given: Trials, trials: dict[str, list[bool]]
    ) -> Slip:
        """The mistake that best explains a wrong part.

        Its credit is the most that any mistake which gives this value keeps, even one that the other parts
        rule out: a stricter diagnosis must not lower a mark when homework is graded again.
        """
        fitting, possible = [], []
        for slip, targets in self._mistakes:
            gives = {
                part: all(each.close(a.get(part), b.get(part)) for a, b in zip(given, targets, strict=True))
                for part, each in expected.items()
                if part in targets[0]
            }
            if gives.get(name):
                fitting.append(slip)
                spares_the_right = all(same or not all(trials[part]) for part, same in gives.items())
                if spares_the_right and not _shares_only_zeros(expected, targets, gives):
                    possible.append((sum(gives.values()), slip))
        quantity, values = expected[name], [trial[name] for trial in given]
        if possible:
            shown = max(possible, key=lambda pair: pair[0])[1]
        elif (by_unit := wrong_unit(quantity, values)) and is_distinct_from_zero(quantity):
            shown = by_unit
        else:
            # Half marks at most for a function that is right on only some of its inputs.
            unexplained = Slip("wrong", None, "", sum(trials[name]) / len(values) / 2)
            shown = usual_mistake(quantity, values) or _exchanged(name, expected, given) or unexplained
            fitting += [unexplained, *filter(None, [by_unit])]
        return replace(shown, credit=max(slip.credit for slip in (shown, *fitting)))


def _exchanged(name: str, expected: Quantities, given: Trials) -> Slip | None:
    """The mistake of giving each of two parts, which have one unit, the value of the other."""

    def holds(part: str, meant: str) -> bool:
        pairs = zip(given, expected[meant].expected, strict=True)
        return all(expected[meant].close(mine.get(part), value) for mine, value in pairs)

    for other, each in expected.items():
        if each.unit == expected[name].unit and holds(name, other) and holds(other, name):
            return Slip(
                "exchanged", None, "Two values have changed places. Check which value has which name."
            )
    return None


def _shares_only_zeros(expected: Quantities, targets: Trials, gives: dict[str, bool]) -> bool:
    """Whether an answer has a slip's wrong zeros, but none of its other wrong values.

    Many different mistakes give a zero, so that does not tell which one was made.
    """
    right = _right_parts(expected, targets)
    not_zero = [
        part
        for part in gives
        if not all(right[part]) and any(np.any(np.abs(trial[part]) > _ZERO) for trial in targets)
    ]
    return bool(not_zero) and not any(gives[part] for part in not_zero)


def _right_parts(expected: Quantities, given: Trials) -> dict[str, list[bool]]:
    """For each part, whether it is right in each trial."""
    return {
        name: [each.close(mine.get(name), value) for mine, value in zip(given, each.expected, strict=True)]
        for name, each in expected.items()
    }
