"""Walls, as far as they may hold up a beam."""

import re
from collections.abc import Callable

import numpy as np
import shapely

from ...calc.model import Material, Wall
from .descriptions import material_of
from .faults import FAULTS
from .geometry.prisms import length_of, upright_prisms
from .geometry.solids import vertices_of
from .phases import is_unsure
from .products import FARTHEST, Product, Products, in_world
from .properties import is_bearing

WALLS = ("IFCWALL", "IFCWALLSTANDARDCASE", "IFCWALLELEMENTEDCASE")
TALLEST = 40_000.0  # inches, which is beyond any building
# A wall no taller than this, whose foot is this far above those of the walls at its ends, spans between them.
DEEPEST_HEADER, LOWEST_OPENING = 84.0, 48.0
# A wall that is no further than this above another stands on it, with a floor between.
THICKEST_FLOOR = 24.0
_MASONRY = re.compile(r"masonry|\bcmu\b|brick|block|stone|mauerwerk|ziegel|steen|ma[cç]onnerie", re.IGNORECASE)
_LIGHT = re.compile(r"\bair\b|cavity|insulat|\bstuds?\b|furring|luft|spouw", re.IGNORECASE)
_BEARING_TYPES = {"SHEAR": True, "RETAININGWALL": True, "PARTITIONING": False, "MOVABLE": False}


def read_walls(products: Products, tick: Callable[[], None]) -> dict[Product, list[Wall]]:
    """Each wall's prisms. One that could not be read has none."""
    walls = {}
    for product in products.of_kind(*WALLS):
        tick()
        try:
            walls[product] = _pieces(products, product)
        except FAULTS:
            walls[product] = []
    return walls


def with_headers(walls: list[Wall]) -> list[Wall]:
    """The wall over an opening may be an element of its own, between two piers."""
    outlines = np.array([wall.outline for wall in walls], object)
    bottom, top = np.array([(wall.bottom, wall.top) for wall in walls]).reshape(-1, 2).T
    short = np.flatnonzero(top - bottom <= DEEPEST_HEADER)
    near, other = shapely.STRtree(outlines).query(outlines[short], "dwithin", distance=1.0)
    one = short[near]
    is_pier = (bottom[other] < bottom[one] - LOWEST_OPENING) & (top[other] > (bottom[one] + top[one]) / 2)
    is_below = (bottom[other] < bottom[one]) & (top[other] >= bottom[one] - THICKEST_FLOOR)
    found = list(walls)
    for number in np.flatnonzero(np.bincount(one[is_pier], minlength=len(walls)) > 1).tolist():
        wall, own = walls[number], one == number
        unheld = wall.outline - shapely.union_all(outlines[other[own & is_below]])
        if not wall.over_opening and unheld.area > wall.outline.area / 2:
            found[number] = wall.model_copy(update={"over_opening": length_of(unheld.convex_hull)})
    return found


def _pieces(products: Products, product: Product) -> list[Wall]:
    solid = in_world(products.shape(product))
    vertices = vertices_of(solid)
    if not abs(vertices).max() < FARTHEST or np.ptp(vertices[:, 2]) > TALLEST:
        return []
    values = products.properties.of_element(product.reference)
    said = is_bearing(values)
    bearing = _BEARING_TYPES.get(product.predefined) if said is None else said
    makeup = {"material": _material(products, product), **_shares(products, product)}
    # One that is marked as not bearing holds no more than a beam's end anyway.
    unsure = bearing is not False and is_unsure(values)
    return [Wall(**prism._asdict(), bearing=bearing, unsure=unsure, **makeup) for prism in upright_prisms(solid)]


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
