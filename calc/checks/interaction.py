"""The `interaction` check: axial force, bending about both axes and small torsion, together."""

import numpy as np

from ..arrays import Flags, Floats, Ints, starts_of
from ..sheet import DIAGRAM, INPUT, OTHER_CHECK, Sheet, Step
from ..steel import flexure, interaction, torsion
from ..steel.common import available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .flexure import CHECK as FLEXURE
from .shear import CHECK as SHEAR
from .strength.combined import SLIGHT, Twist, amplified, combined_actions, lateral_loads
from .strength.combined_steps import (
    BUCKLING_SHARE_STEPS,
    EXPANDED,
    ROLLED,
    TWIST_STEPS,
    WEAK_AXIS_STEPS,
    amplifier_steps,
    available_steps,
    twist_values,
    weak_axis_values,
)
from .strength.slight_actions import SLIGHT_ACTION_STEPS, with_slight_actions
from .strength.steps import by_method, where_given
from .strength.web import moment_topics, section_scope, shear_strength
from .vierendeel import CHECK as VIERENDEEL
from .vierendeel_torsional import CHECK as VIERENDEEL_TORSIONAL

_BEYOND_BOUND = (
    "weak-axis bending or torsion, added to its other ratios, exceeds 1; Design Guide 31 has no closer check"
)


def evaluate(c: Context) -> Outcome:
    acting = combined_actions(c)
    demand, sag, hog, twist, basis = c.demand, acting.sag, acting.hog, acting.twist, c.basis
    pushed, pulled = acting.pushed_and_pulled(acting.Pc, np.fmax(sag.ratio, hog.ratio))
    H1, web = np.fmax(pushed, pulled), _web_shear(c, twist)
    ratio, twists = np.fmax(H1, web), acting.warping > SLIGHT
    required = (demand.compression > 0) | (demand.tension > 0) | (acting.weak > SLIGHT) | twists
    required |= has_text(twist.scope)
    relies = demand.t.composite & (sag.Mr > 0) & (acting.ratio(acting.Pc, sag.bare_ratio) > 1)
    scope = first_text(twist.scope, only_where(relies & required, sag.scope))
    rows = governing(demand.beam, ratio, required, has_text(scope))
    pulls, over = (pulled > pushed) & (demand.tension > 0), (ratio > 1) | relies
    topics = moment_topics(demand, over & (sag.Mr > 0), over & ((hog.Mr > 0) | (demand.compression > 0)))
    values = _terms(c, rows, pulls[rows]) | _sideways_values(c, rows, pulls[rows]) | _torsion_values(c, rows)
    # Past a bending ratio of 1.8, Eq. H1-1a can give less than the bending does without its compression.
    values |= where_given(((pulled > pushed + 1e-09) & ~pulls)[rows], {"bending_alone": pulled[rows]})
    values |= {"H1": H1[rows], "web_shear": web[rows]}
    return Outcome(
        clause=f"AISC {basis.code} H1.1, H1.2, H3.3, D2, F6, Appendix 8",
        ratio=ratio[rows],
        demand=np.where(required, ratio, np.nan)[rows],
        capacity=1.0,
        required=required[rows],
        **demand.where(rows),
        values=values,
        topics=topics | np.where(demand.any_in_beam(over & twists), Topic.COMPOSITE | Topic.TOP_FLANGE, 0),
        needs=("compression", "moment"),
        scope=first_text(scope[rows], only_where(required[rows], section_scope(demand, demand.t.take(rows)))),
        unneeded=texts(
            (demand.any_in_beam(twist.Tr > twist.carried), "no axial force, and the studded slab takes the twist"),
            (True, "no axial force"),
        ),
        cause=texts(
            ((web > H1)[rows], "shear and torsion together"),
            (twists[rows] & (H1[rows] - values["warping"] <= 1), "the warping stress of its torsion, with the rest"),
            (pulls[rows], "tension and bending together"),
            (demand.compression[rows] > 0, "compression and bending together"),
            (True, "bending about both axes"),
        ),
    )


def evaluate_expanded(c: Context) -> Outcome:
    """A bound for a castellated or cellular beam: its worst ratio, with elastic weak-axis and warping stresses added.

    Axial force is already in those of the tees.
    """
    demand, t, method, twist = c.demand, c.spans, c.basis.method, Twist(c.demand)
    bending = c.outcome(FLEXURE)
    Lcy = np.where(t.cantilever, 2, 1) * t.L
    Pe1y = interaction.euler_load(t.Iy, Lcy)
    B1y = interaction.moment_amplifier(np.nan_to_num(demand.compression), Pe1y, method)
    Mcy = available(np.minimum(flexure.minor_axis_moment(t, t.Fy), t.Fy * 2 * t.Iy / t.bf), method)
    lateral = np.nan_to_num(np.where(bending.required, bending.ratio, 0.0))
    tees = np.fmax(0.0, np.fmax(c.outcome(VIERENDEEL).ratio, c.outcome(VIERENDEEL_TORSIONAL).ratio))
    others = np.fmax(lateral, tees)
    unamplified = demand.peak_of("weak_moment") / Mcy
    weak = amplified(unamplified, B1y)
    warping = amplified(twist.ratio, B1y * torsion.twist_amplifier(lateral)[demand.beam])
    rows = governing(demand.beam, weak + warping, doubtful=has_text(twist.scope))
    bound = others + weak[rows] + warping[rows]
    required = (weak + warping > SLIGHT)[rows] | has_text(twist.scope[rows])
    # Exceeding a bound proves nothing, unless the weak axis alone gives way at twice its elastic strength.
    alone = np.maximum.reduceat(unamplified, starts_of(np.bincount(demand.beam))) / 2
    return Outcome(
        clause=f"AISC {c.basis.code} H2, H3.3, F6",
        ratio=np.where(bound <= 1, bound, np.where(alone > 1, alone, np.nan)),
        required=required,
        **demand.where(rows),
        values={
            **{"Pr": demand.compression[rows], "Lcy": Lcy[rows], "Pe1y": Pe1y[rows], "B1y": B1y[rows]},
            **weak_axis_values(demand, rows, demand.peak_of("weak_moment"), Mcy),
            **twist_values(demand, rows, twist),
            **{"flexure_ratio": lateral, "tee_ratio": tees, "opening_ratio": others},
            **{"weak_tees": weak[rows], "warping_tees": warping[rows], "bound": bound},
        },
        topics=Topic.GRADE | Topic.COMPOSITE | Topic.TOP_FLANGE,
        needs=("compression", "moment", "shear"),
        scope=first_text(twist.scope[rows], texts((required & (bound > 1), _BEYOND_BOUND))),
        cause="too weak in bending about the weak axis",
        listed=required,
    )


def evaluate_other(c: Context) -> Outcome:
    return with_slight_actions(c, c.outcome(FLEXURE), c.outcome(SHEAR))


def _terms(c: Context, rows: Ints, pulls: Flags) -> dict[str, Floats]:
    """The terms of Eq. H1-1 at these rows."""
    acting, demand = combined_actions(c), c.demand
    sag, hog = acting.sag.take(rows), acting.hog.take(rows)
    hogs = hog.ratio > sag.ratio
    Pr = np.where(pulls, -demand.tension[rows], demand.compression[rows])
    Pc = np.where(pulls, acting.Pt[rows], acting.Pc[rows])
    B1, B1y = (np.where(pulls, 1.0, factor[rows]) for factor in (acting.B1, acting.B1y))
    return {
        **{"Pr": Pr, "Pc": Pc, "axial": np.abs(np.nan_to_num(Pr)) / Pc},
        **{"Lc1": acting.axial.Lcx[rows], "Pe1": acting.Pe1[rows], "B1": B1},
        **{"Mr": np.where(hogs, hog.Mr, sag.Mr), "Mc": np.where(hogs, hog.Mc, sag.Mc)},
        "strong_axis": amplified(np.fmax(sag.ratio, hog.ratio), B1),
        "weak_axis": amplified(acting.weak[rows], B1y),
        "warping": amplified(acting.warping[rows], B1y),
    }


def _sideways_values(c: Context, rows: Ints, pulls: Flags) -> dict[str, Floats]:
    acting = combined_actions(c)
    axial, (free, constrained, braced) = acting.axial, lateral_loads(c.demand, acting.axial)
    loads = {"Pe1y": acting.Pe1y, "Pe_free": free, "Pe_held": constrained, "Pe_braced": braced}
    loads |= where_given(free > 0, {"Lcy": axial.Lcy}) | where_given(constrained > 0, {"Fe": axial.Fe})
    loads |= where_given(braced > 0, {"Pc_braced": axial.Pc})
    figures = {name: column[rows] for name, column in loads.items()} | {"B1y": np.where(pulls, 1.0, acting.B1y[rows])}
    weak_axis = weak_axis_values(c.demand, rows, acting.Mry, acting.Mcy)
    return weak_axis | where_given(acting.secondary[rows] > 0, figures)


def _torsion_values(c: Context, rows: Ints) -> dict[str, Floats]:
    acting, t, method = combined_actions(c), c.spans.take(rows), c.basis.method
    sag, hog, share = acting.sag.take(rows), acting.hog.take(rows), acting.buckling_share[rows]
    hogs, carried = share > acting.sagging_share[rows], acting.twist.carried[rows] > 0
    Mr, Lb, Cb = (np.where(hogs, *pair) for pair in ((hog.Mr, sag.Mr), (hog.Lb, sag.Lb), (hog.Cb, sag.Cb)))
    Me, buckles = Cb * flexure.elastic_moment(t, Lb), carried & (share > 0)
    web = {"Vr": c.demand.shear[rows], "Vc": shear_strength(c).Vc[c.demand.span[rows]]}
    web["Tc_web"] = available(torsion.st_venant_strength(t, t.Fy, t.tw), method)
    return {
        **twist_values(c.demand, rows, acting.twist),
        **where_given(buckles, {"Mr_lateral": Mr, "Lb": Lb, "Cb": Cb, "Me": Me, "Mc_elastic": available(Me, method)}),
        **where_given(buckles & hogs & (hog.M_braced > 0), {"M_braced": hog.M_braced}),
        **where_given(carried, {"buckling_share": share, **web}),
    }


def _web_shear(c: Context, twist: Twist) -> Floats:
    """The web's shear from bending with its St Venant shear."""
    demand, t, method = c.demand, c.spans, c.basis.method
    twisting = twist.carried / available(torsion.st_venant_strength(t, t.Fy, t.tw), method)
    return np.where(twisting > 0, demand.shear / shear_strength(c).Vc[demand.span] + twisting, np.nan)


def _term(key: str, label: str, equation: str, action: str, clause: str = "") -> tuple[Step, Step]:
    """It is nothing where its action is."""
    return (
        Step(key, label, equation, clause=clause, when=f"{{{action}}} > 0"),
        Step(key, label, "0", clause=clause, when=f"{{{action}}} is None or {{{action}}} <= 0"),
    )


_PC, _PE1Y, _EULER = "Available axial strength", "Elastic load for buckling sideways", "Eq. A-8-5"
_SIDEWAYS_STEPS = (
    Step("Lcy", "Length for buckling sideways; a cantilever's is doubled", INPUT, "length"),
    Step("Pe_free", "Euler load about the weak axis", "pi**2 * {E} * {A} * ({ry} / {Lcy})**2", "force", "Eq. E3-4"),
    Step("Fe", "Elastic stress for buckling about a held flange", OTHER_CHECK, "stress", "as in the catb check"),
    Step("Pe_held", "Elastic load in that mode", "{Fe} * {A}", "force", "E4"),
    Step("Pc_braced", "Available compression, with the deck", OTHER_CHECK, "force", "as in the catb check"),
    *by_method(
        "Pe_braced",
        "The least elastic load that gives it",
        "{Pc_braced} / (0.90 * 0.877)",
        "1.5 * {Pc_braced} / (0.90 * 0.877)",
        "force",
        "Eq. E3-3",
    ),
    Step("Pe1y", _PE1Y, "{Pe_free}", "force", when="{Pe_free} is not None and {Pe_held} is None"),
    Step("Pe1y", _PE1Y, "min({Pe_free}, {Pe_held})", "force", when="{Pe_free} is not None and {Pe_held} is not None"),
    Step("Pe1y", _PE1Y, "max({Pe_held}, {Pe_braced})", "force", when=f"{ROLLED} and {{Pe_free}} is None"),
    Step("Pe1y", _PE1Y, "pi**2 * {E} * {Iy} / {Lcy}**2", "force", _EULER, EXPANDED),
    *amplifier_steps("B1y", "Weak-axis amplifier", "Pe1y"),
)
_ALONE = "Bending without the compression, which is worse"
_BENDING, _TOGETHER = "({strong_axis} + {weak_axis})", "{bending_alone} is None and {axial}"
_STEPS = (
    Step("Pr", "Axial force; tension is negative", DIAGRAM, "force"),
    Step("Pc", _PC, OTHER_CHECK, "force", "as in the catb check", "{Pr} is None or {Pr} >= 0"),
    *available_steps("Pc", _PC, "{Fy} * {A}", "force", "Eq. D2-1", "{Pr} < 0"),
    Step("axial", "Axial term", "abs({Pr}) / {Pc}", when="{Pr} is not None"),
    Step("axial", "Axial term, as the force is not given", "0", when="{Pr} is None"),
    Step("Lc1", "Length in the plane of bending; a cantilever's is doubled", INPUT, "length"),
    Step("Pe1", "Euler load", "pi**2 * {E} * {Ix} / {Lc1}**2", "force", _EULER),
    *amplifier_steps("B1", "Amplifier", "Pe1"),
    Step("Mr", "Moment in the same case", DIAGRAM, "moment"),
    Step("Mc", "Available moment in that case", OTHER_CHECK, "moment", "as in the flexure check"),
    *_term("strong_axis", "Strong-axis term", "{B1} * {Mr} / {Mc}", "Mr"),
    *WEAK_AXIS_STEPS,
    *_SIDEWAYS_STEPS,
    *_term("weak_axis", "Weak-axis term", "{B1y} * {Mry} / {Mcy}", "Mry"),
    *TWIST_STEPS,
    *BUCKLING_SHARE_STEPS,
    *_term("warping", "Warping term", "{B1y} * {sigma_w} / ({Fc} * (1 - {buckling_share}))", "sigma_w", "H3.3"),
    Step("bending_alone", _ALONE, "{strong_axis} / {B1}", when="{B1y} is None"),
    Step("bending_alone", _ALONE, "{strong_axis} / {B1} + ({weak_axis} + {warping}) / {B1y}", when="{B1y} is not None"),
    Step(
        "H1",
        "Interaction",
        f"{{axial}} + 8 / 9 * {_BENDING} + {{warping}}",
        clause="Eq. H1-1a",
        when=f"{_TOGETHER} >= 0.2",
    ),
    Step(
        "H1", "Interaction", f"{{axial}} / 2 + {_BENDING} + {{warping}}", clause="Eq. H1-1b", when=f"{_TOGETHER} < 0.2"
    ),
    Step("H1", "Interaction", "{bending_alone}", clause="Eq. H1-1b", when="{bending_alone} is not None"),
    Step("Vr", "Shear in the same case", DIAGRAM, "force"),
    Step("Vc", "Available shear", OTHER_CHECK, "force", "as in the shear check"),
    *available_steps("Tc_web", "The web's St Venant strength", "0.6 * {Fy} * {J} / {tw}", "local_moment", "Eq. H3-8"),
    Step("web_shear", "The web's shear ratio, with its St Venant shear", "{Vr} / {Vc} + {Tr} / {Tc_web}"),
    Step("flexure_ratio", "Ratio in flexure", OTHER_CHECK, clause="the flexure check"),
    Step("tee_ratio", "The tees' larger ratio", OTHER_CHECK, clause="the vierendeel and vierendeel_torsional checks"),
    Step("opening_ratio", "The larger of these", "max({flexure_ratio}, {tee_ratio})"),
    *_term("weak_tees", "Weak-axis term", "{B1y} * {Mry} / {Mcy}", "Mry"),
    *_term("warping_tees", "Warping term", "{B1y} * {sigma_w} / ({Fc} * (1 - {flexure_ratio}))", "sigma_w", "H3.3"),
    Step("bound", "Their sum", "{opening_ratio} + {weak_tees} + {warping_tees}", clause="Eq. H2-1"),
)


CHECK = CheckSpec(
    name="interaction",
    sheet=Sheet("Axial force with bending", "number", (*_STEPS, *SLIGHT_ACTION_STEPS)),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded}
    | dict.fromkeys(OTHER_FAMILIES, evaluate_other),
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
)
