"""Walls, as far as they may hold up a beam."""

import re
from collections.abc import Callable

from ...calc.model import Material, Wall
from .descriptions import material_of
from .faults import FAULTS
from .geometry.floors import footprint
from .geometry.solids import vertices_of
from .products import FARTHEST, Product, Products, in_world
from .properties import is_bearing

WALLS = ("IFCWALL", "IFCWALLSTANDARDCASE", "IFCWALLELEMENTEDCASE")
_MASONRY = re.compile(r"masonry|\bcmu\b|brick|block|stone|mauerwerk|ziegel|steen|ma[cç]onnerie", re.IGNORECASE)
_BEARING_TYPES = {".SHEAR.": True, ".RETAININGWALL.": True, ".PARTITIONING.": False, ".MOVABLE.": False}


def read_walls(products: Products, tick: Callable[[], None]) -> tuple[list[Wall], int]:
    """The walls, without their doors and windows, and the number that could not be read."""
    walls, unread = [], 0
    for product in products.of_kind(*WALLS):
        tick()
        try:
            solid = in_world(products.shape(product, cut=False))
            vertices, outline = vertices_of(solid), footprint(solid)
            material = _material(products, product)
        except FAULTS:
            unread += 1
            continue
        if outline.is_empty or not abs(vertices).max() < FARTHEST:
            unread += 1
            continue
        said = is_bearing(products.properties.of_element(product.reference))
        bearing = _BEARING_TYPES.get(product.predefined) if said is None else said
        bottom, top = vertices[:, 2].min(), vertices[:, 2].max()
        walls.append(Wall(outline=outline, bottom=bottom, top=top, bearing=bearing, material=material))
    return walls, unread


def _material(products: Products, product: Product) -> Material:
    makeup = products.materials.of_element(product.reference)
    if _MASONRY.search(" ".join(layer.name for layer in makeup.layers) or product.words):
        return "concrete"
    found = material_of(product, products.properties.of_element(product.reference), makeup)
    # Plaster says nothing of a core whose name is not known.
    return "unknown" if found == "other" and any(layer.family == "unknown" for layer in makeup.layers) else found
