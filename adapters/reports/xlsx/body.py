"""Puts the rows of the tables into a workbook that XlsxWriter has laid out.

XlsxWriter takes about 10 microseconds over a cell and keeps an object for each, which for a tower is most of a run.
The cells here are the same SpreadsheetML (ECMA-376 18.3.1.4) as it writes: numbers and shared strings, never formulas.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any
from xml.sax.saxutils import escape

from xlsxwriter.utility import xl_col_to_name

from ..text import printable

SheetRow = Sequence[Any]

LONGEST_TEXT = 32_767
_STRINGS = "xl/sharedStrings.xml"
_COLUMN_STYLE = re.compile(r'<col min="(\d+)" max="(\d+)"[^>]*? style="(\d+)"')
_CHARACTER_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def with_rows(workbook: bytes, bodies: Sequence[Sequence[SheetRow]]) -> bytes:
    """`bodies` holds, for each worksheet in order, the rows that follow its header."""
    source, stream = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    parts = {name: source.read(name).decode() for name in source.namelist()}
    strings = _SharedStrings(parts[_STRINGS])
    for number, rows in enumerate(bodies, 1):
        name = f"xl/worksheets/sheet{number}.xml"
        parts[name] = _filled(parts[name], rows, strings)
    parts[_STRINGS] = strings.xml()
    with zipfile.ZipFile(stream, "w") as archive:
        for entry in source.infolist():
            archive.writestr(entry, parts[entry.filename], zipfile.ZIP_DEFLATED, compresslevel=3)
    return stream.getvalue()


class _SharedStrings(dict[str, int]):
    """The number of each text, counting on from the headers'."""

    def __init__(self, xml: str) -> None:
        super().__init__()
        self._xml, self._first = xml, xml.count("<si>")

    def __missing__(self, text: str) -> int:
        return self.setdefault(text, self._first + len(self))

    def xml(self) -> str:
        texts = (_CHARACTER_CODE.sub("_x005F_", escape(printable(text)[:LONGEST_TEXT])) for text in self)
        added = "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in texts)
        # The counts are optional, and would now be wrong.
        uncounted = re.sub(r' count="\d+" uniqueCount="\d+"', "", self._xml, count=1)
        return uncounted.replace("</sst>", f"{added}</sst>")


def _filled(sheet: str, rows: Sequence[SheetRow], strings: _SharedStrings) -> str:
    styles = {
        column: f' s="{style}"'
        for first, last, style in _COLUMN_STYLE.findall(sheet)
        for column in range(int(first) - 1, int(last))
    }
    sheet = re.sub(r'(<dimension ref="A1:[A-Z]+)1"', rf'\g<1>{len(rows) + 1}"', sheet, count=1)
    return sheet.replace("</sheetData>", "".join(_cells(rows, styles, strings)) + "</sheetData>")


def _cells(rows: Sequence[SheetRow], styles: dict[int, str], strings: _SharedStrings) -> Iterator[str]:
    columns = [(xl_col_to_name(n), styles.get(n, "")) for n in range(max(map(len, rows), default=0))]
    for number, row in enumerate(rows, 2):
        cells = [
            f'<c r="{letter}{number}" t="s"><v>{strings[cell]}</v></c>'
            if isinstance(cell, str)
            else f'<c r="{letter}{number}"{style}><v>{cell:.12G}</v></c>'
            for (letter, style), cell in zip(columns, row, strict=False)
            if cell is not None and (cell if isinstance(cell, str) else math.isfinite(cell))
        ]
        yield f'<row r="{number}">{"".join(cells)}</row>'
