"""The steps of a run, from files to results."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..adapters.reports.results_file import read_results
from ..calc.base import Notice
from ..calc.beams.apart import with_apart
from ..calc.checks import check_beams
from ..calc.columns import BeamRow, DeckRow
from ..calc.errors import InputError
from ..calc.fixes import with_fixes
from ..calc.fixes.stretches import with_elevations
from ..calc.framing import Framing, frame_building
from ..calc.framing.laid_floors import Layer
from ..calc.framing.premises import Premises
from ..calc.levels import Levels
from ..calc.loads.cantilevers import with_free_ends
from ..calc.loads.equilibrium import with_static_moments
from ..calc.members import Beam
from ..calc.model import Model
from ..calc.plans import level_plans
from ..calc.results import Coordination, MemberResult
from ..calc.reviews import with_reviews
from ..calc.run_results import Results
from .assembly import Assembly, assemble_beams
from .assembly.refusals import refuse_impossible_openings
from .compare import compare
from .coverage import check_notices, not_checked
from .criteria import design_criteria, with_record
from .forces import attach_forces
from .identities import Identities, assign_identities
from .inputs import Inputs
from .kept import Kept
from .laying import SlabIndex
from .openings import cut_openings
from .precedence import override_notices
from .progress import Steps, silent
from .rows import RowIndex, unmatched_notices
from .settings import Settings, overridden_settings
from .slabs import check_concrete
from .sources import Sources, read_sources
from .steel_frames import with_steel_named
from .takedown import carry_loads
from .vibration import check_vibration

# The settings that no beam's verdict depends on.
_OF_OUTPUTS = {"fixes", "only", "units", "fail_on", "project"}


class NothingToCheck(InputError):
    """The files are sound, but they hold no member."""


class _SteelChecked(NamedTuple):
    """Its steel is checked, and its rows remember which of them have been used."""

    models: Sequence[Model]
    levels: Levels
    identities: Identities
    beam_rows: RowIndex[BeamRow]
    deck_rows: RowIndex[DeckRow]
    slab_rows: SlabIndex
    assembly: Assembly
    beams: list[Beam]
    steel: list[MemberResult]
    coordination: Coordination | None
    notices: list[Notice]


def run(
    inputs: Inputs, settings: Settings, baseline: Path | None = None, steps: Steps = silent, kept: Kept | None = None
) -> Results:
    """With `kept`, the stages whose inputs are as they were in the last run are not worked again."""
    earlier, kept = read_results(baseline) if baseline else None, kept or Kept(has_next_run=False)
    read = read_sources(inputs, settings, steps, kept)
    results = _checked(read, settings, steps, kept)
    if not results.members and not read.models:
        raise _nothing_in(inputs)
    members, lost = with_reviews(results.members, read.reviews, settings.basis)
    notices = (*inputs.notices, *overridden_settings(inputs.settings), *results.notices, *lost)
    results = with_record(results.model_copy(update={"members": members, "notices": notices}), inputs.paths, settings)
    return results.model_copy(update={"changes": compare(earlier, results)}) if earlier else results


def _nothing_in(inputs: Inputs) -> NothingToCheck:
    names = ", ".join(path.name for path in inputs.paths)
    return NothingToCheck(f"{names}: nothing to check; add an IFC model, a beams table, or a slabs table with spans")


def _checked(read: Sources, settings: Settings, steps: Steps, kept: Kept) -> Results:
    stamp = read.stamp, settings.model_dump(exclude=_OF_OUTPUTS)
    building = kept.stage("steel", stamp, lambda: _with_steel_checked(read, settings, steps, kept))
    models, levels, identities, beam_rows, deck_rows, slab_rows, assembly, beams, steel, coordination, found = building
    if settings.wants_fixes:
        advance = steps("Searching for fixes")
        steel = kept.stage("fixes", stamp, lambda: with_fixes(beams, building.steel, settings.basis, advance))
    steel = with_apart(steel, {frame.key: frame for model in models for frame in model.frames})
    steps("Checking slabs")
    bays, bay_notices = check_vibration(models, identities, levels, assembly, beams, slab_rows, settings)
    concrete, slab_notices = check_concrete(models, identities, slab_rows, deck_rows, settings)
    members = (*steel, *bays, *concrete)
    indexes = {"beams": beam_rows, "decks": deck_rows, "slabs": slab_rows}
    overrides = {kind: [*read.overrides[kind], *index.overridden] for kind, index in indexes.items()}
    notices = [
        *(notice for model in models for notice in model.notices),
        *read.tables.notices,
        *override_notices(read.tables, overrides),
        *found,
        *bay_notices,
        *slab_notices,
        *unmatched_notices(beam_rows.unused(), "steel beam"),
        *unmatched_notices(deck_rows.unused(), "deck or slab type"),
        *unmatched_notices(slab_rows.unused(), "slab that needs loads"),
        *check_notices(members),
    ]
    return Results(
        basis=settings.basis,
        criteria=design_criteria(beams, slab_rows, settings),
        members=members,
        skipped=tuple(skipped for model in models for skipped in model.skipped),
        notices=tuple(dict.fromkeys(notices)),
        not_checked=not_checked(members, notices),
        levels=level_plans(models, levels, assembly.framing, beams),
        grids=tuple({grid: None for model in models for grid in model.grids}),
        coordination=coordination,
    )


def _with_steel_checked(read: Sources, settings: Settings, steps: Steps, kept: Kept) -> _SteelChecked:
    steps("Finding the framing")
    tables, levels = read.tables, Levels(read.models)
    identities = assign_identities(read.models, levels)
    models = with_steel_named(read.models, identities, tables.beams)
    beam_rows, deck_rows = RowIndex(tables.beams), RowIndex(tables.decks)
    slab_rows = SlabIndex(tables.slabs, models, levels)
    materials = [frame.material for model in models for frame in model.frames]

    def framing(models: Sequence[Model], lay: Layer | None, premises: Premises) -> Framing:
        depends_on = read.models_stamp, materials, premises, lay and slab_rows.rows
        return kept.stage(
            (premises.layer, premises.alternative), depends_on, lambda: frame_building(models, lay, premises)
        )

    assembly = assemble_beams(models, identities, beam_rows, deck_rows, settings, slab_rows.layer, framing)
    laid_notices = slab_rows.laid_notices(assembly)
    refuse_impossible_openings(assembly.beams, tables.beams)
    beams, opening_notices = cut_openings(assembly.beams, tables.openings)
    steps("Placing the forces")
    beams, coordination, force_notices = attach_forces(beams, tables, settings, models)
    if not kept.has_next_run:
        tables.forces.clear()  # the beams hold what is needed of them, and they can take hundreds of megabytes
    beams, moment_notices = with_static_moments(beams)
    beams, coordination, load_notices = carry_loads(assembly, beams, slab_rows, settings, coordination)
    beams, end_notices = with_free_ends(beams)
    basis, advance = settings.basis, steps("Checking beams")
    steel = kept.each("beams", basis, beams, lambda new: with_elevations(new, check_beams(new, basis, advance), basis))
    notices = [*assembly.notices, *laid_notices, *opening_notices, *force_notices, *moment_notices]
    notices += (*load_notices, *end_notices)
    rows = beam_rows, deck_rows, slab_rows
    return _SteelChecked(models, levels, identities, *rows, assembly, beams, steel, coordination, notices)
