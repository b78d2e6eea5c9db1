"""Holes in the outline of a web."""

from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.model import Hole
from .cross_sections import as_circle, corners_of, polygons, rounded

# Up to an oversized or long-slotted hole for a 1 1/4 in or M36 bolt.
BOLT_HOLE_WIDTH = 1.75
BOLT_SLOT_LENGTH = 4.0


def is_more_than_bolt_hole(bounds: tuple[float, float, float, float]) -> bool:
    x0, z0, x1, z1 = bounds
    small, large = sorted((x1 - x0, z1 - z0))
    return small > BOLT_HOLE_WIDTH or (large > BOLT_SLOT_LENGTH and small > 0.25)


def hole_outlines(web: BaseGeometry) -> list[Polygon]:
    """Closed holes other than bolt holes, from the start of the beam."""
    outlines = []
    for ring in (ring for part in polygons(web) for ring in part.interiors):
        if is_more_than_bolt_hole(ring.bounds):
            outlines.append((ring.bounds[0], Polygon(ring)))
    return [outline for _, outline in sorted(outlines, key=lambda pair: pair[0])]


def measure_hole(outline: Polygon, start: float, top_of_steel: float) -> Hole:
    corners, left = shapely.get_coordinates(outline), outline.bounds[0]
    # The holes of a pattern differ only in where they are. Adding zero turns -0.0 into 0.0.
    hole = _at_origin((np.round(corners - (left, top_of_steel), 6) + 0.0).tobytes())
    return hole.model_copy(update={"x": rounded(hole.x + left - start)})


@lru_cache(maxsize=1024)
def _at_origin(corners: bytes) -> Hole:
    """The top of steel is at zero."""
    outline = Polygon(np.frombuffer(corners).reshape(-1, 2))
    x0, z0, x1, z1 = outline.bounds
    sizes = {"x": (x0 + x1) / 2, "width": x1 - x0, "height": z1 - z0, "top": -z1}
    shape = "other"
    if hexagon := _as_hexagon(outline):
        shape = "hexagonal"
        sizes |= {"flat": hexagon[0], "waist": -hexagon[1]}
    elif circle := as_circle(outline):
        shape, (x, z, diameter) = "circular", circle
        sizes = {"x": x, "width": diameter, "height": diameter, "top": -z - diameter / 2}
    elif (radius := _corner_radius(outline)) is not None:
        shape, sizes["corner_radius"] = "rectangular", radius
    return Hole.model_validate({name: rounded(size) for name, size in sizes.items()} | {"shape": shape})


def _corner_radius(outline: Polygon) -> float | None:
    """If the hole is a level rectangle, with square, rounded or chamfered corners."""
    x0, z0, x1, z1 = outline.bounds
    box, half = shapely.box(x0, z0, x1, z1), min(x1 - x0, z1 - z0) / 2
    by_area = (max(0.0, box.area - outline.area) / (4 - np.pi)) ** 0.5
    radius = min(by_area, 0.999 * half)
    ideal = shapely.box(x0 + radius, z0 + radius, x1 - radius, z1 - radius).buffer(radius)
    # The slack takes in arcs of a few facets.
    fits = by_area <= 1.1 * half and ideal.hausdorff_distance(outline) <= 0.05 + 0.15 * radius
    if fits:
        return radius
    # A hole that is level in a beam with a fall is a little askew, and is taken as its box.
    askew = outline.area >= 0.88 * box.area and outline.area >= 0.97 * outline.minimum_rotated_rectangle.area
    return 0.0 if askew else None


def _as_hexagon(outline: Polygon) -> tuple[float, float] | None:
    """The level edges' length and the side corners' height, if the hole is a castellation."""
    corners = corners_of(outline)
    if len(corners) != 6:
        return None
    bottom, waist, top = corners[np.argsort(corners[:, 1])].reshape(3, 2, 2)
    pairs = np.array([bottom, waist, top])
    lengths, middles = np.abs(pairs[:, 0, 0] - pairs[:, 1, 0]), pairs[:, :, 0].mean(axis=1)
    tolerance = 0.02 * lengths[1]
    faults = [*np.abs(pairs[:, 0, 1] - pairs[:, 1, 1]), np.ptp(middles), abs(lengths[0] - lengths[2])]
    if max(faults) > tolerance or lengths[1] < lengths[0] + tolerance:
        return None
    return float(lengths[0] + lengths[2]) / 2, float(waist[:, 1].mean())
