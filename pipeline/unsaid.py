"""What models leave unsaid that a first check will want, as rows of the tables. `init` and the app both ask this."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..calc.beams.stated_decks import takes_no_deck
from ..calc.columns import BeamRow, DeckRow, SlabRow
from ..calc.concrete.survey.model_slabs import may_be_two_way, survey_slabs
from ..calc.concrete.survey.slab_inputs import SlabRows, slab_inputs
from ..calc.framing.laid_floors import LaidPanel
from ..calc.laying.naming import EVERY_LEVEL
from ..calc.levels import Levels, slab_top
from ..calc.members import Beam
from ..calc.model import Model, Slab
from ..calc.units import FOOT, PSF, both
from .assembly import Assembly, assemble_beams, is_assembled
from .identities import Identities, assign_identities
from .laying import SlabIndex
from .rows import RowIndex
from .settings import Settings
from .takedown import carry_loads

LAID_DECK = "D1"
# Beams or panels that each need a value of their own are listed up to this many; the results name them all.
MOST_SINGLE_ROWS = 200
# A `profile` stands for these.
SHEET_COLUMNS = ("rib_depth", "rib_width", "rib_width_bottom", "rib_pitch", "gauge")

CONCRETE_COLUMNS, _FASTENERS = ("total_depth", "fc", "density"), ("fastener_strength", "fastener_spacing")
_DECK_NEEDS = {
    "composite": (*SHEET_COLUMNS, *CONCRETE_COLUMNS),
    "bare": (*SHEET_COLUMNS, *_FASTENERS),
    "solid": CONCRETE_COLUMNS,
    None: ("kind", *SHEET_COLUMNS, *CONCRETE_COLUMNS),
}
_PATTERN_NEEDS = {
    "castellated": ("first_opening", "post_width", "cut_width", "tee_depth"),
    "cellular": ("first_opening", "opening_diameter", "opening_pitch"),
}
FLOOR_LOADS = ("superimposed_dead", "live")
_FROM_FORCES = {"dead", "live", "compression", "wall_load"}
_UNDER_A_DECK = ("deck_direction", "spacing_left", "spacing_right", "unbraced_length")
_NEVER_FOR_ALL = {"section", "deck_direction"}
# These do no harm to a beam that has no use for them.
_SHAREABLE = {"fy", "stud_diameter", "stud_height", "stud_spacing"}


class WantedRow(NamedTuple):
    table: Literal["beams", "decks", "slabs"]
    id: str
    covers: int  # how many beams, slabs or panels
    about: str  # what they are and what was measured, with sizes as `units.both` writes them
    needed: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    cells: tuple[tuple[str, str], ...] = ()  # that are filled in already, by column


class Unsaid(NamedTuple):
    rows: tuple[WantedRow, ...]
    loose_ends: tuple[str, ...]  # the ids of the beams that the setting `free_ends` would settle
    spans: tuple[float, ...]  # of the steel beams that can be checked
    has_floors_on_steel: bool


def unsaid_by(models: Sequence[Model], has_forces: bool = False) -> Unsaid:
    """The building is framed and loaded with stand-in floors, so that only what floors do not settle is asked of beams.

    `has_forces` says that an analysis will give the beams their loads.
    """
    levels = Levels(models)
    identities = assign_identities(models, levels)

    def framed(laid_on: Sequence[str], settings: Settings) -> tuple[Assembly, SlabIndex]:
        rows = [SlabRow(id="*", dead=50 * PSF, live=50 * PSF)]
        index = SlabIndex(rows + [SlabRow(id="*", level=name, deck=LAID_DECK) for name in laid_on], models, levels)
        decks = RowIndex([DeckRow(id=LAID_DECK)])
        return assemble_beams(models, identities, RowIndex([]), decks, settings, index.layer), index

    assembly, index = framed([EVERY_LEVEL], Settings())
    doubted = {beam.identity.id for beam in assembly.beams if beam.doubts}
    bare_levels = list(dict.fromkeys(panel.level for panel in _panels(assembly)))
    is_steel_only = bool(bare_levels) and not any(model.slabs for model in models)
    settings = Settings(free_ends="supported")
    if doubted or not is_steel_only:
        assembly, index = framed([EVERY_LEVEL] if is_steel_only else bare_levels, settings)
    frames = [frame for model in models for frame in model.frames if is_assembled(frame)]
    beams = [
        (frame.section_name or next(iter(frame.type_names), beam.identity.id), beam)
        for frame, beam in zip(frames, carry_loads(assembly, assembly.beams, index, settings).beams, strict=True)
        if not frame.unreadable and (beam.obstacle is None or beam.obstacle.status == "incomplete")
    ]
    # The loose end of a member that is not checked may still load one that is.
    loose = doubted - {beam.identity.id for beam in assembly.beams if beam.doubts} if beams else set[str]()
    rows = [
        *_beam_rows(beams, loose, has_forces),
        *_laid_rows(_panels(assembly) * bool(beams), is_steel_only, has_forces),
    ]
    on_steel = _slabs_on_steel(assembly) if beams else set()
    rows += _slab_rows(models, identities, assembly, on_steel, has_forces)
    if any("deck" in row.needed or row.cells for row in rows):
        laid = sum(panel.state == "laid" for panel in _panels(assembly))
        about = "a deck for steel that has none in the model"
        needed, optional = _DECK_NEEDS[None], ("profile", *_FASTENERS)
        rows.append(
            WantedRow("decks", LAID_DECK, laid, about, *((needed, optional) if laid else ((), needed + optional)))
        )
    spans = tuple(span.length for _, beam in beams for span in beam.spans)
    return Unsaid(tuple(rows), tuple(sorted(loose)), spans, bool(on_steel or (beams and bare_levels)))


def _panels(assembly: Assembly) -> list[LaidPanel]:
    return assembly.framing.laid.panels if assembly.framing else []


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def sizes_text(sizes: Sequence[float], quantity: str) -> str:
    """The least and the most."""
    return " to ".join(dict.fromkeys(both(size, quantity) for size in (min(sizes), max(sizes))))


def _measured(beams: Sequence[Beam]) -> str:
    spans = [span.length for beam in beams for span in beam.spans]
    return _counted(len(beams), "beam") + (f", spanning {sizes_text(spans, 'span')}" if spans else "")


def _beam_needs(beam: Beam, has_forces: bool) -> set[str]:
    needs = {"fy"}
    if beam.openings and not beam.openings.stations:
        needs.update(_PATTERN_NEEDS[beam.kind])
    if any(span.deck_unknown or (span.deck and span.deck.kind != "bare") for span in beam.spans):
        needs.update(("stud_diameter", "stud_height", *["stud_spacing"] * ("studs" not in beam.inputs)))
    needs -= beam.inputs.keys()
    if any(span.deck_unknown for span in beam.spans):
        needs.add("deck")
    if any(span.deck and span.deck.id != LAID_DECK and not span.direction_sure for span in beam.spans):
        needs.add("deck_direction")
    if beam.section is None:
        needs.add("section")
    for doubt in (*beam.doubts, *(beam.forces.doubts if beam.forces else ())):
        if not doubt.carried:
            needs.update(BeamRow.columns().keys() & doubt.missing)
    # Whatever else the takedown cannot settle, the beam's own loads replace.
    if beam.forces and any(not (doubt.carried or doubt.missing) for doubt in beam.forces.doubts):
        needs.update(("dead", "live"))
    if beam.forces is None and not beam.obstacle:
        needs.update(("dead", "live"))
    return needs - _FROM_FORCES if has_forces else needs


def _shared(beams: Sequence[Beam], needs: dict[str, set[str]]) -> tuple[str, ...]:
    """Takes out of the beams' needs the columns that one row may give them all, overriding nothing of the model's."""
    own = [needs[beam.identity.id] for beam in beams]
    harmless = {column for column in _SHAREABLE if not any(column in beam.inputs for beam in beams)}
    if any("studs" in beam.inputs for beam in beams):
        harmless.discard("stud_spacing")
    # A doubt on the load that a beam carries is settled only by a row that names that beam.
    personal = {"length", "supported_by", "cantilever", *("dead", "live") * any(beam.forces for beam in beams)}
    columns = (harmless & set().union(*own)) | (set.intersection(*own) - personal)
    for each in own:
        each -= columns
    return _in_order(columns)


def _in_order(columns: set[str]) -> tuple[str, ...]:
    return tuple(column for column in BeamRow.columns() if column in columns)


def _beam_rows(typed: Sequence[tuple[str, Beam]], loose: set[str], has_forces: bool) -> Iterator[WantedRow]:
    """Each column is asked for in the most general row that can give it."""
    beams = [beam for _, beam in typed]
    needs = {beam.identity.id: _beam_needs(beam, has_forces) for beam in beams}
    if not (loose or any(needs.values())):
        return

    def row(name: str, own: Sequence[Beam], needed: tuple[str, ...], *optional: str) -> WantedRow:
        optional += ("studs",) * ("stud_spacing" in needed) + _UNDER_A_DECK * ("deck" in needed)
        return WantedRow("beams", name, len(own), _measured(own), needed, tuple(c for c in optional if c not in needed))

    by_type: dict[str, list[Beam]] = defaultdict(list)
    for name, beam in typed:
        by_type[name].append(beam)
    later = {name: columns & _NEVER_FOR_ALL for name, columns in needs.items()}
    needs = {name: columns - _NEVER_FOR_ALL for name, columns in needs.items()}
    if for_all := _shared(beams, needs):
        yield row("*", beams, for_all)
    needs = {name: columns | later[name] for name, columns in needs.items()}
    for name, own in sorted(by_type.items(), key=lambda item: (-len(item[1]), item[0])):
        if name not in needs and ((needed := _shared(own, needs)) or for_all):
            yield row(name, own, needed)
    singles = [beam for beam in beams if needs[beam.identity.id] or beam.identity.id in loose]
    singles.sort(key=lambda beam: (not needs[beam.identity.id], beam.identity.id))
    for beam in singles[:MOST_SINGLE_ROWS]:
        name, is_loose = beam.identity.id, beam.identity.id in loose
        single = row(name, [beam], _in_order(needs[name]), *("length", "supported_by") * is_loose)
        about = (
            f"{beam.section_name or 'a beam'} on {beam.identity.level}, measured as {both(beam.length, 'span')} long"
        )
        yield single._replace(about=about + ", with an end whose support is in doubt" * is_loose)


def _laid_rows(panels: Sequence[LaidPanel], is_steel_only: bool, has_forces: bool) -> Iterator[WantedRow]:
    loads = ((), FLOOR_LOADS) if has_forces else (FLOOR_LOADS, ())
    deck = ("deck", LAID_DECK)
    if panels and is_steel_only:
        about = f"lays {LAID_DECK} on every level, since the model has no floors"
        yield WantedRow("slabs", "*", len(panels), about, *loads, cells=(("level", EVERY_LEVEL), deck))
    for level, count in Counter(panel.level for panel in panels).items():
        area = sum(panel.outline.area for panel in panels if panel.level == level)
        about = f"{_counted(count, 'panel')} of bare steel, {both(area, 'floor_area')}"
        row = WantedRow("slabs", f"Floor of {level}", count, about, cells=(("level", level),))
        if is_steel_only:
            yield row._replace(optional=("deck", *FLOOR_LOADS))
        else:
            about += "; write none for its deck if it has no floor"
            yield row._replace(about=about, needed=loads[0], optional=loads[1], cells=(*row.cells, deck))
    for panel in [panel for panel in panels if panel.state == "void"][:MOST_SINGLE_ROWS]:
        about = (
            f"{both(panel.outline.area, 'floor_area')} that deck cannot span; write none if open, or else {LAID_DECK}"
        )
        yield WantedRow("slabs", panel.id, 1, about, *(((), ("deck",)) if has_forces else (("deck",), ())))


def _slabs_on_steel(assembly: Assembly) -> set[int]:
    framing = assembly.framing
    if framing is None:
        return set()
    bars = {framing.bar_for(beam.identity) for beam in assembly.beams} - {None}
    loading = [
        slab for plate in framing.floors.plates if bars.intersection(plate.bars.tolist()) for slab in plate.slabs
    ]
    over = [slab for bar in bars if bar is not None for slab in framing.layouts[bar].slabs]
    return {id(slab) for slab in (*loading, *over) if slab and not slab.laid}


def _two_way_needs(models: Sequence[Model]) -> dict[int, tuple[str, ...]]:
    """For the slabs that will have panels."""
    slabs = [slab for model in models for slab in model.slabs if may_be_two_way(slab, slab.stated.get("kind"))]
    no_rows = SlabRows((), SlabRow())
    surveyed = survey_slabs(slabs, models, lambda slab: slab_inputs(no_rows, slab.thickness, "model", slab.stated))
    return {
        id(slab): (*FLOOR_LOADS, *["fc"] * (not slab.stated.get("fc")), "fy")
        + ("column_dead", "column_live") * bool(found.planted)
        for found in surveyed.floors
        if found.is_held
        for slab in found.floor.slabs.items
    }


def _has_wall(slab: Slab, models: Sequence[Model]) -> bool:
    """One that may bear starts on it, and has no wall under it."""
    top, walls = slab_top(slab), [wall for model in models for wall in model.walls if wall.bearing is not False]
    below = [wall.outline for wall in walls if wall.bottom < top - FOOT - slab.thickness < wall.top]
    starting = (wall.outline.representative_point() for wall in walls if abs(wall.bottom - top) < FOOT)
    return any(slab.outline.contains(at) and not any(wall.contains(at) for wall in below) for at in starting)


def _slab_rows(
    models: Sequence[Model], identities: Identities, assembly: Assembly, on_steel: set[int], has_forces: bool
) -> Iterator[WantedRow]:
    two_way = _two_way_needs(models)
    by_type: dict[str, list[Slab]] = defaultdict(list)
    for slab in (slab for model in models for slab in model.slabs if id(slab) in on_steel or id(slab) in two_way):
        by_type[next(iter(slab.type_names), None) or slab.name or identities[slab.key].id].append(slab)
    for name, slabs in sorted(by_type.items(), key=lambda item: (-len(item[1]), item[0])):
        about = f"{_counted(len(slabs), 'slab')}, {sizes_text([slab.thickness for slab in slabs], 'length')} thick"
        decks = [assembly.decks.find(None, slab) for slab in slabs if id(slab) in on_steel and not takes_no_deck(slab)]
        lacking = [c for deck in decks if deck for c in _DECK_NEEDS[deck.deck.kind] if c not in deck.inputs]
        if lacking:
            optional = ("profile",) * any(column in lacking for column in SHEET_COLUMNS)
            yield WantedRow("decks", name, len(slabs), about, tuple(dict.fromkeys(lacking)), optional)
        needed = [column for slab in slabs for column in two_way.get(id(slab), () if has_forces else FLOOR_LOADS)]
        walls = ("wall_dead", "wall_live") * any(id(slab) in two_way and _has_wall(slab, models) for slab in slabs)
        optional = () if needed else FLOOR_LOADS
        yield WantedRow("slabs", name, len(slabs), about, (*dict.fromkeys(needed), *walls), optional)
