"""Holds the strips of a solved floor against statics."""

import numpy as np
import shapely

from ..panel_grid import AXES
from .cuts import Cuts
from .solution import PlateSolution
from .stations import limits_of
from .support_lines import across

STATICS_TOLERANCE = 0.1  # of the moments on a cut, whatever their sign
CUTS = 3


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
