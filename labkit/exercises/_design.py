"""An exercise whose answer is a design, which is judged by simulating it against the brief."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np

from labkit.errors import LabkitError
from labkit.exercises._base import Exercise, Malformed, Verdict, resolve, sentences
from labkit.exercises._parts import describe, read_parts
from labkit.exercises._plain import to_plain

LARGEST = 1e12  # no dimension of a machine is larger, and squares of larger ones soon overflow


@dataclass(frozen=True)
class Limit:
    """One requirement of a brief: the measured quantity `name` must lie between `low` and `high`.

    The bounds are in `unit`, as the measurement is. Each may be a function of nothing that computes it.
    With neither bound, `name` is a statement, and its measurement must be true.
    A design that misses an `essential` limit earns nothing.
    """

    name: str
    low: float | Callable[[], float] | None = None
    high: float | Callable[[], float] | None = None
    unit: str = ""
    hint: str = ""
    essential: bool = False

    @classmethod
    def near(
        cls, name: str, target: float, within: float, unit: str = "", hint: str = "", essential: bool = False
    ) -> "Limit":
        """The quantity must be `target` ± `within`."""
        return cls(name, target - within, target + within, unit, hint, essential)

    def _amount(self, value: float, digits: int = 4) -> str:
        number = f"{float(f'{value:.{digits}g}'):g}"
        return f"{number}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    @property
    def _is_statement(self) -> bool:
        return self.low is None and self.high is None

    def _met(self, value: float) -> str:
        return self.name if self._is_statement else f"{self.name} {self._amount(value)}"

    def _miss(self, value: float) -> str:
        """How the measured value misses this limit, or "" if it meets it."""
        if self._is_statement and not value:
            return sentences(f"It is not yet true that {self.name}.", self.hint)
        if not math.isfinite(value):
            return sentences(f"The {self.name} cannot be measured on this design.", self.hint)
        for bound, side, words in ((self.low, -1, "below the least"), (self.high, 1, "above the most")):
            if bound is None:
                continue
            edge = float(resolve(bound))
            if (excess := side * (value - edge)) > 1e-9 * abs(edge):
                found = f"The {self.name} is {self._amount(value)}: {self._amount(excess, 3)} {words} allowed"
                return sentences(f"{found}, {self._amount(edge)}.", self.hint)
        return ""


@dataclass(eq=False)
class Design(Exercise):
    """Any design that meets the `limits` passes.

    `fields` names the numbers of the answer, a dict; as a mapping it also gives each one's shape, such as
    `(2,)` for a point. `simulate(**fields)` returns the measurements by the limits' names, and raises a
    `LabkitError` if the design cannot be built. With `fields="mechanism"` the answer is a `Mechanism` or the
    text of its file, and `simulate` takes the mechanism. `example` is a design that passes.
    """

    fields: Sequence[str] | Mapping[str, tuple[int, ...]] | Literal["mechanism"]
    simulate: Callable[..., Mapping[str, Any]]
    limits: Sequence[Limit] | Callable[[], Sequence[Limit]]
    _: KW_ONLY
    example: Any = None

    def model_answer(self) -> Any:
        return to_plain(resolve(self.example))

    def _read(self, plain: Any, reveal: bool) -> Any:
        if self.fields == "mechanism":
            return _read_mechanism(plain)
        shapes = self.fields if isinstance(self.fields, Mapping) else dict.fromkeys(self.fields, ())
        parts = read_parts(plain, shapes)
        for name, value in parts.items():
            if np.abs(value).max() > LARGEST:
                raise Malformed(f"{name} is too large for any machine.")
        return {name: value if value.ndim else float(value) for name, value in parts.items()}

    def _mark(self, answer: Any, reveal: bool) -> Verdict:
        hint = self.hint and f"Hint: {self.hint}"
        try:
            with np.errstate(all="ignore"):
                measured = self.simulate(answer) if self.fields == "mechanism" else self.simulate(**answer)
        except (ValueError, ArithmeticError) as error:
            reason = str(error) if isinstance(error, LabkitError) else "its dimensions are impossible."
            return Verdict(
                "wrong", 0.0, sentences(f"This design does not work: {reason}", hint), "unworkable"
            )
        limits = resolve(self.limits)
        values = {limit.name: float(measured[limit.name]) for limit in limits}
        missed = [(limit, text) for limit in limits if (text := limit._miss(values[limit.name]))]
        if not missed:
            met = ", ".join(dict.fromkeys(limit._met(values[limit.name]) for limit in limits))
            return Verdict("correct", 1.0, f"The design meets the brief: {met}.")
        met_count = len(limits) - len(missed)
        # Almost any design meets some limits, so a near miss earns half marks at most.
        essential = any(limit.essential for limit, _ in missed)
        score = 0.0 if essential else met_count / len(limits) / 2
        but = ", but an essential one is not" if essential and met_count else ""
        said = [f"{met_count} of {len(limits)} limits are met{but}." if len(limits) > 1 else ""]
        message = sentences(*said, *(text for _, text in missed), hint)
        return Verdict("wrong", score, message, f"limit:{missed[0][0].name}")


def _read_mechanism(plain: Any) -> Any:
    from labkit.linkage import Mechanism

    if not isinstance(plain, str):
        raise Malformed(f"Expected a mechanism, or the text of its file; got {describe(plain)}.")
    if "\n" not in plain and plain.lower().endswith(".toml"):
        raise Malformed("That is the file's name. Answer with labkit.load(name), which reads it.")
    try:
        return Mechanism.from_toml(plain)
    except LabkitError as error:
        raise Malformed(f"The mechanism cannot be read: {error}") from None
