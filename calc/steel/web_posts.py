"""Buckling of the web between two openings: Design Guide 31 section 3.4. The curves are fits, valid only in range."""

import numpy as np

from ..arrays import Floats, Num, elementwise

HEXAGON_ANGLES = (43.0, 62.0)
HEXAGON_LARGEST_E_TW = 30.0
HEXAGON_LARGEST_2H_E = 8.0
CIRCLE_PITCH_RATIOS = (1.08, 1.5)
CIRCLE_DEPTH_RATIOS = (1.25, 1.75)


@elementwise
def hexagon_plastic_moment(tw: Num, e: Num, b: Num, Fy: Num) -> Num:
    """Mp, Eq. 3-22."""
    return 0.25 * tw * (e + 2 * b) ** 2 * Fy


def curves_at_45(x: Num) -> tuple[Num, Num, Num]:
    """Mocr / Mp at e / tw = 10, 20 and 30, Eq. 3-23 to 3-25. x is 2h / e."""
    return (
        0.351 - 0.051 * x + 0.0026 * x**2,
        3.276 - 1.208 * x + 0.154 * x**2 - 0.0067 * x**3,
        0.952 - 0.30 * x + 0.0319 * x**2 - 0.0011 * x**3,
    )


def curves_at_60(x: Num) -> tuple[Num, Num, Num]:
    """The same, Eq. 3-26 to 3-28."""
    return 0.587 * 0.917**x, 1.96 * 0.699**x, 2.55 * 0.574**x


def capped_curves(x: Num) -> dict[int, tuple[Floats, Floats, Floats]]:
    """By angle. As in the guide's Example 4.3, no slenderer post is given more than the stockiest."""
    capped = {}
    for angle, curves, cap in ((45, curves_at_45(x), 0.26), (60, curves_at_60(x), 0.493)):
        at_10 = np.minimum(curves[0], cap)
        capped[angle] = at_10, np.minimum(curves[1], at_10), np.minimum(curves[2], at_10)
    return capped


def between_curves(curves: tuple[Floats, Floats, Floats], e_tw: Num) -> Floats:
    at_10, at_20, at_30 = curves
    return at_10 + (at_20 - at_10) * np.clip(e_tw / 10 - 1, 0, 1) + (at_30 - at_20) * np.clip(e_tw / 10 - 2, 0, 1)


def hexagon_buckling_ratio(h: Num, e: Num, tw: Num, degrees: Num) -> Floats:
    """Mocr / Mp, interpolated on e / tw and, from 47 to 58 degrees, on the angle."""
    at_45, at_60 = (between_curves(curves, e / tw) for curves in capped_curves(2 * h / e).values())
    return at_45 + (at_60 - at_45) * np.clip((degrees - 47) / 11, 0, 1)


@elementwise
def hexagon_phi(degrees: Num) -> Num:
    """phi_b of Eq. 3-29, which is lower between the two tested angles."""
    return np.interp(degrees, (47.0, 52.5, 58.0), (0.90, 0.60, 0.90))


@elementwise
def circle_elastic_moment(tw: Num, S: Num, Do: Num, Fy: Num) -> Num:
    """Me, Eq. 3-32."""
    return Fy * tw * (S - Do + 0.564 * Do) ** 2 / 6


def circle_constants(Do_tw: Num) -> tuple[Num, Num, Num]:
    """C1, C2 and C3, Eq. 3-33 to 3-35. They nearly cancel in Eq. 3-36, so they must not be rounded."""
    return (
        5.097 + 0.1464 * Do_tw - 0.00174 * Do_tw**2,
        1.441 + 0.0625 * Do_tw - 0.000683 * Do_tw**2,
        3.645 + 0.0853 * Do_tw - 0.00108 * Do_tw**2,
    )


@elementwise
def circle_buckling_ratio(Do: Num, S: Num, tw: Num) -> Num:
    """Mallow / Me, Eq. 3-36."""
    C1, C2, C3 = circle_constants(Do / tw)
    return C1 * S / Do - C2 * (S / Do) ** 2 - C3
