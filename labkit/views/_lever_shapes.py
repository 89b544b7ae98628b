"""The released mechanism and its lever as shapes, for a figure or for every frame of a widget."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from labkit.linkage._forces.lever.balance import LeverLoad, link_numbers
from labkit.linkage._forces.lever.polygon import Action, as_complex
from labkit.linkage._model.joints import GuidedJoint
from labkit.linkage._model.plane import as_xy, dot
from labkit.views._diagram import Diagram, convex_hull, point_label
from labkit.views._palette import GREY, INK, RED
from labkit.views._reactions import contact_points, unit_wrenches
from labkit.views.shapes import Arrow, Circle, Line, Polygon, Shape, Symbol, Text, join

if TYPE_CHECKING:
    from labkit.linkage._forces.lever.balance import Balance, Term

# Plane vectors as complex numbers x + iy: one, or an array with one for each position.
Vectors: TypeAlias = complex | np.ndarray

ARM = "#7a55cf"
"""The colour of a force's arm."""

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# Arrows' lengths, as parts of a drawing's size: forces are not to scale, as on a textbook's lever.
_ARROW, _LEVER_ARROW = 0.24, 0.11
_MOVING_LEVER_ARROW = 0.2  # a widget's lever is small, since its panel must hold the whole turn
_AT_POLE = 1e-6  # of the lever's size
_MOST_ARMS = 3  # of known forces, in a still figure: more would hide the lever
_SMALL_MOMENT = 0.1  # of the largest: a still figure leaves out the arms of smaller ones
_HIDDEN = np.nan * (1 + 1j)


def _unit(z: Vectors) -> np.ndarray:
    """The direction of z; NaN, which hides a shape, where it has none."""
    return np.where(z == 0, _HIDDEN, np.exp(1j * np.angle(z)))


def _path(*places: Vectors) -> np.ndarray:
    return join(*(as_xy(np.atleast_1d(place)) for place in places))


def _name(load: LeverLoad) -> str:
    return str(load.notation)


def _relative_length(load: LeverLoad) -> float:
    """A working force is drawn longer, since it often lies along its link's inertia force."""
    return 1.6 if load.kind == "applied" else 0.85


def _moment_arrow(
    at: Vectors, moment: np.ndarray, text: str, colour: str, offset: tuple[int, int]
) -> list[Shape]:
    """A curved arrow that follows the moment's sign."""
    senses = {"ccw": moment > 0, "cw": moment < 0}
    shapes: list[Shape] = [
        Symbol(kind, as_xy(np.where(shown, at, _HIDDEN)), colour=colour) for kind, shown in senses.items()
    ]
    return [*shapes, Text(as_xy(np.where(moment != 0, at, _HIDDEN)), text, offset, colour=colour)]


def shown_terms(balance: Balance) -> list[tuple[LeverLoad, Term]]:
    """Without the radial forces of teeth, unless a pin is released: only then can they have any power."""
    terms = zip(balance._loads, balance.terms, strict=True)
    return [
        (load, term) for load, term in terms if load.kind != "separating" or balance._unknown.kind == "pin"
    ]


class LeverDrawing:
    """The two drawings of one `Balance`. The mechanism is in its length unit, and the lever in m/s.

    Labels are plain text, for a widget. `maths` gives each one's typeset form, for a still figure.
    Given `links`, the lever has only those links and their loads.
    """

    def __init__(self, balance: Balance, links: Collection[str] | None = None) -> None:
        self.balance, self.mechanism = balance, balance.motion.mechanism
        self._links = [link for link in balance.moving_links if links is None or link in links]
        self._terms = {load: term for load, term in shown_terms(balance) if term.link in self._links}
        self.diagram = Diagram(balance.motion)
        self.diagram.cycle = balance.motion  # short guides leave more room for the loads
        self._plan, self._unknown = balance._plan, balance._unknown
        self._places = {name: as_complex(xy) * self.diagram.unit for name, xy in self.diagram.at.items()}
        self._contacts = contact_points(self.mechanism)
        for joint, name in self._contacts.items():
            place = unit_wrenches(balance.motion, joint)[0].place
            self._places[name] = np.broadcast_to(place, balance.value.shape)
        notation = self._unknown.notation
        self.symbol = "balancing force" if notation.below == "b" else str(notation)
        self.maths = {_name(load): load.notation.maths for load in balance._loads}
        self.maths |= {self.symbol: notation.maths, f"−{self.symbol}": f"$-{notation.maths[1:]}"}

        # The unknown acts on one link; inside the mechanism, its opposite acts on the link that it left.
        action = self._unknown.action
        self.unknowns = {self.symbol: action}
        if self._unknown.partner is not None:
            self.unknowns[f"−{self.symbol}"] = Action(
                self._unknown.partner, action.place, -action.force, -action.moment
            )
        self.unknowns = {name: a for name, a in self.unknowns.items() if a.link in self._links}

        tips = [tip for link in self._links for tip in self.images(link).values()]
        tips += [self.image_of(load.action.link, load.action.place) for load in self._terms]
        spans = np.abs(np.array([0 * tips[0], *tips])[:, None] - np.array(tips)).max(axis=(0, 1))
        self.size = float(np.median(spans)) or self.diagram.size * self.diagram.unit

    def image_of(self, link: str, place: Vectors) -> np.ndarray:
        """A velocity turned by 90° clockwise, so that a counter-clockwise moment is a positive power."""
        return -1j * self._plan.velocity(link, place)

    def images(self, link: str) -> dict[str, np.ndarray]:
        """The link's points on the lever, with those at which a block, a pin or a gear touches it."""
        guided = (joint.part for joint in self.mechanism._joints.values() if isinstance(joint, GuidedJoint))
        coincident = [part.point for part in guided if part.on == link]
        coincident += [name for joint, name in self._contacts.items() if link in joint.links]
        return {
            name: self.image_of(link, self._places[name])
            for name in [*self.mechanism.links[link].points, *coincident]
        }

    def released(self, loads: bool = True, symbol: str = "") -> list[Shape]:
        """Links at rest are faint. The others carry their loads, and a dashed copy shows the way they go.

        `symbol` replaces the unknown's own label.
        """
        diagram, moving = self.diagram, self.balance.moving_links
        resting = diagram.links([link for link in self.mechanism.links if link not in moving])
        shapes = [
            *diagram.frame(),
            *(replace(shape, opacity=0.3 * shape.opacity) for shape in resting),
            *diagram.links(moving),
            *diagram.springs(),
            *diagram.labels(True),
        ]
        length = _ARROW * diagram.size
        for load, _ in shown_terms(self.balance) if loads else ():
            at = np.asarray(load.action.place) / diagram.unit
            if load.couple:
                shapes += _moment_arrow(at, np.asarray(load.action.moment), _name(load), INK, (22, 20))
            else:
                # Shorter than the unknown's arrow, to leave room for the labels between the links.
                share = 0.88 if load.kind == "applied" else 0.66
                shapes.append(self._arrow(at, load.action.force, share * length, _name(load), INK))
        action = self._unknown.action
        at = np.asarray(action.place) / diagram.unit
        if self._unknown.couple:
            shapes += _moment_arrow(at, np.ones(at.shape), symbol or self.symbol, RED, (-22, 20))
        else:
            shapes.append(self._arrow(at, action.force, 1.2 * length, symbol or self.symbol, RED))
        if self._unknown.kind != "balancing":
            shapes.append(Circle(as_xy(at), 0.06 * diagram.size, dashed=True, width=1.1, colour=RED, layer=6))
            shapes += self._moved()
        return shapes

    def _moved(self) -> list[Shape]:
        """The moving links a moment later, with the virtual displacement much enlarged."""
        step = 0.14 * self.diagram.size / self.size
        shapes: list[Shape] = []
        for link in self.balance.moving_links:
            colour, image = self.diagram.colours[link], self.images(link)
            now = _path(*(self._places[name] / self.diagram.unit for name in image))
            moved = now + _path(*(1j * step * tip for tip in image.values()))
            corners = convex_hull(now[0]) if np.ptp(now[0], axis=0).any() else []
            if corners:
                closed = corners + corners[:1] if len(corners) > 2 else corners
                shapes.append(Line(moved[:, closed], 1.1, dashed=True, colour=colour, layer=1))
            shapes += [Symbol("dot", at, colour=colour, opacity=0.5) for at in moved.swapaxes(0, 1)]
        return shapes

    def lever(self) -> list[Shape]:
        """The turned polygon on its pole, with each force at its point's image."""
        shapes: list[Shape] = [Symbol("pivot", (0, 0)), Symbol("pin", (0, 0))]
        for link in self._links:
            shapes += self._link_image(link)
        shapes += [Text(as_xy(at), text, italic=True) for at, text in self.image_names()]
        shapes += self._arms()
        for load in self._terms:
            if load.couple:
                shapes += self._couple(load.action, _name(load), self.diagram.colours[load.action.link])
            else:
                shapes += self._force(load.action, _name(load), INK, _relative_length(load))
        for name, action in self.unknowns.items():
            if self._unknown.couple:
                shapes += self._couple(action, name, RED)
            else:
                shapes += self._force(action, name, RED, 1.3)
        return shapes

    def _link_image(self, link: str) -> list[Shape]:
        colour, tips = self.diagram.colours[link], self.images(link)
        shapes: list[Shape] = [Line(_path(0j, tip), 1.0, colour=GREY, layer=1.5) for tip in tips.values()]
        shapes += [Symbol("dot", as_xy(tip)) for tip in tips.values()]
        real = _path(*(self._places[name] for name in tips))[0]
        if np.ptp(real, axis=0).any():  # the image is similar to the link, so it has the link's corners
            corners = _path(*tips.values())[:, convex_hull(real)]
            shapes.append(
                Line(corners, 2.6, colour=colour)
                if corners.shape[1] == 2
                else Polygon(corners, None, 2.1, colour=colour)
            )
        return shapes

    def image_names(self) -> list[tuple[np.ndarray, str]]:
        """Small letters for images. A point with different images takes its links' numbers."""
        numbers = link_numbers(self.mechanism)
        images: dict[str, dict[str, np.ndarray]] = {}
        for link in self._links:
            for point, tip in self.images(link).items():
                known = images.setdefault(point, {})
                if not any(self._same(tip, other) for other in known.values()):
                    known[link] = tip
        pole = np.zeros(self.balance.value.shape, complex)
        labels = [(pole, ["Oᵥ"])]
        for point, tips in images.items():
            for link, tip in tips.items():
                text = point_label(point.lower() if point[1:].isdigit() or len(point) == 1 else point)
                if len(tips) > 1:
                    number = str(numbers[link])
                    text += number.translate(_SUBSCRIPTS) if text.isalpha() else f"({number})"
                texts = next((texts for at, texts in labels if self._same(at, tip)), None)
                if texts is None:
                    labels.append((tip, [text]))
                else:
                    texts.append(text)
        return [(at, ", ".join(texts)) for at, texts in labels]

    @property
    def _lever_arrow(self) -> float:
        return (_LEVER_ARROW if self.balance.value.size == 1 else _MOVING_LEVER_ARROW) * self.size

    def _same(self, one: np.ndarray, other: np.ndarray) -> bool:
        return bool(np.all(np.abs(one - other) < _AT_POLE * self.size))

    def _arrow(self, at: np.ndarray, force: Vectors, length: float, text: str, colour: str) -> Arrow:
        width = 2.2 if colour == RED else 1.3
        return Arrow(as_xy(at), as_xy(at + length * _unit(force)), text, width, colour=colour)

    def _force(self, action: Action, text: str, colour: str, relative_length: float) -> list[Shape]:
        tip = self.image_of(action.link, action.place)
        if colour != RED and self._same(tip, 0 * tip):
            return []  # a load at the pole has no arm
        return [self._arrow(tip, action.force + 0 * tip, relative_length * self._lever_arrow, text, colour)]

    def _arms(self) -> list[Shape]:
        """Lines of action, and the perpendiculars to them from the pole.

        A still figure has those of the unknown and of the largest moments, each with its length.
        """
        still = self.balance.value.size == 1
        moments = {load: np.abs(term.moment).max() for load, term in self._terms.items() if not load.couple}
        least = _SMALL_MOMENT * max(moments.values(), default=0) if still else 0
        loads = sorted((load for load in moments if moments[load] >= least), key=lambda load: -moments[load])
        unknowns = [] if self._unknown.couple else list(self.unknowns.values())
        shapes: list[Shape] = []
        feet: list[np.ndarray] = []
        for action in *unknowns, *(load.action for load in loads):
            tip, direction = self.image_of(action.link, action.place), _unit(action.force + 0 * action.place)
            foot = tip - dot(direction, tip) * direction
            foot = np.where(np.abs(foot) < _AT_POLE * self.size, _HIDDEN, foot)
            repeated = any(self._same(foot, other) for other in feet)
            if repeated or np.isnan(foot).all() or (still and len(feet) == len(unknowns) + _MOST_ARMS):
                continue
            feet.append(foot)
            shapes.append(Line(_path(tip + 0 * foot, foot), 0.7, dashed=True, colour=GREY, layer=0.9))
            shapes.append(Line(_path(0 * foot, foot), 1.1 if still else 0.7, colour=ARM, layer=1.6))
            if still:
                shapes.append(Text(as_xy(foot * (0.7 + 0j)), f"{abs(foot.item()):#.3g}", colour=ARM))
        return shapes

    def _couple(self, action: Action, text: str, colour: str) -> list[Shape]:
        """A couple is carried to the lever as two opposite forces, at two points of its link."""
        link = action.link
        places = [self._places[name] for name in self.images(link)]
        pairs = [(a, b) for index, a in enumerate(places) for b in places[index + 1 :] if (a != b).all()]
        shapes: list[Shape] = []
        if pairs:
            first, second = max(pairs, key=lambda pair: abs(pair[1][0] - pair[0][0]))
        else:  # a block has one named point: take another along its guide
            axis = np.exp(1j * self.balance.motion.link(link).angle)
            first, second = places[0], places[0] + 0.25 * self.diagram.size * self.diagram.unit * axis
            shapes.append(
                Line(_path(self.image_of(link, first), self.image_of(link, second)), 1.6, colour=colour)
            )
        if np.all(np.abs(self._plan.omega(link) * (second - first)) < _AT_POLE * self.size):
            return []  # the link does not turn: its image is one point, where the two forces cancel
        couple_force, length = 1j * (second - first) * action.moment, 0.75 * self._lever_arrow
        return [
            *shapes,
            self._arrow(self.image_of(link, second), couple_force, length, text, colour),
            self._arrow(self.image_of(link, first), -couple_force, length, text, colour),
        ]
