"""The loads that floors put on the bars under them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from ...arrays import Flags, Floats, Ints, rows_of
from ...base import Doubt
from ...framing import Framing
from ...framing.bars import BEARING
from ...framing.deck_direction import LONGEST_DECK_SPAN
from ...framing.slab_bearing import Plate
from ...geometry import left_of, shape_pairs, turned
from ...laying.faces import is_narrow
from ...members import Beam
from ...units import FOOT
from .cases import AS_LAID, BALANCE, COUNT
from .panels import Panels, cut_panels, directions
from .tributary import Deckings, Shares, choose_ways, likely_ribs
from .weights import FloorLoad

# The corner of a slab's edge strip spans neither way, and is not worth asking about.
SMALL_PANEL = (3 * FOOT) ** 2


@dataclass
class FloorLoads:
    """Rows are as in calc.loads.statics.Loads, at each bar's own stations."""

    lines: dict[int, list[Floats]] = field(default_factory=lambda: defaultdict(list))
    points: dict[int, list[Floats]] = field(default_factory=lambda: defaultdict(list))
    doubts: dict[int, dict[Doubt, None]] = field(default_factory=lambda: defaultdict(dict))
    loaded: set[int] = field(default_factory=set)  # bars under a floor whose load is stated
    unsure: set[int] = field(default_factory=set)  # bars whose share depends on a direction that is not known
    stated: dict[int, set[tuple[str, float]]] = field(default_factory=lambda: defaultdict(set))  # as in FloorLoad
    total: float = 0.0  # dead and live
    on_walls: float = 0.0
    has_props: bool = False  # a wide panel has a column under it, away from any beam


def spread_floors(
    framing: Framing, loads: Mapping[int, FloorLoad], beams: Mapping[int, Beam], on_props: bool = False
) -> FloorLoads:
    """`loads` is by the id() of each slab, and `beams` by bar. `on_props` leaves out panels that columns hold up."""
    found = FloorLoads()
    _spread(found, framing, framing.floors.plates, loads, stated_ribs(framing, beams), on_props)
    _add_overhangs(found, framing, loads, beams)
    if framing.laid.has_loads:
        found.loaded.update(framing.laid.known)
    return found


def with_voids_loaded(floors: FloorLoads, framing: Framing, loads: Mapping[int, FloorLoad]) -> FloorLoads:
    found = FloorLoads(loaded=set(floors.loaded), unsure=set(floors.unsure), total=floors.total)
    for name in ("lines", "points", "doubts", "stated"):
        getattr(found, name).update({bar: own.copy() for bar, own in getattr(floors, name).items()})
    _spread(found, framing, framing.laid.voids, loads, np.zeros_like(framing.network.bars.along))
    return found


def _spread(
    found: FloorLoads,
    framing: Framing,
    plates: Sequence[Plate],
    loads: Mapping[int, FloorLoad],
    ribs: Floats,
    on_props: bool = False,
) -> None:
    for plate in plates:
        own = [loads[id(slab)] for slab in plate.slabs]
        panels = cut_panels(framing.network.bars, plate, framing.reach)
        under = _slabs_of_panels(plate, panels)
        pressure = np.max(under[:, :, None] * np.array([load.cases for load in own]), axis=1, initial=0.0)
        propped = _propped(framing, plate, panels)
        found.has_props |= bool(len(propped))
        if on_props:
            pressure[propped] = 0.0
        found.total += float(shapely.area(panels.shapes) @ pressure[:, BALANCE:].sum(axis=1))
        if any(load.stated for load in own):
            found.loaded.update(plate.bars.tolist())
        for shares, cases, unsure in _shares(plate, panels, under, ribs):
            on_bar = shares.support < len(panels.bars)
            force = shares.width[:, :, None] * (pressure[shares.panel] * cases)[:, None]
            length = np.diff(shares.station)
            weight = force[:, :, BALANCE:].sum(axis=2).mean(axis=1) * np.where(length > 0, length, 1.0)[:, 0]
            found.on_walls += float(weight[~on_bar].sum())
            bar = panels.bars[shares.support[on_bar]]
            _file(found, bar, *_on_bars(panels, shares.support[on_bar], shares.station[on_bar], force[on_bar]))
            matters = unsure & (shapely.area(panels.shapes[shares.panel[on_bar]]) > SMALL_PANEL)
            found.unsure.update(bar[matters].tolist())
            for number, load in enumerate(own):
                for carrier in np.unique(bar[under[shares.panel[on_bar], number]]).tolist():
                    found.doubts[carrier].update(dict.fromkeys(load.doubts))
                    found.stated[carrier] |= load.stated


def _propped(framing: Framing, plate: Plate, panels: Panels) -> Ints:
    """The panels that are too wide for deck and stand on columns of their own, as a flat plate does."""
    slab, columns = plate.slabs[0], framing.columns
    if slab.laid:
        return np.zeros(0, np.intp)
    places = columns.head[:, :2]
    soffit = slab.top + places @ np.array(slab.slope) - slab.thickness
    places = places[(columns.foot[:, 2] < soffit - FOOT) & (columns.head[:, 2] >= soffit - BEARING)]
    heads = np.asarray(shapely.points(turned(places - panels.origin, panels.axis)))
    framed = shape_pairs(heads, np.asarray(shapely.linestrings(panels.supports)), reach=2 * FOOT)[0]
    panel = np.unique(shape_pairs(np.delete(heads, framed), panels.shapes, reach=1.0)[1])
    return panel[~is_narrow(panels.shapes[panel], LONGEST_DECK_SPAN)]


def _add_overhangs(
    found: FloorLoads, framing: Framing, loads: Mapping[int, FloorLoad], beams: Mapping[int, Beam]
) -> None:
    """A laid floor stops at an edge beam's centreline, unless the beam has a `slab_overhang`."""
    for bar, beam in beams.items():
        if not (overhang := beam.row.slab_overhang):
            continue
        for span in framing.covered[bar]:
            floor = span.floor
            sides = ((floor.spacing_left, floor.overhang_left), (floor.spacing_right, floor.overhang_right))
            width = sum(max(overhang - there, 0.0) for spacing, there in sides if spacing == 0)
            if width and span.slab and span.slab.laid:
                ends = np.clip(
                    [framing.network.on_bar(bar, end) for end in (span.start, span.end)], *framing.reach[bar]
                )
                cases = width * loads[id(span.slab)].cases
                found.lines[bar].append(np.array([[*ends, *cases, *cases]]))
                found.total += float(cases[BALANCE:].sum() * (ends[1] - ends[0]))


def stated_ribs(framing: Framing, beams: Mapping[int, Beam]) -> Floats:
    """A plan vector for each bar, or 0."""
    along = framing.network.bars.along
    ribs = np.zeros_like(along)
    for bar, beam in beams.items():
        stated = beam.inputs.get("deck_direction")
        if stated and stated.source == "table":
            ribs[bar] = along[bar] if stated.value == "parallel" else left_of(along[bar])
    return ribs


def _slabs_of_panels(plate: Plate, panels: Panels) -> Flags:
    """(panel, slab): which slabs each panel is part of. One that straddles two takes the heavier load throughout."""
    under = np.zeros((len(panels.shapes), len(plate.slabs)), bool)
    if len(plate.slabs) == 1:
        return ~under
    outlines = np.array([panels.local(slab.outline) for slab in plate.slabs], object)
    slab, panel = shape_pairs(outlines, panels.shapes, reach=1.0)
    area = np.zeros(under.shape)
    area[panel, slab] = shapely.area(shapely.intersection(panels.shapes[panel], outlines[slab])) + 1e-9
    return area > 0.05 * area.max(axis=1, keepdims=True)


def _shares(plate: Plate, panels: Panels, under: Flags, of_bars: Floats) -> list[tuple[Shares, Flags, bool]]:
    """Shares, the cases that they load, and whether their direction is unsure."""
    ribs, modelled = likely_ribs(panels), np.zeros(len(under), bool)
    for number, slab in enumerate(plate.slabs):
        if slab.rib_direction:
            own = under[:, number] & (
                under.sum(axis=1) == 1 if len({s.rib_direction for s in plate.slabs}) > 1 else True
            )
            ribs[own], modelled[own] = turned(np.array([slab.rib_direction]), panels.axis)[0], True
    solid = under @ np.array([slab.stated.get("kind") == "solid" for slab in plate.slabs])
    stated = np.zeros((len(panels.supports), 2))
    stated[: len(panels.bars)] = turned(of_bars[panels.bars], panels.axis)
    ways = Deckings(panels, ribs), Deckings(panels, left_of(ribs))
    first, second = choose_ways(ways, modelled, solid, stated)
    if any(slab.laid and slab.laid.void for slab in plate.slabs):
        # Nothing says which way the joists of a void would run.
        first, second = (chosen | way.is_held() for chosen, way in zip((first, second), ways, strict=True))
    every = np.ones(COUNT, bool)
    parts = [(ways[0], first & ~second, every), (ways[1], second & ~first, every)]
    parts += [(ways[0], first & second, AS_LAID), (ways[1], first & second, ~AS_LAID)]
    return [
        (shares, cases, cases is not every)
        for way, chosen, cases in parts
        if chosen.any()
        for shares in way.shares(chosen)
        if len(shares.support)
    ]


def _on_bars(panels: Panels, support: Ints, station: Floats, force: Floats) -> tuple[Floats, Floats]:
    """At the bars' own stations. A curved bar takes the load along its arc on its chord."""
    ends = panels.stations[support]
    scale = (np.diff(ends) / directions(panels.supports[support])[1][:, None]).round(4)
    return ends[:, :1] + station * scale, force / np.where(np.diff(station) > 0, scale, 1.0)[:, None]


def _file(found: FloorLoads, bar: Ints, station: Floats, force: Floats) -> None:
    spread = station[:, 1] > station[:, 0]
    lines = np.hstack([station, force[:, 0], force[:, 1]])
    for store, chosen, rows in ((found.lines, spread, lines), (found.points, ~spread, lines[:, 1 : 2 + COUNT])):
        order = np.flatnonzero(chosen)[np.argsort(bar[chosen], kind="stable")]
        bars, firsts, counts = np.unique(bar[order], return_index=True, return_counts=True)
        ordered = rows[order]
        for number, first, count in rows_of(bars, firsts, counts):
            store[number].append(ordered[first : first + count])
