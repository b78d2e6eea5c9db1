"""What was read from tables, as plain JSON data."""

from typing import Any

from ...calc.columns import TABLES
from .reader import Tables


def describe(tables: Tables) -> dict[str, Any]:
    """Values are in kip and inch. Keys with nothing under them are left out."""
    description: dict[str, Any] = {"tables": tables.found}
    for kind in (*TABLES, "openings"):
        description[kind] = [
            {"id": row.id} | {name: list(v) if isinstance(v, tuple) else v for name, v in sorted(row.values.items())}
            for row in getattr(tables, kind)
        ]
    description["force_tables"] = [
        {
            "program": table.program,
            "members": len(table.members),
            "rows": len(table.x),
            "cases": list(dict.fromkeys(case.name for case in table.cases)),
            "combinations": list(dict.fromkeys(case.name for case in table.cases if case.kind == "combination")),
        }
        for table in tables.forces
    ]
    roles = [line.role for line in tables.structure.lines]
    description["analysis_members"] = {f"{role}s": roles.count(role) for role in sorted(set(roles))}
    description["notices"] = [notice.model_dump() for notice in tables.notices]
    return {key: value for key, value in description.items() if value}
