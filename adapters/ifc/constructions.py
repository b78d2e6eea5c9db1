"""What a floor is made of, under the column names of the `decks` table."""

import re
from typing import Any, NamedTuple

from ...calc.deck_profiles import DeckProduct, product_within
from ...calc.model import Material
from .deck_names import named_gauge, named_rib_depth, names_metal_deck
from .geometry.cross_sections import rounded
from .geometry.ribs import Ribbed
from .grades import family, main_family
from .layers import StructuralLayers
from .products import Product
from .properties import PropertyValues
from .stated import StatedReader

THINNEST_CONCRETE = 1.9
DEEPEST_RIB = 3.3  # of ordinary deck
_SAYS_FILLED = re.compile(r"conc|beton|混凝土|slab|topping|composite|\b[ln]wc?\b", re.IGNORECASE)
_DECK_KEYS = ("gauge", "rib_depth", "rib_width", "rib_pitch")


class Evidence(NamedTuple):
    product: Product
    values: PropertyValues
    structure: StructuralLayers
    ribbed: Ribbed | None
    depth: float  # measured, without finishes
    is_slab: bool  # rather than a plate, a covering or a beam

    @property
    def names(self) -> list[str]:
        return [*self.product.type_names, self.product.name or "", self.product.description or ""]

    @property
    def deck_names(self) -> list[str]:
        layer = self.structure.deck
        names = [*self.names, *(value.text for value in self.values.get("deck", ()))]
        return [*names, layer.name, layer.label] if layer else names

    @property
    def families(self) -> set[str]:
        """The families of its structural materials, other than a deck layer's."""
        found = {layer.family for layer in self.structure.layers if layer is not self.structure.deck} - {"unknown"}
        return set(found or {family(value.text) for value in self.values.get("grade", ())} - {"unknown"})


def construction(floor: Evidence, statements: StatedReader) -> tuple[Material, dict[str, Any]]:
    families, depth = floor.families, floor.depth
    is_steel = families == {"steel"} or not floor.is_slab
    too_thin = not families and depth < (DEEPEST_RIB if "roof" in floor.product.words.lower() else THINNEST_CONCRETE)
    named = any(names_metal_deck(name, is_steel=is_steel or too_thin) for name in floor.deck_names)
    product = product_within(floor.deck_names)
    named = named or _is_surely_deck(product, floor)
    concrete = statements.of_concrete(floor.values, floor.structure.layers, floor.names)
    concrete["total_depth"] = rounded(depth)
    if not (floor.ribbed or floor.structure.deck or named) or "timber" in families:
        material = _plain_material(floor)
        return material, concrete | {"kind": "solid"} if material == "concrete" else {}
    deck = _deck(floor, statements, product)
    kind = _kind(floor, is_steel=is_steel, rib_depth=deck.get("rib_depth"))
    # A name that the solid cannot bear out is not believed. A sheet drawn flat says nothing either way.
    deepest = depth - 0.5 if kind == "composite" else depth + 0.3 if depth > 0.4 else None
    if deepest is not None and deck.get("rib_depth", 0.0) > deepest:
        del deck["rib_depth"]
        deck.pop("profile", None)
    if kind == "composite":
        return "concrete", deck | concrete | {"kind": kind}
    return ("steel", deck | {"kind": kind}) if kind else ("unknown", deck)


def _is_surely_deck(product: DeckProduct | None, floor: Evidence) -> bool:
    """A roof deck's name is short enough to be something else: in concrete, 3N20 is three bars."""
    if product is None or not floor.is_slab:
        return False
    return product.profile.composite or bool(product.gauge and "concrete" not in floor.families)


def _plain_material(floor: Evidence) -> Material:
    by_name: Material = "concrete" if family(floor.product.words) == "concrete" else "unknown"
    return main_family(floor.families) or by_name


def _kind(floor: Evidence, *, is_steel: bool, rib_depth: float | None) -> str | None:
    """None for a floor that is too thick to be deck alone, when nothing says that the rest is concrete."""
    words = floor.product.words
    if floor.ribbed and floor.ribbed.is_sheet:
        return "bare"
    filled = bool(_SAYS_FILLED.search(words))
    # In "Composite deck 6 in", the figure is the whole depth.
    if "concrete" in floor.families or (filled and not is_steel and floor.depth > DEEPEST_RIB):
        return "composite"
    if is_steel or floor.depth < max(THINNEST_CONCRETE, (rib_depth or 3.0) + 1.0):
        return "bare"
    if filled:
        return "composite"
    return "bare" if "roof" in words.lower() or floor.structure.layers == [floor.structure.deck] else None


def _deck(floor: Evidence, statements: StatedReader, product: DeckProduct | None) -> dict[str, Any]:
    """Modelled ribs come first, then properties, then names, and then the thickness of a deck layer."""
    stated, names = {key: statements.least(floor.values, key) for key in _DECK_KEYS}, floor.deck_names
    # The higher gauge is the thinner sheet.
    stated["gauge"] = stated["gauge"] or max(filter(None, map(named_gauge, names)), default=None)
    stated["rib_depth"] = stated["rib_depth"] or next(filter(None, map(named_rib_depth, names)), None)
    if product:
        stated["gauge"] = stated["gauge"] or product.gauge
        stated["rib_depth"] = stated["rib_depth"] or product.profile.rib_depth
    thickness = floor.structure.deck and floor.structure.deck.thickness
    if not stated["rib_depth"] and thickness and 0.4 < thickness < 9:
        stated["rib_depth"] = rounded(thickness)
    modelled = floor.ribbed.ribs._asdict() if floor.ribbed else {}
    return (
        {key: value for key, value in stated.items() if value}
        | modelled
        | ({"profile": product.name} if product else {})
    )
