"""The checks of a floor that was solved as a plate. Each list is in the order of its layout or of its description."""

from typing import TYPE_CHECKING, NamedTuple

from ..results import Check, MomentContour
from .plate.strips import PlateLayout
from .punching.joint import PunchedSeat

if TYPE_CHECKING:
    from .plate.plate_design import PlateJoint


class PlateChecks(NamedTuple):
    """Of a panel or a strip."""

    moments: Check
    steel: Check
    one_way: Check


class CheckedFloor(NamedTuple):
    layout: PlateLayout
    panels: list[PlateChecks]
    contours: list[tuple[MomentContour, ...]]  # of each panel
    strips: list[PlateChecks]
    beams: list[Check]
    column_moments: list["PlateJoint"]
    columns: list[PunchedSeat]
    planted: list[PunchedSeat]
    piers: list[PunchedSeat]
    needs_walls: bool = False  # it cannot stand without some walls that the model does not mark as bearing
