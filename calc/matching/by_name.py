"""Finds the analysis members that a beam names."""

import re
import string
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..analysis import GLOBAL_ID_LENGTH, folded
from ..members import Beam

_IFC_DIGITS = string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$"
_IFC_VALUES = {digit: value for value, digit in enumerate(_IFC_DIGITS)}


class Named(NamedTuple):
    members: tuple[int, ...]
    certain: bool  # by an analysis_id or a GUID; a mark or a tag may agree by chance
    lost: tuple[str, ...] = ()  # the items of an analysis_id that name no member


def _uuid_digits(text: str) -> str:
    """The 32 hexadecimal digits of a GUID, in the usual spelling or in IFC's."""
    if len(text) != GLOBAL_ID_LENGTH:
        return text.strip("{}").replace("-", "").casefold()
    number = 0
    for digit in text:
        number = number * 64 + _IFC_VALUES.get(digit, 0)
    return f"{number:032x}"


class NameIndex:
    def __init__(self, keys: Sequence[str], unique_names: Sequence[str], guids: Sequence[str], is_export: bool) -> None:
        self.is_export = is_export
        labels: dict[str, list[int]] = defaultdict(list)
        for number, key in enumerate(keys):
            if is_export and "/" in key:
                labels[folded(key.rpartition("/")[2])].append(number)
        self._names = {label: numbers[0] for label, numbers in labels.items() if len(numbers) == 1}
        for names in (unique_names, keys):
            self._names |= {folded(name): number for number, name in enumerate(names) if name}
        self._labels = labels
        self._guids = {_uuid_digits(guid): number for number, guid in enumerate(guids) if guid}

    def _find(self, name: str, level: str | None) -> int | None:
        key = folded(name)
        found = self._names.get(key)
        if found is None and "/" in key:
            found = self._names.get(key.replace(" /", "/").replace("/ ", "/"))
        if found is None and level and key in self._labels:
            return self._names.get(folded(f"{level}/{name}"))
        if found is None and self._guids and len(name) >= GLOBAL_ID_LENGTH:
            return self._guids.get(_uuid_digits(name))
        return found

    def _listed(self, text: str, level: str | None) -> Named:
        """One name, or a list. Names may hold spaces, so spaces part a list only when nothing else does."""
        if (whole := self._find(text, level)) is not None:
            return Named((whole,), certain=True)
        found: list[tuple[str, int | None]] = []
        for item in filter(None, map(str.strip, re.split(r"[,;]", text))):
            number = self._find(item, level)
            words = [(word, self._find(word, level)) for word in item.split()] if number is None else []
            found += words if any(member is not None for _, member in words) else [(item, number)]
        members = tuple(dict.fromkeys(number for _, number in found if number is not None))
        return Named(members, certain=True, lost=tuple(name for name, number in found if number is None))

    def of(self, beams: Sequence[Beam]) -> dict[int, Named]:
        """By each beam's place in the list. An analysis_id that names nothing has no members."""
        shared = Counter(beam.identity.mark for beam in beams)
        named: dict[int, Named] = {}
        for place, beam in enumerate(beams):
            identity = beam.identity
            if beam.analysis_id:
                named[place] = self._listed(beam.analysis_id, identity.level)
                if named[place].members or self.is_export:
                    continue
            # In the forces table a shared mark means all its beams. In an export it cannot.
            mark = identity.mark if not self.is_export or shared[identity.mark] == 1 else None
            for name in dict.fromkeys((identity.global_id, identity.id, identity.tag, mark)):
                if name and (number := self._find(name, identity.level)) is not None:
                    named[place] = Named((number,), certain=name == identity.global_id)
                    break
        return named
