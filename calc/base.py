"""What members, models and results share."""

from functools import lru_cache
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict

Point2 = tuple[float, float]
Point3 = tuple[float, float, float]
Source = Literal["model", "table", "settings", "catalogue", "inferred", "assumed"]
Method = Literal["lrfd", "asd"]
Code = Literal["360-10", "360-16", "360-22"]
ConcreteCode = Literal["318-14", "318-19"]


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, arbitrary_types_allowed=True)


class Input(Frozen):
    """One input of a check, under its table column's name, and where it came from."""

    value: Any
    source: Source


@lru_cache(maxsize=1 << 16, typed=True)
def given(value: float | str | tuple[float, ...], source: Source) -> Input:
    """An Input, shared between the many members that have the same one. Never change its list."""
    return Input(value=list(value) if isinstance(value, tuple) else value, source=source)


class Basis(Frozen):
    method: Method = "lrfd"
    code: Code = "360-16"
    concrete_code: ConcreteCode = "318-14"


class Doubt(NamedTuple):
    """Why a check may fail but cannot pass, and the columns that would settle it."""

    reason: str
    missing: tuple[str, ...] = ()
    carried: bool = False  # it came down with the reaction of another member


class Obstacle(NamedTuple):
    """Why a member or a panel cannot be checked at all, and the columns that would let it be."""

    status: Literal["incomplete", "out_of_scope"]
    reason: str
    missing: tuple[str, ...] = ()


class Notice(Frozen):
    code: str
    message: str


class Skipped(Frozen):
    """An IfcBeam that is not a beam."""

    global_id: str | None
    reason: str
    name: str | None = None


class Identity(Frozen):
    """What names a member. `model` and `entity` find it in its IFC file, where GlobalIds may repeat."""

    id: str
    global_id: str | None = None
    tag: str | None = None
    mark: str | None = None
    level: str | None = None
    model: str | None = None
    entity: int | None = None


class Grid(Frozen):
    name: str
    points: tuple[Point2, ...]
