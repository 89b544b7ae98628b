"""The closed forms for one link that is held by a pin in a slot, and by a pin or a slide.

With a block on the slot's pin, each would be a dyad, so the dyads' functions give the positions.
"""

from abc import abstractmethod

import numpy as np

from labkit.linkage._model.body import Body
from labkit.linkage._model.geometry import Geometry
from labkit.linkage._model.joints import GuidedJoint, Joints
from labkit.linkage._model.plane import Scalar, Vector, coriolis, cross, dot, magnitude
from labkit.linkage._model.structure import Group

from .closed_forms import NEARLY_PARALLEL, DyadLink
from .dyads import rpr, rrp
from .equations import equation_rates
from .group_solver import Bodies, GroupSolver


class _SlotGroup(GroupSolver):
    """The outer joint leaves the link one freedom, and the slot's equation gives its rates."""

    def __init__(self, group: Group, joints: Joints) -> None:
        super().__init__(group, joints)
        outer, pair = group.joints
        self.link = DyadLink(outer, pair, joints)
        slot = self.link.inner_joint
        assert isinstance(slot, GuidedJoint)
        self.slot, self.other = slot, pair.other
        self.has_pin = slot.links[0] == pair.link  # or else it has the slot

    def _on_other(self, bodies: Bodies) -> Vector:
        """The slot's pin, or the place on its line, that the solved link has."""
        return bodies[self.other].at(self.slot.site(self.other))

    @abstractmethod
    def _set_rates(self, bodies: Bodies, order: int, unknown: Scalar) -> None:
        """Give the link its velocity (order 1) or acceleration (2), from that of its one freedom."""

    @abstractmethod
    def _freedom(self, bodies: Bodies, place: Vector) -> Vector:
        """The velocity of the link's point at `place`, for a unit rate of its freedom."""

    def _solve_rates(self, bodies: Bodies, order: int) -> None:
        self._set_rates(bodies, order, np.float64(0))
        a, b = (bodies[link] for link in self.slot.links)
        ((place, normal, _),) = self.slot.wrenches(a, b)
        slope = dot(normal, self._freedom(bodies, place)) * (1 if self.has_pin else -1)
        self._set_rates(bodies, order, -equation_rates(self.slot, a, b, order)[0] / slope)

    def velocities(self, geometry: Geometry, bodies: Bodies) -> None:
        self._solve_rates(bodies, 1)

    def accelerations(self, geometry: Geometry, bodies: Bodies) -> None:
        self._solve_rates(bodies, 2)


class RS(_SlotGroup):
    """A link on a pin: a rod whose other end runs in a slot, or a slotted lever."""

    default_assembly = "the one with the greater travel in the slot"

    def _offset(self, geometry: Geometry) -> Scalar:
        """How far the link's own slot passes to the left of its pivot."""
        return cross(self.link.slot(geometry), self.link.span(geometry))

    def margin(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> Scalar:
        arm = self._on_other(bodies) - self.link.outer_point(bodies)
        if self.has_pin:
            sine = cross(self.slot.direction(bodies[self.other]), arm) / magnitude(self.link.span(geometry))
            return 1 - sine**2
        return (dot(arm, arm) - self._offset(geometry) ** 2) / geometry.size**2

    def positions(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> None:
        link, pivot, other = self.link, self.link.outer_point(bodies), self._on_other(bodies)
        if self.has_pin:
            u, span = self.slot.direction(bodies[self.other]), link.span(geometry)
            axis = rrp.rrp_position(0j, magnitude(span), other - pivot, u, branch) / span
        else:
            axis = rpr.rpr_position(pivot, other, self._offset(geometry), branch)[0] / link.slot(geometry)
        bodies[link.name] = Body(geometry, link.name, link.outer, pivot, axis)

    def _set_rates(self, bodies: Bodies, order: int, unknown: Scalar) -> None:
        body = bodies[self.link.name]
        (body.set_velocity if order == 1 else body.set_acceleration)(
            self.link.outer_point(bodies, order), unknown
        )

    def _freedom(self, bodies: Bodies, place: Vector) -> Vector:
        return 1j * (place - bodies[self.link.name].position)


class PS(_SlotGroup):
    """A link on a slide: a Scotch yoke, or a slider that a slotted lever moves.

    Its `branch` is the side on which the slot crosses the guide.
    """

    default_assembly = None

    def _slot_direction(self, geometry: Geometry, bodies: Bodies) -> Vector:
        if self.has_pin:
            return self.slot.direction(bodies[self.other])
        return self.link.axis(geometry, self.link.guide(bodies)) * self.link.slot(geometry)

    def margin(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> Scalar:
        return (
            branch * cross(self._slot_direction(geometry, bodies), self.link.guide(bodies)) - NEARLY_PARALLEL
        )

    def positions(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> None:
        link, origin, guide = self.link, self.link.outer_point(bodies), self.link.guide(bodies)
        axis, u = link.axis(geometry, guide), self._slot_direction(geometry, bodies)
        travel = cross(u, self._on_other(bodies) - origin - axis * link.span(geometry)) / cross(u, guide)
        bodies[link.name] = Body(geometry, link.name, link.outer, origin + travel * guide, axis)

    def _set_rates(self, bodies: Bodies, order: int, unknown: Scalar) -> None:
        body, base, u = bodies[self.link.name], bodies[self.link.base], self.link.guide(bodies)
        carried = base.coincident(body.position, order)
        if order == 1:
            body.set_velocity(carried + unknown * u, base.omega)
        else:
            speed = dot(u, body.velocity - base.coincident(body.position, 1))
            body.set_acceleration(carried + coriolis(base.omega, speed, u) + unknown * u, base.epsilon)

    def _freedom(self, bodies: Bodies, place: Vector) -> Vector:
        return self.link.guide(bodies)


SLOT_FORMS: dict[str, type[GroupSolver]] = {"RS": RS, "PS": PS}
