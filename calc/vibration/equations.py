"""Design Guide 11, chapter 4. Figures go by their symbols on the sheet: j is the beam and g the girder."""

from collections.abc import Mapping

import numpy as np

from ..arrays import Num
from ..steel.common import E
from ..units import PCF, POUND, PSF

Symbols = Mapping[str, Num]

GRAVITY = 386.0
WALKING_FORCE = 65 * POUND
# Lighter than the allowance for strength, since weight helps here.
SHEET_WEIGHT = 2 * PSF
# In Hz: the range of the resonance formula, and the end of that for single footsteps.
LOWEST, HIGHEST, HIGHEST_ADVISED = 3.0, 9.0, 15.0


def frequency(deflection: Num) -> Num:
    return 0.18 * np.sqrt(GRAVITY / deflection)


def slab_figures(v: Symbols) -> dict[str, Num]:
    """Concrete is 35% stiffer under vibration than under a load that stays."""
    Ec = (v["wc"] / PCF) ** 1.5 * np.sqrt(v["fc"])
    q = (v["tc"] + v["rib_share"] * v["hr"]) * v["wc"] + v["q_deck"] + v["q_use"]
    return {"Ec": Ec, "n": E / (1.35 * Ec), "de": v["tc"] + v["hr"] / 2, "q": q}


def beam_figures(v: Symbols) -> dict[str, Num]:
    """Uncracked and fully composite. The ribs cross the beam, so only the concrete above them counts."""
    area, arm = v["bj"] * v["tc"] / v["n"], v["yj"] + v["hr"] + v["tc"] / 2
    inertia = v["Isj"] + area * v["tc"] ** 2 / 12 + arm**2 * area * v["Asj"] / (area + v["Asj"])
    return {"Acj": area, "Ij": v["rj"] * inertia, "wj": v["q"] * v["S"] + v["swj"]}


def girder_figures(v: Symbols) -> dict[str, Num]:
    """The ribs run along the girder, so their concrete counts. Heights are from the steel's centroid."""
    top, ribs = v["bg"] * v["tc"] / v["n"], v["bg"] * v["rib_share"] * v["hr"] / v["n"]
    to_top, to_ribs = v["yg"] + v["hr"] + v["tc"] / 2, v["yg"] + v["hr"] / 2
    area = v["Asg"] + top + ribs
    centroid = (top * to_top + ribs * to_ribs) / area
    about_steel = v["Isg"] + top * (v["tc"] ** 2 / 12 + to_top**2) + ribs * (v["hr"] ** 2 / 12 + to_ribs**2)
    inertia = v["rg"] * (about_steel - area * centroid**2)
    return {"Acg": top, "Arg": ribs, "y_bar": centroid, "Ig": inertia, "wg": v["wj"] * v["Lt"] / v["S"] + v["swg"]}


def beam_mode(v: Symbols) -> dict[str, Num]:
    Ds, Dj = v["de"] ** 3 / (12 * v["n"]), v["Ij"] / v["S"]
    Bj = np.minimum(v["Cj"] * (Ds / Dj) ** 0.25 * v["Lj"], 2 / 3 * v["floor_width"])
    dj = 5 * v["wj"] * v["Lj"] ** 4 / (384 * E * v["Ij"])
    Wj = v["kj"] * v["wj"] / v["S"] * Bj * v["Lj"]
    return {"dj": dj, "fj": frequency(dj), "Ds": Ds, "Dj": Dj, "Bj": Bj, "Wj": Wj}


def girder_mode(v: Symbols) -> dict[str, Num]:
    Dg = v["Ig"] / v["Lt"]
    width = np.where(v["free_girder"], 2 / 3 * v["Lj"], v["Cg"] * (v["Dj"] / Dg) ** 0.25 * v["Lg"])
    Bg = np.minimum(width, 2 / 3 * v["floor_length"])
    dg = v["kp"] * 5 * v["wg"] * v["Lg"] ** 4 / (384 * E * v["Ig"])
    return {"dg": dg, "fg": frequency(dg), "Dg": Dg, "Bg": Bg, "Wg": v["wg"] / v["Lt"] * Bg * v["Lg"]}


def combined_mode(v: Symbols) -> dict[str, Num]:
    """With no girder, the beam's mode is the bay's."""
    if "dg" not in v:
        return {"fn": v["fj"], "W": v["solid"] * v["Wj"]}
    reduced = v["dg"] * np.clip(v["Lg"] / v["Bj"], 0.5, 1.0)
    W = v["solid"] * (v["dj"] * v["Wj"] + reduced * v["Wg"]) / (v["dj"] + reduced)
    return {"fn": frequency(v["dj"] + v["dg"]), "dg_red": reduced, "W": W}


def harmonic(fn: Num) -> Num:
    """Of the walking pace, the one that meets a frequency above 9 Hz."""
    return np.select([fn <= 11.0, fn <= 13.2], [5.0, 6.0], 7.0)


def footstep_impulse(fn: Num) -> Num:
    """Of a walker of 168 lb, in kip-seconds."""
    return (fn / harmonic(fn)) ** 1.43 / fn**1.3 * 168 * POUND / 17.8


def acceleration(v: Symbols) -> dict[str, Num]:
    """As a share of gravity: by resonance up to 9 Hz, and above that by the ringing after each footstep."""
    fn, beta, h = v["fn"], v["beta"], harmonic(v["fn"])
    resonant = WALKING_FORCE * np.exp(-0.35 * fn) / (beta * v["W"])
    decay = np.sqrt((1 - np.exp(-4 * np.pi * h * beta)) / (h * np.pi * beta))
    ringing = 154 * 17.8 / 168 * footstep_impulse(fn) * fn / v["W"] * decay
    high = fn > HIGHEST
    return {
        "h": np.where(high, h, np.nan),
        "ap_g": np.where(high, ringing, resonant),
        "ao_g": np.where(high, v["a_limit"] * fn / 8, v["a_limit"]),
    }


def response(inputs: Symbols) -> dict[str, Num]:
    """The inputs, and all that follows from them."""
    girder = (girder_figures, girder_mode) if "Lg" in inputs else ()
    v = dict(inputs)
    for step in (slab_figures, beam_figures, beam_mode, *girder, combined_mode, acceleration):
        v |= step(v)
    return v
