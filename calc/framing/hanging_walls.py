"""Which walls have nothing under them, and so may hang from the beam that they seem to hold up."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from ..arrays import Flags, Floats
from ..model import Slab, Wall
from ..units import FOOT
from .bars import BEARING, Bars
from .column_stacks import GROUND, ColumnStacks
from .tolerance import limit
from .walls import wall_boxes

# Judgements. A floor may come between a wall and what it stands on, and footings lie at several depths.
THICKEST_FLOOR = limit(2 * FOOT)
FOOTING_STEP = limit(6 * FOOT)
_REACH = limit(FOOT)  # how far a wall may oversail what it stands on


class WallFootings:
    """Asked only about the walls that would hold a beam up."""

    def __init__(self, walls: Sequence[Wall], slabs: Sequence[Slab], bars: Bars, columns: ColumnStacks) -> None:
        self._walls, self._slabs, self._bars, self._columns = walls, slabs, bars, columns
        self._hanging: dict[int, bool] = {}

    @cached_property
    def _wall_boxes(self) -> Floats:
        return wall_boxes(self._walls)

    @cached_property
    def _member_boxes(self) -> Floats:
        return np.concatenate([self._bars.boxes(0.0, 0.0, 0.0), self._columns.boxes])

    def hangs(self, wall: Wall) -> bool:
        if id(wall) not in self._hanging:
            self._hanging[id(wall)] = not (self._is_grounded(wall) or self._stands(wall))
        return self._hanging[id(wall)]

    def _is_grounded(self, wall: Wall) -> bool:
        """On a sloping site, it is a storey tall and starts about where the nearest column does."""
        base = self._columns.base
        if wall.bottom <= base[:, 2].min(initial=self._wall_boxes[:, 2].min()) + GROUND:
            return True
        if not len(base) or wall.top - wall.bottom < FOOTING_STEP:
            return False
        nearest = np.hypot(*(base[:, :2] - wall.outline.centroid.coords[0]).T).argmin()
        return wall.bottom <= base[nearest, 2] + FOOTING_STEP

    def _stands(self, wall: Wall) -> bool:
        """Its middle is over or between the things that it rests on."""
        middle, foot = wall.outline.centroid, wall.bottom
        seats = [*self._on_members(wall), *self._on_walls(wall)]
        for slab in self._slabs:
            if foot - THICKEST_FLOOR <= slab.top_at(middle.x, middle.y) <= foot + slab.thickness + BEARING:
                seats.append(slab.outline)
        held = shapely.intersection(np.array(seats, object), wall.outline.buffer(BEARING))
        return bool(shapely.dwithin(shapely.GeometryCollection(list(held)).convex_hull, middle, _REACH))

    def _on_members(self, wall: Wall) -> list[shapely.Geometry]:
        box = self._member_boxes
        under = _near(box, wall) & (box[:, 5] >= wall.bottom - THICKEST_FLOOR) & (box[:, 5] <= wall.bottom + BEARING)
        bars, count = self._bars, len(self._bars.frames)
        bar, columns = np.flatnonzero(under[:count]), box[count:][under[count:]]
        flanges = shapely.buffer(bars.lines(bar, np.zeros(len(bar)), bars.length[bar]), bars.half_width[bar])
        return [*flanges, *(shapely.box(*row) for row in columns[:, [0, 1, 3, 4]].tolist())]

    def _on_walls(self, wall: Wall) -> list[shapely.Geometry]:
        """Those beside it count too, so that one between two piers stands."""
        box = self._wall_boxes
        lower = _near(box, wall) & (box[:, 2] < wall.bottom - 1) & (box[:, 5] >= wall.bottom - THICKEST_FLOOR)
        others = (self._walls[number] for number in np.flatnonzero(lower).tolist())
        return [other.outline for other in others if not self.hangs(other)]


def _near(box: Floats, wall: Wall) -> Flags:
    plan = np.array(wall.outline.bounds)
    return np.all((box[:, :2] <= plan[2:] + BEARING) & (box[:, 3:5] >= plan[:2] - BEARING), axis=1)
