"""The columns under a floor, with copies and stacked pieces taken as one support."""

import math
from typing import NamedTuple

from ...base import Point2
from ...geometry import cluster_links, members_of
from ..equations.stiffness import equivalent_square
from ..panel_grid import PanelObstacle
from .joined_floors import BEARING_GAP, SHORTEST_COLUMN, TOUCH, JoinedFloor
from .placed_grid import GridAxes, tidy
from .surroundings import SMALLEST_SIZE, PlanBox, plan_of

SQUARE_TO_GRID = math.cos(math.radians(5))


class FloorColumn(NamedTuple):
    """What holds a floor up at one place. Of several columns, the slimmest gives the size."""

    below: list[PlanBox]
    above: list[PlanBox]

    @property
    def column(self) -> PlanBox:
        return self.below[0]


def _area(column: PlanBox) -> float:
    return column.length * column.width * (math.pi / 4 if column.frame.shape == "round" else 1.0)


def size_along(column: PlanBox, axes: GridAxes) -> Point2:
    """A round column, or one turned from the grid, counts as the square of the same area."""
    along_x, along_y = map(abs, axes.direction(*column.along))
    if column.frame.shape == "round" or max(along_x, along_y) < SQUARE_TO_GRID:
        side = tidy(equivalent_square(_area(column)))
        return side, side
    length, width = tidy(column.length), tidy(column.width)
    return (length, width) if along_x > along_y else (width, length)


def _slimmest_first(columns: list[PlanBox]) -> list[PlanBox]:
    """Only the concrete ones, if there are any."""
    columns = [column for column in columns if column.frame.is_concrete] or columns
    return sorted(columns, key=lambda column: (round(_area(column), 3), column.centre))


def _rises_from(floor: JoinedFloor, column: PlanBox) -> bool:
    top = floor.top_at(column.centre)
    return column.bottom <= top + BEARING_GAP and column.top >= top + SHORTEST_COLUMN


def find_posts(floor: JoinedFloor) -> tuple[list[FloorColumn], list[PlanBox]]:
    """The supports, and the columns that stand on the floor with none beneath."""
    plan = plan_of([column for column in floor.columns if floor.holds_up(column) or _rises_from(floor, column)])
    posts, planted = [], []
    for numbers in members_of(cluster_links(len(plan.items), plan.meeting(plan.shapes))):
        group = [plan.items[number] for number in numbers]
        below = [column for column in group if floor.holds_up(column)]
        above = [column for column in group if _rises_from(floor, column)]
        if below:
            posts.append(
                FloorColumn(_slimmest_first(below), _slimmest_first([c for c in above if c.frame.is_concrete]))
            )
        else:
            planted += above
    return sorted(posts, key=lambda post: post.column.centre), planted


def post_obstacle(post: FloorColumn, soffit: float) -> PanelObstacle | None:
    """`soffit` is the underside of the slab, or of the deepest beam, at the column."""
    frame = post.column.frame
    if not frame.is_concrete:
        return PanelObstacle("one of its columns is not concrete")
    if all(column.frame.bearing is False for column in post.below):
        return PanelObstacle("the model marks one of its columns as non-bearing")
    if min(frame.depth, frame.width) < SMALLEST_SIZE:
        return PanelObstacle("the model gives no size for one of its columns")
    if frame.shape not in ("rectangle", "round") or frame.irregular:
        return PanelObstacle("one of its columns has a capital, or a section that is neither rectangular nor round")
    if max(column.top for column in post.below) < soffit - TOUCH:
        return PanelObstacle("one of its columns stops short of the slab, as under a drop panel or a capital")
    return None
