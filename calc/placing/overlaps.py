"""Which analysis members lie along which beams, once both are in the model's coordinates."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..geometry import boxes, cross, dot, near_pairs

# An analysis line may be this far above or below the steel, as at the top of the slab.
VERTICAL_REACH = 18.0
# Of two rivals for one place, one wins when it is nearer by this much.
CLEARLY_NEARER = 1.0
# The slope in plan between two lines that still run the same way.
MOST_SKEW = 0.1


class BeamAxes(NamedTuple):
    """The beams that have a place in the model."""

    ends: Floats  # by beam, end and coordinate, at mid-depth
    depths: Floats

    def only(self, numbers: Ints) -> "BeamAxes":
        return BeamAxes(self.ends[numbers], self.depths[numbers])

    def vertical_reach(self, tolerance: float) -> Floats:
        return self.depths / 2 + max(tolerance, VERTICAL_REACH)


class Overlap(NamedTuple):
    beam: int
    member: int
    start: float  # where the member's ends are, as shares of the beam's length
    end: float
    distance: float


def alongside(beams: BeamAxes, members: Floats, tolerance: float) -> tuple[Flags, Floats, Floats]:
    """For beams and members in pairs: whether the member lies along the beam, where its ends are, and how far off."""
    origin, way = beams.ends[:, 0], beams.ends[:, 1] - beams.ends[:, 0]
    length = np.maximum(np.hypot(way[:, 0], way[:, 1]), 1e-6)[:, None]
    offset = members - origin[:, None]
    along = dot(offset, way[:, None]) / length**2
    aside = cross(way[:, None], offset) / length
    above = offset[..., 2] - along * way[:, 2:]
    inside, run = along.clip(0.0, 1.0), along[:, 1:] - along[:, :1]
    share = (inside - along[:, :1]) / np.where(run == 0, 1.0, run)
    aside_most, above_most = (np.abs(v[:, :1] + share * (v[:, 1:] - v[:, :1])).max(axis=1) for v in (aside, above))
    shared, extent = np.abs(inside[:, 1] - inside[:, 0]) * length[:, 0], np.abs(run * length)[:, 0]
    fits = (
        (shared > np.minimum(2 * tolerance, 0.6 * np.minimum(extent, length[:, 0])))
        & (np.abs(aside[:, 1] - aside[:, 0]) < MOST_SKEW * extent)
        & (aside_most <= tolerance)
        & (above_most <= beams.vertical_reach(tolerance))
    )
    return fits, along, np.hypot(aside_most, np.maximum(above_most - beams.depths / 2, 0.0))


def _boxes(ends: Floats, in_plan: float, in_height: Floats | float) -> Floats:
    heights = ends[:, :, 2]
    low, high = heights.min(axis=1) - in_height, heights.max(axis=1) + in_height
    return boxes(ends[:, 0, :2], ends[:, 1, :2], in_plan, low, high)


def find_overlaps(beams: BeamAxes, members: Floats, tolerance: float) -> list[Overlap]:
    """Where two beams lie along the same part of a member, only the nearer has it."""
    beam, member = near_pairs(_boxes(beams.ends, tolerance, beams.vertical_reach(tolerance)), _boxes(members, 0.0, 0.0))
    ways = (beams.ends[:, 1, :2] - beams.ends[:, 0, :2])[beam], (members[:, 1, :2] - members[:, 0, :2])[member]
    parallel = np.abs(cross(*ways)) < MOST_SKEW * np.abs(dot(*ways))
    beam, member = beam[parallel], member[parallel]
    fits, along, distance = alongside(beams.only(beam), members[member], tolerance)
    columns = (beam[fits], member[fits], along[fits, 0], along[fits, 1], distance[fits])
    overlaps = list(map(Overlap, *(column.tolist() for column in columns)))
    contested = np.bincount(member[fits], minlength=len(members)) > 1
    rivals: dict[int, list[Overlap]] = defaultdict(list)
    for place in np.flatnonzero(contested[member[fits]]).tolist():
        rivals[overlaps[place].member].append(overlaps[place])
    beaten = {one for group in rivals.values() for one in group if any(_beats(other, one) for other in group)}
    return [overlap for overlap in overlaps if overlap not in beaten] if beaten else overlaps


def _beats(other: Overlap, one: Overlap) -> bool:
    return other.distance < one.distance - CLEARLY_NEARER and lies_along(other, one)


def lies_along(other: Overlap, one: Overlap) -> bool:
    """Whether another beam lies along most of the part of a member that this one does."""

    def part(overlap: Overlap) -> list[float]:
        """The beam's extent, as shares of the member."""
        return sorted(min(max((end - overlap.start) / (overlap.end - overlap.start), 0.0), 1.0) for end in (0, 1))

    (low, high), (other_low, other_high) = part(one), part(other)
    shared = min(high, other_high) - max(low, other_low)
    return shared > (high - low) / 2
