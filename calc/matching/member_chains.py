"""Lays a beam's analysis members along it: by their overlaps where there is geometry, else end to end."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..analysis import MOMENT, SHEAR, Line
from ..base import Doubt
from ..loads.cases.case_diagrams import CaseDiagrams, Piece
from ..members import Beam
from ..placing.overlaps import CLEARLY_NEARER, Overlap

# A member that overruns the beam by no more than this ends at the centre of a support that the beam stops short of.
OVERRUN = 24.0

PARTLY_COVERED = Doubt("the analysis members cover only part of this beam; compare the two models")
DOUBLED = Doubt("two analysis members lie along the same part of this beam; set its analysis_id")
OTHER_LENGTH = Doubt(
    "the beam and its analysis members differ in length; compare the two models, or correct analysis_id"
)
NOT_JOINED = Doubt("the diagrams of the beam's analysis members do not join; list them in order in analysis_id")
LENGTHS_UNKNOWN = Doubt("the export does not give the lengths of the beam's analysis members; use the forces table")


class MemberChain(NamedTuple):
    pieces: list[Piece]
    doubts: tuple[Doubt, ...] = ()
    oriented: bool = True  # False where nothing shows which end of the beam the members start at
    other_length: bool = False  # the members together are not as long as the beam


def slack(length: float) -> float:
    """How much the two models may differ in a beam's length."""
    return max(6.0, 0.03 * length)


def by_overlaps(
    overlaps: Sequence[Overlap], lengths: Sequence[float] | Mapping[int, float], length: float
) -> MemberChain:
    """`lengths` has the length of every member."""
    kept, doubts = (overlaps, []) if len(overlaps) == 1 else _without_doubles(overlaps, length)
    first, last = min(kept[0].start, kept[0].end) * length, max(kept[-1].start, kept[-1].end) * length
    bare = max(first, 0.0) + max(length - last, 0.0)
    for one, other in pairwise(kept):
        bare += max(min(other.start, other.end) - max(one.start, one.end), 0.0) * length
    if covered := bare <= slack(length):
        # Stretching keeps the forces at the supports, which cutting would lose.
        low, high = 0.0 if first >= -OVERRUN else first, length if last <= length + OVERRUN else last
    else:
        low, high = first, last
    scale = (high - low) / max(last - first, 1e-6)
    origin, size = low - first * scale, length * scale
    pieces = [
        Piece(member, origin + start * size, origin + end * size, lengths[member]) for _, member, start, end, _ in kept
    ]
    return MemberChain(pieces, tuple(doubts) if covered else (*doubts, PARTLY_COVERED))


def _without_doubles(overlaps: Sequence[Overlap], length: float) -> tuple[list[Overlap], list[Doubt]]:
    """In order along the beam. Of members that lie along one part of it, the nearest is kept."""
    ordered = sorted(overlaps, key=lambda one: min(one.start, one.end))
    kept, doubts = ordered[:1], []
    for one in ordered[1:]:
        shared = min(max(kept[-1].start, kept[-1].end), max(one.start, one.end)) - min(one.start, one.end)
        if shared * length <= 1.0:
            kept.append(one)
        elif abs(one.distance - kept[-1].distance) <= CLEARLY_NEARER:
            doubts = [DOUBLED]
        elif one.distance < kept[-1].distance:
            kept[-1] = one
    return kept, doubts


def along_own_line(members: Sequence[int], lines: Sequence[Line], length: float) -> MemberChain:
    """For members with geometry and a beam without. The beam starts at the end nearer the first member listed."""
    origin, size = np.array(lines[0].start), max(math.dist(lines[0].start, lines[0].end), 1e-6)
    way = (lines[0].end - origin) / size
    offsets = np.array([(line.start, line.end) for line in lines]) - origin
    along = offsets @ way
    astray = np.linalg.norm(offsets - along[..., None] * way, axis=2).max() > slack(length)
    if along[-1].mean() < along[0].mean():
        along = -along
    along -= along.min()
    total = max(float(along.max()), 1e-6)
    lengths = {member: max(math.dist(line.start, line.end), 1e-6) for member, line in zip(members, lines, strict=True)}
    overlaps = [Overlap(0, m, a, b, 0.0) for m, (a, b) in zip(members, (along / total).tolist(), strict=True)]
    chain = by_overlaps(overlaps, lengths, length)
    differs = astray or not -slack(length) <= total - length <= max(slack(length), OVERRUN)
    doubts = (*chain.doubts, OTHER_LENGTH) if differs else chain.doubts
    return MemberChain(chain.pieces, doubts, oriented=False, other_length=bool(differs))


def end_to_end(
    members: Sequence[int],
    diagrams: Sequence[CaseDiagrams],
    nodes: Sequence[tuple[str, ...]],
    relative: bool,
    length: float,
) -> MemberChain:
    """For members with no geometry, in the order listed."""
    own = [1.0 if relative else max(float(diagram.x[-1]), 1e-6) for diagram in diagrams]
    doubts, spans = [], own
    too_long = not relative and sum(own) > length + slack(length)
    if relative:
        spans = [_static_length(diagram) for diagram in diagrams] if len(members) > 1 else [length]
        if not (all(spans) and abs(sum(spans) - length) <= 2 * slack(length)):
            doubts, spans = [LENGTHS_UNKNOWN], own
        spans = [span * length / sum(spans) for span in spans]
    elif too_long:
        doubts, spans = [OTHER_LENGTH], [span * length / sum(spans) for span in spans]
    elif sum(spans) > length:
        spans = [span * length / sum(spans) for span in spans]
    backwards, fits = _directions(diagrams, nodes) if len(members) > 1 else ([False], True)
    # Stations stop short of a member's end by its end offset, which is at the beam's start if that member is reversed.
    lead = (length - sum(spans)) * (1.0 if backwards[-1] else 0.5) if backwards[0] else 0.0
    pieces = [
        Piece(member, ends[back], ends[not back], size)
        for member, ends, back, size in zip(
            members, pairwise(accumulate(spans, initial=lead)), backwards, own, strict=True
        )
    ]
    return MemberChain(pieces, tuple(doubts) if fits else (*doubts, NOT_JOINED), oriented=False, other_length=too_long)


def _static_length(diagram: CaseDiagrams) -> float:
    """The length at which the shear accounts for the change of moment, or 0."""
    mean_shear = np.nan_to_num(np.abs(np.trapezoid(diagram.values[SHEAR], diagram.x)))
    case = int(mean_shear.argmax())
    change = abs(diagram.values[MOMENT, case, -1] - diagram.values[MOMENT, case, 0])
    return float(np.nan_to_num(change) / mean_shear[case]) if mean_shear[case] > 1e-6 else 0.0


def _directions(diagrams: Sequence[CaseDiagrams], nodes: Sequence[tuple[str, ...]]) -> tuple[list[bool], bool]:
    """Which members run backwards, by shared nodes or else by the least jumps in moment, and whether they join."""
    by_nodes = all(len(ends) == 2 for ends in nodes)
    peak = max(float(np.nan_to_num(np.abs(diagram.values[MOMENT])).max()) for diagram in diagrams) or 1.0

    def jump(place: int, earlier_back: bool, back: bool) -> float:
        if by_nodes:
            return float(nodes[place - 1][not earlier_back] != nodes[place][back])
        one, other = diagrams[place - 1], diagrams[place]
        if one.cases != other.cases:
            return 0.0
        step = one.values[MOMENT, :, 0 if earlier_back else -1] - other.values[MOMENT, :, -1 if back else 0]
        return float(np.nan_to_num(np.abs(step)).max()) / peak

    # The cheapest chain that ends in each direction. Reversing costs a little, so that a tie stays as exported.
    chains = [(0.0, [False]), (1e-3, [True])]
    for place in range(1, len(diagrams)):
        chains = [
            min((cost + jump(place, path[-1], back) + 1e-3 * back, [*path, back]) for cost, path in chains)
            for back in (False, True)
        ]
    backwards = min(chains)[1]
    return backwards, all(jump(place, *pair) < 0.1 for place, pair in enumerate(pairwise(backwards), 1))


def is_symmetric(beam: Beam) -> bool:
    """Whether the beam's checks would be the same with its diagrams turned end for end."""

    def mirrored(stations: list[float]) -> bool:
        return all(abs(a + b - beam.length) <= 6.0 for a, b in zip(stations, reversed(stations), strict=True))

    spans = beam.spans
    counts = [count for span in spans if span.studs for count in span.studs.counts]
    makes = [(span.cantilever, span.deck, span.spacing_left, span.spacing_right) for span in spans]
    return (
        mirrored([0.0, *(span.end for span in spans)])
        and mirrored(sorted(x for span in spans for x in span.twist_braces))
        and mirrored(sorted(x for span in spans for x in span.top_braces))
        and mirrored(sorted(beam.openings.stations if beam.openings else ()))
        and mirrored(sorted(x for span in spans if span.studs for x in span.studs.positions))
        and (counts, makes) == (counts[::-1], makes[::-1])
    )
