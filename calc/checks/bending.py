"""The `flexure` and `shear` checks of a solid web."""

import numpy as np

from ..arrays import Columns, Num
from ..steel import flexure, shear
from ..steel.common import available
from .engine.demand import Demand
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.unknowns import Topic

_SAGGING = Topic.GRADE | Topic.TOP_FLANGE | Topic.COMPOSITE
_HOGGING = Topic.GRADE | Topic.TOP_FLANGE | Topic.BRACING
LONE_OPENING = "the web has an opening, which the equations for a solid web do not cover"
_TOO_SMALL = "the section is too small for the moment"
_NONCOMPACT_WEB = "the web is not compact, and F4 and F5 are not covered"


def _holed(demand: Demand) -> Num:
    return np.array([beam.lone_openings > 0 for beam in demand.table.beams])


def section_scope(demand: Demand, t: Columns) -> Num:
    return texts((_holed(demand), LONE_OPENING), (~flexure.has_compact_web(t, t.Fy), _NONCOMPACT_WEB))


def moment_topics(demand: Demand, sagging_matters: Num, hogging_matters: Num) -> Num:
    sags, hogs = demand.any_in_beam(sagging_matters), demand.any_in_beam(hogging_matters)
    return np.where(sags, _SAGGING, 0) | np.where(hogs, _HOGGING, 0) | Topic.GRADE


def flexure_outcome(demand: Demand, sag: Columns, hog: Columns, sagging_counts: Num = True) -> Outcome:
    sag_ratio = np.where(sagging_counts, sag.ratio, 0.0 * sag.ratio)
    hogs, ratio = hog.ratio > sag_ratio, np.fmax(sag_ratio, hog.ratio)
    required = sagging_counts | (hog.Mr > 0)
    relies = (sag.bare_ratio > 1) & demand.t.composite
    rows = governing(demand.beam, ratio, required, relies & has_text(sag.scope), sag.Mc)
    t, s, h, hogs = demand.t.take(rows), sag.take(rows), hog.take(rows), hogs[rows]

    def either(name: str) -> Num:
        return np.where(hogs, getattr(h, name), getattr(s, name))

    def composite(values: Num) -> Num:
        return np.where(np.isfinite(s.C) & ~hogs, values, np.nan)

    steel = np.where(hogs, h.Mn, s.Mn_steel)
    buckles = steel < flexure.braced_moment(t, t.Fy) * (1 - 1e-9)
    return Outcome(
        clause=f"AISC {demand.table.basis.code} F2, F3, I3.2a",
        ratio=ratio[rows],
        demand=either("Mr"),
        capacity=either("Mc"),
        required=required[rows],
        **demand.where(rows),
        values={
            "Mr": np.where(hogs, -h.Mr, s.Mr),
            "Mp": t.Fy * t.Zx,
            "Lb": either("Lb"),
            "Lp": flexure.plastic_length(t, t.Fy),
            "Lr": flexure.elastic_length(t, 0.7 * t.Fy),
            "Cb": either("Cb"),
            "Mn_steel": steel,
            **{name: composite(getattr(t, name)) for name in ("b_eff", "tc", "slab_depth", "fc", "Qn")},
            **{name: composite(getattr(s, name)) for name in ("station", "sum_Qn", "C", "a", "composite_share")},
            "M_steel": composite(s.Mn - s.C * (t.d / 2 + t.slab_depth - s.a / 2)),
            "Mn_composite": composite(s.Mn),
            "Mn": either("Mn"),
            "Mc_unaided": available(either("Mn"), demand.table.basis.method),
            "M_braced": np.where(hogs, h.M_braced, np.nan),
            "Mc": either("Mc"),
        },
        topics=moment_topics(demand, (sag_ratio > 1) | relies, hog.ratio > 1),
        needs=("moment",),
        scope=first_text(section_scope(demand, t), only_where(relies[rows], s.scope)),
        cause=texts(
            (hogs & (h.Mr > available(flexure.braced_moment(t, t.Fy), demand.table.basis.method)), _TOO_SMALL),
            (hogs, "lateral-torsional buckling of the bottom flange"),
            (t.composite & (0.999 * np.minimum(t.crushing, t.Fy * t.A) > s.C), "too weak in bending with these studs"),
            (buckles, "lateral-torsional buckling of the top flange"),
            (True, _TOO_SMALL),
        ),
    )


def shear_strength(demand: Demand) -> Columns:
    """G2 for each span, on the table's section, which for a castellated or cellular beam has the gross web."""
    basis, spans = demand.table.basis, demand.table.columns
    Cv = shear.web_coefficient(spans.h_tw, spans.Fy, basis.code)
    Vn = shear.nominal_shear(spans.Fy, spans.d * spans.tw, Cv)
    phi, omega = shear.web_factors(spans.h_tw, spans.Fy, spans.welded)
    return Columns({"Cv": Cv, "Vn": Vn, "phi": phi, "omega": omega, "Vc": available(Vn, basis.method, phi, omega)})


def shear_outcome(demand: Demand) -> Outcome:
    basis, strength = demand.table.basis, shear_strength(demand)
    ratio = demand.shear / strength.Vc[demand.span]
    rows = governing(demand.beam, ratio)
    t, web = demand.t.take(rows), strength.take(demand.span[rows])
    factor = {"phi_v": web.phi} if basis.method == "lrfd" else {"Omega_v": web.omega}
    return Outcome(
        clause=f"AISC {basis.code} G2.1",
        ratio=ratio[rows],
        demand=demand.shear[rows],
        capacity=web.Vc,
        **demand.where(rows),
        values={"Aw": t.d * t.tw, "Cv1": web.Cv, "Vn": web.Vn, **factor, "Vc": web.Vc},
        topics=Topic.GRADE,
        needs=("shear",),
        scope=texts((_holed(demand), LONE_OPENING), (t.h_tw > 260, "the web is too slender for G2")),
        cause="the web is too weak in shear",
    )
