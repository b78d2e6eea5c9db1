"""The shear strength of a slab with no shear reinforcement."""

import math

from ...base import ConcreteCode
from ...units import PCF, PSI

PHI = 0.75  # Table 21.2.1
# The most that shear reinforcement can raise the two-way strength to, over sqrt(fc) (22.6.6).
WITH_STIRRUPS, WITH_STUDS = 6.0, 8.0
SHALLOWEST_FOR_STIRRUPS = 6.0  # d, by 22.6.7.1
LIGHTWEIGHT = 135 * PCF


def root_strength(fc: float) -> float:
    """sqrt(fc) as a stress, which counts up to 100 psi (22.5.3.1, 22.6.3.1)."""
    return min(math.sqrt(fc / PSI), 100.0) * PSI


def lightweight_factor(density: float) -> float:
    """lambda (19.2.4). The aggregates are not known, so lightweight concrete is taken as all-lightweight."""
    return 0.75 if density < LIGHTWEIGHT else 1.0


def size_factor(d: float, code: ConcreteCode) -> float:
    """lambda_s (318-19 Eq. 22.5.5.1.3), which 318-14 does not have."""
    return min(1.0, math.sqrt(2 / (1 + d / 10))) if code == "318-19" else 1.0


def two_way_coefficient(beta: float, alpha_s: float, d: float, b0: float) -> float:
    """vc over lambda sqrt(fc) (Table 22.6.5.2). beta is the support's long side over its short."""
    return min(4.0, 2 + 4 / beta, 2 + alpha_s * d / b0)


def location_constant(sides: int) -> float:
    """alpha_s (22.6.5.3), for a critical section with so many sides."""
    return 10.0 * max(sides, 2)


def one_way_coefficient(d: float, rho_w: float, code: ConcreteCode) -> float:
    """Vc over lambda sqrt(fc) b d (318-14 Eq. 22.5.5.1; 318-19 Table 22.5.5.1(c) and 22.5.5.1.1)."""
    return min(5.0, 8 * size_factor(d, code) * rho_w ** (1 / 3)) if code == "318-19" else 2.0
