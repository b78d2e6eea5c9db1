"""What meets a beam's steel, and what is cut from its flanges."""

from typing import NamedTuple


class BeamContacts(NamedTuple):
    """Places are shares of the beam's length, so that they hold under a stated `length`."""

    connections: tuple[float, ...] = ()  # supports at which it frames into a web or a column's face
    posts: tuple[float, ...] = ()  # columns that stand on its top flange
    braces: tuple[float, ...] = ()  # diagonals that meet it, in its vertical or its horizontal plane
    seats: tuple[float, ...] = ()  # beams that sit on its top flange


class FlangeCut(NamedTuple):
    """A reduced beam section: a flange that is cut into from both edges."""

    x: float  # of its middle, from a frame's start or as a beam's station
    to_end: float  # from there to the nearer end of the steel
    length: float  # b of AISC 358
    depth: float  # c, from each edge
    flat: float = 0.0  # the length over which it is that deep, which is 0 for an arc
