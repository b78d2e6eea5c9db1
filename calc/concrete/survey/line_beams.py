"""The beams of a column grid: those on its lines give stiffness, and any other puts its panel outside the method."""

import math
from collections import defaultdict
from collections.abc import Iterable

from ...base import Point2
from ...units import FOOT
from ..panel_grid import Index, LineSpan, PanelObstacle, Stem, sides_of
from .grid_survey import Survey, found_in, side_box
from .joined_floors import TOUCH
from .placed_grid import tidy
from .surroundings import SMALLEST_SIZE, PlanBox

PARALLEL = math.sin(math.radians(3))
SAME_SIZE = 0.5
STUB = 2 * FOOT  # less of a beam than this in a panel carries nothing

ON_STEEL = PanelObstacle("it rests on beams that are not concrete", stiffens=True)
OFF_LINE = PanelObstacle("a beam crosses it away from the column lines", stiffens=True)


def covered_length(intervals: Iterable[Point2]) -> float:
    total, reach = 0.0, -math.inf
    for start, end in sorted(intervals):
        total += max(0.0, end - max(start, reach))
        reach = max(reach, end)
    return total


def _stem(beam: PlanBox, survey: Survey, cell: Index) -> Stem | None:
    """Measured from the slab, since a beam may overlap it or be cut by it. None unless it stands out of the slab."""
    slab = survey.slabs[cell]
    top = slab.top_at(*beam.centre)
    soffit = top - survey.layout.panels[cell].h  # which a table may have changed
    below, above = (tidy(out) if out > SAME_SIZE else 0.0 for out in (soffit - beam.bottom, beam.top - top))
    touches = beam.top >= top - slab.thickness - TOUCH and beam.bottom <= top + TOUCH
    return Stem(tidy(beam.width), below, above) if touches and (below or above) else None


def _stretch(survey: Survey, side: LineSpan, beam: PlanBox) -> Point2 | None:
    """The part of a clear span that a beam runs along, if it lies on the line."""
    axis, across = side.axis, 1 - side.axis
    first, second = (survey.layout.supports[node].point for node in side.nodes)
    slope = (second[across] - first[across]) / (second[axis] - first[axis])
    heading, centre = survey.axes.direction(*beam.along), survey.axes.local(beam.centre)
    if min(abs(heading[across] - slope * heading[axis]), abs(heading[across])) > PARALLEL or not heading[axis]:
        return None
    (start, end), half = survey.faces(side), abs(heading[axis]) * beam.length / 2
    start, end = max(start, centre[axis] - half), min(end, centre[axis] + half)
    at_middle = centre[across] + heading[across] / heading[axis] * ((start + end) / 2 - centre[axis])
    on_line = abs(at_middle - survey.line(side)) <= max(survey.half_width(side), beam.width / 2) + TOUCH
    return (start, end) if on_line and end - start > 0.1 * survey.layout.length(side) else None


def _line_obstacle(survey: Survey, side: LineSpan, found: list[tuple[PlanBox, Stem, Point2]]) -> PanelObstacle | None:
    start, end = survey.faces(side)
    if covered_length(stretch for _, _, stretch in found) < 0.9 * (end - start):
        return PanelObstacle("a beam on one of its column lines does not run from column to column")
    if any(beam.frame.shape != "rectangle" or beam.frame.irregular or beam.width < SMALLEST_SIZE for beam, *_ in found):
        return PanelObstacle("a beam on one of its column lines is not a straight rectangular one")
    if len(found) > 1 and any(
        max(sizes) - min(sizes) > SAME_SIZE for sizes in zip(*(stem for _, stem, _ in found), strict=True)
    ):
        return PanelObstacle("the beams on one span of its column lines differ in size")
    return None


def survey_beams(survey: Survey) -> None:
    layout, plan = survey.layout, survey.floor.near.concrete_beams
    sides, bands = survey.sides, []
    for side in sides:
        (start, end), line, half = survey.ends(side), survey.line(side), survey.half_width(side)
        inset = (end - start) / 10
        bands.append(side_box(side, (start + inset, end - inset), (line - half, line + half)))
    found: dict[LineSpan, list[tuple[PlanBox, Stem, Point2]]] = defaultdict(list)
    for band, number in plan.meeting(survey.axes.world_boxes(bands)):
        side, beam = sides[band], plan.items[number]
        stem = _stem(beam, survey, layout.beside(side)[0])
        if stem and (stretch := _stretch(survey, side, beam)):
            found[side].append((beam, stem, stretch))
    for side, beams in found.items():
        survey.beams[side] = [beam for beam, _, _ in beams]
        layout.beams[side] = min(stem for _, stem, _ in beams)
        if obstacle := _line_obstacle(survey, side, beams):
            for cell in layout.beside(side):
                layout.obstruct(cell, obstacle)


def _margins(survey: Survey, cell: Index, sign: int) -> list[float]:
    """Out to the slab's edge, and to the near (-1) or far (1) faces of the columns on a line between panels."""
    overhangs = survey.layout.overhangs
    return [
        min(overhangs[side].most, survey.quarter(cell)) if side in overhangs else sign * survey.half_width(side)
        for side in sides_of(cell)
    ]


def survey_stray_beams(survey: Survey) -> None:
    """After survey_beams, and once the overhangs are known."""
    layout, near = survey.layout, survey.floor.near
    inside = survey.world({cell: survey.box(cell, _margins(survey, cell, -1)) for cell in layout.panels})
    for cell, beam, shape in found_in(inside, near.concrete_beams):
        on_lines = (own.frame.key for side in sides_of(cell) for own in survey.beams.get(side, ()))
        if beam.frame.key in on_lines or not _stem(beam, survey, cell):
            continue
        if shape.intersection(inside[cell]).area > max(STUB, beam.width / 2) * beam.width:
            layout.obstruct(cell, OFF_LINE)
    if near.other_beams.items:
        around = survey.world({cell: survey.box(cell, _margins(survey, cell, 1)) for cell in layout.panels})
        for cell, frame, axis in found_in(around, near.other_beams):
            if survey.floor.rests_on(frame) and axis.intersection(around[cell]).length > 2 * STUB:
                layout.obstruct(cell, ON_STEEL)
                survey.on_steel.add(cell)
