"""Cut plan segments into strips in which none of them starts or ends, so that their order is the same throughout."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, ranges
from .clustering import cluster_values

# Ends closer than this across the strips are at the same place.
SNAP = 0.01


class Strips(NamedTuple):
    """A row for each segment in each strip that it crosses, sorted by strip and then by y."""

    segment: Ints
    strip: Ints
    x: Floats  # the strip's two sides
    y: Floats  # the segment's height at each


def cut_strips(segments: Floats, group: Ints) -> Strips:
    """Strips run along y. Each group of segments is cut by itself."""
    x = segments[:, :, 0].ravel()
    line = cluster_values(x, SNAP, np.repeat(group, 2))
    lines = np.full(line.max(initial=-1) + 1, np.inf)
    np.minimum.at(lines, line, x)
    first, last = np.sort(line.reshape(-1, 2), axis=1).T
    segment, strip = ranges(first, last - first)
    sides = np.column_stack([lines[strip], lines[strip + 1]])
    start, end = segments[segment, 0], segments[segment, 1]
    share = np.clip((sides - start[:, :1]) / (end - start)[:, :1], 0, 1)
    y = start[:, 1:] + share * (end - start)[:, 1:]
    order = np.lexsort((y.sum(axis=1), strip))
    return Strips(segment[order], strip[order], sides[order], y[order])
