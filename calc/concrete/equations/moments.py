"""The static moment, its division along and across a design frame, and the moments left to the columns."""

import math
from typing import Literal

System = Literal["unrestrained", "beams", "plate", "edge_beam"]

# Shares of Mo: exterior negative, positive, interior negative (Table 8.10.4.2).
END_SPAN: dict[System, tuple[float, float, float]] = {
    "unrestrained": (0.0, 0.63, 0.75),
    "beams": (0.16, 0.57, 0.70),
    "plate": (0.26, 0.52, 0.70),
    "edge_beam": (0.30, 0.50, 0.70),
}
INTERIOR_NEGATIVE, INTERIOR_POSITIVE = 0.65, 0.35  # 8.10.4.1


def clear_span(l1: float, c_start: float, c_end: float) -> float:
    """ln (8.10.3.2.1)."""
    return max(l1 - (c_start + c_end) / 2, 0.65 * l1)


def static_moment(qu: float, l2: float, ln: float) -> float:
    """Mo (Eq. 8.10.3.2)."""
    return qu * l2 * ln**2 / 8


def half_column_strip(l1: float, l2: float) -> float:
    """The column strip's width on one side of the line (8.4.1.5)."""
    return min(l1, l2) / 4


def beam_effect(alpha_f1: float, r: float) -> float:
    """alpha_f1 l2/l1, which has no further effect above 1. Here and below, r is l2/l1."""
    return min(1.0, alpha_f1 * r)


def band_relief(alpha_l2_l1: float, beta_t: float) -> float:
    """The share of a column's unbalanced moment that beams take: one along the span, or one in torsion at an edge.

    A judgement. It grows to the whole at the stiffnesses where Tables 8.10.5.2 and 8.10.5.7.1 level off.
    """
    return min(1.0, max(alpha_l2_l1, beta_t / 2.5))


def interior_negative_percent(a: float, r: float) -> float:
    """The column strip's share: Table 8.10.5.1, interpolated. `a` is the beam_effect."""
    return 75 + 30 * a * (1 - r)


def exterior_negative_percent(a: float, r: float, beta_t: float) -> float:
    """Table 8.10.5.2, interpolated."""
    b = min(2.5, beta_t)
    return 100 - 10 * b + 12 * b * a * (1 - r)


def positive_percent(a: float, r: float) -> float:
    """Table 8.10.5.5, interpolated."""
    return 60 + 30 * a * (1.5 - r)


def beam_percent(a: float) -> float:
    """The beam's share of the column strip (Table 8.10.5.7.1)."""
    return 85 * a


def split_across(total: float, column_percent: float, to_beam_percent: float) -> tuple[float, float, float]:
    """A section's moment as the beam's, the column-strip slab's and the middle strips' parts (8.10.5, 8.10.6)."""
    column = total * column_percent / 100
    beam = column * to_beam_percent / 100
    return beam, column - beam, total - column


def interior_column_moment(
    qDu: float, qLu: float, l2: float, ln: float, qDu_short: float, l2_short: float, ln_short: float
) -> float:
    """Msc (Eq. 8.10.7.2)."""
    return 0.07 * ((qDu + 0.5 * qLu) * l2 * ln**2 - qDu_short * l2_short * ln_short**2)


def edge_column_moment(Mo: float) -> float:
    """Msc (8.10.7.3). No exterior negative moment of a slab on columns is larger."""
    return 0.3 * Mo


def column_share(K: float, K_other: float) -> float:
    """The part of Msc that one of the two columns at a joint takes (8.10.7.2)."""
    return K / (K + K_other)


def flexure_fraction(b1: float, b2: float) -> float:
    """gamma_f (Eq. 8.4.2.3.2)."""
    return 1 / (1 + 2 / 3 * math.sqrt(b1 / b2))
