"""What AISC 360 I3.2c, I8.1 and I8.2 ask of the size and placing of studs."""

import math

from ...members import Span, Studs
from ...sections import Section
from ...units import both
from .floor import DeckFigures

# Metric studs and decks miss the inch limits by a hair.
ALLOWANCE = 0.05
LARGEST_STUD_IN_DECK = 0.75
LARGEST_STUD = 1.0
MOST_STUDS_IN_A_RIB = 3
# I8.2d. Further apart than this, connectors are no continuous brace either.
WIDEST_CONNECTOR_SPACING = 36.0
# The least spacings of I8.2d, in diameters.
ABREAST, IN_LINE = 4, 6
TOO_SPARSE = "it relies on studs further apart than I8.2d allows"


def too_short_or_tall(studs: Studs, floor: DeckFigures) -> str | None:
    """Why the studs earn nothing."""
    if studs.height is None:
        return None
    if studs.height > floor.slab_depth + ALLOWANCE:
        return "the studs are taller than the slab, so they earn no credit"
    if studs.height + 3 * ALLOWANCE < floor.hr + 1.5:
        return "the studs do not reach 1.5 in (38 mm) above the ribs, so they earn no credit"
    if studs.diameter and studs.height + ALLOWANCE < 4 * studs.diameter:
        return "the studs are shorter than four diameters, so they earn no credit"
    return None


def size_breach(studs: Studs, floor: DeckFigures, span: Span) -> str | None:
    in_deck = floor.kind != "solid"
    largest = LARGEST_STUD_IN_DECK if in_deck else LARGEST_STUD
    if (studs.diameter or 0.0) > largest + ALLOWANCE:
        where = "in deck (I3.2c, I8.1)" if in_deck else "in a solid slab (I8.1)"
        return f"it relies on studs thicker than the {both(largest, 'length')} allowed {where}"
    if in_deck and (studs.height or 0.0) + 0.5 > floor.slab_depth + 2 * ALLOWANCE:
        return f"it relies on studs with less than {both(0.5, 'length')} of concrete over them (I3.2c)"
    # An overhang of 0 is one that is not known.
    edges = (span.overhang_left, span.overhang_right)
    if not in_deck and any(0 < edge < 1.0 + (studs.diameter or 0.0) / 2 - ALLOWANCE for edge in edges):
        return f"it relies on studs with less than {both(1, 'length')} of concrete beside them (I8.2d)"
    return None


def room_abreast(diameter: float, top: Section, haunch: float) -> tuple[int, str]:
    """How many studs can stand side by side, and what stops more. `haunch` is the width of a rib along the beam."""
    step = ABREAST * diameter
    if diameter > 2.5 * top.tf + ALLOWANCE / 5:
        return 1, "only a stud over the web may be thicker than 2.5 times the flange (I8.1)"
    on_flange = 1 + math.floor(max(0.0, top.bf - diameter + ALLOWANCE) / step)
    if haunch + ALLOWANCE < 2.0 + step * (on_flange - 1):
        in_rib = 1 + math.floor(max(0.0, haunch - 2.0 + ALLOWANCE) / step)
        return in_rib, f"a rib along the beam holds only {in_rib} (I3.2c)"
    return on_flange, f"the flange holds only {on_flange} at four diameters apart (I8.2d)"


def rib_ways(span: Span, floor: DeckFigures) -> tuple[bool, ...]:
    """For each way that the ribs may run, whether it is along the beam. A solid slab is one wide rib."""
    if floor.kind == "solid":
        return (True,)
    return (span.deck_direction == "parallel",) if span.deck_direction and span.direction_sure else (False, True)


def haunch_width(floor: DeckFigures, along_ribs: bool, hopeful: bool) -> float:
    if floor.kind == "solid" or not along_ribs or floor.hr + ALLOWANCE < 1.5:
        return math.inf
    return floor.wr if math.isfinite(floor.wr) else math.inf if hopeful else 0.0


def crowding_breach(diameter: float, top: Section, haunch: float, abreast: int, in_line: float) -> str | None:
    """`in_line` is the least distance between rows, which is infinite where ribs across the beam set it."""
    if in_line + ALLOWANCE < IN_LINE * diameter:
        return "it relies on studs closer than six diameters along the beam (I8.2d)"
    room, why = room_abreast(diameter, top, haunch)
    return f"it relies on {abreast} studs side by side, but {why}" if abreast > room else None


def widest_spacing(floor: DeckFigures) -> float:
    """I8.2d."""
    return 8 * floor.slab_depth if 8 * floor.slab_depth < WIDEST_CONNECTOR_SPACING else WIDEST_CONNECTOR_SPACING


def has_strong_position(diameter: float, floor: DeckFigures) -> bool:
    """I8.2a: whether a stud at one edge of the rib's bottom is 2 in from the other web, at mid-height."""
    return not (floor.wr + min(floor.rib_bottom, floor.wr)) / 2 - diameter + ALLOWANCE < 2.0
