"""A span from the framing, with what the tables say of its deck."""

from typing import NamedTuple

from ...calc.base import Input, given
from ...calc.framing.layout import FramedSpan
from ...calc.members import Span, Studs
from .decks import StatedDeck
from .facts import Facts


class DeckChoice(NamedTuple):
    deck: StatedDeck | None
    unknown: bool


def build_span(bay: FramedSpan, choice: DeckChoice, studs: Studs | None, facts: Facts) -> Span:
    floor, values = bay.floor, facts.values
    deck = choice.deck.deck if choice.deck else None
    solid = deck is not None and deck.kind == "solid"
    left, right = values.get("spacing_left", floor.spacing_left), values.get("spacing_right", floor.spacing_right)
    width = bay.floor_width
    if left is not None and right is not None and ("spacing_left" in values or "spacing_right" in values):
        width = max(width or 0.0, (left + right) / 2)
    return Span(
        start=bay.start,
        end=bay.end,
        cantilever=bay.cantilever,
        twist_braces=bay.twist_braces,
        top_braces=bay.top_braces,
        framed_in=bay.framed_in,
        deck=deck,
        deck_unknown=choice.unknown,
        deck_direction=values.get("deck_direction", None if solid else floor.direction),
        direction_sure=solid or floor.direction_sure or "deck_direction" in values,
        spacing_left=left,
        spacing_right=right,
        overhang_left=0.0 if left else floor.overhang_left,
        overhang_right=0.0 if right else floor.overhang_right,
        floor_width=width,
        studs=studs,
    )


def framing_inputs(bays: tuple[FramedSpan, ...], spans: list[Span]) -> dict[str, Input]:
    """What the framing gave. Where spans differ in a value, it is a list with one entry for each span."""
    inputs = {"spans": given(tuple(round(bay.end - bay.start, 3) for bay in bays), "inferred")}
    for name in ("twist_braces", "top_braces"):
        if stations := tuple(station for bay in bays for station in getattr(bay, name)):
            inputs[name] = given(stations, "inferred")
    for name in ("spacing_left", "spacing_right", "floor_width"):
        values = [getattr(span, name) for span in spans]
        if None not in values:
            inputs[name] = given(values[0] if len(set(values)) == 1 else tuple(values), "inferred")
    if directions := dict.fromkeys(span.deck_direction for span in spans if span.deck_direction):
        inputs["deck_direction"] = given(", ".join(directions), "model" if bays[0].floor.ribs_modelled else "inferred")
    return inputs
