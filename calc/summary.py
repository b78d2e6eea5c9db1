"""One row for each member, the worst first: the table behind summary.csv, the workbook and the pandas summary."""

from collections.abc import Iterable, Sequence
from typing import Any

from .base import Basis
from .results import CONCRETE_KINDS, RANK, Check, MemberResult
from .reviews import review_text
from .sheets import SHEETS
from .units import DISPLAY, UnitSystem

GRAVITY_ONLY = "gravity only"


def worst_first(members: Iterable[MemberResult]) -> list[MemberResult]:
    return sorted(members, key=lambda member: (RANK[member.status], -round(member.ratio or 0.0, 9), member.id))


def governing_check(member: MemberResult) -> Check | None:
    return next((check for check in member.checks if check.name == member.governing), None)


def missing_inputs(member: MemberResult) -> list[str]:
    """What would complete the member's incomplete checks, each named once."""
    return list(dict.fromkeys(name for c in member.checks if c.status == "incomplete" for name in c.missing))


def has_gravity_forces(member: MemberResult) -> bool:
    """Were its forces carried down from floor loads, with no lateral analysis?"""
    forces = member.inputs.get("forces")
    return forces is not None and forces.source == "inferred"


def check_unit(name: str, units: UnitSystem) -> tuple[str, float]:
    """The label and size of the unit of a check's demand and capacity."""
    return DISPLAY[SHEETS[name].quantity if name in SHEETS else "number"][units]


def check_names(members: Iterable[MemberResult]) -> list[str]:
    """The checks that ran on any of the members, in the order of the sheets."""
    ran = {check.name for member in members for check in member.checks}
    return [name for name in SHEETS if name in ran] + sorted(ran - SHEETS.keys())


def summary_table(
    members: Sequence[MemberResult], basis: Basis, not_checked: Sequence[str], units: UnitSystem
) -> tuple[list[str], list[list[Any]]]:
    """The header and the rows. What is not checked holds for the whole run, so it stands in the first row alone."""
    names = check_names(members)
    reviewed = any(member.review for member in members)
    header = [
        *("id", "global_id", "level", "kind", "section", "status", "ratio", "governing", "reason"),
        *("case", "demand", "capacity", "unit", "missing", "fix", "tag", "mark", "forces", "code", "method"),
        *(f"{name}_ratio" for name in names),
        *["review"] * reviewed,
        "not_checked",
    ]
    rows = []
    for member in worst_first(members):
        ratios = {check.name: check.ratio for check in member.checks}
        code = (basis.concrete_code, "lrfd") if member.kind in CONCRETE_KINDS else (basis.code, basis.method)
        review = [review_text(member.review) or None] * reviewed
        rows.append([*_cells(member, units), *code, *map(ratios.get, names), *review, None])
    if rows:
        rows[0][-1] = "; ".join(not_checked) or None
    return header, rows


def _cells(member: MemberResult, units: UnitSystem) -> list[Any]:
    forces = member.inputs.get("forces")
    return [
        *(member.id, member.global_id, member.level, member.kind, member.section),
        *(member.status, member.ratio, member.governing, member.reason),
        *_governing_cells(governing_check(member), units),
        "; ".join(missing_inputs(member)) or None,
        member.fixes[0].description if member.fixes else None,
        member.tag,
        member.mark,
        GRAVITY_ONLY if has_gravity_forces(member) else forces and str(forces.value),
    ]


def _governing_cells(check: Check | None, units: UnitSystem) -> list[Any]:
    if check is None:
        return [None] * 4
    label, size = check_unit(check.name, units)
    demand, capacity = (None if value is None else value / size for value in (check.demand, check.capacity))
    return [check.case, demand, capacity, label if label and (demand, capacity) != (None, None) else None]
