"""The proportions and spacings within which Design Guide 2 holds (its section 3.7)."""

import numpy as np

from ...arrays import Flags, Floats, Ints, expand, largest_in_groups
from ...steel import web_openings as guide
from ..engine.context import Context
from ..engine.spans import SpanRows
from .hole_places import HolePlaces, HoleSizes

# Room for sizes that were typed or measured at a limit.
_SLACK = 1e-4

# A limit that is broken sets the bit of its place in this list.
LIMITS = {
    "shape": "it is neither rectangular nor round",
    "grade": "Fy is over 65 ksi (448 MPa)",
    "flange": "the flange is not compact (bf / 2 tf over 65 / sqrt(Fy))",
    "web": "the web is too slender ((d - 2 tf) / tw over 520 / sqrt(Fy))",
    "depth": "it is deeper than 0.7 d",
    "aspect": "it is too long for its depth (ao / ho over 3.0, or 2.2 in a slender web)",
    "size": "it is too large (ao / ho + 6 ho / d over 5.6, or 6.0 if composite)",
    "top": "the top tee is shallower than 0.15 d",
    "bottom": "the bottom tee is shallower than 0.15 d, or 0.12 d if composite",
    "tee": "a tee is longer than 12 times its depth",
    "support": "its edge is nearer than d to a support or to the beam's end",
    "load": "its edge is too near a concentrated load (d, or d / 2 in a stocky section)",
    "cut": "its edge is nearer than d to a reduced beam section",
    "spacing": "the clear spacing to the next opening is too small",
    "bar": "a bar is not compact (width / thickness over 65 / sqrt(Fy))",
    "bar_room": "a tee has no room for its bar",
    "extension": "the bars do not run far enough past it",
    "one_area": "bars on one side have more than a third of the flange's area",
    "one_aspect": "bars on one side need ao / ho of 2.5 or less",
    "one_stem": "bars on one side need tees with s / tw of 140 / sqrt(Fy) or less",
    "one_moment": "bars on one side need Mu / (Vu d) of 20 or less",
}


def broken_limits(bits: int) -> str:
    return "; ".join(text for number, text in enumerate(LIMITS.values()) if bits >> number & 1)


def limiting_grade(t: SpanRows) -> Floats:
    """An unstated grade is at its least for the limits too: a stronger steel does all that a weaker one does."""
    return np.minimum(t.Fy, t.Fy_to_develop)


def has_stocky_web(t: SpanRows) -> Flags:
    return (t.d - 2 * t.tf) / t.tw <= 420 / np.sqrt(limiting_grade(t))


def hole_limits(c: Context, sizes: HoleSizes, p: HolePlaces, composite: Flags) -> tuple[Ints, dict[str, Floats]]:
    """The limits that each row breaks, as bits, and the figures for its sheet."""
    t, h = c.spans.take(p.row), sizes.take(p.hole)
    root, stocky, barred, one_side = np.sqrt(limiting_grade(t)), has_stocky_web(t), h.Ar > 0, h.sides == 1
    top, bottom = (t.d - h.ho) / 2 - h.e, (t.d - h.ho) / 2 + h.e
    shallow, flange = np.minimum(top, bottom), t.bf / (2 * t.tf)
    figures = {
        "flange": flange,
        "flange_max": 65 / root,
        "web": (t.d - 2 * t.tf) / t.tw,
        "web_stocky": 420 / root,
        "web_max": 520 / root,
        "h_max": 0.7 * t.d,
        "aspect": h.ao / h.ho,
        "aspect_max": np.where(stocky, 3.0, 2.2),
        "po": h.ao / h.ho + 6 * h.ho / t.d,
        "po_max": np.where(composite, 6.0, 5.6),
        "st_min": 0.15 * t.d,
        "sb_min": np.where(composite, 0.12, 0.15) * t.d,
        "to_support": p.to_support,
        "to_load": p.to_load,
        "to_load_min": np.where(np.isfinite(p.to_load), np.where(stocky & (flange <= 54 / root), 0.5, 1) * t.d, np.nan),
        "bar_extension": np.where(barred, guide.bar_extension(t.tw, h.ao, h.Ar), np.nan),
        **_spacing(c, sizes, p, composite),
    }

    def over(value: Floats, limit: Floats | float) -> Flags:
        return value > limit * (1 + _SLACK)

    broken = {
        "shape": h.is_odd,
        "grade": over(root**2, 65.3),
        "flange": over(flange, figures["flange_max"]),
        "web": over(figures["web"], figures["web_max"]),
        "depth": over(h.ho, figures["h_max"]),
        "aspect": over(figures["aspect"], figures["aspect_max"]),
        "size": over(figures["po"], figures["po_max"]),
        "top": over(figures["st_min"], top),
        "bottom": over(figures["sb_min"], bottom),
        "tee": over(h.ao, 12 * shallow),
        "support": over(t.d, p.to_support),
        "load": over(figures["to_load_min"], p.to_load),
        "cut": over(t.d, p.to_flange_cut),
        "spacing": over(figures["clear_min"], figures["clear"]),
        "bar": barred & over(h.br, h.tr * 65 / root),
        "bar_room": barred & over(h.tr + h.bar_gap, shallow - t.tf),
        "extension": figures["bar_extension"] > h.extension + 0.05,
        "one_area": one_side & over(h.Ar, t.bf * t.tf / 3),
        "one_aspect": one_side & over(figures["aspect"], 2.5),
        "one_stem": one_side & over(np.maximum(top, bottom) / t.tw, 140 / root),
        "one_moment": one_side & over(np.abs(p.M), 20 * p.V * t.d + 1e-6),
    }
    return np.sum([broken[name].astype(np.intp) << number for number, name in enumerate(LIMITS)], axis=0), figures


def _spacing(c: Context, sizes: HoleSizes, p: HolePlaces, composite: Flags) -> dict[str, Floats]:
    """To the opening that leaves the least to spare. A pair takes the greater of its sizes and of its shears."""
    own, other = expand(np.bincount(sizes.beam, minlength=len(c.beams)), sizes.beam[p.hole])
    a, b, t = sizes.take(p.hole[own]), sizes.take(other), c.spans.take(p.row[own])
    is_pair = other != p.hole[own]
    clear = np.where(is_pair, np.abs(p.x[own] - b.x) - (a.width + b.width) / 2, np.nan)
    V, pairs = p.V[own], np.flatnonzero(is_pair)
    V[pairs] = np.fmax(V[pairs], c.demand.curves.shear_at(c.demand.curve[p.row[own[pairs]]], b.x[pairs]))
    phi = np.where(composite[own], guide.PHI_COMPOSITE, guide.PHI_BARE)
    v = np.nan_to_num(V) / c.available(guide.plastic_shear(t.Fy, t.tw, t.d), phi, 1.5 / phi)
    length = np.maximum(a.width, b.width)
    depth = np.maximum(*(np.where(each.is_round, 1.5, 1.0) * each.ho for each in (a, b)))
    needed = np.maximum(depth, np.where(v < 1, length * v / (1 - v), np.inf))
    needed = np.where(composite[own], np.maximum(needed, np.maximum(length, 2 * t.d)), needed)
    worst = largest_in_groups(needed - clear, own)
    figures = {"clear": clear, "pair_length": length, "pair_depth": depth, "pair_shear": v, "clear_min": needed}
    return {name: np.where(is_pair, values, np.nan)[worst] for name, values in figures.items()}
