"""A solved floor. The last axis of an effect is its load case: service dead load, then the patterns' live loads."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from ...base import Obstacle, Point2
from .cuts import Cuts
from .description import PlateFloor
from .floor_plan import FloorPlan
from .patterns import LivePatterns
from .strips import PlateLayout


class PlateElements(NamedTuple):
    """Besides `points` and `size`, each has a row for each triangle."""

    points: Floats
    nodes: Ints  # three corners, then the middles of the sides 0-1, 1-2 and 0-2
    areas: Floats
    stiffness: Floats  # 18 by 18
    to_moments: Floats  # from the 12 rotations to mx, my and mxy at each corner; sagging is positive
    zone: Ints
    drop: Floats  # its projection
    column: Ints  # -1 for none
    beam: Ints
    on_slab: NDArray[np.bool_]
    dead: Floats  # per area
    live: Floats
    size: float

    @property
    def corners(self) -> Floats:
        return self.points[self.nodes[:, :3]]

    @property
    def freedoms(self) -> Ints:
        return (3 * self.nodes[:, None, :] + np.arange(3)[:, None]).reshape(-1, 18)


class PointLoads(NamedTuple):
    """The floor's placed loads, as points."""

    points: Floats
    triangles: Ints
    dead: Floats
    live: Floats


@dataclass(frozen=True, eq=False)
class PlateSolution:
    floor: PlateFloor
    plan: FloorPlan
    layout: PlateLayout
    elements: PlateElements
    triangles: shapely.STRtree
    panel_of: Ints  # for each triangle
    placed: PointLoads
    patterns: LivePatterns
    # [freedom, case], and one case more: what cracked columns add under the full factored load.
    movements: Floats
    # [column, 3, case]: the upward reaction, and its first moments along x and y about the footprint's centroid.
    column_forces: Floats
    wall_forces: Floats
    wall_end_forces: Floats  # [wall, start or end, case], on the length that `end_length` gives
    unbalanced: Floats  # [node, 3]: service load less reactions, as a force and two moments
    sagging: dict[int, Obstacle] = field(default_factory=dict)  # the panels that have lost a support

    @cached_property
    def freedoms(self) -> Ints:
        return self.elements.freedoms

    @cached_property
    def column_centres(self) -> Floats:
        return shapely.get_coordinates(shapely.centroid(self.plan.columns))

    @cached_property
    def deflections(self) -> Floats:
        """Of each node, elastic and uncracked, under all the service load."""
        return self.movements[::3, :-1].sum(axis=1)

    def deflection_within(self, shape: BaseGeometry) -> float:
        return float(self.deflections[self.elements.nodes[self.triangles.query(shape, "intersects")]].max(initial=0.0))

    def as_cases(self, triangles: Ints, dead: Floats, live: Floats) -> Floats:
        """Loads on these triangles, as [load, case]."""
        loads = np.zeros((len(triangles), self.patterns.cases))
        loads[:, 0], loads[np.arange(len(triangles)), self.patterns.case_of[self.panel_of[triangles]]] = dead, live
        return loads

    def load_within(self, shape: BaseGeometry) -> Floats:
        near, placed = self.triangles.query(shape), self.placed
        areas = shapely.area(shapely.intersection(self.triangles.geometries[near], shape))
        spread = self.as_cases(near, areas * self.elements.dead[near], areas * self.elements.live[near])
        own = shapely.contains_xy(shape, *placed.points.T)
        return spread.sum(axis=0) + self.as_cases(placed.triangles[own], placed.dead[own], placed.live[own]).sum(axis=0)

    def shear_across(self, start: Point2, end: Point2) -> Floats:
        """Positive where the slab on the left of the cut holds up that on its right."""
        length = float(np.hypot(*np.subtract(end, start)))
        dx, dy = np.subtract(end, start) / length
        return Cuts(self, start, (dy, -dx), np.zeros(1), np.array([(0.0, length)])).shears()[0]

    def combinations(self, effect: Floats) -> dict[str, Floats]:
        """The factors on each case, by name, with the patterns that make this effect most and least."""
        return dict(zip(self.patterns.names, self.patterns.factors(effect), strict=True))

    def envelope(self, effects: Floats) -> tuple[Floats, Floats]:
        """The least and the most, factored."""
        combined = self.patterns.combined(effects)
        return combined.min(axis=-1), combined.max(axis=-1)
