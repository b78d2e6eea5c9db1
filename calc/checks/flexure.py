"""The `flexure` check: bending about the major axis, in sagging and in hogging."""

from dataclasses import replace

import numpy as np

from ..arrays import Flag
from ..sheet import DIAGRAM, ITERATION, Sheet, Step
from ..steel.common import available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spec import CheckSpec
from .strength.bare_steps import bare_values
from .strength.composite_steps import COMPOSITE_STEPS, composite_values
from .strength.hogging import hogging_strength
from .strength.opening_forces import within_pattern
from .strength.other_bending import evaluate_bending
from .strength.other_steps import CHANNEL_TWIST_STEPS, STEEL_STEPS
from .strength.sagging import sagging_strength
from .strength.slab_steps import SLAB_STEPS, slab_values
from .strength.steps import by_method, where_given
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
    gradient = {name: np.where(hogs, value, getattr(s, name)) for name, value in h.values().items()}
    bare = bare_values(t, np.where(hogs, h.Lb, s.Lb), gradient)
    buckles = bare["Mn_steel"] < bare["Mn_section"] * (1 - 1e-9)
    fully_braced = available(bare["Mn_section"], c.basis.method)
    return Outcome(
        clause=f"AISC {c.basis.code} F2, F3, I3.2a",
        ratio=ratio[rows],
        demand=np.where(hogs, h.Mr, s.Mr),
        capacity=np.where(hogs, h.Mc, s.Mc),
        required=required[rows],
        **demand.where(rows),
        values={
            "Mr": np.where(hogs, -h.Mr, s.Mr),
            **bare,
            **where_given(np.isfinite(s.C) & ~hogs, slab_values(t, c.hopeful) | composite_values(t, s)),
            "Mn": np.where(hogs, h.Mn, s.Mn),
            "Mc_unaided": available(np.where(hogs, h.Mn, s.Mn), c.basis.method),
            **where_given(hogs & ~np.isnan(h.M_braced), {"M_braced": h.M_braced, "Mc_section": fully_braced}),
            "Mc": np.where(hogs, h.Mc, s.Mc),
        },
        topics=moment_topics(demand, (sag_ratio > 1) | relies, hog.ratio > 1),
        needs=("moment",),
        scope=first_text(section_scope(demand, t), only_where(relies[rows], s.scope)),
        cause=texts(
            (hogs & (h.Mr > fully_braced), _TOO_SMALL),
            (hogs, "lateral-torsional buckling of the bottom flange"),
            (t.composite & (0.999 * np.minimum(t.crushing, t.Fy * t.A) > s.C), "too weak in bending with these studs"),
            (buckles, "lateral-torsional buckling of the top flange"),
            (True, _TOO_SMALL),
        ),
    )


_AVAILABLE = "Available strength"

_STEPS = (
    Step("Mr", "Moment; hogging is negative", DIAGRAM, "moment"),
    *STEEL_STEPS,
    *SLAB_STEPS,
    *COMPOSITE_STEPS,
    Step("Mn", "Nominal strength", "{Mn_steel}", "moment", when="{Mn_composite} is None"),
    Step("Mn", "Nominal strength", "max({Mn_composite}, {Mn_steel})", "moment", when="{Mn_composite} is not None"),
    *by_method("Mc_unaided", "Available, with no bracing by the deck", "0.90 * {Mn}", "{Mn} / 1.67", "moment", "F1"),
    *by_method(
        "Mc_section", "Available when fully braced", "0.90 * {Mn_section}", "{Mn_section} / 1.67", "moment", "F1"
    ),
    Step(
        "M_braced",
        "Largest hogging for which the deck is a stiff and strong enough torsional brace",
        ITERATION,
        "moment",
        "Appendix 6.3.2",
    ),
    Step("Mc", _AVAILABLE, "{Mc_unaided}", "moment", when="{M_braced} is None"),
    Step(
        "Mc",
        _AVAILABLE + ", with the deck's bracing",
        "max({Mc_unaided}, min({Mc_section}, {M_braced}))",
        "moment",
        when="{M_braced} is not None",
    ),
    *CHANNEL_TWIST_STEPS,
)


CHECK = CheckSpec(
    name="flexure",
    sheet=Sheet("Flexure", "moment", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded}
    | dict.fromkeys(OTHER_FAMILIES, evaluate_bending),
    helped_by=("studs", "gauge", "brace"),
    wet_label="Flexure",
    fix_brings_into_scope=True,
)
