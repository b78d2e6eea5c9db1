"""The floor over each span of each bar."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Flags, Floats, ranges, rows_of, starts_of
from ..model import Slab
from .deck_direction import from_panels, from_ribs
from .layout import Cover, SpanFloor
from .runs import LEFT, RIGHT, Network, Run
from .slab_bearing import STATIONS, Floors, Plate
from .span_sides import Side, look_across
from .spans import pieces_of

_BEST_FIRST: tuple[Cover, ...] = ("on", "adrift", "barred", "absent")


class Covered(NamedTuple):
    """One span of one bar. `start` and `end` are run stations, in the bar's direction."""

    start: float
    end: float
    cantilever: bool
    floor: SpanFloor
    slab: Slab | None
    rivals: tuple[Slab, ...]  # other slabs that lie on part of it
    width: float | None  # of floor that rests directly on it


class _View(NamedTuple):
    """A span under one floor."""

    cover: Cover
    left: Side
    right: Side


def bar_reach(network: Network) -> Floats:
    """The stations to which each bar holds up a deck: out to its supports' centres and to what it carries."""
    reach = []
    for bar, run in enumerate(network.run_of):
        low, high = min(run.low, run.ends[0]), max(run.high, run.ends[-1])
        if len(run.bars) > 1:
            middle = network.on_run(bar, network.length[bar] / 2)
            low = max([low, *(splice for splice in run.splices if splice < middle)])
            high = min([high, *(splice for splice in run.splices if splice > middle)])
            low, high = sorted((network.on_bar(bar, low), network.on_bar(bar, high)))
        reach.append((low, high))
    return np.array(reach, float).reshape(-1, 2)


def cover_spans(network: Network, floors: Floors, reach: Floats) -> list[list[Covered]]:
    """For each bar, its spans in order."""
    pieces = [pieces_of(network, bar) for bar in range(len(network.length))]
    views = _views(network, floors, reach, pieces)
    bearers = {network.run_of[bar] for bar in np.flatnonzero(floors.bearing).tolist()}
    bare = [SpanFloor("barred" if shaded else "absent") for shaded in floors.shaded.tolist()]
    along = network.bars.along.tolist()
    covered, number = [], 0
    for bar, spans in enumerate(pieces):
        own = []
        for start, end, cantilever in spans:
            slab, rivals = _slab_over(network, floors, bar, start, end)
            floor, width = bare[bar], None
            if number in views:
                ribs = slab.rib_direction if slab else None
                cosine = round(ribs[0] * along[bar][0] + ribs[1] * along[bar][1], 4) if ribs else None
                panel_lengths = _longest_panels(network.run_of[bar], start, end, bearers)
                one_way = slab is not None and slab.stated.get("kind") != "solid"
                floor, width = _floor(tuple(views[number]), panel_lengths, cosine, slab is not None, one_way)
            own.append(Covered(start, end, cantilever, floor, slab, rivals, width))
            number += 1
        covered.append(_with_cantilevers_following(own) if len(own) > 1 else own)
    return covered


def _views(
    network: Network, floors: Floors, reach: Floats, pieces: list[list[tuple[float, float, bool]]]
) -> dict[int, list[_View]]:
    """By the span's number, counting through all bars."""
    bars = network.bars
    counts = np.array([len(spans) for spans in pieces], np.intp)
    ends = np.array([span[:2] for spans in pieces for span in spans], float).reshape(-1, 2)
    ends = (ends - np.repeat(network.origin, counts)[:, None]) * np.repeat(network.sign, counts)[:, None]
    firsts = starts_of(counts)
    views = defaultdict(list)
    for plate in floors.plates:
        steel = ~bars.stated_concrete[plate.bars]
        row, span = ranges(firsts[plate.bars[steel]], counts[plate.bars[steel]])
        if not len(span):
            continue
        bar, touching = plate.bars[steel][row], plate.touching[steel][row]
        sides = look_across(bars, plate, reach, bar, ends[span, 0], ends[span, 1]).reshape(len(span), -1)
        within = _within(plate, bars.point(bar, ends[span].mean(axis=1)))
        for number, values, touches, enclosed in rows_of(span, sides, touching, within):
            views[number].append(_view(tuple(values), touches, enclosed))
    return views


def _within(plate: Plate, points: Floats) -> Flags:
    """Inside the floor's outer edge, be it in slab or in an opening."""
    outer = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(plate.outline))))
    shapely.prepare(outer)
    return shapely.intersects_xy(outer, points[:, 0], points[:, 1])


def _side(values: tuple[float, ...]) -> Side:
    covered, partly, beside, spanning, across, overhang, tributary = values
    return Side(bool(covered), bool(partly), bool(beside), bool(spanning), across, overhang, tributary)


@lru_cache(maxsize=1 << 14)
def _view(values: tuple[float, ...], touching: bool, enclosed: bool) -> _View:
    left, right = _side(values[: len(values) // 2]), _side(values[len(values) // 2 :])
    if left.covered or right.covered:
        return _View("on" if touching else "adrift", left, right)
    if (left.beside or right.beside) and not (left.partly and right.partly):
        return _View("adrift", left, right)
    return _View("barred" if left.partly or right.partly or enclosed else "absent", left, right)


def _slab_over(
    network: Network, floors: Floors, bar: int, start: float, end: float
) -> tuple[Slab | None, tuple[Slab, ...]]:
    """The slab over most of a span, and any others that lie on it."""
    over = floors.over.get(bar)
    if not over or len(over) == 1:
        return floors.slabs[over[0][1]] if over else None, ()
    first, last = (round(network.on_bar(bar, end) / network.length[bar] * STATIONS) for end in (start, end))
    counts = [(int(flags[max(first, 0) : max(last, 0)].sum()), which) for flags, which in over]
    slabs = [floors.slabs[which] for _, which in sorted(counts, key=lambda count: -count[0])]
    others = [floors.slabs[which] for count, which in counts if count > 1]
    # A topping laid over the slab is not a second deck.
    underside = slabs[0].top - slabs[0].thickness
    level = [each for each in others if each.laid or slabs[0].laid or abs(each.top - each.thickness - underside) <= 1]
    return slabs[0], tuple(other for other in level if other is not slabs[0])


def _longest_panels(run: Run, start: float, end: float, bearers: set[Run]) -> tuple[float, float]:
    """On the left and on the right: the longest stretch of a span in which no deck-bearing member frames in."""
    if not run.loads:
        length = round(abs(end - start), 2)
        return length, length
    low, high = (start, end) if start < end else (end, start)
    left = right = 0.0
    last_left = last_right = low
    for station, _, sides, carried in run.loads:
        if low < station < high and carried in bearers:
            if sides & LEFT:
                left, last_left = max(left, station - last_left), station
            if sides & RIGHT:
                right, last_right = max(right, station - last_right), station
    left, right = round(max(left, high - last_left), 2), round(max(right, high - last_right), 2)
    return (left, right) if start < end else (right, left)


@lru_cache(maxsize=1 << 14)
def _floor(
    views: tuple[_View, ...],
    panel_lengths: tuple[float, float],
    rib_cosine: float | None,
    has_slab: bool,
    one_way: bool,
) -> tuple[SpanFloor, float | None]:
    """A span's floor, and the width of it that rests directly on the span."""
    cover: Cover = min(views, key=lambda view: _BEST_FIRST.index(view.cover)).cover
    best = [view for view in views if view.cover == cover]
    left, right = max(view.left for view in best), max(view.right for view in best)
    if cover == "on" and not has_slab:
        cover = "adrift"
    if not (left.partly or right.partly):
        return SpanFloor(cover), None
    if rib_cosine is None:
        panels = [(side.across, along) for side, along in zip((left, right), panel_lengths, strict=True) if side.across]
        direction, sure = from_panels(panels)
    else:
        direction, sure = from_ribs(rib_cosine)
    spacing = [side.across if side.spanning else 0.0 for side in (left, right)]
    overhang = [0.0 if side.spanning else side.overhang for side in (left, right)]
    passes_by = direction == "parallel" and sure and one_way
    widths = max(view.left.tributary for view in views), max(view.right.tributary for view in views)
    width = sum(own for own, side in zip(widths, (left, right), strict=True) if not (passes_by and side.across))
    return SpanFloor(cover, direction, sure, rib_cosine is not None, *spacing, *overhang), width


def _with_cantilevers_following(spans: list[Covered]) -> list[Covered]:
    """Deck on a cantilever runs as it does on the span behind, unless its own panels say otherwise."""
    for tip, back in ((0, 1), (-1, -2)):
        own, behind = spans[tip].floor, spans[back].floor
        if spans[tip].cantilever and own.spacing_left is not None and not own.direction_sure and behind.direction:
            spans[tip] = spans[tip]._replace(floor=own._replace(direction=behind.direction))
    return spans
