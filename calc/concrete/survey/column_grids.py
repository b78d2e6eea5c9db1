"""Finds column grids with no grid lines given: the bays that four columns frame, and how the bays adjoin.

Each bay is found from its own four columns, so a stray column or a wing at another angle disturbs only the bays
next to it.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import compress
from statistics import median
from typing import NamedTuple

import numpy as np
from shapely import Polygon

from ...base import Point2
from ..panel_grid import Index, corners_of
from .placed_grid import GridAxes, quadrilaterals

Quad = tuple[int, int, int, int]  # positions in the list of points, anticlockwise
Edge = tuple[int, int]
MOST_SKEW = math.radians(25)  # of a corner, from square; well past what the limit on column offsets lets through
MOST_TURN = math.radians(40)


class ColumnGrid(NamedTuple):
    axes: GridAxes
    nodes: dict[Index, int]  # positions in the list of points
    cells: list[Index]


def find_grids(points: tuple[Point2, ...], has_slab: Callable[[Polygon], bool]) -> list[ColumnGrid]:
    """The largest first. Beside a real grid, a lone bay is only the gap that a missing column leaves."""
    quads = _quads(points)
    shapes = quadrilaterals([[points[n] for n in quad] for quad in quads])
    grids = _grids(tuple(compress(quads, map(has_slab, shapes))), points)
    return [grid for grid in grids if len(grid.cells) > 1] or grids


def _triangles(points: Sequence[Point2]) -> list[list[int]]:
    """The Delaunay triangles, anticlockwise. Every bay of a rectangular grid is two of them."""
    # Not shapely's, which can return overlapping triangles for points on a regular grid.
    from scipy.spatial import Delaunay, QhullError

    try:
        return Delaunay(np.array(points) - np.mean(points, axis=0)).simplices.tolist() if len(points) >= 4 else []
    except QhullError:  # the points are all in one line
        return []


def _edges(ring: Sequence[int]) -> list[Edge]:
    return list(zip(ring, (*ring[1:], ring[0]), strict=True))


def _headings(points: Sequence[Point2], quad: Quad) -> list[float]:
    """The direction of a bay's first edge, as each of its four edges implies it."""
    ends = ((points[a], points[b]) for a, b in _edges(quad))
    return [math.atan2(y1 - y0, x1 - x0) - turn * math.pi / 2 for turn, ((x0, y0), (x1, y1)) in enumerate(ends)]


def _skew(points: Sequence[Point2], quad: Quad) -> float:
    headings = _headings(points, quad)
    return max(abs(math.remainder(headings[n] - headings[n - 1], math.tau)) for n in range(4))


@lru_cache(maxsize=16)  # typical floors have the same columns
def _quads(points: tuple[Point2, ...]) -> list[Quad]:
    """Pairs the triangles, the squarest pairs first."""
    opposite: dict[Edge, tuple[int, int]] = {}
    for number, (a, b, c) in enumerate(_triangles(points)):
        opposite |= {(a, b): (c, number), (b, c): (a, number), (c, a): (b, number)}
    pairs = []
    for (a, b), (c, first) in opposite.items():
        if a < b and (b, a) in opposite:
            d, second = opposite[b, a]
            if (skew := _skew(points, (a, d, b, c))) <= MOST_SKEW:
                pairs.append((round(skew, 6), (a, d, b, c), first, second))
    paired: set[int] = set()
    quads = []
    for _, quad, first, second in sorted(pairs):
        if first not in paired and second not in paired:
            paired |= {first, second}
            quads.append(quad)
    return quads


@lru_cache(maxsize=16)
def _grids(quads: tuple[Quad, ...], points: tuple[Point2, ...]) -> list[ColumnGrid]:
    left_of = {edge: quad for quad in quads for edge in _edges(quad)}
    taken: set[Quad] = set()
    grids = [_aligned(_spread(seed, left_of, taken, points), points) for seed in quads if seed not in taken]
    return sorted(grids, key=lambda grid: (-len(grid.cells), grid.axes.origin))


def _spread(seed: Quad, left_of: dict[Edge, Quad], taken: set[Quad], points: Sequence[Point2]) -> dict[Index, Quad]:
    """Numbers the bays outwards from one. Each quad comes back starting at the corner that has its cell's index."""
    cells, queue = {(0, 0): seed}, [(0, 0)]
    nodes = dict(zip(corners_of((0, 0)), seed, strict=True))
    places = {number: node for node, number in nodes.items()}
    taken.add(seed)
    east = _headings(points, seed)[0]
    for i, j in queue:
        for turn, cell in enumerate(((i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j))):
            a, b = _edges(cells[i, j])[turn]
            quad = left_of.get((b, a))
            if quad is None or quad in taken:
                continue
            first = (quad.index(b) - turn - 2) % 4
            p, q, r, s = quad[first:] + quad[:first]
            corners = list(zip(corners_of(cell), (p, q, r, s), strict=True))
            # A grid that curves is taken in parts, so that each part has axes.
            straight = all(abs(math.remainder(h - east, math.tau)) < MOST_TURN for h in _headings(points, (p, q, r, s)))
            # Going round a courtyard may lead back with another count of bays.
            if straight and all(nodes.get(node, n) == n and places.get(n, node) == node for node, n in corners):
                taken.add(quad)
                cells[cell] = p, q, r, s
                nodes.update(corners)
                places.update((n, node) for node, n in corners)
                queue.append(cell)
    return cells


def _aligned(cells: dict[Index, Quad], points: Sequence[Point2]) -> ColumnGrid:
    """With x along the column lines that are nearest to the world's x, and lines counted from 0."""
    headings = [heading for quad in cells.values() for heading in _headings(points, quad)]
    mean = cmath.phase(sum(cmath.rect(1, heading) for heading in headings))
    angle = mean + median(math.remainder(heading - mean, math.tau) for heading in headings)
    quarter_turns = math.floor(angle / (math.pi / 2) + 0.5 - 1e-6)
    turned: dict[Index, list[Index]] = defaultdict(list)
    numbers: dict[Index, int] = {}
    for cell, quad in cells.items():
        for (i, j), number in zip(corners_of(cell), quad, strict=True):
            node = ((i, j), (-j, i), (-i, -j), (j, -i))[quarter_turns % 4]
            numbers[node] = number
            turned[cell].append(node)
    i0, j0 = min(i for i, _ in numbers), min(j for _, j in numbers)
    axes = GridAxes.turned(points[numbers[min(numbers)]], angle - quarter_turns * math.pi / 2)
    nodes = {(i - i0, j - j0): number for (i, j), number in sorted(numbers.items())}
    return ColumnGrid(axes, nodes, sorted((i - i0, j - j0) for i, j in map(min, turned.values())))
