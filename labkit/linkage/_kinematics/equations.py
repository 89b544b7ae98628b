"""The equations Φ(q) = 0 of a group that has no closed form, their Jacobian Φ_q, and their rates.

A pose q is an array (..., unknowns): each link's anchor x and y, over the mechanism's size, and its angle.
An equation in metres is divided by the size too, so that every number is of the order of 1.

A link may be *hung* on one of its pins. It then goes where the pin goes, so its angle is its only unknown,
and the pin needs no equations. With every link hung, those that remain are the equations of the vector loops:
for a triad, four in place of twelve.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from labkit.linkage._model.body import Body
from labkit.linkage._model.drive import DRIVE, Drive
from labkit.linkage._model.geometry import Geometry
from labkit.linkage._model.joints import BaseJoint, Joints, PinJoint
from labkit.linkage._model.linear import Row, as_matrices, zero_columns
from labkit.linkage._model.parts import FRAME, Site
from labkit.linkage._model.plane import Array, Scalar, Vector, cross, dot, scaled, unit, vector
from labkit.linkage._model.structure import Group, Joint

from .group_solver import Bodies


def hanging_pins(group: Group) -> dict[str, Joint]:
    """A pin to hang each link on, if it has one. Each comes after the link that carries its pin.

    Each is as near as can be to the links outside the group, which keeps the loops short.
    """
    pins = [pair for pair in group.joints if pair.kind == PinJoint.kind]
    hung: dict[str, Joint] = {}
    free = list(group.links)
    while free:
        found = [(pin, {pin.link, pin.other}.intersection(free)) for pin in pins]
        reached = {ends.pop(): pin for pin, ends in reversed(found) if len(ends) == 1}
        hung |= reached
        # If no pin reaches those that are left, the first keeps its own x and y, and carries the next.
        free = [link for link in free if link not in reached] if reached else free[1:]
    return hung


class Equations:
    """A driven group has the driver's equation as well. A redundant one has more equations than unknowns."""

    def __init__(self, group: Group, joints: Joints, hung: Mapping[str, Joint]) -> None:
        self.links = (*(link for link in group.links if link not in hung), *hung)  # in the order of placing
        self._carriers = {link: pin.other if link == pin.link else pin.link for link, pin in hung.items()}
        self.anchors: dict[str, Site] = {}
        self.coordinates: list[int] = []  # the place of each unknown in the pose of a group with none hung
        self._angle_columns: dict[str, int] = {}  # a link that is not hung has x and y just before
        for n, link in enumerate(group.links):
            pair = hung.get(link) or next(pair for pair in group.joints if link in (pair.link, pair.other))
            self.anchors[link] = joints[pair.kind, pair.name].site(link)
            self.coordinates += [3 * n + 2] if link in hung else [3 * n, 3 * n + 1, 3 * n + 2]
            self._angle_columns[link] = len(self.coordinates) - 1
        closing = {pair: joints[pair.kind, pair.name] for pair in group.joints if pair not in hung.values()}
        self._pairs = [(joint, *joint.ordered(pair.link, pair.other)) for pair, joint in closing.items()]
        if group.driven:
            self._pairs.append((joints[DRIVE], joints[DRIVE].links[0], joints[DRIVE].links[1]))
        self._count = len(self.coordinates) + group.redundant

    def place(self, geometry: Geometry, bodies: Bodies, pose: Array) -> None:
        """Put the group's links in `bodies`."""
        for link in self.links:
            angle, position = (
                pose[..., self._angle_columns[link]],
                self._anchor(geometry, bodies, link, pose, 0),
            )
            bodies[link] = Body(geometry, link, self.anchors[link], position, unit(angle))
            bodies[link].angle = angle

    def set_rates(self, geometry: Geometry, bodies: Bodies, rates: Array, order: int) -> None:
        """Give the links the first or the second rate of the pose."""
        for link in self.links:
            setter = bodies[link].set_velocity if order == 1 else bodies[link].set_acceleration
            setter(
                self._anchor(geometry, bodies, link, rates, order), rates[..., self._angle_columns[link]][()]
            )

    def _anchor(self, geometry: Geometry, bodies: Bodies, link: str, values: Array, order: int) -> Vector:
        """The position, velocity or acceleration of a link's anchor, from the pose or its rate."""
        if link in self._carriers:
            return bodies[self._carriers[link]].at(self.anchors[link], order)
        angle = self._angle_columns[link]
        return vector(values[..., angle - 2], values[..., angle - 1]) * geometry.size

    def _shape(self, bodies: Bodies) -> tuple[int, ...]:
        return np.shape(bodies[self.links[0]].angle)

    def residuals(self, geometry: Geometry, bodies: Bodies, order: int) -> Array:
        """Φ (order 0), or its first or second rate: (..., equations)."""
        rows, row = zero_columns(self._shape(bodies), self._count), 0
        for joint, first, second in self._pairs:
            a, b = bodies[first], bodies[second]
            if joint.key == DRIVE:
                values = _drive_equation(joint, a, b, bodies[FRAME].driver[order], order)
            else:
                values = equation_rates(joint, a, b, order) if order else joint.residual(a, b)
            for n, value in enumerate(values):
                rows[..., row + n] = value if n in joint.angle_rows else value / geometry.size
            row += joint.count
        return rows

    def jacobian_rows(self, geometry: Geometry, bodies: Bodies) -> list[Row]:
        """Φ_q. A row has the work of one of a joint's unit wrenches, for a unit change of each unknown."""
        rows: list[Row] = []
        for joint, first, second in self._pairs:
            for n, wrench in enumerate(joint.wrenches(bodies[first], bodies[second])):
                row: Row = {}
                for link, sign in (first, 1.0), (second, -1.0):
                    if n not in joint.angle_rows:
                        self._add_force(geometry, bodies, row, link, wrench.place, sign * wrench.force)
                    elif link in self._angle_columns:
                        row[self._angle_columns[link]] = sign * wrench.moment
                rows.append(row)
        return rows

    def _add_force(
        self, geometry: Geometry, bodies: Bodies, row: Row, link: str, place: Vector, force: Vector
    ) -> None:
        """A force has a moment about the link's anchor. A hung link passes the force on to its carrier."""
        if link not in self._angle_columns:
            return
        angle, anchor = self._angle_columns[link], bodies[link].position
        terms = {angle: cross(scaled(force, 1 / geometry.size), anchor - place)}
        if link in self._carriers:
            self._add_force(geometry, bodies, row, self._carriers[link], anchor, force)
        else:
            terms |= {angle - 2: force.real, angle - 1: force.imag}
        for column, term in terms.items():
            row[column] = row[column] + term if column in row else term

    def jacobian(self, geometry: Geometry, bodies: Bodies) -> Array:
        """Φ_q in full, (..., equations, unknowns)."""
        return as_matrices(self.jacobian_rows(geometry, bodies), len(self.coordinates), self._shape(bodies))


def equation_rates(joint: BaseJoint, a: Body, b: Body, order: int) -> list[Scalar]:
    """The first rate of a joint's equations, Φ_q q̇; or the second, Φ_q q̈ − γ."""
    wrenches = joint.wrenches(a, b)
    linear = a.coincident(wrenches[0].place, order) - b.coincident(wrenches[0].place, order)
    angular = a.omega - b.omega if order == 1 else a.epsilon - b.epsilon
    rates = [dot(wrench.force, linear) + wrench.moment * angular for wrench in wrenches]
    return rates if order == 1 else [rate - bias for rate, bias in zip(rates, joint.bias(a, b), strict=True)]


def _drive_equation(drive: BaseJoint, a: Body, b: Body, given: Scalar, order: int) -> Sequence[Scalar]:
    """How far the driver's place (order 0), speed (1) or acceleration (2) is from the `given` one."""
    assert isinstance(drive, Drive)
    return [equation_rates(drive, a, b, order)[0] - given if order else drive.miss(a, b, given)]
