"""The panels that a surface's beams and walls enclose, closed across the tips of outriggers."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ..arrays import Flags, Floats
from ..framing.deck_direction import LONGEST_DECK_SPAN, only_way
from ..framing.tolerance import limit
from ..geometry import cross, dot, left_of, shape_pairs
from ..units import FOOT

# Lines are drawn this far past their ends, to close the gaps that eccentric joints leave.
OVERSHOOT = limit(FOOT)
# Tips up to this far apart may have a floor between them, on joists or an edge beam that is not modelled.
WIDEST_BAY = limit(60 * FOOT)
_HAIR = 0.01

Geometries = NDArray[np.object_]


class Enclosures(NamedTuple):
    shapes: Geometries
    spanned: Flags  # deck can span it, from the supports that are modelled


def enclosed(segments: Floats, walls: BaseGeometry) -> Enclosures:
    """`walls` is the plan of the walls that reach the surface. Floors that are framed alike are cut up once."""
    ordered = sorted({tuple(sorted(map(tuple, ends))) for ends in segments.round(3).tolist()})
    return _enclosed(np.array(ordered).tobytes(), walls)


@lru_cache(maxsize=32)
def _enclosed(packed: bytes, walls: BaseGeometry) -> Enclosures:
    segments = np.frombuffer(packed).reshape(-1, 2, 2)
    vector = segments[:, 1] - segments[:, 0]
    along = vector / np.maximum(np.hypot(*vector.T), 1e-9)[:, None]
    lines = _lines(segments[:, 0], segments[:, 1])
    ends, outward = np.concatenate([segments[:, 0], segments[:, 1]]), np.concatenate([-along, along])
    end, line = shape_pairs(np.asarray(shapely.points(ends)), lines, reach=OVERSHOOT)
    free = ~np.isin(np.arange(len(ends)), end[line != end % len(segments)])
    past = np.where(free, _HAIR, OVERSHOOT * 1.5).reshape(2, -1, 1)
    closers = _closers(ends[free], outward[free], lines, along)
    drawn = [*_lines(segments[:, 0] - along * past[0], segments[:, 1] + along * past[1]), *closers]
    found = _cut_up(drawn, closers)
    if walls.is_empty:
        return found
    # Walls close only what the beams leave open, so that a deck runs on over those beneath it.
    walls = walls.difference(shapely.union_all(found.shapes[found.spanned]))
    shapes, spanned = _cut_up([*drawn, *shapely.get_rings(shapely.get_parts(walls))], closers)
    clear = ~shapely.intersects(walls, shapely.point_on_surface(shapes))
    return Enclosures(shapes[clear], spanned[clear])


def _cut_up(drawn: list[BaseGeometry], closers: Geometries) -> Enclosures:
    shapes = shapely.get_parts(shapely.polygonize([shapely.union_all(drawn, grid_size=0.001)]))
    shapes = shapes[shapely.area(shapes) > 1.0]
    spanned = is_narrow(shapes, LONGEST_DECK_SPAN)
    wide = closers[shapely.length(closers) > LONGEST_DECK_SPAN + 1]
    middles = np.asarray(shapely.line_interpolate_point(wide, 0.5, normalized=True))
    beside = shape_pairs(middles, shapes, reach=0.1)[1]
    spanned[beside] = is_narrow(shapes[beside], OVERSHOOT)
    return Enclosures(shapely.simplify(shapes, _HAIR), spanned)


def is_narrow(shapes: Geometries, width: float) -> Flags:
    """Is each nowhere wider than this?"""
    return shapely.is_empty(shapely.buffer(shapes, -width / 2, quad_segs=2))


def deck_direction(shape: BaseGeometry, ribs: Floats) -> tuple[float, float] | None:
    """A unit vector along the ribs that its beams state, if they agree, or else the short way across a panel.

    `ribs` has a vector for each beam round it, or 0. None if deck could span it either way.
    """
    ribs = ribs[ribs.any(axis=1)]
    if len(ribs) and (np.abs(ribs @ ribs[0]) > np.abs(cross(ribs, ribs[0]))).all():
        return _heading(*ribs[0].tolist())
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    short, long = sorted(np.diff(corners[:3], axis=0).tolist(), key=lambda side: np.hypot(*side))
    span = float(np.hypot(*short))
    if not only_way(span, float(np.hypot(*long))):
        return None
    return _heading(short[0] / span, short[1] / span)


def _heading(x: float, y: float) -> tuple[float, float]:
    return max((round(sign * x, 3) + 0.0, round(sign * y, 3) + 0.0) for sign in (1, -1))


def _lines(starts: Floats, ends: Floats) -> Geometries:
    return np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1)))


def _closers(tips: Floats, outward: Floats, lines: Geometries, along: Floats) -> Geometries:
    """From each free tip, on both sides: to the next tip, or else square across to a beam that runs beside it."""
    points = np.asarray(shapely.points(tips))
    one, two = shape_pairs(points, points, reach=WIDEST_BAY)
    gap = tips[two] - tips[one]
    aside, ahead = cross(outward[one], gap), dot(outward[one], gap)
    fits = (np.abs(aside) > OVERSHOOT) & (np.abs(ahead) <= np.abs(aside)) & (dot(outward[one], outward[two]) > -0.1)
    one, two, gap, aside = one[fits], two[fits], gap[fits], aside[fits]
    length = np.hypot(*gap.T)
    unit = gap / length[:, None]
    blocked = shape_pairs(_lines(tips[one] + unit, tips[two] - unit), lines)[0]
    order = np.setdiff1d(np.arange(len(one)), blocked)
    order = order[np.argsort(length[order], kind="stable")]
    sides, first = np.unique(2 * one[order] + (aside[order] > 0), return_index=True)
    nearest = order[first]
    nearest = nearest[np.unique(np.sort([one[nearest], two[nearest]], axis=0), axis=1, return_index=True)[1]]
    joins = _lines(tips[one[nearest]] - unit[nearest] * _HAIR, tips[two[nearest]] + unit[nearest] * _HAIR)

    tip, left = np.divmod(np.setdiff1d(np.arange(2 * len(tips)), sides), 2)
    way = left_of(outward[tip]) * (2 * left - 1)[:, None]
    rays = _lines(tips[tip] + way, tips[tip] + way * LONGEST_DECK_SPAN)
    ray, beam = shape_pairs(rays, lines)
    beside = np.abs(dot(along[beam], way[ray])) < 0.7
    ray, beam = ray[beside], beam[beside]
    reach = np.full(len(tip), np.inf)
    np.fmin.at(reach, ray, shapely.distance(points[tip[ray]], shapely.intersection(rays[ray], lines[beam])))
    hit = np.isfinite(reach)
    start = tips[tip[hit]]
    return np.concatenate([joins, _lines(start - way[hit] * _HAIR, start + way[hit] * (reach[hit, None] + _HAIR))])
