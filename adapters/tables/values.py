"""What a cell of the beams, decks or slabs table may hold. Raises ValueError with the cause and the cure."""

import re
from typing import Any

from ...calc.units import FOOT, PCF, PSF, both
from ..cells.numbers import Cell, DecimalMark, parse_counts, parse_measure, parse_number, split_measures
from ..cells.table import as_text

LISTS = ("spans_x", "spans_y", "braces")
CHOICES = {
    "deck_direction": ("perpendicular", "parallel"),
    "stud_position": ("weak", "strong"),
    "opening": ("hexagonal", "circular"),
    "kind": ("composite", "bare", "solid"),
    "beams": ("all", "edge", "none"),
    "shored": ("yes", "no"),
    "cantilever": ("start", "end", "none"),
}
SYNONYMS = {
    "cantilever": dict.fromkeys(("no", "n", "false", "0"), "none"),
    "shored": {
        **dict.fromkeys(("y", "true", "1", "shored"), "yes"),
        **dict.fromkeys(("n", "false", "0", "unshored"), "no"),
    },
}
MAY_BE_ZERO = {
    *("unbraced_length", "spacing_left", "spacing_right", "camber", "slab_edge", "rib_depth"),
    *("construction_load", "slab_overhang", "braces"),
    *("dead", "wet", "live", "superimposed_dead", "fastener_strength", "phi_mn_negative", "phi_mn_positive"),
}
# Beyond these the unit is surely wrong, as with 345 under [ksi].
PLAUSIBLE = {
    "fy": (10.0, 150.0),
    "fc": (0.5, 19.0),  # 20 to 30 are common strengths in MPa
    "density": (30 * PCF, 400 * PCF),
    "stud_diameter": (0.1, 2.0),
    "stud_height": (0.5, 24.0),
    "construction_load": (2 * PSF, 500 * PSF),
    "slab_overhang": (0.5, 20 * FOOT),
}
PLAUSIBLE_SIZES = {"span": (0.01, 2000 * FOOT), "length": (0.01, 100 * FOOT)}
COUNTS = {"gauge": (7, 30), "studs_per_rib": (1, 6)}


def cell_value(cell: Cell, name: str, quantity: str, unit: str, mark: DecimalMark) -> Any:
    if name in CHOICES:
        choice = as_text(cell).casefold().rstrip(".")
        choice = SYNONYMS.get(name, {}).get(choice, choice)
        if choice not in CHOICES[name]:
            raise ValueError(f"'{as_text(cell)}' is not a choice; write one of {', '.join(CHOICES[name])}")
        return choice
    if quantity == "text":
        return " ".join(as_text(cell).split())
    if name == "studs":
        return parse_counts(cell)
    if name in COUNTS:
        return _count(cell, *COUNTS[name], mark)
    if name == "braces" and as_text(cell).casefold() == "none":
        return ()
    if name in LISTS:
        items = split_measures(cell, mark)
        return tuple(_in_range(parse_measure(item, quantity, unit, mark), item, name, quantity) for item in items)
    if quantity == "number":
        limit = re.sub(r"^[L1] ?/ ?", "", cell, flags=re.IGNORECASE) if isinstance(cell, str) else cell
        if (value := parse_number(limit, mark)) < 1:
            raise ValueError(f"'{as_text(cell)}' is not a deflection limit; write 360 for L/360")
        return value
    return _in_range(parse_measure(cell, quantity, unit, mark), cell, name, quantity)


def _count(cell: Cell, least: int, most: int, mark: DecimalMark) -> int:
    bare = re.sub(r" ?(ga|gage|gauge)\.?$", "", cell, flags=re.IGNORECASE) if isinstance(cell, str) else cell
    value = parse_number(bare, mark)
    if value != int(value) or not least <= value <= most:
        raise ValueError(f"'{as_text(cell)}' is out of range; write a whole number from {least} to {most}")
    return int(value)


def _in_range(value: float, cell: Cell, name: str, quantity: str) -> float:
    if name == "compression":  # tension is negative
        return value
    if value < 0 or (value == 0 and name not in MAY_BE_ZERO):
        least = "zero or more" if name in MAY_BE_ZERO else "more than zero"
        problem = "negative" if value < 0 else "zero"
        raise ValueError(f"'{as_text(cell)}' is {problem}; write {least}, or leave the cell empty")
    low, high = PLAUSIBLE.get(name) or PLAUSIBLE_SIZES.get(quantity) or (0.0, float("inf"))
    if value and not low <= value <= high:
        raise ValueError(f"{both(value, quantity)} is not plausible; check the value and the column's unit")
    return value + 0.0
