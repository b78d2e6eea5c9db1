"""What the user may say about how the analysis model lies."""

from dataclasses import dataclass


@dataclass(frozen=True)
class PlacingOptions:
    """What is None is searched for."""

    tolerance: float  # how far apart in plan a beam and its member may lie
    rotation: float | None = None
    shift: tuple[float, ...] | None = None  # in plan, or with the height too
    mirror: bool | None = None
