"""A steel beam acting with its slab in sagging: AISC 360 I3 and I8.2."""

import math

import numpy as np

from ..arrays import Floats, Num, elementwise
from ..units import PCF
from .common import IShape
from .connection import STUD_FU


@elementwise
def concrete_modulus(fc: Num, density: Num) -> Num:
    """Ec as I8.2a has it."""
    return (density / PCF) ** 1.5 * fc**0.5


def stud_strength(diameter: float, fc: float, density: float, Rg: float, Rp: float) -> float:
    """Qn, Eq. I8-1."""
    area, Ec = math.pi / 4 * diameter**2, float(concrete_modulus(fc, density))
    return area * min(0.5 * math.sqrt(fc * Ec), Rg * Rp * STUD_FU)


def group_factor(studs_in_rib: int) -> float:
    """Rg with the ribs across the beam, I8.2a."""
    return 1.0 if studs_in_rib <= 1 else 0.85 if studs_in_rib == 2 else 0.7


def effective_half_width(span: Num, spacing: Num, overhang: Num) -> Floats:
    """One side's share of the effective width, I3.1a. A spacing of 0 is an edge."""
    return np.minimum(span / 8, np.where(spacing > 0, spacing / 2, overhang))


@elementwise
def crushing_force(fc: Num, width: Num, thickness: Num) -> Num:
    """Eq. I3-1a."""
    return 0.85 * fc * width * thickness


def plastic_moment(shape: IShape, Fy: Num, C: Num, lever: Num) -> Floats:
    """Mn by I3.2a(a), for a slab force C that acts `lever` above the top of the steel.

    The fillets are taken as part of the web's top and bottom, so that C = 0 gives Fy Zx.
    """
    compressed = np.maximum(0.0, shape.A - C / Fy) / 2
    flange = shape.bf * shape.tf
    in_flange = compressed * (shape.d - compressed / shape.bf) / 2
    # Past the flange, count down from the whole half section. That is exact while the axis is in the flat web.
    beside_axis = np.minimum((shape.A / 2 - compressed) / shape.tw, shape.d / 2 - shape.k)
    at_fillet = shape.Zx / 2 - shape.tw * beside_axis**2 / 2
    area_at_fillet = shape.A / 2 - shape.tw * beside_axis
    at_flange = flange * (shape.d - shape.tf) / 2
    through_fillet = np.clip((compressed - flange) / np.maximum(area_at_fillet - flange, 1e-9), 0.0, 1.0)
    in_web = np.where(
        area_at_fillet <= compressed + 1e-9, at_fillet, at_flange + through_fillet * (at_fillet - at_flange)
    )
    first_moment = np.where(compressed <= flange, in_flange, in_web)
    return C * (shape.d / 2 + lever) + 2 * Fy * first_moment


@elementwise
def lower_bound_inertia(Is: Num, As: Num, C: Num, Fy: Num, z: Num) -> Num:
    """I_LB, Commentary Eq. C-I3-1. z is from the steel's centroid to the slab force."""
    return Is + z**2 * As * (C / Fy) / (As + C / Fy)


def uncracked_depth(As: Num, width: Num, thickness: Num, to_top: Num) -> Floats:
    """The depth of slab above the elastic neutral axis."""
    return np.minimum(thickness, As / width * (np.sqrt(1 + 2 * width * to_top / As) - 1))


def transformed_inertia(Is: Num, As: Num, width: Num, thickness: Num, to_top: Num) -> Floats:
    """The elastic section, less any cracked concrete. `width` is over n; `to_top` is from the steel's centroid."""
    depth = uncracked_depth(As, width, thickness, to_top)
    Ac = width * depth
    return Is + (to_top - depth / 2) ** 2 * As * Ac / (As + Ac) + Ac * depth**2 / 12
