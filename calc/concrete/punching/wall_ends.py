"""The ends and corners of walls that a slab could punch over. ACI 318 has no rule for them, so this is judgement."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from ..described_floor import Seat
from ..plate.description import PlateWall, band, end_length
from ..plate.floor_plan import FloorPlan
from ..survey.placed_grid import GridAxes
from .column_beams import REACH


class WallEnd(NamedTuple):
    seat: Seat  # round the last stretch of each leg
    legs: tuple[tuple[int, int], ...]  # a wall, and 0 for its start or 1 for its end
    rest: BaseGeometry  # where the walls run on, and no section of slab is cut


def find_wall_ends(walls: Sequence[PlateWall], plan: FloorPlan, longest_pier: float) -> Iterator[WallEnd]:
    """Not those at a column, a beam or the slab's edge, at the side of another wall, or of a short lone wall."""
    bands = shapely.STRtree(list(map(band, walls)))
    others, seen = shapely.STRtree([*plan.columns, *plan.beams]), set()
    for number, wall in enumerate(walls):
        for tip in (wall.start, wall.end):
            near = Point(tip).buffer(wall.thickness / 2 + REACH)
            met = sorted(bands.query(near, "intersects").tolist())
            legs = tuple((n, int(math.dist(walls[n].end, tip) < math.dist(walls[n].start, tip))) for n in met)
            if legs in seen or len(others.query(near, "intersects")):
                continue
            seen.add(legs)
            if any(math.dist(walls[n][at], tip) > wall.thickness + walls[n].thickness + REACH for n, at in legs):
                continue
            is_alone = len(bands.query(band(wall), "dwithin", REACH)) == 1
            is_alone &= not len(others.query(band(wall), "dwithin", REACH))
            is_pier = is_alone and math.dist(wall.start, wall.end) <= longest_pier
            if not is_pier and (end := _wall_end(walls, legs, number, plan)):
                yield end


def _wall_end(
    walls: Sequence[PlateWall], legs: tuple[tuple[int, int], ...], number: int, plan: FloorPlan
) -> WallEnd | None:
    stretches, rests, outward = [], [], np.zeros(2)
    for n, at in legs:
        wall = walls[n]
        tip, length = np.array(wall[at]), end_length(wall, plan.h)
        way = (wall[1 - at] - tip) / math.dist(wall.start, wall.end)
        outward -= way
        stretches.append(LineString([tip, tip + way * length]).buffer(wall.thickness / 2, cap_style="flat"))
        beyond = LineString([tip + way * (length + 0.01), tip + way * 10 * (length + plan.h)])
        rests.append(beyond.buffer(wall.thickness / 2 + plan.h * (len(legs) == 1), cap_style="flat"))
    shape, sharpness = shapely.union_all(stretches), float(np.linalg.norm(outward))
    if sharpness < 0.99:  # the wall runs on, straight or nearly
        return None
    wall = walls[number]
    ahead = np.array(walls[legs[0][0]][legs[0][1]]) + outward / sharpness * (wall.thickness + 2 * plan.h)
    if not Point(ahead).intersects(plan.slab):
        return None
    angle = math.atan2(wall.end[1] - wall.start[1], wall.end[0] - wall.start[0])
    axes = GridAxes.turned(wall.start, angle)
    x0, y0, x1, y1 = axes.local_shape(shape).bounds
    seat = Seat(GridAxes.turned(axes.world(((x0 + x1) / 2, (y0 + y1) / 2)), angle), (x1 - x0, y1 - y0))
    return WallEnd(seat, legs, shapely.union_all(rests))
