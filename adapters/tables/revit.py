"""A Revit structural framing schedule, saved as text. Its studs and camber become rows of the beams table."""

import re
from collections import defaultdict
from collections.abc import Collection
from typing import Any

from ...calc.base import Notice
from ...calc.columns import BeamRow
from ...calc.phrases import some
from ..cells.numbers import Cell
from ..cells.table import Table, as_text, name_key
from .values import cell_value

_NAMES = ("IfcGUID", "GlobalId", "Mark", "Element ID", "Id")
_TYPES = ("Family and Type", "Type", "Type Name", "Type Mark")
_STUDS = ("Number of studs", "Studs", "Stud Count", "Stud Layout", "Shear Studs", "No. of studs", "Stud Quantity")
_CAMBER = ("Camber Size", "Camber")
_NOT_GIVEN = ("", "-", "n/a", "<varies>")


def is_schedule(keys: Collection[str]) -> bool:
    def has(*names: str) -> bool:
        return any(name_key(name) in keys for name in names)

    if "id" in keys:  # the beams table, unless a column has Revit's own name
        return has("Number of studs", "Camber Size")
    return has(*_NAMES, *_TYPES) and has(*_STUDS, *_CAMBER)


def read_schedule(table: Table, notices: list[Notice]) -> list[BeamRow]:
    # A type stands for its beams only in a schedule that names no single beam.
    names = [column for name in _NAMES if (column := table.find(name)) is not None] or [table.find(*_TYPES) or 0]
    columns = {"studs": table.find(*_STUDS), "camber": table.find(*_CAMBER)}
    imperial = any(re.search(r"\d ?['\"]", as_text(cell)) for row in table.rows for cell in row)
    by_id: dict[str, list[tuple[int, dict[str, Any]]]] = defaultdict(list)
    for number, cells in enumerate(table.rows):
        if re.match(r"(grand )?totals?\b|.+: \d+$", as_text(cells[0]), re.IGNORECASE):
            continue  # a footer, whose figures are sums
        values = {}
        for name, column in columns.items():
            if column is not None and as_text(cells[column]).casefold() not in _NOT_GIVEN:
                try:
                    values[name] = _value(cells[column], name, table.headers[column].unit, imperial)
                except ValueError as error:
                    raise table.error(number, column, error) from None
        by_id[next((as_text(cells[column]) for column in names if cells[column] != ""), "")].append((number, values))
    rows, unused = [], []
    for row_id, entries in by_id.items():
        number, values = entries[0]
        if not row_id or any(other != values for _, other in entries):
            unused += [table.row_numbers[number] for number, values in entries if values]
        elif values:
            rows.append(BeamRow.of(values, row_id, table.at(number)))
    if unused:
        listed = some(map(str, sorted(unused)), 10)
        message = (
            f"{table.where} rows {listed}: not used, because they have no mark or share one with a row that differs; "
            "give each beam its own Mark, or add IfcGUID to the schedule"
        )
        notices.append(Notice(code="unmatched_row", message=message))
    return rows


def _value(cell: Cell, name: str, unit: str, imperial: bool) -> Any:
    spec = BeamRow.columns()[name]
    if name == "studs":
        return cell_value(re.sub(r"\s*studs?$", "", as_text(cell), flags=re.IGNORECASE), spec, "", "")
    # Camber Size is free text, such as c=3/4". Nobody writes millimetres as a fraction.
    text = re.sub(r"^\(?c(amber)?\s*=?\s*|[()<>]", "", as_text(cell), flags=re.IGNORECASE)
    inches = imperial or "/" in text or text == "0"
    return cell_value(text, spec, unit or ("in" if inches else ""), "")
