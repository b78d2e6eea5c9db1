"""Curves as polylines whose points lie on the true curve."""

import math

from ..step import Unreadable, flat, items, untyped
from .placements import Placements
from .transforms import Matrix, Vector, cross, dot, inverse, minus, placed, scaled, unit

MAX_CURVE_DEPTH = 8
MAX_CURVE_POINTS = 200_000
ARC_STEP = math.tau / 48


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
        if self._step.record(reference).startswith("IFCPOLYLINE("):
            return list(map(self._placements.point, self._step.only_list(reference)))
        kind, attributes = self._step.entity(reference)
        if kind == "IFCINDEXEDPOLYCURVE":
            return self._indexed(attributes[0], attributes[1])
        if kind == "IFCTRIMMEDCURVE":
            return self._trimmed(attributes)
        if kind in ("IFCCIRCLE", "IFCELLIPSE"):
            return arc(self._placements.axes(attributes[0]), self._radii(attributes), 0.0, math.tau)
        if kind == "IFCCOMPOSITECURVE":
            return self._composite(attributes[0], depth)
        raise NeedsKernel(f"it has a kind of curve that is not read ({kind})")

    def _radii(self, attributes: list[str]) -> tuple[float, float]:
        return float(attributes[1]) * self._placements.scale, float(attributes[-1]) * self._placements.scale

    def _composite(self, segments: str, depth: int) -> list[Vector]:
        points: list[Vector] = []
        for segment in items(segments):
            kind, attributes = self._step.entity(segment)
            if kind == "IFCCURVESEGMENT":
                raise NeedsKernel("it follows an alignment curve")
            piece = self.points(attributes[2], depth + 1)[:: 1 if attributes[1] == ".T." else -1]
            # Some exporters get SameSense wrong, so a piece goes whichever way joins up.
            if points and math.dist(points[-1], piece[-1]) + 1e-6 < math.dist(points[-1], piece[0]):
                piece.reverse()
            points += piece[1:] if points and math.dist(points[-1], piece[0]) < 1e-3 else piece
            if len(points) > MAX_CURVE_POINTS:
                raise Unreadable(f"one of its curves has more than {MAX_CURVE_POINTS} points")
        return points

    def _indexed(self, point_list: str, segments: str) -> list[Vector]:
        kind, attributes = self._step.entity(point_list)
        values = [float(value) * self._placements.scale for value in flat(attributes[0])]
        if kind.endswith("2D"):
            corners = [(values[i], values[i + 1], 0.0) for i in range(0, len(values), 2)]
        else:
            corners = [(values[i], values[i + 1], values[i + 2]) for i in range(0, len(values), 3)]
        points: list[Vector] = []
        for segment in items(segments):
            form, indices = untyped(segment)
            piece = [corners[int(index) - 1] for index in flat(indices)]
            if form == "IFCARCINDEX":
                piece = _arc_through(piece[0], piece[1], piece[2])
            points += piece[1:] if points and points[-1] == piece[0] else piece
        return points or corners

    def _trimmed(self, attributes: list[str]) -> list[Vector]:
        kind, basis = self._step.entity(attributes[0])
        trims = [self._trim(attributes[1]), self._trim(attributes[2])]
        if kind == "IFCLINE":
            origin, (direction, size) = self._placements.point(basis[0]), self._step.attributes(basis[1])
            back = scaled(self._placements.direction(direction), -float(size) * self._placements.scale)
            return [trim if isinstance(trim, tuple) else minus(origin, scaled(back, trim)) for trim in trims]
        if kind not in ("IFCCIRCLE", "IFCELLIPSE"):
            raise NeedsKernel(f"it has a kind of trimmed curve that is not read ({kind})")
        matrix, radii = self._placements.axes(basis[0]), self._radii(basis)
        # Parameters beyond a full turn in radians are degrees, whatever the file assigns.
        in_degrees = any(isinstance(trim, float) and abs(trim * self._angle_unit) > 2 * math.tau for trim in trims)

        def angle(trim: Vector | float) -> float:
            if not isinstance(trim, tuple):
                return math.radians(trim) if in_degrees else trim * self._angle_unit
            x, y, _ = placed(inverse(matrix), trim)
            return math.atan2(y / radii[1], x / radii[0])

        start, end = angle(trims[0]), angle(trims[1])
        sense = 1 if attributes[3] == ".T." else -1
        sweep = (sense * (end - start)) % math.tau
        return arc(matrix, radii, start, sense * (sweep if sweep > 1e-9 else math.tau))

    def _trim(self, token: str) -> Vector | float:
        """A point where there is one, since it does not depend on the angle unit."""
        choice = min(items(token), key=lambda item: not item.startswith("#"))
        return self._placements.point(choice) if choice.startswith("#") else float(untyped(choice)[1])
