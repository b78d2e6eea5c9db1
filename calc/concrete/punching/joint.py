"""A support of a slab as the punching check needs it: what lies round it, and what it carries."""

from typing import Literal, NamedTuple

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ..panel_grid import SlabSpec
from .critical_section import DeeperPart


class JointForces(NamedTuple):
    """Factored, of one pattern of load. A moment is the reaction times its offset from the centre, along x or y."""

    case: str
    reaction: float
    moments: Point2 | None  # None where the reaction acts at the centroid of whatever section is tried
    load: float  # per area, that surely lies on the slab round the support

    def times(self, k: float) -> "JointForces":
        moments = self.moments and (k * self.moments[0], k * self.moments[1])
        return JointForces(self.case, k * self.reaction, moments, k * self.load)


class PunchedSupport(NamedTuple):
    """A column or its drop panel, about the column's centre and along its axes."""

    around: Literal["column", "drop panel"]
    shape: Polygon  # convex
    slab: SlabSpec  # with the least thickness that the section cuts
    plan: BaseGeometry  # the slab nearby
    openings: tuple[Polygon, ...] = ()
    deeper: tuple[DeeperPart, ...] = ()
