"""What a member is called and what it is made of. Many members share these, so each answer is worked out once."""

import re
from typing import Any, NamedTuple

from ...calc.model import Material, ProfileKind
from . import entities as ifc
from .faults import Unreadable
from .geometry.cross_sections import CrossSection
from .grades import family, main_family
from .materials import Makeup
from .names import named_opening, names_joist, section_name, without_serial
from .products import Product, Products
from .properties import PropertyValues, first_text

JOIST = "open-web joist"
_ALWAYS_STEEL = ("I section", JOIST, "tube")
_PROFILE_KINDS: dict[str, ProfileKind] = {JOIST: "joist", "angle": "angle", "channel": "channel", "tee or zed": "tee"}
_PROFILE_KINDS |= {"tube": "hollow", "hollow section": "hollow"}
_TELLING = ("section", "reference", "grade", "fy", "fc")


class Description(NamedTuple):
    fields: dict[str, Any]  # of a Frame
    stated: dict[str, Any]


class Descriptions:
    def __init__(self, products: Products) -> None:
        self._products = products
        self._known: dict[tuple, Description] = {}

    def describe(
        self, product: Product, profile: str | None, values: PropertyValues, section: CrossSection
    ) -> Description:
        makeup = self._products.materials.of_element(product.reference)
        names = without_serial(product.name or ""), product.description, product.type_names, profile
        key = (names, id(makeup), section.description, section.depth, _is_stout(section), *map(values.get, _TELLING))
        if key not in self._known:
            self._known[key] = self._described(product, profile, values, makeup, section)
        return self._known[key]

    def _described(
        self, product: Product, profile: str | None, values: PropertyValues, makeup: Makeup, section: CrossSection
    ) -> Description:
        shape, description = section.shape, section.description
        if names_joist(f"{product.words} {profile or ''}", is_i=shape == "i"):
            shape, description = "other", JOIST
        elif not section.area:
            raise Unreadable("its solid is not closed, so its section cannot be measured")
        material = material_of(product, values, makeup)
        if material == "unknown" and description in _ALWAYS_STEEL:
            material = "steel"
        if material == "concrete" and description == "tube":
            shape, description = (
                ("rectangle", "rectangular section") if _is_stout(section) else (shape, "hollow section")
            )
        stated = self._strengths(material, values, makeup)
        if shape == "i" and (opening := named_opening(product.words)):
            stated["opening"] = opening
        if material != "steel" and (shape == "i" or material == "timber"):
            description = {"timber": "timber", "concrete": "concrete I section"}.get(material, "non-steel I section")
        elif shape == "i":
            description = ""
        name = self._section_name(product, profile, values, makeup, section.depth)
        fields = {"shape": shape, "description": description, "section_name": name, "material": material}
        return Description(fields | {"profile_kind": _PROFILE_KINDS.get(description)}, stated)

    def _strengths(self, material: Material, values: PropertyValues, makeup: Makeup) -> dict[str, Any]:
        statements = self._products.statements
        if material == "concrete":
            return {key: size for key, size in statements.of_concrete(values, makeup.layers).items() if key == "fc"}
        return statements.of_steel(values, makeup.layers) if material == "steel" else {}

    def _section_name(
        self, product: Product, profile: str | None, values: PropertyValues, makeup: Makeup, depth: float
    ) -> str | None:
        step = self._products.step
        of_material = [
            step.get(layer.profile, ifc.IfcProfileDef).ProfileName for layer in makeup.layers if layer.profile
        ]
        fields = [profile, *product.type_names, *of_material, *(value.text for value in values.get("section", ()))]
        return section_name([*fields, product.description], [product.name, first_text(values, "reference")], depth)


def _is_stout(section: CrossSection) -> bool:
    """Is it a rectangle, but for a duct such as a precast column's drain?"""
    return section.area >= 0.85 * section.depth * section.width


def material_of(product: Product, values: PropertyValues, makeup: Makeup) -> Material:
    """From the materials, else from a property, else from the type's name."""
    found = {layer.family for layer in makeup.layers}
    if found <= {"unknown"}:
        found = {family(value.text) for value in values.get("grade", ())}
    if found <= {"unknown"}:
        # A mark such as B12 or S355 is no grade.
        found = {family(re.sub(r"\b[A-Za-z]{1,2}[ -]?\d+\b", "", product.words))} - {"other"}
    return main_family(found) or "unknown"
