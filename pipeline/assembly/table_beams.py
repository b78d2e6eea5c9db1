"""With no model, the rows of the beams table are the beams."""

from collections import defaultdict
from collections.abc import Iterator, KeysView

from ...calc.columns import BeamRow, merged_values
from ...calc.model import Element
from ...calc.other_sections import find_other_section
from ...calc.sections import expanded_name, find_section
from ..rows import RowIndex


def rows_by_beam(index: RowIndex[BeamRow]) -> Iterator[tuple[str, list[BeamRow]]]:
    """Each beam's id and rows, the least specific first. A `*` row, or a section's with no length, adds to the rest."""
    by_id: dict[str, list[BeamRow]] = defaultdict(list)
    for row in index.rows:
        by_id[row.id].append(row)
    sections = {row.section.casefold() for row in index.rows if row.section}
    general = {name for name, rows in by_id.items() if _is_general(name, merged_values(rows).keys(), sections)}
    nothing = Element()
    for name, own in by_id.items():
        if name in general:
            continue
        section = BeamRow.of(merged_values([*by_id.get("*", []), *own])).section
        if section is None and _names_section(name):
            section, own = name, [BeamRow(id=name, section=name, where=own[0].where), *own]
        yield name, [row for row in index.matching(nothing, section, name) if row.id in general] + own


def _names_section(name: str) -> bool:
    return bool(find_section(name) or find_other_section(name) or expanded_name(name))


def _is_general(name: str, columns: KeysView[str], sections: set[str]) -> bool:
    if name == "*":
        return True
    return not columns & {"length", "section"} and (name.casefold() in sections or _names_section(name))
