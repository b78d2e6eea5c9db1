"""Walls, as far as they may hold up a beam."""

import re
from collections.abc import Callable

import numpy as np

from ...calc.model import Material, Wall
from .descriptions import material_of
from .faults import FAULTS
from .geometry.prisms import upright_prisms
from .geometry.solids import vertices_of
from .products import FARTHEST, Product, Products, in_world
from .properties import is_bearing

WALLS = ("IFCWALL", "IFCWALLSTANDARDCASE", "IFCWALLELEMENTEDCASE")
TALLEST = 40_000.0  # inches, which is beyond any building
_MASONRY = re.compile(r"masonry|\bcmu\b|brick|block|stone|mauerwerk|ziegel|steen|ma[cç]onnerie", re.IGNORECASE)
_LIGHT = re.compile(r"\bair\b|cavity|insulat|\bstuds?\b|furring|luft|spouw", re.IGNORECASE)
_BEARING_TYPES = {"SHEAR": True, "RETAININGWALL": True, "PARTITIONING": False, "MOVABLE": False}


def read_walls(products: Products, tick: Callable[[], None]) -> tuple[list[Wall], int]:
    """The walls' prisms, and the number of walls that could not be read."""
    walls, unread = [], 0
    for product in products.of_kind(*WALLS):
        tick()
        try:
            pieces = _pieces(products, product)
        except FAULTS:
            pieces = []
        walls += pieces
        unread += not pieces
    return walls, unread


def _pieces(products: Products, product: Product) -> list[Wall]:
    solid = in_world(products.shape(product))
    vertices = vertices_of(solid)
    if not abs(vertices).max() < FARTHEST or np.ptp(vertices[:, 2]) > TALLEST:
        return []
    said = is_bearing(products.properties.of_element(product.reference))
    bearing = _BEARING_TYPES.get(product.predefined) if said is None else said
    makeup = {"material": _material(products, product), **_shares(products, product)}
    return [Wall(**prism._asdict(), bearing=bearing, **makeup) for prism in upright_prisms(solid)]


def _shares(products: Products, product: Product) -> dict[str, float]:
    """Layers with no thickness are not told apart, and the heaviest stands for them all."""
    layers = products.materials.of_element(product.reference).layers
    total = sum(layer.thickness or 0.0 for layer in layers)
    if not total > 0:
        return {"masonry": float(bool(_MASONRY.search(" ".join(layer.name for layer in layers) or product.words)))}
    shares = {"masonry": 0.0, "light": 0.0}
    for layer in layers:
        if _MASONRY.search(layer.name):
            shares["masonry"] += (layer.thickness or 0.0) / total
        elif layer.family in ("other", "timber") or _LIGHT.search(layer.name):
            shares["light"] += (layer.thickness or 0.0) / total
    return shares


def _material(products: Products, product: Product) -> Material:
    makeup = products.materials.of_element(product.reference)
    if _MASONRY.search(" ".join(layer.name for layer in makeup.layers) or product.words):
        return "concrete"
    found = material_of(product, products.properties.of_element(product.reference), makeup)
    # Plaster says nothing of a core whose name is not known.
    return "unknown" if found == "other" and any(layer.family == "unknown" for layer in makeup.layers) else found
