"""Beams that lie along the top of each other: upstands, haunches, spreaders and strengthening."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import rows_of
from ..base import Doubt
from ..geometry import dot
from ..units import FOOT
from .joints import Stacked
from .premises import OtherWay
from .runs import Network, Support, SupportKind

# Bearing along a length is taken at points about this far apart.
_PITCH, _MOST_SPACES = 3 * FOOT, 8

TWIN = Doubt("another beam lies in the same place or along it, and the model does not say how they share the load")


def settle_stacked(network: Network, stacked: Sequence[Stacked]) -> None:
    """The lower carries the upper. One with supports of its own is also taken to stand alone, and that comes first."""
    if not stacked:
        return
    carriers = {network.run_of[s.carrier] for run in network.runs() for s in run.supports if s.carrier >= 0}
    bearing = []
    for pair in stacked:
        upper, lower = network.run_of[pair.upper], network.run_of[pair.lower]
        stands, hangs = len(upper.supports) >= 2, len(lower.supports) < 2
        # What hangs from the upper would load it, which neither reading allows for.
        if stands and hangs and lower in carriers:
            upper.doubt_loads(TWIN)
            lower.doubt_loads(TWIN)
        elif stands and hangs and 2 * (lower.high - lower.low) <= upper.high - upper.low:
            continue  # a haunch
        elif not (stands or hangs) or network.takes(OtherWay.LOWER_CARRIES):
            bearing.append(pair)
    for pair in bearing:
        _bear(network, pair)


def _bear(network: Network, pair: Stacked) -> None:
    bars, (upper, lower, start, end) = network.bars, pair
    stations = np.linspace(start, end, min(math.ceil((end - start) / _PITCH), _MOST_SPACES) + 1)
    points = bars.point(np.full(len(stations), upper), stations)
    for station, at in rows_of(stations, dot(points - bars.origin[lower], bars.along[lower])):
        if not network.run_of[upper].support_near(network.on_run(upper, station)):
            network.support(upper, Support(station, SupportKind.BEAM, 0.0, lower, at))
