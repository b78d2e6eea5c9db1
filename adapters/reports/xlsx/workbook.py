"""Filtered, frozen and coloured tables in a workbook."""

import io
import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, Literal, NamedTuple

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from ..templates import FIXED_DATE
from ..text import printable
from ..wording import STATUS_LABELS

SheetRow = Sequence[Any]

LONGEST_TEXT = 32_767
MOST_ROWS = 1_048_575 - 1000  # Excel's limit, less room for notes
_NUMBER_FORMATS = {"ratio": "[>1]0.00#;0.00", "figure": "[>=100]#,##0;[<=-100]-#,##0;0.00#", "count": "#,##0"}
_STATUS_COLOURS = {
    "fail": ("#FBDCCD", "#8F2400"),  # dark on pale, which a printer without colour keeps legible
    "incomplete": ("#FDF3D7", "#7D5600"),
    "out_of_scope": ("#EEEBF3", "#5D5170"),
    "pass": ("#E2EFFA", "#14578F"),
}
# As on the plans. LibreOffice paints a colour scale over every other rule, failures included.
_RATIO_BANDS = ((0.9, 1.0, "#AECDEC"), (0.7, 0.9, "#CFE3F6"), (1e-9, 0.7, "#E9F2FB"))
_LINE, _TALLEST_ROW = 15, 409  # points
_UPRIGHT_LINES = 10


class Field(NamedTuple):
    title: str
    width: int
    style: Literal["text", "status", "ratio", "figure", "count"] = "text"
    is_printed: bool = True  # those that are not come last
    is_upright: bool = False  # its title reads upwards, to keep the column narrow


class Workbook:
    """The tables as plain rows, which are quick to gather, and can be sent to another process to be written."""

    def __init__(self, footer: str) -> None:
        self._footer = footer
        self._tables: list[tuple[str, Sequence[Field], list[SheetRow], str, list[SheetRow]]] = []

    def table(
        self,
        name: str,
        fields: Sequence[Field],
        rows: Iterable[SheetRow],
        *,
        empty: str = "",
        notes: Mapping[str, Iterable[str]] | None = None,
    ) -> None:
        """One worksheet, or more if the rows overflow it. `notes` go below the table, under their headings."""
        rows = iter(rows)
        body = list(islice(rows, MOST_ROWS))
        self._tables.append((name, fields, body, empty, list(_note_rows(notes or {}))))
        if len(body) == MOST_ROWS:
            self.table(f"{name}+", fields, rows)

    def close(self) -> bytes:
        writer = _SheetWriter(self._footer)
        for table in self._tables:
            writer.table(*table)
        return writer.close()


class _SheetWriter:
    def __init__(self, footer: str) -> None:
        self._stream, self._footer = io.BytesIO(), footer
        self._book = book = xlsxwriter.Workbook(self._stream, {"in_memory": True})
        book.set_properties({"title": "deckbrace summary", "subject": footer, "created": FIXED_DATE})
        header = {"bold": True, "bg_color": "#17212E", "font_color": "#FFFFFF", "text_wrap": True, "valign": "top"}
        self._header = book.add_format(header)
        self._upright = book.add_format(header | {"rotation": 90, "align": "center"})
        self._styles = {
            **{
                style: book.add_format(
                    {"num_format": code, "valign": "top", "align": "right", "shrink": style == "ratio"}
                )
                for style, code in _NUMBER_FORMATS.items()
            },
            **dict.fromkeys(("text", "status"), book.add_format({"text_wrap": True, "valign": "top"})),
        }
        self._bands = [(low, high, book.add_format({"bg_color": ground})) for low, high, ground in _RATIO_BANDS]
        self._statuses = {
            status: book.add_format({"bg_color": ground, "font_color": ink, "bold": status == "fail"})
            for status, (ground, ink) in _STATUS_COLOURS.items()
        }

    def table(
        self, name: str, fields: Sequence[Field], body: Sequence[SheetRow], empty: str, below: Sequence[SheetRow]
    ) -> None:
        sheet = self._sheet(name, fields)
        self._decorate(sheet, fields, len(body))
        printed = [field.width for field in fields if field.is_printed]
        shown = body or [(empty,)]
        _write_rows(sheet, shown)
        _fit_rows(sheet, shown, [(at, f.width) for at, f in enumerate(fields) if f.style == "text" and f.is_printed])
        for number, row in enumerate(below, len(shown) + 1):
            if row:
                self._write_note(sheet, number, row[0] or "", row[1], printed)
        if len(printed) < len(fields):
            sheet.print_area(0, 0, len(shown) + len(below), len(printed) - 1)

    def close(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()

    def _write_note(self, sheet: Worksheet, number: int, heading: str, text: str, widths: Sequence[int]) -> None:
        sheet.merge_range(number, 1, number, len(widths) - 1, "", self._styles["text"])
        for column, each in enumerate((heading, text)):
            if each:
                _write_text(sheet, number, column, each, self._styles["text"])
        sheet.set_row(number, _height(max(_lines(heading, widths[0]), _lines(text, sum(widths[1:])))))

    def _sheet(self, name: str, fields: Sequence[Field]) -> Worksheet:
        sheet = self._book.add_worksheet(name)
        for column, field in enumerate(fields):
            sheet.set_column(column, column, field.width, self._styles[field.style])
            sheet.write_string(0, column, field.title, self._upright if field.is_upright else self._header)
        lines = (_UPRIGHT_LINES if field.is_upright else _lines(field.title, field.width - 1) for field in fields)
        sheet.set_row(0, 4 + _height(max(lines)))
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.4, right=0.4)
        sheet.hide_gridlines(0)
        sheet.set_header("&L&A")
        sheet.set_footer(f"&L{self._footer}&R&P / &N")
        return sheet

    def _decorate(self, sheet: Worksheet, fields: Sequence[Field], count: int) -> None:
        sheet.autofilter(0, 0, count, len(fields) - 1)
        for column, field in enumerate(fields):
            for rule in self._rules(field) if count else ():
                sheet.conditional_format(1, column, count, column, rule)

    def _rules(self, field: Field) -> list[dict[str, Any]]:
        if field.style not in ("status", "ratio"):
            return []
        rules = [
            {"type": "cell", "criteria": "==", "value": f'"{label}"', "format": self._statuses[status]}
            for status, label in STATUS_LABELS.items()
            if status in self._statuses
        ]
        if field.style == "ratio":
            # Excel holds any text to be greater than any number, so "over 1" needs an upper bound.
            over = {"type": "cell", "criteria": "between", "minimum": 1 + 1e-12, "maximum": 1e300, "stop_if_true": True}
            rules += [over | {"format": self._statuses["fail"]}]
            rules += [over | {"minimum": low, "maximum": high, "format": tint} for low, high, tint in self._bands]
        return rules


def _write_rows(sheet: Worksheet, rows: Iterable[SheetRow]) -> None:
    """Below the header. Each cell is a number or a string, never a formula or a link."""
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if not isinstance(cell, str):
                if cell is not None and math.isfinite(cell):
                    sheet.write_number(number, column, cell)
            elif cell:
                _write_text(sheet, number, column, cell)


def _write_text(sheet: Worksheet, number: int, column: int, text: str, *style: Format) -> None:
    if text.startswith("<r>"):
        # XlsxWriter would take it for its own markup of rich text, which it escapes only when given in parts.
        sheet.write_rich_string(number, column, "<", "r", _cell_text(text)[2:], *style)
    else:
        sheet.write_string(number, column, _cell_text(text), *style)


def _fit_rows(sheet: Worksheet, rows: Iterable[SheetRow], widths: Sequence[tuple[int, int]]) -> None:
    """LibreOffice does not heighten a row for text that wraps."""
    for number, row in enumerate(rows, 1):
        lines = [_lines(row[at], width) for at, width in widths if at < len(row) and len(row[at] or "") >= width]
        if lines:
            sheet.set_row(number, _height(max(lines)))


@lru_cache(maxsize=1 << 12)
def _lines(text: str, width: int) -> int:
    return len(textwrap.wrap(text, width - 1))


def _height(lines: int) -> float:
    return min(_LINE * max(lines, 1), _TALLEST_ROW)


@lru_cache(maxsize=1 << 12)
def _cell_text(text: str) -> str:
    return printable(text)[:LONGEST_TEXT]


def _note_rows(notes: Mapping[str, Iterable[str]]) -> Iterator[SheetRow]:
    for heading, texts in notes.items():
        for index, text in enumerate(filter(None, texts)):
            yield from [(None, text)] if index else [(), (heading, text)]
