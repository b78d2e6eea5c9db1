"""The lines from support to support that bound a floor's panels, and along which its strips run."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ..panel_grid import AXES, LineSpan, sides_of
from .description import PlateBeam, PlateFloor, PlateWall
from .floor_plan import FloorPlan, polygons_of

SAME_LINE = 15.0  # parallel lines nearer than this are one
SHORTEST_LINE = 24.0
WIDEST_LEDGE = 36.0
LONGEST_WALL_SPAN = 360.0
LONGEST_LINK = 720.0
MOST_SKEW = 0.5  # of a link between two supports: its offset over its length
CLEAR_OF_COLUMN, CLEAR_OF_WALL_END = 30.0, 60.0  # a line from such a support needs this much room beside it
SMALL_HOLE = 48.0**2


class SupportLine(NamedTuple):
    start: Floats
    end: Floats
    axis: int  # the floor's axis that it is nearer to
    direction: Floats  # of its bars, from the start towards the end
    kind: Literal["grid", "beam", "wall", "link", "ray"]  # a ray has a support at one end only
    grid: int | None = None
    side: LineSpan | None = None

    @property
    def shape(self) -> LineString:
        return LineString((self.start, self.end))


def ledge_width(plan: FloorPlan) -> float:
    """Slab that runs no farther than this past a support is no cantilever."""
    return min(max(3 * plan.h, SHORTEST_LINE), WIDEST_LEDGE)


def across(direction: Floats) -> Floats:
    return np.array((-direction[1], direction[0]))


def half_size(shape: BaseGeometry, direction: Floats) -> float:
    """From a support's centre to its face. A round or turned one counts as the rectangle of its area (8.10.1.3)."""
    along, other = (np.ptp(shapely.get_coordinates(shape) @ way) for way in (direction, across(direction)))
    return float(along / 2 * math.sqrt(shape.area / (along * other))) if along * other else 0.0


class _PointSupport(NamedTuple):
    point: Floats
    halves: tuple[float, float]  # along the floor's axes
    room: float


class SupportLines:
    """Grid lines first, then beams and walls, then links between the supports that are left, and last of all rays."""

    def __init__(self, floor: PlateFloor, plan: FloorPlan) -> None:
        self.lines: list[SupportLine] = []
        self._plan, self._ways = plan, np.array(((plan.axes.cos, plan.axes.sin), (-plan.axes.sin, plan.axes.cos)))
        self._shapes: tuple[list[LineString], list[LineString]] = [], []
        self._within = shapely.union_all([_without_small_holes(part) for part in polygons_of(plan.plate)]).buffer(1.0)
        shapely.prepare(self._within)
        self._columns = shapely.STRtree(plan.columns)
        self._walls = shapely.STRtree([LineString((wall.start, wall.end)) for wall in floor.walls])
        self._add_grids(floor)
        for member in (*floor.beams, *sorted(floor.walls, key=lambda wall: -math.dist(wall.start, wall.end))):
            self._add_member(member)
        nodes = list(self._nodes(floor))
        for axis in AXES:
            self._add_links(nodes, axis)
        stops = [shapely.MultiLineString(shapes) for shapes in self._shapes]
        for axis in AXES:
            for node in nodes:
                for sign in (1, -1):
                    self._add_ray(node, axis, sign, stops[1 - axis])

    def _axis(self, run: Floats) -> int:
        return int(np.argmax(np.abs(self._ways @ run)))

    def _keep(self, line: SupportLine) -> None:
        if (line.end - line.start) @ line.direction < 0:
            line = line._replace(start=line.end, end=line.start)
        self.lines.append(line)
        self._shapes[line.axis].append(line.shape)

    def _is_near(self, shape: BaseGeometry, axis: int, distance: float) -> bool:
        return bool(self._shapes[axis]) and bool(shapely.dwithin(self._shapes[axis], shape, distance).any())

    def _add_grids(self, floor: PlateFloor) -> None:
        for number, grid in enumerate(floor.grids):
            nodes, x = dict(grid.nodes), np.array((math.cos(grid.angle), math.sin(grid.angle)))
            for side in sorted({side for cell in grid.cells for side in sides_of(cell)}):
                start, end = (np.array(nodes[node]) for node in side.nodes)
                axis = (self._axis(x) + side.axis) % 2
                if not self._is_near(Point((start + end) / 2), axis, 1.0):
                    self._keep(SupportLine(start, end, axis, across(x) if side.axis else x, "grid", number, side))

    def _add_member(self, member: PlateBeam | PlateWall) -> None:
        """What no line runs along yet, in spans from support to support."""
        whole, axis = LineString((member.start, member.end)), self._axis(np.subtract(member.end, member.start))
        near = [shape for shape in self._shapes[axis] if shape.dwithin(whole, SAME_LINE)]
        taken = shapely.union_all(shapely.buffer(near, SAME_LINE, cap_style="flat")) if near else Polygon()
        kind = "wall" if isinstance(member, PlateWall) else "beam"
        for piece in shapely.get_parts(whole.intersection(self._within).difference(taken)):
            if piece.length < SHORTEST_LINE:
                continue
            supports = [self._plan.columns[n].centroid for n in self._columns.query(piece, "dwithin", 6.0)]
            walls = self._walls.geometries[self._walls.query(piece, "dwithin", SAME_LINE)]
            supports += [
                Point(shapely.shortest_line(piece, wall).coords[0]) for wall in walls if self._runs(wall) != axis
            ]
            stations = [0.0]
            for station in sorted(map(piece.project, supports)):
                if min(station - stations[-1], piece.length - station) > 2 * SHORTEST_LINE:
                    stations.append(station)
            for low, high in pairwise((*stations, piece.length)):
                count = math.ceil((high - low) / LONGEST_WALL_SPAN - 0.01) if kind == "wall" else 1
                points = shapely.get_coordinates(piece.interpolate(np.linspace(low, high, count + 1)))
                for start, end in pairwise(points):
                    self._keep(SupportLine(start, end, axis, self._ways[axis], kind))

    def _runs(self, line: LineString) -> int:
        return self._axis(np.subtract(line.coords[-1], line.coords[0]))

    def _nodes(self, floor: PlateFloor) -> Iterator[_PointSupport]:
        for column in self._plan.columns:
            x, y = (half_size(column, way) for way in self._ways)
            if self._within.intersects(column):
                yield _PointSupport(np.array(column.centroid.coords[0]), (x, y), CLEAR_OF_COLUMN)
        for wall in floor.walls:
            for end in (wall.start, wall.end):
                if self._within.contains(Point(end)) and not len(self._columns.query(Point(end), "dwithin", SAME_LINE)):
                    yield _PointSupport(np.array(end), (wall.thickness / 2, wall.thickness / 2), CLEAR_OF_WALL_END)

    def _is_vacant(self, node: _PointSupport, axis: int, sign: int) -> bool:
        """Whether no line leaves the support that way."""
        beside = SAME_LINE + node.halves[1 - axis]
        ahead = node.point + sign * (node.halves[axis] + beside + 3) * self._ways[axis]
        return not self._is_near(Point(ahead), axis, beside)

    def _has_room(self, line: LineString, axis: int, room: float) -> bool:
        if self._is_near(line.centroid, axis, min(room, 0.45 * line.length)):
            return False
        inner = LineString(shapely.get_coordinates(line.interpolate(np.array((0.1, 0.9)), normalized=True)))
        return not self._is_near(inner, axis, 1.0)

    def _add_links(self, nodes: list[_PointSupport], axis: int) -> None:
        """The shortest and straightest first."""
        starts, ends = ([node for node in nodes if self._is_vacant(node, axis, sign)] for sign in (1, -1))
        if not (starts and ends):
            return
        runs = np.array([node.point for node in ends]) - np.array([node.point for node in starts])[:, None]
        along, offset = runs @ self._ways[axis], np.abs(runs @ self._ways[1 - axis])
        pairs = np.argwhere((along > SHORTEST_LINE) & (along < LONGEST_LINK) & (offset <= MOST_SKEW * along))
        left, reached = set(), set()
        # A tie goes to the link nearer the floor's middle, which does not depend on how the floor is turned.
        middles = np.array([node.point for node in starts])[:, None] + runs / 2
        ranks = np.dstack((along + 3 * offset, np.linalg.norm(middles - self._plan.axes.origin, axis=2))).round(2)
        for i, j in sorted(pairs.tolist(), key=lambda pair: ranks[*pair].tolist()):
            if i in left or j in reached:
                continue
            start, end = starts[i], ends[j]
            line = LineString((start.point, end.point))
            if self._is_open(line, start, end) and self._has_room(line, axis, max(start.room, end.room)):
                self._keep(SupportLine(start.point, end.point, axis, self._ways[axis], "link"))
                left.add(i)
                reached.add(j)

    def _is_open(self, line: LineString, start: _PointSupport, end: _PointSupport) -> bool:
        """Whether it runs over the slab, and meets no other support on its way."""
        low, high = max(start.halves) + SAME_LINE, line.length - max(end.halves) - SAME_LINE
        if high <= low:
            return True
        clear = LineString(shapely.get_coordinates(line.interpolate(np.array((low, high)))))
        if len(self._walls.query(clear, "intersects")) or len(self._columns.query(clear, "dwithin", 6.0)):
            return False
        return self._within.contains(line) or line.intersection(self._within).length > 0.7 * line.length

    def _add_ray(self, node: _PointSupport, axis: int, sign: int, stops: BaseGeometry) -> None:
        """From a support with no neighbour that way, to the next line across it or to the slab's edge."""
        if not self._is_vacant(node, axis, sign):
            return
        way, least = sign * self._ways[axis], node.halves[axis] + ledge_width(self._plan) + 1.5
        ray = LineString((node.point, node.point + LONGEST_LINK * way))

        def distances(shape: BaseGeometry) -> Floats:
            return (shapely.get_coordinates(ray.intersection(shape)) - node.point) @ way

        met = np.concatenate([distances(shape) for shape in (stops, shapely.MultiLineString(self._shapes[axis]))])
        length = min((*distances(self._within.boundary), *met[met > least], LONGEST_LINK))
        end = node.point + length * way
        if length > least and self._has_room(LineString((node.point, end)), axis, node.room):
            self._keep(SupportLine(node.point, end, axis, self._ways[axis], "ray"))


def _without_small_holes(part: Polygon) -> Polygon:
    return Polygon(part.exterior, [hole for hole in part.interiors if Polygon(hole).area > SMALL_HOLE])
