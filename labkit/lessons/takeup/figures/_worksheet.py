"""The figures of the MathCAD worksheet, which use the worksheet's own names."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from labkit import views
from labkit._util.numbers import Array
from labkit.lessons.takeup.figures._common import points, span
from labkit.lessons.takeup.figures._mechanism import scheme
from labkit.machines.takeup import Takeup
from labkit.machines.takeup._shapes import MM
from labkit.machines.takeup.worksheet import rotate, slider_point
from labkit.views import sketch

_SYMBOLS = {
    "crank": "$L_{12}$",
    "rod": "$L_{23}$",
    "arm": "$L_{24}$",
    "eye_arm": "$L_{57}$",
    "arm_angle": "$U_{324}$",
    "eye_angle": "$U_{657}$",
}


def draw_scheme(lever: Takeup, phi: float = np.radians(48)) -> views.Figure:
    """The six-bar with the worksheet's points, lengths and angles.

    Parameters
    ----------
    lever : Takeup
        The take-up to draw. The labels are placed to suit `takeup.example()`.
    phi : float
        The crank angle, in radians from +x. The default is 48°.

    Returns
    -------
    Figure
        The drawing, in millimetres.
    """
    fig, ax = scheme(lever, phi, _SYMBOLS)
    p, crank, rod = points(lever, phi), lever.crank * MM, lever.rod * MM
    sketch.label(ax, 0.15 * p[5] + 0.85 * p[6], "$L_{56}$, the slot", colour=sketch.BLUE, offset=(40, 5))
    for name, y in (("$N_1$", crank - rod + 15), ("$N_2$", -crank - rod - 9)):
        sketch.dot(ax, (0, y), colour=sketch.GREY)
        sketch.label(ax, (0, y), name, offset=(-14, 0))
    sketch.line(ax, p[1], (0, -crank - rod - 9))
    return fig


def draw_user_functions() -> views.Figure:
    """What ρ and Povzun do.

    Returns
    -------
    Figure
        A drawing of each of the worksheet's two functions, side by side.
    """
    alt = (
        "Left: a vector v is turned through the angle alpha and rescaled to the length L. Right: a circle of "
        "radius L about P cuts the line N1 N2 each side of the foot F; the point nearer N3 is chosen."
    )
    fig, (left, right) = views.figure(alt, 1, 2, size=(7.6, 3.3))
    sketch.paper(left)
    v, alpha = np.array([3.0, 0.8, 0]), np.radians(50)
    turned, result = rotate(v, alpha, np.linalg.norm(v))[:2], rotate(v, alpha, 4.6)[:2]
    sketch.arrow(left, (0, 0), v[:2], "$v$", colour=sketch.INK)
    sketch.arrow(left, (0, 0), result, r"$\rho(v, \alpha, L)$", colour=sketch.BLUE)
    sketch.dot(left, turned, colour=sketch.GREY)
    sketch.label(left, turned, "turned only", colour=sketch.GREY, offset=(38, 0))
    sketch.angle(left, (0, 0), np.arctan2(v[1], v[0]), np.arctan2(v[1], v[0]) + alpha, r"$\alpha$", radius=40)
    sketch.dimension(left, (0, 0), result, "")
    sketch.label(left, result / 2, "$L$", offset=(-24, 10))
    left.set_title("ρ: turn and rescale")

    sketch.paper(right)
    point, start, end, foot = np.array([[4.2, 2.2, 0], [0, 0, 0], [8.6, 0, 0], [4.2, 0, 0]])
    chosen, other = (slider_point(point, start, end, 3.3, near)[:2] for near in (end, start))
    sketch.line(right, start[:2], end[:2], colour=sketch.INK, dashed=False)
    sketch.line(right, point[:2], foot[:2])
    sketch.line(right, point[:2], other)
    sketch.bar(right, point[:2], chosen, colour=sketch.BLUE)
    sketch.arrow(right, start[:2], (1, 0), colour=sketch.RED)
    sketch.label(right, (0.6, 0), "$u$", colour=sketch.RED, offset=(0, 10))
    for at, text in (
        (start, "$N_1$"),
        (end, "$N_2 = N_3$"),
        (foot, "$F$"),
        (other, "rejected"),
        (chosen, "result"),
    ):
        sketch.dot(right, at[:2], colour=sketch.BLUE if text == "result" else sketch.INK)
        sketch.label(right, at[:2], text, offset=(0, -13))
    sketch.pin(right, point[:2])
    sketch.label(right, point[:2], "$P$", offset=(0, 12))
    sketch.label(right, (point[:2] + chosen) / 2, "$L$", offset=(8, 8))
    sketch.label(right, (point[:2] + foot[:2]) / 2, "$h$", offset=(-8, 0))
    sketch.label(right, (foot[:2] + chosen) / 2, "$c$", offset=(0, 8))
    right.set_title("Povzun: a rod's end on a line")
    right.set_anchor("N")
    return fig


def draw_thread(lever: Takeup) -> views.Figure:
    """The thread contour with the take-up eye highest and lowest, in two views.

    Parameters
    ----------
    lever : Takeup
        The take-up whose thread is drawn.

    Returns
    -------
    Figure
        The two views, in millimetres.
    """
    alt = (
        "Two views of the thread from guide NN1 through the take-up eye to guide NN2, long at its top "
        "and short at its bottom. The side view shows that the guides lie off the mechanism's plane."
    )
    fig, axes = views.figure(alt, 1, 2, size=(6.4, 4.4), sharey=True)
    first, second = np.array(lever.guides) * MM
    top, bottom = np.column_stack([lever.eye([lever.top_angle, lever.bottom_angle]) * MM, [0, 0]])
    for ax, across, title in zip(axes, (0, 2), ("Seen along the shaft", "Seen from the side"), strict=True):
        seen = [across, 1]
        for eye, colour, text in ((top, sketch.BLUE, "$P_7$, top"), (bottom, sketch.ORANGE, "$P_7$, bottom")):
            sketch.line(ax, first[seen], eye[seen], second[seen], colour=colour, dashed=False)
            sketch.pin(ax, eye[seen])
            sketch.label(ax, eye[seen], text, colour=colour, offset=(-38, 0))
        for guide, text, offset in (
            (first, "$NN_1$", (20 if across else -20, 3)),
            (second, "$NN_2$", (20, -3)),
        ):
            sketch.pin(ax, guide[seen])
            sketch.label(ax, guide[seen], text, offset=offset)
        middle = top[across]
        ax.set(xlabel=f"{'xyz'[across]}, mm", xlim=(middle - 45, middle + 40), title=title, aspect="equal")
    path = lever.eye(np.linspace(0, 2 * np.pi, 181)) * MM
    axes[0].plot(*path.T, color=sketch.GREY, linewidth=0.8, zorder=0)
    axes[0].set_ylabel("y, mm")
    return fig


def plot_heights(height: Callable[[Array], ArrayLike], marks: Mapping[str, float]) -> views.Figure:
    """The take-up eye's height in millimetres over a turn, with named crank angles marked on it.

    Parameters
    ----------
    height : callable
        Takes crank angles in radians, shape (n,), and gives the heights in millimetres, shape (n,).
    marks : dict
        {label: crank angle}, in radians.

    Returns
    -------
    Figure
        The height against the crank angle in degrees.
    """
    alt = f"The take-up eye's height against the crank angle, with marks for: {'; '.join(marks)}."
    fig, ax = views.figure(alt, size=(6.4, 3))
    phi = np.linspace(0, 2 * np.pi, 361)
    ax.plot(np.degrees(phi), height(phi), color=sketch.BLUE)
    for text, angle in marks.items():
        at = (np.degrees(angle), np.asarray(height(np.array([angle]))).item())
        sketch.dot(ax, at, colour=sketch.RED)
        sketch.label(ax, at, sketch.plain(text), offset=(0, 12))
    ax.margins(y=0.2)
    ax.set(xlim=(0, 360), xticks=range(0, 361, 60), xlabel="Crank angle φ, °")
    ax.set_ylabel("Take-up eye's height, mm")
    return fig


def plot_supply(theta: ArrayLike, supply: ArrayLike) -> views.Figure:
    """The supply over a turn, with the stretch, and with the supply and the released thread at θ = 150°.

    Parameters
    ----------
    theta : array_like, shape (n,)
        The shaft's rotation, in radians, rising from 0 to 2π.
    supply : array_like, shape (n,)
        The supply at each angle, in millimetres. Its least value is taken as the stretch.

    Returns
    -------
    Figure
        Millimetres of thread against θ in degrees.
    """
    alt = (
        "The supply over one turn. It is greatest with the take-up eye highest, and falls to the stretch "
        "with the take-up eye lowest. The supply and the released thread add up to its greatest value."
    )
    fig, ax = views.figure(alt, size=(6.8, 3.4))
    degrees, lengths = np.degrees(theta), np.asarray(supply, dtype=float)
    now, most, least = float(np.interp(150, degrees, lengths)), lengths.max(), lengths.min()
    ax.plot(degrees, lengths, color=sketch.BLUE)
    sketch.line(ax, (0, most), (360, most))
    span(ax, 150, 0, now, sketch.BLUE)
    span(ax, 150, now, most, sketch.RED)
    sketch.label(ax, (150, now / 2), r"supply $L_{\mathrm{sup}}$", sketch.BLUE, offset=(-36, 0))
    sketch.label(
        ax, (150, (now + most) / 2), r"released thread $L_{\mathrm{rel}}$", sketch.RED, offset=(58, 0)
    )
    ax.axhspan(0, least, color=sketch.LIGHT, lw=0)
    sketch.label(ax, (50, least), r"stretch $L_{\mathrm{str}}$", offset=(0, 8))
    ax.set(xlim=(0, 360), ylim=(0, 1.08 * most), xticks=range(0, 361, 60))
    ax.set(xlabel="Shaft rotation θ, °", ylabel="Length of thread, mm")
    return fig
