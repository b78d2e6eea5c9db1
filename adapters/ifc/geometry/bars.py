"""The axis, section and web holes of a member's solid."""

import math
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.contacts import FlangeCut
from ....calc.model import Hole, Profile
from ..faults import Unreadable
from .cross_sections import CrossSection, classify, polygons, rounded, welded
from .directions import chord_direction, long_direction, modelled_sense
from .holes import hole_outlines, is_more_than_bolt_hole, measure_hole
from .irregular import BENT, CAMBER, SWEEP, Cuts, bend, flange_cuts, notches, tapers
from .slices import cut
from .solids import Boolean, Prism, Solid, cutters, is_cut, lumps, misses, moved, tidied, vertices_of
from .transforms import (
    ORIGIN,
    Matrix,
    Vector,
    X,
    Y,
    column,
    cross,
    dot,
    inverse,
    minus,
    orthonormal,
    placed,
    scaled,
    square_to,
    turned,
    unit,
)

# Shares of the length. They are uneven so that they miss stiffeners and each other's place in a pattern of holes.
_STATIONS = (0.503, 0.291, 0.707, 0.083, 0.921)
_MORE_STATIONS = (0.397, 0.611, 0.187, 0.809, 0.031, 0.971)
_PATH_STATIONS = tuple((number + 0.47) / 16 for number in range(16))
_MOST_ATTACHMENTS = 8


class MeasuredBar(NamedTuple):
    start: Vector
    end: Vector
    up: Vector
    section: CrossSection
    holes: tuple[Hole, ...] = ()
    irregular: str | None = None
    notches: tuple[float, ...] = ()  # from the start to each place where a flange is cut into
    path: tuple[Vector, ...] = ()  # the middles of sections along a bent member
    flange_cuts: tuple[FlangeCut, ...] = ()


class BarMeasurer:
    """Measures solids. `vertical` and `hint`, the direction that the member is said to run in, are in their axes."""

    def __init__(self) -> None:
        self._measured: dict[tuple, MeasuredBar] = {}

    def measure(self, solid: Solid, vertical: Vector, hint: Vector | None) -> MeasuredBar:
        if isinstance(solid, Prism) and (bar := _right_prism(solid, vertical, hint)):
            return bar
        key = (tidied(solid), *(round(value, 5) for value in (*vertical, *(hint or ()))))
        if key not in self._measured:
            bar = _surveyed(solid, vertical, hint)
            self._measured[key] = bar if bar.section.shape == "i" else _main_i(solid, vertical, hint, bar) or bar
        return self._measured[key]


def _main_i(solid: Solid, vertical: Vector, hint: Vector | None, whole: MeasuredBar) -> MeasuredBar | None:
    """An I that runs the whole length of a body that also holds attachments, such as an edge angle."""
    parts = list(lumps(solid))
    for part in parts if 1 < len(parts) <= _MOST_ATTACHMENTS else ():
        if not isinstance(part, Prism) or part.profile.section.shape == "i":
            try:
                bar = _surveyed(Boolean("difference", (part, *cutters(solid))), vertical, hint)
            except Unreadable:  # this part is cut away
                continue
            as_long = math.dist(bar.start, bar.end) > 0.9 * math.dist(whole.start, whole.end)
            if bar.section.shape == "i" and as_long and bar.section.area > 0.5 * whole.section.area:
                return bar
    return None


def _surveyed(solid: Solid, vertical: Vector, hint: Vector | None) -> MeasuredBar:
    bar = _SolidCuts(solid, modelled_sense(long_direction(solid, hint), solid, hint), vertical).bar()
    # Most of the surface of a member that is bent in plan is upright, so it may have been taken to run upwards.
    length = math.dist(bar.start, bar.end)
    crosswise = bar.section.shape == "other" and max(bar.section.depth, bar.section.width) > max(36.0, 2 * length)
    if bar.irregular not in BENT and not crosswise:
        return bar
    chord = modelled_sense(chord_direction(vertices_of(solid)), solid, hint)
    across = _SolidCuts(solid, chord, vertical).bar()
    if crosswise and across.irregular not in BENT:
        return across if across.section.shape == "i" else bar
    return _bent(solid, vertical, chord, across, across if crosswise else bar)


def _bent(solid: Solid, vertical: Vector, chord: Vector, across: MeasuredBar, first: MeasuredBar) -> MeasuredBar:
    """A bent member lies on its chord. A curved one is measured along those of its faces that are nearest to that."""
    form, start, end = across.irregular if across.irregular in BENT else first.irregular, across.start, across.end
    middle = long_direction(solid, chord)
    if form == "curved" and abs(dot(middle, chord)) > 0.99:
        first = _SolidCuts(solid, middle, vertical).bar()
        trim = scaled(chord, (math.dist(start, end) - float(np.ptp(vertices_of(solid) @ middle))) / 2)
        start, end = minus(start, scaled(trim, -1.0)), minus(end, trim)
    up, path = square_to(unit(minus(end, start)), first.up), _SolidCuts(solid, chord, vertical).path()
    return MeasuredBar(start, end, up, first.section, (), form, path=path)


def _right_prism(prism: Prism, vertical: Vector, hint: Vector | None) -> MeasuredBar | None:
    """The common case, which needs no cuts: an undistorted profile swept along the member."""
    m = prism.matrix
    length = math.hypot(m[6], m[7], m[8])
    along = m[6] / length, m[7] / length, m[8] / length
    upwards = _upwards(m[:6], along, vertical)
    if upwards is None:
        return None
    section, agreement = prism.profile.section, dot(hint, along) if hint else 0.0
    if section.shape != "i" and abs(agreement) < 0.99 and length < max(section.depth, section.width):
        return None
    section = section.facing(upwards)
    start = placed(m, (*section.centre, 0.0))
    end = start[0] + m[6], start[1] + m[7], start[2] + m[8]
    up = turned(m, (*section.up, 0.0))
    return MeasuredBar(end, start, up, section) if agreement < -0.7 else MeasuredBar(start, end, up, section)


@lru_cache(maxsize=1024)
def _upwards(plane: Matrix, along: Vector, vertical: Vector) -> tuple[float, float] | None:
    """The vertical in a profile's plane; None if the profile is stretched, or is not square to its sweep."""
    x, y = column(plane, 0), column(plane, 1)
    return (dot(vertical, x), dot(vertical, y)) if orthonormal(x, y, along) else None


@lru_cache(maxsize=1024)
def _classified(outline: bytes) -> CrossSection:
    return classify(shapely.from_wkb(outline))


class _SolidCuts:
    """Cuts through a solid that is turned to lie along x, with z as near to vertical as can be."""

    def __init__(self, solid: Solid, direction: Vector, vertical: Vector) -> None:
        z = square_to(direction, vertical, Y, X)
        self._axes: Matrix = (*direction, *cross(z, direction), *z, *ORIGIN)
        self._body = moved(solid, inverse(self._axes))
        self._vertices = vertices_of(self._body)
        self._low, self._high = self._vertices.min(axis=0).tolist(), self._vertices.max(axis=0).tolist()
        self._start, self._end = self._ends()
        self._length = self._end - self._start
        self._several = isinstance(solid, Boolean) and len(list(lumps(solid))) > 1
        self._tees: CrossSection | None = None  # a cut through a web hole
        self._webs: dict[tuple[float, ...], tuple[Solid, BaseGeometry]] = {}

    def _ends(self) -> tuple[float, float]:
        if not is_cut(self._body):
            return self._low[0], self._high[0]
        # What is left of a cut member reaches furthest in its middle or at one of its sides.
        for shares in ((0.002, 0.5003, 0.998), (0.1, 0.3, 0.7, 0.9)):
            views = [cut(self._body, 1, self._low[1] + share * (self._high[1] - self._low[1])) for share in shares]
            if bounds := [view.bounds for view in views if not view.is_empty]:
                return min(box[0] for box in bounds), max(box[2] for box in bounds)
        raise Unreadable("its cuts leave nothing of its solid")

    def _uniform(self) -> bool:
        """Is all the shaping at the two ends? One cut then tells all."""
        if isinstance(self._body, Boolean):
            base, *others = lumps(self._body)
            middle = [
                self._start + 0.08 * self._length,
                *self._low[1:],
                self._end - 0.08 * self._length,
                *self._high[1:],
            ]
            if others or not isinstance(base, Prism) or abs(unit(column(base.matrix, 2))[0]) < 1 - 1e-9:
                return False
            return self._body.operator == "difference" and all(misses(cutter, middle) for cutter in cutters(self._body))
        shares = (self._vertices[:, 0] - self._start) / self._length
        first, last = self._vertices[shares < 0.08, 1:], self._vertices[shares > 0.92, 1:]
        if len(first) + len(last) < len(shares):
            return False
        return np.abs([first.min(axis=0) - last.min(axis=0), first.max(axis=0) - last.max(axis=0)]).max() < 0.01

    def _cuts(self, stations: list[float]) -> Cuts:
        cuts = []
        for station in stations:
            region = cut(self._body, 0, station)
            if region.area > 1e-9:
                section = _classified(region.wkb).facing((0.0, 1.0))
                cuts.append((station, section))
                if section.shape != "i" and len(parts := polygons(region)) == 2 and self._tees is None:
                    (y0, z0), (y1, z1) = (part.centroid.coords[0] for part in parts)
                    self._tees = section.facing((y1 - y0, z1 - z0) if z1 > z0 else (y0 - y1, z0 - z1))
        return cuts

    def _at(self, shares: tuple[float, ...]) -> list[float]:
        return [self._start + share * self._length for share in shares]

    def _web(self, section: CrossSection) -> tuple[Solid, BaseGeometry]:
        """The solid centred on a section with its web upright, and the cut along the middle of that web."""
        key = tuple(round(value, 3) for value in (*section.centre, *section.up))
        if key not in self._webs:
            y, z = section.up
            body = moved(self._body, inverse((*X, 0.0, z, -y, 0.0, y, z, 0.0, *section.centre)))
            web = cut(body, 1, 0.003)
            self._webs[key] = body, welded(web) if self._several else web
        return self._webs[key]

    def _posts(self, section: CrossSection, stations: list[float]) -> list[float]:
        """For each station that is at a hole, the middle of the nearest stretch of solid web."""
        holes = [outline.bounds for outline in hole_outlines(self._web(section)[1])]
        edges = [self._start, *(edge for x0, _, x1, _ in holes for edge in (x0, x1)), self._end]
        posts = [(before + after) / 2 for before, after in zip(edges[::2], edges[1::2], strict=True)]
        blocked = [x for x in stations if any(x0 <= x <= x1 for x0, _, x1, _ in holes)]
        return sorted({min(posts, key=lambda post: abs(post - x)) for x in blocked})

    def bar(self) -> MeasuredBar:
        uniform = self._uniform()
        stations = self._at(_STATIONS[:1] if uniform else _STATIONS)
        cuts = self._cuts(stations)
        if self._tees is not None:
            cuts += self._cuts(self._posts(self._tees, stations))
        if not uniform and not any(section.shape in ("i", "rectangle", "round") for _, section in cuts):
            cuts += self._cuts(self._at(_MORE_STATIONS))
        if not cuts:
            return self._box()
        section = _typical([section for _, section in cuts])
        like = sorted({x: other for x, other in cuts if other.shape == section.shape}.items(), key=lambda pair: pair[0])
        irregular = None if uniform else self._irregular(like, section)
        ends = [self._centre(like, section, x, irregular) for x in (self._start, self._end)]
        # The cuts through a bent member are oblique, but for these.
        if irregular == "curved":
            section = min(like, key=lambda pair: abs(pair[0] - stations[0]))[1]
        elif irregular == "cranked":
            section = min((other for _, other in like), key=lambda other: other.depth * other.width)
        bar = MeasuredBar(ends[0], ends[1], turned(self._axes, (0.0, *section.up)), section, (), irregular)
        if section.profile and not irregular and self._is_cut_into(section, section.profile):
            return bar._replace(irregular="holed, notched or tapered")
        if section.shape == "rectangle" and not irregular and not uniform:
            return bar._replace(holes=self._holes(like, section))
        if section.shape != "i" or irregular in BENT:
            return bar
        straight = not (uniform or irregular) and np.ptp([other.centre for _, other in like], axis=0).max() < 0.05
        found = notches(*self._web(section), section, self._start, self._end) if straight else ()
        reduced = flange_cuts(self._web(section)[0], section, self._start, self._end)
        found = tuple(x for x in found if all(abs(x - each.x) > each.length for each in reduced))
        return bar._replace(holes=self._holes(like, section), notches=found, flange_cuts=reduced)

    def path(self) -> tuple[Vector, ...]:
        return tuple(placed(self._axes, (x, *section.centre)) for x, section in self._cuts(self._at(_PATH_STATIONS)))

    def _is_cut_into(self, section: CrossSection, profile: Profile) -> bool:
        """Does a wall of a channel or a tube lack more than bolt holes and the copes at its ends?"""
        (y, z), cope = section.up, max(0.08 * self._length, profile.d)
        y, z = (z, -y) if profile.on_side else (y, z)
        body = moved(self._body, inverse((*X, 0.0, z, -y, 0.0, y, z, 0.0, *section.centre)))
        webs = [cut(body, 1, side * (profile.bf - profile.tw) / 2) for side in (-1, 1)]
        if profile.kind == "channel":
            webs = [max(webs, key=lambda web: web.area)]
        flanges = [cut(body, 2, side * (profile.d - 0.6 * profile.tf) / 2) for side in (-1, 1)]
        flats = [(web, profile.d / 2 - 3 * profile.tf) for web in webs]
        flats += [(flange, profile.bf / 2 - 3 * profile.tw) for flange in flanges]
        for wall, flat in flats:
            if hole_outlines(wall):
                return True
            if self._length > 2 * cope:
                half = max(flat, 0.15 * profile.bf)
                lost = shapely.box(self._start + cope, -half, self._end - cope, half) - wall
                if any(is_more_than_bolt_hole(part.bounds) for part in polygons(lost)):
                    return True
        return False

    def _box(self) -> MeasuredBar:
        """For a surface with no inside, all that can be said."""
        (_, y0, z0), (_, y1, z1) = self._low, self._high
        centre = (y0 + y1) / 2, (z0 + z1) / 2
        section = CrossSection("other", "", centre, (0.0, 1.0), rounded(z1 - z0), rounded(y1 - y0), 0.0)
        start, end = (placed(self._axes, (x, *centre)) for x in (self._start, self._end))
        return MeasuredBar(start, end, column(self._axes, 2), section)

    def _irregular(self, like: Cuts, section: CrossSection) -> str | None:
        if self._length < 2 * section.depth or (all(other is section for _, other in like) and not section.plates):
            return None
        if form := bend(like, self._length):
            return form
        if section.shape == "other":
            return None
        if tapers(like):
            return "tapered"
        whole = section.shape == "i" and not self._several and not is_cut(self._body)
        return "cranked" if whole and self._overreaches(section) else None

    def _overreaches(self, section: CrossSection) -> bool:
        """A kink beyond the outermost cuts shows in the solid's overall size."""
        (y, z), offsets = section.up, self._vertices[:, 1:]
        wider, deeper = np.ptp(offsets @ [[z, y], [-y, z]], axis=0) - (section.width, section.depth)
        return wider > 4 * SWEEP or deeper > 4 * SWEEP + CAMBER * self._length

    def _centre(self, like: Cuts, section: CrossSection, x: float, irregular: str | None) -> Vector:
        """The middle of the section at one end."""
        centre = section.centre
        wanders = section.shape == "i" and irregular != "tapered" and self._length > 2 * section.depth
        if len(like) > 1 and (wanders or irregular in BENT):
            (x1, near), (x2, far) = like[:2] if x == self._start else like[:-3:-1]
            if irregular or abs(near.depth - far.depth) + abs(near.width - far.width) < 0.05:
                centre = [a + (b - a) * (x - x1) / (x2 - x1) for a, b in zip(near.centre, far.centre, strict=True)]
        return placed(self._axes, (x, centre[0], centre[1]))

    def _holes(self, like: Cuts, section: CrossSection) -> tuple[Hole, ...]:
        (y, z), (y0, z0) = section.up, section.centre
        tops = [(other.centre[0] - y0) * y + (other.centre[1] - z0) * z + other.depth / 2 for _, other in like]

        def measured(outline: Polygon) -> Hole:
            return measure_hole(outline, self._start, float(np.interp(outline.bounds[0], [x for x, _ in like], tops)))

        return tuple(measured(outline) for outline in hole_outlines(self._web(section)[1]))


def _typical(sections: list[CrossSection]) -> CrossSection:
    """The commonest I if any cut is one, or else the commonest section. The larger wins a tie, since copes remove."""
    sections = [section for section in sections if section.shape == "i"] or sections

    def size(section: CrossSection) -> tuple[float, ...]:
        return round(section.depth, 2), round(section.width, 2), round(section.area, 2)

    counts = Counter(map(size, sections))
    return max(sections, key=lambda section: (counts[size(section)], size(section)))
