"""What floors and members weigh."""

import math
from typing import NamedTuple

from ....pipeline.assembly.decks import Decks
from ....pipeline.rows import RowIndex, merged_values
from ...base import Doubt
from ...checks.strength.floor import floor_of
from ...members import Beam, Floats
from ...model import Frame, Slab
from ...sections import STEEL_DENSITY
from ...units import FOOT, PCF, POUND
from ..combinations import CONSTRUCTION_LOAD
from .cases import in_all_cases

CONCRETE_DENSITY = 150 * PCF
HEAVIEST_LIGHTWEIGHT = 120 * PCF
TIMBER_DENSITY = 40 * PCF
_SOLID_DENSITY = {"concrete": CONCRETE_DENSITY, "unknown": CONCRETE_DENSITY, "timber": TIMBER_DENSITY}
# Allowances for steel whose plates are not known: a joist by its depth, and anything else as a tube.
JOIST_WEIGHT = POUND / FOOT
TUBE_WALL = 0.375


class FloorLoad(NamedTuple):
    cases: Floats  # per area in plan
    doubts: tuple[Doubt, ...]
    stated: frozenset[tuple[str, float]]  # the table's values that were used, under their names as a beam's inputs


def floor_load(slab: Slab, rows: RowIndex, decks: Decks, lightest: bool = False) -> FloorLoad:
    """`lightest` takes what the deck leaves unstated at its lightest, rather than at its heaviest."""
    found = rows.matching(slab)
    values = merged_values(found)
    # Of `dead` and `superimposed_dead`, that of the more specific row counts.
    given = [name for row in found for name in ("superimposed_dead", "dead") if name in row.values]
    own, live, doubts = _own_weight(slab, decks, lightest), values.get("live"), []
    if not given:
        dead = own or 0.0
        doubts.append(
            Doubt(
                "its floor has no dead load; give `dead` or `superimposed_dead` in the slabs table",
                ("dead", "superimposed_dead"),
            )
        )
    elif given[-1] == "dead":
        dead = values["dead"]
    else:
        dead = values["superimposed_dead"] + (own or 0.0)
        if own is None:
            doubts.append(
                Doubt(
                    "its floor's own weight is not known; give `dead` in the slabs table, or the deck's `kind`",
                    ("dead", "kind"),
                )
            )
    if live is None:
        doubts.append(Doubt("its floor has no live load; give `live` in the slabs table", ("live",)))
    slope, wet = math.hypot(1.0, *slab.slope), dead if own is None else min(own, dead)
    cases = in_all_cases(dead * slope, live or 0.0, wet * slope, CONSTRUCTION_LOAD)
    stated = frozenset((f"floor_{name}", values[name]) for name in (*given[-1:], "live") if name in values)
    return FloorLoad(cases, tuple(doubts), stated)


def _own_weight(slab: Slab, decks: Decks, lightest: bool) -> float | None:
    stated = decks.find(None, slab)
    deck = stated.deck if stated else None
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
    if frame.material in ("concrete", "timber"):
        return area * (CONCRETE_DENSITY if frame.material == "concrete" else TIMBER_DENSITY)
    if "joist" in frame.description:
        return frame.depth * JOIST_WEIGHT
    return min(area, 2 * (frame.depth + frame.width) * TUBE_WALL) * STEEL_DENSITY
