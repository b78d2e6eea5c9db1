"""The calculation sheets as they read for one code edition and method."""

import re
from typing import NamedTuple

from ...calc.base import Basis
from ...calc.results import Check
from ...calc.sheets import PROPERTIES, SHEETS, RowField, Sheet, Step
from .wording import check_title

UNDESCRIBED = "In kip and inch"  # the label of a value that no step describes

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_OPERATORS = "+-*/,=<>|"


class Term(NamedTuple):
    """A piece of an equation: plain text, and then a value unless it is the last piece."""

    text: str
    name: str | None = None
    bracketed: bool = False  # the number needs brackets, being raised to a power or multiplied with no sign


def terms_of(equation: object) -> list[Term]:
    equation = equation if isinstance(equation, str) else ""
    terms, done = [], 0
    for match in _PLACEHOLDER.finditer(equation):
        before, after = equation[: match.start()].rstrip()[-1:], equation[match.end() :].lstrip()[:1]
        bare = before in f"{_OPERATORS}([" and after in f"{_OPERATORS})]"
        terms.append(Term(equation[done : match.start()], match[1], not bare))
        done = match.end()
    return [*terms, Term(equation[done:])]


def sheet_for(name: str, basis: Basis) -> Sheet:
    """A step that holds only for another basis still lends its label and unit, should the check have that value."""
    sheet = SHEETS.get(name) or Sheet(check_title(name), "number")
    steps = [step for step in sheet.steps if _holds(step, basis)]
    keys = {step.key for step in steps}
    others = {s.key: Step(s.key, s.label, quantity=s.quantity) for s in sheet.steps if s.key not in keys}
    return sheet._replace(steps=(*steps, *others.values()))


def steps_of(check: Check, sheet: Sheet) -> list[Step]:
    """A step for each value of the check, even one that the sheet does not describe."""
    described = {step.key for step in sheet.steps}
    steps = [*sheet.steps, *(property_step(key)._replace(equation="") for key in check.values if key not in described)]
    return [step for step in steps if check.values.get(step.key) is not None]


def property_step(key: str) -> Step:
    return PROPERTIES.get(key) or Step(key, UNDESCRIBED)


def columns_of(check: Check, sheet: Sheet) -> list[RowField]:
    keys = dict.fromkeys(key for row in check.rows for key in row)
    described = [column for column in sheet.columns if column.key in keys]
    return described + [RowField(key, key) for key in keys if key not in {column.key for column in described}]


def _holds(step: Step, basis: Basis) -> bool:
    return (not step.codes or basis.code in step.codes) and step.method in (None, basis.method)
