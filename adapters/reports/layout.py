"""The calculation sheets, set out in the words and pieces that every report prints."""

from typing import NamedTuple

from ...calc.results import Check
from ...calc.sheet import UNDESCRIBED, Branch, Origin, RowField, Sheet, Step
from ...calc.sheets import PROPERTIES, SHEETS
from ...calc.units import UnitSystem
from .maths import SetMaths, Typesetter
from .wording import check_title

NUMBERS_NOTES: dict[UnitSystem, str] = {
    "us": "The numbers in each equation are in kip and inch, and angles in radians. log is the natural logarithm.",
    "si": "The numbers in each equation are in N and mm, and angles in radians. log is the natural logarithm.",
}
ORIGINS = {
    Origin.INPUT: "given",
    Origin.DIAGRAM: "from the diagram",
    Origin.ITERATION: "by iteration",
    Origin.OTHER_CHECK: "from another check",
    Origin.UNWORKED: "no working is kept",
    None: "as stored",
}


class SetStep(NamedTuple):
    """A branch, ready to take the numbers of any member."""

    key: str
    label: str
    quantity: str
    clause: str
    origin: str  # in words, where there is no equation
    comparisons: list[SetMaths]
    equation: SetMaths | None


def sheet_named(name: str) -> Sheet:
    return SHEETS.get(name) or Sheet(check_title(name), "number")


def described(step: Step) -> Step:
    """A value that its sheet does not describe may be known as a property."""
    return property_step(step.key) if step.label == UNDESCRIBED else step


def typesetter(sheet: Sheet, units: UnitSystem) -> Typesetter:
    return Typesetter({step.key: step.quantity for step in (*PROPERTIES.values(), *sheet.steps)}, units)


def set_step(branch: Branch, sheet: Sheet, units: UnitSystem) -> SetStep:
    step, setter = described(branch.step), typesetter(sheet, units)
    comparisons = [setter.comparison(comparison) for comparison in branch.comparisons if comparison.args]
    equation = setter.equation(branch.equation) if branch.equation else None
    origin = "" if equation else ORIGINS[branch.origin]
    return SetStep(step.key, step.label, step.quantity, step.clause, origin, comparisons, equation)


def property_step(key: str) -> Step:
    return PROPERTIES.get(key) or Step(key, UNDESCRIBED)


def columns_of(check: Check, sheet: Sheet) -> list[RowField]:
    keys = dict.fromkeys(key for row in check.rows for key in row)
    described = [column for column in sheet.columns if column.key in keys]
    return described + [RowField(key, key) for key in keys if key not in {column.key for column in described}]
