"""An order in which forces in equilibrium make a polygon that does not cross itself."""

from collections.abc import Iterator, Sequence
from itertools import islice, permutations

import numpy as np

from labkit._util.plane import cross_rows

_MOST_ORDERS = 720  # every order of six known loads
_CLEAR = 0.03  # sides this far apart, as a share of the polygon's size, are easy to tell apart


def corners_of(forces: np.ndarray) -> np.ndarray:
    """The corners of forces laid head to tail from the origin: (..., k, 2) gives (..., k + 1, 2)."""
    return np.concatenate([np.zeros_like(forces[..., :1, :]), np.cumsum(forces, axis=-2)], axis=-2)


def are_parallel(forces: np.ndarray) -> bool:
    """Whether the forces, (k, 2), all lie along one line, so that their polygon has no width."""
    sizes = np.linalg.norm(forces, axis=1)
    return bool(np.abs(cross_rows(forces[sizes.argmax()], forces)).max() <= 1e-6 * sizes.max() ** 2)


def _clearance(forces: np.ndarray) -> np.ndarray:
    """How clear of itself each polygon (orders, k, 2) is: 1 if easy to read, and 0 if it meets itself."""
    count = forces.shape[1]
    corners = corners_of(forces)[:, :-1]
    sides, sizes = forces[:, :, None], np.linalg.norm(forces, axis=-1)
    to_corner = corners[:, None] - corners[:, :, None]  # from the start of side i to corner j
    steps = (np.arange(count) - np.arange(count)[:, None]) % count  # from i to j, round the polygon

    hand = cross_rows(sides, to_corner)
    straddles = hand * np.roll(hand, -1, axis=2) < 0
    apart = (steps > 1) & (steps < count - 1)
    crosses = (straddles & straddles.swapaxes(1, 2) & apart).any(axis=(1, 2))

    along = np.clip((to_corner * sides).sum(axis=-1) / sizes[..., None] ** 2, 0, 1)
    distance = np.linalg.norm(to_corner - along[..., None] * sides, axis=-1)
    # Across a short side, a corner cannot be farther from the next side than the short one is long.
    walked = np.cumsum(sizes, axis=1) - sizes
    onward = (walked[:, None] - walked[:, :, None]) % sizes.sum(axis=1)[:, None, None]
    by_outline = np.minimum(onward - sizes[..., None], sizes.sum(axis=1)[:, None, None] - onward)
    wanted = np.minimum(_CLEAR * np.ptp(corners, axis=1).max(axis=-1)[:, None, None], by_outline / 4)
    shares = distance[:, steps > 1] / wanted[:, steps > 1]
    return np.where(crosses, 0, np.minimum(shares.min(axis=1), 1))


def _textbook_orders(known: Sequence[int], reactions: Sequence[int]) -> Iterator[list[int]]:
    for loads in permutations(known):
        yield [*reactions[:1], *loads, *reactions[1:]]


def untangled(forces: np.ndarray, is_reaction: Sequence[bool]) -> list[int]:
    """The order in which to lay out these forces, (k, 2), none of which is zero.

    A textbook starts with one reaction, lays out the known loads, and closes with the other reactions. That
    plan is kept if some order of the loads then keeps clear of itself. Otherwise the forces go in the order
    of their directions, which always makes a convex polygon.
    """
    count = len(forces)
    if count < 3:
        return list(range(count))
    reactions = [i for i in range(count) if is_reaction[i]]
    known = [i for i in range(count) if not is_reaction[i]]
    if are_parallel(forces):
        return sorted(range(count), key=lambda i: forces[i] @ forces[0] < 0)
    orders = list(islice(_textbook_orders(known, reactions), _MOST_ORDERS if count <= 12 else 1))
    clear = _clearance(forces[np.array(orders)]) >= 1
    if clear.any():
        return orders[int(clear.argmax())]
    turned = np.arctan2(cross_rows(forces[0], forces), forces @ forces[0]).round(9) % (2 * np.pi)
    return np.argsort(turned, kind="stable").tolist()
