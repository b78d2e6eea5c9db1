"""The checks of a floor that was solved as a plate. Each list is in the order of its layout or of its description."""

from typing import NamedTuple

from ..results import Check
from .plate.strips import PlateLayout
from .punching.joint import PunchedSeat


class PlateChecks(NamedTuple):
    """Of a panel or a strip."""

    moments: Check
    steel: Check
    one_way: Check


class CheckedFloor(NamedTuple):
    layout: PlateLayout
    panels: list[PlateChecks]
    strips: list[PlateChecks]
    beams: list[Check]
    column_moments: list
    columns: list[PunchedSeat]
    planted: list[PunchedSeat]
    piers: list[PunchedSeat]
    needs_walls: bool = False  # it cannot stand without some walls that the model does not mark as bearing
