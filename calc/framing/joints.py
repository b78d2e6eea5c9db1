"""Where beams meet each other."""

from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints, rows_of
from ..geometry import cross, dot, near_pairs
from ..model import Frame
from .bars import BEARING, CUTBACK, STEEPEST, Bars
from .runs import LEFT, RIGHT, Hold, Support, SupportKind
from .tolerance import limit

# Bars closer to parallel than this sine do not cross.
PARALLEL = 0.08
# A beam that runs this far past the side of another still ends at it.
OVERRUN = limit(6.0)
# Solids this far apart or into each other still touch.
TOUCH = limit(1.5)
SPLICE_GAP = limit(2.0)
# A beam that stops further than this from its carrier loads it, but is not trusted to brace it.
BRACING_GAP = limit(4.0)


class Joint(NamedTuple):
    """Bars `a` and `b` meet. `a_on_b` is the support that `a` has if `b` carries it."""

    a: int
    b: int
    a_on_b: Support
    b_on_a: Support


class InLine(NamedTuple):
    a: int
    at_a: float
    b: int
    at_b: float


class Stacked(NamedTuple):
    """One bar lies along the top of another, between these stations of its own."""

    upper: int
    lower: int
    start: float
    end: float


class _Parallels(NamedTuple):
    in_line: list[InLine]
    gaps: list[InLine]  # in line, but too far apart to be a sure splice
    ridges: list[InLine]  # in line in plan, with a change of slope
    laps: list[InLine]  # in line, and sharing most but not all of the shorter
    stacked: list[Stacked]
    twins: Ints  # that lie inside another


class _CrossingBar:
    """One bar of each crossing pair."""

    def __init__(self, bars: Bars, own: Ints, other: Ints) -> None:
        self.bar = own
        self.sine = cross(bars.along[other], bars.along[own])
        self.station = cross(bars.along[other], bars.origin[other] - bars.origin[own]) / self.sine
        sine, length = np.abs(self.sine), bars.length[own]
        self.half = bars.half_width[other] / sine
        # A square-cut end on a skew stops short by its own corner as well.
        corner = bars.half_width[own] * np.sqrt(np.maximum(0, 1 - sine**2)) / sine
        beyond = np.maximum(-self.station, self.station - length)
        self.at_end: Flags = beyond >= -self.half - OVERRUN
        self.gap = (beyond - self.half - corner) * sine
        self.reaches: Flags = (self.gap <= CUTBACK) & (self.at_end | bars.straight[own])
        self.nearest = bars.point(own, np.clip(self.station, 0, length))
        self.top = bars.top(own, np.clip(self.station, 0, length))
        self.depth = bars.depth[own]
        self.bottom = self.top - self.depth
        leaves_left = (self.sine > 0) == (self.station < length / 2)
        self.sides = np.where(self.at_end, np.where(leaves_left, LEFT, RIGHT), LEFT | RIGHT)


class Joints:
    """The meetings of bars, by kind. Where one is known to be carried, it is `a`."""

    def __init__(self, bars: Bars, on_column: Flags) -> None:
        """`on_column` says, for the start and the end of each bar, whether a column holds it there."""
        reach = bars.boxes(2 * CUTBACK, BEARING / 2, BEARING / 2)
        reach[:, 5] += bars.packing
        a, b = near_pairs(reach, reach)
        a, b = a[a < b], b[a < b]
        crossing = np.abs(cross(bars.along[a], bars.along[b])) > PARALLEL
        parallels = _parallel(bars, a[~crossing], b[~crossing], on_column)
        self.in_line, self.gaps, self.ridges, self.laps, self.stacked, self.twins = parallels
        a, b = a[crossing], b[crossing]
        # Each pair is looked at both ways round.
        self._a = one = _CrossingBar(bars, np.concatenate([a, b]), np.concatenate([b, a]))
        self._b = two = _CrossingBar(bars, np.concatenate([b, a]), np.concatenate([a, b]))
        self._overlap = overlap = np.minimum(one.top, two.top) - np.maximum(one.bottom, two.bottom)
        self._stiff = np.array([_braces_twist(frame) for frame in bars.frames], bool)
        # The lines of two beams at a fine angle cross far beyond both their ends.
        apart = np.hypot(*(one.nearest - two.nearest).T) - bars.half_width[one.bar] - bars.half_width[two.bar]
        self._meet = meet = one.reaches & two.reaches & (apart <= 4 * CUTBACK)
        abreast = overlap > np.minimum(TOUCH, np.minimum(one.depth, two.depth) / 2)
        clearance = np.where(one.at_end, BEARING, TOUCH) + bars.packing[two.bar]
        sits = meet & ~abreast & (one.top > two.top) & (overlap >= -clearance)
        once = meet & abreast & (one.bar < two.bar)
        held = [on_column[side.bar, (side.station > bars.length[side.bar] / 2).astype(int)] for side in (one, two)]
        ends = one.at_end & (sits | (meet & abreast & ~two.at_end))
        at_joist = ends & bars.light[two.bar] & ~bars.light[one.bar]
        self.ending_at_joists = self._joints(at_joist)
        ends &= ~at_joist
        self.ending = list(zip(one.bar[ends].tolist(), self._supports(one, two, ends), strict=True))
        self.passing = self._joints(sits & ~one.at_end)
        self.corners = self._joints(once & one.at_end & two.at_end & ~(held[0] & held[1]))
        self.crossings = self._joints(once & ~one.at_end & ~two.at_end)
        self.under_others: Ints = np.unique(two.bar[sits & ~(two.at_end & one.at_end)])

    def supports_by_pair(self) -> dict[tuple[int, int], Support]:
        """For each two bars that meet, the support that the first has if the second carries it."""
        return {(joint.a, joint.b): joint.a_on_b for joint in self._joints(self._meet)}

    def drop(self, pairs: set[frozenset[int]]) -> None:
        self.ending = [(bar, held) for bar, held in self.ending if frozenset((bar, held.carrier)) not in pairs]
        for meetings in (self.in_line, self.gaps, self.ridges, self.laps):
            meetings[:] = [each for each in meetings if frozenset((each.a, each.b)) not in pairs]
        for joints in (self.ending_at_joists, self.passing, self.corners, self.crossings):
            joints[:] = [joint for joint in joints if frozenset(joint[:2]) not in pairs]

    def _joints(self, chosen: Flags) -> list[Joint]:
        one, two = self._a, self._b
        supports = self._supports(one, two, chosen), self._supports(two, one, chosen)
        return list(map(Joint, one.bar[chosen].tolist(), two.bar[chosen].tolist(), *supports))

    def _supports(self, carried: _CrossingBar, carrier: _CrossingBar, chosen: Flags) -> list[Support]:
        braces = (np.abs(carried.sine) >= 0.5 - 1e-4) & (carried.gap <= BRACING_GAP)
        twist = braces & (self._overlap >= carrier.depth / 2 - 0.01) & self._stiff[carried.bar]
        top = braces & (carried.top >= carrier.top - carrier.depth / 4 - 0.01)
        hold = np.where(twist, Hold.TWIST, np.where(top, Hold.TOP_FLANGE, Hold.NOTHING))
        columns: tuple[Floats | Ints, ...] = (carried.station, carried.half, carrier.bar, carrier.station, hold)
        holds = list(Hold)
        return [
            Support(station, SupportKind.BEAM, half, bar, at, holds[held], sides)
            for station, half, bar, at, held, sides in rows_of(*(c[chosen] for c in (*columns, carried.sides)))
        ]


def _braces_twist(frame: Frame) -> bool:
    """An open-web joist is as deep as a beam, but bears only by its top chord."""
    return frame.material not in ("timber", "other") and frame.profile_kind != "joist"


def _parallel(bars: Bars, a: Ints, b: Ints, on_column: Flags) -> _Parallels:
    """Bars that meet end to end, and bars that lie inside or along the top of each other."""
    along, origin = bars.along[a], bars.origin[a]
    first, last = dot(bars.origin[b] - origin, along), dot(bars.point(b, bars.length[b]) - origin, along)
    low, high = np.maximum(np.minimum(first, last), 0), np.minimum(np.maximum(first, last), bars.length[a])
    at_a = (low + high) / 2
    point = bars.point(a, at_a)
    at_b = dot(point - bars.origin[b], bars.along[b])
    aside = np.abs(cross(bars.along[b], point - bars.origin[b]))
    top_a, top_b = bars.top(a, at_a), bars.top(b, at_b)
    overlap = np.minimum(top_a, top_b) - np.maximum(top_a - bars.depth[a], top_b - bars.depth[b])
    aligned = (aside <= TOUCH) & (overlap > np.minimum(bars.depth[a], bars.depth[b]) / 2)
    aligned &= (bars.stated_concrete[a] == bars.stated_concrete[b]) & bars.straight[a] & bars.straight[b]
    way = np.sign(dot(along, bars.along[b]))
    kinked = np.abs(bars.slope[a] - bars.slope[b] * way) >= PARALLEL
    shared, shorter = high - low, np.minimum(bars.length[a], bars.length[b])
    inside = aligned & ~kinked & (shared > shorter / 2)
    laps = inside & (shared < shorter - 2 * OVERRUN)
    free = ~on_column[a, (at_a > bars.length[a] / 2).astype(int)]
    meet = aligned & (shared <= shorter / 2) & free & (shared >= -SPLICE_GAP)
    pitched = kinked & (np.abs(bars.slope[[a, b]]).max(axis=0) <= STEEPEST) & (shared <= 2 * OVERRUN)
    apart = aligned & ~kinked & free & (shared < -SPLICE_GAP) & (shared >= -3 * CUTBACK)
    in_line, gaps, ridges, lapped = (
        [InLine(*row) for row in rows_of(a[chosen], at_a[chosen], b[chosen], at_b[chosen])]
        for chosen in (meet & ~kinked, apart, meet & pitched, laps)
    )
    side_by_side = aside >= np.maximum(bars.half_width[a], bars.half_width[b])
    touching = ~side_by_side & (np.abs(overlap) <= TOUCH) & (shared > 2 * OVERRUN) & ~inside
    piled = touching & bars.straight[a] & bars.straight[b] & ~kinked
    upper, lower, middle = np.where(top_a > top_b, [a, b, at_a], [b, a, at_b])[:, piled]
    half = shared[piled] / 2
    stacked = [Stacked(*row) for row in rows_of(upper.astype(int), lower.astype(int), middle - half, middle + half)]
    twins = (inside & ~laps) | (touching & ~piled)
    return _Parallels(in_line, gaps, ridges, lapped, stacked, np.union1d(a[twins], b[twins]))
