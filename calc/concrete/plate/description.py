"""A floor as the plate analysis needs it, in plan. It is hashable, so that typical floors are solved once."""

import math
from typing import NamedTuple

from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ..panel_grid import Index, SlabSpec, Stem


class SlabZone(NamedTuple):
    """Slab of one thickness and load, less its openings. Zones do not overlap. A load that is None counts as 0."""

    shape: BaseGeometry
    slab: SlabSpec


class PlateDrop(NamedTuple):
    """A drop panel, whose weight the analysis adds."""

    shape: Polygon
    projection: float  # below the slab


class ColumnStorey(NamedTuple):
    """A column from this floor to its next, where it is taken as fixed."""

    section: Polygon
    height: float
    fc: float | None = None  # None is the slab's


class PlateColumn(NamedTuple):
    below: ColumnStorey  # its section is the footprint
    above: ColumnStorey | None = None
    pinned: bool = False  # it takes no moment, as a steel post


class PlateBeam(NamedTuple):
    """A beam cast with the slab, by its centreline. The analysis adds the weight of its stem."""

    start: Point2
    end: Point2
    stem: Stem
    steel_EI: float = 0.0  # of a steel beam, whose stem has a width only
    steel_weight: float = 0.0  # per length


class PlateWall(NamedTuple):
    """A straight wall below the slab, by its centreline."""

    start: Point2
    end: Point2
    thickness: float
    height: float
    bears: bool = True  # if not, it still bounds panels and strips, so that two solutions have the same ones


class PlacedLoad(NamedTuple):
    """Service loads in all, spread evenly over a point, a line or a polygon."""

    shape: BaseGeometry
    dead: float
    live: float = 0.0


class PlateGrid(NamedTuple):
    """A column grid, whose panels and strips keep the labels that the direct design method gives them."""

    angle: float  # of its x axis
    nodes: tuple[tuple[Index, Point2], ...]
    cells: tuple[Index, ...]


class PlateFloor(NamedTuple):
    zones: tuple[SlabZone, ...]
    columns: tuple[PlateColumn, ...] = ()
    beams: tuple[PlateBeam, ...] = ()
    walls: tuple[PlateWall, ...] = ()
    drops: tuple[PlateDrop, ...] = ()
    loads: tuple[PlacedLoad, ...] = ()
    grids: tuple[PlateGrid, ...] = ()


def band(line: PlateBeam | PlateWall) -> Polygon:
    """A beam or a wall in plan."""
    width = line.stem.width if isinstance(line, PlateBeam) else line.thickness
    return LineString((line.start, line.end)).buffer(width / 2, cap_style="flat")


def end_length(wall: PlateWall, h: float) -> float:
    """Judgement: how much of a wall's end acts as a column does, under a slab this thick."""
    return min(max(wall.thickness, 2 * h), math.dist(wall.start, wall.end) / 2)


class PlateError(Exception):
    """A floor cannot be meshed or solved. The message gives the cause."""

    def __init__(self, cause: str, place: Point2 | None = None) -> None:
        super().__init__(cause)
        self.place = place
