"""What the geometry says of one beam. Stations are true lengths from the beam's station 0."""

from typing import Literal, NamedTuple

from ..base import Doubt, Point3
from ..contacts import BeamContacts
from ..model import ModelledStud, Slab
from .runs import SupportKind

# How a slab lies over a span:
#   on       it touches the top flange for the whole span
#   adrift   it is there, but the beam is sunk into it, a little below it or beside it
#   barred   the model shows that no deck can lie on the whole span
#   absent   the model says nothing
Cover = Literal["on", "adrift", "barred", "absent"]
Direction = Literal["perpendicular", "parallel"]


class SpanFloor(NamedTuple):
    """The deck over one span. Left and right are as seen from the beam's start."""

    cover: Cover = "absent"
    direction: Direction | None = None
    direction_sure: bool = False
    ribs_modelled: bool = False
    spacing_left: float | None = None
    spacing_right: float | None = None
    overhang_left: float = 0.0
    overhang_right: float = 0.0


class FramedSpan(NamedTuple):
    """One span, with the stations at which other members frame in and hold it."""

    start: float
    end: float
    cantilever: bool = False
    twist_braces: tuple[float, ...] = ()
    top_braces: tuple[float, ...] = ()
    framed_in: tuple[float, ...] = ()
    floor: SpanFloor = SpanFloor()
    floor_width: float | None = None


class Layout(NamedTuple):
    spans: tuple[FramedSpan, ...] = ()
    slabs: tuple[Slab | None, ...] = ()  # over each span
    rivals: tuple[tuple[int, Slab], ...] = ()  # other slabs that lie on part of a span, by the span's number
    slab: Slab | None = None  # over most of the beam
    start: Point3 | None = None
    end: Point3 | None = None
    offset: float = 0.0  # the station of the solid's start
    supports: tuple[SupportKind, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    studs: tuple[tuple[float, ModelledStud], ...] = ()  # by station
    contacts: BeamContacts = BeamContacts()
