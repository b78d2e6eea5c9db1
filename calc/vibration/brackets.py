"""What a floor's inputs are, or could be where nobody gave them."""

from typing import NamedTuple

import numpy as np

from ..base import Obstacle
from ..checks.engine import unknowns
from ..columns import SlabRow
from ..loads.takedown.weights import HEAVIEST_LIGHTWEIGHT
from ..members import Deck
from ..units import PSF

# The values to try for each input, under the column that would settle it.
Trials = tuple[tuple[str, tuple[float, ...]], ...]


class Occupancy(NamedTuple):
    limit: float  # as a share of gravity
    damping: tuple[float, float]  # from no ceiling, to partitions of full height
    load: tuple[float, float]


_QUIET, _BUSY = 0.005, 0.015
OCCUPANCIES = {
    "office": Occupancy(_QUIET, (0.015, 0.05), (6 * PSF, 15 * PSF)),
    "residence": Occupancy(_QUIET, (0.01, 0.05), (6 * PSF, 15 * PSF)),
    "school": Occupancy(_QUIET, (0.01, 0.05), (0.0, 15 * PSF)),
    "church": Occupancy(_QUIET, (0.01, 0.05), (0.0, 15 * PSF)),
    "mall": Occupancy(_BUSY, (0.01, 0.05), (0.0, 15 * PSF)),
    "dining": Occupancy(_BUSY, (0.01, 0.05), (0.0, 15 * PSF)),
}


class FloorInUse(NamedTuple):
    """What is stated of the floor in a bay."""

    row: SlabRow
    deck: Deck | None
    lightweight: bool = False
    own_edges: bool = False  # whether a row for the bay alone gives `free_edges`


class FloorTrials(NamedTuple):
    limit: float
    depth: float
    on_deck: bool
    trials: Trials


def deck_obstacle(deck: Deck | None) -> Obstacle | None:
    absent = tuple(column for column in ("kind", "total_depth") if deck is None or getattr(deck, column) is None)
    if deck is None or absent:
        names = " and ".join(f"`{column}`" for column in absent)
        return Obstacle("incomplete", f"its slab is not known; give {names} in the decks table", absent)
    if deck.kind == "bare":
        return Obstacle("out_of_scope", "its beams carry a bare deck, and the method is for concrete floors")
    if deck.kind == "composite" and (deck.rib_depth or 0.0) >= (deck.total_depth or 0.0):
        return Obstacle(
            "incomplete", "its deck has no concrete above the ribs; correct `total_depth`", ("total_depth",)
        )
    return None


def floor_trials(floor: FloorInUse) -> FloorTrials:
    """Weight lowers the acceleration below 5.7 Hz and raises it above, so it is tried between its ends too."""
    row, deck = floor.row, floor.deck
    assert row.occupancy and deck and deck.total_depth
    use, ribbed = OCCUPANCIES[row.occupancy], deck.kind == "composite"
    lightest, heaviest = unknowns.DENSITY_FOR_STIFFNESS
    share = deck.rib_width / deck.rib_pitch if deck.rib_width and deck.rib_pitch else None
    shallowest, deepest = (
        min(depth, deck.total_depth / 1.5) for depth in (unknowns.BEST_RIB_DEPTH, unknowns.DEEPEST_RIB)
    )
    trials = {
        "damping": _tried(row.damping, *use.damping),
        "vibration_load": _tried(row.vibration_load, *use.load, count=5),
        "fc": _tried(deck.fc, *unknowns.FC),
        "density": _tried(deck.density, lightest, HEAVIEST_LIGHTWEIGHT if floor.lightweight else heaviest, count=7),
        "rib_depth": _tried((deck.rib_depth or None) if ribbed else 0.0, shallowest, deepest),
        "rib_width": _tried(share if ribbed else 0.0, *unknowns.RIB_SHARE_FOR_WEIGHT, count=3),
    }
    return FloorTrials(use.limit, deck.total_depth, ribbed, tuple(trials.items()))


def _tried(stated: float | None, low: float, high: float, count: int = 2) -> tuple[float, ...]:
    return (stated,) if stated is not None else tuple(np.linspace(low, high, count).tolist())
