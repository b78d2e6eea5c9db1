"""A grid of slab panels on columns, as the checks need it, whether it came from a model or from a table.

Axis 0 is x and axis 1 is y, along the column lines. Panel (i, j) has the columns (i, j) and (i + 1, j + 1) at
opposite corners.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..base import Point2
from ..units import PCF

Index = tuple[int, int]
Values = dict[str, float | None]  # figures, under the keys of a sheet's steps
AXES = (0, 1)
AXIS_NAMES = ("x", "y")
SIDE_NAMES = ("south", "north", "west", "east")  # in the order of sides_of, with y as north
NORMAL_WEIGHT = 150 * PCF
USUAL_COVER = 0.75  # Table 20.6.1.3.1, not exposed to weather


def index(axis: int, along: int, across: int) -> Index:
    return (across, along) if axis else (along, across)


class LineSpan(NamedTuple):
    """One span of one column line, and so of one design frame."""

    axis: int
    line: int
    span: int

    @property
    def label(self) -> str:
        return f"{AXIS_NAMES[self.axis].upper()}{self.line}-{self.span}"

    @property
    def nodes(self) -> tuple[Index, Index]:
        axis, line, span = self
        return ((line, span), (line, span + 1)) if axis else ((span, line), (span + 1, line))

    @property
    def cells(self) -> tuple[Index, Index]:
        """Where the panels before and after the line would be."""
        axis, line, span = self
        return ((line - 1, span), (line, span)) if axis else ((span, line - 1), (span, line))

    def shifted(self, spans: int) -> "LineSpan":
        return LineSpan(self.axis, self.line, self.span + spans)


@lru_cache(maxsize=4096)
def sides_of(cell: Index) -> tuple[LineSpan, LineSpan, LineSpan, LineSpan]:
    """The two along x, then the two along y."""
    i, j = cell
    return LineSpan(0, j, i), LineSpan(0, j + 1, i), LineSpan(1, i, j), LineSpan(1, i + 1, j)


def corners_of(cell: Index) -> tuple[Index, Index, Index, Index]:
    i, j = cell
    return (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)


class GridColumn(NamedTuple):
    point: Point2
    size: Point2  # along x and y


class Stem(NamedTuple):
    """The web of a beam, and how far it stands out of the slab."""

    width: float
    below: float
    above: float = 0.0


class SlabSpec(NamedTuple):
    """None is "not given". `dead` includes the slab's own weight."""

    h: float
    dead: float | None = None
    live: float | None = None
    fc: float | None = None
    fy: float | None = None
    cover: float = USUAL_COVER
    density: float = NORMAL_WEIGHT
    corner_moments: str | None = None  # "together" or "separate", for punching at a corner column

    @property
    def missing_loads(self) -> tuple[str, ...]:
        return tuple(name for name, load in (("dead", self.dead), ("live", self.live)) if load is None)


class PanelObstacle(NamedTuple):
    """What keeps a panel from the direct design method."""

    reason: str
    local: bool = False  # the panel still counts as a regular span for its neighbours
    uneven_load: bool = False  # it breaks the limit on the kind of loading
    stiffens: bool = False  # the panel deflects less than its columns and their beams suggest


class Overhang(NamedTuple):
    """The slab beyond a column line that has a panel on one side only, from the line."""

    most: float
    mean: float


@dataclass
class PanelGrid:
    supports: dict[Index, GridColumn]
    panels: dict[Index, SlabSpec]
    beams: dict[LineSpan, Stem] = field(default_factory=dict)
    overhangs: dict[LineSpan, Overhang] = field(default_factory=dict)
    obstacles: dict[Index, list[PanelObstacle]] = field(default_factory=dict)
    # The fraction of a strip's width that small openings take: by line, and by panel and axis.
    column_strip_loss: dict[LineSpan, float] = field(default_factory=dict)
    middle_strip_loss: dict[tuple[Index, int], float] = field(default_factory=dict)

    def signature(self) -> Hashable:
        """The same for typical floors, which need then be designed only once."""
        obstacles = {cell: tuple(own) for cell, own in self.obstacles.items()}
        return tuple(frozenset(part.items()) for part in (vars(self) | {"obstacles": obstacles}).values())

    def sides(self) -> list[LineSpan]:
        return sorted({side for cell in self.panels for side in sides_of(cell)})

    def beside(self, side: LineSpan) -> list[Index]:
        return [cell for cell in side.cells if cell in self.panels]

    def length(self, side: LineSpan) -> float:
        start, end = side.nodes
        return round(self.supports[end].point[side.axis] - self.supports[start].point[side.axis], 7)

    def spans(self, cell: Index) -> Point2:
        """A panel's size, centre to centre."""
        south, north, west, east = map(self.length, sides_of(cell))
        return (south + north) / 2, (west + east) / 2

    def column_sizes(self, side: LineSpan, axis: int) -> Point2:
        start, end = side.nodes
        return self.supports[start].size[axis], self.supports[end].size[axis]

    def obstruct(self, cell: Index, obstacle: PanelObstacle) -> None:
        if obstacle not in self.obstacles.setdefault(cell, []):
            self.obstacles[cell].append(obstacle)
