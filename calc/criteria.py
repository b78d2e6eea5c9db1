"""What a run was made from, kept in its results for the calculation package."""

from pydantic import ConfigDict

from .base import Frozen


class Project(Frozen):
    """The words of the title block."""

    model_config = ConfigDict(extra="forbid")

    name: str = ""
    number: str = ""
    engineer: str = ""
    checker: str = ""
    date: str = ""


class InputFile(Frozen):
    name: str
    size: int  # in bytes
    sha256: str


class FloorCriteria(Frozen):
    """What the slabs table says of the loads on the floors that `id` and `level` name."""

    id: str
    level: str | None = None
    dead: float | None = None
    superimposed_dead: float | None = None
    live: float | None = None
    reduce_live: str | None = None
    occupancy: str | None = None


class Criteria(Frozen):
    """The settings are under their own names."""

    floors: tuple[FloorCriteria, ...] = ()
    combinations: dict[str, tuple[str, ...]] = {}  # that steel beams were checked under, by the source of the forces
    sds: float | None = None
    overstrength: float | None = None
    redundancy: float = 1.0
    collectors: tuple[str, ...] = ()
    cases: dict[str, str] = {}
    trust_combinations: bool = False
    free_ends: str = "doubt"
