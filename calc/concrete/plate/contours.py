"""Lines of equal bending moment, for a plan."""

import math

import numpy as np
import shapely

from ...arrays import Floats, Ints
from ...results import MomentContour
from ..panel_grid import AXIS_NAMES
from .patterns import full_load
from .solution import PlateSolution

STEPS = (-6, -4, -2, -1, 0, 1, 2, 3)  # the levels, as multiples of a round moment
SMOOTHING = 1.5


def moment_contours(solution: PlateSolution) -> list[tuple[MomentContour, ...]]:
    """For each panel, under the full factored load, for the bars along each of the floor's axes."""
    elements, axes = solution.elements, solution.plan.axes
    sound = ~np.isin(solution.panel_of, list(solution.sagging))
    slab = np.flatnonzero(elements.on_slab & (elements.beam < 0) & (elements.column < 0) & sound)
    found: list[list[MomentContour]] = [[] for _ in solution.layout.panels]
    if not len(slab):
        return [() for _ in found]
    full = full_load(solution.movements[:, :-1])
    moments = np.einsum("ecmr,er->ecm", elements.to_moments[slab], full[solution.freedoms[slab, 6:]])
    c, s, corners, areas = axes.cos, axes.sin, elements.nodes[slab, :3], np.repeat(elements.areas[slab], 3)
    fields = []
    for turn in ((c * c, s * s, 2 * c * s), (s * s, c * c, -2 * c * s)):
        sums, weights = (np.bincount(corners.ravel(), areas * each) for each in ((moments @ turn).ravel(), 1.0))
        fields.append(sums[corners] / weights[corners])
    step = _round(float(np.quantile(np.abs(fields), 0.9)) / 2.5)
    places = elements.points[corners]
    for name, field in zip(AXIS_NAMES, fields, strict=True):
        for level in (step * n for n in STEPS):
            triangles, pieces = _crossings(places, field - level)
            for panel, lines in _joined(pieces, solution.panel_of[slab[triangles]]).items():
                found[panel].append(MomentContour(direction=name, moment=level, lines=tuple(lines)))
    return list(map(tuple, found))


def _joined(pieces: Floats, panels: Ints) -> dict[int, list[tuple[int, ...]]]:
    """Each panel's pieces as lines, in whole inches."""
    found: dict[int, list[tuple[int, ...]]] = {}
    if not len(pieces):
        return found
    order = np.argsort(panels, kind="stable")
    numbers, owner = np.unique(panels[order], return_inverse=True)
    each = np.asarray(shapely.linestrings(pieces[order].round(3)))
    merged = shapely.line_merge(shapely.multilinestrings(each, indices=owner))
    lines, owner = shapely.get_parts(shapely.simplify(merged, SMOOTHING), return_index=True)
    long = shapely.length(lines) > 4 * SMOOTHING
    for panel, line in zip(numbers[owner[long]].tolist(), lines[long], strict=True):
        found.setdefault(panel, []).append(tuple(shapely.get_coordinates(line).round().astype(int).ravel().tolist()))
    return found


def _round(moment: float) -> float:
    power = 10.0 ** math.floor(math.log10(max(moment, 1e-3)))
    return power * max(factor for factor in (0, 1, 2, 5) if factor * power <= max(moment, 1e-3) * 1.001)


def _crossings(corners: Floats, field: Floats) -> tuple[np.ndarray, Floats]:
    """The triangles in which a field passes through zero, and the line in each on which it does."""
    triangle, side = np.nonzero((field > 0) != (np.roll(field, -1, axis=1) > 0))
    here, there = (triangle, side), (triangle, (side + 1) % 3)
    share = (field[here] / (field[here] - field[there]))[:, None]
    return triangle[::2], (corners[here] + share * (corners[there] - corners[here])).reshape(-1, 2, 2)
