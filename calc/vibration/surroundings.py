"""What lies round a bay: how far like framing extends, whether its beams carry on, and which edges are free."""

from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ..base import Point2
from ..geometry import PlanIndex
from ..model import Wall
from ..units import FOOT
from .bays import LIKE_SPAN, NEAR, SQUARE, Bay, cosine, skewness

# A neighbouring span adds to the weight that moves if it is longer than this share of the bay's.
CONTINUOUS = 0.7
# By judgement: beams this much stiffer, for their span, do not move with the bay's.
STIFFER = 2.0
# By judgement: a bay with a stair in it still moves with its neighbours.
MOSTLY_SOLID = 0.75
# Like framing is followed this far each way, beyond which no panel is wide enough to feel it.
FURTHEST = 200 * FOOT
# How far beyond a side to look for the floor's edge, and for an atrium.
EDGE, ATRIUM = 5 * FOOT, 15 * FOOT


class Bounds(NamedTuple):
    """What the framing makes sure of, and the most that it allows."""

    least: float
    most: float


class Edge(NamedTuple):
    """A side at which the floor ends, with no wall. One that is not `maybe_free` is the outside of a storey."""

    maybe_free: bool
    surely_free: bool


class Setting(NamedTuple):
    width: Bounds  # across the beams
    length: Bounds  # across the girders
    continuous: bool
    edges: dict[int, Edge]  # by side


class Neighbourhood:
    def __init__(
        self, bays: Sequence[Bay], floor: BaseGeometry, above: Sequence[BaseGeometry], walls: Sequence[Wall]
    ) -> None:
        """`above` are the floors and roofs overhead, and `walls` those that reach this floor."""
        self._floor = floor
        filled = [shapely.Polygon(part.exterior) for shape in (floor, *above) for part in shapely.get_parts(shape)]
        self._indoors = PlanIndex(filled, filled)
        roofs = filled[shapely.get_num_geometries(floor) :]
        self._roofs = PlanIndex(roofs, roofs)
        self._walls = PlanIndex(walls, [wall.outline for wall in walls])
        self._skewed = {bay: skewness(bay) for bay in bays}
        self._sizes = {bay: (bay.span, bay.width, _stiffness(bay)) for bay in bays}
        sides = [(bay, side) for bay in bays for side in range(4)]
        probes = [shapely.Point(bay.beyond(side, NEAR)) for bay, side in sides]
        self._next: dict[tuple[Bay, int], tuple[Bay, int]] = {}
        for probe, found in PlanIndex(bays, [bay.outline for bay in bays]).meeting(probes) if bays else ():
            (bay, side), other = sides[probe], bays[found]
            if other is not bay and cosine(bay.beams[0], other.beams[0]) ** 2 > 1 - SQUARE**2:
                here = shapely.Point(bay.side(side))
                far = max((side % 2, side % 2 + 2), key=lambda n: here.distance(shapely.Point(other.side(n))))
                self._next[bay, side] = other, far

    def of(self, bay: Bay) -> Setting:
        edges = {side: edge for side in range(4) if (edge := self._edge(bay, side))}
        continuous = any(self._carries_on(bay, side) for side in (0, 2))
        return Setting(self._extent(bay, 1), self._extent(bay, 0), continuous, edges)

    def _extent(self, bay: Bay, axis: int) -> Bounds:
        """Through the bays whose beams run the same way. Only like ones, with no unlike one between, are sure."""
        least = most = self._sizes[bay][axis]
        for side in (axis, axis + 2):
            place, gone, alike = (bay, side), 0.0, True
            while gone < FURTHEST and (place := self._next.get(place)):
                size = self._sizes[place[0]][axis]
                alike = alike and self._alike(bay, place[0], axis)
                gone, least, most = gone + size, least + size * alike, most + size
        return Bounds(round(least, 2), round(most, 2))

    def _alike(self, bay: Bay, other: Bay, axis: int) -> bool:
        (span, width, stiffness), (its_span, its_width, its_stiffness) = self._sizes[bay], self._sizes[other]
        if self._skewed[other] or other.solid < MOSTLY_SOLID:
            return False
        if axis == 1:
            return _share(span, its_span) >= LIKE_SPAN and its_stiffness <= STIFFER * stiffness
        return _share(span, its_span) >= CONTINUOUS - 1e-6 and _share(width, its_width) >= CONTINUOUS

    def _carries_on(self, bay: Bay, side: int) -> bool:
        """Shear connections to a girder's web count as continuous. Beams that stop on a wall or a flange do not."""
        other, _ = self._next.get((bay, side), (None, 0))
        if other is None or other.solid < 0.5 or other.span <= CONTINUOUS * bay.span + 0.01:
            return False
        girder, runs = bay.girder_on(side), {beam.run for beam in other.beams}
        in_web = girder in other.girders and not any(b.sits_on(girder) for b in (*bay.beams, *other.beams) if girder)
        return in_web or all(beam.run in runs for beam in bay.beams)

    def _edge(self, bay: Bay, side: int) -> Edge | None:
        def open_at(distance: float) -> list[Point2]:
            points = (bay.beyond(side, distance, share) for share in (0.2, 0.4, 0.6, 0.8))
            return [point for point in points if not shapely.intersects_xy(self._floor, *point)]

        def indoors(points: Sequence[Point2]) -> int:
            return sum(bool(self._indoors.touching(shapely.Point(point))) for point in points)

        near = open_at(EDGE)
        if len(near) < 3 or (side % 2 == 0 and bay.girder_on(side) is None):
            return None
        if all(self._walls.touching(shapely.Point(bay.side(side, share)).buffer(NEAR)) for share in (0.3, 0.7)):
            return None
        # With nothing over it, a floor may be a mezzanine in a building that is not modelled.
        is_storey = bool(self._roofs.touching(shapely.Point(bay.beyond(side, -NEAR))))
        return Edge(indoors(near) >= 2 or not is_storey, indoors(near) == 4 == indoors(open_at(ATRIUM)))


def _share(a: float, b: float) -> float:
    return min(a, b) / max(a, b)


def _stiffness(bay: Bay) -> float:
    """Of the bare steel, per width."""
    inertia = min(span.beam.section.Ix if span.beam and span.beam.section else 0.0 for span in bay.beams)
    return inertia * (len(bay.beams) + 1) / bay.width
