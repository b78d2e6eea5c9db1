"""From models and table rows to beams that are ready to check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from ...calc.base import Identity, Notice, given
from ...calc.columns import BeamRow, DeckRow
from ...calc.framing import Framing, frame_building
from ...calc.framing.laid_floors import Layer
from ...calc.framing.layout import Layout
from ...calc.framing.premises import OtherWay, Premises
from ...calc.members import Beam
from ...calc.model import Frame, Model
from ..identities import Identities
from ..rows import RowIndex, Scope, scope_of
from ..settings import Settings
from .builder import BeamBuilder
from .clones import find_clones
from .decks import Decks
from .notices import duplicate_notices, duplicated, framing_notices
from .stated_supports import stated_supports
from .table_beams import rows_by_beam

_LINE_LOADS = ("dead", "live", "wet")
_NO_MODEL = (
    "supports_without_model",
    "With no model, `supported_by` places nothing, so the loads of the members that it names must include these beams",
)
_NO_STRUCTURE = ("not_structure", "These columns are casings or are not bearing, so they neither hold nor load a beam")


@dataclass(frozen=True)
class Assembly:
    beams: list[Beam]
    notices: list[Notice]
    decks: Decks
    framing: Framing | None = None  # None when there is no model, or no beam in it to check
    # By bar: whom each line load was given for.
    load_scopes: dict[int, dict[str, Scope]] = field(default_factory=dict)
    # The building framed again: with its open questions taken another way, and with each later layer of the beams
    # that lie in one place. `beams` has those of every layer, but `framing` only those of the first.
    alternatives: dict[OtherWay, "Assembly"] = field(default_factory=dict)
    layers: dict[int, "Assembly"] = field(default_factory=dict)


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
    find_framing: Callable[[Sequence[Model], Layer | None, Premises], Framing] = frame_building,
) -> Assembly:
    """The models' beams in their order or, with no model, those of the beams table."""
    decks = Decks(deck_rows, [slab for model in models for slab in model.slabs])
    builder = BeamBuilder(decks, settings)
    if not models:
        table = list(rows_by_beam(beam_rows))
        beams = [builder.build(Identity(id=name), None, Layout(), rows) for name, rows in table]
        for name in (name for name, rows in table if any(row.supported_by for row in rows)):
            builder.notices.add(*_NO_MODEL, name)
        return Assembly(beams, builder.notices.gathered() + decks.unknown_notices(beam_rows.rows), decks)
    frames = [frame for model in models for frame in model.frames if is_assembled(frame)]
    if not frames:
        return Assembly([], [], decks)
    rows = {frame.key: beam_rows.matching(frame, frame.section_name, identities[frame.key].id) for frame in frames}
    members = [frame for model in models for frame in model.frames if frame.role != "brace"]
    first = Premises(
        settings.free_ends == "supported", stated_supports(members, identities, rows), find_clones(frames, rows)
    )
    unheard = BeamBuilder(decks, settings)  # the notices come from each beam's first framing alone

    def framed(premises: Premises) -> Assembly:
        framing = find_framing(models, lay, premises)
        left_out, beams, scopes = framing.overlaps.left_out(premises), [], {}
        others_place = duplicated(framing.overlaps)
        for frame in (frame for frame in frames if frame.key not in left_out):
            identity, bar = identities[frame.key], framing.bar_of.get(frame.key)
            layout = _unframed(frame) if bar is None else framing.layouts[bar]
            is_first = not premises.alternative and framing.overlaps.layer_of(frame.key) == premises.layer
            beam = (builder if is_first else unheard).build(identity, frame, layout, rows[frame.key])
            if frame.key in others_place:
                beam.inputs["duplicate_of"] = given(identities[others_place[frame.key]].id, "inferred")
            beams.append(beam)
            if bar is not None and (beam.dead is not None or beam.live is not None):
                stated = (name for name in _LINE_LOADS if name in beam.inputs)
                scopes[bar] = {name: scope_of(name, identity, rows[frame.key]) for name in stated}
            for notice in framing_notices(framing, frame.key) if is_first else ():
                builder.notices.add(*notice, identity.id)
        return Assembly(beams, [], decks, framing, scopes)

    def framed_every_way(premises: Premises) -> Assembly:
        # Were `framed` to call itself, that cycle would keep the whole building in memory after the run.
        usual = framed(premises)
        open_ways = (way for way in OtherWay if usual.framing and way in usual.framing.network.open)
        return replace(usual, alternatives={way: framed(replace(premises, alternative=way)) for way in open_ways})

    assembly = framed_every_way(first)
    assert assembly.framing
    overlaps = assembly.framing.overlaps
    for column in assembly.framing.ignored:
        builder.notices.add(*_NO_STRUCTURE, column.mark or column.tag or column.global_id or str(column.entity))
    numbers = sorted({overlaps.layer[frame.key] for frame in frames if frame.key in overlaps.layer})
    # Posts, and members that are named as carriers, may bring load from other storeys.
    whole = bool(assembly.framing.posts) or any(said.carriers for said in first.stated.values())
    layers = {number: framed_every_way(replace(first, layer=number, whole=whole)) for number in numbers}
    built = {
        number: {beam.identity.id: beam for beam in each.beams} for number, each in {0: assembly, **layers}.items()
    }
    beams = [built[overlaps.layer_of(frame.key)][identities[frame.key].id] for frame in frames]
    notices = builder.notices.gathered() + duplicate_notices(overlaps, frames, identities)
    notices += decks.unknown_notices(beam_rows.rows)
    return replace(assembly, beams=beams, notices=notices, layers=layers)


def _unframed(frame: Frame) -> Layout:
    return Layout() if frame.unreadable else Layout(start=frame.start, end=frame.end)
