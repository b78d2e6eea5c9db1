"""The slab beyond the outer column lines of a grid, and the holes within it."""

from collections.abc import Iterable

import shapely
from shapely.geometry.base import BaseGeometry

from ...base import Point2
from ..panel_grid import AXES, Index, LineSpan, Overhang, PanelObstacle, sides_of
from .grid_survey import Survey, side_box
from .joined_floors import CRACK, TOUCH
from .line_beams import covered_length
from .placed_grid import Box, tidy

# The most of a strip's width that openings may take (8.5.4.2): where two column strips cross, and where a column
# strip crosses a middle strip. Between middle strips the code sets no size, and a half is a judgement.
AT_COLUMNS, ACROSS_STRIPS, AT_MIDDLE = 1 / 8, 1 / 4, 1 / 2

IN_COLUMN_STRIP = PanelObstacle("an opening in one of its column strips is larger than 8.5.4.2 allows", local=True)
IN_MIDDLE_STRIP = PanelObstacle(
    "an opening takes more of a middle strip than can be replaced beside it (8.5.4.2)", local=True
)
CUT_THROUGH = PanelObstacle("an opening or a joint runs across more than half of it")


def survey_overhangs(survey: Survey) -> None:
    sides = [side for side in survey.sides if survey.is_free(side)]
    probes = [_probe(survey, side) for side in sides]
    for side, box, probe in zip(sides, probes, survey.axes.world_boxes(probes), strict=True):
        across, outward = 1 - side.axis, _outward(survey, side)
        line = box[across] if outward > 0 else box[across + 2]
        beyond = shapely.get_parts(survey.axes.local_shape(survey.solid.intersection(probe)))
        attached = [part for part in beyond if part.area and min(_reaches(part, across, line, outward)) <= TOUCH]
        most = max((max(_reaches(part, across, line, outward)) for part in attached), default=CRACK)
        # The slab's own edge, unless it stops at a beam. A beam's face may stand a little proud of it.
        slab = survey.axes.local_shape(survey.floor.slab_outline.intersection(probe))
        if slab.area:
            most = min(most, max(_reaches(slab, across, line, outward)))
        mean = sum(part.area for part in attached) / (box[side.axis + 2] - box[side.axis])
        survey.layout.overhangs[side] = Overhang(*(tidy(max(0.0, reach - CRACK)) for reach in (most, min(most, mean))))


def _outward(survey: Survey, side: LineSpan) -> int:
    return 1 if side.cells[0] in survey.layout.panels else -1


def _reaches(shape: BaseGeometry, across: int, line: float, outward: int) -> Point2:
    bounds = shape.bounds
    return outward * (bounds[across] - line), outward * (bounds[across + 2] - line)


def _probe(survey: Survey, side: LineSpan) -> Box:
    """From just inside the line, outwards by a span. At a re-entrant corner it keeps off the other wing's edge."""
    layout, outward, line = survey.layout, _outward(survey, side), survey.line(side)
    (start, end), length = survey.ends(side), layout.length(side)
    insets = [
        0.3 * length if side.shifted(step).cells[outward > 0] in layout.panels else min(size / 2 + TOUCH, 0.3 * length)
        for step, size in zip((-1, 1), layout.column_sizes(side, side.axis), strict=True)
    ]
    depth = layout.spans(layout.beside(side)[0])[1 - side.axis]
    along = start + insets[0], end - insets[1]
    return side_box(side, along, (line - outward * CRACK, line + outward * depth))


def survey_openings(survey: Survey) -> None:
    """At the slab's edge, only what is inside the columns' inner faces can be an opening."""
    layout = survey.layout
    margins = {
        cell: [-survey.half_width(side) if survey.is_free(side) else 0.0 for side in sides_of(cell)]
        for cell in layout.panels
    }
    zones = survey.world({cell: survey.box(cell, margins[cell]) for cell in layout.panels})
    holes = {
        cell: survey.axes.local_shape(zone.difference(survey.solid))
        for cell, zone in zones.items()
        if not survey.solid.covers(zone)
    }
    for side in sorted({side for cell in holes for side in sides_of(cell)}):
        _in_column_strip(survey, side, [holes[cell] for cell in side.cells if cell in holes])
    for cell, hole in holes.items():
        for axis in AXES:
            _in_middle_strip(survey, cell, axis, hole)


def _interrupted(holes: Iterable[BaseGeometry], side: LineSpan, along: Point2, across: Point2) -> float:
    """The width of a band in which bars that run along it meet a hole."""
    band, at = shapely.box(*side_box(side, along, across)), 1 - side.axis
    parts = [part for hole in holes for part in shapely.get_parts(hole.intersection(band)) if part.area > CRACK**2]
    return tidy(covered_length((part.bounds[at], part.bounds[at + 2]) for part in parts))


def _widths_lost(survey: Survey, side: LineSpan, holes: list[BaseGeometry], across: Point2, quarter: float) -> Point2:
    """Over the whole span, and in the worse of the two column strips that cross it."""
    start, end = survey.ends(side)
    stretches = (start, end), (start, start + quarter), (end - quarter, end)
    whole, *at_ends = (_interrupted(holes, side, along, across) for along in stretches)
    return whole, max(at_ends)


def _in_column_strip(survey: Survey, side: LineSpan, holes: list[BaseGeometry]) -> None:
    layout, line, cells = survey.layout, survey.line(side), survey.layout.beside(side)
    before, after = (survey.quarter(cell) if cell in layout.panels else 0.0 for cell in side.cells)
    whole, at_columns = _widths_lost(survey, side, holes, (line - before, line + after), max(before, after))
    width = before + after
    if at_columns > AT_COLUMNS * width or whole > ACROSS_STRIPS * width:
        for cell in cells:
            layout.obstruct(cell, IN_COLUMN_STRIP)
    elif whole:
        web = layout.beams[side].width * len(cells) / 2 if side in layout.beams else 0.0
        layout.column_strip_loss[side] = tidy(whole / max(width - web, whole / 0.9))


def _in_middle_strip(survey: Survey, cell: Index, axis: int, hole: BaseGeometry) -> None:
    first, second = sides_of(cell)[2 * axis : 2 * axis + 2]
    low, high, quarter = survey.line(first), survey.line(second), survey.quarter(cell)
    width = high - low - 2 * quarter
    whole, at_supports = _widths_lost(survey, first, [hole], (low + quarter, high - quarter), quarter)
    if _interrupted([hole], first, survey.ends(first), (low, high)) > (high - low) / 2:
        survey.layout.obstruct(cell, CUT_THROUGH)
    elif at_supports > ACROSS_STRIPS * width or whole > AT_MIDDLE * width:
        survey.layout.obstruct(cell, IN_MIDDLE_STRIP)
    elif whole:
        survey.layout.middle_strip_loss[cell, axis] = tidy(whole / width)
