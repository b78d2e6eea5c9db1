"""What holds a plate up and what stands on it, each spread over points of its triangles."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from .description import ColumnStorey, PlateError, PlateFloor, end_length
from .elements import concrete_modulus
from .floor_plan import FloorPlan, inside_of
from .solution import PlateElements, PointLoads

FARTHEST_LOAD = 24.0  # from the slab, for a load to be moved onto it
# Six points and weights that integrate a quartic over a triangle (Dunavant, 1985).
_A, _B = 0.445948490915965, 0.091576213509771
GAUSS_POINTS = np.array([np.roll((1 - 2 * a, a, a), n) for a in (_A, _B) for n in range(3)])
GAUSS_WEIGHTS = np.repeat((0.223381589678011, 0.109951743655322), 3)


class SupportSprings(NamedTuple):
    vertical: sparse.csr_array
    bending: sparse.csr_array  # the columns' resistance to turning, beyond what their vertical springs give
    cracking: sparse.csr_array  # all of their resistance to turning, as rotational springs
    to_columns: sparse.csr_array  # from movements to each column's force and two moments
    to_walls: sparse.csr_array
    to_wall_ends: sparse.csr_array


def shape_values(elements: PlateElements, triangles: Ints, points: Floats, freedom: int = 0) -> sparse.csr_array:
    """From movements to one of the three freedoms at these points, each in its triangle."""
    nodes = elements.nodes[triangles]
    first, sides = elements.points[nodes[:, 0]], elements.points[nodes[:, 1:3]]
    b, c = np.linalg.solve((sides - first[:, None]).transpose(0, 2, 1), (points - first)[..., None])[..., 0].T
    a = 1 - b - c
    values = np.column_stack((a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * a * c))
    places = np.repeat(np.arange(len(points)), 6), 3 * nodes.ravel() + freedom
    return sparse.csr_array((values.ravel(), places), shape=(len(points), 3 * len(elements.points)))


def _located(triangles: shapely.STRtree, points: Floats) -> tuple[Ints, Floats, Floats]:
    """The nearest triangle to each point, the nearest point of it, and how far that is."""
    own = shapely.points(points)
    found = triangles.nearest(own) if len(points) else np.empty(0, dtype=np.intp)
    moves = shapely.shortest_line(triangles.geometries[found], own)
    return np.asarray(found, dtype=np.intp), shapely.get_coordinates(moves)[::2], shapely.length(moves)


def _spread(shape: BaseGeometry, spacing: float) -> Floats:
    """Points that each stand for an equal share of a shape."""
    if shape.area:
        x0, y0, x1, y1 = shape.bounds
        step = min(spacing, shape.area / shape.length, math.sqrt(shape.area) / 4)
        counts = [min(300, math.ceil(length / step)) for length in (x1 - x0, y1 - y0)]
        x, y = np.meshgrid(*((np.arange(n) + 0.5) / n for n in counts))
        points = np.column_stack((x0 + (x1 - x0) * x.ravel(), y0 + (y1 - y0) * y.ravel()))
        points = points[shapely.contains_xy(shape, *points.T)]
        return points if len(points) else np.array([inside_of(shape)])
    if shape.length:
        count = math.ceil(shape.length / spacing)
        return shapely.get_coordinates(shape.interpolate((np.arange(count) + 0.5) / count, normalized=True))
    return shapely.get_coordinates(shape)


def point_loads(floor: PlateFloor, elements: PlateElements, triangles: shapely.STRtree) -> PointLoads:
    spread = [_spread(load.shape, elements.size / 3) for load in floor.loads]
    counts = np.array([len(points) for points in spread], dtype=int)
    shares = np.array([(load.dead, load.live) for load in floor.loads]).reshape(-1, 2) / counts.clip(1)[:, None]
    asked = np.concatenate([np.empty((0, 2)), *spread])
    found, points, distances = _located(triangles, asked)
    # What stands over an opening or past the edge bears on the nearest slab, unless none of it is near any.
    for own, start in zip(spread, np.cumsum(counts) - counts, strict=True):
        if len(own) and distances[start : start + len(own)].min() > FARTHEST_LOAD:
            raise PlateError("a load stands clear of the slab", tuple(own[0].tolist()))
    dead, live = np.repeat(shares, counts, axis=0).T
    return PointLoads(points, found, dead, live)


def _second_moments(section: Polygon) -> Floats:
    """The integrals of x x, x y and y y about the centroid."""
    total = np.zeros((2, 2))
    section = shapely.orient_polygons(section)
    for ring in shapely.get_rings(shapely.get_parts(section)):
        points = shapely.get_coordinates(ring) - section.centroid.coords[0]
        a, b = points[:-1], points[1:]
        twice = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        total += sum(np.einsum("n,ni,nj->ij", twice, p, p) for p in (a, b, a + b)) / 24
    return total


def _turning(storey: ColumnStorey | None, fc: float | None) -> Floats:
    """4 E I / L, about both axes."""
    if storey is None:
        return np.zeros((2, 2))
    return 4 * concrete_modulus(storey.fc or fc) * _second_moments(storey.section) / storey.height


def support_springs(
    floor: PlateFloor, plan: FloorPlan, elements: PlateElements, triangles: shapely.STRtree
) -> SupportSprings:
    fc = max(floor.zones, key=lambda zone: zone.shape.area).slab.fc
    vertical, bending, cracking, to_columns = _column_springs(floor, elements, fc)
    lines = [LineString((wall.start, wall.end)) for wall in floor.walls]
    edges = [_wall_pieces(line.length, elements.size) for line in lines]
    middles = (line.interpolate((own[1:] + own[:-1]) / 2) for line, own in zip(lines, edges, strict=True))
    spread = list(map(shapely.get_coordinates, middles))
    wall = np.repeat(np.arange(len(lines)), [len(points) for points in spread])
    found, points, distances = _located(triangles, np.concatenate([np.empty((0, 2)), *spread]))
    stiffness = np.array([own.bears * concrete_modulus(fc) * own.thickness / own.height for own in floor.walls])
    k = stiffness[wall] * np.concatenate([np.empty(0), *map(np.diff, edges)]) * (distances < 1.0)
    w = shape_values(elements, found, points)
    to_walls = _sums(wall, k, len(lines)) @ w
    shares = [_end_shares(own, end_length(each, plan.h)) for own, each in zip(edges, floor.walls, strict=True)]
    at_start, at_end = k * np.concatenate([np.empty((2, 0)), *shares], axis=1)
    to_ends = (_sums(2 * wall, at_start, 2 * len(lines)) + _sums(2 * wall + 1, at_end, 2 * len(lines))) @ w
    return SupportSprings(vertical + w.T @ sparse.diags_array(k) @ w, bending, cracking, to_columns, to_walls, to_ends)


def _end_shares(edges: Floats, length: float) -> Floats:
    """[start or end, piece]: how much of each piece of a wall is within this length of that end."""
    return np.diff((np.minimum(edges, length), np.maximum(edges, edges[-1] - length))) / np.diff(edges)


def _wall_pieces(length: float, size: float) -> Floats:
    """Where a wall is divided into springs: more closely at its ends, where its reaction peaks."""
    near_end = np.linspace(0, min(size, length) / 2, 13)
    even = np.linspace(0, length, math.ceil(6 * length / size) + 1)
    return np.unique(np.concatenate((near_end, even, length - near_end)).round(6))


def _sums(owner: Ints, weights: Floats, owners: int) -> sparse.csr_array:
    return sparse.csr_array((weights, (owner, np.arange(len(owner)))), shape=(owners, len(owner)))


def _column_springs(floor: PlateFloor, elements: PlateElements, fc: float | None) -> tuple[sparse.csr_array, ...]:
    """Vertical springs of E A / L in all, which give E I / L against turning; rotational springs give the rest."""
    count, over = len(floor.columns), np.flatnonzero(elements.column >= 0)
    triangles = np.repeat(over, len(GAUSS_WEIGHTS))
    points = (GAUSS_POINTS @ elements.corners[over]).reshape(-1, 2)
    owner, areas = elements.column[triangles], np.outer(elements.areas[over], GAUSS_WEIGHTS).ravel()
    shares = areas / np.bincount(owner, areas, count)[owner]
    storeys = [column.below for column in floor.columns]
    axial = np.array([concrete_modulus(s.fc or fc) * s.section.area / s.height for s in storeys])
    arms = points - np.array([storey.section.centroid.coords[0] for storey in storeys]).reshape(-1, 2)[owner]
    fixed = np.array([not column.pinned for column in floor.columns], dtype=float)
    below, above = (
        np.array([_turning(storey, fc) for storey in own]).reshape(-1, 2, 2) * fixed[:, None, None]
        for own in (storeys, [column.above for column in floor.columns])
    )
    w, *turns = (shape_values(elements, triangles, points, freedom) for freedom in range(3))
    k = axial[owner] * shares * fixed[owner]
    # A pinned column pushes evenly on its footprint, by the mean deflection there.
    mean = _sums(owner, shares, count) @ w
    vertical = w.T @ sparse.diags_array(k) @ w + mean.T @ sparse.diags_array(axial * (1 - fixed)) @ mean

    def rotational(stiffness: Floats) -> sparse.csr_array:
        pairs = np.ndindex(2, 2)
        terms = [turns[i].T @ sparse.diags_array(stiffness[owner, i, j] * shares) @ turns[j] for i, j in pairs]
        return sum(terms[1:], terms[0])

    rest = 0.75 * below + above
    rows = [sparse.diags_array(axial) @ mean]
    for i in (0, 1):
        by_turning = [_sums(owner, rest[owner, i, j] * shares, count) @ turns[j] for j in (0, 1)]
        rows.append(_sums(owner, k * arms[:, i], count) @ w + by_turning[0] + by_turning[1])
    return vertical, rotational(rest), rotational(below + above), sparse.csr_array(sparse.vstack(rows))
