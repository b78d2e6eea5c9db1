"""What supports what, worked out from where things are, since exports carry no connectivity."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base import Identity
from ..members import Floats
from ..model import Element, Frame, Model, ModelledStud
from .bars import Bars, is_upright
from .beam_supports import add_beam_supports, held_by_columns
from .column_stacks import ColumnStacks, Post, add_columns
from .diagonals import met_by_diagonals
from .floor_widths import floor_widths
from .joints import Joints
from .layout import FramedSpan, Layout
from .runs import SAME_PLACE, Hold, Network, Run, SupportKind
from .slab_bearing import Floors
from .span_floors import Covered, bar_reach, cover_spans
from .spans import add_loads, close_spans, mark_near_misses
from .studs import studs_on_bars
from .uprights import doubt_props, sort_uprights
from .walls import add_walls


@dataclass(frozen=True)
class Framing:
    network: Network
    order: list[Run]  # each run before those that carry it
    tangled: set[Run]  # in or under a ring of beams that carry each other
    posts: list[Post]
    floors: Floors
    reach: Floats  # the stations between which each bar holds up a deck
    covered: list[list[Covered]]
    bar_of: dict[tuple[str, int], int]  # by model and entity
    layouts: list[Layout]  # by bar
    has_unread_beams: bool
    chords: set[int]  # the bars that diagonals meet in their own plane
    ignored: list[Frame]  # columns that are no structure

    def bar_for(self, identity: Identity) -> int | None:
        return self.bar_of.get((identity.model or "", identity.entity or 0))


def _in_order(element: Element) -> tuple[str, str, int]:
    """Ties are broken in this order, so that the order of a file decides nothing."""
    return element.global_id or "", element.model, element.entity


def _is_sound(frame: Frame) -> bool:
    return not frame.unreadable and 0.01 < math.dist(frame.start, frame.end) < math.inf


def frame_building(models: Sequence[Model]) -> Framing:
    frames = sorted((f for model in models for f in model.frames if _is_sound(f)), key=_in_order)
    slabs = sorted(
        (s for model in models for s in model.slabs if not s.unreadable and s.outline.area > 0), key=_in_order
    )
    walls = [wall for model in models for wall in model.walls if wall.outline.area > 0]
    uprights = sort_uprights(frames)
    bars = Bars([frame for frame in frames if frame.role == "beam" and not is_upright(frame)])
    network = Network(bars)
    posts = add_columns(network, ColumnStacks(uprights.frames, uprights.doubtful), walls)
    joints = Joints(bars, held_by_columns(network))
    for bar, support in joints.ending:
        network.support(bar, support)
    add_walls(network, walls)
    add_beam_supports(network, joints)
    doubt_props(network)
    add_loads(network, posts)
    for run in network.runs():
        close_spans(run)
    mark_near_misses(network)
    order, tangled = network.top_down()
    floors = Floors(network, slabs, walls, joints.under_others)
    reach = bar_reach(network)
    covered = cover_spans(network, floors, reach)
    studs = studs_on_bars(bars, [stud for model in models for stud in model.studs])
    layouts = _layouts(network, floors, covered, floor_widths(network, order, covered), studs)
    bar_of = {(frame.model, frame.entity): bar for bar, frame in enumerate(bars.frames)}
    unread = any(frame.unreadable and frame.role == "beam" for model in models for frame in model.frames)
    met = np.flatnonzero(met_by_diagonals(bars, frames)).tolist()
    chords = {bar for one in met for bar in network.run_of[one].bars}
    return Framing(
        network, order, tangled, posts, floors, reach, covered, bar_of, layouts, unread, chords, uprights.ignored
    )


def _layouts(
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
                bays=tuple([_bay(run, s, zero, scale, widths.get((run, min(s.start, s.end)))) for s in spans]),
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


def _bay(run: Run, span: Covered, zero: float, scale: float, width: float | None) -> FramedSpan:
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
