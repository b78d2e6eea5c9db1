"""Curves as polylines whose points lie on the true curve."""

import math

from .. import entities as ifc
from ..faults import Unreadable
from .placements import Placements
from .transforms import Matrix, Vector, cross, dot, inverse, minus, placed, scaled, unit

MAX_CURVE_DEPTH = 8
MAX_CURVE_POINTS = 200_000
ARC_STEP = math.tau / 48
_CONICS = ("IFCCIRCLE", "IFCELLIPSE")


class NeedsKernel(Unreadable):
    """Geometry that is not read from attributes."""


def arc(matrix: Matrix, radii: tuple[float, float], start: float, sweep: float) -> list[Vector]:
    steps = max(2, math.ceil(abs(sweep) / ARC_STEP - 1e-6))
    angles = [start + sweep * step / steps for step in range(steps + 1)]
    return [placed(matrix, (radii[0] * math.cos(angle), radii[1] * math.sin(angle), 0.0)) for angle in angles]


def _arc_through(a: Vector, b: Vector, c: Vector) -> list[Vector]:
    ab, ac = minus(b, a), minus(c, a)
    normal = cross(ab, ac)
    if dot(normal, normal) <= 1e-14 * dot(ab, ab) * dot(ac, ac):
        return [a, b, c]
    pull = minus(scaled(ab, dot(ac, ac)), scaled(ac, dot(ab, ab)))
    outward = scaled(cross(pull, normal), 0.5 / dot(normal, normal))
    centre, x, z = minus(a, outward), unit(outward), unit(normal)
    y, to_end, radius = cross(z, x), minus(c, centre), math.hypot(*outward)
    sweep = math.atan2(dot(to_end, y), dot(to_end, x)) % math.tau
    return [a, *arc((*x, *y, *z, *centre), (radius, radius), 0.0, sweep)[1:-1], c]


class CurveReader:
    def __init__(self, placements: Placements, angle_unit: float) -> None:
        self._placements, self._step, self._angle_unit = placements, placements.step, angle_unit

    def points(self, reference: str, depth: int = 0) -> list[Vector]:
        if depth > MAX_CURVE_DEPTH:
            raise Unreadable(f"its curves are nested more than {MAX_CURVE_DEPTH} deep")
        step, kind = self._step, self._step.required_kind(reference)
        if kind == "IFCPOLYLINE":
            return list(map(self._placements.point, step.get(reference, ifc.IfcPolyline).Points))
        if kind == "IFCINDEXEDPOLYCURVE":
            return self._indexed(step.get(reference, ifc.IfcIndexedPolyCurve))
        if kind == "IFCTRIMMEDCURVE":
            return self._trimmed(step.get(reference, ifc.IfcTrimmedCurve))
        if kind in _CONICS:
            return arc(*self._conic(reference), 0.0, math.tau)
        if kind == "IFCCOMPOSITECURVE":
            return self._composite(step.get(reference, ifc.IfcCompositeCurve), depth)
        raise NeedsKernel(f"it has a kind of curve that is not read ({kind})")

    def _conic(self, reference: str) -> tuple[Matrix, tuple[float, float]]:
        """The axes and the radii of a circle or an ellipse."""
        if self._step.kind(reference) == "IFCCIRCLE":
            conic = self._step.get(reference, ifc.IfcCircle)
            a = b = conic.Radius
        else:
            conic = self._step.get(reference, ifc.IfcEllipse)
            a, b = conic.SemiAxis1, conic.SemiAxis2
        return self._placements.axes(conic.Position), (a * self._placements.scale, b * self._placements.scale)

    def _composite(self, curve: ifc.IfcCompositeCurve, depth: int) -> list[Vector]:
        points: list[Vector] = []
        for reference in curve.Segments:
            if self._step.kind(reference) == "IFCCURVESEGMENT":
                raise NeedsKernel("it follows an alignment curve")
            segment = self._step.get(reference, ifc.IfcCompositeCurveSegment)
            piece = self.points(segment.ParentCurve, depth + 1)[:: 1 if segment.SameSense else -1]
            # Some exporters get SameSense wrong, so a piece goes whichever way joins up.
            if points and math.dist(points[-1], piece[-1]) + 1e-6 < math.dist(points[-1], piece[0]):
                piece.reverse()
            points += piece[1:] if points and math.dist(points[-1], piece[0]) < 1e-3 else piece
            if len(points) > MAX_CURVE_POINTS:
                raise Unreadable(f"one of its curves has more than {MAX_CURVE_POINTS} points")
        return points

    def _indexed(self, curve: ifc.IfcIndexedPolyCurve) -> list[Vector]:
        listed = self._step.get(curve.Points, ifc.IfcCartesianPointList3D).CoordList
        values = [value * self._placements.scale for value in listed]
        if self._step.kind(curve.Points).endswith("2D"):
            corners = [(values[i], values[i + 1], 0.0) for i in range(0, len(values), 2)]
        else:
            corners = [(values[i], values[i + 1], values[i + 2]) for i in range(0, len(values), 3)]
        points: list[Vector] = []
        for form, indices in curve.Segments:
            piece = [corners[index - 1] for index in indices]
            if form == "IFCARCINDEX":
                piece = _arc_through(piece[0], piece[1], piece[2])
            points += piece[1:] if points and points[-1] == piece[0] else piece
        return points or corners

    def _trimmed(self, curve: ifc.IfcTrimmedCurve) -> list[Vector]:
        placements, kind = self._placements, self._step.required_kind(curve.BasisCurve)
        trims = [placements.point(trim) if isinstance(trim, str) else trim for trim in (curve.Trim1, curve.Trim2)]
        if kind == "IFCLINE":
            line = self._step.get(curve.BasisCurve, ifc.IfcLine)
            origin, along = placements.point(line.Pnt), self._step.get(line.Dir, ifc.IfcVector)
            back = scaled(placements.direction(along.Orientation), -along.Magnitude * placements.scale)
            return [trim if isinstance(trim, tuple) else minus(origin, scaled(back, trim)) for trim in trims]
        if kind not in _CONICS:
            raise NeedsKernel(f"it has a kind of trimmed curve that is not read ({kind})")
        matrix, radii = self._conic(curve.BasisCurve)
        # Parameters beyond a full turn in radians are degrees, whatever the file assigns.
        in_degrees = any(isinstance(trim, float) and abs(trim * self._angle_unit) > 2 * math.tau for trim in trims)

        def angle(trim: Vector | float) -> float:
            if not isinstance(trim, tuple):
                return math.radians(trim) if in_degrees else trim * self._angle_unit
            x, y, _ = placed(inverse(matrix), trim)
            return math.atan2(y / radii[1], x / radii[0])

        start, end = angle(trims[0]), angle(trims[1])
        sense = 1 if curve.SenseAgreement else -1
        sweep = (sense * (end - start)) % math.tau
        return arc(matrix, radii, start, sense * (sweep if sweep > 1e-9 else math.tau))
