"""The shape of a calculation sheet, and working one through for a stored check."""

import math
from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple

from .base import Basis, Code, Method
from .notation import Node, Numbers, evaluate, grounds, parse_condition, parse_equation

# How closely an equation must give the stored value to be shown.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-5, 1e-9


class Origin(Enum):
    """Where a value with no equation comes from."""

    INPUT = "input"  # a constant or a value from a table too
    DIAGRAM = "diagram"
    ITERATION = "iteration"
    OTHER_CHECK = "other_check"


INPUT, DIAGRAM, ITERATION, OTHER_CHECK = Origin.INPUT, Origin.DIAGRAM, Origin.ITERATION, Origin.OTHER_CHECK


class Step(NamedTuple):
    """One line of a sheet, shown when the check has a value under `key`.

    `equation` and `when` are in the notation of `notation.py`. A symbol is another of the check's values, or else one
    of the member's properties. Steps that share a key are the branches of one value, of which exactly one must hold.
    """

    key: str
    label: str
    equation: str | Origin = ""
    quantity: str = "number"  # a key of units.DISPLAY
    clause: str = ""
    when: str = ""
    codes: tuple[Code, ...] = ()  # the editions that it holds for; () is all
    method: Method | None = None

    def holds_for(self, basis: Basis) -> bool:
        return (not self.codes or basis.code in self.codes) and self.method in (None, basis.method)


class RowField(NamedTuple):
    key: str
    label: str
    quantity: str = "number"  # or "text"


class Sheet(NamedTuple):
    title: str
    quantity: str  # of the check's demand and capacity
    steps: tuple[Step, ...] = ()
    columns: tuple[RowField, ...] = ()  # of the check's rows


class WorkedStep(NamedTuple):
    """A value and how it comes about. With neither equation nor origin, it is a stored value that stands alone."""

    step: Step
    value: float
    comparisons: tuple[Node, ...] = ()  # that chose this branch
    equation: Node | None = None
    origin: Origin | None = None


class WorkedSheet(NamedTuple):
    steps: list[WorkedStep]
    numbers: Numbers  # of every symbol, in kip and inch
    undescribed: list[str]  # the values that the sheet has no step for


def work(sheet: Sheet, values: Mapping[str, float | None], properties: Numbers, basis: Basis) -> WorkedSheet:
    """The branch taken for each value, in the sheet's order.

    Results from another release may lack a symbol, or have come from another equation. Such a value stands alone: no
    sum is shown that does not add up.
    """
    numbers = {key: value for key, value in {**properties, **values}.items() if value is not None}
    stored = {key: value for key, value in values.items() if value is not None}
    steps = [step for step in sheet.steps if step.key in stored]
    taken: dict[str, tuple[int, WorkedStep]] = {}
    for place, step in enumerate(steps):
        if step.key not in taken and step.holds_for(basis) and (worked := _worked(step, stored[step.key], numbers)):
            taken[step.key] = place, worked
    for place, step in enumerate(steps):
        if step.key not in taken:
            taken[step.key] = place, WorkedStep(standing_alone(step.key, sheet), stored[step.key])
    in_order = [worked for _, worked in sorted(taken.values())]
    return WorkedSheet(in_order, numbers, [key for key in stored if key not in taken])


def standing_alone(key: str, sheet: Sheet) -> Step:
    """A value's step when its branch is unknown. It keeps a label or a clause only if every branch has the same."""
    branches = [step for step in sheet.steps if step.key == key]
    labels, clauses = {step.label for step in branches}, {step.clause for step in branches}
    label, clause = labels.pop() if len(labels) == 1 else "As stored", clauses.pop() if len(clauses) == 1 else ""
    return Step(key, label, quantity=branches[0].quantity, clause=clause)


def equation_of(step: Step) -> Node | None:
    if isinstance(step.equation, Origin):
        return None
    # BRIDGE: until every sheet is in the one notation.
    text = step.equation.translate({183: "*", 178: "**2", 179: "**3", 94: "**", 8730: "sqrt", 960: "pi"})
    try:
        return parse_equation(text)
    except ValueError:
        return None


def _worked(step: Step, value: float, numbers: Numbers) -> WorkedStep | None:
    comparisons = grounds(parse_condition(step.when), numbers) if step.when else []
    if comparisons is None:
        return None
    if isinstance(step.equation, Origin):
        return WorkedStep(step, value, tuple(comparisons), origin=step.equation)
    equation = equation_of(step)
    result = evaluate(equation, numbers) if equation else math.nan
    adds_up = math.isclose(result, value, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return WorkedStep(step, value, tuple(comparisons), equation) if adds_up else None
