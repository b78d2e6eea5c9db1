"""Modelled shear studs, one for each shank."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...calc.model import ModelledStud
from . import entities as ifc
from .faults import FAULTS
from .geometry.solids import Faces, Solid, faces_of, lumps
from .geometry.transforms import Points, Vector, cross, placed, placed_all, square_to
from .names import names_stud
from .products import Product, Products

FASTENERS = ("IFCMECHANICALFASTENER", "IFCFASTENER", "IFCDISCRETEACCESSORY", "IFCBUILDINGELEMENTPROXY")
_STUD_TYPES = ("STUDSHEARCONNECTOR", "SHEARCONNECTOR")
_WIDEST_HEAD = 2.5


class _StudPart(NamedTuple):
    """A shank or a head, in axes whose z is vertical."""

    x: float
    y: float
    bottom: float
    top: float
    diameter: float


class StudReader:
    def __init__(self, products: Products) -> None:
        self._products = products
        self._measured: dict[tuple, list[tuple[Vector, float, float]]] = {}
        self.studs: dict[tuple[int, ...], ModelledStud] = {}  # by place, so that overlapping copies count once
        self.unread = 0

    def read(self, parts: list[Product], tick: Callable[[], None]) -> None:
        """`parts` are the members that turned out to be studs."""
        for product in (*self._products.of_kind(*FASTENERS), *parts):
            tick()
            try:
                if self._is_stud(product) and self._products.has_body(product):
                    self._add(product)
            except FAULTS:
                self.unread += 1

    def _is_stud(self, product: Product) -> bool:
        if product.predefined in _STUD_TYPES or names_stud(product.words):
            return True
        values = self._products.properties.of_element(product.reference)
        return any(names_stud(value.text) for value in values.get("fastener", ()))

    def _add(self, product: Product) -> None:
        placement, solid, *_ = self._products.shape(product, cut=False)
        vertical = placement[2], placement[5], placement[8]
        key = (solid, *(round(value, 4) for value in vertical))
        if key not in self._measured:
            self._measured[key] = _upright_studs(solid, vertical)
        nominal = [0.0, 0.0]
        if product.kind == "IFCMECHANICALFASTENER":
            fastener = self._products.step.get(product.reference, ifc.IfcMechanicalFastener)
            nominal = [
                size * self._products.units.length for size in (fastener.NominalDiameter, fastener.NominalLength)
            ]
        for base, diameter, height in self._measured[key]:
            # Nominal sizes are exact where the solid is faceted, and they count only if the solid bears them out.
            diameter = nominal[0] if abs(nominal[0] - diameter) < 0.15 * diameter else diameter
            height = nominal[1] if 0.75 * height < nominal[1] < height else height
            stud = ModelledStud(base=placed(placement, base), diameter=round(diameter, 4), height=round(height, 4))
            self.studs.setdefault(tuple(round(4 * part) for part in stud.base), stud)


def _upright_studs(solid: Solid, vertical: Vector) -> list[tuple[Vector, float, float]]:
    """The base, shank diameter and overall height of each stud that stands up. Others are not on a top flange."""
    x = square_to(vertical)
    axes = np.array([x, cross(vertical, x), vertical])
    stacks: dict[tuple[int, int], list[_StudPart]] = {}
    for lump in lumps(solid):
        faces = faces_of(lump)
        points = placed_all(lump.matrix, faces.vertices) @ axes.T
        for piece in map(_piece, _separate(faces, points)):
            cell = round(piece.x * 4), round(piece.y * 4)
            near = [(cell[0] + i, cell[1] + j) for i in (0, -1, 1) for j in (0, -1, 1)]
            stacks.setdefault(next((other for other in near if other in stacks), cell), []).append(piece)
    studs = []
    for pieces in stacks.values():
        shank = max(pieces, key=lambda piece: piece.top - piece.bottom)
        height = max(piece.top for piece in pieces) - shank.bottom
        if 0.2 < shank.diameter <= 1.5 and max(1.5, 2 * shank.diameter) < height <= 13:
            base = (np.array([shank.x, shank.y, shank.bottom]) @ axes).tolist()
            studs.append(((base[0], base[1], base[2]), shank.diameter, height))
    return studs


def _separate(faces: Faces, points: Points) -> list[Points]:
    """The points of each connected piece of one set of faces."""
    if np.ptp(points[:, :2], axis=0).max() <= _WIDEST_HEAD:
        return [points]
    # Points that coincide are one point, though a face set may list them once for each face.
    _, same = np.unique(points.round(3), axis=0, return_inverse=True)
    labels, starts, ends = np.arange(same.max() + 1), same[faces.starts], same[faces.ends]
    while (labels[starts] != labels[ends]).any():
        np.minimum.at(labels, starts, labels[ends])
        np.minimum.at(labels, ends, labels[starts])
        labels = labels[labels]
    return [points[labels[same] == label] for label in np.unique(labels)]


def _piece(points: Points) -> _StudPart:
    (x0, y0, bottom), (x1, y1, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    foot = points[points[:, 2] <= bottom + 0.01, :2]
    x, y = np.unique(foot.round(4), axis=0).mean(axis=0).tolist()
    lying_down = max(x1 - x0, y1 - y0) > min(_WIDEST_HEAD, top - bottom)
    return _StudPart(x, y, bottom, top, math.inf if lying_down else 2 * float(np.hypot(*(foot - (x, y)).T).max()))
