"""The forces at the supports."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats
from ...loads.cantilevers import free_end
from .demand import Demand

# Over a support within the beam, the shear need not jump at a station. It is the largest within this share of the span.
_NEAR = 0.25
# An analysis may run this far past an end support, and the stub's shear is then no reaction.
_STUB = 12.0


class SupportForces(NamedTuple):
    """Each array has two lines, for the start and the end of a span, of an entry for each span and case."""

    x: Floats
    to_beam_end: Floats  # from the support to the nearer end of the beam
    reaction: Floats  # the shears on both sides as magnitudes, so uplift counts too; 0 at a free end
    uplift: Floats  # 0 where the beam presses down
    free: Flags


def support_forces(demand: Demand) -> SupportForces:
    t, curves, curve = demand.t, demand.curves, demand.curve
    x = np.array([t.start, t.end])
    near = ((demand.reach[0], t.start + _NEAR * t.L), (t.end - _NEAR * t.L, demand.reach[1]))
    largest = np.array([curves.station_range(curves.shear_size, curve, *part)[1] for part in near])
    to_beam_end = np.minimum(x, t.beam_length - x)
    # The first station of all may lie a little outside the beam.
    start, end = np.minimum(t.start, curves.x[curves.first[curve]]), np.maximum(t.end, curves.x[curves.last[curve]])
    outer = np.array([curves.end_shear(curve, start, 1), -curves.end_shear(curve, end, -1)])
    stub = np.minimum(_STUB, _NEAR * t.L)
    inner = np.array([curves.end_shear(curve, t.start + stub, 1), -curves.end_shear(curve, t.end - stub, -1)])
    down = np.where(np.abs(inner) > 1.25 * np.abs(outer), np.copysign(largest, inner), outer)
    if (after := np.flatnonzero(t.number > 0)).size:
        before = after - demand.case_counts[t.beam[after]]
        for line, rows, side in ((0, after, 1), (1, before, -1)):
            inside = side * curves.end_shear(curve[rows], x[line, rows] + side * _NEAR / 2 * t.L[rows], side)
            down[line, rows] = np.where(inside < 0, -1.0, 1.0) * largest[line, rows]
        reaction = np.abs(down)
        for forces in (reaction, down):
            forces[0, after] = forces[1, before] = forces[0, after] + forces[1, before]
    else:
        reaction = np.abs(down)
    ends = np.array([free_end(beam, span) for beam in demand.table.beams for span in beam.spans], dtype=object)
    free = np.array([ends == "start", ends == "end"])[:, demand.span]
    return SupportForces(
        x, to_beam_end, np.where(free, 0.0, reaction), np.where(free, 0.0, np.maximum(0.0, -down)), free
    )
