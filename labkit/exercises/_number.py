"""An exercise whose answer is a number, a vector, or several named values."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

from labkit.exercises._base import Exercise, Slip, Verdict, resolve
from labkit.exercises._diagnose import Comparison, Units
from labkit.exercises._parts import Parts, read_parts, shapes_of, split
from labkit.exercises._plain import to_plain


@dataclass(eq=False)
class Number(Exercise):
    """`expected` is the answer, or a function of nothing that computes it when it is first needed.

    A list or array is one vector, judged against its largest component. The items of a dict or tuple are
    separate quantities, each with its share of the marks; `unit` may then be a dict or tuple too.
    With `wrap`, angles that differ by whole turns are equal, and `rtol` is a fraction of one radian.
    """

    expected: Any
    unit: Units = ""
    _: KW_ONLY
    slips: Sequence[Slip] = ()
    rtol: float = 0.005
    atol: float | Mapping[str, float] = 0.0
    wrap: bool = False

    @cached_property
    def _value(self) -> Any:
        return resolve(self.expected)

    def model_answer(self) -> Any:
        return to_plain(self._value)

    def _read(self, plain: Any, reveal: bool) -> Parts:
        return read_parts(plain, shapes_of(split(self._value)), blanks=True)

    def _mark(self, answer: Parts, reveal: bool) -> Verdict:
        comparison = Comparison([split(self._value)], self.unit, self.rtol, self.atol, self.wrap)
        verdict = comparison.verdict([answer], [], self.hint)
        if verdict.passed or not self.slips:
            return verdict
        slips = [(slip, [split(resolve(slip.answer))]) for slip in self.slips]
        return comparison.verdict([answer], slips, self.hint)
