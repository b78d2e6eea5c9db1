"""The critical sections round a support (22.6.4), about its centre and along its own axes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ...base import Point2
from ...geometry import grown, line_segments

SIDES = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])
HAIR = 1e-3  # a line this close to the slab's edge is that edge


class DeeperPart(NamedTuple):
    """A beam's web or a thicker slab, which adds to the depth of a section that crosses it."""

    shape: BaseGeometry
    extra: float


@dataclass(frozen=True)
class CriticalSection:
    segments: Floats  # (n, 2 ends, 2), of the parts that count
    depths: Floats
    inside: BaseGeometry  # the slab that it encloses
    gross: float  # its length before openings take their part
    sides: int  # of the four, those that are at least half there

    @cached_property
    def lengths(self) -> Floats:
        return np.linalg.norm(self.segments[:, 1] - self.segments[:, 0], axis=1)

    @property
    def b0(self) -> float:
        return float(self.lengths.sum())

    @property
    def area(self) -> float:
        return float(self.lengths @ self.depths)

    @cached_property
    def centroid(self) -> Floats:
        return (self.lengths * self.depths) @ self.segments.mean(axis=1) / self.area

    @cached_property
    def extent(self) -> Point2:
        """b1 for bending along x, and along y."""
        x0, y0, x1, y1 = self.inside.bounds
        return x1 - x0, y1 - y0

    @cached_property
    def inertia(self) -> Floats:
        """[[Jx, Jxy], [Jxy, Jy]] about the centroid, where Jx sums x^2, with the sides' own d^3 terms (R8.4.4.2.3)."""
        middles, runs = self.segments.mean(axis=1) - self.centroid, self.segments[:, 1] - self.segments[:, 0]
        areas = self.lengths * self.depths
        own = (areas + self.depths**3 / self.lengths) / 12
        return (areas * middles.T) @ middles + (own * runs.T) @ runs

    @property
    def is_corner(self) -> bool:
        """Whether the slab's edges, and not openings, leave it two sides that meet."""
        (Jx, Jxy), (_, Jy) = self.inertia.tolist()
        return self.sides == 2 and self.b0 > 0.75 * self.gross and Jxy**2 > 0.01 * Jx * Jy

    def peak(self, shear: float, moments: Floats) -> tuple[float, Point2]:
        """The stress of greatest magnitude, and its place from the centroid. `moments` are those that shear carries."""
        corners = self.segments.reshape(-1, 2) - self.centroid
        stresses = shear / self.area + corners @ np.linalg.solve(self.inertia, moments)
        at = int(np.abs(stresses).argmax())
        return float(stresses[at]), (float(corners[at, 0]), float(corners[at, 1]))


def critical_sections(
    support: Polygon,
    d: float,
    slab: BaseGeometry,
    openings: Sequence[Polygon] = (),
    deeper: Sequence[DeeperPart] = (),
) -> list[CriticalSection]:
    """The section at d/2 from a convex support, and the shortest that runs out to the slab's edges, if that is shorter.

    `openings` are those near enough to count. There is none if the first is gone, or is one straight side.
    """
    ring = support.buffer(d / 2, join_style="mitre", mitre_limit=1.5)
    within = grown(slab, -HAIR)
    closed = _clipped(ring, support, slab, within)
    found = [closed]
    if not within.covers(grown(ring, ring.length / 4)):
        run_out = (_clipped(each, support, slab, within) for each in _run_out(ring))
        shortest = min(run_out, key=lambda each: round(each[1].length, 4))
        found += [shortest] if shortest[1].length < closed[1].length - 10 * HAIR else []
    shadow = shapely.union_all([_shadow(opening, 4 * ring.length) for opening in openings])
    sections = [_section(ring, inside, lines, shadow, d, deeper) for inside, lines in found]
    return list(filter(_takes_moments, sections)) if _takes_moments(sections[0]) else []


def _takes_moments(section: CriticalSection) -> bool:
    return section.b0 > 1.0 and bool(np.linalg.cond(section.inertia) < 1e6)


def _run_out(ring: Polygon) -> Iterator[BaseGeometry]:
    """The ring drawn out on one or two of its sides, as far as could shorten it."""
    for count in (1, 2):
        for steps in combinations(SIDES * ring.length / 4, count):
            swept: BaseGeometry = ring
            for step in steps:
                swept = shapely.GeometryCollection([swept, affinity.translate(swept, *step)]).convex_hull
            yield swept


def _clipped(
    ring: BaseGeometry, support: Polygon, slab: BaseGeometry, within: BaseGeometry
) -> tuple[BaseGeometry, BaseGeometry]:
    """The slab in a ring that hangs on the support, and the part of the ring that joins it to the rest."""
    parts = shapely.get_parts(ring.intersection(slab))
    inside = shapely.union_all(parts[shapely.intersects(parts, support)])
    return inside, ring.boundary.intersection(within).intersection(grown(inside, HAIR))


def _segments(lines: BaseGeometry) -> Floats:
    segments = line_segments(shapely.get_parts(lines))[0]
    return segments[np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1) > HAIR]


def _shadow(opening: Polygon, reach: float) -> BaseGeometry:
    """What lies between the lines from the support's centre that touch an opening (22.6.4.3)."""
    corners = shapely.get_coordinates(opening.exterior.segmentize(opening.length / 16))
    far = corners * reach / np.maximum(np.linalg.norm(corners, axis=1, keepdims=True), HAIR)
    wedges = np.asarray(shapely.polygons(np.stack([np.zeros_like(far[1:]), far[:-1], far[1:]], axis=1)))
    return shapely.union_all(wedges[shapely.area(wedges) > HAIR])


def _section(
    ring: Polygon,
    inside: BaseGeometry,
    lines: BaseGeometry,
    shadow: BaseGeometry,
    d: float,
    deeper: Sequence[DeeperPart],
) -> CriticalSection:
    left = lines if shadow.is_empty else lines.difference(shadow)
    segments, depths = [], []
    for shape, extra in sorted(deeper, key=lambda part: -part.extra):
        segments.append(_segments(left.intersection(shape)))
        depths += [d + extra] * len(segments[-1])
        left = left.difference(shape)
    segments.append(_segments(left))
    depths += [d] * len(segments[-1])
    counted = np.concatenate(segments)
    return CriticalSection(counted, np.array(depths), inside, lines.length, _sides(ring, counted))


def _sides(ring: Polygon, segments: Floats) -> int:
    x0, y0, x1, y1 = ring.bounds
    runs = segments[:, 1] - segments[:, 0]
    normals = np.column_stack([runs[:, 1], -runs[:, 0]])
    outward = np.sign(np.sum(normals * (segments.mean(axis=1) - ring.centroid.coords[0]), axis=1, keepdims=True))
    facing = np.maximum(outward * normals @ SIDES.T, 0.0).sum(axis=0)
    # Sides that are cut at a flush edge are longer than half, and so count.
    return int(np.sum(facing >= np.array([y1 - y0, x1 - x0] * 2) / 2))


def polylines(section: CriticalSection) -> list[LineString]:
    return list(shapely.get_parts(shapely.line_merge(shapely.MultiLineString(list(section.segments.round(4))))))
