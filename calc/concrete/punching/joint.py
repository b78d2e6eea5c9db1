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
