"""Castellated and cellular patterns among the holes measured in a web."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from ..members import Openings
from ..model import Hole

FEWEST = 3
# Holes further apart than this many widths are separate penetrations.
WIDEST_PITCH = 2.5


class FoundOpenings(NamedTuple):
    openings: Openings | None  # stations are from the solid's start
    lone: int


def _close(a: float, b: float) -> bool:
    return abs(a - b) <= max(0.1, 0.015 * max(a, b))


def _alike(a: Hole, b: Hole) -> bool:
    sizes = ((a.width, b.width), (a.height, b.height), (a.top, b.top), (a.flat, b.flat))
    return a.shape == b.shape and all(_close(*pair) for pair in sizes)


def _mean(values: Sequence[float]) -> float:
    return round(fmean(values), 3)


def find_pattern(holes: Sequence[Hole], depth: float) -> FoundOpenings:
    """The largest family of like holes, if it is regular. A filled opening leaves a gap of whole pitches."""
    families: dict[int, list[Hole]] = {}
    for number, hole in enumerate(sorted(holes, key=lambda hole: hole.x)):
        if hole.shape in ("circular", "hexagonal"):
            first = next((first for first, family in families.items() if _alike(family[0], hole)), number)
            families.setdefault(first, []).append(hole)
    family = max(families.values(), key=len, default=[])
    pitch = _pitch(family)
    openings = _measured(family, pitch, depth) if pitch else None
    return FoundOpenings(openings, len(holes) - len(family) if openings else len(holes))


def _pitch(family: Sequence[Hole]) -> float | None:
    if len(family) < FEWEST:
        return None
    gaps = [b.x - a.x for a, b in pairwise(family)]
    least = min(gaps)
    if not 0 < least <= WIDEST_PITCH * family[0].width:
        return None
    # A longer gap that is no whole number of pitches is only a wider post, but most must keep the beat.
    regular = [gap / round(gap / least) for gap in gaps if _close(gap / round(gap / least), least)]
    return _mean(regular) if 2 * len(regular) > len(gaps) else None


def _measured(family: Sequence[Hole], pitch: float, depth: float) -> Openings | None:
    width, height, top = (_mean([getattr(hole, size) for hole in family]) for size in ("width", "height", "top"))
    shared = {
        "stations": tuple(hole.x for hole in family),
        "depth": round(depth, 3),
        "tee_depth": top,
        "tee_depth_bottom": round(depth - top - height, 3),
    }
    if family[0].shape == "circular":
        return Openings(shape="circular", diameter=max(width, height), pitch=pitch, **shared)
    flat = _mean([hole.flat for hole in family])
    # A castellated cut makes the post as wide as the hexagon's edge, and the guide's equations have one e for both.
    if abs(pitch - width - flat) > max(0.25, 0.05 * flat):
        return None
    waist = _mean([top + height / 2 if hole.waist is None else hole.waist for hole in family])
    cut = {"post_width": flat, "cut_width": round((width - flat) / 2, 3), "cut_height_top": round(waist - top, 3)}
    return Openings(shape="hexagonal", pitch=pitch, **cut, **shared)
