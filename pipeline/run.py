"""The steps of a run, from files to results."""

from collections.abc import Sequence
from pathlib import Path

from ..adapters.analysis import analysis_model
from ..adapters.reports.results_file import read_results
from ..adapters.tables import Tables, read_tables
from ..calc.beams.apart import with_apart
from ..calc.checks import check_beams
from ..calc.errors import InputError
from ..calc.fixes import with_fixes
from ..calc.fixes.stretches import with_elevations
from ..calc.levels import Levels
from ..calc.loads.cantilevers import with_free_ends
from ..calc.loads.equilibrium import with_static_moments
from ..calc.model import Model
from ..calc.plans import level_plans
from ..calc.run_results import Results
from .assembly import assemble_beams
from .assembly.refusals import refuse_impossible_openings
from .compare import compare
from .coverage import check_notices, not_checked
from .criteria import design_criteria, with_record
from .forces import attach_forces
from .identities import assign_identities
from .inputs import Inputs
from .laying import SlabIndex
from .models import models_being_read
from .openings import cut_openings
from .progress import Steps, silent
from .rows import RowIndex, unmatched_notices
from .settings import Settings
from .slabs import check_concrete
from .steel_frames import with_steel_named
from .takedown import carry_loads
from .vibration import check_vibration


def run(inputs: Inputs, settings: Settings, baseline: Path | None = None, steps: Steps = silent) -> Results:
    earlier = read_results(baseline) if baseline else None
    with models_being_read(inputs, steps) as finished:
        steps("Reading tables")
        tables = read_tables(inputs.tables, settings.columns)
        models = finished() or list(filter(None, [analysis_model(tables)]))
    results = _checked(models, tables, settings, steps)
    if not results.members and not models:
        names = ", ".join(path.name for path in inputs.paths)
        raise InputError(f"{names}: nothing to check; add an IFC model, a beams table, or a slabs table with spans")
    results = with_record(results, inputs.paths, settings)
    return results.model_copy(update={"changes": compare(earlier, results)}) if earlier else results


def _checked(models: Sequence[Model], tables: Tables, settings: Settings, steps: Steps) -> Results:
    steps("Finding the framing")
    levels = Levels(models)
    identities = assign_identities(models, levels)
    models = with_steel_named(models, identities, tables.beams)
    beam_rows, deck_rows = RowIndex(tables.beams), RowIndex(tables.decks)
    slab_rows = SlabIndex(tables.slabs, models, levels)
    assembly = assemble_beams(models, identities, beam_rows, deck_rows, settings, slab_rows.layer)
    laid_notices = slab_rows.laid_notices(assembly)
    refuse_impossible_openings(assembly.beams, tables.beams)
    beams, opening_notices = cut_openings(assembly.beams, tables.openings)
    steps("Placing the forces")
    beams, coordination, force_notices = attach_forces(beams, tables, settings, models)
    beams, moment_notices = with_static_moments(beams)
    beams, coordination, load_notices = carry_loads(assembly, beams, slab_rows, settings, coordination)
    beams, end_notices = with_free_ends(beams)
    steel = check_beams(beams, settings.basis, steps("Checking beams"))
    steel = with_elevations(beams, steel, settings.basis)
    if settings.wants_fixes:
        steps("Searching for fixes")
        steel = with_fixes(beams, steel, settings.basis)
    steel = with_apart(steel, {frame.key: frame for model in models for frame in model.frames})
    steps("Checking slabs")
    bays, bay_notices = check_vibration(models, identities, levels, assembly, beams, slab_rows, settings)
    concrete, slab_notices = check_concrete(models, identities, slab_rows, deck_rows, settings)
    members = (*steel, *bays, *concrete)
    notices = [
        *(notice for model in models for notice in model.notices),
        *tables.notices,
        *assembly.notices,
        *laid_notices,
        *opening_notices,
        *force_notices,
        *moment_notices,
        *load_notices,
        *end_notices,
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
        levels=level_plans(models, levels, assembly.framing.laid.panels if assembly.framing else ()),
        grids=tuple({grid: None for model in models for grid in model.grids}),
        coordination=coordination,
    )
