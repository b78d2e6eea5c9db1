"""ASCE 7-16 4.7 and 4.8: the reduction of uniform live loads. The equations are in psf and square feet."""

import math

from ..units import FOOT, PSF

# 4.7.3 bars loads over 100 psf. The half lets in 4.8 kPa, which is how 100 psf is written in SI.
HEAVIEST = 100.5 * PSF
# A live load up to this is that of an ordinary roof: 20 psf, or 1 kPa.
ROOF_LOAD = 21 * PSF
LEAST_ROOF_LOAD = 12 * PSF
# 4.7.5: the values of `occupancy` that are places of assembly.
ASSEMBLY_USES = ("church", "dining")


def floor_factor(KLL: float, AT: float) -> float:
    """Eq. 4.7-1, for a member under one floor. KLL is the element factor of Table 4.7-1, and AT the tributary area."""
    influence = KLL * AT / FOOT**2
    return 1.0 if influence <= 400 else max(0.25 + 15 / math.sqrt(influence), 0.5)


def roof_factor(Lo: float, AT: float, slope: float) -> float:
    """Eq. 4.8-1. `slope` is the rise over the run."""
    R1 = min(max(1.2 - 0.001 * AT / FOOT**2, 0.6), 1.0)
    R2 = min(max(1.2 - 0.05 * 12 * slope, 0.6), 1.0)
    return min(max(R1 * R2, LEAST_ROOF_LOAD / Lo), 1.0)
