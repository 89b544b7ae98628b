"""The elimination on all positions at once, against LAPACK on each."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from labkit.linkage._model.linear import as_matrices, solve_rows


def random_rows(rng, count, shape):
    """Factors of every sort that a group has: absent, 0, ±1, one number, one for each design, and arrays."""

    def factor():
        sizes = [None, (*shape[:-1], 1), shape, shape]
        return [0.0, 1.0, -1.0, *(rng.normal(size=size) for size in sizes)][rng.integers(7)]

    rows = [{column: factor() for column in range(count) if rng.random() < 0.4} for _ in range(count)]
    for row, column in zip(rows, rng.permutation(count).tolist(), strict=True):
        row[column] = rng.normal(size=shape)  # so that the system is regular
    return rows


@pytest.mark.parametrize("seed", range(40))
def test_random_systems(seed):
    rng = np.random.default_rng(seed)
    count, shape = rng.integers(1, 19), [(50,), (3, 20)][seed % 2]
    rows, right = random_rows(rng, count, shape), rng.normal(size=(*shape, count))
    matrices, given = as_matrices(rows, count, shape), right.copy()
    found, expected = solve_rows(rows, right), np.linalg.solve(matrices, right[..., None])[..., 0]
    error = abs(found - expected).max(axis=-1) / abs(expected).max(axis=-1)
    assert (error < 1e-14 * np.linalg.cond(matrices)).all()
    assert (as_matrices(rows, count, shape) == matrices).all()
    assert (right == given).all()


def test_each_position_may_need_another_pivot():
    matrices = np.array([np.roll(np.eye(3), shift, axis=0) * [2, 3, 4] for shift in range(3)])
    rows = [dict(enumerate(row)) for row in matrices.transpose(1, 2, 0)]
    assert_allclose(solve_rows(rows, matrices @ [1, 2, 3]), [[1, 2, 3]] * 3)


def test_a_singular_or_unknown_position_is_nan_throughout_and_spoils_no_other():
    rows = [{0: 1.0}, {1: np.array([2.0, 0.0, np.nan, 4.0])}]
    assert_allclose(solve_rows(rows, np.ones((4, 2))), [[1, 0.5], [np.nan] * 2, [np.nan] * 2, [1, 0.25]])


@pytest.mark.parametrize("rows", [[{0: 1.0, 1: 2.0}, {0: -1.0, 1: -2.0}], [{0: 2.0}, {0: 3.0}], [{}, {}]])
def test_equations_that_are_singular_everywhere(rows):
    assert np.isnan(solve_rows(rows, np.ones((3, 2)))).all()
