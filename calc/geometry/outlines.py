"""Outlines in plan or in section: growing them, joining them across hairline gaps, and taking them apart."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ..arrays import Floats, Ints

Shapes = Sequence[BaseGeometry] | NDArray[np.object_]


def grown(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """The shape with its edges moved out, or in if negative, and its corners kept sharp."""
    return shape.buffer(distance, join_style="mitre")


def close_gaps(shape: BaseGeometry, gap: float) -> BaseGeometry:
    """The shape with its slits and holes up to `gap` wide filled."""
    return grown(grown(shape, gap / 2), -gap / 2)


def joined(shapes: Shapes, gap: float, straighten: float = 0.0) -> BaseGeometry:
    """The union, with gaps up to `gap` closed and kinks up to `straighten` dropped. A lone shape is left as it is."""
    if len(shapes) == 1:
        return shapes[0]
    union = grown(shapely.union_all(shapely.buffer(shapes, gap / 2, join_style="mitre")), -gap / 2)
    return union.simplify(straighten) if straighten else union


def as_one_ring(shape: BaseGeometry) -> shapely.Polygon:
    """The largest part, slit open to its largest hole, so that a balcony all round does not hide what is inside."""
    piece = max(shapely.get_parts(shapely.make_valid(shape, method="structure")), key=lambda part: part.area)
    if piece.interiors:
        x, y = max(map(shapely.Polygon, piece.interiors), key=lambda hole: hole.area).representative_point().coords[0]
        slit = shapely.box(x, y, piece.bounds[2] + 1, y + 0.01)
        return max(shapely.get_parts(piece.difference(slit)), key=lambda part: part.area)
    return piece


def line_segments(lines: NDArray[np.object_]) -> tuple[Floats, Ints]:
    """The straight pieces of lines, as (n, 2 ends, 2), and the line of each."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    same = line[:-1] == line[1:]
    return np.stack([points[:-1], points[1:]], axis=1)[same], line[:-1][same]


def ring_segments(shapes: BaseGeometry | Shapes) -> Floats:
    """The edges of polygons, as (n, 2 ends, 2)."""
    return line_segments(shapely.get_rings(shapely.get_parts(np.array(shapes, object))))[0]
