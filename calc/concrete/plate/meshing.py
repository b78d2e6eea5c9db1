"""Triangles over a floor, with sides along its edges, column faces, beams, walls and steps."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree, QhullError
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from .description import PlateError, PlateFloor, PlateWall
from .floor_plan import FloorPlan, inside_of, polygons_of, segments_of
from .strips import PlateStrip

MOST_TRIANGLES = 40_000
USUAL_TRIANGLES = 8_000  # a larger floor gets a coarser mesh, up to COARSEST times the usual side
COARSEST = 1.6
LONGEST_SIDE = 32.0
SNAP = 0.02  # lines are joined on a grid this fine
CLOSEST = 0.5  # points nearer than this become one
# Rings of points round the supports, where moments peak: each one's offset and spacing, as shares of the mesh size.
SUPPORT_RINGS = ((0.35, 0.45), (0.9, 0.65))
WALL_END_RINGS = ((0.15, 0.16),)
BEAM_RING = 0.35
MOST_WALL_ENDS = 100  # that get rings; a floor with more has short spans
HALVINGS = 6
AREA_TOLERANCE = 0.01


class Triangles(NamedTuple):
    points: Floats
    corners: Ints  # [triangle, 3]
    size: float  # the side of a triangle away from the columns


def mesh_size(plan: FloorPlan) -> float:
    bay = math.sqrt(plan.slab.area / max(1, len(plan.columns)))
    usual = min(4 * plan.h, LONGEST_SIDE, math.sqrt(plan.slab.area) / 12, max(bay / 7.5, 2.5 * plan.h))
    return min(max(usual, math.sqrt(2 * plan.slab.area / USUAL_TRIANGLES)), COARSEST * usual)


def triangulate(floor: PlateFloor, plan: FloorPlan, strips: Sequence[PlateStrip], size: float) -> Triangles:
    """In the floor's own axes, so that turning or mirroring it leaves the mesh alone."""
    _hold_to_limit(2 * plan.plate.area / size**2, plan)
    turn, origin = _own_axes(plan), np.array(plan.axes.origin)

    def local(shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: ((points - origin) @ turn.T).round(5)).normalize()

    plate = local(plan.plate)
    shapely.prepare(plate)
    columns = local(shapely.union_all(plan.columns))
    lines, beams = _lines(floor, plan, local), local(shapely.union_all(plan.beams))
    peaks = local(_wall_ends(floor, strips))
    points, sides = _divided(segments_of(lines), columns, peaks, size)
    points = np.concatenate((points, _field_points(plate, lines, columns, peaks, beams, size)))
    _hold_to_limit(len(points), plan)
    try:
        points, corners = _conforming(points, sides)
    except QhullError as error:
        raise PlateError("its outline could not be divided into triangles", inside_of(plan.slab)) from error
    (ax, ay), (bx, by) = (points[corners[:, 1:]] - points[corners[:, :1]]).transpose(1, 2, 0)
    areas = np.abs(ax * by - ay * bx) / 2
    longest = np.max((np.hypot(ax, ay), np.hypot(bx, by), np.hypot(ax - bx, ay - by)), axis=0)
    kept = shapely.contains_xy(plate, *points[corners].mean(axis=1).T) & (areas > 1e-4 * longest)
    _hold_to_limit(kept.sum(), plan)
    if abs(areas[kept].sum() - plate.area) > AREA_TOLERANCE * plate.area:
        missed = plate.symmetric_difference(shapely.union_all(shapely.polygons(points[corners[kept]])))
        place = tuple((inside_of(max(polygons_of(missed), key=lambda part: part.area)) @ turn + origin).tolist())
        raise PlateError("the mesh does not follow its outline, which is too intricate", place)
    used, corners = np.unique(corners[kept], return_inverse=True)
    return Triangles(points[used] @ turn + origin, corners.reshape(-1, 3), size)


def _own_axes(plan: FloorPlan) -> Floats:
    """The floor's axes as rows: the longer first, each pointing to the side on which the plate reaches farther."""
    turn = np.array(((plan.axes.cos, plan.axes.sin), (-plan.axes.sin, plan.axes.cos)))
    points = (shapely.get_coordinates(plan.plate) - plan.axes.origin) @ turn.T
    supports = (shapely.get_coordinates(shapely.centroid([plan.plate, *plan.columns])) - plan.axes.origin) @ turn.T
    lean = points.max(axis=0) + points.min(axis=0) + supports.mean(axis=0)
    return (np.where(lean < -0.01, -1, 1)[:, None] * turn)[np.argsort(-np.ptp(points, axis=0).round(2), kind="stable")]


def _wall_ends(floor: PlateFloor, strips: Sequence[PlateStrip]) -> BaseGeometry:
    """Those that a strip spans from, as it would from a column."""
    ends = {end for wall in floor.walls for end in (wall.start, wall.end)}
    bare = [strip for strip in strips if strip.kind in ("link", "ray")]
    found = sorted(ends & {end for strip in bare for end in (strip.start, strip.end)})
    return shapely.MultiPoint(found if len(found) <= MOST_WALL_ENDS else [])


def _hold_to_limit(triangles: float, plan: FloorPlan) -> None:
    if triangles > MOST_TRIANGLES:
        cause = f"its mesh would have more than the limit of {MOST_TRIANGLES:,} triangles: divide it at its joints"
        raise PlateError(cause, inside_of(plan.slab))


def _lines(floor: PlateFloor, plan: FloorPlan, local: Callable[[BaseGeometry], BaseGeometry]) -> BaseGeometry:
    """What the triangles' sides must follow. A line that all but repeats an earlier one is left out."""
    centrelines = shapely.MultiLineString([piece for wall in floor.walls for piece in _centreline(wall)])
    regions = [part.shape for part in (*floor.zones, *floor.drops)]
    groups = [shapely.union_all(shapely.boundary(shapes)) for shapes in (plan.columns, plan.beams, regions) if shapes]
    plate = local(plan.plate)
    lines = plate.boundary
    for group in map(local, (*groups, centrelines)):
        own = group.intersection(plate).difference(lines.buffer(CLOSEST * 0.8, quad_segs=1))
        lines = shapely.GeometryCollection([*shapely.get_parts(lines), *shapely.get_parts(own)])
    straight = [line for line in shapely.get_parts(lines) if line.length]
    return shapely.union_all(shapely.simplify(straight, 0.1), grid_size=SNAP)


def _centreline(wall: PlateWall) -> list[Floats]:
    """With a point where the face of a wall that it meets would be, as strips are cut there."""
    length = math.dist(wall.start, wall.end)
    inset = wall.thickness / 2 / length if 2 * CLOSEST < wall.thickness / 2 < length / 4 else 0.0
    points = wall.start + np.outer(np.unique((0, inset, 1 - inset, 1)), np.subtract(wall.end, wall.start))
    return [points[n : n + 2] for n in range(len(points) - 1)]


def _divided(segments: Floats, columns: BaseGeometry, peaks: BaseGeometry, size: float) -> tuple[Floats, Ints]:
    """Points along the segments, closer on the columns' faces, and the pairs of them that must be joined."""
    lengths = np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1)
    on_column = shapely.dwithin(columns, shapely.points(segments.mean(axis=1)), CLOSEST)
    counts = np.ceil(lengths / np.where(on_column, size / 3, size) - 0.05).clip(1).astype(int)
    pieces = np.concatenate([np.linspace(a, b, n + 1) for (a, b), n in zip(segments, counts, strict=True)])
    starts = np.setdiff1d(np.arange(len(pieces)), np.cumsum(counts + 1) - 1)
    sides = np.column_stack((starts, starts + 1))
    for near, share in ((columns, 0.55), (columns, 0.3), (peaks, 0.5), (peaks, 0.3), (peaks, 0.15)):
        within = shapely.dwithin(near, shapely.linestrings(pieces[sides]), share * size)
        pieces, sides = _halved(pieces, sides, within & (_lengths(pieces, sides) > 1.2 * share * size))
    same = np.arange(len(pieces))
    for first, second in sorted(KDTree(pieces).query_pairs(CLOSEST)):
        if same[first] == first and same[second] == second:
            same[second] = first
    kept, number = np.unique(same, return_inverse=True)
    sides = number[sides]
    return pieces[kept], np.unique(np.sort(sides[sides[:, 0] != sides[:, 1]], axis=1), axis=0)


def _lengths(points: Floats, sides: Ints) -> Floats:
    return np.linalg.norm(points[sides[:, 1]] - points[sides[:, 0]], axis=1)


def _halved(points: Floats, sides: Ints, chosen: np.ndarray) -> tuple[Floats, Ints]:
    middles = len(points) + np.arange(chosen.sum())
    halves = [np.column_stack((sides[chosen, end], middles)) for end in (0, 1)]
    return np.concatenate((points, points[sides[chosen]].mean(axis=1))), np.concatenate((sides[~chosen], *halves))


def _field_points(
    plate: BaseGeometry,
    lines: BaseGeometry,
    columns: BaseGeometry,
    peaks: BaseGeometry,
    beams: BaseGeometry,
    size: float,
) -> Floats:
    """Rings round the supports and a lattice elsewhere, clear of the lines."""
    x0, y0, x1, y1 = plate.bounds
    reach = np.ceil(max(map(abs, (x0, x1))) / size), np.ceil(max(map(abs, (y0, y1))) / (0.87 * size))
    i, j = np.meshgrid(*(np.arange(-n, n + 1) for n in reach))
    lattice = np.column_stack((((i + j % 2 / 2) * size).ravel(), (j * 0.87 * size).ravel()))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(segments_of(lines))))
    layers = [(_ring(peaks, offset * size, spacing * size), spacing) for offset, spacing in WALL_END_RINGS]
    supports = shapely.union(columns, peaks)
    layers += [(_ring(supports, offset * size, spacing * size), spacing) for offset, spacing in SUPPORT_RINGS]
    layers.append((_ring(beams, BEAM_RING * size, size), 0.75))
    found = np.empty((0, 2))
    for points, spacing in (*layers, (lattice, 1.0)):
        points = points[shapely.contains_xy(plate, *points.T)]
        points = np.delete(points, tree.query(shapely.points(points), "dwithin", 0.42 * spacing * size)[0], axis=0)
        found = np.concatenate((found, points[KDTree(found).query(points)[0] > 0.5 * spacing * size]))
    return found


def _ring(shapes: BaseGeometry, offset: float, spacing: float) -> Floats:
    rings = shapely.get_rings(np.array(polygons_of(shapes.buffer(offset, quad_segs=3)), dtype=object))
    counts = [4 * math.ceil(ring.length / spacing / 4) for ring in rings]
    around = [ring.interpolate(np.arange(n) / n, normalized=True) for ring, n in zip(rings, counts, strict=True)]
    return shapely.get_coordinates(np.concatenate(around)) if around else np.empty((0, 2))


def _conforming(points: Floats, sides: Ints) -> tuple[Floats, Ints]:
    """Delaunay's triangles, after halving each side that they miss. Four far points keep slivers off the outline."""
    low, high = points.min(axis=0), points.max(axis=0)
    (x0, y0), (x1, y1) = 2 * low - high, 2 * high - low
    points = np.concatenate((points, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]))
    for _ in range(HALVINGS):
        corners = Delaunay(points).simplices.astype(np.intp)
        edges, key = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1), (len(points), 1)
        missed = ~np.isin(np.sort(sides, axis=1) @ key, edges @ key) & (_lengths(points, sides) > 2 * CLOSEST)
        if not missed.any():
            return points, corners
        points, sides = _halved(points, sides, missed)
    return points, Delaunay(points).simplices.astype(np.intp)
