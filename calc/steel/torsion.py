"""Torsion of an I: AISC 360 H3.3 and Design Guide 9."""

import numpy as np

from ..arrays import Floats, Num, elementwise
from .common import E, G, IShape


@elementwise
def st_venant_strength(shape: IShape, Fy: Num, thickness: Num) -> Num:
    """The torque at which St Venant shear alone yields a plate of this thickness, Eq. H3-8."""
    return 0.6 * Fy * shape.J / thickness


def bending_length(shape: IShape) -> Floats:
    """The guide's a: the length over which a restraint to warping dies away."""
    return np.sqrt(E * shape.Cw / (G * shape.J))


def warping_stress(shape: IShape, T: Num, L: Num) -> Floats:
    """At the flange's tips, with T along the whole length and warping held at one end, which is the worst case."""
    a = bending_length(shape)
    return T * a * np.tanh(L / a) * shape.ho * shape.bf / (4 * shape.Cw)


def twist_amplifier(buckling_share: Num) -> Floats:
    """Twist grows as the moment nears that of elastic lateral-torsional buckling, and is infinite there."""
    with np.errstate(divide="ignore"):
        return 1 / np.maximum(0.0, 1 - buckling_share)
