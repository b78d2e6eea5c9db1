"""A page is a worksheet or a text file: numbered rows that have not yet been divided into tables."""

import csv
import io
import re
import zipfile
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from ...calc.errors import InputError
from .decoding import MAX_BYTES, characters, is_garbled, normalized, plain_text, read_bytes
from .error_cells import error_cells, sheet_parts, xls_error_cells
from .lines import lines_of
from .numbers import Cell

MAX_ROWS = 10_000_000
MAX_UNZIPPED = 2 * MAX_BYTES

Record = str | Sequence[Any]  # a line of text not yet split, or a worksheet's row

_SEPARATOR = re.compile(r'\A("?sep=(.)"?(?:[,;]|[^\S\n])*)$', re.IGNORECASE | re.MULTILINE)
_GUARD = re.compile(r"'+[=+\-@\t\r]")


@dataclass(frozen=True)
class Page:
    file: str
    sheet: str
    records: Sequence[Record]
    numbers: Sequence[int]  # of each record's row, as an editor shows it
    delimiter: str = ""  # "" for a worksheet, " " for printed columns
    garbled: bool = False  # probably in a code page that is not read

    @property
    def where(self) -> str:
        return f"{self.file} sheet '{self.sheet}'" if self.sheet else self.file

    def cells(self, record: Record) -> list[Cell]:
        if not isinstance(record, str):
            return [cleaned(value) for value in record]
        if self.delimiter == " ":
            return list(re.split(r"\s{2,}", record.strip()))
        if '"' not in record:
            return [_text(value) for value in record.split(self.delimiter)]
        try:
            return [_text(value) for value in next(_reader([record], self.delimiter))]
        except csv.Error:
            raise InputError(f"{self.where}: a quoted cell is too long; close its quotation mark") from None

    def filled(self) -> Sequence[int]:
        """The indexes of the records that hold anything."""
        records: Sequence[Any] = self.records
        if not self.delimiter:
            return [index for index, row in enumerate(records) if any(map(_holds, row))]
        padding = f' "\t\f{self.delimiter}'
        return array("i", (n for n, line in enumerate(records) if line[:1] not in padding or line.strip(padding)))


def _holds(value: Any) -> bool:
    return not isinstance(value, str) or bool(value.strip())


def _text(text: str) -> str:
    """Without stray spaces, and without the apostrophe that keeps a spreadsheet from running a cell."""
    text = text.strip()
    return text[1:].strip() if text.startswith("'") and _GUARD.match(text) else text


def cleaned(value: Any) -> Cell:
    if isinstance(value, str):
        return _text(normalized(value))
    if isinstance(value, float):
        return value
    if isinstance(value, date | time | timedelta):
        return f"date {value}"
    return float(value) if type(value) is int else str(value)


def _reader(lines: Sequence[str], delimiter: str) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def read_pages(path: Path) -> Iterator[Page]:
    data = read_bytes(path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from _worksheets(data, path.name)
        return
    text = characters(data)
    del data  # an export can be hundreds of megabytes, so only two copies are held at a time
    text = plain_text(text, path.name)
    _limit_rows(text.count("\n") + 1, path.name)
    first_line, stated = next(iter(_SEPARATOR.findall(text[:4000])), ("", ""))
    text = text[len(first_line) :]
    lines, quoted, garbled = lines_of(text), '"' in text, is_garbled(text)
    del text
    delimiter = stated if stated and stated in ",;\t|" else _delimiter(lines)
    if quoted and delimiter != " " and any(line.count('"') % 2 for line in lines):
        yield Page(path.name, "", *_records(lines, delimiter, path.name), delimiter, garbled)
    else:
        yield Page(path.name, "", lines, range(1, len(lines) + 1), delimiter, garbled)


def _limit_rows(count: int, name: str) -> None:
    if count > MAX_ROWS:
        raise InputError(f"{name}: more than {MAX_ROWS:,} rows; export fewer cases or stations")


def _delimiter(lines: Sequence[str]) -> str:
    """The mark that parts the most words. Decimal commas and lists part only figures."""
    sample = [re.sub(r'"[^",;\t|]*(?:[,;\t|][^"]*)?"(?=\s*(?:[,;\t|]|$))', "a", line[:4000]) for line in lines[:200]]
    filled = [line for line in sample if line.strip()]

    def evidence(mark: str) -> tuple[bool, int]:
        words = [sum(bool(re.match(r"\s*[^\W\d]", cell)) for cell in line.split(mark)) for line in filled]
        widths = Counter(line.count(mark) for line in filled if mark in line)
        return sum(widths.values()) >= min(2, len(filled)), max(words, default=0)

    others = [line for line in filled if not _is_printed(line)]
    best = max(",\t;|", key=evidence)
    return " " if len(filled) - len(others) > sum(best in line for line in others) else best


def _is_printed(line: str) -> bool:
    """In columns parted by spaces, with no comma but the decimal ones."""
    marks = re.sub(r"(?<!\S)[-+]?\d+,\d+(E[-+]?\d+)?(?!\S)", "", line, flags=re.IGNORECASE)
    return bool(re.search(r"\S {2,}\S+ {2,}\S", line)) and not re.search("[,;\t|]", marks)


def _records(lines: Sequence[str], delimiter: str, name: str) -> tuple[list[str], Sequence[int]]:
    """Lines, joined where a quoted cell runs over several."""
    lines = list(lines)
    reader, records, numbers, done = _reader([*lines, "end"], delimiter), [], [], 0
    try:
        for _ in reader:
            if reader.line_num > len(lines):
                break
            records.append("\n".join(lines[done : reader.line_num]))
            numbers.append(done + 1)
            done = reader.line_num
    except csv.Error:
        pass  # a cell beyond the csv module's limit, which is reported as the open quotation that it is
    if done < len(lines):
        raise InputError(f"{name} row {done + 1}: a quotation mark is never closed; close it or remove it")
    return records, numbers


def _worksheets(data: bytes, name: str) -> Iterator[Page]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        if archive and sum(entry.file_size for entry in archive.infolist()) > MAX_UNZIPPED:
            raise InputError(f"{name}: over {MAX_UNZIPPED >> 20} MB unzipped; export fewer tables")
        parts = sheet_parts(archive) if archive else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        xls_errors = {} if archive else xls_error_cells(data)
        for title in titles:
            sheet = workbook.get_sheet_by_name(title)
            _limit_rows(sheet.height, name)
            rows = sheet.to_python(skip_empty_area=False)
            errors = error_cells(archive, parts[title]) if archive and title in parts else xls_errors.get(title, ())
            for row, column, text in errors:
                if row < len(rows) and column < len(rows[row]):
                    rows[row][column] = text
            yield Page(name, title if len(titles) > 1 else "", rows, range(1, len(rows) + 1))
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit, MemoryError):
        raise
    except BaseException:  # calamine reports some damage as a Rust panic, which is not an Exception
        raise InputError(f"{name}: not a workbook that can be read, or locked by a password; save it again") from None
