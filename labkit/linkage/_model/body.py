"""The motion of one rigid link, from which that of each of its points follows."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .parts import FRAME, Site
from .plane import Scalar, Vector, vector

if TYPE_CHECKING:
    from .geometry import Geometry

_ZERO = np.complex128(0)


class Body:
    """A link whose site `anchor` is at `position`. With r the arm from the anchor to a point,

    v = v_anchor + i ω r        a = a_anchor + (i ε − ω²) r

    The link's direction is given by `axis`, the unit vector of its x axis, or by the `arms` to other sites.
    """

    velocity: Vector
    acceleration: Vector
    omega: Scalar
    epsilon: Scalar
    angle: Scalar  # with its whole turns: there for the gears and the carrier of a mesh
    driver: tuple[Scalar, ...]  # on the frame, unless a crank drives: the driver's place and its two rates

    def __init__(
        self,
        geometry: Geometry,
        link: str,
        anchor: Site,
        position: Vector,
        axis: Vector | None = None,
        arms: dict[Site, Vector] | None = None,
    ) -> None:
        self.sites: Mapping[Site, Vector] = geometry.sites[link]
        self.dimensions = geometry.dimensions[link]
        self.anchor, self.position, self.is_fixed = anchor, position, link == FRAME
        if axis is not None:
            self.axis = axis
        self._arms = arms or {}
        self._known: list[dict[Site, Vector]] = [{}, {}, {}]  # by order

    @classmethod
    def frame(cls, geometry: Geometry) -> Body:
        """The fixed link, anchored at the origin."""
        frame = cls(geometry, FRAME, None, _ZERO, _ZERO + 1)
        frame.velocity = frame.acceleration = _ZERO
        frame.angle = frame.omega = frame.epsilon = _ZERO.real
        return frame

    @cached_property
    def axis(self) -> Vector:
        site, arm = next(iter(self._arms.items()))
        return arm * (1 / self._local_arm(site))

    def arm(self, site: Site) -> Vector:
        """The vector from the anchor to a site."""
        if site not in self._arms:
            self._arms[site] = self.axis * self._local_arm(site)
        return self._arms[site]

    def set_velocity(self, velocity: Vector, omega: Scalar) -> None:
        self.velocity, self.omega, self._known[1] = velocity, omega, {}

    def set_acceleration(self, acceleration: Vector, epsilon: Scalar) -> None:
        self.acceleration, self.epsilon, self._known[2] = acceleration, epsilon, {}

    def at(self, site: Site, order: int = 0) -> Vector:
        """The position (order 0), velocity (1) or acceleration (2) of a site."""
        if self.is_fixed:
            return _ZERO if order else self.sites[site]
        if site == self.anchor:
            return self.acceleration if order == 2 else self.velocity if order else self.position
        known = self._known[order]
        if site not in known:
            arm = self.arm(site)
            known[site] = self._at_arm(arm, order) if order else self.position + arm
        return known[site]

    def coincident(self, place: Vector, order: int) -> Vector:
        """The velocity (order 1) or acceleration (2) of this link's point that coincides with `place`."""
        return _ZERO if self.is_fixed else self._at_arm(place - self.position, order)

    def _local_arm(self, site: Site) -> Vector:
        return self.sites[site] - self.sites[self.anchor]

    def _at_arm(self, arm: Vector, order: int) -> Vector:
        if order == 1:
            base, relative = self.velocity, 1j * self.omega * arm
        else:
            base, relative = self.acceleration, vector(-(self.omega**2), self.epsilon) * arm
        return relative if base is _ZERO else base + relative
