"""Points, directions, axis placements, transformation operators and object placements."""

import numpy as np

from ..step import StepFile, Unreadable, items
from .transforms import IDENTITY, ORIGIN, Matrix, Points, Vector, X, Y, Z, compose, cross, dot, scaled, square_to, unit

MAX_PLACEMENT_DEPTH = 200


class Placements:
    def __init__(self, step: StepFile, length_unit: float) -> None:
        self.step = step
        self.scale = length_unit
        self._directions: dict[str, Vector] = {}
        self._rotations: dict[tuple[str, str], Matrix] = {}
        self._axes: dict[str, Matrix] = {"$": IDENTITY}
        self._world: dict[str, tuple[Matrix, int]] = {"$": (IDENTITY, 0)}

    def point(self, reference: str) -> Vector:
        x, y, *z = self.step.only_list(reference)
        return float(x) * self.scale, float(y) * self.scale, float(z[0]) * self.scale if z else 0.0

    def points(self, references: list[str]) -> Points:
        return np.array([self.point(reference) for reference in references])

    def direction(self, reference: str, default: Vector = Z) -> Vector:
        if reference == "$":
            return default
        if reference not in self._directions:
            values = self.step.only_list(reference)
            self._directions[reference] = unit((float(values[0]), float(values[1]), float((*values, 0)[2])))
        return self._directions[reference]

    def axes(self, reference: str) -> Matrix:
        """An IfcAxis2Placement2D or 3D, or an IfcAxis1Placement."""
        if reference in self._axes:
            return self._axes[reference]
        kind, attributes = self.step.entity(reference)
        if kind == "IFCAXIS2PLACEMENT2D":
            key = "$", attributes[1]
        else:
            key = attributes[1], "$" if kind == "IFCAXIS1PLACEMENT" else attributes[2]
        if key not in self._rotations:
            z = self.direction(key[0])
            x = square_to(z, self.direction(key[1], X))
            self._rotations[key] = (*x, *cross(z, x), *z)
        matrix = self._rotations[key] + self.point(attributes[0])
        self._axes[reference] = matrix = IDENTITY if matrix == IDENTITY else matrix
        return matrix

    def operator(self, reference: str) -> Matrix:
        """An IfcCartesianTransformationOperator, which may mirror and may scale each axis by its own factor."""
        if reference in self._axes:
            return self._axes[reference]
        kind, attributes = self.step.entity(reference)
        solid = "3D" in kind
        z = self.direction(attributes[4]) if solid else Z
        if not solid and attributes[0] == "$":
            x = cross(self.direction(attributes[1], Y), z)
        else:
            x = square_to(z, self.direction(attributes[0], X))
        y = cross(z, x)
        if dot(y, self.direction(attributes[1], Y if solid else y)) < -1e-9:
            y = scaled(y, -1.0)
        first = 1.0 if attributes[3] == "$" else float(attributes[3])
        others = [first if token == "$" else float(token) for token in (*attributes[5 if solid else 4 :], "$", "$")]
        origin = ORIGIN if attributes[2] == "$" else self.point(attributes[2])
        matrix = (*scaled(x, first), *scaled(y, others[0]), *scaled(z, others[1] if solid else 1.0), *origin)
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
        kind, attributes = self.step.entity(reference)
        if kind == "IFCLOCALPLACEMENT":
            return attributes[0], self.axes(attributes[1])
        if kind == "IFCLINEARPLACEMENT" and attributes[-1] != "$":
            return attributes[0], self.axes(attributes[-1])
        if kind == "IFCGRIDPLACEMENT":
            return self._on_grid(attributes[-2], attributes[-1])
        raise Unreadable(f"it has a kind of placement that is not read ({kind})")

    def _on_grid(self, location: str, towards: str) -> tuple[str, Matrix]:
        """With no direction, x runs along the first of the two grid axes."""
        origin, x = self._crossing(location)
        if self.step.kind(towards) == "IFCDIRECTION":
            x = square_to(Z, self.direction(towards))
        elif towards != "$":
            target = self._crossing(towards)[0]
            x = unit((target[0] - origin[0], target[1] - origin[1], 0.0))
        axis = items(self.step.attributes(location)[0])[0]
        grids = [a for _, a in self.step.each("IFCGRID", count=10) if any(axis in items(token) for token in a[7:10])]
        return grids[0][5], (*x, *cross(Z, x), *Z, *origin)

    def _crossing(self, reference: str) -> tuple[Vector, Vector]:
        """An IfcVirtualGridIntersection of two straight axes, each offset to its left, and the first's direction."""
        axes, offset_list = self.step.attributes(reference)
        offsets = [float(value) * self.scale for value in (*items(offset_list), 0, 0, 0)]
        normals, distances = [], []
        for axis, offset in zip(items(axes), offsets, strict=False):
            _, curve, same_sense = self.step.attributes(axis)
            if self.step.kind(curve) != "IFCPOLYLINE":
                raise Unreadable("it is placed on a grid line that is not a polyline")
            start, end = self.points(self.step.only_list(curve))[[0, -1] if same_sense == ".T." else [-1, 0], :2]
            normals.append(np.array([start[1] - end[1], end[0] - start[0]]) / np.linalg.norm(end - start))
            distances.append(normals[-1] @ start + offset)
        x, y = np.linalg.solve(np.array(normals), np.array(distances)).tolist()
        return (x, y, offsets[2]), (float(normals[0][1]), -float(normals[0][0]), 0.0)
