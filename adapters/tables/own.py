"""The beams, decks and slabs tables."""

import difflib
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ...calc.base import Notice
from ...calc.columns import TABLES, ColumnSpec, Row
from ...calc.deck_profiles import find_product, nearest_decks
from ...calc.errors import InputError
from ...calc.sections import find_section
from ..cells.numbers import Cell, DecimalMark, own_unit
from ..cells.table import Header, Table, as_text, name_key
from ..cells.unit_names import parse_unit
from .values import cell_value

REMARKS = ("note", "notes", "comment", "comments", "remarks")

_KEYS = {kind: {name_key(name) for name in row.columns()} - {"id"} for kind, row in TABLES.items()}
_ANY_KEY = set().union(*_KEYS.values())
# Words that mean a known column without looking like it.
_MEANT = {
    "span": "length",
    "size": "section",
    "profile": "section",
    "dl": "dead",
    "deadload": "dead",
    "ll": "live",
    "liveload": "live",
    "sdl": "superimposed_dead",
    "axial": "compression",
    "tension": "compression",
    "lb": "unbraced_length",
    "spacing": "spacing_left",
    **dict.fromkeys(("diameter", "dia", "depth"), "height"),
    **dict.fromkeys(("eccentricity", "ecc", "e"), "offset"),
}


def is_own_header(headers: Sequence[Header], strict: bool) -> bool:
    """Unless strict, a table that lacks its id is known too, so that the message can say so."""
    keys = {header.key for header in headers}
    known = len(keys & _ANY_KEY)
    if strict:
        return "id" in keys and known > 0
    return ("id" in keys and len(keys - {""}) > 1) or known >= 3 or {"section", "length"} <= keys


def own_kind(table: Table) -> str | None:
    """ "beams", "decks" or "slabs", by the columns that only one of them has, then by the loads' units."""
    keys = {header.key for header in table.headers}
    keys |= {close for key in keys - _ANY_KEY for close in difflib.get_close_matches(key, _ANY_KEY, 1, 0.8)}
    named = (table.page.sheet or table.page.file).casefold()
    per_area = _loads_per_area(table)

    def fit(kind: str) -> tuple[int, bool, int, bool]:
        shared = set().union(*(other for name, other in _KEYS.items() if name != kind), {"level"})
        # A beam has a level and a deck too, so these never make a table one of slabs.
        own = keys & _KEYS[kind] - ({"level", "deck"} if kind == "slabs" else set())
        return len(own - shared), per_area and kind == "slabs", len(own), kind[:-1] in named

    best = max(TABLES, key=fit)
    return best if fit(best)[2] else None


def _loads_per_area(table: Table) -> bool:
    for column in (table.find("dead"), table.find("live")):
        if column is not None:
            written = (own_unit(as_text(row[column]))[1] for row in table.rows)
            unit = parse_unit(table.headers[column].unit or next(filter(None, written), ""))
            if unit and unit.dimension == (1, -2, 0):
                return True
    return False


def known_columns(table: Table, names: Collection[str], notices: list[Notice]) -> dict[str, int]:
    """Where each known column is. One that is nearly known is refused, and others get a notice."""
    by_key = {name_key(name): name for name in names}
    columns: dict[str, int] = {}
    unknown: list[str] = []
    for column, header in enumerate(table.headers):
        name = by_key.get(header.key)
        if name in columns:
            raise table.error(None, column, "this column appears twice; keep one")
        if name:
            columns[name] = column
        elif not header.key:
            if any(row[column] != "" for row in table.rows):
                unknown.append(f"column {column + 1}, which has no header")
        elif header.key not in REMARKS:
            close = [by_key[key] for key in difflib.get_close_matches(header.key, by_key, 1, 0.75)]
            if header.key in _ANY_KEY:  # another table's column, spelt rightly
                close = []
            if meant := _MEANT[header.key] if _MEANT.get(header.key) in names else next(iter(close), None):
                raise table.error(None, column, f"unknown column; did you mean '{meant}'? Rename it or remove it")
            unknown.append(f"'{header.name}'")
    if unknown:
        notices.append(Notice(code="unknown_column", message=f"{table.where}: not used: {', '.join(unknown)}"))
    return columns


def read_rows(table: Table, kind: str, notices: list[Notice]) -> list[Row]:
    rows = given_cells(table, kind, TABLES[kind], "id", notices)
    return [TABLES[kind].of(_with_known_profile(given, where, notices), row_id, where) for where, row_id, given in rows]


def _with_known_profile(given: dict[str, Any], where: str, notices: list[Notice]) -> dict[str, Any]:
    """In a row that gives its own ribs, a profile that is not in the catalogue is only a remark."""
    name = given.get("profile")
    if name is None:
        return given
    if product := find_product(name):
        return given | {"profile": product.name}
    problem = f"{where}, column 'profile': '{name}' is not in the deck catalogue"
    if "rib_depth" not in given and given.get("kind") != "solid":
        if find_section(name):
            raise InputError(f"{problem}; the column for a beam's shape is 'section'")
        raise InputError(f"{problem}; correct it, or give the ribs and gauge. Nearest: {nearest_decks(name)}")
    message = f"{problem}, so only the row's own values were used. Nearest: {nearest_decks(name)}"
    notices.append(Notice(code="unknown_deck", message=message))
    return {column: value for column, value in given.items() if column != "profile"}


def given_cells(
    table: Table, kind: str, row: type[Row], key: str, notices: list[Notice]
) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Each row's place, its name in the `key` column, and its other cells that are not empty."""
    specs, quantities = row.columns(), row.quantities()
    columns = known_columns(table, [key if name == "id" else name for name in quantities], notices)
    if key not in columns:
        raise table.error(None, 0, f"this {kind} table has no '{key}' column; add one, or rename the column of names")
    id_column = columns.pop(key)
    measured = [column for name, column in columns.items() if quantities[name] not in ("text", "number")]
    for name, column in columns.items():
        if column in measured:
            table.size(column, quantities[name])
    mark = table.mark([column for name, column in columns.items() if column in measured and not specs[name].is_list])
    values = {name: _column(table, column, specs[name], mark) for name, column in columns.items()}
    for number, cells in enumerate(table.rows):
        row_id = as_text(cells[id_column])
        given = {name: column[number] for name, column in values.items() if column[number] is not None}
        if "\n" in row_id or (given and not row_id):
            raise table.error(number, id_column, "the row needs an id on one line; name what it is for, or write *")
        if row_id:
            yield table.at(number), row_id, given


def _column(table: Table, column: int, spec: ColumnSpec, mark: DecimalMark) -> list[Any]:
    parsed: dict[Cell, Any] = {"": None, "-": None}
    for number, cells in enumerate(table.rows):
        if (cell := cells[column]) not in parsed:
            try:
                parsed[cell] = cell_value(cell, spec, table.headers[column].unit, mark)
            except ValueError as error:
                raise table.error(number, column, error) from None
    return [parsed[cells[column]] for cells in table.rows]
