"""One column grid of a floor while it is being surveyed: its layout so far, and the shapes to look in."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ...geometry import PlanIndex
from ...model import Slab
from ..equations.moments import half_column_strip
from ..panel_grid import Index, LineSpan, PanelGrid, corners_of, sides_of
from .floor_columns import FloorColumn
from .joined_floors import JoinedFloor
from .placed_grid import Box, GridAxes
from .surroundings import Item, PlanBox


def side_box(side: LineSpan, along: Point2, across: Point2) -> Box:
    (x0, x1), (y0, y1) = (across, along) if side.axis else (along, across)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


@dataclass
class Survey:
    floor: JoinedFloor
    solid: BaseGeometry  # the floor with the holes for its columns filled
    axes: GridAxes
    posts: dict[Index, FloorColumn]
    layout: PanelGrid
    slabs: dict[Index, Slab] = field(default_factory=dict)  # under each panel's centre
    beams: dict[LineSpan, list[PlanBox]] = field(default_factory=dict)  # on each span of each line
    on_steel: set[Index] = field(default_factory=set)

    @cached_property
    def sides(self) -> list[LineSpan]:
        return self.layout.sides()

    def ends(self, side: LineSpan) -> Point2:
        start, end = side.nodes
        return self.layout.supports[start].point[side.axis], self.layout.supports[end].point[side.axis]

    def faces(self, side: LineSpan) -> Point2:
        """The ends of the clear span."""
        (start, end), (first, second) = self.ends(side), self.layout.column_sizes(side, side.axis)
        return start + first / 2, end - second / 2

    @cached_property
    def _bands(self) -> dict[LineSpan, Point2]:
        bands = {}
        for side in self.sides:
            first, second = (self.layout.supports[node].point[1 - side.axis] for node in side.nodes)
            width = abs(first - second) + max(self.layout.column_sizes(side, 1 - side.axis))
            bands[side] = (first + second) / 2, width / 2
        return bands

    def line(self, side: LineSpan) -> float:
        return self._bands[side][0]

    def half_width(self, side: LineSpan) -> float:
        """From the line to the farthest face of its two columns."""
        return self._bands[side][1]

    def is_free(self, side: LineSpan) -> bool:
        return len(self.layout.beside(side)) == 1

    def quarter(self, cell: Index) -> float:
        return half_column_strip(*self.layout.spans(cell))

    def centre(self, cell: Index) -> Point2:
        xs, ys = zip(*(self.layout.supports[node].point for node in corners_of(cell)), strict=True)
        return self.axes.world((sum(xs) / 4, sum(ys) / 4))

    def box(self, cell: Index, margins: Sequence[float] = (0.0, 0.0, 0.0, 0.0)) -> Box:
        """A panel between its lines, grown by a margin for each of its sides."""
        south, north, west, east = map(self.line, sides_of(cell))
        return west - margins[2], south - margins[0], east + margins[3], north + margins[1]

    def world(self, boxes: Mapping[Index, Box]) -> dict[Index, Polygon]:
        return dict(zip(boxes, self.axes.world_boxes(boxes.values()), strict=True))

    @cached_property
    def zones(self) -> dict[Index, Polygon]:
        return self.world({cell: self.box(cell) for cell in self.layout.panels})

    @cached_property
    def zones_with_strips(self) -> dict[Index, Polygon]:
        """Each panel with the whole width of the four column strips that it relies on."""
        zones = {}
        for cell in self.layout.panels:
            x0, y0, x1, y1 = self.box(cell)
            X0, Y0, X1, Y1 = self.box(cell, [self.quarter(cell)] * 4)
            ring = [(x0, Y0), (x1, Y0), (x1, y0), (X1, y0), (X1, y1), (x1, y1)]
            ring += [(x1, Y1), (x0, Y1), (x0, y1), (X0, y1), (X0, y0), (x0, y0)]
            zones[cell] = Polygon(map(self.axes.world, ring))
        return zones


def found_in(zones: Mapping[Index, Polygon], plan: PlanIndex[Item]) -> Iterator[tuple[Index, Item, BaseGeometry]]:
    """Each panel with each thing that meets its zone, and that thing's shape."""
    cells = list(zones)
    for zone, number in plan.meeting(list(zones.values())):
        yield cells[zone], plan.items[number], plan.shapes[number]
