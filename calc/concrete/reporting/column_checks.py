"""What a column gathers from the floors that it holds up or stands on."""

from dataclasses import dataclass, field
from typing import Any

from ...base import Identity, Input
from ...results import MemberResult, member_result
from ..checked_floor import PunchedSeat
from ..checks.column_moment import ColumnEnd, check_column
from ..verdicts import severity

SLAB_ONLY = "the slab round it passes in punching; the column's own strength is not checked"


@dataclass
class ColumnChecks:
    inputs: dict[str, Input] = field(default_factory=dict)
    by_method: list[ColumnEnd] = field(default_factory=list)
    by_plate: list[ColumnEnd] = field(default_factory=list)
    punching: list[tuple[str, PunchedSeat]] = field(default_factory=list)  # with the level

    def result(self, identity: Identity, **place: Any) -> MemberResult:
        # A joint takes both its moments from one analysis, as their axes may differ.
        lacking = {end.where for end in self.by_method if not end.strips}
        solved = {end.where for end in self.by_plate}
        ends = [end for end in self.by_method if end.where not in lacking & solved]
        taken = {end.where for end in ends}
        ends += (end for end in self.by_plate if end.where not in taken)
        checks = [check_column(ends)] if ends else []
        if self.punching:
            level, worst = min(self.punching, key=lambda own: severity(own[1].check))
            changed = {"case": ", ".join(filter(None, (level, worst.check.case)))} if len(self.punching) > 1 else {}
            changed |= {"reason": SLAB_ONLY} if worst.check.status == "pass" else {}
            checks.append(worst.check.model_copy(update=changed))
        perimeters = tuple(
            each.model_copy(update={"level": level}) for level, own in self.punching for each in own.perimeters
        )
        return member_result(identity, "column", checks, inputs=self.inputs, perimeters=perimeters, **place)
