"""What the plans show of two-way slabs, by level: strips, critical sections and lines of moment."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ....calc.base import Point2
from ....calc.results import RANK, MemberResult, MomentContour
from ..digest import level_name


class SlabDrawings:
    """Members are named by their place in the page's index."""

    def __init__(self, members: Sequence[MemberResult]) -> None:
        self._members = members
        self._strips: defaultdict[str, dict[str, list[int]]] = defaultdict(dict)
        self._perimeters: defaultdict[str, list[tuple[Any, ...]]] = defaultdict(list)
        self._contours: defaultdict[str, list[MomentContour]] = defaultdict(list)
        self._distinct: dict[frozenset[MomentContour], int] = {}
        self.contours: list[dict[str, list[Any]]] = []  # typical floors share theirs
        for index, member in enumerate(members):
            if member.kind == "strip" and member.outline and "direction" in member.inputs:
                self._strips[level_name(member)].setdefault(member.inputs["direction"].value, []).append(index)
            if member.contours:
                self._contours[level_name(member)] += member.contours
            for each in member.perimeters:
                drawn = [flat_points(line) for line in each.lines or (each.support,)]
                ratio = each.ratio and float(f"{each.ratio:.7g}")
                self._perimeters[each.level or level_name(member)].append((index, each.status, ratio, drawn))

    def of_level(self, name: str) -> dict[str, Any]:
        return {
            "strips": self._strips[name],
            "stripLines": {axis: list(map(self._line, own)) for axis, own in self._strips[name].items()},
            "perimeters": sorted(self._perimeters[name], key=lambda each: (RANK[each[1]], -(each[2] or 0.0))),
            "contours": self._shared(self._contours[name]),
        }

    def _line(self, index: int) -> list[float]:
        strip = self._members[index]
        return flat_points(point[:2] for point in (strip.start, strip.end) if point)

    def _shared(self, contours: Sequence[MomentContour]) -> int:
        place = self._distinct.setdefault(frozenset(contours), len(self.contours))
        if place == len(self.contours):
            lines: defaultdict[str, dict[float, list[tuple[int, ...]]]] = defaultdict(dict)
            for each in contours:
                lines[each.direction].setdefault(float(f"{each.moment:.6g}"), []).extend(each.lines)
            self.contours.append({axis: sorted(own.items()) for axis, own in lines.items()})
        return place


def flat_points(points: Iterable[Point2 | Sequence[float]]) -> list[float]:
    return [round(value, 1) for point in points for value in point]
