"""What a widget shows: drawings and charts over a number of frames."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from labkit.errors import LabkitError
from labkit.views._diagram import Diagram, Labels
from labkit.views._palette import INK, ORANGE, PALETTE, SKY
from labkit.views.shapes import Circle, Shape, Text

if TYPE_CHECKING:
    from labkit.linkage import Motion
    from labkit.views._figure import Figure

CRANK_ANGLE = "Crank angle φ, °"
_MOST_FRAMES = 5000


def bounds(shapes: Iterable[Shape]) -> tuple[float, float, float, float]:
    """(x0, x1, y0, y1) around the shapes, in all their frames."""
    parts = [np.empty((0, 2))]
    for shape in shapes:
        points = shape._vertices()
        if isinstance(shape, Circle):
            points = points + shape._values()[:, None, None] * [[-1], [1]]
        parts.append(points.reshape(-1, 2))
    x, y = np.concatenate(parts).T
    finite = np.isfinite(x + y)
    if not finite.any():
        return -1, 1, -1, 1
    x, y = x[finite], y[finite]
    spare = 0 if np.ptp(x) or np.ptp(y) else 1
    return float(x.min() - spare), float(x.max() + spare), float(y.min() - spare), float(y.max() + spare)


def clear_of_limits(motion: Motion | None) -> np.ndarray | None:
    """Which angles are well inside a limited reach, at whose ends speeds and forces grow without bound."""
    if motion is None or motion.reached.ndim > 1 or motion.mechanism.reach.full_turn:
        return None
    reach = motion.mechanism.reach
    share = (motion.crank_angle - reach.low) % (2 * np.pi) / (reach.high - reach.low)
    return np.abs(share - 0.5) < 0.46


def closed_turn(x: np.ndarray) -> tuple[float, float]:
    """The first and last of the angles, in degrees; a turn that stops one step short of 360° is completed."""
    first, last = (x.min(), x.max()) if x[-1] >= x[0] else (x.max(), x.min())
    whole = (last - first) * len(x) / max(len(x) - 1, 1)
    return float(first), float(first + whole if np.isclose(abs(whole), 360) else last)


def value_range(curves: Iterable[np.ndarray], usual: np.ndarray | None = None) -> tuple[float, float]:
    """An axis range for the curves. Only values outside the mask `usual` may run off it."""
    every = [np.empty(0), *curves]
    values = np.concatenate(every)
    if not np.isfinite(values).any():
        return -1.0, 1.0
    low, high = values[np.isfinite(values)].min(), values[np.isfinite(values)].max()
    if usual is not None:
        kept = np.concatenate([curve[usual] if len(curve) == len(usual) else curve for curve in every])
        kept = kept[np.isfinite(kept)]
        if kept.size > 1 and np.ptp(kept):
            low, high = max(low, kept.min() - np.ptp(kept)), min(high, kept.max() + np.ptp(kept))
    if high - low < 1e-9 * max(abs(low), abs(high), 1):
        spare = 0.1 * abs(high) if abs(high) > 1e-9 else 1.0
    else:
        spare = 0.06 * (high - low)
    return float(low - spare), float(high + spare)


@dataclass(frozen=True, eq=False)
class Panel:
    """A drawing with equal scales: the mechanism of `motion`, if there is one, and `shapes` over it.

    It fits every frame, unless `limits` is (x0, x1, y0, y1). `unit` labels a scale bar, and is the
    mechanism's by default. `weight` is the panel's share of the width.
    """

    shapes: Sequence[Shape] = ()
    motion: Motion | None = None
    paths: Sequence[str] = ()
    labels: Labels = True
    title: str = ""
    unit: str = ""
    limits: tuple[float, float, float, float] | None = None
    weight: float = 1.0

    @cached_property
    def _shapes(self) -> list[Shape]:
        _require(self.shapes, Shape, "A panel's shapes")
        mechanism = [] if self.motion is None else Diagram(self.motion).shapes(self.labels, self.paths)
        return sorted([*mechanism, *self.shapes], key=Shape._layer)

    @property
    def _unit(self) -> str:
        return self.unit or ("" if self.motion is None else self.motion.mechanism.length_unit)


@dataclass(frozen=True, eq=False)
class Curve:
    """Values against the scene's abscissa, or against its own `x`. NaN leaves a gap."""

    y: ArrayLike
    label: str = ""
    colour: str | None = None
    dashed: bool = False
    x: ArrayLike | None = None


@dataclass(frozen=True)
class Band:
    """A shaded range of the abscissa."""

    start: float
    end: float
    label: str = ""
    colour: str = SKY


@dataclass(frozen=True, eq=False)
class Area:
    """Shading between two curves. NaN leaves a gap."""

    low: ArrayLike
    high: ArrayLike
    label: str = ""
    colour: str = ORANGE
    x: ArrayLike | None = None


@dataclass(frozen=True)
class Marker:
    """A point on a chart. With only `x` it is an upright line, and with only `y` a level."""

    x: float | None = None
    y: float | None = None
    label: str = ""
    colour: str = INK


def _series(owner: str, *arrays: ArrayLike) -> np.ndarray:
    """Arrays of one length, or numbers, as the rows of one array."""
    rows = [np.atleast_1d(np.asarray(array, dtype=float)) for array in arrays]
    if any(row.ndim != 1 for row in rows) or len({len(row) for row in rows} - {1}) > 1:
        got = ", ".join(str(row.shape) for row in rows)
        raise LabkitError(f"{owner}: expected one value for each x; the shapes are {got}.")
    return np.array(np.broadcast_arrays(*rows))


@dataclass(frozen=True, eq=False)
class Chart:
    """Curves with a cursor that follows the frame. With its own `x_label` it has its own abscissa."""

    curves: Sequence[Curve]
    y_label: str = ""
    bands: Sequence[Band] = ()
    markers: Sequence[Marker] = ()
    areas: Sequence[Area] = ()
    invert_y: bool = False
    y_range: tuple[float, float] | None = None
    x_label: str | None = None

    def _curves(self, x: np.ndarray) -> Iterator[tuple[Curve, str, np.ndarray]]:
        for index, curve in enumerate(self.curves):
            rows = _series(f"The curve '{curve.label}'", x if curve.x is None else curve.x, curve.y)
            yield curve, curve.colour or PALETTE[index % len(PALETTE)], rows

    def _areas(self, x: np.ndarray) -> Iterator[tuple[Area, np.ndarray]]:
        for area in self.areas:
            yield (
                area,
                _series(f"The area '{area.label}'", x if area.x is None else area.x, area.low, area.high),
            )

    def _limits(self, scene: Scene) -> tuple[float, float, float, float]:
        """(left, right, bottom, top). The scene's abscissa runs the way that the frames do."""
        x, usual = scene._x, clear_of_limits(scene._motion)
        series = [rows for _, _, rows in self._curves(x)] + [rows for _, rows in self._areas(x)]
        levels = [marker.y for marker in self.markers if marker.y is not None]
        low, high = self.y_range or value_range((y for rows in series for y in rows[1:]), usual)
        if levels and not self.y_range:
            spare = 0.06 * (max(high, *levels) - min(low, *levels))
            low, high = min(low, min(levels) - spare), max(high, max(levels) + spare)
        if self.x_label is None and np.ptp(x) > 0:
            left, right = closed_turn(x)
        else:
            left, right = value_range(rows[0] for rows in series)
        bottom, top = (high, low) if self.invert_y else (low, high)
        return float(left), float(right), float(bottom), float(top)


def _require(items: Sequence[object], kind: type, what: str) -> None:
    if not isinstance(items, Sequence) or not all(isinstance(item, kind) for item in items):
        raise LabkitError(f"{what}: expected a list of {kind.__name__} objects.")


@dataclass(frozen=True, eq=False)
class Scene:
    """Panels and charts that play together.

    `x` is the charts' abscissa at each frame: by default, the first motion's crank angle in degrees.
    `readout` is one text or one a frame, and `note` a summary. Playing all frames takes `period` seconds.
    With `bounce` they play to and fro, as they do by default when the crank cannot turn fully.
    A new widget opens at the frame `opening`.
    """

    panels: Sequence[Panel]
    charts: Sequence[Chart] = ()
    x: ArrayLike | None = None
    x_label: str = CRANK_ANGLE
    readout: str | Sequence[str] = ""
    note: str = ""
    period: float = 4.0
    bounce: bool | None = None
    alt: str = "An animated mechanism."
    opening: int = 0

    def __post_init__(self) -> None:
        _require(self.panels, Panel, "A scene's panels")
        _require(self.charts, Chart, "A scene's charts")
        if not self.panels and not self.charts:
            raise LabkitError("A scene needs a panel or a chart.")
        if not 0 < self.period < np.inf:
            raise LabkitError(f"A scene's period: expected a positive number of seconds, got {self.period}.")
        for chart in self.charts:
            _require(chart.curves, Curve, "A chart's curves")
        if self._x.ndim != 1 or not self._x.size or not np.isfinite(self._x).all():
            raise LabkitError("A scene's x: expected one finite number for each frame.")
        if len(self._x) > _MOST_FRAMES:
            raise LabkitError(f"A scene has at most {_MOST_FRAMES} frames, and got {len(self._x)}.")
        if self.opening not in range(len(self._x)):
            raise LabkitError(f"A scene's opening: expected 0 to {len(self._x) - 1}, got {self.opening}.")
        for what, count in self._frame_counts():
            if count not in (1, len(self._x)):
                raise LabkitError(f"The scene has {len(self._x)} frames, but {what} has {count}.")

    def _frame_counts(self) -> Iterator[tuple[str, int]]:
        yield "its readout", len(self._readouts)
        for number, panel in enumerate(self.panels, start=1):
            for shape in panel._shapes:
                what = f"a {type(shape).__name__} in panel {number}"
                yield from ((what, len(array)) for array in (shape._vertices(), shape._values()))
                if isinstance(shape, Text):
                    yield what, len(shape._texts())

    @property
    def _motion(self) -> Motion | None:
        return next((panel.motion for panel in self.panels if panel.motion is not None), None)

    @property
    def _readouts(self) -> list[str]:
        return [self.readout] if isinstance(self.readout, str) else [str(text) for text in self.readout]

    @property
    def _bounces(self) -> bool:
        if self.bounce is not None:
            return bool(self.bounce)
        return self._motion is not None and not self._motion.mechanism.reach.full_turn

    @cached_property
    def _x(self) -> np.ndarray:
        if self.x is not None:
            return np.asarray(self.x, dtype=float)
        if self._motion is not None:
            return np.degrees(self._motion.crank_angle)
        counts = [count for _, count in self._frame_counts()]
        counts += [np.size(curve.y) for chart in self.charts for curve in chart.curves if curve.x is None]
        return np.linspace(0, 360, max(counts), endpoint=False)

    def figure(self, frame: int = 0) -> Figure:
        """One frame as a static figure, for readers with no kernel."""
        from labkit.views._snapshot import snapshot

        return snapshot(self, frame)
