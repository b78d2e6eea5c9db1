"""Divides a floor into panels: the cells of its grids, and elsewhere what its support lines enclose."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from ..panel_grid import Index, corners_of
from .description import PlateFloor
from .floor_plan import FloorPlan, inside_of, is_narrow, polygons_of
from .support_lines import SAME_LINE, SupportLine, half_size, ledge_width

PRECISION = 0.001
TOUCHING = 0.05
FREE_SHARE = 0.3  # of its perimeter on an edge with no support, from which a panel counts as a cantilever


class PlatePanel(NamedTuple):
    label: str
    shape: BaseGeometry
    grid: int | None  # its place among the floor's grids
    cell: Index | None
    columns: tuple[int, ...]
    zone: int  # the one that has most of it
    cantilever: bool


def absorb(hosts: list[BaseGeometry], scraps: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Joins each scrap to the host that it borders most. Returns those that border none."""
    waiting = list(scraps)
    while waiting and hosts:
        tree, taken, left = shapely.STRtree(hosts), {}, []
        for scrap in waiting:
            grown = scrap.buffer(TOUCHING, quad_segs=1)
            near = np.sort(tree.query(grown, "intersects"))
            shared = shapely.area(shapely.intersection(tree.geometries[near], grown)).round(3)
            if len(near) and shared.max() > TOUCHING / 2:
                taken.setdefault(near[shared.argmax()], []).append(scrap)
            else:
                left.append(scrap)
        for host, own in taken.items():
            hosts[host] = shapely.union_all([hosts[host], *own], grid_size=PRECISION)
        if not taken:
            break
        waiting = left
    return waiting


def find_panels(floor: PlateFloor, plan: FloorPlan, lines: Sequence[SupportLine]) -> list[PlatePanel]:
    quads = {
        (number, cell): shapely.make_valid(Polygon([nodes[node] for node in corners_of(cell)]))
        for number, grid in enumerate(floor.grids)
        for nodes in [dict(grid.nodes)]
        for cell in grid.cells
    }
    columns = shapely.STRtree(plan.columns)
    cuts = [plan.slab.boundary, *(_run_on(line, plan, columns) for line in lines)]
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(cuts, grid_size=PRECISION)]))
    faces = faces[shapely.contains(plan.slab, shapely.point_on_surface(faces))]
    free = np.ones(len(faces), dtype=bool)
    cells, shapes, scraps = [], [], []
    for key, quad in quads.items():
        own = free & shapely.contains(quad, shapely.point_on_surface(faces))
        if parts := sorted(polygons_of(shapely.union_all(faces[own], grid_size=PRECISION)), key=lambda p: -p.area):
            free &= ~own
            cells.append(key)
            shapes.append(parts[0])
            scraps += parts[1:]
    others = []
    for face in (*faces[free], *scraps[:]):
        near = [plan.columns[n] for n in columns.query(face, "intersects")]
        ledge = ledge_width(plan) + max((np.sqrt(column.area) / 2 for column in near), default=0.0)
        if not any(face is scrap for scrap in scraps):
            (scraps if is_narrow(face, ledge + 1) else others).append(face)
    shapes += sorted(others, key=lambda shape: [round(at / 12) for at in plan.axes.local(inside_of(shape))[::-1]])
    held = shapely.union_all([line.shape.buffer(SAME_LINE, quad_segs=1) for line in lines if line.kind != "ray"])
    overhangs = [_free_share(shape, plan, held) > FREE_SHARE for shape in shapes]
    loose = absorb(shapes, scraps)
    shapes += polygons_of(shapely.union_all(loose, grid_size=PRECISION))
    zones = [zone.shape for zone in floor.zones]
    panels = []
    for number, shape in enumerate(shapes):
        grid, cell = cells[number] if number < len(cells) else (None, None)
        label = f"P{cell[0]}-{cell[1]}" if cell else f"Q{number - len(cells) + 1}"
        own = tuple(sorted(columns.query(shape, "dwithin", 1.0).tolist()))
        zone = int(np.argmax(shapely.area(shapely.intersection(zones, shape))))
        cantilever = not cell and (number >= len(overhangs) or overhangs[number])
        panels.append(PlatePanel(label, shape, grid, cell, own, zone, cantilever))
    return panels


def _free_share(shape: Polygon, plan: FloorPlan, held: BaseGeometry) -> float:
    edge = shape.exterior.intersection(plan.slab.boundary.intersection(shape.buffer(1.0)).buffer(TOUCHING))
    return edge.difference(held).length / shape.exterior.length


def _run_on(line: SupportLine, plan: FloorPlan, columns: shapely.STRtree) -> LineString:
    """A line run on at each end, through a ledge to the slab's edge, or else far enough to close a small gap."""
    ends = []
    for point, way in ((line.start, -line.direction), (line.end, line.direction)):
        faces = [half_size(plan.columns[n], way) for n in columns.query(Point(point), "dwithin", 6.0)]
        beyond = point + (max(faces, default=6.0) + ledge_width(plan) + 2) * way
        if not shapely.contains_xy(plan.slab, *beyond):
            ends.append(beyond)
        else:
            ends.append(point if line.kind in ("grid", "link") else point + SAME_LINE * way)
    return LineString((ends[0], line.start, line.end, ends[1]))
