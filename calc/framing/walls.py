"""Where beams meet walls, and the walls that hold them up."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Floats, rows_of
from ..base import Doubt
from ..geometry import cluster_intervals, dot, members_of, near_pairs
from ..model import Wall
from ..units import FOOT
from .bars import BEARING, CUTBACK, PAST_FACE
from .runs import Network, Support, SupportKind
from .tolerance import limit

# A beam that is in a wall for longer than this runs along it.
THICKEST = limit(3 * FOOT)
# How far into the end of a wall a beam's reaction is taken to act.
SEAT = 6.0
# A wall carries a beam over an opening as wide as a door.
WIDEST_DOOR = limit(4 * FOOT)
_OVER_OPENING = Doubt("it crosses a wall above an opening, and the wall there may not hold it up")
_PARTITION = Doubt("it crosses a wall that is marked as bearing but is made of finishes")
_UNSURE = Doubt("it is propped by a wall that is marked as not structural or not in the contract")
_HANGING = Doubt("it is propped by a wall that has nothing modelled under it, and may hang from it")


class _WallStretch(NamedTuple):
    """The stretch of a bar that has wall under it."""

    start: float
    end: float
    bearing: bool
    doubt: Doubt | None


class WallCut(NamedTuple):
    """The stretch of a bar's centreline that is inside a wall in plan."""

    bar: int
    wall: int
    start: float
    end: float
    top: float  # of the bar there
    depth: float


def wall_boxes(walls: Sequence[Wall]) -> Floats:
    plan = shapely.bounds(np.array([wall.outline for wall in walls], object)).reshape(-1, 4)
    return np.column_stack([plan[:, :2], [w.bottom for w in walls], plan[:, 2:], [w.top for w in walls]])


def wall_cuts(network: Network, walls: Sequence[Wall], above: float) -> list[WallCut]:
    """With the walls that reach from a bar's bearing to `above` its top."""
    bars = network.bars
    bar, wall = near_pairs(bars.boxes(CUTBACK, BEARING, above), wall_boxes(walls))
    lines = bars.lines(bar, np.full(len(bar), -2 * THICKEST), bars.length[bar] + 2 * THICKEST)
    outlines = shapely.buffer(np.array([found.outline for found in walls], object), limit(0.0), join_style="mitre")
    cuts = shapely.intersection(lines, outlines[wall])
    parts, pair = shapely.get_parts(cuts, return_index=True)
    solid = shapely.length(parts) > 0
    bar, wall, parts = bar[pair[solid]], wall[pair[solid]], parts[solid]
    ends = [shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1)]
    low, high = np.sort([dot(point - bars.origin[bar], bars.along[bar]) for point in ends], axis=0)
    tops = bars.top(bar, np.clip((low + high) / 2, 0, bars.length[bar]))
    return [WallCut(*row) for row in rows_of(bar, wall, low, high, tops, bars.depth[bar])]


def add_walls(network: Network, walls: Sequence[Wall], hangs: Callable[[Wall], bool]) -> None:
    """A wall that is not said to be bearing holds only a beam's end, and only of a beam that needs it."""
    walls = [wall for wall in walls if _may_bear(wall)]
    needy = {run for run in network.run_of if len(run.supports) < 2}
    under: dict[int, list[_WallStretch]] = defaultdict(list)
    for number, which, start, end, top, depth in wall_cuts(network, walls, 0.0):
        found, near = walls[which], start <= network.length[number] + CUTBACK and end >= -CUTBACK
        holds = found.bearing or network.run_of[number] in needy
        if near and holds and found.bottom < top - depth - BEARING <= found.top:
            doubt = _doubt(found) or (_HANGING if hangs(found) else None)
            under[number].append(_WallStretch(start, end, bool(found.bearing), doubt))
    for number, pieces in under.items():
        for start, end, bearing, doubt in _joined(pieces):
            for support in _bearings(start, end, network.length[number], bearing):
                network.run_of[number].add(support._replace(doubt=doubt))


def _may_bear(wall: Wall) -> bool:
    """Exporters mark cast and masonry walls as not bearing too, so those may still hold the end of a beam."""
    if wall.bearing is None:
        return wall.material != "other"
    return wall.bearing or wall.material == "concrete"


def _doubt(wall: Wall) -> Doubt | None:
    if wall.unsure:
        return _UNSURE
    return _OVER_OPENING if wall.over_opening > WIDEST_DOOR else _PARTITION if wall.material == "other" else None


def _joined(pieces: list[_WallStretch]) -> list[_WallStretch]:
    """A beam along a wall with openings meets a row of short prisms, which are one wall and not a row of supports."""
    walls = []
    for bearing in sorted({piece.bearing for piece in pieces}):
        alike = sorted((piece for piece in pieces if piece.bearing == bearing), key=lambda piece: piece.start)
        starts, ends = np.array([(piece.start, piece.end) for piece in alike]).T
        for members in members_of(cluster_intervals(starts, ends, 0.0)):
            doubts = [alike[number].doubt for number in members]
            start, end = float(starts[members[0]]), float(ends[members].max())
            walls.append(_WallStretch(start, end, bearing, doubts[-1] if all(doubts) else None))
    return walls


def _bearings(start: float, end: float, length: float, bearing: bool) -> list[Support]:
    """Where a wall that the centreline is inside from `start` to `end` holds a beam of this length."""
    if end - start <= THICKEST:
        at_end = start <= PAST_FACE or end >= length - PAST_FACE
        return [Support((start + end) / 2, SupportKind.WALL, (end - start) / 2)] if at_end or bearing else []
    # The beam may not bear all along the wall, so it is held where it ends.
    seats = {0.0: min(0.0, end - SEAT), length: max(length, start + SEAT)}
    return [Support(seat, SupportKind.WALL) for tip, seat in seats.items() if start - CUTBACK <= tip <= end + CUTBACK]
