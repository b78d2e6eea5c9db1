"""The spans of each run, and what bears on them."""

from collections.abc import Sequence
from operator import itemgetter

import numpy as np
import shapely

from ..arrays import rows_of
from ..base import Doubt
from ..geometry import boxes, near_pairs
from ..units import FOOT
from .beam_supports import LONGEST_CANTILEVER
from .column_stacks import Post
from .runs import LEFT, RIGHT, Hold, Load, Network, Run, Support, SupportKind
from .tolerance import limit

# Steel that runs less far than this past its support's face is no cantilever.
SHORTEST_CANTILEVER = limit(FOOT)
# A bare stub on a column is taken for a cantilever up to this length.
LONGEST_STUB = limit(10 * FOOT)

# A loose end this close to a beam may be meant to bear on it.
NEAR_MISS = limit(2 * FOOT)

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
    tips = [
        tip
        for tip, overhang in (
            (run.low, supports[0].station - supports[0].half - run.low),
            (run.high, run.high - supports[-1].station - supports[-1].half),
        )
        if overhang > SHORTEST_CANTILEVER
    ]
    if len(supports) == 1 and not _is_bracket(run, tips):
        far = max((run.low, run.high), key=lambda end: abs(end - supports[0].station))
        supports += [Support(tip, SupportKind.UNFOUND) for tip in tips or [far]]
        supports.sort()
        run.doubt_length(NO_SUPPORT)
        tips = []
    ends = [support.station for support in supports]
    for tip in tips:
        loaded = _tip_loads(run, tip)
        reach = min(abs(tip - support.station) for support in supports)
        if not loaded and reach > LONGEST_CANTILEVER:
            run.doubt_length(NO_SUPPORT)
        ends.append(min([tip, *loaded]) if tip == run.low else max([tip, *loaded]))
    run.ends = tuple(sorted(ends))


def _tip_loads(run: Run, tip: float) -> list[float]:
    return [load.station for load in run.loads if abs(load.station - tip) <= limit(1.5 * FOOT)]


def _is_bracket(run: Run, tips: Sequence[float]) -> bool:
    """Is this a cantilever from a column, with no span behind it?"""
    root = run.supports[0]
    short = (abs(tip - root.station) <= (LONGEST_CANTILEVER if _tip_loads(run, tip) else LONGEST_STUB) for tip in tips)
    return root.kind == SupportKind.COLUMN and bool(tips) and all(short)


def mark_near_misses(network: Network) -> None:
    """The beam ahead of an end that nothing was found to hold may carry more than is known."""
    loose = [
        (run.bars[0], tip, outward)
        for run in network.runs()
        for tip, support, outward in ((run.ends[0], run.supports[0], -1), (run.ends[-1], run.supports[-1], 1))
        if support.kind == SupportKind.UNFOUND or (support.station != tip and not _tip_loads(run, tip))
    ]
    if not loose:
        return
    bars, (bar, tip, outward) = network.bars, map(np.array, zip(*loose, strict=True))
    behind, ahead, top = tip - outward * limit(FOOT), tip + outward * NEAR_MISS, bars.top(bar, tip)
    probes = boxes(bars.point(bar, behind), bars.point(bar, ahead), 0.0, top - bars.depth[bar] - limit(FOOT), top - 0.1)
    end, other = near_pairs(probes, bars.boxes(4.0, 0.0, 0.0))
    lines = bars.lines(other, np.zeros(len(other)), bars.length[other])
    met = shapely.dwithin(bars.lines(bar[end], behind[end], ahead[end]), lines, limit(3.0))
    for own, number in rows_of(bar[end[met]], other[met]):
        run, carrier = network.run_of[own], network.run_of[number]
        if carrier is not run and all(load.run is not run for load in carrier.loads):
            carrier.doubt_loads(_LOOSE_END)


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
