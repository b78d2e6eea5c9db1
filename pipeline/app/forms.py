"""Every input as a field of a form, with its unit and what there is to choose from."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, get_args

from ...adapters.app.messages import FormChoice, FormField
from ...adapters.app.saved import ROW_TYPES, unit_label
from ...adapters.reports.input_labels import input_label
from ...calc.criteria import Project
from ...calc.deck_profiles import DeckProduct, catalogue
from ...calc.loads.combinations import LoadType
from ...calc.other_sections import aisc_channels, aisc_tubes
from ...calc.sections import aisc_sections
from ...calc.units import DISPLAY, FOOT, UnitSystem
from ..settings import Settings

LAID_DECK = "Floor deck"  # the id of the decks row that a floor laid in the app gets
CHOICE_SETTINGS = ("method", "code", "concrete_code", "units", "free_ends")
YES_OR_NO_SETTINGS = ("build_combinations", "trust_combinations", "mirror")
NUMBER_SETTINGS = ("live_limit", "total_limit", "overstrength", "sds", "redundancy", "rotation")
LIST_SETTINGS = ("combinations", "collectors", "shift")
CASE_TYPES = (*get_args(LoadType), "combination", "ignore")
# Where a form needs more words than a sheet, or names a setting.
_LABELS = {
    "fy": "Yield stress, Fy",
    "fc": "Concrete strength, f'c",
    "profile": "Deck profile",
    "total_depth": "Slab depth, with the ribs",
    "length": "Span",
    "dead": "Dead load, with its own weight",
    "wet": "Dead load on the bare steel",
    "studs": "Number of studs",
    "compression": "Required axial compression",
    "live_limit": "Live deflection limit, L/",
    "total_limit": "Total deflection limit, L/",
    "code": "AISC edition",
    "concrete_code": "ACI edition",
    "free_ends": "Ends with no support found",
    "sds": "SDS",
    "replaces": "Replaces the opening at",
}
# In US and in SI units.
_EXAMPLES = {
    "beams": {"fy": ("50", "345"), "stud_spacing": ("12", "300"), "stud_diameter": ("0.75", "19")}
    | {"stud_height": ("4.5", "115"), "studs": ("12 4 12", "12 4 12")},
    "decks": {"total_depth": ("6.25", "160"), "fc": ("4", "28"), "density": ("145", "2320"), "gauge": ("20", "20")},
    "slabs": {"superimposed_dead": ("15", "0.75"), "live": ("50", "2.4"), "fc": ("4", "28"), "fy": ("60", "420")},
}


class Forms:
    def __init__(self, units: UnitSystem, decks: Sequence[str] = (), levels: Sequence[str] = ()) -> None:
        self._units: UnitSystem = units
        self._decks, self._levels = decks, levels

    def all(self, cases: Iterable[str]) -> dict[str, list[FormField]]:
        tables = {kind: self.columns(kind, [n for n in row.columns() if n != "id"]) for kind, row in ROW_TYPES.items()}
        settings = (*CHOICE_SETTINGS, *NUMBER_SETTINGS, *LIST_SETTINGS, *YES_OR_NO_SETTINGS, "match_tolerance")
        return tables | {
            "settings": [*map(self.setting, settings), *map(case_field, cases)],
            "project": [FormField(name=f"project.{name}", label=_label(name)) for name in Project.model_fields],
        }

    def columns(self, table: str, names: Iterable[str]) -> list[FormField]:
        return [self._column(table, name) for name in names]

    def setting(self, name: str) -> FormField:
        options = get_args(Settings.model_fields[name].annotation) if name in CHOICE_SETTINGS else ()
        unit = {"rotation": "deg", "match_tolerance": DISPLAY["length"][self._units][0]}.get(name, "")
        choices = _choices(("yes", "no") if name in YES_OR_NO_SETTINGS else options)
        example = {"shift": "120 ft, -40 ft, 0 ft", "combinations": "LRFD*, Comb1"}.get(name, "")
        return FormField(name=name, label=_label(name), unit=unit, choices=choices, example=example)

    def in_force(self, settings: Settings) -> dict[str, str]:
        values = settings.model_dump(include={*CHOICE_SETTINGS, *NUMBER_SETTINGS, *LIST_SETTINGS, *YES_OR_NO_SETTINGS})
        values["rotation"] = None if settings.rotation is None else settings.rotation / DISPLAY["angle"]["us"][1]
        values["shift"] = [f"{length / FOOT:.10g} ft" for length in settings.shift or ()]
        values["match_tolerance"] = settings.match_tolerance / DISPLAY["length"][self._units][1]
        values |= {f"cases.{name}": kind for name, kind in settings.cases.items()}
        values |= {f"project.{name}": words for name, words in settings.project}
        return {key: setting_text(value) for key, value in values.items()}

    def _column(self, table: str, name: str) -> FormField:
        spec, suggested = ROW_TYPES[table].columns()[name], self._suggestions(name)
        example = _EXAMPLES.get(table, {}).get(name, ("", ""))[self._units == "si"]
        choices, unit = _choices(spec.choices) or suggested, unit_label(spec, self._units)
        return FormField(
            name=name, label=_label(name), unit=unit, choices=choices, open=bool(suggested), example=example
        )

    def _suggestions(self, name: str) -> tuple[FormChoice, ...]:
        match name:
            case "section" | "section_bottom":
                names = [section.name for section in (*aisc_sections(), *aisc_channels(), *aisc_tubes())]
            case "profile":
                return tuple(FormChoice(value=deck.name, label=_product_label(deck)) for deck in catalogue())
            case "deck":
                names = [*self._decks, *(deck.name for deck in catalogue())]
            case "level":
                names = list(self._levels)
            case _:
                names = []
        return tuple(FormChoice(value=name, label=name) for name in names)


def case_field(case: str) -> FormField:
    return FormField(name=f"cases.{case}", label=f"Load case {case}", choices=_choices(CASE_TYPES))


def setting_text(value: Any) -> Any:
    """As it is typed in the app. A table gives a mapping."""
    if isinstance(value, Mapping):
        return {name: setting_text(each) for name, each in value.items()}
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return ", ".join(map(setting_text, value))
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _product_label(deck: DeckProduct) -> str:
    profile = deck.profile
    kind = "composite" if profile.composite else "roof or form"
    return f"{deck.name}: {profile.maker} {profile.rib_depth:g} in {kind} deck, {deck.gauge} gauge"


def _label(name: str) -> str:
    return _LABELS.get(name) or input_label(name)


def _choices(values: Iterable[str]) -> tuple[FormChoice, ...]:
    def label(value: str) -> str:
        return value.upper() if value in ("lrfd", "asd", "us", "si", "ddm") else value.replace("_", " ").capitalize()

    return tuple(FormChoice(value=value, label=label(value)) for value in values)
