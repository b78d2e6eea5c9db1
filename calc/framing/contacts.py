"""How each beam is held up, and where posts and braces meet it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ..arrays import rows_of
from ..contacts import BeamContacts
from .column_stacks import POST_RISE, ColumnStacks, Post
from .layout import Layout
from .runs import SAME_PLACE, Network, Support, SupportKind

# A support that reaches less far up a beam than this share of its depth is under it.
_SEAT_RISE = 1 / 3


def with_contacts(
    layouts: Sequence[Layout],
    network: Network,
    columns: ColumnStacks,
    posts: Sequence[Post],
    braces: Mapping[int, Sequence[float]],
) -> list[Layout]:
    """`braces` has each bar's own stations at which diagonals meet it."""
    heights: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for stack, foot, head in rows_of(columns.stack, columns.foot[:, 2], columns.head[:, 2]):
        heights[stack].append((foot, head))
    standing: dict[int, list[float]] = defaultdict(list)
    for post in posts:
        standing[post.bar].append(post.at)
    bars = network.bars
    tops = list(rows_of(bars.top(bars.all, np.zeros(len(bars))), bars.slope, bars.depth))

    def top_of(bar: int, station: float) -> float:
        return tops[bar][0] + tops[bar][1] * station

    def meeting(bar: int, support: Support, station: float) -> tuple[bool, bool]:
        """Whether the bar frames into the support, and whether a column stands on it there."""
        top = top_of(bar, station)
        low = top - (1 - _SEAT_RISE) * tops[bar][2]
        if support.kind == SupportKind.BEAM:
            return top_of(support.carrier, support.at) > low, False
        pieces = heights.get(support.stack, ())
        # Models often run a column up to the top of a beam that passes over it.
        passes = support.half + SAME_PLACE < station < network.length[bar] - support.half - SAME_PLACE
        beside = any(foot < low < head and (not passes or head > top + POST_RISE) for foot, head in pieces)
        return beside, not beside and any(low <= foot <= top + POST_RISE for foot, _ in pieces)

    sitting: dict[int, list[float]] = defaultdict(list)
    for bar in range(len(layouts)):
        for support in network.run_of[bar].supports:
            on_beam = support.kind == SupportKind.BEAM and support.carrier >= 0
            if on_beam and not meeting(bar, support, network.on_bar(bar, support.station))[0]:
                sitting[support.carrier].append(support.at)

    def found(bar: int, layout: Layout, secant: float) -> BeamContacts:
        connections, on_top = [], list(standing.get(bar, ()))
        for support in network.run_of[bar].supports:
            station = network.on_bar(bar, support.station)
            frames_in, is_loaded = meeting(bar, support, station)
            connections += [station] * frames_in
            on_top += [station] * is_loaded
        length = layout.spans[-1].end or 1.0
        shares = (
            {round((layout.offset + secant * station) / length, 6) for station in stations}
            for stations in (connections, on_top, braces.get(bar, ()), sitting.get(bar, ()))
        )
        return BeamContacts(*(tuple(sorted(share for share in each if -0.05 < share < 1.05)) for each in shares))

    return [
        layout._replace(contacts=found(bar, layout, secant))
        for bar, (layout, secant) in enumerate(zip(layouts, bars.secant.tolist(), strict=True))
    ]
