"""What changed between two runs."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..calc.geometry.neighbours import near_pairs
from ..calc.inputs import input_quantity
from ..calc.results import Changes, Check, InputChange, MemberChange, MemberResult, governing_among
from ..calc.run_results import Results
from ..calc.sheets import SHEETS

# Ends this close, in inches, are the same place.
REACH = 6.0
# Exporting again, or in other units, moves values by less than these.
RELATIVE_NOISE = 1e-4
LENGTH_NOISE = 0.02
RESULT_NOISE = 1e-5
# These name things, so they explain a change but do not make one.
LABELS = ("id", "level", "forces", "slab", "analysis_id", "line", "span")

MatchKey = Callable[[MemberResult], Hashable]


def compare(old: Results, new: Results) -> Changes:
    """Members are named by their new ids, but for those removed. `changed` includes the newly failing and the fixed."""
    matching = _Matching(old.members, new.members)
    basis = [
        InputChange(name=name, old=before, new=getattr(new.basis, name))
        for name, before in old.basis
        if before != getattr(new.basis, name)
    ]
    shared = _shared_names(old, new)
    found = (_change(old.members[i], new.members[j], basis, shared) for j, i in sorted(matching.pairs.items()))
    details = [change for change in found if change]
    added, removed = (tuple(member.id for member in left.values()) for left in (matching.new, matching.old))
    listed = {*added, *removed, *(change.id for change in details)}
    return Changes(
        added=added,
        removed=removed,
        changed=tuple(change.id for change in details),
        newly_failing=tuple(c.id for c in details if c.new_status == "fail" and c.old_status != "fail"),
        fixed=tuple(c.id for c in details if c.new_status == "pass" and c.old_status == "fail"),
        details=tuple(details),
        strips=tuple(sorted({m.id for m in (*old.members, *new.members) if m.parent and m.id in listed})),
    )


class _SharedNames(NamedTuple):
    """The inputs and the checks that both runs have, on some member of a kind. Any other may be one release's own."""

    inputs: set[tuple[str, str]]
    checks: set[tuple[str, str]]


def _shared_names(old: Results, new: Results) -> _SharedNames:
    inputs = [{(m.kind, name) for m in run.members for name in ("section", *m.inputs)} for run in (old, new)]
    checks = [{(m.kind, check.name) for m in run.members for check in m.checks} for run in (old, new)]
    return _SharedNames(inputs[0] & inputs[1], checks[0] & checks[1])


class _Matching:
    """Pairs members by GlobalId, then tag, then position, then id. `old` and `new` keep those with no partner."""

    def __init__(self, old: Sequence[MemberResult], new: Sequence[MemberResult]) -> None:
        self._runs = (old, new)
        self.old, self.new = dict(enumerate(old)), dict(enumerate(new))
        self.pairs: dict[int, int] = {}
        self._by_name(lambda member: member.global_id)
        self._by_name(lambda member: member.global_id and member.tag and (member.global_id, member.tag))
        self._by_position(lambda member: member.global_id)
        self._by_name(lambda member: member.tag)
        self._by_name(lambda member: None if member.global_id else member.id)
        self._by_position(lambda member: member.tag)
        self._by_position(lambda member: True)
        self._by_name(lambda member: member.id)

    def _by_name(self, key: MatchKey) -> None:
        """A name counts only if no other member of either run has it."""
        if not (self.old and self.new):
            return
        old_names, new_names = ([(_family(member), key(member)) for member in run] for run in self._runs)
        old_uses, new_uses = Counter(old_names), Counter(new_names)
        waiting = {old_names[i]: i for i in self.old if old_names[i][1]}
        for j in list(self.new):
            name = new_names[j]
            if name in waiting and old_uses[name] == new_uses[name] == 1:
                self._pair(waiting[name], j)

    def _by_position(self, key: MatchKey) -> None:
        """Among members with the same key, the nearest pairs first."""
        old, new = ([index for index, m in left.items() if m.start and key(m)] for left in (self.old, self.new))
        if not (old and new):
            return
        before, after = np.array([_middle(self.old[i]) for i in old]), np.array([_middle(self.new[j]) for j in new])
        rows = near_pairs(np.hstack([before - REACH, before + REACH]), np.hstack([after, after]))
        near = ((old[a], new[b]) for a, b in zip(*rows, strict=True))
        candidates = [
            (_gap(self.old[i], self.new[j]), self.old[i].id != self.new[j].id, i, j)
            for i, j in near
            if (_family(self.old[i]), key(self.old[i])) == (_family(self.new[j]), key(self.new[j]))
        ]
        for gap, _, i, j in sorted(candidates):
            if gap <= REACH and i in self.old and j in self.new:
                self._pair(i, j)

    def _pair(self, i: int, j: int) -> None:
        self.pairs[j] = i
        del self.old[i], self.new[j]


def _family(member: MemberResult) -> str:
    """A beam may change its kind between revisions, but never becomes a panel."""
    return member.kind if member.kind in ("panel", "strip", "column", "bay") else "beam"


def _ends(member: MemberResult) -> tuple[Sequence[float], Sequence[float]]:
    return member.start or (), member.end or member.start or ()


def _middle(member: MemberResult) -> list[float]:
    return [(a + b) / 2 for a, b in zip(*_ends(member), strict=True)]


def _gap(old: MemberResult, new: MemberResult) -> float:
    (a, b), (c, d) = _ends(old), _ends(new)
    return min(max(math.dist(a, c), math.dist(b, d)), max(math.dist(a, d), math.dist(b, c)))


def _change(
    old: MemberResult, new: MemberResult, basis: Sequence[InputChange], shared: _SharedNames
) -> MemberChange | None:
    """A new status is always a change, even if it comes from a check that the old run lacks."""
    inputs = _input_changes(old, new)
    before, after = ([check for check in m.checks if (m.kind, check.name) in shared.checks] for m in (old, new))
    same_result = (old.kind, old.status) == (new.kind, new.status) and _same(
        _ratio(before), _ratio(after), RESULT_NOISE
    )
    same_inputs = all(change.name in LABELS or (new.kind, change.name) not in shared.inputs for change in inputs)
    figures = _figure_change(old, new, after)
    if same_result and same_inputs and not figures:
        return None
    figures = figures or _figure_change(old, new, new.checks) * (old.status != new.status)
    return MemberChange(
        id=new.id,
        old_status=old.status,
        new_status=new.status,
        old_ratio=old.ratio,
        new_ratio=new.ratio,
        inputs=(*basis, *inputs, *figures),
    )


def _input_changes(old: MemberResult, new: MemberResult) -> list[InputChange]:
    before, after = (
        {"section": member.section, **{name: given.value for name, given in member.inputs.items()}}
        for member in (old, new)
    )
    if before == after:
        return []
    quantities = {name: input_quantity(name, new.kind) for name in after | before}
    return [
        InputChange(name=name, old=before.get(name), new=after.get(name), quantity=quantity)
        for name, quantity in quantities.items()
        if not _same(before.get(name), after.get(name), LENGTH_NOISE if quantity == "span" else 1e-9)
    ]


def _ratio(checks: Sequence[Check]) -> float | None:
    """What a member's ratio would be with these checks alone."""
    return governing_among(checks).ratio if checks else None


def _figure_change(old: MemberResult, new: MemberResult, checks: Sequence[Check]) -> list[InputChange]:
    """The change in the demand, or else the capacity, of one of these checks: the most loaded of those that differ."""
    for figure in ("demand", "capacity"):
        before = {check.name: getattr(check, figure) for check in old.checks}
        if differing := [c for c in checks if not _same(before.get(c.name), getattr(c, figure), RESULT_NOISE)]:
            check = max(differing, key=lambda check: (check.name == new.governing, check.ratio or 0.0))
            quantity = SHEETS[check.name].quantity if check.name in SHEETS else "number"
            name = f"{check.name} {figure}"
            return [InputChange(name=name, old=before.get(check.name), new=getattr(check, figure), quantity=quantity)]
    return []


def _same(old: Any, new: Any, noise: float) -> bool:
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(_same(a, b, noise) for a, b in zip(old, new, strict=True))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=RELATIVE_NOISE, abs_tol=noise)
    return old == new
