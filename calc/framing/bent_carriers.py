"""Beams that end at a curved or cranked one, away from its ends."""

import numpy as np
import shapely

from ..arrays import rows_of
from ..geometry import boxes, dot, near_pairs
from .bars import BEARING, CUTBACK, PAST_FACE
from .runs import LEFT, RIGHT, Network, Support, SupportKind


def add_bent_carriers(network: Network) -> None:
    """The carrier takes the reaction on its chord. It is not checked, so nothing is said of how it is braced."""
    bars = network.bars
    bent = [bar for bar in np.flatnonzero(~bars.straight).tolist() if bars.frames[bar].path]
    if not bent:
        return
    paths = [np.array([frame.start, *frame.path, frame.end]) for frame in (bars.frames[bar] for bar in bent)]
    owner = np.repeat(bent, [len(path) - 1 for path in paths])
    first, last = np.concatenate([path[:-1] for path in paths]), np.concatenate([path[1:] for path in paths])
    half, low, high = bars.depth[owner] / 2, np.minimum(first, last)[:, 2], np.maximum(first, last)[:, 2]
    pieces = boxes(first[:, :2], last[:, :2], bars.half_width[owner], low - half, high + half)
    bar, piece = near_pairs(bars.boxes(3 * CUTBACK, BEARING, 0.0), pieces)
    others = bars.straight[bar]
    bar, piece = bar[others], piece[others]
    reach = bars.half_width[owner[piece]] + 2 * CUTBACK
    segments = shapely.linestrings(np.stack([first[piece, :2], last[piece, :2]], axis=1))
    met = shapely.intersection(bars.lines(bar, -reach, bars.length[bar] + reach), segments)
    points, row = shapely.get_coordinates(met, return_index=True)
    bar, piece, carrier = bar[row], piece[row], owner[piece[row]]
    station = dot(points - bars.origin[bar], bars.along[bar])
    share = np.hypot(*(points - first[piece, :2]).T) / np.maximum(np.hypot(*(last - first)[piece, :2].T), 1e-6)
    middle, top = first[piece, 2] + share * (last - first)[piece, 2], bars.top(bar, station)
    level = (top > middle - half[piece]) & (top - bars.depth[bar] <= middle + half[piece] + BEARING)
    at_end = np.minimum(station, bars.length[bar] - station) <= bars.half_width[carrier] + PAST_FACE
    at = dot(points - bars.origin[carrier], bars.along[carrier])
    within = np.minimum(at, bars.length[carrier] - at) > PAST_FACE
    found = (bar, station, bars.half_width[carrier], carrier, at)
    for number, where, width, on, there in rows_of(*(column[level & at_end & within] for column in found)):
        if not network.run_of[number].support_near(where):
            network.support(number, Support(where, SupportKind.BEAM, width, on, there, sides=LEFT | RIGHT))
