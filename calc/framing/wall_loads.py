"""The weight of the walls that stand on beams."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Flags
from ..base import Doubt
from ..geometry import boxes, cross, left_of, near_pairs
from ..model import Frame, Wall
from ..units import FOOT, PCF
from .bars import BEARING, frame_table
from .premises import OtherWay
from .runs import Network, SupportKind
from .slab_bearing import Floors
from .tolerance import limit
from .walls import THICKEST, WallCut, wall_boxes, wall_cuts

# Judgements. Masonry is read as concrete: it may be grouted solid, or be hollow lightweight block. A wall's other
# layers are at most as heavy as gypsum board.
HOLLOW, FINISHES = 45 * PCF, 50 * PCF
DENSITY = {"concrete": 150 * PCF, "timber": 40 * PCF}
# A wall may start on top of the slab, and the next storey's on top of the next slab.
RISE = limit(15.0)
TALLEST = 100 * FOOT
_FAR = 1e5

WALL_ON_BEAM = Doubt(
    "a bearing or masonry wall stands on it, whose load is not known; give `wall_load`", ("wall_load",)
)


class WallWeight(NamedTuple):
    start: float  # the bar's own stations
    end: float
    load: float  # per length in plan


def wall_weights(
    network: Network, walls: Sequence[Wall], floors: Floors, columns: Sequence[Frame]
) -> dict[int, list[WallWeight]]:
    """By bar. A beam is in doubt if the wall's material is not known, or if the wall may carry more than itself."""
    walls = [wall for wall in walls if wall.bearing or wall.material in DENSITY]
    cuts = [
        cut
        for cut in wall_cuts(network, walls, TALLEST)
        if min(cut.end, network.length[cut.bar]) > max(cut.start, 0) + 1
    ]
    standing = [cut for cut in cuts if cut.top - cut.depth - BEARING <= walls[cut.wall].bottom <= cut.top + RISE]
    if not standing:
        return {}
    by_bar: dict[int, list[WallCut]] = defaultdict(list)
    for cut in cuts:
        by_bar[cut.bar].append(cut)
    under: dict[int, list[WallCut]] = defaultdict(list)
    for cut in standing:
        under[cut.wall].append(cut)
    laden = _laden(network, walls, floors, columns)
    weights = {}
    for bar in sorted({cut.bar for cut in standing}):
        run = network.run_of[bar]
        for cut in _piled(walls, by_bar[bar], under):
            wall, start, end = walls[cut.wall], max(cut.start, 0.0), min(cut.end, network.length[bar])
            if end - start <= THICKEST and run.support_near(network.on_run(bar, (start + end) / 2)):
                continue
            if wall.material in DENSITY:
                area = _area_on(network, wall, cut._replace(start=start, end=end), under.get(cut.wall, ()))
                load = area * (wall.top - wall.bottom) * _density(network, wall) / (end - start)
                weights.setdefault(bar, []).append(WallWeight(start, end, load))
            if laden[cut.wall] or wall.material not in DENSITY:
                run.doubt_loads(WALL_ON_BEAM)
    return weights


def _density(network: Network, wall: Wall) -> float:
    if wall.material != "concrete":
        return DENSITY[wall.material]
    solid = DENSITY["concrete"]
    if (wall.masonry or wall.light) and network.takes(OtherWay.LIGHT_WALLS):
        return solid * (1 - wall.masonry - wall.light) + HOLLOW * wall.masonry
    return solid * (1 - wall.light) + FINISHES * wall.light


def _piled(walls: Sequence[Wall], cuts: Sequence[WallCut], under: dict[int, list[WallCut]]) -> list[WallCut]:
    """The prisms on a bar, and those over them and over their openings, up to any that stand on other beams."""
    piled: list[WallCut] = []
    for cut in sorted(cuts, key=lambda cut: walls[cut.wall].bottom):
        bottom = walls[cut.wall].bottom
        touching = (low for low in piled if low.start <= cut.end + 1 and cut.start <= low.end + 1)
        on_wall = cut.wall not in under and any(bottom <= walls[low.wall].top + BEARING for low in touching)
        if on_wall or cut in under.get(cut.wall, ()):
            piled.append(cut)
    return piled


def _area_on(network: Network, wall: Wall, cut: WallCut, carriers: Sequence[WallCut]) -> float:
    """In plan: the stretch that lies along the bar or, of a wall across it, all that is nearer than the next bar."""
    bars = network.bars
    origin, along = bars.origin[cut.bar], bars.along[cut.bar]
    aside = cross(along, shapely.get_coordinates(wall.outline) - origin)
    first, last, right, left = cut.start, cut.end, -THICKEST / 2, THICKEST / 2
    if cut.end - cut.start <= THICKEST < np.ptp(aside):
        points = [bars.origin[c.bar] + bars.along[c.bar] * (c.start + c.end) / 2 for c in carriers]
        others = [float(cross(along, point - origin)) for point in points]
        right = max((other / 2 for other in others if other < -FOOT / 2), default=-_FAR)
        left = min((other / 2 for other in others if other > FOOT / 2), default=_FAR)
        first, last = -_FAR, _FAR
    corners = ((first, right), (last, right), (last, left), (first, left))
    return wall.outline.intersection(
        shapely.Polygon([origin + along * x + left_of(along) * y for x, y in corners])
    ).area


def _laden(network: Network, walls: Sequence[Wall], floors: Floors, columns: Sequence[Frame]) -> Flags:
    """For each wall, whether a beam, a column or a floor rests on it. A floor on beams passes over a partition."""
    bars, reach = network.bars, wall_boxes(walls)
    outlines = np.array([wall.outline for wall in walls], object)
    laden, unframed = np.zeros(len(walls), bool), set(map(id, floors.unframed))
    may_bear = np.array([wall.bearing or (wall.bearing is None and wall.material == "concrete") for wall in walls])
    seats = [(run.bars[0], s.station) for run in network.runs() for s in run.supports if s.kind == SupportKind.WALL]
    bar, station = np.array([bar for bar, _ in seats], np.intp), np.array([at for _, at in seats], float)
    start, end = frame_table(columns)[:2]
    feet = np.concatenate(
        [
            np.column_stack([bars.point(bar, station), bars.top(bar, station) - bars.depth[bar]]),
            np.where(start[:, 2:] < end[:, 2:], start, end),
        ]
    )
    foot, wall = near_pairs(boxes(feet[:, :2], feet[:, :2], 1.0, feet[:, 2] - BEARING, feet[:, 2] - 0.5), reach)
    laden[wall[shapely.dwithin(outlines[wall], shapely.points(feet[foot, :2]), 1.0)]] = True
    middle = (reach[:, :2] + reach[:, 3:5]) / 2
    for slab in floors.slabs:
        top = slab.top + middle @ np.array(slab.slope)
        level = (reach[:, 5] >= top - slab.thickness - BEARING) & (reach[:, 2] < top - slab.thickness - FOOT)
        level &= may_bear.astype(bool) | (id(slab) in unframed)
        laden[level] |= shapely.dwithin(outlines[level], slab.outline, 1.0)
    return laden
