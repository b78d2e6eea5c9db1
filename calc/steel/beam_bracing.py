"""Continuous torsional bracing of a beam in bending: AISC 360 Appendix 6.3.2. Everything is per unit length."""

import numpy as np

from ..arrays import Floats, Num, elementwise
from ..base import Code, Method
from .common import E


@elementwise
def required_stiffness(Mr: Num, Iy: Num, Cb: Num, method: Method, code: Code) -> Num:
    """beta_T, Eq. A-6-11 with L / n = 1."""
    factor = 1 / 0.75 if method == "lrfd" else 3.0
    return factor * (3.6 if code == "360-22" else 2.4) * (Mr / Cb) ** 2 / (E * Iy)


@elementwise
def required_strength(Mr: Num, Iy: Num, ho: Num, Cb: Num, Lq: Num, code: Code) -> Num:
    """Mbr, Eq. A-6-9, with Lq for the brace spacing."""
    if code == "360-10":
        return 0.024 * Mr / (Cb * Lq)
    if code == "360-16":
        return 0.02 * Mr / Lq
    return np.maximum(3.6 * (Mr / Cb) ** 2 * Lq / (500 * ho * E * Iy), 0.02 * Mr / Lq)


@elementwise
def web_stiffness(tw: Num, ho: Num) -> Num:
    """beta_sec, Eq. A-6-13."""
    return 3.3 * E * tw**3 / (12 * ho)


def required_deck_stiffness(beta_T: Num, beta_sec: Num) -> Floats:
    """beta_Tb, Eq. A-6-10. Infinite where the web alone is too flexible."""
    with np.errstate(divide="ignore"):
        return beta_T / np.maximum(0.0, 1 - beta_T / beta_sec)


@elementwise
def required_inertia(beta_Tb: Num, inverse_spans: Num, modulus: Num) -> Num:
    """The slab's I that gives beta_Tb at 2 E I / s a side. `inverse_spans` is the sum of 1 / s over the sides."""
    return beta_Tb / (2 * modulus * inverse_spans)


def required_thickness(inertia: Num) -> Floats:
    """The uncracked solid slab with this inertia."""
    return np.cbrt(12 * inertia)
