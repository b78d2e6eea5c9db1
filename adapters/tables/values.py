"""What a cell of the beams, decks or slabs table may hold. Raises ValueError with the cause and the cure."""

import math
import re
from typing import Any

from ...calc.columns import Column, ColumnSpec
from ...calc.units import FOOT, both
from ..cells.numbers import Cell, DecimalMark, parse_counts, parse_measure, parse_number, split_measures
from ..cells.table import as_text

# Beyond these the unit is surely wrong, for a column with no range of its own.
_PLAUSIBLE = {"span": (0.01, 2000 * FOOT), "length": (0.01, 100 * FOOT)}


def cell_value(cell: Cell, spec: ColumnSpec, unit: str, mark: DecimalMark) -> Any:
    column = spec.column
    if spec.choices:
        choice = as_text(cell).casefold().rstrip(".")
        choice = column.synonyms.get(choice, choice)
        if choice not in spec.choices:
            raise ValueError(f"'{as_text(cell)}' is not a choice; write one of {', '.join(spec.choices)}")
        return choice
    if column.quantity == "text":
        return " ".join(as_text(cell).split())
    if column.may_be_none and as_text(cell).casefold() == "none":
        return ()
    if spec.is_count:
        return parse_counts(cell) if spec.is_list else _count(cell, *(column.within or (1, math.inf)), mark)
    if spec.is_list:
        return tuple(_measure(item, column, unit, mark) for item in split_measures(cell, mark))
    if column.is_ratio:
        return _ratio(cell, *(column.within or (0.0, 1.0)), unit, mark)
    return _limit(cell, mark) if column.is_limit else _measure(cell, column, unit, mark)


def _limit(cell: Cell, mark: DecimalMark) -> float:
    bare = re.sub(r"^[L1] ?/ ?", "", cell, flags=re.IGNORECASE) if isinstance(cell, str) else cell
    if (value := parse_number(bare, mark)) < 1:
        raise ValueError(f"'{as_text(cell)}' is not a deflection limit; write 360 for L/360")
    return value


def _ratio(cell: Cell, least: float, most: float, unit: str, mark: DecimalMark) -> float:
    bare = cell.strip().removesuffix("%").strip() if isinstance(cell, str) else cell
    in_percent = as_text(cell).strip().endswith("%") or unit.strip() == "%"
    value = parse_number(bare, mark) / (100 if in_percent else 1)
    if least <= value <= most:
        return value
    if not in_percent and least <= value / 100 <= most:
        raise ValueError(f"'{as_text(cell)}' is not a ratio; write {value / 100:g} or {value:g}%")
    raise ValueError(f"{100 * value:g}% is not plausible; write a ratio from {least:g} to {most:g}, as 0.03 or 3%")


def _count(cell: Cell, least: float, most: float, mark: DecimalMark) -> int:
    bare = re.sub(r" ?(ga|gage|gauge)\.?$", "", cell, flags=re.IGNORECASE) if isinstance(cell, str) else cell
    value = parse_number(bare, mark)
    if value != int(value) or not least <= value <= most:
        raise ValueError(f"'{as_text(cell)}' is out of range; write a whole number from {least} to {most}")
    return int(value)


def _measure(cell: Cell, column: Column, unit: str, mark: DecimalMark) -> float:
    quantity = column.quantity
    value = parse_number(cell, mark) if quantity == "number" else parse_measure(cell, quantity, unit, mark)
    if column.sign == "any":
        return value
    if value < 0 or (value == 0 and column.sign == "positive"):
        least = "more than zero" if column.sign == "positive" else "zero or more"
        sign = "negative" if value < 0 else "zero"
        raise ValueError(f"'{as_text(cell)}' is {sign}; write {least}, or leave the cell empty")
    low, high = column.within or _PLAUSIBLE.get(quantity) or (0.0, math.inf)
    if value and not low <= value <= high:
        raise ValueError(f"{both(value, quantity)} is not plausible; check the value and the column's unit")
    return value + 0.0
