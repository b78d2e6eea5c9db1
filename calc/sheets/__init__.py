"""How each check is set out for a person to follow: its steps, their equations, units and clauses."""

from ..checks import CHECKS
from ..checks.strength.steps import PROPERTIES
from ..sheet import RowField, Sheet, Step
from .concrete import CONCRETE_SHEETS

SHEETS: dict[str, Sheet] = {check.name: check.sheet for check in CHECKS} | CONCRETE_SHEETS

__all__ = ["PROPERTIES", "SHEETS", "RowField", "Sheet", "Step"]
