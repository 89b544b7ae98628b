"""What every kind of exercise has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeVar

from labkit.exercises._plain import is_blank, to_plain

T = TypeVar("T")
Status = Literal["correct", "wrong", "malformed", "not attempted", "well formed"]


@dataclass(frozen=True)
class Verdict:
    """The judgement of one answer. `diagnosis` is a short stable label, for counting mistakes in a class."""

    status: Status
    score: float = 0.0
    message: str = ""
    diagnosis: str = ""

    @property
    def passed(self) -> bool:
        return self.status == "correct"


CORRECT = Verdict("correct", 1.0)
NOT_ATTEMPTED = Verdict("not attempted", 0.0, "Replace the ... with your answer.", "not-attempted")


@dataclass(frozen=True)
class Slip:
    """An exercise's own usual mistake: the answer that it leads to, and what to tell the student.

    `answer` has the form of the exercise's expected answer: a value (or a function of nothing that gives
    it) for a `Number`, and a function of the probes for a `Function`. `credit` is the share of marks kept.
    """

    label: str
    answer: Any
    message: str
    credit: float = 0.0

    @classmethod
    def other_assembly(cls, answer: Any, credit: float = 0.5) -> "Slip":
        """The right working for the wrong one of a group's two assemblies."""
        message = "That is the other assembly: the same links, joined the mirrored way. Check the figure."
        return cls("other-assembly", answer, message, credit)


class Malformed(Exception):
    """An answer does not have the form that was asked for, so it is neither right nor wrong."""

    def __init__(self, message: str, diagnosis: str = "malformed") -> None:
        super().__init__(message)
        self.verdict = Verdict("malformed", 0.0, message, diagnosis)


def resolve(value: T | Callable[[], T]) -> T:
    """A value that may have been given lazily, as a function of nothing."""
    return value() if callable(value) else value


def sentences(*parts: str) -> str:
    return " ".join(part for part in parts if part)


@dataclass(eq=False)
class Exercise(ABC):
    """A question that can be judged. `collect` reads a student's objects; `judge` sees only plain data."""

    id: str
    _: KW_ONLY
    title: str = ""
    hint: str = ""

    @property
    def probes(self) -> tuple[tuple[Any, ...], ...]:
        """The tuples of arguments that the answer is called with. Empty unless it is a function."""
        return ()

    def collect(self, answer: object) -> Any:
        """The plain data that stands for an answer."""
        return to_plain(answer)

    def validate(self, plain: Any, *, reveal: bool = True) -> Verdict:
        """Whether an answer has the right form. Says nothing of whether it is right."""
        if is_blank(plain):
            return NOT_ATTEMPTED
        try:
            self._read(plain, reveal)
        except Malformed as problem:
            return problem.verdict
        return Verdict("well formed", 0.0, "The answer has the right form. It has not been marked.")

    def judge(self, plain: Any, *, reveal: bool = True) -> Verdict:
        """Mark plain data. With `reveal=False` the message gives away no probe."""
        if is_blank(plain):
            return NOT_ATTEMPTED
        try:
            return self._mark(self._read(plain, reveal), reveal)
        except Malformed as problem:
            return problem.verdict

    def check(self, answer: object) -> Verdict:
        """Collect an answer and judge it, in this process."""
        return self.judge(self.collect(answer))

    @abstractmethod
    def model_answer(self) -> Any:
        """Plain data that earns full marks."""

    @abstractmethod
    def _read(self, plain: Any, reveal: bool) -> Any:
        """The answer in the form that `_mark` takes. Raises `Malformed`."""

    @abstractmethod
    def _mark(self, answer: Any, reveal: bool) -> Verdict: ...
