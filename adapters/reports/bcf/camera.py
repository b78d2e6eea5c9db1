"""A camera that shows a group of members, in world coordinates and metres."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ....calc.arrays import Floats
from ....calc.base import Point2, Point3
from ....calc.results import CONCRETE_KINDS, MemberResult
from ....calc.units import FOOT, METRE

FIELD_OF_VIEW = 45.0  # degrees; BCF 2.1 allows 45 to 60
SMALLEST_RADIUS = 8.0  # metres, so that one short beam is seen among its neighbours


class Camera(NamedTuple):
    eye: Floats
    direction: Floats
    up: Floats
    cut: Floats | None  # a point of the level plane above which the model is clipped away
    field_of_view: float = FIELD_OF_VIEW


def camera_on(members: Sequence[MemberResult]) -> Camera:
    """From above and to one side, far enough to take in the sphere round them all."""
    direction = np.array([0.25, 0.55, -0.8]) / math.hypot(0.25, 0.55, 0.8)
    right = np.cross(direction, (0.0, 0.0, 1.0))
    up = np.cross(right / np.linalg.norm(right), direction)
    points = member_edges(members).reshape(-1, 3)
    if not len(points):
        return Camera(-30.0 * direction, direction, up, None)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    radius = max(1.15 * float(np.linalg.norm(points - centre, axis=1).max()), SMALLEST_RADIUS)
    eye = centre - direction * radius / math.sin(math.radians(FIELD_OF_VIEW / 2))
    cut = np.array([centre[0], centre[1], max(_cut_height(member) for member in members) / METRE])
    return Camera(eye, direction, up, cut)


def member_edges(members: Iterable[MemberResult]) -> Floats:
    """Each beam's axis and each panel's sides, as pairs of points."""
    edges = []
    for member in members:
        if member.start and member.outline:
            edges += ring_edges(member.outline, member.start[2])
        elif member.start:
            edges.append((member.start, member.end or member.start))
    return in_metres(edges)


def ring_edges(ring: Sequence[Point2], height: float) -> list[tuple[Point3, Point3]]:
    points = [(x, y, height) for x, y in ring]
    return list(zip(points, points[1:] + points[:1], strict=True))


def in_metres(edges: Sequence[tuple[Point3, Point3]]) -> Floats:
    return np.array(edges, dtype=float).reshape(-1, 2, 3) / METRE


def _cut_height(member: MemberResult) -> float:
    """Through a steel beam's top flange, so that the slab on it is lifted off; clear above anything concrete."""
    highest = max((point[2] for point in (member.start, member.end) if point), default=-math.inf)
    depth = member.inputs.get("depth")
    if member.kind in CONCRETE_KINDS or depth is None:
        return highest + 3 * FOOT
    return highest + depth.value / 2 - 0.1
