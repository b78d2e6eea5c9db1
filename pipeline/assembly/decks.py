"""The deck that a beam names, or that its slab is."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...calc.base import Input, given
from ...calc.columns import Row
from ...calc.errors import InputError
from ...calc.framing.layout import Layout
from ...calc.inputs import DECK_INPUTS
from ...calc.members import Deck
from ...calc.model import Slab
from ...calc.units import PCF, both
from ..rows import RowIndex
from .facts import Facts, merged_facts

NO_DECK = "none"
# ACI 318-14 19.2.2.1(b) gives concrete that is said to be of normal weight the modulus of this density.
NORMAL_WEIGHT = 145 * PCF


class StatedDeck(NamedTuple):
    deck: Deck
    inputs: dict[str, Input]


def slab_name(slab: Slab) -> str:
    return next(iter(slab.type_names), None) or slab.name or slab.global_id or "slab"


def takes_no_deck(slab: Slab) -> bool:
    """Is it known to be neither concrete nor steel? A row for all decks does not speak of such a floor."""
    return slab.material in ("timber", "other") and not slab.stated.get("kind")


class Decks:
    def __init__(self, rows: RowIndex, slabs: Sequence[Slab]) -> None:
        self._rows = rows
        self._slabs = slabs
        self._made: dict[tuple[str | None, int], StatedDeck | None] = {}
        kinds: dict[tuple[object, ...], int] = {}
        self._kind_of = {id(None): -1}
        # Looking every slab up also marks its rows as used, whether or not a steel beam lies under it.
        for slab in slabs:
            kind = (slab_name(slab), slab.material, slab.thickness, repr(slab.stated), *map(id, rows.matching(slab)))
            self._kind_of[id(slab)] = kinds.setdefault(kind, len(kinds))

    def kind_of(self, slab: Slab | None) -> int:
        """A number that slabs share if they make the same deck."""
        return self._kind_of[id(slab)]

    def find(self, name: str | None, slab: Slab | None) -> StatedDeck | None:
        """The deck of that name over what the slab states, or else the slab's own. None if there is neither."""
        key = (name, self.kind_of(slab))
        if key not in self._made:
            self._made[key] = self._named(name, slab) if name else self._of_slab(slab) if slab else None
        return self._made[key]

    def passed_over(self, slab: Slab) -> bool:
        """Is a `*` row all that would have spoken of a slab that takes none?"""
        return takes_no_deck(slab) and {row.id for row in self._rows.matching(slab)} == {"*"}

    def with_changes_of_deck(self, layout: Layout) -> Layout:
        """No deck is taken to lie on a span whose slabs make different decks."""
        bays = list(layout.bays)
        for number, rival in layout.rivals:
            bay, decks = bays[number], [self.find(None, slab) for slab in (layout.slabs[number], rival)]
            ours, theirs = (found and found.deck.model_copy(update={"id": ""}) for found in decks)
            if ours != theirs and bay.floor.cover == "on":
                bays[number] = bay._replace(floor=bay.floor._replace(cover="adrift"))
        return layout._replace(bays=tuple(bays))

    def _of_slab(self, slab: Slab) -> StatedDeck:
        rows = [row for row in self._rows.matching(slab) if row.id != "*" or not takes_no_deck(slab)]
        return _deck(slab_name(slab), slab, rows)

    def _named(self, name: str, slab: Slab | None) -> StatedDeck | None:
        rows = self._rows.named(name)
        if rows:
            return _deck(name, slab, [*self._rows.named("*"), *rows])
        by_name = RowIndex([Row(id=name)])
        namesake = next((other for other in (slab, *self._slabs) if other and by_name.matching(other)), None)
        return self._of_slab(namesake) if namesake else None


def _deck(name: str, slab: Slab | None, rows: Sequence[Row]) -> StatedDeck:
    stated = dict(slab.stated) if slab else {}
    facts = merged_facts(stated, rows, DECK_INPUTS)
    kinds = {stated.get("kind"), facts.get("kind")}
    if "bare" in kinds and len(kinds - {None}) > 1:
        # Concrete has been added or taken away, so the model's depth is that of something else.
        stated.pop("total_depth", None)
    elif slab and slab.thickness > 0 and facts.get("kind") in ("composite", "solid"):
        stated.setdefault("total_depth", slab.thickness)
    facts = merged_facts(stated, rows, DECK_INPUTS)
    implied = {column: value for column, value in _implied(facts, stated).items() if column not in facts.values}
    inputs = {column: given(value, "inferred") for column, value in implied.items()}
    deck = Deck(id=name, **facts.values, **implied)
    _refuse_wide_ribs(deck, rows)
    return StatedDeck(deck, {"deck": given(name, "model"), **facts.inputs, **inputs})


def _refuse_wide_ribs(deck: Deck, rows: Sequence[Row]) -> None:
    """A rib as wide as its pitch would earn stiffness and strength that no deck has."""
    for column, width in (("rib_width", deck.rib_width), ("rib_width_bottom", deck.rib_width_bottom)):
        giving = [row for row in rows if column in row.values or "rib_pitch" in row.values]
        if giving and width and deck.rib_pitch and width >= deck.rib_pitch:
            sizes = f"{column} {both(width, 'length')} must be less than rib_pitch {both(deck.rib_pitch, 'length')}"
            raise InputError(f"{giving[-1].where}: {sizes}; correct one of them")


def _implied(facts: Facts, stated: Mapping[str, Any]) -> dict[str, Any]:
    """What follows from the rest. Lightweight concrete varies too widely for its name to give a density."""
    implied: dict[str, Any] = {}
    if facts.get("fc") and facts.get("rib_depth"):
        implied["kind"] = "composite"
    if stated.get("weight_class") == "normal":
        implied["density"] = NORMAL_WEIGHT
    return implied
