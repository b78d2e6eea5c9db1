"""Ties the members of one force table, or of an export's geometry alone, to the beams."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain

import numpy as np

from ..analysis import AnalysisMember, ForceTable, Line, Structure
from ..base import Notice
from ..members import Beam
from ..model import Frame
from ..phrases import quoted
from ..placing.choice import PlacingChoice
from ..placing.evidence import PlacingEvidence, Witness, stray_columns
from ..placing.options import PlacingOptions
from ..placing.overlaps import BeamAxes, Overlap, alongside, find_overlaps
from ..placing.questions import PlacingConflict
from ..placing.search import Transform
from ..sections import find_section
from .by_name import Named, NameIndex

# A named member may lie this many tolerances from its beam.
NAMED_REACH = 3.0
# The share of the smaller model's length that must find its like.
LEAST_SHARED = 0.4
DEFAULT_DEPTH = 12.0


def section_of(beam: Beam) -> str:
    rolled = beam.section if beam.kind == "rolled" and beam.section and beam.section.tabulated else None
    return rolled.name if rolled else beam.section_name or ""


@lru_cache(maxsize=4096)
def sections_differ(one: str, other: str) -> bool:
    """Allows for metric names, spelling and a Revit family's name. An unknown section differs from none."""
    known = find_section(one), find_section(other)
    if known[0] and known[1]:
        return known[0].name != known[1].name
    first, second = (re.sub(r"[^a-z\d.]|\.0(?!\d)", "", name.casefold().replace("*", "x")) for name in (one, other))
    return not (first.endswith(second) or second.endswith(first))


class Matcher:
    """Members are numbered as in the force table, and those that have only geometry come after them."""

    def __init__(
        self,
        beams: Sequence[Beam],
        table: ForceTable | None,
        structure: Structure,
        options: PlacingOptions,
        frames: Sequence[Frame] = (),
    ) -> None:
        """The columns among `frames` help to place the analysis model."""
        self.beams, self.table, self.structure, self.options = beams, table, structure, options
        self.source = table.source if table else f"the {structure.program} export"
        self.members = list(table.members) if table else []
        self.lines = self._lines(structure.lines)
        self.lengths = [math.dist(line.start, line.end) if line else 0.0 for line in self.lines]
        self.sections = [structure.sections.get(member.unique_name, "") for member in self.members]
        self.notices: list[Notice] = []
        self.transform: Transform | None = None
        self.overlaps: dict[int, list[Overlap]] = {}  # by beam, for those placed by geometry
        self.unchecked: set[int] = set()  # the members that are in the model, but not as beams that take forces
        index = NameIndex(
            [member.key for member in self.members],
            [member.unique_name for member in self.members],
            [line.guid if line else "" for line in self.lines],
            is_export=not table or table.is_export,
        )
        self.named: dict[int, Named] = index.of(beams)
        self._match_geometry(frames)

    def members_of(self, place: int) -> list[int]:
        """Those tied to the beam at this place in the list."""
        if place in self.overlaps:
            return [overlap.member for overlap in self.overlaps[place]]
        return list(self.named[place].members) if place in self.named else []

    def _lines(self, lines: Sequence[Line]) -> list[Line | None]:
        by_name = {line.key.casefold(): line for line in lines} | {line.unique_name.casefold(): line for line in lines}
        own = [by_name.get((member.unique_name or member.key).casefold()) for member in self.members]
        for number, (member, line) in enumerate(zip(self.members, own, strict=True)):
            if line is None or (line.key, line.unique_name) == (member.key, member.unique_name):
                continue
            if line.key == line.unique_name:
                self.members[number] = member._replace(unique_name=line.unique_name)
            elif set(member.key.casefold().split("/")) <= set(f"{line.key}/{line.unique_name}".casefold().split("/")):
                self.members[number] = member._replace(key=line.key, unique_name=line.unique_name)
            else:  # a later model has given the name to another member
                own[number] = None
        taken = {line.unique_name for line in own if line}
        rest = [line for line in lines if line.role == "beam" and line.unique_name not in taken]
        self.members += [AnalysisMember(line.key, self.source, line.unique_name) for line in rest]
        return [*own, *rest]

    def _match_geometry(self, frames: Sequence[Frame]) -> None:
        def spans_plan(one: Beam | Line) -> bool:
            return bool(one.start and one.end and math.dist(one.start[:2], one.end[:2]) > 1.0)

        self._placed = [place for place, beam in enumerate(self.beams) if spans_plan(beam)]
        lines = {number: line for number, line in enumerate(self.lines) if line and spans_plan(line)}
        self._drawn = list(lines)
        if not self._placed or not lines:
            return
        beams = [self.beams[place] for place in self._placed]
        self._axes = BeamAxes(np.array([(b.start, b.end) for b in beams]), np.array([_depth(beam) for beam in beams]))
        self._ends = np.array([(line.start, line.end) for line in lines.values()])
        self._found: dict[Transform, list[Overlap]] = {}
        rows = {number: row for row, number in enumerate(lines)}
        pairs = [
            (row, rows[member])
            for row, place in enumerate(self._placed)
            if place in self.named
            for member in self.named[place].members
            if member in rows
        ]
        tolerance = self.options.tolerance
        differences = {
            Witness.SECTIONS: cache(self._mismatches),
            Witness.COLUMNS: cache(stray_columns(frames, self.structure.lines, tolerance)),
        }
        levels, storeys = [beam.identity.level for beam in beams], [line.storey for line in lines.values()]
        evidence = PlacingEvidence(self._axes, self._ends, pairs, levels, storeys, differences, tolerance)
        try:
            found = PlacingChoice(self.source, evidence, self.options).find()
        except PlacingConflict as conflict:
            # No forces depend on the answer where there are none, or where every beam says which are its own.
            if self.table and not all(place in self.named and self.named[place].certain for place in self._placed):
                raise
            self.notices.append(Notice(code="alignment", message=str(conflict)))
            return
        if found and (self._lines_up(found[0]) or self.options.shift):
            self.transform = found[0]
            self.notices.append(found[1])
            self._assign(self.transform, pairs)
            return
        # Marks and tags agree with another program's names by chance, and nothing here can test them.
        for place in self._placed:
            if place in self.named and not self.named[place].certain:
                del self.named[place]
        if not all(place in self.named for place in self._placed):
            message = f"{self.source} does not line up with the model; set shift and rotation, or give analysis_id"
            self.notices.append(Notice(code="alignment", message=message))

    def _overlaps(self, transform: Transform) -> list[Overlap]:
        if transform not in self._found:
            self._found[transform] = find_overlaps(self._axes, transform.apply(self._ends), self.options.tolerance)
        return self._found[transform]

    def _mismatches(self, transform: Transform) -> int:
        return sum(
            sections_differ(section_of(self.beams[self._placed[one.beam]]), self.sections[self._drawn[one.member]])
            for one in (self._overlaps(transform) if self.structure.sections else ())
        )

    def _lines_up(self, transform: Transform) -> bool:
        beams, members = (np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) for ends in (self._axes.ends, self._ends))
        found = np.fromiter(chain.from_iterable(self._overlaps(transform)), np.float64).reshape(-1, 5)
        shared = np.abs(found[:, 3].clip(0, 1) - found[:, 2].clip(0, 1)) @ beams[found[:, 0].astype(np.intp)]
        return bool(shared >= LEAST_SHARED * min(beams.sum(), members.sum()))

    def _assign(self, transform: Transform, pairs: list[tuple[int, int]]) -> None:
        """An analysis_id or a GUID decides, and otherwise position, since a mark may agree with a label by chance."""
        beam, member = np.array(pairs, np.intp).reshape(-1, 2).T
        reach = NAMED_REACH * self.options.tolerance
        fits, along, _ = alongside(self._axes.only(beam), transform.apply(self._ends[member]), reach)
        found = {(one.beam, one.member): one for one in self._overlaps(transform)}
        contradicted: set[int] = set()
        for pair, agrees, ends in zip(pairs, fits.tolist(), along.tolist(), strict=True):
            named = self.named[self._placed[pair[0]]]
            if agrees and (named.certain or pair in found):
                found[pair] = Overlap(*pair, ends[0], ends[1], -reach)
            elif named.certain:
                contradicted.add(pair[0])
        by_beam: dict[int, list[Overlap]] = defaultdict(list)
        for row, member_row, start, end, distance in found.values():
            if row not in contradicted:
                by_beam[self._placed[row]].append(Overlap(row, self._drawn[member_row], start, end, distance))
        self.overlaps = dict(by_beam)
        for place in {self._placed[row] for row, _ in pairs if row not in contradicted}:
            if self.named[place].lost:
                self.named[place] = self.named[place]._replace(members=())
            else:
                del self.named[place]
        if contradicted:
            ids = quoted(self.beams[self._placed[row]].identity.id for row in sorted(contradicted))
            message = (
                f"{self.source}: the analysis_id or GUID of {ids} names a member that lies elsewhere. That member's "
                "forces were used; check that it is the one meant"
            )
            self.notices.append(Notice(code="name_contradicted", message=message))


def _depth(beam: Beam) -> float:
    stated = beam.inputs.get("depth")
    return stated.value if stated else beam.section.d if beam.section else DEFAULT_DEPTH
