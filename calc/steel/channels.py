"""What a channel adds to AISC 360 F2, and the warping stress of a load that misses its shear centre."""

import numpy as np

from ..arrays import Flags, Floats
from .common import E, SectionRows
from .flexure import has_compact_web
from .torsion import bending_length


def torsion_coefficient(s: SectionRows) -> Floats:
    """c, Eq. F2-8b."""
    return s.ho / 2 * np.sqrt(s.Iy / s.Cw)


def is_compact(s: SectionRows, Fy: Floats) -> Flags:
    """Table B4.1b, cases 10 and 15. The whole flange is the outstand."""
    return (s.bf / s.tf <= 0.38 * np.sqrt(E / Fy)) & has_compact_web(s, Fy)


def warping_working(s: SectionRows, eo: Floats, M_free: Floats, Lb: Floats) -> dict[str, Floats]:
    """For a load on the middle of the flange, which would give the moment `M_free` on a simple span of Lb.

    Design Guide 9's bimoment for one load at midspan (case 3), which is the most that any spread of it gives.
    """
    arm, a, Wno = eo + s.bf / 2, bending_length(s), (s.bf - s.tw - eo) * s.ho / 2
    bimoment = M_free * arm * np.tanh(Lb / (2 * a)) / (Lb / (2 * a))
    return {"arm": arm, "a_warp": a, "Wno": Wno, "f_warp": bimoment * Wno / s.Cw}
