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
    "gauge": MAKERS_VALUES,
    "profile": (*MAKERS_VALUES, "gauge", "rib_depth", "rib_width", "rib_width_bottom", "rib_pitch"),
}


class Override(NamedTuple):
    column: str
    loser: str  # where the user's row is


def outdated(columns: Iterable[str]) -> set[str]:
    return {other for column in columns for other in OUTDATED_BY.get(column, ())}


def overridden_cells(row: Row, winner: Row) -> list[str]:
    told, stale = winner.values, outdated(winner.values)
    return [name for name, value in row.values.items() if (told[name] != value if name in told else name in stale)]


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
            cells = some(dict.fromkeys(f"{each.column} of {each.loser}" for each in lost[kind]), 8)
            message = f"{SAVED_NAMES[kind]} was saved by the app, and its rows win over those of the other tables"
            notices.append(Notice(code="app_override", message=message + f": it overrides {cells}" * bool(cells)))
    return notices


def _joined(users: Sequence[_Row], saved: Sequence[_Row], lost: list[Override]) -> list[_Row]:
    winners, rows = {_subject(row): row for row in saved}, []
    for row in users:
        winner = winners.get(_subject(row))
        cells = overridden_cells(row, winner) if winner else []
        lost += [Override(name, row.where) for name in cells]
        rows.append(row.model_copy(update=dict.fromkeys(cells)) if cells else row)
    return [*rows, *saved]


def _subject(row: Row) -> tuple[str, str | None]:
    """The rows that lay a level's floor speak of it whatever they are called."""
    if not isinstance(row, SlabRow) or not row.level:
        return row.id, None
    return "*" if row.deck and not address_of(row.id) else row.id, " ".join(row.level.casefold().split())
