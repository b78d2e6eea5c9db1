"""The sheet of every check, of beams, slabs and bays, by the check's name."""

from .checks import CHECKS
from .checks.strength.steps import PROPERTIES
from .concrete.checks import CONCRETE_SHEETS
from .sheet import RowField, Sheet, Step
from .vibration import sheet as vibration

SHEETS: dict[str, Sheet] = {check.name: check.sheet for check in CHECKS} | CONCRETE_SHEETS
SHEETS[vibration.NAME] = vibration.SHEET

__all__ = ["PROPERTIES", "SHEETS", "RowField", "Sheet", "Step"]
