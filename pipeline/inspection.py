"""What was read from a file, as plain data, with no checks."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..adapters.analysis import analysis_model, force_maxima
from ..adapters.tables import describe, read_tables
from ..calc.errors import InputError
from ..calc.levels import Levels, slab_top
from ..calc.model import Model
from .assembly import assemble_beams, is_assembled
from .identities import assign_identities
from .inputs import sort_inputs
from .models import read_models
from .rows import RowIndex
from .settings import Settings, read_settings


def inspect_file(path: Path, settings_file: Path | None = None) -> dict[str, Any]:
    inputs = sort_inputs(filter(None, [path, settings_file]))
    if len(inputs.models) + len(inputs.tables) > 1:
        raise InputError(f"{settings_file}: inspect reads one file; a second can only be settings")
    settings = read_settings(inputs.settings)
    found: dict[str, Any] = {"file": path.name}
    if inputs.models:
        return found | _model(read_models(inputs)[0], settings)
    if not inputs.tables:
        return found | {"settings": settings.model_dump(mode="json")}
    tables = read_tables(inputs.tables, settings.columns)
    found |= {"forces": force_maxima(tables)} | describe(tables)
    if model := analysis_model(tables):
        building = _model(model, settings)
        found |= building | {"notices": found.get("notices", []) + building["notices"]}
    return found


def building_in(paths: Iterable[Path]) -> list[Model]:
    """The IFC models among these files, or else the building that an analysis export describes."""
    inputs = sort_inputs(paths)
    columns = read_settings(inputs.settings).columns
    models = read_models(inputs) or list(filter(None, [analysis_model(read_tables(inputs.tables, columns))]))
    if not models:
        raise InputError(f"{inputs.paths[0].name}: no model here; give an IFC model, or an export with its geometry")
    return models


def gives_forces(paths: Iterable[Path]) -> bool:
    inputs = sort_inputs(paths)
    return bool(read_tables(inputs.tables, read_settings(inputs.settings).columns).forces)


def _model(model: Model, settings: Settings) -> dict[str, Any]:
    levels = Levels([model])
    identities = assign_identities([model], levels)
    assembly = assemble_beams([model], identities, RowIndex([]), RowIndex([]), settings)
    members = [
        beam.identity.model_dump()
        | {"kind": beam.kind, "section": beam.section_name, "problem": beam.obstacle and beam.obstacle.reason}
        | {"inputs": {name: each.model_dump() for name, each in beam.inputs.items()}}
        for beam in assembly.beams
    ]
    members += [
        identities[frame.model, frame.entity].model_dump()
        | {"kind": "concrete_beam", "section": frame.section_name, "problem": None, "inputs": {}}
        for frame in model.frames
        if frame.role == "beam" and not is_assembled(frame)
    ]
    floors = [
        identities[slab.model, slab.entity].model_dump()
        | {"type": next(iter(slab.type_names), None), "top": round(slab_top(slab), 3), "problem": slab.unreadable}
        | {"thickness": round(slab.thickness, 3), "area": round(slab.outline.area, 1), "stated": slab.stated}
        for slab in model.slabs
    ]
    return {
        "model": {
            "schema": model.schema_name,
            "application": model.application,
            "length_unit": model.length_unit,
            "columns": sum(frame.role == "column" for frame in model.frames),
            "braces": sum(frame.role == "brace" for frame in model.frames),
            "walls": len(model.walls),
            "studs": len(model.studs),
        },
        "levels": [storey.model_dump() for storey in levels.storeys],
        "members": members,
        "floors": floors,
        "skipped": [skipped.model_dump() for skipped in model.skipped],
        "notices": [notice.model_dump() for notice in (*model.notices, *assembly.notices)],
    }
