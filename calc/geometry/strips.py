"""Cut plan segments into strips in which none of them starts or ends, so that their order is the same throughout."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Ints
from ..framing.search import cross, dot, ranges
from ..members import Floats

# Ends closer than this across the strips are at the same place.
SNAP = 0.01


class Strips(NamedTuple):
    """A row for each segment in each strip that it crosses, sorted by strip and then by y."""

    segment: Ints
    strip: Ints
    x: Floats  # the strip's two sides
    y: Floats  # the segment's height at each


def line_segments(lines: NDArray[np.object_]) -> tuple[Floats, Ints]:
    """The straight pieces of lines, as (n, 2 ends, 2), and the line of each."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    same = line[:-1] == line[1:]
    return np.stack([points[:-1], points[1:]], axis=1)[same], line[:-1][same]


def turned(segments: Floats, axis: Floats) -> Floats:
    """Segments (n, 2 ends, 2) in axes whose x is `axis`: one for all, or one for each."""
    axis = axis[..., None, :]
    return np.stack([dot(segments, axis), cross(axis, segments)], axis=-1)


def cut_strips(segments: Floats, group: Ints) -> Strips:
    """Strips run along y. Each group of segments is cut by itself."""
    x, groups = segments[:, :, 0].ravel(), np.repeat(group, 2)
    order = np.lexsort((x, groups))
    new = (np.diff(x[order], prepend=-np.inf) > SNAP) | (np.diff(groups[order], prepend=-1) != 0)
    lines = x[order][new]
    line = np.empty(len(x), np.intp)
    line[order] = np.cumsum(new) - 1
    first, last = np.sort(line.reshape(-1, 2), axis=1).T
    segment, strip = ranges(first, last - first)
    sides = np.column_stack([lines[strip], lines[strip + 1]])
    start, end = segments[segment, 0], segments[segment, 1]
    share = np.clip((sides - start[:, :1]) / (end - start)[:, :1], 0, 1)
    y = start[:, 1:] + share * (end - start)[:, 1:]
    order = np.lexsort((y.sum(axis=1), strip))
    return Strips(segment[order], strip[order], sides[order], y[order])
