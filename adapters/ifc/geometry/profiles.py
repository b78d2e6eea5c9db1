"""Profile definitions as regions of the plane. Equal profiles are one object, so each is classified once."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import shapely
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from ....calc.model import Plates
from .. import entities as ifc
from ..faults import Unreadable
from .cross_sections import CrossSection, classify, polygons, rounded
from .curves import CurveReader, NeedsKernel, arc
from .placements import Placements
from .transforms import IDENTITY, Matrix, Vector, compose, moved_region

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


def _rounded_rectangle(x: float, y: float, radius: float) -> Polygon:
    r = max(0.0, min(radius, 0.4999 * min(x, y)))
    return _rectangle(x - 2 * r, y - 2 * r).buffer(r, quad_segs=8)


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


def _angle(d: float, b: float, t: float) -> BaseGeometry:
    b = b or d
    return _rectangle(b, d) - box(t - b / 2, t - d / 2, b, d)


def _channel(d: float, b: float, tw: float, tf: float) -> BaseGeometry:
    return _rectangle(b, d) - box(tw - b / 2, tf - d / 2, b, d / 2 - tf)


def _lipped_channel(d: float, b: float, t: float, lip: float) -> BaseGeometry:
    return _rectangle(b, d) - _rectangle(b - 2 * t, d - 2 * t) - box(0, lip - d / 2, b, d / 2 - lip)


def _tee(d: float, b: float, tw: float, tf: float) -> BaseGeometry:
    return _rectangle(tw, d) | box(-b / 2, d / 2 - tf, b / 2, d / 2)


def _zed(d: float, b: float, tw: float, tf: float) -> BaseGeometry:
    return _rectangle(tw, d) | box(tw / 2 - b, d / 2 - tf, 0, d / 2) | box(0, -d / 2, b - tw / 2, tf - d / 2)


def _trapezium(bottom: float, top: float, y: float, offset: float) -> BaseGeometry:
    left = offset - bottom / 2
    return Polygon([(-bottom / 2, -y / 2), (bottom / 2, -y / 2), (left + top, y / 2), (left, y / 2)])


def _symmetric_i(bf: float, d: float, tw: float, tf: float, fillet: float) -> ProfileRegion:
    return _i_shape(bf, d, tw, tf, fillet, bf, tf)


def _asymmetric_i(
    bf: float, d: float, tw: float, tf: float, fillet: float, top_bf: float, top_tf: float, top_fillet: float
) -> ProfileRegion:
    return _i_shape(bf, d, tw, tf, min(fillet, top_fillet), top_bf, top_tf)


def _box_section(x: float, y: float, t: float) -> BaseGeometry:
    return _rectangle(x, y) - _rectangle(x - 2 * t, y - 2 * t)


def _pipe(r: float, t: float) -> BaseGeometry:
    return _ellipse(r, r) - (_ellipse(r - t, r - t) if t < r else Polygon())


# The sizes of each, and what draws it. Only an I and a rounded rectangle keep their corner radii.
_PARAMETRIC: dict[str, tuple[type[tuple[float, ...]], Callable[..., BaseGeometry | ProfileRegion]]] = {
    "IFCISHAPEPROFILEDEF": (ifc.IfcIShapeProfileDef, _symmetric_i),
    "IFCASYMMETRICISHAPEPROFILEDEF": (ifc.IfcAsymmetricIShapeProfileDef, _asymmetric_i),
    "IFCRECTANGLEPROFILEDEF": (ifc.IfcRectangleProfileDef, _rectangle),
    "IFCROUNDEDRECTANGLEPROFILEDEF": (ifc.IfcRoundedRectangleProfileDef, _rounded_rectangle),
    "IFCRECTANGLEHOLLOWPROFILEDEF": (ifc.IfcRectangleHollowProfileDef, _box_section),
    "IFCCIRCLEPROFILEDEF": (ifc.IfcCircleProfileDef, lambda r: _ellipse(r, r)),
    "IFCCIRCLEHOLLOWPROFILEDEF": (ifc.IfcCircleHollowProfileDef, _pipe),
    "IFCELLIPSEPROFILEDEF": (ifc.IfcEllipseProfileDef, _ellipse),
    "IFCLSHAPEPROFILEDEF": (ifc.IfcLShapeProfileDef, _angle),
    "IFCUSHAPEPROFILEDEF": (ifc.IfcUShapeProfileDef, _channel),
    "IFCCSHAPEPROFILEDEF": (ifc.IfcCShapeProfileDef, _lipped_channel),
    "IFCTSHAPEPROFILEDEF": (ifc.IfcUShapeProfileDef, _tee),
    "IFCZSHAPEPROFILEDEF": (ifc.IfcUShapeProfileDef, _zed),
    "IFCTRAPEZIUMPROFILEDEF": (ifc.IfcTrapeziumProfileDef, _trapezium),
}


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
            self._read[reference] = self._built(reference, depth)
        return self._read[reference]

    def _built(self, reference: str, depth: int) -> tuple[ProfileRegion, Matrix, str | None]:
        step, kind = self._step, self._step.required_kind(reference)
        name, position = step.get(reference, ifc.IfcProfileDef)
        if kind in _PARAMETRIC:
            return self._parametric(reference, kind), self._placements.axes(position), name
        if kind in ("IFCARBITRARYCLOSEDPROFILEDEF", "IFCARBITRARYPROFILEDEFWITHVOIDS"):
            drawn = step.get(reference, ifc.IfcArbitraryClosedProfileDef)
            return self.bounded_by(drawn.OuterCurve, *drawn.InnerCurves), IDENTITY, name
        if kind in ("IFCDERIVEDPROFILEDEF", "IFCMIRROREDPROFILEDEF"):
            derived = step.get(reference, ifc.IfcDerivedProfileDef)
            parent, place, parent_name = self.read(derived.ParentProfile, depth + 1)
            operator = _MIRROR if kind == "IFCMIRROREDPROFILEDEF" else self._placements.operator(derived.Operator)
            return parent, compose(operator, place), name or parent_name
        if kind == "IFCCOMPOSITEPROFILEDEF":
            parts = [self.read(part, depth + 1) for part in step.get(reference, ifc.IfcCompositeProfileDef).Profiles]
            return ProfileRegion(shapely.union_all([moved_region(p.region, m) for p, m, _ in parts])), IDENTITY, name
        if kind == "IFCCENTERLINEPROFILEDEF":
            sheet = step.get(reference, ifc.IfcCenterLineProfileDef)
            line = shapely.LineString(_plan(self._curves.points(sheet.Curve)))
            half = sheet.Thickness * self._placements.scale / 2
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

    def _parametric(self, reference: str, kind: str) -> ProfileRegion:
        view, draw = _PARAMETRIC[kind]
        sizes = self._step.get(reference, view)
        if (kind, sizes) not in self._shared:
            drawn = draw(*(size * self._placements.scale for size in sizes))
            self._shared[kind, sizes] = drawn if isinstance(drawn, ProfileRegion) else ProfileRegion(drawn)
        return self._shared[kind, sizes]
