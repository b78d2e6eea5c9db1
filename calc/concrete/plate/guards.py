"""Holds the strips of a solved floor against statics, and its panels against gross deflection."""

import numpy as np
import shapely

from ..panel_grid import AXES
from .cuts import Cuts
from .solution import PlateSolution
from .stations import limits_of
from .support_lines import across

STATICS_TOLERANCE = 0.1  # of the moments on a cut, whatever their sign
CUTS = 3
CREEP = 2.0  # on the deflection under dead load (24.2.4.1)
SPAN_OVER_DEFLECTION = 240  # the most lenient limit on long-term deflection in Table 24.2.2


def too_flexible(solution: PlateSolution) -> frozenset[int]:
    """The panels that creep and live load take past the limit, though nothing cracks. No others are shown to meet it.

    The span is twice the distance from the lowest point to the nearest column or wall, so a flat plate's diagonal.
    """
    elements, floor = solution.elements, solution.floor
    late = solution.deflections + (CREEP - 1) * solution.movements[::3, 0]
    order = np.argsort(-late[elements.nodes].max(axis=1), kind="stable")
    order = order[elements.on_slab[order]]
    panels, first = np.unique(solution.panel_of[order], return_index=True)
    nodes = elements.nodes[order[first]]
    lowest = nodes[np.arange(len(nodes)), late[nodes].argmax(axis=1)]
    lines = (shapely.LineString((wall.start, wall.end)) for wall in floor.walls if wall.bears)
    supports = shapely.GeometryCollection([*map(shapely.Point, solution.column_centres), *lines])
    spans = 2 * np.maximum(shapely.distance(shapely.points(elements.points[lowest]), supports), 5 * solution.plan.h)
    return frozenset(panels[late[lowest] > spans / SPAN_OVER_DEFLECTION].tolist())


def statics_errors(solution: PlateSolution) -> list[tuple[float, list[int]]]:
    """For cuts right across the floor: how far the strips' sum is from statics, as a share, and the strips cut."""
    axes, strips, errors = solution.plan.axes, solution.layout.strips, []
    x = np.array((axes.cos, axes.sin))
    for axis, way in zip(AXES, (x, across(x)), strict=True):
        own = [n for n, strip in enumerate(strips) if strip.axis == axis]
        middles = np.sort([(np.add(strips[n].start, strips[n].end) / 2 - axes.origin) @ way for n in own])
        if not own:
            continue
        stations = np.unique(np.quantile(middles, (np.arange(CUTS) + 0.5) / CUTS, method="nearest")) + 0.37
        summed, gross = np.zeros((2, len(stations)))
        met: list[list[int]] = [[] for _ in stations]
        for number in own:
            s = (shapely.get_coordinates(strips[number].shape) - axes.origin) @ way
            for cut in np.flatnonzero((s.min() < stations) & (stations < s.max())):
                for part in shapely.get_parts(strips[number].shape):
                    limits = limits_of(part, axes.origin, tuple(way), stations[[cut]])
                    if limits[0, 1] > limits[0, 0]:
                        cuts = Cuts(solution, axes.origin, tuple(way), stations[[cut]], limits)
                        moments = cuts.spread(limits)[1][:, 0, :-1].sum(axis=1)
                        summed[cut] += moments.sum() + cuts.shortfalls()[:, :-1].sum()
                        gross[cut] += np.abs(moments).sum()
                        met[cut].append(number)
        arms = ((solution.elements.points - axes.origin) @ way)[:, None] - stations
        force, turning = solution.unbalanced[:, :1], solution.unbalanced[:, 1:] @ way[:, None]
        statics = -((force * arms + turning) * (arms > 0)).sum(axis=0)
        errors += zip((np.abs(summed - statics) / np.maximum(gross, 1.0)).tolist(), met, strict=True)
    return errors
