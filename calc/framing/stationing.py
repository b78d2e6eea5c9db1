"""Each bar's layout: what was found along its run, restated from the beam's own start and along its slope."""

import numpy as np

from ..model import ModelledStud
from .layout import FramedSpan, Layout
from .runs import SAME_PLACE, Hold, Network, Run, SupportKind
from .slab_bearing import Floors
from .span_floors import Covered


def bar_layouts(
    network: Network,
    floors: Floors,
    covered: list[list[Covered]],
    widths: dict[tuple[Run, float], float],
    studs: dict[int, list[tuple[float, ModelledStud]]],
) -> list[Layout]:
    bars = network.bars
    limits = np.array([(spans[0].start, spans[-1].end) for spans in covered], float).reshape(-1, 2)
    limits = (limits - np.array(network.origin)[:, None]) * np.array(network.sign)[:, None]
    starts, ends = (np.column_stack([bars.point(bars.all, at), bars.z + bars.slope * at]).tolist() for at in limits.T)
    layouts = []
    for bar, (spans, secant, first) in enumerate(
        zip(covered, bars.secant.tolist(), limits[:, 0].tolist(), strict=True)
    ):
        run, zero, scale = network.run_of[bar], spans[0].start, network.sign[bar] * secant
        over = floors.over.get(bar)
        layouts.append(
            Layout(
                spans=tuple([_framed_span(run, s, zero, scale, widths.get((run, min(s.start, s.end)))) for s in spans]),
                slabs=tuple([span.slab for span in spans]),
                rivals=tuple([(number, rival) for number, span in enumerate(spans) for rival in span.rivals]),
                slab=floors.slabs[over[0][1]] if over else None,
                start=tuple(starts[bar]),
                end=tuple(ends[bar]),
                offset=round(-first * secant, 3),
                supports=_support_kinds(run, zero, spans[-1].end),
                doubts=run.span_doubts,
                studs=tuple((round((at - first) * secant, 3), stud) for at, stud in studs[bar]) if bar in studs else (),
            )
        )
    return layouts


def _support_kinds(run: Run, start: float, end: float) -> tuple[SupportKind, ...]:
    supports, low, high = (run.supports, start, end) if start < end else (run.supports[::-1], end, start)
    return tuple([support.kind for support in supports if low <= support.station <= high])


def _framed_span(run: Run, span: Covered, zero: float, scale: float, width: float | None) -> FramedSpan:
    start, end = round((span.start - zero) * scale, 3) + 0.0, round((span.end - zero) * scale, 3)
    if not run.loads:
        return FramedSpan(start, end, span.cantilever, floor=span.floor, floor_width=width)
    holds: dict[float, Hold] = {}
    last = start
    for station, hold in sorted((round((load.station - zero) * scale, 3), load.hold) for load in run.loads):
        if start + SAME_PLACE < station < end - SAME_PLACE:
            last = station if station - last > SAME_PLACE else last
            holds[last] = max(hold, holds.get(last, hold))
    twist, top = (tuple(x for x, hold in holds.items() if hold == kind) for kind in (Hold.TWIST, Hold.TOP_FLANGE))
    return FramedSpan(start, end, span.cantilever, twist, top, tuple(holds), span.floor, width)
