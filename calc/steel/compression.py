"""Axial compression: AISC 360 E3, E4 and E7, with buckling about an axis held at the top flange."""

import numpy as np

from ..arrays import Floats, Num, elementwise
from ..base import Code
from .common import E, G, IShape, flange_kc


@elementwise
def flexural_buckling_stress(Lc: Num, r: Num) -> Num:
    """Eq. E3-4."""
    return np.pi**2 * E * (r / Lc) ** 2


@elementwise
def torsional_buckling_stress(shape: IShape, Lcz: Num) -> Num:
    """Eq. E4-2, twisting about the shear centre."""
    return (np.pi**2 * E * shape.Cw / Lcz**2 + G * shape.J) / (shape.Ix + shape.Iy)


@elementwise
def polar_radius_squared(shape: IShape) -> Num:
    """Denavit et al. Eq. 3b, about the top flange's centroid."""
    return shape.rx**2 + shape.ry**2 + shape.ho**2 / 4


@elementwise
def constrained_axis_stress(shape: IShape, Lcz: Num, code: Code) -> Num:
    """360-16 Eq. C-E4-1, and 360-22 Eq. E4-10, which drops the 0.9. For 360-10, the basis of Liu et al. (2013).

    The restraint is at the top of the steel, as in AISC's Design Example I.13. For 360-16 it is at the flange's
    centroid, as Denavit et al. have it.
    """
    if code == "360-10":
        offset = shape.d**2 / 4
        warping = np.pi**2 * E * (shape.Cw + shape.Iy * offset) / Lcz**2
        return 0.9 * (warping + G * shape.J) / (shape.Ix + shape.Iy + shape.A * offset)
    omega, ya = (0.9, shape.ho / 2) if code == "360-16" else (1.0, shape.d / 2)
    warping = np.pi**2 * E * shape.Iy / Lcz**2 * (shape.ho**2 / 4 + ya**2)
    return omega * (warping + G * shape.J) / (shape.A * (shape.rx**2 + shape.ry**2 + ya**2))


def critical_stress(Fy: Num, Fe: Num) -> Floats:
    """Eq. E3-2 and E3-3."""
    return np.where(Fy / Fe <= 2.25, 0.658 ** (Fy / Fe) * Fy, 0.877 * Fe)


def effective_share(slenderness: Num, limit: Num, Fy: Num, Fcr: Num, c1: float, c2: float) -> Floats:
    """be / b, by 360-16 Eq. E7-2, E7-3 and E7-5."""
    margin = limit / slenderness * np.sqrt(Fy / Fcr)
    return np.where(margin >= 1, 1.0, np.minimum(1.0, (1 - c1 * c2 * margin) * c2 * margin))


def flange_limit(shape: IShape, Fy: Num) -> Floats:
    """lambda_r, Table B4.1a, cases 1 and 2."""
    return np.where(shape.welded, 0.64 * np.sqrt(flange_kc(shape)), 0.56) * np.sqrt(E / Fy)


def web_limit(Fy: Num) -> Floats:
    """lambda_r, Table B4.1a, case 5."""
    return 1.49 * np.sqrt(E / Fy)


def effective_shares(shape: IShape, Fy: Num, Fcr: Num) -> tuple[Floats, Floats]:
    """Of the flanges and of the web, with the factors of 360-16 Table E7.1."""
    flange = effective_share(shape.bf / (2 * shape.tf), flange_limit(shape, Fy), Fy, Fcr, 0.22, 1.49)
    return flange, effective_share(shape.h_tw, web_limit(Fy), Fy, Fcr, 0.18, 1.31)


def effective_area(shape: IShape, Fy: Num, Fcr: Num) -> Floats:
    """360-16 E7.1, as Denavit et al. Eq. 4 to 6."""
    flange, web = effective_shares(shape, Fy, Fcr)
    return shape.A - 2 * (1 - flange) * shape.bf * shape.tf - (1 - web) * shape.h_tw * shape.tw**2


def flange_factor(shape: IShape, Fy: Num) -> Floats:
    """Qs, by 360-10 Eq. E7-4 to E7-9."""
    s = shape.bf / (2 * shape.tf) * np.sqrt(Fy / E)
    rolled = np.select([s <= 0.56, s < 1.03], [1.0, 1.415 - 0.74 * s], 0.69 / s**2)
    s = s / np.sqrt(flange_kc(shape))
    welded = np.select([s <= 0.64, s <= 1.17], [1.0, 1.415 - 0.65 * s], 0.90 / s**2)
    return np.minimum(1.0, np.where(shape.welded, welded, rolled))


def web_factor(shape: IShape, f: Num) -> Floats:
    """Qa at the stress f, by 360-10 Eq. E7-16 and E7-17."""
    root = np.sqrt(E / f) / shape.h_tw
    share = np.where(1.49 * root > 1, 1.0, np.minimum(1.0, 1.92 * root * (1 - 0.34 * root)))
    return 1 - (1 - share) * shape.h_tw * shape.tw**2 / shape.A


def stress_and_area(shape: IShape, Fy: Num, Fe: Num, code: Code) -> tuple[Floats, Floats]:
    """Fcr and the area that it acts on. 360-10 reduces the stress for slender elements, later editions the area."""
    Fcr = critical_stress(Fy, Fe)
    if code == "360-10":
        return critical_stress(flange_factor(shape, Fy) * web_factor(shape, Fcr) * Fy, Fe), np.asarray(shape.A)
    return Fcr, effective_area(shape, Fy, Fcr)


def nominal_compression(shape: IShape, Fy: Num, Fe: Num, code: Code) -> Floats:
    """Pn for a mode whose elastic buckling stress is Fe: Eq. E3-1, E4-1 and E7-1."""
    Fcr, area = stress_and_area(shape, Fy, Fe, code)
    return Fcr * area
