"""summary.csv: one row for each member, the worst first."""

import csv
import io
from functools import lru_cache

from ...calc.run_results import Results
from ...calc.summary import summary_table
from ...calc.units import UnitSystem
from .text import guard_formula


def summary_csv(results: Results, units: UnitSystem) -> bytes:
    header, rows = summary_table(results.members, results.basis, results.not_checked, units)
    guarded = lru_cache(maxsize=1 << 12)(guard_formula)
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(header)
    writer.writerows(
        [cell if cell is None else guarded(cell) if isinstance(cell, str) else f"{cell:.6g}" for cell in row]
        for row in rows
    )
    text = stream.getvalue()
    # Excel needs a byte-order mark to read UTF-8, and scripts trip over one, so it is there only when it matters.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
