"""The framing span by span, each with its place in plan and the spans that it rests on and carries."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from ..base import Point2
from ..framing import Framing
from ..framing.runs import SAME_SUPPORT, Network, Run, Support, SupportKind
from ..framing.tolerance import limit
from ..members import Beam, Span


@dataclass(slots=True, eq=False)
class FloorSpan:
    """It runs the way of its beam, so that left and right are those of `span`."""

    run: Run
    beam: Beam | None  # None for concrete
    span: Span | None
    ends: tuple[Point2, Point2]
    supports: tuple[Support | None, Support | None]  # None at a cantilever's tip
    top: float
    depth: float
    girders: tuple["FloorSpan | None", ...] = (None, None)  # at each end; None where a column or a wall holds it
    carried: list["FloorSpan"] = field(default_factory=list)

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def middle(self) -> Point2:
        (ax, ay), (bx, by) = self.ends
        return (ax + bx) / 2, (ay + by) / 2

    @property
    def along(self) -> Point2:
        (ax, ay), (bx, by), length = *self.ends, self.length
        return (bx - ax) / length, (by - ay) / length

    @property
    def is_cantilever(self) -> bool:
        return None in self.supports or bool(self.span and self.span.cantilever)

    @property
    def carries_deck(self) -> bool:
        return self.span is not None and self.span.deck_direction != "parallel"

    def offset(self, point: Point2) -> float:
        """How far to its left a point lies."""
        (x, y), (ux, uy) = self.ends[0], self.along
        return (point[1] - y) * ux - (point[0] - x) * uy

    def beside(self, left: bool) -> tuple[float, float]:
        """On one side, the distance to the next support of the deck, and the slab that overhangs if there is none."""
        if self.span is None:
            return 0.0, 0.0
        if left:
            return self.span.spacing_left or 0.0, self.span.overhang_left
        return self.span.spacing_right or 0.0, self.span.overhang_right

    def sits_on(self, girder: "FloorSpan") -> bool:
        """Rather than framing into its web."""
        return self.top - self.depth >= girder.top - limit(1.0)

    def girder_ends(self) -> list[tuple[Point2, "FloorSpan"]]:
        return [(end, girder) for end, girder in zip(self.ends, self.girders, strict=True) if girder]


def floor_spans(framing: Framing, beams: Mapping[int, Beam]) -> dict[Run, list[FloorSpan]]:
    """`beams` are by bar."""
    network = framing.network
    between = {run: [pair for pair in pairwise(run.ends) if pair[1] - pair[0] > 1] for run in network.runs()}
    spans = {run: [_span(framing, beams, run, *pair) for pair in pairs] for run, pairs in between.items()}

    def girder(support: Support | None) -> FloorSpan | None:
        if support is None or support.kind != SupportKind.BEAM or support.carrier < 0:
            return None
        run, station = network.run_of[support.carrier], network.on_run(support.carrier, support.at)
        near = run.support_near(station, SAME_SUPPORT)
        if not spans[run] or (near and near.carrier < 0 and near.kind != SupportKind.UNFOUND):
            return None
        return next((s for s, (_, end) in zip(spans[run], between[run], strict=True) if station <= end), spans[run][-1])

    for span in (span for own in spans.values() for span in own):
        span.girders = tuple(map(girder, span.supports))
        for _, carrier in span.girder_ends():
            carrier.carried.append(span)
    return spans


def _span(framing: Framing, beams: Mapping[int, Beam], run: Run, low: float, high: float) -> FloorSpan:
    network, bars = framing.network, framing.network.bars
    bar = _weakest_bar(network, beams, run, low, high)
    stations = (low, high) if network.sign[bar] > 0 else (high, low)
    (x, y), (ux, uy) = bars.origin[bar].tolist(), bars.along[bar].tolist()
    first, last = (network.on_bar(bar, station) for station in stations)
    start, end = (next((s for s in run.supports if s.station == station), None) for station in stations)
    beam, span = beams.get(bar), None
    if beam and beam.spans:
        own = [abs(covered.start + covered.end - low - high) for covered in framing.covered[bar]]
        span = beam.spans[own.index(min(own)) if len(own) == len(beam.spans) else 0]
    depth = float(bars.depth[bar])
    top = float(bars.z[bar] + bars.slope[bar] * (first + last) / 2) + depth / 2
    ends = (x + ux * first, y + uy * first), (x + ux * last, y + uy * last)
    return FloorSpan(run, beam, span, ends, (start, end), top, depth)


def _weakest_bar(network: Network, beams: Mapping[int, Beam], run: Run, low: float, high: float) -> int:
    """Of the bars that are spliced in the middle half of a span."""
    if len(run.bars) == 1:
        return run.bars[0]

    def rank(bar: int) -> tuple[bool, float]:
        first, last = sorted((network.on_run(bar, 0.0), network.on_run(bar, network.length[bar])))
        quarter, beam = (high - low) / 4, beams.get(bar)
        return last < low + quarter or first > high - quarter, beam.section.Ix if beam and beam.section else 0.0

    return min(run.bars, key=rank)
