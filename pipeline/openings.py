"""Joining the rows of the openings table to their beams."""

from collections.abc import Sequence

from ..calc.base import Notice
from ..calc.beams.web_openings import with_openings
from ..calc.columns import OpeningRow
from ..calc.members import Beam
from ..calc.model import Element
from ..calc.notices import MemberNotices
from .rows import RowIndex, unmatched_notices


def cut_openings(beams: Sequence[Beam], rows: Sequence[OpeningRow]) -> tuple[list[Beam], list[Notice]]:
    """A row names a beam by its id, mark, Tag or GlobalId. A mark that several beams share names them all."""
    index, notices, cut = RowIndex(rows), MemberNotices(), []
    for beam in beams:
        own = _rows_for(beam, index) if rows else []
        if own or beam.web_openings:
            beam, found = with_openings(beam, own)
            for code, message in found:
                notices.add(code, message, beam.identity.id)
        cut.append(beam)
    return cut, [*notices.gathered(), *unmatched_notices(index.unused(), "steel beam")]


def _rows_for(beam: Beam, index: RowIndex[OpeningRow]) -> list[OpeningRow]:
    names = beam.identity
    # A GlobalId is matched in its own letter case alone.
    name = None if names.id == names.global_id else names.id
    element = Element(name=name, mark=names.mark, tag=names.tag, global_id=names.global_id)
    return index.matching(element, member_id=names.id)
