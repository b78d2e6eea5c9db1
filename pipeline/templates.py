"""The files that `init` writes for what a model leaves unsaid, and what it says of them."""

import csv
import io
from collections.abc import Sequence

from ..adapters.reports.text import guard_formula, printable
from ..adapters.reports.wording import plural
from ..calc.columns import TABLES
from ..calc.model import Model
from ..calc.phrases import listed
from ..calc.readable import text_in_units
from ..calc.units import DISPLAY, UnitSystem
from .unsaid import SHEET_COLUMNS, Unsaid, WantedRow, sizes_text, unsaid_by

_FORCES = {
    "member": "text",
    "case": "text",
    "station": "span",
    "compression": "force",
    "moment": "moment",
    "shear": "force",
}
_FIRST = ("section", "length", "fy")
_FREE_ENDS = """\
# "supported" takes a beam's end with no support in the model as bearing on something that is not modelled.
# With "doubt", such a beam cannot pass.
free_ends = "doubt"
"""


def tables_to_fill(models: Sequence[Model], units: UnitSystem) -> dict[str, str]:
    """CSV text by file name. A table that nothing is missing from is left out."""
    return {name: text for name, text in files_to_fill(unsaid_by(models), units).items() if name.endswith(".csv")}


def files_to_fill(unsaid: Unsaid, units: UnitSystem) -> dict[str, str]:
    """The tables, and the settings if the model needs any."""
    files = {f"{table}.csv": _table(rows, units) for table in TABLES if (rows := _rows_of(unsaid, f"{table}.csv"))}
    if unsaid.spans:
        files["forces.csv"] = _csv([[_header(name, quantity, units) for name, quantity in _FORCES.items()]])
    return files | ({"settings.toml": _FREE_ENDS} if unsaid.loose_ends else {})


def file_summary(unsaid: Unsaid, name: str) -> str:
    if name == "forces.csv":
        return "optional, for forces from an analysis"
    if name == "settings.toml":
        return (
            f"no sure support is found at an end of {plural(len(unsaid.loose_ends), 'beam')} "
            f'({listed(unsaid.loose_ends)}). If they bear on something not modelled, set free_ends = "supported"'
        )
    rows = _rows_of(unsaid, name)
    needed = sum(bool(row.needed) for row in rows)
    return f"{plural(needed, 'row')} to fill in" + f", and {len(rows) - needed} optional" * (needed < len(rows))


def advice(unsaid: Unsaid, units: UnitSystem) -> list[str]:
    """What was measured, which shows a model in the wrong unit at once, and what more may be given."""
    lines = []
    if unsaid.spans:
        spans = text_in_units(sizes_text(unsaid.spans, "span"), units)
        lines.append(f"Measured {plural(len(unsaid.spans), 'steel span')} of {spans}.")
    lines.append(
        "Each row's `note` gives its sizes and the cells to fill in." if unsaid.rows else "No table is needed."
    )
    if any("profile" in row.optional for row in unsaid.rows):
        lines.append("A deck's `profile`, such as 3VLI20 or 1.5B22, stands for its ribs and gauge.")
    if unsaid.spans:
        lines += ["Columns that you may add:", "  bearing_length  in beams, checks the web at supports and under posts"]
    if unsaid.has_floors_on_steel:
        lines.append("  occupancy       in slabs, such as office, checks walking vibration")
        lines.append("  reduce_live     in slabs, as yes, reduces the live load to ASCE 7")
    return lines


def _rows_of(unsaid: Unsaid, name: str) -> list[WantedRow]:
    return [row for row in unsaid.rows if f"{row.table}.csv" == name]


def _table(rows: Sequence[WantedRow], units: UnitSystem) -> str:
    table = rows[0].table
    quantities = TABLES[table].quantities()
    used = {column for row in rows for column in (*row.needed, *row.optional, *dict(row.cells))}
    columns = [name for name in dict.fromkeys((*_FIRST * (table == "beams"), *quantities)) if name in used]
    lines = [["id", *(_header(name, quantities[name], units) for name in columns), "note"]]
    for row in rows:
        cells = [row.id, *(dict(row.cells).get(name, "") for name in columns), text_in_units(_note(row), units) or ""]
        lines.append([guard_formula(printable(cell)) for cell in cells])
    return _csv(lines)


def _note(row: WantedRow) -> str:
    if not row.needed:
        return f"{row.about}. Optional"
    asked = " ".join(row.needed)
    if "profile" in row.optional:
        sheet = [column for column in row.needed if column in SHEET_COLUMNS]
        rest = [column for column in row.needed if column not in SHEET_COLUMNS]
        asked = " ".join([*rest, *["and"] * bool(rest), "either profile or", *sheet])
        asked += " (for bare deck, the fasteners in place of the concrete)" * ("kind" in rest)
    elif row.table == "beams":
        asked = asked.replace("stud_spacing", "stud_spacing (or studs)")
        asked += ". These loads are all that it carries, with its own weight" * ("dead" in row.needed)
        asked += ". The deck may be none" * ("deck" in row.needed)
    return f"{row.about}. Fill in: {asked}"


def _header(name: str, quantity: str, units: UnitSystem) -> str:
    label = "" if quantity == "text" else DISPLAY[quantity][units][0]
    return f"{name} [{label.translate(str.maketrans('²³⁴', '234'))}]" if label else name


def _csv(lines: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()
