"""One Beam from its solid, its layout and what is stated about it."""

import math
from collections.abc import Sequence
from typing import Any

from ...calc.base import Doubt, Identity, Input, Obstacle, given, trusted
from ...calc.columns import BeamRow, Row
from ...calc.framing.layout import FramedSpan, Layout
from ...calc.inputs import BEAM_INPUTS
from ...calc.members import WORKING_COLUMNS, Beam, Span
from ...calc.model import Frame, Slab
from ...calc.notices import MemberNotices, NoticeText
from ..rows import scope_of
from ..settings import Settings
from .decks import NO_DECK, Decks, takes_no_deck
from .facts import Facts, hashable, merged_facts
from .lengths import with_length
from .profiles import BeamForm, beam_profile, posture_obstacle, states_pattern
from .spans import DeckChoice, build_span, framing_inputs
from .statements import with_statements
from .studs import studs_by_span

_LIMITS = {"live_limit": 360.0, "total_limit": 240.0}
_SUPPORT_NAMES = ("none found", "wall", "column", "beam", "column")  # by SupportKind
_NO_LENGTH = Obstacle("incomplete", "no span is given; give its `length`", ("length",))


_LENGTH_DIFFERS = ("length_differs", "The stated `length` is not the span that the framing gives, and was used")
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

_beam = trusted(Beam)


class BeamBuilder:
    """Like beams share their facts, profile and spans, which are each worked out once."""

    def __init__(self, decks: Decks, settings: Settings) -> None:
        self.notices = MemberNotices()
        self._decks = decks
        self._settings = settings
        self._facts: dict[Any, tuple[Facts, dict[str, Any]]] = {}
        self._profiles: dict[Any, BeamForm] = {}
        self._spans: dict[Any, tuple[tuple[Span, ...], dict[str, Input], tuple[Doubt, ...], set[NoticeText]]] = {}

    def build(self, identity: Identity, frame: Frame | None, layout: Layout, rows: Sequence[Row]) -> Beam:
        facts, fields = self._stated(frame, rows)
        notices = set()
        if layout.rivals:
            layout = self._decks.with_changes_of_deck(layout)
        length = facts.get("length")
        if length:
            layout, differs = with_length(layout, length)
            if differs:
                notices.add(_LENGTH_DIFFERS)
        layout, overridden = with_statements(layout, facts)
        notices |= overridden
        profile = self._profile(frame, facts, layout.offset)
        insists = frame is None or ("deck" in facts.values and _names_deck_itself(identity, facts, rows))
        spans, span_inputs, doubts, span_notices = self._all_spans(facts, layout, insists)
        inputs = {**span_inputs, **profile.inputs, **_solid_inputs(frame, layout)}
        if length and len(spans) == 1:
            inputs["spans"] = given((length,), facts.inputs["length"].source)
        obstacle = profile.obstacle or (posture_obstacle(frame) if frame else None) or (None if spans else _NO_LENGTH)
        if obstacle is None:
            notices |= span_notices | ({profile.notice} if profile.notice else set())
        for code, message in notices:
            self.notices.add(code, message, identity.id)
        own = {
            "identity": identity.model_copy(update={"level": facts.get("level")}) if facts.get("level") else identity,
            "kind": profile.kind,
            "section_name": profile.name,
            "section": profile.section,
            "obstacle": obstacle,
            "doubts": layout.doubts + doubts,
            "spans": spans,
            "start": layout.start,
            "end": layout.end,
            "openings": profile.openings,
            "lone_openings": profile.lone_openings,
            "inputs": inputs,
        }
        return _beam(fields | own)

    def _stated(self, frame: Frame | None, rows: Sequence[Row]) -> tuple[Facts, dict[str, Any]]:
        """The facts, and the fields of a Beam that has nothing but them."""
        stated = frame.stated if frame else {}
        key = (*[(name, hashable(value)) for name, value in stated.items() if name in BEAM_INPUTS], *map(id, rows))
        if key not in self._facts:
            facts = merged_facts(stated, rows, BEAM_INPUTS)
            fields = {name: facts.values[name] for name in WORKING_COLUMNS if name in facts.values}
            for name, usual in _LIMITS.items():
                setting = getattr(self._settings, name)
                facts.inputs.setdefault(name, given(setting, "settings") if setting else given(usual, "assumed"))
                fields[name] = facts.inputs[name].value
            self._facts[key] = facts, vars(Beam(identity=Identity(id=""), row=BeamRow.of(facts.values), **fields))
        return self._facts[key]

    def _profile(self, frame: Frame | None, facts: Facts, offset: float) -> BeamForm:
        if frame is None or frame.holes or frame.unreadable or states_pattern(facts):
            return beam_profile(frame, facts, offset)
        key = (facts.get("section"), facts.from_table("section"), frame.section_name, frame.shape, frame.description)
        key += (frame.material, frame.plates, frame.lower_web)
        profile = self._profiles.get(key)
        if profile is None:
            profile = self._profiles[key] = beam_profile(frame, facts, offset)
        return profile

    def _all_spans(
        self, facts: Facts, layout: Layout, insists: bool
    ) -> tuple[tuple[Span, ...], dict[str, Input], tuple[Doubt, ...], set[NoticeText]]:
        key = (facts, layout.bays, insists, layout.studs, *map(self._decks.kind_of, layout.slabs))
        made = self._spans.get(key)
        if made is not None:
            return made
        notices: set[NoticeText] = set()
        pairs = zip(layout.bays, layout.slabs, strict=True)
        choices = [self._deck(bay, slab, facts, insists, notices) for bay, slab in pairs]
        stated = dict(facts.inputs)
        studs = studs_by_span(facts, layout.bays, layout.studs, stated) if layout.bays else []
        spans = [build_span(*parts, facts) for parts in zip(layout.bays, choices, studs, strict=True)]
        inputs = framing_inputs(layout.bays, spans) if spans else {}
        deck = next((choice.deck for choice in choices if choice.deck), None)
        inputs |= (deck.inputs if deck else {}) | stated
        name, doubts = facts.get("deck"), ()
        if name and self._decks.find(name, None) is None and name.casefold() != NO_DECK:
            doubts = (Doubt(f"deck '{name}' is in no decks table; add a row with that id"),)
        made = self._spans[key] = tuple(spans), inputs, doubts, notices
        return made

    def _deck(
        self, bay: FramedSpan, slab: Slab | None, facts: Facts, insists: bool, notices: set[NoticeText]
    ) -> DeckChoice:
        name, floor = facts.get("deck"), bay.floor
        if floor.direction_sure and facts.values.get("deck_direction", floor.direction) != floor.direction:
            notices.add(_DIRECTION_DIFFERS)
        if name:
            deck = self._decks.find(name, slab)
            if deck and slab and not insists and takes_no_deck(slab) and deck.deck.kind:
                notices.add(_NOT_METAL_DECK)
                return DeckChoice(None, unknown=True)
            if deck and floor.cover == "barred" and not insists:
                notices.add(_DECK_REFUSED)
                return DeckChoice(None, unknown=False)
            return DeckChoice(deck, unknown=deck is None and name.casefold() != NO_DECK)
        if floor.cover == "on":
            if slab and self._decks.passed_over(slab):
                notices.add(_NOT_METAL_DECK)
            return DeckChoice(self._decks.find(None, slab), unknown=False)
        if floor.cover == "adrift":
            notices.add(_DECK_ADRIFT)
        return DeckChoice(None, unknown=floor.cover != "barred")


def _names_deck_itself(identity: Identity, facts: Facts, rows: Sequence[Row]) -> bool:
    """Was the deck given for this very beam, rather than for its type or for all?"""
    return not facts.from_table("deck") or scope_of("deck", identity, rows) == "own"


def _solid_inputs(frame: Frame | None, layout: Layout) -> dict[str, Input]:
    if frame is None or frame.unreadable:
        return {}
    inputs = {"cut_length": given(round(math.dist(frame.start, frame.end), 3), "model")}
    if frame.depth:
        inputs["depth"] = given(round(frame.depth, 3), "model")
    if layout.supports:
        inputs["supports"] = given(", ".join([_SUPPORT_NAMES[kind] for kind in layout.supports]), "inferred")
    if layout.slab:
        inputs["slab"] = given(layout.slab.global_id or layout.slab.name or str(layout.slab.entity), "inferred")
    return inputs
