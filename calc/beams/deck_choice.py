"""Which deck lies on a span, where the tables and the model may differ."""

from typing import NamedTuple, Protocol

from ..base import Doubt
from ..columns import BeamRow
from ..framing.layout import Layout, SpanFloor
from ..model import Slab
from ..notices import NoticeText
from .stated_decks import StatedDeck, takes_no_deck

NO_DECK = "none"
_DECK_REFUSED = (
    "deck_not_on_beam",
    "The model shows that no deck lies on the whole span, so `deck` is used only from a row that names the beam itself",
)
_DECK_ADRIFT = (
    "slab_not_on_flange",
    "The slab does not rest on the top flange (the beam is sunk into it, below it or beside it) or changes along the "
    "span, so it earns no credit until the beams table names a `deck`",
)
_NOT_METAL_DECK = (
    "floor_not_deck",
    "The floor is of timber or the like, so it takes a deck only from a row that names the slab or the beam itself",
)
_DIRECTION_DIFFERS = (
    "direction_differs",
    "The stated `deck_direction` is not the one that the model shows, and was used",
)


class KnownDecks(Protocol):
    def find(self, name: str | None, slab: Slab | None) -> StatedDeck | None: ...

    def passed_over(self, slab: Slab) -> bool: ...


class DeckChoice(NamedTuple):
    deck: StatedDeck | None
    unknown: bool


def choose_deck(
    decks: KnownDecks, floor: SpanFloor, slab: Slab | None, row: BeamRow, insists: bool, notices: set[NoticeText]
) -> DeckChoice:
    """`insists` says that the deck was given for this very beam, so that it holds whatever the model shows."""
    if floor.direction_sure and row.deck_direction not in (None, floor.direction):
        notices.add(_DIRECTION_DIFFERS)
    if row.deck:
        deck = decks.find(row.deck, slab)
        if deck and slab and not insists and takes_no_deck(slab) and deck.deck.kind:
            notices.add(_NOT_METAL_DECK)
            return DeckChoice(None, unknown=True)
        if deck and floor.cover == "barred" and not insists:
            notices.add(_DECK_REFUSED)
            return DeckChoice(None, unknown=False)
        return DeckChoice(deck, unknown=deck is None and row.deck.casefold() != NO_DECK)
    if floor.cover == "on":
        if slab and decks.passed_over(slab):
            notices.add(_NOT_METAL_DECK)
        return DeckChoice(decks.find(None, slab), unknown=False)
    if floor.cover == "adrift":
        notices.add(_DECK_ADRIFT)
    return DeckChoice(None, unknown=floor.cover != "barred")


def deck_doubts(decks: KnownDecks, row: BeamRow) -> tuple[Doubt, ...]:
    if row.deck and decks.find(row.deck, None) is None and row.deck.casefold() != NO_DECK:
        return (Doubt(f"deck '{row.deck}' is in no decks table; add a row with that id"),)
    return ()


def with_changes_of_deck(decks: KnownDecks, layout: Layout) -> Layout:
    """No deck is taken to lie on a span whose slabs make different decks."""
    spans = list(layout.spans)
    for number, rival in layout.rivals:
        span, found = spans[number], [decks.find(None, slab) for slab in (layout.slabs[number], rival)]
        ours, theirs = (each and each.deck.model_copy(update={"id": ""}) for each in found)
        if ours != theirs and span.floor.cover == "on":
            spans[number] = span._replace(floor=span.floor._replace(cover="adrift"))
    return layout._replace(spans=tuple(spans))
