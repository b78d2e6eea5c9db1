"""Lets the beams table, or a section's name, overrule the guess that a solid member of no material is concrete."""

from collections.abc import Sequence

from ..calc.columns import BeamRow
from ..calc.model import Frame, Model
from ..calc.other_sections import find_other_section
from ..calc.sections import find_section
from .identities import Identities
from .rows import RowIndex


def with_steel_named(models: Sequence[Model], identities: Identities, rows: Sequence[BeamRow]) -> list[Model]:
    """So that a steel beam drawn as a box keeps its checks and its loads, and stiffens no slab."""
    index = RowIndex(rows)  # of its own, since a row is not used by being looked at here

    def settled(frame: Frame) -> Frame:
        if frame.is_guessed_concrete and _is_named_steel(frame, identities[frame.key].id, index):
            return frame.model_copy(update={"material": "steel"})
        return frame

    return [model.model_copy(update={"frames": tuple(map(settled, model.frames))}) for model in models]


def _is_named_steel(frame: Frame, member_id: str, index: RowIndex[BeamRow]) -> bool:
    if frame.section_name and (find_section(frame.section_name) or find_other_section(frame.section_name)):
        return True
    rows = index.matching(frame, frame.section_name, member_id) if frame.role == "beam" else []
    return any(row.id != "*" or row.section for row in rows)
