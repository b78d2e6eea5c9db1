"""Which things are near which, in time that grows with their number. Pairs always come in ascending order."""

from collections.abc import Sequence
from typing import Generic, Literal, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ..arrays import Floats, Ints, ranges
from .outlines import Shapes

Item = TypeVar("Item")
# How a shape must lie to an indexed one. "boxes" asks only that their bounding boxes meet.
Relation = Literal["intersects", "within", "boxes"]

# The height of the slices in which `near_pairs` searches. It bears on speed alone.
_LAYER = 60.0


class PlanIndex(Generic[Item]):
    """Things with a shape in plan, to be searched many times."""

    def __init__(self, items: Sequence[Item], shapes: Sequence[BaseGeometry]) -> None:
        self.items, self.shapes, self._tree = items, shapes, shapely.STRtree(shapes)

    def touching(self, shape: BaseGeometry, relation: Relation = "intersects") -> list[Item]:
        found = self._tree.query(shape, None if relation == "boxes" else relation)
        return [self.items[number] for number in sorted(found.tolist())]

    def meeting(self, shapes: Shapes, relation: Relation = "intersects") -> list[tuple[int, int]]:
        """Each (position in `shapes`, position in `items`) that meet."""
        ours, theirs = _query(self._tree, shapes, relation, None)
        return list(zip(ours.tolist(), theirs.tolist(), strict=True))


def shape_pairs(
    a: Shapes, b: Shapes, relation: Relation = "intersects", *, reach: Floats | float | None = None
) -> tuple[Ints, Ints]:
    """The positions in two sets of plan shapes that meet or, given a `reach`, that are no further apart than it."""
    return _query(shapely.STRtree(b), a, relation, reach)


def nearest_pairs(a: Shapes, b: Shapes, tie: float) -> tuple[Ints, Ints]:
    """Each shape of `a` with its nearest in `b`, and with any other that is no more than `tie` further off."""
    tree = shapely.STRtree(b)
    _, least = tree.query_nearest(a, all_matches=False, return_distance=True)
    return _query(tree, a, "intersects", least + tie)


def _query(
    tree: shapely.STRtree, shapes: Shapes, relation: Relation, reach: Floats | float | None
) -> tuple[Ints, Ints]:
    sought = np.asarray(shapes, dtype=object)
    if reach is None:
        ours, theirs = tree.query(sought, None if relation == "boxes" else relation)
    else:
        ours, theirs = tree.query(sought, "dwithin", reach)
    order = np.lexsort((theirs, ours))
    return ours[order], theirs[order]


def boxes(first: Floats, second: Floats, pad: Floats | float, bottom: Floats, top: Floats) -> Floats:
    """Rows of x, y, z, X, Y, Z about pairs of plan points."""
    margin = np.reshape(pad, (-1, 1))
    return np.column_stack([np.minimum(first, second) - margin, bottom, np.maximum(first, second) + margin, top])


def near_pairs(a: Floats, b: Floats) -> tuple[Ints, Ints]:
    """The rows of two sets of `boxes` that overlap in all three dimensions.

    A plan index alone would pair every storey of a tower with every other, so the storeys are laid side by side.
    """
    if not len(a) or not len(b):
        return np.zeros(0, np.intp), np.zeros(0, np.intp)
    floors = np.unique(np.floor(np.concatenate([a[:, 2], b[:, 2]]) / _LAYER)) * _LAYER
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
