"""Points, directions, axis placements, transformation operators and object placements."""

from collections.abc import Iterable

import numpy as np

from .. import entities as ifc
from ..faults import Unreadable
from ..step import StepFile
from ..values import joined_text
from .transforms import IDENTITY, ORIGIN, Matrix, Points, Vector, X, Y, Z, compose, cross, dot, scaled, square_to, unit

MAX_PLACEMENT_DEPTH = 200


class Placements:
    def __init__(self, step: StepFile, length_unit: float) -> None:
        self.step = step
        self.scale = length_unit
        self._directions: dict[str, Vector] = {}
        self._rotations: dict[tuple[str, str], Matrix] = {}
        self._axes: dict[str, Matrix] = {"": IDENTITY}
        self._world: dict[str, tuple[Matrix, int]] = {"": (IDENTITY, 0)}

    def point(self, reference: str) -> Vector:
        x, y, *z = self.step.get(reference, ifc.IfcCartesianPoint).Coordinates
        return x * self.scale, y * self.scale, z[0] * self.scale if z else 0.0

    def points(self, references: Iterable[str]) -> Points:
        return np.array([self.point(reference) for reference in references])

    def direction(self, reference: str, default: Vector = Z) -> Vector:
        if not reference:
            return default
        if reference not in self._directions:
            x, y, *z = self.step.get(reference, ifc.IfcDirection).DirectionRatios
            self._directions[reference] = unit((x, y, z[0] if z else 0.0))
        return self._directions[reference]

    def axes(self, reference: str) -> Matrix:
        """An IfcAxis2Placement2D or 3D, or an IfcAxis1Placement."""
        if reference in self._axes:
            return self._axes[reference]
        kind = self.step.kind(reference)
        if kind == "IFCAXIS2PLACEMENT2D":
            placement = self.step.get(reference, ifc.IfcAxis2Placement2D)
            key = "", placement.RefDirection
        elif kind == "IFCAXIS1PLACEMENT":
            placement = self.step.get(reference, ifc.IfcAxis1Placement)
            key = placement.Axis, ""
        else:
            placement = self.step.get(reference, ifc.IfcAxis2Placement3D)
            key = placement.Axis, placement.RefDirection
        if key not in self._rotations:
            z = self.direction(key[0])
            x = square_to(z, self.direction(key[1], X))
            self._rotations[key] = (*x, *cross(z, x), *z)
        matrix = self._rotations[key] + self.point(placement.Location)
        self._axes[reference] = matrix = IDENTITY if matrix == IDENTITY else matrix
        return matrix

    def operator(self, reference: str) -> Matrix:
        """An IfcCartesianTransformationOperator, which may mirror and may scale each axis by its own factor."""
        if reference in self._axes:
            return self._axes[reference]
        operator = self.step.get(reference, ifc.IfcCartesianTransformationOperator)
        solid = "3D" in self.step.kind(reference)
        z = self.direction(operator.Axis3)
        if not solid and not operator.Axis1:
            x = cross(self.direction(operator.Axis2, Y), z)
        else:
            x = square_to(z, self.direction(operator.Axis1, X))
        y = cross(z, x)
        if dot(y, self.direction(operator.Axis2, Y if solid else y)) < -1e-9:
            y = scaled(y, -1.0)
        first = 1.0 if operator.Scale is None else operator.Scale
        second, third = (first if scale is None else scale for scale in (operator.Scale2, operator.Scale3))
        origin = self.point(operator.LocalOrigin) if operator.LocalOrigin else ORIGIN
        matrix = (*scaled(x, first), *scaled(y, second), *scaled(z, third if solid else 1.0), *origin)
        self._axes[reference] = matrix = IDENTITY if matrix == IDENTITY else matrix
        return matrix

    def world(self, reference: str) -> Matrix:
        """An object placement, through all its parents."""
        chain: dict[str, Matrix] = {}
        while reference not in self._world and len(chain) <= MAX_PLACEMENT_DEPTH:
            if reference in chain:
                raise Unreadable(f"the placement {reference} refers to itself")
            parent, chain[reference] = self._relative(reference)
            reference = parent
        matrix, depth = self._world.get(reference, (IDENTITY, 0))
        if depth + len(chain) > MAX_PLACEMENT_DEPTH:
            raise Unreadable(f"its placements are nested more than {MAX_PLACEMENT_DEPTH} deep")
        for link in reversed(chain):
            matrix, depth = self._world[link] = compose(matrix, chain[link]), depth + 1
        return matrix

    def _relative(self, reference: str) -> tuple[str, Matrix]:
        kind = self.step.required_kind(reference)
        if kind == "IFCLOCALPLACEMENT":
            local = self.step.get(reference, ifc.IfcLocalPlacement)
            return local.PlacementRelTo, self.axes(local.RelativePlacement)
        if (
            kind == "IFCLINEARPLACEMENT"
            and (linear := self.step.get(reference, ifc.IfcLinearPlacement)).CartesianPosition
        ):
            return linear.PlacementRelTo, self.axes(linear.CartesianPosition)
        if kind == "IFCGRIDPLACEMENT":
            on_grid = self.step.get(reference, ifc.IfcGridPlacement)
            return self._on_grid(on_grid.PlacementLocation, on_grid.PlacementRefDirection)
        raise Unreadable(f"it has a kind of placement that is not read ({kind})")

    def _on_grid(self, location: str, towards: str) -> tuple[str, Matrix]:
        """With no direction, x runs along the first of the two grid axes."""
        origin, x = self._crossing(location)
        if self.step.kind(towards) == "IFCDIRECTION":
            x = square_to(Z, self.direction(towards))
        elif towards:
            target = self._crossing(towards)[0]
            x = unit((target[0] - origin[0], target[1] - origin[1], 0.0))
        axis = self.step.get(location, ifc.IfcVirtualGridIntersection).IntersectingAxes[0]
        grids = [grid for _, grid in self.step.each(ifc.IfcGrid) if axis in (*grid.UAxes, *grid.VAxes, *grid.WAxes)]
        return grids[0].ObjectPlacement, (*x, *cross(Z, x), *Z, *origin)

    def _crossing(self, reference: str) -> tuple[Vector, Vector]:
        """An IfcVirtualGridIntersection of two straight axes, each offset to its left, and the first's direction."""
        crossing = self.step.get(reference, ifc.IfcVirtualGridIntersection)
        offsets = [float(value) * self.scale for value in (*joined_text(crossing.OffsetDistances).split(), 0, 0, 0)]
        normals, distances = [], []
        for line, offset in zip(crossing.IntersectingAxes, offsets, strict=False):
            axis = self.step.get(line, ifc.IfcGridAxis)
            if self.step.kind(axis.AxisCurve) != "IFCPOLYLINE":
                raise Unreadable("it is placed on a grid line that is not a polyline")
            points = self.points(self.step.get(axis.AxisCurve, ifc.IfcPolyline).Points)
            start, end = points[[0, -1] if axis.SameSense else [-1, 0], :2]
            normals.append(np.array([start[1] - end[1], end[0] - start[0]]) / np.linalg.norm(end - start))
            distances.append(normals[-1] @ start + offset)
        x, y = np.linalg.solve(np.array(normals), np.array(distances)).tolist()
        return (x, y, offsets[2]), (float(normals[0][1]), -float(normals[0][0]), 0.0)
