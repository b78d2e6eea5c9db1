"""An element's representations as solids in its own coordinates."""

import math
from itertools import pairwise
from typing import NamedTuple

import shapely

from ..faults import FAULTS
from ..file_units import FileUnits
from ..step import StepFile, Unreadable, items
from .curves import ARC_STEP, CurveReader, NeedsKernel
from .kernel import Kernel
from .meshes import face_set, shells
from .placements import Placements
from .profiles import ProfileRegion, Profiles
from .solids import Boolean, Faces, HalfSpace, Mesh, Prism, Solid, joined, lofted, moved, swept
from .transforms import (
    IDENTITY,
    Matrix,
    Vector,
    X,
    Y,
    compose,
    cross,
    inverse,
    minus,
    placed,
    placed_all,
    scaled,
    square_to,
    unit,
)

MAX_NESTING = 50  # of mapped items, and of booleans other than a chain of cuts
MAX_SOLIDS = 20_000  # in one element; this also bounds a chain of cuts

# Half the length of the prism that bounds a polygonal half space.
_FAR = 1e5
_BOOLEANS = ("IFCBOOLEANRESULT", "IFCBOOLEANCLIPPINGRESULT")
_NOT_BODIES = {"axis", "footprint", "box", "annotation", "profile", "clearance", "cog", "lighting", "surveypoints"}
_MODEL_VIEWS = (".MODEL_VIEW.", ".NOTDEFINED.", ".USERDEFINED.", "$")
_NOT_SOLID_TYPES = {
    "curve2d",
    "curve3d",
    "curve",
    "boundingbox",
    "geometriccurveset",
    "annotation2d",
    "point",
    "vertex",
    "edge",
    "face",
}
_NOT_SOLIDS = {"IFCPOLYLINE", "IFCINDEXEDPOLYCURVE", "IFCTRIMMEDCURVE", "IFCGEOMETRICCURVESET", "IFCBOUNDINGBOX"}
_SQUARE = ProfileRegion(shapely.box(0, 0, 1, 1))
_DISC = ProfileRegion(shapely.Point(0, 0).buffer(1, quad_segs=6))


class Body(NamedTuple):
    solid: Solid
    profile_name: str | None = None
    size: int = 1  # the number of simple solids in it
    depth: int = 0  # how deep they are nested


class Bodies:
    def __init__(self, step: StepFile, units: FileUnits, kernel: Kernel) -> None:
        self.step, self.kernel = step, kernel
        self.placements = Placements(step, units.length)
        self.curves = CurveReader(self.placements, units.angle)
        self.profiles = Profiles(self.placements, self.curves)
        self._angle_unit = units.angle
        self._items: dict[str, Body | Unreadable] = {}

    def representations(self, shape: str) -> tuple[list[str], list[str]]:
        """The items of a product's best body representation, and of its axis."""
        bodies: list[tuple[str, bool, list[str]]] = []
        axis: list[str] = []
        for representation in self.step.ending_in_list(shape)[1] if shape != "$" else ():
            leading, listed = self.step.ending_in_list(representation)
            name = self.step.word(leading[1])
            if name == "axis":
                axis = listed
            elif listed and name not in _NOT_BODIES and self._is_solid(leading):
                bodies.append((leading[0], name == "body", listed))
        if len(bodies) > 1:
            bodies.sort(key=lambda body: self._rank(*body[:2]))
        return bodies[0][2] if bodies else [], axis

    def _rank(self, context: str, is_body: bool) -> tuple[bool, bool, bool, float]:
        """The model view's body comes first, and the most detailed of several. A sketch's or a plan's is simplified."""
        kind, attributes = self.step.entity(context) if context in self.step else ("", ["$", "$"])
        scale, view = attributes[7:9] if kind == "IFCGEOMETRICREPRESENTATIONSUBCONTEXT" else ("$", "$")
        is_drawing = view not in _MODEL_VIEWS or self.step.word(attributes[1]) in ("plan", "sketch", "outline")
        return is_drawing, not is_body, view != ".MODEL_VIEW.", 0.0 if scale == "$" else -float(scale)

    def _is_solid(self, representation: list[str]) -> bool:
        return self.step.word(representation[2]) not in _NOT_SOLID_TYPES

    def axis(self, references: list[str]) -> list[Vector]:
        """The points of an axis representation; none if it cannot be read, since the body is enough."""
        matrix = IDENTITY
        try:
            for _ in range(MAX_NESTING):
                if not self.step.record(references[0]).startswith("IFCMAPPEDITEM"):
                    points = self.curves.points(references[0])
                    return points if matrix is IDENTITY else [placed(matrix, point) for point in points]
                inner, references = self._mapping(self.step.attributes(references[0]))
                matrix = compose(matrix, inner)
        except FAULTS:
            pass
        return []

    def body(self, references: list[str], depth: int = 0) -> Body:
        if len(references) == 1:
            return self._item(references[0], depth)
        parts = [self._item(item, depth) for item in references if self.step.kind(item) not in _NOT_SOLIDS]
        if not parts:
            raise Unreadable("it has no 3D body")
        return _combined(joined([part.solid for part in parts]), parts)

    def meshed(self, references: list[str]) -> Body:
        """The body with its booleans carried out, for the rare use that needs the resulting faces."""
        return Body(joined([Mesh(self.kernel.mesh(reference)) for reference in references]))

    def _item(self, reference: str, depth: int) -> Body:
        if depth > MAX_NESTING:
            raise Unreadable(f"its mapped items or booleans are nested more than {MAX_NESTING} deep, or in a loop")
        if reference not in self._items:
            try:
                self._items[reference] = self._from_attributes(reference, depth)
            except NeedsKernel:
                self._items[reference] = self._from_kernel(reference)
        found = self._items[reference]
        if isinstance(found, Unreadable):
            raise Unreadable(str(found))
        return found

    def _from_kernel(self, reference: str) -> Body | Unreadable:
        """A failure is kept too, so that a type's solid is not tried again for each element."""
        try:
            return Body(Mesh(self.kernel.mesh(reference)))
        except Unreadable as failure:
            return failure

    def _from_attributes(self, reference: str, depth: int) -> Body:
        kind, attributes = self.step.entity(reference)
        if kind == "IFCEXTRUDEDAREASOLID":
            profile, position, name = self.profiles.read(attributes[0])
            matrix = (*position[:6], *self._sweep(attributes), *position[9:])
            return Body(Prism(profile, compose(self.placements.axes(attributes[1]), matrix)), name)
        if kind == "IFCMAPPEDITEM":
            matrix, references = self._mapping(attributes)
            source = self.body(references, depth + 1)
            return _combined(moved(source.solid, matrix), [source])
        if kind in _BOOLEANS:
            return self._boolean(attributes, depth)
        if kind == "IFCCSGSOLID":
            return self._item(attributes[0], depth + 1)
        if kind in ("IFCEXTRUDEDAREASOLIDTAPERED", "IFCREVOLVEDAREASOLID"):
            profile, position, name = self.profiles.read(attributes[0])
            build = self._revolved if kind == "IFCREVOLVEDAREASOLID" else self._tapered
            return Body(Mesh(build(profile, position, attributes), self.placements.axes(attributes[1])), name)
        return Body(self._simple(kind, attributes))

    def _simple(self, kind: str, attributes: list[str]) -> Solid:
        placements = self.placements
        if kind in ("IFCFACETEDBREP", "IFCFACETEDBREPWITHVOIDS"):
            return Mesh(shells(placements, [attributes[0], *items((*attributes, "$")[1])]))
        if kind in ("IFCSHELLBASEDSURFACEMODEL", "IFCFACEBASEDSURFACEMODEL"):
            return self._surfaces(items(attributes[0]))
        if kind in ("IFCPOLYGONALFACESET", "IFCTRIANGULATEDFACESET"):
            return Mesh(face_set(placements, kind, attributes))
        if kind in ("IFCHALFSPACESOLID", "IFCBOXEDHALFSPACE", "IFCPOLYGONALBOUNDEDHALFSPACE"):
            return self._half_space(kind, attributes)
        if kind == "IFCBLOCK":
            x, y, z = (float(size) * placements.scale for size in attributes[1:])
            return Prism(_SQUARE, compose(placements.axes(attributes[0]), _stretch(x, y, z)))
        if kind == "IFCRIGHTCIRCULARCYLINDER":
            height, radius = (float(size) * placements.scale for size in attributes[1:])
            return Prism(_DISC, compose(placements.axes(attributes[0]), _stretch(radius, radius, height)))
        if kind in ("IFCSWEPTDISKSOLID", "IFCSWEPTDISKSOLIDPOLYGONAL") and attributes[2] == "$":
            return _rod(self.curves.points(attributes[0]), float(attributes[1]) * placements.scale)
        if kind in _NOT_SOLIDS:
            raise Unreadable("it has no 3D body")
        raise NeedsKernel(kind)

    def _surfaces(self, references: list[str]) -> Solid:
        """Closed shells are solids that may overlap. Anything else is taken as the patches of one solid."""
        if all(self.step.kind(shell) == "IFCCLOSEDSHELL" for shell in references):
            return joined([Mesh(shells(self.placements, [shell])) for shell in references])
        return Mesh(shells(self.placements, references))

    def _sweep(self, attributes: list[str]) -> Vector:
        return scaled(self.placements.direction(attributes[2]), float(attributes[3]) * self.placements.scale)

    def _mapping(self, attributes: list[str]) -> tuple[Matrix, list[str]]:
        origin, representation = self.step.attributes(attributes[0])
        matrix = compose(self.placements.operator(attributes[1]), self.placements.axes(origin))
        return matrix, self.step.ending_in_list(representation)[1]

    def _boolean(self, attributes: list[str], depth: int) -> Body:
        """A chain of like operations, such as one cut for each hole, becomes one node."""
        operator, first, second = attributes
        references = [second]
        while self.step.kind(first) in _BOOLEANS and (link := self.step.attributes(first))[0] == operator:
            first = link[1]
            references.append(link[2])
            if len(references) > MAX_SOLIDS:
                raise Unreadable(f"it has a chain of more than {MAX_SOLIDS} booleans, or a loop of them")
        parts = [self._item(reference, depth + 1) for reference in (first, *reversed(references))]
        name = {".UNION.": "union", ".INTERSECTION.": "intersection", ".DIFFERENCE.": "difference"}[operator]
        named = parts if name == "union" else [parts[0], *(part._replace(profile_name=None) for part in parts[1:])]
        return _combined(Boolean(name, tuple(part.solid for part in parts)), named)

    def _half_space(self, kind: str, attributes: list[str]) -> Solid:
        surface, position = self.step.entity(attributes[0])
        if surface != "IFCPLANE":
            raise Unreadable("it is cut by a curved surface")
        plane = self.placements.axes(position[0])
        half = HalfSpace(plane if attributes[1] == ".T." else compose(plane, _stretch(1.0, -1.0, -1.0)))
        if kind != "IFCPOLYGONALBOUNDEDHALFSPACE":
            return half
        through = compose(self.placements.axes(attributes[2]), (*X, *Y, 0.0, 0.0, 2 * _FAR, 0.0, 0.0, -_FAR))
        return Boolean("intersection", (half, Prism(self.profiles.bounded_by(attributes[3]), through)))

    def _tapered(self, profile: ProfileRegion, position: Matrix, attributes: list[str]) -> Faces:
        end, end_position, _ = self.profiles.read(attributes[4])
        if [len(ring) for ring in end.rings] != [len(ring) for ring in profile.rings]:
            raise NeedsKernel("unlike end profiles")
        ends = (profile, position), (end, compose((*IDENTITY[:9], *self._sweep(attributes)), end_position))
        return lofted([[placed_all(matrix, ring[:-1]) for ring in outline.rings] for outline, matrix in ends])

    def _revolved(self, profile: ProfileRegion, position: Matrix, attributes: list[str]) -> Faces:
        axis, angle = self.placements.axes(attributes[2]), float(attributes[3]) * self._angle_unit
        if abs(angle) > 1.001 * math.tau:
            angle = math.radians(float(attributes[3])) % math.tau or math.tau
        steps, start = max(8, math.ceil(abs(angle) / ARC_STEP)), compose(inverse(axis), position)
        turns = [(math.cos(angle * step / steps), math.sin(angle * step / steps)) for step in range(steps + 1)]
        return swept(profile, [compose(axis, compose((c, s, 0.0, -s, c, 0.0, *IDENTITY[6:]), start)) for c, s in turns])


def _stretch(x: float, y: float, z: float) -> Matrix:
    return (x, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, z, 0.0, 0.0, 0.0)


def _rod(points: list[Vector], radius: float) -> Solid:
    pieces: list[Solid] = []
    for start, end in pairwise(points):
        if math.dist(start, end) > 1e-6:
            run = minus(end, start)
            x = scaled(square_to(unit(run)), radius)
            pieces.append(Prism(_DISC, (*x, *cross(unit(run), x), *run, *start)))
    return joined(pieces)


def _combined(solid: Solid, parts: list[Body]) -> Body:
    size, depth = sum(part.size for part in parts), 1 + max(part.depth for part in parts)
    if size > MAX_SOLIDS:
        raise Unreadable(f"it is made of more than {MAX_SOLIDS} solids")
    if depth > MAX_NESTING:
        raise Unreadable(f"its mapped items or booleans are nested more than {MAX_NESTING} deep, or in a loop")
    return Body(solid, next((part.profile_name for part in parts if part.profile_name), None), size, depth)
