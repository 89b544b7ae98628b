"""Compare numbers with the expected ones, and recognise the mistakes that any exercise invites."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from labkit.exercises._base import CORRECT, Slip, Verdict, sentences
from labkit.exercises._parts import Parts

Units = str | Mapping[str, str] | tuple[str, ...]

SLIP_CREDIT = 0.5  # for the right working in the wrong unit, or with a turned sign
_DEGREES = 180 / math.pi
_RPM = 30 / math.pi
_LENGTHS = {"mm": "millimetres", "cm": "centimetres", "m": "metres"}
_NEARLY = 6  # an answer within this many tolerances was probably rounded on the way


def _unit_slips(unit: str) -> Iterator[tuple[float, str, str]]:
    """Factors by which an answer in the wrong unit differs, each with its label and that unit's name."""
    first = re.split(r"[/·*^ ]", unit)[0]
    if unit == "rad/s":
        yield _RPM, "rpm-for-rad/s", "rpm"
        yield 1 / math.tau, "turns-for-radians", "turns a second"
    if unit == "rpm":
        yield 1 / _RPM, "rad/s-for-rpm", "rad/s"
    if first == "rad":
        yield _DEGREES, "degrees-for-radians", "degrees"
    if first in ("deg", "°", "degrees"):
        yield 1 / _DEGREES, "radians-for-degrees", "radians"
    if length := re.search(r"(?<![A-Za-z])(mm|m)(?![A-Za-z])(²|\^2)?", unit):
        power = (2 if length[2] else 1) * (-1 if "/" in unit[: length.start()] else 1)
        others = {"m": (("mm", 1000.0), ("cm", 100.0)), "mm": (("m", 0.001),)}[length[1]]
        for other, factor in others:
            mistaken = unit[: length.start(1)] + other + unit[length.end(1) :]
            yield factor**power, f"{other}-for-{length[1]}", _LENGTHS.get(mistaken, mistaken)
    for base in ("N", "J", "W", "s"):
        if first == base:
            yield 0.001, "unit-prefix", f"k{unit}"
            yield 1000.0, "unit-prefix", f"m{unit}"
        elif first in (f"k{base}", f"m{base}"):
            yield (1000.0 if first[0] == "k" else 0.001), "unit-prefix", unit[1:]
    if unit == "%":
        yield 0.01, "fraction-for-percent", "fractions of one"


@dataclass(frozen=True)
class Comparison:
    """Expected parts for each of several trials (one, unless the answer is a function), and the tolerance."""

    expected: Sequence[Parts]
    units: Units
    rtol: float
    atol: float | Mapping[str, float]
    wrap: bool

    def unit(self, name: str) -> str:
        if isinstance(self.units, tuple):
            return dict(zip(self.expected[0], self.units, strict=True))[name]
        return self.units if isinstance(self.units, str) else self.units.get(name, "")

    def _turn(self, name: str) -> float | None:
        turns = {"rad": math.tau, "deg": 360.0, "°": 360.0, "degrees": 360.0}
        return turns.get(self.unit(name)) if self.wrap else None

    def _close(self, name: str, given: np.ndarray, target: np.ndarray, slack: float = 1) -> bool:
        if given.shape != target.shape:
            return False
        # A vector is judged against its largest component, and an expected zero allows for rounding error.
        size = float(np.abs(target).max(initial=0))
        floor = 1e-9 * max(float(np.abs(trial[name]).max(initial=1e-3)) for trial in self.expected)
        with np.errstate(all="ignore"):
            error = given - target
            if turn := self._turn(name):
                error, size = (error + turn / 2) % turn - turn / 2, turn / math.tau
                if np.abs(given).max(initial=0) > 1e6:  # whole turns would swallow every digit
                    return False
        atol = self.atol.get(name, 0.0) if isinstance(self.atol, Mapping) else self.atol
        return bool(np.all(np.abs(error) <= slack * (self.rtol * size + atol) + floor))

    def right(self, name: str, given: Sequence[Parts], targets: Sequence[Parts] | None = None) -> list[bool]:
        """For each trial, whether this part matches."""
        return [
            name in mine and name in target and self._close(name, mine[name], target[name])
            for mine, target in zip(given, targets or self.expected, strict=True)
        ]

    def _general(self, name: str, given: Sequence[Parts]) -> Slip | None:
        def explains(undo: Any, slack: float = 1) -> bool:
            with np.errstate(all="ignore"):
                pairs = zip(given, self.expected, strict=True)
                return all(self._close(name, undo(mine[name]), right[name], slack) for mine, right in pairs)

        unit = self.unit(name)
        if fits := [slip for slip in _unit_slips(unit) if explains(lambda value, by=slip[0]: value / by)]:
            others = " or ".join(other for _, _, other in fits)  # N/mm and kN/m are one size
            return Slip(fits[0][1], None, f"This looks like {others}: give it in {unit}.", SLIP_CREDIT)
        if explains(np.negative):
            advice = "The size is right but the sign is turned. Check which direction counts as positive."
            return Slip("sign", None, advice, SLIP_CREDIT)
        if (turn := self._turn(name)) and explains(lambda value: value + turn / 2):
            advice = "This points the opposite way. Check the vector's direction; use arctan2, not arctan."
            return Slip("half-turn", None, advice, SLIP_CREDIT)
        if all(trial[name].shape[-1:] == (2,) for trial in self.expected):
            if explains(lambda value: value[..., ::-1]):
                return Slip("swapped", None, "The two components are swapped. Check the sine and cosine.")
            if explains(lambda value: value * [1, -1]) or explains(lambda value: value * [-1, 1]):
                return Slip("sign", None, "One component has its sign turned.", SLIP_CREDIT / 2)
        if explains(lambda value: value, _NEARLY):
            return Slip("nearly", None, "Close, but not close enough. Keep more digits, and every term.")
        return None

    def _own(
        self, name: str, given: Sequence[Parts], slips: Sequence[tuple[Slip, list[Parts]]]
    ) -> Slip | None:
        return next((slip for slip, targets in slips if all(self.right(name, given, targets))), None)

    def verdict(
        self, given: Sequence[Parts], slips: Sequence[tuple[Slip, list[Parts]]], hint: str
    ) -> Verdict:
        """Each part has an equal share of the marks. `slips` pairs each slip with the parts it leads to."""
        names = list(self.expected[0])
        score, labels = 0.0, []
        remarks: dict[str, list[str]] = {}
        for name in names:
            right = self.right(name, given)
            if all(right):
                score += 1
                continue
            if name not in given[0]:
                slip = Slip("incomplete", None, "Not answered yet.")
            else:
                # Half marks at most for a function that is right on only some of its inputs.
                unexplained = Slip("wrong", None, "Not the expected value.", sum(right) / len(right) / 2)
                slip = self._own(name, given, slips) or self._general(name, given) or unexplained
            score += slip.credit
            labels.append(slip.label)
            remarks.setdefault(slip.message, []).append(name)
        if not labels:
            return CORRECT
        said = [f"{', '.join(parts)}: {text}" if parts[0] else text for text, parts in remarks.items()]
        if len(labels) < len(names):
            said.insert(0, f"{len(names) - len(labels)} of {len(names)} values are right.")
        if hint and {"wrong", "nearly"} & set(labels):
            said.append(f"Hint: {hint}")
        label = min(labels, key=lambda label: label in ("wrong", "nearly", "incomplete"))
        return Verdict("wrong", score / len(names), sentences(*said), label)
