"""What a column gathers from the floors that it holds up or stands on."""

from dataclasses import dataclass, field
from typing import Any

from ...base import Identity, Input
from ...results import MemberResult, member_result
from ..checks.column_moment import ColumnEnd, check_column, check_plate_column
from ..punching.joint import PunchedSeat
from ..verdicts import severity

SLAB_ONLY = "the slab round it passes in punching; the column's own strength is not checked"


@dataclass
class ColumnChecks:
    inputs: dict[str, Input] = field(default_factory=dict)
    by_method: list[ColumnEnd] = field(default_factory=list)
    by_plate: list = field(default_factory=list)
    punching: list[tuple[str, PunchedSeat]] = field(default_factory=list)  # with the level

    def result(self, identity: Identity, **place: Any) -> MemberResult:
        checks = [check_column(self.by_method)] if self.by_method else []
        covered = {end.where for end in self.by_method if end.strips} - {e.where for e in self.by_method if not e.strips}
        if any(where not in covered for where, *_ in self.by_plate):
            checks = [check_plate_column(self.by_plate)]
        if self.punching:
            level, worst = min(self.punching, key=lambda own: severity(own[1].check))
            changed = {"case": ", ".join(filter(None, (level, worst.check.case)))} if len(self.punching) > 1 else {}
            changed |= {"reason": SLAB_ONLY} if worst.check.status == "pass" else {}
            checks.append(worst.check.model_copy(update=changed))
        perimeters = tuple(
            each.model_copy(update={"level": level}) for level, own in self.punching for each in own.perimeters
        )
        return member_result(identity, "column", checks, inputs=self.inputs, perimeters=perimeters, **place)
