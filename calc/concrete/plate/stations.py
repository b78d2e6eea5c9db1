"""Where a strip or a beam is cut: at the faces of its supports, along its span, and wherever the slab changes."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ...base import Point2
from .description import PlateBeam, PlateFloor, PlateWall
from .floor_plan import FloorPlan, polygons_of
from .strips import PlateStrip
from .support_lines import across, half_size

DIVISIONS = 10
CLEAR = 0.05  # of a face, so that a cut is plainly on the span's side
SQUARE = 0.2  # the cosine below which a beam or a wall is square to a strip


class StripStations(NamedTuple):
    along: Floats  # from the strip's start, in order
    faces: list[tuple[float, int]]  # of supports, each with the way from it into the span


def is_square_to(member: PlateBeam | PlateWall, direction: Point2) -> bool:
    dx, dy = member.end[0] - member.start[0], member.end[1] - member.start[1]
    return bool(abs(dx * direction[0] + dy * direction[1]) < SQUARE * math.hypot(dx, dy))


def limits_of(shape: BaseGeometry, origin: Point2, direction: Point2, stations: Floats) -> Floats:
    """[station, 2]: how far to the left a shape starts and stops on each cut; NaN where the cut misses it."""
    way, left = np.array(direction), across(np.array(direction))
    t = (shapely.get_coordinates(shape) - origin) @ left
    lines = shapely.linestrings(origin + stations[:, None, None] * way + np.outer((t.min() - 1, t.max() + 1), left))
    points, cut = shapely.get_coordinates(shapely.intersection(lines, shape), return_index=True)
    limits = np.full((2, len(stations)), np.nan)
    np.fmin.at(limits[0], cut, (points - origin) @ left)
    np.fmax.at(limits[1], cut, (points - origin) @ left)
    return limits.T


class StationFinder:
    def __init__(self, floor: PlateFloor, plan: FloorPlan) -> None:
        self._plan = plan
        self._members = (*floor.beams, *floor.walls)
        self._bands = shapely.STRtree([*plan.beams, *plan.walls])
        self._columns = shapely.STRtree(plan.columns)
        holes = [Polygon(ring) for part in polygons_of(plan.slab) for ring in part.interiors]
        zones = [zone.shape for zone in floor.zones] if len({zone.slab.h for zone in floor.zones}) > 1 else []
        self._changes = shapely.STRtree([*(drop.shape for drop in floor.drops), *zones, *holes])
        self._loads = shapely.STRtree([load.shape for load in floor.loads])

    def of_strip(self, strip: PlateStrip) -> StripStations:
        way = np.array(strip.direction)

        def extents(tree: shapely.STRtree, chosen: np.ndarray | list[int] | None = None) -> list[Floats]:
            chosen = tree.query(strip.shape, "intersects") if chosen is None else chosen
            parts = shapely.intersection(tree.geometries[chosen], strip.shape)
            found = [(shapely.get_coordinates(part) - strip.start) @ way for part in parts if not part.is_empty]
            return [np.array((s.min(), s.max())) for s in found]

        span = float(np.subtract(strip.end, strip.start) @ way)
        ends = [0.0, span]
        for at, column in enumerate(strip.columns):
            if column is not None:
                own = self._plan.columns[column]
                middle = np.subtract(own.centroid.coords[0], strip.start) @ way
                ends[at] = float(middle) + (1 - 2 * at) * half_size(own, way)
        near = self._bands.query(strip.shape, "intersects")
        crossing = extents(self._bands, [n for n in near if is_square_to(self._members[n], strip.direction)])
        faces = [(ends[at], 1 - 2 * at) for at in (0, 1) if strip.columns[at] is not None]
        for low, high in crossing:
            if strip.columns[0] is None and low - 1 <= 0 < high < span / 2:
                ends[0] = max(ends[0], high)
            if strip.columns[1] is None and span / 2 < low < span <= high + 1:
                ends[1] = min(ends[1], low)
            faces += [(low, -1), (high, 1)]
        first, last = ends[0] + CLEAR, ends[1] - CLEAR
        if last - first < 1:
            return StripStations(np.array([(first + last) / 2]), [])
        changes = [*extents(self._changes), *extents(self._columns)]
        marks = [s + sign * CLEAR for s, sign in faces]
        marks += [s for low, high in changes for s in (low - 4 * CLEAR, high + 4 * CLEAR)]
        marks += [own.mean() for own in (*changes, *extents(self._loads))]
        spread = np.linspace(first, last, DIVISIONS + 1)
        marks += [s for s in spread if not any(low < s < high for low, high in crossing)]
        along = [first, last]
        for mark in marks:
            if first < mark < last and min(abs(own - mark) for own in along) > self._plan.h / 2:
                along.append(mark)
        return StripStations(np.sort(along), [(s, sign) for s, sign in faces if first - 1 < s < last + 1])

    def of_beam(self, beam: PlateBeam, shape: Polygon) -> Floats:
        """Clear of the columns and the walls that it passes through, in tenths of each span between them."""
        length = float(np.linalg.norm(np.subtract(beam.end, beam.start)))
        way = np.subtract(beam.end, beam.start) / length
        held = list(self._columns.geometries[self._columns.query(shape, "intersects")])
        others = [n for n in self._bands.query(shape, "intersects") if is_square_to(self._members[n], tuple(way))]
        held += [self._bands.geometries[n] & shape for n in others if isinstance(self._members[n], PlateWall)]
        middles = [np.subtract(own.centroid.coords[0], beam.start) @ way for own in held if own.area]
        halves = [half_size(own, way) for own in held if own.area]
        stations, start = [], 0.0
        for middle, half in (*sorted(zip(middles, halves, strict=True)), (length, 0.0)):
            if middle - half - start > 2:
                stations.append(np.linspace(start + CLEAR, middle - half - CLEAR, DIVISIONS + 1))
            start = max(start, middle + half)
        return np.concatenate([np.empty(0), *stations])
