"""Shapes on matplotlib axes. `stage.js` paints the same shapes in the browser."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib import patches
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patheffects import Normal, TickedStroke
from matplotlib.transforms import Affine2D, ScaledTranslation, Transform
from numpy.typing import ArrayLike

from labkit.errors import LabkitError
from labkit.views._glyphs import GLYPHS
from labkit.views._labels import add_label, plain
from labkit.views._palette import PAPER
from labkit.views._profile import Profile
from labkit.views.shapes import Arrow, Circle, Line, Polygon, Shape, Symbol, Text

_MARGIN = 0.09
DASHES = (0, (4, 2.5))


def in_points(ax: Axes, at: ArrayLike, angle: float = 0.0) -> Transform:
    """Axes with their origin at the data point `at`, turned by `angle`, and measured in points."""
    x, y = np.asarray(at, dtype=float)
    on_paper = Affine2D().rotate(angle).scale(1 / 72) + ax.figure.dpi_scale_trans
    return on_paper + ScaledTranslation(x, y, ax.transData)  # type: ignore[arg-type]


def shifted(ax: Axes, by: ArrayLike) -> Transform:
    """Data coordinates, moved `by` points."""
    dx, dy = np.asarray(by, dtype=float) / 72
    return ax.transData + ScaledTranslation(dx, dy, ax.figure.dpi_scale_trans)


def left_of(start: ArrayLike, end: ArrayLike) -> np.ndarray:
    """The unit vector square to start → end, on its left."""
    dx, dy = np.subtract(end, start)
    return np.array([-dy, dx]) / (np.hypot(dx, dy) or 1)


def include(ax: Axes, points: ArrayLike) -> None:
    """Keep `points` in view. A drawing gets the same margin all round, however flat it is."""
    ax.update_datalim(np.reshape(points, (-1, 2)))
    size = np.array(ax.dataLim.size)
    if ax.get_aspect() == 1 and np.isfinite(size).all() and size.max() > 0:
        ax.update_datalim([ax.dataLim.min + size.max() / 100])
        ax.margins(*(_MARGIN * size.max() / np.array(ax.dataLim.size)))
    ax.autoscale_view()


def _add_unclipped(ax: Axes, artist: Artist) -> None:
    """Symbols are sized on paper, so they may stand out of the axes."""
    ax.add_artist(artist)
    artist.set_clip_on(False)
    artist.set_in_layout(False)


class _DimensionLine(patches.FancyArrowPatch):
    """On a short line the two heads shrink, so that they stay apart."""

    def __init__(self, *ends: Any, **style: Any) -> None:
        super().__init__(*ends, **style)
        self._ends = np.array(ends, dtype=float)

    def get_mutation_scale(self) -> float:
        first, second = self.get_transform().transform(self._ends)
        points = float(np.hypot(*(second - first))) * 72 / self.figure.dpi
        return min(super().get_mutation_scale(), points / 2) or super().get_mutation_scale()


def add_arrow(ax: Axes, *ends: Any, heads: str = "-|>", **style: Any) -> None:
    style = {"mutation_scale": 11, "shrinkA": 0, "shrinkB": 0, "joinstyle": "miter", **style}
    kind = _DimensionLine if heads == "<|-|>" else patches.FancyArrowPatch
    arrow = kind(*ends, arrowstyle=f"{heads},head_length=0.6,head_width=0.19", **style)
    _add_unclipped(ax, arrow)


def label_arrow(ax: Axes, start: ArrayLike, end: ArrayLike, text: str, colour: str, **style: Any) -> None:
    add_label(ax, end, text, colour, prefer=np.subtract(end, start), gap=2.5, **style)


def _paint_line(ax: Axes, line: Line, points: np.ndarray, style: dict[str, Any]) -> None:
    artist = Line2D(*points.T, lw=line.width, ls=DASHES if line.dashed else "-", **style)
    artist.set(solid_capstyle="round", solid_joinstyle="round", in_layout=False)
    if line.hatched:
        ticks = TickedStroke(angle=-135, spacing=4.5, length=1.4, linewidth=0.7)
        artist.set_path_effects([ticks, Normal()])
        artist.set_transform(shifted(ax, -line.shift * left_of(points[0], points[-1])))
    ax.add_artist(artist)


def _paint_symbol(ax: Axes, symbol: Symbol, at: np.ndarray, angle: float, style: dict[str, Any]) -> None:
    transform = in_points(ax, at, angle)
    for stroke in GLYPHS[symbol.kind]:
        fill = {"none": "none", "paper": PAPER, "colour": symbol.colour}[stroke.fill]
        outline = patches.Polygon(
            stroke.points, closed=fill != "none", fc=fill, ec=symbol.colour, lw=stroke.width, **style
        )
        outline.set_transform(transform)
        _add_unclipped(ax, outline)


def at_frame(values: np.ndarray | Sequence[str], frame: int) -> Any:
    if len(values) > 1 and not -len(values) <= frame < len(values):
        raise LabkitError(f"There is no frame {frame}: there are {len(values)}, numbered from 0.")
    return values[frame if len(values) > 1 else 0]


def paint(ax: Axes, shapes: Iterable[Shape], frame: int = 0) -> None:
    """Draw one frame of the shapes."""
    seen = []
    for shape in shapes:
        points, value = at_frame(shape._vertices(), frame), at_frame(shape._values(), frame)
        if isinstance(shape, Profile):
            points = shape.placed(points, value)
        finite = np.isfinite(points).all(axis=1)
        if not (finite.any() if isinstance(shape, Line) else finite.all()) or not np.isfinite(value):
            continue
        seen.append(points[finite])
        style: dict[str, Any] = {"alpha": shape.opacity, "zorder": shape._layer()}
        if isinstance(shape, Line):
            _paint_line(ax, shape, points, style | {"color": shape.colour})
        elif isinstance(shape, Polygon | Circle | Profile):
            style |= {"ec": shape.colour, "fc": shape.fill or "none", "lw": shape.width, "joinstyle": "round"}
            style |= {"ls": DASHES if shape.dashed and shape.width else "-", "in_layout": False}
            if isinstance(shape, Circle):
                ax.add_artist(patches.Circle(points[0], value, **style))
                seen.append(points + [[-value], [value]])
            else:
                ax.add_artist(patches.Polygon(points, closed=getattr(shape, "closed", True), **style))
        elif isinstance(shape, Arrow):
            if (points[0] != points[1]).any():
                dashes = DASHES if shape.dashed else "-"
                add_arrow(ax, *points, color=shape.colour, lw=shape.width, ls=dashes, **style)
                if shape.label:
                    label_arrow(ax, points[0], points[1], plain(shape.label), shape.colour)
        elif isinstance(shape, Symbol):
            _paint_symbol(ax, shape, points[0], value, style)
        elif isinstance(shape, Text):
            text = plain(at_frame(shape._texts(), frame))
            style |= {"fontstyle": "italic" if shape.italic else "normal", "fixed": shape.offset is not None}
            add_label(ax, points[0], text, shape.colour, shift=shape.offset or (0, 0), **style)
    if seen:
        include(ax, np.concatenate(seen))
