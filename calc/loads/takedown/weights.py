"""What floors and members weigh."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...arrays import Floats
from ...base import Doubt
from ...checks.strength.floor import floor_of
from ...columns import SlabRow, merged_values
from ...members import Beam, Deck
from ...model import Frame, Slab
from ...sections import STEEL_DENSITY
from ...units import FOOT, PCF, POUND
from ..combinations import CONSTRUCTION_LOAD
from ..live_reduction import ASSEMBLY_USES, HEAVIEST
from .cases import in_all_cases

CONCRETE_DENSITY = 150 * PCF
HEAVIEST_LIGHTWEIGHT = 120 * PCF
TIMBER_DENSITY = 40 * PCF
_SOLID_DENSITY = {"concrete": CONCRETE_DENSITY, "unknown": CONCRETE_DENSITY, "timber": TIMBER_DENSITY}
# Allowances for steel whose plates are not known: a joist by its depth, and anything else as a tube.
JOIST_WEIGHT = POUND / FOOT
TUBE_WALL = 0.375
# Marks that travel down the framing with the stated loads. A void's id follows its mark, and the value that goes with
# a live load that may be reduced is its floor's slope.
VOID, REDUCIBLE, UNREDUCED = "void ", "reducible", "unreduced"

_NO_DEAD = Doubt(
    "its floor has no dead load; give `dead` or `superimposed_dead` in the slabs table", ("dead", "superimposed_dead")
)
_NO_OWN_WEIGHT = Doubt(
    "its floor's own weight is not known; give `dead` in the slabs table, or the deck's `kind`", ("dead", "kind")
)
_NO_LIVE = Doubt("its floor has no live load; give `live` in the slabs table", ("live",))


class StatedFloor(NamedTuple):
    """What is stated of one slab. It has `dead`, which includes its own weight, or `superimposed_dead`, not both."""

    deck: Deck | None = None
    dead: float | None = None
    superimposed_dead: float | None = None
    live: float | None = None
    reduce_live: bool = False

    @property
    def has_loads(self) -> bool:
        return (self.dead, self.superimposed_dead, self.live) != (None, None, None)


def stated_floor(rows: Sequence[SlabRow], deck: Deck | None) -> StatedFloor:
    """Of `dead` and `superimposed_dead`, that of the more specific row counts. `rows` has the least specific first."""
    merged = merged_values(rows)
    given = [name for row in rows for name in ("superimposed_dead", "dead") if getattr(row, name) is not None]
    reduces = merged.get("reduce_live") == "yes" and merged.get("occupancy") not in ASSEMBLY_USES
    floor = StatedFloor(deck=deck, live=merged.get("live"), reduce_live=reduces)
    if given[-1:] == ["dead"]:
        return floor._replace(dead=merged["dead"])
    return floor._replace(superimposed_dead=merged.get("superimposed_dead"))


class FloorLoad(NamedTuple):
    cases: Floats  # per area in plan
    doubts: tuple[Doubt, ...]
    stated: frozenset[tuple[str, float]]  # the table's values that were used, under their names as inputs, and marks


def floor_load(slab: Slab, floor: StatedFloor, lightest: bool = False) -> FloorLoad:
    """`lightest` takes what the deck leaves unstated at its lightest, rather than at its heaviest."""
    own, doubts = _own_weight(slab, floor.deck, lightest), []
    if floor.dead is not None:
        dead = floor.dead
    else:
        dead = (floor.superimposed_dead or 0.0) + (own or 0.0)
        if floor.superimposed_dead is None:
            doubts.append(_NO_DEAD)
        elif own is None:
            doubts.append(_NO_OWN_WEIGHT)
    if floor.live is None:
        doubts.append(_NO_LIVE)
    slope, wet = math.hypot(1.0, *slab.slope), dead if own is None else min(own, dead)
    cases = in_all_cases(dead * slope, floor.live or 0.0, wet * slope, CONSTRUCTION_LOAD)
    used = {"floor_dead": floor.dead, "floor_superimposed_dead": floor.superimposed_dead, "floor_live": floor.live}
    if floor.live and floor.reduce_live:
        used[REDUCIBLE] = round(math.hypot(*slab.slope), 4)
    if floor.live and not (floor.reduce_live and floor.live <= HEAVIEST):
        used[UNREDUCED] = 0.0
    if slab.laid and slab.laid.void and floor.has_loads:
        used[f"{VOID}{slab.name}"] = 0.0
    return FloorLoad(cases, tuple(doubts), frozenset((name, load) for name, load in used.items() if load is not None))


def _own_weight(slab: Slab, deck: Deck | None, lightest: bool) -> float | None:
    if deck and not lightest and deck.density is None and slab.stated.get("weight_class") == "light":
        deck = deck.model_copy(update={"density": HEAVIEST_LIGHTWEIGHT})
    floor = floor_of(deck, False) if deck else None
    if floor is None or math.isnan(floor.floor_weight):
        return slab.thickness * _SOLID_DENSITY.get(slab.material, 0.0) or None
    return floor.least_weight if lightest else floor.floor_weight


def member_weight(frame: Frame, beam: Beam | None = None) -> float:
    """Per length."""
    if beam and beam.section:
        lower = beam.openings.section_bottom if beam.openings else None
        return (beam.section.weight + (lower or beam.section).weight) / 2
    if plates := frame.plates:
        flanges = plates.bf * plates.tf + plates.bf_bottom * plates.tf_bottom
        return (flanges + (plates.d - plates.tf - plates.tf_bottom) * plates.tw) * STEEL_DENSITY
    area = frame.depth * frame.width * (math.pi / 4 if frame.shape == "round" else 1.0)
    if frame.is_concrete or frame.material == "timber":
        return area * (CONCRETE_DENSITY if frame.is_concrete else TIMBER_DENSITY)
    if frame.profile_kind == "joist":
        return frame.depth * JOIST_WEIGHT
    return min(area, 2 * (frame.depth + frame.width) * TUBE_WALL) * STEEL_DENSITY
