"""The app's own files: ordinary tables and settings, known by their names and by a mark in their first line."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ...calc.columns import TABLES, ColumnSpec, OpeningRow, Row
from ...calc.reviews import ReviewRow
from ...calc.units import DISPLAY, UnitSystem
from ..reports.text import printable
from ..tables.reviews import REVIEW_COLUMNS, review_lines

ROW_TYPES: Mapping[str, type[Row]] = {**TABLES, "openings": OpeningRow}
# In the order in which they are saved, so that a row never names a deck that is not there yet.
SAVED_NAMES = {kind: f"deckbrace-app-{kind}.csv" for kind in ("decks", "slabs", "beams", "openings", "reviews")}
SAVED_NAMES["settings"] = "deckbrace-app.toml"
_MARK = "deckbrace app"
_NOTE = f"note [{_MARK}]"
# A table is known by its columns, so each has these even when they are empty.
_TELLING = {"beams": ("section",), "decks": ("kind",), "slabs": ("superimposed_dead",), "openings": ("station",)}
_RUNS_IN_A_SPREADSHEET = re.compile(r"'*[=+\-@]")


def is_saved_file(path: Path) -> bool:
    if path.name not in SAVED_NAMES.values() or not path.is_file():
        return False
    with path.open("rb") as file:
        return _MARK.encode() in file.readline(1 << 12)


def is_saved_row(row: Row) -> bool:
    return row.where.partition(" row ")[0] in SAVED_NAMES.values()


def unit_label(spec: ColumnSpec, units: UnitSystem) -> str:
    quantity = spec.column.quantity
    return "" if quantity == "text" else DISPLAY[quantity][units][0].translate(str.maketrans("²³⁴", "234"))


def cell_text(value: Any, spec: ColumnSpec, units: UnitSystem) -> str:
    """In the unit of `unit_label`."""
    if value is None or isinstance(value, str):
        return value or ""
    size = DISPLAY[spec.column.quantity][units][1]
    return " ".join(f"{item / size:.12g}" for item in (value if isinstance(value, tuple) else [value])) or "none"


def table_bytes(kind: str, rows: Sequence[Row], notes: Mapping[str, str], units: UnitSystem) -> bytes:
    """`notes` are by the rows' ids."""
    used = {*_TELLING[kind], *(name for row in rows for name in row.values)}
    specs = {name: spec for name, spec in ROW_TYPES[kind].columns().items() if name in used}
    labels = {name: unit_label(spec, units) for name, spec in specs.items()}
    header = ["member" if kind == "openings" else "id", *(f"{n} [{unit}]" if unit else n for n, unit in labels.items())]
    lines = [
        [row.id, *(cell_text(getattr(row, name), spec, units) for name, spec in specs.items()), notes.get(row.id, "")]
        for row in rows
    ]
    return _csv([*header, _NOTE], lines)


def reviews_bytes(rows: Iterable[ReviewRow]) -> bytes:
    return _csv([*REVIEW_COLUMNS, _NOTE], [[*line, ""] for line in review_lines(rows)])


def settings_bytes(values: Mapping[str, Any]) -> bytes:
    import tomli_w

    return f"# Saved by the {_MARK}. These win over any other settings file.\n{tomli_w.dumps(values)}".encode()


def _csv(header: Sequence[str], lines: Iterable[Sequence[str]]) -> bytes:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([header, *([_as_text(cell) for cell in line] for line in lines)])
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _as_text(cell: str) -> str:
    """With the apostrophe that keeps a spreadsheet from running it, which the readers take off again."""
    cell = printable(cell).strip()
    return f"'{cell}" if _RUNS_IN_A_SPREADSHEET.match(cell) and not re.fullmatch(r"-[\d.]+", cell) else cell
