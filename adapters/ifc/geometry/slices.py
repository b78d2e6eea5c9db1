"""Plane cuts through solids. Booleans are done on the cuts, in two dimensions, so no solid kernel is needed."""

from typing import cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .cross_sections import polygons
from .solids import Boolean, HalfSpace, Mesh, Prism, Solid, faces_of, normals_of
from .transforms import Matrix, Vector, column, cross, dot, moved_region, placed_all

NOTHING = Polygon()
_KEPT = ((1, 2), (0, 2), (0, 1))
_SNAP = 1e-5


def cut(solid: Solid, axis: int, level: float) -> BaseGeometry:
    """The solid where coordinate `axis` equals `level`, in the other two coordinates."""
    if isinstance(solid, Prism):
        return _cut_prism(solid, axis, level)
    if isinstance(solid, Mesh):
        return _cut_mesh(solid, axis, level)
    if isinstance(solid, HalfSpace):
        raise ValueError("an unbounded solid")
    if solid.operator == "union":
        return _union([cut(operand, axis, level) for operand in solid.operands])
    region = cut(solid.operands[0], axis, level)
    if region.is_empty:
        return region
    others = [within(region, operand, axis, level) for operand in solid.operands[1:]]
    if solid.operator == "intersection":
        return _areas(shapely.intersection_all([region, *others]))
    removed = _union(others)
    return region if removed.is_empty else _areas(region - removed)


def within(window: BaseGeometry, solid: Solid, axis: int, level: float) -> BaseGeometry:
    """A cut that need be right only inside the window, so that the solid may be unbounded."""
    if isinstance(solid, HalfSpace):
        normal = cross(column(solid.matrix, 0), column(solid.matrix, 1))
        sense = 1.0 if dot(normal, column(solid.matrix, 2)) > 0 else -1.0
        return _below(window.bounds, normal, dot(normal, column(solid.matrix, 3)), sense, axis, level)
    if isinstance(solid, Boolean) and solid.operator == "intersection":
        return _areas(shapely.intersection_all([within(window, operand, axis, level) for operand in solid.operands]))
    return cut(solid, axis, level)


def _areas(region: BaseGeometry) -> BaseGeometry:
    if isinstance(region, Polygon):
        return region
    parts = [part for part in polygons(region) if part.area > 1e-6 * part.length]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _union(regions: list[BaseGeometry]) -> BaseGeometry:
    regions = [region for region in regions if region is not NOTHING]
    return NOTHING if not regions else regions[0] if len(regions) == 1 else shapely.union_all(regions)


def _below(
    bounds: tuple[float, ...], normal: Vector, distance: float, sense: float, axis: int, level: float
) -> BaseGeometry:
    """The part of a box, a little enlarged, in which sense * (normal . p - distance) is negative."""
    (u, v), (x0, y0, x1, y1) = _KEPT[axis], bounds
    corners = [(x0 - 1, y0 - 1), (x1 + 1, y0 - 1), (x1 + 1, y1 + 1), (x0 - 1, y1 + 1)]
    heights = [sense * (normal[u] * x + normal[v] * y + normal[axis] * level - distance) for x, y in corners]
    kept = []
    for index, ((x, y), height) in enumerate(zip(corners, heights, strict=True)):
        (px, py), before = corners[index - 1], heights[index - 1]
        if (before < 0) != (height < 0):
            share = before / (before - height)
            kept.append((px + share * (x - px), py + share * (y - py)))
        if height < 0:
            kept.append((x, y))
    return shapely.polygons(kept) if len(kept) > 2 else NOTHING


def _cut_prism(prism: Prism, axis: int, level: float) -> BaseGeometry:
    m, (u, v) = prism.matrix, _KEPT[axis]
    # In the prism's own coordinates the plane is a x + b y + c z = h.
    a, b, c, h = m[axis], m[3 + axis], m[6 + axis], level - m[9 + axis]
    x0, y0, x1, y1 = prism.profile.bounds
    low, high = min(a * x0, a * x1) + min(b * y0, b * y1), max(a * x0, a * x1) + max(b * y0, b * y1)
    if not low + min(c, 0.0) < h < high + max(c, 0.0):
        return NOTHING
    if not high + min(c, 0.0) <= h <= low + max(c, 0.0):
        return _cut_along(prism, a, b, h, u, v) if abs(c) < 1e-5 else _cut_mesh(prism, axis, level)
    # The plane misses both ends, so the cut is the profile, projected along the sweep.
    du, dv = m[6 + u] / c, m[6 + v] / c
    flat: Matrix = (m[u] - a * du, m[v] - a * dv, 0, m[3 + u] - b * du, m[3 + v] - b * dv, 0, 0, 0, 0)
    return moved_region(prism.profile.region, (*flat, m[9 + u] + h * du, m[9 + v] + h * dv, 0))


def _cut_along(prism: Prism, a: float, b: float, h: float, u: int, v: int) -> BaseGeometry:
    """A cut parallel to the sweep: a parallelogram for each chord of the profile."""
    m, hits = prism.matrix, []
    for ring in prism.profile.rings:
        heights = ring @ (a, b) - h
        for index in np.flatnonzero((heights[:-1] > 0) != (heights[1:] > 0)).tolist():
            (x, y), (x2, y2) = ring[index : index + 2].tolist()
            share = float(heights[index] / (heights[index] - heights[index + 1]))
            x, y = x + share * (x2 - x), y + share * (y2 - y)
            hits.append((a * y - b * x, m[u] * x + m[3 + u] * y + m[9 + u], m[v] * x + m[3 + v] * y + m[9 + v]))
    hits.sort()
    du, dv = m[6 + u], m[6 + v]
    chords = [(p, q) for p, q in zip(hits[::2], hits[1::2], strict=True) if q[0] - p[0] > 1e-9]
    return _union([shapely.polygons([p[1:], q[1:], (q[1] + du, q[2] + dv), (p[1] + du, p[2] + dv)]) for p, q in chords])


def _cut_mesh(lump: Mesh | Prism, axis: int, level: float) -> BaseGeometry:
    faces = faces_of(lump)
    points = placed_all(lump.matrix, faces.vertices)
    heights = points[:, axis] - level
    crossing = np.flatnonzero((heights[faces.starts] > 0) != (heights[faces.ends] > 0))
    if not len(crossing):
        return NOTHING
    # Going from below to above gives the two faces of an edge the very same point.
    starts, ends = faces.starts[crossing], faces.ends[crossing]
    rising = heights[ends] > 0
    below, above = np.where(rising, starts, ends), np.where(rising, ends, starts)
    share = heights[below] / (heights[below] - heights[above])
    u, v = _KEPT[axis]
    hits = (points[below] + share[:, None] * (points[above] - points[below]))[:, [u, v]]
    owners = faces.edge_faces[crossing]
    normals = normals_of(lump)[owners]
    # Along each face the hits pair up, and each pair then has the solid on the same side.
    order = np.lexsort((hits[:, 0] * normals[:, v] - hits[:, 1] * normals[:, u], owners))
    return _enclosed(hits[order].reshape(-1, 2, 2))


def _enclosed(segments: np.ndarray) -> BaseGeometry:
    lines = cast(BaseGeometry, shapely.multilinestrings(np.asarray(shapely.linestrings(segments))))
    region = shapely.build_area(lines)
    if abs(region.length - lines.length) < 1e-6 * lines.length and region.is_valid:
        return _areas(region)
    # Faces that meet only roughly, or several solids that touch or overlap.
    for grid in (_SNAP, 100 * _SNAP):
        noded = shapely.union_all(lines, grid_size=grid)
        cells, _, loose, _ = shapely.polygonize_full([noded])
        if loose.length < 0.1 * noded.length:
            break
    found = [cell for cell in polygons(cells) if cell.area > grid * cell.length]
    solid = [cell for cell in found if _is_inside(cell.representative_point().coords[0], segments)]
    return _areas(shapely.union_all(solid) if solid else shapely.make_valid(shapely.build_area(noded)))


def _is_inside(point: tuple[float, ...], segments: np.ndarray) -> bool:
    """By the parity of a ray's crossings, or by their winding where solids overlap and face one way."""
    (x0, y0), (x1, y1) = (segments - point).transpose(1, 2, 0)
    crossing = (y0 > 0) != (y1 > 0)
    senses = np.sign(y1 - y0)[crossing]
    ahead = senses[(x0 * y1 - x1 * y0)[crossing] * senses > 0]
    ends = segments.round(4)
    oriented = np.array_equal(np.sort(ends[:, 0], axis=0), np.sort(ends[:, 1], axis=0))
    return len(ahead) % 2 == 1 or (oriented and ahead.sum() != 0)
