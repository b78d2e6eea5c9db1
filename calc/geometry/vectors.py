"""Plan vectors, as arrays whose last axis is x and y."""

import numpy as np

from ..arrays import Floats


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def left_of(direction: Floats) -> Floats:
    return np.stack([-direction[..., 1], direction[..., 0]], axis=-1)


def turned(segments: Floats, axis: Floats) -> Floats:
    """Segments (n, 2 ends, 2) in axes whose x is `axis`: one for all, or one for each."""
    axis = axis[..., None, :]
    return np.stack([dot(segments, axis), cross(axis, segments)], axis=-1)
