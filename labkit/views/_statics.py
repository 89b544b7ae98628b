"""Free-body diagrams, force polygons and the polar diagram of a bearing's load."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from labkit._util.names import suggestion
from labkit.errors import LabkitError, MechanismError, SingularError
from labkit.linkage._model.joints import PinJoint
from labkit.views import sketch
from labkit.views._diagram import Diagram, require_one_design
from labkit.views._draw import name_of, place_text
from labkit.views._figure import FigureOrAxes, canvas
from labkit.views._free_body import Action, FreeBody, reaction_symbol
from labkit.views._labels import add_label, plain
from labkit.views._palette import BLUE, GREEN, GREY, INK, PAPER, PURPLE, RED
from labkit.views._polygon_order import are_parallel, corners_of, untangled
from labkit.views._scene import bounds
from labkit.views._vectors import LEGIBLE, key, proportions, rounded, scale_bar, vector
from labkit.views.shapes import Circle, Line, Symbol

if TYPE_CHECKING:
    from matplotlib.projections.polar import PolarAxes

    from labkit.linkage import Forces, Group, Mechanism

_COLOURS = {"reaction": RED, "applied": PURPLE, "inertia": BLUE, "weight": GREEN}
_COLOURS |= {"spring": "#007777", "friction": "#8c6d31"}
_APART = np.cos(np.radians(20))  # two lines from one point are told apart at this angle


def _force_key(acting: Iterable[Action]) -> list[tuple[str, str, bool]]:
    return [
        (f"{a.force_symbol} = {rounded(float(np.linalg.norm(a.force)))} N", _COLOURS[a.kind], False)
        for a in acting
    ]


def _link_key(body: FreeBody) -> list[tuple[str, str, bool]]:
    return [(plain(f"link {number}: {name[:20]}"), PAPER, False) for number, name in body.numbered_links()]


def _paper_size(points: np.ndarray, rows: int) -> tuple[float, float]:
    """In inches: room for a diagram of these points, and for a key of so many rows beside it."""
    width, height = proportions(points, 7.2)
    return width, max(height, 0.24 * min(rows, 21))


def _arrows(body: FreeBody, diagram: Diagram, size: float) -> list[tuple[np.ndarray, np.ndarray]]:
    """Each force's tail and head, moved along its line of action until it hides no link or other arrow."""
    acting, arrows = body.with_force(), []
    greatest = max((np.linalg.norm(action.force) for action in acting), default=0)
    points = [[diagram.at[name][0] for name in body.mechanism.links[link].points] for link in body.links]
    taken = [(a, b) for link in points for a in link for b in link]  # lines, each from its start

    def reach(at: np.ndarray, way: np.ndarray) -> float:
        """How far what is already drawn from this point extends in this direction."""
        lines = [end - at for start, end in taken if np.linalg.norm(start - at) < size / 100]
        return max((line @ way for line in lines if line @ way > _APART * np.linalg.norm(line)), default=0)

    for action in acting:
        at, newtons = action.at / diagram.unit, np.linalg.norm(action.force)
        way, length = action.force / newtons, size * (0.16 + 0.14 * np.sqrt(newtons / greatest))
        side = 1 if reach(at, way) <= reach(at, -way) else -1  # pulling from the point, or pushing on it
        gap = reach(at, side * way) + size / 50
        near, far = at + side * gap * way, at + side * (gap + length) * way
        taken.append((at, far))
        arrows.append((near, far)[::side])
    return arrows  # type: ignore[return-value]


def free_body(
    forces: Forces,
    links: str | Iterable[str] | Group,
    *,
    index: int = 0,
    ax: Axes | None = None,
    alt: str | None = None,
) -> FigureOrAxes:
    """Draw the free-body diagram of a link or a group of links.

    It shows the reactions of the joints that were cut, the driving torque or force, the applied loads, the
    weights, the inertia forces and torques, the springs' forces and the friction. R₁₂ is the force of link 1
    on link 2, and the legend says which link has which number. A reaction that a redundant constraint leaves
    indeterminate has a dashed circle in place of an arrow.
    Each arrow lies on its force's line of action, and points the way that the force acts. A longer arrow is a
    greater force, but they are not to scale: the legend gives the sizes, in N and N·m.

    Parameters
    ----------
    forces : Forces
        From `Mechanism.forces`, for one design.
    links : str, list of str or Group
        The free body: a link, several links, or an Assur group from `mechanism.structure.groups`.
    index : int, default 0
        Which of the positions of `forces` to draw, counted from 0.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.
    alt : str, optional
        A description of the new figure, for readers who cannot see it. By default, one is written for you.

    Returns
    -------
    Figure or matplotlib.axes.Axes
        The new figure, which shows itself in a notebook; or `ax`, if that was given.

    Raises
    ------
    SingularError
        At a dead position, or where friction locks the mechanism: the forces are undefined there.

    Examples
    --------
    >>> import numpy as np
    >>> import labkit
    >>> from labkit import views
    >>> forces = labkit.example("slider_crank").forces(np.radians(60))
    >>> views.free_body(forces, ["rod", "slider"]).savefig("dyad.png")
    """
    body = FreeBody(forces, links, index)
    diagram = Diagram(body.mechanism.motion(body.angle))
    diagram.colours = dict.fromkeys(diagram.colours, GREY)
    shapes = diagram.links(body.links)
    if name := body.mechanism.driver.slide:  # the forces on a barrel act at the end of its ram
        slide, start = body.mechanism.slides[name], diagram.motion.slide(name).through[0] / diagram.unit
        if slide.on in body.links and slide.link not in body.links:
            shapes.append(Line([start, diagram.at[slide.point][0]], 0.7, dashed=True, colour=GREY, layer=1))
    places = np.array([action.at / diagram.unit for action in body.actions])
    corners = np.concatenate([np.reshape(bounds(shapes), (2, 2)).T, places])
    size = np.ptp(corners, axis=0).max()
    size = size if size > 1e-6 * diagram.size else diagram.size  # a block alone is only a point
    acting, arrows = body.with_force(), _arrows(body, diagram, size)
    extent = np.concatenate([corners, np.reshape(arrows, (-1, 2))])
    description = f"{name_of(body.mechanism)}: the free-body diagram of {body.caption}."
    rows = len(acting) + len(body.with_moment()) + len(body.indeterminate()) + len(_link_key(body))
    result, drawing = canvas(ax, alt or description, _paper_size(extent, rows))
    sketch.paper(drawing)
    centres = [a.at / diagram.unit for a in acting if a.kind in ("weight", "inertia")]
    sketch.add(drawing, [*(Symbol("centre", at, layer=4.5) for at in centres), *shapes])
    for action, (tail, head) in zip(acting, arrows, strict=True):
        vector(drawing, tail, head, action.force_symbol, _COLOURS[action.kind])
    entries, moments = _force_key(acting), body.with_moment()
    for number, action in enumerate(moments):
        colour, text = _COLOURS[action.kind], action.moment_symbol
        earlier = sum(np.allclose(action.at, other.at) for other in moments[:number])
        ends = np.radians([20, 160] if action.moment > 0 else [160, 20]) + np.pi * earlier
        sketch.angle(
            drawing, action.at / diagram.unit, ends[0], ends[1], text, 19 + 8 * (earlier // 2), colour
        )
        entries.append((f"{text} = {rounded(abs(action.moment))} N·m", colour, False))
    for at, text in body.indeterminate():
        sketch.add(
            drawing, [Circle(at / diagram.unit, 0.07 * size, dashed=True, width=1.1, colour=RED, layer=6)]
        )
        entries.append((f"{text}: indeterminate", RED, True))
    sketch.add(drawing, diagram.labels(diagram.points_of(body.links)))
    key(drawing, entries + _link_key(body))
    return result


def force_polygon(
    forces: Forces,
    links: str | Iterable[str] | Group,
    *,
    index: int = 0,
    ax: Axes | None = None,
    alt: str | None = None,
) -> FigureOrAxes:
    """Draw the forces on a link or a group of links head to tail, to scale, in N.

    They are the forces of `free_body`. The polygon closes, because they are in equilibrium. They are laid
    out from the dot, in the legend's order, which is chosen so that the polygon does not cross itself. If all
    the forces are parallel, those that point back are drawn beside the others.

    Parameters
    ----------
    forces : Forces
        From `Mechanism.forces`, for one design.
    links : str, list of str or Group
        The free body: a link, several links, or an Assur group from `mechanism.structure.groups`.
    index : int, default 0
        Which of the positions of `forces` to draw, counted from 0.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.
    alt : str, optional
        A description of the new figure, for readers who cannot see it. By default, one is written for you.

    Returns
    -------
    Figure or matplotlib.axes.Axes
        The new figure, which shows itself in a notebook; or `ax`, if that was given.

    Raises
    ------
    SingularError
        At a dead position, or where friction locks the mechanism: the forces are undefined there.
    MechanismError
        If a redundant constraint leaves one of the forces indeterminate.
    """
    body = FreeBody(forces, links, index)
    if any(np.isnan(action.force).any() for action in body.actions):
        reason = body.mechanism._indeterminate.notes[0]
        raise MechanismError(f"There is no force polygon for {' and '.join(body.links)}. {reason}")
    description = f"{name_of(body.mechanism)}: the closed polygon of the forces on {body.caption}."
    return draw_polygon(body.with_force(), ax, alt or description, _link_key(body))


def draw_polygon(
    acting: Sequence[Action], ax: Axes | None, alt: str, notes: Sequence[tuple[str, str, bool]] = ()
) -> FigureOrAxes:
    """The polygon of these forces, with a key to their sizes, and then the `notes`."""
    sides = np.reshape([action.force for action in acting], (-1, 2))
    order = untangled(sides, [action.kind == "reaction" for action in acting])
    acting, sides = [acting[i] for i in order], sides[order]
    corners = corners_of(sides) if acting else np.zeros((1, 2))
    size = np.ptp(corners, axis=0).max()
    starts = corners[:-1]
    if acting and are_parallel(sides):  # the way back is drawn beside the way out
        beside = sides[0, ::-1] * (1, -1) * size / (16 * np.linalg.norm(sides[0]))
        starts = starts + np.outer(sides @ sides[0] < 0, beside)
        corners = np.concatenate([starts, starts + sides])
    result, drawing = canvas(ax, alt, _paper_size(corners, len(acting) + len(notes)))
    sketch.paper(drawing)
    outside = -1 if np.sum(starts[:, 0] * sides[:, 1] - starts[:, 1] * sides[:, 0]) > 0 else 1
    for action, start, end in zip(acting, starts, starts + sides, strict=True):
        colour = _COLOURS[action.kind]
        if np.linalg.norm(action.force) > LEGIBLE * size:
            vector(drawing, start, end, action.force_symbol, colour, side=outside)
        else:  # too short for a head; the key gives its size
            sketch.add(drawing, [Line([start, end], 1.6, colour=colour)])
    sketch.dot(drawing, corners[0])
    scale_bar(drawing, corners, "N")
    key(drawing, [*_force_key(acting), *notes])
    return result


def _marks(mechanism: Mechanism, places: np.ndarray, one_turn: bool) -> Iterator[tuple[int, str]]:
    """The indices of those of the driver's sorted `places` that are nearest to round values, with labels."""
    drive = mechanism._drive
    values = np.asarray(drive.to_file(places))
    steps = [1, 2, 2.5, 5, 10] if drive.is_slide else [1, 1.5, 3, 4.5, 6, 9, 10]
    marks = np.arange(0, 360, 30) if one_turn else MaxNLocator(12, steps=steps).tick_values(*values[[0, -1]])
    for mark in marks:
        apart = np.abs((values - mark + 180) % 360 - 180 if one_turn else values - mark)
        i = int(np.argmin(apart))
        if apart[i] <= min(np.diff(values).max(initial=0), marks[1] - marks[0]) / 2 + 1e-9:
            near = round(values[i]) % 360 if one_turn else values[i] if len(values) < 100 else mark
            yield i, f"{near + 0:g}" + "°" * (not drive.is_slide)


def bearing_load(
    forces: Forces, pin: str, *, on: str | None = None, ax: PolarAxes | None = None, alt: str | None = None
) -> FigureOrAxes:
    """Draw the polar diagram of the force in a pin, N, as the driver moves.

    The force is shown in the frame's axes. Dots mark the driver's places, and a red diamond marks the peak.

    Parameters
    ----------
    forces : Forces
        From `Mechanism.forces`, for one design, over the positions to plot.
    pin : str
        The pin's name.
    on : str, optional
        The link that the force acts on. By default, the frame if the pin is in it, and otherwise the pin's
        first link.
    ax : matplotlib.projections.polar.PolarAxes, optional
        Where to draw. By default, on a new figure.
    alt : str, optional
        A description of the new figure, for readers who cannot see it. By default, one is written for you.

    Returns
    -------
    Figure or matplotlib.axes.Axes
        The new figure, which shows itself in a notebook; or `ax`, if that was given.

    Raises
    ------
    MechanismError
        If a redundant constraint leaves the force indeterminate.
    """
    mechanism = forces.motion.mechanism
    require_one_design(mechanism)
    if pin not in mechanism.pins:
        raise MechanismError(f"There is no pin '{pin}'. {suggestion(str(pin), mechanism.pins)}")
    if ax is not None and ax.name != "polar":
        raise LabkitError("bearing_load needs polar axes: make them with subplot_kw={'projection': 'polar'}.")
    on = on or ("frame" if "frame" in mechanism.pins[pin] else mechanism.pins[pin][0])
    if not forces.defined.any():
        raise SingularError(forces.notes[0])
    mechanism._indeterminate.refuse(mechanism._joints[PinJoint.kind, pin], on)
    drive, reach, order = mechanism._drive, mechanism.reach, np.argsort(forces.motion._places)
    places, (x, y) = forces.motion._places[order], forces.pin(pin, on)[order].T
    repeats = bool(reach.full_turn) and not drive.has_range
    one_turn = repeats and mechanism._cycle.turns == 1
    direction, size = np.arctan2(y, x), np.hypot(x, y)
    peak = int(np.argmax(size >= np.nanmax(size) * (1 - 1e-9)))  # of equal peaks, the first
    title = f"force on {on} at pin {pin}, N"
    # Beside a limit position or self-locking, the force may grow past any that was calculated.
    greatest = "greatest" if (repeats or drive.has_range) and forces.defined.all() else "greatest shown"
    where = f"{np.degrees(places[peak]) % 360:.0f}°" if one_turn else place_text(mechanism, places[peak])
    summary = f"{greatest} {rounded(size[peak])} N at {drive.symbol} = {where}"
    description = f"{name_of(mechanism)}: polar diagram of the {title}; {summary}."
    result, polar = canvas(ax, alt or description, (4.8, 5.0), subplot_kw={"projection": "polar"})

    covered = np.ptp(places) + np.diff(places).max(initial=0)
    closed = np.arange(len(places) + (repeats and covered > mechanism._cycle.length - 0.002)) % len(places)
    polar.plot(direction[closed], size[closed], color=BLUE, lw=1.6)
    polar.plot(direction[peak], size[peak], "D", color=RED, ms=5, zorder=3)
    marked: list[complex] = []
    for i, text in _marks(mechanism, places, one_turn):
        is_clear = all(abs(x[i] + 1j * y[i] - other) > 0.12 * size[peak] for other in marked)
        if np.isfinite(size[i]) and is_clear:
            marked.append(x[i] + 1j * y[i])
            polar.plot(direction[i], size[i], "o", color=BLUE, ms=3.5)
            add_label(polar, (direction[i], size[i]), text, BLUE, prefer=(-x[i], -y[i]), gap=2, fontsize=9)
    polar.set_rlim(0, 1.12 * size[peak] or 1)
    polar.yaxis.set_major_locator(MaxNLocator(4))
    rays = np.arange(22.5, 360, 45)  # the scale goes on the one that the curve keeps farthest from
    crowding = np.nanmax(size * (1 + np.cos(direction - np.radians(rays)[:, None])) ** 4, axis=1)
    polar.set_rlabel_position(rays[crowding.argmin()])
    polar.set_thetagrids([0, 90, 180, 270], ["+x", "+y", "−x", "−y"])
    polar.tick_params(labelsize=9, labelcolor=INK, pad=1)
    polar.grid(color=GREY, alpha=0.5)
    unit = f", {drive.file_unit}" * drive.is_slide
    polar.set_xlabel(
        f"Dots mark the {drive.place_label} {drive.symbol}{unit}", color=BLUE, fontsize=9, labelpad=1
    )
    polar.spines["polar"].set_color(GREY)
    polar.set_title(f"{reaction_symbol(forces, pin, on)}: " + plain(f"{title}\n{summary}"), fontsize=10)
    return result
