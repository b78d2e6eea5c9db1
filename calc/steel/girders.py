"""Bending of an I with unequal flanges, or a web that is not compact: AISC 360 F4, F5 and F13.2."""

import numpy as np

from ..arrays import Columns, Flags, Floats
from ..base import Code
from .common import E, SectionRows, flange_kc
from .flexure import interpolated


class Flanges(Columns):
    """The flange in compression and that in tension. `yc` and `yp` run from the compressed face to the two axes."""

    bfc: Floats
    tfc: Floats
    bft: Floats
    tft: Floats
    yc: Floats
    yp: Floats
    unequal: Flags


def girder_working(s: SectionRows, f: Flanges, Fy: Floats, Lb: Floats, Cb: Floats, code: Code) -> dict[str, Floats]:
    """Each figure on the way to Mn, which is `Mn_steel`. One that does not bear on a row is NaN there.

    F5 is F4 with Rpg in place of Rpc, and without J.
    """
    root, Sxc, Sxt = np.sqrt(E / Fy), s.Ix / f.yc, s.Ix / (s.d - f.yc)
    hc = np.maximum(s.tw, s.h_tw * s.tw + 2 * f.yc - s.d - f.tfc + f.tft)
    hp, share = 2 * (f.yp - f.tfc), f.tfc * f.bfc**3 / (12 * s.Iy)
    My = Fy * np.minimum(Sxc, Sxt)
    Mp = np.minimum(Fy * s.Zx, 1.6 * My)
    web, web_r = hc / s.tw, 5.70 * root
    singly = np.where(hp > 0, np.minimum(web_r, hc / hp * root / (0.54 * Mp / My - 0.09) ** 2), web_r)
    web_p, slender, small = np.where(f.unequal, singly, 3.76 * root), web > web_r, share <= 0.23
    aw = hc * s.tw / (f.bfc * f.tfc)

    def plastification(S: Floats) -> Floats:
        """Rpc or Rpt, Eq. F4-9 and F4-16."""
        most = Mp / (Fy * S)
        partly = np.minimum(most, interpolated(web, web_p, web_r, most, 1.0))
        return np.where(small, 1.0, np.where(web <= web_p, most, partly))

    Rpc, Rpt, capped = plastification(Sxc), plastification(Sxt), np.minimum(aw, 10.0)
    Rpg = np.where(slender, 1 - capped / (1200 + 300 * capped) * (web - web_r), 1.0)
    M_yield = np.where(slender, Rpg, Rpc) * Fy * Sxc
    FL = Fy * np.where(slender, 0.7, np.clip(Sxt / Sxc, 0.5, 0.7))
    M_limit = Rpg * FL * Sxc

    flange, flange_p, kc = f.bfc / (2 * f.tfc), 0.38 * root, flange_kc(s)
    flange_r = np.where(s.welded, 0.95 * np.sqrt(kc * E / FL), root)
    noncompact = interpolated(flange, flange_p, flange_r, M_yield, M_limit)
    Mn_flb = np.where(flange <= flange_r, noncompact, Rpg * 0.9 * E * kc * Sxc / flange**2)
    M_tension = np.where(Sxt < Sxc * (1 - 1e-6), np.where(slender, 1.0, Rpt) * Fy * Sxt, np.nan)
    Mn_section = np.fmin(np.minimum(M_yield, Mn_flb), M_tension)

    depths = s.ho / s.d + aw * (s.h_tw * s.tw) ** 2 / (6 * s.ho * s.d) if code == "360-10" else 1 + aw / 6
    rt, j = f.bfc / np.sqrt(12 * depths), np.where(small | slender, 0.0, s.J / (Sxc * s.ho))
    Lp, Lr = 1.1 * rt * root, 1.95 * rt * E / FL * np.sqrt(j + np.sqrt(j**2 + 6.76 * (FL / E) ** 2))
    Lr = np.where(slender, np.pi * rt * np.sqrt(E / FL), Lr)
    squared = (np.maximum(Lb, Lr) / rt) ** 2
    Fcr = Cb * np.pi**2 * E / squared * np.sqrt(1 + 0.078 * j * squared)
    Mn_ltb = np.where(Lb <= Lr, Cb * interpolated(Lb, Lp, Lr, M_yield, M_limit), Rpg * Fcr * Sxc)

    def only(condition: Flags, **figures: Floats) -> dict[str, Floats]:
        return {name: np.where(condition, value, np.nan) for name, value in figures.items()}

    return {
        **{"bfc": f.bfc, "tfc": f.tfc, "bft": f.bft, "tft": f.tft, "yc": f.yc, "Sxc": Sxc, "Sxt": Sxt, "hc": hc},
        **{"Iyc_Iy": share, "lambda_w": web, "lambda_rw": web_r, "aw": aw, "M_yield": M_yield, "FL": FL},
        **only(~slender & f.unequal, yp=f.yp, hp=hp, My=My),
        **only(~slender, Mp=Mp, lambda_pw=web_p, Rpc=Rpc),
        **only(~slender & np.isfinite(M_tension), Rpt=Rpt),
        **only(slender, Rpg=Rpg),
        **{"M_limit": M_limit, "lambda_f": flange, "lambda_pf": flange_p},
        **only(flange > flange_p, kc=kc, lambda_rf=flange_r, Mn_flb=Mn_flb),
        **{"built_up": np.where(s.welded, 1.0, np.nan), "M_tension": M_tension, "Mn_section": Mn_section},
        **{"rt": rt, "Lp": Lp, "j": j, "Lr": Lr, **only(Lb > Lr, Fcr_ltb=Fcr), **only(Lb > Lp, Mn_ltb=Mn_ltb)},
        "Mn_steel": np.minimum(Mn_section, Mn_ltb),
    }


def proportion_breaches(s: SectionRows, Fy: Floats, working: dict[str, Floats]) -> list[tuple[Flags, str]]:
    """F13.2, for a web with no stiffeners."""
    share, slender = working["Iyc_Iy"], np.isfinite(working["Rpg"])
    return [
        ((share < 0.1) | (share > 0.9), "its flanges are too unequal: F13.2 keeps Iyc / Iy between 0.1 and 0.9"),
        (
            (s.h_tw > 260) | (slender & (s.h_tw > 0.40 * E / Fy)),
            "its web is more slender than F13.2 allows without stiffeners",
        ),
        (working["aw"] > 10, "its web has over ten times the area of the compressed flange, which F13.2 forbids"),
    ]
