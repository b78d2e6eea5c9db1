"""Where the physical and the analysis model disagree, as rows that people read."""

from typing import NamedTuple

from ...calc.results import LoadDifference
from ...calc.run_results import Results
from ...calc.units import UnitSystem
from .wording import measure_text


class Disagreement(NamedTuple):
    id: str
    is_member: bool = True  # False for an analysis member, which has no sheet
    detail: str = ""


def coordination_lists(results: Results, units: UnitSystem) -> dict[str, list[Disagreement]]:
    found = results.coordination
    if found is None:
        return {}
    return {
        "Sections that differ": [
            Disagreement(item.id, detail=f"{item.model} in the model, {item.analysis} in the analysis")
            for item in found.section_mismatches
        ],
        "Beams that the analysis loads much less than the floors do": [
            Disagreement(item.id, detail=_load_text(item, units)) for item in found.load_differs
        ],
        "Beams with no forces": [Disagreement(name) for name in found.beams_without_forces],
        "Analysis members with no beam": [Disagreement(name, is_member=False) for name in found.members_without_beam],
    }


def _load_text(item: LoadDifference, units: UnitSystem) -> str:
    analysis, takedown = (measure_text(load, "force", units) for load in (item.analysis, item.takedown))
    return f"{analysis} of {item.case} load in the analysis, {takedown} from the floors"


def alignment_text(results: Results, units: UnitSystem) -> str:
    found = results.coordination
    if found is None or found.shift is None:
        return ""
    turn = measure_text(round(found.rotation or 0.0, 6), "angle", units)
    shift = measure_text([round(value, 2) for value in found.shift], "span", units)
    mirrored = "mirrored about its x axis, " * found.mirror
    return f"The analysis model is {mirrored}turned {turn} about its origin, then shifted by {shift} (x, y, z)."
