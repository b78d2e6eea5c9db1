"""The checks of a floor that was solved as a plate. Each list is in the order of its layout or of its description."""

from typing import TYPE_CHECKING, NamedTuple

from ..results import Check, MomentContour, ShearPerimeter
from .described_floor import Seat
from .plate.strips import PlateLayout

if TYPE_CHECKING:
    from .plate.plate_design import PlateJoint


class TopSteel(NamedTuple):
    """The least over a column whose direct shear is high (ACI 318-19 8.6.1.2)."""

    per_width: float
    h: float


class PunchedSeat(NamedTuple):
    """The worst of a support's critical sections, and the outline of each, with no level yet."""

    seat: Seat
    check: Check
    perimeters: tuple[ShearPerimeter, ...] = ()
    top_steel: TopSteel | None = None

    def with_check(self, check: Check) -> "PunchedSeat":
        """The sections that had the old verdict take the new one."""
        changed = {"status": check.status, **({} if check.ratio is not None else {"ratio": None})}
        perimeters = (p.model_copy(update=changed) if p.status == self.check.status else p for p in self.perimeters)
        return self._replace(check=check, perimeters=tuple(perimeters))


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
    wall_ends: list[PunchedSeat]
    too_flexible: frozenset[int]  # the panels that deflect too much even if they do not crack
    needs_walls: bool = False  # it cannot stand without some walls that the model does not mark as bearing
