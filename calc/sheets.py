"""The sheet of every check, steel and concrete, by the check's name."""

from .checks import CHECKS
from .checks.strength.steps import PROPERTIES
from .concrete.checks import CONCRETE_SHEETS
from .sheet import RowField, Sheet, Step

SHEETS: dict[str, Sheet] = {check.name: check.sheet for check in CHECKS} | CONCRETE_SHEETS

__all__ = ["PROPERTIES", "SHEETS", "RowField", "Sheet", "Step"]
