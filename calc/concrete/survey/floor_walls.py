"""The walls that hold a floor up, and those that stand on it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ...geometry import grown, ring_segments
from ...model import Wall
from ...units import PCF, PSF
from ..described_floor import centre_of, parts_over, snapped_point
from ..panel_grid import NORMAL_WEIGHT
from .joined_floors import BEARING_GAP, SHORTEST_COLUMN, TOUCH, JoinedFloor
from .placed_grid import tidy
from .surroundings import HIGHEST_LINTEL

UNKNOWN_WALL = 120 * PCF  # as masonry
PARTITION = 15 * PSF  # of its face
LONGEST_LINTEL = 4.0  # over its depth, up to which it holds the slab as the wall does
THINNEST_WALL = 2.0
MOST_RUNS = 200


class WallRun(NamedTuple):
    """A straight piece of wall, by its centreline."""

    wall: Wall
    start: Point2
    end: Point2
    thickness: float

    @property
    def line(self) -> LineString:
        return LineString([self.start, self.end])

    @property
    def shape(self) -> Polygon:
        return self.line.buffer(self.thickness / 2, cap_style="flat")


def is_heavy(wall: Wall) -> bool:
    """Concrete or masonry, as far as is known."""
    return wall.material == "concrete" or (wall.material == "unknown" and wall.bearing is not False)


def may_bear(wall: Wall) -> bool:
    """Real models mark concrete walls that carry the slab as non-bearing."""
    return bool(wall.bearing) or is_heavy(wall)


def face_weight(wall: Wall, thickness: float) -> float:
    if not is_heavy(wall):
        return PARTITION
    return thickness * (NORMAL_WEIGHT if wall.material == "concrete" or wall.bearing else UNKNOWN_WALL)


def straight_runs(wall: Wall) -> Iterator[WallRun]:
    """Takes a rectangle off the longest face until nothing is left, which follows corners and curves."""
    left = parts_over(shapely.make_valid(wall.outline).simplify(0.25), 0.0)
    for _ in range(MOST_RUNS):
        if not left:
            return
        piece = shapely.orient_polygons(left.pop())
        a, b = max(ring_segments(piece), key=lambda edge: round(math.dist(*edge), 3))
        inward = np.array([a[1] - b[1], b[0] - a[0]]) / math.dist(a, b)
        middle = (a + b) / 2
        cuts = shapely.get_parts(piece.intersection(LineString([middle - inward, middle + inward * piece.length])))
        thickness = min(cuts, key=shapely.Point(middle).distance).length
        start, end = (snapped_point((point + inward * thickness / 2).tolist()) for point in (a, b))
        run = WallRun(wall, start, end, round(thickness, 4))
        if thickness >= THINNEST_WALL:
            yield run
        rest = piece.difference(run.line.buffer(thickness / 2 + 0.3, cap_style="square" if thickness < 1 else "flat"))
        left += parts_over(grown(grown(rest, -THINNEST_WALL / 2), THINNEST_WALL / 2), thickness**2 / 2)


class FloorWalls(NamedTuple):
    holding: list[WallRun]
    standing: list[WallRun]


def find_walls(floor: JoinedFloor, outline: BaseGeometry) -> FloorWalls:
    found = FloorWalls([], [])
    near = grown(outline, TOUCH)
    for wall in floor.near.walls.touching(near):
        for run in straight_runs(wall):
            contact = run.shape.intersection(near)
            # One that only butts against the slab's edge does nothing to it.
            if contact.area <= 2 * TOUCH * run.thickness:
                continue
            top, soffit = floor.faces_at(centre_of(contact))
            if may_bear(wall) and _reaches(run, floor, soffit):
                found.holding.append(run)
            elif _stands(wall, top, soffit):
                found.standing.append(run)
    return found


def _reaches(run: WallRun, floor: JoinedFloor, soffit: float) -> bool:
    wall = run.wall
    beams = floor.near.concrete_beams.touching(run.line.centroid)
    underside = min([soffit, *(beam.bottom for beam in beams if beam.top >= soffit - TOUCH)])
    if wall.over_opening:
        is_deep = wall.over_opening <= LONGEST_LINTEL * (wall.top - wall.bottom)
        return is_deep and wall.bottom <= soffit - TOUCH and wall.top >= underside - TOUCH
    return wall.bottom <= soffit - SHORTEST_COLUMN and wall.top >= underside - TOUCH


def _stands(wall: Wall, top: float, soffit: float) -> bool:
    highest = top + (HIGHEST_LINTEL if wall.over_opening else BEARING_GAP)
    return soffit - SHORTEST_COLUMN < wall.bottom <= highest and wall.top > top + BEARING_GAP


def height_above(run: WallRun, floor: JoinedFloor) -> float:
    return tidy(run.wall.top - max(run.wall.bottom, floor.top_at(run.start)))
