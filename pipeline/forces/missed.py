"""Finds the beams that an export gives no forces, and that floor loads alone must not pass: likely collectors."""

from collections.abc import Collection, Sequence

import numpy as np

from ...adapters.analysis.data import COMPRESSION, OWN, ForceTable
from ...calc.base import Doubt
from ...calc.members import Beam, Floats
from .case_names import matching
from .matching import NAMED_REACH, Matcher

# Axial force, in kip for each square inch of the beam, that is more than a semi-rigid diaphragm leaves in any beam.
NOTABLE_STRESS = 1.0
CURE = "add it to the analysis, or give its `analysis_id` or its `compression`"
NAMED = Doubt(
    f"the settings name it as a collector, but the analysis gives it no forces; {CURE}", ("analysis_id", "compression")
)
IN_LINE = Doubt(
    f"the analysis gives it no forces, but has axial force on its line in plan; {CURE}", ("analysis_id", "compression")
)
UNPLACED = Doubt(
    "the analysis has axial forces but does not line up with the model; set shift and rotation, or `compression`",
    ("compression",),
)


def doubt_missed_collectors(beams: Sequence[Beam], matchers: Sequence[Matcher], loaded: Collection[int]) -> list[Beam]:
    """Infill beams are often left out of an analysis, so only those that may have axial force gain a doubt."""
    result = list(beams)
    missed = {place: beam for place, beam in enumerate(beams) if place not in loaded and beam.compression is None}
    for matcher in matchers if missed else ():
        if matcher.table and matcher.table.program != OWN:
            for place, doubt in (_by_forces(missed, matcher, matcher.table) | _by_name(missed, matcher)).items():
                result[place] = beams[place].model_copy(update={"doubts": (*beams[place].doubts, doubt)})
    return result


def _by_name(missed: dict[int, Beam], matcher: Matcher) -> dict[int, Doubt]:
    def names(beam: Beam) -> set[str]:
        identity = beam.identity
        return set(filter(None, (identity.id, identity.mark, identity.tag, identity.global_id)))

    known = {name for beam in missed.values() for name in names(beam)}
    named = {name for pattern in matcher.settings.collectors for name in matching(pattern, known)}
    return {place: NAMED for place, beam in missed.items() if names(beam) & named}


def _by_forces(missed: dict[int, Beam], matcher: Matcher, table: ForceTable) -> dict[int, Doubt]:
    """Collectors run on along a line, and repeat from storey to storey."""
    largest = np.zeros(len(table.members))
    np.fmax.at(largest, table.member, np.abs(table.values[COMPRESSION]))
    notable = {place: NOTABLE_STRESS * one.section.A for place, one in missed.items() if one.section and one.start}
    least = min(notable.values(), default=np.inf)
    struts = [
        (force, line)
        for force, line in zip(largest.tolist(), matcher.lines, strict=False)
        if force > least and line and line.role == "beam"
    ]
    if not struts:
        return {}
    if not matcher.transform:
        return {place: UNPLACED for place, limit in notable.items() if limit < max(force for force, _ in struts)}
    placed = matcher.transform.apply(np.array([(line.start, line.end) for _, line in struts]))
    ends, same = np.unique(np.rint(placed[..., :2]), axis=0, return_inverse=True)
    forces = np.zeros(len(ends))
    np.maximum.at(forces, same.ravel(), [force for force, _ in struts])
    reach = NAMED_REACH * matcher.settings.match_tolerance
    return {place: IN_LINE for place, limit in notable.items() if _in_line(missed[place], ends[forces > limit], reach)}


def _in_line(beam: Beam, ends: Floats, reach: float) -> bool:
    """Whether any of these members, given by its two ends in plan, lies on the beam's line, however far along it."""
    start, end = (complex(*point[:2]) if point else 0j for point in (beam.start, beam.end))
    local = (ends[..., 0] + 1j * ends[..., 1] - start) * np.exp(-1j * np.angle(end - start))
    way = local[:, 1] - local[:, 0]
    return bool(((np.abs(local.imag).max(axis=1) <= reach) & (np.abs(way.imag) < 0.1 * np.abs(way.real))).any())
