"""Join the tables' loads to the slabs and beams, and run the gravity takedown."""

from collections.abc import Sequence
from typing import NamedTuple

from ..calc.base import Notice
from ..calc.beams.chords import doubt_chords
from ..calc.columns import SlabRow
from ..calc.loads.takedown.demand import GravityLoader
from ..calc.loads.takedown.takedowns import Takedowns
from ..calc.loads.takedown.weights import StatedFloor, stated_floor
from ..calc.members import Beam
from ..calc.model import Slab
from ..calc.results import Coordination
from .assembly import Assembly
from .assembly.decks import Decks
from .rows import RowIndex
from .settings import Settings


class Carried(NamedTuple):
    beams: list[Beam]
    coordination: Coordination | None
    notices: list[Notice]


def carry_loads(
    assembly: Assembly,
    beams: Sequence[Beam],
    slab_rows: RowIndex[SlabRow],
    settings: Settings,
    coordination: Coordination | None = None,
) -> Carried:
    """The beams with what the takedown adds to their demand. `coordination` is that of an analysis export."""
    framing = assembly.framing
    if framing is None:
        return Carried(list(beams), coordination, [])
    # Looked up even when no beam needs them, so that a row that names a slab is not reported as naming nothing.
    floors = {
        id(slab): _stated_floor(slab, slab_rows, assembly.decks)
        for slab in (*framing.floors.slabs, *framing.laid.void_slabs)
    }
    floor_loads = any(floors[id(slab)].has_loads for plate in framing.floors.plates for slab in plate.slabs)
    if not (floor_loads or framing.laid.has_loads or assembly.load_scopes):
        return Carried(doubt_chords(framing, beams), coordination, [])
    bars = [framing.bar_for(beam.identity) for beam in beams]
    by_bar = {bar: beam for bar, beam in zip(bars, beams, strict=True) if bar is not None}
    takedowns = Takedowns(framing, by_bar, floors, assembly.load_scopes, settings.method)
    loader = GravityLoader(takedowns, has_export=coordination is not None)
    loaded = [
        beam if bar is None or beam.obstacle else loader.load(bar, beam) for bar, beam in zip(bars, beams, strict=True)
    ]
    if coordination and loader.differences:
        coordination = coordination.model_copy(update={"load_differs": tuple(loader.differences)})
    return Carried(doubt_chords(framing, loaded), coordination, loader.notices())


def _stated_floor(slab: Slab, rows: RowIndex[SlabRow], decks: Decks) -> StatedFloor:
    stated = decks.find(None, slab)
    return stated_floor(rows.matching(slab), stated.deck if stated else None)
