"""The rows that the app saved win over the user's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ..adapters.app.saved import SAVED_NAMES, is_saved_row
from ..adapters.tables import Tables
from ..calc.base import Notice
from ..calc.beams.profiled_decks import MAKERS_VALUES
from ..calc.columns import TABLES, Row, SlabRow
from ..calc.laying.naming import address_of
from ..calc.phrases import some

_Row = TypeVar("_Row", bound=Row)
# The cells that speak of what a new value replaces, and would contradict it.
OUTDATED_BY: Mapping[str, tuple[str, ...]] = {
    "studs": ("stud_spacing", "studs_per_rib"),
    "stud_spacing": ("studs",),
    "torsional_length": ("braces",),
    "dead": ("superimposed_dead",),
    "superimposed_dead": ("dead",),
    "gauge": MAKERS_VALUES,
    "profile": (*MAKERS_VALUES, "gauge", "rib_depth", "rib_width", "rib_width_bottom", "rib_pitch"),
}


class Override(NamedTuple):
    column: str
    where: str  # the user's row
    holds: bool = False  # it is more specific than the app's row for everything, which yields


def outdated(columns: Iterable[str]) -> set[str]:
    return {other for column in columns for other in OUTDATED_BY.get(column, ())}


def overridden_cells(row: Row, winner: Row) -> list[str]:
    told, stale = winner.values, outdated(winner.values)
    return [name for name, value in row.values.items() if (told[name] != value if name in told else name in stale)]


def held_cells(rows: Sequence[Row]) -> list[Override]:
    """The user's cells that a row of the app's yields to. `rows` speak of one element, the least specific first."""
    return [
        Override(name, row.where, holds=True)
        for place, row in enumerate(rows)
        if not is_saved_row(row)
        for general in filter(is_saved_row, rows[:place])
        for name in overridden_cells(row, general)
        if name not in ("level", *(told for later in filter(is_saved_row, rows[place:]) for told in later.values))
    ]


def under_saved_levels(rows: Sequence[SlabRow], lost: list[Override]) -> list[SlabRow]:
    """Of rows that name no modelled slab. Those for one level speak of its floor, whatever they are called."""
    saved = [row for row in rows if is_saved_row(row) and row.level and not address_of(row.id)]
    trimmed = []
    for row in rows:
        is_users_floor = not (is_saved_row(row) or address_of(row.id))
        for winner in (winner for winner in saved if is_users_floor and winner.level == row.level):
            row = _without_overridden(row, winner, lost)
        trimmed.append(row)
    return trimmed


def with_saved_rows(users: Tables, saved: Tables) -> tuple[Tables, dict[str, list[Override]]]:
    """The saved rows come last. Rows for one subject may not disagree, so the user's lose the cells that would."""
    lost: dict[str, list[Override]] = defaultdict(list)
    rows = {kind: _joined(getattr(users, kind), getattr(saved, kind), lost[kind]) for kind in TABLES}
    rest = {"openings": users.openings + saved.openings, "notices": users.notices + saved.notices}
    return replace(users, **rows, **rest), lost


def override_notices(tables: Tables, lost: Mapping[str, Sequence[Override]]) -> list[Notice]:
    notices = []
    for kind in TABLES:
        if {is_saved_row(row) for row in getattr(tables, kind)} == {True, False}:
            cells, held = (_listed(each for each in lost[kind] if each.holds == holds) for holds in (False, True))
            message = f"{SAVED_NAMES[kind]} was saved by the app, and its rows win over those of the other tables"
            message += f": it overrides {cells}" * bool(cells)
            message += f". Its rows for * yield to these, which are more specific: {held}" * bool(held)
            notices.append(Notice(code="app_override", message=message))
    return notices


def _listed(cells: Iterable[Override]) -> str:
    return some(dict.fromkeys(f"{each.column} of {each.where}" for each in cells), 8)


def _without_overridden(row: _Row, winner: Row | None, lost: list[Override]) -> _Row:
    cells = overridden_cells(row, winner) if winner else []
    lost += [Override(name, row.where) for name in cells]
    return row.model_copy(update=dict.fromkeys(cells)) if cells else row


def _joined(users: Sequence[_Row], saved: Sequence[_Row], lost: list[Override]) -> list[_Row]:
    winners = {_subject(row): row for row in saved}
    return [*(_without_overridden(row, winners.get(_subject(row)), lost) for row in users), *saved]


def _subject(row: Row) -> tuple[str, str | None]:
    """The rows that lay a level's floor speak of it whatever they are called."""
    if not isinstance(row, SlabRow) or not row.level:
        return row.id, None
    return "*" if row.deck and not address_of(row.id) else row.id, " ".join(row.level.casefold().split())
