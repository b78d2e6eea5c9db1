"""What DeckBrace_Results says about an element, as STEP entities."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ....calc.base import Basis
from ....calc.results import END_FORCES, RANK, Check, MemberResult, Reaction, framing_of
from ....calc.reviews import review_text
from ....calc.sheets import SHEETS
from .literals import global_id, step_real, step_string
from .measures import Measure

SET_NAME = "DeckBrace_Results"
# Our GlobalIds all begin alike, so that a quick search finds the few in a file that a new one could collide with.
ID_PREFIX = "0DkBr"
LONGEST_LABEL = 255


class _CheckProperties(NamedTuple):
    """Each takes a value and gives the reference of the property that holds it."""

    status: Callable[[str], str]
    ratio: Callable[[int | None], str]
    capacity: Callable[[float | None], str] | None


class NewEntities:
    """Statements to add to a file. Elements share each property that has the same value."""

    def __init__(self, first_number: int, measures: Mapping[str, Measure], taken_ids: Collection[str]) -> None:
        self.statements: list[str] = []
        self._first_number = first_number
        self._measures = measures
        self._ids = set(taken_ids)
        self._text = cache(self._new_text)
        self._ratio = self._ratios("Ratio")
        self._for_check = cache(self._check_properties)
        self._force = cache(lambda name: self._capacities(name, measures["force"]))

    def owner_history(self) -> str:
        organization = self._add("IFCORGANIZATION($,'deckbrace',$,$,$)")
        person = self._add("IFCPERSON($,'deckbrace',$,$,$,$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{organization},$)")
        application = self._add(f"IFCAPPLICATION({organization},'','deckbrace','deckbrace')")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")

    def result_set(
        self,
        entity: int,
        members: Sequence[MemberResult],
        basis: Basis,
        not_checked: str,
        history: str,
        bay: MemberResult | None = None,
    ) -> None:
        """`members` are the results that name the element: one, or a slab's panels or bays. `bay` is a beam's worst."""
        worst = min(members, key=_severity)
        properties = [
            self._text("Status", worst.status),
            self._ratio(_thousandths(worst.ratio)),
            self._text("GoverningCheck", worst.governing),
            self._text("Reason", worst.reason, "IFCTEXT"),
            self._text("Basis", _basis(worst, basis)),
            self._text("NotChecked", not_checked, "IFCTEXT"),
        ]
        for name, check in _by_name(worst.checks).items():
            status, ratio, capacity = self._for_check(name)
            properties += (status(check.status), ratio(_thousandths(check.ratio)))
            if capacity:
                properties.append(capacity(check.capacity))
        properties += self._end_forces(worst.reactions)
        if reviews := [f"{m.id}: " * (len(members) > 1) + review_text(m.review) for m in members if m.review]:
            properties.append(self._text("Review", " | ".join(reviews), "IFCTEXT"))
        if worst.kind in ("panel", "bay"):
            part = worst.kind.title()
            properties.append(self._text(f"Governing{part}", worst.id))
            properties += (self._text(f"{part}_{n}", _panel(panel), "IFCTEXT") for n, panel in enumerate(members, 1))
        elif bay:
            status, ratio, _ = self._for_check(bay.checks[0].name)
            properties += (self._text("GoverningBay", bay.id), status(bay.status), ratio(_thousandths(bay.ratio)))
        stem = self._id_stem(worst.global_id or str(entity))
        definition = self._add(f"IFCPROPERTYSET('{stem}0',{history},'{SET_NAME}',$,({','.join(properties)}))")
        self._add(f"IFCRELDEFINESBYPROPERTIES('{stem}1',{history},$,$,(#{entity}),{definition})")

    def _end_forces(self, reactions: Sequence[Reaction]) -> list[str]:
        """Its first support is `Start` and its last `End`. Those between are numbered by their place among all."""
        if not reactions:
            return []
        names = (
            {0: "Start", len(reactions) - 1: "End"} if len(reactions) > 1 else {0: "End" if reactions[0].x else "Start"}
        )
        forces = [
            self._force(f"{names.get(number, f'Support{number + 1}')}_{name.title()}")(getattr(row, name))
            for number, row in enumerate(reactions)
            for name in END_FORCES
        ]
        doubts = "; ".join(dict.fromkeys(row.doubt for row in reactions if row.doubt))
        return [*forces, self._text("ReactionsDoubt", doubts, "IFCTEXT")]

    def _check_properties(self, check: str) -> _CheckProperties:
        measure = self._measures.get(SHEETS[check].quantity) if check in SHEETS else None
        return _CheckProperties(
            cache(lambda status: self._new_text(f"{check}_Status", status)),
            self._ratios(f"{check}_Ratio"),
            measure and self._capacities(f"{check}_Capacity", measure),
        )

    def _new_text(self, name: str, text: str | None, keyword: str = "IFCLABEL") -> str:
        value = (text or "")[: LONGEST_LABEL if keyword == "IFCLABEL" else None]
        return self._values(name)(f"{keyword}({step_string(value)})")

    def _ratios(self, name: str) -> Callable[[int | None], str]:
        holding = self._values(name)
        return cache(lambda count: holding("$" if count is None else f"IFCRATIOMEASURE({step_real(count / 1000)})"))

    def _capacities(self, name: str, measure: Measure) -> Callable[[float | None], str]:
        holding = cache(self._values(name))

        def capacity(value: float | None) -> str:
            value = math.nan if value is None else value / measure.size
            return holding(f"{measure.keyword}({step_real(value, 5)})" if math.isfinite(value) else "$")

        return cache(capacity)

    def _values(self, name: str) -> Callable[[str], str]:
        head = f"IFCPROPERTYSINGLEVALUE({step_string(name)},$,"
        return lambda value: self._add(f"{head}{value},$)")

    def _id_stem(self, seed: str) -> str:
        """All but the last character of a GlobalId. It follows from the element's own, unless that is repeated."""
        stem = ID_PREFIX + global_id(seed)[len(ID_PREFIX) + 1 :]
        if stem in self._ids:
            return self._id_stem(f"{stem} {len(self._ids)}")
        self._ids.add(stem)
        return stem

    def _add(self, entity: str) -> str:
        reference = f"#{self._first_number + len(self.statements)}"
        self.statements.append(f"{reference}={entity};")
        return reference


def worst_bays(members: Sequence[MemberResult]) -> dict[str, MemberResult]:
    """By the id of each beam and girder that is in one."""
    bays = sorted((member for member in members if member.kind == "bay"), key=_severity, reverse=True)
    return {beam: bay for bay in bays for beam in framing_of(bay)}


def _severity(result: MemberResult | Check) -> tuple[int, float]:
    return RANK[result.status], -(result.ratio or 0.0)


def _by_name(checks: Sequence[Check]) -> dict[str, Check]:
    """The worst check of each name, since a set may hold a name only once."""
    named = {check.name: check for check in checks}
    if len(named) < len(checks):
        named |= {check.name: check for check in sorted(checks, key=_severity, reverse=True)}
    return named


def _thousandths(ratio: float | None) -> int | None:
    """A ratio over 1 never reads as 1."""
    if ratio is None or not -1e300 < ratio < 1e300:
        return None
    return 1001 if 1 < ratio < 1.001 else round(ratio * 1000)


def _basis(member: MemberResult, basis: Basis) -> str:
    if member.kind == "bay":
        return "AISC Design Guide 11"
    if member.kind in ("panel", "concrete_beam", "column"):
        return f"ACI {basis.concrete_code}"
    return f"AISC {basis.code}, {basis.method.upper()}"


def _panel(panel: MemberResult) -> str:
    count = _thousandths(panel.ratio)
    ratio = None if count is None else f"{count / 1000:.3f}"
    verdict = ", ".join(filter(None, (panel.status, ratio, panel.governing)))
    return f"{panel.id}: {verdict}" + (f" ({panel.reason})" if panel.reason else "")
