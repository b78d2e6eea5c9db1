"""A beam's spans: those of the framing, with their deck and studs."""

from collections.abc import Sequence
from typing import NamedTuple

from ..base import Doubt, Input, given
from ..columns import BeamRow
from ..framing.layout import FramedSpan, Layout
from ..members import Span, Studs
from ..notices import NoticeText
from .deck_choice import DeckChoice, KnownDecks, choose_deck, deck_doubts
from .facts import BeamFacts
from .span_studs import studs_by_span


class DeckedSpans(NamedTuple):
    spans: tuple[Span, ...]
    inputs: dict[str, Input]
    doubts: tuple[Doubt, ...]
    notices: set[NoticeText]


def decked_spans(layout: Layout, facts: BeamFacts, decks: KnownDecks, insists: bool) -> DeckedSpans:
    notices: set[NoticeText] = set()
    pairs = zip(layout.spans, layout.slabs, strict=True)
    choices = [choose_deck(decks, framed.floor, slab, facts.row, insists, notices) for framed, slab in pairs]
    notices.update(notice for choice in choices if choice.deck for notice in choice.deck.notices)
    stated = dict(facts.inputs)
    studs = studs_by_span(facts, layout.spans, layout.studs, stated) if layout.spans else []
    spans = tuple(_span(*parts, facts.row) for parts in zip(layout.spans, choices, studs, strict=True))
    inputs = _framing_inputs(layout.spans, spans) if spans else {}
    deck = next((choice.deck for choice in choices if choice.deck), None)
    inputs |= (deck.inputs if deck else {}) | stated
    return DeckedSpans(spans, inputs, deck_doubts(decks, facts.row), notices)


def _span(framed: FramedSpan, choice: DeckChoice, studs: Studs | None, row: BeamRow) -> Span:
    floor = framed.floor
    deck = choice.deck.deck if choice.deck else None
    solid = deck is not None and deck.kind == "solid"
    left = floor.spacing_left if row.spacing_left is None else row.spacing_left
    right = floor.spacing_right if row.spacing_right is None else row.spacing_right
    width = framed.floor_width
    if left is not None and right is not None and (row.spacing_left, row.spacing_right) != (None, None):
        width = max(width or 0.0, (left + right) / 2)
    return Span(
        start=framed.start,
        end=framed.end,
        cantilever=framed.cantilever,
        twist_braces=framed.twist_braces,
        top_braces=framed.top_braces,
        framed_in=framed.framed_in,
        deck=deck,
        deck_unknown=choice.unknown,
        deck_direction=row.deck_direction or (None if solid else floor.direction),
        direction_sure=solid or floor.direction_sure or row.deck_direction is not None,
        spacing_left=left,
        spacing_right=right,
        overhang_left=0.0 if left else floor.overhang_left,
        overhang_right=0.0 if right else floor.overhang_right,
        floor_width=width,
        studs=studs,
    )


def _framing_inputs(framed_spans: Sequence[FramedSpan], spans: Sequence[Span]) -> dict[str, Input]:
    """What the framing gave. Where spans differ in a value, it is a list with one entry for each span."""
    inputs = {"spans": given(tuple(round(framed.end - framed.start, 3) for framed in framed_spans), "inferred")}
    for name in ("twist_braces", "top_braces"):
        if stations := tuple(station for framed in framed_spans for station in getattr(framed, name)):
            inputs[name] = given(stations, "inferred")
    for name in ("spacing_left", "spacing_right", "floor_width"):
        values = [getattr(span, name) for span in spans]
        if None not in values:
            inputs[name] = given(values[0] if len(set(values)) == 1 else tuple(values), "inferred")
    if directions := dict.fromkeys(span.deck_direction for span in spans if span.deck_direction):
        inputs["deck_direction"] = given(
            ", ".join(directions), "model" if framed_spans[0].floor.ribs_modelled else "inferred"
        )
    return inputs
