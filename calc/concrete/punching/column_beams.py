"""The beams that meet a column, and whether they are stiff enough to take the slab's shear into it (8.10.8)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ...geometry import PlanIndex
from ..bars_and_grades import STRONGEST_FC
from ..ddm.design_frames import FlangedBeam
from ..described_floor import Seat
from ..equations.stiffness import flange_overhang, slab_inertia
from ..panel_grid import SlabSpec
from ..plate.description import PlateBeam, PlateFloor, band
from ..plate.elements import concrete_modulus
from .critical_section import SIDES

REACH = 2.0  # between a beam's end and the column
SAME_WAY = math.cos(math.radians(46))
LEDGE = 0.2  # of the longest beam: slab that runs on less far than this needs no beam of its own


class BeamArm(NamedTuple):
    """A beam as it leaves a column."""

    way: Point2
    span: float
    stiffness: float  # alpha_f1 l2 / l1

    @property
    def is_stiff(self) -> bool:
        return self.stiffness >= 1


class ColumnBeams:
    def __init__(self, floor: PlateFloor, slab: BaseGeometry) -> None:
        self._slab = slab
        self.beams = PlanIndex(floor.beams, list(map(band, floor.beams)))
        supports = [*(column.below.section for column in floor.columns), *(band(w) for w in floor.walls if w.bears)]
        self._supports = PlanIndex(supports, supports)
        self._reach = slab.length
        shapely.prepare(slab)

    def arms(self, seat: Seat, slab: SlabSpec) -> list[BeamArm]:
        found, centre = [], np.array(seat.axes.origin)
        for beam in self.beams.touching(seat.shape.buffer(REACH)):
            run = np.subtract(beam.end, beam.start) / math.dist(beam.start, beam.end)
            for end, way in ((beam.end, run), (beam.start, -run)):
                length = float((end - centre) @ way)
                if length > max(seat.size) / 2 + slab.h:
                    span = self._span(seat, way, length, beam.stem.width)
                    middle = (end - way * length) + way * min(span, length) / 2
                    found.append(BeamArm((way[0], way[1]), span, self._stiffness(beam, slab, middle, way) / span))
        return found

    def _span(self, seat: Seat, way: np.ndarray, length: float, width: float) -> float:
        """To the next support in line. A beam with none there is a cantilever, or ends on another beam."""
        centre = np.array(seat.axes.origin)
        ahead = LineString([centre + way * max(seat.size), centre + way * self._reach]).buffer(width, cap_style="flat")
        others = [shape for shape in self._supports.touching(ahead) if not shape.intersects(seat.shape)]
        distances = (float((shape.intersection(ahead).centroid.coords[0] - centre) @ way) for shape in others)
        return min(distances, default=length)

    def _stiffness(self, beam: PlateBeam, slab: SlabSpec, middle: np.ndarray, way: np.ndarray) -> float:
        """alpha_f1 l2, in which l2 cancels but for an edge beam's frame, which is half as wide as the panel."""
        flange = flange_overhang(max(beam.stem.below, beam.stem.above), slab.h)
        aside = np.array([way[1], -way[0]]) * (beam.stem.width / 2 + 4 * slab.h)
        sides = max(1, int(shapely.contains_xy(self._slab, *np.array([middle + aside, middle - aside]).T).sum()))
        inertia = FlangedBeam(beam.stem, slab.h, (flange,) * sides).inertia
        if beam.steel_EI:
            inertia = beam.steel_EI / concrete_modulus(slab.fc or STRONGEST_FC)
        return inertia / slab_inertia(sides / 2, slab.h)

    def take_all_shear(self, seat: Seat, arms: Sequence[BeamArm]) -> bool:
        """Whether a stiff beam leaves the column on each side where the slab spans."""
        stiff = [seat.axes.direction(*arm.way) for arm in arms if arm.is_stiff]
        if not stiff:
            return False
        ledge = LEDGE * max(arm.span for arm in arms)
        for side in SIDES:
            beyond = Point(seat.axes.world(tuple(side * (np.array(seat.size) / 2 + ledge))))
            if self._slab.intersects(beyond) and not (np.array(stiff) @ side > SAME_WAY).any():
                return False
        return True


def has_stiff_beam(arms: Sequence[BeamArm], direction: Point2) -> bool:
    return any(arm.is_stiff and abs(float(np.dot(arm.way, direction))) > SAME_WAY for arm in arms)
