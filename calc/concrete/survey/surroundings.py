"""The beams, columns and walls near a floor, found by height and then by place."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Polygon

from ...base import Point2
from ...framing.bars import is_upright
from ...geometry import PlanIndex
from ...model import Frame, Model, Role, Slab, Wall
from ...units import FOOT
from .placed_grid import quadrilaterals

Item = TypeVar("Item")
HIGHEST_LINTEL = 10 * FOOT
LONGEST_GAP = 3 * FOOT  # between the top of a wall and the slab on it, for a beam or a deck
SMALLEST_SIZE = 1.0  # a member known only by its section's name has none


class PlanBox(NamedTuple):
    """A beam or a column in plan: a rectangle about `centre`, with its `length` along the unit vector `along`."""

    frame: Frame
    centre: Point2
    along: Point2
    length: float
    width: float
    bottom: float
    top: float

    def corners(self) -> list[Point2]:
        (x, y), (c, s), a, b = self.centre, self.along, self.length / 2, self.width / 2
        return [(x + u * c - v * s, y + u * s + v * c) for u, v in ((-a, -b), (a, -b), (a, b), (-a, b))]


def _unit(dx: float, dy: float) -> Point2:
    length = math.hypot(dx, dy)
    return (dx / length, dy / length) if length else (1.0, 0.0)


def _beam_prism(frame: Frame) -> PlanBox:
    (x0, y0, z0), (x1, y1, z1) = frame.start, frame.end
    depth, width = (frame.depth, frame.width) if abs(frame.up[2]) > 0.7 else (frame.width, frame.depth)
    centre, z = ((x0 + x1) / 2, (y0 + y1) / 2), (z0 + z1) / 2
    length = math.hypot(x1 - x0, y1 - y0)
    return PlanBox(frame, centre, _unit(x1 - x0, y1 - y0), length, width, z - depth / 2, z + depth / 2)


def _column_prism(frame: Frame, height: float) -> PlanBox:
    """Where it is at this height, should it lean."""
    (x0, y0, z0), (x1, y1, z1) = frame.start, frame.end
    t = min(1.0, max(0.0, (height - z0) / (z1 - z0))) if z1 != z0 else 0.0
    centre = x0 + t * (x1 - x0), y0 + t * (y1 - y0)
    return PlanBox(frame, centre, _unit(*frame.up[:2]), frame.depth, frame.width, min(z0, z1), max(z0, z1))


def footprints(prisms: Sequence[PlanBox]) -> list[Polygon]:
    return quadrilaterals([prism.corners() for prism in prisms])


def plan_of(prisms: Sequence[PlanBox]) -> PlanIndex[PlanBox]:
    return PlanIndex(prisms, footprints(prisms))


class _ByHeight(Generic[Item]):
    def __init__(self, items: Sequence[Item], heights: ArrayLike) -> None:
        ends = np.array(heights, dtype=float).reshape(-1, 2)
        self._items, self._bottom, self._top = items, ends.min(axis=1), ends.max(axis=1)

    def between(self, low: float, high: float) -> list[Item]:
        return [self._items[n] for n in np.flatnonzero((self._top >= low) & (self._bottom <= high)).tolist()]


def _role(frame: Frame) -> Role:
    return "column" if frame.role == "beam" and is_upright(frame) else frame.role


class Building:
    """Nothing is indexed until a slab asks for it, so that a steel building costs nothing."""

    def __init__(self, models: Sequence[Model]) -> None:
        self._models = models

    def _frames(self, role: Role) -> list[Frame]:
        frames = [frame for model in self._models for frame in model.frames if not frame.unreadable]
        return [frame for frame in frames if _role(frame) == role]

    @cached_property
    def beams(self) -> _ByHeight[Frame]:
        beams = self._frames("beam")
        middles = np.array([beam.start[2] + beam.end[2] for beam in beams]) / 2
        halves = np.array([beam.depth for beam in beams]) / 2
        return _ByHeight(beams, np.column_stack([middles - halves, middles + halves]))

    @cached_property
    def columns(self) -> _ByHeight[Frame]:
        columns = self._frames("column")
        return _ByHeight(columns, [(column.start[2], column.end[2]) for column in columns])

    @cached_property
    def walls(self) -> _ByHeight[Wall]:
        walls = [wall for model in self._models for wall in model.walls]
        return _ByHeight(walls, [(wall.bottom, wall.top) for wall in walls])

    @cached_property
    def slabs(self) -> PlanIndex[Slab]:
        slabs = [slab for model in self._models for slab in model.slabs if not slab.unreadable]
        return PlanIndex(slabs, [shapely.make_valid(slab.outline) for slab in slabs])

    @cached_property
    def has_concrete_columns(self) -> bool:
        return any(column.is_concrete for column in self._frames("column"))


class Surroundings:
    """What reaches into a band of heights."""

    def __init__(self, building: Building, low: float, high: float) -> None:
        self._building, self._low, self._high = building, low, high

    @cached_property
    def _beams(self) -> list[Frame]:
        return self._building.beams.between(self._low, self._high)

    @cached_property
    def concrete_beams(self) -> PlanIndex[PlanBox]:
        return plan_of([_beam_prism(beam) for beam in self._beams if beam.is_concrete])

    @cached_property
    def other_beams(self) -> PlanIndex[Frame]:
        beams = [beam for beam in self._beams if not beam.is_concrete]
        ends = np.array([(beam.start, beam.end) for beam in beams]).reshape(-1, 2, 3)
        return PlanIndex(beams, np.asarray(shapely.linestrings(ends[:, :, :2])).tolist())

    @cached_property
    def columns(self) -> PlanIndex[PlanBox]:
        columns = self._building.columns.between(self._low, self._high)
        return plan_of([_column_prism(column, self._high) for column in columns])

    @cached_property
    def walls(self) -> PlanIndex[Wall]:
        walls = self._building.walls.between(self._low, self._high + HIGHEST_LINTEL)
        return PlanIndex(walls, [shapely.make_valid(wall.outline) for wall in walls])

    def floors_at(self, point: Point2, reach: float) -> list[float]:
        """The heights of all the building's slabs there."""
        return [slab.top_at(*point) for slab in self._building.slabs.touching(shapely.Point(point).buffer(reach))]

    def has_floor_on(self, wall: Wall) -> bool:
        x, y = wall.outline.centroid.coords[0]
        slabs = self._building.slabs.touching(wall.outline.convex_hull.buffer(2.0))
        tops = ((slab.top_at(x, y), slab.thickness) for slab in slabs)
        return any(wall.bottom + LONGEST_GAP < top <= wall.top + thickness + LONGEST_GAP for top, thickness in tops)
