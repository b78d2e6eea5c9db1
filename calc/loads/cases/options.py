"""What the user may say about an export's cases and combinations."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ...base import Method
from ..combinations import LoadType

CaseType = LoadType | Literal["combination", "ignore"]


@dataclass(frozen=True)
class CombinationOptions:
    """Each field is the setting of the same name."""

    method: Method
    cases: Mapping[str, CaseType]
    combinations: tuple[str, ...]
    build_combinations: bool
    trust_combinations: bool
    overstrength: float | None
    collectors: tuple[str, ...]
    sds: float | None
    redundancy: float
