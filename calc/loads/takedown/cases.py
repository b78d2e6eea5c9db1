"""The load cases that travel down the framing together, as the columns of one array."""

import numpy as np

from ...arrays import Floats

SERVICE = ("dead", "live", "wet", "construction")
DEAD, LIVE, WET, CONSTRUCTION = range(4)
# The four again, with every deck whose direction is unsure spanning the other way.
TURNED = 4
# Dead and live once more, passed on by simple spans alone, so that the reactions can be added up.
BALANCE = 8
COUNT = 10

MOVABLE = np.isin(np.arange(COUNT), [LIVE, CONSTRUCTION, TURNED + LIVE, TURNED + CONSTRUCTION])
BUILDING = np.isin(np.arange(COUNT), [CONSTRUCTION, TURNED + CONSTRUCTION])
AS_LAID = ~np.isin(np.arange(COUNT), np.arange(TURNED, BALANCE))


def in_all_cases(dead: float, live: float, wet: float, construction: float) -> Floats:
    return np.array([dead, live, wet, construction, dead, live, wet, construction, dead, live])


STEEL_WEIGHT = in_all_cases(1.0, 0.0, 1.0, 0.0)
