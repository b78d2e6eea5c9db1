"""The shapes of a floor that its mesh, panels and strips all use, and the axes along which its bars run."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ...base import Point2
from ..survey.placed_grid import GridAxes
from .description import PlateError, PlateFloor, band

HAIRLINE = 0.25  # a gap of up to twice this between parts of a floor is the modeller's, and is closed
SAME_DIRECTION = math.radians(2)


class FloorPlan(NamedTuple):
    slab: BaseGeometry
    plate: BaseGeometry  # the slab, with the tops of its beams, columns and walls
    columns: list[Polygon]
    beams: list[Polygon]
    walls: list[BaseGeometry]  # as far as they are under the slab or beside it
    h: float  # of the zone with most area
    axes: GridAxes


def polygons_of(shape: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > 1e-6]


def inside_of(shape: BaseGeometry) -> Point2:
    x, y = shape.representative_point().coords[0]
    return x, y


def is_narrow(shape: BaseGeometry, width: float) -> bool:
    return shape.buffer(-width / 2, quad_segs=2).is_empty


def joined(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Their union, without hairline cracks."""
    grown = shapely.union_all(shapely.buffer(shapes, HAIRLINE, join_style="mitre"))
    return shapely.MultiPolygon(polygons_of(grown.buffer(-HAIRLINE, join_style="mitre").simplify(0.01)))


def segments_of(shape: BaseGeometry) -> Floats:
    """The straight pieces of lines, as [piece, end, coordinate]."""
    points, line = shapely.get_coordinates(shapely.get_parts(shape), return_index=True)
    return np.stack((points[:-1], points[1:]), axis=1)[line[:-1] == line[1:]]


def floor_plan(floor: PlateFloor) -> FloorPlan:
    slab = joined([zone.shape for zone in floor.zones])
    if slab.is_empty or not all(zone.slab.h > 0 for zone in floor.zones):
        raise PlateError("the slab has no area or no thickness")
    columns, beams = [column.below.section for column in floor.columns], list(map(band, floor.beams))
    beside = {t: slab.buffer(t + 2 * HAIRLINE, join_style="mitre") for t in {wall.thickness for wall in floor.walls}}
    walls = [band(wall).intersection(beside[wall.thickness]) for wall in floor.walls]
    parts = polygons_of(joined([slab, *columns, *beams, *walls]))
    plate = shapely.MultiPolygon([part for part in parts if part.intersects(slab)])
    h = max(floor.zones, key=lambda zone: zone.shape.area).slab.h
    return FloorPlan(
        slab, plate, columns, beams, walls, h, GridAxes.turned((slab.centroid.x, slab.centroid.y), _angle(floor, slab))
    )


def _angle(floor: PlateFloor, slab: BaseGeometry) -> float:
    """That of the largest grid, or else the one that most of the supports and edges follow."""
    if floor.grids:
        return max(floor.grids, key=lambda grid: len(grid.cells)).angle
    lines = [np.array([(line.start, line.end) for line in (*floor.beams, *floor.walls)]).reshape(-1, 2, 2)]
    lines.append(segments_of(slab.boundary))
    if len(floor.columns) > 2:
        from scipy.spatial import KDTree  # here, as it is slow to import and a steel building never needs it

        centres = shapely.get_coordinates(shapely.centroid([column.below.section for column in floor.columns]))
        nearest = np.asarray(KDTree(centres).query(centres, k=3)[1])
        lines += [centres[nearest[:, [0, n]]] for n in (1, 2)]
    dx, dy = np.diff(np.concatenate(lines), axis=1)[:, 0].T
    lengths, angles = np.hypot(dx, dy), np.arctan2(dy, dx)
    candidates = angles[np.argsort(-lengths)[:500]]
    apart = np.abs((candidates[:, None] - angles + math.pi / 4) % (math.pi / 2) - math.pi / 4)
    best = candidates[np.argmax(np.maximum(0, 1 - apart / SAME_DIRECTION) @ lengths)]
    return float((best + math.pi / 4) % (math.pi / 2) - math.pi / 4)
