"""Sorts a building's slabs into floors on concrete columns, toppings, and pieces that have no panels."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from ...base import Obstacle
from ...levels import slab_top
from ...model import Model, Slab
from ...units import FOOT
from .floor_columns import FloorColumn, find_posts
from .floor_walls import find_walls
from .joined_floors import THINNEST_SLAB, JoinedFloor, find_floors
from .model_floor import SMALLEST_REMNANT, Surveyed, remnants, survey_floor
from .slab_inputs import SlabInputs
from .surroundings import Building, PlanBox

STEEPEST = 0.1
LOWEST_STOREY = 7 * FOOT

SLOPING = Obstacle("out_of_scope", "the slab slopes by more than 1 in 10")
NO_COLUMNS = Obstacle(
    "out_of_scope",
    "no concrete columns stand under the slab and no walls are known to carry it, so it is on the ground, on beams "
    "alone, or on supports that the model lacks",
)
NO_BAYS = Obstacle("out_of_scope", "no four columns under the slab frame a rectangular panel")
REMNANT = Obstacle(
    "out_of_scope",
    "no four columns frame this part of the slab as a rectangular panel (a cantilever, or a column missing or astray)",
)


class SlabPiece(NamedTuple):
    """A slab, or a part of one, with no panel in it."""

    slab: Slab
    obstacle: Obstacle
    shape: BaseGeometry | None
    top: float


class SurveyedFloor(NamedTuple):
    floor: JoinedFloor
    posts: Sequence[FloorColumn] = ()
    grids: Sequence[Surveyed] = ()
    remnants: Sequence[SlabPiece] = ()  # outside the grids
    obstacle: Obstacle | None = None  # why nothing holds it, unless it is part of a steel frame
    planted: Sequence[PlanBox] = ()
    is_held: bool = False  # by columns or walls, so that it can be solved as a plate


class SurveyedSlabs(NamedTuple):
    unusable: list[SlabPiece]
    toppings: list[Slab]
    floors: list[SurveyedFloor]  # the lowest first
    unframed: list[SlabPiece]


def may_be_two_way(slab: Slab, deck_kind: str | None) -> bool:
    """Of concrete, as far as is known, and not on metal deck."""
    return slab.material in ("concrete", "unknown") and deck_kind not in ("composite", "bare")


def survey_slabs(
    slabs: Sequence[Slab], models: Sequence[Model], inputs_of: Callable[[Slab], SlabInputs]
) -> SurveyedSlabs:
    building = Building(models)
    obstacles = [(slab, _slab_obstacle(slab)) for slab in slabs]
    joined, toppings = find_floors([slab for slab, obstacle in obstacles if not obstacle], building)
    floors = [_survey(floor, building, inputs_of) for floor in joined]
    unusable = [_whole(slab, obstacle) for slab, obstacle in obstacles if obstacle and _is_concrete(slab, building)]
    unframed = [piece for piece in _unframed(floors) if _is_concrete(piece.slab, building)]
    return SurveyedSlabs(unusable, toppings, floors, unframed)


def _is_concrete(slab: Slab, building: Building) -> bool:
    """A slab with no panels is reported only if something says that it is concrete."""
    return slab.material == "concrete" or slab.stated.get("kind") == "solid" or building.has_concrete_columns


def _slab_obstacle(slab: Slab) -> Obstacle | None:
    if slab.unreadable or not (slab.outline.area > 0 and slab.thickness > 0):
        return Obstacle("out_of_scope", f"the slab could not be read ({slab.unreadable or 'it has no size'})")
    return SLOPING if math.hypot(*slab.slope) > STEEPEST else None


def _whole(slab: Slab, obstacle: Obstacle) -> SlabPiece:
    if slab.unreadable:
        return SlabPiece(slab, obstacle, None, 0.0)
    return SlabPiece(slab, obstacle, slab.outline, slab_top(slab))


def _survey(floor: JoinedFloor, building: Building, inputs_of: Callable[[Slab], SlabInputs]) -> SurveyedFloor:
    if not building.has_concrete_columns or not any(
        column.frame.is_concrete and floor.holds_up(column) for column in floor.columns
    ):
        if floor.is_on_steel():
            return SurveyedFloor(floor)
        if not (floor.main.material == "concrete" or _is_on_concrete_walls(floor)) or not _has_storey_below(floor):
            return SurveyedFloor(floor, obstacle=NO_COLUMNS)
        posts, planted = find_posts(floor)
        return SurveyedFloor(floor, posts, (), _parts(floor, NO_BAYS), planted=planted, is_held=True)
    posts, planted = find_posts(floor)
    grids = survey_floor(floor, posts, planted, inputs_of)
    surveys = [grid.survey for grid in grids]
    if all(survey.on_steel.issuperset(survey.layout.panels) for survey in surveys):
        if floor.is_mostly_on_steel():
            return SurveyedFloor(floor, posts)
        if not grids:
            return SurveyedFloor(floor, posts, (), _parts(floor, NO_BAYS), planted=planted, is_held=True)
    pieces = [
        SlabPiece(slab, REMNANT, shape, slab.top_at(*shape.centroid.coords[0]))
        for slab, shape in remnants(floor, surveys)
    ]
    return SurveyedFloor(floor, posts, grids, pieces, planted=planted, is_held=True)


def _parts(floor: JoinedFloor, obstacle: Obstacle) -> list[SlabPiece]:
    parts = zip(floor.slabs.items, (shape.intersection(floor.outline) for shape in floor.slabs.shapes), strict=True)
    return [SlabPiece(slab, obstacle, part, slab_top(slab)) for slab, part in parts if part.area]


def _is_on_concrete_walls(floor: JoinedFloor) -> bool:
    """Mostly. A slab of no stated material is then taken as concrete, as it is on concrete columns."""
    walls = floor.near.walls.touching(floor.outline)
    if floor.main.thickness < THINNEST_SLAB or not any(wall.material == "concrete" for wall in walls):
        return False
    runs = find_walls(floor, floor.outline).holding
    return sum(run.line.length * (1 if run.wall.material == "concrete" else -1) for run in runs) > 0


def _has_storey_below(floor: JoinedFloor) -> bool:
    """A slab on the ground may have foundation walls under it, but they are lower than a room."""
    bottoms = [column.bottom for column in floor.columns if floor.holds_up(column)]
    bottoms += (run.wall.bottom for run in find_walls(floor, floor.outline).holding)
    return any(bottom <= slab_top(floor.main) - LOWEST_STOREY for bottom in bottoms)


def _unframed(floors: Sequence[SurveyedFloor]) -> Iterator[SlabPiece]:
    """A slab in separate parts is one piece if no part is framed, and otherwise a piece for each part that is not."""
    framed = {id(slab) for found in floors if not found.obstacle for slab in found.floor.slabs.items}
    whole: dict[int, SlabPiece] = {}
    for floor, obstacle in ((found.floor, found.obstacle) for found in floors if found.obstacle):
        for slab, shape in zip(floor.slabs.items, floor.slabs.shapes, strict=True):
            if id(slab) not in framed:
                whole[id(slab)] = _whole(slab, obstacle)
            elif (part := shape.intersection(floor.outline)).area > SMALLEST_REMNANT:
                yield _whole(slab.model_copy(update={"outline": part}), obstacle)
    yield from whole.values()
