"""Storeys and grid lines."""

import math
from contextlib import suppress

from ...calc.base import Grid
from ...calc.model import Storey
from . import entities as ifc
from .faults import FAULTS
from .geometry.transforms import placed
from .products import FARTHEST, Products


def read_storeys(products: Products) -> list[Storey]:
    step, found = products.step, []
    for reference, storey in step.each(ifc.IfcBuildingStorey):
        with suppress(*FAULTS):  # levels are then named for their heights
            (elevation,) = storey.Elevation
            stated = float(elevation.text) * products.units.length if elevation.text else None
            placed_at = products.bodies.placements.world(storey.ObjectPlacement)[11] if storey.ObjectPlacement else None
            found.append((storey.Name or storey.LongName or f"Storey {reference}", placed_at, stated))
    # Some exporters place every storey at the building's origin, and give its height only as Elevation.
    heights = {round(placed_at, 3) for _, placed_at, _ in found if placed_at is not None}
    at_origin = len(found) > 1 and len(heights) == 1
    storeys = []
    for name, placed_at, stated in found:
        elevation = (placed_at or 0.0) + (stated or 0.0) if at_origin or placed_at is None else placed_at
        if abs(elevation) < FARTHEST:
            storeys.append(Storey(name=name, elevation=elevation))
    return sorted(storeys, key=lambda storey: (storey.elevation, storey.name))


def read_grids(products: Products) -> list[Grid]:
    """Each line once, though exporters repeat the grid on every storey."""
    step, grids = products.step, {}
    for _, grid in step.each(ifc.IfcGrid):
        for reference in (*grid.UAxes, *grid.VAxes, *grid.WAxes):
            with suppress(*FAULTS):  # a grid line is only drawn
                axis = step.get(reference, ifc.IfcGridAxis)
                tag, curve = axis.AxisTag or "", axis.AxisCurve
                placement = products.bodies.placements.world(grid.ObjectPlacement)
                points = tuple(placed(placement, point)[:2] for point in products.bodies.curves.points(curve))
                if len(points) > 1 and all(math.hypot(*point) < FARTHEST for point in points):
                    ends = sorted((round(x), round(y)) for x, y in (points[0], points[-1]))
                    grids.setdefault((tag, *ends), Grid(name=tag, points=points))
    return [grids[key] for key in sorted(grids)]
