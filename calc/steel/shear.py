"""Shear in an unstiffened web or a tee's stem: AISC 360 G1 to G4."""

import numpy as np

from ..arrays import Flag, Floats, Num, elementwise
from ..base import Code
from .common import E

TUBE_KV = 5.0


def buckling_coefficient(slenderness: Num, Fy: Num, kv: float) -> Floats:
    """Cv2, 360-16 Eq. G2-9 to G2-11. It is 360-10's Cv."""
    k = np.sqrt(kv * E / Fy) / slenderness
    return np.where(1.37 * k >= 1, np.minimum(1.0, 1.10 * k), 1.51 * k**2)


def web_buckling_factor(code: Code) -> float:
    """kv with no stiffeners, G2.1(b)."""
    return 5.0 if code == "360-10" else 5.34


def web_coefficient(h_tw: Num, Fy: Num, code: Code) -> Floats:
    """Cv1, 360-16 Eq. G2-3 and G2-4, or 360-10's Cv."""
    kv = web_buckling_factor(code)
    if code == "360-10":
        return buckling_coefficient(h_tw, Fy, kv)
    return np.minimum(1.0, 1.10 * np.sqrt(kv * E / Fy) / h_tw)


def web_factors(h_tw: Num, Fy: Num, not_rolled_i: Flag) -> tuple[Floats, Floats]:
    """phi_v and Omega_v, G1 and G2.1(a)."""
    stocky = np.logical_not(not_rolled_i) & (h_tw <= 2.24 * np.sqrt(E / Fy))
    return np.where(stocky, 1.0, 0.90), np.where(stocky, 1.50, 1.67)


@elementwise
def nominal_shear(Fy: Num, Aw: Num, Cv: Num = 1.0) -> Num:
    """Eq. G2-1, G3-1 and J4-3."""
    return 0.6 * Fy * Aw * Cv
