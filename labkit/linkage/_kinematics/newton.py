"""Groups that have no closed form: Newton's method on their joints' equations, Φ(q) = 0.

To find an assembly and to follow it, every link is free to move, and every joint has its equations: see
`Equations`. A position on the way is then known closely, and the few equations of the vector loops finish it.

A redundant group has more equations than unknowns, and each step is then the least-squares one: the method of
Gauss and Newton.
"""

import numpy as np

from labkit.linkage._model.geometry import Geometry
from labkit.linkage._model.joints import Joints, PinJoint
from labkit.linkage._model.linear import solve_rows
from labkit.linkage._model.plane import Array, Mask, Scalar, Vector, unit, vector
from labkit.linkage._model.structure import Group

from .equations import Equations, hanging_pins
from .group_solver import AGREEMENT, Bodies, GroupSolver

_TOLERANCE = 1e-12  # the largest residual of a group that is closed
_LONGEST_STEP = 0.7  # keeps Newton from leaping far from a rough guess
_MOST_ITERATIONS = 25
# A position that needs more steps than this, or a longer one, was not known closely after all.
_LOOP_ITERATIONS, _LOOP_STEP = 5, 0.02
GUESSES = 64


def _solve_each(matrices: Array, right: Array) -> Array:
    """Solve a stack of linear systems. One that is singular gives NaN, and does not stop the others."""
    try:
        return np.asarray(np.linalg.solve(matrices, right[..., None])[..., 0], float)
    except np.linalg.LinAlgError:
        regular = np.abs(np.linalg.det(matrices)) > 0
        safe = np.where(regular[..., None, None], matrices, np.eye(right.shape[-1]))
        return np.where(regular[..., None], np.linalg.solve(safe, right[..., None])[..., 0], np.nan)


def _normal_matrices(matrices: Array) -> Array:
    return matrices.swapaxes(-1, -2) @ matrices


def _least_squares(matrices: Array, right: Array, damping: float) -> Array:
    """For more equations than unknowns. With no `damping`, it is NaN where they do not fix the unknowns."""
    normal = _normal_matrices(matrices) + damping * np.eye(matrices.shape[-1])
    solved = _solve_each(normal, np.einsum("...ij,...i->...j", matrices, right))
    if damping:
        return solved
    least = np.linalg.eigvalsh(np.nan_to_num(normal))[..., :1]
    return np.where(least > 1e-13, solved, np.nan)


class NewtonSolver(GroupSolver):
    """Solves a group of any links and joints, from a pose near the one that is wanted."""

    default_assembly = "the one with the inner joints highest"

    def __init__(self, group: Group, joints: Joints) -> None:
        super().__init__(group, joints)
        self._joints = {pair: joints[pair.kind, pair.name] for pair in group.joints}
        self._is_redundant = group.redundant > 0
        self._all = Equations(group, joints, {})
        # A best fit shares its error among all the joints, so none of them may be taken as exact.
        self._loops = self._all if self._is_redundant else Equations(group, joints, hanging_pins(group))

    def close(self, geometry: Geometry, bodies: Bodies, pose: Array, iterations: int) -> tuple[Array, Mask]:
        """Newton's method. Returns the last pose, in which it leaves the links, and where that is closed."""
        if self._is_redundant:
            return self._close_nearly(geometry, bodies, pose, iterations + 1)
        for remaining in range(iterations, -1, -1):
            self._all.place(geometry, bodies, pose)
            residuals = self._all.residuals(geometry, bodies, 0)
            worst = np.abs(residuals).max(axis=-1)
            if not remaining or not (worst > _TOLERANCE).any():
                break
            step = _solve_each(self._all.jacobian(geometry, bodies), residuals)
            step = np.where(worst[..., None] > _TOLERANCE, step, 0)
            pose = pose - step / np.maximum(np.abs(step).max(-1, keepdims=True) / _LONGEST_STEP, 1)
        return pose, worst <= _TOLERANCE

    def _close_nearly(
        self, geometry: Geometry, bodies: Bodies, pose: Array, iterations: int
    ) -> tuple[Array, Mask]:
        """The best fit of a redundant group, which is closed if that leaves its joints in agreement."""
        for remaining in range(iterations, -1, -1):
            self._all.place(geometry, bodies, pose)
            residuals = self._all.residuals(geometry, bodies, 0)
            step = _least_squares(self._all.jacobian(geometry, bodies), residuals, damping=1e-14)
            longest = np.abs(step).max(axis=-1)
            if not remaining or not (longest > _TOLERANCE).any():
                break
            pose = pose - step / np.maximum(longest[..., None] / _LONGEST_STEP, 1)
        worst = np.abs(residuals).max(axis=-1)
        return pose, (worst <= _TOLERANCE) | ((worst <= AGREEMENT) & (longest <= 1e-9))

    def determinant(self, geometry: Geometry, bodies: Bodies) -> Array:
        """det Φ_q, which is zero at a dead position. A redundant group's is √det(Φ_qᵀ Φ_q), with no sign."""
        jacobian = self._all.jacobian(geometry, bodies)
        if self._is_redundant:
            return np.sqrt(np.abs(np.linalg.det(_normal_matrices(jacobian))))
        return np.linalg.det(jacobian)

    def positions(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> None:
        guess, own = np.asarray(branch), self._loops.coordinates
        pose, closed = guess[..., own], np.zeros(guess.shape[:-1], bool)
        if not self._is_redundant:
            pose, closed = self._close_loops(geometry, bodies, pose)
        if not closed.all():  # as at a dead position, which was found with all the equations
            guess = np.where(closed[..., None], np.nan, guess)  # so that those take no more steps
            whole, found = self.close(geometry, bodies, guess, _MOST_ITERATIONS)
            rest = np.where(found[..., None], whole[..., own], np.nan)
            self._loops.place(geometry, bodies, np.where(closed[..., None], pose, rest))

    def _close_loops(self, geometry: Geometry, bodies: Bodies, pose: Array) -> tuple[Array, Mask]:
        """As `close`, but it takes only a few short steps, which keep it near the pose given."""
        for remaining in range(_LOOP_ITERATIONS, -1, -1):
            self._loops.place(geometry, bodies, pose)
            residuals = self._loops.residuals(geometry, bodies, 0)
            worst = np.abs(residuals).max(axis=-1)
            if not remaining or not (worst > _TOLERANCE).any():
                break
            step = solve_rows(self._loops.jacobian_rows(geometry, bodies), residuals)
            step[~((worst > _TOLERANCE) & (np.abs(step).max(axis=-1) < _LOOP_STEP))] = 0
            pose = pose - step
        return pose, worst <= _TOLERANCE

    def margin(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> Scalar:
        return self.determinant(geometry, bodies) ** 2 * 1e4

    def preference(self, geometry: Geometry, bodies: Bodies, branch: Scalar) -> Scalar:
        """The height of the inner joints. Assemblies that have the same are taken to be one."""
        places = [bodies[p.link].at(joint.site(p.link)) for p, joint in self._joints.items() if p.inner]
        # Its inner joints may be too few to fix it.
        if not places or any(pair.count == 1 for pair in self._joints):
            anchors = self._all.anchors.items()
            places += [bodies[link].at(site) + geometry.size * bodies[link].axis for link, site in anchors]
        total = sum(places[1:], places[0])
        return total.imag + 1e-6 * total.real

    def _solve_rates(self, geometry: Geometry, bodies: Bodies, order: int) -> None:
        """The rates of Φ are linear in the unknown ones: find them with those at zero, and cancel them."""
        loops = self._loops
        loops.set_rates(geometry, bodies, np.zeros(len(loops.coordinates)), order)
        known = -loops.residuals(geometry, bodies, order)
        if self._is_redundant:
            rates = _least_squares(loops.jacobian(geometry, bodies), known, 0)
        else:
            rates = solve_rows(loops.jacobian_rows(geometry, bodies), known)
        loops.set_rates(geometry, bodies, rates, order)

    def velocities(self, geometry: Geometry, bodies: Bodies) -> None:
        self._solve_rates(geometry, bodies, 1)

    def accelerations(self, geometry: Geometry, bodies: Bodies) -> None:
        self._solve_rates(geometry, bodies, 2)

    def find_assemblies(self, geometry: Geometry, bodies: Bodies, shape: tuple[int, ...]) -> Array:
        """Close the group from `shape` (designs, tries) poses: some fitted to the hints, the rest random."""
        generator, tries = np.random.default_rng(0), shape[1]
        trusts_hints = np.arange(tries) % GUESSES < GUESSES // 4
        outer = {
            p: bodies[p.other].at(joint.site(p.other)) for p, joint in self._joints.items() if not p.inner
        }
        middle = sum(outer.values()) / len(outer)
        columns = []
        for link in self.group.links:
            sites, anchor = geometry.sites[link], self._all.anchors[link]
            scattered = unit(generator.uniform(0, 2 * np.pi, tries))
            somewhere = middle + geometry.size * 0.5 * vector(*generator.normal(size=(2, tries)))
            pinned = [
                (sites[p.name], at) for p, at in outer.items() if (p.link, p.kind) == (link, PinJoint.kind)
            ]
            hinted = [(sites[name], at) for name, at in geometry.hints.items() if name in sites]
            free = _fit(pinned or [(sites[anchor], somewhere)], sites[anchor], scattered)
            fitted = _fit(pinned + hinted, sites[anchor], scattered) if hinted else free
            position, axis = (np.where(trusts_hints, a, b) for a, b in zip(fitted, free, strict=True))
            columns += [position.real / geometry.size, position.imag / geometry.size, np.angle(axis)]
        guesses = np.stack([np.broadcast_to(column, shape) for column in columns], axis=-1)
        pose, closed = self.close(geometry, bodies, guesses, _MOST_ITERATIONS)
        return np.where(closed[..., None], pose, np.nan)


def _fit(pairs: list[tuple[Vector, Vector]], anchor: Vector, otherwise: Vector) -> tuple[Vector, Vector]:
    """The anchor's position and the axis that bring each local point nearest to its target."""
    local, target = (sum(side) / len(pairs) for side in zip(*pairs, strict=True))
    turn = sum((at - target) * np.conj(own - local) for own, at in pairs)
    axis = np.where(np.abs(turn) > 0, turn / np.abs(turn), otherwise)
    return target + axis * (anchor - local), axis
