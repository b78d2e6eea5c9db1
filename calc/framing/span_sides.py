"""Look square across from each span, at every place along it, to the next support or to the slab's edge."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..arrays import Flags, Floats, Ints
from ..geometry import dot, left_of, ring_segments, turned
from ..geometry.strips import cut_strips
from ..units import FOOT
from .bars import Bars
from .slab_bearing import BESIDE, Plate
from .tolerance import limit

# The ends of a span are left out, since slabs are notched round columns.
END_ZONE = limit(1.5 * FOOT)
# Sleeves and drains of this size do not interrupt a deck.
SMALL_HOLE = FOOT
# A member this close is a companion of the beam, not the next support of its deck.
NEAREST = limit(FOOT)
FURTHEST = 100 * FOOT
PROBE = limit(0.5)
NARROWEST = limit(0.25)

_SUBJECT, _SUPPORT, _EDGE = 0, 1, 2


class Side(NamedTuple):
    """One side of a span, under one floor."""

    covered: bool = False  # slab lies against the centreline all along
    partly: bool = False
    beside: bool = False  # slab is at least near the flange all along
    spanning: bool = False  # and it reaches a next support all along
    across: float = 0.0  # the furthest next support; 0 if there is none
    overhang: float = 0.0  # the least slab that is the beam's own
    tributary: float = 0.0  # the most


def without_small_holes(outline: BaseGeometry) -> BaseGeometry:
    def small(ring: shapely.LinearRing) -> bool:
        return float(shapely.minimum_bounding_radius(ring)) <= SMALL_HOLE / 2**0.5 + 0.01

    parts = shapely.get_parts(outline)
    return shapely.MultiPolygon([(p.exterior, [ring for ring in p.interiors if not small(ring)]) for p in parts])


def look_across(bars: Bars, plate: Plate, reach: Floats, bar: Ints, start: Floats, end: Floats) -> Floats:
    """The fields of Side for the left and right of each span: (spans, 2, fields). `reach` is each bar's extent."""
    outline = without_small_holes(plate.outline)
    shapely.prepare(outline)
    beams = np.stack([bars.point(plate.bars, reach[plate.bars, side]) for side in (0, 1)], axis=1)
    walls, edges = ring_segments([wall.outline for wall in plate.walls]), ring_segments(outline)
    others = np.concatenate([beams, walls, edges])
    kinds = np.repeat([_SUPPORT, _EDGE], [len(beams) + len(walls), len(edges)])
    slack = np.concatenate([bars.half_width[plate.bars], np.zeros(len(walls) + len(edges))]) + limit(1.0)
    margin = np.minimum(END_ZONE, (end - start) / 4)
    subjects = np.stack([bars.point(bar, start + margin), bars.point(bar, end - margin)], axis=1)
    along = bars.along[bar]
    bearing = np.round(np.arctan2(along[:, 1], along[:, 0]) % np.pi / np.pi * 1800).astype(int) % 1800
    found = np.zeros((len(bar), 2, len(Side._fields)))
    for value in np.unique(bearing):
        group = np.flatnonzero(bearing == value)
        axis = along[group[0]]
        sides = _look(outline, axis, subjects[group], bars.half_width[bar[group]], others, kinds, slack)
        found[group] = np.where((dot(along[group], axis) > 0)[:, None, None], sides, sides[:, ::-1])
    return found.round(3)


def _look(
    outline: BaseGeometry, axis: Floats, subjects: Floats, half: Floats, others: Floats, kinds: Ints, slack: Floats
) -> Floats:
    centre, count = subjects[0, 0], len(subjects)
    own, rest = turned(subjects - centre, axis), turned(others - centre, axis)
    low, high = own.min(axis=(0, 1)) - [0, FURTHEST], own.max(axis=(0, 1)) + np.array([0, FURTHEST])
    near = ((np.maximum(rest[:, 0], rest[:, 1]) > low) & (np.minimum(rest[:, 0], rest[:, 1]) < high)).all(axis=1)
    segments = np.concatenate([own, rest[near]])
    strips = cut_strips(segments, np.zeros(len(segments), np.intp))
    kind = np.concatenate([np.full(count, _SUBJECT), kinds[near]])[strips.segment]
    slack = np.concatenate([half, slack[near]])[strips.segment]
    rows = np.flatnonzero((kind == _SUBJECT) & (strips.x[:, 1] - strips.x[:, 0] > NARROWEST))
    rows = rows[np.argsort(strips.segment[rows], kind="stable")]
    found = np.zeros((count, 2, len(Side._fields)))
    if not len(rows):
        return found
    middle = strips.y.mean(axis=1)
    key = strips.strip * 4 * (np.abs(middle).max() + FURTHEST) + middle
    seen, firsts = np.unique(strips.segment[rows], return_index=True)
    places = centre + strips.x[rows].mean(axis=1)[:, None] * axis + middle[rows, None] * left_of(axis)

    def distance(wanted: int, sign: int, least: float) -> tuple[Floats, Ints]:
        """To the next segment of a kind, at both sides of the strip."""
        among = np.flatnonzero(kind == wanted)
        place = np.searchsorted(key[among], key[rows] + sign * least) - (sign < 0)
        row = np.append(among, 0)[place]
        hit = (place >= 0) & (place < len(among)) & (strips.strip[row] == strips.strip[rows])
        return np.where(hit[:, None], np.minimum(sign * (strips.y[row] - strips.y[rows]), FURTHEST), FURTHEST), row

    def slab_at(chosen: Flags | slice, offset: Floats) -> Flags:
        probes = places[chosen] + offset[chosen, None] * left_of(axis)
        return shapely.intersects_xy(outline, probes[:, 0], probes[:, 1])

    for side, sign in enumerate((1, -1)):
        inside = slab_at(slice(None), np.full(len(rows), sign * PROBE))
        beside = inside.copy()
        beside[~inside] = slab_at(~inside, sign * (slack[rows] + BESIDE))
        (support, row), (edge, _) = distance(_SUPPORT, sign, NEAREST), distance(_EDGE, sign, PROBE)
        clear = np.where(inside, edge.mean(axis=1) + slack[row], 0.0)
        spans = (support.mean(axis=1) <= clear) & (support.min(axis=1) < FURTHEST)
        share = np.maximum(np.where(spans[:, None], support / 2, edge), 0.0) * inside[:, None]
        least = (inside, beside, spans, share.min(axis=1))
        most = (inside, support.max(axis=1) * spans, share.max(axis=1))
        covered, by, spanning, overhang = (np.minimum.reduceat(values, firsts) for values in least)
        partly, across, tributary = (np.maximum.reduceat(values, firsts) for values in most)
        found[seen, side] = np.column_stack([covered, partly, by, spanning, across, overhang, tributary])
    return found
