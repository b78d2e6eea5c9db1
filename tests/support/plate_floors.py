"""Floors described straight to the plate analysis, in inches."""

import math
from functools import cache
from itertools import pairwise, product

import numpy as np
from shapely import Point, Polygon, affinity, box

from deckbrace.calc.base import Identity
from deckbrace.calc.concrete.checks.column_moment import check_column
from deckbrace.calc.concrete.panel_grid import SlabSpec, Stem
from deckbrace.calc.concrete.plate.description import (
    ColumnStorey,
    PlacedLoad,
    PlateBeam,
    PlateColumn,
    PlateDrop,
    PlateFloor,
    PlateGrid,
    PlateWall,
    SlabZone,
)
from deckbrace.calc.concrete.plate.plate_design import design_plate
from deckbrace.calc.concrete.plate.solver import solve_floor
from deckbrace.calc.results import member_result
from deckbrace.calc.units import PSF


def slab(h, superimposed=20, live=40, fc=4.0):
    return SlabSpec(h, (12.5 * h + superimposed) * PSF, live * PSF, fc, 60.0)


def column(x, y, cx=18, cy=None, height=144.0, above=True, fc=None):
    cy = cy or cx
    storey = ColumnStorey(box(x - cx / 2, y - cy / 2, x + cx / 2, y + cy / 2), height, fc)
    return PlateColumn(storey, storey if above else None)


def regular_floor(spans_x, spans_y, spec, size, ledge=0.0, **storey):
    xs, ys = (np.cumsum((0.0, *spans)).tolist() for spans in (spans_x, spans_y))
    ex, ey = size[0] / 2 + ledge, size[1] / 2 + ledge
    nodes = tuple(((i, j), (x, y)) for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)))
    return PlateFloor(
        (SlabZone(box(-ex, -ey, xs[-1] + ex, ys[-1] + ey), spec),),
        tuple(column(*point, *size, **storey) for _, point in nodes),
        grids=(PlateGrid(0.0, nodes, tuple(product(range(len(spans_x)), range(len(spans_y))))),),
    )


def flat_plate():
    """StructurePoint's."""
    return regular_floor([216] * 3, [168] * 3, slab(7, 20, 40), (16, 16), height=108.0, fc=6.0)


def flat_slab():
    """StructurePoint's, with drop panels."""
    floor = regular_floor([360] * 3, [360] * 3, slab(10, 20, 60, 5.0), (20, 20), height=156.0, fc=6.0)
    squares = (box(x - 60, y - 60, x + 60, y + 60) for _, (x, y) in floor.grids[0].nodes)
    return floor._replace(drops=tuple(PlateDrop(square & floor.zones[0].shape, 4.25) for square in squares))


def slab_on_beams():
    """StructurePoint's. Its dead load of 84.3 psf includes the stems, which the analysis adds."""
    floor = regular_floor([210] * 3, [264] * 3, slab(6, 0, 100), (18, 18))
    lines = [((0, 264 * n), (630, 264 * n), n) for n in range(4)] + [
        ((210 * n, 0), (210 * n, 792), n) for n in range(4)
    ]
    return floor._replace(beams=tuple(PlateBeam(a, b, Stem(14, 14 if n in (1, 2) else 21)) for a, b, n in lines))


def irregular_floor():
    """Offset and round columns, a slanting edge, a cantilever, a core, a beam, a step and a wall above."""
    outline = Polygon([(-9, -9), (1010, -9), (1130, 560), (1130, 830), (-9, 830)]) - box(484, 304, 596, 446)
    thick = outline & box(-20, -20, 250, 900)
    places = [(0, 0), (250, 0), (520, 0), (770, 0), (1000, 0), (0, 260), (270, 230), (800, 270), (1050, 250)]
    places += [(0, 500), (240, 520), (830, 510), (1105, 500), (0, 750), (250, 750), (540, 730), (800, 750), (1110, 750)]
    round_one = ColumnStorey(Point(530, 180).buffer(11, quad_segs=4), 144.0)
    core = [(480, 300), (600, 300), (600, 450), (480, 450), (480, 300)]
    return PlateFloor(
        (SlabZone(thick, slab(10)), SlabZone(outline - thick, slab(9, live=100))),
        (*(column(*place) for place in places), PlateColumn(round_one, round_one)),
        (PlateBeam((0, 0), (520, 0), Stem(14, 14)),),
        tuple(PlateWall(a, b, 8, 144) for a, b in pairwise(core)),
        loads=(PlacedLoad(box(850, 100, 858, 400), 12.0),),
    )


def moved(floor, angle=0.0, mirror=False, shift=(0.0, 0.0)):
    """Mirrored in the x axis, turned, and shifted. It loses its grids."""
    c, s, m = math.cos(angle), math.sin(angle), -1 if mirror else 1

    def shape(own):
        return affinity.affine_transform(own, (c, -s * m, s, c * m, *shift))

    def line(own):
        return own._replace(start=shape(Point(own.start)).coords[0], end=shape(Point(own.end)).coords[0])

    def storey(own):
        return own and own._replace(section=shape(own.section))

    def regions(parts):
        return tuple(part._replace(shape=shape(part.shape)) for part in parts)

    columns = tuple(own._replace(below=storey(own.below), above=storey(own.above)) for own in floor.columns)
    lines = (tuple(map(line, own)) for own in (floor.beams, floor.walls))
    return PlateFloor(regions(floor.zones), columns, *lines, regions(floor.drops), regions(floor.loads))


@cache
def designed(floor, fineness=1.0):
    solution = solve_floor(floor, fineness)
    return solution, design_plate(solution)


def strip_values(floor, fineness=1.0):
    solution, design = designed(floor, fineness)
    return {strip.label: own.values for strip, (own, _) in zip(solution.layout.strips, design.strips, strict=True)}


def plate_members(floor):
    """A floor's strips, beams and columns as members."""
    design, identity = designed(floor)[1], Identity(id="F")
    members = [member_result(identity, "strip", checks) for checks in design.strips]
    members += [member_result(identity, "concrete_beam", [check]) for check in design.beams]
    return members + [member_result(identity, "column", [check_column(own.ends("F"))]) for own in design.columns]
