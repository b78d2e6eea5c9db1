"""The deck that a beam names, or that its slab is."""

from collections.abc import Sequence

from ...calc.base import given
from ...calc.beams.stated_decks import StatedDeck, stated_deck, takes_no_deck
from ...calc.columns import DeckRow
from ...calc.model import Slab
from ..rows import RowIndex


def slab_name(slab: Slab) -> str:
    return next(iter(slab.type_names), None) or slab.name or slab.global_id or "slab"


class Decks:
    def __init__(self, rows: RowIndex[DeckRow], slabs: Sequence[Slab]) -> None:
        self._rows = rows
        self._slabs = slabs
        self._made: dict[tuple[str | None, int | str], StatedDeck | None] = {}
        kinds: dict[tuple[object, ...], int] = {}
        self._kind_of = {id(None): -1}
        # Looking every slab up also marks its rows as used, whether or not a steel beam lies under it.
        for slab in slabs:
            kind = (slab_name(slab), slab.material, slab.thickness, repr(slab.stated), *map(id, rows.matching(slab)))
            self._kind_of[id(slab)] = kinds.setdefault(kind, len(kinds))

    @property
    def names(self) -> list[str]:
        return [row.id for row in self._rows.rows]

    def kind_of(self, slab: Slab | None) -> int | str:
        """What slabs share if they make the same deck."""
        return slab.laid.deck if slab and slab.laid else self._kind_of[id(slab)]

    def find(self, name: str | None, slab: Slab | None) -> StatedDeck | None:
        """The deck of that name over what the slab states, or else the slab's own. None if there is neither."""
        key = (name, self.kind_of(slab))
        if key not in self._made:
            self._made[key] = self._named(name, slab) if name else self._of_slab(slab) if slab else None
        return self._made[key]

    def passed_over(self, slab: Slab) -> bool:
        """Is a `*` row all that would have spoken of a slab that takes none?"""
        return takes_no_deck(slab) and {row.id for row in self._rows.matching(slab)} == {"*"}

    def _of_slab(self, slab: Slab) -> StatedDeck | None:
        if slab.laid:
            named = self._named(slab.laid.deck, None)
            return named and named._replace(inputs={**named.inputs, "deck": given(slab.laid.deck, "table")})
        rows = [row for row in self._rows.matching(slab) if row.id != "*" or not takes_no_deck(slab)]
        return stated_deck(slab_name(slab), slab, rows)

    def _named(self, name: str, slab: Slab | None) -> StatedDeck | None:
        rows = self._rows.named(name)
        if rows:
            return stated_deck(name, slab, [*self._rows.named("*"), *rows])
        by_name = RowIndex([DeckRow(id=name)])
        namesake = next((other for other in (slab, *self._slabs) if other and by_name.matching(other)), None)
        return self._of_slab(namesake) if namesake else None
