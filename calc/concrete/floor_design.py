"""Runs every check on a layout."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..base import Point2
from ..results import Check
from .checks.ddm_limits import check_limits
from .checks.moment_distribution import check_distribution
from .checks.slab_reinforcement import check_reinforcement, largest_bar
from .checks.slab_thickness import PanelProportions, bay_of, check_thickness
from .ddm.design_frames import Strip, frame_span, strip_of
from .ddm.frame_moments import Continuous
from .panel_grid import AXES, Index, LineSpan, PanelGrid, sides_of
from .verdicts import severity


@dataclass(frozen=True)
class FloorDesign:
    """Only the spans beside a panel that is within the method are designed."""

    layout: PanelGrid
    panels: dict[Index, tuple[Check, ...]]  # ddm_limits; if the method applies, the other checks too
    frames: dict[LineSpan, Continuous]
    strips: dict[LineSpan, tuple[Check, Check]]  # moment_distribution and slab_reinforcement
    proportions: dict[Index, PanelProportions]

    def covers(self, cell: Index) -> bool:
        return len(self.panels[cell]) > 1

    def is_plain(self, side: LineSpan) -> bool:
        """Whether a span is designed, and takes nothing but uniform floor load from the panels on both sides."""
        obstacles = (obstacle for cell in side.cells for obstacle in self.layout.obstacles.get(cell, ()))
        return side in self.frames and all(obstacle.local for obstacle in obstacles)

    @cached_property
    def at_columns(self) -> dict[Index, tuple[tuple[Strip, ...], ...]]:
        """For each column, the spans that it carries along x and along y."""
        return {node: tuple(self._meeting_at(node, axis) for axis in AXES) for node in self.layout.supports}

    def _meeting_at(self, node: Index, axis: int) -> tuple[Strip, ...]:
        """None, unless all of them are plain."""
        after = LineSpan(axis, node[1 - axis], node[axis])
        sides = [side for side in (after.shifted(-1), after) if self.layout.beside(side)]
        if not all(map(self.is_plain, sides)):
            return ()
        return tuple(self.frames[side].span.strip for side in sides)


def design_floor(layout: PanelGrid, by_method: bool = True) -> FloorDesign:
    """Unless `by_method`, the panels are only held against the limits."""
    spans = {cell: layout.spans(cell) for cell in layout.panels}
    strips = {side: strip_of(layout, side, spans) for side in layout.sides()}
    limits, joints = check_limits(layout, spans, strips)
    covered = [cell for cell, check in limits.items() if by_method and check.status != "out_of_scope"]
    proportions = {cell: bay_of(layout, cell, spans[cell], strips) for cell in layout.panels}
    panels: dict[Index, tuple[Check, ...]] = {cell: (check,) for cell, check in limits.items()}
    if not covered:
        return FloorDesign(layout, panels, {}, {}, proportions)
    held = {side: frame_span(layout, side, strips, joints) for side in strips}
    frames = {
        side: Continuous(held[side], (held.get(side.shifted(-1)), held.get(side.shifted(1))))
        for side in sorted({side for cell in covered for side in sides_of(cell)})
    }
    crossing = _crossing_bars(frames, _outer_axis(layout, covered, spans))
    checks = {
        side: (check_distribution(frame), check_reinforcement(frame, crossing[side.axis]))
        for side, frame in frames.items()
    }
    for cell in covered:
        own = {side.label: checks[side] for side in sides_of(cell)}
        worst = (governing({label: pair[n] for label, pair in own.items()}) for n in (0, 1))
        panels[cell] += (check_thickness(proportions[cell]), *worst)
    return FloorDesign(layout, panels, frames, checks, proportions)


def _outer_axis(layout: PanelGrid, cells: Sequence[Index], spans: Mapping[Index, Point2]) -> int | None:
    """Bars lie outermost the long way in a flat plate, and the short way on beams. Square bays leave it open."""
    x, y = (sum(spans[cell][axis] for cell in cells) for axis in AXES)
    if abs(x - y) < 0.01 * max(x, y):
        return None
    on_beams = sum(all(side in layout.beams for side in sides_of(cell)) for cell in cells) > len(cells) / 2
    return int((y > x) != on_beams)


def _crossing_bars(frames: Mapping[LineSpan, Continuous], outer: int | None) -> list[float | None]:
    """For each axis, the largest bar that lies outside its bars; None for the outer layer."""
    return [
        None if axis == outer else max(largest_bar(frame) for side, frame in frames.items() if side.axis != axis)
        for axis in AXES
    ]


def governing(checks: Mapping[str, Check]) -> Check:
    """The worst of one check on several spans, with the rows of them all under the spans' names."""
    name, worst = min(checks.items(), key=lambda item: severity(item[1]))
    rows = tuple({"strip": label, **row} for label, check in checks.items() for row in check.rows)
    return worst.model_copy(update={"rows": rows, "case": ", ".join(filter(None, (name, worst.case)))})
