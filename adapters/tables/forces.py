"""The forces table, whose cases are finished combinations."""

from collections.abc import Sequence

import numpy as np

from ...calc.analysis import OWN, Case, ForceTable
from ...calc.base import Notice
from ..analysis.rows import distinct_rows, members_of, named, signed_values, sound_stations
from ..cells.table import Header, Table
from .own import known_columns

KEYS = ("member", "case", "station")
FORCES = ("compression", "moment", "shear", "weak_moment", "torsion")


def is_forces_header(headers: Sequence[Header]) -> bool:
    keys = {header.key for header in headers}
    return len(keys & {*KEYS, *FORCES}) >= 3 and bool(keys & set(KEYS)) and bool(keys & set(FORCES))


def read_own_forces(table: Table, notices: list[Notice]) -> ForceTable:
    columns = known_columns(table, (*KEYS, *FORCES), notices)
    for name in KEYS:
        if name not in columns:
            raise table.error(None, 0, f"this forces table has no '{name}' column; add one")
    forces = [columns.get(name) for name in FORCES]
    table.preload([columns["member"], columns["case"]], [columns["station"], *forces])
    members, member = members_of(table, named(table, columns["member"]))
    names, case, _ = distinct_rows(named(table, columns["case"]))
    x = table.numbers(columns["station"], "span")
    if np.isnan(x).any():
        raise table.error(int(np.isnan(x).argmax()), columns["station"], "the cell is empty; give the row's station")
    cases = [Case(name, "combination") for (name,) in names]
    values = signed_values(table, forces, (1,) * 5, strict=False)
    x = sound_stations(table, columns["station"], x)
    return ForceTable(OWN, (table.page.file,), members, cases, member, case, x, values)
