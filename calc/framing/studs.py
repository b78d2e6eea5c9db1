"""Modelled studs, tied by position to the beam that they stand on."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..arrays import rows_of
from ..geometry import boxes, cross, dot, near_pairs
from ..model import ModelledStud
from .bars import Bars
from .tolerance import limit

# A stud's base may be modelled this far off the flange, as on top of the sheet.
SEATED = limit(1.0)


def studs_on_bars(bars: Bars, studs: Sequence[ModelledStud]) -> dict[int, list[tuple[float, ModelledStud]]]:
    """By bar, in order of station. A stud over two flanges goes to the nearer web, and copies count once."""
    if not studs:
        return {}
    base = np.array([stud.base for stud in studs], float)
    stud, bar = near_pairs(boxes(base[:, :2], base[:, :2], 0.0, base[:, 2], base[:, 2]), bars.boxes(0.0, 0.0, SEATED))
    offset = base[stud, :2] - bars.origin[bar]
    station, aside = dot(offset, bars.along[bar]), cross(bars.along[bar], offset)
    on = (np.abs(aside) <= bars.half_width[bar]) & (station >= 0) & (station <= bars.length[bar])
    on &= np.abs(base[stud, 2] - bars.top(bar, station)) <= SEATED
    rows = np.flatnonzero(on)
    rows = rows[np.lexsort((np.abs(aside[rows]).round(2), stud[rows]))]
    rows = rows[np.diff(stud[rows], prepend=-1) > 0]
    places = {
        (number, round(at, 1), round(side, 1)): (at, studs[which])
        for number, at, side, which in rows_of(bar[rows], station[rows], aside[rows], stud[rows])
    }
    found = defaultdict(list)
    for (number, _, _), placed in sorted(places.items()):
        found[number].append(placed)
    return found
