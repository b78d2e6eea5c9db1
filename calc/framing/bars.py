"""The beams of a building as arrays. A bar's stations are plan distances from the start of its solid."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Floats, Ints
from ..geometry import boxes
from ..model import Frame
from .tolerance import limit

# How far short of its support's face a beam may be cut, and how far above its bearing it may sit.
CUTBACK = limit(6.0)
BEARING = limit(3.0)
# An end this far past the face of a column or a wall still ends at it.
PAST_FACE = limit(12.0)
# Timber up to this wide is a joist or a rafter.
WIDEST_JOIST = limit(4.0)
# A member that slopes more is a brace.
STEEPEST = math.tan(math.radians(20.01))


def is_light(frame: Frame) -> bool:
    """Is it a joist, of timber or with an open web, rather than something that could be a girder?"""
    if frame.profile_kind == "joist":
        return "girder" not in " ".join((frame.name or "", *frame.type_names)).casefold()
    plank = frame.material == "unknown" and frame.shape == "rectangle"
    return (plank or frame.material in ("timber", "other")) and frame.width <= WIDEST_JOIST


def is_upright(frame: Frame) -> bool:
    """Does it stand more than it spans? A beam must be nearly plumb to be taken for a column."""
    run = math.hypot(frame.end[0] - frame.start[0], frame.end[1] - frame.start[1])
    return abs(frame.end[2] - frame.start[2]) >= (1 if frame.role == "column" else 4) * run


def frame_table(frames: Sequence[Frame]) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """Starts, ends, `up` vectors, depths and widths."""
    table = np.array([(*f.start, *f.end, *f.up, f.depth, f.width) for f in frames], float).reshape(-1, 11)
    return table[:, 0:3], table[:, 3:6], table[:, 6:9], table[:, 9], table[:, 10]


class Bars:
    def __init__(self, frames: Sequence[Frame]) -> None:
        self.frames = frames
        start, end, up, depth, width = frame_table(frames)
        self.origin, self.z = start[:, :2], start[:, 2]
        self.length: Floats = np.hypot(*(end - start)[:, :2].T)
        self.along: Floats = (end - start)[:, :2] / self.length[:, None]
        self.slope: Floats = (end[:, 2] - start[:, 2]) / self.length
        self.secant: Floats = np.hypot(1.0, self.slope)
        tilt = np.minimum(1.0, np.abs(up[:, 1] * self.along[:, 0] - up[:, 0] * self.along[:, 1]))
        plumb = np.sqrt(1 - tilt**2)
        self.depth: Floats = (plumb * depth + tilt * width) * self.secant
        self.half_width: Floats = (plumb * width + tilt * depth) / 2
        # Not `is_concrete`: a guess must not lift a doubt, part a splice or take floor off a girder.
        self.stated_concrete = np.array([frame.material == "concrete" for frame in frames], bool)
        self.light = np.array([is_light(frame) for frame in frames], bool)
        # Only the ends of a curved or cranked member are where its chord says.
        self.straight = np.array([frame.irregular not in ("curved", "cranked") for frame in frames], bool)
        self.packing: Floats = np.zeros(len(frames))  # the height of a nailer or the like on top
        self.all = np.arange(len(frames))

    def __len__(self) -> int:
        return len(self.frames)

    def point(self, bar: Ints, station: Floats) -> Floats:
        return self.origin[bar] + self.along[bar] * station[:, None]

    def top(self, bar: Ints, station: Floats) -> Floats:
        return self.z[bar] + self.slope[bar] * station + self.depth[bar] / 2

    def lines(self, bar: Ints, start: Floats, end: Floats) -> NDArray[np.object_]:
        return np.asarray(shapely.linestrings(np.stack([self.point(bar, start), self.point(bar, end)], axis=1)))

    def boxes(self, pad: float, below: float, above: float) -> Floats:
        far = self.z + self.slope * self.length
        bottom, top = np.minimum(self.z, far) - self.depth / 2, np.maximum(self.z, far) + self.depth / 2
        return boxes(self.origin, self.point(self.all, self.length), self.half_width + pad, bottom - below, top + above)
