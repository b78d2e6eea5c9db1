"""What belongs together. Each function gives every thing the number of its cluster, counted from 0."""

from collections.abc import Iterable

import numpy as np

from ..arrays import Flags, Floats, Ints


def cluster_links(count: int, links: Iterable[tuple[int, int]]) -> Ints:
    """Things that are linked, directly or through others. Clusters are numbered in the order of their first members."""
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


def cluster_values(values: Floats, gap: float, group: Ints | None = None) -> Ints:
    """Values along a line, parted wherever neighbours are more than `gap` apart, and numbered from the lowest.

    Values of different groups never share a cluster, and are numbered group by group.
    """
    order = np.argsort(values, kind="stable") if group is None else np.lexsort((values, group))
    parted = np.diff(values[order]) > gap
    return _numbered(order, parted if group is None else parted | (np.diff(group[order]) != 0))


def cluster_intervals(low: Floats, high: Floats, gap: float) -> Ints:
    """Intervals that overlap or come within `gap`, directly or through others, numbered from the lowest."""
    order = np.argsort(low, kind="stable")
    return _numbered(order, low[order][1:] > np.maximum.accumulate(high[order])[:-1] + gap)


def _numbered(order: Ints, parted: Flags) -> Ints:
    cluster = np.zeros(len(order), np.intp)
    cluster[order[1:]] = np.cumsum(parted)
    return cluster


def members_of(cluster: Ints) -> list[Ints]:
    """The positions of each cluster's members, in ascending order."""
    order = np.argsort(cluster, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(cluster[order])) + 1) if len(order) else []
