"""The driver and its groups, solved in order, and only as far as a question needs."""

from collections.abc import Mapping, Sequence

import numpy as np

from labkit.linkage._model.body import Body
from labkit.linkage._model.geometry import Geometry
from labkit.linkage._model.joints import Joints, MeshJoint
from labkit.linkage._model.parts import FRAME
from labkit.linkage._model.phases import is_gear_train
from labkit.linkage._model.plane import TURN, Array, Scalar, unit
from labkit.linkage._model.structure import Group, Structure

from .cam_groups import CamFollower
from .closed_forms import CLOSED_FORMS
from .driven_groups import Cylinder, DrivingSlider
from .gear_groups import GearedLinkage, GearTrain
from .group_solver import GroupSolver
from .newton import NewtonSolver
from .redundant_groups import Tie
from .slot_groups import SLOT_FORMS

_BY_KIND = CLOSED_FORMS | SLOT_FORMS | {"slider": DrivingSlider, "cylinder": Cylinder, "tie": Tie}
_BY_KIND |= {"RC": CamFollower, "PC": CamFollower}
UNIT_SPEED, STEADY = np.float64(1), np.float64(0)
BLOCK = 16_384  # designs × angles solved at a time, so that the working arrays stay in the cache


def row_blocks(rows: int, columns: int) -> list[slice]:
    step = max(1, BLOCK // columns)
    return [slice(first, first + step) for first in range(0, rows, step)]


def has_closed_form(group: Group) -> bool:
    return group.kind in _BY_KIND or is_gear_train(group)


def _solver(group: Group, joints: Joints) -> GroupSolver:
    if any(pair.kind == MeshJoint.kind for pair in group.joints):
        return (GearTrain if is_gear_train(group) else GearedLinkage)(group, joints)
    return _BY_KIND.get(group.kind, NewtonSolver)(group, joints)


def group_solvers(structure: Structure, joints: Joints) -> tuple[GroupSolver, ...]:
    """A closed form for each group whose kind has one, and Newton's method for the rest."""
    return tuple(_solver(group, joints) for group in structure.groups)


class Chain:
    """The links at the driver's places `phi`, in `drive_unit`s. `branches` has each group's sign or pose.

    A closed form gives a link's direction, but not its whole turns. Where a joint counts them,
    `rough_angles` has the link's angle to within half a turn.
    """

    def __init__(
        self,
        structure: Structure,
        solvers: Sequence[GroupSolver],
        geometry: Geometry,
        phi: Array,
        branches: Sequence[Scalar],
        rough_angles: Mapping[str, Scalar],
        omega: Scalar = UNIT_SPEED,
        epsilon: Scalar = STEADY,
    ) -> None:
        self.solvers, self.geometry = solvers, geometry
        self.branches, self.rough_angles = list(branches), rough_angles
        frame = Body.frame(geometry)
        self.bodies = {FRAME: frame}
        if structure.pivot:
            crank = Body(geometry, structure.driver, structure.pivot, frame.sites[structure.pivot], unit(phi))
            crank.angle = phi
            crank.set_velocity(frame.velocity, omega)
            crank.set_acceleration(frame.acceleration, epsilon)
            self.bodies[structure.driver] = crank
        else:
            frame.driver = tuple(value * geometry.drive_unit for value in (phi, omega, epsilon))
        self._solved = [0, 0, 0]  # how many groups have positions, velocities and accelerations

    def solve(self, count: int, order: int) -> None:
        """Solve the first `count` groups for position (order 0), velocity (1) or acceleration (2)."""
        for level in range(order + 1):
            for index in range(self._solved[level], count):
                solver = self.solvers[index]
                if level == 0:
                    solver.positions(self.geometry, self.bodies, self.branches[index])
                    if self.rough_angles:
                        self._count_turns(solver.group.links)
                elif level == 1:
                    solver.velocities(self.geometry, self.bodies)
                else:
                    solver.accelerations(self.geometry, self.bodies)
                self._solved[level] = index + 1

    def body(self, link: str, order: int) -> Body:
        for index, solver in enumerate(self.solvers):
            if link in solver.group.links:
                if self._solved[order] <= index:
                    self.solve(index + 1, order)
                break
        return self.bodies[link]

    def margin(self, index: int) -> Scalar:
        """That of a group with a closed form, or of one that is in position."""
        self.solve(index, 0)
        return self.solvers[index].margin(self.geometry, self.bodies, self.branches[index])

    def _count_turns(self, links: Sequence[str]) -> None:
        for link, rough in self.rough_angles.items():
            if link in links:
                angle = np.angle(self.bodies[link].axis)
                self.bodies[link].angle = angle + TURN * np.round((rough - angle) / TURN)
