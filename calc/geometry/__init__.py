"""Geometry that knows nothing of buildings: what is near what, what belongs together, and outlines."""

from .clustering import cluster_intervals, cluster_links, cluster_values, members_of
from .neighbours import PlanIndex, boxes, near_pairs, nearest_pairs, shape_pairs
from .outlines import as_one_ring, close_gaps, grown, joined, line_segments, ring_segments
from .vectors import cross, dot, left_of, turned

__all__ = [
    "PlanIndex",
    "as_one_ring",
    "boxes",
    "close_gaps",
    "cluster_intervals",
    "cluster_links",
    "cluster_values",
    "cross",
    "dot",
    "grown",
    "joined",
    "left_of",
    "line_segments",
    "members_of",
    "near_pairs",
    "nearest_pairs",
    "ring_segments",
    "shape_pairs",
    "turned",
]
