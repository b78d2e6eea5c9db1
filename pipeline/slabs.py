"""Joins the rows of the slabs and decks tables to the slabs that they name, and has the two-way floors checked."""

from collections.abc import Iterator, Sequence

from ..calc.base import Notice
from ..calc.columns import DeckRow, SlabRow, merged_values
from ..calc.concrete.survey.model_slabs import may_be_two_way
from ..calc.concrete.survey.slab_inputs import SlabRows, is_floor
from ..calc.concrete.two_way import TwoWayFloors
from ..calc.model import Element, Model, Slab
from ..calc.results import MemberResult
from .identities import Identities
from .rows import RowIndex
from .settings import Settings


def check_concrete(
    models: Sequence[Model],
    identities: Identities,
    slab_rows: RowIndex[SlabRow],
    deck_rows: RowIndex[DeckRow],
    settings: Settings,
) -> tuple[list[MemberResult], list[Notice]]:
    """Panels, strips, columns and concrete beams. Every readable concrete beam of the models comes back once."""
    slabs = [slab for model in models for slab in model.slabs if may_be_two_way(slab, _deck_kind(slab, deck_rows))]
    # Matched beforehand, so that a row for a slab with no panels does not count as unused.
    rows = {id(slab): _rows_of(slab, identities[slab.key].id, slab_rows) for slab in slabs}
    floors = TwoWayFloors(identities, settings.concrete_code)

    def rows_of(element: Element) -> SlabRows:
        if id(element) in rows:
            return _joined(rows[id(element)])
        # A column takes from a row named * through its slab, whose own rows may say otherwise.
        return _joined([row for row in _rows_of(element, identities[element.key].id, slab_rows) if row.id != "*"])

    floors.add_models(models, slabs, rows_of)
    for name, own in _table_floors(slab_rows):
        floors.add_table_floor(name, _joined(own))
    return floors.results, floors.notices.written(settings.method)


def _joined(rows: Sequence[SlabRow]) -> SlabRows:
    return SlabRows(rows, SlabRow.of(merged_values(rows)))


def _deck_kind(slab: Slab, deck_rows: RowIndex[DeckRow]) -> str | None:
    """A row for every deck does not speak of a slab that the model says is solid."""
    kind = slab.stated.get("kind")
    told = DeckRow.of(merged_values(row for row in deck_rows.matching(slab) if row.id != "*" or kind != "solid"))
    return told.kind or ("composite" if told.rib_depth or told.profile else kind)


def _rows_of(element: Element, member_id: str, slab_rows: RowIndex[SlabRow]) -> list[SlabRow]:
    rows = slab_rows.matching(element, member_id=member_id)
    return [row for row in rows if not is_floor(row)] or rows


def _table_floors(slab_rows: RowIndex[SlabRow]) -> Iterator[tuple[str, list[SlabRow]]]:
    for name in {row.id.casefold(): row.id for row in slab_rows.rows if is_floor(row)}.values():
        # Shared values, such as one fc for every floor, may stand in a row named *.
        shared = [row for row in slab_rows.named("*") if not is_floor(row)] if name != "*" else []
        yield name, [*shared, *slab_rows.named(name)]
