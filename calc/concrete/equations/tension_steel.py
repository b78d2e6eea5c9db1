"""The flexural steel of a singly reinforced rectangular section."""

import math

PHI = 0.9  # tension-controlled, Table 21.2.2
TENSION_CONTROLLED = 0.375  # c/d with the steel at a strain of 0.005 and the concrete at 0.003


def stress_block_factor(fc: float) -> float:
    """beta_1 (Table 22.2.2.4.3)."""
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc - 4)))


def deepest_block(d: float, fc: float) -> float:
    """The depth of the stress block at which the section stops being tension-controlled."""
    return stress_block_factor(fc) * TENSION_CONTROLLED * d


def tension_controlled_strength(b: float, d: float, fc: float) -> float:
    """The largest phi Mn of a tension-controlled section."""
    a = deepest_block(d, fc)
    return PHI * 0.85 * fc * b * a * (d - a / 2)


def required_steel(Mu: float, b: float, d: float, fc: float, fy: float) -> float:
    """As for phi Mn = Mu (22.2), where Mu is within the tension_controlled_strength."""
    return 0.85 * fc * b / fy * (d - math.sqrt(d**2 - 2 * Mu / (PHI * 0.85 * fc * b)))


def minimum_steel_ratio(fy: float) -> float:
    """As,min over the gross area (Table 8.6.1.1). The metric edition's Grade 420 is its Grade 60, at 60.9 ksi."""
    if fy < 60 - 1e-6:
        return 0.0020
    return 0.0018 if fy <= 61 else max(0.0018 * 60 / fy, 0.0014)


def largest_spacing(h: float) -> float:
    """At a critical section (8.7.2.2)."""
    return min(2 * h, 18.0)


def effective_depth(h: float, cover: float, outer_bar: float, db: float) -> float:
    """`outer_bar` is the diameter of the layer between these bars and the cover, or 0."""
    return h - cover - outer_bar - db / 2
