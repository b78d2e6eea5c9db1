"""The names of levels, and the ids of laid panels. An id is a level and a point in the panel, in feet."""

import difflib
import re
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ..errors import InputError
from ..levels import Levels
from ..model import Model
from ..phrases import quoted
from ..units import FOOT

EVERY_LEVEL = "*"
_PANEL_ID = re.compile(r"(.*?)\s*@\s*x\s*(-?\d+(?:\.\d+)?)[\s,]*y\s*(-?\d+(?:\.\d+)?)", re.IGNORECASE)
_BY_HEIGHT = re.compile(r"(El\. \S+ ft) \((\S+ m)\)")


class Address(NamedTuple):
    level: str
    point: shapely.Point


def address_of(row_id: str) -> Address | None:
    """None for an id that is no panel's."""
    found = _PANEL_ID.fullmatch(row_id.strip())
    return Address(found[1], shapely.Point(float(found[2]) * FOOT, float(found[3]) * FOOT)) if found else None


def panel_id(level: str, shape: BaseGeometry) -> str:
    """With no more digits than keep the point inside the panel."""
    middle = shape.centroid
    middle = middle if shape.contains(middle) else shape.point_on_surface()
    x, y = middle.x / FOOT, middle.y / FOOT
    for digits in range(5):
        # The nudge keeps rounding errors from deciding a centre that lies at a half.
        x, y = (round(value / FOOT + 0.0137 / 10**digits, digits) + 0.0 for value in (middle.x, middle.y))
        if shapely.contains_xy(shape, x * FOOT, y * FOOT):
            break
    by_height = _BY_HEIGHT.fullmatch(level)
    return f"{by_height[1] if by_height else level} @ x{x:.12g} y{y:.12g}"


class LevelNames:
    """A level answers to its name, to either height in it, and to the names of datums that were merged into it."""

    def __init__(self, models: Sequence[Model], levels: Levels) -> None:
        self._names = [storey.name for storey in levels.storeys]
        self._known = {_folded(s.name): levels.at(s.elevation) for model in models for s in model.storeys}
        for name in self._names:
            if by_height := _BY_HEIGHT.fullmatch(name):
                self._known |= dict.fromkeys(map(_folded, (by_height[1], f"El. {by_height[2]}")), name)
        self._known |= {_folded(name): name for name in (*self._names, EVERY_LEVEL)}

    def find(self, name: str, cell: str) -> str:
        if level := self._known.get(_folded(name)):
            return level
        by_key = {_folded(known): known for known in self._names}
        nearest = [by_key[key] for key in difflib.get_close_matches(_folded(name), by_key, 6, 0.0)]
        raise InputError(f"{cell}: no level is named '{name}'; write * or a level's name. Nearest: {quoted(nearest)}")


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())
