"""Finds the tables of a page among its titles, units rows, empty rows and page breaks."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from ...calc.errors import InputError
from .lines import PackedLines
from .numbers import Cell
from .pages import Page, Record
from .printed import printed_headers, split_printed
from .table import Header, Table, as_text, parse_header
from .unit_names import parse_unit

IsHeader = Callable[[Sequence[Header], str], bool]

MAX_TITLE_ROWS = 100
# Longer tables are not searched for a second header row; one would be reported as a cell that is not a number.
MAX_STACKED_ROWS = 5000

_TITLE = re.compile(r'[\s",;]*table: +"?([^",;\t]+(?:, ?Part \d+ of \d+)?)', re.IGNORECASE)
_PART = re.compile(r"(.*), ?Part (\d+) of \d+", re.IGNORECASE)
_FURNITURE = re.compile(r"#( |$)|```|(SAP2000|ETABS)\b.*\d|END TABLE DATA|[-=_ ]{6,}$|Page \d+", re.IGNORECASE)
_NO_UNIT = ("", "-", "text", "unitless", "yes/no", "unit", "units", "none", "sec", "1/c", "1/f", "%")


def find_tables(page: Page, is_header: IsHeader, is_wanted: Callable[[str], bool]) -> list[Table]:
    """The tables whose headers or "TABLE:" title are known. One under any other title is left with no columns."""
    filled = page.filled()
    likely = [index for index, record in enumerate(page.records) if not page.delimiter or ":" in record]
    titles = {bisect_left(filled, index): title for index in likely if (title := _title(page.records[index]))}
    tables: list[Table] = []
    for start, end in pairwise([-1, *titles, len(filled)]):
        block = _without_furniture(page, filled[start + 1 : end])
        title = titles.get(start, "")
        wanted = bool(title and block) and is_wanted(_PART.sub(r"\1", title))
        parts = list(_split_at_headers(page, block, title, is_header, wanted)) or ([block] if wanted else [])
        for rows in parts:
            _add(tables, _table(page, title, rows))
        if title and not parts:
            _add(tables, Table(replace(page, records=(), numbers=()), title, [], page.numbers[filled[start]]))
    return _join_parts(tables)


def _title(record: Record) -> str:
    text = record if isinstance(record, str) else next((cell for cell in record if cell != ""), "")
    if not isinstance(text, str) or ":" not in text[:24]:
        return ""
    found = _TITLE.match(text)
    return found[1].strip() if found else ""


def _without_furniture(page: Page, block: Sequence[int]) -> Sequence[int]:
    """Leaves out comments, rules and the banners of printed pages."""

    def is_furniture(index: int) -> bool:
        cells = [as_text(cell) for cell in page.cells(page.records[index]) if cell != ""]
        return (len(cells) == 1 or page.delimiter == " ") and bool(_FURNITURE.match(" ".join(cells)))

    if (len(block) <= MAX_STACKED_ROWS and page.delimiter) or page.delimiter == " ":
        return [index for index in block if not is_furniture(index)]
    return array("i", chain(block[:-3], (index for index in block[-3:] if not is_furniture(index))))


def _headers(page: Page, record: Record) -> list[Header]:
    cells = printed_headers(record) if page.delimiter == " " and isinstance(record, str) else page.cells(record)
    return [parse_header(cell) for cell in cells]


def _split_at_headers(
    page: Page, block: Sequence[int], title: str, is_header: IsHeader, exported: bool
) -> Iterator[Sequence[int]]:
    def heads(index: int) -> bool:
        record = page.records[index]
        figures = any(not isinstance(cell, str) or cell[:1].isdigit() for cell in page.cells(record)[:8])
        return not figures and is_header(_headers(page, record), title)

    first = next((place for place, index in enumerate(block[:MAX_TITLE_ROWS]) if heads(index)), None)
    if first is None:
        return
    later = range(first + 1, len(block)) if len(block) <= MAX_STACKED_ROWS and not exported else ()
    for start, end in pairwise([first, *(place for place in later if heads(block[place])), len(block)]):
        rows = block[start:end]
        # A lone cell that stands apart, just above the next header, is that table's title.
        if end < len(block) and len(rows) > 1 and rows[-1] - rows[-2] > 1:
            lone = sum(cell != "" for cell in page.cells(page.records[rows[-1]])) == 1
            rows = rows[:-1] if lone else rows
        yield rows


def _table(page: Page, title: str, rows: Sequence[int]) -> Table:
    every, numbers = page.records, array("i", map(page.numbers.__getitem__, rows))
    records = every[np.asarray(rows)] if isinstance(every, PackedLines) else [every[index] for index in rows]
    if page.delimiter == " ":
        if "=" in str(records[0]):
            raise InputError(f"{page.where}: a model text file, not a table; export the tables to Excel instead")
        records = list[Record](split_printed([str(record) for record in records], numbers, page.where))
    headers = [parse_header(cell) for cell in page.cells(records[0])]
    units = _units_row(page.cells(records[1]), bool(title)) if len(records) > 1 else None
    if units is not None:
        units += [""] * len(headers)
        headers = [Header(header.name, header.unit or unit) for header, unit in zip(headers, units, strict=False)]
    body = 1 if units is None else 2
    return Table(replace(page, records=(), numbers=()), title, headers, numbers[0], records[body:], numbers[body:])


def _units_row(cells: list[Cell], titled: bool) -> list[str] | None:
    """The units, if this row is a row of units."""
    texts = [as_text(cell).strip("[]() ") for cell in cells]
    units = ["" if text.casefold() in _NO_UNIT else text for text in texts]
    known = sum(parse_unit(unit) is not None for unit in units)
    # Columns that a user adds to an export may have figures in this row.
    if (figures := sum(bool(re.match(r"[-+.]?\d", unit)) for unit in units)) and known <= max(figures, 2):
        return None
    if units[0]:  # the first column names the row, so it holds a unit only where the columns are in another order
        if not parse_unit(units[0]):
            return units if known >= 4 else None  # a column that a user has added
        return units if known >= 2 or (titled and not any(units[1:])) else None
    return units if known or not any(units) or (titled and "text" in map(str.casefold, texts)) else None


def _add(tables: list[Table], table: Table) -> None:
    """Appends a table, or its rows to the one that it continues after a page break."""
    for earlier in tables[-8:]:
        if earlier.title == table.title and earlier.headers == table.headers:
            earlier.records = earlier.records if isinstance(earlier.records, list) else list(earlier.records)
            earlier.records += table.records
            earlier.row_numbers += table.row_numbers
            return
    tables.append(table)


def _join_parts(tables: list[Table]) -> list[Table]:
    """SAP2000 prints a wide table in parts, each with the same rows."""
    joined: list[Table] = []
    for table in tables:
        part = _PART.fullmatch(table.title)
        if not part or not joined or joined[-1].title != part[1]:
            joined.append(replace(table, title=part[1]) if part else table)
            continue
        first = joined[-1]
        if len(first) != len(table):
            raise InputError(f"{table.where} row {table.header_row}: the parts of '{part[1]}' differ; print it again")
        records: list[Record] = [left + right for left, right in zip(first.rows, table.rows, strict=True)]
        joined[-1] = replace(first, headers=first.headers + table.headers, records=records)
    return joined
