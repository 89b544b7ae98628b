"""A measured load: a table against the driver's angle, or against a travel."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from labkit._util.names import suggestion
from labkit._util.numbers import Array, NumberChecks
from labkit._util.units import example_units, parse_unit
from labkit.errors import TableError
from labkit.linkage._forces.load_curve import Curve, angle_curve, over_turns, travel_curves
from labkit.linkage._model.plane import TURN
from labkit.linkage._model.validation import errors_at, parsed

if TYPE_CHECKING:
    from labkit._util.columns import Column, NumberTable
    from labkit.linkage._kinematics.motion import Motion
    from labkit.linkage._mechanism import Mechanism

MOST_ROWS_INLINE = 10_000
_USE_KEYS = ("against", "units", "stroke", "origin", "outside", "scale")
_FILE_KEYS = ("columns", "sheet", "decimal")
_OVERRUN = 0.005  # of a table's span: rounded travels stop just short of the extreme positions
_LARGEST_AREA = 10  # m²: a larger one was worked out in mm²
_check = NumberChecks(TableError, largest=1e300)


class LoadTable:
    """A force's component or a moment, interpolated linearly in a table. Give it to a `Load`.

    A repeated `x` is a step. A travel that runs out and back gives each stroke its own load.

    Parameters
    ----------
    x : array_like, shape (k,)
        Two or more crank angles or travels, in order. In radians or metres, unless `units` says otherwise.
    values : array_like, shape (k,)
        The load at each `x`. In N or N·m, unless `units` says otherwise.
    against : str
        "phi" for the crank angle, a slide's name for its travel, or a coordinate such as "B.x".
    units : (str, str), optional
        The units of `x` and of `values`, such as ("deg", "kN").
    stroke : {"rising", "falling"}, optional
        The load acts only while the travel does that. By default it acts both ways.
    origin : {"low", "high"}, optional
        The table's travel is the distance from that extreme position.
    outside : float, optional
        The value beyond the table's ends, in the unit of its values. By default, going beyond them is an
        error.
    scale : float or str
        Multiplies the values: -1 turns a resistance against the axis. For a pressure, it is the area in
        m², with the force's sign. It may be a formula of the mechanism's parameters.

    Raises
    ------
    TableError
        If the rows are out of order. The mechanism that is given the table checks that its angles cover the
        driver's `turns`, or its working range, unless `outside` is given.

    Examples
    --------
    >>> import numpy as np
    >>> import labkit
    >>> from labkit.linkage import LoadTable
    >>> table = LoadTable([0, 90, 180], [0, 2, 0], units=("deg", "kN"), outside=0, scale=-1)
    >>> load = labkit.Load(link="slider", point="B", force=(table, 0))
    >>> machine = labkit.example("slider_crank").replace(loads=[load])
    >>> table(machine.motion(np.radians([45, 90]))).round().tolist()
    [-1000.0, -2000.0]
    """

    def __init__(
        self,
        x: ArrayLike,
        values: ArrayLike,
        against: str = "phi",
        *,
        units: Sequence[str] | None = None,
        stroke: str | None = None,
        origin: str | None = None,
        outside: float | None = None,
        scale: float | str = 1,
    ) -> None:
        self._place, self._lines = "the table", tuple[str, ...]()
        self._source: tuple[Path, dict[str, Any]] | None = None
        if units is None:
            units = ("rad" if _is_angle(against) else "m", "")
        self._set_up(x, values, against, units, stroke, origin, outside, scale)

    def _set_up(
        self,
        x: ArrayLike,
        values: ArrayLike,
        against: str,
        units: Sequence[str],
        stroke: str | None,
        origin: str | None,
        outside: float | None,
        scale: float | str,
    ) -> None:
        """An empty unit of travel stands for the mechanism's `length_unit`, which is not known yet."""
        _expect(isinstance(against, str), "against", '"phi", a slide\'s name or a coordinate', against)
        _expect(stroke in (None, "rising", "falling"), "stroke", '"rising" or "falling"', stroke)
        _expect(origin in (None, "low", "high"), "origin", '"low" or "high"', origin)
        self._outside = None if outside is None else _check.number("outside", outside)
        self._scale = scale if isinstance(scale, str) else _check.number("scale", scale)
        _expect(_is_pair(units), "units", 'two units, such as ["deg", "kN"]', units)
        self._against = "phi" if _is_angle(against) else against.removesuffix(".travel")
        if self._against == "phi" and (stroke or origin):
            raise TableError("`stroke` and `origin` are for a table against travel, not against an angle.")
        self._x, self._values = _numbers(x, "x"), _numbers(values, "values")
        if len(self._x) != len(self._values) or len(self._x) < 2:
            counts = f"{len(self._x)} and {len(self._values)}"
            raise TableError(f"{self._place}: expected two columns of one length, two or more; got {counts}.")
        self._units, self._stroke, self._origin = tuple(units), stroke, origin

        def row(index: int) -> str:
            return f"{self._place}, {self._lines[index] if self._lines else f'row {index + 1}'}"

        self._load_size = self._size(1, "force", "pressure", "moment") or 1.0
        if self._against != "phi":
            self._metres = self._size(0, "length")
            self._curves = travel_curves(self._x, self._values, row)
            return
        if not units[0] and np.abs(self._x).max() < TURN + 0.02:
            raise TableError(f"{self._place}: are the angles in radians? Head the column (deg) or (rad).")
        curve = angle_curve(self._x, self._size(0, "angle") or math.pi / 180, self._values, row)
        self._curves = (curve, curve)

    def _size(self, column: int, *quantities: str) -> float | None:
        unit = self._units[column]
        if not unit:
            return None
        found = parse_unit(unit)
        if found is None or found[0] not in quantities:
            subject = "the load" if column else f"against = '{self._against}'"
            raise TableError(
                f"{self._place}: {subject} needs a unit of {' or '.join(quantities)} "
                f"({example_units(*quantities)}), got '{unit}'. Check `against`, `columns` and `units`."
            )
        return found[1]

    @classmethod
    def read(
        cls,
        path: str | PathLike[str],
        against: str = "phi",
        *,
        columns: Sequence[str] | None = None,
        units: Sequence[str] | None = None,
        sheet: str | None = None,
        decimal: str | None = None,
        stroke: str | None = None,
        origin: str | None = None,
        outside: float | None = None,
        scale: float | str = 1,
    ) -> LoadTable:
        """Read the table from a CSV or xlsx file.

        Parameters
        ----------
        path : str or path
            The file.
        against : str
            "phi" for the crank angle, a slide's name for its travel, or a coordinate such as "B.x".
        columns : (str, str), optional
            The headings of the angle or travel, and of the load. They are needed if there are more than two
            columns.
        units : (str, str), optional
            The units of the two columns, if the headings do not give them as "force, kN" does. With neither,
            they are degrees or the mechanism's `length_unit`, and N or N·m.
        sheet : str, optional
            The workbook's sheet. It is needed if several hold numbers.
        decimal : {".", ","}, optional
            The decimal mark. It is needed only if nothing in the file shows what 1,234 means.
        stroke : {"rising", "falling"}, optional
            The load acts only while the travel does that. By default it acts both ways.
        origin : {"low", "high"}, optional
            The table's travel is the distance from that extreme position.
        outside : float, optional
            The value beyond the table's ends, in the unit of its values. By default, going beyond them is an
            error.
        scale : float or str
            Multiplies the values: -1 turns a resistance against the axis. For a pressure, it is the area
            in m², with the force's sign. It may be a formula of the mechanism's parameters.

        Returns
        -------
        LoadTable
            The table, to give to a `Load`.

        Raises
        ------
        TableError
            If the file cannot be read or is ambiguous. The message names the place.
        """
        from labkit._util.columns import read_columns

        _expect(isinstance(path, str | PathLike), "table", "a file's name", path)
        _expect(columns is None or _is_pair(columns), "columns", 'two headings, as ["phi", "F"]', columns)
        _expect(units is None or _is_pair(units), "units", 'two units, such as ["deg", "kN"]', units)
        _expect(sheet is None or isinstance(sheet, str), "sheet", "a sheet's name, in quotes", sheet)
        found = read_columns(path, sheet=sheet, decimal=decimal)
        x, load = _two_columns(found, columns)
        agreed = [_agreed_unit(c, given) for c, given in zip((x, load), units or ("", ""), strict=True)]
        table = object.__new__(cls)
        table._place, table._lines = found.place, found.lines
        reading = {"columns": columns, "units": units, "sheet": sheet, "decimal": decimal}
        table._source = (Path(path).absolute(), {key: value for key, value in reading.items() if value})
        table._set_up(x.values, load.values, against, agreed, stroke, origin, outside, scale)
        return table

    @classmethod
    def _from_entry(cls, entry: Mapping[str, Any], folder: Path, place: str) -> LoadTable:
        """From a mechanism file's { table = "warp.csv", … } or { table = [[x, value], …], … }."""
        try:
            options = dict(entry)
            source = options.pop("table", None)
            keys = ["table", *_USE_KEYS, *(() if isinstance(source, list) else _FILE_KEYS)]
            for key in options:
                if key not in keys:
                    raise TableError(f"unknown key '{key[:60]}'. {suggestion(key, keys)}")
            if isinstance(source, str):
                return cls.read(folder / source.replace("\\", "/"), **options)
            rows: Any = source
            is_rows = isinstance(rows, list) and all(isinstance(r, list) and len(r) == 2 for r in rows)
            _expect(is_rows, "table", "a file's name, or rows such as [[0, 100], [90, 250]]", source)
            x, values = [row[0] for row in rows], [row[1] for row in rows]
            return cls(x, values, **{"units": ("", ""), **options})
        except TableError as error:
            raise TableError(f"{place}: {error}") from None

    def _to_entry(self, folder: Path) -> dict[str, Any]:
        """The entry for a mechanism file in `folder`.

        It names the table's file if that is in the folder and has not changed; otherwise it holds the rows.
        """
        options = {key: value for key, value in self._options().items() if value is not None}
        if self._scale == 1:
            del options["scale"]
        fits_inline = len(self._x) <= MOST_ROWS_INLINE
        if self._source:
            path, reading = self._source
            beside = path.is_relative_to(folder.absolute())
            name = (path.relative_to(folder.absolute()) if beside else path).as_posix()
            entry = {"table": name, **options, **reading}
            try:
                if (beside or not fits_inline) and LoadTable._from_entry(entry, folder, "") == self:
                    return entry
            except TableError:
                pass  # the file has gone, so the rows in memory are the only copy
        if not fits_inline:
            raise TableError(
                f"A mechanism file holds at most {MOST_ROWS_INLINE:,} rows of a table, got {len(self._x):,}. "
                "Save them as CSV, and use LoadTable.read()."
            )
        units = {"units": list(self._units)} if any(self._units) else {}
        return {"table": np.column_stack([self._x, self._values]).tolist(), **options, **units}

    def _check(self, mechanism: Mechanism) -> None:
        """Raise TableError if the mechanism has no such travel, or uses a force's table for a moment."""
        coordinates = [f"{point}.{axis}" for point in mechanism.point_names for axis in "xy"]
        known = ["phi", *mechanism.slides, *mechanism.slots, *coordinates]
        if self._against == "phi" and mechanism.driver.slide:
            raise TableError(
                "against: the driver is a slide, so there is no angle phi. "
                f'Write against = "{mechanism.driver.slide}".'
            )
        if self._against == "phi":
            self._of_angle(mechanism)
        if self._against not in known:
            raise TableError(f"against: there is no '{self._against}'. {suggestion(self._against, known)}")
        for load in mechanism.loads:
            for quantity, parts in (("force", load.force or ()), ("moment", (load.moment,))):
                if any(part is self for part in parts):
                    self._size(1, quantity, *(["pressure"] if quantity == "force" else []))
        self._factor(mechanism)

    def _of_angle(self, mechanism: Mechanism) -> tuple[Curve, float]:
        """The curve against the driver's angle, and the angle after which it repeats."""
        curve, turns, geometry = self._curves[0], mechanism.driver.turns, mechanism._geometry
        slack = _OVERRUN * (curve.x[-1] - curve.x[0])
        if np.all((curve.x[0] - slack <= geometry.range_low) & (geometry.range_high <= curve.x[-1] + slack)):
            with suppress(TableError):
                return over_turns(curve, turns, self._place, must_cover=self._outside is None), turns * TURN
            return curve, math.inf  # it is a table of the working range alone
        return over_turns(curve, turns, self._place, must_cover=self._outside is None), turns * TURN

    def _along_angle(self, motion: Motion) -> Array:
        curve, period = self._of_angle(motion.mechanism)
        if period < math.inf:
            # The nudge keeps an angle that rounding put just before the first row from going round a turn.
            x = curve.x[0] + (motion.variable("phi") - curve.x[0] + 1e-12) % period
            return np.where(x <= curve.x[-1] + 1e-9, curve.at(x), self._outside or 0.0)
        x = np.broadcast_to(motion.crank_angle, motion.reached.shape)
        slack = (curve.x[-1] - curve.x[0]) * (_OVERRUN if self._outside is None else 1e-9)
        beyond = (x < curve.x[0] - slack) | (x > curve.x[-1] + slack)
        if self._outside is None and not motion.mechanism.shape and beyond.any():
            covered = motion.mechanism._drive.span_text(curve.x[0], curve.x[-1])
            raise TableError(
                f"{self._place} runs only {covered}, and not to {math.degrees(x[beyond][0]):.5g}°. "
                "For no load beyond it, set outside = 0."
            )
        return np.where(beyond, np.nan if self._outside is None else self._outside, curve.at(x))

    def __call__(self, motion: Motion) -> Array:
        """The load at each position of a motion.

        Parameters
        ----------
        motion : Motion
            The motion at n positions, of one design or a family.

        Returns
        -------
        ndarray, shape (..., n)
            In N or N·m. In a family, it is NaN where a design runs off the table.

        Raises
        ------
        TableError
            If a single design runs off the table, and `outside` was not given.
        """
        load = self._along_angle(motion) if self._against == "phi" else self._along_travel(motion)
        return load * (self._load_size * self._factor(motion.mechanism))

    def _factor(self, mechanism: Mechanism) -> Array | float:
        """The value of `scale`, with an axis for the positions in a family."""
        factor: Array | float
        if isinstance(self._scale, str):
            with errors_at("scale"):
                formula = parsed(self._scale)
                formula.check_names(list(mechanism.parameters))
                factor = np.asarray(formula(mechanism.parameters), float)[..., None]
        else:
            factor = self._scale
        is_pressure = (parse_unit(self._units[1]) or ("",))[0] == "pressure"
        if is_pressure and (self._scale in (1, -1) or np.max(np.abs(factor)) > _LARGEST_AREA):
            raise TableError(
                f"{self._place} is a pressure, so `scale` must be the area on which it acts, in m² and with "
                f"the "
                f'force\'s sign, as in scale = "-pi * 0.083^2 / 4". It is {np.ravel(factor)[0]:g}.'
            )
        return factor

    def _along_travel(self, motion: Motion) -> Array:
        mechanism, name = motion.mechanism, self._against
        self._check(mechanism)
        names = (f"{name}.travel", f"{name}.velocity")
        if name not in (*mechanism.slides, *mechanism.slots):
            names = (name, f"{name[:-1]}v{name[-1]}")
        x, speed = map(motion.variable, names)
        if self._origin:
            strokes = mechanism._table_strokes
            if name not in strokes:
                strokes[name] = mechanism.stroke(name)
            x = x - np.asarray(getattr(strokes[name], self._origin))[..., None]
        if self._origin == "high":
            x, speed = -x, -speed
        x = x / (self._metres or mechanism.unit_length)
        rising = speed > 0 if self._stroke == "falling" else speed >= 0  # a stroke includes both its ends
        load = np.where(np.isnan(x), np.nan, 0.0)
        for stroke, curve, on in zip(("rising", "falling"), self._curves, (rising, ~rising), strict=True):
            if self._stroke not in (None, stroke):
                continue
            slack = (curve.x[-1] - curve.x[0]) * (_OVERRUN if self._outside is None else 1e-9)
            beyond = on & ((x < curve.x[0] - slack) | (x > curve.x[-1] + slack))
            if self._outside is None and not mechanism.shape and beyond.any():
                unit, drive = self._units[0] or mechanism.length_unit, mechanism._drive
                place = drive.text(np.broadcast_to(motion._places, beyond.shape)[beyond][0])
                raise TableError(
                    f"{self._place} covers {curve.x[0]:g} to {curve.x[-1]:g} {unit}, but '{name}' is at "
                    f"{x[beyond][0]:.5g} {unit} at a {drive.place_label} of {place}. If it is "
                    'measured from an extreme position, set origin = "low" or "high"; for no load beyond it, '
                    "set outside = 0."
                )
            elsewhere = np.nan if self._outside is None else self._outside
            load = np.where(beyond, elsewhere, np.where(on, curve.at(x), load))
        return load

    def _options(self) -> dict[str, Any]:
        return {key: getattr(self, f"_{key}") for key in _USE_KEYS if key != "units"}

    def _contents(self) -> tuple[object, ...]:
        return (self._x.tobytes(), self._values.tobytes(), self._units, *self._options().values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LoadTable) and self._contents() == other._contents()

    def __hash__(self) -> int:
        return hash(self._contents())

    def __repr__(self) -> str:
        return f"<LoadTable of {self._summary()}>"

    def _summary(self) -> str:
        is_apart = isinstance(self._scale, str) or (parse_unit(self._units[1]) or ("",))[0] == "pressure"
        values = self._values if is_apart else self._values * float(self._scale)
        times = f" times {self._scale}" if is_apart else ""
        x, load = (
            f"{column.min():g} to {column.max():g} {unit}".strip()
            for column, unit in zip((self._x, values), self._units, strict=True)
        )
        return f"{len(self._x)} rows: {load}{times}, against {self._against} from {x}"


def _expect(holds: bool, key: str, expected: str, got: object) -> None:
    if not holds:
        raise _check.unexpected(key, expected, got)


def _is_angle(against: object) -> bool:
    return isinstance(against, str) and against in ("phi", "φ")


def _is_pair(value: object) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2 and all(isinstance(v, str) for v in value)


def _numbers(given: object, key: str) -> Array:
    array = _check.floats(key, given, "a list of numbers")
    _expect(array.ndim == 1, key, "a list of numbers", given)
    if not np.isfinite(array).all():
        index = np.argmin(np.isfinite(array))
        raise _check.unexpected(f"{key}, row {index + 1}", "a finite number", array[index])
    return array


def _two_columns(table: NumberTable, names: Sequence[str] | None) -> tuple[Column, Column]:
    if names:
        return table.column(names[0]), table.column(names[1])
    if len(table.columns) > 2:
        first, *others = (column.name for column in table.columns)
        raise TableError(
            f"{table.place} has the columns {', '.join([first, *others[:12]])}. "
            f'Choose two, as in columns = ["{first}", "{others[0]}"].'
        )
    x, load = table.columns
    load_is_first = (parse_unit(x.unit) or ("",))[0] in ("force", "pressure", "moment")
    return (load, x) if load_is_first else (x, load)


def _agreed_unit(column: Column, given: str) -> str:
    if given and parse_unit(column.unit) not in (None, parse_unit(given)):
        raise TableError(
            f"{column.place}: the column '{column.heading}' is not in '{given}', as `units` says."
        )
    return given or column.unit
