"""The words and number forms that every report shares."""

import math
from collections.abc import Iterable
from typing import Any

from ...calc.base import Basis
from ...calc.inputs import input_quantity
from ...calc.results import CONCRETE_KINDS, DeckWorth, Fix, Kind, Status
from ...calc.run_results import Results
from ...calc.sheets import SHEETS
from ...calc.units import DISPLAY, UnitSystem

STATUS_LABELS: dict[Status, str] = {
    "fail": "Fail",
    "incomplete": "Incomplete",
    "out_of_scope": "Out of scope",
    "pass": "Pass",
    "not_required": "Not required",
}
KIND_LABELS: dict[Kind, str] = {
    "rolled": "Steel beam",
    "castellated": "Castellated beam",
    "cellular": "Cellular beam",
    "concrete_beam": "Concrete beam",
    "other": "Other member",
    "panel": "Slab panel",
    "strip": "Design strip",
    "column": "Column",
    "bay": "Floor bay",
}
NO_LEVEL = "No level"
_UNCHECKED_NAMED = 4
GRAVITY_WARNING = "Forces carried down from floor loads are gravity only: no wind, seismic or collector forces."


def basis_text(basis: Basis, kinds: Iterable[Kind] = ()) -> str:
    kinds = set(kinds)
    steel = f"AISC {basis.code}, {basis.method.upper()}" + "; vibration to Design Guide 11" * ("bay" in kinds)
    return f"{steel}; concrete to ACI {basis.concrete_code}" if any(kind in CONCRETE_KINDS for kind in kinds) else steel


def check_title(name: str | None) -> str:
    if name is None:
        return ""
    return SHEETS[name].title if name in SHEETS else name.replace("_", " ").capitalize()


def not_checked_text(results: Results) -> str:
    return f"Not checked: {'; '.join(results.not_checked)}" if results.not_checked else ""


def not_checked_brief(results: Results) -> str:
    """For a terminal: the start of a long list, and where the rest is."""
    items = results.not_checked
    if len(items) <= _UNCHECKED_NAMED:
        return not_checked_text(results)
    heads = "; ".join(item if ", whose " in item else item.partition(", ")[0] for item in items[:_UNCHECKED_NAMED])
    return f"Not checked: {heads}; and more. The reports list all {len(items)} items."


def sentence(text: str) -> str:
    """With a capital, unless it starts with a name such as stud_height."""
    return text[:1].upper() + text[1:] if text.partition(" ")[0].isalpha() else text


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def number_text(value: float | None) -> str:
    """Four significant figures, and every digit before the point up to a million."""
    if value is None or not math.isfinite(value):
        return "-"
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e6:
        mantissa, exponent = f"{value:.3e}".split("e")
        return f"{float(mantissa):g}e{int(exponent)}"
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def ratio_text(ratio: float | None) -> str:
    """Two decimals, but a ratio just over or under one never reads as 1.00."""
    if ratio is None:
        return "-"
    if 0.995 <= ratio < 1:
        return f"{min(ratio, 0.999):.3f}"
    return f"{max(ratio, 1.001):.3f}" if 1 < ratio < 1.01 else f"{ratio:.2f}"


def measure_text(value: Any, quantity: str, units: UnitSystem) -> str:
    """A number or a list of numbers with its unit. Anything else is shown as it is."""
    items = list(value) if isinstance(value, list | tuple) else [value]
    label, size = DISPLAY.get(quantity, DISPLAY["number"])[units]
    if value is None or not items:
        return "-" if value is None else "none"
    if not all(isinstance(item, int | float) and not isinstance(item, bool) for item in items):
        return ", ".join(map(str, items))
    return f"{', '.join(number_text(item / size) for item in items)} {label}".rstrip()


def input_text(name: str, value: Any, kind: str, units: UnitSystem) -> str:
    text = measure_text(value, input_quantity(name, kind), units)
    return f"L/{text}" if name in ("live_limit", "total_limit") else text


def fix_outcome(fix: Fix, units: UnitSystem) -> str:
    """What the member comes to after a fix, and the steel that it costs."""
    parts = [STATUS_LABELS[fix.status].lower() + ("" if fix.ratio is None else f" at {ratio_text(fix.ratio)}")]
    if fix.added_weight:
        verb = "adds" if fix.added_weight > 0 else "saves"
        parts.append(f"{verb} {weight_text(abs(fix.added_weight), units)}")
    return ", ".join(parts)


def fix_text(fix: Fix, units: UnitSystem) -> str:
    return f"{fix.description} ({fix_outcome(fix, units)})"


def worth_text(worth: DeckWorth, units: UnitSystem) -> str:
    text = "Passes only through the deck's torsional restraint."
    if worth.ratio_without is not None:
        text += f" Without it the ratio is {ratio_text(worth.ratio_without)}."
    if worth.section_without:
        saved = worth.weight_saved
        cost = (
            f", {weight_text(saved, units)} more steel"
            if saved and saved > 0
            else ", which is no heavier" * (saved == 0)
        )
        text += f" It would take {worth.section_without}{cost}."
    return text


def weight_text(weight: float, units: UnitSystem) -> str:
    label, size = DISPLAY["weight"][units]
    return f"{weight / size:,.0f} {label}"
