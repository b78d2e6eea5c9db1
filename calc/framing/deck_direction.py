"""Which way a deck spans."""

import math
from typing import overload

from ..arrays import Flags, Floats
from ..units import FOOT
from .layout import Direction

LONGEST_DECK_SPAN = 15 * FOOT + 0.1
# Ribs within this angle of square to a beam, or of its line, count as exactly so.
SKEW = math.radians(15)


@overload
def only_way(short: float, long: float) -> bool: ...
@overload
def only_way(short: Floats, long: Floats) -> Flags: ...
def only_way(short: float | Floats, long: float | Floats) -> bool | Flags:
    """Can deck span the short way and clearly not the long way?"""
    return (short <= LONGEST_DECK_SPAN) & (long >= LONGEST_DECK_SPAN + FOOT - 0.2) & (long >= 1.3 * short - 0.01)


def from_ribs(cosine: float) -> tuple[Direction, bool]:
    """The direction, and whether it is sure, of ribs at this cosine to the beam."""
    angle = math.acos(min(1.0, abs(cosine)))
    return "parallel" if angle < math.pi / 4 else "perpendicular", not SKEW < angle < math.pi / 2 - SKEW


def from_panels(panels: list[tuple[float, float]]) -> tuple[Direction | None, bool]:
    """From the panels beside a span, each as its size across the beam and along it. Deck spans the short way."""
    ways: set[Direction] = {"perpendicular" if across <= along + 0.01 else "parallel" for across, along in panels}
    if len(ways) != 1:
        return "perpendicular" if ways else None, False
    return ways.pop(), all(only_way(*sorted(panel)) for panel in panels)
