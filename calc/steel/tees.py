"""The tees above and below a web opening: Design Guide 31 section 3.2, with AISC 360-16 E3, E4, E7 and F9."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Num
from ..sections import flange_torsion
from .common import E, G
from .compression import critical_stress, effective_share, flexural_buckling_stress
from .connection import root_fc


class Tee(NamedTuple):
    """Two rectangles, without fillets. y is from the flange's outer face to the centroid."""

    bf: Num
    tf: Num
    tw: Num
    dt: Num
    A: Num
    y: Num
    Ix: Num
    Iy: Num
    J: Num
    Cw: Num

    @property
    def S_stem(self) -> Num:
        return self.Ix / (self.dt - self.y)


def tee(bf: Num, tf: Num, tw: Num, dt: Num) -> Tee:
    stem = dt - tf
    A = bf * tf + stem * tw
    y = (bf * tf**2 + tw * (dt**2 - tf**2)) / (2 * A)
    Ix = (bf * tf**3 + tw * (dt**3 - tf**3)) / 3 - A * y**2
    J = flange_torsion(bf, tf, tw) + (stem / 3 - 0.105 * np.minimum(stem, tw)) * tw**3
    Cw = bf**3 * tf**3 / 144 + (dt - tf / 2) ** 3 * tw**3 / 36
    return Tee(bf, tf, tw, dt, A, y, Ix, (tf * bf**3 + stem * tw**3) / 12, J, Cw)


def flexural_stress(t: Tee, L: Num) -> Floats:
    """Fe by E3, with the guide's Kx = 0.65 and Ky = 1."""
    about_x = flexural_buckling_stress(0.65 * L, np.sqrt(t.Ix / t.A))
    return np.minimum(about_x, flexural_buckling_stress(L, np.sqrt(t.Iy / t.A)))


def flexural_torsional_stress(t: Tee, L: Num) -> Floats:
    """Fe by Eq. E4-3, with the shear centre at mid-thickness of the flange."""
    yo = t.y - t.tf / 2
    ro2 = yo**2 + (t.Ix + t.Iy) / t.A
    H = 1 - yo**2 / ro2
    Fey = flexural_buckling_stress(L, np.sqrt(t.Iy / t.A))
    Fez = (np.pi**2 * E * t.Cw / L**2 + G * t.J) / (t.A * ro2)
    return (Fey + Fez) / (2 * H) * (1 - np.sqrt(1 - 4 * Fey * Fez * H / (Fey + Fez) ** 2))


def nominal_compression(t: Tee, Fy: Num, Fe: Num) -> Floats:
    """Pn by E3, with E7 for a slender stem or flange."""
    Fcr, root = critical_stress(Fy, Fe), np.sqrt(E / Fy)
    stem = effective_share(t.dt / t.tw, 0.75 * root, Fy, Fcr, 0.22, 1.49)
    flange = effective_share(t.bf / (2 * t.tf), 0.56 * root, Fy, Fcr, 0.22, 1.49)
    return Fcr * (t.A - (1 - stem) * t.dt * t.tw - (1 - flange) * t.bf * t.tf)


def nominal_moment(t: Tee, Fy: Num, Lb: Num) -> Floats:
    """Mn by F9 with the stem in compression: yield, lateral-torsional buckling, and stem and flange buckling."""
    My = Fy * t.S_stem
    B = -2.3 * t.dt / Lb * np.sqrt(t.Iy / t.J)
    lateral = 1.95 * E / Lb * np.sqrt(t.Iy * t.J) * (B + np.sqrt(1 + B**2))
    s = t.dt / t.tw * np.sqrt(Fy / E)
    stem = My * np.select([s <= 0.84, s <= 1.52], [1.0, 1.43 - 0.515 * s], 1.52 / s**2)
    f, Mp, Sxc = t.bf / (2 * t.tf) * np.sqrt(Fy / E), 1.6 * My, t.Ix / t.y
    noncompact = Mp - (Mp - 0.7 * Fy * Sxc) * np.maximum(0.0, f - 0.38) / (1.0 - 0.38)
    flange = np.where(f <= 1.0, noncompact, 0.7 * Fy * Sxc / f**2)
    return np.minimum(np.minimum(My, lateral), np.minimum(stem, flange))


def composite_lever(Mr: Num, to_slab_top: Num, force_per_depth: Num, tc: Num) -> Floats:
    """d_effec-comp, where the iteration of Eq. 3-8 to 3-10 ends. `force_per_depth` is 0.85 f'c b_eff.

    Xc = Mr / (0.85 f'c b_eff (D - Xc / 2)) is a quadratic in Xc, so it is solved outright, and held to tc.
    """
    Xc = to_slab_top - np.sqrt(np.maximum(0.0, to_slab_top**2 - 2 * Mr / force_per_depth))
    return to_slab_top - np.minimum(Xc, tc) / 2


def partial_top_force(Mr: Num, slab_force: Num, T1: Num, d_eff: Num) -> Floats:
    """To, Eq. 3-12: the top tee's compression where the studs cannot give all of T1."""
    return Mr * np.maximum(0.0, 1 - slab_force / T1) / d_eff


def concrete_shear(fc: Num, hr: Num, tc: Num) -> Floats:
    """Vnc, Eq. 3-14."""
    return 4 * root_fc(fc) * 3 * (hr + tc) * tc
