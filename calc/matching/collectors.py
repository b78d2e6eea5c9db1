"""Collectors: the beams that the user names, and those whose axial force the analysis may have missed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np

from ..analysis import COMPRESSION, ForceTable
from ..arrays import Floats
from ..base import Doubt, Notice
from ..errors import InputError
from ..loads.cases.design_forces import COLLECTOR_FORCE, Combined
from ..loads.cases.names import matching
from ..members import Beam
from ..phrases import quoted, some
from ..placing.overlaps import MOST_SKEW
from ..units import both
from .matcher import NAMED_REACH, Matcher

# Axial force, in kip for each square inch of the beam, that is more than a semi-rigid diaphragm leaves in any beam.
NOTABLE_STRESS = 1.0
NO_FORCE = 1e-6
MOST_NAMED = 50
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


def _names(beam: Beam) -> list[str]:
    identity = beam.identity
    return [name for name in (identity.id, identity.mark, identity.tag, identity.global_id) if name]


def named_collectors(matcher: Matcher, patterns: Sequence[str]) -> set[int]:
    """The places of the beams that `patterns` name, by their own names or by those of their members."""
    if not patterns:
        return set()
    places: dict[str, set[int]] = defaultdict(set)
    for place, beam in enumerate(matcher.beams):
        for name in (*_names(beam), *(matcher.members[number].key for number in matcher.members_of(place))):
            places[name].add(place)
    found = {pattern: [pattern] if pattern in places else matching(pattern, places) for pattern in patterns}
    if lost := [pattern for pattern, names in found.items() if not names]:
        raise InputError(f"the setting collectors names {quoted(lost)}, but no beam has that name; correct it")
    return {place for names in found.values() for name in names for place in places[name]}


def overstrength_notice(
    beams: Sequence[Beam], results: Mapping[int, Sequence[Combined]], overstrength: float | None
) -> Iterator[Notice]:
    """For the beams that the setting `collectors` leaves out. `results` is by each beam's place in the list."""
    axial = {place: max(0.0 if one.collector else one.seismic_axial for one in results[place]) for place in results}
    left = sorted((place for place in axial if axial[place] > COLLECTOR_FORCE), key=lambda place: -axial[place])
    if left:
        names = some((f"'{beams[place].identity.id}'" for place in left), MOST_NAMED)
        cure = "Add any that is a collector to collectors" if overstrength else "Set overstrength"
        message = (
            f"Beams with seismic axial force and no overstrength, from the largest, {both(axial[left[0]], 'force')}: "
            f"{names}. {cure} in the settings"
        )
        yield Notice(code="no_overstrength", message=message)


def diaphragm_notice(matcher: Matcher, table: ForceTable) -> Iterator[Notice]:
    largest = table.largest(COMPRESSION)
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


def doubt_missed_collectors(
    beams: Sequence[Beam], matchers: Sequence[Matcher], loaded: Collection[int], patterns: Sequence[str]
) -> list[Beam]:
    """Infill beams are often left out of an analysis, so only those that may have axial force gain a doubt."""
    result = list(beams)
    missed = {place: beam for place, beam in enumerate(beams) if place not in loaded and beam.compression is None}
    for matcher in matchers if missed else ():
        if matcher.table and matcher.table.is_export:
            for place, doubt in (_by_forces(missed, matcher, matcher.table) | _by_name(missed, patterns)).items():
                result[place] = beams[place].model_copy(update={"doubts": (*beams[place].doubts, doubt)})
    return result


def _by_name(missed: dict[int, Beam], patterns: Sequence[str]) -> dict[int, Doubt]:
    known = {name for beam in missed.values() for name in _names(beam)}
    named = {name for pattern in patterns for name in matching(pattern, known)}
    return {place: NAMED for place, beam in missed.items() if named.intersection(_names(beam))}


def _by_forces(missed: dict[int, Beam], matcher: Matcher, table: ForceTable) -> dict[int, Doubt]:
    """Collectors run on along a line, and repeat from storey to storey."""
    largest = table.largest(COMPRESSION)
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
    reach = NAMED_REACH * matcher.options.tolerance
    return {place: IN_LINE for place, limit in notable.items() if _in_line(missed[place], ends[forces > limit], reach)}


def _in_line(beam: Beam, ends: Floats, reach: float) -> bool:
    """Whether any of these members, given by its two ends in plan, lies on the beam's line, however far along it."""
    start, end = (complex(*point[:2]) if point else 0j for point in (beam.start, beam.end))
    local = (ends[..., 0] + 1j * ends[..., 1] - start) * np.exp(-1j * np.angle(end - start))
    way = local[:, 1] - local[:, 0]
    return bool(((np.abs(local.imag).max(axis=1) <= reach) & (np.abs(way.imag) < MOST_SKEW * np.abs(way.real))).any())
