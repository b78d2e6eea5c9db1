"""The `interaction` check: axial force, bending about both axes and small torsion, together."""

import numpy as np

from ..arrays import Flags, Floats, starts_of
from ..sheet import Sheet, Step
from ..steel import flexure, interaction, torsion
from ..steel.common import available
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .flexure import CHECK as FLEXURE
from .strength.combined import SLIGHT, Twist, amplified, combined_actions
from .strength.steps import by_method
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
    pulls, hogs, over = (pulled > pushed) & (demand.tension > 0), hog.ratio > sag.ratio, (ratio > 1) | relies
    topics = moment_topics(demand, over & (sag.Mr > 0), over & ((hog.Mr > 0) | (demand.compression > 0)))
    values = {
        "Pr": np.where(pulls, -demand.tension, demand.compression),
        "Pc": np.where(pulls, acting.Pt, acting.Pc),
        **{"Lc1": acting.axial.Lcx, "Pe1": acting.Pe1, "B1": np.where(pulls, 1.0, acting.B1)},
        **{"Mr": np.where(hogs, hog.Mr, sag.Mr), "Mc": np.where(hogs, hog.Mc, sag.Mc)},
        **_where(acting.Mry > 0, Mry=acting.Mry, Mcy=acting.Mcy),
        **_where(acting.secondary > 0, Pe1y=acting.Pe1y, B1y=np.where(pulls, 1.0, acting.B1y)),
        "weak_axis": np.where(pulls, acting.weak, amplified(acting.weak, acting.B1y)),
        **_where(twist.Tr > 0, Tr=twist.Tr, Tc=twist.Tc),
        **_where(twist.carried > 0, L=demand.t.L, a=torsion.bending_length(demand.t), sigma_w=twist.stress),
        **_where(twist.carried > 0, buckling_share=acting.buckling_share, web_shear=web),
        "warping": np.where(pulls, acting.warping, amplified(acting.warping, acting.B1y)),
        "H1": H1,
    }
    return Outcome(
        clause=f"AISC {basis.code} H1.1, H1.2, H3.3, D2, F6, Appendix 8",
        ratio=ratio[rows],
        demand=np.where(required, ratio, np.nan)[rows],
        capacity=1.0,
        required=required[rows],
        **demand.where(rows),
        values={name: column[rows] for name, column in values.items()},
        topics=topics | np.where(demand.any_in_beam(over & twists), Topic.COMPOSITE | Topic.TOP_FLANGE, 0),
        needs=("compression", "moment"),
        scope=first_text(scope[rows], only_where(required[rows], section_scope(demand, demand.t.take(rows)))),
        unneeded=texts(
            (demand.any_in_beam(twist.Tr > twist.carried), "no axial force, and the studded slab takes the twist"),
            (True, "no axial force"),
        ),
        cause=texts(
            ((web > H1)[rows], "shear and torsion together"),
            ((twists & (H1 - values["warping"] <= 1))[rows], "the warping stress of its torsion, with the rest"),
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
    Pe1y = interaction.euler_load(t.Iy, np.where(t.cantilever, 2, 1) * t.L)
    B1y = interaction.moment_amplifier(np.nan_to_num(demand.compression), Pe1y, method)
    Mcy = available(np.minimum(flexure.minor_axis_moment(t, t.Fy), t.Fy * 2 * t.Iy / t.bf), method)
    lateral = np.nan_to_num(np.where(bending.required, bending.ratio, 0.0))
    others = np.fmax(lateral, np.fmax(c.outcome(VIERENDEEL).ratio, c.outcome(VIERENDEEL_TORSIONAL).ratio))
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
        values={"opening_ratio": others, "weak_tees": weak[rows], "warping_tees": warping[rows], "bound": bound},
        topics=Topic.GRADE | Topic.COMPOSITE | Topic.TOP_FLANGE,
        needs=("compression", "moment", "shear"),
        scope=first_text(twist.scope[rows], texts((required & (bound > 1), _BEYOND_BOUND))),
        cause="too weak in bending about the weak axis",
        listed=required,
    )


def _where(shown: Flags, **values: Floats) -> dict[str, Floats]:
    return {name: np.where(shown, column, np.nan) for name, column in values.items()}


def _web_shear(c: Context, twist: Twist) -> Floats:
    """The web's shear from bending with its St Venant shear."""
    demand, t, method = c.demand, c.spans, c.basis.method
    twisting = twist.carried / available(torsion.st_venant_strength(t, t.Fy, t.tw), method)
    return np.where(twisting > 0, demand.shear / shear_strength(c).Vc[demand.span] + twisting, np.nan)


def _amplifier(key: str, label: str, load: str) -> tuple[Step, Step]:
    lrfd, asd = (f"1 / (1 - {alpha}{{Pr}} / {{{load}}})" for alpha in ("", "1.6·"))
    return by_method(key, f"{label}, 1 in tension", lrfd, asd, "number", "Eq. A-8-3")


_TORQUE = "0.6·{Fy}·{J} / max({tf}, {tw})"
_STEPS = (
    Step("Pr", "Axial force; tension is negative", quantity="force"),
    Step("Pc", "Available axial strength", quantity="force", clause="the catb check, or D2"),
    Step("Lc1", "Length in the plane of bending", quantity="length"),
    Step("Pe1", "Euler load", "π²·{E}·{Ix} / {Lc1}²", "force", "Eq. A-8-5"),
    *_amplifier("B1", "Amplifier", "Pe1"),
    Step("Mr", "Moment in the same case", quantity="moment"),
    Step("Mc", "Available moment", quantity="moment"),
    Step("Mry", "Weak-axis moment in the same case", quantity="moment"),
    Step("Mcy", "Available weak-axis moment", quantity="moment", clause="F6"),
    Step("Pe1y", "Elastic load for buckling sideways, as restrained", quantity="force", clause="Eq. A-8-5; E4"),
    *_amplifier("B1y", "Weak-axis amplifier", "Pe1y"),
    Step("weak_axis", "Weak-axis term, B1y·Mry / Mcy"),
    Step("Tr", "Torsion in the same case", quantity="local_moment"),
    *by_method("Tc", "St Venant strength", f"0.90·{_TORQUE}", f"{_TORQUE} / 1.67", "local_moment", "Eq. H3-8"),
    Step("L", "Span", quantity="length"),
    Step("a", "Torsional bending length", "√({E}·{Cw} / ({G}·{J}))", "length", "Design Guide 9"),
    Step("sigma_w", "Warping stress", "{Tr}·{a}·tanh({L} / {a})·{ho}·{bf} / (4·{Cw})", "stress", "Design Guide 9"),
    Step("buckling_share", "Moment over the available elastic buckling moment", clause="Eq. F2-4"),
    Step("warping", "Warping term: B1y·sigma_w over the available stress and over 1 less that share", clause="H3.3"),
    Step(
        "H1",
        "Interaction",
        "{warping} + (p + 8/9·m, or p / 2 + m below 0.2); p = |{Pr}| / {Pc}, m = {B1}·{Mr} / {Mc} + {weak_axis}",
        clause="Eq. H1-1",
    ),
    Step("web_shear", "The web's shear ratio, with its St Venant shear", clause="G2.1, Eq. H3-8"),
    Step("opening_ratio", "The largest ratio of the tees and of flexure"),
    Step("weak_tees", "Amplified weak-axis moment over the net section's elastic strength", clause="F6"),
    Step("warping_tees", "Amplified warping stress over the available stress", clause="Design Guide 9"),
    Step("bound", "Their sum", "{opening_ratio} + {weak_tees} + {warping_tees}", clause="Eq. H2-1"),
)


CHECK = CheckSpec(
    name="interaction",
    sheet=Sheet("Axial force with bending", "number", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
)
