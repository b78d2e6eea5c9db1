"""Puts words on a plan where they cover no other words and, if it can be helped, no member."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import shapely

from ....calc.base import Point2
from ..sketches.svg import label

# The plans are lettered in a face whose letters are all this wide, as a share of their size.
FACE, _LETTER = "DejaVu Sans Mono", 0.602
_CELL = 48.0


class Lettered(NamedTuple):
    text: str
    centre: Point2
    angle: float  # in radians, clockwise on the sheet
    size: float
    colour: str
    bold: bool = False

    @property
    def outline(self) -> shapely.Polygon:
        return rectangle(self.centre, self.angle, text_width(self.text, self.size) + 1.5, self.size)

    def svg(self) -> str:
        (x, y), weight = self.centre, ' font-weight="bold"' * self.bold
        turn = f' transform="rotate({math.degrees(self.angle):.1f} {x:.1f} {y:.1f})"' * (abs(self.angle) > 1e-3)
        return label(
            x, y + 0.36 * self.size, self.text, "middle", self.colour, f' font-size="{self.size:g}"{weight}{turn}'
        )


def text_width(text: str, size: float) -> float:
    return sum(size if unicodedata.east_asian_width(each) in "WF" else _LETTER * size for each in text)


def rectangle(centre: Point2, angle: float, length: float, depth: float) -> shapely.Polygon:
    cos, sin = math.cos(angle) / 2, math.sin(angle) / 2
    corners = ((length, depth), (-length, depth), (-length, -depth), (length, -depth))
    return shapely.Polygon([(centre[0] + a * cos - b * sin, centre[1] + a * sin + b * cos) for a, b in corners])


class Lettering:
    def __init__(self, lines: Sequence[shapely.Geometry]) -> None:
        self._lines = shapely.STRtree(lines)
        self._taken: dict[tuple[int, int], list[shapely.Polygon]] = defaultdict(list)
        self.placed: list[Lettered] = []

    def place(self, choices: Iterable[Lettered], over_lines: bool = False) -> Lettered | None:
        """Takes the first choice for which there is room."""
        for choice in choices:
            if self.claim(choice.outline, over_lines):
                self.placed.append(choice)
                return choice
        return None

    def claim(self, outline: shapely.Polygon, over_lines: bool = False) -> bool:
        cells = list(_cells(outline))
        near = [other for cell in cells for other in self._taken[cell]]
        if near and shapely.intersects(outline, near).any():
            return False
        if not over_lines and len(self._lines.query(outline, "intersects")):
            return False
        for cell in cells:
            self._taken[cell].append(outline)
        return True


def _cells(outline: shapely.Polygon) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (math.floor(edge / _CELL) for edge in outline.bounds)
    return ((x, y) for x in range(left, right + 1) for y in range(top, bottom + 1))
