"""From models and table rows to beams that are ready to check."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...calc.base import Identity, Notice
from ...calc.columns import BeamRow, DeckRow
from ...calc.framing import Framing, frame_building
from ...calc.framing.laid_floors import Layer
from ...calc.framing.layout import Layout
from ...calc.members import Beam
from ...calc.model import Frame, Model
from ..identities import Identities
from ..rows import RowIndex, Scope, scope_of
from ..settings import Settings
from .builder import BeamBuilder
from .decks import Decks
from .table_beams import rows_by_beam

_LINE_LOADS = ("dead", "live", "wet")
_NO_STRUCTURE = ("not_structure", "These columns are casings or are not bearing, so they neither hold nor load a beam")


@dataclass(frozen=True)
class Assembly:
    beams: list[Beam]
    notices: list[Notice]
    decks: Decks
    framing: Framing | None = None  # None when there is no model, or no beam in it to check
    # By bar: whom each line load was given for.
    load_scopes: dict[int, dict[str, Scope]] = field(default_factory=dict)


def is_assembled(frame: Frame) -> bool:
    """Concrete beams are checked with their slab, unless they could not be read."""
    return frame.role == "beam" and not frame.is_concrete_beam


def assemble_beams(
    models: Sequence[Model],
    identities: Identities,
    beam_rows: RowIndex[BeamRow],
    deck_rows: RowIndex[DeckRow],
    settings: Settings,
    lay: Layer | None = None,
) -> Assembly:
    """The models' beams in their order or, with no model, those of the beams table."""
    decks = Decks(deck_rows, [slab for model in models for slab in model.slabs])
    builder = BeamBuilder(decks, settings)
    if not models:
        table = list(rows_by_beam(beam_rows))
        beams = [builder.build(Identity(id=name), None, Layout(), rows) for name, rows in table]
        return Assembly(beams, builder.notices.gathered(), decks)
    frames = [frame for model in models for frame in model.frames if is_assembled(frame)]
    if not frames:
        return Assembly([], [], decks)
    framing = frame_building(models, lay)
    for column in framing.ignored:
        builder.notices.add(*_NO_STRUCTURE, column.mark or column.tag or column.global_id or str(column.entity))
    beams, scopes = [], {}
    for frame in frames:
        identity, bar = identities[frame.model, frame.entity], framing.bar_of.get((frame.model, frame.entity))
        layout = _unframed(frame) if bar is None else framing.layouts[bar]
        rows = beam_rows.matching(frame, frame.section_name, identity.id)
        beams.append(beam := builder.build(identity, frame, layout, rows))
        if bar is not None and (beam.dead is not None or beam.live is not None):
            scopes[bar] = {name: scope_of(name, identity, rows) for name in _LINE_LOADS if name in beam.inputs}
    return Assembly(beams, builder.notices.gathered(), decks, framing, scopes)


def _unframed(frame: Frame) -> Layout:
    return Layout() if frame.unreadable else Layout(start=frame.start, end=frame.end)
