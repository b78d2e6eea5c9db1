"""The takedowns of one building: one for each way of reading the loads that its tables leave open."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ...base import Doubt, Input, Method, given
from ...framing import Framing
from ...framing.runs import Run
from ...members import Beam, Forces
from .carry import Known, LineLoad, Takedown
from .cases import DEAD, LIVE, WET
from .reducing import reduction_inputs
from .solving import cut_to_beam
from .spreading import FloorLoads, spread_floors, with_voids_loaded
from .weights import VOID, FloorLoad, StatedFloor, floor_load

# Whom a line load was given for: one beam, its section or type, or every beam.
Scope = Literal["own", "kind", "all"]

_CASES = {"dead": DEAD, "live": LIVE, "wet": WET}
_UNREAD = Doubt("a beam could not be read, and the wide panel beside this one may be where it belongs")


class CarriedForces(NamedTuple):
    """What a takedown gives one beam."""

    design: Forces
    service: tuple[Forces, ...]
    directions: tuple[int, ...]  # as in Solved
    inputs: dict[str, Input]  # the floor loads that reach it

    def without_doubts(self) -> "CarriedForces":
        service = tuple(replace(forces, doubts=()) for forces in self.service)
        return self._replace(design=replace(self.design, doubts=()), service=service)


class Takedowns:
    def __init__(
        self,
        framing: Framing,
        beams: Mapping[int, Beam],
        floors: Mapping[int, StatedFloor],
        scopes: Mapping[int, Mapping[str, Scope]],
        method: Method,
        known: Known,
        wanted: Collection[int] | None = None,
    ) -> None:
        """`beams` and `scopes` are by bar, and `floors` by the id() of each slab. Only `wanted` bars are solved."""
        self._framing, self._beams, self._stated, self._scopes = framing, beams, floors, scopes
        self._method: Method = method
        self._laid_on = set(framing.laid.known)
        self._known = known
        self._only = None if wanted is None else _carried_by(framing, wanted)
        self._cuts: dict[tuple[float, ...], tuple[Forces, tuple[Forces, ...]]] = {}
        self._loads = self._floor_loads(lightest=False)
        self.floors = spread_floors(framing, self._loads, beams)
        for bar in sorted(self.floors.unsure) if framing.has_unread_beams else ():
            self.floors.doubts[bar][_UNREAD] = None

    @property
    def reduces_live(self) -> bool:
        return any(floor.reduce_live for floor in self._stated.values())

    def carries_nothing(self, bar: int) -> bool:
        """Is it on a level with a laid floor, with no floor or member on it?"""
        return bar in self._laid_on and not (
            self._framing.floors.bearing[bar] or self.is_girder(bar) or self.scopes(bar)
        )

    def is_girder(self, bar: int) -> bool:
        return bool(self._framing.network.run_of[bar].loads)

    def scopes(self, bar: int) -> set[Scope]:
        """Whom the beam's dead and live line loads were given for."""
        return {scope for name, scope in self._scopes.get(bar, {}).items() if name != "wet"}

    @cached_property
    def usual(self) -> Takedown:
        """A load for a section or type is all that a girder carries. One for all beams adds to its reactions."""
        return self._takedown(self._usual_line_loads())

    @cached_property
    def lightest(self) -> Takedown:
        """With what the decks leave unstated at its lightest."""
        lightest = self._floor_loads(lightest=True)
        if all(load.cases[DEAD] == lightest[slab].cases[DEAD] for slab, load in self._loads.items()):
            return self.usual
        floors = spread_floors(self._framing, lightest, self._beams)
        return self._takedown(self._usual_line_loads(), floors)

    @cached_property
    def on_props(self) -> Takedown:
        """With no load from the panels that may span to columns under them."""
        if not self.floors.has_props:
            return self.usual
        floors = spread_floors(self._framing, self._loads, self._beams, on_props=True)
        return self._takedown(self._usual_line_loads(), floors)

    @cached_property
    def adding(self) -> Takedown:
        """A load for a section or type adds to them too."""
        if not any(self.is_girder(bar) and "kind" in self.scopes(bar) for bar in self._scopes):
            return self.usual
        return self._takedown({bar: self._line_load(bar, ("own",)) for bar in self._scopes})

    @cached_property
    def from_floors(self) -> Takedown:
        """Under a floor with stated loads, a beam has only the line loads that were given for it alone."""
        line_loads = self._beside_floors()
        return self.usual if len(line_loads) == len(self._scopes) else self._takedown(line_loads)

    @cached_property
    def with_voids(self) -> Takedown | None:
        """With a floor over each void of a laid floor. None if there is no void."""
        if not self._framing.laid.voids:
            return None
        floors = with_voids_loaded(self.floors, self._framing, self._loads)
        beside = [bar for plate in self._framing.laid.voids for bar in plate.bars.tolist()]
        only = _carried_by(self._framing, [bar for run in self._framing.carrying(beside) for bar in run.bars])
        return Takedown(self._framing, self._beams, floors, self._beside_floors(), self._method, self._known, only)

    def voids_on(self, bar: int) -> list[str]:
        """The ids of those whose load would reach the beam."""
        reaching = self.with_voids.floor_loads.get(self._framing.network.run_of[bar], ()) if self.with_voids else ()
        return sorted(name.removeprefix(VOID) for name, _ in reaching if name.startswith(VOID))

    def _beside_floors(self) -> dict[int, LineLoad]:
        loads = self._usual_line_loads().items()
        return {bar: load for bar, load in loads if bar not in self.floors.loaded or "own" in self.scopes(bar)}

    def _floor_loads(self, lightest: bool) -> dict[int, FloorLoad]:
        slabs = (*self._framing.floors.slabs, *self._framing.laid.void_slabs)
        return {id(slab): floor_load(slab, self._stated[id(slab)], lightest) for slab in slabs}

    def _usual_line_loads(self) -> dict[int, LineLoad]:
        return {bar: self._line_load(bar, ("own", "kind")) for bar in self._scopes}

    def _takedown(self, line_loads: Mapping[int, LineLoad], floors: FloorLoads | None = None) -> Takedown:
        floors = floors or self.floors
        return Takedown(self._framing, self._beams, floors, line_loads, self._method, self._known, self._only)

    def _line_load(self, bar: int, replacing: tuple[Scope, ...]) -> LineLoad:
        beam = self._beams[bar]
        replaces = frozenset(_CASES[name] for name, scope in self._scopes[bar].items() if scope in replacing)
        return LineLoad(beam.dead, beam.live, beam.wet, replaces)

    def demand(self, takedown: Takedown, bar: int) -> CarriedForces | None:
        """None if no stated load reaches the beam, or its stated length has merged its spans."""
        framing, beam = self._framing, self._beams[bar]
        run, framed, spans = framing.network.run_of[bar], framing.layouts[bar].spans, framing.covered[bar]
        if run not in takedown.loaded or len(framed) != len(beam.spans):
            return None
        found = takedown.solved[run]
        design, service = found.design, found.service
        if len(run.bars) > 1 or abs(design.x[-1] - beam.length) > 0.002:
            first, last = sorted(run.ends.index(end) for end in (spans[0].start, spans[-1].end))
            kept = (found.span >= first) & (found.span < last)
            start, end = (round(station - run.ends[0], 3) for station in (spans[0].start, spans[-1].end))

            def cut(forces: Forces) -> Forces:
                return cut_to_beam(forces, kept, start, end, beam.length, beam.length / framed[-1].end)

            key = id(found), start, end, beam.length, framed[-1].end
            if key not in self._cuts:
                self._cuts[key] = cut(design), tuple(map(cut, service))
            design, service = self._cuts[key]
        if doubts := takedown.doubts[run]:
            design, service = (
                replace(design, doubts=doubts),
                tuple(replace(forces, doubts=doubts) for forces in service),
            )
        inputs = _as_inputs(frozenset(takedown.floor_loads[run]))
        if reduced := takedown.reductions[run]:
            own = tuple(reduced[run.ends.index(min(span.start, span.end))] for span in spans)
            inputs = inputs | reduction_inputs(own, inputs.get("floor_live"))
        return CarriedForces(design, service, found.directions, inputs)


def _carried_by(framing: Framing, bars: Collection[int]) -> set[Run]:
    """The runs of these bars, and all that they carry, directly or not."""
    run_of = framing.network.run_of
    reached = {run_of[bar] for bar in bars} | framing.tangled
    for run in reversed(framing.order):
        if any(support.carrier >= 0 and run_of[support.carrier] in reached for support in run.supports):
            reached.add(run)
    return reached


@lru_cache(maxsize=256)
def _as_inputs(stated: frozenset[tuple[str, float]]) -> dict[str, Input]:
    """Where floors with different loads reach a beam, the value is a list of them."""
    values = {name: tuple(sorted(value for other, value in stated if other == name)) for name, _ in sorted(stated)}
    shown = {name: found for name, found in values.items() if name.startswith("floor_")}
    return {name: given(found[0] if len(found) == 1 else found, "table") for name, found in shown.items()}
