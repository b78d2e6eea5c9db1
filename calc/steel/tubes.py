"""A rectangular HSS, bent about its major axis: AISC 360 F7."""

import numpy as np

from ..arrays import Flags, Floats
from ..base import Code
from .common import E, SectionRows
from .flexure import interpolated


def has_slender_web(s: SectionRows, Fy: Floats) -> Flags:
    """Table B4.1b, case 19."""
    return s.h_tw > 5.70 * np.sqrt(E / Fy)


def tube_working(s: SectionRows, Fy: Floats, Lb: Floats, Cb: Floats, code: Code) -> dict[str, Floats]:
    """Each figure on the way to Mn, which is `Mn_steel`. One that does not bear on a row is NaN there."""
    root, t, Mp, My = np.sqrt(E / Fy), s.tf, Fy * s.Zx, Fy * s.Sx
    b_t = s.bf / t - 3
    be = np.where(b_t > 1.40 * root, np.minimum(b_t * t, 1.92 * t * root * (1 - 0.38 * root / b_t)), np.nan)
    # The lost width comes off both flanges, as in the Design Examples, which keeps the neutral axis where it is.
    Se = (s.Ix - (b_t * t - be) * (t * s.ho**2 / 2 + t**3 / 6)) / (s.d / 2)
    Mn_flb = np.where(np.isnan(be), interpolated(b_t, 1.12 * root, 1.40 * root, Mp, My), Fy * Se)
    Mn_wlb = interpolated(s.h_tw, 2.42 * root, 5.70 * root, Mp, My)
    Mn_section = np.minimum(Mn_flb, Mn_wlb)

    buckles = (s.d > s.bf) & (code != "360-10")
    stiffness = np.where(buckles, E * s.ry * np.sqrt(s.J * s.A), np.nan)
    Lp, Lr = 0.13 * stiffness / Mp, 2 * stiffness / (0.7 * My)
    Mn_ltb = Cb * np.where(Lb <= Lr, interpolated(Lb, Lp, Lr, Mp, 0.7 * My), 2 * stiffness / np.maximum(Lb, Lr))
    return {
        **{"Mp": Mp, "b_t": b_t, "be": be, "Se": Se, "Mn_flb": Mn_flb, "Mn_wlb": Mn_wlb, "Mn_section": Mn_section},
        **{"Lp": Lp, "Lr": Lr, "Mn_ltb": np.where(Lb > Lp, Mn_ltb, np.nan), "Mn_steel": np.fmin(Mn_section, Mn_ltb)},
    }
