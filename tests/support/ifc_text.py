"""Writes IFC entity by entity, so that a test can encode a member in any way that an exporter might.

Lengths are given in inches, whatever unit the file is written in.
"""

import math
from itertools import pairwise

import pytest
import shapely

from deckbrace.adapters.ifc.read import read_ifc

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")
each_schema = pytest.mark.parametrize("schema", SCHEMAS)
since_ifc4 = pytest.mark.parametrize("schema", SCHEMAS[1:])
PER_INCH = {"mm": 25.4, "m": 0.0254, "inch": 1.0, "foot": 1 / 12}
X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
# W18X35
D, BF, TW, TF = 17.7, 6.0, 0.3, 0.425


class Raw(str):
    """Written as it is: a reference, an enumeration or a typed value."""


def token(value):
    if value is None:
        return "$"
    if isinstance(value, Raw):
        return value
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return f"{value:.15E}"
    return "(" + ",".join(map(token, value)) + ")"


def enum(name):
    return Raw(f".{name}.")


def typed(kind, value):
    return Raw(f"{kind.upper()}({token(value)})")


def i_outline(d=D, bf=BF, tw=TW, tf=TF):
    right = [(bf / 2, -d / 2), (bf / 2, tf - d / 2), (tw / 2, tf - d / 2)]
    right += [(x, -y) for x, y in reversed(right)]
    return right + [(-x, y) for x, y in reversed(right)]


def box_outline(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def polygon_outline(x, y, diameter, sides):
    angles = [math.tau * side / sides + 0.1 for side in range(sides)]
    return [(x + diameter / 2 * math.cos(angle), y + diameter / 2 * math.sin(angle)) for angle in angles]


def loft_faces(*rings):
    """The faces of a solid through successive rings of 3D points. A face is a list of loops."""
    sides = [[[near[i - 1], near[i], far[i], far[i - 1]]] for near, far in pairwise(rings) for i in range(len(near))]
    return [[rings[0][::-1]], [list(rings[-1])], *sides]


def beam_faces(length, outline=None, holes=()):
    """A beam along x, its outline in y and z, with holes in x and z through the web of an I."""
    faces = loft_faces(*([(x, y, z) for y, z in outline or i_outline()] for x in (0, length)))
    webs = [face for face in faces[2:] if len({y for _, y, _ in face[0]}) == 1 and abs(face[0][0][1]) < 0.5]
    for hole in holes:
        rims = [[(x, web[0][0][1], z) for x, z in hole] for web in webs]
        for web, rim in zip(webs, rims, strict=True):
            web.append(rim)
        faces += loft_faces(*rims)[2:]
    return faces


def triangulated(faces):
    triangles = []
    for face in faces:
        points = [point for loop in face for point in loop]
        views = [[a for a in range(3) if a != dropped] for dropped in range(3)]
        a, b = max(views, key=lambda view: shapely.Polygon([[p[i] for i in view] for p in face[0]]).area)
        back = {(p[a], p[b]): p for p in points}
        flat = [[(p[a], p[b]) for p in loop] for loop in face]
        pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(flat[0], flat[1:])).geoms
        triangles += [[[back[corner] for corner in piece.exterior.coords[:3]]] for piece in pieces]
    return triangles


class IfcText:
    def __init__(self, schema="IFC4", unit="mm", application="A tool", other_units=()):
        self.schema, self.scale, self.application, self.lines = schema, PER_INCH[unit], application, []
        self.old = schema == "IFC2X3"
        metre = self.si("LENGTHUNIT", "METRE", "MILLI" if unit == "mm" else None)
        if unit in ("inch", "foot"):
            factor = self.add("IfcMeasureWithUnit", typed("IfcRatioMeasure", 0.0254 / self.scale), metre)
            exponents = self.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            metre = self.add("IfcConversionBasedUnit", exponents, enum("LENGTHUNIT"), unit.upper(), factor)
        units = self.add("IfcUnitAssignment", [metre, *(self.si(*other) for other in other_units)])
        self.context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(), None)
        self.rooted("IfcProject", "Project", None, None, None, None, [self.context], units)

    def add(self, kind, *attributes):
        self.lines.append(f"#{len(self.lines) + 1}={kind.upper()}{token(attributes)};")
        return Raw(f"#{len(self.lines)}")

    @property
    def next(self):
        return Raw(f"#{len(self.lines) + 1}")

    def rooted(self, kind, name, *attributes):
        return self.add(kind, f"{len(self.lines):022d}", None, name, *attributes)

    def relate(self, kind, *attributes):
        return self.rooted(kind, None, None, *attributes)

    def si(self, unit_type, name, prefix=None):
        return self.add("IfcSIUnit", Raw("*"), enum(unit_type), prefix and enum(prefix), enum(name))

    def size(self, *inches):
        return [None if length is None else float(length * self.scale) for length in inches]

    def point(self, point):
        return self.add("IfcCartesianPoint", self.size(*point))

    def direction(self, vector):
        return vector and self.add("IfcDirection", [float(part) for part in vector])

    def axes(self, origin=(0, 0, 0), z=None, x=None):
        return self.add("IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def axes2(self, origin=(0, 0), x=None):
        return self.add("IfcAxis2Placement2D", self.point(origin), self.direction(x))

    def placement(self, origin=(0, 0, 0), z=None, x=None, parent=None):
        return self.add("IfcLocalPlacement", parent, self.axes(origin, z, x))

    def polyline(self, points, closed=True):
        references = [self.point(point) for point in points]
        return self.add("IfcPolyline", references + references[:closed])

    def profile(self, kind, *sizes, name=None, position=None):
        return self.add(kind, enum("AREA"), name, position or self.axes2(), *self.size(*sizes))

    def i_profile(self, d=D, bf=BF, tw=TW, tf=TF, fillet=None, **others):
        later = () if self.old else (None, None)
        return self.profile("IfcIShapeProfileDef", bf, d, tw, tf, fillet, *later, **others)

    def rectangle(self, x, y, **others):
        return self.profile("IfcRectangleProfileDef", x, y, **others)

    def outline(self, points, holes=(), name=None):
        if holes:
            inner = [self.polyline(hole) for hole in holes]
            return self.add("IfcArbitraryProfileDefWithVoids", enum("AREA"), name, self.polyline(points), inner)
        return self.add("IfcArbitraryClosedProfileDef", enum("AREA"), name, self.polyline(points))

    def extrusion(self, profile, depth, axes=None, direction=Z):
        return self.add(
            "IfcExtrudedAreaSolid", profile, axes or self.axes(), self.direction(direction), *self.size(depth)
        )

    def along_x(self, profile, length=240, origin=(0, 0, 0)):
        """The profile's x is y, and its y is z."""
        return self.extrusion(profile, length, self.axes(origin, X, Y))

    def across(self, profile, thickness, y=0):
        """The profile's x is x, and its y is z."""
        return self.extrusion(profile, thickness, self.axes((0, y + thickness / 2, 0), (0, -1, 0), X))

    def block(self, low, high):
        outline = self.outline(box_outline(*low[:2], *high[:2]))
        return self.extrusion(outline, high[2] - low[2], self.axes((0, 0, low[2])))

    def cut(self, solid, *cutters, operator="DIFFERENCE"):
        for cutter in cutters:
            solid = self.add("IfcBooleanResult", enum(operator), solid, cutter)
        return solid

    def half_space(self, origin, removed):
        """All that lies from the origin towards `removed`."""
        return self.add("IfcHalfSpaceSolid", self.add("IfcPlane", self.axes(origin, removed)), False)

    def shell(self, faces):
        points = {point: self.point(point) for point in {p: None for face in faces for loop in face for p in loop}}

        def bound(loop, inner):
            kind = "IfcFaceBound" if inner else "IfcFaceOuterBound"
            return self.add(kind, self.add("IfcPolyLoop", [points[point] for point in loop]), True)

        listed = [self.add("IfcFace", [bound(loop, inner) for inner, loop in enumerate(face)]) for face in faces]
        return self.add("IfcClosedShell", listed)

    def brep(self, faces):
        return self.add("IfcFacetedBrep", self.shell(faces))

    def _point_list(self, faces):
        points = list(dict.fromkeys(point for face in faces for loop in face for point in loop))
        label = (None,) if self.schema.startswith("IFC4X3") else ()
        numbers = {point: number for number, point in enumerate(points, 1)}
        indexed = [[[numbers[point] for point in loop] for loop in face] for face in faces]
        return self.add("IfcCartesianPointList3D", [self.size(*point) for point in points], *label), indexed

    def face_set(self, faces):
        points, indexed = self._point_list(faces)
        listed = [
            self.add("IfcIndexedPolygonalFaceWithVoids", outer, inner)
            if inner
            else self.add("IfcIndexedPolygonalFace", outer)
            for outer, *inner in indexed
        ]
        return self.add("IfcPolygonalFaceSet", points, True, listed, None)

    def triangles(self, faces):
        points, indexed = self._point_list(triangulated(faces))
        return self.add("IfcTriangulatedFaceSet", points, None, True, [face[0] for face in indexed], None)

    def representation(self, items, identifier="Body", form="SweptSolid"):
        return self.add("IfcShapeRepresentation", self.context, identifier, form, items)

    def mapped(self, *items, origin=(0, 0, 0), x=None, y=None, scales=None):
        source = self.add("IfcRepresentationMap", self.axes(), self.representation(items))
        common = self.direction(x), self.direction(y), self.point(origin)
        if scales:
            target = self.add("IfcCartesianTransformationOperator3DnonUniform", *common, scales[0], None, *scales[1:])
        else:
            target = self.add("IfcCartesianTransformationOperator3D", *common, None, None)
        return self.add("IfcMappedItem", source, target)

    def element(self, kind, *items, name=None, at=None, axis=None, material=None, properties=None, **texts):
        """`texts` may hold description, object_type, tag, predefined and more: the attributes after the tag."""
        shapes = [self.representation([self.polyline(axis, closed=False)], "Axis", "Curve3D")] if axis else []
        shapes += [self.representation(items)] if items else []
        shape = self.add("IfcProductDefinitionShape", None, None, shapes) if shapes else None
        last = [*texts.get("more", ())]
        if not self.old or kind in ("IfcSlab", "IfcCovering", "IfcRoof"):
            last.append(texts.get("predefined") and enum(texts["predefined"]))
        said = texts.get("description"), texts.get("object_type")
        element = self.rooted(kind, name, *said, at or self.placement(), shape, texts.get("tag"), *last)
        if material:
            self.associate(element, material)
        if properties:
            self.relate("IfcRelDefinesByProperties", [element], self.property_set(properties))
        return element

    def beam(self, *items, **others):
        return self.element("IfcBeam", *(items or [self.along_x(self.i_profile())]), **others)

    def slab(self, thickness=6.0, outline=None, top=0.0, holes=(), **others):
        profile = self.outline(outline or box_outline(0, 0, 360, 240), holes)
        return self.element("IfcSlab", self.extrusion(profile, thickness, self.axes((0, 0, top - thickness))), **others)

    def opening(self, host, solid, **others):
        opening = self.element("IfcOpeningElement", solid, **others)
        self.relate("IfcRelVoidsElement", host, opening)
        return opening

    def material(self, name):
        return self.add("IfcMaterial", name, *(() if self.old else (None, None)))

    def associate(self, element, material):
        self.relate(
            "IfcRelAssociatesMaterial", [element], material if isinstance(material, Raw) else self.material(material)
        )

    def layers(self, *layers, sense="POSITIVE"):
        later = () if self.old else (None,) * 4
        listed = [self.add("IfcMaterialLayer", self.material(name), *self.size(t), None, *later) for name, t in layers]
        layer_set = self.add("IfcMaterialLayerSet", listed, None, *later[:1])
        return self.add("IfcMaterialLayerSetUsage", layer_set, enum("AXIS3"), enum(sense), 0.0, *later[:1])

    def properties(self, values):
        """A value is text, a typed value, or a typed value and its unit."""
        pairs = {name: value if isinstance(value, tuple) else (value, None) for name, value in values.items()}
        return [
            self.add(
                "IfcPropertySingleValue", name, None, value if isinstance(value, Raw) else typed("IfcText", value), unit
            )
            for name, (value, unit) in pairs.items()
        ]

    def property_set(self, values, name="Structural"):
        return self.rooted("IfcPropertySet", name, None, self.properties(values))

    def type_of(self, element, name, sets=None, kind="IfcBeamType", predefined="NOTDEFINED"):
        element_type = self.rooted(kind, name, None, None, sets, None, None, None, enum(predefined))
        self.relate("IfcRelDefinesByType", [element], element_type)
        return element_type

    def text(self):
        header = f"FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','{self.application}','');"
        sections = ["HEADER;", header, f"FILE_SCHEMA(('{self.schema}'));", "ENDSEC;", "DATA;", *self.lines, "ENDSEC;"]
        return "\n".join(["ISO-10303-21;", *sections, "END-ISO-10303-21;", ""])

    def save(self, folder):
        path = folder / "model.ifc"
        path.write_text(self.text(), encoding="utf-8")
        return path

    def read(self, folder):
        return read_ifc(self.save(folder))

    def frame(self, folder):
        """The one frame of the model, which must be readable."""
        (frame,) = self.read(folder).frames
        assert frame.unreadable is None
        return frame
