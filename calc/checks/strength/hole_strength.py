"""The strength of a beam at a single web opening, by Design Guide 2. The figures are named as on its sheet."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, Texts
from ...steel import composite, compression, tees
from ...steel import web_openings as guide
from ..engine.context import Context
from ..engine.outcome import has_text, only_where
from ..engine.spans import SpanRows
from .combined import combined_actions
from .hole_limits import has_stocky_web, hole_limits
from .hole_places import HolePlaces, HoleSizes
from .sagging import sagging_strength, slab_force
from .steps import where_given

Working = dict[str, Floats]


class HoleStrength(NamedTuple):
    """A row for each place and case."""

    ratio: Floats
    limits: Ints  # those that it breaks, as bits
    slab_scope: Texts  # why the composite action that it relies on is in doubt
    working: Working

    @property
    def beyond(self) -> Flags:
        return (self.limits > 0) | has_text(self.slab_scope)


def hole_strength(c: Context, sizes: HoleSizes, p: HolePlaces) -> HoleStrength:
    t, h = c.spans.take(p.row), sizes.take(p.hole)
    acts = t.composite & ~(p.M < 0)
    limits, limit_figures = hole_limits(c, sizes, p, acts)
    common = _section(t, h, p) | _other_actions(c, t, h, p)
    working = _bare(t, h, common)
    working |= _ratios(c, t, h, p, common | working, with_slab=False)
    scope = np.full(len(acts), None, dtype=object)
    if acts.any():
        slab = _with_slab(c, t, h, p, common)
        slab |= _ratios(c, t, h, p, common | slab, with_slab=True)
        doubt = sagging_strength(c).scope[p.row]
        # The steel may do alone what the slab, with its lower phi or its doubtful studs, does not.
        alone = (working["ratio"] <= 1) & (hole_limits(c, sizes, p, np.zeros_like(acts))[0] == 0)
        used = acts & ~(alone & (has_text(doubt) | (slab["ratio"] > 1)))
        working = {key: np.where(used, slab.get(key, np.nan), working.get(key, np.nan)) for key in working | slab}
        scope = only_where(used & ~(working["ratio"] > 1), doubt)
    ratio = working.pop("ratio")
    return HoleStrength(ratio, limits, scope, common | working | limit_figures | {"composite": acts.astype(float)})


def _section(t: SpanRows, h: HoleSizes, p: HolePlaces) -> Working:
    st, sb = (t.d - h.hv) / 2 - h.e, (t.d - h.hv) / 2 + h.e
    Pr, thinner = guide.bar_force(t.Fy, t.tw, h.ao, h.Ar), h.Ar / (2 * t.bf)
    figures = {"x": p.x, "Do": np.where(h.is_round, h.ho, np.nan), "ao": h.ao, "h_o": h.ho, "h_v": h.hv, "e_o": h.e}
    figures |= where_given(h.Ar > 0, {"bar_width": h.br, "bar_thickness": h.tr, "bar_sides": h.sides, "Pr": Pr})
    figures |= where_given(h.Ar > 0, {"bar_gap": h.bar_gap})
    figures |= {"Ar": h.Ar, "An": t.A - h.ho * t.tw + 2 * h.Ar, "Mu": p.M, "Vu": p.V, "st": st, "sb": sb}
    figures |= {"Vp": guide.plastic_shear(t.Fy, t.tw, t.d)}
    for tee, s in (("t", st), ("b", sb)):
        Vp, nu = guide.plastic_shear(t.Fy, t.tw, s), h.ao / np.where(s > thinner, s - thinner, np.nan)
        mu = 2 * Pr * (s - h.bar_gap - h.tr / 2) / (Vp * s)
        figures |= {f"Vp{tee}": Vp, f"nu_{tee}": nu, f"mu_{tee}": mu}
    figures["Vmb"] = figures["Vpb"] * np.minimum(1.0, guide.shear_share(figures["mu_b"], figures["nu_b"]))
    return figures | where_given(~h.is_round, {"corner_radius": guide.corner_radius(t.tw)})


def _other_actions(c: Context, t: SpanRows, h: HoleSizes, p: HolePlaces) -> Working:
    """The guide has no axial force. It loads the tees as the moment does, so its ratio is added to the moment's."""
    acting, lost = combined_actions(c), h.ho * t.tw - 2 * h.Ar
    An, sideways = t.A - lost, acting.secondary[p.row]
    axial = {"Pu": p.P, "B1": acting.B1[p.row], "M_offset": p.P * np.abs(lost * h.e) / An}
    axial["Pc"] = c.available(t.Fy * np.minimum(An, t.A), 0.90, 1.67)
    return where_given(p.P > 0, axial) | where_given(sideways > 0, {"sideways": sideways})


def _shear_cap(t: SpanRows, Vp: Floats, of_slab: Floats | float) -> Floats:
    return np.where(has_stocky_web(t), 2 / 3 * Vp + of_slab, 0.45 * Vp)


def _bare(t: SpanRows, h: HoleSizes, common: Working) -> Working:
    return {
        "Mm": guide.bare_moment(t, t.Fy, h.ho, h.e, h.Ar),
        "Vmt": common["Vpt"] * np.minimum(1.0, guide.shear_share(common["mu_t"], common["nu_t"])),
        "Vm_max": _shear_cap(t, common["Vp"], 0.0),
    }


def _with_slab(c: Context, t: SpanRows, h: HoleSizes, p: HolePlaces, common: Working) -> Working:
    fc, sum_Qn = np.minimum(t.fc, 10.0), slab_force(c.demand, p.row, p.x_high)[0]
    C = np.minimum(np.minimum(sum_Qn, t.crushing), t.Fy * common["An"])
    a, y = t.tc * C / t.crushing, guide.neutral_axis(t, h.ho, h.e, h.Ar, (common["An"] - C / t.Fy) / 2)
    Zn = guide.net_modulus(t, h.ho, h.e, h.Ar, y)
    whole = np.minimum(np.minimum(sum_Qn, t.crushing), t.Fy * t.A)
    solid = composite.plastic_moment(t, t.Fy, whole, t.slab_depth - t.tc * whole / t.crushing / 2)
    slab = {"ts": t.slab_depth, "tc": t.tc, "fc": fc, "be": t.b_eff, "sum_Qn": sum_Qn}
    bending = {"C": C, "a": a, "y_p": y, "Zn": Zn, "Mn_solid": solid}
    bending["Mm"] = np.minimum(solid, C * (t.d / 2 + t.slab_depth - a / 2 - y) + t.Fy * Zn)
    return slab | bending | _composite_tee(c, t, h, p, common | slab)


def _composite_tee(c: Context, t: SpanRows, h: HoleSizes, p: HolePlaces, known: Working) -> Working:
    fc, st, Vpt, span = known["fc"], known["st"], known["Vpt"], c.demand.span[p.row]
    ways = [
        s.deck_direction == "parallel" if s.direction_sure and s.deck_direction else c.hopeful for s in c.table.spans
    ]
    along = np.array(ways)[span] & (t.hr > 0)
    te = t.tc + np.where(along, t.hr * np.minimum(0.5, np.nan_to_num(t.wr / t.rib_pitch, nan=0.5 * c.hopeful)), 0.0)
    bem = np.where(along, t.b_eff * np.minimum(t.rib_bottom, t.wr) / t.rib_pitch, np.nan)
    over = _studs_over(c, t, span, p.x - h.ao / 2, p.x + h.ao / 2)

    def couple(Pch: Floats) -> Working:
        Pcl = np.maximum(0.0, Pch - over)
        dh = t.slab_depth - Pch / (1.7 * fc * t.b_eff)
        dl = np.fmin(t.hr + Pcl / (1.7 * fc * t.b_eff), Pcl / (1.7 * fc * bem))
        mu = known["mu_t"] + np.maximum(0.0, Pch * dh - Pcl * dl) / (Vpt * st)
        return {"Pch": Pch, "Pcl": Pcl, "dh": dh, "dl": dl, "mu": mu}

    Ast = t.bf * t.tf + t.tw * (st - t.tf) + h.Ar
    first = couple(np.minimum(np.minimum(composite.crushing_force(fc, t.b_eff, te), known["sum_Qn"]), t.Fy * Ast))
    alpha = guide.shear_share(first["mu"], known["nu_t"])
    # The stem then yields in shear throughout, which leaves only the flange and the bar to pull against the slab.
    second, yields = couple(np.minimum(first["Pch"], t.Fy * (t.tf * (t.bf - t.tw) + h.Ar))), alpha > 1
    alpha_v = np.where(yields, np.maximum(1.0, second["mu"] * st / h.ao), alpha)
    Vsh = Vpt + guide.slab_shear(fc, np.minimum(3 * t.slab_depth, t.b_eff), te)
    Vmt = np.minimum(alpha_v * Vpt, Vsh)
    figures = {"te": te, "bem": bem, "No_Qn": over, "Ast": Ast, **first, "alpha": alpha, "Vsh": Vsh, "Vmt": Vmt}
    figures |= where_given(yields, {f"{name}_2": values for name, values in second.items()})
    return figures | {"Vm_max": _shear_cap(t, known["Vp"], np.maximum(0.0, Vmt - Vpt))}


def _studs_over(c: Context, t: SpanRows, span: Ints, start: Floats, end: Floats) -> Floats:
    """The strength of the whole studs between two stations."""
    far = np.full(len(span), np.inf)
    shear = np.maximum(c.table.stud_shear(span, end, start, far), c.table.stud_shear(span, start, -far, end))
    return np.fmin(shear, np.floor(shear / t.Qn + 1e-6) * t.Qn)


def _ratios(c: Context, t: SpanRows, h: HoleSizes, p: HolePlaces, known: Working, with_slab: bool) -> Working:
    phi = guide.PHI_COMPOSITE if with_slab else guide.PHI_BARE
    Vm = np.minimum(known["Vmt"] + known["Vmb"], known["Vm_max"])
    Mc, Vc = (c.available(nominal, phi, 1.5 / phi) for nominal in (known["Mm"], Vm))
    Mr = np.where(p.P > 0, np.where(p.M == 0, 0.0, known["B1"] * np.abs(p.M)) + known["M_offset"], np.abs(p.M))
    bending = (
        Mr / Mc + np.where(p.P > 0, p.P / known["Pc"], 0.0) + np.where(known["sideways"] > 0, known["sideways"], 0)
    )
    R = guide.cubic_interaction(bending, p.V / Vc)
    tee = _compression_tee(c, t, h, p, Mr, known["Mm"], with_slab)
    figures = {"Vm": Vm, "phi": np.full(len(R), phi), "Mc": Mc, "Vc": Vc, "Mr": Mr, "bending": bending, "R": R}
    return figures | tee | {"ratio": np.where(tee["tee_ratio"] > R, tee["tee_ratio"], R)}


def _compression_tee(
    c: Context, t: SpanRows, h: HoleSizes, p: HolePlaces, Mr: Floats, Mm: Floats, with_slab: bool
) -> Working:
    """The worse tee as a pinned column as long as the opening. A slab holds the top one."""
    depths = (t.d - h.ho) / 2 - h.e, (t.d - h.ho) / 2 + h.e
    top, bottom = (tees.tee(t.bf, t.tf, t.tw, s) for s in depths)
    lever, both = t.d - top.y - bottom.y, top.A + bottom.A + 2 * h.Ar
    sides = []
    for tee, s, bent, held in ((top, depths[0], p.M > 0, with_slab), (bottom, depths[1], p.M < 0, False)):
        area, radius = tee.A + h.Ar, np.sqrt(np.minimum(tee.Ix, tee.Iy) / tee.A)
        M = np.where(bent, Mr, 0.0)
        # Past that force the tee has yielded, and the other takes more of the moment by bending.
        force = np.minimum(M / lever, t.Fy * area * M / Mm) + p.compression * area / both
        Fe = compression.flexural_buckling_stress(h.ao, radius)
        Fcr = compression.critical_stress(t.Fy, Fe)
        Pc = c.available(Fcr * area, 0.90, 1.67)
        slender = np.where(h.Ar > 0, np.abs(p.M) > 20 * p.V * t.d, h.ao > 4 * s)
        figures = {"s_tee": s, "A_tee": area, "A_tees": both, "r_tee": radius, "d_tees": lever, "M_tee": M}
        figures |= {"N_tee": p.compression, "P_tee": force, "Fe": Fe, "Fcr": Fcr, "Pc_tee": Pc, "tee_ratio": force / Pc}
        sides.append(where_given(((slender & bent) | (p.compression > 0)) & (not held), figures))
    upper = np.nan_to_num(sides[0]["tee_ratio"]) > np.nan_to_num(sides[1]["tee_ratio"])
    return {name: np.where(upper, sides[0][name], sides[1][name]) for name in sides[0]}
