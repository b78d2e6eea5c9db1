"""Gives the matched beams the forces of one table."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..analysis import MOMENT, SHEAR, ForceTable
from ..base import Doubt
from ..loads.cases.case_diagrams import CaseDiagrams, Piece, joined, member_diagrams, together
from ..loads.cases.design_forces import Combined, Combiner, Uncombined
from ..loads.cases.options import CombinationOptions
from ..loads.cases.selection import CaseSelection
from ..members import Beam, Forces, Reading
from ..phrases import quoted
from .collectors import named_collectors
from .matcher import Matcher
from .member_chains import (
    PARTLY_COVERED,
    MemberChain,
    along_own_line,
    by_overlaps,
    end_to_end,
    is_symmetric,
    slack,
)

# A member that only shares a beam's mark is taken for it if it covers this share of its length.
LEAST_COVERED = 0.85

TURNED = Doubt(
    "the analysis member is turned about its axis, so its major moment is not the beam's; use the forces table"
)
BEYOND = Doubt("the stations of the forces table run past the end of the beam; check them and the beam's length")


class ForceLoader:
    def __init__(
        self, matcher: Matcher, table: ForceTable, selection: CaseSelection, options: CombinationOptions
    ) -> None:
        self.matcher, self.table = matcher, table
        self.combiner = Combiner(table, selection, options)
        self.lengths = [beam.length for beam in matcher.beams]
        self.chains = {
            place: by_overlaps(overlaps, matcher.lengths, self.lengths[place])
            for place, overlaps in matcher.overlaps.items()
            if self.lengths[place] > 0
        }
        self.diagrams = member_diagrams(table, self._cuts())
        self.sideways = self._turn_upright()
        self.collectors = named_collectors(matcher, options.collectors)

    def _cuts(self) -> dict[int, list[float]]:
        """The stations at which members pass from one beam to the next."""
        cuts: dict[int, list[float]] = defaultdict(list)
        for place, chain in self.chains.items():
            length = self.lengths[place]
            for member, start, end, size in chain.pieces:
                if min(start, end) < -0.01 or max(start, end) > length + 0.01:
                    shares = ((station - start) / (end - start) for station in (0.0, length))
                    cuts[member] += [share * size for share in shares if 0 < share < 1]
        return cuts

    def load(self) -> tuple[dict[int, list[int]], list[tuple[int, Combined]]]:
        """The members tied to each beam, and the beams' forces. A beam of unknown direction has two sets."""
        tied: dict[int, list[int]] = {}
        jobs: list[tuple[int, Uncombined]] = []
        for place, beam in enumerate(self.matcher.beams):
            if self.lengths[place] <= 0:
                tied[place] = self.matcher.members_of(place)
            elif chain := self.chains.get(place) or self._by_name(place, beam):
                tied[place] = [piece.member for piece in chain.pieces]
                jobs += [(place, job) for job in self._jobs(place, beam, chain)]
        combined = self.combiner.combine([job for _, job in jobs])
        found = []
        for (place, _), one in zip(jobs, combined, strict=True):
            if found and found[-1][0] == place and one.forces:
                readings = tuple(replace(r, forces=r.forces and _end_for_end(r.forces)) for r in one.readings)
                one = one._replace(forces=_end_for_end(one.forces), readings=readings)
            found.append((place, one))
        return tied, found

    def _by_name(self, place: int, beam: Beam) -> MemberChain | None:
        named, length = self.matcher.named.get(place), beam.length
        if not named or not named.members:
            return None
        members, lines = named.members, [self.matcher.lines[member] for member in named.members]
        if all(lines):
            chain = along_own_line(members, [line for line in lines if line], length)
        elif not all(member in self.diagrams for member in members):
            return None
        elif not self.table.is_export and len(members) == 1:
            beyond = self.diagrams[members[0]].x[-1] > length + slack(length)
            return MemberChain([Piece(members[0], 0.0, length, length)], (BEYOND,) if beyond else ())
        else:
            nodes = [self.table.members[member].nodes for member in members]
            chain = end_to_end(members, [self.diagrams[m] for m in members], nodes, self.table.relative, length)
        by_chance = not named.certain and beam.start and self.table.is_export
        covered = sum(abs(piece.end - piece.start) for piece in chain.pieces)
        return None if by_chance and (chain.other_length or covered < LEAST_COVERED * length) else chain

    def _jobs(self, place: int, beam: Beam, chain: MemberChain) -> list[Uncombined]:
        pieces, doubts = [piece for piece in chain.pieces if piece.member in self.diagrams], chain.doubts
        if not pieces:
            return []
        if len(pieces) < len(chain.pieces):
            doubts = (*doubts, PARTLY_COVERED)
        if self.sideways and any(piece.member in self.sideways for piece in pieces):
            doubts = (*doubts, TURNED)
        by_position = place in self.chains
        if not by_position and (lost := self.matcher.named[place].lost):
            doubts = (*doubts, Doubt(f"analysis_id names {quoted(lost)}, which has no forces; correct it"))
        ways = [joined(self.diagrams, pieces, self.lengths[place], cut=by_position)]
        if not chain.oriented and beam.start and self.table.is_export and not is_symmetric(beam):
            ways = _likely_ways(ways[0], beam)
        return [Uncombined(way, doubts, place in self.collectors) for way in ways]

    def _turn_upright(self) -> set[int]:
        """Changes the signs of members that are upside down, and gives those that lie on their side."""
        sideways = set()
        for number, diagram in self.diagrams.items() if self.matcher.structure.axis_angles else ():
            angle = self.matcher.structure.axis_angles.get(self.matcher.members[number].unique_name, 0.0)
            if abs(math.sin(angle)) > 0.5:
                sideways.add(number)
            elif math.cos(angle) < 0:
                diagram.values[[MOMENT, SHEAR]] *= -1
        return sideways


def _end_for_end(forces: Forces) -> Forces:
    return replace(forces, cases=tuple(f"{case} [end for end]" for case in forces.cases))


def _likely_ways(diagram: CaseDiagrams, beam: Beam) -> list[CaseDiagrams]:
    """The diagram as it is and end for end, unless its hogging at the inner supports shows which is right."""
    length = beam.length
    turned = joined({0: diagram}, [Piece(0, length, 0.0, length)], length, cut=False)
    supports = [span.end for span in beam.spans[:-1]]
    hogging = [
        -float(np.interp(supports, way.x, np.nan_to_num(way.values[MOMENT]).min(axis=0)).sum())
        for way in (diagram, turned)
    ]
    if max(hogging) > 0 and min(hogging) < max(hogging) / 2:
        return [diagram if hogging[0] > hogging[1] else turned]
    return [diagram, turned]


def merged_readings(beam: Beam, sources: Sequence[Combined]) -> Iterator[Reading]:
    """The readings of several tables, or of both ways along the beam, as one for each source."""
    for source, first in {reading.source: reading for one in sources for reading in one.readings}.items():
        sets, service, changed = [], beam.service, False
        for one in sources:
            reading = next((reading for reading in one.readings if reading.source == source), None)
            if forces := reading.forces if reading else one.forces if first.as_likely else None:
                sets.append(forces)
            other = reading.service if reading else None
            service, changed = service + (one.service if other is None else other), changed or other is not None
        yield replace(first, forces=together(sets), service=service if changed else None)
