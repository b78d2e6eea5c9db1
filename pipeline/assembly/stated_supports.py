"""What the beams table says of supports, with the members that `supported_by` names."""

import difflib
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...calc.columns import BeamRow
from ...calc.errors import InputError
from ...calc.framing.premises import StatedSupports
from ...calc.model import ElementKey, Frame
from ...calc.phrases import quoted
from ..identities import Identities
from ..rows import scope_of

_WALL = ("wall", "walls")


class MemberNames:
    """The beams and columns that answer to each id, mark, Tag and GlobalId."""

    def __init__(self, frames: Sequence[Frame], identities: Identities) -> None:
        self._exact: dict[str, list[ElementKey]] = defaultdict(list)
        self._folded: dict[str, list[ElementKey]] = defaultdict(list)
        self._ids = [identities[frame.key].id for frame in frames]
        for frame, member_id in zip(frames, self._ids, strict=True):
            for name in filter(None, {member_id, frame.mark, frame.tag, frame.global_id}):
                self._exact[name].append(frame.key)
                self._folded[name.casefold()].append(frame.key)

    def read(self, row: BeamRow) -> StatedSupports:
        names = [name.strip() for name in re.split(r"[;,|\n]", row.supported_by or "") if name.strip()]
        names = [word for name in names for word in (name.split() if self._is_spaced_list(name) else [name])]
        if unknown := next((name for name in names if not self._is_known(name)), None):
            by_case = {name.casefold(): name for name in (*self._ids, _WALL[0])}
            close = [by_case[name] for name in difflib.get_close_matches(unknown.casefold(), by_case, 3, 0.0)]
            raise InputError(
                f"{row.where}, column supported_by: '{unknown}' names no beam or column; the nearest names are "
                f"{quoted(close)}. Give members' ids with semicolons between them, or wall"
            )
        carriers = tuple(tuple(found) for name in names if (found := self._find(name)))
        return StatedSupports(carriers, any(name.casefold() in _WALL for name in names))

    def _find(self, name: str) -> list[ElementKey]:
        return self._exact.get(name) or self._folded.get(name.casefold(), [])

    def _is_known(self, name: str) -> bool:
        return bool(self._find(name)) or name.casefold() in _WALL

    def _is_spaced_list(self, name: str) -> bool:
        return not self._is_known(name) and any(map(self._is_known, name.split()))


def stated_supports(
    members: Sequence[Frame], identities: Identities, rows_of: Mapping[ElementKey, Sequence[BeamRow]]
) -> dict[ElementKey, StatedSupports]:
    """Raises InputError for a name that is no member's."""
    giving = {id(row): row for rows in rows_of.values() for row in rows if row.supported_by}
    names = MemberNames(members if giving else (), identities)
    read = {key: names.read(row) for key, row in giving.items()}
    stated = {}
    for key, rows in rows_of.items():
        said = next((read[id(row)] for row in reversed(rows) if row.supported_by), None)
        free_end = next((row.cantilever for row in reversed(rows) if row.cantilever), None)
        # A stated span is one between supports, unless an end is stated to be free.
        free_end = free_end or ("none" if any(row.length for row in rows) else None)
        if said or free_end:
            own = bool(said) and scope_of("supported_by", identities[key], rows) == "own"
            stated[key] = (said or StatedSupports())._replace(own=own, free_end=free_end)
    return stated
