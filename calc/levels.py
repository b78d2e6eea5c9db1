"""Levels, from where things are. The storey that an element is filed under is often not the one that it is on."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

from .model import Frame, Model, Slab, Storey
from .units import FOOT, METRE

# Framing belongs to a storey if its top is this close; closer storeys than this are one level.
REACH = 4 * FOOT


def frame_top(frame: Frame) -> float:
    """The height of a beam's top at mid-length, or of a column's head."""
    if frame.role == "column":
        return max(frame.start[2], frame.end[2])
    return (frame.start[2] + frame.end[2] + frame.depth) / 2


def slab_top(slab: Slab) -> float:
    centre = slab.outline.centroid
    return slab.top if centre.is_empty else slab.top_at(centre.x, centre.y)


class Levels:
    """The models' storeys, and a level named for its height wherever framing is far from all of them."""

    def __init__(self, models: Sequence[Model]) -> None:
        named = {storey.name: storey for model in models for storey in model.storeys}
        storeys = [storey for name, storey in named.items() if name.casefold() not in ("", "undefined", "unknown")]
        tops = [frame_top(f) for model in models for f in model.frames if f.role == "beam" and not f.unreadable]
        tops += [slab_top(slab) for model in models for slab in model.slabs if not slab.unreadable]
        counts = Counter(round(top, 1) for top in tops)

        def nearest_count(storey: Storey) -> int:
            return sum(count for top, count in counts.items() if abs(top - storey.elevation) <= FOOT)

        # Datums such as "top of steel" and "top of slab" would otherwise split one floor between them.
        self.storeys: list[Storey] = []
        for storey in sorted(storeys, key=lambda storey: (-nearest_count(storey), -storey.elevation, storey.name)):
            if all(abs(storey.elevation - kept.elevation) > REACH for kept in self.storeys):
                self.storeys.append(storey)
        for top, _ in sorted(counts.items(), key=lambda item: (-item[1], item[0])):
            if all(abs(top - storey.elevation) > REACH for storey in self.storeys):
                self.storeys.append(Storey(name=f"El. {top / FOOT:.1f} ft ({top / METRE:.2f} m)", elevation=top))
        self.storeys.sort(key=lambda storey: storey.elevation)
        self._heights = [storey.elevation for storey in self.storeys]

    def at(self, height: float) -> str | None:
        """The name of the nearest level."""
        above = bisect_left(self._heights, height)
        nearby = self.storeys[max(0, above - 1) : above + 1]
        return min(nearby, key=lambda storey: abs(storey.elevation - height)).name if nearby else None
