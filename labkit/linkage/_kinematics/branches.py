"""How a group's assembly carries on as the crank turns. Each class answers for any angle, in any order."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from labkit.linkage._model.geometry import Rows
from labkit.linkage._model.plane import TURN, Array, Indices, Mask, Scalar

APERIODIC = 1e9  # the period of a motion that does not repeat


def padded(rows: Indices, values: Array, designs: int) -> Array:
    """Gather each design's values in a row of their own, filled out with NaN. `rows` must be sorted."""
    columns = np.arange(len(rows)) - np.searchsorted(rows, rows)
    table = np.full((designs, columns.max(initial=-1) + 1), np.nan)
    table[rows, columns] = values
    return table


@dataclass(frozen=True, eq=False)
class DyadBranch:
    """A dyad keeps its sign, except at a change point: there the smooth motion goes on with the other."""

    sign: Array  # (designs, 1), at the angle `reference`
    reference: Array
    change_points: Array  # (designs, k), filled out with NaN
    period: Array  # with which the change points come round again

    def take(self, rows: Rows) -> DyadBranch:
        return DyadBranch(self.sign[rows], self.reference[rows], self.change_points[rows], self.period[rows])

    def at(self, phi: Array) -> Scalar:
        sign = self.sign if len(self.sign) > 1 else self.sign[0, 0]
        if not self.change_points.size:
            return sign
        for change in self.change_points.T[..., None]:
            passed = np.floor((phi - change) / self.period) - np.floor(
                (self.reference - change) / self.period
            )
            sign = np.where(passed % 2 == 1, -sign, sign)
        return sign


@dataclass(frozen=True, eq=False)
class Trajectory:
    """Poses along the motion, to interpolate: close enough for Newton's method, or to count whole turns."""

    angles: Array  # (designs, nodes), rising
    poses: Array  # (designs, nodes, k)
    change_points: Array
    period: Array
    counts_turns: Mask  # (k,): the angles that keep the whole turns which each period adds to them

    def take(self, rows: Rows) -> Trajectory:
        return Trajectory(
            self.angles[rows],
            self.poses[rows],
            self.change_points[rows],
            self.period[rows],
            self.counts_turns,
        )

    def at(self, phi: Array) -> Array:
        first, last = self.angles[:, :1], self.angles[:, -1:]
        repeats, (periods, rest) = self.period < APERIODIC, np.divmod(phi - first, self.period)
        phi = np.where(repeats, first + rest, np.clip(phi, first, last))
        after = np.array([np.searchsorted(*pair) for pair in zip(self.angles, phi, strict=True)])
        after = after.clip(1, self.angles.shape[1] - 1)
        after += self.angles.shape[1] * np.arange(len(after))[:, None]  # counted through all the designs
        low, high = self.angles.take(after - 1), self.angles.take(after)
        share = np.where(high > low, (phi - low) / (high - low), 0)
        nodes = self.poses.reshape(self.angles.size, -1).T  # a row for each coordinate, as in `zero_columns`
        poses = (1 - share) * nodes.take(after - 1, axis=1) + share * nodes.take(after, axis=1)
        poses = poses.transpose(1, 2, 0)
        if self.counts_turns.any():
            turns = np.round((self.poses[:, -1:] - self.poses[:, :1]) / TURN) * self.counts_turns
            poses += TURN * turns * (periods * repeats)[..., None]
        return poses
