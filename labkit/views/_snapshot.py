"""Charts and whole scenes in matplotlib."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, MultipleLocator

from labkit.views import sketch
from labkit.views._figure import Figure, figure
from labkit.views._labels import add_label, plain
from labkit.views._paint import DASHES, at_frame, include
from labkit.views._palette import GREY, LIGHT
from labkit.views._scene import Chart, Panel, Scene, bounds


def style_chart(ax: Axes, x_label: str, y_label: str) -> None:
    ax.set_xlabel(plain(x_label), fontsize=9.5)
    ax.set_ylabel(plain(y_label), fontsize=9.5)
    ax.grid(color=LIGHT, lw=0.6)
    ax.set_axisbelow(True)
    ax.tick_params(labelsize=9)
    ax.spines[["top", "right"]].set_visible(False)
    if x_label.endswith("°") and (turns := np.ptp(ax.get_xlim()) / 360) > 2.5:
        step = MaxNLocator(6, integer=True).tick_values(0, turns)
        ax.xaxis.set_major_locator(MultipleLocator(360 * max(step[1] - step[0], 1)))
    elif x_label.endswith("°"):
        ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 1.5, 3, 4.5, 6, 9, 10]))


def legend_above(ax: Axes, columns: int = 4) -> None:
    """A legend over the axes, where it covers no curve. Each label is shown once."""
    entries = {label: handle for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)}
    if entries:
        # A short key would show only the first dash of a dash-dotted line, and look solid.
        dash_dotted = any(line.get_linestyle() == "-." and line in entries.values() for line in ax.lines)
        ax.legend(
            entries.values(),
            entries.keys(),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=columns,
            fontsize=8.5,
            frameon=False,
            borderaxespad=0,
            handlelength=3.2 if dash_dotted else 1.4,
            columnspacing=1.2,
        )


def _paint_chart(ax: Axes, chart: Chart, scene: Scene, frame: int) -> None:
    x = scene._x
    for band in chart.bands:
        ax.axvspan(band.start, band.end, color=band.colour, alpha=0.2, lw=0, label=plain(band.label))
    for area, rows in chart._areas(x):
        ax.fill_between(*rows, color=area.colour, alpha=0.35, lw=0, label=plain(area.label))
    for curve, colour, rows in chart._curves(x):
        dashes, marker = DASHES if curve.dashed else "-", "o" if rows.shape[1] == 1 else ""
        ax.plot(*rows, color=colour, lw=1.6, ls=dashes, marker=marker, label=plain(curve.label))
        if rows.shape[1] == len(x) and (curve.x is None or chart.x_label is not None):
            ax.plot(*rows[:, frame], "o", color=colour, ms=4.5)
    left, right, bottom, top = chart._limits(scene)
    for mark in chart.markers:
        if mark.x is not None and mark.y is not None:
            ax.plot(mark.x, mark.y, "D", color=mark.colour, ms=4)
        elif mark.x is not None:
            ax.axvline(mark.x, color=mark.colour, lw=0.8, ls=DASHES)
        elif mark.y is not None:
            ax.axhline(mark.y, color=mark.colour, lw=0.8, ls=DASHES)
        if mark.label:
            at = (right if mark.x is None else mark.x, top if mark.y is None else mark.y)
            add_label(ax, at, plain(mark.label), mark.colour, gap=2, fontsize=8.5)
    if chart.x_label is None:
        ax.axvline(x[frame], color=GREY, lw=0.9)
    ax.set(xlim=(left, right), ylim=(bottom, top))
    style_chart(ax, scene._x_label if chart.x_label is None else chart.x_label, chart.y_label)
    legend_above(ax, 3)


def _paint_panel(ax: Axes, panel: Panel, frame: int) -> None:
    sketch.paper(ax, panel._unit or None)
    sketch.add(ax, panel._shapes, frame)
    if panel.limits is None:
        include(ax, np.reshape(bounds(panel._shapes), (2, 2)).T)
    else:
        ax.set(xlim=panel.limits[:2], ylim=panel.limits[2:])
    ax.set_title(plain(panel.title), fontsize=10)
    ax.tick_params(labelsize=9)
    ax.spines[["top", "right"]].set_visible(False)


def snapshot(scene: Scene, frame: int) -> Figure:
    """The scene laid out as the widget does: charts beside one panel, or below several."""
    at_frame(scene._x, frame)
    frame = frame if len(scene._x) > 1 else 0
    panels, charts = len(scene.panels), len(scene.charts)
    beside, chart_rows = panels == 1 and charts > 0, -(-charts // 2)
    height = max(3.8, 1.6 * charts) if beside else 3.6 * bool(panels) + 2.1 * chart_rows
    fig, unused = figure(scene.alt, size=(8.4, height))
    unused.remove()
    weights = [panel.weight for panel in scene.panels]
    if beside:
        grid = fig.add_gridspec(charts, 2)
        panel_cells, chart_cells = [grid[:, 0]], [grid[row, 1] for row in range(charts)]
    else:
        heights = [3.6] * bool(panels) + [1.6] * chart_rows
        grid = fig.add_gridspec(len(heights), min(2, max(charts, 1)), height_ratios=heights)
        panel_cells = list(grid[0, :].subgridspec(1, panels, width_ratios=weights)) if panels else []  # type: ignore[call-overload]
        chart_cells = [grid[bool(panels) + index // 2, index % 2] for index in range(charts)]
    for panel, cell in zip(scene.panels, panel_cells, strict=True):
        _paint_panel(fig.add_subplot(cell), panel, frame)
    for index, (chart, cell) in enumerate(zip(scene.charts, chart_cells, strict=True)):
        ax = fig.add_subplot(cell)
        _paint_chart(ax, chart, scene, frame)
        if beside and all(other.x_label is None for other in scene.charts) and index < charts - 1:
            ax.set_xlabel("")
    return fig
