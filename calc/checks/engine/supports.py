"""The forces at the supports."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...loads.cantilevers import free_end
from .demand import Demand

# Stations may stop short of a support, so its shear is the largest within this share of the span.
_NEAR = 0.25


class SupportForces(NamedTuple):
    """Each array has two lines, for the start and the end of a span, of an entry for each span and case."""

    x: Floats
    to_beam_end: Floats  # from the support to the nearer end of the beam
    reaction: Floats  # the shears on both sides as magnitudes, so uplift counts too; 0 at a free end


def support_forces(demand: Demand) -> SupportForces:
    t, curves = demand.t, demand.curves
    near = ((demand.reach[0], t.start + _NEAR * t.L), (t.end - _NEAR * t.L, demand.reach[1]))
    at_start, at_end = (curves.station_range(curves.shear_size, demand.curve, *part)[1] for part in near)
    reaction = np.array([at_start, at_end])
    after = np.flatnonzero(t.number > 0)
    before = after - demand.case_counts[t.beam[after]]
    reaction[0, after] = reaction[1, before] = at_end[before] + at_start[after]
    free = np.array([free_end(beam, span) for beam in demand.table.beams for span in beam.spans], dtype=object)
    is_free = np.array([free == "start", free == "end"])[:, demand.span]
    x = np.array([t.start, t.end])
    return SupportForces(x, np.minimum(x, t.beam_length - x), np.where(is_free, 0.0, reaction))
