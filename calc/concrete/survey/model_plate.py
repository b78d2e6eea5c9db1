"""Describes a floor of a model for plate analysis: its slab, what holds it up, and what stands on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from ...base import Obstacle, Point2
from ...columns import SlabRow
from ...geometry import grown, joined
from ...model import Element, Frame, Slab
from ...sections import find_section, section_from_plates
from ...steel.common import E
from ...units import FOOT
from ..described_floor import (
    DescribedFloor,
    MarkedArea,
    PlantedColumn,
    Seat,
    centre_of,
    missing_loads,
    snapped,
    snapped_point,
)
from ..panel_grid import NORMAL_WEIGHT, Stem
from ..plate.description import ColumnStorey, PlacedLoad, PlateBeam, PlateColumn, PlateDrop, PlateFloor, PlateWall, band
from .floor_columns import FloorColumn, size_along
from .floor_walls import WallRun, face_weight, find_walls, height_above
from .floor_zones import FloorZones
from .grid_survey import Survey
from .joined_floors import BEARING_GAP, CRACK, SHORTEST_COLUMN, TOUCH, JoinedFloor
from .line_beams import SAME_SIZE, STUB
from .placed_grid import GridAxes, plate_grid, tidy
from .slab_inputs import SlabInputs
from .surroundings import SMALLEST_SIZE, PlanBox, footprints

USUAL_STOREY = 10 * FOOT
ODD_SECTION = 0.7  # judgement: the share of its box's sides that an L, a T or a polygon surely offers the slab

NO_COLUMN_LOAD = Obstacle(
    "incomplete",
    "a column starts on the slab, and its load is not known: give column_dead and column_live in the slabs table",
    ("column_dead", "column_live"),
)
NO_WALL_LOAD = Obstacle(
    "incomplete",
    "a wall starts on the slab and may carry the floor above: give wall_dead and wall_live in the slabs table, "
    "as 0 if it carries nothing",
    ("wall_dead", "wall_live"),
)
NOT_BEARING = Obstacle("incomplete", "the model marks a column that holds it up as non-bearing, and names no concrete")
NOT_REACHING = Obstacle("incomplete", "a column stops well short of the slab, and the model has nothing between them")
STOPS_SHORT = "it stops short of the slab, as under a drop panel that the model does not give"
DEEPEST_UNSEEN_DROP = 14.0


class ModelPlate(NamedTuple):
    """A described floor, with the elements that its parts stand for, in their order."""

    described: DescribedFloor
    slabs: list[Slab]
    posts: list[FloorColumn]
    planted: list[PlanBox]
    beams: list[Frame]
    has_wall_loads: bool
    has_cores: bool


class SlabSources(NamedTuple):
    inputs_of: Callable[[Slab], SlabInputs]
    row_of: Callable[[Element], SlabRow]  # what the slabs table says of a slab, or of a column


def describe_model_floor(
    floor: JoinedFloor,
    posts: Sequence[FloorColumn],
    planted: Sequence[PlanBox],
    surveys: Sequence[Survey],
    sources: SlabSources,
) -> ModelPlate:
    turn = surveys[0].axes if surveys else _main_direction(floor.outline)
    posts = _supports(posts)
    zones = FloorZones(floor, footprints([post.column for post in posts]), sources.inputs_of)
    slab = zones.outline
    beams = [*_concrete_beams(floor, slab, sources), *_steel_beams(floor, slab)]
    beam_plans = [band(beam) for _, beam in beams]
    framed = shapely.union_all([slab, *beam_plans])
    posts = [post for post in posts if footprints([post.column])[0].distance(framed) <= TOUCH]
    seats = [_seat(post.column, turn) for post in posts]

    # A wall along a beam between columns is infill.
    on_lines = [beam for survey in surveys for found in survey.beams.values() for beam in found]
    infill = grown(shapely.union_all(footprints([*on_lines, *(post.column for post in posts)])), BEARING_GAP)
    holding, standing = find_walls(floor, framed)
    holding = _without_repeats([run for run in holding if run.line.difference(infill).length > FOOT])
    holding = [part for run in holding for part in _beside(run, framed)]
    held = [*(seat.shape for seat in seats), *(run.shape for run in holding)]
    reaching = [shape if shape.distance(framed) <= CRACK else grown(shape, TOUCH) for shape in held]
    solid = joined([slab, framed.intersection(floor.outline), *reaching], CRACK)

    walls_below = grown(shapely.union_all([run.shape for run in holding]), BEARING_GAP)
    planted = [column for column in planted if _is_planted(column, framed, walls_below)]
    columns, column_marks = _planted(floor, planted, turn, sources)
    wall_loads, wall_marks = _wall_loads(floor, standing, solid, infill.union(walls_below), sources)
    drops = (*zones.drops, *_capitals(floor, posts, seats, turn))
    seats = [_with_unseen(floor, post, seat, drops, beams) for post, seat in zip(posts, seats, strict=True)]
    plate = PlateFloor(
        zones=zones.filled(solid),
        columns=tuple(_column(floor, post, seat, turn) for post, seat in zip(posts, seats, strict=True)),
        beams=tuple(beam for _, beam in beams),
        walls=tuple(PlateWall(run.start, run.end, run.thickness, _wall_height(floor, run)) for run in holding),
        drops=drops,
        loads=(*zones.pads, *wall_loads, *(PlacedLoad(c.seat.shape, c.dead, c.live) for c in columns)),
        grids=tuple(plate_grid(survey.layout, survey.axes) for survey in surveys),
    )
    marks = [*zones.marks(shapely.union_all([*beam_plans, walls_below])), *column_marks, *wall_marks]
    marks += (MarkedArea(seat.shape, NOT_BEARING) for post, seat in zip(posts, seats, strict=True) if _is_decor(post))
    marks += (MarkedArea(zone.shape, missing_loads(zone.slab)) for zone in plate.zones if zone.slab.missing_loads)
    marks += (
        MarkedArea(seat.shape, NOT_REACHING)
        for post, seat in zip(posts, seats, strict=True)
        if seat.unseen == STOPS_SHORT and _gap(floor, post) > DEEPEST_UNSEEN_DROP
    )
    cores = _cores(holding, plate)
    unsure = frozenset(number for number, run in enumerate(holding) if not run.wall.bearing) - cores
    untied = frozenset(number for number, run in enumerate(holding) if run.wall.material != "concrete")
    described = DescribedFloor(plate, tuple(seats), tuple(columns), tuple(marks), unsure, untied_walls=untied)
    frames = [frame for frame, _ in beams]
    return ModelPlate(
        described, [zone.slab for zone in zones.zones], posts, planted, frames, bool(wall_loads), bool(cores)
    )


def _main_direction(outline: BaseGeometry) -> GridAxes:
    (x0, y0), (x1, y1) = shapely.get_coordinates(shapely.oriented_envelope(outline))[:2].tolist()
    return GridAxes.turned((0.0, 0.0), math.remainder(math.atan2(y1 - y0, x1 - x0), math.pi / 2))


def _is_decor(post: FloorColumn) -> bool:
    return all(column.frame.bearing is False and column.frame.material != "concrete" for column in post.below)


def _supports(posts: Sequence[FloorColumn]) -> list[FloorColumn]:
    """Columns marked non-bearing count if they are concrete, or if the floor has no others."""
    sized = [post for post in posts if min(post.column.length, post.column.width) >= SMALLEST_SIZE]
    sized = [post for post in sized if not post.column.frame.named_as_casing or post.column.frame.is_concrete]
    return [post for post in sized if not _is_decor(post)] or sized


def _seat(column: PlanBox, turn: GridAxes) -> Seat:
    """Its x is that of its sides which is nearest to the floor's."""
    frame, heading = column.frame, math.atan2(turn.sin, turn.cos)
    if frame.shape != "round":
        heading += math.remainder(math.atan2(column.along[1], column.along[0]) - heading, math.pi / 2)
    axes = GridAxes.turned(snapped_point(column.centre), round(heading, 7))
    x, y = size_along(column, axes)
    if frame.shape == "other" and frame.is_concrete:
        unseen = "its section is neither rectangular nor round, and is taken as a smaller rectangle"
        return Seat(axes, (tidy(ODD_SECTION * x), tidy(ODD_SECTION * y)), unseen)
    return Seat(axes, (max(x, SMALLEST_SIZE), max(y, SMALLEST_SIZE)))


def _with_unseen(
    floor: JoinedFloor,
    post: FloorColumn,
    seat: Seat,
    drops: Sequence[PlateDrop],
    beams: Sequence[tuple[Frame, PlateBeam]],
) -> Seat:
    if not post.column.frame.is_concrete:
        return seat._replace(unseen="it is not concrete, and the cap plate or shear head that it must have is not read")
    if post.column.frame.irregular == "tapered":
        return seat._replace(unseen="it changes size, as with a capital, and is taken at its shaft")
    if _gap(floor, post) > TOUCH:
        fillers = (*(drop.shape for drop in drops), *(band(beam) for _, beam in beams))
        if not shapely.intersects(seat.shape, fillers).any():
            return seat._replace(unseen=STOPS_SHORT)
    return seat


def _gap(floor: JoinedFloor, post: FloorColumn) -> float:
    return floor.faces_at(post.column.centre)[1] - max(column.top for column in post.below)


def _capitals(
    floor: JoinedFloor, posts: Sequence[FloorColumn], seats: Sequence[Seat], turn: GridAxes
) -> Iterator[PlateDrop]:
    """A short, wide column on top of another. It counts as a drop panel."""
    for post, seat in zip(posts, seats, strict=True):
        soffit = floor.faces_at(seat.axes.origin)[1]
        for piece in floor.near.columns.touching(Point(seat.axes.origin)):
            is_short = soffit - SHORTEST_COLUMN < piece.bottom < soffit - SAME_SIZE and piece.top >= soffit - TOUCH
            head = _seat(piece, turn)
            if is_short and piece.frame.is_concrete and piece not in post.above and min(head.size) > max(seat.size):
                yield PlateDrop(head.shape, tidy(soffit - piece.bottom))


def _column(floor: JoinedFloor, post: FloorColumn, seat: Seat, turn: GridAxes) -> PlateColumn:
    def storey(column: PlanBox, section: Seat, sign: int) -> ColumnStorey:
        return ColumnStorey(section.shape, tidy(floor.storey_of(column, sign)), column.frame.stated.get("fc"))

    above = storey(post.above[0], _seat(post.above[0], turn), 1) if post.above else None
    return PlateColumn(storey(post.column, seat, -1), above, pinned=not post.column.frame.is_concrete)


def _under(axis: LineString, width: float, slab: BaseGeometry) -> tuple[Point2, Point2] | None:
    """A beam's ends, less what runs on past the slab. It may cross an opening, or lie along an edge."""
    near = axis.buffer(width / 2 + TOUCH, cap_style="square").intersection(slab)
    stations = np.asarray(shapely.line_locate_point(axis, shapely.points(shapely.get_coordinates(near))))
    if not len(stations) or stations.max() - stations.min() < min(STUB, axis.length / 2):
        return None
    # Most of a beam that carries the slab is kept whole, so that it reaches its support.
    ends = (0.0, axis.length) if stations.max() - stations.min() > axis.length / 4 else (stations.min(), stations.max())
    start, end = (snapped_point(axis.interpolate(station).coords[0]) for station in ends)
    return start, end


def _concrete_beams(floor: JoinedFloor, slab: BaseGeometry, sources: SlabSources) -> Iterator[tuple[Frame, PlateBeam]]:
    found = []
    for beam in floor.near.concrete_beams.touching(grown(slab, TOUCH)):
        (top, soffit), frame = floor.faces_at(beam.centre), beam.frame
        h = sources.inputs_of(floor.slab_at(beam.centre)).spec.h  # which a table may have changed
        below, above = (round(out, 4) if out > SAME_SIZE else 0.0 for out in (top - h - beam.bottom, beam.top - top))
        touches = beam.top >= soffit - TOUCH and beam.bottom <= top + TOUCH
        if (
            not touches
            or not (below or above)
            or beam.width < SMALLEST_SIZE
            or frame.irregular in ("curved", "cranked")
        ):
            continue
        if ends := _under(LineString([frame.start[:2], frame.end[:2]]), beam.width, slab):
            # A section that is no rectangle has a web narrower than its box.
            width = beam.width if frame.shape == "rectangle" else beam.width / 2
            found.append((frame, PlateBeam(*ends, Stem(round(width, 4), below, above))))
    yield from sorted(found, key=lambda pair: pair[1][:3])


def _steel_beams(floor: JoinedFloor, slab: BaseGeometry) -> Iterator[tuple[Frame, PlateBeam]]:
    """Those whose stiffness is known. The slab is taken to span over any other."""
    for frame in floor.near.other_beams.touching(slab):
        section, plates = find_section(frame.section_name or ""), frame.plates
        if section is None and plates:
            section = section_from_plates("", plates.d, plates.bf, plates.tw, plates.tf)
        if not section or frame.material not in ("steel", "unknown") or frame.irregular or not floor.rests_on(frame):
            continue
        if ends := _under(LineString([frame.start[:2], frame.end[:2]]), section.bf, slab):
            yield frame, PlateBeam(*ends, Stem(section.bf, 0.0), E * section.Ix, section.weight)


def _without_repeats(runs: Sequence[WallRun]) -> list[WallRun]:
    """Of walls that are modelled twice, the one that is said to bear."""
    kept: list[WallRun] = []
    shapes: list[BaseGeometry] = []
    for run in sorted(runs, key=lambda run: (not run.wall.bearing, -round(run.line.length), run.start, run.end)):
        if not shapely.covers(shapes, run.line).any():
            kept.append(run)
            shapes.append(grown(run.shape, CRACK))
    return kept


def _beside(run: WallRun, slab: BaseGeometry) -> Iterator[WallRun]:
    """The stretches of a wall that have slab on them or against them."""
    for part in shapely.get_parts(shapely.line_merge(run.line.intersection(grown(slab, run.thickness / 2 + TOUCH)))):
        if part.length > run.thickness:
            yield run._replace(start=snapped_point(part.coords[0]), end=snapped_point(part.coords[-1]))


def _cores(runs: Sequence[WallRun], plate: PlateFloor) -> frozenset[int]:
    """Concrete walls of which the model says nothing, but on which a beam ends, with the walls that join them."""
    silent = [n for n, run in enumerate(runs) if run.wall.bearing is None and run.wall.material == "concrete"]
    if not silent or not plate.beams:
        return frozenset()
    columns = shapely.union_all([column.below.section for column in plate.columns])
    ends = shapely.points([end for beam in plate.beams for end in (beam.start, beam.end)])
    plans = shapely.STRtree(list(map(band, plate.beams)))
    alone = np.bincount(plans.query(ends, "dwithin", TOUCH)[0]) == 1
    loose = ends[alone & ~shapely.dwithin(columns, ends, BEARING_GAP)]
    groups = shapely.get_parts(shapely.union_all([grown(runs[n].shape, TOUCH) for n in silent]))
    carrying = [group for group in groups if shapely.intersects(group, loose).any()]
    return frozenset(n for n in silent if shapely.intersects(runs[n].line, carrying).any())


def _wall_height(floor: JoinedFloor, run: WallRun) -> float:
    height = floor.top_at(run.start) - run.wall.bottom
    return USUAL_STOREY if run.wall.over_opening else tidy(min(height, 2 * USUAL_STOREY))


def _is_planted(column: PlanBox, slab: BaseGeometry, walls_below: BaseGeometry) -> bool:
    frame, centre = column.frame, Point(column.centre)
    is_finish = not frame.is_concrete and (frame.named_as_casing or frame.bearing is False)
    return not is_finish and slab.intersects(centre) and not walls_below.intersects(centre)


def _planted(
    floor: JoinedFloor, columns: Sequence[PlanBox], turn: GridAxes, sources: SlabSources
) -> tuple[list[PlantedColumn], list[MarkedArea]]:
    planted, marks = [], []
    for column in columns:
        seat, own = _seat(column, turn), sources.row_of(column.frame)
        slab = sources.row_of(floor.slab_at(column.centre))
        dead, live = (_first(getattr(own, name), getattr(slab, name)) for name in ("column_dead", "column_live"))
        weight = NORMAL_WEIGHT * seat.shape.area * floor.storey_of(column, 1) if column.frame.is_concrete else 0.0
        if not column.frame.is_concrete:
            seat = seat._replace(unseen="it is not concrete, and its base plate is not read")
        planted.append(PlantedColumn(seat, tidy(weight + (dead or 0.0)), live or 0.0))
        if dead is None or live is None:
            marks.append(MarkedArea(seat.shape, NO_COLUMN_LOAD))
    return planted, marks


def _first(*values: float | None) -> float | None:
    return next((value for value in values if value is not None), None)


def _wall_loads(
    floor: JoinedFloor, runs: Sequence[WallRun], solid: BaseGeometry, held: BaseGeometry, sources: SlabSources
) -> tuple[list[PlacedLoad], list[MarkedArea]]:
    """`held` is where a wall has a wall beneath it, or is infill on a beam."""
    loads, marks = [], []
    for run in sorted(runs, key=lambda run: (run.start, run.end)):
        wall, line = run.wall, shapely.line_merge(run.line.intersection(solid))
        if line.length < run.line.length / 4:  # it overhangs the edge, so it bears on its inner part
            line = run.shape.intersection(solid)
        if line.is_empty:
            continue
        length = line.length if line.area == 0 else line.length / 2
        dead, live = face_weight(wall, run.thickness) * height_above(run, floor), 0.0
        may_carry = wall.bearing or (wall.bearing is None and wall.material == "concrete")
        if may_carry and run.line.difference(held).length > STUB and floor.near.has_floor_on(wall):
            row = sources.row_of(floor.slab_at(centre_of(run.line)))
            dead, live = dead + (row.wall_dead or 0.0), row.wall_live or 0.0
            if row.wall_dead is None or row.wall_live is None:
                marks.append(MarkedArea(snapped(run.line.difference(held)), NO_WALL_LOAD))
        loads.append(PlacedLoad(snapped(line), round(dead * length, 4), round(live * length, 4)))
    return loads, marks
