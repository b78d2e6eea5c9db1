"""Design strips: each support line takes the slab halfway to the next, and what none takes is cut into bands."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ...base import Point2
from ..equations.moments import half_column_strip
from ..panel_grid import AXES, AXIS_NAMES, LineSpan
from .description import PlateFloor
from .floor_plan import FloorPlan, inside_of, is_narrow, polygons_of
from .panels import PRECISION, PlatePanel, absorb, find_panels
from .support_lines import SupportLine, SupportLines, across, half_size, ledge_width

LEAST_REACH = 120.0  # a strip reaches to each side no farther than its span, or than this
WIDEST_BAND = 96.0
LEAST_SHARE = 0.02  # of a panel or of a strip, for the one to count as crossed by the other


class PlateStrip(NamedTuple):
    label: str
    grid: int | None
    side: LineSpan | None
    axis: int  # the floor's axis that it is nearer to
    start: Point2
    end: Point2
    direction: Point2  # of its bars; its sections are square to them
    shape: BaseGeometry
    column_halves: tuple[float, float]  # the column strip to the right and to the left of its line; none in a band
    columns: tuple[int | None, int | None] = (None, None)  # at its start and its end
    kind: str = "band"  # or that of its support line
    panels: tuple[int, ...] = ()  # the one that has most of it first


class PlateLayout(NamedTuple):
    panels: list[PlatePanel]
    strips: list[PlateStrip]


def lay_out(floor: PlateFloor, plan: FloorPlan) -> PlateLayout:
    lines = SupportLines(floor, plan).lines
    panels = find_panels(floor, plan, lines)
    tree, strips = shapely.STRtree([panel.shape for panel in panels]), []
    for axis in AXES:
        own = list(_line_strips([line for line in lines if line.axis == axis], plan))
        own = _covering(own, axis, plan, tree)
        unnamed = sorted((strip for strip in own if not strip.side), key=lambda strip: _place(strip, plan))
        strips += [strip for strip in own if strip.side]
        strips += [strip._replace(label=f"S{AXIS_NAMES[axis].upper()}{n}") for n, strip in enumerate(unnamed, 1)]
    return PlateLayout(panels, _with_panels(strips, tree))


def _place(strip: PlateStrip, plan: FloorPlan) -> tuple[int, int]:
    point = plan.axes.local(strip.start)
    return round(point[1 - strip.axis] / 12), round(point[strip.axis] / 12)


def _with_panels(strips: Sequence[PlateStrip], panels: shapely.STRtree) -> list[PlateStrip]:
    crossing = []
    for strip in strips:
        near = np.sort(panels.query(strip.shape, "intersects"))
        shared = shapely.area(shapely.intersection(panels.geometries[near], strip.shape)).round(1)
        enough = shared > LEAST_SHARE * np.minimum(shapely.area(panels.geometries[near]), strip.shape.area)
        if enough.any():
            order = np.argsort(-shared[enough], kind="stable")
            crossing.append(strip._replace(panels=tuple(near[enough][order].tolist())))
    return crossing


def _line_strips(lines: Sequence[SupportLine], plan: FloorPlan) -> Iterator[PlateStrip]:
    columns = shapely.STRtree(plan.columns)
    supports = [[_column_at(point, columns) for point in (line.start, line.end)] for line in lines]
    ends = np.array([_over_ledges(line, own, plan) for line, own in zip(lines, supports, strict=True)])
    turned: list[BaseGeometry] = []
    for number, (line, (first, last)) in enumerate(zip(lines, supports, strict=True)):
        frame = np.array((line.direction, across(line.direction)))
        local = (ends - line.start) @ frame.T
        span = float((line.end - line.start) @ line.direction)
        span = max(2 * span, LEAST_REACH) if line.kind == "ray" else span
        ring, gaps = _tributary(local[number], np.delete(local, number, axis=0), max(span, LEAST_REACH))
        shape = shapely.make_valid(Polygon(ring @ frame + line.start)).intersection(plan.plate)
        # Only a grid at an angle to the floor can overlap another line's share.
        if abs(math.prod(plan.axes.direction(*line.direction))) > 1e-3:
            turned.append(shape)
        elif overlaps := [other for other in turned if other.intersects(shape)]:
            shape = shape.difference(shapely.union_all(overlaps))
        parts = [part for part in polygons_of(shape) if part.dwithin(line.shape, 1.0)]
        if not parts:
            continue
        widest = max((half_size(plan.columns[n], frame[1]) for n in (first, last) if n is not None), default=0.0)
        right, left = (half_column_strip(span, gap if math.isfinite(gap) else min(gaps)) for gap in gaps)
        halves = max(right, widest + plan.h), max(left, widest + plan.h)
        label = line.side.label if line.side else ""
        start, end, direction = (tuple(point.tolist()) for point in (line.start, line.end, line.direction))
        shape, held = shapely.MultiPolygon(parts), (first, last)
        yield PlateStrip(label, line.grid, line.side, line.axis, start, end, direction, shape, halves, held, line.kind)


def _column_at(point: Floats, columns: shapely.STRtree) -> int | None:
    near = columns.query_nearest(Point(point), max_distance=6.0)
    return int(near.min()) if len(near) else None


def _over_ledges(line: SupportLine, columns: Sequence[int | None], plan: FloorPlan) -> list[Floats]:
    """Its ends, moved out to the slab's edge where that is just past them."""
    ends = []
    for point, way, column in zip((line.start, line.end), (-line.direction, line.direction), columns, strict=True):
        face = 6.0 if column is None else half_size(plan.columns[column], way)
        beyond = point + (face + ledge_width(plan) + 2) * way
        if not shapely.contains_xy(plan.plate, *beyond):
            on_plate = shapely.get_coordinates(shapely.LineString((point, beyond)).intersection(plan.plate))
            point = point + (((on_plate - point) @ way).max(initial=0.0) + 0.1) * way
        ends.append(point)
    return ends


def _tributary(own: Floats, others: Floats, reach: float) -> tuple[Floats, Floats]:
    """In a line's own axes: its share of the floor, and the mean distance to the next line on its right and left."""
    (s0, t0), (s1, t1) = own
    low, high = others[:, :, 0].min(axis=1), others[:, :, 0].max(axis=1)
    beside = (high > s0 + 0.1) & (low < s1 - 0.1) & (high > low + 0.1)
    others, low, high = others[beside], low[beside], high[beside]
    breaks = np.unique(np.concatenate((low, high, (s0, s1))).clip(s0, s1).round(3))
    s = np.column_stack((breaks[:-1], breaks[1:]))
    t = t0 + (t1 - t0) * (s - s0) / (s1 - s0)
    (sa, ta), (sb, tb) = others.transpose(1, 2, 0)
    apart = ta + (tb - ta) * (s[..., None] - sa) / (sb - sa) - t[..., None]  # [piece, end, other line]
    present = (low < s.mean(axis=1)[:, None]) & (s.mean(axis=1)[:, None] < high)
    edges, gaps = [], []
    for sign in (-1, 1):
        counts = present & (sign * apart.mean(axis=1) > 0)
        gap = np.where(counts[:, None], sign * apart, np.inf).min(axis=2, initial=np.inf).clip(0)
        edges.append(np.column_stack((s.ravel(), (t + sign * np.minimum(gap / 2, reach)).ravel())))
        weights = np.diff(breaks) * counts.any(axis=1)
        found = weights.sum() > (s1 - s0) / 2
        gaps.append(np.average(np.nan_to_num(gap, posinf=0).mean(axis=1), weights=weights) if found else np.inf)
    return np.concatenate((edges[0], edges[1][::-1])), np.array(gaps)


def _covering(strips: list[PlateStrip], axis: int, plan: FloorPlan, panels: shapely.STRtree) -> list[PlateStrip]:
    """With bands over what the lines leave, so that every part of the slab is in a strip along this axis."""
    covered = shapely.union_all([strip.shape for strip in strips], grid_size=PRECISION)
    left = plan.slab.difference(covered.buffer(2 * PRECISION, join_style="mitre"))
    direction = np.array((plan.axes.cos, plan.axes.sin))
    direction = across(direction) if axis else direction
    pieces = [
        piece
        for part in polygons_of(left)
        for panel in panels.geometries[np.sort(panels.query(part))]
        for piece in polygons_of(part.intersection(panel))
    ]
    scraps = []
    for piece in pieces:
        for band in _bands(piece, direction):
            # A narrow band that is long may be a finger of slab, which only a strip of its own would cut.
            is_long = math.dist(band.start, band.end) > 2 * ledge_width(plan)
            if is_narrow(band.shape, plan.h if is_long else ledge_width(plan)):
                scraps.append(band)
            else:
                strips.append(band._replace(axis=axis))
    shapes = [strip.shape for strip in strips]
    by_shape = {id(band.shape): band for band in scraps}
    loose = [by_shape[id(shape)]._replace(axis=axis) for shape in absorb(shapes, [band.shape for band in scraps])]
    strips = [strip._replace(shape=shape) for strip, shape in zip(strips, shapes, strict=True)]
    return strips + [band for band in loose if not is_narrow(band.shape, 1.0)]


def _bands(piece: Polygon, direction: Floats) -> Iterator[PlateStrip]:
    frame, origin = np.array((direction, across(direction))), np.array(inside_of(piece))
    local = (shapely.get_coordinates(piece) - origin) @ frame.T
    (s0, t0), (s1, t1) = local.min(axis=0) - 1, local.max(axis=0) + 1
    for low, high in pairwise(np.linspace(t0, t1, max(1, math.ceil((t1 - t0 - 3) / WIDEST_BAND)) + 1)):
        box = Polygon(np.array(((s0, low), (s1, low), (s1, high), (s0, high))) @ frame + origin)
        for part in polygons_of(piece.intersection(box)):
            s = (shapely.get_coordinates(part) - origin) @ direction
            start, end = (
                tuple((np.array((at, (low + high) / 2)) @ frame + origin).tolist()) for at in (min(s), max(s))
            )
            yield PlateStrip("", None, None, 0, start, end, tuple(direction.tolist()), part, (0.0, 0.0))
