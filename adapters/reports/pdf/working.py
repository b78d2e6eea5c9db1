"""The steps of a member's checks, with what has been shown once left out or cut to its value."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ....calc.base import Basis
from ....calc.notation import symbols_in
from ....calc.results import Check, MemberResult
from ....calc.sheet import Branch, Origin, Step, StoredCheck, work
from ....calc.units import UnitSystem
from ..layout import ORIGINS, described, sheet_named, typesetter
from .equations import Formula, FormulaSetter, breadth, result, symbol
from .parts import Part, words

# In letters: what may be wider than its column, and what a line of the column holds.
_BROAD, _LINE = 40, 74
# A check that passes at this ratio or less, and has many equations, may be cut to its last few.
AMPLE = 0.5
_MANY, _FEW = 12, 3


class _WorkedStep(NamedTuple):
    branch: Branch
    step: Step
    since: list[Formula]
    forms: list[Formula]
    results: list[Formula]

    @property
    def is_worked(self) -> bool:
        return bool(self.branch.equation or self.since)

    @property
    def takes(self) -> list[str]:
        return [key for tree in (self.branch.equation, *self.branch.comparisons) if tree for key in symbols_in(tree)]

    @property
    def value(self) -> list[Formula]:
        return [symbol(self.step.key), self.results[0]]


class Working:
    """Give it one member's checks in the order in which they are printed."""

    def __init__(self, member: MemberResult, basis: Basis, units: UnitSystem, abridged: bool) -> None:
        self._ample = _ample_checks(member) if abridged else set()
        self._member, self._basis = member, basis
        self._units: UnitSystem = units
        self._shown: dict[str, _WorkedStep] = {}

    def of(self, check: Check) -> Part:
        lines = list(self._lines(check))
        fresh = [line for line in lines if line is lines[-1] or not self._repeats(line)]
        worked = [line for line in fresh if line.is_worked]
        if check.name in self._ample and len(worked) > _MANY:
            return self._ending(lines, worked)
        self._shown |= {line.step.key: line for line in fresh}
        taken = {key for line in fresh for key in line.takes}
        repeated = [line.value for line in lines if line.step.key in taken and self._shown[line.step.key] is not line]
        given = [self._given(line, taken) for line in fresh if not line.is_worked]
        return {"given": given, "repeated": repeated, "steps": self._steps(fresh, taken), "cut": ""}

    def _ending(self, lines: Sequence[_WorkedStep], worked: Sequence[_WorkedStep]) -> Part:
        """The last equations, and the values that they take."""
        last = worked[-_FEW:]
        taken = {key for line in last for key in line.takes}
        before = [line for line in lines if line.step.key in taken and line not in last]
        cut = f"It passes amply, so only the last {_FEW} of its {len(worked)} equations are shown."
        given = [_named(line, taken) for line in before]
        return {"given": given, "repeated": [], "steps": self._steps(last, taken), "cut": cut}

    def _lines(self, check: Check) -> Iterator[_WorkedStep]:
        sheet, stored = sheet_named(check.name), StoredCheck.of(check, self._member)
        (worked,) = work(sheet, [stored], self._basis)
        numbers, sides = stored.numbers, iter(worked.sides)
        setter = FormulaSetter(typesetter(sheet, self._units), numbers)
        for branch in worked.branches:
            step = described(branch.step)
            since = [setter.comparison(each, sides) for each in branch.comparisons if each.args]
            forms = setter.equation(branch.equation) if branch.equation else []
            yield _WorkedStep(branch, step, since, forms, result(numbers[step.key], step.quantity, self._units))

    def _repeats(self, line: _WorkedStep) -> bool:
        earlier = self._shown.get(line.step.key)
        if earlier is None or earlier.results != line.results:
            return False
        is_same = (earlier.step.label, earlier.since, earlier.forms) == (line.step.label, line.since, line.forms)
        return is_same or line.branch.origin is Origin.OTHER_CHECK

    def _given(self, line: _WorkedStep, taken: set[str]) -> Part:
        origin = ORIGINS[line.branch.origin].removeprefix("given")
        return _named(line, taken) | {"clause": "; ".join(filter(None, (line.step.clause, origin)))}

    def _steps(self, lines: Sequence[_WorkedStep], taken: set[str]) -> list[Part]:
        steps: list[Part] = []
        earlier: dict[str, _WorkedStep] = {}
        for line in (line for line in lines if line.is_worked):
            if line is not lines[-1] and _mirrors_top(line, earlier):
                steps += [{"mirrored": []}] * (not steps or "mirrored" not in steps[-1])
                steps[-1]["mirrored"].append(line.value)
                continue
            earlier[line.step.key] = line
            step = _named(line, taken) | {"since": line.since, "forms": line.forms}
            sizes = [breadth(each) for each in (*line.since, *line.forms, *step["results"])]
            follows = len(line.step.label + line.step.clause + line.step.key) + sum(sizes) < _LINE
            steps.append(step | {"broad": max(sizes) > _BROAD, "follows": follows})
        return steps


def _ample_checks(member: MemberResult) -> set[str]:
    """Those that pass amply, unless a check that does not pass amply takes their capacity."""
    ample = [
        check
        for check in member.checks
        if check.status == "pass"
        and check.ratio is not None
        and check.ratio <= AMPLE
        and check.name != member.governing
    ]
    taken = {value for check in member.checks if check not in ample for value in check.values.values()}
    return {check.name for check in ample if check.capacity in (None, 1.0) or check.capacity not in taken}


def _named(line: _WorkedStep, taken: set[str]) -> Part:
    """The form in which equations take a value is of no use where none of them takes it."""
    step = line.step
    results = line.results if step.key in taken else line.results[-1:]
    return {"label": words(step.label), "symbol": symbol(step.key), "results": results, "clause": step.clause}


def _mirrors_top(line: _WorkedStep, earlier: Mapping[str, _WorkedStep]) -> bool:
    """Is it the bottom tee's step, with the very numbers of the top tee's?"""
    top = earlier.get(line.step.key.replace("bottom", "top")) if "bottom" in line.step.key else None
    return top is not None and (top.forms[1:], top.results) == (line.forms[1:], line.results)
