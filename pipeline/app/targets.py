"""The rows that speak of the members and panels that the user has selected, and of no others."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

import shapely

from ...adapters.app.messages import Refusal
from ...calc.results import CONCRETE_KINDS, MemberResult, PlanPanel
from ...calc.run_results import Results
from ...calc.vibration.floors import USE_COLUMNS

RowName = tuple[str, str | None]  # an id, and for a slabs row its level
FLOOR_KINDS = (*CONCRETE_KINDS, "bay")
_PARTS = ("panel", "strip", "bay")  # which share their slab's GlobalId
_OF_A_LAID_PANEL = ("deck", "dead", "superimposed_dead", "live", "reduce_live")
_SLACK = 6.0  # inches, between a panel's edge and the beam under it


class Targets:
    def __init__(self, results: Results | None) -> None:
        self.members = {member.id: member for member in results.members} if results else {}
        self.panels = {p.id: (level.name, p) for level in (results.levels if results else ()) for p in level.laid}
        self._uses = Counter(member.global_id for member in self.members.values() if member.kind not in _PARTS)

    def member(self, name: str) -> MemberResult:
        if name not in self.members:
            raise Refusal(f"no member has the id '{name}'; select it again")
        return self.members[name]

    def panel(self, name: str) -> tuple[str, PlanPanel]:
        if name not in self.panels:
            raise Refusal(f"no laid panel has the id '{name}'; select it again")
        return self.panels[name]

    def row_id(self, member: MemberResult) -> str:
        """A mark would also name any element whose own differs only in letter case."""
        return member.global_id if member.global_id and self._uses[member.global_id] == 1 else member.id

    def members_by_row(self) -> dict[str, list[str]]:
        named = defaultdict(list, {name: [name] for name in self.panels})
        for member in self.members.values():
            for row_id in {member.id, member.global_id if member.kind in _PARTS else self.row_id(member)}:
                named[row_id or member.id].append(member.id)
        return dict(named)

    def notes(self) -> dict[str, str]:
        """The ids that people know, for rows that go by a GlobalId."""
        return {m.global_id: m.id for m in self.members.values() if m.global_id and self.row_id(m) != m.id}

    def rows_for(self, table: str, names: Iterable[str], column: str) -> list[RowName]:
        rows: list[RowName] = []
        for name in names:
            row = self._row_for(table, name, column)
            # A row for the level would yield to one for a panel, and would change floor that is not selected.
            panels = self._panels_of(self.member(name)) if row[0] == "*" and column in _OF_A_LAID_PANEL else []
            rows += [(panel, None) for panel in panels] or [row]
        return list(dict.fromkeys(rows))

    def deck_of(self, member: MemberResult) -> str:
        if "deck" not in member.inputs:
            raise Refusal(f"{member.id} has no deck; give it a `deck` first")
        return member.inputs["deck"].value

    def _panels_of(self, member: MemberResult) -> list[str]:
        """The laid panels that a bay covers, or that a beam carries."""
        if member.outline:
            reach = shapely.Polygon(member.outline).buffer(-_SLACK)
        elif member.start and member.end:
            reach = shapely.LineString([member.start[:2], member.end[:2]]).buffer(_SLACK, cap_style="flat")
        else:
            return []
        floored = (panel for level, panel in self.panels.values() if level == member.level and panel.state == "laid")
        return [p.id for p in floored if reach.intersection(shapely.Polygon(p.outline).buffer(0)).area > 2 * _SLACK**2]

    def _row_for(self, table: str, name: str, column: str) -> RowName:
        if table == "slabs" and name in self.panels:
            return name, None
        member = self.member(name)
        if table == "decks":
            return self.deck_of(member), None
        if table == "slabs":
            return self._slab_row(member, column)
        if member.kind in FLOOR_KINDS and member.kind != "concrete_beam":
            raise Refusal(f"{name} is a {member.kind}, not a beam; its inputs are those of the slabs table")
        return self.row_id(member), None

    def _slab_row(self, member: MemberResult, column: str) -> RowName:
        if member.kind == "bay" and column in USE_COLUMNS:
            return member.id, None
        if member.kind == "column" and member.global_id and column.startswith("column_"):
            return self.row_id(member), None
        if member.kind in _PARTS and member.global_id:
            return member.global_id, None
        if member.kind in CONCRETE_KINDS and member.model is None:  # of a floor that a row describes
            return member.level or member.id.partition("/")[0], None
        slab = str(member.inputs["slab"].value) if "slab" in member.inputs else ""
        if slab and not slab.startswith("not modelled"):
            return slab, None
        if member.level is None:
            raise Refusal(f"{member.id} is on no floor; give its loads in the beams table")
        return "*", member.level


def selection_text(names: Collection[str], noun: str = "member") -> str:
    return next(iter(names)) if len(names) == 1 else f"{len(names):,} {noun}s"
