"""The plane in which deck lies over each panel, and the beams that hold it there."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..arrays import Flags, Floats, Ints, rows_of
from ..framing.bent_carriers import plan_pieces
from ..framing.premises import OtherWay
from ..framing.runs import Network
from ..framing.slab_bearing import OVER, TOUCHING
from ..geometry import cross, dot, line_segments, shape_pairs
from ..model import Frame, Wall
from ..units import FOOT
from .faces import Geometries, enclosed
from .surfaces import Steelwork

# A low beam this far under the floor is surely no part of it.
SURELY_LOW = 2 * FOOT


class DeckedFace(NamedTuple):
    shape: BaseGeometry
    spanned: bool
    plane: Floats  # the top of steel: its height at the origin, and its slopes
    bars: Ints  # round it
    holds: Flags  # for each of them: does it take the deck's load?
    touching: Flags

    @property
    def height(self) -> float:
        middle = self.shape.centroid
        return float(self.plane @ (1.0, middle.x, middle.y))


def decked_faces(network: Network, steel: Steelwork, surface: Ints, walls: Sequence[Wall]) -> list[DeckedFace]:
    frames, plan = network.bars.frames, shapely.union_all([wall.outline for wall in walls])
    minor = surface[(steel.low | steel.slight)[surface]]
    main = np.setdiff1d(surface, minor)
    faces = _faces_on(network, steel, main, plan) if len(main) else []
    spanned, middles = [face for face in faces if face.spanned], steel.segments[minor].mean(axis=1)
    gaps: dict[int, float] = {}
    for own, face in rows_of(*shape_pairs(np.asarray(shapely.points(middles)), [f.shape for f in spanned], reach=1.0)):
        gap = float(spanned[face].plane @ (1.0, *middles[own]) - steel.tops[minor[own]].mean())
        gaps[int(minor[own])] = min(gap, gaps.get(int(minor[own]), gap))
    # Deck that can span without a minor beam passes over it, and so gives the others all of its load.
    passed = [bar for bar, gap in gaps.items() if gap > OVER or steel.slight[bar]]
    sunken = {bar for bar in passed if frames[bar].shape == "i" and gaps[bar] < SURELY_LOW}
    if sunken and network.takes(OtherWay.SUNKEN_FLOORS):
        passed = [bar for bar in passed if bar not in sunken]
    if len(passed) < len(minor):
        faces = _faces_on(network, steel, np.setdiff1d(surface, passed), plan)
    return [face for face in faces if any(_is_steel(frames[bar]) for bar in face.bars.tolist())]


def _is_steel(frame: Frame) -> bool:
    return not frame.is_concrete and frame.material != "timber"


def _faces_on(network: Network, steel: Steelwork, used: Ints, walls: BaseGeometry) -> list[DeckedFace]:
    pieces = plan_pieces(network.bars, used, steel.segments[used])
    found = enclosed(pieces.segments, walls)
    rings, of_ring = shapely.get_rings(found.shapes, return_index=True)
    edges, ring = line_segments(rings)
    # An edge may run along several beams in line.
    edge, near = shape_pairs(_as_lines(edges), _as_lines(pieces.segments), reach=0.1)
    bar = used[pieces.row[near]]
    start, vector = pieces.segments[near, 0], pieces.segments[near, 1] - pieces.segments[near, 0]
    ends = steel.tops[bar, :1] + np.diff(steel.tops[bar]) * pieces.shares[near]
    full = np.hypot(*vector.T)
    along, offsets = (vector / full[:, None])[:, None], edges[edge] - start[:, None]
    stations = np.clip(dot(offsets, along), 0, full[:, None])
    length = np.abs(stations[:, 1] - stations[:, 0])
    on = (np.abs(cross(along, offsets)).max(axis=1) < 0.5) & (length > 1.0)
    share, rise = stations / full[:, None], np.diff(ends)
    points, tops = start[:, None] + vector[:, None] * share[:, :, None], ends[:, :1] + rise * share
    sloping, beneath = np.abs(rise[:, 0]) > 0.002 * full, steel.beneath[bar]
    of_face: dict[int, list[int]] = defaultdict(list)
    for row, face in rows_of(np.flatnonzero(on), of_ring[ring[edge[on]]]):
        of_face[face].append(row)
    faces = []
    for face, listed in of_face.items():
        rows = np.array(listed)
        # Deck lies on joists or purlins, and not on what carries them, unless they are only the panel's short ends.
        holds = ~beneath[rows] | (length[rows][~beneath[rows]].sum() < 0.4 * length[rows].sum())
        held, slopes = rows[holds], bool(sloping[rows].any())
        plane = _plane(points[held], tops[held], length[held], slopes)
        gap = plane[0] + points[rows].mean(axis=1) @ plane[1:] - tops[rows].mean(axis=1)
        touching = (np.abs(gap) <= TOUCHING) & (holds | (not slopes))
        faces.append(DeckedFace(found.shapes[face], bool(found.spanned[face]), plane, bar[rows], holds, touching))
    return faces


def _as_lines(segments: Floats) -> Geometries:
    return np.asarray(shapely.linestrings(segments))


def _plane(points: Floats, tops: Floats, length: Floats, sloping: bool) -> Floats:
    """Level steel holds a deck at the highest of its long sides. Sloping steel holds it in the plane that fits best."""
    if not sloping:
        return np.array([tops[length >= length.max() / 2].max(), 0.0, 0.0])
    points, tops, weight = points.reshape(-1, 2), tops.ravel(), np.repeat(length, 2)
    middle, top = np.average(points, axis=0, weights=weight), np.average(tops, weights=weight)
    slope = np.linalg.lstsq((points - middle) * weight[:, None], (tops - top) * weight, rcond=1e-3)[0]
    return np.array([top - middle @ slope, *slope])
