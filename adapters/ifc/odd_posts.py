"""Piles, footings and walls that have the shape of a post. The framing takes those that stand on a beam."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import shapely

from ...calc.model import Frame, Wall
from .faults import FAULTS
from .frames import FrameReader
from .products import Product, Products
from .roles import SHORTEST_POST, is_named

FOUNDATIONS = ("IFCPILE", "IFCFOOTING", "IFCDEEPFOUNDATION", "IFCCAISSONFOUNDATION")
WIDEST_POST = 36.0  # across its corners; a judgement


def read_odd_posts(products: Products, reader: FrameReader, walls: Mapping[Product, Sequence[Wall]]) -> list[Frame]:
    """`walls` holds each wall's prisms."""
    posts = []
    for product in (*products.of_kind(*FOUNDATIONS), *_piers(walls)):
        with suppress(*FAULTS):
            shape = products.shape(product)
            bar = reader.measure(shape, is_column=True)
            rise = abs(bar.end[2] - bar.start[2])
            if rise >= max(SHORTEST_POST, bar.section.depth, bar.section.width):
                posts.append(reader.frame(product, shape, bar).model_copy(update={"role": "column", "unsure": True}))
    return posts


def _piers(walls: Mapping[Product, Sequence[Wall]]) -> Iterator[Product]:
    """A short piece that joins other walls is wall, unless it is of steel or is named as a column."""
    pieces = [piece for own in walls.values() for piece in own]
    tree = shapely.STRtree([piece.outline for piece in pieces])
    for product, own in walls.items():
        if not own or any(math.dist(box[:2], box[2:]) > WIDEST_POST for box in (one.outline.bounds for one in own)):
            continue
        wall = max(own, key=lambda piece: piece.top - piece.bottom)
        near = (pieces[number] for number in tree.query(wall.outline, "dwithin", distance=1.0))
        is_alone = all(one in own or min(one.top, wall.top) - max(one.bottom, wall.bottom) <= 1 for one in near)
        if wall.material == "steel" or (wall.material != "other" and (is_alone or is_named(product))):
            yield product
