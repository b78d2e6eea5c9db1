"""Strips joined end to end into their design frames, for the table of a frame's moments."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from ...calc.results import MemberResult
from ...calc.run_results import Results

SECTIONS = {"start": "Start", "mid": "Midspan", "end": "End"}
MOMENT_PARTS = {"total": "Total", "beam": "Beam", "column_slab": "Column strip slab", "middle": "Middle strip slab"}


class SpanMoments(NamedTuple):
    id: str
    name: str
    moments: list[list[float | None]]  # a row for each of MOMENT_PARTS, a column for each of SECTIONS


class FrameTable(NamedTuple):
    name: str
    spans: list[SpanMoments]


class FrameTables:
    """Only frames with moments are kept."""

    def __init__(self, results: Results) -> None:
        self.all: list[FrameTable] = []
        self._places: dict[Hashable, tuple[int, int]] = {}
        strips = [m for m in results.members if m.kind == "strip" and distribution_of(m).get("Mo") is not None]
        open_ends: dict[Hashable, int] = {}
        for strip in sorted(strips, key=lambda strip: _input(strip, "span") or 0):
            line = (_floor(strip), _input(strip, "direction"), _input(strip, "line"))
            number = open_ends.pop((line, _point(strip.start)), len(self.all))
            if number == len(self.all):
                name = "Strips" if line[2] is None else f"Frame {str(line[1]).upper()}{line[2]}"
                self.all.append(FrameTable(f"{name}, along {line[1]}", []))
            open_ends[line, _point(strip.end)] = number
            spans = self.all[number].spans
            self._places[strip.id] = self._places[_side(strip, strip.start, strip.end)] = (number, len(spans))
            spans.append(_span(strip))
            self._places[_floor(strip), spans[-1].name] = self._places[strip.id]

    def places(self, member: MemberResult) -> list[tuple[int, int]]:
        """The frame and the span of a strip, or of each strip of a panel that has moments."""
        if member.kind == "strip":
            keys = [member.id]
        elif member.kind == "panel" and "mesh" in distribution_of(member):
            rows = (row for check in member.checks if check.name == "moment_distribution" for row in check.rows)
            keys = list(dict.fromkeys((_floor(member), row.get("strip")) for row in rows))
        elif member.kind == "panel" and distribution_of(member):
            corners = member.outline
            keys = [_side(member, corners[index - 1], corner) for index, corner in enumerate(corners)]
        else:
            return []
        return sorted((self._places[key] for key in keys if key in self._places), key=lambda at: self.all[at[0]].name)


def distribution_of(member: MemberResult) -> Mapping[str, float | None]:
    return next((check.values for check in member.checks if check.name == "moment_distribution"), {})


def _span(strip: MemberResult) -> SpanMoments:
    values = distribution_of(strip)
    moments = [[values.get(f"{section}_{part}") for section in SECTIONS] for part in MOMENT_PARTS]
    return SpanMoments(strip.id, strip.id.rpartition("/")[2], moments)


def _input(member: MemberResult, name: str) -> int | str | None:
    return member.inputs[name].value if name in member.inputs else None


def _floor(member: MemberResult) -> Hashable:
    """Panels and strips are named "floor/part"."""
    return member.level, (member.parent or member.id).rpartition("/")[0]


def _point(point: Sequence[float] | None) -> Hashable:
    return point and tuple(point[:2])


def _side(member: MemberResult, one_end: Sequence[float] | None, other_end: Sequence[float] | None) -> Hashable:
    return _floor(member), frozenset((_point(one_end), _point(other_end)))
