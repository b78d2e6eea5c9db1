"""A support of a slab as the punching check needs it: what lies round it, and what it carries."""

from typing import Literal, NamedTuple

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ...results import Check, ShearPerimeter
from ..described_floor import Seat
from ..panel_grid import SlabSpec
from .critical_section import DeeperPart


class JointForces(NamedTuple):
    """Factored, of one pattern of load. A moment is the reaction times its offset from the centre, along x or y."""

    case: str
    reaction: float
    moments: Point2
    load: float  # per area, that surely lies on the slab round the support


class PunchedSupport(NamedTuple):
    """A column or its drop panel, about the column's centre and along its axes."""

    around: Literal["column", "drop panel"]
    shape: Polygon  # convex
    slab: SlabSpec  # with the least thickness that the section cuts
    plan: BaseGeometry  # the slab nearby
    openings: tuple[Polygon, ...] = ()
    deeper: tuple[DeeperPart, ...] = ()


class PunchedSeat(NamedTuple):
    """The worst of a support's critical sections, and the outline of each, with no level yet."""

    seat: Seat
    check: Check
    perimeters: tuple[ShearPerimeter, ...] = ()

    def with_check(self, check: Check) -> "PunchedSeat":
        """The sections that had the old verdict take the new one."""
        changed = {"status": check.status, **({} if check.ratio is not None else {"ratio": None})}
        perimeters = (p.model_copy(update=changed) if p.status == self.check.status else p for p in self.perimeters)
        return PunchedSeat(self.seat, check, tuple(perimeters))
