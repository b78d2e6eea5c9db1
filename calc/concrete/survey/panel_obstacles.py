"""What else in a model puts a panel outside the method: its make-up, its supports, and what stands on it."""

import re
from collections import Counter
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ...model import Slab, Wall
from ...units import FOOT
from ..panel_grid import Index, PanelObstacle, corners_of, sides_of
from .floor_columns import post_obstacle
from .floor_walls import may_bear
from .grid_survey import Survey, found_in, side_box
from .joined_floors import BEARING_GAP, CRACK, SHORTEST_COLUMN, TOUCH
from .surroundings import PlanBox, footprints, plan_of

SLIVER = 0.5 * FOOT**2
WIDEST_PLANK = 8.5 * FOOT
NOT_SOLID = re.compile(
    r"hollow|pre-?cast|plank|double[ -]?tee|waffle|ribbed|voided|post[ -]?tension|pre-?stress|\bPT\b", re.IGNORECASE
)

UNEVEN = PanelObstacle("the slab changes thickness or level within it, as at a drop panel or a step", stiffens=True)
UNEVEN_BESIDE = PanelObstacle("the slab changes thickness or level within one of its column strips", local=True)
PLANKS = PanelObstacle("it is made of narrow slabs side by side, as precast planks are")
SPECIAL = PanelObstacle(
    "the slab's name marks it as precast, voided, ribbed or prestressed, and not solid reinforced concrete"
)
ON_WALL = PanelObstacle("a bearing wall stands under it", stiffens=True)
MAYBE_ON_WALL = PanelObstacle("a wall stands under it, and may carry it", stiffens=True)
UNDER_WALL = PanelObstacle("a heavy or bearing wall stands on the slab", uneven_load=True)
UNDER_COLUMN = PanelObstacle("a column stands on the slab with none beneath it", uneven_load=True)


def _differs(slab: Slab, other: Slab, where: BaseGeometry) -> bool:
    x, y = where.centroid.coords[0]
    return abs(slab.thickness - other.thickness) > CRACK or abs(slab.top_at(x, y) - other.top_at(x, y)) > TOUCH / 2


def is_special(slab: Slab) -> bool:
    return any(NOT_SOLID.search(name) for name in (slab.name or "", *slab.type_names))


def is_plank(shape: BaseGeometry) -> bool:
    return shape.buffer(-WIDEST_PLANK / 2).is_empty


def survey_make_up(survey: Survey) -> None:
    layout = survey.layout
    for cell, slab in survey.slabs.items():
        if is_special(slab):
            layout.obstruct(cell, SPECIAL)
    if len(survey.floor.slabs.items) == 1:
        return
    planks: Counter[Index] = Counter()
    for cell, other, shape in found_in(survey.zones_with_strips, survey.floor.slabs):
        within = shape.intersection(survey.zones[cell]).area > SLIVER
        planks[cell] += within and is_plank(shape)
        shared = shape.intersection(survey.zones_with_strips[cell])
        if shared.area > SLIVER and _differs(survey.slabs[cell], other, shared):
            layout.obstruct(cell, UNEVEN if within else UNEVEN_BESIDE)
    for cell, count in planks.items():
        if count >= 3 and is_plank(survey.slabs[cell].outline):
            layout.obstruct(cell, PLANKS)


def survey_columns(survey: Survey, planted: Sequence[PlanBox]) -> None:
    layout = survey.layout
    drops = dict.fromkeys(survey.posts, 0.0)
    for side, stem in layout.beams.items():
        for node in side.nodes:
            drops[node] = max(drops[node], stem.below)
    for cell, slab in survey.slabs.items():
        for node in corners_of(cell):
            post = survey.posts[node]
            if obstacle := post_obstacle(post, slab.top_at(*post.column.centre) - layout.panels[cell].h - drops[node]):
                layout.obstruct(cell, obstacle)
    if planted:
        for cell, _, _ in found_in(survey.zones_with_strips, plan_of(planted)):
            layout.obstruct(cell, UNDER_COLUMN)


def _wall_obstacle(wall: Wall, slab: Slab, top: float) -> PanelObstacle | None:
    if not may_bear(wall):
        return None
    soffit = top - slab.thickness
    # A lintel is short, but it holds the slab as a beam would.
    if wall.bottom <= soffit - (TOUCH if wall.over_opening else SHORTEST_COLUMN) and wall.top >= soffit - TOUCH:
        return ON_WALL if wall.bearing else MAYBE_ON_WALL
    stands = wall.bottom <= top + BEARING_GAP and wall.top >= top + SHORTEST_COLUMN
    return UNDER_WALL if stands else None


def _framed_area(survey: Survey, cell: Index) -> BaseGeometry:
    """A panel's columns and the lines that have beams. A wall there does not change how the slab spans."""
    boxes = []
    for side in sides_of(cell):
        if side in survey.layout.beams:
            half = max(survey.half_width(side), survey.layout.beams[side].width / 2) + BEARING_GAP
            (start, end), line = survey.ends(side), survey.line(side)
            boxes.append(side_box(side, (start - half, end + half), (line - half, line + half)))
    columns = shapely.buffer(footprints([survey.posts[node].column for node in corners_of(cell)]), TOUCH)
    return shapely.union_all([*survey.axes.world_boxes(boxes), *columns])


def survey_walls(survey: Survey) -> bool:
    """Returns whether a wall that may be bearing was passed over because it lies along a beam."""
    layout, walls, along_beams = survey.layout, survey.floor.near.walls, False
    if not walls.items:
        return False
    boxes = {}
    for cell in layout.panels:
        edges = [layout.overhangs[side].most if side in layout.overhangs else 0.0 for side in sides_of(cell)]
        pairs = zip(edges, map(survey.half_width, sides_of(cell)), strict=True)
        boxes[cell] = survey.box(cell, [max(min(edge, survey.quarter(cell)), half) for edge, half in pairs])
    zones = survey.world(boxes)
    for cell, wall, shape in found_in(zones, walls):
        piece, slab = shape.intersection(zones[cell]), survey.slabs[cell]
        obstacle = piece.area > SLIVER and _wall_obstacle(wall, slab, slab.top_at(*piece.centroid.coords[0]))
        if obstacle and piece.difference(_framed_area(survey, cell)).area > SLIVER:
            layout.obstruct(cell, obstacle)
        elif obstacle:
            along_beams = along_beams or any(side in layout.beams for side in sides_of(cell))
    return along_beams
