"""The largest forces of each member of an export."""

from typing import TYPE_CHECKING

import numpy as np

from ...calc.analysis import COMPRESSION, MOMENT, SHEAR

if TYPE_CHECKING:
    from ..tables import Tables


def force_maxima(tables: "Tables") -> list[dict[str, str | float | None]]:
    """Magnitudes over the file's cases, unfactored, in kip and inch. None where the file has no such force."""
    rows: list[dict[str, str | float | None]] = []
    for table in tables.forces:
        # A response spectrum gives magnitudes, which act either way.
        either_way = np.array([case.kind == "spectrum" for case in table.cases])[table.case]
        compression, moment = table.values[COMPRESSION], table.values[MOMENT]
        demands = {
            "max_compression": np.where(either_way, np.abs(compression), compression),
            "max_sagging": np.where(either_way, np.abs(moment), moment),
            "max_hogging": np.where(either_way, np.abs(moment), -moment),
            "max_shear": np.abs(table.values[SHEAR]),
        }
        columns = {}
        for name, values in demands.items():
            largest = np.full(len(table.members), np.nan)
            np.fmax.at(largest, table.member, values)
            columns[name] = [value + 0.0 if value == value else None for value in np.maximum(largest, 0.0).tolist()]
        for number, member in enumerate(table.members):
            rows.append({"member": member.key, **{name: column[number] for name, column in columns.items()}})
    return rows
