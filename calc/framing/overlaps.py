"""Beams that lie in one place. The framing has one of them at a time, so that each is tried as the carrier."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import count

import numpy as np

from ..arrays import rows_of
from ..geometry import cluster_intervals, cross, dot, near_pairs
from ..model import ElementKey, Frame
from .bars import Bars
from .joints import TOUCH
from .premises import Premises
from .slab_bearing import CLEAR
from .tolerance import limit

# One copy may be cut back while the other runs on to the centre of its support.
SAME_END = limit(12.0)


class Overlaps:
    """Layer 0 has the longest, and then the deepest, of each set. The rest are in later layers."""

    def __init__(self, bars: Bars, clones: Mapping[ElementKey, ElementKey]) -> None:
        self.clones = clones
        self._frames = bars.frames
        self._reach = reach = bars.boxes(0.0, 0.0, 0.0)
        outer, inner = near_pairs(reach, reach)
        rank = np.argsort(np.lexsort((-bars.depth.round(2), -bars.length.round(0))))
        ordered = (rank[outer] < rank[inner]) & bars.straight[outer] & bars.straight[inner]
        ordered &= (bars.stated_concrete[outer] == bars.stated_concrete[inner]) & (
            np.abs(dot(bars.along[outer], bars.along[inner])) > 0.99
        )
        outer, inner = outer[ordered], inner[ordered]
        inside, stations = np.ones(len(outer), bool), []
        for end in (np.zeros(len(inner)), bars.length[inner]):
            offset = bars.point(inner, end) - bars.origin[outer]
            stations.append(station := dot(offset, bars.along[outer]))
            narrower = np.minimum(bars.half_width[outer], bars.half_width[inner])
            inside &= np.abs(cross(bars.along[outer], offset)) <= np.maximum(
                narrower, np.minimum(TOUCH, narrower * 1.5)
            )
            tops, depths = (
                np.array([bars.top(outer, station), bars.top(inner, end)]),
                bars.depth[np.array([outer, inner])],
            )
            inside &= tops.min(axis=0) - (tops - depths).max(axis=0) > depths.min(axis=0) / 2
        low, high = np.sort(stations, axis=0)
        slack = np.minimum(SAME_END, bars.length[inner] / 4)
        inside &= (low >= -slack) & (high <= bars.length[outer] + slack)
        same = (low <= slack) & (high >= bars.length[outer] - slack)
        self._around: dict[ElementKey, list[Frame]] = defaultdict(list)
        self.copies: set[ElementKey] = set()  # that share both ends with another
        self.lapped: set[ElementKey] = set()  # that lie within a longer one, or have a shorter one within them
        self.layer: dict[ElementKey, int] = {}  # of those that are not in layer 0
        pairs = sorted(rows_of(rank[inner[inside]], outer[inside], inner[inside], same[inside]))
        for _, a, b, coincide in pairs:
            self._around[bars.frames[b].key].append(bars.frames[a])
            (self.copies if coincide else self.lapped).update((bars.frames[a].key, bars.frames[b].key))
        for key, around in self._around.items():
            taken = {self.layer.get(other.key, 0) for other in around}
            self.layer[key] = next(layer for layer in count(1) if layer not in taken)

    def layer_of(self, key: ElementKey) -> int:
        return self.layer.get(self.clones.get(key, key), 0)

    def displaced(self, layer: int) -> list[Frame]:
        """The beams whose place those of this layer take."""
        return [other for key, own in self.layer.items() if own == layer for other in self._around[key]]

    def left_out(self, premises: Premises) -> set[ElementKey]:
        layer = premises.layer
        keys = {key for key, own in self.layer.items() if own != layer} | {each.key for each in self.displaced(layer)}
        if not premises.whole:
            storeys = cluster_intervals(self._reach[:, 2], self._reach[:, 5], CLEAR).tolist()
            placed = [(frame.key, storey) for frame, storey in zip(self._frames, storeys, strict=True)]
            wanted = {storey for key, storey in placed if self.layer.get(key) == layer}
            keys |= {key for key, storey in placed if storey not in wanted}
        return keys | {clone for clone, key in self.clones.items() if key in keys}

    def stand_ins(self, layer: int) -> dict[ElementKey, ElementKey]:
        """For each beam that is left out, one that is framed in its place."""
        taken = {other.key: key for key, own in self.layer.items() if own == layer for other in self._around[key]}
        first = {key: around[0].key for key, around in self._around.items() if self.layer[key] != layer}
        found = {key: taken.get(other, other) for key, other in first.items()} | taken
        return found | {clone: found.get(key, key) for clone, key in self.clones.items()}
