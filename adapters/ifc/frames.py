"""Beams, columns and braces, and the things that are exported as such and are not."""

import math
from collections.abc import Callable
from contextlib import suppress

from ...calc.base import Skipped
from ...calc.model import Frame
from .deck_names import names_metal_deck
from .descriptions import Descriptions, material_of
from .faults import FAULTS, Unreadable, explained
from .geometry.bars import BarMeasurer, MeasuredBar
from .geometry.ribs import NARROWEST_SHEET, measure_ribbed
from .geometry.solids import Mesh
from .geometry.transforms import Z, column, compose, minus, orthonormal, placed, turned, turned_back, unit
from .names import names_stud, section_name
from .not_members import DECK_SHEET, PLATE, POST, STUD, not_a_member
from .notches import mark_notched
from .phases import is_unsure
from .products import FARTHEST, PlacedSolid, Product, Products, in_world
from .properties import is_bearing
from .roles import (
    BEAMS,
    COLUMNS,
    GENERIC,
    MEMBERS,
    ODD_POSTS,
    STRUCTURAL,
    is_diagonal,
    is_meant_to_bear,
    is_named,
    role_of,
)
from .skeletons import shape_from_axis

_NOT_STRUCTURE = ("IFCCURTAINWALL", "IFCSTAIR", "IFCRAMP", "IFCRAILING")


class FrameReader:
    def __init__(self, products: Products, model: str) -> None:
        self._products, self._model = products, model
        self._bars = BarMeasurer()
        self._descriptions = Descriptions(products)
        self._notches: dict[int, tuple[float, ...]] = {}
        self.frames: list[Frame] = []
        self.incidental: set[int] = set()  # as in Model
        self.skipped: dict[str, Skipped] = {}
        # What was exported as a member and is something else that the model needs.
        self.others: dict[str, list[Product]] = {DECK_SHEET: [], PLATE: [], STUD: []}

    def read(self, tick: Callable[[], None]) -> None:
        self.read_members(self._products.step.of_kind(*BEAMS, *COLUMNS, *MEMBERS), tick)
        for product in self._products.of_kind(*GENERIC, *ODD_POSTS):
            with suppress(*FAULTS):  # most are not members, and a notice counts those that are named as one
                if self._may_be_member(product):
                    self._add_if_member(product)
        self.frames = mark_notched(self.frames, self._notches)

    def read_members(self, references: list[str], tick: Callable[[], None]) -> None:
        """Those that are exported as a beam, a column or a member."""
        for product in map(self._products.product, references):
            tick()
            try:
                if absence := self._products.absence(product):
                    self.skip(product, f"{absence}, so not in the finished building")
                elif product.kind not in MEMBERS or not self._is_trim(product):
                    self._add(product)
            except FAULTS as fault:
                self.frames.append(self._unreadable(product, explained(fault)))

    def _may_be_member(self, product: Product) -> bool:
        """A quick test, which spares the measuring of furniture and equipment."""
        products = self._products
        body = products.bodies.representations(product.representation)[0]
        if not body or self._is_trim(product) or product.reference in products.relations.parts_of:
            return False
        if is_named(product) or product.kind in ODD_POSTS:
            return is_named(product)
        values, makeup = (
            products.properties.of_element(product.reference),
            products.materials.of_element(product.reference),
        )
        is_swept = [products.step.kind(item) for item in body] == ["IFCEXTRUDEDAREASOLID"]
        return is_swept or bool(is_bearing(values)) or material_of(product, values, makeup) in STRUCTURAL

    def _add_if_member(self, product: Product) -> None:
        shape = self._shape(product)
        bar = self.measure(shape)
        frame = self.frame(product, shape, bar)
        is_post = frame.role == "column" and (frame.material in STRUCTURAL or frame.bearing or is_named(product))
        if is_post or (product.kind in GENERIC and (frame.role == "beam" or is_diagonal(product, bar))):
            self._keep(frame, bar)
            self.incidental.add(frame.entity)

    def _keep(self, frame: Frame, bar: MeasuredBar) -> None:
        self.frames.append(frame)
        if bar.notches:
            self._notches[frame.entity] = bar.notches

    def _is_trim(self, product: Product) -> bool:
        return product.predefined == "MULLION" or self._products.parent_kind(product) in _NOT_STRUCTURE

    def _is_assembly(self, product: Product) -> bool:
        products = self._products
        return not products.has_body(product) and any(part.kind == product.kind for part in products.parts(product))

    def _shape(self, product: Product) -> PlacedSolid:
        try:
            return self._products.shape(product)
        except Unreadable:
            shape = None if self._products.has_body(product) else shape_from_axis(self._products, product)
            if shape is None:
                raise
            return shape

    def _add(self, product: Product) -> None:
        if product.reference in self._products.relations.parts_of and self._is_assembly(product):
            self.skip(product, "assembly of members that are read one by one")
            return
        shape = self._shape(product)
        bar = self.measure(shape, is_column=product.kind in COLUMNS)
        frame = self.frame(product, shape, bar)
        what = None if frame.shape == "i" else self._what_else(product, shape, frame)
        if what is None:
            self._keep(frame, bar)
        else:
            self.skip(product, f"{what}, not a beam")
            self.others.get(what, []).append(product)
            if what == POST:
                self.frames.append(frame.model_copy(update={"role": "column"}))
                self.incidental.add(frame.entity)

    def skip(self, product: Product, reason: str) -> None:
        if product.kind in BEAMS:
            self.skipped[product.reference] = Skipped(global_id=product.global_id, reason=reason, name=product.name)

    def measure(self, shape: PlacedSolid, *, is_column: bool = False) -> MeasuredBar:
        """The member's bar, in world coordinates."""
        placement, solid, _, axis = shape
        if isinstance(solid, Mesh) and orthonormal(*(column(solid.matrix, number) for number in range(3))):
            # Every placing of one mapped solid is then the same solid.
            axis = [turned_back(solid.matrix, point) for point in axis]
            placement, solid = compose(placement, solid.matrix), Mesh(solid.faces)
        vertical = turned_back(placement, Z)
        hint = vertical if is_column else None
        if axis and math.dist(axis[0], axis[-1]) > 0.01:
            hint = unit(minus(axis[-1], axis[0]))
        start, end, up, section, *details = self._bars.measure(solid, vertical, hint)
        start, end = placed(placement, start), placed(placement, end)
        if not math.hypot(*start, *end, section.depth, section.width) < FARTHEST or math.dist(start, end) < 1e-4:
            raise Unreadable("its solid has no length, or an impossible size")
        bar = MeasuredBar._make((start, end, turned(placement, up), section, *details))
        return bar._replace(path=tuple(placed(placement, point) for point in bar.path)) if bar.path else bar

    def frame(self, product: Product, shape: PlacedSolid, bar: MeasuredBar) -> Frame:
        products, section = self._products, bar.section
        values = products.properties.of_element(product.reference)
        described, stated = self._descriptions.describe(product, shape.profile_name, values, section)
        role = role_of(product, bar)
        if values and role == "beam" and described["material"] != "concrete":
            stated = stated | products.statements.of_beam(values)
        measured = {
            "stated": stated,
            "role": role,
            "start": bar.start,
            "end": bar.end,
            "up": bar.up,
            "depth": section.depth,
            "width": section.width,
            "plates": section.plates if described["shape"] == "i" else None,
            "profile": section.profile if described["profile_kind"] in ("channel", "hollow") else None,
            "lower_web": section.lower_web,
            "holes": bar.holes,
            "flange_cuts": bar.flange_cuts,
            "bearing": is_bearing(values) if "bearing" in values else None,
            "unsure": role == "column" and is_unsure(values),
            "irregular": bar.irregular,
            "path": bar.path,
        }
        frame = Frame.model_validate(products.identity(product, self._model, values) | described | measured)
        is_doubtful = role == "column" and product.kind not in COLUMNS and frame.bearing is None
        if is_doubtful and not is_meant_to_bear(product, frame):
            return frame.model_copy(update={"bearing": False})
        return frame

    def _what_else(self, product: Product, shape: PlacedSolid, frame: Frame) -> str | None:
        if frame.width >= max(NARROWEST_SHEET, 2.5 * frame.depth) and frame.role != "column":
            ribbed = measure_ribbed(in_world(shape)) if frame.shape == "other" else None
            flat = frame.width > 4 * frame.depth and frame.material != "concrete"
            if (ribbed and ribbed.is_sheet) or ((ribbed or flat) and names_metal_deck(product.words, is_steel=flat)):
                return DECK_SHEET
        if math.dist(frame.start, frame.end) < 13 and names_stud(product.words):
            return STUD
        return not_a_member(frame, product.words, product.predefined)

    def _unreadable(self, product: Product, why: str) -> Frame:
        return Frame(
            **self._products.identity(product, self._model),
            role=role_of(product, None),
            section_name=section_name([*product.type_names, product.description], [product.name], None),
            unreadable=why,
        )
