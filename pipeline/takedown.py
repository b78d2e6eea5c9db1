"""Join the tables' loads to the slabs and beams, and run the gravity takedown."""

from collections.abc import Sequence
from typing import NamedTuple

from ..calc.base import Method, Notice
from ..calc.beams.chords import doubt_chords
from ..calc.beams.other_framings import with_alternative, with_other_copy
from ..calc.beams.stated_walls import with_wall_load
from ..calc.columns import SlabRow
from ..calc.framing import Framing
from ..calc.loads.takedown.carry import Known
from ..calc.loads.takedown.demand import GravityLoader
from ..calc.loads.takedown.takedowns import Takedowns
from ..calc.loads.takedown.weights import StatedFloor, stated_floor
from ..calc.members import Beam
from ..calc.model import ElementKey, Slab
from ..calc.results import Coordination
from .assembly import Assembly
from .assembly.decks import Decks
from .rows import RowIndex
from .settings import Settings


class Carried(NamedTuple):
    beams: list[Beam]
    coordination: Coordination | None
    notices: list[Notice]


class _Carrying(NamedTuple):
    """What the takedowns of all framings of one building share."""

    slab_rows: RowIndex[SlabRow]
    method: Method
    known: Known
    wanted: set[int] | None = None  # the bars to load, if not all


def carry_loads(
    assembly: Assembly,
    beams: Sequence[Beam],
    slab_rows: RowIndex[SlabRow],
    settings: Settings,
    coordination: Coordination | None = None,
) -> Carried:
    """The beams with what the takedown adds to their demand. `coordination` is that of an analysis export."""
    job = _Carrying(slab_rows, settings.method, {})
    carried = _carry_every_way(assembly, beams, job, coordination)
    given, loaded = _by_id(beams), _by_id(carried.beams)
    for number, layer in assembly.layers.items():
        assert layer.framing
        overlaps = layer.framing.overlaps
        own = {beam.identity.id for beam in layer.beams if overlaps.layer_of(_key(beam)) == number}
        standing = [given[beam.identity.id] if beam.identity.id in own else beam for beam in layer.beams]
        under = _under_copies(layer.framing, number)
        bars = {layer.framing.bar_for(beam.identity) for beam in standing if beam.identity.id in own}
        wanted = {bar for bar in bars | under if bar is not None}
        for beam in _carry_every_way(layer, standing, job._replace(wanted=wanted), coordination).beams:
            if (name := beam.identity.id) in own:
                loaded[name] = beam
            elif layer.framing.bar_for(beam.identity) in under:
                loaded[name] = with_other_copy(loaded[name], beam)
    return carried._replace(beams=[loaded[beam.identity.id] for beam in beams]) if assembly.layers else carried


def _by_id(beams: Sequence[Beam]) -> dict[str, Beam]:
    return {beam.identity.id: beam for beam in beams}


def _key(beam: Beam) -> ElementKey:
    return beam.identity.model or "", beam.identity.entity or 0


def _under_copies(framing: Framing, layer: int) -> set[int]:
    """The bars that carry the copies of this layer, directly or not."""
    overlaps = framing.overlaps
    copies = (key for key in overlaps.copies - overlaps.lapped if overlaps.layer.get(key) == layer)
    return {bar for run in framing.carrying(framing.bar_of[key] for key in copies) for bar in run.bars}


def _carry_every_way(
    assembly: Assembly, beams: Sequence[Beam], job: _Carrying, coordination: Coordination | None
) -> Carried:
    """Each beam has a reading for each alternative framing that treats it differently."""
    carried = _carry(assembly, beams, job, coordination)
    loaded = list(map(with_wall_load, carried.beams))
    for alternative, other in assembly.alternatives.items():
        others = _by_id(list(map(with_wall_load, _carry(other, other.beams, job._replace(wanted=None), None).beams)))
        loaded = [with_alternative(beam, others.get(beam.identity.id, beam), alternative) for beam in loaded]
    return carried._replace(beams=loaded)


def _carry(assembly: Assembly, beams: Sequence[Beam], job: _Carrying, coordination: Coordination | None) -> Carried:
    framing = assembly.framing
    if framing is None:
        return Carried(list(beams), coordination, [])
    # Looked up even when no beam needs them, so that a row that names a slab is not reported as naming nothing.
    floors = {
        id(slab): _stated_floor(slab, job.slab_rows, assembly.decks)
        for slab in (*framing.floors.slabs, *framing.laid.void_slabs)
    }
    floor_loads = any(floors[id(slab)].has_loads for plate in framing.floors.plates for slab in plate.slabs)
    if not (floor_loads or framing.laid.has_loads or assembly.load_scopes):
        return Carried(doubt_chords(framing, beams), coordination, [])
    bars = [framing.bar_for(beam.identity) for beam in beams]
    by_bar = {bar: beam for bar, beam in zip(bars, beams, strict=True) if bar is not None}
    takedowns = Takedowns(framing, by_bar, floors, assembly.load_scopes, job.method, job.known, job.wanted)
    loader = GravityLoader(takedowns, has_export=coordination is not None)
    wanted = by_bar if job.wanted is None else job.wanted
    loaded = [
        loader.load(bar, beam) if bar is not None and bar in wanted and not beam.obstacle else beam
        for bar, beam in zip(bars, beams, strict=True)
    ]
    if coordination and loader.differences:
        coordination = coordination.model_copy(update={"load_differs": tuple(loader.differences)})
    return Carried(doubt_chords(framing, loaded), coordination, loader.notices())


def _stated_floor(slab: Slab, rows: RowIndex[SlabRow], decks: Decks) -> StatedFloor:
    stated = decks.find(None, slab)
    return stated_floor(rows.matching(slab), stated.deck if stated else None)
