"""Puts the forces of tables and exports on the beams."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...adapters.analysis.data import OWN, Structure
from ...adapters.tables import Tables
from ...calc.base import Input, Notice, given
from ...calc.members import Beam, Reading
from ...calc.model import Model
from ...calc.phrases import quoted, some
from ...calc.results import Coordination
from ...calc.units import both
from ..settings import Settings
from .combining import COLLECTOR_FORCE, Combined
from .diagrams import together
from .findings import coordination, coordination_notices, match_notices, unmatched
from .loading import ForceLoader, members_of
from .matching import Matcher
from .missed import doubt_missed_collectors
from .selection import select_cases
from .unchecked import unchecked_members

MOST_NAMED = 50


def attach_forces(
    beams: Sequence[Beam], tables: Tables, settings: Settings, models: Sequence[Model] = ()
) -> tuple[list[Beam], Coordination | None, list[Notice]]:
    """There is a Coordination where there is an analysis export."""
    notices: list[Notice] = []
    matches: list[tuple[Matcher, dict[int, list[int]]]] = []
    found: dict[int, list[tuple[Matcher, list[int], Combined]]] = defaultdict(list)
    frames = [frame for model in models for frame in model.frames]
    for table in tables.forces:
        structure = tables.structure if table.program in ("ETABS", "SAP2000") else Structure()
        selection = select_cases(table, structure.loading, settings)
        matcher = Matcher(beams, table, structure, settings, frames)
        tied, combined = ForceLoader(matcher, table, selection).load()
        matches.append((matcher, tied))
        notices += selection.notices
        for place, one in combined:
            found[place].append((matcher, tied[place], one))
    if tables.structure.lines and not any(matcher.structure is tables.structure for matcher, _ in matches):
        matcher = Matcher(beams, None, tables.structure, settings, frames)
        matches.append((matcher, {place: members_of(matcher, place) for place in range(len(beams))}))
    for matcher, tied in matches:
        if unmatched(matcher, tied):
            matcher.unchecked = unchecked_members(matcher, frames)
        notices += [*matcher.notices, *match_notices(matcher, tied)]

    result = [_with_forces(beam, found[place]) if place in found else beam for place, beam in enumerate(beams)]
    result = doubt_missed_collectors(result, [matcher for matcher, _ in matches], found)
    if settings.collectors:
        notices += _overstrength_notice(beams, found, settings)
    if tables.forces and (lost := _lost_ids([matcher for matcher, _ in matches])):
        notices.append(Notice(code="unmatched_row", message=f"analysis_id {quoted(lost)} names no analysis member"))
    if all(matcher.table and matcher.table.program == OWN for matcher, _ in matches):
        return result, None, notices
    findings = coordination(matches, found)
    return result, findings, [*notices, *coordination_notices(findings)]


def _overstrength_notice(
    beams: Sequence[Beam], found: Mapping[int, list[tuple[Matcher, list[int], Combined]]], settings: Settings
) -> Iterator[Notice]:
    axial = {place: max(0.0 if one.collector else one.seismic_axial for *_, one in found[place]) for place in found}
    left = sorted((place for place in axial if axial[place] > COLLECTOR_FORCE), key=lambda place: -axial[place])
    if left:
        names = some((f"'{beams[place].identity.id}'" for place in left), MOST_NAMED)
        cure = "Add any that is a collector to collectors" if settings.overstrength else "Set overstrength"
        message = (
            f"Beams with seismic axial force and no overstrength, from the largest, {both(axial[left[0]], 'force')}: "
            f"{names}. {cure} in the settings"
        )
        yield Notice(code="no_overstrength", message=message)


def _lost_ids(matchers: Sequence[Matcher]) -> list[str]:
    """The items of analysis_id that no table knows."""
    lost = []
    for place in matchers[0].named:
        first, *others = (matcher.named[place].lost if place in matcher.named else () for matcher in matchers)
        lost += [name for name in first if all(name in other for other in others)]
    return lost


def _with_forces(beam: Beam, sources: list[tuple[Matcher, list[int], Combined]]) -> Beam:
    origins, sets, service, doubts = [], [], beam.service, beam.doubts
    inputs = dict(beam.inputs)
    for matcher, members, loaded in sources:
        origins.append(matcher.source)
        service += loaded.service
        if loaded.forces:
            sets.append(loaded.forces)
        else:
            doubts += loaded.doubts
        if loaded.collector and matcher.settings.overstrength:
            inputs["overstrength"] = given(matcher.settings.overstrength, "settings")
        if "analysis_id" not in inputs and matcher.table and matcher.table.program != OWN:
            keys = "; ".join(matcher.members[member].key for member in members)
            inputs["analysis_id"] = Input(value=keys, source="inferred")
    inputs["forces"] = given("; ".join(dict.fromkeys(origins)), "table")
    forces = together(sets) if sets else None
    readings = (*beam.readings, *_readings(beam, [loaded for *_, loaded in sources]))
    update = {"forces": forces, "service": service, "readings": readings, "doubts": doubts, "inputs": inputs}
    return beam.model_copy(update=update)


def _readings(beam: Beam, sources: Sequence[Combined]) -> Iterator[Reading]:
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
