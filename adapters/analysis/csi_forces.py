"""Frame forces of ETABS and SAP2000. There, tension and sagging are positive."""

from collections.abc import Collection

import numpy as np

from ...calc.analysis import AnalysisMember, CaseKind, ForceTable
from ..cells.table import Table, name_key
from .rows import bounded_case, distinct_rows, named, signed_values, sound_stations

_MEMBER = ("Beam", "Frame", "Label", "BayID", "Unique Name")
_CASE = ("Output Case", "Load Case/Combo", "Combo", "Load Case", "Load", "Case")
_STATION = ("Station", "Loc", "StnLoc")
_FORCES = ("P", "M3", "V2", "M2", "T")


def is_csi_forces(keys: Collection[str]) -> bool:
    if "column" in keys or "brace" in keys:
        return False
    groups = (_MEMBER, _CASE, _STATION, ("M3",))
    return all(any(name_key(name) in keys for name in group) for group in groups)


def _kind(case_type: str, header: str) -> CaseKind:
    key = name_key(case_type)
    if "comb" in key or (not key and header == "combo"):
        return "combination"
    return "spectrum" if "spec" in key else "load" if key else "unstated"


def _is_mode_shape(name: str, case_type: str, step_type: str) -> bool:
    key = name_key(case_type)
    by_type = any(word in key for word in ("modal", "eigen", "ritz", "buckl")) and "hist" not in key
    return by_type or name_key(step_type) == "mode" or (not key and name_key(name).rstrip("0123456789") == "modal")


def read_csi_forces(table: Table) -> ForceTable | None:
    """None when the table holds nothing but mode shapes."""
    story, label, unique = table.find("Story"), table.find(*_MEMBER) or 0, table.find("Unique Name")
    case_name, station = table.find(*_CASE) or 0, table.find(*_STATION) or 0
    about_case = [table.find("Case Type"), table.find("Step Type"), table.find("Step Number", "StepNum")]
    forces, within = [table.find(name) for name in _FORCES], table.find("Elem Station")
    table.preload([story, label, unique, case_name, *about_case], [station, within, *forces])

    keys, member, rows = distinct_rows(table.labels(story), named(table, label), table.labels(unique))
    if story is None and len({name for _, name, _ in keys}) < len(keys):  # labels repeat on each storey
        keys = [(level, unique_name or name, unique_name) for level, name, unique_name in keys]
    members = [
        AnalysisMember(f"{level}/{name}" if level else name, table.at(row), unique_name or ("" if level else name))
        for (level, name, unique_name), row in zip(keys, rows, strict=True)
    ]
    described, case, _ = distinct_rows(named(table, case_name), *map(table.labels, about_case))
    header = table.headers[case_name].key
    cases = [bounded_case(name, _kind(kind, header), step_type, step) for name, kind, step_type, step in described]
    real = np.array([not _is_mode_shape(*about[:3]) for about in described])
    if not real.any():
        return None
    x = sound_stations(table, station, table.required(station, "span"))
    # At a repeated station, the element that ends there comes before the one that starts there.
    side = None if within is None else -np.nan_to_num(table.numbers(within, "span"))
    values = signed_values(table, forces, (-1, 1, -1, 1, 1))
    kept = slice(None) if real.all() else real[case]
    return ForceTable(
        program="ETABS" if story is not None or table.headers[label].key != "frame" else "SAP2000",
        files=(table.page.file,),
        members=members,
        cases=[one for one, is_real in zip(cases, real, strict=True) if is_real],
        member=member[kept],
        case=(np.cumsum(real) - 1)[case[kept]],
        x=x[kept],
        values=values[:, kept],
        side=None if side is None else side[kept],
    )
