"""Joins the slabs table to the levels, and to the floors that it lays."""

from collections.abc import Sequence

from ..calc.base import Notice
from ..calc.beams.deck_choice import NO_DECK
from ..calc.columns import SlabRow
from ..calc.concrete.survey.slab_inputs import is_floor
from ..calc.errors import InputError
from ..calc.framing.laid_floors import LaidFloors
from ..calc.laying.lay import FloorLayer
from ..calc.laying.naming import EVERY_LEVEL, LevelNames
from ..calc.laying.notices import laying_notices
from ..calc.laying.orders import Orders, with_levels_found
from ..calc.levels import Levels, slab_top
from ..calc.model import Element, Model, Slab
from .assembly import Assembly
from .assembly.decks import Decks
from .precedence import Override, held_cells, under_saved_levels
from .rows import RowIndex


class SlabIndex(RowIndex[SlabRow]):
    """A row with a `level` speaks only of the floors on that level."""

    def __init__(self, rows: Sequence[SlabRow], models: Sequence[Model], levels: Levels) -> None:
        self._levels, names = levels, LevelNames(models, levels)
        of_models = [row for row in rows if models and not is_floor(row)]
        super().__init__([*with_levels_found(of_models, names), *(row for row in rows if not models or is_floor(row))])
        naming = RowIndex(self.rows)
        named = {id(row) for model in models for slab in model.slabs for row in naming.matching(slab) if row.id != "*"}
        general = [row for row in self.rows[: len(of_models)] if id(row) not in named or (row.level and row.deck)]
        lost: list[Override] = []
        orders = Orders(under_saved_levels(general, lost), names)
        self.overridden |= dict.fromkeys(lost)
        self.layer = FloorLayer(orders, levels) if orders.lays else None
        self._laid_by: set[str] = set()

    def matching(self, element: Element, section: str | None = None, member_id: str | None = None) -> list[SlabRow]:
        if isinstance(element, Slab) and element.laid:
            return list(element.laid.rows)
        used, rows = set(self._used), super().matching(element, section, member_id)
        if isinstance(element, Slab) and any(row.level for row in rows):
            rows = [row for row in rows if row.level in (None, EVERY_LEVEL, self._levels.at(slab_top(element)))]
            self._used = used | {number for number, row in enumerate(self.rows) if row in rows}
        return rows

    def unused(self) -> list[SlabRow]:
        return [row for row in super().unused() if row.where not in self._laid_by]

    def laid_notices(self, assembly: Assembly) -> list[Notice]:
        """What was laid. A row that names no panel, or no deck, stops the run: its load would be lost."""
        self._refuse_unknown_decks(assembly.decks)
        laid = assembly.framing.laid if assembly.framing else LaidFloors()
        if self._saved:
            self.overridden |= dict.fromkeys(cell for panel in laid.panels for cell in held_cells(panel.rows))
        self._laid_by = set(laid.rows)
        self._laid_by |= {row.where for row in self.rows if self.layer and (row.deck or "").casefold() == NO_DECK}
        return laying_notices(self.layer.orders if self.layer else None, self.rows, laid)

    def _refuse_unknown_decks(self, decks: Decks) -> None:
        for row in self.rows if self.layer else ():
            if message := decks.unknown_in(row):
                raise InputError(message)
