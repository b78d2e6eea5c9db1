"""Floors, and the beams and walls that they rest on."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ..arrays import Flags, Floats, Ints, rows_of
from ..geometry import cluster_links, joined, near_pairs
from ..model import Slab, Wall
from ..units import FOOT
from .bars import Bars
from .runs import Network
from .tolerance import limit
from .walls import wall_boxes

# The slab's underside less the beam's top: up to TOUCHING it rests on the beam, and up to OVER it is the beam's slab.
TOUCHING = limit(1.0)
OVER = limit(6.0)
CLEAR = limit(3 * FOOT)
# A slab that stops this far from a flange's edge is still beside the beam.
BESIDE = limit(3.0)
# Gaps up to this wide between the slabs of one plate are closed.
JOINT = 1.0
STATIONS = 20


@dataclass(frozen=True, slots=True, eq=False)
class Plate:
    """Slabs that meet in one plane."""

    slabs: list[Slab]
    outline: BaseGeometry
    bars: Ints  # that it rests on
    touching: Flags  # for each of them: does its top flange meet the underside?
    walls: list[Wall]


class _Slabs:
    def __init__(self, slabs: Sequence[Slab]) -> None:
        # Grown a hair, so that a centreline along an edge is under the slab however the model is turned.
        self.outline = shapely.buffer(
            np.array([slab.outline for slab in slabs], object), limit(0.0), join_style="mitre"
        )
        shapely.prepare(self.outline)
        table = np.array([(s.top, *s.slope, s.thickness) for s in slabs], float).reshape(-1, 4)
        self.plane, self.thickness = table[:, :3], table[:, 3]
        points, slab = shapely.get_coordinates(self.outline, return_index=True)
        low, high, heights = np.full(len(slabs), np.inf), np.full(len(slabs), -np.inf), self.top(slab, points)
        np.minimum.at(low, slab, heights)
        np.maximum.at(high, slab, heights)
        plan = shapely.bounds(self.outline).reshape(-1, 4)
        self.boxes = np.column_stack([plan[:, :2] - 1, low - self.thickness, plan[:, 2:] + 1, high])

    def top(self, slab: Ints, points: Floats) -> Floats:
        plane = self.plane[slab]
        return plane[:, 0] + plane[:, 1] * points[:, 0] + plane[:, 2] * points[:, 1]

    def within(self, slab: Ints, shapes: NDArray[np.object_] | BaseGeometry, distance: Floats | float) -> Flags:
        # shapely takes a distance for each pair, though its type stubs allow only one.
        return np.asarray(shapely.dwithin(self.outline[slab], shapes, distance))  # pyright: ignore[reportCallIssue, reportArgumentType]

    def plates(self) -> Ints:
        a, b = near_pairs(self.boxes, self.boxes)
        a, b = a[a < b], b[a < b]
        step = self.top(a, self.boxes[a, :2]) - self.top(b, self.boxes[a, :2])
        flush = np.minimum(np.abs(step), np.abs(step - self.thickness[a] + self.thickness[b])) <= TOUCHING
        flush &= np.abs(self.plane[a, 1:] - self.plane[b, 1:]).max(axis=1, initial=0) < 1e-3
        a, b = a[flush], b[flush]
        meet = self.within(a, self.outline[b], limit(0.9))
        return cluster_links(len(self.outline), rows_of(a[meet], b[meet]))


class _Meetings:
    """Each bar and slab that are near each other, looked at from evenly spaced stations along the bar."""

    def __init__(self, bars: Bars, table: _Slabs) -> None:
        bar, slab = near_pairs(bars.boxes(BESIDE, 0.0, CLEAR), table.boxes)
        # A beam that only ends at a slab's edge is not under it.
        trim = np.minimum(FOOT, bars.length[bar] / 4)
        near = table.within(slab, bars.lines(bar, trim, bars.length[bar] - trim), bars.half_width[bar] + BESIDE)
        self.bar, self.slab = bar, slab = bar[near], slab[near]
        stations = bars.length[bar, None] * (np.arange(STATIONS) + 0.5) / STATIONS
        x, y = (bars.origin[bar, n, None] + bars.along[bar, n, None] * stations for n in (0, 1))
        self.inside = np.ones(stations.shape, bool)
        partly = ~shapely.covers(table.outline[slab], bars.lines(bar, stations[:, 0], stations[:, -1]))
        self.inside[partly] = shapely.intersects_xy(table.outline[slab[partly], None], x[partly], y[partly])
        top, dx, dy = table.plane[slab].T[:, :, None]
        rise = top + dx * x + dy * y - bars.top(bar[:, None], stations)
        gap = rise - table.thickness[slab, None]
        self.on_top = self.inside & (gap <= OVER) & (rise >= -limit(0.25))
        counted = self.inside | ~self.inside.any(axis=1, keepdims=True)
        self.least_gap, most = np.where(counted, gap, np.inf).min(axis=1), np.where(counted, gap, -np.inf).max(axis=1)
        self.touching: Flags = (self.least_gap >= -TOUCHING) & (most <= TOUCHING)
        self.level: Flags = (self.least_gap <= OVER) & (most + table.thickness[slab] + bars.depth[bar] > TOUCHING)
        self.mostly: Flags = 2 * self.inside.sum(axis=1) >= STATIONS
        rest = np.flatnonzero(~self.mostly)
        middle = shapely.points(bars.point(bar[rest], bars.length[bar[rest]] / 2))
        self.mostly[rest] = table.within(slab[rest], middle, bars.half_width[bar[rest]] + BESIDE)

    def slabs_on_top(self) -> dict[int, list[tuple[Flags, int]]]:
        over = defaultdict(list)
        rows = np.flatnonzero(self.on_top.any(axis=1))
        rows = rows[np.lexsort((self.least_gap[rows].round(1), -self.on_top[rows].sum(axis=1)))]
        for bar, slab, flags in zip(self.bar[rows].tolist(), self.slab[rows].tolist(), self.on_top[rows], strict=True):
            over[bar].append((flags, slab))
        return over


class Floors:
    def __init__(self, network: Network, slabs: Sequence[Slab], walls: Sequence[Wall], under_others: Ints) -> None:
        """`under_others` are the bars that other bars sit on."""
        bars, table = network.bars, _Slabs(slabs)
        met = _Meetings(bars, table)
        bar, clear = met.bar, met.least_gap > TOUCHING
        bears = met.level & ~(clear & _under_bearers(network, bar[met.level & ~clear])[bar])
        bears &= (met.touching | ~np.isin(bar, under_others)) & bars.straight[bar]
        self.slabs = slabs
        # For each bar: which of its stations each slab is over, the main slab first.
        self.over = met.slabs_on_top()
        self.bearing: Flags = np.isin(bars.all, bar[bears])
        # Something keeps a deck off the bar.
        self.shaded: Flags = np.isin(bars.all, np.concatenate([bar[met.inside.any(axis=1) & clear], under_others]))
        # A floor is on, beside or clear above most of the bar. If none is, what it carries may not be modelled.
        self.floored: Flags = np.isin(bars.all, bar[met.mostly & (bears | clear)])
        self.plates = _plates(slabs, table, bar[bears], met.slab[bears], met.touching[bears], walls)
        framed = {id(slab) for plate in self.plates for slab in plate.slabs}
        self.unframed = [slab for slab in slabs if id(slab) not in framed]


def _under_bearers(network: Network, bearers: Ints) -> Flags:
    """Bars that carry a member on which a slab rests, as a girder carries joists on their seats."""
    runs = {network.run_of[bar] for bar in bearers.tolist()}
    return np.array([any(load.run in runs for load in run.loads) for run in network.run_of], bool)


def _plates(
    slabs: Sequence[Slab], table: _Slabs, bar: Ints, slab: Ints, touching: Flags, walls: Sequence[Wall]
) -> list[Plate]:
    plate_of = table.plates().tolist()
    members: dict[int, list[Slab]] = defaultdict(list)
    for found, plate in zip(slabs, plate_of, strict=True):
        members[plate].append(found)
    resting: dict[int, dict[int, bool]] = defaultdict(dict)
    for number, which, touches in rows_of(bar, slab, touching):
        on = resting[plate_of[which]]
        on[number] = touches or on.get(number, False)
    under: dict[int, dict[int, Wall]] = defaultdict(dict)
    bearing = [wall for wall in walls if wall.bearing and wall.material != "other"]
    for which, number in rows_of(*near_pairs(table.boxes - np.array([0, 0, TOUCHING, 0, 0, 0]), wall_boxes(bearing))):
        if bearing[number].bottom < table.boxes[which, 2] - FOOT:
            under[plate_of[which]][number] = bearing[number]
    return [
        Plate(
            members[plate],
            joined([slab.outline for slab in members[plate]], JOINT, straighten=0.001),
            np.array(list(on), np.intp),
            np.array(list(on.values()), bool),
            list(under[plate].values()),
        )
        for plate, on in sorted(resting.items())
    ]
