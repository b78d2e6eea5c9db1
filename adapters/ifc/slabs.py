"""Floors and roofs, with what the model says of their deck."""

import math
import re
from collections.abc import Callable
from contextlib import suppress

import numpy as np
import shapely
from shapely import Polygon

from ...calc.base import Notice
from ...calc.model import Frame, Material, Slab
from .constructions import DEEPEST_RIB, THINNEST_CONCRETE, Evidence, construction
from .deck_names import names_metal_deck
from .faults import FAULTS, Unreadable, explained
from .geometry.cross_sections import rounded
from .geometry.footprints import Footprint, is_sculpted, measure_floors
from .geometry.ribs import NARROWEST_SHEET, Ribbed, measure_ribbed
from .geometry.solids import Solid, vertices_of
from .layers import StructuralLayers, names_finish, structure_of
from .materials import Layer
from .plates import PLATES
from .products import FARTHEST, Product, Products, in_world
from .sheets import CONTACT

SLABS = ("IFCSLAB", "IFCSLABSTANDARDCASE", "IFCSLABELEMENTEDCASE", "IFCROOF")
MAY_BE_SHEETS = (*PLATES, "IFCCOVERING", "IFCBUILDINGELEMENTPROXY")
THINNEST_TIMBER = 2.5
THINNEST_DECK = 0.5
SMALLEST_FLOOR = 6 * 144.0  # square inches

_NOT_FLOORS = ("BASESLAB", "LANDING", "PAVING", "SIDEWALK", "WEARING", "APPROACH_SLAB")
_NOT_FLOOR_NAMES = re.compile(
    r"foundation|footing|\bpiles?\b|pile.?cap|\braft\b|\b(?:on|at).?(?:grade|ground)|\bsog\b|landing|sidewalk|blinding"
    r"|fundering|fundament|bodenplatte|bordes|podest|基础|承台",
    re.IGNORECASE,
)


class SlabReader:
    def __init__(self, products: Products, model: str, *, layers_run_down: bool) -> None:
        self._products, self._model, self._layers_run_down = products, model, layers_run_down
        self._widths = products.properties.layer_widths()
        self.slabs: list[Slab] = []  # deck sheets among them, with the kind "bare"
        self._thin: list[Slab] = []  # each a finish or a bare deck, and nothing in it says which
        self._unknown_finishes: dict[str, None] = {}

    def read(self, sheets: list[Product], tick: Callable[[], None]) -> None:
        """`sheets` are the members that turned out to be deck."""
        products = self._products
        for product in (*products.of_kind(*SLABS), *sheets):
            tick()
            try:
                if product.kind not in SLABS or self._is_floor(product):
                    self._add(product)
            except FAULTS as fault:
                unknown = {"outline": Polygon(), "top": 0.0, "thickness": 0.0, "unreadable": explained(fault)}
                self.slabs.append(Slab.model_validate(products.identity(product, self._model) | unknown))
        for product in products.of_kind(*MAY_BE_SHEETS):
            tick()
            with suppress(*FAULTS):  # a plate that cannot be read is no deck, and earns nothing
                if self._is_sheet(product):
                    self._add(product)

    def _is_floor(self, product: Product) -> bool:
        products = self._products
        if product.predefined in _NOT_FLOORS or _NOT_FLOOR_NAMES.search(product.words):
            return False
        if products.parent_kind(product) in ("IFCSTAIR", "IFCFOOTING"):
            return False
        if products.has_body(product):
            return True
        # The slabs of a roof, and the sheets of a slab, are read by themselves.
        parts = products.parts(product)
        return all(part.kind == "IFCBUILDINGELEMENTPART" for part in parts) if parts else product.kind != "IFCROOF"

    def _is_sheet(self, product: Product) -> bool:
        named = names_metal_deck(product.words, is_steel=product.kind in PLATES)
        if not named and (product.kind == "IFCBUILDINGELEMENTPROXY" or product.predefined == "CEILING"):
            return False
        if self._products.parent_kind(product) == "IFCCURTAINWALL":
            return False
        solid = in_world(self._products.shape(product, cut=False))
        vertices = vertices_of(solid)
        x, y, z = (vertices.max(axis=0) - vertices.min(axis=0)).tolist()
        if min(x, y) < NARROWEST_SHEET or math.hypot(x, y) < max(36.0, z):
            return False
        families = {layer.family for layer in self._products.materials.of_element(product.reference).layers}
        return named or (
            families <= {"steel", "unknown"} and (ribbed := measure_ribbed(solid)) is not None and ribbed.is_sheet
        )

    def _add(self, product: Product) -> None:
        products = self._products
        solid, layers = self._solid_and_layers(product)
        named_deck = names_metal_deck(product.words)
        ribbed = measure_ribbed(solid)
        # A slab with deeper ribs is a concrete joist floor, unless it is named deck.
        if ribbed and not (ribbed.is_sheet or named_deck or ribbed.ribs.rib_depth <= DEEPEST_RIB):
            ribbed = None
        floors = [ribbed.floor] if ribbed else measure_floors(solid)
        upwards = products.materials.of_element(product.reference).upwards and not self._layers_run_down
        for floor in floors:
            if not math.hypot(*floor.outline.bounds, floor.bottom, floor.thickness) < FARTHEST:
                raise Unreadable("its solid is empty, or has an impossible size")
            structure = structure_of(self._with_thicknesses(product, layers, floor), upwards=upwards)
            if structure.layers or not layers or named_deck:
                self._add_floor(product, floor, structure, ribbed)
                if structure.own is None and len(structure.layers) < len(layers):
                    self._unknown_finishes[(*product.type_names, product.name or product.reference)[0]] = None

    def _solid_and_layers(self, product: Product) -> tuple[Solid, list[Layer]]:
        products = self._products
        layers = list(products.materials.of_element(product.reference).layers)
        if not products.has_body(product):
            # Each layer is a part with a solid of its own, so the finishes can be left out.
            made = [(part, products.materials.of_element(part.reference).layers) for part in products.parts(product)]
            kept = structure_of([found[0]._replace(thickness=None) for _, found in made if found], upwards=False).layers
            parts = [part for part, found in made if found and found[0].name in {layer.name for layer in kept}]
            return in_world(products.shape(product, parts=parts or None)), kept or layers
        solid = in_world(products.shape(product, cut=False))
        return in_world(products.shape(product, by_kernel=is_sculpted(solid))), layers

    def _with_thicknesses(self, product: Product, layers: list[Layer], floor: Footprint) -> list[Layer]:
        """Constituents get their thickness from a quantity or from their share."""
        widths, scale = self._widths.get(product.reference, {}), self._products.units.length
        if layers and all(layer.thickness is None and (layer.label in widths or layer.share) for layer in layers):
            return [
                layer._replace(thickness=widths.get(layer.label, 0.0) * scale or (layer.share or 0.0) * floor.thickness)
                for layer in layers
            ]
        return layers

    def _add_floor(
        self, product: Product, floor: Footprint, structure: StructuralLayers, ribbed: Ribbed | None
    ) -> None:
        values = self._products.properties.of_element(product.reference)
        secant = math.hypot(1.0, *floor.slope)
        bottom, depth = floor.bottom, floor.thickness / secant
        finishes = structure.above + structure.below
        # Some exporters give all the layers, and a solid of the structure alone.
        if structure.own is not None and finishes and not ribbed and depth > max(structure.own, finishes) + 0.05:
            bottom += structure.below * secant
            depth = min(structure.own, depth - structure.below)
        evidence = Evidence(product, values, structure, ribbed, depth, product.kind in SLABS)
        material, stated = construction(evidence, self._products.statements)
        is_bare = stated.get("kind") == "bare"
        if not is_bare and _is_finish(evidence, material, floor.outline.area):
            return
        (self.slabs if is_bare or depth >= THINNEST_CONCRETE else self._thin).append(
            Slab(
                **self._products.identity(product, self._model),
                material=material,
                stated=stated,
                outline=floor.outline,
                uncut=floor.uncut,
                top=bottom + depth * secant,
                thickness=rounded(depth * secant),
                slope=floor.slope,
                rib_direction=ribbed.direction if ribbed else None,
            )
        )

    def keep_thin_floors(self, frames: list[Frame]) -> None:
        """A thin slab is a floor, and no finish, if it lies straight on steel beams and is not within another floor."""
        if not self._thin:
            return
        beams = [f for f in frames if f.role == "beam" and f.material == "steel" and not f.unreadable]
        x, y, z = np.array([np.add(f.start, f.end) / 2 + (0, 0, f.depth / 2) for f in beams]).reshape(-1, 3).T

        def beams_under(slab: Slab, sunk: float) -> set[int]:
            gap = slab.top + slab.slope[0] * x + slab.slope[1] * y - slab.thickness - z
            level = np.flatnonzero((gap <= CONTACT) & (gap >= -sunk - CONTACT))
            return set(level[shapely.dwithin(slab.outline, shapely.points(x[level], y[level]), CONTACT)].tolist())

        taken = {beam for slab in self.slabs for beam in beams_under(slab, slab.thickness)}
        self.slabs += [slab for slab in self._thin if beams_under(slab, 0.0) - taken]

    def notices(self) -> list[Notice]:
        messages = {}
        if self._unknown_finishes:
            names = ", ".join(map(repr, sorted(self._unknown_finishes)[:4]))
            messages["slab_finishes"] = f"the thickness of {names} includes finishes, as no layer thicknesses are given"
        kept = {f"#{slab.entity}" for slab in self.slabs} | set(self._products.absent)
        if count := len(set(self._products.step.of_kind(*SLABS[:-1])) - kept - set(self._products.relations.parts_of)):
            messages["slabs_left_out"] = (
                f"{count} IfcSlab are foundations, landings, finishes or small parts, not floors"
            )
        return [Notice(code=code, message=f"{self._model}: {message}") for code, message in messages.items()]


def _is_finish(floor: Evidence, material: Material, area: float) -> bool:
    words = floor.product.words
    thinnest = {"timber": THINNEST_TIMBER, "steel": THINNEST_DECK, "unknown": THINNEST_DECK}
    if floor.depth < thinnest.get(material, THINNEST_CONCRETE) or area < SMALLEST_FLOOR:
        return True
    return "finish floor" in words.lower() or (material == "unknown" and names_finish(words))
