"""Checks of the names, numbers and parts in a mechanism's description. Places are named as in the file."""

import math
import reprlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import numpy as np

from labkit._formula.formula import Formula
from labkit._formula.parser import standard_name
from labkit._util.names import suggestion
from labkit._util.numbers import LARGEST, NumberChecks
from labkit.errors import LabkitError, MechanismError

from .parts import FRAME, Coordinates, FrozenDict, Link, Load, Number

MAX_LINKS = 40
MAX_ENTRIES = 200  # of each: parameters, a link's points, each kind of joint, loads
MAX_NAME = 60

parsed = lru_cache(maxsize=2048)(Formula)
numbers = NumberChecks(MechanismError)
unexpected = numbers.unexpected


@contextmanager
def errors_at(place: str) -> Iterator[None]:
    """Put the place before any of labkit's errors."""
    try:
        yield
    except LabkitError as error:
        raise type(error)(f"{place}: {error}") from None


def named(table: Any, place: str, limit: int = MAX_ENTRIES) -> Mapping[str, Any]:
    if not isinstance(table, Mapping):
        raise unexpected(place, "a table of names", table)
    if len(table) > limit:
        raise MechanismError(f"{place}: has {len(table)} entries, and the limit is {limit}")
    for name in table:
        if not (isinstance(name, str) and name.strip() and name.isprintable() and len(name) <= MAX_NAME):
            raise unexpected(place, f"names of 1 to {MAX_NAME} printable characters", name)
    return table


def known(name: Any, names: Collection[str], place: str, what: str) -> str:
    if not isinstance(name, str):
        raise unexpected(place, "a name in quotes", name)
    if name not in names:
        raise MechanismError(f"{place}: there is no {what} {reprlib.repr(name)}. {suggestion(name, names)}")
    return name


def parameter_values(table: Any) -> FrozenDict:
    """Each parameter as a number, or as a read-only array for a family of designs."""
    values: dict[str, Any] = {}
    for name, value in named(table, "parameters").items():
        place = f"parameters.{name}"
        if standard_name(name) != name:
            raise MechanismError(
                f"{place}: a formula reads this name as '{standard_name(name)}'. Choose another."
            )
        if not isinstance(value, list | tuple | range) and not getattr(value, "ndim", 0):
            advice = " (a parameter has no quotation marks, and cannot be a formula)" * isinstance(value, str)
            values[name] = numbers.int_or_float(place, value, f"a bare number{advice}")
            continue
        array = numbers.one_or_more(place, value, "an array of numbers")
        if (np.abs(array) > LARGEST).any():
            raise unexpected(place, f"finite numbers, no larger than {LARGEST:g}", value)
        array.flags.writeable = False
        values[name] = array
    return FrozenDict(values)


class Checker:
    """Checks the parts of one description in turn, each against those that it may refer to."""

    def __init__(self, parameters: Mapping[str, Any]) -> None:
        self.parameters = parameters
        self.frame: Mapping[str, Coordinates] = {}  # once its points are checked

    def number(self, value: Any, place: str, variables: Collection[str] = ()) -> Number:
        if isinstance(value, Formula):
            value = value.text
        if not isinstance(value, str):
            return numbers.int_or_float(place, value, "a number, or a formula in quotes")
        with errors_at(place):
            formula = parsed(value)
            formula.check_names([*self.parameters, *variables])
        for name in formula.names:
            if name in self.parameters and name in variables:
                raise MechanismError(
                    f"{place}: '{name}' is both a parameter and a value of the motion. Rename the parameter."
                )
        return value

    def coordinates(self, value: Any, place: str) -> tuple[Number, Number]:
        x, y = _pair(value, place)
        return self.number(x, place), self.number(y, place)

    def points(self, table: Any, place: str) -> FrozenDict:
        entries = named(table, place).items()
        return FrozenDict({name: self.coordinates(xy, f"{place}.{name}") for name, xy in entries})

    def link(self, link: Any, name: str) -> Link:
        place = f"links.{name}"
        if name == FRAME:
            raise MechanismError(f"{place}: '{FRAME}' is the fixed link's name. Put its points in [frame].")
        if not isinstance(link, Link):
            raise unexpected(place, "a Link", link)
        points = self.points(link.points, f"{place}.points")
        if not points:
            raise MechanismError(f"{place}.points: a link needs at least one point")
        return Link(
            points,
            mass=self.number(link.mass, f"{place}.mass"),
            inertia=self.number(link.inertia, f"{place}.inertia"),
            centre=None if link.centre is None else self.coordinates(link.centre, f"{place}.centre"),
        )

    def load(self, load: Any, place: str, links: Mapping[str, Link], variables: Collection[str]) -> Load:
        def value(given: Any, key: str) -> Any:
            if callable(given) and not isinstance(given, Formula):
                return given
            return self.number(given, f"{place}.{key}", variables)

        if not isinstance(load, Load):
            raise unexpected(place, "a Load", load)
        link = known(load.link, links, f"{place}.link", "moving link")
        if load.force is None and load.moment is None:
            raise MechanismError(f"{place}: a load needs a force or a moment")
        if load.force is not None and load.point is None:
            choices = ", ".join(links[link].points)
            raise MechanismError(f"{place}: a force needs the point where it acts, one of {choices}")
        force = None if load.force is None else _pair(load.force, f"{place}.force")
        return Load(
            link,
            None if load.point is None else point_of(link, load.point, f"{place}.point", links),
            force=None if force is None else (value(force[0], "force"), value(force[1], "force")),
            moment=None if load.moment is None else value(load.moment, "moment"),
        )


def two(value: Any, place: str, expected: str) -> tuple[Any, Any]:
    given = value.tolist() if isinstance(value, np.ndarray) else value
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise unexpected(place, expected, value)
    return given[0], given[1]


def _pair(value: Any, place: str) -> tuple[Any, Any]:
    too_many = isinstance(value, list) and len(value) in (3, 4)
    return two(value, place, "[x, y]" + (" (with a decimal point, not a comma)" if too_many else ""))


def point_of(link: str, point: Any, place: str, links: Mapping[str, Link]) -> str:
    return known(point, links[link].points, place, f"point on '{link}' named")


def family_shape(parameters: Mapping[str, Any], most_designs: int) -> tuple[int, ...]:
    shapes = {name: value.shape for name, value in parameters.items() if isinstance(value, np.ndarray)}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise MechanismError(
            f"parameters: the arrays' shapes do not fit together: {listed}. "
            "Give them one length, or use a[:, None] and b[None, :] for a grid."
        ) from None
    if math.prod(shape) > most_designs:
        raise MechanismError(f"parameters: {math.prod(shape):,} designs, and the limit is {most_designs:,}")
    return shape
