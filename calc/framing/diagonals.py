"""Beams that diagonals meet in their own plane: truss chords, and the beams of braced bays."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, rows_of
from ..geometry import boxes, near_pairs
from ..model import Frame, ProfileKind
from ..units import FOOT
from .bars import Bars, frame_table
from .tolerance import limit

# A diagonal may stop this far short of its work point, to leave room for a gusset.
GUSSET = limit(4 * FOOT)
# The work point may lie this far beyond the beam's steel, at a column's centre or off it.
PAST_END = limit(2.5 * FOOT)
SHORTEST = 2 * FOOT
# The angle between a diagonal and its chord, and how far their plane may lean from plumb or from level.
LEAST_SINE, MOST_SINE = math.sin(math.radians(10)), math.sin(math.radians(80))
PLUMB, LEVEL = math.sin(math.radians(10)), math.cos(math.radians(25))
_BRACING_KINDS: tuple[ProfileKind, ...] = ("angle", "tee", "hollow")


def met_by_diagonals(bars: Bars, frames: Sequence[Frame]) -> dict[int, list[float]]:
    """By bar, the stations at which the frames meet it as diagonals in its vertical or its horizontal plane."""
    frames = [frame for frame in frames if _may_be_diagonal(frame)]
    start, end, _, depth, width = frame_table(frames)
    low, high = np.minimum(start[:, 2], end[:, 2]), np.maximum(start[:, 2], end[:, 2])
    reach = boxes(start[:, :2], end[:, :2], GUSSET, low - GUSSET, high + GUSSET)
    bar, other = near_pairs(bars.boxes(0.0, 0.0, 0.0), reach)
    origin, tip = (ends[bar] for ends in frame_table(bars.frames)[:2])
    (u, span), (v, length) = _unit(tip - origin), _unit((end - start)[other])
    normal, sine = _unit(np.cross(u, v))
    offset = start[other] - origin
    # Where the two lines pass each other, along the beam and along the diagonal.
    station, at = (_dot(np.cross(offset, way), normal) / sine for way in (v, u))
    apart, size = np.abs(_dot(offset, normal)), np.maximum(depth, width)[other] / 2
    # A diagonal of the next bay shares the joint, but not the bay.
    first, last = np.sort([_dot(offset, u), _dot(end[other] - origin, u)], axis=0)
    meets = (np.minimum(last, span) - np.maximum(first, 0) > FOOT / 2) & (sine > LEAST_SINE) & (sine < MOST_SINE)
    beyond = np.maximum(-at, at - length)
    meets &= (np.maximum(-station, station - span) <= PAST_END) & (beyond <= GUSSET)
    bracing = np.array([_is_bracing(frame) for frame in frames], bool)[other]
    upright = (np.abs(normal[:, 2]) < PLUMB) & (apart <= bars.half_width[bar] + size + limit(1.0))
    # A beam that only passes over plan bracing is no part of it.
    flat = (np.abs(normal[:, 2]) > LEVEL) & (apart <= bars.depth[bar] / 2 + size + limit(3.0)) & (beyond >= -FOOT)
    meets &= upright | (flat & bracing)
    met: dict[int, list[float]] = {}
    for number, place in rows_of(bar[meets], (station / bars.secant[bar])[meets]):
        met.setdefault(number, []).append(place)
    return met


def _is_bracing(frame: Frame) -> bool:
    """A skewed I beam or joist in a floor is there to carry the floor."""
    if frame.role == "brace" or "brac" in (frame.name or "").casefold():
        return True
    return frame.material in ("steel", "unknown") and (frame.shape == "round" or frame.profile_kind in _BRACING_KINDS)


def _may_be_diagonal(frame: Frame) -> bool:
    length = math.dist(frame.start, frame.end)
    if length < SHORTEST or frame.material == "other" or frame.irregular in ("curved", "cranked"):
        return False
    rise = abs(frame.end[2] - frame.start[2]) / length
    # Only stated concrete is let off: a tube brace is often exported as a solid beam of no material.
    sloping = rise > LEAST_SINE and (frame.material != "concrete" or frame.role != "beam")
    return rise < 0.999 and (sloping or _is_bracing(frame))


def _dot(a: Floats, b: Floats) -> Floats:
    return (a * b).sum(axis=1)


def _unit(vectors: Floats) -> tuple[Floats, Floats]:
    size = np.maximum(np.linalg.norm(vectors, axis=1), 1e-9)
    return vectors / size[:, None], size
