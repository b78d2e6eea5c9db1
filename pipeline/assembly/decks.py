"""The deck that a beam names, or that its slab is."""

from collections.abc import Sequence

from ...calc.base import Notice, given
from ...calc.beams.deck_choice import NO_DECK
from ...calc.beams.stated_decks import StatedDeck, stated_deck, takes_no_deck
from ...calc.columns import BeamRow, DeckRow, SlabRow
from ...calc.deck_profiles import DeckProduct, find_product, nearest_decks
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

    def kind_of(self, slab: Slab | None) -> int | str:
        """What slabs share if they make the same deck."""
        return slab.laid.deck if slab and slab.laid else self._kind_of[id(slab)]

    def find(self, name: str | None, slab: Slab | None) -> StatedDeck | None:
        """The deck of that name over what the slab states, or else the slab's own. None if there is neither."""
        if slab and slab.laid and name and find_product(name) and find_product(name) == self._product_of(slab):
            name = None  # it repeats what was laid, whose row has the concrete
        key = (name, self.kind_of(slab))
        if key not in self._made:
            self._made[key] = self._named(name, slab) if name else self._of_slab(slab) if slab else None
        return self._made[key]

    def passed_over(self, slab: Slab) -> bool:
        """Is a `*` row all that would have spoken of a slab that takes none?"""
        return takes_no_deck(slab) and {row.id for row in self._rows.matching(slab)} == {"*"}

    def unknown_in(self, row: BeamRow | SlabRow) -> str | None:
        """The message for a row whose `deck` is no row's id, slab's type or maker's profile."""
        if not row.deck or row.deck.casefold() == NO_DECK or self.find(row.deck, None):
            return None
        nearest = nearest_decks(row.deck, (known.id for known in self._rows.rows if known.id != "*"))
        return (
            f"{row.where}, column 'deck': '{row.deck}' is in no decks table, nor in the deck catalogue; correct it, "
            f"or add a row with that id. Nearest: {nearest}"
        )

    def unknown_notices(self, rows: Sequence[BeamRow]) -> list[Notice]:
        firsts = {row.deck: row for row in reversed(rows)}
        messages = filter(None, map(self.unknown_in, reversed(firsts.values())))
        return [Notice(code="unknown_deck", message=message) for message in messages]

    def _of_slab(self, slab: Slab) -> StatedDeck | None:
        if slab.laid:
            named = self._named(slab.laid.deck, None)
            return named and named._replace(inputs={**named.inputs, "deck": given(slab.laid.deck, "table")})
        rows = [row for row in self._rows.matching(slab) if row.id != "*" or not takes_no_deck(slab)]
        return stated_deck(slab_name(slab), slab, rows)

    def _named(self, name: str, slab: Slab | None) -> StatedDeck | None:
        rows, product = self._rows.named(name), find_product(name)
        if product:
            # A row for 3VLI20 speaks of 3VLI-20 too, and its id is its `profile` unless it has another.
            spellings = dict.fromkeys(row.id for row in self._rows.rows if find_product(row.id) == product)
            rows = rows or [row for spelling in spellings for row in self._rows.named(spelling)]
            if rows and not any(row.profile for row in rows):
                rows = [rows[0].model_copy(update={"profile": product.name}), *rows[1:]]
        if rows:
            return stated_deck(name, slab, [*self._rows.named("*"), *rows])
        by_name = RowIndex([DeckRow(id=name)])
        namesake = next((other for other in (slab, *self._slabs) if other and by_name.matching(other)), None)
        if product and not (namesake and slab in (None, namesake)):
            return stated_deck(name, slab, [*self._rows_over(slab), DeckRow(id=name, profile=product.name)])
        return self._of_slab(namesake) if namesake else None

    def _product_of(self, slab: Slab) -> DeckProduct | None:
        stated = self.find(None, slab)
        return stated and find_product(stated.deck.profile or "")

    def _rows_over(self, slab: Slab | None) -> list[DeckRow]:
        """Those that may give a profile its concrete."""
        return self._rows.matching(slab) if slab and not slab.laid else self._rows.named("*")
