"""What each of the app's edits does to the saved rows and settings."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from ...adapters.app.messages import EditRequest, Refusal
from ...adapters.app.saved import ROW_TYPES, unit_label
from ...adapters.tables.values import cell_value
from ...calc.beams.deck_choice import NO_DECK
from ...calc.beams.web_openings import SAME_OPENING
from ...calc.columns import DeckRow, OpeningRow
from ...calc.laying.naming import EVERY_LEVEL, address_of
from ...calc.openings import PlacedOpening
from ...calc.results import Fix, MemberResult
from ...calc.reviews import review_of
from ...calc.units import DISPLAY
from ..settings import Settings
from .forms import LAID_DECK, LIST_SETTINGS, NUMBER_SETTINGS, YES_OR_NO_SETTINGS
from .store import SavedEdits
from .targets import Targets, selection_text

LONGEST_COMMENT = 2000


class Editor:
    """Each action changes `saved`, and says in a few words what it did."""

    def __init__(self, saved: SavedEdits, targets: Targets, settings: Settings) -> None:
        self._saved, self._targets, self._in_force = saved, targets, settings

    def apply(self, request: EditRequest) -> str:
        if request.keep_blanks:
            request = request.model_copy(update={"values": {k: v for k, v in request.values.items() if v.strip()}})
        if request.action in ("set", "floor", "settings", "hole") and not request.values:
            raise Refusal("nothing was filled in; give a value")
        return getattr(self, f"_{request.action}")(request)

    def _set(self, request: EditRequest) -> str:
        table, typed = request.table, dict(request.values)
        level = (request.level or typed.pop("level", "").strip() or None) if table == "slabs" else None
        values = self._parsed(table, typed)
        ids = [" ".join(name.split()) for name in request.ids if name.strip()]
        if not (ids or request.members):
            raise Refusal("the row needs an id on one line; name what it is for, or write *", "id")
        self._saved.set_cells(table, ids, values, level)
        by_rows: dict[tuple[Any, ...], dict[str, Any]] = {}
        for column, value in values.items():
            by_rows.setdefault(tuple(self._targets.rows_for(table, request.members, column)), {})[column] = value
        for rows, cells in by_rows.items():
            for own in dict.fromkeys(level for _, level in rows):
                self._saved.set_cells(table, [name for name, level in rows if level == own], cells, own)
        subject = selection_text(request.members) if request.members else selection_text(ids, "row")
        return f"Set {', '.join(values)} on {f'all {table}' if subject == '*' else subject}"

    def _floor(self, request: EditRequest) -> str:
        """Lays a floor, with a deck that is described in the same breath."""
        typed = {name: text for name, text in request.values.items() if text.strip()}
        level = typed.pop("level", request.level or EVERY_LEVEL).strip()
        deck = self._parsed("decks", {name: text for name, text in typed.items() if name in DeckRow.columns()})
        floor = self._parsed("slabs", {name: text for name, text in typed.items() if name not in deck})
        if deck or "deck" not in floor:
            name = floor.setdefault("deck", LAID_DECK if level == EVERY_LEVEL else f"{LAID_DECK} of {level}")
            if not deck:
                raise Refusal("a floor needs a deck; choose its profile", "profile")
            self._saved.set_cells("decks", [name], deck)
        # A row named * would give its loads to the level's modelled slabs too.
        self._saved.set_cells("slabs", ["*" if level == EVERY_LEVEL else f"Floor of {level}"], floor, level)
        return f"Lay a floor on {'every level' if level == EVERY_LEVEL else level}"

    def _setting_value(self, key: str, text: str) -> Any:
        if not text or "." in key:
            return text or None
        if key in YES_OR_NO_SETTINGS:
            return {"yes": True, "true": True, "no": False, "false": False}.get(text.casefold(), text)
        if key in NUMBER_SETTINGS:
            with suppress(ValueError):
                return float(re.sub(r"^L ?/", "", text, flags=re.IGNORECASE))
        if key == "match_tolerance" and re.fullmatch(r"[\d.]+", text):
            return f"{text} {DISPLAY['length'][self._in_force.units][0]}"
        return [part.strip() for part in re.split("[,;]", text) if part.strip()] if key in LIST_SETTINGS else text

    def _settings(self, request: EditRequest) -> str:
        for key, text in request.values.items():
            table, _, name = key.partition(".")
            if bool(name) != (table in ("cases", "project", "columns")):
                raise Refusal(f"unknown setting {key!r}", key)
            self._saved.set_setting(key, self._setting_value(key, " ".join(text.split())))
        return f"Set {', '.join(request.values)}"

    def _take_out(self, request: EditRequest) -> str:
        for name in request.panels:
            if not (name.startswith(EVERY_LEVEL) and address_of(name)):
                self._targets.panel(name)
        self._saved.set_cells("slabs", request.panels, {"deck": NO_DECK})
        return f"Take out {selection_text(request.panels, 'panel')}"

    def _put_back(self, request: EditRequest) -> str:
        """A panel that the app did not take out, or that is a void, gets the usual deck of its level."""
        taken = {row.id for row in self._saved.rows["slabs"] if row.values.get("deck") == NO_DECK}
        for name in request.panels:
            deck = None if name in taken else self._usual_deck(self._targets.panel(name)[0])
            self._saved.set_cells("slabs", [name], {"deck": deck})
        return f"Put back {selection_text(request.panels, 'panel')}"

    def _usual_deck(self, level: str) -> str:
        laid = (panel for own, panel in self._targets.panels.values() if own == level and panel.state != "open")
        for deck, _ in Counter(panel.deck for panel in laid if panel.deck).most_common(1):
            return deck
        raise Refusal(f"no floor is laid on {level}; give the panel a `deck`", "deck")

    def _hole(self, request: EditRequest) -> str:
        member = self._targets.member(request.member)
        cells = {name: value for name, value in self._parsed("openings", request.values).items() if value is not None}
        ((row_id, _),) = self._targets.rows_for("beams", [member.id], "")
        self._saved.set_rows("openings", [*self._saved.rows["openings"], OpeningRow.of(cells, row_id)])
        return f"Try a hole in {member.id}"

    def _remove_holes(self, request: EditRequest) -> str:
        member = self._targets.member(request.member)
        names = (member.id, member.global_id)
        self._saved.set_rows("openings", [row for row in self._saved.rows["openings"] if row.id not in names])
        return f"Remove the holes tried in {member.id}"

    def _fix(self, request: EditRequest) -> str:
        member = self._targets.member(request.member)
        if not 0 <= request.index < len(member.fixes):
            raise Refusal(f"{member.id} has no such fix; select it again")
        fix = member.fixes[request.index]
        changes = dict(fix.changes)
        if "opening_at" in changes:
            self._change_openings(member, fix)
        elif fix.kind == "gauge":
            self._saved.set_cells("decks", [self._targets.deck_of(member)], changes)
        else:
            beams = [self._targets.row_id(self._targets.member(name)) for name in changes.pop("id", [member.id])]
            self._saved.set_cells(
                "beams", beams, changes | ({"studs": (changes["studs"],)} if "studs" in changes else {})
            )
        return f"{member.id}: {fix.description}"

    def _change_openings(self, member: MemberResult, fix: Fix) -> None:
        rows, row_id = list(self._saved.rows["openings"]), self._targets.row_id(member)
        bars = {name: value for name, value in fix.changes.items() if name.startswith("bar_")}
        places = _listed(fix.changes["opening_at"])
        for old, new in zip(places, _listed(fix.changes.get("station", places)), strict=True):
            own = [r for r in rows if r.id in (member.id, row_id) and abs(r.values["station"] - old) <= SAME_OPENING]
            opening = min(member.web.openings if member.web else (), key=lambda each: abs(each.x - old))
            cells = own[0].values if own else _opening_cells(opening) | {"replaces": old}
            rows = [
                *(row for row in rows if row not in own[:1]),
                OpeningRow.of(cells | bars | {"station": new}, row_id),
            ]
        self._saved.set_rows("openings", rows)

    def _review(self, request: EditRequest) -> str:
        comment, by = (" ".join(text.split()) for text in (request.comment, request.by or ""))
        if request.accepted and not comment:
            raise Refusal("an accepted failure needs a reason; write it", "comment")
        if len(comment) + len(by) > LONGEST_COMMENT:
            raise Refusal(f"the comment is over {LONGEST_COMMENT:,} characters; shorten it", "comment")
        for member in map(self._targets.member, request.members):
            if request.accepted and member.status != "fail":
                raise Refusal(f"{member.id} does not fail, so there is no failure to accept", "accepted")
            row = review_of(member, self._in_force.basis, comment, request.accepted, by, date.today().isoformat())
            self._saved.set_review(member.id, row if comment else None)
        verb = "Accept the failure of" if request.accepted else "Comment on" if comment else "Remove the comment on"
        return f"{verb} {selection_text(request.members)}"

    def _parsed(self, table: str, typed: Mapping[str, str]) -> dict[str, Any]:
        """As the table's reader would take each cell. A blank is None."""
        specs, values = ROW_TYPES[table].columns(), {}
        for name, text in typed.items():
            if name not in specs or name == "id":
                raise Refusal(f"column '{name}': the {table} table has no such column", name)
            try:
                unit, text = unit_label(specs[name], self._in_force.units), text.strip()
                values[name] = None if text in ("", "-") else cell_value(text, specs[name], unit, ".")
            except ValueError as error:
                raise Refusal(f"column '{name}': {error}", name) from None
        return values


def _listed(value: Any) -> list[float]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _opening_cells(opening: PlacedOpening) -> dict[str, Any]:
    """A row puts its bars at the opening's edge, so bars that stand further off are left out."""
    cells = opening.model_dump(include={"width", "height", "offset"})
    cells["shape"] = "round" if opening.shape == "round" else "rectangular"
    if (bars := opening.bars) and not bars.gap:
        cells |= {"bar_width": bars.width, "bar_thickness": bars.thickness, "bar_sides": bars.sides}
    return cells
