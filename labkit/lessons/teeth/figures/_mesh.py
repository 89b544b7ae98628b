"""An external pair: its path of contact, its sliding, and its centre distance on the map of shifts."""

import math

import numpy as np

from labkit import gears, views
from labkit._util.plane import to_xy
from labkit.lessons.teeth.figures import _marks as mark
from labkit.views import Figure, sketch
from labkit.views.sketch import BLUE, GREEN, GREY, INK, ORANGE, RED


def path_of_contact() -> Figure:
    """The part of the line of action that lies inside both tip circles.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Contact begins at A, on the wheel's tip circle, and ends at B, on the pinion's tip circle."
    pair = gears.SpurPair(0.005, (14, 18), (0.45, 0.35))
    fig, ax = mark.sheet(alt, (-44, 50, -4, 88), 5.4)
    first, pitch_point, second = mark.tangent_points(pair)
    start, end = 1000 * mark.upright(pair.path_of_contact)
    centres = 1000 * mark.upright(pair.centres)
    for number, (foot, tip, colour) in enumerate(((first, end, ORANGE), (second, start, BLUE))):
        centre, way, name = centres[number], 1 - 2 * number, number + 1
        outline = 1000 * mark.upright(pair.outlines(0.02)[number])
        mark.fill(ax, outline, ("#fdf3df", "#e8f3fa")[number], edge="#c4c4c4")
        mark.circle(ax, centre, abs(tip - centre), colour, "--")
        mark.circle(ax, centre, abs(foot - centre), GREEN)
        mark.line(ax, [foot, centre, tip])
        mark.right_angle(ax, centre, foot, pitch_point, 1.8)
        mark.point(ax, centre, f"O_{name}", (14 * way, 0))
        mark.point(ax, foot, f"N_{name}", (-13 * way, 0))
        mark.write(ax, (centre + foot) / 2, rf"$r_{{\mathrm{{b}}{name}}}$", (-13 * way, 0))
        mark.write(ax, (centre + tip) / 2, rf"$r_{{\mathrm{{a}}{name}}}$", (13 * way, 0))
    mark.line(ax, centres, GREY, "-.")
    mark.line(ax, [first, second], RED)
    mark.line(ax, [start, end], RED, width=3)
    for at, letter, offset in ((start, "A", (-2, -12)), (end, "B", (2, 12)), (pitch_point, "C", (7, -10))):
        mark.point(ax, at, letter, offset)
    return fig


def sliding(pair: gears.SpurPair) -> Figure:
    """The velocities at a point of contact, and the specific sliding along the path of contact.

    Parameters
    ----------
    pair : SpurPair
        An external pair with no interference. The chart is for this pair.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    alt = "Left: the two velocities at Q. Right: the specific sliding, most negative at each gear's root."
    fig, (left, right) = views.figure(alt, 1, 2, size=(8.6, 4.4))
    mark.frame(left, (-34, 68, -46, 58))
    along = np.exp(1j * math.radians(28))
    contact, heads = 11 * along, []
    for name, centre, way, colour in ((1, -40j, 1, ORANGE), (2, 52j, -1, BLUE)):
        foot = along * (centre / along).real
        velocity = -way * 38j / abs(centre) * (contact - centre)
        mark.line(left, [foot, centre, contact], GREY)
        mark.right_angle(left, centre, foot, 0, 2.5)
        mark.point(left, centre, f"O_{name}", (13 * way, 0))
        mark.point(left, foot, f"N_{name}", (-13, -4) if way > 0 else (7, 14))
        heads.append(contact + velocity)
        sketch.arrow(left, to_xy(contact), to_xy(heads[-1]), colour=colour)
        mark.write(left, heads[-1], rf"$\mathbf{{v}}_{{Q{name}}}$", (0, -13) if way > 0 else (12, 8), colour)
        mark.dimension(left, foot, contact, rf"$\rho_{name}$", 26 * way)
    mark.line(left, [heads[1], along * (heads[1] / along).real], GREY, ":", 1.5)
    mark.line(left, heads, INK, width=2.5)
    mark.write(left, sum(heads) / 2, r"$v_{\mathrm{slide}}$", (22, 0))
    mark.line(left, [-19 * along, 56 * along], RED)
    mark.write(left, 56 * along, "line of action", (0, 11), RED)
    mark.line(left, contact + 1j * along * np.array([-30, 28]), GREEN, "--", 1.3)
    mark.write(left, contact - 30j * along, "common\ntangent", (8, -16), GREEN)
    mark.point(left, contact, "Q", (19, -15))
    mark.point(left, 0, "C", (3, -11))

    first, pitch_point, second = mark.tangent_points(pair)
    ends = abs(1000 * mark.upright(pair.path_of_contact) - first)
    rho = np.linspace(ends[0], ends[1], 100)
    speeds = (abs(second - first) - rho) / (rho * abs(pair.ratio))
    right.plot(rho, 1 - speeds, color=ORANGE, label=r"pinion, $\lambda_1$")
    right.plot(rho, 1 - 1 / speeds, color=BLUE, label=r"wheel, $\lambda_2$")
    right.axhline(0, color=GREY, lw=0.7)
    for at, letter in zip((ends[0], abs(pitch_point - first), ends[1]), "ACB", strict=True):
        right.axvline(at, color=GREY, ls=":")
        right.text(at, 1.01, f"${letter}$", transform=right.get_xaxis_transform(), ha="center", fontsize=12)
    right.set(xlabel=r"Distance $\rho_1$ from $N_1$, mm", ylabel="Specific sliding")
    right.legend(loc="lower right", framealpha=1)
    return fig


def housing_line(chart: gears.ShiftMap, total: float) -> Figure:
    """A map of profile shifts, with the line on which the two shifts have a given sum.

    Parameters
    ----------
    chart : ShiftMap
        The map, from `gears.shift_map`.
    total : float
        The sum of the shifts, in modules, from `gears.shift_sum`.

    Returns
    -------
    Figure
        It shows itself in a notebook.
    """
    fig = chart.plot()
    ax = fig.axes[0]
    ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())
    legend = ax.get_legend()
    assert legend is not None
    label = rf"$\xi_1 + \xi_2 = {total:.3f}$"
    (drawn,) = ax.plot(chart.shifts, total - chart.shifts, color=INK, ls=":", lw=2)
    labels = [*(text.get_text() for text in legend.get_texts()), label]
    handles = [*(each for each in legend.legend_handles if each is not None), drawn]
    ax.legend(handles, labels, loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False)
    ax.grid(alpha=0.3)
    fig.alt += f" A dotted line marks the shifts whose sum is {total:.3f}."
    return fig
