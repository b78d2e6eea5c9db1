"""Puts the forces of tables and exports on the beams."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...adapters.tables import Tables
from ...calc.analysis import Structure
from ...calc.base import Input, Notice, given
from ...calc.loads.cases.case_diagrams import together
from ...calc.loads.cases.design_forces import Combined
from ...calc.loads.cases.options import CombinationOptions
from ...calc.loads.cases.selection import select_cases
from ...calc.matching.beam_forces import ForceLoader, merged_readings
from ...calc.matching.collectors import doubt_missed_collectors, overstrength_notice
from ...calc.matching.matcher import Matcher
from ...calc.matching.other_frames import unchecked_members
from ...calc.members import Beam
from ...calc.model import Model
from ...calc.phrases import quoted
from ...calc.placing.options import PlacingOptions
from ...calc.results import Coordination
from ..settings import Settings
from .coordination import coordination, coordination_notices, match_notices, unmatched


class _Source(NamedTuple):
    """What one table gives one beam."""

    matcher: Matcher
    members: list[int]
    combined: Combined


def attach_forces(
    beams: Sequence[Beam], tables: Tables, settings: Settings, models: Sequence[Model] = ()
) -> tuple[list[Beam], Coordination | None, list[Notice]]:
    """There is a Coordination where there is an analysis export."""
    placing, combining = _placing_options(settings), _combination_options(settings)
    notices: list[Notice] = []
    matches: list[tuple[Matcher, dict[int, list[int]]]] = []
    found: dict[int, list[_Source]] = defaultdict(list)
    frames = [frame for model in models for frame in model.frames]
    for table in tables.forces:
        structure = tables.structure if table.program in ("ETABS", "SAP2000") else Structure()
        selection = select_cases(table, structure.loading, combining)
        matcher = Matcher(beams, table, structure, placing, frames)
        tied, combined = ForceLoader(matcher, table, selection, combining).load()
        matches.append((matcher, tied))
        notices += selection.notices
        for place, one in combined:
            found[place].append(_Source(matcher, tied[place], one))
    if tables.structure.lines and not any(matcher.structure is tables.structure for matcher, _ in matches):
        matcher = Matcher(beams, None, tables.structure, placing, frames)
        matches.append((matcher, {place: matcher.members_of(place) for place in range(len(beams))}))
    for matcher, tied in matches:
        if unmatched(matcher, tied):
            matcher.unchecked = unchecked_members(matcher, frames)
        notices += [*matcher.notices, *match_notices(matcher, tied)]

    result = [
        _with_forces(beam, found[place], settings.overstrength) if place in found else beam
        for place, beam in enumerate(beams)
    ]
    result = doubt_missed_collectors(result, [matcher for matcher, _ in matches], found, settings.collectors)
    if settings.collectors:
        results = {place: [source.combined for source in sources] for place, sources in found.items()}
        notices += overstrength_notice(beams, results, settings.overstrength)
    if tables.forces and (lost := _lost_ids([matcher for matcher, _ in matches])):
        notices.append(Notice(code="unmatched_row", message=f"analysis_id {quoted(lost)} names no analysis member"))
    if all(matcher.table and not matcher.table.is_export for matcher, _ in matches):
        return result, None, notices
    findings = coordination(matches, found)
    return result, findings, [*notices, *coordination_notices(findings)]


def _placing_options(settings: Settings) -> PlacingOptions:
    return PlacingOptions(settings.match_tolerance, settings.rotation, settings.shift, settings.mirror)


def _combination_options(settings: Settings) -> CombinationOptions:
    return CombinationOptions(
        method=settings.method,
        cases=settings.cases,
        combinations=settings.combinations,
        build_combinations=settings.build_combinations,
        trust_combinations=settings.trust_combinations,
        overstrength=settings.overstrength,
        collectors=settings.collectors,
        sds=settings.sds,
        redundancy=settings.redundancy,
    )


def _lost_ids(matchers: Sequence[Matcher]) -> list[str]:
    """The items of analysis_id that no table knows."""
    lost = []
    for place in matchers[0].named:
        first, *others = (matcher.named[place].lost if place in matcher.named else () for matcher in matchers)
        lost += [name for name in first if all(name in other for other in others)]
    return lost


def _with_forces(beam: Beam, sources: Sequence[_Source], overstrength: float | None) -> Beam:
    origins, sets, service, doubts = [], [], beam.service, beam.doubts
    inputs = dict(beam.inputs)
    for matcher, members, loaded in sources:
        origins.append(matcher.source)
        service += loaded.service
        if loaded.forces:
            sets.append(loaded.forces)
        else:
            doubts += loaded.doubts
        if loaded.collector and overstrength:
            inputs["overstrength"] = given(overstrength, "settings")
        if "analysis_id" not in inputs and matcher.table and matcher.table.is_export:
            keys = "; ".join(matcher.members[member].key for member in members)
            inputs["analysis_id"] = Input(value=keys, source="inferred")
    inputs["forces"] = given("; ".join(dict.fromkeys(origins)), "table")
    forces = together(sets) if sets else None
    readings = (*beam.readings, *merged_readings(beam, [loaded for *_, loaded in sources]))
    update = {"forces": forces, "service": service, "readings": readings, "doubts": doubts, "inputs": inputs}
    return beam.model_copy(update=update)
