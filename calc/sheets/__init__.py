"""How each check is set out for a person to follow: its steps, their equations, units and clauses."""

from ..sheet import RowField, Sheet, Step
from .concrete import CONCRETE_SHEETS
from .interaction import INTERACTION_SHEET
from .openings import OPENING_SHEETS
from .rolled import PROPERTIES, ROLLED_SHEETS

SHEETS: dict[str, Sheet] = {**ROLLED_SHEETS, "interaction": INTERACTION_SHEET, **OPENING_SHEETS, **CONCRETE_SHEETS}

__all__ = ["PROPERTIES", "SHEETS", "RowField", "Sheet", "Step"]
