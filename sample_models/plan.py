"""A steel floor plan on an x-y grid, whose deck spans along x: what bears on what, and the floor that each carries."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import groupby, pairwise
from typing import NamedTuple

import shapely
from shapely import Polygon

from ..calc.base import Point2

X, Y = 0, 1


class PlanMember(NamedTuple):
    """Runs along `axis` from `first` to `last`, on the line where the other coordinate is `line`."""

    name: str
    axis: int
    line: float
    first: float
    last: float
    overhang: float = 0.0  # the part at the far end that cantilevers past the second support

    @property
    def length(self) -> float:
        return self.last - self.first

    @property
    def span(self) -> float:
        return self.length - self.overhang

    def at(self, station: float) -> Point2:
        return (self.first + station, self.line) if self.axis == X else (self.line, self.first + station)


class Tributary(NamedTuple):
    """Floor of this width bears on a member between two stations."""

    start: float
    end: float
    width: float


class Plan:
    def __init__(self, floor: Polygon, columns: Iterable[Point2], members: Sequence[PlanMember]) -> None:
        self.floor = floor
        self.columns = frozenset(columns)
        self.members = members
        self._on_line: dict[tuple[int, float], list[PlanMember]] = defaultdict(list)
        for member in members:
            self._on_line[member.axis, member.line].append(member)
        # What each member's two supports are. None is a column.
        self.supports = {m: (self._support(m, 0.0), self._support(m, m.span)) for m in members}
        carried: dict[PlanMember, list[PlanMember]] = {member: [] for member in members}
        for member, supports in self.supports.items():
            for support in filter(None, supports):
                carried[support].append(member)
        self.top_down = list(TopologicalSorter(carried).static_order())
        self.joints = {m: sorted({other.line - m.first for other in carried[m]}) for m in members}
        self.strips = self._strips()

    def on_line(self, axis: int, line: float) -> list[PlanMember]:
        return sorted(self._on_line.get((axis, line), ()), key=lambda member: member.first)

    def _through(self, axis: int, line: float, along: float) -> PlanMember | None:
        return next((m for m in self._on_line.get((axis, line), ()) if m.first < along <= m.last), None)

    def _support(self, member: PlanMember, station: float) -> PlanMember | None:
        if member.at(station) in self.columns:
            return None
        support = self._through(1 - member.axis, member.first + station, member.line)
        if support is None:
            raise ValueError(f"nothing supports {member.name} at {member.at(station)}")
        return support

    def _strips(self) -> dict[PlanMember, list[Tributary]]:
        """Deck goes to the nearer beam. Slab beyond the last beams goes to the girder beside it, if there is one."""
        corners = shapely.get_coordinates(self.floor).tolist()
        ends = [member.at(station) for member in self.members for station in (0.0, member.length)]
        xs, ys = (sorted({point[axis] for point in (*corners, *ends)}) for axis in (X, Y))
        girder_lines = sorted({member.line for member in self.members if member.axis == X})
        strips: dict[PlanMember, list[Tributary]] = defaultdict(list)
        for low, high in pairwise(ys):
            y = (low + high) / 2
            for cuts in self._stretches(xs, y):
                beams = [beam for x in cuts if (beam := self._through(Y, x, y))]
                reach = _reach(cuts, beams)
                bounds = [reach[0], *((a.line + b.line) / 2 for a, b in pairwise(beams)), reach[1]]
                for beam, (left, right) in zip(beams, pairwise(bounds), strict=False):
                    strips[beam].append(Tributary(low - beam.first, high - beam.first, right - left))
                for left, right in pairwise(cuts):
                    x = (left + right) / 2
                    if not reach[0] < x < reach[1] and (girder := self._through(X, _nearest(girder_lines, y), x)):
                        strips[girder].append(Tributary(left - girder.first, right - girder.first, high - low))
        return {member: _joined(strips[member]) for member in self.members}

    def _stretches(self, xs: Sequence[float], y: float) -> Iterator[list[float]]:
        """The runs of `xs` that have unbroken floor between them."""
        cells = list(pairwise(xs))
        covered = shapely.contains_xy(self.floor, [(left + right) / 2 for left, right in cells], y).tolist()
        for is_floor, run in groupby(zip(covered, cells, strict=True), key=lambda pair: pair[0]):
            if is_floor:
                yield sorted({x for _, cell in run for x in cell})


def _reach(cuts: Sequence[float], beams: Sequence[PlanMember]) -> tuple[float, float]:
    """The floor that these beams carry ends one cut beyond the outer ones, at the slab's edge."""
    if not beams:
        return cuts[0], cuts[0]
    return cuts[max(0, cuts.index(beams[0].line) - 1)], cuts[min(len(cuts) - 1, cuts.index(beams[-1].line) + 1)]


def _nearest(ascending: Sequence[float], value: float) -> float:
    above = bisect_left(ascending, value)
    return min(ascending[max(0, above - 1) : above + 1], key=lambda candidate: abs(candidate - value))


def _joined(strips: Sequence[Tributary]) -> list[Tributary]:
    joined: list[Tributary] = []
    for strip in strips:
        if joined and (joined[-1].end, joined[-1].width) == (strip.start, strip.width):
            joined[-1] = joined[-1]._replace(end=strip.end)
        else:
            joined.append(strip)
    return joined


def framed_bays(xs: Mapping[str, float], ys: Mapping[str, float], spaces: int = 3) -> list[PlanMember]:
    """Girders along x and beams along y. Names read "B/1-2" for a girder, and "1/A-B", "1.1/A-B" for beams."""
    lines = dict(xs)
    for (name, left), (_, right) in pairwise(xs.items()):
        lines |= {f"{name}.{step}": left + (right - left) * step / spaces for step in range(1, spaces)}
    beam_lines = dict(sorted(lines.items(), key=lambda item: item[1]))
    return [
        PlanMember(f"{name}/{start}-{end}", axis, line, first, last)
        for axis, across, along in ((X, ys, xs), (Y, beam_lines, ys))
        for name, line in across.items()
        for (start, first), (end, last) in pairwise(along.items())
    ]
