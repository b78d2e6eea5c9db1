"""A sized steel floor, and its beams, columns and slab in an IFC model."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shapely import Polygon

from ..calc.base import Point2
from .builder import IfcBuilder, SectionType, WebHole
from .loading import CaseLoads
from .plan import Plan, PlanMember, X

# Revit stops steel this far from the outline of its support.
CLEARANCE = 0.5
# A cantilever runs this far past the centre of the beam at its tip.
TIP_EXTENSION = 4.0


class BeamDesign(NamedTuple):
    profile: SectionType
    mark: str
    studs: str = ""
    camber: str = ""
    holes: tuple[WebHole, ...] = ()
    analysed_as: str | None = None  # the analysis model's section, where it differs


class SteelColumn(NamedTuple):
    profile: SectionType
    web_along_x: bool = False

    def half_size(self, axis: int) -> float:
        return (self.profile.depth if self.web_along_x == (axis == X) else self.profile.width) / 2


class SteelFloor(NamedTuple):
    name: str
    elevation: float  # of the top of the slab
    slab_depth: float
    plan: Plan
    designs: Mapping[PlanMember, BeamDesign]
    columns: Mapping[Point2, SteelColumn]  # those under the floor
    cases: Mapping[str, CaseLoads]

    def column_face(self, member: PlanMember, station: float) -> float:
        """How far a column at this station reaches along the member; 0 if there is none."""
        column = self.columns.get(member.at(station))
        return column.half_size(member.axis) if column else 0.0


def draw_steel(model: IfcBuilder, floor: SteelFloor, floor_below: float) -> None:
    for point, column in floor.columns.items():
        model.column(column.profile, point, floor_below, floor.elevation, turn=column.web_along_x * math.pi / 2)
    top = floor.elevation - floor.slab_depth
    for member, design in floor.designs.items():
        stated = {"Number of studs": design.studs, "Camber Size": design.camber}
        model.beam(
            design.profile,
            (*member.at(0.0), top),
            (*member.at(member.length), top),
            cutbacks=_cutbacks(floor, member),
            mark=design.mark,
            parameters={name: value for name, value in stated.items() if value},
            holes=design.holes,
        )


def draw_slab(model: IfcBuilder, floor: SteelFloor, type_name: str, layers: Sequence[tuple[str, float]]) -> None:
    shape = floor.plan.floor.normalize()
    assert isinstance(shape, Polygon)
    outline, *openings = ([(x, y) for x, y in ring.coords[:0:-1]] for ring in (shape.exterior, *shape.interiors))
    model.slab(type_name, outline, floor.elevation, layers, openings=openings)


def _cutbacks(floor: SteelFloor, member: PlanMember) -> tuple[float, float]:
    start, end = (
        CLEARANCE + (floor.designs[support].profile.width / 2 if support else floor.column_face(member, station))
        for support, station in zip(floor.plan.supports[member], (0.0, member.span), strict=True)
    )
    return start, -TIP_EXTENSION if member.overhang else end
