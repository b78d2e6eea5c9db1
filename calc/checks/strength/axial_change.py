"""How much of the change in a beam's axial force its deck delivers."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, padded
from ..engine.demand import Demand

# An analysis may have a brace's work point, or the faces of a column, this far from the model's.
_AT_POINT = 18.0
# Stations this close are the two sides of one node.
_CLOSE = 2.0
# A jump under this share of the largest force in its diagram is rounding.
_SLIGHT = 0.01


class AxialChange(NamedTuple):
    """An entry for each of the Demand's curves. Blank forces count as none."""

    sure: Floats
    possible: Floats  # with the jumps that may be a mesh's nodes, or a member that the model does not show


def axial_change(demand: Demand) -> AxialChange:
    """A jump at a brace or a support is that member's. A stair of other jumps is a mesh handing the force over."""
    curves, beams = demand.curves, demand.table.beams
    count = len(curves.first)
    change = np.nan_to_num(np.diff(curves.compression, append=np.nan))
    change[curves.last] = 0.0
    if not change.any():
        return AxialChange(np.zeros(count), np.zeros(count))
    owner = np.repeat(np.arange(len(beams)), demand.case_counts)
    gap = np.diff(curves.x, append=np.inf)
    largest = np.fmax.reduceat(np.abs(curves.compression), curves.first)
    jumps = np.flatnonzero((gap <= _CLOSE) & (np.abs(change) > _SLIGHT * largest[curves.curve]))
    points = padded(
        [[*(share * b.length for share in b.contacts.braces), *(span.start for span in b.spans[1:])] for b in beams]
    )
    explained = (np.abs(points[owner[curves.curve[jumps]]] - curves.x[jumps, None]) <= _AT_POINT).any(axis=1)
    change[jumps[explained]] = 0.0
    jumps = jumps[~explained]
    smooth = change.copy()
    smooth[jumps] = 0.0
    steps = np.bincount(curves.curve[jumps], minlength=count)
    # A model shows where braces meet a beam. A table does not, and whoever types one jump means a member by it.
    modelled = np.array([beam.start is not None for beam in beams])[owner]
    with_jumps, without = _travel(demand, change), _travel(demand, smooth)
    sure = np.where(steps >= np.where(modelled, 2, 3), with_jumps, without)
    return AxialChange(sure, np.where(steps >= np.where(modelled, 1, 2), np.maximum(sure, with_jumps), sure))


def _travel(demand: Demand, change: Floats) -> Floats:
    """From the start to the furthest force, and on to the end. Studs that push opposite ways both work."""
    curves = demand.curves
    total = np.cumsum(change) - change
    total -= total[curves.first][curves.curve]
    peaks = np.array([pick.reduceat(total, curves.first) for pick in (np.maximum, np.minimum)])
    return (np.abs(peaks) + np.abs(total[curves.last] - peaks)).max(axis=0)
