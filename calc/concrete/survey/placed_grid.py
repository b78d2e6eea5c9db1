"""A layout with what ties it to the building: where it is, and what its parts are called."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Identity, Point2, Source
from ..panel_grid import Index, LineSpan, PanelGrid
from ..plate.description import PlateGrid
from .slab_inputs import SlabInputs

Box = tuple[float, float, float, float]  # in a grid's own axes: least x and y, greatest x and y


def tidy(length: float) -> float:
    """Without the noise of turning and moving, so that like spans are equal and are worked out once."""
    return round(length, 7) + 0.0


def quadrilaterals(rings: Sequence[Sequence[Point2]]) -> list[Polygon]:
    return np.asarray(shapely.polygons(np.array(rings).reshape(-1, 4, 2))).tolist()


class GridAxes(NamedTuple):
    """The plan axes of a column grid."""

    origin: Point2 = (0.0, 0.0)
    cos: float = 1.0
    sin: float = 0.0

    @classmethod
    def turned(cls, origin: Point2, angle: float) -> "GridAxes":
        return cls(origin, math.cos(angle), math.sin(angle))

    def direction(self, dx: float, dy: float) -> Point2:
        return dx * self.cos + dy * self.sin, dy * self.cos - dx * self.sin

    def local(self, point: Point2) -> Point2:
        return self.direction(point[0] - self.origin[0], point[1] - self.origin[1])

    def world(self, point: Point2) -> Point2:
        u, v = point
        return self.origin[0] + u * self.cos - v * self.sin, self.origin[1] + u * self.sin + v * self.cos

    def local_shape(self, shape: BaseGeometry) -> BaseGeometry:
        turn = np.array([[self.cos, -self.sin], [self.sin, self.cos]])
        return shapely.transform(shape, lambda points: (points - self.origin) @ turn)

    def world_boxes(self, boxes: Iterable[Box]) -> list[Polygon]:
        rings = [[self.world(p) for p in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))] for x0, y0, x1, y1 in boxes]
        return quadrilaterals(rings)


def plate_grid(layout: PanelGrid, axes: GridAxes) -> PlateGrid:
    points = ((node, axes.world(column.point)) for node, column in sorted(layout.supports.items()))
    nodes = tuple((node, (round(x, 4) + 0.0, round(y, 4) + 0.0)) for node, (x, y) in points)
    return PlateGrid(tidy(math.atan2(axes.sin, axes.cos)), nodes, tuple(sorted(layout.panels)))


class PanelSlab(NamedTuple):
    """What a panel takes from the slab under its centre."""

    slab: Identity
    given: SlabInputs
    top: float


@dataclass(frozen=True)
class Placed:
    name: str
    layout: PanelGrid
    bays: dict[Index, PanelSlab]
    source: Source
    axes: GridAxes

    def panel_id(self, cell: Index) -> str:
        return f"{self.name}/P{cell[0]}-{cell[1]}"

    def strip_id(self, side: LineSpan) -> str:
        return f"{self.name}/{side.label}"

    def point(self, node: Index) -> Point2:
        return self.axes.world(self.layout.supports[node].point)
