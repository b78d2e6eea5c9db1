"""A name for each bay that does not turn on its sections, on its neighbours or on the order of the file."""

import re
from collections.abc import Sequence

import shapely
from shapely import Polygon

from ..base import Grid
from ..geometry import PlanIndex
from ..units import FOOT
from .bays import NEAR, Bay


class BayNames:
    def __init__(self, grids: Sequence[Grid]) -> None:
        grids = [grid for grid in grids if len(grid.points) > 1]
        lines = [shapely.LineString(grid.points) for grid in grids]
        self._grids = PlanIndex(list(zip(grids, lines, strict=True)), [line.buffer(NEAR) for line in lines])

    def on_grid(self, bay: Bay) -> str | None:
        """The grid lines of its four sides, letters first: "A-B 1-2"."""
        names = [self._grid_along(bay, side) for side in range(4)]
        if None in names or len(set(names)) < 4:
            return None
        pairs = ["-".join(sorted(filter(None, names[axis::2]), key=_in_order)) for axis in (0, 1)]
        return " ".join(sorted(pairs, key=lambda pair: (pair[0].isdigit(), pair)))

    def _grid_along(self, bay: Bay, side: int) -> str | None:
        middle = shapely.LineString([bay.side(side, 0.25), bay.side(side, 0.75)])
        near = [(line.distance(middle.centroid), grid.name) for grid, line in self._grids.touching(middle, "within")]
        return min(near)[1] if near else None


def by_place(outline: Polygon) -> str:
    """Its centre in whole feet, in the model's coordinates."""
    x, y = (round(value / FOOT + 0.01) for value in outline.centroid.coords[0])
    return f"x{x} y{y}"


def _in_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(6), name)
