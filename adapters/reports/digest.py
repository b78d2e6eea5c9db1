"""What a run comes to: counts, issues grouped by cause, missing data and assumptions."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...calc.base import Source
from ...calc.columns import TABLES
from ...calc.results import CONCRETE_KINDS, RANK, WORST_FIRST, MemberResult, Status
from ...calc.run_results import Results
from ...calc.summary import has_gravity_forces, missing_inputs, worst_first
from ...calc.units import UnitSystem
from .input_labels import input_label, input_request
from .wording import NO_LEVEL, basis_text, check_title, input_text, plural

_APART = {"brace": "brace", "timber": "timber member", "cold_formed": "cold-formed member"}
_ANY_FORCES = "an analysis export, floor loads in the slabs table, or a forces table"
_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")
# Inferred spans and brace points are measurements. These are the inferences that an engineer might dispute.
_JUDGEMENTS = ("deck_direction",)


class Issue(NamedTuple):
    """Members with one status for one cause, the worst first."""

    status: Status
    title: str
    members: list[MemberResult]

    @property
    def is_apart(self) -> bool:
        return bool(self.members[0].apart)

    @property
    def levels(self) -> list[str]:
        return list(dict.fromkeys(map(level_name, self.members)))


class Request(NamedTuple):
    what: str
    members: list[MemberResult]


class Assumption(NamedTuple):
    name: str
    source: Source
    value: str
    members: int


class Digest:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.members = worst_first(_counted(results.members))
        self.basis = basis_text(results.basis, {member.kind for member in results.members})
        self.counts = count_statuses(self.members)
        self.statuses: list[Status] = [status for status in WORST_FIRST if self.counts[status]]

    @property
    def verdict(self) -> str:
        """One line that counts every member, so that it never reads as a pass while anything is left open."""
        failed, passed, idle = self.counts["fail"], self.counts["pass"], self.counts["not_required"]
        left_open = self.counts["incomplete"] + self.counts["out_of_scope"]
        if not self.members:
            return "Nothing was found to check"
        parts = [
            f"{failed:,} {'fails' if failed == 1 else 'fail'}",
            f"{passed:,} {'passes' if passed == 1 else 'pass'}",
        ]
        parts += [f"{left_open:,} not checked"] * bool(left_open)
        parts += [f"{idle:,} with no check required"] * bool(idle)
        return ", ".join(parts) + f"; counted apart and not checked: {self.apart}" * bool(self.apart)

    @cached_property
    def apart(self) -> str:
        """The braces, timber and cold-formed members, which no count by status includes."""
        counts = Counter(member.apart for member in self.members)
        return ", ".join(plural(counts[kind], noun) for kind, noun in _APART.items() if counts[kind])

    @cached_property
    def gravity_only(self) -> bool:
        noticed = any(notice.code == "gravity_only" for notice in self.results.notices)
        return noticed or any(map(has_gravity_forces, self.members))

    @cached_property
    def levels(self) -> dict[str, list[MemberResult]]:
        """The members of each level, from the roof down."""
        grouped = defaultdict(list)
        for member in self.members:
            grouped[level_name(member)].append(member)
        known = [level.name for level in reversed(self.results.levels) if level.name in grouped]
        others = sorted(grouped.keys() - {*known}, key=lambda name: (name != NO_LEVEL, natural(name)), reverse=True)
        return {name: grouped[name] for name in (*known, *others)}

    @cached_property
    def issues(self) -> list[Issue]:
        """Failures by their governing check, then what is left open by its reason, the commonest first."""
        grouped: defaultdict[tuple[Status, str], list[MemberResult]] = defaultdict(list)
        for member in self.members:
            if member.status == "fail":
                grouped["fail", member.governing or ""].append(member)
            elif member.apart:
                grouped[member.status, member.apart].append(member)
            elif member.status in ("incomplete", "out_of_scope"):
                grouped[member.status, _cause(member.reason or member.governing or "")].append(member)
        issues = [Issue(status, _title(members), members) for (status, _), members in grouped.items()]
        return sorted(issues, key=lambda issue: (RANK[issue.status], issue.is_apart, -len(issue.members)))

    @cached_property
    def missing(self) -> list[Request]:
        """What to supply, most wanted first. Columns of one table that the same members lack are one item."""
        waiting = defaultdict(list)
        for index, member in enumerate(self.members):
            for name in missing_inputs(member):
                waiting[_table_of(name, member.kind), name].append(index)
        merged = defaultdict(list)
        for (table, name), indices in sorted(waiting.items()):
            merged[table, tuple(indices)].append(name)
        found = [
            Request(_request(table, names), [self.members[index] for index in indices])
            for (table, indices), names in merged.items()
        ]
        return sorted(found, key=lambda missing: -len(missing.members))

    def assumptions(self, units: UnitSystem) -> list[Assumption]:
        grouped: defaultdict[tuple[str, Source, bool], list[MemberResult]] = defaultdict(list)
        for member in self.members:
            for name, given in member.inputs.items():
                if given.source == "assumed" or (name in _JUDGEMENTS and given.source == "inferred"):
                    grouped[name, given.source, member.kind in CONCRETE_KINDS].append(member)
        found = [
            Assumption(input_label(name), source, _values(name, members, units), len(members))
            for (name, source, _), members in grouped.items()
        ]
        return sorted(found, key=lambda assumption: (-assumption.members, assumption.name))


def level_name(member: MemberResult) -> str:
    return member.level or NO_LEVEL


def count_statuses(members: Iterable[MemberResult]) -> Counter[Status]:
    return Counter(member.status for member in members if not member.apart)


def _counted(members: Sequence[MemberResult]) -> list[MemberResult]:
    """A strip is a detail of its panel, and counts by itself only when no panel carries its status."""
    panels = {member.id: RANK[member.status] for member in members if member.kind == "panel"}
    return [m for m in members if m.kind != "strip" or panels.get(m.parent or "", len(RANK)) > RANK[m.status]]


@lru_cache(maxsize=1 << 12)
def _cause(reason: str) -> str:
    """Reasons that differ only in their figures, or after their first clause, have one cause."""
    return _FIGURE.sub("#", _first_clause(reason))


def _first_clause(reason: str) -> str:
    return reason.partition("; ")[0]


def _title(members: Sequence[MemberResult]) -> str:
    first, reasons = members[0], {member.reason or "" for member in members}
    if first.apart:
        return f"{_APART[first.apart]}s, which are counted apart"
    if first.status == "fail" or not first.reason:
        return check_title(first.governing) or "No reason given"
    if len(reasons) == 1:
        return first.reason
    clauses = set(map(_first_clause, reasons))
    return _first_clause(first.reason).rstrip(".") + f" (figures for {first.id})" * (len(clauses) > 1)


@lru_cache(maxsize=1 << 10)
def _table_of(column: str, kind: str) -> str:
    """The table that has the column, or "" for anything else."""
    tables = ("slabs" if kind in CONCRETE_KINDS else "beams", "decks", "slabs")
    return next((table for table in tables if column in TABLES[table].columns()), "")


def _request(table: str, names: Sequence[str]) -> str:
    if table:
        return f"{', '.join(map(input_request, names))} in the {table} table"
    wordings = {name: f"a {name} table" for name in TABLES} | {"forces": _ANY_FORCES}
    return ", ".join(wordings.get(name, name) for name in names)


def _values(name: str, members: Sequence[MemberResult], units: UnitSystem) -> str:
    distinct = {id(member.inputs[name]): member.inputs[name].value for member in members}
    values = list(distinct.values())
    if name in _JUDGEMENTS:  # a beam may have one for each side or span
        values = [each for value in values for each in (value if isinstance(value, list | tuple) else [value])]
    texts = sorted({input_text(name, value, members[0].kind, units) for value in values})
    return " or ".join(texts) if len(texts) <= 3 else "varies"


def natural(name: str) -> list[str]:
    """A key by which Level 10 follows Level 9."""
    return [part.zfill(12) if part.isdigit() else part.casefold() for part in re.split(r"(\d+)", name)]
