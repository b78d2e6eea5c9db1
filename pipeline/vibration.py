"""Joins the slabs and decks tables to the floors and their bays, and has the bays checked for walking vibration."""

from collections.abc import Mapping, Sequence

from ..calc.base import Identity, Input, Notice
from ..calc.columns import SlabRow, merged_values
from ..calc.framing import Framing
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
        own = self._rows.named(bay_id) if bay_id else ()
        rows = [*self._of_slab[id(slab)], *own]
        if (key := tuple(map(id, rows))) not in self._merged:
            self._merged[key] = SlabRow.of(merged_values(rows))
        stated = self._decks.find(None, slab)
        lightweight, own_edges = slab.stated.get("weight_class") == "light", any(row.free_edges for row in own)
        return FloorInUse(self._merged[key], stated.deck if stated else None, lightweight, own_edges)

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
        _by_bar(framing, beams),
        [wall for model in models for wall in model.walls],
        [grid for model in models for grid in model.grids],
        _unsettled(assembly),
    )
    stated = _StatedFloors(slab_rows, assembly.decks, identities, levels)
    return check_floors(building, stated, settings.basis, settings.wants_fixes)


def _by_bar(framing: Framing, beams: Sequence[Beam]) -> dict[int, Beam]:
    """Of beams that are modelled in one place, the one with the least inertia stands for them all."""
    by_bar = {bar: beam for beam in beams if (bar := framing.bar_for(beam.identity)) is not None}
    stand_ins = framing.overlaps.stand_ins(0)
    for copy in beams:
        key = copy.identity.model or "", copy.identity.entity or 0
        if key in stand_ins and key in framing.overlaps.copies and stand_ins[key] in framing.bar_of:
            framed = by_bar.get(bar := framing.bar_of[stand_ins[key]])
            if framed and framed.section and copy.section and copy.section.Ix < framed.section.Ix:
                by_bar[bar] = copy.model_copy(update={"spans": framed.spans})
    return by_bar


def _unsettled(assembly: Assembly) -> set[str]:
    def spans(beam: Beam) -> list[tuple[int, bool]]:
        return [(round(span.length), span.cantilever) for span in beam.spans]

    first = {beam.identity.id: spans(beam) for beam in assembly.beams} if assembly.alternatives else {}
    others = (beam for other in assembly.alternatives.values() for beam in other.beams)
    return {beam.identity.id for beam in others if spans(beam) != first[beam.identity.id]}
