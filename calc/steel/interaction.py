"""Axial force with bending: AISC 360 H1 and Appendix 8."""

import numpy as np

from ..arrays import Floats, Num, elementwise
from ..base import Method
from .common import E


def combined_ratio(axial: Num, bending: Num) -> Floats:
    """Eq. H1-1a and H1-1b, from Pr / Pc and the sum of Mr / Mc."""
    return np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending)


@elementwise
def euler_load(I: Num, Lc: Num) -> Num:
    """Pe1, Eq. A-8-5."""
    return np.pi**2 * E * I / Lc**2


def moment_amplifier(Pr: Num, Pe1: Num, method: Method) -> Floats:
    """B1, Eq. A-8-3, with Cm = 1 as for a member loaded between its ends. Infinite at the buckling load."""
    alpha = 1.0 if method == "lrfd" else 1.6
    with np.errstate(divide="ignore"):
        return 1 / np.maximum(0.0, 1 - alpha * Pr / Pe1)
