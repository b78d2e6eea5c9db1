"""Builds structural IFC models that are named and laid out as Revit exports them. Inputs are in inches and radians.

model = IfcBuilder(schema="IFC2X3", unit="millimetre", shift=(500, 0, 0), rotation=0.3)
model.storey("Level 2", 168)
model.column(steel("W12X65"), (0, 0), 0, 168)
model.beam(steel("W18X35"), (0, 0, 162), (360, 0, 162), mark="B1", parameters={"Number of studs": "24"})
model.save(path)
"""

import copy
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import shapely

from ..adapters.ifc.write.literals import step_string
from ..calc.base import Point2, Point3
from ..calc.sections import find_section
from .step_file import LengthUnit, Schema, StepWriter, listed, plan_direction

STEEL = "Steel ASTM A992"
CONCRETE = "Concrete - Cast-in-Place Concrete - 4000 psi"
FIRST_TAG = 300001

CORNER_RADIUS = 1.0  # of a rectangular hole


class SectionType(NamedTuple):
    """An I section if it has a web, and otherwise a rectangle."""

    family: str
    name: str
    material: str
    depth: float
    width: float
    web: float = 0.0
    flange: float = 0.0
    fillet: float = 0.0


class WebHole(NamedTuple):
    """A hole at mid-depth, `x` from the beam's start. With a `width` it is a rectangle, or with `flat` a hexagon."""

    x: float
    height: float
    flat: float | None = None
    width: float = 0.0


def steel(name: str) -> SectionType:
    shape = find_section(name)
    if shape is None:
        raise ValueError(f"{name} is not an AISC shape")
    return SectionType("W Shapes", shape.name, STEEL, shape.d, shape.bf, shape.tw, shape.tf, shape.k - shape.tf)


def concrete(width: float, depth: float) -> SectionType:
    return SectionType("Concrete-Rectangular", f"{width:g} x {depth:g}", CONCRETE, depth, width)


class IfcBuilder:
    """Elements are filed under the storey that was added last. Their methods return the STEP entity number.

    The whole model is turned by `rotation` about the origin, then moved by `shift`. A `bare` model has one
    property set on each element, no owner history, and placements two deep: the element's and its storey's.
    """

    def __init__(
        self,
        name: str = "Sample",
        schema: Schema = "IFC4",
        unit: LengthUnit = "foot",
        shift: Point3 = (0.0, 0.0, 0.0),
        rotation: float = 0.0,
        bare: bool = False,
    ) -> None:
        self.file = file = StepWriter(name, schema, unit, bare)
        context = file.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{file.axes()},$)")
        self._contexts = {
            kind: file.add(f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('{kind}','Model',*,*,*,*,{context},$,.{view}.,$)")
            for kind, view in (("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW"), ("FootPrint", "MODEL_VIEW"))
        }
        project = file.rooted("IFCPROJECT", f"{step_string(name)},$,$,$,$,({context}),{file.unit_assignment()}")
        site_place = file.placement("$", file.axes(shift, x=plan_direction(rotation)))
        assert not (bare and (any(shift) or rotation)), "a bare model's storeys are not placed on its site"
        site = file.rooted("IFCSITE", f"'Site',$,$,{site_place},$,$,.ELEMENT.,$,$,$,$,$")
        self._building_place = self._place = file.placement(site_place, file.axes())
        self._building = file.rooted("IFCBUILDING", f"{step_string(name)},$,$,{self._place},$,$,.ELEMENT.,$,$,$")
        self._container, self._elevation, self._tag = self._building, 0.0, FIRST_TAG - 1
        self._parts: dict[str, list[str]] = defaultdict(list, {project: [site], site: [self._building]})
        self._contents: dict[str, list[str]] = defaultdict(list)
        self._levels: dict[str, tuple[float, str, str]] = {}
        self._of_material: dict[str, list[str]] = defaultdict(list)
        self._of_type: dict[tuple[str, str], list[str]] = defaultdict(list)

    def storey(self, name: str, elevation: float) -> None:
        file = self.file
        self._elevation = elevation
        self._place = file.placement("$" if file.bare else self._building_place, file.axes((0.0, 0.0, elevation)))
        attributes = f"{step_string(name)},$,$,{self._place},$,$,.ELEMENT.,{file.length(elevation)}"
        self._container = file.rooted("IFCBUILDINGSTOREY", attributes)
        self._parts[self._building].append(self._container)
        self._levels[name] = elevation, self._place, self._container

    def return_to(self, name: str) -> None:
        """What is drawn next goes in this earlier storey."""
        self._elevation, self._place, self._container = self._levels[name]

    def beam(
        self,
        profile: SectionType,
        start: Point3,
        end: Point3,
        *,
        cutbacks: tuple[float, float] = (0.0, 0.0),
        mark: str | None = None,
        parameters: Mapping[str, str | int | float] | None = None,
        holes: Sequence[WebHole] = (),
    ) -> int:
        """`start` and `end` are on top of the section. The solid stops short of them by the cutbacks."""
        file = self.file
        length = math.dist(start, end)
        dx, dy, dz = ((b - a) / length for a, b in zip(start, end, strict=True))
        level = math.hypot(dx, dy)
        place = self._placed(start, z=(-dz * dx / level, -dz * dy / level, level), x=(dx, dy, dz))
        section_axes = file.axes((cutbacks[0], 0.0, -profile.depth / 2), z=(1.0, 0.0, 0.0), x=(0.0, 1.0, 0.0))
        cut_length = length - sum(cutbacks)
        axis = self._representation("Axis", "Curve3D", file.polyline([(0.0, 0.0, 0.0), (length, 0.0, 0.0)]))
        shape = self._shape(axis, self._extrusion(self._area(profile), section_axes, cut_length))
        beam = self._frame("BEAM", f"{profile.family}:{profile.name}", place, shape, profile.material)
        file.property_sets(
            beam,
            {
                "Pset_BeamCommon": {"Reference": profile.name, "LoadBearing": True, "Span": float(length)},
                "Identity Data": {"Mark": mark} if mark else {},
                "Structural": {"Cut Length": float(cut_length), **(parameters or {})},
            },
        )
        for hole in holes:
            through = profile.web + 2.0
            axes = file.axes((hole.x, through / 2, -profile.depth / 2), z=(0.0, -1.0, 0.0))
            self._opening(beam, file.placement(place, axes), self._hole_area(hole), through)
        return int(beam[1:])

    def column(
        self, profile: SectionType, at: Point2, bottom: float, top: float, *, turn: float = 0.0, mark: str | None = None
    ) -> int:
        """With no `turn`, the section's depth lies along y."""
        place = self._placed((*at, bottom), x=plan_direction(turn))
        shape = self._shape(self._extrusion(self._area(profile), self.file.axes(), top - bottom))
        column = self._frame("COLUMN", f"{profile.family}-Column:{profile.name}", place, shape, profile.material)
        self.file.property_sets(column, {"Identity Data": {"Mark": mark} if mark else {}})
        return int(column[1:])

    def slab(
        self,
        type_name: str,
        outline: Sequence[Point2],
        top: float,
        layers: Sequence[tuple[str, float]],
        *,
        openings: Sequence[Sequence[Point2]] = (),
        mark: str | None = None,
    ) -> int:
        """`layers` are materials and thicknesses, from the top. Revit gives the deck under concrete no thickness."""
        file = self.file
        thickness = sum(depth for _, depth in layers)
        place = self._placed((0.0, 0.0, top - thickness))
        shape = self._shape(self._extrusion(self._polygon(outline), file.axes(), thickness))
        rest = file.since_ifc4("$,$,$,$")
        # IFC2X3 allows no layer of zero thickness.
        layers = [layer for layer in layers if layer[1] or file.schema == "IFC4"]
        parts = [f"IFCMATERIALLAYER({self._material(name)},{file.length(depth)},${rest})" for name, depth in layers]
        name = f"Floor:{type_name}"
        layer_set = f"IFCMATERIALLAYERSET({listed(map(file.shared, parts))},{step_string(name)}{file.since_ifc4('$')})"
        slab = self._element("SLAB", name, f"{place},{shape}", ",.FLOOR.", file.shared(layer_set))
        file.property_sets(
            slab, {"Pset_SlabCommon": {"LoadBearing": True}, "Identity Data": {"Mark": mark} if mark else {}}
        )
        for opening in openings:
            self._opening(slab, file.placement(place, file.axes()), self._polygon(opening), thickness)
        return int(slab[1:])

    def grid(self, xs: Mapping[str, float], ys: Mapping[str, float], beyond: float = 96.0) -> None:
        """Named lines at these x and at these y, drawn `beyond` the outer ones."""
        file = self.file
        x_ends, y_ends = ((min(at.values()) - beyond, max(at.values()) + beyond) for at in (xs, ys))
        u = {name: file.polyline((x, y) for y in y_ends) for name, x in xs.items()}
        v = {name: file.polyline((x, y) for x in x_ends) for name, y in ys.items()}
        axes = [
            listed(file.add(f"IFCGRIDAXIS({step_string(name)},{line},.T.)") for name, line in lines.items())
            for lines in (u, v)
        ]
        curves = file.add(f"IFCGEOMETRICCURVESET({listed([*u.values(), *v.values()])})")
        shape = self._shape(self._representation("FootPrint", "GeometricCurveSet", curves))
        place = file.placement(self._place, file.axes())
        grid = file.rooted("IFCGRID", f"'Grid',$,$,{place},{shape},{axes[0]},{axes[1]},${file.since_ifc4('$')}")
        self._contents[self._container].append(grid)

    def to_bytes(self) -> bytes:
        # The relationships go into a copy, so that more can be added to the model afterwards.
        file = copy.copy(self.file)
        file.lines = list(file.lines)
        for whole, parts in self._parts.items():
            file.rooted("IFCRELAGGREGATES", f"$,$,{whole},{listed(parts)}")
        for container, elements in self._contents.items():
            file.rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", f"$,$,{listed(elements)},{container}")
        for material, elements in self._of_material.items():
            file.rooted("IFCRELASSOCIATESMATERIAL", f"$,$,{listed(elements)},{material}")
        for (kind, name), elements in self._of_type.items():
            predefined = "FLOOR" if kind == "SLAB" else kind
            element_type = file.rooted(f"IFC{kind}TYPE", f"{step_string(name)},$,$,$,$,$,$,.{predefined}.", name)
            file.rooted("IFCRELDEFINESBYTYPE", f"$,$,{listed(elements)},{element_type}")
        return file.to_bytes()

    def save(self, path: Path) -> Path:
        path.write_bytes(self.to_bytes())
        return path

    def _placed(self, origin: Point3, z: Point3 = (0.0, 0.0, 1.0), x: Point3 = (1.0, 0.0, 0.0)) -> str:
        return self.file.placement(self._place, self.file.axes((*origin[:2], origin[2] - self._elevation), z, x))

    def _frame(self, kind: str, type_name: str, place: str, shape: str, material: str) -> str:
        predefined = self.file.since_ifc4(f".{kind}.")
        return self._element(kind, type_name, f"{place},{shape}", predefined, self._material(material))

    def _element(self, kind: str, type_name: str, geometry: str, predefined: str, material: str) -> str:
        self._tag += 1
        names = f"{step_string(f'{type_name}:{self._tag}')},$,{step_string(type_name)}"
        element = self.file.rooted(f"IFC{kind}", f"{names},{geometry},'{self._tag}'{predefined}", f"tag {self._tag}")
        self._contents[self._container].append(element)
        self._of_material[material].append(element)
        self._of_type[kind, type_name].append(element)
        return element

    def _opening(self, host: str, place: str, area: str, depth: float) -> None:
        file = self.file
        shape = self._shape(self._extrusion(area, file.axes(), depth))
        opening = file.rooted("IFCOPENINGELEMENT", f"'Opening',$,$,{place},{shape},${file.since_ifc4('.OPENING.')}")
        file.rooted("IFCRELVOIDSELEMENT", f"$,$,{host},{opening}")

    def _material(self, name: str) -> str:
        return self.file.shared(f"IFCMATERIAL({step_string(name)}{self.file.since_ifc4('$,$')})")

    def _area(self, profile: SectionType) -> str:
        file = self.file
        box = f"{file.length(profile.width)},{file.length(profile.depth)}"
        common = f".AREA.,{step_string(profile.name)},{file.plane_axes()},{box}"
        if not profile.web:
            return file.shared(f"IFCRECTANGLEPROFILEDEF({common})")
        fillet = file.length(profile.fillet) if profile.fillet else "$"
        plates = f"{file.length(profile.web)},{file.length(profile.flange)},{fillet}"
        return file.shared(f"IFCISHAPEPROFILEDEF({common},{plates}{file.since_ifc4('$,$')})")

    def _hole_area(self, hole: WebHole) -> str:
        file = self.file
        if hole.flat is None and hole.width:
            a, b = hole.width / 2 - CORNER_RADIUS, hole.height / 2 - CORNER_RADIUS
            rounded = shapely.box(-a, -b, a, b).buffer(CORNER_RADIUS, quad_segs=4)
            return self._polygon([(round(x, 4), round(y, 4)) for x, y in rounded.exterior.coords[:-1]])
        if hole.flat is None:
            return file.shared(f"IFCCIRCLEPROFILEDEF(.AREA.,$,{file.plane_axes()},{file.length(hole.height / 2)})")
        corner, flat, rise = hole.width / 2, hole.flat / 2, hole.height / 2
        return self._polygon([(corner, 0), (flat, rise), (-flat, rise), (-corner, 0), (-flat, -rise), (flat, -rise)])

    def _polygon(self, corners: Sequence[Point2]) -> str:
        ring = self.file.shared(f"IFCPOLYLINE({listed(map(self.file.point, [*corners, corners[0]]))})")
        return self.file.shared(f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{ring})")

    def _extrusion(self, area: str, axes: str, depth: float) -> str:
        file = self.file
        solid = file.add(f"IFCEXTRUDEDAREASOLID({area},{axes},{file.direction((0.0, 0.0, 1.0))},{file.length(depth)})")
        return self._representation("Body", "SweptSolid", solid)

    def _representation(self, kind: str, form: str, item: str) -> str:
        return self.file.add(f"IFCSHAPEREPRESENTATION({self._contexts[kind]},'{kind}','{form}',({item}))")

    def _shape(self, *representations: str) -> str:
        return self.file.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,{listed(representations)})")
