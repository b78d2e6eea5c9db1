"""Joining the rows of the openings table to their beams."""

from collections.abc import Sequence

from ..calc.base import Notice
from ..calc.beams.web_openings import SAME_OPENING, with_openings
from ..calc.columns import OpeningRow
from ..calc.errors import InputError
from ..calc.members import Beam
from ..calc.model import Element
from ..calc.notices import MemberNotices
from ..calc.units import both
from .rows import RowIndex, unmatched_notices

_REPLACED = ("opening_replaced", "A row of the openings table replaces an opening of the model or of another row, in")


def cut_openings(beams: Sequence[Beam], rows: Sequence[OpeningRow]) -> tuple[list[Beam], list[Notice]]:
    """A row names a beam by its id, mark, Tag or GlobalId. A mark that several beams share names them all."""
    index, notices, cut = RowIndex(rows), MemberNotices(), []
    for beam in beams:
        own = _rows_for(beam, index) if rows else []
        if any(row.replaces is not None for row in own):
            beam, own = _without_replaced(beam, own)
            notices.add(*_REPLACED, beam.identity.id)
        if own or beam.web_openings:
            beam, found = with_openings(beam, own)
            for code, message in found:
                notices.add(code, message, beam.identity.id)
        cut.append(beam)
    return cut, [*notices.gathered(), *unmatched_notices(index.unused(), "steel beam")]


def _without_replaced(beam: Beam, rows: Sequence[OpeningRow]) -> tuple[Beam, list[OpeningRow]]:
    modelled, left = list(beam.web_openings), list(rows)
    for row in rows:
        if row.replaces is None:
            continue
        old = [each for each in modelled if abs(each.x - row.replaces) <= SAME_OPENING]
        told = [o for o in left if o.replaces is None and abs((o.station or 0.0) - row.replaces) <= SAME_OPENING]
        if max(len(old), len(told)) != 1:
            problem = f"{beam.identity.id} has no single opening at {both(row.replaces, 'span')}"
            raise InputError(f"{row.where}, column 'replaces': {problem}; correct it, or leave the cell empty")
        modelled, left = [each for each in modelled if each not in old], [each for each in left if each not in told]
    gone = len(beam.web_openings) - len(modelled)
    return beam.model_copy(update={"web_openings": tuple(modelled), "lone_openings": beam.lone_openings - gone}), left


def _rows_for(beam: Beam, index: RowIndex[OpeningRow]) -> list[OpeningRow]:
    names = beam.identity
    # A GlobalId is matched in its own letter case alone.
    name = None if names.id == names.global_id else names.id
    element = Element(name=name, mark=names.mark, tag=names.tag, global_id=names.global_id)
    return index.matching(element, member_id=names.id)
