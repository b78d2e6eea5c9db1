"""What a check declares. The engine, the sheets, the fixes and the list of what is not checked all work from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from ...columns import BeamRow
from ...sheet import Sheet
from .family import Family
from .outcome import Outcome

if TYPE_CHECKING:
    from .context import Context

# What the fixes can try besides another section, which they try for every check.
Help = Literal["studs", "gauge", "brace", "camber"]


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckSpec:
    name: str  # as users see it, and that of its file
    sheet: Sheet
    sheet_among: Callable[[Sequence["CheckSpec"]], Sheet] | None = None  # remakes a sheet that cites the other checks
    covers: Mapping[Family, Callable[["Context"], Outcome]]
    excused: Mapping[Family, str] = field(default_factory=dict)  # why each other family does without it
    helped_by: tuple[Help, ...]
    # Its name on the wet stage's sheet, which then runs it on the bare steel. None leaves it out of that stage.
    wet_label: str | None
    reads: tuple[str, ...] = ()  # columns of the beams table, without which a beam does not get this check
    may_read: tuple[str, ...] = ()  # columns that it can do without
    # Its entry in the list of what is not checked, when some steel beams do not get it. {beams} stands for them.
    not_checked: str | None = None
    always_listed: tuple[str, ...] = ()  # values that users script against: null when not computed, never left out
    fix_brings_into_scope: bool = False  # no change that leaves it out of scope counts as a fix

    def __post_init__(self) -> None:
        if unsettled := [family.value for family in Family if (family in self.covers) == (family in self.excused)]:
            raise ValueError(f"{self.name} must either cover or excuse {' and '.join(unsettled)} beams")
        if unknown := {*self.reads, *self.may_read} - set(BeamRow.columns()):
            raise ValueError(f"{self.name} reads {', '.join(sorted(unknown))}, which BeamRow does not declare")
        if self.reads and not self.not_checked:
            raise ValueError(f"{self.name} passes over beams with no {self.reads[0]}, so it needs `not_checked`")

    @cached_property
    def step_keys(self) -> frozenset[str]:
        return frozenset(step.key for step in self.sheet.steps)
