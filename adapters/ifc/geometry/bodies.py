"""An element's representations as solids in its own coordinates."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from .. import entities as ifc
from ..faults import FAULTS, Unreadable
from ..file_units import FileUnits
from ..step import StepFile
from .curves import ARC_STEP, CurveReader, NeedsKernel
from .kernel import Kernel
from .meshes import face_set, shells
from .placements import Placements
from .profiles import ProfileRegion, Profiles
from .solids import Boolean, HalfSpace, Mesh, Prism, Solid, joined, lofted, moved, swept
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
_MODEL_VIEWS = ("MODEL_VIEW", "NOTDEFINED", "USERDEFINED", "")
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

    def representations(self, shape: str) -> tuple[Sequence[str], Sequence[str]]:
        """The items of a product's best body representation, and of its axis."""
        bodies: list[ifc.IfcShapeRepresentation] = []
        axis: Sequence[str] = ()
        for reference in self.step.get(shape, ifc.IfcProductDefinitionShape).Representations if shape else ():
            found = self.step.get(reference, ifc.IfcShapeRepresentation)
            name, form = (found.RepresentationIdentifier or "").lower(), (found.RepresentationType or "").lower()
            if name == "axis":
                axis = found.Items
            elif found.Items and name not in _NOT_BODIES and form not in _NOT_SOLID_TYPES:
                bodies.append(found)
        if len(bodies) > 1:
            bodies.sort(key=self._rank)
        return bodies[0].Items if bodies else (), axis

    def _rank(self, body: ifc.IfcShapeRepresentation) -> tuple[bool, bool, bool, float]:
        """The model view's body comes first, and the most detailed of several. A sketch's or a plan's is simplified."""
        context = ifc.IfcGeometricRepresentationContext(ContextType=None)
        if body.ContextOfItems in self.step:
            context = self.step.get(body.ContextOfItems, ifc.IfcGeometricRepresentationContext)
        view, is_body = context.TargetView, (body.RepresentationIdentifier or "").lower() == "body"
        is_drawing = view not in _MODEL_VIEWS or (context.ContextType or "").lower() in ("plan", "sketch", "outline")
        return is_drawing, not is_body, view != "MODEL_VIEW", -(context.TargetScale or 0.0)

    def axis(self, references: Sequence[str]) -> list[Vector]:
        """The points of an axis representation; none if it cannot be read, since the body is enough."""
        matrix = IDENTITY
        try:
            for _ in range(MAX_NESTING):
                if self.step.kind(references[0]) != "IFCMAPPEDITEM":
                    points = self.curves.points(references[0])
                    return points if matrix is IDENTITY else [placed(matrix, point) for point in points]
                inner, references = self._mapping(references[0])
                matrix = compose(matrix, inner)
        except FAULTS:
            pass
        return []

    def body(self, references: Sequence[str], depth: int = 0) -> Body:
        if len(references) == 1:
            return self._item(references[0], depth)
        parts = [self._item(item, depth) for item in references if self.step.kind(item) not in _NOT_SOLIDS]
        if not parts:
            raise Unreadable("it has no 3D body")
        return _combined(joined([part.solid for part in parts]), parts)

    def meshed(self, references: Sequence[str]) -> Body:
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
        step, kind = self.step, self.step.required_kind(reference)
        if kind == "IFCEXTRUDEDAREASOLID":
            extrusion = step.get(reference, ifc.IfcExtrudedAreaSolid)
            profile, position, name = self.profiles.read(extrusion.SweptArea)
            matrix = (*position[:6], *self._sweep(extrusion), *position[9:])
            return Body(Prism(profile, compose(self.placements.axes(extrusion.Position), matrix)), name)
        if kind == "IFCMAPPEDITEM":
            matrix, references = self._mapping(reference)
            source = self.body(references, depth + 1)
            return _combined(moved(source.solid, matrix), [source])
        if kind in _BOOLEANS:
            return self._boolean(step.get(reference, ifc.IfcBooleanResult), depth)
        if kind == "IFCCSGSOLID":
            return self._item(step.get(reference, ifc.IfcCsgSolid).TreeRootExpression, depth + 1)
        if kind == "IFCEXTRUDEDAREASOLIDTAPERED":
            return self._tapered(reference)
        if kind == "IFCREVOLVEDAREASOLID":
            return self._revolved(step.get(reference, ifc.IfcRevolvedAreaSolid))
        return Body(self._simple(reference, kind))

    def _simple(self, reference: str, kind: str) -> Solid:
        step, placements, scale = self.step, self.placements, self.placements.scale
        if kind in ("IFCFACETEDBREP", "IFCFACETEDBREPWITHVOIDS"):
            brep = step.get(reference, ifc.IfcFacetedBrep)
            return Mesh(shells(placements, [brep.Outer, *brep.Voids]))
        if kind == "IFCSHELLBASEDSURFACEMODEL":
            return self._surfaces(step.get(reference, ifc.IfcShellBasedSurfaceModel).SbsmBoundary)
        if kind == "IFCFACEBASEDSURFACEMODEL":
            return self._surfaces(step.get(reference, ifc.IfcFaceBasedSurfaceModel).FbsmFaces)
        if kind in ("IFCPOLYGONALFACESET", "IFCTRIANGULATEDFACESET"):
            return Mesh(face_set(placements, reference))
        if kind in ("IFCHALFSPACESOLID", "IFCBOXEDHALFSPACE", "IFCPOLYGONALBOUNDEDHALFSPACE"):
            return self._half_space(reference, kind)
        if kind == "IFCBLOCK":
            block = step.get(reference, ifc.IfcBlock)
            sizes = _stretch(block.XLength * scale, block.YLength * scale, block.ZLength * scale)
            return Prism(_SQUARE, compose(placements.axes(block.Position), sizes))
        if kind == "IFCRIGHTCIRCULARCYLINDER":
            cylinder = step.get(reference, ifc.IfcRightCircularCylinder)
            sizes = _stretch(cylinder.Radius * scale, cylinder.Radius * scale, cylinder.Height * scale)
            return Prism(_DISC, compose(placements.axes(cylinder.Position), sizes))
        if kind in ("IFCSWEPTDISKSOLID", "IFCSWEPTDISKSOLIDPOLYGONAL"):
            disk = step.get(reference, ifc.IfcSweptDiskSolid)
            if disk.InnerRadius is None:
                return _rod(self.curves.points(disk.Directrix), disk.Radius * scale)
        if kind in _NOT_SOLIDS:
            raise Unreadable("it has no 3D body")
        raise NeedsKernel(kind)

    def _surfaces(self, references: Sequence[str]) -> Solid:
        """Closed shells are solids that may overlap. Anything else is taken as the patches of one solid."""
        if all(self.step.kind(shell) == "IFCCLOSEDSHELL" for shell in references):
            return joined([Mesh(shells(self.placements, [shell])) for shell in references])
        return Mesh(shells(self.placements, references))

    def _sweep(self, extrusion: ifc.IfcExtrudedAreaSolid) -> Vector:
        return scaled(self.placements.direction(extrusion.ExtrudedDirection), extrusion.Depth * self.placements.scale)

    def _mapping(self, reference: str) -> tuple[Matrix, Sequence[str]]:
        item = self.step.get(reference, ifc.IfcMappedItem)
        source = self.step.get(item.MappingSource, ifc.IfcRepresentationMap)
        matrix = compose(self.placements.operator(item.MappingTarget), self.placements.axes(source.MappingOrigin))
        return matrix, self.step.get(source.MappedRepresentation, ifc.IfcShapeRepresentation).Items

    def _boolean(self, result: ifc.IfcBooleanResult, depth: int) -> Body:
        """A chain of like operations, such as one cut for each hole, becomes one node."""
        step, operator = self.step, result.Operator
        first, references = result.FirstOperand, [result.SecondOperand]
        while step.kind(first) in _BOOLEANS and (link := step.get(first, ifc.IfcBooleanResult)).Operator == operator:
            first = link.FirstOperand
            references.append(link.SecondOperand)
            if len(references) > MAX_SOLIDS:
                raise Unreadable(f"it has a chain of more than {MAX_SOLIDS} booleans, or a loop of them")
        parts = [self._item(reference, depth + 1) for reference in (first, *reversed(references))]
        name = {"UNION": "union", "INTERSECTION": "intersection", "DIFFERENCE": "difference"}[operator]
        named = parts if name == "union" else [parts[0], *(part._replace(profile_name=None) for part in parts[1:])]
        return _combined(Boolean(name, tuple(part.solid for part in parts)), named)

    def _half_space(self, reference: str, kind: str) -> Solid:
        space = self.step.get(reference, ifc.IfcHalfSpaceSolid)
        if self.step.required_kind(space.BaseSurface) != "IFCPLANE":
            raise Unreadable("it is cut by a curved surface")
        plane = self.placements.axes(self.step.get(space.BaseSurface, ifc.IfcPlane).Position)
        half = HalfSpace(plane if space.AgreementFlag else compose(plane, _stretch(1.0, -1.0, -1.0)))
        if kind != "IFCPOLYGONALBOUNDEDHALFSPACE":
            return half
        bounded = self.step.get(reference, ifc.IfcPolygonalBoundedHalfSpace)
        through = compose(self.placements.axes(bounded.Position), (*X, *Y, 0.0, 0.0, 2 * _FAR, 0.0, 0.0, -_FAR))
        return Boolean("intersection", (half, Prism(self.profiles.bounded_by(bounded.PolygonalBoundary), through)))

    def _tapered(self, reference: str) -> Body:
        extrusion = self.step.get(reference, ifc.IfcExtrudedAreaSolid)
        profile, position, name = self.profiles.read(extrusion.SweptArea)
        end, end_position, _ = self.profiles.read(
            self.step.get(reference, ifc.IfcExtrudedAreaSolidTapered).EndSweptArea
        )
        if [len(ring) for ring in end.rings] != [len(ring) for ring in profile.rings]:
            raise NeedsKernel("unlike end profiles")
        ends = (profile, position), (end, compose((*IDENTITY[:9], *self._sweep(extrusion)), end_position))
        faces = lofted([[placed_all(matrix, ring[:-1]) for ring in outline.rings] for outline, matrix in ends])
        return Body(Mesh(faces, self.placements.axes(extrusion.Position)), name)

    def _revolved(self, solid: ifc.IfcRevolvedAreaSolid) -> Body:
        profile, position, name = self.profiles.read(solid.SweptArea)
        axis, angle = self.placements.axes(solid.Axis), solid.Angle * self._angle_unit
        if abs(angle) > 1.001 * math.tau:
            angle = math.radians(solid.Angle) % math.tau or math.tau
        steps, start = max(8, math.ceil(abs(angle) / ARC_STEP)), compose(inverse(axis), position)
        turns = [(math.cos(angle * step / steps), math.sin(angle * step / steps)) for step in range(steps + 1)]
        places = [compose(axis, compose((c, s, 0.0, -s, c, 0.0, *IDENTITY[6:]), start)) for c, s in turns]
        return Body(Mesh(swept(profile, places), self.placements.axes(solid.Position)), name)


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
