"""Gives the matched beams the forces of one table."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...adapters.analysis.data import MOMENT, OWN, SHEAR, ForceTable
from ...calc.base import Doubt
from ...calc.errors import InputError
from ...calc.members import Beam, Forces
from ...calc.phrases import quoted
from .case_names import matching
from .combining import Combined, Combiner, Uncombined
from .diagrams import CaseDiagrams, Piece, joined, member_diagrams
from .matching import Matcher
from .placing import OTHER_LENGTH, PARTLY_COVERED, Placing, along_own_line, by_overlaps, end_to_end, is_symmetric, slack
from .selection import Selection

TURNED = Doubt(
    "the analysis member is turned about its axis, so its major moment is not the beam's; use the forces table"
)
BEYOND = Doubt("the stations of the forces table run past the end of the beam; check them and the beam's length")


class ForceLoader:
    def __init__(self, matcher: Matcher, table: ForceTable, selection: Selection) -> None:
        self.matcher, self.table = matcher, table
        self.combiner = Combiner(table, selection, matcher.settings)
        self.lengths = [beam.length for beam in matcher.beams]
        self.placings = {
            place: by_overlaps(overlaps, matcher.lengths, self.lengths[place])
            for place, overlaps in matcher.overlaps.items()
            if self.lengths[place] > 0
        }
        self.diagrams = member_diagrams(table, self._cuts())
        self.sideways = self._turn_upright()
        self.collectors = self._collectors()

    def _cuts(self) -> dict[int, list[float]]:
        """The stations at which members pass from one beam to the next."""
        cuts: dict[int, list[float]] = defaultdict(list)
        for place, placing in self.placings.items():
            length = self.lengths[place]
            for member, start, end, size in placing.pieces:
                if min(start, end) < -0.01 or max(start, end) > length + 0.01:
                    shares = ((station - start) / (end - start) for station in (0.0, length))
                    cuts[member] += [share * size for share in shares if 0 < share < 1]
        return cuts

    def _collectors(self) -> set[int]:
        matcher = self.matcher
        if not matcher.settings.collectors:
            return set()
        places: dict[str, set[int]] = defaultdict(set)
        for place, beam in enumerate(matcher.beams):
            identity, members = beam.identity, [matcher.members[number].key for number in members_of(matcher, place)]
            for name in (identity.id, identity.mark, identity.tag, identity.global_id, *members):
                if name:
                    places[name].add(place)
        found = {
            pattern: [pattern] if pattern in places else matching(pattern, places)
            for pattern in matcher.settings.collectors
        }
        if lost := [pattern for pattern, names in found.items() if not names]:
            raise InputError(f"the setting collectors names {quoted(lost)}, but no beam has that name; correct it")
        return {place for names in found.values() for name in names for place in places[name]}

    def load(self) -> tuple[dict[int, list[int]], list[tuple[int, Combined]]]:
        """The members tied to each beam, and the beams' forces. A beam of unknown direction has two sets."""
        tied: dict[int, list[int]] = {}
        jobs: list[tuple[int, Uncombined]] = []
        for place, beam in enumerate(self.matcher.beams):
            if self.lengths[place] <= 0:
                tied[place] = members_of(self.matcher, place)
            elif placing := self.placings.get(place) or self._by_name(place, beam):
                tied[place] = [piece.member for piece in placing.pieces]
                jobs += [(place, job) for job in self._jobs(place, beam, placing)]
        combined = self.combiner.combine([job for _, job in jobs])
        found = []
        for (place, _), one in zip(jobs, combined, strict=True):
            if found and found[-1][0] == place and one.forces:
                readings = tuple(replace(r, forces=r.forces and _end_for_end(r.forces)) for r in one.readings)
                one = one._replace(forces=_end_for_end(one.forces), readings=readings)
            found.append((place, one))
        return tied, found

    def _by_name(self, place: int, beam: Beam) -> Placing | None:
        named, length = self.matcher.named.get(place), beam.length
        if not named or not named.members:
            return None
        members, lines = named.members, [self.matcher.lines[member] for member in named.members]
        if all(lines):
            placing = along_own_line(members, [line for line in lines if line], length)
        elif not all(member in self.diagrams for member in members):
            return None
        elif self.table.program == OWN and len(members) == 1:
            beyond = self.diagrams[members[0]].x[-1] > length + slack(length)
            return Placing([Piece(members[0], 0.0, length, length)], (BEYOND,) if beyond else ())
        else:
            nodes = [self.table.members[member].nodes for member in members]
            placing = end_to_end(members, [self.diagrams[m] for m in members], nodes, self.table.relative, length)
        by_chance = named.by == "name" and beam.start and self.table.program != OWN
        covered = sum(abs(piece.end - piece.start) for piece in placing.pieces)
        return None if by_chance and (OTHER_LENGTH in placing.doubts or covered < 0.85 * length) else placing

    def _jobs(self, place: int, beam: Beam, placing: Placing) -> list[Uncombined]:
        pieces, doubts = [piece for piece in placing.pieces if piece.member in self.diagrams], placing.doubts
        if not pieces:
            return []
        if len(pieces) < len(placing.pieces):
            doubts = (*doubts, PARTLY_COVERED)
        if self.sideways and any(piece.member in self.sideways for piece in pieces):
            doubts = (*doubts, TURNED)
        by_position = place in self.placings
        if not by_position and (lost := self.matcher.named[place].lost):
            doubts = (*doubts, Doubt(f"analysis_id names {quoted(lost)}, which has no forces; correct it"))
        ways = [joined(self.diagrams, pieces, self.lengths[place], cut=by_position)]
        if not placing.oriented and beam.start and self.table.program != OWN and not is_symmetric(beam):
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


def members_of(matcher: Matcher, place: int) -> list[int]:
    if place in matcher.overlaps:
        return [overlap.member for overlap in matcher.overlaps[place]]
    return list(matcher.named[place].members) if place in matcher.named else []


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
