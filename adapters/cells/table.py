"""One table: headers, units and rows, read by column."""

import re
import unicodedata
from array import array
from collections.abc import Mapping, MutableSequence, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...calc.errors import InputError
from .numbers import LARGEST, Cell, DecimalMark, decimal_mark, parse_measure, parse_number
from .pages import Page, Record, cleaned
from .unit_names import parse_unit, unit_size

# Below this many rows, numpy's text reader does not pay.
BULK_ROWS = 2000
# It is given this many at a time, since each cell of text takes some 60 bytes until it is coded.
ROWS_AT_ONCE = 50_000


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What a header is known by: "Unique Name", "UniqueName" and "unique_name" are the same."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def as_text(cell: Cell) -> str:
    """A workbook holds the name 13 as the number 13.0."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


@dataclass(frozen=True)
class Header:
    name: str
    unit: str = ""

    @property
    def key(self) -> str:
        return name_key(self.name)


def parse_header(cell: Cell) -> Header:
    """Takes the unit from "length [ft]", "Length (m)", "Fx kip" or "length_ft"."""
    text = " ".join(as_text(cell)[:200].split())
    if found := re.fullmatch(r"(.*?\S) ?[\[(]([^\[\]()]*)[\])]", text):
        return Header(found[1], found[2].strip())
    for gap in re.finditer(r"(?<=[^\s,_])[ ,_]+", text):
        unit = text[gap.end() :]
        if parse_unit(unit) and not re.fullmatch(r"t|k|m[23]\b.*", unit, re.IGNORECASE):
            return Header(text[: gap.start()], unit)
    return Header(text)


def _bulk_texts(cells: Sequence[Any]) -> list[str]:
    return [
        cell.strip() if type(cell) is str and cell.isascii() and "'" not in cell else as_text(cleaned(cell))
        for cell in cells
    ]


def _factorized(texts: list[str]) -> tuple[list[str], NDArray[np.intp]]:
    index = {text: code for code, text in enumerate(dict.fromkeys(texts))}
    return list(index), np.fromiter(map(index.__getitem__, texts), np.intp, len(texts))


def _coded(cells: NDArray, spellings: dict[Any, int]) -> NDArray[np.intp]:
    """Each cell's index among the spellings, which grow. Names repeat down many rows, so runs are looked at once."""
    heads = np.flatnonzero(np.append(True, cells[1:] != cells[:-1]))
    codes = [spellings.setdefault(cell, len(spellings)) for cell in cells[heads].tolist()]
    return np.repeat(codes, np.diff(heads, append=len(cells)))


@dataclass
class Table:
    page: Page
    title: str  # what follows "TABLE:" in an ETABS or SAP2000 export, or ""
    headers: list[Header]
    header_row: int
    records: Sequence[Record] = ()
    row_numbers: MutableSequence[int] = field(default_factory=lambda: array("i"))
    _bulk: dict[int, NDArray] = field(default_factory=dict, repr=False)  # numbers, or indexes of spellings
    _spellings: dict[int, dict[Any, int]] = field(default_factory=dict, repr=False)

    @property
    def where(self) -> str:
        return self.page.where

    def __len__(self) -> int:
        return len(self.records)

    def find(self, *names: str) -> int | None:
        """The first column with one of these names, the earlier names preferred."""
        keys = [header.key for header in self.headers]
        return next((keys.index(key) for key in map(name_key, names) if key in keys), None)

    def at(self, row: int) -> str:
        return f"{self.where} row {self.row_numbers[row]}"

    def error(self, row: int | None, column: int, problem: object) -> InputError:
        """A message about a cell, or about a header when `row` is None."""
        place = f"{self.where} row {self.header_row}" if row is None else self.at(row)
        return InputError(" ".join(f"{place}, column '{self.headers[column].name}': {problem}".split()))

    def drop_totals(self) -> int | None:
        """Removes a last row of totals, and gives its number."""
        first = next((cell for cell in self.page.cells(self.records[-1]) if cell != ""), "") if len(self) > 1 else ""
        if not re.fullmatch(r"(grand )?totals?:?", as_text(first), re.IGNORECASE):
            return None
        self.records = self.records[:-1]
        return self.row_numbers.pop()

    @cached_property
    def rows(self) -> list[list[Cell]]:
        """Every row at the headers' width."""
        width, rows = len(self.headers), [self.page.cells(record) for record in self.records]
        for number, row in enumerate(rows):
            if len(row) < width:
                row += [""] * (width - len(row))
            elif len(row) > width and any(cell != "" for cell in row[width:]):
                raise InputError(
                    f"{self.at(number)}: more cells than the {width} headers; "
                    "put quotation marks round a cell that holds the separator"
                )
        return rows

    def mark(self, columns: Sequence[int]) -> DecimalMark:
        """The decimal mark of these numeric columns."""
        cells = chain.from_iterable((row[column] for column in columns) for row in islice(self.rows, 5000))
        return decimal_mark(cells) or ("." if self.page.delimiter == "," else "")

    def preload(self, texts: Sequence[int | None], numbers: Sequence[int | None]) -> None:
        """Reads these columns of a long, regular table at once. Any other is left to the cell-by-cell path."""
        self._bulk, self._spellings = {}, {}
        if len(self) < BULK_ROWS:
            return
        kinds = dict.fromkeys(numbers, "f8") | dict.fromkeys(texts, "O")
        wanted = {column: kind for column, kind in kinds.items() if column is not None}
        spellings: dict[int, dict[Any, int]] = {column: {} for column, kind in wanted.items() if kind == "O"}
        bulk = {column: np.empty(len(self), np.int32 if column in spellings else np.float64) for column in wanted}
        for start in range(0, len(self), ROWS_AT_ONCE):
            records = list(self.records[start : start + ROWS_AT_ONCE])
            try:
                columns = self._columns(records, wanted)
            except (ValueError, TypeError):
                return
            for column, cells in columns.items():
                if len(cells) != len(records) or not (column in spellings or np.all(np.abs(cells) <= LARGEST)):
                    return
                bulk[column][start : start + len(cells)] = (
                    _coded(cells, spellings[column]) if column in spellings else cells
                )
        self._bulk, self._spellings = bulk, spellings

    def _columns(self, records: Sequence[Any], kinds: Mapping[int, str]) -> dict[int, NDArray]:
        if not isinstance(records[0], str):
            return {column: np.array([row[column] for row in records], kind) for column, kind in kinds.items()}
        layout = np.dtype([(str(column), kinds.get(column, "U1")) for column in range(len(self.headers))])
        data = np.loadtxt(records, layout, None, self.page.delimiter, quotechar='"', ndmin=1)
        return {column: data[str(column)] for column in kinds}

    def labels(self, column: int | None) -> tuple[list[str], NDArray[np.intp]]:
        """A column's distinct texts, and each row's index among them. An absent column is all ""."""
        if column is None:
            return [""], np.zeros(len(self), np.intp)
        if column not in self._spellings:
            return _factorized(self.texts(column))
        names, codes = _factorized(_bulk_texts(list(self._spellings[column])))
        return names, codes[self._bulk[column]]

    def texts(self, column: int | None) -> list[str]:
        if column is None:
            return [""] * len(self)
        if column in self._spellings:
            names, codes = self.labels(column)
            return [names[code] for code in codes.tolist()]
        if column in self._bulk:
            return _bulk_texts(self._bulk[column].tolist())
        return [as_text(row[column]) for row in self.rows]

    def size(self, column: int, quantity: str) -> float | None:
        """The size of a column's unit, or None if it names none."""
        unit = self.headers[column].unit
        try:
            return unit_size(unit, quantity) if unit else None
        except ValueError as error:
            raise self.error(None, column, error) from None

    def numbers(self, column: int | None, quantity: str, mark: DecimalMark | None = None) -> NDArray[np.float64]:
        """A column in kip and inch. Empty cells and an absent column are NaN."""
        if column is None:
            return np.full(len(self), np.nan)
        size = 1.0 if quantity == "number" else self.size(column, quantity)
        if size and column in self._bulk and column not in self._spellings:
            return self._bulk[column] * size
        cells = [row[column] for row in self.rows]
        mark = self._numeric_mark if mark is None else mark
        if size and mark != ",":
            try:
                values = np.array(cells, np.float64)
                if np.all(np.abs(values) <= LARGEST):
                    return values * size
            except ValueError:
                pass  # some cell is empty or is not a plain number
        unit, parsed = self.headers[column].unit, dict[Cell, float]({"": np.nan})
        for row, cell in enumerate(cells):
            if cell not in parsed:
                try:
                    plain = quantity == "number"
                    parsed[cell] = parse_number(cell, mark) if plain else parse_measure(cell, quantity, unit, mark)
                except ValueError as error:
                    raise self.error(row, column, error) from None
        return np.fromiter(map(parsed.__getitem__, cells), np.float64, len(cells))

    @cached_property
    def _numeric_mark(self) -> DecimalMark:
        return self.mark([column for column, header in enumerate(self.headers) if parse_unit(header.unit)])

    def required(self, column: int, quantity: str) -> NDArray[np.float64]:
        """A numeric column of an export, where an empty cell means that the file is damaged."""
        values = self.numbers(column, quantity)
        if np.isnan(values).any():
            raise self.error(int(np.isnan(values).argmax()), column, "the cell is empty; export the table again")
        return values
