"""Ways in which a member is not one straight prism."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.contacts import FlangeCut
from .cross_sections import CrossSection, polygons
from .slices import cut
from .solids import Solid

Cuts = list[tuple[float, CrossSection]]  # by station

BENT = ("curved", "cranked")
SWEEP = 0.5  # how far the centre may stray sideways
CAMBER = 1 / 120  # and upwards, as a share of the length
WIDEST_BREAK = 48.0
_HAIR = 0.02


def bend(cuts: Cuts, length: float) -> str | None:
    """ "curved" or "cranked" if the centre strays by more than a change of size explains."""
    x = np.array([station for station, _ in cuts])
    centres = np.array([section.centre for _, section in cuts])
    sizes = np.array([(section.width, section.depth) for _, section in cuts])
    stray = np.ptp(centres, axis=0) - np.ptp(sizes, axis=0) / 2
    if stray[0] <= SWEEP and stray[1] <= max(SWEEP, CAMBER * length):
        return None
    slopes = np.diff(centres[:, stray.argmax()]) / np.diff(x)
    turns = [abs(after - before) for before, after in pairwise(slopes)]
    return "cranked" if turns and min(turns) < max(1e-4, 0.1 * max(turns)) else "curved"


def tapers(cuts: Cuts) -> bool:
    depths = sorted(section.depth for _, section in cuts)
    steps = sum(deeper - depth > max(0.1, 0.005 * depth) for depth, deeper in pairwise(depths))
    plates = [section.plates for _, section in cuts if section.plates]
    if not plates:
        # One step is a concrete beam with a slab or another beam cut out of part of it.
        return steps >= 2
    # Flanges are often trimmed near the ends.
    sizes = [[p.tw for p in plates], [p.tf for p in plates], [p.tf_bottom for p in plates]]
    sizes += [[p.bf for p in plates[1:-1]], [p.bf_bottom for p in plates[1:-1]]]
    return steps >= 1 or any(values and max(values) > 1.1 * min(values) + 0.02 for values in sizes)


def notches(body: Solid, web: BaseGeometry, section: CrossSection, start: float, end: float) -> tuple[float, ...]:
    """From `start` to each place where a flange is cut into, away from the ends, where copes are.

    `body` is centred on the section, with its web upright. A short clean break is where Revit has cut a beam at a
    support that it runs over, and is no notch.
    """
    p, end_zone = section.plates, max(2 * section.depth, 0.1 * (end - start))
    if p is None or end - start <= 2 * end_zone:
        return ()
    views = [
        (web, p.d, min(p.tf, p.tf_bottom) / 2),
        (cut(body, 2, p.d / 2 - p.tf / 4), p.bf, 0.05 * p.bf),
        (cut(body, 2, p.tf_bottom / 4 - p.d / 2), p.bf_bottom, 0.05 * p.bf_bottom),
    ]
    places: set[float] = set()
    for view, size, allowance in views:
        outline = shapely.union_all([Polygon(part.exterior) for part in polygons(view)])
        missing = shapely.box(start + end_zone, allowance - size / 2, end - end_zone, size / 2 - allowance) - outline
        for x0, _, x1, _ in (part.bounds for part in polygons(missing) if part.area > 0.05):
            if x1 - x0 > WIDEST_BREAK or not cut(body, 0, (x0 + x1) / 2).is_empty:
                places |= {round(x0 - start, 2), round(x1 - start, 2)}
    return tuple(sorted(places))


def flange_cuts(body: Solid, section: CrossSection, start: float, end: float) -> tuple[FlangeCut, ...]:
    """The reduced beam sections: near an end, a flange is cut into from both edges, and is wider again beyond.

    `body` is as for `notches`. Where the two flanges differ, the deeper cut stands for both.
    """
    p, reach = section.plates, max(2.5 * section.depth, 0.1 * (end - start))
    if p is None:
        return ()
    found: list[FlangeCut] = []
    for level, width in ((p.d / 2 - p.tf / 4, p.bf), (p.tf_bottom / 4 - p.d / 2, p.bf_bottom)):
        outline = shapely.union_all([Polygon(part.exterior) for part in polygons(cut(body, 2, level))])
        missing = shapely.box(start, _HAIR - width / 2, end, width / 2 - _HAIR) - outline
        bites = [part for part in polygons(missing) if part.area > 0.05]
        for one in (bite for bite in bites if bite.bounds[1] > p.tw / 2):
            for other in (bite for bite in bites if bite.bounds[3] < -p.tw / 2):
                if (pair := _facing(one, other, width, start, end)) and pair.to_end <= reach:
                    found.append(pair)
    kept: list[FlangeCut] = []
    for each in sorted(found, key=lambda each: -each.depth):
        if all(abs(each.x - deeper.x) > 1.0 for deeper in kept):
            kept.append(each)
    return tuple(sorted(kept))


def _facing(one: Polygon, other: Polygon, width: float, start: float, end: float) -> FlangeCut | None:
    """The cut that two bites make, if they face each other. A flange that is trimmed right to the end is a cope."""
    (x0, inner, x1, _), (x2, _, x3, other_inner) = one.bounds, other.bounds
    low, high, depth = max(x0, x2), min(x1, x3), (width - inner + other_inner) / 2
    if high <= low or low < start + _HAIR or high > end - _HAIR or depth < 0.02 * width:
        return None
    first, _, last, _ = (one & shapely.box(x0, inner, x1, inner + _HAIR)).bounds
    x, flat = (first + last) / 2, last - first if last - first > (high - low) / 4 else 0.0
    return FlangeCut(*(round(size, 3) for size in (x - start, min(x - start, end - x), high - low, depth, flat)))
