"""The `flexure` check: bending about the major axis, in sagging and in hogging."""

from dataclasses import replace

import numpy as np

from ..arrays import Flag, Floats
from ..sheet import Sheet, Step
from ..steel import flexure
from ..steel.common import available
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spec import CheckSpec
from .strength.hogging import hogging_strength
from .strength.opening_forces import within_pattern
from .strength.sagging import sagging_strength
from .strength.steps import SLAB_STEPS, by_method
from .strength.web import NEEDS_SOLID_WEB, moment_topics, section_scope

_TOO_SMALL = "the section is too small for the moment"


def evaluate(c: Context) -> Outcome:
    return _bending(c, sagging_counts=True)


def evaluate_expanded(c: Context) -> Outcome:
    """Lateral-torsional buckling where a flange is free, on the net section and with no help from the deck."""
    outcome, hogging = _bending(c, sagging_counts=~c.spans.top_held), hogging_strength(c)
    s = hogging.segments
    # With a deck that might brace it, the beam is not known to fail.
    excused = c.demand.any_in_beam(c.spans.credit | c.spans.unlimited) & hogging.wants_deck()
    excused &= np.bincount(s.t.beam, s.hogging > hogging.at_zero_length) == 0
    outcome = replace(
        outcome,
        clause=f"Design Guide 31, 3.6; AISC {c.basis.code} F2, F3",
        ratio=np.where(excused, np.nan, outcome.ratio),
        # The tees' own checks stand in for the limits on the web's slenderness.
        scope=texts((excused, NEEDS_SOLID_WEB.format("torsional bracing from the deck"))),
        unneeded="the flange in compression is held along its length",
    )
    return within_pattern(c, outcome)


def _bending(c: Context, sagging_counts: Flag) -> Outcome:
    demand, sag, hog = c.demand, sagging_strength(c), hogging_strength(c).by_row
    sag_ratio = np.where(sagging_counts, sag.ratio, 0.0 * sag.ratio)
    hogs, ratio = hog.ratio > sag_ratio, np.fmax(sag_ratio, hog.ratio)
    required = sagging_counts | (hog.Mr > 0)
    relies = (sag.bare_ratio > 1) & demand.t.composite
    rows = governing(demand.beam, ratio, required, relies & has_text(sag.scope), sag.Mc)
    t, s, h, hogs = demand.t.take(rows), sag.take(rows), hog.take(rows), hogs[rows]

    def composite(values: Floats) -> Floats:
        return np.where(np.isfinite(s.C) & ~hogs, values, np.nan)

    steel = np.where(hogs, h.Mn, s.Mn_steel)
    buckles = steel < flexure.braced_moment(t, t.Fy) * (1 - 1e-9)
    return Outcome(
        clause=f"AISC {c.basis.code} F2, F3, I3.2a",
        ratio=ratio[rows],
        demand=np.where(hogs, h.Mr, s.Mr),
        capacity=np.where(hogs, h.Mc, s.Mc),
        required=required[rows],
        **demand.where(rows),
        values={
            "Mr": np.where(hogs, -h.Mr, s.Mr),
            "Mp": t.Fy * t.Zx,
            "Lb": np.where(hogs, h.Lb, s.Lb),
            "Lp": flexure.plastic_length(t, t.Fy),
            "Lr": flexure.elastic_length(t, 0.7 * t.Fy),
            "Cb": np.where(hogs, h.Cb, s.Cb),
            "Mn_steel": steel,
            "b_eff": composite(t.b_eff),
            "tc": composite(t.tc),
            "slab_depth": composite(t.slab_depth),
            "fc": composite(t.fc),
            "Qn": composite(t.Qn),
            "station": composite(s.station),
            "sum_Qn": composite(s.sum_Qn),
            "C": composite(s.C),
            "a": composite(s.a),
            "composite_share": composite(s.composite_share),
            "M_steel": composite(s.Mn - s.C * (t.d / 2 + t.slab_depth - s.a / 2)),
            "Mn_composite": composite(s.Mn),
            "Mn": np.where(hogs, h.Mn, s.Mn),
            "Mc_unaided": available(np.where(hogs, h.Mn, s.Mn), c.basis.method),
            "M_braced": np.where(hogs, h.M_braced, np.nan),
            "Mc": np.where(hogs, h.Mc, s.Mc),
        },
        topics=moment_topics(demand, (sag_ratio > 1) | relies, hog.ratio > 1),
        needs=("moment",),
        scope=first_text(section_scope(demand, t), only_where(relies[rows], s.scope)),
        cause=texts(
            (hogs & (h.Mr > available(flexure.braced_moment(t, t.Fy), c.basis.method)), _TOO_SMALL),
            (hogs, "lateral-torsional buckling of the bottom flange"),
            (t.composite & (0.999 * np.minimum(t.crushing, t.Fy * t.A) > s.C), "too weak in bending with these studs"),
            (buckles, "lateral-torsional buckling of the top flange"),
            (True, _TOO_SMALL),
        ),
    )


_STEPS = (
    Step("Mr", "Moment; hogging is negative", quantity="moment"),
    Step("Mp", "Plastic moment", "{Fy}·{Zx}", "moment", "Eq. F2-1"),
    Step("Lb", "Unbraced length", quantity="length"),
    Step("Lp", "Limit for yielding", "1.76·{ry}·√({E} / {Fy})", "length", "Eq. F2-5"),
    Step("Lr", "Limit for inelastic buckling", quantity="length", clause="Eq. F2-6"),
    Step("Cb", "Moment gradient factor", clause="Eq. F1-1; Commentary F1 with the top flange held"),
    Step(
        "Mn_steel",
        "Strength of the steel, at most Mp and F3's",
        "to Lr, {Cb}·({Mp} - ({Mp} - 0.7·{Fy}·{Sx})·({Lb} - {Lp}) / ({Lr} - {Lp})); beyond, Eq. F2-4",
        "moment",
        "F2, F3",
    ),
    Step("slab_depth", "Depth of the slab", quantity="length"),
    *SLAB_STEPS,
    Step("station", "Governing station", quantity="span", clause="I8.2c"),
    Step("sum_Qn", "Studs between there and zero moment", quantity="force", clause="Eq. I3-1c"),
    Step("C", "Force in the slab", "min({sum_Qn}, 0.85·{fc}·{b_eff}·{tc}, {Fy}·{A})", "force", "I3.2d"),
    Step("composite_share", "Share of full composite action"),
    Step("a", "Depth of the stress block", "{C} / (0.85·{fc}·{b_eff})", "length", "Commentary I3.2a"),
    Step("M_steel", "The steel's plastic moment about its centroid, under the tension C", quantity="moment"),
    Step("Mn_composite", "Composite strength", "{C}·({d} / 2 + {slab_depth} - {a} / 2) + {M_steel}", "moment", "I3.2a"),
    Step("Mn", "Nominal strength", quantity="moment"),
    *by_method("Mc_unaided", "Available, with no bracing by the deck", "0.90·{Mn}", "{Mn} / 1.67", "moment", "F1"),
    Step("M_braced", "Hogging that the deck can brace", quantity="moment", clause="Appendix 6.3.2"),
    Step("Mc", "Available strength, with any such bracing up to the strength at Lb = 0", quantity="moment"),
)


CHECK = CheckSpec(
    name="flexure",
    sheet=Sheet("Flexure", "moment", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    helped_by=("studs", "gauge", "brace"),
    wet_label="Flexure",
    fix_brings_into_scope=True,
)
