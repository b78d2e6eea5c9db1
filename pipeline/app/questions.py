"""What the incomplete checks wait on, as questions. The one that settles most members comes first."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...adapters.app.messages import EditRequest, FormChoice, FormField, Question
from ...adapters.reports.wording import measure_text
from ...adapters.tables import Tables
from ...calc.analysis import Structure
from ...calc.beams.deck_choice import NO_DECK
from ...calc.columns import BeamRow, DeckRow, SlabRow
from ...calc.loads.cases.case_types import CaseTypes
from ...calc.results import Check, Level, MemberResult
from ...calc.run_results import Results
from ..settings import Settings
from ..unsaid import CONCRETE_COLUMNS, FLOOR_LOADS, SHEET_COLUMNS
from .forms import CHOICE_SETTINGS, LIST_SETTINGS, NUMBER_SETTINGS, YES_OR_NO_SETTINGS, Forms, case_field
from .targets import FLOOR_KINDS

MOST_QUESTIONS = 30
_STUDS = ("stud_spacing", "stud_diameter", "stud_height", "studs", "studs_per_rib", "stud_position")

_NEW_DECK = ("profile", *CONCRETE_COLUMNS)
_SETTINGS = (*CHOICE_SETTINGS, *NUMBER_SETTINGS, *LIST_SETTINGS, *YES_OR_NO_SETTINGS)
_CARRIED = "from a member that it carries"
_ASKED_WITH = {"live": "dead", "wet": "dead", "spacing_right": "spacing_left"}
A_MODEL = Question(
    key="model",
    title="A model",
    why="these files hold nothing to check; add an IFC model, a beams table, or a slabs table with spans",
    members=(),
    count=0,
    fields=(),
    edit=EditRequest(action="set"),
)


class _Theme(NamedTuple):
    kind: str
    subject: str = ""  # a deck, a level, a panel, a span or a column


@dataclass
class _Waiting:
    why: str
    members: dict[str, MemberResult] = field(default_factory=dict)
    columns: dict[str, None] = field(default_factory=dict)


def export_cases(tables: Tables | None, settings: Settings) -> dict[str, bool]:
    """The load cases of the exports, and whether the type of each is in doubt."""
    cases = {}
    for table in (table for table in (tables.forces if tables else ()) if table.is_export):
        structure = tables.structure if tables and table.program in ("ETABS", "SAP2000") else Structure()
        found = CaseTypes({case.name: case.kind for case in table.cases}, structure.loading, settings.cases)
        loads = {name: role for name, role in found.roles.items() if role != "combination" or name in settings.cases}
        cases |= {name: role is None or name in found.doubtful for name, role in loads.items()}
    return cases


def ask(results: Results | None, cases: dict[str, bool], settings: Settings, forms: Forms) -> list[Question]:
    asker = _Asker(results.members if results else (), results.levels if results else (), settings, forms)
    questions = [*asker.of_cases([name for name, doubtful in cases.items() if doubtful]), *asker.of_checks()]
    return sorted(questions, key=lambda question: -question.count)[:MOST_QUESTIONS]


class _Asker:
    def __init__(
        self, members: Sequence[MemberResult], levels: Sequence[Level], settings: Settings, forms: Forms
    ) -> None:
        self._settings, self._forms = settings, forms
        self._laid = {level.name: level.laid for level in levels if level.laid}
        self._voids = {panel.id: panel for level in levels for panel in level.laid if panel.state == "void"}
        self._is_bare = not any(level.slabs or level.laid for level in levels)
        self._beams = [member for member in members if member.kind not in FLOOR_KINDS and not member.apart]
        self._open = [(m, c) for m in members if not m.apart for c in m.checks if c.status == "incomplete"]

    def of_cases(self, doubtful: Sequence[str]) -> Iterator[Question]:
        waiting = _Waiting("the export does not say what kind of load these cases are")
        waiting.members = {m.id: m for m, check in self._open if "[cases]" in (check.reason or "")}
        if doubtful:
            yield _question(_Theme("cases"), "Types of load cases", waiting, map(case_field, doubtful), "settings")

    def of_checks(self) -> Iterator[Question]:
        themes: dict[_Theme, _Waiting] = {}
        for member, check in self._open:
            for theme, columns in self._wants(member, check):
                waiting = themes.setdefault(theme, _Waiting(_own_reason(check)))
                waiting.members[member.id] = member
                waiting.columns |= dict.fromkeys(columns)
        return (self._asked(theme, waiting) for theme, waiting in themes.items())

    def _wants(self, member: MemberResult, check: Check) -> Iterator[tuple[_Theme, Sequence[str]]]:
        reason = check.reason or ""
        for name in check.missing:
            if name in _SETTINGS and name not in BeamRow.columns():
                yield _Theme("setting", name), [name]
            elif member.kind in FLOOR_KINDS and name in SlabRow.columns():
                yield self._of_floor(member, name)
            elif name in DeckRow.columns() and "deck" in member.inputs:
                yield _Theme("deck", member.inputs["deck"].value), [name]
            elif name in (*FLOOR_LOADS, "dead") and "slabs table" in reason:
                yield _Theme("loads"), ["live" if name == "live" else "superimposed_dead"]
            elif member.kind not in FLOOR_KINDS:
                yield from self._of_beam(member, name, reason)

    def _of_floor(self, member: MemberResult, name: str) -> tuple[_Theme, Sequence[str]]:
        if name in (*FLOOR_LOADS, "dead"):
            return _Theme("loads"), ["live" if name == "live" else "superimposed_dead"]
        return _Theme("bays" if member.kind == "bay" else "slabs"), [name]

    def _of_beam(self, member: MemberResult, name: str, reason: str) -> Iterator[tuple[_Theme, Sequence[str]]]:
        if name == "forces" and "no forces" in reason:
            if "slab" in member.inputs and "floor_live" not in member.inputs:
                yield _Theme("loads"), FLOOR_LOADS
            elif member.start and "slab" not in member.inputs and member.level not in self._laid:
                yield _Theme("lay", "" if self._is_bare else member.level or ""), ()
            else:
                yield _Theme("beams", "dead"), ("dead", "live")
        elif name in _STUDS:
            yield _Theme("studs"), _STUDS[:3] if name in _STUDS[:4] else [name]
        elif name == "deck" and (voids := [void for void in self._voids if f"'{void}'" in reason]):
            yield from ((_Theme("void", void), [name]) for void in voids)
        elif name == "fy":
            yield _Theme("grade"), [name]
        elif reason.startswith(_CARRIED) or name not in BeamRow.columns():
            return
        elif name == "length" and member.start and self._settings.free_ends == "doubt":
            yield _Theme("ends"), [name]
            yield _Theme("span", _span_text(member, self._settings)), [name]
        else:
            yield _Theme("beams", _ASKED_WITH.get(name, name)), [name]

    def _asked(self, theme: _Theme, waiting: _Waiting) -> Question:
        forms, columns, members = self._forms, list(waiting.columns), tuple(waiting.members)
        match theme.kind:
            case "lay":
                waiting.why = (
                    "these beams have no forces, and no floor over them. Describe the floor, and it is laid over the "
                    f"bare steel of {theme.subject or 'every level'}; or drop in an analysis export"
                )
                deck = forms.columns("decks", _NEW_DECK)
                fields, level = [*deck, *forms.columns("slabs", FLOOR_LOADS)], theme.subject or None
                return _question(theme, f"The floor of {level or 'every level'}", waiting, fields, "floor", level=level)
            case "void":
                waiting.why = "deck cannot span this panel, so it may be open, or a bay whose joists are not modelled"
                ways = {NO_DECK: "Open", self._voids[theme.subject].deck or "": "It has the floor of its level"}
                choices = tuple(FormChoice(value=value, label=label) for value, label in ways.items())
                fields = [FormField(name="deck", label="The panel", choices=choices)]
                title = f"Is there a floor at {theme.subject}?"
                return _question(theme, title, waiting, fields, table="slabs", ids=[theme.subject])
            case "loads":
                fields = forms.columns("slabs", [n for n in FLOOR_LOADS if n in columns or "dead" in columns])
                return _question(theme, "Loads on every floor that has none", waiting, fields, table="slabs", ids=["*"])
            case "deck":
                unknown = {"kind", *SHEET_COLUMNS} & set(columns)
                fields = forms.columns("decks", [*["profile"] * bool(unknown), *_in_order(columns, DeckRow.columns())])
                return _question(
                    theme, f"The deck {theme.subject}", waiting, fields, table="decks", ids=[theme.subject]
                )
            case "setting":
                setting = forms.setting(theme.subject)
                return _question(theme, setting.label, waiting, [setting], "settings")
            case "ends":
                waiting.why = "no support was found at an end. Choose Supported if each bears on something not modelled"
                return _question(theme, "Ends with no support", waiting, [forms.setting("free_ends")], "settings")
            case "slabs" | "bays":
                fields = forms.columns("slabs", columns)
                return _question(theme, _title(fields), waiting, fields, table="slabs", members=members)
            case "studs" | "grade" if self._is_unstated(_STUDS if theme.kind == "studs" else columns):
                title = f"{'Studs' if theme.kind == 'studs' else 'Steel grade'} of all beams"
                return _question(theme, title, waiting, forms.columns("beams", columns), ids=["*"])
        fields = forms.columns("beams", columns)
        title = f"Span of the beams that measure {theme.subject}" if theme.kind == "span" else _title(fields)
        return _question(theme, title, waiting, fields, members=members)

    def _is_unstated(self, columns: Sequence[str]) -> bool:
        """A row for all beams would overrule a model that gives these for some."""
        given = (beam.inputs[name] for beam in self._beams for name in columns if name in beam.inputs)
        return all(each.source in ("assumed", "inferred") for each in given)


def _question(
    theme: _Theme, title: str, waiting: _Waiting, fields: Iterable[FormField], action: str = "set", **edit: Any
) -> Question:
    return Question(
        key=":".join(filter(None, theme)),
        title=title,
        why=waiting.why,
        members=tuple(waiting.members),
        count=len(waiting.members),
        fields=tuple(fields),
        edit=EditRequest.model_validate({"action": action, "keep_blanks": True, **edit}),
    )


def _own_reason(check: Check) -> str:
    reason = check.reason or ""
    return "the verdict depends on this, and nothing states it" if reason.startswith("not stated") else reason


def _span_text(member: MemberResult, settings: Settings) -> str:
    spans = member.inputs.get("spans") or member.inputs.get("cut_length")
    length = sum(spans.value) if spans and isinstance(spans.value, list) else spans.value if spans else None
    return measure_text(length and round(length), "span", settings.units)


def _title(fields: Sequence[FormField]) -> str:
    return "; ".join(each.label for each in fields[:3]) + " and more" * bool(fields[3:])


def _in_order(names: Iterable[str], order: Iterable[str]) -> list[str]:
    wanted = set(names)
    return [name for name in order if name in wanted]
