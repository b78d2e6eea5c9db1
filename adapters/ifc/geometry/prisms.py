"""A wall's solid as upright prisms, each of them solid from its bottom to its top."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.geometry import grown
from .cross_sections import polygons
from .footprints import as_outline, footprint
from .slices import cut
from .solids import Boolean, HalfSpace, Prism, Solid, vertices_of

STEP = 2.0  # a slope becomes steps no higher than this
# A wall carries itself this far from where it stands: over a recess, a pocket or a small hole.
CORBEL = 12.0
_SAME_LEVEL = 0.05
_HAIR = 0.005


class Upright(NamedTuple):
    outline: Polygon | MultiPolygon
    bottom: float
    top: float
    over_opening: float = 0.0


def upright_prisms(solid: Solid) -> list[Upright]:
    heights = vertices_of(solid)[:, 2]
    bottom, top = float(heights.min()), float(heights.max())
    if isinstance(solid, Prism) and max(abs(solid.matrix[index]) for index in (2, 5, 6, 7)) < 1e-5:
        return [] if (outline := footprint(solid)).is_empty else [Upright(outline, bottom, top)]
    levels = [bottom]
    for level in sorted(_levels(solid)):
        if levels[-1] + _SAME_LEVEL < level < top - _SAME_LEVEL:
            levels.append(level)
    courses = [course for low, high in pairwise([*levels, top]) for course in _courses(solid, low, high)]
    return _with_lintels(_stacked([*courses, (top, Polygon())]))


def _trimmed(region: BaseGeometry) -> Polygon | MultiPolygon:
    """Without the hairs that rounding leaves along a wall that is not square to the axes."""
    return as_outline(grown(grown(region, -_HAIR), _HAIR))


def _levels(solid: Solid) -> set[float]:
    """The heights at which the plan may change at a stroke."""
    if isinstance(solid, Boolean):
        return {level for operand in solid.operands for level in _levels(operand)}
    return {solid.matrix[11]} if isinstance(solid, HalfSpace) else set(vertices_of(solid)[:, 2].round(4).tolist())


def _courses(solid: Solid, low: float, high: float) -> Iterator[tuple[float, BaseGeometry]]:
    """From the bottom up: a height, and the plan that is solid from there to the next."""
    inset = min(0.01, (high - low) / 4)
    lower, upper = (as_outline(cut(solid, 2, level)) for level in (low + inset, high - inset))
    if lower.equals_exact(upper, 1e-6) or _trimmed(lower ^ upper).is_empty:
        yield low, lower
    elif high - low <= STEP:
        yield low, _trimmed(lower & upper)
    else:
        yield from _courses(solid, low, (low + high) / 2)
        yield from _courses(solid, (low + high) / 2, high)


def _stacked(courses: list[tuple[float, BaseGeometry]]) -> list[Upright]:
    """Each part of the plan rises for as long as it is solid."""
    prisms: list[Upright] = []
    rising: list[tuple[BaseGeometry, float]] = []
    below: BaseGeometry = Polygon()
    for level, plan in courses:
        ended = [(part, bottom) for region, bottom in rising for part in polygons(_trimmed(region - plan))]
        prisms += [Upright(part, bottom, level) for part, bottom in ended if not part.is_empty]
        rising = [
            *((_trimmed(region & plan), bottom) for region, bottom in rising),
            (_trimmed(plan - below), level),
        ]
        rising, below = [pair for pair in rising if not pair[0].is_empty], plan
    return prisms


def _with_lintels(prisms: list[Upright]) -> list[Upright]:
    base = min((prism.bottom for prism in prisms), default=0.0) + STEP
    standing = [(p.top, grown(p.outline, CORBEL)) for p in prisms if p.bottom <= base]
    raised = [grown(prism.outline, 0.01) for prism in prisms if prism.bottom > base]
    spans = [(span, length_of(span)) for span in polygons(shapely.union_all(raised))] if raised else []

    @cache
    def reach_of(numbers: tuple[int, ...]) -> BaseGeometry:
        return shapely.union_all([standing[number][1] for number in numbers])

    def opening_under(prism: Upright) -> float:
        if prism.bottom <= base:
            return 0.0
        carried = reach_of(tuple(number for number, (top, _) in enumerate(standing) if top > prism.bottom))
        if _trimmed(prism.outline - carried).is_empty:
            return 0.0
        return max(length for span, length in spans if span.intersects(prism.outline))

    return [prism._replace(over_opening=opening_under(prism)) for prism in prisms]


def length_of(region: BaseGeometry) -> float:
    corners = shapely.get_coordinates(region.convex_hull)
    runs = np.diff(corners, axis=0)
    longest = max(runs.tolist(), key=lambda run: math.hypot(*run))
    return round(float(np.ptp(corners @ longest)) / math.hypot(*longest), 1)
