"""Kinetostatics. Each Assur group is statically determinate: solve them from the last back to the driver.

A dyad is solved as it is by hand, from moments about its pins and forces along its slides. That uses none
of the joints' equations, so the lever, which uses nothing else, is an independent check of it.

Redundant constraints tie the groups together, so all up to the last that has one are solved at once.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from labkit.linkage._model.joints import BaseJoint, JointKey, PinJoint, Wrench
from labkit.linkage._model.linear import Row, as_matrices, solve_rows, zero_columns
from labkit.linkage._model.parts import FRAME
from labkit.linkage._model.plane import Array, Scalar, Vector, cross, dot, vector
from labkit.linkage._model.structure import DYAD_KINDS, Group, Joint, Structure

from .loads import AppliedLoad
from .reactions import Reactions

if TYPE_CHECKING:
    from labkit.linkage._kinematics.motion import Motion


class Resultant(NamedTuple):
    """A force, and its moment about the frame's origin together with any couple."""

    force: Vector
    moment: Scalar

    @classmethod
    def of(cls, wrench: Wrench) -> Resultant:
        return cls(wrench.force, cross(wrench.place, wrench.force) + wrench.moment)

    def about(self, point: Vector) -> Scalar:
        return self.moment - cross(point, self.force)

    def reversed(self) -> Resultant:
        return Resultant(
            0 - self.force, -self.moment
        )  # NumPy subtracts complex numbers quicker than it negates


_DEAD = 1e-7  # the least singular value, over the greatest, of equations that cannot balance every load
_NONE = Resultant(np.complex128(0), np.float64(0))


class _Equilibrium:
    """`known[link]` sums all that is known to act on a link so far."""

    def __init__(self, motion: Motion) -> None:
        self.motion, self.joints = motion, motion.mechanism._joints
        self.known = dict.fromkeys(motion.mechanism.links, _NONE)
        self.forces: dict[JointKey, dict[str, Vector]] = {key: {} for key in self.joints}
        self.components: dict[JointKey, tuple[Scalar, ...]] = {}
        self.effort: Scalar = np.nan

    def add(self, link: str, load: Resultant) -> None:
        if link != FRAME:
            total = self.known[link]
            self.known[link] = (
                load if total is _NONE else Resultant(total.force + load.force, total.moment + load.moment)
            )

    def record(self, pair: Joint, on_link: Resultant) -> None:
        """Keep a pair's force on `pair.link`, and put the opposite reaction on the other link."""
        on_other, forces = on_link.reversed(), self.forces[pair.kind, pair.name]
        self.add(pair.other, on_other)
        for link, force in (pair.link, on_link.force), (pair.other, on_other.force):
            forces[link] = forces[link] + force if link in forces else force

    def solve_dyad(self, dyad: Group) -> None:
        first, inner, last = dyad.joints
        # a₁x + b₁y + c₁ = 0 for the first link; the second feels the opposite reaction.
        (a1, b1, c1), (a2, b2, c2) = self._equation(first, inner), self._equation(last, inner)
        determinant = a1 * b2 - a2 * b1
        between = self._reaction(inner, -(c1 * b2 + c2 * b1) / determinant, (a1 * c2 + a2 * c1) / determinant)
        self.add(inner.link, between)
        self._record_in_dyad(inner, between)
        for outer in (first, last):
            self._record_in_dyad(outer, self.known[outer.link].reversed())

    def _place(self, pair: Joint) -> Vector:
        """That of a dyad's pin, or of its slide's point."""
        return self.motion._place(
            pair.name if pair.kind == "R" else self.motion.mechanism.slides[pair.name].point
        )

    def _equation(self, outer: Joint, inner: Joint) -> tuple[Scalar, Scalar, Scalar]:
        """The one equation of a dyad's link that its outer reaction does not enter: moments about an outer
        pin, or forces along an outer slide. Returns the factors of the inner joint's two unknowns, and the
        sum of the known loads."""
        loads = self.known[outer.link]
        if outer.kind == "R":
            arm, known = self._place(inner) - self._place(outer), loads.about(self._place(outer))
            if inner.kind == "R":
                return -arm.imag, arm.real, known
            return dot(arm, self.motion._direction(inner.name)), 1.0, known
        u = self.motion._direction(outer.name)
        if inner.kind == "R":
            return u.real, u.imag, dot(u, loads.force)
        return cross(self.motion._direction(inner.name), u), 0.0, dot(u, loads.force)

    def _reaction(self, pair: Joint, first: Scalar, second: Scalar) -> Resultant:
        """A reaction from its two unknowns: a pin's x and y, or a slide's normal force and moment."""
        if pair.kind == "R":
            force = vector(first, second)
            return Resultant(force, cross(self._place(pair), force))
        return Resultant.of(Wrench(self._place(pair), 1j * first * self.motion._direction(pair.name), second))

    def _record_in_dyad(self, pair: Joint, on_link: Resultant) -> None:
        self.record(pair, on_link)
        if pair.kind == "P":
            slide = self.joints[pair.kind, pair.name]
            on_slider = on_link if pair.link == slide.links[0] else on_link.reversed()
            normal = cross(self.motion._direction(pair.name), on_slider.force)
            self.components[slide.key] = normal, on_slider.about(self._place(pair))

    def solve_by_multipliers(self, links: Sequence[str], pairs: Sequence[Joint], driven: bool) -> None:
        """Φ_qᵀ λ + Q = 0: three equations for each link, and a multiplier λ for each joint's equation.

        If these links are `driven`, the last multiplier is the driving effort.
        """
        shape, rows = self.motion._sweep.shape, list[Row]({} for _ in range(3 * len(links)))
        known = zero_columns(shape, len(rows))

        def terms(link: str, load: Resultant) -> Iterable[tuple[int, Scalar]]:
            """What a load adds to each of a link's three equations."""
            return enumerate((load.force.real, load.force.imag, load.moment), 3 * links.index(link))

        def put_joint(joint: BaseJoint, a: str, b: str, column: int) -> dict[int, Resultant]:
            wrenches = joint.wrenches(self.motion._body(a), self.motion._body(b))
            units = dict(enumerate(map(Resultant.of, wrenches), column))
            for n, on_a in units.items():
                for link in {a, b}.intersection(links):
                    for row, value in terms(link, on_a if link == a else on_a.reversed()):
                        rows[row][n] = value
            return units

        for link in links:
            for row, value in terms(link, self.known[link]):
                known[..., row] = value
        unit_reactions: dict[Joint, dict[int, Resultant]] = {}
        column = 0
        for pair in pairs:
            joint = self.joints[pair.kind, pair.name]
            unit_reactions[pair] = put_joint(joint, *joint.ordered(pair.link, pair.other), column)
            column += joint.count
        if driven:
            drive = self.motion.mechanism._drive
            put_joint(drive, drive.links[0], drive.links[1], column)
        if column + driven > len(rows):
            size = self.motion._column(self.motion.mechanism._geometry.size)
            solved = _least_reactions(as_matrices(rows, column + driven, shape), -known, size)
        else:
            solved = solve_rows(rows, -known)
        multipliers = np.moveaxis(solved, -1, 0)
        if driven:
            self.effort = multipliers[-1]
        for pair, units in unit_reactions.items():
            joint = self.joints[pair.kind, pair.name]
            on_a = Resultant(
                sum(multipliers[n] * unit.force for n, unit in units.items()),
                sum(multipliers[n] * unit.moment for n, unit in units.items()),
            )
            self.record(
                pair, on_a if pair.link == joint.ordered(pair.link, pair.other)[0] else on_a.reversed()
            )
            if joint.components:
                self.components[joint.key] = tuple(multipliers[n] for n in units)


def _least_reactions(matrix: Array, right: Array, size: Scalar) -> Array:
    """One of the many solutions that redundant constraints allow; NaN at a dead position."""
    rows = np.ones(right.shape)
    rows[..., 2::3] = 1 / np.asarray(size)[..., None]  # so that moments weigh as much as forces
    matrix = matrix * rows[..., None]
    columns = np.linalg.norm(matrix, axis=-2, keepdims=True)
    u, values, v = np.linalg.svd(np.nan_to_num(matrix / columns), full_matrices=False)
    solved = np.einsum("...ij,...i->...j", v, np.einsum("...ij,...i->...j", u, right * rows) / values)
    return np.where(values[..., -1:] > _DEAD * values[..., :1], solved / columns[..., 0, :], np.nan)


def _tied_together(structure: Structure) -> int:
    """How many of the first groups must be solved at once, with the driver."""
    doubled = {link for pair in structure._spare for link in (pair.link, pair.other)}
    tied = (n for n, g in enumerate(structure.groups, 1) if g.redundant or doubled.intersection(g.links))
    return max(tied, default=0)


def stages_of_links(structure: Structure) -> dict[str, int]:
    """The index of each link's group; or −1 for the frame, a crank, and the groups that are tied to them."""
    tied, stages = _tied_together(structure), {FRAME: -1, structure.driver: -1}
    for index, group in enumerate(structure.groups):
        stages |= dict.fromkeys(group.links, index if index >= tied else -1)
    return stages


def group_reactions(motion: Motion, loads: Iterable[AppliedLoad], stages: range | None = None) -> Reactions:
    """Every reaction; or with `stages`, only those of the links that `stages_of_links` puts there."""
    structure, state = motion.mechanism.structure, _Equilibrium(motion)
    for load in loads:
        state.add(load.link, Resultant.of(Wrench(load._position, load._force, load._moment)))
    tied = _tied_together(structure) if structure.redundant else 0
    first, stop = (-1, None) if stages is None else (stages.start, stages.stop)
    for group in reversed(structure.groups[max(first, tied) : stop]):
        if group.kind in DYAD_KINDS:
            state.solve_dyad(group)
        else:
            state.solve_by_multipliers(group.links, group.joints, group.driven)
    if first >= 0:
        return Reactions(state.forces, state.components, np.nan)
    pivots = (
        [Joint(PinJoint.kind, structure.pivot, structure.driver, FRAME, False)] if structure.pivot else []
    )
    if tied:
        groups = structure.groups[:tied]
        links = [*(pair.link for pair in pivots), *(link for group in groups for link in group.links)]
        pairs = [*pivots, *(pair for group in groups for pair in group.joints), *structure._spare]
        state.solve_by_multipliers(links, pairs, structure.driver in links)
    elif pivots:
        on_crank = state.known[structure.driver]
        state.record(pivots[0], on_crank.reversed())
        state.effort = -on_crank.about(motion._place(pivots[0].name))
    return Reactions(state.forces, state.components, state.effort)
