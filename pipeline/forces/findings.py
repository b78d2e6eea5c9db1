"""What a coordination meeting needs to hear about the match."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import permutations

import numpy as np

from ...adapters.analysis.data import COMPRESSION, OWN, ForceTable
from ...calc.base import Notice
from ...calc.phrases import quoted
from ...calc.results import Coordination, SectionMismatch
from .matching import Matcher, section_of, sections_differ
from .overlaps import Overlap, lies_along

NO_FORCE = 1e-6
# Unmatched members of the forces table are reported one by one up to this many.
ONE_BY_ONE = 10


def unmatched(matcher: Matcher, tied: Mapping[int, Sequence[int]]) -> list[int]:
    """Columns and braces are not expected to have a beam."""
    used = {member for members in tied.values() for member in members} | matcher.unchecked
    return [n for n, line in enumerate(matcher.lines) if n not in used and (not line or line.role == "beam")]


def coordination(
    matches: Sequence[tuple[Matcher, Mapping[int, Sequence[int]]]], loaded: Collection[int]
) -> Coordination:
    """`matches` has each matcher with the members that it tied to each beam."""
    beams = matches[0][0].beams
    transform = next((matcher.transform for matcher, _ in matches if matcher.transform), None)
    has_forces = any(matcher.table for matcher, _ in matches)
    mismatches = {
        (beams[place].identity.id, section_of(beams[place]), matcher.sections[member])
        for matcher, tied in matches
        for place, members in tied.items()
        for member in members
        if sections_differ(section_of(beams[place]), matcher.sections[member])
    }
    return Coordination(
        shift=transform.shift if transform else None,
        rotation=transform.rotation if transform else None,
        mirror=bool(transform and transform.mirror),
        beams_without_forces=tuple(
            sorted(beam.identity.id for place, beam in enumerate(beams) if has_forces and place not in loaded)
        ),
        members_without_beam=tuple(sorted(m.members[n].key for m, tied in matches for n in unmatched(m, tied))),
        section_mismatches=tuple(SectionMismatch(id=i, model=a, analysis=b) for i, a, b in sorted(mismatches)),
    )


def match_notices(matcher: Matcher, tied: Mapping[int, Sequence[int]]) -> Iterator[Notice]:
    left = [matcher.members[number] for number in unmatched(matcher, tied)]
    if matcher.table and matcher.table.program == OWN:
        for member in left[:ONE_BY_ONE]:
            message = f"{member.where}: '{member.key}' names no beam, so its forces were not used"
            yield Notice(code="unmatched_row", message=message)
        if rest := left[ONE_BY_ONE:]:
            message = f"{matcher.source}: {quoted(member.key for member in rest)} name no beam either"
            yield Notice(code="unmatched_row", message=message)
    elif left:
        message = f"{matcher.source}: no beam was found for {quoted(member.key for member in left)}"
        if not any(matcher.lines):
            message += "; export the geometry too, or give each beam its analysis_id"
        yield Notice(code="unmatched_member", message=message)
    if matcher.table and matcher.table.program != OWN:
        yield from _sharing_notice(matcher)
        yield from _diaphragm_notice(matcher, matcher.table)


def _sharing_notice(matcher: Matcher) -> Iterator[Notice]:
    on_member: dict[int, list[tuple[int, Overlap]]] = defaultdict(list)
    for place, overlaps in matcher.overlaps.items():
        for overlap in overlaps:
            on_member[overlap.member].append((place, overlap))
    sharing = {
        matcher.beams[place].identity.id
        for rivals in on_member.values()
        for (place, one), (_, other) in permutations(rivals, 2)
        if lies_along(other, one)
    }
    if sharing:
        message = (
            f"{matcher.source}: {quoted(sorted(sharing))} lie two or more to one analysis member, and each is checked "
            "for the whole of its forces. If they are copies, delete all but one"
        )
        yield Notice(code="shared_member", message=message)


def _diaphragm_notice(matcher: Matcher, table: ForceTable) -> Iterator[Notice]:
    largest = np.full(len(table.members), np.nan)
    np.fmax.at(largest, table.member, np.abs(table.values[COMPRESSION]))
    beams = [n for n, line in enumerate(matcher.lines[: len(largest)]) if not line or line.role == "beam"]
    idle = [n for n in beams if largest[n] < NO_FORCE]
    storeys = Counter(table.members[n].key.rpartition("/")[0] for n in beams)
    idle_in = Counter(table.members[n].key.rpartition("/")[0] for n in idle)
    # SAP2000 has no storeys, and lists its columns among its beams.
    share = 0.5 if table.program == "SAP2000" else 0.9
    rigid = matcher.structure.rigid_diaphragm
    if any(rigid or count >= share * storeys[storey] for storey, count in idle_in.items()):
        message = (
            f"{matcher.source}: {len(idle)} of {len(beams)} beams have no axial force, "
            f"{'because the model has a' if rigid else 'as happens under a'} rigid diaphragm. Collectors are then not "
            "checked for it; give their force in the compression column of the beams table, "
            "or use a semi-rigid diaphragm"
        )
        yield Notice(code="rigid_diaphragm", message=message)


def coordination_notices(found: Coordination) -> Iterator[Notice]:
    if found.beams_without_forces:
        yield Notice(
            code="beams_without_forces", message=f"No forces were found for {quoted(found.beams_without_forces)}"
        )
    if found.section_mismatches:
        ids = quoted(mismatch.id for mismatch in found.section_mismatches)
        yield Notice(code="section_mismatch", message=f"The analysis has another section for {ids}; ours was checked")
