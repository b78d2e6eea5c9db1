"""A single opening in the web of a doubly symmetric I: AISC Design Guide 2 (Darwin, 1990), chapter 3.

ao and ho are its length and depth, e its offset above mid-depth, and Ar the area of the bars along one edge.
"""

import numpy as np

from ..arrays import Floats, Num, elementwise
from .common import IShape

ROOT_3 = 3**0.5
PHI_BARE, PHI_COMPOSITE = 0.90, 0.85
# A round opening is a rectangle of these shares of its diameter. The second holds only in shear, and with no bars.
ROUND_LENGTH, ROUND_DEPTH = 0.45, 0.9


def neutral_axis(shape: IShape, ho: Num, e: Num, Ar: Num, compressed: Num) -> Floats:
    """The height above mid-depth that has this area of the net section above it. Bars are lumped at the edges."""
    spare, top, bottom = shape.A / 2 - compressed, e + ho / 2, e - ho / 2
    above = np.clip(spare / shape.tw, top, shape.d / 2 - shape.tf)
    below = np.minimum(bottom, (spare + 2 * Ar) / shape.tw - ho)
    in_web = np.where(spare + Ar >= shape.tw * top, above, below)
    return np.where(compressed <= shape.bf * shape.tf, shape.d / 2 - compressed / shape.bf, in_web)


def net_modulus(shape: IShape, ho: Num, e: Num, Ar: Num, y: Num) -> Floats:
    """The plastic modulus of the net section about the height y, which is not inside the opening."""
    in_flange = shape.A * y + shape.bf * (shape.d / 2 - y) ** 2
    gross = np.where(y > shape.d / 2 - shape.tf + 1e-6, in_flange, shape.Zx + shape.tw * y**2)
    return gross - ho * shape.tw * np.abs(e - y) + Ar * (np.abs(e + ho / 2 - y) + np.abs(e - ho / 2 - y))


def bare_moment(shape: IShape, Fy: Num, ho: Num, e: Num, Ar: Num) -> Floats:
    """Mm of the bare steel, which is no more than Mp."""
    tw, e = shape.tw, np.abs(e)
    near = tw * (ho**2 / 4 + ho * e - e**2) - Ar * ho
    far = (ho * tw - 2 * Ar) * (ho / 4 + e - Ar / (2 * tw))
    return Fy * (shape.Zx - np.maximum(0.0, np.where(tw * e < Ar, near, far)) * (ho * tw > 2 * Ar))


@elementwise
def plastic_shear(Fy: Num, tw: Num, depth: Num) -> Num:
    """Vp of a tee's stem, or of the whole web."""
    return Fy * tw * depth / ROOT_3


def bar_force(Fy: Num, tw: Num, ao: Num, Ar: Num) -> Floats:
    """Pr, which the web must deliver along half of the opening."""
    return np.minimum(Fy * Ar, Fy * tw * ao / (2 * ROOT_3))


@elementwise
def shear_share(mu: Num, nu: Num) -> Num:
    """alpha_v, before it is held to 1."""
    return (6**0.5 + mu) / (nu + ROOT_3)


@elementwise
def slab_shear(fc: Num, width: Num, te: Num) -> Num:
    """What the slab adds to a top tee in pure shear."""
    return 0.11 * fc**0.5 * width * te


def bar_extension(tw: Num, ao: Num, Ar: Num) -> Floats:
    """How far a bar must run past each end of the opening."""
    return np.maximum(ao / 4, Ar * ROOT_3 / (2 * tw))


def corner_radius(tw: Num) -> Floats:
    return np.maximum(2 * tw, 0.625)


@elementwise
def cubic_interaction(moment: Num, shear: Num) -> Num:
    """R, from the ratios in bending alone and in shear alone."""
    return (moment**3 + shear**3) ** (1 / 3)


def torsion_share(d: float, bf: float, tw: float, area_lost: float) -> float:
    """What is left of J for lateral-torsional buckling. `area_lost` is ao dAs / Lb, summed over the openings."""
    return max(0.0, 1 - area_lost / (tw * (d + 2 * bf))) ** 2
