"""Bending of a doubly symmetric I with a compact web: AISC 360 F1 to F3, and F6."""

import numpy as np

from ..arrays import Flags, Floats, Num, elementwise
from .common import E, IShape, flange_kc


def moment_gradient_factor(Mmax: Num, MA: Num, MB: Num, MC: Num) -> Floats:
    """Cb, Eq. F1-1, held to the 3.0 of earlier editions."""
    Mmax, MA, MB, MC = np.abs(Mmax), np.abs(MA), np.abs(MB), np.abs(MC)
    return np.minimum(3.0, 12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC))


def restrained_gravity_factor(Mo: Num, M1: Num, MCL: Num) -> Floats:
    """Cb with the top flange held, under gravity load (Commentary F1, after Yura). Mo is the end that hogs most."""
    return 3.0 - 2 / 3 * M1 / Mo - 8 / 3 * MCL / (Mo + np.minimum(M1, 0.0))


@elementwise
def restrained_uplift_factor(Mo: Num, M1: Num, MCL: Num) -> Num:
    """Cb with the top flange held, under uplift, when neither end hogs (Commentary F1, after Yura)."""
    return 2.0 - (Mo + 0.6 * M1) / MCL


def interpolated(x: Num, start: Num, end: Num, high: Num, low: Num) -> Floats:
    """Chapter F's straight line: `high` up to `start`, and falling through `low` at `end`."""
    return high - (high - low) * np.maximum(0.0, x - start) / (end - start)


def has_compact_web(shape: IShape, Fy: Num) -> Flags:
    """Table B4.1b, case 15."""
    return np.asarray(shape.h_tw <= 3.76 * np.sqrt(E / Fy))


def plastic_length(shape: IShape, Fy: Num) -> Floats:
    """Lp, Eq. F2-5."""
    return 1.76 * shape.ry * np.sqrt(E / Fy)


def elastic_length(shape: IShape, Fcr: Num) -> Floats:
    """The Lb at which Eq. F2-4 gives Fcr with Cb = 1. At 0.7 Fy it is Lr, Eq. F2-6."""
    torsion = shape.J / (shape.Sx * shape.ho)
    # F2-6 rounds these two constants to 1.95 and 6.76. Unrounded, the strength has no step at Lr.
    lead, under = np.pi**2 * np.sqrt(0.039), 1 / (0.039 * np.pi**2) ** 2
    return lead * shape.rts * E / Fcr * np.sqrt(torsion + np.sqrt(torsion**2 + under * (Fcr / E) ** 2))


def elastic_moment(shape: IShape, Lb: Num) -> Floats:
    """Elastic lateral-torsional buckling with Cb = 1, Eq. F2-3 and F2-4."""
    squared = (Lb / shape.rts) ** 2
    return np.pi**2 * E / squared * np.sqrt(1 + 0.078 * shape.J / (shape.Sx * shape.ho) * squared) * shape.Sx


def buckling_moment(shape: IShape, Fy: Num, Lb: Num) -> Floats:
    """Lateral-torsional buckling with Cb = 1, Eq. F2-1 to F2-4."""
    Mp, Lp, Lr = Fy * shape.Zx, plastic_length(shape, Fy), elastic_length(shape, 0.7 * Fy)
    inelastic = Mp - (Mp - 0.7 * Fy * shape.Sx) * np.maximum(0.0, Lb - Lp) / (Lr - Lp)
    return np.where(Lb <= Lr, inelastic, elastic_moment(shape, np.maximum(Lb, Lr)))


def flange_limits(shape: IShape, Fy: Num) -> tuple[Floats, Floats]:
    """The most slender flanges that are compact and noncompact: Table B4.1b, cases 10 and 11."""
    root = np.sqrt(E / Fy)
    return 0.38 * root, np.where(shape.welded, 0.95 * np.sqrt(flange_kc(shape) / 0.7), 1.0) * root


def braced_moment(shape: IShape, Fy: Num) -> Floats:
    """Mn at Lb = 0: yielding, Eq. F2-1, or flange local buckling, Eq. F3-1 and F3-2."""
    Mp, slenderness, kc = Fy * shape.Zx, shape.bf / (2 * shape.tf), flange_kc(shape)
    compact, slender = flange_limits(shape, Fy)
    noncompact = Mp - (Mp - 0.7 * Fy * shape.Sx) * np.maximum(0.0, slenderness - compact) / (slender - compact)
    return np.where(slenderness <= slender, noncompact, 0.9 * E * kc * shape.Sx / slenderness**2)


def nominal_moment(shape: IShape, Fy: Num, Lb: Num, Cb: Num = 1.0) -> Floats:
    """Mn, F2 and F3."""
    return np.minimum(braced_moment(shape, Fy), Cb * buckling_moment(shape, Fy, Lb))


def length_that_carries(shape: IShape, Fy: Num, Mn: Num) -> Floats:
    """Lq: the longest Lb that still gives the nominal moment Mn with Cb = 1. It is Lp at and above Mp."""
    Mp, Mr = Fy * shape.Zx, 0.7 * Fy * shape.Sx
    Lp, Lr = plastic_length(shape, Fy), elastic_length(shape, 0.7 * Fy)
    inelastic = Lp + (Lr - Lp) * np.maximum(0.0, Mp - Mn) / (Mp - Mr)
    return np.where(Mn >= Mr, inelastic, elastic_length(shape, Mn / shape.Sx))


def minor_axis_moment(shape: IShape, Fy: Num) -> Floats:
    """Mn about the weak axis, F6."""
    Mp, f = Fy * np.minimum(shape.Zy, 1.6 * shape.Sy), shape.bf / (2 * shape.tf) * np.sqrt(Fy / E)
    noncompact = Mp - (Mp - 0.7 * Fy * shape.Sy) * np.maximum(0.0, f - 0.38) / (1.0 - 0.38)
    return np.where(f <= 1.0, noncompact, 0.69 * Fy * shape.Sy / f**2)
