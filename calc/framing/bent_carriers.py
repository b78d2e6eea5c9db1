"""Curved and cranked beams: where they lie in plan, and the beams that end at them away from their ends."""

from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Floats, Ints, rows_of
from ..geometry import boxes, dot, near_pairs
from .bars import BEARING, CUTBACK, PAST_FACE, Bars
from .runs import LEFT, RIGHT, Network, Support, SupportKind

# A path is followed to within this.
_WANDER = 1.0


class PlanPieces(NamedTuple):
    """Bars as straight lines in plan: one for a straight bar, and several along a bent one."""

    row: Ints  # among the bars that were given
    segments: Floats
    shares: Floats  # of the bar's length, at both ends of the piece


def plan_pieces(bars: Bars, chosen: Ints, chords: Floats) -> PlanPieces:
    """`chords` are the chosen bars' ends in plan."""
    whole = np.array([bool(bars.straight[bar]) or not bars.frames[bar].path for bar in chosen.tolist()], bool)
    found = [(np.flatnonzero(whole), chords[whole], np.tile([0.0, 1.0], (int(whole.sum()), 1)))]
    for row in np.flatnonzero(~whole).tolist():
        path = [chords[row, 0], *(point[:2] for point in bars.frames[chosen[row]].path), chords[row, 1]]
        points = shapely.get_coordinates(shapely.LineString(path).simplify(_WANDER))
        run = np.cumsum([0.0, *np.hypot(*np.diff(points, axis=0).T)])
        pairs = [np.stack([each[:-1], each[1:]], axis=1) for each in (points, run / run[-1])]
        found.append((np.full(len(points) - 1, row), pairs[0], pairs[1]))
    return PlanPieces(*map(np.concatenate, zip(*found, strict=True)))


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
