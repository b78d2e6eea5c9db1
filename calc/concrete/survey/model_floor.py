"""Turns a floor of a model into layouts, and finds the parts of it that no layout covers."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...geometry import PlanIndex, grown
from ...model import Slab
from ...units import FOOT
from ..checks.ddm_limits import LONGEST_OVERHANG
from ..panel_grid import GridColumn, Index, PanelGrid, SlabSpec, corners_of
from .column_grids import ColumnGrid, find_grids
from .edges_and_openings import survey_openings, survey_overhangs
from .floor_columns import FloorColumn, size_along
from .grid_survey import Survey, found_in
from .joined_floors import JoinedFloor, with_added
from .line_beams import survey_beams, survey_stray_beams
from .panel_obstacles import SLIVER, survey_columns, survey_make_up, survey_walls
from .placed_grid import quadrilaterals, tidy
from .slab_inputs import SlabInputs
from .surroundings import PlanBox

SMALLEST_REMNANT = 10 * FOOT**2


class Surveyed(NamedTuple):
    survey: Survey
    given: dict[Index, SlabInputs]
    walls_along_beams: bool


def survey_floor(
    floor: JoinedFloor,
    posts: Sequence[FloorColumn],
    planted: Sequence[PlanBox],
    inputs_of: Callable[[Slab], SlabInputs],
) -> list[Surveyed]:
    solid = with_added(floor.outline, [column for post in posts for column in post.below])
    shapely.prepare(solid)

    def has_slab(bay: Polygon) -> bool:
        return solid.covers(bay) or solid.intersection(bay).area > bay.area / 2

    surveys = []
    for grid in find_grids(tuple(post.column.centre for post in posts), has_slab):
        survey = _begin(floor, solid, grid, posts)
        given = _fill_panels(survey, inputs_of)
        survey_beams(survey)
        survey_overhangs(survey)
        survey_stray_beams(survey)
        survey_make_up(survey)
        survey_columns(survey, planted)
        survey_openings(survey)
        surveys.append(Surveyed(survey, given, survey_walls(survey)))
    return surveys


def _begin(floor: JoinedFloor, solid: BaseGeometry, grid: ColumnGrid, posts: Sequence[FloorColumn]) -> Survey:
    own = {node: posts[number] for node, number in grid.nodes.items()}
    supports = {}
    for node, post in own.items():
        u, v = grid.axes.local(post.column.centre)
        supports[node] = GridColumn((tidy(u), tidy(v)), size_along(post.column, grid.axes))
    layout = PanelGrid(supports, dict.fromkeys(grid.cells, SlabSpec(tidy(floor.main.thickness))))
    return Survey(floor, solid, grid.axes, own, layout)


def _fill_panels(survey: Survey, inputs_of: Callable[[Slab], SlabInputs]) -> dict[Index, SlabInputs]:
    slabs: dict[Index, list[tuple[Slab, BaseGeometry]]] = defaultdict(list)
    several = len(survey.floor.slabs.items) > 1
    for cell, slab, shape in found_in(survey.zones, survey.floor.slabs) if several else ():
        if shape.intersection(survey.zones[cell]).area > SLIVER:
            slabs[cell].append((slab, shape))
    given = {}
    for cell in survey.layout.panels:
        own = [survey.floor.main]
        if slabs[cell]:
            centre = Point(survey.centre(cell))
            own = [slab for slab, _ in sorted(slabs[cell], key=lambda found: round(found[1].distance(centre), 3))]
        survey.slabs[cell] = own[0]
        given[cell] = _worst([inputs_of(slab) for slab in own])
        survey.layout.panels[cell] = given[cell].spec
    return given


def _worst(slabs: Sequence[SlabInputs]) -> SlabInputs:
    """For a panel in several slabs: the first one's section, with the heaviest loads and weakest materials of any."""
    spec, inputs = slabs[0]
    for name, pick in (("dead", max), ("live", max), ("cover", max), ("fc", min), ("fy", min)):
        stated = [slab for slab in slabs if getattr(slab.spec, name) is not None]
        unstated = [slab for slab in slabs if getattr(slab.spec, name) is None]
        source = unstated[0] if unstated else pick(stated, key=lambda slab: getattr(slab.spec, name))
        if getattr(source.spec, name) != getattr(spec, name):
            spec = spec._replace(**{name: getattr(source.spec, name)})
            inputs = {key: value for key, value in inputs.items() if key != name}
            inputs |= {name: source.inputs[name]} if name in source.inputs else {}
    return SlabInputs(spec, inputs)


def remnants(floor: JoinedFloor, surveys: Sequence[Survey]) -> list[tuple[Slab, Polygon]]:
    """The pieces of a floor that are neither a panel nor the overhang of one, the largest first."""
    rings, margins = [], []
    for survey in surveys:
        for cell in survey.layout.panels:
            rings.append([survey.posts[node].column.centre for node in corners_of(cell)])
            column = max(max(survey.layout.supports[node].size) for node in corners_of(cell))
            margins.append(LONGEST_OVERHANG * max(survey.layout.spans(cell)) + column / 2)
    bays = quadrilaterals(rings)
    framed = shapely.union_all(bays)
    if grown(framed, min(margins)).covers(floor.outline):
        return []
    loose = floor.slab_outline.intersection(floor.outline).difference(framed)
    beyond = shapely.get_parts(loose.difference(shapely.union_all(shapely.buffer(bays, margins, join_style="mitre"))))
    far = shapely.union_all([part for part in beyond if part.area > SMALLEST_REMNANT])
    # Each piece is drawn up to the panels beside it.
    drawn = shapely.get_parts(loose.intersection(grown(far, max(margins))))
    pieces = sorted((p for p in drawn if p.intersection(far).area), key=lambda p: (-round(p.area), p.bounds))
    return [(_largest_in(floor.slabs, piece), piece) for piece in pieces]


def _largest_in(slabs: PlanIndex[Slab], piece: Polygon) -> Slab:
    numbers = [number for _, number in slabs.meeting([piece])]
    return slabs.items[max(numbers, key=lambda n: round(slabs.shapes[n].intersection(piece).area))]
