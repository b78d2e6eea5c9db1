"""Which things are near which, in three dimensions, in time that grows with their number."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Ints, starts_of
from ..members import Floats

Flags = NDArray[np.bool_]

LAYER = 60.0


def limit(inches: float) -> float:
    """A little over a round figure. Models are full of round figures, and rounding errors must not decide them."""
    return inches + 0.0137


def boxes(first: Floats, second: Floats, pad: Floats | float, bottom: Floats, top: Floats) -> Floats:
    """Rows of x, y, z, X, Y, Z about pairs of plan points."""
    margin = np.reshape(pad, (-1, 1))
    return np.column_stack([np.minimum(first, second) - margin, bottom, np.maximum(first, second) + margin, top])


def ranges(first: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For each n, the numbers from first[n] on, counts[n] of them: (n, number) for them all."""
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, first[owner] + np.arange(len(owner)) - starts_of(counts)[owner]


def near_pairs(a: Floats, b: Floats) -> tuple[Ints, Ints]:
    """The rows of two sets of boxes that overlap, in order.

    A plan index alone would pair every storey of a tower with every other, so the storeys are laid side by side.
    """
    if not len(a) or not len(b):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    floors = np.unique(np.floor(np.concatenate([a[:, 2], b[:, 2]]) / LAYER)) * LAYER
    west = min(a[:, 0].min(), b[:, 0].min())
    stride = max(a[:, 3].max(), b[:, 3].max()) - west + 1

    def laid_out(box: Floats) -> tuple[Ints, NDArray[np.object_]]:
        low, high = (np.searchsorted(floors, box[:, side], "right") - 1 for side in (2, 5))
        row, layer = ranges(low, np.maximum(high - low + 1, 0))
        corners = box[row][:, [0, 1, 3, 4]].reshape(-1, 2, 2)
        corners[:, :, 0] += (layer * stride - west)[:, None]
        return row, np.asarray(shapely.linestrings(corners))

    rows_b, shapes_b = laid_out(b)
    rows_a, shapes_a = (rows_b, shapes_b) if a is b else laid_out(a)
    found_a, found_b = shapely.STRtree(shapes_b).query(shapes_a)
    i, j = rows_a[found_a], rows_b[found_b]
    level = (a[i, 2] <= b[j, 5]) & (b[j, 2] <= a[i, 5])
    keys = np.sort(i[level] * len(b) + j[level])
    return np.divmod(keys[np.diff(keys, prepend=-1) > 0], len(b))


def clusters(count: int, links: Iterable[tuple[int, int]]) -> Ints:
    """A label from 0 for each of `count` things, shared by those that are linked."""
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for a, b in links:
        low, high = sorted((root(a), root(b)))
        parent[high] = low
    return np.unique(np.array([root(item) for item in range(count)], np.intp), return_inverse=True)[1]


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def left_of(direction: Floats) -> Floats:
    return np.stack([-direction[..., 1], direction[..., 0]], axis=-1)


def rows_of(*columns: NDArray) -> "zip[tuple]":
    """Columns as rows of plain numbers, which Python loops read far faster than numpy's."""
    return zip(*(column.tolist() for column in columns), strict=True)
