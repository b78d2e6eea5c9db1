"""The tees above and below a web opening: Design Guide 31 section 3.2, with AISC 360-16 E3, E4, E7 and F9."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Num
from ..sections import flange_torsion
from .common import E, G
from .compression import critical_stress, effective_share, flexural_buckling_stress
from .connection import root_fc

# Times the root of E / Fy, the slenderness limits of Table B4.1a, cases 4 and 1.
SLENDER_STEM, SLENDER_FLANGE = 0.75, 0.56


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

    @property
    def ro2(self) -> Num:
        """Eq. E4-9, with the shear centre at mid-thickness of the flange."""
        return (self.y - self.tf / 2) ** 2 + (self.Ix + self.Iy) / self.A

    @property
    def H(self) -> Num:
        """Eq. E4-8."""
        return 1 - (self.y - self.tf / 2) ** 2 / self.ro2


class BendingLimits(NamedTuple):
    """The moment at each limit state of F9, and the B of Eq. F9-12."""

    My: Num
    B: Num
    Mcr: Num
    M_stem: Num
    M_flange: Num


def tee(bf: Num, tf: Num, tw: Num, dt: Num) -> Tee:
    stem = dt - tf
    A = bf * tf + stem * tw
    y = (bf * tf**2 + tw * (dt**2 - tf**2)) / (2 * A)
    Ix = (bf * tf**3 + tw * (dt**3 - tf**3)) / 3 - A * y**2
    J = flange_torsion(bf, tf, tw) + (stem / 3 - 0.105 * np.minimum(stem, tw)) * tw**3
    Cw = bf**3 * tf**3 / 144 + (dt - tf / 2) ** 3 * tw**3 / 36
    return Tee(bf, tf, tw, dt, A, y, Ix, (tf * bf**3 + stem * tw**3) / 12, J, Cw)


def flexural_stresses(t: Tee, L: Num) -> tuple[Floats, Floats]:
    """Fex and Fey by E3, with the guide's Kx = 0.65 and Ky = 1."""
    return flexural_buckling_stress(0.65 * L, np.sqrt(t.Ix / t.A)), flexural_buckling_stress(L, np.sqrt(t.Iy / t.A))


def flexural_stress(t: Tee, L: Num) -> Floats:
    return np.minimum(*flexural_stresses(t, L))


def torsional_stress(t: Tee, L: Num) -> Num:
    """Fez, Eq. E4-7."""
    return (np.pi**2 * E * t.Cw / L**2 + G * t.J) / (t.A * t.ro2)


def flexural_torsional_stress(t: Tee, L: Num) -> Floats:
    """Fe by Eq. E4-3."""
    Fey, Fez, H = flexural_stresses(t, L)[1], torsional_stress(t, L), t.H
    return (Fey + Fez) / (2 * H) * (1 - np.sqrt(1 - 4 * Fey * Fez * H / (Fey + Fez) ** 2))


def effective_shares(t: Tee, Fy: Num, Fcr: Num) -> tuple[Floats, Floats]:
    """Of the stem and of the flange, by E7."""
    root = np.sqrt(E / Fy)
    stem = effective_share(t.dt / t.tw, SLENDER_STEM * root, Fy, Fcr, 0.22, 1.49)
    return stem, effective_share(t.bf / (2 * t.tf), SLENDER_FLANGE * root, Fy, Fcr, 0.22, 1.49)


def nominal_compression(t: Tee, Fy: Num, Fe: Num) -> Floats:
    """Pn by E3, with E7 for a slender stem or flange."""
    Fcr = critical_stress(Fy, Fe)
    stem, flange = effective_shares(t, Fy, Fcr)
    return Fcr * (t.A - (1 - stem) * t.dt * t.tw - (1 - flange) * t.bf * t.tf)


def bending_limits(t: Tee, Fy: Num, Lb: Num) -> BendingLimits:
    """With the stem in compression: yield, lateral-torsional buckling, and stem and flange buckling."""
    My = Fy * t.S_stem
    B = -2.3 * t.dt / Lb * np.sqrt(t.Iy / t.J)
    lateral = 1.95 * E / Lb * np.sqrt(t.Iy * t.J) * (B + np.sqrt(1 + B**2))
    s = t.dt / t.tw * np.sqrt(Fy / E)
    stem = My * np.select([s <= 0.84, s <= 1.52], [1.0, 1.43 - 0.515 * s], 1.52 / s**2)
    f, Mp, Sxc = t.bf / (2 * t.tf) * np.sqrt(Fy / E), 1.6 * My, t.Ix / t.y
    noncompact = Mp - (Mp - 0.7 * Fy * Sxc) * np.maximum(0.0, f - 0.38) / (1.0 - 0.38)
    flange = np.where(f <= 1.0, noncompact, 0.7 * Fy * Sxc / f**2)
    return BendingLimits(My, B, lateral, stem, flange)


def nominal_moment(t: Tee, Fy: Num, Lb: Num) -> Floats:
    """Mn, F9."""
    My, _, lateral, stem, flange = bending_limits(t, Fy, Lb)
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
