"""Whether the code's tables of least thickness speak of a panel that is solved as a plate."""

from collections.abc import Sequence

import shapely

from ..results import Check
from .checks.slab_thickness import NO_TABLE, PanelProportions, check_thickness
from .panel_grid import AXES, Index, corners_of, sides_of
from .plate.description import PlateDrop
from .survey.panel_obstacles import UNEVEN
from .survey.placed_grid import Placed


def _has_drop(placed: Placed, node: Index, bay: PanelProportions, drops: Sequence[PlateDrop], cell: Index) -> bool:
    """One that projects h/4, and reaches a sixth of each span into the panel (8.2.4)."""
    x, y = placed.layout.supports[node].point
    dx, dy = ((1 if node[axis] == cell[axis] else -1) * (bay.spans[axis] / 6 - 0.5) for axis in AXES)
    corner = shapely.Point(placed.axes.world((x + dx, y + dy)))
    return any(drop.projection >= bay.h / 4 - 0.01 and drop.shape.contains(corner) for drop in drops)


def check_plate_thickness(placed: Placed, cell: Index, bay: PanelProportions, drops: Sequence[PlateDrop]) -> Check:
    """For a panel of a grid that is solved as a plate. The tables know nothing of other supports, or of other loads."""
    layout, sides = placed.layout, sides_of(cell)
    bay = bay._replace(drops=all(_has_drop(placed, node, bay, drops, cell) for node in corners_of(cell)))
    check, obstacles = check_thickness(bay), layout.obstacles.get(cell, ())
    if max(bay.spans) > 2 * min(bay.spans) and bay.on_beams:
        return NO_TABLE
    if check.status == "pass":
        return NO_TABLE if any(obstacle.uneven_load for obstacle in obstacles) else check
    some_beams = not bay.beams and any(side in layout.beams and side not in layout.overhangs for side in sides)
    others = [each for each in obstacles if each.stiffens and not (each is UNEVEN and drops)]
    return NO_TABLE if some_beams or others else check
