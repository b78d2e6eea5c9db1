"""Bending of a deck or slab across the beam, per unit width. Inertias are in steel units, strengths are LRFD's."""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Num
from ..units import PCF
from .common import E
from .connection import root_fc

# SDI design thickness by gauge.
GAUGE_THICKNESS = {28: 0.0149, 26: 0.0179, 24: 0.0239, 22: 0.0295, 21: 0.0329, 20: 0.0358}
GAUGE_THICKNESS |= {19: 0.0418, 18: 0.0474, 17: 0.0538, 16: 0.0598, 14: 0.0747}
COMPOSITE_DECK_FY = 40.0
ROOF_DECK_FY = 33.0
# Thin flats buckle before they yield. A judgement, in place of an effective-width calculation.
EFFECTIVE_MODULUS = 0.75


class DeckSection(NamedTuple):
    area: float
    inertia: float
    modulus: float
    centroid: float  # above the bottom flat
    top_flat: float
    webs: float  # the length of both, in one pitch


def concrete_modulus(fc: Num, density: Num) -> Floats:
    """Ec = 33 wc^1.5 sqrt(f'c), ACI 318-14 19.2.2.1."""
    return 33 * (density / PCF) ** 1.5 * np.sqrt(1000 * fc) / 1000


def lightweight_factor(density: float) -> float:
    """lambda, ACI 318-14 19.2.4, taking anything under 135 pcf as all-lightweight."""
    return 1.0 if density >= 134.9 * PCF else 0.75


def trapezoid(t: float, depth: float, pitch: float, mean_rib: float, bottom_rib: float) -> DeckSection:
    """A thin trapezoidal sheet with sharp corners."""
    top_flat = max(0.0, pitch - 2 * mean_rib + bottom_rib)
    webs = 2 * math.hypot(depth, mean_rib - bottom_rib)
    length = top_flat + bottom_rib + webs
    centroid = depth * (top_flat + webs / 2) / length
    inertia = t * (depth**2 * (top_flat + webs / 3) - length * centroid**2) / pitch
    return DeckSection(t * length / pitch, inertia, inertia / max(centroid, depth - centroid), centroid, top_flat, webs)


def bare_strength(sheet: DeckSection, Fy: float) -> float:
    return 0.90 * Fy * EFFECTIVE_MODULUS * sheet.modulus


def cracked_section(sheet: DeckSection, h: float, rib_depth: float, n: float) -> tuple[float, float]:
    """The neutral axis's depth and the inertia of a cracked composite slab, SDI C-2017 Appendix 5."""
    d = h - sheet.centroid
    rho_n = n * sheet.area / d
    ycc = min(h - rib_depth, d * (math.sqrt(2 * rho_n + rho_n**2) - rho_n))
    return ycc, ycc**3 / (3 * n) + sheet.area * (d - ycc) ** 2 + sheet.inertia


def uncracked_section(
    sheet: DeckSection, h: float, rib_depth: float, rib_share: float, n: float
) -> tuple[float, float]:
    """The same for an uncracked slab. `rib_share` is the ribs' mean width over their pitch."""
    topping = h - rib_depth
    parts = (  # area, depth of centroid, own inertia
        (topping / n, topping / 2, topping**3 / (12 * n)),
        (rib_share * rib_depth / n, h - rib_depth / 2, rib_share * rib_depth**3 / (12 * n)),
        (sheet.area, h - sheet.centroid, sheet.inertia),
    )
    axis = sum(area * y for area, y, _ in parts) / sum(area for area, _, _ in parts)
    return axis, sum(own + area * (y - axis) ** 2 for area, y, own in parts)


def composite_inertia(sheet: DeckSection, h: float, rib_depth: float, rib_share: float, n: float) -> float:
    """The mean of the cracked and uncracked inertias."""
    return (uncracked_section(sheet, h, rib_depth, rib_share, n)[1] + cracked_section(sheet, h, rib_depth, n)[1]) / 2


def composite_strength(sheet: DeckSection, h: float, rib_depth: float, n: float) -> float:
    """First yield of the deck, SDI C-2017 Appendix 3."""
    ycc, cracked = cracked_section(sheet, h, rib_depth, n)
    return 0.85 * COMPOSITE_DECK_FY * cracked / (h - ycc)


def solid_inertia(h: float, Ec: float) -> float:
    """0.25 Ig, ACI 318-14 Table 6.6.3.1.1(a)."""
    return 0.25 * h**3 / 12 * Ec / E


def plain_concrete_strength(h: float, fc: float, lightweight: float) -> float:
    """ACI 318-14 Eq. 14.5.2.1a."""
    return 0.60 * 5 * lightweight * float(root_fc(fc)) * h**2 / 6


def deck_stiffness(I_hogging: Num, I_sagging: Num, left: Num, right: Num) -> Floats:
    """2 E I / s from each side whose span is not 0. A twist hogs one side and sags the other, and may go either way."""
    over_left, over_right = inverse_span(left), inverse_span(right)
    one_way, other_way = I_hogging * over_left + I_sagging * over_right, I_sagging * over_left + I_hogging * over_right
    return 2 * E * np.minimum(one_way, other_way)


def deck_strength(M_hogging: Num, M_sagging: Num, left: Num, right: Num) -> Floats:
    """The two sides add. One side alone has its weaker direction."""
    sides = np.add(left > 0, right > 0, dtype=int)
    return np.where(sides == 2, M_hogging + M_sagging, sides * np.minimum(M_hogging, M_sagging))


def inverse_span(span: Num) -> Floats:
    return 1 / np.where(span > 0, span, np.inf)
