"""Tells our own tables from the other sheets of another program's workbook, which may also have an Id and a Length."""

import difflib

from ...calc.columns import TABLES, OpeningRow
from ..cells.table import Table, name_key
from .forces import FORCES, KEYS
from .own import REMARKS

_COLUMNS = [*(row.columns() for row in TABLES.values()), (*KEYS, *FORCES), ("member", *OpeningRow.columns())]
_OURS = [{name_key(name) for name in (*names, *REMARKS)} for names in _COLUMNS]


def is_plainly_ours(table: Table) -> bool:
    """Most of its headers are those of one of our tables, misspelt or not."""
    keys = [header.key for header in table.headers if header.key]
    known = max(sum(bool(difflib.get_close_matches(key, ours, 1, 0.8)) for key in keys) for ours in _OURS)
    # Half will do on a sheet that is named and laid out as ours are.
    named = name_key(table.page.sheet) in TABLES and keys[0] == "id"
    return 2 * known >= len(keys) if named else 3 * known > 2 * len(keys)
