"""The shape of a calculation sheet, and working one through for a stored check."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .base import Basis, Code, Method
from .notation import Figures, Node, evaluate, holds, parse_condition, parse_equation, symbols_in
from .results import Check, MemberResult

UNDESCRIBED = "In kip and inch"  # the label of a value that no step describes
# How closely an equation must give the stored value to be shown.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-5, 1e-9
STORED_ROUNDING = 5e-7  # the most that a number loses when it is stored


class Origin(Enum):
    """Where a value with no equation comes from."""

    INPUT = "input"  # a constant or a value from a table too
    DIAGRAM = "diagram"
    ITERATION = "iteration"
    OTHER_CHECK = "other_check"
    UNWORKED = "unworked"  # a check with nothing to resist stores a few results, and no working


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


class Branch(NamedTuple):
    """How a value comes about. With neither equation nor origin, it is a stored value that stands alone."""

    step: Step
    comparisons: tuple[Node, ...] = ()  # that choose this branch
    equation: Node | None = None
    origin: Origin | None = None


class StoredCheck(NamedTuple):
    values: Mapping[str, float | None]
    properties: Mapping[str, float]  # of its member
    idle: bool = False  # it has nothing to resist

    @classmethod
    def of(cls, check: Check, member: MemberResult) -> "StoredCheck":
        return cls(check.values, member.properties, check.status == "not_required" and not (check.demand or 0) > 0)

    @property
    def numbers(self) -> dict[str, float]:
        return {key: value for key, value in {**self.properties, **self.values}.items() if value is not None}


class WorkedSheet(NamedTuple):
    branches: tuple[Branch, ...]  # one for each value, in the sheet's order
    sides: list[float]  # what each side of their comparisons comes to, in order, if it `is_sum`


def work(sheet: Sheet, checks: Sequence[StoredCheck], basis: Basis) -> list[WorkedSheet]:
    """The branches that each check took. Checks with the same symbols are worked together, as arrays.

    Results from another release may lack a symbol, or have come from another equation. Such a value stands alone: no
    sum is shown that does not add up.
    """
    alike = defaultdict(list)
    for index, check in enumerate(checks):
        alike[tuple(check.values), tuple(check.properties), check.idle].append(index)
    worked: dict[int, WorkedSheet] = {}
    for (keys, properties, idle), indices in alike.items():
        table = np.array([(*checks[i].properties.values(), *checks[i].values.values()) for i in indices], dtype=float)
        numbers = dict(zip((*properties, *keys), table.T, strict=True))
        for rows, branches in _paths(sheet, keys, numbers, basis, len(indices), idle):
            chosen = dict(zip((*properties, *keys), table[rows].T, strict=True))
            sums = [side for each in branches for test in each.comparisons for side in test.args if is_sum(side)]
            sides = np.array([evaluate(side, chosen) for side in sums]).reshape(len(sums), len(rows)).T.tolist()
            worked |= {indices[row]: WorkedSheet(branches, own) for row, own in zip(rows, sides, strict=True)}
    return [worked[index] for index in range(len(checks))]


def is_sum(side: Node) -> bool:
    """Is there anything to work out, once its symbols have their numbers?"""
    return bool(side.args and symbols_in(side))


@cache
def branches_of(step: Step) -> list[Branch]:
    """One for each way in which the step's condition can hold."""
    origin = step.equation if isinstance(step.equation, Origin) else None
    return [Branch(step, comparisons, equation_of(step), origin) for comparisons in parse_condition(step.when)]


def equation_of(step: Step) -> Node | None:
    return None if isinstance(step.equation, Origin) or not step.equation else parse_equation(step.equation)


def _paths(
    sheet: Sheet, keys: Sequence[str], numbers: Mapping[str, Figures], basis: Basis, count: int, idle: bool
) -> Iterator[tuple[list[int], tuple[Branch, ...]]]:
    """The checks, by their rows in `numbers`, grouped by the branches that they take."""
    waiting = {key: ~np.isnan(numbers[key]) for key in keys}
    steps = [step for step in sheet.steps if step.key in waiting]
    last = {step.key: place for place, step in enumerate(steps)}
    branches: list[Branch] = []
    taken: list[NDArray[np.bool_]] = []

    def offer(branch: Branch, fits: NDArray[np.bool_] | bool = True) -> None:
        branches.append(branch)
        taken.append(waiting[branch.step.key] & fits)
        waiting[branch.step.key] &= ~taken[-1]

    for place, step in enumerate(steps):
        for branch in branches_of(step) if not idle and step.holds_for(basis) and waiting[step.key].any() else ():
            offer(branch, _fits(branch, numbers))
        if place == last[step.key] and waiting[step.key].any():
            own = [each for each in steps if each.key == step.key]
            alone = _standing_alone([each for each in own if each.holds_for(basis)] or own)
            offer(alone._replace(origin=Origin.UNWORKED) if idle else alone)
    for key in keys:
        if key not in last:
            offer(Branch(Step(key, UNDESCRIBED)))
    rows = defaultdict(list)
    table = np.reshape(taken, (len(taken), count)).T
    for row, path in enumerate(table):
        rows[path.tobytes()].append(row)
    for same in rows.values():
        yield same, tuple(branches[index] for index in np.flatnonzero(table[same[0]]))


def _fits(branch: Branch, numbers: Mapping[str, Figures]) -> NDArray[np.bool_]:
    chosen, fits = np.asarray(True), np.asarray(branch.origin is not None)
    for comparison in branch.comparisons:
        chosen = chosen & holds(comparison, numbers)
    if branch.equation:
        stored = numbers[branch.step.key]
        error = np.abs(evaluate(branch.equation, numbers) - stored)
        allowed = RELATIVE_TOLERANCE * np.abs(stored) + ABSOLUTE_TOLERANCE
        if np.any(chosen & np.isfinite(error) & (error > allowed)):
            allowed = allowed + _rounding(branch.equation, numbers)
        fits = error <= allowed
    return fits & chosen


def _rounding(equation: Node, numbers: Mapping[str, Figures]) -> Figures:
    """How far the storing of its numbers can move a sum. It counts where two of them all but cancel."""
    exact, moved = evaluate(equation, numbers), 0.0
    for symbol in dict.fromkeys(symbols_in(equation)):
        nudged = evaluate(equation, {**numbers, symbol: numbers.get(symbol, np.nan) * (1 + STORED_ROUNDING)})
        moved = moved + np.nan_to_num(np.abs(nudged - exact), posinf=0.0)
    return moved


def _standing_alone(steps: Sequence[Step]) -> Branch:
    """The branch is unknown, so the value keeps only the clause and the start of a label that its steps share."""
    labels, clauses = {step.label for step in steps}, {step.clause for step in steps}
    if len(labels) > 1:
        labels = {re.split("[:,]", label)[0] for label in labels}
    label, clause = labels.pop() if len(labels) == 1 else "Value", clauses.pop() if len(clauses) == 1 else ""
    return Branch(Step(steps[0].key, label, quantity=steps[0].quantity, clause=clause))
