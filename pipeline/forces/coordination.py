"""What a coordination meeting needs to hear about the match."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import permutations

from ...calc.base import Notice
from ...calc.matching.collectors import diaphragm_notice
from ...calc.matching.matcher import Matcher, section_of, sections_differ
from ...calc.phrases import quoted
from ...calc.placing.overlaps import Overlap, lies_along
from ...calc.results import Coordination, SectionMismatch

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
    if matcher.table and not matcher.table.is_export:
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
    if matcher.table and matcher.table.is_export:
        yield from _sharing_notice(matcher)
        yield from diaphragm_notice(matcher, matcher.table)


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


def coordination_notices(found: Coordination) -> Iterator[Notice]:
    if found.beams_without_forces:
        yield Notice(
            code="beams_without_forces", message=f"No forces were found for {quoted(found.beams_without_forces)}"
        )
    if found.section_mismatches:
        ids = quoted(mismatch.id for mismatch in found.section_mismatches)
        yield Notice(code="section_mismatch", message=f"The analysis has another section for {ids}; ours was checked")
