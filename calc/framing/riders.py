"""Small members that lie along a beam and touch it: nailers, wall plates, shelf angles and pour stops."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..arrays import rows_of
from ..geometry import cross, dot, near_pairs
from ..model import ElementKey, Frame
from .bars import Bars
from .joints import TOUCH
from .tolerance import limit

DEEPEST, DEEPEST_ANGLE = limit(6.0), limit(12.0)
# The share of its length along which beams must hold it.
HELD = 0.8


class Rider(NamedTuple):
    frame: Frame
    start: float  # the stations of the beam that it rides on
    end: float
    packing: float  # how far it lifts what sits on that beam


def find_riders(bars: Bars) -> dict[ElementKey, list[Rider]]:
    """By the beam that they ride on. They are its load and no part of the framing, so it takes what they would."""
    is_i = np.array([frame.shape == "i" for frame in bars.frames], bool)
    angle = np.array([frame.profile_kind == "angle" for frame in bars.frames], bool)
    small = ~is_i & bars.straight & (bars.depth <= np.where(angle, DEEPEST_ANGLE, DEEPEST))
    if not small.any():
        return {}
    reach = bars.boxes(TOUCH / 2, TOUCH / 2, TOUCH / 2)
    rider, host = near_pairs(reach[small], reach)
    rider = np.flatnonzero(small)[rider]
    along = is_i[host] & bars.straight[host] & (np.abs(dot(bars.along[rider], bars.along[host])) > 0.999)
    along &= angle[rider] | (bars.depth[rider] < bars.depth[host])
    rider, host = rider[along], host[along]
    ends = (bars.point(rider, at) - bars.origin[host] for at in (np.zeros(len(rider)), bars.length[rider]))
    start, end = np.sort([dot(offset, bars.along[host]) for offset in ends], axis=0).clip(0, bars.length[host])
    touching = end - start > TOUCH
    for station in (start, end):
        offset = bars.point(host, station) - bars.origin[rider]
        rise = bars.top(rider, dot(offset, bars.along[rider])) - bars.top(host, station)
        touching &= np.abs(cross(offset, bars.along[rider])) <= bars.half_width[rider] + bars.half_width[host] + 0.25
        touching &= (rise <= bars.depth[rider] + TOUCH) & (rise >= -bars.depth[host] - TOUCH)
    rise = bars.top(rider, bars.length[rider] / 2) - bars.top(host, (start + end) / 2)
    packing = np.where(angle[rider], 0.0, rise.clip(0, DEEPEST))
    held = np.bincount(rider[touching], (end - start)[touching], len(bars)) >= HELD * bars.length
    riders = defaultdict(list)
    for a, b, *figures in rows_of(*(each[touching & held[rider]] for each in (rider, host, start, end, packing))):
        riders[bars.frames[b].key].append(Rider(bars.frames[a], *figures))
    return dict(riders)
