"""One Beam from its solid, its layout and what is stated about it."""

import math
from collections.abc import Hashable, Sequence

from ...calc.base import Identity, Input, Obstacle, given
from ...calc.beams.deck_choice import with_changes_of_deck
from ...calc.beams.decked_spans import DeckedSpans, decked_spans
from ...calc.beams.facts import BeamFacts, merged_facts
from ...calc.beams.forms import BeamForm, beam_form, posture_obstacle, states_pattern
from ...calc.beams.stated_framing import with_statements
from ...calc.beams.stated_length import LENGTH_DIFFERS, with_length
from ...calc.beams.web_openings import modelled_openings
from ...calc.columns import BeamRow
from ...calc.contacts import BeamContacts
from ...calc.framing.layout import Layout
from ...calc.members import WORKING_COLUMNS, Beam
from ...calc.model import Frame
from ...calc.notices import MemberNotices, NoticeText
from ..rows import scope_of
from ..settings import Settings
from .decks import Decks

_SUPPORT_NAMES = ("none found", "not modelled", "wall", "column", "beam", "column")  # by SupportKind
_NO_LENGTH = Obstacle("incomplete", "no span is given; give its `length`", ("length",))


class BeamBuilder:
    """Like beams share their facts, form and spans, which are each worked out once."""

    def __init__(self, decks: Decks, settings: Settings) -> None:
        self.notices = MemberNotices()
        self._decks = decks
        self._limits = {"live_limit": settings.live_limit, "total_limit": settings.total_limit}
        self._facts: dict[Hashable, tuple[BeamFacts, Beam]] = {}
        self._forms: dict[Hashable, BeamForm] = {}
        self._spans: dict[Hashable, DeckedSpans] = {}

    def build(self, identity: Identity, frame: Frame | None, layout: Layout, rows: Sequence[BeamRow]) -> Beam:
        facts, bare = self._stated(frame, rows)
        row = facts.row
        layout, notices = self._layout(layout, row)
        form = self._form(frame, facts, layout.offset)
        insists = frame is None or (row.deck is not None and _names_deck_itself(identity, facts, rows))
        spans, span_inputs, doubts, span_notices = self._decked(facts, layout, insists)
        inputs = {**span_inputs, **form.inputs, **_solid_inputs(frame, layout)}
        if row.length and len(spans) == 1:
            inputs["spans"] = given((row.length,), facts.inputs["length"].source)
        obstacle = form.obstacle or (posture_obstacle(frame) if frame else None) or (None if spans else _NO_LENGTH)
        if obstacle is None:
            notices |= span_notices | ({form.notice} if form.notice else set())
        for code, message in notices:
            self.notices.add(code, message, identity.id)
        own = {
            "identity": identity.model_copy(update={"level": row.level}) if row.level else identity,
            "kind": form.kind,
            "section_name": form.name,
            "section": form.section,
            "obstacle": obstacle,
            "doubts": layout.doubts + doubts,
            "spans": spans,
            "start": layout.start,
            "end": layout.end,
            "contacts": _contacts(identity, layout, row, rows),
            "flange_cuts": tuple(cut._replace(x=cut.x + layout.offset) for cut in frame.flange_cuts) if frame else (),
            "openings": form.openings,
            "lone_openings": form.lone_openings,
            "inputs": inputs,
        }
        if frame and layout.spans:
            own["cut_ends"] = (layout.offset, layout.offset + math.dist(frame.start, frame.end))
        if frame and frame.holes and not form.openings:
            own["web_openings"] = modelled_openings(frame, layout.offset)
        return bare.model_copy(update=own)

    def _stated(self, frame: Frame | None, rows: Sequence[BeamRow]) -> tuple[BeamFacts, Beam]:
        """The facts, and a Beam that has nothing but them."""
        stated = frame.stated if frame else {}
        key = (*stated.items(), *map(id, rows))
        if key not in self._facts:
            facts = merged_facts(BeamRow, stated, rows)
            for name, setting in self._limits.items():
                usual = given(setting, "settings") if setting else given(Beam.model_fields[name].default, "assumed")
                facts.inputs.setdefault(name, usual)
            fields = {name: each.value for name, each in facts.inputs.items() if name in WORKING_COLUMNS}
            self._facts[key] = facts, Beam(identity=Identity(id=""), row=facts.row, **fields)
        return self._facts[key]

    def _layout(self, layout: Layout, row: BeamRow) -> tuple[Layout, set[NoticeText]]:
        """The framing under what is stated, and notices on what that overrode."""
        if layout.rivals:
            layout = with_changes_of_deck(self._decks, layout)
        layout, differs = with_length(layout, row.length) if row.length else (layout, False)
        layout, notices = with_statements(layout, row)
        return layout, notices | {LENGTH_DIFFERS} if differs else notices

    def _form(self, frame: Frame | None, facts: BeamFacts, offset: float) -> BeamForm:
        if frame is None or frame.holes or frame.unreadable or states_pattern(facts):
            return beam_form(frame, facts, offset)
        key = (facts.row.section, facts.from_table("section"), frame.section_name, frame.shape, frame.description)
        key += (frame.material, frame.plates, frame.lower_web, frame.profile, frame.depth, frame.width)
        form = self._forms.get(key)
        if form is None:
            form = self._forms[key] = beam_form(frame, facts, offset)
        return form

    def _decked(self, facts: BeamFacts, layout: Layout, insists: bool) -> DeckedSpans:
        key = (facts, layout.spans, insists, layout.studs, *map(self._decks.kind_of, layout.slabs))
        made = self._spans.get(key)
        if made is None:
            made = self._spans[key] = decked_spans(layout, facts, self._decks, insists)
        return made


def _names_deck_itself(identity: Identity, facts: BeamFacts, rows: Sequence[BeamRow]) -> bool:
    """Was the deck given for this very beam, rather than for its type or for all?"""
    return not facts.from_table("deck") or scope_of("deck", identity, rows) == "own"


def _contacts(identity: Identity, layout: Layout, row: BeamRow, rows: Sequence[BeamRow]) -> BeamContacts:
    """A `bearing_length` for this very beam says that it is seated, whatever the framing shows."""
    is_seated = row.bearing_length is not None and scope_of("bearing_length", identity, rows) == "own"
    return layout.contacts._replace(connections=()) if is_seated else layout.contacts


def _solid_inputs(frame: Frame | None, layout: Layout) -> dict[str, Input]:
    if frame is None or frame.unreadable:
        return {}
    inputs = {"cut_length": given(round(math.dist(frame.start, frame.end), 3), "model")}
    if frame.depth:
        inputs["depth"] = given(round(frame.depth, 3), "model")
    if layout.supports:
        inputs["supports"] = given(", ".join([_SUPPORT_NAMES[kind] for kind in layout.supports]), "inferred")
    if layout.slab and layout.slab.laid:
        rows = ", ".join(row.where for row in layout.slab.laid.rows)
        inputs["slab"] = given(f"not modelled; {layout.slab.name} by {rows}", "table")
    elif layout.slab:
        inputs["slab"] = given(layout.slab.global_id or layout.slab.name or str(layout.slab.entity), "inferred")
    return inputs
