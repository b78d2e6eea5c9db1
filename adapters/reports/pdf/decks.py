"""The decks of a building, each with the tag that the plans and the criteria share."""

from collections import Counter
from collections.abc import Iterable

from ....calc.results import MemberResult
from ....calc.units import UnitSystem
from ..sketches.stated import stated
from ..wording import input_text
from .parts import Part, table

_COLUMNS = {
    "deck": "Name",
    "kind": "Kind",
    "total_depth": "Overall depth",
    "rib_depth": "Rib depth",
    "rib_width": "Rib width",
    "rib_pitch": "Rib pitch",
    "gauge": "Gauge",
    "fc": "Concrete",
    "density": "Density",
}


class DeckTypes:
    def __init__(self, members: Iterable[MemberResult]) -> None:
        self._counts = Counter(key for member in members if (key := _key(member)))
        self._tags = {key: f"D{number}" for number, (key, _) in enumerate(self._counts.most_common(), 1)}

    def tag(self, member: MemberResult) -> str | None:
        return self._tags.get(_key(member))

    def table(self, units: UnitSystem) -> Part | None:
        rows = [
            [tag, *(input_text(*cell, "rolled", units) for cell in zip(_COLUMNS, key, strict=True)), f"{count:,}"]
            for key, tag in self._tags.items()
            for count in [self._counts[key]]
        ]
        return table(["Tag", *_COLUMNS.values(), "Beams"], rows, right=range(3, 11), wide=[1]) if rows else None


def _key(member: MemberResult) -> tuple[object, ...]:
    if member.kind == "bay" or "deck" not in member.inputs:
        return ()
    values = (stated(member, name) for name in _COLUMNS)
    return tuple(tuple(value) if isinstance(value, list) else value for value in values)
