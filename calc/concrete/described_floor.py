"""A floor as plate analysis and the shear checks need it, whether it came from a model or from a table."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..base import Obstacle, Point2
from ..units import both
from .checks.declaration import load_request
from .panel_grid import SlabSpec
from .plate.description import ColumnStorey, PlateFloor
from .plate.floor_plan import polygons_of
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
    untied_walls: frozenset[int] = frozenset()  # those not known to be concrete, which may not hold the slab down

    @property
    def obstacle(self) -> Obstacle | None:
        """Why it is not worth solving."""
        zones = self.plate.zones
        outside = [mark for mark in self.marks if mark.obstacle.status == "out_of_scope"]
        if outside and all(any(mark.shape.intersects(zone.shape) for mark in outside) for zone in zones):
            return outside[0].obstacle
        return missing_loads(zones[0].slab) if zones and all(zone.slab.missing_loads for zone in zones) else None

    def without_walls(self, walls: frozenset[int]) -> PlateFloor:
        changed = (wall._replace(bears=number not in walls) for number, wall in enumerate(self.plate.walls))
        return self.plate._replace(walls=tuple(changed))

    def with_storey(self, height: float) -> PlateFloor:
        def taller(storey: ColumnStorey) -> ColumnStorey:
            return storey._replace(height=height)

        columns = (c._replace(below=taller(c.below), above=c.above and taller(c.above)) for c in self.plate.columns)
        return self.plate._replace(columns=tuple(columns))


def unsolved(cause: object, place: Point2 | None) -> Obstacle:
    near = f", near x = {both(place[0], 'span')}, y = {both(place[1], 'span')}" if place else ""
    return Obstacle("incomplete", f"the floor could not be solved as a plate: {cause}{near}")


def missing_loads(slab: SlabSpec) -> Obstacle:
    return Obstacle("incomplete", load_request(slab.missing_loads), slab.missing_loads)


def snapped(shape: Shape) -> Shape:
    """Without the noise that would make typical floors differ."""
    return shapely.transform(shape, lambda points: points.round(4) + 0.0)


def centre_of(shape: BaseGeometry) -> Point2:
    return shape.centroid.x, shape.centroid.y


def snapped_point(point: Sequence[float]) -> Point2:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


def parts_over(shape: BaseGeometry, area: float) -> list[Polygon]:
    return [part for part in polygons_of(shape) if part.area > area]
