"""Section properties of a slab and the beams cast with it. Beam and slab are taken as one concrete, Ecb = Ecs."""

import math
from collections.abc import Iterable

Rectangles = tuple[tuple[float, float], ...]


def equivalent_square(area: float) -> float:
    """The side of the square that stands for a round support (8.10.1.3)."""
    return math.sqrt(area)


def flange_overhang(projection: float, h: float) -> float:
    """The slab that acts with a beam on one side of its web (8.4.1.8)."""
    return min(projection, 4 * h)


def slab_inertia(width: float, h: float) -> float:
    return width * h**3 / 12


def tee_inertia(bw: float, hb: float, bo: float, h: float, e: float) -> float:
    """A web bw by hb, with flanges of total width bo and thickness h whose middle is e from the web's."""
    web, flanges = bw * hb, bo * h
    return (web * hb**2 + flanges * h**2) / 12 + web * flanges / (web + flanges) * e**2


def stiffness_ratio(Ib: float, Is: float) -> float:
    """alpha_f (Eq. 8.10.2.7b)."""
    return Ib / Is


def torsional_constant(rectangles: Iterable[tuple[float, float]]) -> float:
    """C (Eq. 8.10.5.2b)."""
    return sum((1 - 0.63 * x / y) * x**3 * y / 3 for x, y in map(sorted, rectangles))


def stiffest_split(bw: float, below: float, above: float, h: float, flanges: Iterable[float]) -> Rectangles:
    """Of the two ways to cut a flanged beam into rectangles, the one with the larger C."""
    overhangs = [overhang for overhang in flanges if overhang > 0]
    whole_web = ((bw, below + h + above), *((overhang, h) for overhang in overhangs))
    whole_flange = ((bw + sum(overhangs), h), *((bw, stem) for stem in (below, above) if stem > 0))
    return max(whole_web, whole_flange, key=torsional_constant)


def torsion_ratio(C: float, Is: float) -> float:
    """beta_t (Eq. 8.10.5.2a)."""
    return C / (2 * Is)


def column_stiffness(c1: float, c2: float, length: float) -> float:
    """I/L of a column that is c1 deep in the plane of bending and c2 wide."""
    return c2 * c1**3 / 12 / length
