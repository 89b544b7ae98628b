"""Recognise the mistakes that any exercise invites, by seeing whether undoing one makes the answer right."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from labkit._util.units import RPM_PER_RAD_S
from labkit.exercises._base import Slip
from labkit.exercises._tolerance import TURNS, Quantity
from labkit.exercises._wording import listed

SLIP_CREDIT = 0.5  # for the right working in the wrong unit, or with the wrong sign
_DEGREES = 180 / math.pi
_NEARLY = 6  # tolerances
_LOST_DIGITS = 0.03  # the most that careless rounding adds to a tolerance, as a fraction of the value
_WORDS = {
    "mm": "millimetres",
    "cm": "centimetres",
    "m": "metres",
    "rad": "radians",
    "deg": "degrees",
    "°": "degrees",
}


def in_words(unit: str) -> str:
    return _WORDS.get(unit, unit)


def other_units(unit: str) -> Iterator[tuple[float, str, str]]:
    """Factors by which an answer in the wrong unit differs, each with its label and that unit's name."""
    first = re.split(r"[/·*^ ]", unit)[0]
    if unit == "rad/s":
        yield RPM_PER_RAD_S, "rpm-for-rad/s", "rpm"
        yield 1 / math.tau, "turns-for-radians", "turns a second"
    if unit == "rpm":
        yield 1 / RPM_PER_RAD_S, "rad/s-for-rpm", "rad/s"
        yield 1 / 60, "seconds-for-minutes", "turns a second"
    if first == "rad":
        yield _DEGREES, "degrees-for-radians", in_words("deg" + unit.removeprefix(first))
    if first in ("deg", "°", "degrees"):
        yield 1 / _DEGREES, "radians-for-degrees", in_words("rad" + unit.removeprefix(first))
    if length := re.search(r"(?<![A-Za-z])(mm|m)(?![A-Za-z])(?:\^?([2-4²³⁴]))?", unit):
        exponent = unicodedata.digit(length[2] or "1")
        power = exponent * (-1 if "/" in unit[: length.start()] else 1)
        others = {"m": (("mm", 1000.0), ("cm", 100.0)), "mm": (("m", 0.001),)}[length[1]]
        for other, factor in others:
            mistaken = unit[: length.start(1)] + other + unit[length.end(1) :]
            yield factor**power, f"{other}-for-{length[1]}", in_words(mistaken)
    for base in ("N", "J", "W", "s"):
        if first == base:
            yield 0.001, "unit-prefix", f"k{unit}"
            yield 1000.0, "unit-prefix", f"m{unit}"
        elif first in (f"k{base}", f"m{base}"):
            yield (1000.0 if first[0] == "k" else 0.001), "unit-prefix", unit[1:]
    if unit == "%":
        yield 0.01, "fraction-for-percent", "a fraction of one"


def _thousandfold(factor: float, unit: str) -> str:
    """The factor alone does not tell a result in kN from a length in mm somewhere in the working."""
    grams = ", or grams in place of kilograms" if re.search(r"kg|[NJW]|Pa", unit) else ""
    return (
        f"This is 1000 times too {'large' if factor > 1 else 'small'}. The result must be in {unit}. "
        "Check the unit of your result first. Then check the units in your working, for a slip such as "
        f"millimetres in place of metres{grams}."
    )


def _rounded(values: np.ndarray, digits: int) -> np.ndarray:
    return np.reshape([float(f"{value:.{digits}g}") for value in values.flat], values.shape)


def is_distinct_from_zero(quantity: Quantity) -> bool:
    """Near zero, almost any value divided by 1000 is within the tolerance, and proves no mistake of units."""
    return not all(quantity.close(0 * value, value, _NEARLY) for value in quantity.expected)


def _may_be_a_fraction(quantity: Quantity) -> bool:
    at_most_one = all(np.all(np.abs(value) <= 1) for value in quantity.expected)
    return not quantity.unit and at_most_one and is_distinct_from_zero(quantity)


def wrong_unit(quantity: Quantity, given: Sequence[np.ndarray]) -> Slip | None:
    unit = quantity.unit
    fits = [each for each in other_units(unit) if _explains(quantity, given, lambda v, by=each[0]: v / by)]
    if not fits:
        return None
    factor, label, _ = fits[0]
    if label == "unit-prefix" and fits[0][2] != unit[1:]:
        return Slip(label, None, _thousandfold(factor, unit), SLIP_CREDIT)
    # N/mm and kN/m are one size, but nobody gives a moment in mN·m by mistake.
    names = [name for _, _, name in fits if name != f"m{unit}" or unit == "m"] or [fits[0][2]]
    message = f"This looks like {listed(names, 'or')}. Give it in {in_words(unit)}."
    return Slip(label, None, message, SLIP_CREDIT)


def usual_mistake(quantity: Quantity, given: Sequence[np.ndarray]) -> Slip | None:
    """The first mistake, other than a wrong unit, that gives these values in every trial."""

    def explains(undo: Callable[[np.ndarray], np.ndarray], widened: float = 1) -> bool:
        return _explains(quantity, given, undo, widened)

    if explains(np.negative):
        advice = "Check which direction counts as positive, and then check each sign in your working."
        if quantity.positive:
            advice = "The question asks for a positive value."
        elif not quantity.unit and not quantity.rtol:  # a count has no direction
            advice = "Check each sign in your working."
        return Slip("sign", None, f"The size is right, but the sign is wrong. {advice}", SLIP_CREDIT)
    turn = TURNS.get(quantity.unit, 0.0)
    if quantity.turn and explains(lambda value: value + turn / 2):
        advice = "Check the direction of the vector. If you used np.arctan, use np.arctan2(y, x) instead."
        return Slip("half-turn", None, f"This angle points the opposite way. {advice}", SLIP_CREDIT)
    if all(value.shape[-1:] == (2,) for value in quantity.expected):
        if explains(lambda value: value[..., ::-1]):
            return Slip("swapped", None, "The two components have changed places. Check the sine and cosine.")
        if explains(lambda value: value * [1, -1]) or explains(lambda value: value * [-1, 1]):
            return Slip("sign", None, "One of the two components has the wrong sign.", SLIP_CREDIT / 2)
    pairs = list(zip(given, quantity.expected, strict=True))
    for digits in range(2, 8):
        if all(np.allclose(mine, _rounded(right, digits), rtol=1e-12, atol=0) for mine, right in pairs):
            # A wrong method can give a round number by chance, so rounding is not asserted.
            advice = "If you rounded it, give more significant figures."
            return Slip("rounded", None, f"This is close, but not close enough. {advice}")
    careless = replace(quantity, rtol=quantity.rtol + _LOST_DIGITS)
    if explains(np.positive, _NEARLY) and _explains(careless, given, np.positive):
        advice = "Keep more digits in your working, and look for a small term that is missing or extra."
        return Slip("nearly", None, f"This is close, but not close enough. {advice}")
    if turn:
        if explains(lambda value: value - turn) or explains(lambda value: value + turn):
            advice = "Here that is a different answer. Check the range of the angle that is asked for."
            return Slip("extra-turn", None, f"This angle is wrong by one whole turn. {advice}")
    elif quantity.unit and is_distinct_from_zero(quantity):
        for factor in (1000, 0.001):
            if _explains(quantity, given, lambda value, by=factor: value / by):
                return Slip("thousandfold", None, _thousandfold(factor, in_words(quantity.unit)))
    elif _may_be_a_fraction(quantity) and explains(lambda value: value / 100):
        advice = "If it is a percentage, give it as a fraction."
        return Slip("percent-for-fraction", None, f"This is 100 times too large. {advice}")
    return None


def _explains(
    quantity: Quantity, given: Sequence[np.ndarray], undo: Callable[..., np.ndarray], widened: float = 1
) -> bool:
    with np.errstate(all="ignore"):
        pairs = zip(given, quantity.expected, strict=True)
        return all(quantity.close(undo(mine), right, widened) for mine, right in pairs)
