"""What an analysis export holds, in kip and inch, whichever program wrote it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from .arrays import Floats, Ints
from .base import Point3
from .model import Role

OWN = "forces table"
GLOBAL_ID_LENGTH = 22
# The rows of ForceTable.values. Compression and sagging are positive.
COMPRESSION, MOMENT, SHEAR, WEAK_MOMENT, TORSION = range(5)

CaseKind = Literal["combination", "load", "spectrum", "unstated"]
Bound = Literal["", "max", "min"]


def folded(name: str) -> str:
    """Names are the same in any letter case, but for GlobalIds."""
    if " " in name:
        return " ".join(name.casefold().split())
    return name if len(name) == GLOBAL_ID_LENGTH else name.casefold()


class Case(NamedTuple):
    """One set of rows: a load case or combination, at one step or one bound of an envelope."""

    name: str
    kind: CaseKind = "unstated"
    step: str = ""
    bound: Bound = ""

    @property
    def label(self) -> str:
        return f"{self.name} step {self.step}" if self.step else self.name


class AnalysisMember(NamedTuple):
    key: str  # "Story3/B1" in ETABS, otherwise the member's name
    where: str  # its first row, for messages
    unique_name: str = ""
    nodes: tuple[str, ...] = ()  # its first and last node, where the force table names them


@dataclass(frozen=True)
class ForceTable:
    """Member forces, with one entry in each array for each row."""

    program: str
    files: tuple[str, ...]
    members: list[AnalysisMember]
    cases: list[Case]
    member: Ints
    case: Ints
    x: Floats
    values: Floats  # five rows; NaN is "not given"
    relative: bool = False  # stations are fractions of the length
    side: Floats | None = None  # orders the rows of a repeated station, the lower first

    @property
    def is_export(self) -> bool:
        """Whether an analysis program wrote it. Otherwise it is the user's own table of finished combinations."""
        return self.program != OWN

    @property
    def source(self) -> str:
        return ", ".join(self.files)

    def largest(self, force: int, rows: Ints | slice = slice(None)) -> Floats:
        """For each member, the largest magnitude of one force in these rows; NaN where none is given."""
        largest = np.full(len(self.members), np.nan)
        np.fmax.at(largest, self.member[rows], np.abs(self.values[force, rows]))
        return largest


class Line(NamedTuple):
    """A frame member of the analysis model."""

    key: str
    unique_name: str
    start: Point3
    end: Point3
    role: Role
    joints: tuple[str, str]
    storey: str = ""
    guid: str = ""
    curved: bool = False


@dataclass(frozen=True)
class Loading:
    """What an export says of its load cases. Keys are names in lower case."""

    pattern_types: dict[str, str] = field(default_factory=dict)  # as the program words them: "Super Dead"
    case_types: dict[str, str] = field(default_factory=dict)
    case_loads: dict[str, dict[str, float]] = field(default_factory=dict)  # the factor on each pattern
    combinations: dict[str, dict[str, float]] = field(default_factory=dict)  # the factor on each case


@dataclass(frozen=True)
class Structure:
    """An export's geometry and assignments. The dictionaries are keyed by unique name."""

    program: str = ""
    lines: list[Line] = field(default_factory=list)
    sections: dict[str, str] = field(default_factory=dict)
    axis_angles: dict[str, float] = field(default_factory=dict)
    loading: Loading = field(default_factory=Loading)
    rigid_diaphragm: bool = False
