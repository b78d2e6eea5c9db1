"""Every floor that has an occupancy, as bays with their results."""

from bisect import bisect
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..base import Basis, Doubt, Grid, Identity, Input, Notice, Obstacle, given
from ..framing import Framing
from ..framing.slab_bearing import Plate
from ..geometry import PlanIndex, as_one_ring, grown, joined
from ..levels import slab_top
from ..members import Beam
from ..model import Slab, Wall
from ..notices import MemberNotices
from ..results import Check, MemberResult, governing_among, member_result
from ..steel.common import E
from ..units import FOOT, PSF, both
from .bays import CANTILEVER, Bay, find_bays, irregularity, remainders, skewness
from .brackets import FloorInUse, deck_obstacle, floor_trials
from .figures import BayFigures, bay_figures, member_obstacle, support_doubts
from .names import BayNames, by_place
from .remedies import LivelyBay, bay_fixes
from .sheet import CLAUSE, NAME
from .spans import FloorSpan, floor_spans
from .surroundings import Bounds, Neighbourhood, Setting
from .verdict import check_bay, distinct

# A roof or a floor up to this far overhead shows that what lies beyond an edge is indoors.
OVERHEAD = 60 * FOOT
# A slab with less of a bay than this has no say in it.
LEAST_SHARE = 0.1
# By judgement: twice a paper office's everyday load.
HEAVY_USE = 30 * PSF
USE_COLUMNS = ("occupancy", "damping", "vibration_load", "free_edges", "vibration_width", "vibration_length")
_DECK_COLUMNS = ("total_depth", "rib_depth", "rib_width", "rib_pitch", "fc", "density")

_CLAD = (
    "perimeter_clad",
    "For vibration, the floor's outer edge is taken to have cladding fixed to it, since a floor or roof lies over it. "
    "If it is open, set `free_edges` to yes in the slabs table",
)
_ATRIUM = (
    "atrium_edge_free",
    "`free_edges` is no for the floor, but these bays stand at an atrium with no wall, so that edge is taken as free. "
    "If it is held, say so in a row for the bay",
)
_HEAVY = (
    "vibration_load_heavy",
    f"`vibration_load` is over {both(HEAVY_USE, 'area_load')}. It must be the everyday load, since a design load "
    "understates the acceleration, in",
)
_NO_BAYS = ("vibration_not_checked", "These floors have an `occupancy`, but are not concrete on steel beams")
_NO_OCCUPANCY = ("vibration_not_checked", "These floors have inputs for vibration, but no `occupancy`")
_UNFRAMED = "it is not a regular bay: no set of parallel beams between two girders or walls was found under it"


class StatedUse(Protocol):
    def floor(self, slab: Slab, bay_id: str | None = None) -> FloorInUse: ...

    def deck_inputs(self, slab: Slab) -> Mapping[str, Input]: ...

    def identity(self, slab: Slab) -> Identity: ...


class FramedFloors(NamedTuple):
    framing: Framing
    beams: Mapping[int, Beam]  # by bar
    walls: Sequence[Wall]
    grids: Sequence[Grid]
    unsettled: Container[str]  # the ids of beams whose spans can be read in two ways


class _Place(NamedTuple):
    """A bay, or a part of a floor that is in none."""

    outline: Polygon
    slabs: list[Slab]  # the one with most of it first
    name: str
    bay: Bay | None
    setting: Setting | None  # only a regular bay has one
    reason: str | None


def check_floors(
    building: FramedFloors, stated: StatedUse, basis: Basis, with_fixes: bool
) -> tuple[list[MemberResult], list[Notice]]:
    results: list[MemberResult] = []
    notices, lively, checked = MemberNotices(), {}, set()
    places = list(_places(building, stated))
    for place, bay_id in zip(places, _ids(places, stated), strict=True):
        floors = [(slab, floor) for slab in place.slabs if (floor := stated.floor(slab, bay_id)).row.occupancy]
        if not floors:
            continue
        floors = [(slab, each) for slab, floor in floors for each in _with_beams_decks(floor, place.bay)]
        checked.update(id(slab) for slab, _ in floors)
        checks = [_check(place, floor, building.unsettled) for _, floor in floors]
        check = governing_among(checks)
        slab, floor = floors[checks.index(check)]
        if place.bay and place.setting and check.status == "fail":
            known = [each for _, each in floors if not deck_obstacle(each.deck)]
            cases = [(_figures(place.bay, place.setting, each), floor_trials(each)) for each in known]
            lively[len(results)] = LivelyBay(place.bay, cases)
        edges = place.setting.edges.values() if place.setting and check.values else ()
        if not floor.row.free_edges and not all(edge.maybe_free for edge in edges):
            notices.add(*_CLAD, bay_id)
        if floor.row.free_edges == "no" and not floor.own_edges and any(edge.surely_free for edge in edges):
            notices.add(*_ATRIUM, bay_id)
        if check.values and (floor.row.vibration_load or 0.0) > HEAVY_USE:
            notices.add(*_HEAVY, bay_id)
        identity = stated.identity(slab).model_copy(update={"id": bay_id})
        results.append(_result(identity, place, check, slab, _inputs(place, floor, stated.deck_inputs(slab))))
    for number, fixes in zip(lively, bay_fixes(list(lively.values()), basis) if with_fixes else (), strict=False):
        results[number] = results[number].model_copy(update={"fixes": fixes})
    touched = checked | {id(slab) for place in places for slab in place.slabs if stated.floor(slab).row.occupancy}
    for slab in building.framing.floors.slabs:
        row = stated.floor(slab).row
        if id(slab) not in touched and any(column in row.values for column in USE_COLUMNS):
            notices.add(*(_NO_BAYS if row.occupancy else _NO_OCCUPANCY), stated.identity(slab).id)
    return sorted(results, key=lambda result: (result.start and result.start[2], result.id)), notices.gathered()


def _places(building: FramedFloors, stated: StatedUse) -> Iterator[_Place]:
    framing, names = building.framing, BayNames(building.grids)
    spans, run_of = floor_spans(framing, building.beams), framing.network.run_of
    covers = [(slab_top(plate.slabs[0]), plate.outline) for plate in framing.floors.plates]
    covers = sorted([*covers, *((slab_top(s), s.outline) for s in framing.floors.unframed)], key=lambda each: each[0])
    heights = [height for height, _ in covers]
    bottoms, tops = np.array([(wall.bottom, wall.top) for wall in building.walls]).reshape(-1, 2).T
    for plate in framing.floors.plates:
        slabs = [slab for slab in plate.slabs if _may_be_concrete(slab, stated.floor(slab))]
        bars = [bar for bar in plate.bars.tolist() if bar in building.beams]
        if not (slabs and bars):
            continue
        top = slab_top(slabs[0])
        above = [outline for _, outline in covers[bisect(heights, top + 6 * FOOT) : bisect(heights, top + OVERHEAD)]]
        reaching = np.flatnonzero((bottoms <= top + FOOT) & (tops >= top - 2 * FOOT)).tolist()
        walls = [building.walls[number] for number in reaching]
        under = [span for run in dict.fromkeys(run_of[bar] for bar in bars) for span in spans[run]]
        yield from _places_of(plate, slabs, under, above, walls, names)


def _may_be_concrete(slab: Slab, floor: FloorInUse) -> bool:
    kind = floor.deck.kind if floor.deck else None
    return kind != "bare" and (kind is not None or slab.material not in ("timber", "other"))


def _places_of(
    plate: Plate,
    slabs: Sequence[Slab],
    spans: Sequence[FloorSpan],
    above: Sequence[BaseGeometry],
    walls: Sequence[Wall],
    names: BayNames,
) -> Iterator[_Place]:
    floor = plate.outline if len(slabs) == len(plate.slabs) else joined([slab.outline for slab in slabs], 1.0)
    bays, index = find_bays(spans, floor), PlanIndex(slabs, [slab.outline for slab in slabs])

    def slabs_in(outline: Polygon) -> list[Slab]:
        found = index.touching(outline)
        if len(found) < 2:
            return found
        areas = sorted(((slab.outline.intersection(outline).area, slab) for slab in found), key=lambda each: -each[0])
        return [slab for area, slab in areas if area >= min(LEAST_SHARE * outline.area, areas[0][0])]

    around = Neighbourhood(bays, floor, above, walls)
    for bay in bays:
        reason, name = irregularity(bay), names.on_grid(bay) or by_place(bay.outline)
        # An irregular bay's corners may lie beyond the floor.
        outline = as_one_ring(grown(bay.outline.intersection(floor), 0.01)) if skewness(bay) else bay.outline
        yield _Place(outline, slabs_in(outline), name, bay, None if reason else around.of(bay), reason)
    cantilevers = [span for span in spans if span.is_cantilever]
    tips = PlanIndex(cantilevers, [shapely.Point(span.middle) for span in cantilevers])
    for part in remainders(floor, bays):
        reason = CANTILEVER if tips.touching(part) else _UNFRAMED
        yield _Place(part, slabs_in(part), by_place(part), None, None, reason)


def _ids(places: Sequence[_Place], stated: StatedUse) -> list[str]:
    """Bays of one level that would share a name add their heights, and then a number."""
    ids = [f"{stated.identity(p.slabs[0]).level or 'Floor'}/bay {p.name}" if p.slabs else "" for p in places]
    uses, seen = Counter(ids), Counter[str]()
    for number, place in enumerate(places):
        if place.slabs and uses[ids[number]] > 1:
            name = f"{ids[number]} z{slab_top(place.slabs[0]) / FOOT:.0f}"
            seen[name] += 1
            ids[number] = name if seen[name] == 1 else f"{name} ({seen[name]})"
    return ids


def _with_beams_decks(floor: FloorInUse, bay: Bay | None) -> list[FloorInUse]:
    """A deck that the beams table names for a beam takes the slab's place over it."""
    named = (s.span.deck if s.beam and s.beam.row.deck and s.span else None for s in (bay.beams if bay else ()))
    return [floor._replace(deck=deck or floor.deck) for deck in dict.fromkeys(named)] or [floor]


def _figures(bay: Bay, setting: Setting, floor: FloorInUse) -> BayFigures:
    figures, row = bay_figures(bay, setting, floor), floor.row
    extents = {"width": row.vibration_width, "length": row.vibration_length}
    return figures._replace(**{name: Bounds(size, size) for name, size in extents.items() if size})


def _check(place: _Place, floor: FloorInUse, unsettled: Container[str]) -> Check:
    if place.bay is None or place.setting is None:
        return _stopped(Obstacle("out_of_scope", place.reason or _UNFRAMED))
    if obstacle := member_obstacle(place.bay) or deck_obstacle(floor.deck):
        return _stopped(obstacle)
    figures = _figures(place.bay, place.setting, floor)
    if not all(beam.carries for beam in figures.beams):
        return _stopped(Obstacle("out_of_scope", "it is not a regular bay: one of its beams carries no floor"))
    return _doubted(check_bay(distinct(figures), floor_trials(floor)), support_doubts(place.bay, unsettled))


def _stopped(obstacle: Obstacle) -> Check:
    return Check(name=NAME, status=obstacle.status, clause=CLAUSE, reason=obstacle.reason, missing=obstacle.missing)


def _doubted(check: Check, doubts: Sequence[Doubt]) -> Check:
    if not doubts or check.status == "fail":
        return check
    missing = tuple(dict.fromkeys((*doubts[0].missing, *check.missing)))
    return check.model_copy(update={"status": "incomplete", "reason": doubts[0].reason, "missing": missing})


def _inputs(place: _Place, floor: FloorInUse, deck: Mapping[str, Input]) -> dict[str, Input]:
    inputs = {name: given(value, "table") for name, value in floor.row.values.items() if name in USE_COLUMNS}
    for name in _DECK_COLUMNS:
        if (value := getattr(floor.deck, name, None)) is not None:
            inputs[name] = deck[name] if name in deck and deck[name].value == value else given(value, "table")
    if place.setting and not deck_obstacle(floor.deck):
        tried = {name: values for name, values in floor_trials(floor).trials if len(values) > 1 and name != "rib_width"}
        inputs |= {name: given((values[0], values[-1]), "assumed") for name, values in tried.items()}
        for name, bounds in (("vibration_width", place.setting.width), ("vibration_length", place.setting.length)):
            inputs.setdefault(name, given(tuple(bounds) if bounds.least < bounds.most else bounds.least, "inferred"))
    for part, spans in (("beams", place.bay.beams), ("girders", place.bay.girders)) if place.bay else ():
        if beams := [span.beam for span in spans if span.beam]:
            inputs[part] = Input(value=sorted({beam.identity.id for beam in beams}), source="inferred")
            inputs[f"{part[:-1]}_sections"] = _sections(beams)
    return inputs


def _sections(beams: Sequence[Beam]) -> Input:
    """Of several sources, a table is the one to name, since it overrides the model."""
    sources = [beam.inputs["section"].source for beam in beams if "section" in beam.inputs] or ["model"]
    names = ", ".join(sorted({beam.section_name or "?" for beam in beams}))
    return given(names, "table" if "table" in sources else sources[0])


def _result(identity: Identity, place: _Place, check: Check, slab: Slab, inputs: dict[str, Input]) -> MemberResult:
    outline = as_one_ring(place.outline)
    x, y = (outline.centroid if place.bay else outline.representative_point()).coords[0]
    fields: dict[str, Any] = {
        "outline": tuple((round(px, 2) + 0.0, round(py, 2) + 0.0) for px, py in outline.exterior.coords[:-1]),
        "start": (round(x, 2), round(y, 2), round(slab.top_at(x, y), 2)),
        "properties": {"E": E} if check.values else {},
    }
    return member_result(identity, "bay", [check], inputs=inputs, **fields)
