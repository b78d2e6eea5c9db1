"""What stands in for an input that nobody gave.

Every beam is checked on the least that its missing inputs could be. One that does not pass so is checked again on the
most that they could be: it fails if it fails even then, and is otherwise incomplete.
"""

from enum import IntFlag
from typing import NamedTuple

from ...members import Beam
from ...units import PCF, PSF


class Range(NamedTuple):
    worst: float
    best: float

    def fill(self, stated: float | None, hopeful: bool) -> float:
        return stated if stated is not None else self.best if hopeful else self.worst


FY = Range(33.0, 70.0)
HSS_FY = Range(36.0, 70.0)  # from A501 Grade A, the weakest to which the AISC table's tubes are made
FC = Range(2.5, 10.0)
DENSITY_FOR_STIFFNESS = Range(90 * PCF, 155 * PCF)
DENSITY_FOR_WEIGHT = Range(155 * PCF, 90 * PCF)
RIB_PITCH = Range(12.0, 6.0)
RIB_SHARE_FOR_WEIGHT = Range(1.0, 0.3)
RIB_BOTTOM_SHARE = Range(0.5, 1.0)
# These three earn no credit when missing, so they have no worst value.
BEST_SLAB_DEPTH = 12.0
BEST_RIB_DEPTH = 1.5
BEST_STUD_DIAMETER = 1.0
# The best for weight, and for finding room.
DEEPEST_RIB = 3.0
SLIMMEST_STUD = 0.5
# Cast concrete with its deck, whose depth is not known.
LIGHTEST_FLOOR = 25 * PSF
HEAVIEST_DECK = BEST_SLAB_DEPTH * DENSITY_FOR_WEIGHT.worst


def yield_stress(beam: Beam, hopeful: bool) -> float:
    is_hss = beam.section is not None and beam.section.shape == "tube" and beam.section.tabulated
    return (HSS_FY if is_hss else FY).fill(beam.fy, hopeful)


class Topic(IntFlag):
    """What a missing input bears on, so that a check asks only for the inputs that could change it."""

    GRADE = 1
    TOP_FLANGE = 2
    BRACING = 4
    COMPOSITE = 8
    WEIGHT = 16
    WET_FLANGE = 32
    OPENINGS = 64


# What an input that describes the whole floor bears on.
FLOOR_TOPICS = ~(Topic.GRADE | Topic.OPENINGS)

# Pairs of a table column that is missing and the topics that it bears on.
Missing = tuple[tuple[str, int], ...]
