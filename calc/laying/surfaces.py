"""The beams that make one floor or roof, however it steps or slopes, and which of them a deck can rest on."""

from collections import defaultdict
from itertools import count
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Flags, Floats, Ints, rows_of
from ..framing.bars import STEEPEST
from ..framing.runs import Network
from ..framing.slab_bearing import OVER, TOUCHING
from ..geometry import cluster_links, dot, members_of, near_pairs, shape_pairs
from ..levels import REACH, Levels
from ..units import FOOT

# A deeper step between two beams that meet parts one floor from another.
DEEPEST_STEP = 3 * FOOT
# Beams that meet are no further apart in plan than this.
MEETING = FOOT


class Steelwork(NamedTuple):
    """By bar."""

    segments: Floats  # in plan, out to the supports' centres
    tops: Floats  # at both ends
    level: list[str | None]
    beneath: Flags  # what it carries stands above it, as joists do on their seats
    low: Flags  # it carries nothing and hangs well below a beam that it meets, as a tie does
    slight: Flags  # an angle or a rod that carries nothing, as bracing in plan is
    surfaces: list[Ints]


def survey(network: Network, reach: Floats, levels: Levels) -> Steelwork:
    bars = network.bars
    segments = np.stack([bars.point(bars.all, reach[:, end]) for end in (0, 1)], axis=1)
    tops = bars.top(bars.all[:, None], reach)
    level = [levels.at(top) for top in bars.top(bars.all, bars.length / 2).tolist()]
    lines = np.asarray(shapely.linestrings(segments))
    flat = np.abs(bars.slope) <= STEEPEST
    boxes = bars.boxes(MEETING, 0.0, FOOT)
    a, b = near_pairs(boxes, boxes)
    kept = (a < b) & flat[a] & flat[b]
    a, b = a[kept], b[kept]
    kept = shapely.dwithin(lines[a], lines[b], MEETING)
    a, b = a[kept], b[kept]
    places = shapely.get_coordinates(shapely.shortest_line(lines[a], lines[b]))[::2]

    def top_at(bar: Ints, points: Floats) -> Floats:
        return bars.top(bar, dot(points - bars.origin[bar], bars.along[bar]))

    step = top_at(b, places) - top_at(a, places)
    highest = np.full(len(bars), -np.inf)
    np.maximum.at(highest, np.concatenate([a, b]), np.concatenate([step, -step]))

    def stacked(ours: Ints, theirs: Ints) -> bool:
        """Does one set lie over the other, as the floors at the two ends of a ramp do?"""
        one, two = shape_pairs(lines[ours], lines[theirs], reach=MEETING)
        one, two = ours[one], theirs[two]
        points = shapely.get_coordinates(shapely.shortest_line(lines[one], lines[two]))[::2]
        return bool((np.abs(top_at(one, points) - top_at(two, points)) > REACH + 2 * FOOT).any())

    names = np.unique([name or "" for name in level], return_inverse=True)[1]
    linked = np.abs(step) <= DEEPEST_STEP + bars.depth[np.where(step > 0, b, a)]
    # Frames that stand apart on one level may still share a floor, so a level starts as one surface.
    groups = {int(names[own[0]]): own[flat[own]] for own in members_of(names)}
    leader = {name: name for name in groups}
    for pair in sorted(set(rows_of(names[a[linked]], names[b[linked]]))):
        ours, theirs = sorted(leader[name] for name in pair)
        if ours != theirs and not stacked(groups[ours], groups[theirs]):
            groups[ours] = np.sort(np.concatenate([groups[ours], groups.pop(theirs)]))
            leader = {name: ours if led == theirs else led for name, led in leader.items()}
    beneath, low, slight = _postures(network, highest)
    frame = cluster_links(len(bars), rows_of(a[linked], b[linked]))
    surfaces = [tier for own in groups.values() if len(own) for tier in _tiers(own, frame[own], lines[own])]
    return Steelwork(segments, tops, level, beneath, low, slight, surfaces)


def _tiers(bars: Ints, frame: Ints, lines: NDArray[np.object_]) -> list[Ints]:
    """Frames that cross in plan without meeting, as a plant platform and its roof do, are different surfaces."""
    frames, sizes = np.unique(frame, return_counts=True)
    if len(frames) == 1:
        return [bars]
    one, two = shape_pairs(lines, lines, reach=MEETING)
    crossing: dict[int, set[int]] = defaultdict(set)
    for ours, theirs in rows_of(frame[one], frame[two]):
        crossing[ours].add(theirs)
    tier: dict[int, int] = {}
    for own in frames[np.argsort(-sizes, kind="stable")].tolist():
        taken = {tier.get(other) for other in crossing[own]}
        tier[own] = next(number for number in count() if number not in taken)
    return [bars[own] for own in members_of(np.array([tier[each] for each in frame.tolist()]))]


def _postures(network: Network, highest: Floats) -> tuple[Flags, Flags, Flags]:
    """`highest` is the most by which a beam that each bar meets stands above it."""
    bars = network.bars
    joints = [
        (run.bars[0], support.station, support.carrier, support.at)
        for run in network.runs()
        for support in run.supports
        if support.carrier >= 0 and support.stack < 0
    ]
    table = np.array(joints, float).reshape(-1, 4)
    carried, carrier = table[:, 0].astype(np.intp), table[:, 2].astype(np.intp)
    rise = bars.top(carried, table[:, 1]) - bars.top(carrier, table[:, 3])
    beneath = np.isin(bars.all, carrier[rise > TOUCHING]) & ~np.isin(bars.all, carrier[np.abs(rise) <= TOUCHING])
    idle = ~np.isin(bars.all, carrier)
    slight = np.array([frame.profile_kind == "angle" or frame.shape == "round" for frame in bars.frames], bool)
    return beneath, idle & (highest > OVER) & ~np.isin(bars.all, carried[rise >= -OVER]), idle & slight
