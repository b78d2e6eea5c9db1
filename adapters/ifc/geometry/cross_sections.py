"""What shape a cross-section is, and its dimensions."""

import math
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ....calc.geometry import close_gaps
from ....calc.model import Plates, Profile

Shape = Literal["i", "rectangle", "round", "other"]
Corners = list[list[float]]

# Plates modelled this far apart, to leave room for a weld, are one section.
WELD_GAP = 0.09


class CrossSection(NamedTuple):
    shape: Shape
    description: str
    centre: tuple[float, float]  # of its box
    up: tuple[float, float]  # the unit vector along `depth`
    depth: float
    width: float
    area: float
    plates: Plates | None = None
    lower_web: float | None = None
    profile: Profile | None = None

    def facing(self, wish: tuple[float, float]) -> "CrossSection":
        """The same section, with `up` as near to `wish` as its shape allows."""
        (x, y), size = self.up, math.hypot(*wish)
        along, across = wish[0] * x + wish[1] * y, wish[0] * y - wish[1] * x
        if size < 0.05:
            return self
        if self.shape == "round":
            return self._replace(up=(wish[0] / size, wish[1] / size))
        if self.shape != "i" and abs(across) > abs(along) + 1e-6:
            profile = self.profile and self.profile.model_copy(update={"on_side": not self.profile.on_side})
            up = (y, -x) if across > 0 else (-y, x)
            return self._replace(up=up, depth=self.width, width=self.depth, profile=profile)
        return self if along >= -1e-6 else self._upside_down()

    def _upside_down(self) -> "CrossSection":
        turned, p = self._replace(up=(-self.up[0], -self.up[1])), self.plates
        if p is None or (p.bf == p.bf_bottom and p.tf == p.tf_bottom and self.lower_web is None):
            return turned
        swapped = {"bf": p.bf_bottom, "tf": p.tf_bottom, "bf_bottom": p.bf, "tf_bottom": p.tf}
        plates = p.model_copy(update=swapped | {"tw": self.lower_web or p.tw})
        return turned._replace(plates=plates, lower_web=self.lower_web and p.tw)


def polygons(region: BaseGeometry) -> list[Polygon]:
    if isinstance(region, Polygon):
        return [] if region.is_empty else [region]
    return [polygon for part in getattr(region, "geoms", ()) for polygon in polygons(part)]


def welded(region: BaseGeometry) -> BaseGeometry:
    """The region with hairline gaps closed."""
    return close_gaps(region, WELD_GAP)


def rounded(length: float) -> float:
    """Drops the noise of units and rotation, so that like members have equal dimensions."""
    return round(length, 5)


def classify(region: BaseGeometry) -> CrossSection:
    parts = polygons(region)
    if len(parts) > 1:
        parts = polygons(welded(region))
    if not parts:
        raise ValueError("an empty section")
    whole = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    points = shapely.get_coordinates(shapely.get_exterior_ring(parts[0]) if len(parts) == 1 else whole)
    c, s = _main_direction(shapely.get_coordinates(max(parts, key=lambda part: part.area).exterior))
    squared = points @ np.array([[c, -s], [s, c]])
    low, high = squared.min(axis=0), squared.max(axis=0)
    (u, v), (width, depth) = ((low + high) / 2).tolist(), (high - low).tolist()
    box = CrossSection("other", "", (u * c - v * s, u * s + v * c), (-s, c), rounded(depth), rounded(width), whole.area)
    if len(parts) > 1:
        return box._replace(description="built-up section")
    solid_area = Polygon(points).area
    if solid_area - box.area > 0.02 * solid_area:
        if len(parts[0].interiors) > 1:
            return box._replace(description="hollow section")
        void = shapely.get_coordinates(parts[0].interiors[0]) @ np.array([[c, -s], [s, c]])
        return box._replace(description="tube", profile=_as_tube(box, squared - (u, v), void - (u, v)))
    if box.area >= 0.96 * width * depth:
        return box._replace(shape="rectangle", description="rectangular section")
    if circle := as_circle(parts[0]):
        size = rounded(circle[2])
        return box._replace(shape="round", description="round section", centre=circle[:2], depth=size, width=size)
    ring = squared - (u, v)
    on_its_side = box._replace(up=(c, s), depth=box.width, width=box.depth)
    found = _as_i(box, ring.tolist()) or _as_i(on_its_side, ring[:, ::-1].tolist())
    if found:
        return found
    description = _open_shape(parts[0], width * depth)
    return box._replace(description=description, profile=_as_channel(ring) if description == "channel" else None)


def _main_direction(ring: np.ndarray) -> tuple[float, float]:
    """The direction, within 45 degrees of x, that most of the outline runs along or across."""
    edges = np.diff(ring, axis=0)
    angles = (np.arctan2(edges[:, 1], edges[:, 0]) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    lengths = np.hypot(edges[:, 0], edges[:, 1])
    longest = np.argsort(-lengths, kind="stable")[:12]
    support = (np.abs(np.sin(2 * (angles[longest, None] - angles))) < 0.004) @ lengths
    angle = float(angles[longest[support.argmax()]])
    return math.cos(angle), math.sin(angle)


def as_circle(polygon: Polygon) -> tuple[float, float, float] | None:
    """The centre and diameter of the circle on which the corners lie, if the polygon stands for one."""
    corners = corners_of(polygon)
    if len(corners) < 8:
        return None
    mean = corners.mean(axis=0)
    corners = corners - mean
    fit = np.linalg.lstsq(np.column_stack([2 * corners, np.ones(len(corners))]), (corners**2).sum(axis=1))[0]
    radii = np.hypot(*(corners - fit[:2]).T)
    radius = float(np.median(radii))
    if np.abs(radii - radius).max() > 0.015 * radius or polygon.area < 0.89 * math.pi * radius**2:
        return None
    return float(mean[0] + fit[0]), float(mean[1] + fit[1]), 2 * radius


def corners_of(polygon: Polygon) -> np.ndarray:
    """The outline's corners, without the points that a cut through triangles leaves along its sides."""
    ring = shapely.get_coordinates(polygon.exterior.simplify(polygon.length * 2e-5))[:-1]
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    turn = np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
    return ring[turn > 2e-3 * np.hypot(*before.T) * np.hypot(*after.T)]


def _crossings(ring: Corners, axis: int, level: float) -> list[float]:
    """Where the outline crosses the line on which coordinate `axis` is `level`."""
    other = 1 - axis
    return sorted(
        a[other] + (b[other] - a[other]) * (level - a[axis]) / (b[axis] - a[axis])
        for a, b in pairwise(ring)
        if (a[axis] > level) != (b[axis] > level)
    )


def _as_i(box: CrossSection, ring: Corners) -> CrossSection | None:
    """`ring` is centred on its box, with y along the depth."""
    d = box.depth
    upper, lower = _crossings(ring, 1, 0.17 * d), _crossings(ring, 1, -0.17 * d)
    if len(upper) != 2 or len(lower) != 2 or len(_crossings(ring, 1, 0.0)) != 2:
        return None
    top, bottom = _flange(ring, upper, d), _flange([[x, -y] for x, y in ring], lower, d)
    if top is None or bottom is None:
        return None
    tw, tw_lower = upper[1] - upper[0], lower[1] - lower[0]
    plate_area = top[0] * top[1] + bottom[0] * bottom[1] + (d - top[1] - bottom[1]) * (tw + tw_lower) / 2
    if not 0.93 < box.area / plate_area < 1.3:
        return None
    # Chords overstate a fillet's area, and a sloping flange overstates its height, so take the lesser.
    fillet = min(math.sqrt(max(0.0, box.area - plate_area) / (4 - math.pi)), top[2], bottom[2])
    plates = Plates(
        d=d,
        tw=rounded(tw),
        bf=rounded(top[0]),
        tf=rounded(top[1]),
        bf_bottom=rounded(bottom[0]),
        tf_bottom=rounded(bottom[1]),
        fillet=round(fillet, 3) if fillet > 0.05 else 0.0,
    )
    lower_web = rounded(tw_lower) if abs(tw - tw_lower) > 0.004 else None
    return box._replace(shape="i", description="I section", plates=plates, lower_web=lower_web)


def _flange(ring: Corners, web: list[float], depth: float) -> tuple[float, float, float] | None:
    """The width, mean thickness and fillet height of the upper flange, if it is one and is centred on the web."""
    across = [x for x, y in ring if y > 0.1 * depth]
    left, right = min(across), max(across)
    width, tw = right - left, web[1] - web[0]
    if not 1e-3 < tw < 0.6 * width or abs((web[0] - left) - (right - web[1])) > 0.1 * width:
        return None
    thicknesses = []
    for x in ((left + web[0]) / 2, (right + web[1]) / 2):
        faces = [y for y in _crossings(ring, 0, x) if y > 0]
        if len(faces) != 2 or depth / 2 - faces[1] > 0.01 * depth:
            return None
        thicknesses.append(faces[1] - faces[0])
    tf = sum(thicknesses) / 2
    if abs(thicknesses[0] - thicknesses[1]) > 0.2 * tf or tf < 1e-3:
        return None
    web_end = max((y for x, y in ring if abs(x - web[1]) < 1e-3 and y < depth / 2 - tf + 1e-3), default=0.0)
    return width, tf, depth / 2 - tf - web_end


def _as_tube(box: CrossSection, outside: np.ndarray, void: np.ndarray) -> Profile | None:
    """Both rings are centred on the box, with y along the depth."""
    half = np.array([box.width, box.depth]) / 2
    sides, ends = np.minimum(half - void.max(axis=0), half + void.min(axis=0)).tolist()
    # The roundest corners that are made have a radius of three walls. A pipe or an oval lacks more.
    corners = (4 - math.pi) * min(3.2 * max(sides, ends), 0.8 * half.min()) ** 2
    plates = 2 * (box.depth * sides + box.width * ends) - 4 * sides * ends
    if Polygon(outside).area < box.width * box.depth - corners or not 0.8 < box.area / plates < 1.1:
        return None
    if box.width > box.depth + 0.01:
        return Profile(kind="tube", d=box.width, bf=box.depth, tw=rounded(ends), tf=rounded(sides), on_side=True)
    return Profile(kind="tube", d=box.depth, bf=box.width, tw=rounded(sides), tf=rounded(ends))


def _as_channel(ring: np.ndarray) -> Profile | None:
    """`ring` is centred on its box. It is turned until its web stands on the left."""
    for on_side, turned in ((False, ring), (True, ring[:, ::-1])):
        bf, d = np.ptp(turned, axis=0).tolist()
        for outline in (turned.tolist(), (turned * (-1, 1)).tolist()):
            web = _crossings(outline, 1, 0.0)
            if len(web) != 2 or web[0] > -0.49 * bf or web[1] > 0:
                continue
            tw = web[1] - web[0]
            middle, tips = (_crossings(outline, 0, x) for x in (tw / 2, bf / 2 - 0.02 * min(bf, 10 * tw)))
            if len(middle) != 4 or len(tips) != 4 or middle[3] - middle[0] < 0.99 * d:
                continue
            lower, upper = middle[1] - middle[0], middle[3] - middle[2]
            tf, area = min(lower, upper), Polygon(outline).area
            heel = Polygon(outline).distance(shapely.Point(-bf / 2, d / 2))
            folded = tips[3] - tips[2] > 1.5 * upper or heel > 0.3 * tw
            if folded or (abs(upper - lower) < 0.1 * tf and 0.95 < area / (d * tw + 2 * (bf - tw) * tf) < 1.2):
                sizes = {"d": rounded(d), "bf": rounded(bf), "tw": rounded(tw), "tf": rounded(tf)}
                return Profile(kind="channel", **sizes, folded=folded, on_side=on_side)
    return None


def _open_shape(polygon: Polygon, box_area: float) -> str:
    hull = polygon.convex_hull
    pockets = [part for part in polygons(hull.difference(polygon)) if part.area > 0.08 * hull.area]
    if len(pockets) == 1:
        return "angle" if hull.area < 0.93 * box_area else "channel"
    return "tee or zed" if len(pockets) == 2 else "irregular section"
