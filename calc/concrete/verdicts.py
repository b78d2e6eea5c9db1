"""Holding a concrete check back, and making one verdict of several readings of a floor."""

from collections.abc import Sequence

from ..base import Obstacle
from ..results import RANK, Check


def severity(check: Check) -> tuple[int, float, float]:
    return RANK[check.status], -(check.ratio or 0.0), -(check.demand or 0.0)


def withheld(check: Check, obstacle: Obstacle) -> Check:
    """Whatever its figures say."""
    return check.model_copy(update=obstacle._asdict())


def doubted(check: Check, obstacles: Sequence[Obstacle]) -> Check:
    """It may still fail."""
    return withheld(check, obstacles[0]) if obstacles and check.status == "pass" else check


def either(checks: Sequence[Check], unsettled: Obstacle) -> Check:
    """The worst of one check under each reading, but a failure stands only if they all fail."""
    worst = min(checks, key=severity)
    if worst.status == "fail" and any(check.status != "fail" for check in checks):
        return withheld(worst, unsettled)
    return worst


def with_most_steel(check: Check, readings: Sequence[Check]) -> Check:
    """Each section of a strip is reinforced for the reading that needs most."""
    rows: dict[tuple, dict] = {}
    for row in (row for each in (check, *readings) for row in each.rows):
        kept = rows.setdefault((row.get("strip"), row.get("part"), row.get("position")), row)
        if float(row.get("Mu") or 0.0) > float(kept.get("Mu") or 0.0):
            rows[row.get("strip"), row.get("part"), row.get("position")] = row
    return check.model_copy(update={"rows": tuple(rows.values())}) if len(readings) > 1 else check
