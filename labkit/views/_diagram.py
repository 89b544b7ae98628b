"""The kinematic diagram of any mechanism as shapes, for all the frames of a motion at once."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from labkit._util.plane import cross_rows
from labkit.errors import AssemblyError, LabkitError, MechanismError
from labkit.views import _gear_shapes, _joint_shapes
from labkit.views._cam_shapes import cam_shapes
from labkit.views._glyphs import BLOCK_HALF_HEIGHT
from labkit.views._joint_shapes import Axis
from labkit.views._palette import GREY, INK, LINK_COLOURS
from labkit.views.shapes import Line, Polygon, Shape, Symbol, Text, join

if TYPE_CHECKING:
    from labkit.linkage import Mechanism, Motion
    from labkit.linkage._kinematics.part_motion import SlideMotion

Labels: TypeAlias = bool | Iterable[str] | Mapping[str, str]

BAR_WIDTH = 2.6
OVER_BLOCKS = 3.1  # the layer of a bar that ends at a block's pin
_ENOUGH_FRAMES = 48
_MOST_SAMPLES = 4800  # of a cycle of many turns
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def point_label(name: str) -> str:
    """O1 as a textbook writes it: O₁."""
    return name.translate(_SUBSCRIPTS) if re.fullmatch(r"[^\W\d_]{1,2}[0-9]+", name) else name


def as_names(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def link_colours(mechanism: Mechanism) -> dict[str, str]:
    """Each link keeps its colour in every picture. The driver is orange."""
    names = sorted(mechanism.links, key=lambda name: name != mechanism.structure.driver)
    return {name: LINK_COLOURS[index % len(LINK_COLOURS)] for index, name in enumerate(names)}


def require_one_design(mechanism: Mechanism) -> None:
    if mechanism.shape:
        raise LabkitError(
            f"This picture shows one design, and got a family of shape {mechanism.shape}. "
            "Choose one by giving with_parameters() single numbers."
        )


def convex_hull(points: np.ndarray) -> list[int]:
    """The indices of the convex hull's corners, by Andrew's monotone chain: two if the points are in line."""
    flat = 1e-6 * np.ptp(points, axis=0).max() ** 2
    # Sort along the link's longest span, so that rounding cannot shuffle the points of an upright bar.
    span = points[np.argmax(np.linalg.norm(points - points[0], axis=1))] - points[0]
    order = np.lexsort((cross_rows(span, points), points @ span)).tolist()
    hull: list[int] = []
    for sweep in (order, order[::-1]):
        chain: list[int] = []
        for index in sweep:
            while len(chain) > 1 and cross_rows(*(points[[chain[-1], index]] - points[chain[-2]])) <= flat:
                chain.pop()
            chain.append(index)
        hull += chain[:-1]
    return hull


def bar_or_plate(points: np.ndarray, colour: str) -> list[Shape]:
    """A bar or a plate through a rigid link's points, (frames, k, 2)."""
    corners = points[:, convex_hull(points[0])]
    if corners.shape[1] < 2:
        return []
    if corners.shape[1] == 2:
        return [Line(corners, BAR_WIDTH, colour=colour)]
    return [
        Polygon(corners, colour, 0, colour=colour, opacity=0.16, layer=1.2),
        Polygon(corners, None, 0.8 * BAR_WIDTH, colour=colour),
    ]


def _under_slots(shapes: list[Shape]) -> list[Shape]:
    """A link's own slot covers its bars, and leaves those of other links in view."""
    return [replace(shape, layer=min(shape._layer(), 1.8)) for shape in shapes]


def _over_blocks(shapes: list[Shape]) -> list[Shape]:
    """A bar that stopped at a block's edge would seem to be welded to it. A plate's tint stays below."""
    return [replace(shape, layer=OVER_BLOCKS) if shape.opacity == 1 else shape for shape in shapes]


class Diagram:
    """Turns a motion into shapes, in the mechanism's length unit.

    If it is `animated`, teeth that would pass too fast to be followed are left out.
    """

    def __init__(self, motion: Motion, *, animated: bool = False) -> None:
        self.motion, self.mechanism, self._animated = motion, motion.mechanism, animated
        require_one_design(self.mechanism)
        self.unit = self.mechanism.unit_length
        self.colours = link_colours(self.mechanism)
        self.at = {name: motion.point(name).position / self.unit for name in self.mechanism.point_names}
        parts = [self.mechanism.frame, *(link.points for link in self.mechanism.links.values())]
        spans = [np.ptp([self.at[name][0] for name in part], axis=0) for part in parts if part]
        self.size = float(np.linalg.norm(spans, axis=1).max()) or 1.0

    @cached_property
    def cycle(self) -> Motion:
        """The whole motion: guides and paths are as long as it needs, whichever positions are drawn."""
        try:
            cycle, places = self.mechanism._cycle, self.motion._places
        except (AssemblyError, MechanismError):  # a drawing helps to mend a range that is wrong or missing
            return self.motion
        if cycle.repeats and np.ptp(places) > cycle.length - 0.28 and len(places) >= _ENOUGH_FRAMES:
            return self.motion
        a_turn = int(np.clip(_MOST_SAMPLES // max(cycle.turns, 1), _ENOUGH_FRAMES, 240))
        return self.mechanism.motion(self.mechanism.cycle(a_turn))

    @cached_property
    def half_width(self) -> float:
        """Half the width of a slot or a spring: a share of the room that the whole motion takes."""
        places = np.concatenate([self.cycle.point(name).position for name in self.at]) / self.unit
        return 0.019 * max(float(np.ptp(places, axis=0).max()), self.size)

    def shapes(self, labels: Labels = True, paths: Iterable[str] = ()) -> list[Shape]:
        return [*self.frame(), *self.paths(paths), *self.moving_parts(), *self.labels(labels)]

    def moving_parts(self) -> list[Shape]:
        return [*self.links(self.mechanism.links), *self.springs()]

    def frame(self) -> list[Shape]:
        """The hatched pivots, guides, slots and fixed gears."""
        shapes = [*self._slots("frame"), *self._gears("frame")]
        held = self._held_by_frame()
        for name in self.mechanism.frame:
            at = self.at[name][0]
            if name in self.mechanism.pins:
                shapes += [Symbol("pivot", at, self._base_angle(name)), Symbol("pin", at)]
            elif name in held:
                shapes += [Symbol("pivot", at, held[name]), Symbol("pin", at)]
            else:
                shapes.append(Symbol("dot", at))
        for name, slide in self.mechanism.slides.items():
            if slide.on == "frame":
                ends = self._along(self.motion.slide(name), self._travel(name))[0]
                dx, dy = ends[1] - ends[0]
                ends = ends if dx + 1e-6 * dy > 0 else ends[::-1]  # so that the wall is below
                shapes.append(Line(ends, 0.7, dashed=True, colour=GREY, layer=1))
                shapes.append(Line(ends, 1.2, hatched=True, shift=BLOCK_HALF_HEIGHT + 1, layer=1))
            elif slide.link == "frame":
                at, along = self.at[slide.point][0], self.motion.slide(name).direction[0]
                angle = np.arctan2(along[1], along[0])
                shapes += [Symbol("pivot", at, angle), Symbol("slider", at, angle)]
        return shapes

    def links(self, names: Collection[str]) -> list[Shape]:
        """These links, with their guides, blocks, slots, gears, pins and marked points. Springs are apart."""
        shapes: list[Shape] = []
        for name in names:
            points = join(*(self.at[point] for point in self.mechanism.links[name].points))
            body = bar_or_plate(points, self.colours[name])
            if any(slot.on == name for slot in self.mechanism.slots.values()):
                body = _under_slots(body)
            elif self._is_pinned_to_a_block(name):
                body = _over_blocks(body)
            shapes += [*body, *self._slides(name, points), *self._slots(name), *self._gears(name)]
            shapes += cam_shapes(self, name)
        for point in self.points_of(names):
            shapes.append(Symbol("pin" if point in self.mechanism.pins else "dot", self.at[point]))
        return shapes

    def springs(self) -> list[Shape]:
        shapes: list[Shape] = []
        for name, spring in self.mechanism.springs.items():
            start, end = (self.at[point] for point in spring.points)
            lengths, numbers = (
                self.cycle.spring(name).length / self.unit,
                self.mechanism._geometry.springs[name],
            )
            has_damper = bool(numbers["damping"])
            has_spring = bool(numbers["stiffness"]) or not has_damper
            shapes += _joint_shapes.spring_and_damper(
                start, end, lengths, self.half_width, has_spring, has_damper
            )
        return shapes

    def points_of(self, links: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(point for link in links for point in self.mechanism.links[link].points))

    def labels(self, labels: Labels) -> list[Shape]:
        if isinstance(labels, bool):
            labels = self.mechanism.point_names if labels else ()
        if not isinstance(labels, Mapping):
            labels = {name: point_label(name) for name in as_names(labels)}
        places = {name: self.motion.point(name).position / self.unit for name in labels}
        return [Text(places[name], text, italic=True) for name, text in labels.items()]

    def paths(self, names: Iterable[str]) -> list[Shape]:
        shapes: list[Shape] = []
        for name in as_names(names):
            path = self.cycle.point(name).position / self.unit
            if np.linalg.norm(path[-1] - path[0]) < 2 * np.linalg.norm(path[-1] - path[-2]) + self.size / 500:
                path = np.concatenate([path, path[:1]])
            owners = [link for link in self.colours if name in self.mechanism.links[link].points]
            # An arc about a fixed pivot takes the colour of the link that swings there.
            owners.sort(key=lambda link: set(self.mechanism.frame).isdisjoint(self.points_of([link])))
            shapes.append(Line(path, 1.0, True, colour=self.colours[owners[0]] if owners else INK, layer=0.8))
        return shapes

    def _is_pinned_to_a_block(self, link: str) -> bool:
        """A link with a slide of its own does not count: a block must cover the guide that it runs on."""
        slides, points = self.mechanism.slides.values(), self.mechanism.links[link].points
        has_slide = any(link in (slide.on, slide.link) for slide in slides)
        return not has_slide and any(slide.point in points for slide in slides)

    def _slides(self, link: str, points: np.ndarray) -> list[Shape]:
        """A moving link's guides and blocks, or its half of a cylinder."""
        shapes: list[Shape] = []
        colour = self.colours[link]
        for name, slide in self.mechanism.slides.items():
            if link not in (slide.on, slide.link):
                continue
            line, drives = self.motion.slide(name), name == self.mechanism.driver.slide
            if drives and (cylinder := self._cylinder(name, link)):
                shapes += cylinder
            elif slide.on == link:
                shapes += self._guide(line, self._travel(name), points, colour)
            else:
                shapes.append(
                    Symbol("slider", self.at[slide.point], self.motion.link(link).angle, colour=colour)
                )
                if drives:
                    travel, sense = line.travel / self.unit, -1 if self.mechanism.omega < 0 else 1
                    shapes += _joint_shapes.push_arrow(
                        self._axis(line), travel, sense, self.half_width, colour
                    )
        return shapes

    def _cylinder(self, name: str, link: str) -> list[Shape]:
        """The barrel or the rod of a driving slide; nothing unless its guide has only one point."""
        slide, line = self.mechanism.slides[name], self.motion.slide(name)
        if "frame" in (slide.on, slide.link) or len(feet := self.points_of([slide.on])) != 1:
            return []
        axis, pin = self._axis(line), self.at[feet[0]]
        foot = (pin[0] - axis.origin[0]) @ axis.direction[0]
        lengths = np.concatenate([line.travel, self.cycle.slide(name).travel]) / self.unit - foot
        sense = np.sign(lengths[0])
        axis, lengths = Axis(axis.points((foot, 0))[:, 0], sense * axis.direction), sense * lengths
        closed, colour = float(lengths.min()), self.colours[link]
        if not (stages := _joint_shapes.cylinder_stages(closed, lengths.max())):
            return []
        half = min((0.9 + 0.2 * stages) * self.half_width, 0.16 * closed)
        if link == slide.link:
            return _joint_shapes.cylinder_rod(axis, lengths[: len(pin)], closed, stages, half, colour)
        lug = Line(join(pin, axis.origin), BAR_WIDTH, colour=colour)  # where the foot is off the axis
        return [lug, *_joint_shapes.cylinder_barrel(axis, closed, half, colour)]

    def _slots(self, link: str) -> list[Shape]:
        """The slots in a link or in the frame, and its pins that run in the slots of others."""
        shapes: list[Shape] = []
        colour = self.colours.get(link, INK)
        for name, slot in self.mechanism.slots.items():
            if slot.link == link:
                shapes += _joint_shapes.slot_pin(self.at[slot.point], self.half_width, colour)
            if slot.on != link:
                continue
            line, half = self.motion.slot(name), self.half_width
            travel = np.concatenate([line.travel, self._bounded(self.cycle.slot(name).travel)]) / self.unit
            low, high = travel.min() - half, travel.max() + half
            if link == "frame":
                shapes += _joint_shapes.fixed_slot(self._axis(line), low, high, half)
            else:
                points = join(*(self.at[point] for point in self.points_of([link])))
                shapes += _under_slots(self._guide(line, np.array([low, high]), points, colour))
                shapes += _joint_shapes.moving_slot(self._axis(line), low, high, half, colour)
        return shapes

    @cached_property
    def gears(self) -> list[_gear_shapes.Gear]:
        return _gear_shapes.gears_of(self.motion)

    @cached_property
    def _shows_teeth(self) -> bool:
        if not self._animated or len(self.motion._places) < _ENOUGH_FRAMES:
            return True
        return _gear_shapes.teeth_a_frame(self.motion, self.gears) <= _gear_shapes.MOST_TEETH_A_FRAME

    def _gears(self, link: str) -> list[Shape]:
        own = [gear for gear in self.gears if gear.link == link]
        return [shape for gear in own for shape in _gear_shapes.gear_shapes(self, gear, self._shows_teeth)]

    def _held_by_frame(self) -> dict[str, float]:
        """The fixed points that hold a spring or run in a slot, each with the angle of its support."""
        held = {slot.point: 0.0 for slot in self.mechanism.slots.values() if slot.link == "frame"}
        for spring in self.mechanism.springs.values():
            for point, other in (spring.points, spring.points[::-1]):
                if point in self.mechanism.frame:
                    x, y = (self.cycle.point(other).position / self.unit).mean(axis=0) - self.at[point][0]
                    held[point] = (round(np.arctan2(y, x) / (np.pi / 2)) - 1) * np.pi / 2
        return held

    def _bounded(self, travel: np.ndarray) -> np.ndarray:
        """Where two guides come parallel, their crossing runs off to infinity. Travels are in metres."""
        middle, reach = np.nanmedian(travel), 3 * self.size * self.unit
        return travel if self.mechanism._drive.is_slide else np.clip(travel, middle - reach, middle + reach)

    def _axis(self, line: SlideMotion) -> Axis:
        return Axis(line.through / self.unit, line.direction)

    def _travel(self, slide: str) -> np.ndarray:
        """The two ends of a guide, measured along it."""
        whole = self._bounded(self.cycle.slide(slide).travel) / self.unit
        travel = np.concatenate([whole, self.motion.slide(slide).travel / self.unit])
        spare = 0.1 * max(self.size, np.nanmax(whole) - np.nanmin(whole))
        return np.array([np.nanmin(travel) - spare, np.nanmax(travel) + spare])

    def _along(self, line: SlideMotion, distances: np.ndarray) -> np.ndarray:
        return line.through[:, None] / self.unit + distances[:, None] * line.direction[:, None]

    def _guide(self, line: SlideMotion, travel: np.ndarray, points: np.ndarray, colour: str) -> list[Shape]:
        """A guide on a moving link: a rod, welded to a stem if it misses the link's own points."""
        relative = points[0] - line.through[0] / self.unit
        along, across = relative @ line.direction[0], cross_rows(line.direction[0], relative)
        low, high = travel
        nearest = np.argmin(np.hypot(along - np.clip(along, low, high), 3 * across))
        foot = along[nearest]
        ends = np.array([min(low, foot), max(high, foot)])
        shapes: list[Shape] = [Line(self._along(line, ends), BAR_WIDTH, colour=colour)]
        if abs(across[nearest]) > 1e-6 * self.size:
            weld = min(0.04 * self.size, abs(across[nearest]) / 2)
            inward = 1 if foot < ends.mean() else -1
            corner, toe = self._along(line, np.array([foot, foot + inward * weld])).swapaxes(0, 1)
            heel = corner + (points[:, nearest] - corner) * weld / abs(across[nearest])
            shapes.append(Line(join(points[:, nearest], corner), BAR_WIDTH, colour=colour))
            shapes.append(Polygon(join(corner, toe, heel), colour, 0.5, colour=colour))
        return shapes

    def _base_angle(self, pin: str) -> float:
        """A pivot stands on the floor, unless its links hang that way: then on the ceiling or a wall."""
        links = [link for link in self.mechanism.pins[pin] if link != "frame"]
        others = [point for point in self.points_of(links) if point != pin]
        if not others or self.mechanism.structure.driver in links:
            return 0.0
        arms = np.concatenate([self.cycle.point(point).position for point in others]) / self.unit
        arms = arms - self.at[pin][0]
        angles = np.array([0, np.pi, np.pi / 2, -np.pi / 2])
        bases = np.array([np.sin(angles), -np.cos(angles)])
        covered = (arms @ bases > 0.75 * np.linalg.norm(arms, axis=1)[:, None]).mean(axis=0)
        return float(angles[np.argmin(covered + [0, 0.26, 0.3, 0.3])])
