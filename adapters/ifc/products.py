"""One place to ask a model about any of its elements."""

import math
import re
from copy import copy
from typing import NamedTuple

from . import entities as ifc
from .faults import Unreadable
from .file_units import FileUnits
from .geometry.bodies import Bodies, Body
from .geometry.kernel import Kernel
from .geometry.solids import Boolean, Prism, Solid, joined, moved
from .geometry.transforms import Matrix, Vector, compose, inverse
from .materials import Materials
from .names import without_id
from .phases import TEMPORARY, Phases
from .properties import Properties, PropertyValues, first_text
from .relations import Relations
from .stated import StatedReader
from .step import StepFile
from .values import JUNK

FARTHEST = 1e10  # inches from the origin, which is beyond any map's coordinates
_SAYS_TEMPORARY = re.compile(
    r"\btemporary\b|\btemp\W+(?:prop|post|col|shor|brac|supp)|shoring.?(?:post|prop|tower|column)|falsework",
    re.IGNORECASE,
)
_NOT_PARTS = ("IFCREINFORCING", "IFCTENDON", "IFCMECHANICALFASTENER", "IFCFASTENER")


class Product(NamedTuple):
    reference: str
    kind: str
    placement: str
    representation: str
    tag: str | None
    global_id: str | None
    name: str | None
    description: str | None
    type_names: tuple[str, ...]
    predefined: str  # such as "FLOOR", from the occurrence or else its type

    @property
    def words(self) -> str:
        """All its names, for looking words up in."""
        return " | ".join(filter(None, (without_id(self.name or ""), self.description, *self.type_names)))


class PlacedSolid(NamedTuple):
    placement: Matrix
    solid: Solid  # in the element's own coordinates, with its openings cut
    profile_name: str | None
    axis: list[Vector]


class Products:
    def __init__(self, step: StepFile) -> None:
        self.step = step
        self.units = FileUnits(step)
        self.relations = Relations(step)
        self.properties = Properties(step, self.relations)
        self.materials = Materials(step, self.relations, self.properties, self.units.length)
        self.statements = StatedReader(self.units)
        self.kernel = Kernel(step, self.units.assignment)
        self.bodies = Bodies(step, self.units, self.kernel)
        self._phases: Phases | None = Phases(self.relations, self.properties)
        self.absent: dict[str, tuple[Product, str]] = {}  # those met that are not in the finished building, and why
        self._types: dict[str, tuple[str | None, str]] = {"": (None, "")}

    def in_every_phase(self) -> "Products":
        """The same model, with nothing left out as demolished or temporary."""
        everything = copy(self)
        everything._phases = None
        return everything

    def of_kind(self, *kinds: str) -> list[Product]:
        """Those that are in the finished building."""
        return [product for product in map(self.product, self.step.of_kind(*kinds)) if not self.absence(product)]

    def absence(self, product: Product) -> str | None:
        """Why it is not in the finished building, if it is not."""
        if self._phases is None:
            return None
        why = self._phases.absence(product.reference)
        # A description may only ask for temporary works, so it does not count.
        if why is None and _SAYS_TEMPORARY.search(" ".join((product.name or "", *product.type_names))):
            why = TEMPORARY
        if why is None and product.reference in self.relations.parts_of:
            states = [self._phases.absence(part) for part in self.relations.parts_of[product.reference]]
            why = states[0] if states and all(states) and not product.representation else None
        if why:
            self.absent[product.reference] = product, why
        return why

    def product(self, reference: str) -> Product:
        own = self.step.get(reference, ifc.IfcBuildingElementProxy)
        type_name, predefined = self._type(self.relations.type_of.get(reference, ""))
        type_names = (type_name,) if type_name else ()
        if own.ObjectType and own.ObjectType != type_name:
            type_names += (own.ObjectType,)
        if own.PredefinedType not in ("", JUNK, "NOTDEFINED"):
            predefined = own.PredefinedType
        shape, names = (own.ObjectPlacement, own.Representation), (own.Tag, own.GlobalId, own.Name, own.Description)
        return Product(reference, self.step.kind(reference), *shape, *names, type_names, predefined)

    def _type(self, reference: str) -> tuple[str | None, str]:
        if reference not in self._types:
            found = self.step.get(reference, ifc.IfcBuildingElementProxyType)
            self._types[reference] = found.Name, found.PredefinedType
        return self._types[reference]

    def is_beam_system(self, reference: str) -> bool:
        is_assembly = self.step.kind(reference) == "IFCELEMENTASSEMBLY"
        return is_assembly and self.step.get(reference, ifc.IfcBuildingElementProxy).PredefinedType == "BEAM_GRID"

    def identity(self, product: Product, model: str, values: PropertyValues | None = None) -> dict:
        """The fields that every Element has."""
        mark = first_text(values or self.properties.of_element(product.reference), "mark")
        if mark is None and product.reference in self.relations.parent_of:
            parent = self.relations.parent_of[product.reference]
            # A beam system's mark is not the mark of each of its beams.
            if not self.is_beam_system(parent):
                mark = first_text(self.properties.of_element(parent), "mark")
        return {
            "model": model,
            "entity": int(product.reference[1:]),
            "global_id": product.global_id,
            "tag": product.tag,
            "mark": mark and mark.removesuffix("(?)"),
            "name": product.name,
            "type_names": product.type_names,
            "storey": self.relations.storey(product.reference),
        }

    def parts(self, product: Product) -> list[Product]:
        """The pieces that an element with no body of its own is made of."""
        references = self.relations.parts_of.get(product.reference, ())
        parts = [self.product(part) for part in references if not self.step.kind(part).startswith(_NOT_PARTS)]
        return [part for part in parts if not self.absence(part)]

    def parent_kind(self, product: Product) -> str:
        return self.step.kind(self.relations.parent_of.get(product.reference, ""))

    def has_body(self, product: Product) -> bool:
        return bool(self.bodies.representations(product.representation)[0])

    def shape(
        self, product: Product, *, cut: bool = True, by_kernel: bool = False, parts: list[Product] | None = None
    ) -> PlacedSolid:
        """Its own body, or else that of `parts`, which are by default all that it is made of."""
        placement = self.bodies.placements.world(product.placement)
        if not math.hypot(*placement) < FARTHEST:
            raise Unreadable("it is placed impossibly far from the origin")
        items, axis = self.bodies.representations(product.representation)
        if not items:
            shapes = [self.shape(part, cut=cut) for part in parts or self.parts(product) if self.has_body(part)]
            body = Body(gathered(shapes, placement))
        else:
            body = self.bodies.meshed(items) if by_kernel else self.bodies.body(items)
        solid = body.solid
        if cut and product.reference in self.relations.openings_of:
            solid = self._with_openings(product, solid, placement)
        return PlacedSolid(placement, solid, body.profile_name, self.bodies.axis(axis) if axis else [])

    def _with_openings(self, product: Product, solid: Solid, placement: Matrix) -> Solid:
        openings, back = [], inverse(placement)
        for reference in self.relations.openings_of[product.reference]:
            opening = self.step.get(reference, ifc.IfcOpeningElement)
            if items := self.bodies.representations(opening.Representation)[0]:
                matrix = compose(back, self.bodies.placements.world(opening.ObjectPlacement))
                openings.append(moved(self.bodies.body(items).solid, matrix))
            elif isinstance(solid, Prism) and product.kind.startswith("IFCBEAM"):
                raise Unreadable(f"its opening {reference} has no 3D body")
        return Boolean("difference", (solid, *openings)) if openings else solid


def gathered(shapes: list[PlacedSolid], placement: Matrix) -> Solid:
    """Several elements as one solid, in the coordinates of `placement`."""
    if not shapes:
        raise Unreadable("it has no 3D body")
    back = inverse(placement)
    return joined([moved(shape.solid, compose(back, shape.placement)) for shape in shapes])


def in_world(shape: PlacedSolid) -> Solid:
    return moved(shape.solid, shape.placement)
