"""The spans of each run, and what bears on them."""

from collections.abc import Iterable, Sequence
from operator import itemgetter

import numpy as np
import shapely

from ..arrays import rows_of
from ..base import Doubt
from ..geometry import boxes, dot, near_pairs
from ..units import FOOT
from .column_stacks import Post
from .outriggers import LONGEST_CANTILEVER
from .runs import LEFT, RIGHT, Hold, Load, Network, Run, Support, SupportKind
from .tolerance import limit

# Steel that runs less far than this past its support's face is no cantilever.
SHORTEST_CANTILEVER = limit(FOOT)
# A bare stub on a column is taken for a cantilever up to this length.
LONGEST_STUB = limit(10 * FOOT)

# A loose end this close to a beam may be meant to bear on it.
NEAR_MISS = limit(2 * FOOT)
STOOL = limit(FOOT)

_ABOVE = Doubt("a beam passes just above it, and may bear on it; give that beam's `supported_by`", ("supported_by",))
_LOOSE_END = Doubt("a beam stops just short of it, and may bear on it")
NO_SUPPORT = Doubt("no support was found at one end or both; give its `length`", ("length",))


def add_loads(network: Network, posts: Sequence[Post]) -> None:
    for run in network.runs():
        anchored = len(run.supports) >= 2
        for support in run.supports:
            if support.kind == SupportKind.BEAM:
                bar, sides = support.carrier, support.sides
                if network.sign[bar] < 0 and sides in (LEFT, RIGHT):
                    sides ^= LEFT | RIGHT
                load = Load(network.on_run(bar, support.at), support.hold if anchored else Hold.NOTHING, sides, run)
                network.run_of[bar].loads.append(load)
    for post in posts:
        network.run_of[post.bar].loads.append(Load(network.on_run(post.bar, post.at), Hold.NOTHING, 0, None))


def close_spans(run: Run) -> None:
    """Set the stations that bound the run's spans. Where a support is missing, the end of the steel stands in."""
    run.supports.sort()
    run.loads.sort(key=itemgetter(0))
    supports = run.supports
    if len(supports) == 2 and supports[0].station <= run.low and supports[1].station >= run.high:
        run.ends = supports[0].station, supports[1].station
        return
    if not supports:
        supports += [Support(run.low, SupportKind.UNFOUND), Support(run.high, SupportKind.UNFOUND)]
        run.doubt_length(NO_SUPPORT)
    tips, borne = overhanging_tips(run), [load.station for load in run.loads]
    far = max((run.low, run.high), key=lambda end: abs(end - supports[0].station))
    if len(supports) == 1 and run.free_tips:
        tips = tips or [far]
    elif len(supports) == 1 and not is_bracket(run, tips, borne):
        supports += [Support(tip, SupportKind.UNFOUND) for tip in tips or [far]]
        supports.sort()
        run.doubt_length(NO_SUPPORT)
        tips = []
    ends = [support.station for support in supports]
    for tip in tips:
        loaded = _at_tip(borne, tip)
        reach = min(abs(tip - support.station) for support in supports)
        if not (loaded or run.free_tips) and reach > LONGEST_CANTILEVER:
            run.doubt_length(NO_SUPPORT)
        ends.append(min([tip, *loaded]) if tip == run.low else max([tip, *loaded]))
    run.ends = tuple(sorted(ends))


def overhanging_tips(run: Run) -> list[float]:
    """The ends of the steel that lie well beyond its supports, which must be in order."""
    first, last = run.supports[0], run.supports[-1]
    overhangs = (run.low, first.station - first.half - run.low), (run.high, run.high - last.station - last.half)
    return [tip for tip, overhang in overhangs if overhang > SHORTEST_CANTILEVER]


def _at_tip(stations: Iterable[float], tip: float) -> list[float]:
    return [station for station in stations if abs(station - tip) <= limit(1.5 * FOOT)]


def is_bracket(run: Run, tips: Sequence[float], borne: Sequence[float]) -> bool:
    """Is this a cantilever from a column, with no span behind it? `borne` are the stations of its loads."""
    root = run.supports[0]
    short = (abs(tip - root.station) <= (LONGEST_CANTILEVER if _at_tip(borne, tip) else LONGEST_STUB) for tip in tips)
    return root.kind == SupportKind.COLUMN and bool(tips) and all(short)


def mark_near_misses(network: Network) -> None:
    """The beam ahead of an end that nothing was found to hold may carry more than is known."""
    loose = [
        (run.bars[0], tip, outward)
        for run in network.runs()
        for tip, support, outward in ((run.ends[0], run.supports[0], -1), (run.ends[-1], run.supports[-1], 1))
        if support.kind == SupportKind.UNFOUND
        or (support.station != tip and not (run.free_tips or _at_tip((load.station for load in run.loads), tip)))
    ]
    for end, number in tips_and_beams_ahead(network, loose) if loose and not network.premises.ends_supported else ():
        run, carrier = network.run_of[loose[end][0]], network.run_of[number]
        if all(load.run is not run for load in carrier.loads):
            carrier.doubt_loads(_LOOSE_END)


def mark_beams_beneath(network: Network) -> None:
    """A beam whose supports were not all found may bear, through stools, on one that it passes a little above."""
    unsure = (SupportKind.UNFOUND, SupportKind.ASSUMED)
    loose = [bar for run in network.runs() if any(s.kind in unsure for s in run.supports) for bar in run.bars]
    bars, bar = network.bars, np.array(loose, np.intp)
    upper, other = near_pairs(bars.boxes(0.0, STOOL, 0.0)[bar], bars.boxes(0.0, 0.0, 0.0))
    bar = bar[upper]
    lines = [bars.lines(each, np.zeros(len(each)), bars.length[each]) for each in (bar, other)]
    crossing = np.flatnonzero(shapely.crosses(*lines))
    bar, other = bar[crossing], other[crossing]
    points = shapely.get_coordinates(shapely.intersection(lines[0][crossing], lines[1][crossing]))
    ours, theirs = (bars.top(each, dot(points - bars.origin[each], bars.along[each])) for each in (bar, other))
    gap = ours - bars.depth[bar] - theirs
    for own, number in rows_of(*(each[(gap > 0) & (gap <= STOOL)] for each in (bar, other))):
        run, carrier = network.run_of[own], network.run_of[number]
        if all(load.run is not run for load in carrier.loads) and all(load.run is not carrier for load in run.loads):
            carrier.doubt_loads(_ABOVE)


def tips_and_beams_ahead(network: Network, tips: Sequence[tuple[int, float, int]]) -> list[tuple[int, int]]:
    """Each tip is a bar, a station and the sign of outwards. Gives its number with each bar of another run ahead."""
    bars, (bar, tip, outward) = network.bars, map(np.array, zip(*tips, strict=True))
    behind, ahead, top = tip - outward * limit(FOOT), tip + outward * NEAR_MISS, bars.top(bar, tip)
    probes = boxes(bars.point(bar, behind), bars.point(bar, ahead), 0.0, top - bars.depth[bar] - limit(FOOT), top - 0.1)
    end, other = near_pairs(probes, bars.boxes(4.0, 0.0, 0.0))
    lines = bars.lines(other, np.zeros(len(other)), bars.length[other])
    met = shapely.dwithin(bars.lines(bar[end], behind[end], ahead[end]), lines, limit(3.0))
    pairs = rows_of(end[met], other[met])
    return [(own, number) for own, number in pairs if network.run_of[tips[own][0]] is not network.run_of[number]]


def pieces_of(network: Network, bar: int) -> list[tuple[float, float, bool]]:
    """The spans that a bar is part of, from its start on: their ends as run stations, and whether each overhangs."""
    run = network.run_of[bar]
    ends, first, last = run.ends, run.supports[0].station, run.supports[-1].station
    if len(ends) == 2 == len(run.supports) and len(run.bars) == 1:
        return [(first, last, False)]
    spans = [(ends[n], ends[n + 1], ends[n] < first or ends[n] >= last) for n in range(len(ends) - 1)]
    if len(run.bars) == 1:
        return spans
    low, high = sorted((network.on_run(bar, 0.0), network.on_run(bar, network.length[bar])))
    shares = [min(end, high) - max(start, low) for start, end, _ in spans]
    own = [span for span, share in zip(spans, shares, strict=True) if share >= min(SHORTEST_CANTILEVER, max(shares))]
    return own if network.sign[bar] > 0 else [(end, start, free) for start, end, free in reversed(own)]
