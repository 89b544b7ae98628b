"""An exercise whose answer is picked from a list."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

from labkit._util.names import _plain as plain_name
from labkit.errors import LabkitError
from labkit.exercises._base import CORRECT, Exercise, Malformed, Slip, Verdict, resolve
from labkit.exercises._parts import by_name, describe
from labkit.exercises._plain import to_plain
from labkit.exercises._wording import about, hint_for, hints_for, listed, numbered, require_parts, sentences


def _key(option: Any) -> str:
    """Letter case, spaces, hyphens and the keyboard's layout do not matter, and 2, 2.0 and "2" are one."""
    option = to_plain(option)
    text = f"{option:g}" if type(option) is float else str(option)
    return plain_name(" ".join(text.replace("_", " ").replace("-", " ").split())) + "-" * text.startswith("-")


def _dyad_spellings(option: Any) -> list[str]:
    """A dyad's pairs may be read from either end, and written as R-R-P."""
    if not (isinstance(option, str) and re.fullmatch("[RP]{3}", option)):
        return []
    return [option[::-1], "-".join(option), "-".join(option[::-1])]


@dataclass(eq=False)
class Choice(Exercise):
    """An exercise whose answer is one option from a list, or several.

    Letter case, spaces and hyphens do not matter. A dyad such as "RRP" may be spelt from its other end,
    unless "PRR" is an option of its own.

    Parameters
    ----------
    id : str
        Such as "loops.groups".
    expected : object, dict, list, set or callable
        The right option, or a function of nothing that gives it. A dict asks for one option for each of its
        named parts, and each has an equal share of the marks. The student may then answer with a dict, or
        with a list in the same order. A list or tuple is the same, without names. A set asks for all the
        options that apply, in any order.
    options : sequence of str, int or bool
        What there is to choose from.
    title : str
        A few words that say what is asked.
    hint : str or dict of str
        Shown when the mistake is not recognised. A dict has a hint for each part, shown if it is wrong.
    slips : sequence of Slip
        The usual mistakes, each with a whole answer.
    spellings : dict
        For an option, a list of other ways to write it. A handout carries these, so give them for wrong
        options too.
    name_parts : bool
        Whether the message says which parts are right. With False, the parts cannot be guessed one at a
        time, and a wrong answer gets the hints of all the parts. The marks are the same.

    Examples
    --------
    >>> from labkit.exercises import Choice
    >>> dyads = Choice("dyads", {"first": "RRR", "second": "RRP"}, ["RRR", "RRP", "RPR"])
    >>> dyads.check(["RRR", "PRR"]).passed
    True
    >>> dyads.check(["RRR", "RPR"]).message
    "The choice for 'first' is right. The choice for 'second' is not right."
    """

    expected: Any
    options: Sequence[Any]
    _: KW_ONLY
    slips: Sequence[Slip] = ()
    spellings: Mapping[Any, Sequence[Any]] = field(default_factory=dict)
    name_parts: bool = True

    @cached_property
    def _value(self) -> Any:
        return resolve(self.expected)

    @property
    def _is_set(self) -> bool:
        return isinstance(self._value, set | frozenset)

    @property
    def _names(self) -> list[str]:
        if isinstance(self._value, Mapping):
            return list(self._value)
        several = isinstance(self._value, list | tuple) and len(self._value) > 1
        return numbered(len(self._value)) if several else [""]

    @cached_property
    def _meanings(self) -> dict[str, str]:
        """The key of the option that each accepted spelling stands for."""
        own = {_key(option): _key(option) for option in self.options}
        found = {_key(each): _key(option) for option in self.options for each in _dyad_spellings(option)}
        for option, others in self.spellings.items():
            if _key(option) not in own:
                raise LabkitError(f"{self.id}: `spellings` names {option!r}, which is not an option.")
            for other in [others] if isinstance(others, str) else others:
                if own.get(_key(other), _key(option)) != _key(option):
                    raise LabkitError(f"{self.id}: {other!r} is both an option and a spelling of {option!r}.")
                found[_key(other)] = _key(option)
        return found | own

    def model_answer(self) -> Any:
        return to_plain(sorted(self._value) if self._is_set else self._value)

    def collect(self, answer: object) -> Any:
        return to_plain(list(answer) if isinstance(answer, set | frozenset) else answer)

    def _keys(self, value: Any) -> list[str]:
        if isinstance(value, Mapping) and isinstance(self._value, Mapping):
            value = [value.get(name) for name in self._value]
        several = isinstance(value, list | tuple | set | frozenset)
        keys = [self._meanings.get(key, key) for key in map(_key, value if several else [value])]
        return sorted(set(keys)) if self._is_set else keys

    def _read(self, plain: Any, reveal: bool) -> list[str]:
        if isinstance(plain, dict) and isinstance(self._value, Mapping):
            plain = by_name(plain, self._names)
        keys, options = self._keys(plain), listed(map(repr, self.options), "or")
        if not self._is_set and len(keys) != (count := len(self._keys(self._value))):
            wanted = "one choice" if count == 1 else f"a list of {count} choices"
            raise Malformed(f"The answer must be {wanted}, but it is {describe(plain)}. Choose {options}.")
        if isinstance(plain, list) and None in plain:
            raise Malformed(f"A choice is still missing. Replace each ... with {options}.")
        if not set(keys) <= set(self._meanings.values()):
            which = "A choice in the answer" if len(keys) > 1 else "The answer"
            raise Malformed(f"{which} is not one of the options. Choose {options}.")
        return keys

    def _mark(self, answer: list[str], reveal: bool) -> Verdict:
        names, keys = self._names, self._keys(self._value)
        if isinstance(self.hint, Mapping):
            require_parts(self.id, "hint", self.hint, names)
        if answer == keys:
            return CORRECT
        right = [] if names == [""] else [n for n, a, b in zip(names, answer, keys, strict=True) if a == b]
        wrong, score = [name for name in names if name not in right], len(right) / len(names)
        if not self.name_parts:
            right = []
        praise = about(right, "right", "choice", "for") if right else ""
        for slip in self.slips:
            if answer == self._keys(resolve(slip.answer)):
                message = sentences(
                    praise, about(wrong, "not right", "choice", "for") * bool(right), slip.message
                )
                return Verdict("wrong", max(score, slip.credit), message, slip.label)
        said = [about(wrong, "not right", "choice", "for"), hints_for(self.hint, wrong)]
        if not self.name_parts and len(names) > 1:
            hints = (
                [self.hint[name] for name in names if name in self.hint]
                if isinstance(self.hint, Mapping)
                else []
            )
            said = ["At least one of the choices is not right.", f"Hint: {' '.join(hints)}" if hints else ""]
        if self._is_set:
            said = ["The choices are not right. Give every option that applies, and no other."]
        return Verdict("wrong", score, sentences(praise, *said, hint_for(self.hint)), "wrong")
