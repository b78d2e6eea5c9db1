"""Ends with no support found, where the user says that they bear on something that is not modelled."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import rows_of
from ..geometry import boxes, cross, dot, near_pairs
from .bars import BEARING, STEEPEST, Bars
from .column_stacks import ColumnStacks, Post
from .joints import PARALLEL, Joint
from .outriggers import LONGEST_CANTILEVER, join_stubs
from .premises import OtherWay
from .runs import LEFT, RIGHT, Network, Run, Support, SupportKind
from .spans import NEAR_MISS, is_bracket, overhanging_tips, tips_and_beams_ahead


class _LooseEnd(NamedTuple):
    run: Run
    tip: float
    may_be_free: bool = False  # it could be a cantilever's
    recognised: bool = False  # it is a cantilever's

    @property
    def outward(self) -> int:
        return -1 if self.tip == self.run.low else 1


def support_loose_ends(
    network: Network, corners: Sequence[Joint], columns: ColumnStacks, posts: Sequence[Post], displaced: Bars
) -> None:
    """`corners` are those where neither beam is held. `displaced` are left out for beams that lie within them."""
    if len(displaced):
        _support_on_displaced(network, displaced)
    if not (network.premises.ends_supported or any(said.on_wall for said in network.premises.stated.values())):
        return
    if network.premises.ends_supported:
        _join_across_gaps(network)
    ends = _loose_ends(network)
    if any(end.may_be_free for end in ends) and network.takes(OtherWay.FREE_TIPS):
        _carry_at_corners(network, corners, {end.run for end in ends if end.may_be_free})
        _support(network, [end for end in _loose_ends(network) if not end.may_be_free], columns, posts)
        join_stubs(network)
        for end in _loose_ends(network):
            end.run.free_tips |= end.may_be_free
    else:
        _support(network, ends, columns, posts)


def _loose_ends(network: Network) -> list[_LooseEnd]:
    borne: dict[Run, list[float]] = defaultdict(list)
    for run in network.runs():
        for support in run.supports:
            if support.carrier >= 0:
                borne[network.run_of[support.carrier]].append(network.on_run(support.carrier, support.at))
    return [
        end
        for run in network.runs()
        if not run.free_tips and (network.premises.ends_supported or network.said_of(run).on_wall)
        for end in _ends_of(network, run, borne[run])
    ]


def _ends_of(network: Network, run: Run, borne: Sequence[float]) -> list[_LooseEnd]:
    run.supports.sort()
    said, stations = network.said_of(run), [support.station for support in run.supports]
    if not stations:
        return [_LooseEnd(run, run.low), _LooseEnd(run, run.high)]
    tips, lone = overhanging_tips(run), len(stations) == 1
    reach = {tip: min(abs(tip - station) for station in stations) for tip in (run.low, run.high)}
    farthest = max(reach, key=reach.__getitem__)
    cantilever = not lone or (is_bracket(run, tips, borne) and not (said.on_wall and said.own))
    back = LONGEST_CANTILEVER if lone else max(LONGEST_CANTILEVER, stations[-1] - stations[0])
    stated_tip = {"start": run.low, "end": run.high}.get(said.free_end or "") if len(run.bars) == 1 else None
    ends = []
    for tip in tips or [farthest] * lone:
        if tip == stated_tip:
            run.free_tips = len(tips) < 2
        elif reach[tip] <= LONGEST_CANTILEVER and (cantilever or (tip != farthest and stated_tip is None)):
            ends.append(_LooseEnd(run, tip, recognised=True))
        else:
            ends.append(_LooseEnd(run, tip, reach[tip] <= back and not (said.on_wall or said.free_end)))
    return ends


def _support(network: Network, ends: Sequence[_LooseEnd], columns: ColumnStacks, posts: Sequence[Post]) -> None:
    """An end that stops just short of a beam or a column bears on that, over the longer span."""
    if not ends:
        return
    ahead = _beams_ahead(network, ends) | _columns_ahead(network, ends, columns, posts)
    for number, end in enumerate(ends):
        said, near = network.said_of(end.run), ahead.get(number)
        behind = [(end.run.low + end.run.high) / 2, *(support.station for support in end.run.supports)]
        if near and any(end.outward * (near.station - station) < 1.0 for station in behind):
            near = None
        if near and near.carrier >= 0:
            carrier = network.run_of[near.carrier]
            if any(back.carrier >= 0 and network.run_of[back.carrier] is end.run for back in carrier.supports):
                near = None
        if end.recognised:
            if near and near.kind == SupportKind.BEAM and network.takes(OtherWay.RESTING_TIPS):
                end.run.supports.append(near)
        elif said.on_wall:
            end.run.supports.append(Support(end.tip, SupportKind.WALL, stated=True))
        else:
            end.run.supports.append(near or Support(end.tip, SupportKind.ASSUMED))
            end.run.assumed = True


def _probes(ends: Sequence[_LooseEnd]) -> list[tuple[int, float, int]]:
    return [(end.run.bars[0], end.tip, end.outward) for end in ends]


def _beams_ahead(network: Network, ends: Sequence[_LooseEnd]) -> dict[int, Support]:
    bars, found = network.bars, {}
    for number, other in tips_and_beams_ahead(network, _probes(ends)):
        run, tip, outward = ends[number].run, ends[number].tip, ends[number].outward
        ours, theirs = bars.along[run.bars[0]], bars.along[other]
        if abs(sine := float(cross(ours, theirs))) < 0.25 or not bars.straight[other] or bars.light[other]:
            continue
        offset = bars.origin[other] - bars.origin[run.bars[0]]
        station, at = float(cross(offset, theirs)) / sine, float(cross(offset, ours)) / sine
        nearer = number not in found or outward * (station - found[number].station) < 0
        pair = np.array([run.bars[0], other])
        ours_top, its_top = bars.top(pair, np.array([station, at])).tolist()
        # Plates or a stool that are not modelled may lie between them.
        below = its_top <= ours_top - bars.depth[run.bars[0]] + BEARING
        if (below or outward * (station - tip) > bars.half_width[other]) and nearer:
            found[number] = Support(station, SupportKind.BEAM, 0.0, other, at, sides=LEFT | RIGHT)
    return found


def _columns_ahead(
    network: Network, ends: Sequence[_LooseEnd], columns: ColumnStacks, posts: Sequence[Post]
) -> dict[int, Support]:
    bars, (bar, tip, outward) = network.bars, map(np.array, zip(*_probes(ends), strict=True))
    top, limits = bars.top(bar, tip), (bars.point(bar, tip), bars.point(bar, tip + outward * NEAR_MISS))
    end, column = near_pairs(boxes(*limits, NEAR_MISS / 2, top - bars.depth[bar] - NEAR_MISS, top - 1), columns.boxes)
    offset, along = columns.centre(column, top[end]) - bars.origin[bar[end]], bars.along[bar[end]]
    station = dot(offset, along)
    close = (np.abs(cross(offset, along)) <= NEAR_MISS / 2) & (outward[end] * (station - tip[end]) >= 0)
    standing = {post.stack: post[:2] for post in posts}
    return {
        number: Support(where, SupportKind.ASSUMED, 0.0, *standing.get(stack, (-1, 0.0)), stack=stack)
        for number, where, stack in rows_of(end[close], station[close], columns.stack[column[close]])
        if not ends[number].recognised
    }


def _join_across_gaps(network: Network) -> None:
    """Two loose ends that face each other may be on one support, or be a splice whose plates are not modelled."""
    bars, ends = network.bars, _loose_ends(network)
    by_run: dict[Run, list[_LooseEnd]] = defaultdict(list)
    for end in ends:
        by_run[end.run].append(end)
    gaps = []
    for number, other in tips_and_beams_ahead(network, _probes(ends)) if ends else ():
        end, a = ends[number], ends[number].run.bars[0]
        for facing in by_run.get(network.run_of[other], ()):
            b = facing.run.bars[0]
            here, there = bars.point(np.array([a, b]), np.array([end.tip, facing.tip]))
            opposed = end.outward * facing.outward * float(dot(bars.along[a], bars.along[b])) < -0.99
            in_line = abs(end.outward * bars.slope[a] + facing.outward * bars.slope[b]) < PARALLEL
            opposed &= in_line or np.abs(bars.slope[[a, b]]).max() <= STEEPEST
            if opposed and np.hypot(*(there - here)) <= NEAR_MISS and not (end.recognised and facing.recognised):
                gaps.append((a, float(dot(there - bars.origin[a], bars.along[a])), b, facing.tip))
    for gap in gaps if gaps and network.takes(OtherWay.NO_PROPS) else ():
        network.join(*gap)


def _carry_at_corners(network: Network, corners: Sequence[Joint], cantilevers: set[Run]) -> None:
    """A cantilever carries the loose end that meets its tip. Of two, the shorter carries."""
    for joint in corners:
        a, b = (
            run.high - run.low if run in cantilevers else np.inf for run in map(network.run_of.__getitem__, joint[:2])
        )
        if min(a, b) < np.inf:
            network.support(*((joint.a, joint.a_on_b) if b <= a else (joint.b, joint.b_on_a)))


def _support_on_displaced(network: Network, displaced: Bars) -> None:
    """An end within a longer beam, which is left out of this framing, is held by that beam."""
    bars = network.bars
    tips = [(run, tip) for run in network.runs() for tip in (run.low, run.high) if not run.support_near(tip)]
    if not tips:
        return
    bar, tip = np.array([run.bars[0] for run, _ in tips]), np.array([tip for _, tip in tips])
    points, top = bars.point(bar, tip), bars.top(bar, tip)
    end, other = near_pairs(boxes(points, points, 6.0, top - bars.depth[bar], top), displaced.boxes(0.0, 0.0, 0.0))
    offset = points[end] - displaced.origin[other]
    station, aside = dot(offset, displaced.along[other]), np.abs(cross(offset, displaced.along[other]))
    within = np.minimum(station, displaced.length[other] - station) > NEAR_MISS / 2
    for number in np.unique(end[within & (aside <= displaced.half_width[other] + 6.0)]).tolist():
        tips[number][0].supports.append(Support(tips[number][1], SupportKind.ASSUMED))
