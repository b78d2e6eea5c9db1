"""The one results object, which every writer renders. Its JSON form is results.json."""

from typing import TYPE_CHECKING

from .base import Basis, Frozen, Grid, Notice, Skipped
from .criteria import Criteria, InputFile, Project
from .readable import member_in_units, text_in_units
from .results import Changes, Coordination, Level, MemberResult
from .summary import summary_table
from .units import UnitSystem

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1


class Results(Frozen):
    format: int = FORMAT
    basis: Basis
    files: tuple[str, ...] = ()  # the inputs' names, without folders
    version: str | None = None  # of the program; None, like `criteria`, in the results of the first release
    project: Project = Project()
    checksums: tuple[InputFile, ...] = ()
    criteria: Criteria | None = None
    members: tuple[MemberResult, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    notices: tuple[Notice, ...] = ()
    not_checked: tuple[str, ...] = ()
    levels: tuple[Level, ...] = ()  # lowest first
    grids: tuple[Grid, ...] = ()
    coordination: Coordination | None = None
    changes: Changes | None = None

    def summary(self, units: UnitSystem = "us") -> "pd.DataFrame":
        """One row for each member, the worst first."""
        import pandas as pd

        header, rows = summary_table(in_units(self, units).members, self.basis, self.not_checked, units)
        numeric = [name for name in header if name.endswith("ratio") or name in ("demand", "capacity")]
        frame = pd.DataFrame(rows, columns=header).astype(dict.fromkeys(numeric, float))
        frame.attrs = {**self.basis.model_dump(), "units": units, "not_checked": list(self.not_checked)}
        return frame


def unshared(results: Results) -> Results:
    """A copy that shares no list or dict, made a member at a time to spare memory. Validating copies a check's own."""
    members = [
        MemberResult.model_validate(member.model_dump(exclude={"checks"}) | {"checks": list(map(vars, member.checks))})
        for member in results.members
    ]
    return Results.model_validate(results.model_dump(exclude={"members"}) | {"members": members})


def in_units(results: Results, units: UnitSystem) -> Results:
    """The same results with their reasons, fixes and notices worded in one system."""
    notices = tuple(each.model_copy(update={"message": text_in_units(each.message, units)}) for each in results.notices)
    members = tuple(member_in_units(member, units) for member in results.members)
    return results.model_copy(update={"notices": notices, "members": members})
