"""Profile definitions as regions of the plane. Equal profiles are one object, so each is classified once."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import shapely
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from ....calc.model import Plates
from ..step import Unreadable, items
from .cross_sections import CrossSection, classify, polygons, rounded
from .curves import CurveReader, NeedsKernel, arc
from .placements import Placements
from .transforms import IDENTITY, Matrix, Vector, compose

MAX_PROFILE_DEPTH = 8
_MIRROR: Matrix = (-1.0, *IDENTITY[1:])


class ProfileRegion:
    def __init__(self, region: BaseGeometry, plates: Plates | None = None) -> None:
        if not region.is_valid:
            region = shapely.union_all(polygons(shapely.make_valid(region)))
        if not 1e-9 < region.area < math.inf:
            raise Unreadable("its profile has no area")
        self.region, self._plates = region, plates
        self.unit_prism: Any = None  # its faces, kept here by solids.faces_of

    @cached_property
    def section(self) -> CrossSection:
        p = self._plates
        if p is None:
            return classify(self.region)
        return CrossSection("i", "I section", (0.0, 0.0), (0.0, 1.0), p.d, max(p.bf, p.bf_bottom), self.region.area, p)

    @cached_property
    def rings(self) -> list:
        """Closed rings of points, the outer ones anticlockwise."""
        parts = polygons(shapely.orient_polygons(self.region))
        return [shapely.get_coordinates(ring) for part in parts for ring in (part.exterior, *part.interiors)]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.region.bounds


def _plan(points: list[Vector]) -> list[tuple[float, float]]:
    return [(x, y) for x, y, _ in points]


def _ellipse(a: float, b: float) -> Polygon:
    return Polygon(_plan(arc(IDENTITY, (a, b), 0.0, math.tau))[:-1])


def _rectangle(x: float, y: float) -> Polygon:
    return box(-x / 2, -y / 2, x / 2, y / 2)


def _i_shape(bf: float, d: float, tw: float, tf: float, fillet: float, top_bf: float, top_tf: float) -> ProfileRegion:
    """The first flange is the bottom one, as in IfcAsymmetricIShapeProfileDef."""
    top_tf = top_tf or tf
    if not (0 < tw < min(bf, top_bf) and min(tf, top_tf) > 0 and tf + top_tf < d):
        raise Unreadable("the dimensions of its I profile are impossible")
    r = max(0.0, min(fillet, (min(bf, top_bf) - tw) / 2, (d - tf - top_tf) / 2))

    def corner(width: float, thickness: float) -> list[tuple[float, float]]:
        under = d / 2 - thickness
        curve = [
            (tw / 2 + r - r * math.cos(a * math.pi / 16), under - r + r * math.sin(a * math.pi / 16)) for a in range(9)
        ]
        return [*(curve if r else curve[:1]), (width / 2, under), (width / 2, d / 2)]

    right = [(x, -y) for x, y in reversed(corner(bf, tf))] + corner(top_bf, top_tf)
    sizes = {"d": d, "tw": tw, "bf": top_bf, "tf": top_tf, "bf_bottom": bf, "tf_bottom": tf, "fillet": r}
    plates = Plates(**{name: rounded(size) for name, size in sizes.items()})
    return ProfileRegion(Polygon(right + [(-x, y) for x, y in reversed(right)]), plates)


def _angle(d: float, b: float, t: float, *_: float) -> BaseGeometry:
    b = b or d
    return _rectangle(b, d) - box(t - b / 2, t - d / 2, b, d)


def _channel(d: float, b: float, tw: float, tf: float, *_: float) -> BaseGeometry:
    return _rectangle(b, d) - box(tw - b / 2, tf - d / 2, b, d / 2 - tf)


def _lipped_channel(d: float, b: float, t: float, lip: float, *_: float) -> BaseGeometry:
    return _rectangle(b, d) - _rectangle(b - 2 * t, d - 2 * t) - box(0, lip - d / 2, b, d / 2 - lip)


def _tee(d: float, b: float, tw: float, tf: float, *_: float) -> BaseGeometry:
    return _rectangle(tw, d) | box(-b / 2, d / 2 - tf, b / 2, d / 2)


def _zed(d: float, b: float, tw: float, tf: float, *_: float) -> BaseGeometry:
    return _rectangle(tw, d) | box(tw / 2 - b, d / 2 - tf, 0, d / 2) | box(0, -d / 2, b - tw / 2, tf - d / 2)


def _trapezium(bottom: float, top: float, y: float, offset: float, *_: float) -> BaseGeometry:
    left = offset - bottom / 2
    return Polygon([(-bottom / 2, -y / 2), (bottom / 2, -y / 2), (left + top, y / 2), (left, y / 2)])


# Shapes that are not checked keep their overall size and lose their corner radii.
_PARAMETRIC: dict[str, Callable[..., BaseGeometry]] = {
    "IFCRECTANGLEPROFILEDEF": _rectangle,
    "IFCROUNDEDRECTANGLEPROFILEDEF": lambda x, y, *_: _rectangle(x, y),
    "IFCRECTANGLEHOLLOWPROFILEDEF": lambda x, y, t, *_: _rectangle(x, y) - _rectangle(x - 2 * t, y - 2 * t),
    "IFCCIRCLEPROFILEDEF": lambda r: _ellipse(r, r),
    "IFCCIRCLEHOLLOWPROFILEDEF": lambda r, t: _ellipse(r, r) - (_ellipse(r - t, r - t) if t < r else Polygon()),
    "IFCELLIPSEPROFILEDEF": _ellipse,
    "IFCLSHAPEPROFILEDEF": _angle,
    "IFCUSHAPEPROFILEDEF": _channel,
    "IFCCSHAPEPROFILEDEF": _lipped_channel,
    "IFCTSHAPEPROFILEDEF": _tee,
    "IFCZSHAPEPROFILEDEF": _zed,
    "IFCTRAPEZIUMPROFILEDEF": _trapezium,
}
_I_SHAPES = ("IFCISHAPEPROFILEDEF", "IFCASYMMETRICISHAPEPROFILEDEF")


def moved_region(region: BaseGeometry, m: Matrix) -> BaseGeometry:
    """The region under the x and y parts of a map."""
    return shapely.transform(region, lambda points: points @ [[m[0], m[1]], [m[3], m[4]]] + [m[9], m[10]])


class Profiles:
    def __init__(self, placements: Placements, curves: CurveReader) -> None:
        self._step, self._placements, self._curves = placements.step, placements, curves
        self._read: dict[str, tuple[ProfileRegion, Matrix, str | None]] = {}
        self._shared: dict[tuple, ProfileRegion] = {}

    def read(self, reference: str, depth: int = 0) -> tuple[ProfileRegion, Matrix, str | None]:
        """The profile, its place in the plane, and its name."""
        if reference not in self._read:
            if depth > MAX_PROFILE_DEPTH:
                raise Unreadable(f"its profiles are nested more than {MAX_PROFILE_DEPTH} deep")
            self._read[reference] = self._built(*self._step.entity(reference), depth)
        return self._read[reference]

    def _built(self, kind: str, attributes: list[str], depth: int) -> tuple[ProfileRegion, Matrix, str | None]:
        name = self._step.text(attributes[1])
        if kind in _PARAMETRIC or kind in _I_SHAPES:
            key = (kind, *attributes[3:])
            if key not in self._shared:
                self._shared[key] = self._parametric(kind, attributes[3:])
            return self._shared[key], self._placements.axes(attributes[2]), name
        if kind in ("IFCARBITRARYCLOSEDPROFILEDEF", "IFCARBITRARYPROFILEDEFWITHVOIDS"):
            return self.bounded_by(attributes[2], *items((*attributes, "$")[3])), IDENTITY, name
        if kind in ("IFCDERIVEDPROFILEDEF", "IFCMIRROREDPROFILEDEF"):
            parent, position, parent_name = self.read(attributes[2], depth + 1)
            operator = _MIRROR if kind == "IFCMIRROREDPROFILEDEF" else self._placements.operator(attributes[3])
            return parent, compose(operator, position), name or parent_name
        if kind == "IFCCOMPOSITEPROFILEDEF":
            parts = [self.read(part, depth + 1) for part in items(attributes[2])]
            return ProfileRegion(shapely.union_all([moved_region(p.region, m) for p, m, _ in parts])), IDENTITY, name
        if kind == "IFCCENTERLINEPROFILEDEF":
            line = shapely.LineString(_plan(self._curves.points(attributes[2])))
            half = float(attributes[3]) * self._placements.scale / 2
            return ProfileRegion(line.buffer(half, cap_style="flat", join_style="mitre")), IDENTITY, name
        raise NeedsKernel(f"it has a kind of profile that is not read ({kind})")

    def bounded_by(self, *curves: str) -> ProfileRegion:
        """The region inside the first curve and outside the others."""
        rings = tuple(tuple(_plan(self._curves.points(curve))) for curve in curves)
        if rings not in self._shared:
            region = Polygon(rings[0], rings[1:])
            if len(rings) > 1 and not region.is_valid:
                # Openings that touch the edge or each other.
                outer, *inner = [shapely.make_valid(Polygon(ring)) for ring in rings]
                region = shapely.union_all(polygons(outer - shapely.union_all(inner)))
            self._shared[rings] = ProfileRegion(region)
        return self._shared[rings]

    def _parametric(self, kind: str, tokens: list[str]) -> ProfileRegion:
        sizes = [0.0 if token == "$" else float(token) * self._placements.scale for token in tokens]
        if kind in _PARAMETRIC:
            return ProfileRegion(_PARAMETRIC[kind](*sizes))
        bf, d, tw, tf, fillet = (*sizes, 0.0)[:5]
        if kind == "IFCISHAPEPROFILEDEF":
            return _i_shape(bf, d, tw, tf, fillet, bf, tf)
        return _i_shape(bf, d, tw, tf, min(fillet, sizes[7]), sizes[5], sizes[6])
