"""Check a hand calculation of reactions with the lever, and find the first stage that went wrong.

A slip in one Assur group is carried into every group solved after it, so a wrong driving torque says
nothing about where to look. The lever finds each reaction without the others, and its table shows what each
load adds to it. That is enough to find the stage, and often the load.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from labkit._util.html import html_table, tag
from labkit._util.names import suggestion
from labkit._util.numbers import NumberChecks
from labkit.errors import LabkitError
from labkit.linkage._model.plane import Array

from .balance import Balance, Term
from .notation import in_words
from .stages import Stages

if TYPE_CHECKING:
    from .lever import Lever

_Slip = Callable[[Term], float]  # the factor by which a mistake multiplies each load
_Finder = Callable[[], Balance]
_check = NumberChecks(LabkitError)


@dataclass(frozen=True)
class Review:
    """The verdict on a hand calculation, from `Lever.review`. It says where to look, and gives no values.

    Attributes
    ----------
    stages : tuple of (str, dict of str to bool)
        Each stage that had answers, in the order of solving: its name, and whether each answer agrees.
    first_wrong : str or None
        The name of the first stage with a wrong answer. None if all agree.
    links : tuple of str
        The links of that stage. Empty if all agree.
    hint : str
        The slips that would give exactly these numbers, if any would.
    """

    stages: tuple[tuple[str, Mapping[str, bool]], ...]
    first_wrong: str | None
    links: tuple[str, ...]
    hint: str

    @property
    def ok(self) -> bool:
        """Whether every answer agrees with the lever."""
        return self.first_wrong is None

    def __bool__(self) -> bool:
        return self.ok

    def _verdict(self) -> str:
        if self.ok:
            return "Every answer given agrees with the lever."
        return f'The first wrong stage is "{self.first_wrong}". {self.hint}'

    def _rows(self) -> Iterator[tuple[str, str, str]]:
        for stage, answers in self.stages:
            wrong = "✗ wrong" if stage == self.first_wrong else "✗ differs; correct the earlier stage first"
            for index, (answer, agrees) in enumerate(answers.items()):
                yield ("" if index else stage), answer, "✓ agrees" if agrees else wrong

    def __repr__(self) -> str:
        rows = list(self._rows())
        first, second = (max(len(row[column]) for row in rows) for column in (0, 1))
        return "\n".join([*(f"{a:{first}}  {b:{second}}  {c}" for a, b, c in rows), self._verdict()])

    def _repr_html_(self) -> str:
        headings = ("Stage", "Answer", "The lever says")
        return html_table(self._rows(), headings=headings, note=tag("b", self._verdict()))


@dataclass(frozen=True, eq=False)
class _Answer:
    """A student's number or pair, with the lever for each of its components."""

    label: str
    stage: int
    given: Array
    balances: Sequence[Balance]
    tolerance: float

    def agrees(self, slip: _Slip = lambda term: 1.0) -> bool:
        shares = [[-term.moment.item() / b.arm.item() for term in b.terms] for b in self.balances]
        factors = [[slip(term) for term in balance.terms] for balance in self.balances]
        expected = np.array([np.dot(*pair) for pair in zip(shares, factors, strict=True)])
        scale = max([float(np.linalg.norm(expected)), *(abs(share) for row in shares for share in row)])
        if self.given.size < expected.size:  # only the magnitude was given
            expected = np.hypot(*expected)
        return bool(np.abs(self.given - expected).max() <= self.tolerance * scale + 1e-9)


def _questions(lever: Lever) -> dict[str, tuple[int, list[_Finder]]]:
    """Everything that can be reviewed, by name: its stage, and how to get the lever of each component."""
    stages = Stages(lever.mechanism)
    questions: dict[str, tuple[int, list[_Finder]]] = {}
    for pin, links in lever.mechanism.pins.items():
        for link in links:
            stage, component = stages.of_pin(pin, link), partial(lever.pin_component, pin, link)
            questions[f"{pin} on {link}"] = stage, [partial(component, axis) for axis in "xy"]
            for direction in "along", "across", "x", "y":
                questions[f"{pin} on {link} {direction}"] = stage, [partial(component, direction)]
    for joint in lever.mechanism._joints.values():
        for row, part in enumerate(joint.components):
            questions[f"{joint.name} {part.key}"] = (
                stages.of_joint(joint),
                [partial(lever._component, joint, row)],
            )
    drive = lever.mechanism._drive
    for name in drive.effort_label, "balancing force" if drive.is_slide else "balancing moment":
        questions[name] = max(stages.rank[link] for link in drive.links), [lever._effort]
    return questions


def _plain(label: str) -> str:
    return re.sub(r"[\s,_.]+", " ", label).strip().casefold()


def _match(label: object, names: Sequence[str]) -> str:
    matches = (
        [str(label)] if label in names else [name for name in names if _plain(name) == _plain(str(label))]
    )
    if len(matches) != 1:
        raise LabkitError(
            f"Cannot review '{label}': expected 'PIN on LINK' (then along, across, x or y, if you like), "
            f"'SLIDE normal', 'SLIDE moment' or '{names[-2]}'. {suggestion(str(label), names)}"
        )
    return matches[0]


def _numbers(label: str, value: object, most: int) -> Array:
    wanted = "a pair (x, y) or a magnitude" if most == 2 else "one number"
    given = _check.floats(f"'{label}'", value, wanted)
    if isinstance(value, bool) or not 1 <= given.size <= most or not np.isfinite(given).all():
        raise _check.unexpected(f"'{label}'", wanted, value)
    return given.ravel()


def _slips(terms: Sequence[Term], stages: Stages, stage: int) -> Iterator[dict[str, _Slip]]:
    """The usual mistakes of one stage, in sets: the likelier sets first."""

    def scaled(factor: float, chosen: Callable[[Term], bool]) -> _Slip:
        return lambda term: factor if chosen(term) else 1.0

    def own(term: Term, kind: str) -> bool:
        return stages.rank[term.link] == stage and term.kind == kind

    def later(term: Term) -> bool:
        return stages.rank[term.link] > stage

    def named(name: str) -> Callable[[Term], bool]:
        return lambda term: term.name == name

    names = dict.fromkeys(term.name for term in terms if stages.rank[term.link] == stage)
    yield {
        "every sign is reversed, as if these were the forces of the link on the joint": lambda term: -1.0,
        "the reaction from the stage before was carried over without reversing it": scaled(-1, later),
        "the reaction from the stage before was left out": scaled(0, later),
        **{f'the load "{in_words(name)}" was left out': scaled(0, named(name)) for name in names},
        **{f'the load "{in_words(name)}" has the wrong sign': scaled(-1, named(name)) for name in names},
    }
    yield {
        "the friction was left out": scaled(0, lambda term: term.kind == "friction"),
        "the weights were left out": scaled(0, partial(own, kind="weight")),
        "the inertia torques were left out": scaled(0, lambda term: own(term, "inertia") and term.couple),
        "the inertia loads were left out": scaled(0, partial(own, kind="inertia")),
        "the inertia loads point with the accelerations, not against them": scaled(
            -1, partial(own, kind="inertia")
        ),
        "the inertia torques have the sign of ε": scaled(-1, lambda t: own(t, "inertia") and t.couple),
    }
    yield {
        "the answers are in kN or kN·m, not N or N·m": lambda term: 1e-3,
        "an arm in mm was taken for metres": lambda term: 1e3,
    }


def _hint(answers: Sequence[_Answer], stages: Stages, stage: int, unchecked: Sequence[int]) -> str:
    terms = [term for answer in answers for balance in answer.balances for term in balance.terms]
    hint = (
        "No single common mistake explains it: compare your arms and signs with the lever's table of moments."
    )
    for slips in _slips(terms, stages, stage):
        found = [words for words, slip in slips.items() if all(answer.agrees(slip) for answer in answers)]
        if found:
            hint = f"The likely mistake is that {'; or that '.join(found[:3])}."
            break
    if unchecked:
        names = " or ".join(stages.name(rank) for rank in unchecked)
        hint += f" The mistake may also come from {names}, for which no answers were given."
    return hint


def review(lever: Lever, answers: Mapping[str, ArrayLike], tolerance: float) -> Review:
    if lever.motion.reached.size != 1:
        place = lever.mechanism._drive.place_label
        raise LabkitError(f"A review is of one design at one {place}: make the lever with a single one.")
    if not isinstance(answers, Mapping) or not answers:
        raise LabkitError("Expected the answers by name, such as {'A on crank': (120, -45)}.")
    expected = "a number between 0 and 1 (0.01 is 1%)"
    if not 0 < _check.number("tolerance", tolerance, expected) < 1:
        raise _check.unexpected("tolerance", expected, tolerance)

    questions, stages = _questions(lever), Stages(lever.mechanism)
    by_stage: dict[int, list[_Answer]] = {}
    for label, value in answers.items():
        stage, finders = questions[_match(label, list(questions))]
        given = _numbers(label, value, len(finders))
        by_stage.setdefault(stage, []).append(_Answer(label, stage, given, [f() for f in finders], tolerance))

    verdicts = {
        rank: {a.label: a.agrees() for a in by_stage[rank]} for rank in sorted(by_stage, reverse=True)
    }
    listed = tuple((stages.name(rank), verdict) for rank, verdict in verdicts.items())
    wrong = next((rank for rank, verdict in verdicts.items() if not all(verdict.values())), None)
    if wrong is None:
        return Review(listed, None, (), "")
    unchecked = [rank for rank in range(wrong + 1, len(stages.links)) if rank not in by_stage]
    hint = _hint(by_stage[wrong], stages, wrong, unchecked)
    return Review(listed, stages.name(wrong), stages.links[wrong], hint)
