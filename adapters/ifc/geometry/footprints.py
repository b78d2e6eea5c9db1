"""The plan outline, slope and thickness of a slab's or a wall's solid, in world coordinates."""

from functools import reduce
from operator import xor
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.geometry import joined
from ..faults import Unreadable
from .cross_sections import polygons
from .slices import within
from .solids import Boolean, HalfSpace, Lump, Prism, Solid, cutters, faces_of, lumps, moved, normals_of
from .transforms import Points, column, cross, moved_region, placed_all, unit

_LEVEL = 0.5  # a face is a top or an underside if its unit normal has at least this much of the vertical
_COPLANAR = 0.08
_MOST_PLANES = 24
_WHOLE = 0.8  # a plane under or over this share of a slab stands for all of it


class Plane(NamedTuple):
    slope: tuple[float, float]
    height: float  # at the plan origin
    region: BaseGeometry

    def at(self, x: float, y: float) -> float:
        return self.height + self.slope[0] * x + self.slope[1] * y


class Footprint(NamedTuple):
    outline: Polygon | MultiPolygon
    slope: tuple[float, float]
    bottom: float  # at the plan origin
    thickness: float  # measured vertically
    uncut: Polygon | MultiPolygon | None = None  # the outline before its openings were cut, if any were


def as_outline(region: BaseGeometry) -> Polygon | MultiPolygon:
    """The region's areas, less slivers."""
    parts = [part for part in polygons(region) if part.area > 0.01 * part.length]
    return parts[0] if len(parts) == 1 else MultiPolygon(parts) if parts else Polygon()


def merged(regions: list[BaseGeometry], gap: float = 0.02) -> BaseGeometry:
    return joined(regions, gap, straighten=1e-3)


def plane_through(normal: tuple[float, ...], point: tuple[float, ...], region: BaseGeometry) -> Plane:
    # A slope this small is rounding, and would grow into an error of height far from the origin.
    sx, sy = (0.0 if abs(part / normal[2]) < 1e-6 else -part / normal[2] for part in normal[:2])
    return Plane((sx, sy), point[2] - sx * point[0] - sy * point[1], region)


def _level_faces(lump: Lump) -> list[tuple[Points, Points, BaseGeometry]]:
    """The normal, outer corners and plan outline of each face that is not steep."""
    faces, normals = faces_of(lump), normals_of(lump)
    level = np.abs(normals[:, 2]) > _LEVEL * np.sqrt((normals**2).sum(axis=1)) + 1e-9
    points = placed_all(lump.matrix, faces.vertices)[faces.starts]
    loops: dict[int, list[Points]] = {}
    for face, size, end in zip(faces.loop_faces.tolist(), faces.sizes.tolist(), np.cumsum(faces.sizes), strict=True):
        if level[face] and size > 2:
            loops.setdefault(face, []).append(points[end - size : end])
    found = []
    for face, rings in loops.items():
        regions = [shapely.make_valid(shapely.polygons(ring[:, :2]), method="structure") for ring in rings]
        found.append((normals[face], rings[0], reduce(xor, regions)))
    return found


def _planes(solid: Solid) -> tuple[list[Plane], BaseGeometry]:
    """The largest planes in which the tops and undersides lie, and the plan outline of them all."""
    faces = [face for lump in lumps(solid) for face in _level_faces(lump)]
    faces.sort(key=lambda face: -abs(face[0][2]))
    if not faces:
        raise Unreadable("its solid has no top or underside")
    planes: list[Plane] = []
    while faces and len(planes) < _MOST_PLANES:
        plane = plane_through(faces[0][0].tolist(), faces[0][1].mean(axis=0).tolist(), Polygon())
        inside = [np.abs(c[:, 2] - c[:, :2] @ plane.slope - plane.height).max() < _COPLANAR for _, c, _ in faces]
        inside[0] = True
        planes.append(plane._replace(region=merged([face[2] for face, on in zip(faces, inside, strict=True) if on])))
        faces = [face for face, on in zip(faces, inside, strict=True) if not on]
    return planes, merged([*(plane.region for plane in planes), *(face[2] for face in faces)])


def _flat_prism(solid: Solid) -> Footprint | None:
    """The common case: one profile that is the plan."""
    first, *others = lumps(solid)
    if others or not isinstance(first, Prism):
        return None
    m = first.matrix
    normal = unit(cross(column(m, 0), column(m, 1)))
    if abs(normal[2]) < _LEVEL:
        return None
    plane = plane_through(normal, m[9:], Polygon())
    rise = m[8] - plane.slope[0] * m[6] - plane.slope[1] * m[7]
    underside = m if rise > 0 else (*m[:9], m[9] + m[6], m[10] + m[7], 0.0)
    outline = as_outline(moved_region(first.profile.region, underside))
    return Footprint(outline, plane.slope, plane.height + min(rise, 0.0), abs(rise))


def _exposed(planes: list[Plane], sense: int) -> list[Plane]:
    """The parts of the planes that are seen from above (1) or below (-1), the largest first."""
    seen = []
    for plane in planes:
        region = plane.region
        for other in planes:
            shared = plane.region & other.region if other is not plane else Polygon()
            if shared.area > 1:
                x, y = shared.representative_point().coords[0]
                region = region - other.region if sense * (other.at(x, y) - plane.at(x, y)) > 0 else region
        seen.append(plane._replace(region=region))
    return sorted((plane for plane in seen if plane.region.area > 1), key=lambda plane: -plane.region.area)


def _thickness(plane: Plane, outline: BaseGeometry, opposite: list[Plane]) -> float:
    """To the plane that faces most of the outline if that is parallel, or else the least."""
    shares = [(other, other.region & outline) for other in opposite]
    shares = sorted((pair for pair in shares if pair[1].area > 0.02 * outline.area), key=lambda pair: -pair[1].area)
    if shares and np.allclose(shares[0][0].slope, plane.slope, atol=1e-3) and shares[0][1].area > outline.area / 2:
        shares = shares[:1]
    corners = [(other, corner) for other, part in shares for corner in shapely.get_coordinates(part).tolist()]
    if not corners:
        raise Unreadable("its solid has no thickness")
    return min(abs(other.at(*corner) - plane.at(*corner)) for other, corner in corners)


def _uncut_floors(solid: Solid) -> list[Footprint]:
    if floor := _flat_prism(solid):
        return [floor]
    planes, outline = _planes(solid)
    tops, undersides = _exposed(planes, 1), _exposed(planes, -1)
    if undersides[0].region.area > _WHOLE * outline.area:
        plane = undersides[0]
        return [Footprint(as_outline(outline), plane.slope, plane.height, _thickness(plane, outline, tops))]
    if tops[0].region.area > _WHOLE * outline.area:
        tops = [tops[0]._replace(region=outline)]
    floors = []
    for top in tops:
        if top.region.area > 0.02 * outline.area:
            thickness = _thickness(top, top.region, undersides)
            floors.append(Footprint(as_outline(top.region), top.slope, top.height - thickness, thickness))
    return floors


def is_sculpted(solid: Solid) -> bool:
    """Is a slab's top or underside shaped by a boolean? Its faces are then not those of its lumps."""
    if not isinstance(solid, Boolean):
        return False
    if solid.operator != "difference":
        return solid.operator == "intersection" or any(map(is_sculpted, solid.operands))
    planes = [c.operands[0] if isinstance(c, Boolean) else c for c in solid.operands[1:]]
    level = any(isinstance(plane, HalfSpace) and abs(unit(column(plane.matrix, 2))[2]) > _LEVEL for plane in planes)
    return level or is_sculpted(solid.operands[0])


def without_openings(floor: Footprint, openings: list[Solid]) -> Footprint:
    """A cut is an opening where it takes the middle half of the thickness; anything less is a recess."""
    (sx, sy), outline = floor.slope, floor.outline
    levelling = (1.0, 0.0, -sx, 0.0, 1.0, -sy, 0.0, 0.0, 1.0, 0.0, 0.0, -floor.bottom)
    holes = []
    for opening in openings if not outline.is_empty else ():
        level = moved(opening, levelling)
        lower, upper = (within(outline, level, 2, share * floor.thickness) for share in (0.26, 0.74))
        holes.append(lower if lower.equals_exact(upper, 1e-6) else lower & upper)
    if not holes:
        return floor
    return floor._replace(outline=as_outline(outline - shapely.union_all(holes)), uncut=floor.uncut or outline)


def measure_floors(solid: Solid) -> list[Footprint]:
    """One floor, or one for each plane of a slab that steps or folds."""
    openings = cutters(solid)
    floors = [without_openings(floor, openings) for floor in _uncut_floors(solid)]
    return [floor for floor in floors if not floor.outline.is_empty]


def footprint(solid: Solid) -> Polygon | MultiPolygon:
    """The plan outline before any cuts."""
    floor = _flat_prism(solid)
    return floor.outline if floor else as_outline(merged([f[2] for lump in lumps(solid) for f in _level_faces(lump)]))
