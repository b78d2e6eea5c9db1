"""Beam End Forces of STAAD.Pro: two rows for each member and case, whose signs are opposite."""

from collections.abc import Collection

import numpy as np

from ...calc.analysis import AnalysisMember, Case, ForceTable
from ..cells.table import Table
from .rows import distinct_rows, filled_down, named, signed_values

_FORCES = ("fx", "mz", "fy", "my", "mx")
_UNSORTED = "each member and case needs its start row and then its end row; export Beam End Forces > All, unsorted"


def is_staad_forces(keys: Collection[str]) -> bool:
    return {"beam", "lc", "node"} <= set(keys) and any(key.endswith(_FORCES) for key in keys)


def read_staad_forces(table: Table) -> ForceTable:
    beam, load_case, node = (table.find(name) or 0 for name in ("Beam", "L/C", "Node"))
    # Some versions put the action first, as in "Axial Force Fx".
    forces = [next((c for c, h in enumerate(table.headers) if h.key.endswith(name)), None) for name in _FORCES]
    if forces[1] is None:
        raise table.error(None, beam, "the table has no Mz column; export it with all its columns")
    table.preload([beam, load_case, node], forces)
    keys, member, rows = distinct_rows(filled_down(table, beam))
    names, case, _ = distinct_rows(filled_down(table, load_case))
    nodes, at = named(table, node)
    if len(table) % 2:
        raise table.error(len(table) - 1, node, _UNSORTED)
    first = np.array(rows) // 2 * 2
    broken = (member[::2] != member[1::2]) | (case[::2] != case[1::2]) | (at[::2] == at[1::2])
    broken |= at[::2] != at[first[member[::2]]]
    if broken.any():
        raise table.error(2 * int(broken.argmax()), node, _UNSORTED)
    # On the start row, compression and hogging are positive.
    values = signed_values(table, forces, (1, -1, 1, 1, 1))
    values[:, 1::2] *= -1
    members = [
        AnalysisMember(key, table.at(row), nodes=(nodes[at[row]], nodes[at[row + 1]]))
        for (key,), row in zip(keys, rows, strict=True)
    ]
    cases = [Case(name) for (name,) in names]
    x = np.tile(np.array([0.0, 1.0]), len(table) // 2)
    return ForceTable("STAAD.Pro", (table.page.file,), members, cases, member, case, x, values + 0.0, relative=True)
