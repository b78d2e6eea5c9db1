"""Joins the slabs and decks tables to the floors and their bays, and has the bays checked for walking vibration."""

from collections.abc import Mapping, Sequence

from ..calc.base import Identity, Input, Notice
from ..calc.columns import SlabRow, merged_values
from ..calc.levels import Levels, slab_top
from ..calc.members import Beam
from ..calc.model import Model, Slab
from ..calc.results import MemberResult
from ..calc.vibration.brackets import FloorInUse
from ..calc.vibration.floors import USE_COLUMNS, FramedFloors, check_floors
from .assembly import Assembly
from .assembly.decks import Decks
from .identities import Identities
from .rows import RowIndex
from .settings import Settings

_NO_FRAMING = Notice(
    code="vibration_not_checked",
    message="Vibration is not checked: it needs a model, or an export's geometry, with steel beams under the floor",
)


class _StatedFloors:
    def __init__(self, rows: RowIndex[SlabRow], decks: Decks, identities: Identities, levels: Levels) -> None:
        self._rows, self._decks, self._identities, self._levels = rows, decks, identities, levels
        self._of_slab: dict[int, list[SlabRow]] = {}
        self._merged: dict[tuple[int, ...], SlabRow] = {}

    def floor(self, slab: Slab, bay_id: str | None = None) -> FloorInUse:
        """A row that names the bay is the most specific."""
        if id(slab) not in self._of_slab:
            member_id = None if slab.laid else self._identities[slab.key].id
            self._of_slab[id(slab)] = self._rows.matching(slab, member_id=member_id)
        rows = [*self._of_slab[id(slab)], *(self._rows.named(bay_id) if bay_id else ())]
        if (key := tuple(map(id, rows))) not in self._merged:
            self._merged[key] = SlabRow.of(merged_values(rows))
        stated = self._decks.find(None, slab)
        return FloorInUse(
            self._merged[key], stated.deck if stated else None, slab.stated.get("weight_class") == "light"
        )

    def deck_inputs(self, slab: Slab) -> Mapping[str, Input]:
        stated = self._decks.find(None, slab)
        return stated.inputs if stated else {}

    def identity(self, slab: Slab) -> Identity:
        if slab.laid:
            level = self._levels.at(slab_top(slab))
            return Identity(id=f"the floor laid on {level}", level=level)
        return self._identities[slab.key]


def check_vibration(
    models: Sequence[Model],
    identities: Identities,
    levels: Levels,
    assembly: Assembly,
    beams: Sequence[Beam],
    slab_rows: RowIndex[SlabRow],
    settings: Settings,
) -> tuple[list[MemberResult], list[Notice]]:
    if not any(getattr(row, column) is not None for row in slab_rows.rows for column in USE_COLUMNS):
        return [], []
    framing = assembly.framing
    if framing is None:
        return [], [_NO_FRAMING]
    building = FramedFloors(
        framing,
        {bar: beam for beam in beams if (bar := framing.bar_for(beam.identity)) is not None},
        [wall for model in models for wall in model.walls],
        [grid for model in models for grid in model.grids],
        settings.free_ends == "supported",
    )
    stated = _StatedFloors(slab_rows, assembly.decks, identities, levels)
    return check_floors(building, stated, settings.basis, settings.wants_fixes)
