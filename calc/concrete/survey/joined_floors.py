"""Joins slabs into floors: the slabs at one height that touch, directly or through the beams cast between them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ...geometry import PlanIndex, cluster_intervals, grown, joined, members_of
from ...levels import frame_top, slab_top
from ...model import Frame, Slab
from ...units import FOOT
from .surroundings import Building, PlanBox, Surroundings, footprints

TOUCH = 2.0  # a gap in height that still counts as contact
CRACK = 0.25  # a gap in plan that is only rounding; an expansion joint is wider
COLUMN_REACH = 4 * FOOT  # a column may stop this far under the slab, at a beam, a drop panel or a capital
SHORTEST_COLUMN = 3 * FOOT
BEARING_GAP = 6.0  # between a slab and a steel beam or a base plate
THINNEST_SLAB = 3.5
STEEL_REACH = 6 * FOOT  # half of the widest spacing of the beams of a steel floor


@dataclass(frozen=True)
class JoinedFloor:
    slabs: PlanIndex[Slab]  # the largest first
    outline: BaseGeometry  # with the beams that are cast between the slabs
    near: Surroundings

    @property
    def main(self) -> Slab:
        return self.slabs.items[0]

    def top_at(self, point: Point2) -> float:
        return self.main.top_at(*point)

    def soffit_at(self, point: Point2) -> float:
        return self.top_at(point) - self.main.thickness

    def slab_at(self, point: Point2) -> Slab:
        """The largest of those that are nearest."""
        return self.slabs.items[int(shapely.distance(shapely.Point(point), self.slabs.shapes).round(3).argmin())]

    def faces_at(self, point: Point2) -> Point2:
        """The top and the soffit of the slab there."""
        slab = self.slab_at(point)
        return slab.top_at(*point), slab.top_at(*point) - slab.thickness

    def storey_of(self, column: PlanBox, sign: int) -> float:
        """The length of a column below (-1) or above (1) the floor, up to its next floor or its end."""
        top = self.top_at(column.centre)
        to_end = sign * ((column.top if sign > 0 else column.bottom) - top)
        to_floors = (sign * (height - top) for height in self.near.floors_at(column.centre, column.length))
        return min([to_end, *(distance for distance in to_floors if distance > 2 * SHORTEST_COLUMN)])

    @cached_property
    def slab_outline(self) -> BaseGeometry:
        return shapely.union_all(self.slabs.shapes)

    @cached_property
    def columns(self) -> list[PlanBox]:
        """Those under it, in it or on it."""
        return self.near.columns.touching(grown(self.outline, TOUCH))

    def holds_up(self, column: PlanBox) -> bool:
        soffit = self.soffit_at(column.centre)
        return column.bottom <= soffit - SHORTEST_COLUMN and column.top >= soffit - COLUMN_REACH

    def rests_on(self, beam: Frame) -> bool:
        soffit = self.soffit_at(((beam.start[0] + beam.end[0]) / 2, (beam.start[1] + beam.end[1]) / 2))
        top = frame_top(beam)
        return top >= soffit - BEARING_GAP and top - beam.depth < soffit + TOUCH

    def is_on_steel(self) -> bool:
        return any(map(self.rests_on, self.near.other_beams.touching(self.outline)))

    def is_mostly_on_steel(self) -> bool:
        beams = [beam for beam in self.near.other_beams.touching(self.outline) if self.rests_on(beam)]
        lines = [shapely.LineString([beam.start[:2], beam.end[:2]]) for beam in beams]
        carried = shapely.union_all(shapely.buffer(lines, STEEL_REACH, cap_style="square"))
        return carried.intersection(self.outline).area > self.outline.area / 2


def with_added(outline: BaseGeometry, prisms: Sequence[PlanBox]) -> BaseGeometry:
    """An outline with the beams or columns that stand out of it."""
    shapes = np.array(footprints(prisms), dtype=object)
    around = grown(outline, CRACK / 100)
    shapely.prepare(around)
    return joined([outline, *shapes[~shapely.covers(around, shapes)]], CRACK)


def find_floors(slabs: Sequence[Slab], building: Building) -> tuple[list[JoinedFloor], list[Slab]]:
    """The floors, lowest first, and the slabs that are only toppings."""
    floors, toppings = [], []
    for level in _levels(slabs):
        plan = PlanIndex(level, [shapely.make_valid(slab.outline) for slab in level])
        laid_on = _toppings(plan)
        toppings += [level[number] for number in sorted(laid_on)]
        kept = [number for number in range(len(level)) if number not in laid_on]
        floors += _floors(PlanIndex([level[n] for n in kept], [plan.shapes[n] for n in kept]), building)
    return floors, toppings


def _levels(slabs: Sequence[Slab]) -> list[list[Slab]]:
    """Slabs whose thicknesses overlap or touch in height."""
    rising = sorted(((slab_top(slab), slab) for slab in slabs), key=lambda item: item[0] - item[1].thickness)
    tops, thicknesses = np.array([top for top, _ in rising]), np.array([slab.thickness for _, slab in rising])
    return [[rising[n][1] for n in level] for level in members_of(cluster_intervals(tops - thicknesses, tops, TOUCH))]


def _toppings(plan: PlanIndex[Slab]) -> set[int]:
    """Slabs that mostly lie on thicker ones, or that are too thin to be structure and are sunk into them."""
    covered: dict[int, float] = defaultdict(float)
    for upper, lower in plan.meeting(plan.shapes):
        slab, under = plan.items[upper], plan.items[lower]
        if slab.thickness < under.thickness:
            shared = plan.shapes[upper].intersection(plan.shapes[lower])
            if shared.area:
                x, y = shared.centroid.coords[0]
                rise = slab.top_at(x, y) - under.top_at(x, y)
                if rise >= (0.0 if slab.thickness < THINNEST_SLAB else slab.thickness) - CRACK:
                    covered[upper] += shared.area
    return {number for number, area in covered.items() if area > plan.shapes[number].area / 2}


def _floors(plan: PlanIndex[Slab], building: Building) -> list[JoinedFloor]:
    tops = [
        (slab.top_at(x, y), slab.thickness)
        for slab, shape in zip(plan.items, plan.shapes, strict=True)
        for x, y in shapely.get_coordinates(shape.convex_hull).tolist()
    ]
    low, high = min(top - thickness for top, thickness in tops), max(top for top, _ in tops)
    near = Surroundings(building, low - COLUMN_REACH, high + BEARING_GAP)
    beams = [beam for beam in near.concrete_beams.items if beam.top > low + TOUCH and beam.bottom < high - TOUCH]
    parts = list(shapely.get_parts(with_added(joined(plan.shapes, CRACK), beams)))
    members: dict[int, list[int]] = defaultdict(list)
    for part, number in plan.meeting(parts):
        members[part].append(number)
    floors = []
    for part, numbers in sorted(members.items(), key=lambda item: (-round(parts[item[0]].area), parts[item[0]].bounds)):
        numbers.sort(key=lambda n: (-round(plan.shapes[n].area), plan.items[n].global_id or "", plan.items[n].entity))
        own = PlanIndex([plan.items[n] for n in numbers], [plan.shapes[n] for n in numbers])
        floors.append(JoinedFloor(own, parts[part], near))
    return floors
