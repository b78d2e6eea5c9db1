"""Rows that ask for a beam that cannot be made."""

from collections.abc import Sequence

from ...calc.beams.forms import PATTERN_COLUMNS
from ...calc.checks.strength.pattern import PatternError, pattern_of
from ...calc.columns import BeamRow
from ...calc.errors import InputError
from ...calc.members import Beam

_SIZES = [column for column in PATTERN_COLUMNS if column != "opening"]


def refuse_impossible_openings(beams: Sequence[Beam], rows: Sequence[BeamRow]) -> None:
    """A pattern that a table gives and that cannot be cut is bad input. One from a model only marks its beam."""
    for beam in beams:
        if beam.openings is None or beam.obstacle or not beam.spans:
            continue
        try:
            pattern_of(beam)
        except PatternError as error:
            giving = [row for row in rows if _gives_a_size(row, beam)]
            if giving and not error.missing:
                row = next((row for row in giving if row.id == beam.identity.id), giving[0])
                raise InputError(f"{row.where}: beam {beam.identity.id}: {error}; correct that value") from None


def _gives_a_size(row: BeamRow, beam: Beam) -> bool:
    used = {column: each.value for column, each in beam.inputs.items() if column in _SIZES and each.source == "table"}
    return any(getattr(row, column) == size for column, size in used.items())
