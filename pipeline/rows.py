"""Which rows of a table speak of which element."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

from ..adapters.app.saved import is_saved_row
from ..calc.base import Identity, Notice
from ..calc.columns import Row
from ..calc.loads.takedown.takedowns import Scope
from ..calc.model import Element
from ..calc.other_sections import find_other_section
from ..calc.sections import find_section
from .precedence import Override, held_cells, outdated, overridden_cells

_Row = TypeVar("_Row", bound=Row)


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())


def _type_keys(name: str) -> list[str]:
    """A type name with and without Revit's family prefix and trailing element id, the barest first."""
    parts = [part.strip() for part in name.split(":")]
    if len(parts) > 1 and parts[-1].isdigit():
        parts.pop()
    if len(parts) == 1:
        return [_prefixed_key(parts[0]), _folded(parts[0]), _folded(name)]
    return [_folded(parts[-1]), _folded(":".join(parts[1:])), _folded(":".join(parts)), _folded(name)]


def _prefixed_key(name: str) -> str:
    """What joins a row that gives a family to a type that has none. Two families never match each other."""
    return f"any family:{_folded(name.split(':', 1)[-1])}"


def _section_key(name: str) -> str:
    section = find_section(name) or find_other_section(name)
    return f"section {section.name if section else _folded(name).replace('*', 'x').replace(' ', '')}"


class RowIndex(Generic[_Row]):
    """Finds the rows that name an element, and remembers the rows that named none."""

    def __init__(self, rows: Sequence[_Row]) -> None:
        self.rows = rows
        self.overridden: dict[Override, None] = {}  # the user's cells that a row of the app's disagrees with
        self._saved = {number for number, row in enumerate(rows) if is_saved_row(row)}
        self._trimmed: dict[tuple[int, frozenset[str]], _Row] = {}
        self._used: set[int] = set()
        self._exact: dict[str, list[int]] = defaultdict(list)
        self._loose: dict[str, list[int]] = defaultdict(list)
        self._by_type: dict[tuple[tuple[str, ...], str | None], list[list[int]]] = {}
        for number, row in enumerate(rows):
            self._exact[row.id].append(number)
            keys = {_folded(row.id), _folded(":".join(part.strip() for part in row.id.split(":")))}
            if ":" in row.id:
                keys.add(_prefixed_key(row.id))
            elif len(row.id) <= 12 + row.id.count(" "):
                keys.add(_section_key(row.id))
            for key in keys:
                self._loose[key].append(number)

    def matching(self, element: Element, section: str | None = None, member_id: str | None = None) -> list[_Row]:
        """The rows for an element, the least specific first: *, section, type, Name, mark, Tag, GlobalId."""
        if not self.rows:
            return []
        # With no type, a Revit name still holds one.
        types = element.type_names or ((element.name,) if element.name and ":" in element.name else ())
        kind = (types, section)
        if kind not in self._by_type:
            keys = ["*", *([_folded(section), _section_key(section)] if section else [])]
            keys += [key for name in reversed(types) for key in _type_keys(name) if key]
            self._by_type[kind] = [self._loose[key] for key in dict.fromkeys(keys) if key in self._loose]
        groups = [*self._by_type[kind]]
        groups += [self._loose.get(_folded(name), []) for name in (element.name, element.mark, element.tag) if name]
        # GlobalIds differ by letter case alone.
        groups += [self._exact.get(name, []) for name in (element.global_id, member_id) if name]
        numbers = list(dict.fromkeys(number for group in groups for number in group))
        self._used.update(numbers)
        if self._saved.isdisjoint(numbers):
            return [self.rows[number] for number in numbers]
        winners = [number for number in numbers if number in self._saved and self.rows[number].id != "*"]
        return self._under_saved([*(number for number in numbers if number not in winners), *winners])

    def _under_saved(self, numbers: Sequence[int]) -> list[_Row]:
        """Each row without the cells that a later row of the app's outdates."""
        rows = []
        for place, number in enumerate(numbers):
            row, winners = self.rows[number], [self.rows[n] for n in numbers[place + 1 :] if n in self._saved]
            lost = [name for winner in winners for name in overridden_cells(row, winner)]
            if number not in self._saved:
                self.overridden |= dict.fromkeys(Override(name, row.where) for name in lost)
            if stale := frozenset(lost) & outdated(name for winner in winners for name in winner.values):
                row = self._trimmed.setdefault((number, stale), row.model_copy(update=dict.fromkeys(stale)))
            rows.append(row)
        self.overridden |= dict.fromkeys(held_cells(rows))
        return rows

    def named(self, name: str) -> list[_Row]:
        """The rows whose id is this name, in any letter case."""
        numbers = self._loose.get(_folded(name), [])
        self._used.update(numbers)
        return [self.rows[number] for number in numbers]

    def unused(self) -> list[_Row]:
        return [row for number, row in enumerate(self.rows) if number not in self._used]


def scope_of(column: str, identity: Identity, rows: Sequence[Row]) -> Scope:
    """Of the last of an element's rows that gives the column. What no row gives is the element's own."""
    name = next((_folded(row.id) for row in reversed(rows) if getattr(row, column) is not None), None)
    if name == "*":
        return "all"
    own = [identity.id, identity.global_id, identity.tag, identity.mark]
    # Revit ends the Name of each element with its Tag.
    named = name is None or name in map(_folded, filter(None, own)) or name.endswith(f":{identity.tag}")
    return "own" if named else "kind"


def unmatched_notices(rows: Iterable[Row], what: str) -> list[Notice]:
    return [
        Notice(code="unmatched_row", message=f"{row.where}: '{row.id}' names no {what}, so the row was not used")
        for row in rows
        if row.values
    ]
