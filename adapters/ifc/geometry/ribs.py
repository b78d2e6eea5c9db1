"""Deck ribs, in a modelled sheet or in the underside of a slab."""

import math
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .cross_sections import polygons, rounded
from .directions import long_direction
from .footprints import Footprint, as_outline, merged, plane_through, without_openings
from .slices import cut
from .solids import Prism, Solid, cutters, faces_of, joined, lumps, moved, vertices_of
from .transforms import ORIGIN, Matrix, Z, column, compose, cross, inverse, moved_region, square_to, unit

DEEPEST_RIB = 9.0
LONGEST_PITCH = 25.0
NARROWEST_SHEET = 8.0


class Ribs(NamedTuple):
    """A rib is a trough of the sheet, which concrete fills."""

    rib_depth: float
    rib_width: float
    rib_width_bottom: float
    rib_pitch: float


class Ribbed(NamedTuple):
    floor: Footprint
    ribs: Ribs
    direction: tuple[float, float]
    is_sheet: bool  # rather than a solid slab with a ribbed underside


def measure_ribbed(solid: Solid) -> Ribbed | None:
    """`solid` is in world coordinates."""
    parts = list(lumps(solid))
    if sum(len(faces_of(part).vertices) for part in parts) < 16:
        return None
    uncut = joined(parts)
    along = unit(column(parts[0].matrix, 2)) if isinstance(uncut, Prism) else long_direction(uncut)
    if abs(along[2]) > 0.7:
        return None
    up = square_to(along, Z)
    axes: Matrix = (*along, *cross(up, along), *up, *ORIGIN)
    body = moved(uncut, inverse(axes))
    stations = vertices_of(body)[:, 0]
    region = cut(body, 0, float(stations.min() + 0.503 * np.ptp(stations)))
    if region.area < 1e-6:
        return None
    c, s = _lie(region)
    region = moved_region(region, (c, -s, 0.0, s, c, 0.0, 0.0, 0.0, 1.0, *ORIGIN))
    found = _ribs(region) if abs(s) < 0.7 else None
    if found is None:
        return None
    axes = compose(axes, (1.0, 0.0, 0.0, 0.0, c, s, 0.0, -s, c, *ORIGIN))
    floor = without_openings(_envelope(uncut, axes, region.bounds[1], region.bounds[3]), cutters(solid))
    run = math.hypot(along[0], along[1])
    return Ribbed(floor, found[0], (along[0] / run, along[1] / run), found[1])


def _lie(region: BaseGeometry) -> tuple[float, float]:
    """The direction across the sheet, from the longest side of its hull."""
    edges = np.diff(shapely.get_coordinates(region.convex_hull.simplify(1e-3)), axis=0)
    x, y = edges[np.hypot(*edges.T).argmax()].tolist()
    length = math.copysign(math.hypot(x, y), x)
    return x / length, y / length


def _ribs(region: BaseGeometry) -> tuple[Ribs, bool] | None:
    left, bottom, right, top = region.bounds
    width, depth, skin = right - left, top - bottom, 0.004
    if width < max(NARROWEST_SHEET, 2.5 * depth) or depth < 0.4:
        return None
    # Flutes are the spaces that are open below and closed above.
    spaces = polygons(shapely.box(left + skin, bottom + skin, right - skin, top) - region)
    flutes = [space for space in spaces if space.bounds[1] < bottom + 2 * skin and space.bounds[3] - bottom > 0.4]
    flutes = sorted((flute for flute in flutes if flute.bounds[3] < top - 1e-4), key=lambda flute: flute.bounds[0])
    whole = [flute for flute in flutes if flute.bounds[0] > left + 2 * skin and flute.bounds[2] < right - 2 * skin]
    if len(flutes) < 2:
        return None
    height = median(flute.bounds[3] - bottom for flute in flutes)
    low, middle = (_spans(flutes, bottom + share * height, left, right) for share in (0.01, 0.5))
    troughs = [(a[1], b[0]) for a, b in pairwise(middle)]
    centres = [
        sum(span) / 2 for span in (troughs if len(troughs) > 1 else _spans(whole, bottom + height / 2, left, right))
    ]
    pitch = median(b - a for a, b in pairwise(centres)) if len(centres) > 1 else width
    is_sheet = depth - height < 0.3
    if not troughs or len(low) < 2 or pitch > LONGEST_PITCH or height > DEEPEST_RIB:
        return None
    mean_width = median(b - a for a, b in troughs)
    if mean_width < max(0.4, 0.1 * pitch):
        return None
    # A sheet's nominal depth is its overall depth, unless it was drawn by its centre line.
    by_centre_line = abs(height - round(2 * height) / 2) < 0.005
    sizes = depth if is_sheet and not by_centre_line else height, mean_width
    return Ribs(*(round(size, 3) for size in (*sizes, median(b[0] - a[1] for a, b in pairwise(low)), pitch))), is_sheet


def _spans(flutes: list, level: float, left: float, right: float) -> list[tuple[float, float]]:
    chords = shapely.intersection(flutes, shapely.LineString([(left, level), (right, level)]))
    return [(chord.bounds[0], chord.bounds[2]) for chord in chords if not chord.is_empty]


def _envelope(solid: Solid, axes: Matrix, bottom: float, top: float) -> Footprint:
    """The flat slab that just holds the ribbed one."""
    outlines = []
    for part in lumps(solid):
        faces, points = faces_of(part), vertices_of(moved(part, inverse(axes)))[:, :2]
        if isinstance(part, Prism):
            outlines.append(shapely.MultiPoint(points).convex_hull)
        else:
            loops = np.asarray(shapely.multipoints(points[faces.starts], indices=faces.edge_faces))
            outlines += [hull for hull in shapely.convex_hull(loops) if hull.area > 1e-3]
    underside = compose(axes, (1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, bottom))
    outline = as_outline(moved_region(merged(outlines), underside))
    plane = plane_through(column(axes, 2), underside[9:], outline)
    return Footprint(outline, plane.slope, plane.height, rounded((top - bottom) / axes[8]))
