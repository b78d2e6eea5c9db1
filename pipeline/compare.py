"""What changed between two runs."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import product
from typing import Any

from ..calc.inputs import input_quantity
from ..calc.results import Changes, InputChange, MemberChange, MemberResult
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
# Results that were stored without these inputs do not show whether they changed.
FLOOR_LOADS = ("floor_dead", "floor_superimposed_dead", "floor_live")

MatchKey = Callable[[MemberResult], Hashable]


def compare(old: Results, new: Results) -> Changes:
    """Members are named by their new ids, but for those removed. `changed` includes the newly failing and the fixed."""
    matching = _Matching(old.members, new.members)
    basis = [
        InputChange(name=name, old=before, new=getattr(new.basis, name))
        for name, before in old.basis
        if before != getattr(new.basis, name)
    ]
    found = (_change(old.members[i], new.members[j], basis) for j, i in sorted(matching.pairs.items()))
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
        cells = defaultdict(list)
        for i, member in self.old.items():
            if member.start and key(member):
                cells[_family(member), key(member), _cell(_middle(member))].append(i)
        candidates = [
            (_gap(self.old[i], member), self.old[i].id != member.id, i, j)
            for j, member in self.new.items()
            if cells and member.start
            for cell in _cells_near(_middle(member))
            for i in cells.get((_family(member), key(member), cell), ())
        ]
        for gap, _, i, j in sorted(candidates):
            if gap <= REACH and i in self.old and j in self.new:
                self._pair(i, j)

    def _pair(self, i: int, j: int) -> None:
        self.pairs[j] = i
        del self.old[i], self.new[j]


def _family(member: MemberResult) -> str:
    """A beam may change its kind between revisions, but never becomes a panel."""
    return member.kind if member.kind in ("panel", "strip", "column") else "beam"


def _ends(member: MemberResult) -> tuple[Sequence[float], Sequence[float]]:
    return member.start or (), member.end or member.start or ()


def _middle(member: MemberResult) -> list[float]:
    return [(a + b) / 2 for a, b in zip(*_ends(member), strict=True)]


def _cell(point: Sequence[float]) -> tuple[int, ...]:
    return tuple(math.floor(value / (8 * REACH)) for value in point)


def _cells_near(point: Sequence[float]) -> Iterator[tuple[int, ...]]:
    return product(*({*_cell((value - REACH, value + REACH))} for value in point))


def _gap(old: MemberResult, new: MemberResult) -> float:
    (a, b), (c, d) = _ends(old), _ends(new)
    return min(max(math.dist(a, c), math.dist(b, d)), max(math.dist(a, d), math.dist(b, c)))


def _change(old: MemberResult, new: MemberResult, basis: Sequence[InputChange]) -> MemberChange | None:
    inputs = _input_changes(old, new)
    figures = _figure_change(old, new, "demand") or _figure_change(old, new, "capacity")
    same_result = old.status == new.status and _same(old.ratio, new.ratio, RESULT_NOISE)
    labels = LABELS + FLOOR_LOADS if old.inputs.keys().isdisjoint(FLOOR_LOADS) else LABELS
    if same_result and not figures and all(change.name in labels for change in inputs):
        return None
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


def _figure_change(old: MemberResult, new: MemberResult, figure: str) -> list[InputChange]:
    """The change in the demand or the capacity of one check: the most loaded of those that differ."""
    before = {check.name: getattr(check, figure) for check in old.checks}
    differing = [c for c in new.checks if not _same(before.get(c.name), getattr(c, figure), RESULT_NOISE)]
    if not differing:
        return []
    check = max(differing, key=lambda check: (check.name == new.governing, check.ratio or 0.0))
    quantity = SHEETS[check.name].quantity if check.name in SHEETS else "number"
    name = f"{check.name} {figure}"
    return [InputChange(name=name, old=before.get(check.name), new=getattr(check, figure), quantity=quantity)]


def _same(old: Any, new: Any, noise: float) -> bool:
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(_same(a, b, noise) for a, b in zip(old, new, strict=True))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=RELATIVE_NOISE, abs_tol=noise)
    return old == new
