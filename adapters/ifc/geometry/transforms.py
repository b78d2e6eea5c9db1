"""Vectors and affine maps as tuples, which are several times faster than arrays of this size."""

import math

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

Vector = tuple[float, float, float]
Matrix = tuple[float, ...]  # the images of the x, y and z axes, then the origin
Points = NDArray[np.float64]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
ORIGIN: Vector = (0.0, 0.0, 0.0)
IDENTITY: Matrix = (*X, *Y, *Z, *ORIGIN)


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def scaled(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return a[0] / length, a[1] / length, a[2] / length


def square_to(axis: Vector, *wishes: Vector) -> Vector:
    """The unit vector at right angles to the unit `axis` that is nearest to the first wish that is not along it."""
    for wish in (*wishes, X, Y):
        rest = minus(wish, scaled(axis, dot(wish, axis)))
        if dot(rest, rest) > 1e-10 * dot(wish, wish):
            return unit(rest)
    raise ValueError("not a direction")


def column(m: Matrix, number: int) -> Vector:
    return m[3 * number], m[3 * number + 1], m[3 * number + 2]


def vector_of(values: Points) -> Vector:
    return float(values[0]), float(values[1]), float(values[2])


def turned(m: Matrix, v: Vector) -> Vector:
    x, y, z = v
    return m[0] * x + m[3] * y + m[6] * z, m[1] * x + m[4] * y + m[7] * z, m[2] * x + m[5] * y + m[8] * z


def turned_back(m: Matrix, v: Vector) -> Vector:
    """The inverse of `turned`, for a map that neither stretches nor skews."""
    x, y, z = v
    return m[0] * x + m[1] * y + m[2] * z, m[3] * x + m[4] * y + m[5] * z, m[6] * x + m[7] * y + m[8] * z


def placed(m: Matrix, p: Vector) -> Vector:
    a, b, c, d, e, f, g, h, i, ox, oy, oz = m
    x, y, z = p
    return a * x + d * y + g * z + ox, b * x + e * y + h * z + oy, c * x + f * y + i * z + oz


def placed_all(m: Matrix, points: Points) -> Points:
    rows = np.array(m).reshape(4, 3)
    return points @ rows[: points.shape[1]] + rows[3]


def compose(outer: Matrix, inner: Matrix) -> Matrix:
    """`inner`, then `outer`."""
    if inner is IDENTITY:
        return outer
    if outer is IDENTITY:
        return inner
    a, b, c, d, e, f, g, h, i, x, y, z = outer
    p, q, r, s, t, u, v, w, k, l, m, n = inner
    return (
        a * p + d * q + g * r, b * p + e * q + h * r, c * p + f * q + i * r,
        a * s + d * t + g * u, b * s + e * t + h * u, c * s + f * t + i * u,
        a * v + d * w + g * k, b * v + e * w + h * k, c * v + f * w + i * k,
        a * l + d * m + g * n + x, b * l + e * m + h * n + y, c * l + f * m + i * n + z,
    )  # fmt: skip


def inverse(m: Matrix) -> Matrix:
    x, y, z = column(m, 0), column(m, 1), column(m, 2)
    rows = cross(y, z), cross(z, x), cross(x, y)
    determinant = dot(x, rows[0])
    linear = tuple(row[index] / determinant for index in range(3) for row in rows)
    return (*linear, *scaled(turned(linear, column(m, 3)), -1.0))


def orthonormal(x: Vector, y: Vector, z: Vector) -> bool:
    skew = abs(dot(x, y)) + abs(dot(y, z)) + abs(dot(z, x))
    return skew + abs(dot(x, x) - 1) + abs(dot(y, y) - 1) + abs(dot(z, z) - 1) < 1e-5


def moved_region(region: BaseGeometry, m: Matrix) -> BaseGeometry:
    """The region under the x and y parts of a map."""
    return shapely.transform(region, lambda points: points @ [[m[0], m[1]], [m[3], m[4]]] + [m[9], m[10]])
