"""A floor as plate analysis and the shear checks need it, whether it came from a model or from a table."""

from typing import NamedTuple, TypeVar

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..base import Obstacle, Point2
from .plate.description import ColumnStorey, PlateBeam, PlateFloor
from .survey.placed_grid import GridAxes

Shape = TypeVar("Shape", bound=BaseGeometry)


class Seat(NamedTuple):
    """Where a column meets the slab. A round one is the square of the same area."""

    axes: GridAxes  # at its centre
    size: Point2
    unseen: str | None = None  # why it may be better than it looks, so that it cannot be failed

    @property
    def local_shape(self) -> Polygon:
        x, y = self.size[0] / 2, self.size[1] / 2
        return shapely.box(-x, -y, x, y)

    @property
    def shape(self) -> Polygon:
        return snapped(self.axes.world_boxes([self.local_shape.bounds])[0])


class PlantedColumn(NamedTuple):
    """One that starts on the slab, with its service loads."""

    seat: Seat
    dead: float
    live: float


class MarkedArea(NamedTuple):
    """Panels here cannot pass if it is `incomplete`, and are not checked if it is `out_of_scope`."""

    shape: BaseGeometry
    obstacle: Obstacle


class DescribedFloor(NamedTuple):
    """It is hashable, so that typical floors are checked once."""

    plate: PlateFloor  # with every wall bearing, and a short storey if none is known
    seats: tuple[Seat, ...]  # of the plate's columns
    planted: tuple[PlantedColumn, ...] = ()
    marks: tuple[MarkedArea, ...] = ()
    unsure_walls: frozenset[int] = frozenset()  # of the plate's, those that may not bear
    tall_storey: float | None = None  # the other height to try

    def without_walls(self, walls: frozenset[int]) -> PlateFloor:
        changed = (wall._replace(bears=number not in walls) for number, wall in enumerate(self.plate.walls))
        return self.plate._replace(walls=tuple(changed))

    def with_storey(self, height: float) -> PlateFloor:
        def taller(storey: ColumnStorey) -> ColumnStorey:
            return storey._replace(height=height)

        columns = (c._replace(below=taller(c.below), above=c.above and taller(c.above)) for c in self.plate.columns)
        return self.plate._replace(columns=tuple(columns))


def band(start: Point2, end: Point2, width: float) -> Polygon:
    return shapely.LineString([start, end]).buffer(width / 2, cap_style="flat")


def beam_plan(beam: PlateBeam) -> Polygon:
    return band(beam.start, beam.end, beam.stem.width)


def snapped(shape: Shape) -> Shape:
    """Without the noise that would make typical floors differ."""
    return shapely.transform(shape, lambda points: points.round(4) + 0.0)


def snapped_point(point: Point2) -> Point2:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


def polygons_of(shape: BaseGeometry, least_area: float = 0.0) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > least_area]
