"""The couple that ties a deck to a flange, after the design example of Denavit et al. (2020). Design (LRFD) values."""

import numpy as np

from ..arrays import Floats, Num, elementwise

STUD_FU = 65.0

# Shank diameter, head diameter and head height of standard headed studs (AWS D1.1).
_SIZES = np.array(
    [
        (0.375, 0.75, 0.281),
        (0.5, 1.0, 0.281),
        (0.625, 1.25, 0.281),
        (0.75, 1.25, 0.375),
        (0.875, 1.375, 0.375),
        (1.0, 1.625, 0.5),
    ]
)


def stud_head(diameter: Num) -> tuple[Floats, Floats]:
    """The head's diameter and height."""
    across, height = (np.asarray(np.interp(diameter, _SIZES[:, 0], _SIZES[:, i])) for i in (1, 2))
    return across, height


def root_fc(fc: Num) -> Floats:
    """The square root of f'c in psi, as a stress in ksi. ACI 318-14 17.2.7 holds f'c to 10 ksi."""
    return np.sqrt(1000 * np.minimum(fc, 10.0)) / 1000


@elementwise
def stud_tension(diameter: Num) -> Num:
    """AISC 360 I8.3b."""
    return 0.75 * STUD_FU * np.pi / 4 * diameter**2


def pullout(diameter: Num, head_diameter: Num, fc: Num) -> Floats:
    """ACI 318-14 17.4.3."""
    return 0.70 * 8 * np.pi / 4 * np.maximum(0.0, head_diameter**2 - diameter**2) * np.minimum(fc, 10.0)


def rib_breakout(Hs: Num, wr: Num, fc: Num, lightweight: Num = 1.0, edge: Num = np.inf) -> Floats:
    """Hawkins and Mitchell (1984). A slab edge nearer than Hs cuts the cone short in proportion."""
    area = 2 * np.sqrt(2) * Hs * wr * (1 + np.minimum(1.0, edge / Hs)) / 2
    return 0.75 * 4 * lightweight * root_fc(fc) * area


def solid_breakout(hef: Num, spacing: Num, fc: Num, lightweight: Num = 1.0, edge: Num = np.inf) -> Floats:
    """ACI 318-14 17.4.2, for each stud of a long row in cracked concrete."""
    reach = np.minimum(1.0, edge / (1.5 * hef))
    area_ratio = np.minimum(1.0, spacing / (3 * hef)) * (1 + reach) / 2
    return 0.70 * area_ratio * (0.7 + 0.3 * reach) * 24 * lightweight * root_fc(fc) * hef**1.5


@elementwise
def bearing(length: Num, bf: Num, fc: Num) -> Num:
    """AISC 360 J8, on half the flange's width."""
    return 0.65 * 0.85 * fc * length * bf / 2


def flange_bending(bf: Num, tf: Num, k1: Num, spacing: Num, Fy: Num) -> Floats:
    """The couple that yields the flange at the toe of its fillet. Infinite when it bears inside the fillet."""
    with np.errstate(divide="ignore"):
        return 0.90 * Fy * tf**2 * spacing / 4 / np.maximum(0.0, bf / 3 - k1)


@elementwise
def connection_moment(couple: Num, bf: Num, spacing: Num) -> Num:
    """Per unit length, on the lever of a triangular bearing stress."""
    return couple / spacing * bf / 3


@elementwise
def web_bending(tw: Num, Fy: Num) -> Num:
    """The web's plastic moment out of its plane, per unit length."""
    return 0.90 * Fy * tw**2 / 4
