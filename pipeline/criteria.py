"""Gathers the record of a run: the program, its files and the design criteria."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from ..calc.columns import SlabRow
from ..calc.criteria import Criteria, FloorCriteria, InputFile
from ..calc.errors import InputError
from ..calc.loads.combinations import gravity_combinations
from ..calc.members import Beam
from ..calc.run_results import Results
from .rows import RowIndex
from .settings import Settings

_LINE_LOADS = "line loads in the beams table"


def program_version() -> str | None:
    try:
        return metadata.version("deckbrace")
    except metadata.PackageNotFoundError:
        return None


def with_record(results: Results, paths: Sequence[Path], settings: Settings) -> Results:
    """No clock is read, so that the same inputs give the same bytes."""
    record = {"version": program_version(), "project": settings.project, "checksums": tuple(map(_summed, paths))}
    return results.model_copy(update={"files": tuple(path.name for path in paths), **record})


def design_criteria(beams: Sequence[Beam], slab_rows: RowIndex[SlabRow], settings: Settings) -> Criteria:
    stated = settings.model_dump(include=Criteria.model_fields.keys() - {"combinations"})
    return Criteria(floors=_floors(slab_rows), combinations=_combinations(beams, settings), **stated)


def _summed(path: Path) -> InputFile:
    try:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        return InputFile(name=path.name, size=path.stat().st_size, sha256=digest)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); leave it in place until the run ends") from None


def _floors(slab_rows: RowIndex[SlabRow]) -> tuple[FloorCriteria, ...]:
    unused = set(map(id, slab_rows.unused()))
    rows = [row for row in slab_rows.rows if id(row) not in unused]
    floors = dict.fromkeys(FloorCriteria(**row.model_dump(include=set(FloorCriteria.model_fields))) for row in rows)
    loaded = [floor for floor in floors if floor != FloorCriteria(id=floor.id, level=floor.level)]
    return tuple(sorted(loaded, key=lambda floor: (floor.id != "*", floor.level or "", floor.id, repr(floor))))


def _combinations(beams: Sequence[Beam], settings: Settings) -> dict[str, tuple[str, ...]]:
    found: dict[str, set[str]] = defaultdict(set)
    for beam in beams:
        if beam.forces:
            source = beam.inputs.get("forces")
            found[str(source.value) if source else _LINE_LOADS].update(beam.forces.cases)
        elif beam.dead is not None or beam.live is not None:
            found[_LINE_LOADS].update(each.name for each in gravity_combinations(settings.method))
    return {source: tuple(sorted(found[source])) for source in sorted(found)}
