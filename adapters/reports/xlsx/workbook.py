"""Filtered, frozen and coloured tables in a workbook."""

import io
import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, Literal, NamedTuple

import xlsxwriter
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
_RATIO_BANDS = ((0.9, 1.0, "#AECDEC"), (0.7, 0.9, "#CFE3F6"), (0.0, 0.7, "#E9F2FB"))
_LINE = 15  # points


class Field(NamedTuple):
    title: str
    width: int
    style: Literal["text", "status", "ratio", "figure", "count"] = "text"
    is_printed: bool = True  # those that are not come last


class Workbook:
    def __init__(self, footer: str) -> None:
        self._stream, self._footer = io.BytesIO(), footer
        self._book = book = xlsxwriter.Workbook(self._stream, {"in_memory": True})
        book.set_properties({"title": "deckbrace summary", "subject": footer, "created": FIXED_DATE})
        self._header = book.add_format(
            {"bold": True, "bg_color": "#17212E", "font_color": "#FFFFFF", "text_wrap": True, "valign": "top"}
        )
        self._styles = {
            **{
                style: book.add_format({"num_format": code, "valign": "top", "align": "right", "indent": 1})
                for style, code in _NUMBER_FORMATS.items()
            },
            **dict.fromkeys(("text", "status"), book.add_format({"text_wrap": True, "valign": "top"})),
        }
        self._note = book.add_format({"text_wrap": True, "valign": "top"})
        self._bands = [(low, high, book.add_format({"bg_color": ground})) for low, high, ground in _RATIO_BANDS]
        self._statuses = {
            status: book.add_format({"bg_color": ground, "font_color": ink, "bold": status == "fail"})
            for status, (ground, ink) in _STATUS_COLOURS.items()
        }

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
        sheet = self._sheet(name, fields)
        self._decorate(sheet, fields, len(body))
        shown = [*(body or [(empty,)]), *_note_rows(notes or {})]
        printed = [field for field in fields if field.is_printed]
        # A note runs across the page, and a merged cell does not find its own height.
        for number in range(max(len(body), 1), len(shown)):
            if shown[number]:
                lines = len(textwrap.wrap(shown[number][1], sum(field.width for field in printed[1:])))
                sheet.merge_range(number + 1, 1, number + 1, len(printed) - 1, "", self._note)
                sheet.set_row(number + 1, _LINE * max(lines, math.ceil(len(shown[number][0] or "") / fields[0].width)))
        _write_rows(sheet, shown)
        if len(printed) < len(fields):
            sheet.print_area(0, 0, len(shown), len(printed) - 1)
        if len(body) == MOST_ROWS:
            self.table(f"{name}+", fields, rows)

    def close(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()

    def _sheet(self, name: str, fields: Sequence[Field]) -> Worksheet:
        sheet = self._book.add_worksheet(name)
        for column, field in enumerate(fields):
            sheet.set_column(column, column, field.width, self._styles[field.style])
            sheet.write_string(0, column, field.title, self._header)
        sheet.set_row(0, 4 + _LINE * max(len(textwrap.wrap(field.title, field.width - 2)) for field in fields))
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
            elif cell.startswith("<r>"):
                # XlsxWriter would take it for its own markup of rich text, which it escapes only when given in parts.
                sheet.write_rich_string(number, column, "<", "r", _cell_text(cell)[2:])
            elif cell:
                sheet.write_string(number, column, _cell_text(cell))


@lru_cache(maxsize=1 << 12)
def _cell_text(text: str) -> str:
    return printable(text)[:LONGEST_TEXT]


def _note_rows(notes: Mapping[str, Iterable[str]]) -> Iterator[SheetRow]:
    for heading, texts in notes.items():
        for index, text in enumerate(filter(None, texts)):
            yield from [(None, text)] if index else [(), (heading, text)]
