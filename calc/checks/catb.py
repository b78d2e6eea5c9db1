"""The `catb` check: a span's axial strength, with what its deck adds."""

import numpy as np

from ..arrays import Floats, Ints
from ..base import Code
from ..sheet import DIAGRAM, INPUT, ITERATION, OTHER_CHECK, Sheet, Step
from ..steel import compression
from ..steel.common import available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.axial import axial_brace_demand, axial_strength
from .strength.column_curve import (
    ELEMENT_STEPS,
    ModeKeys,
    area_steps,
    element_values,
    mode_steps,
    mode_values,
    reduction_steps,
    width_values,
)
from .strength.deck_brace import BRACE_TOPICS, STIFFNESS_STEPS, deck_brace, stiffness_values
from .strength.steps import NEW_CODES, OLD_CODES, PAPER, by_method, design_value
from .strength.web import NEEDS_SOLID_WEB

CLAUSES = {
    "360-10": "AISC 360-10 E3, E4, E7; Liu et al. (2013); Denavit, Jacobs and Helwig (2020)",
    "360-16": "AISC 360-16 E3, E4, E7, Eq. C-E4-1; Denavit, Jacobs and Helwig (2020)",
    "360-22": "AISC 360-22 E3, E4, E7; Denavit, Jacobs and Helwig (2020)",
}
# Compression below this share of the unbraced minor-axis strength asks nothing of any restraint.
NEGLIGIBLE_COMPRESSION = 0.10

_MAJOR, _MINOR, _TORSIONAL = map(ModeKeys.ending, "xyz")
_CONSTRAINED = ModeKeys("Fe", "f", "he", "be", "Q", "Fcr", "Ae", "Pnca")
_AT_LOAD = ModeKeys.ending("u")._replace(Q="x")


def evaluate(c: Context) -> Outcome:
    demand, axial, brace = c.demand, axial_strength(c), deck_brace(c)
    capacity = axial.Pc[demand.span]
    ratio, required = demand.compression / capacity, demand.compression > 0
    rows = governing(demand.beam, ratio, required, capacity=capacity)
    t, a, b = demand.t.take(rows), axial.take(demand.span[rows]), brace.take(demand.span[rows])
    asked = axial_brace_demand(c, rows)
    return Outcome(
        clause=CLAUSES[c.basis.code],
        ratio=ratio[rows],
        demand=demand.compression[rows],
        capacity=a.Pc,
        required=required[rows],
        **demand.where(rows),
        values=_working(c, rows, asked),
        topics=BRACE_TOPICS,
        needs=("compression",),
        unneeded="no axial compression",
        cause=texts(
            (demand.compression[rows] > a.Pcx, "major-axis buckling: no bracing from the deck can help"),
            (~t.held, "minor-axis or torsional buckling: nothing holds the top flange continuously"),
            (~t.credit | t.cantilever, "constrained-axis torsional buckling, with no torsional restraint from a deck"),
            (
                asked["beta_T"] >= b.web_share * b.beta_sec,
                "constrained-axis torsional buckling: the web is too flexible to brace",
            ),
            (asked["beta_T"] > b.beta_prov, "constrained-axis torsional buckling: the deck is too flexible"),
            (True, "constrained-axis torsional buckling: the deck, its connection or the web is too weak"),
        ),
    )


def _working(c: Context, rows: Ints, asked: dict[str, Floats]) -> dict[str, Floats]:
    span, t, code = c.demand.span[rows], c.spans.take(rows), c.basis.code
    a, b = axial_strength(c).take(span), deck_brace(c).take(span)
    values = {"L": t.L, "Ly": a.Lcy / a.K, "Lz": t.Lz, "K": a.K, "Lcx": a.Lcx, "Lcy": a.Lcy, "Lcz": a.Lcz}
    values |= {"ro2": a.ro2, **element_values(t, code)}
    for keys, Fe in ((_MAJOR, a.Fex), (_MINOR, a.Fey), (_TORSIONAL, a.Fez), (_CONSTRAINED, a.Fe)):
        values |= mode_values(t, Fe, keys, code)
    values |= {"held": t.held.astype(float), "Pc_alone": a.Pc_alone, "Pr": c.demand.compression[rows], **asked}
    values |= width_values(t, asked["f_u"], _AT_LOAD, code)
    if code in NEW_CODES:
        values[_AT_LOAD.Ae] = asked["x"] * t.A
    else:
        # A slender flange takes its share at any load, even none.
        values["x"] = np.where(asked["Pu"] == 0, np.fmin(1.0, values["Qs"]), asked["x"])
    # At the squash load no brace will do. The bisection stops a hair short of it, which leaves figures of no meaning.
    squashed = asked["tau"] < 1e-9
    values |= {key: np.where(squashed, 0.0, asked[key]) for key in ("tau", "Pny_star")}
    values |= {key: np.where(squashed, np.inf, asked[key]) for key in ("beta_T", "beta_Tb", "beta_used", "Mbr")}
    values |= stiffness_values(t, b) | {"theta_0": a.theta_0, "phi_Mn": np.where(t.credit, b.strength, np.nan)}
    return values | {"beta_limit": a.beta_limit, "Pu_braced": a.Pu_braced, "Pc": a.Pc}


def evaluate_expanded(c: Context) -> Outcome:
    demand, t, basis = c.demand, c.spans, c.basis
    Fe = compression.flexural_buckling_stress(np.where(t.cantilever, 2, 1) * t.L, t.ry)
    unbraced = available(compression.critical_stress(t.Fy, Fe) * t.A, basis.method)
    matters = demand.compression > NEGLIGIBLE_COMPRESSION * unbraced
    rows = governing(demand.beam, demand.compression / unbraced, matters)
    return Outcome(
        clause=f"AISC {basis.code} E3, E4",
        ratio=np.nan,
        demand=demand.compression[rows],
        required=matters[rows],
        **demand.where(rows),
        needs=("compression",),
        topics=Topic.GRADE,
        scope=texts((matters[rows], NEEDS_SOLID_WEB.format("a check of constrained-axis torsional buckling"))),
        unneeded="no axial compression to speak of",
    )


def _available(key: str, label: str, nominal: str, when: str) -> tuple[Step, ...]:
    return _only(when, by_method(key, label, f"0.90 * {nominal}", f"{nominal} / 1.67", "force", "E1"))


def _only(when: str, steps: tuple[Step, ...]) -> tuple[Step, ...]:
    return tuple(step._replace(when=when) for step in steps)


def _tau(share: str, x: str, when: str, codes: tuple[Code, ...], equation: str) -> list[Step]:
    """`share` is Pu over the squash load of the effective section."""
    return [
        Step("tau", "Stiffness reduction", value, "number", f"{PAPER} Eq. {equation}", f"{when}{test}", codes)
        for test, value in (
            (f"{share} <= 0.39", x or "1"),
            (f"{share} > 0.39", f"{x and x + ' * '}min(1, max(0, -2.724 * ({share}) * log({share})))"),
        )
    ]


_CONSTRAINED_STRESS = Step("Fe", "Constrained-axis elastic stress", quantity="stress")
_ALONE = "Available strength without the deck's torsional restraint"
_MODES = (
    Step("L", "Span", INPUT, "span"),
    Step("Ly", "Longest length between lateral braces, without the deck", INPUT, "span"),
    Step("Lz", "Longest length between twist restraints", INPUT, "span"),
    Step("K", "Effective length factor: 2 for a cantilever", INPUT),
    *ELEMENT_STEPS,
    Step("Lcx", "Length for major-axis buckling", "{K} * {L}", "length", "E2"),
    Step("Fex", "Major-axis elastic stress", "pi**2 * {E} / ({Lcx} / {rx})**2", "stress", "Eq. E3-4"),
    *mode_steps(_MAJOR, "Major-axis strength"),
    Step("Lcy", "Length for minor-axis buckling, without the deck", "{K} * {Ly}", "length", "E2"),
    Step("Fey", "Minor-axis elastic stress", "pi**2 * {E} / ({Lcy} / {ry})**2", "stress", "Eq. E3-4"),
    *mode_steps(_MINOR, "Minor-axis strength"),
    Step("Lcz", "Length for torsional buckling", "{K} * {Lz}", "length", "E4", "{Lz} > 0"),
    Step(
        "Lcz",
        "Length for torsional buckling: a token, as twist is held throughout",
        "0.001 * inch",
        "length",
        when="{Lz} <= 0",
    ),
    Step(
        "Fez", "Torsional elastic stress", "(pi**2 * {E} * {Cw} / {Lcz}**2 + {G} * {J}) / ({Ix} + {Iy})", "stress", "E4"
    ),
    *mode_steps(_TORSIONAL, "Torsional strength"),
    Step(
        "ro2",
        "Polar radius squared, about the top flange",
        "{rx}**2 + {ry}**2 + {ho}**2 / 4",
        "area",
        f"{PAPER} Eq. 3b",
    ),
    _CONSTRAINED_STRESS._replace(
        equation="0.9 * (pi**2 * {E} * ({Cw} + {Iy} * {d}**2 / 4) / {Lcz}**2 + {G} * {J})"
        " / ({Ix} + {Iy} + {A} * {d}**2 / 4)",
        clause="Liu et al.",
        codes=OLD_CODES,
    ),
    _CONSTRAINED_STRESS._replace(
        equation="0.9 * (pi**2 * {E} * {Iy} * {ho}**2 / (2 * {Lcz}**2) + {G} * {J}) / ({A} * {ro2})",
        clause="Eq. C-E4-1",
        codes=("360-16",),
    ),
    _CONSTRAINED_STRESS._replace(
        label="Constrained-axis elastic stress, held at the top of the steel",
        equation="(pi**2 * {E} * {Iy} * ({ho}**2 + {d}**2) / (4 * {Lcz}**2) + {G} * {J})"
        " / ({A} * ({rx}**2 + {ry}**2 + {d}**2 / 4))",
        clause="Eq. E4-10",
        codes=("360-22",),
    ),
    *mode_steps(_CONSTRAINED, "Constrained-axis strength"),
    Step("held", "Top flange held continuously: 1 if so, 0 if not", INPUT),
    *_available("Pc_alone", _ALONE, "min({Pnx}, {Pnca})", "{held} == 1"),
    *_available("Pc_alone", _ALONE, "min({Pnx}, {Pny}, {Pnz}, {Pnca})", "{held} == 0 and {Lcy} < {Lcz}"),
    *_available("Pc_alone", _ALONE, "min({Pnx}, {Pny}, {Pnz})", "{held} == 0 and {Lcy} >= {Lcz}"),
)

_WHOLE = "{he_u} is None and {be_u} is None"
_USED = "Required over provided stiffness"
_BRACING = (
    Step("Pr", "Compression", DIAGRAM, "force"),
    *by_method("Pu", "Compression at the level of LRFD", "{Pr}", "1.5 * {Pr}", "force"),
    Step("f_u", "Stress at Pu", "min({Pu} / {A}, {Fy})", "stress", when=_WHOLE),
    Step("f_u", "Stress at which the effective area carries Pu, up to Fy", ITERATION, "stress", when=f"not ({_WHOLE})"),
    *area_steps(_AT_LOAD, "{f_u}"),
    Step("x", "Effective share of the area at Pu", "{Ae_u} / {A}", clause=f"{PAPER} Eq. 8b", codes=NEW_CODES),
    *reduction_steps(_AT_LOAD, "Q at Pu"),
    Step("x", "Q at Pu", "1", clause="E7", when="{Qs} is None and {he_u} is None", codes=OLD_CODES),
    *_tau("{f_u} / {Fy}", "{x}", "", NEW_CODES, "8a"),
    *_tau("{f_u} / {Fy}", "", "{Qs} is None and ", OLD_CODES, "9"),
    *_tau("{f_u} / ({Qs} * {Fy})", "", "{Qs} is not None and ", OLD_CODES, "9"),
    Step(
        "Pny_star",
        "Minor-axis strength at that stiffness",
        "0.877 * {tau} * pi**2 * {E} * {Iy} / {Lcz}**2",
        "force",
        f"{PAPER} Eq. 7c",
    ),
    Step(
        "beta_T",
        "Required brace stiffness",
        "1.5 * ({Pu} * {ro2} - {Pny_star} * {ho}**2 / 2)**2 / (0.75 * {tau} * {E} * {Iy} * {ho}**2)",
        "torsional_stiffness",
        f"{PAPER} Eq. 10",
        "{Pu} > {Pny_star} * {ho}**2 / (2 * {ro2})",
    ),
    Step(
        "beta_T",
        "Required brace stiffness: none",
        "0",
        "torsional_stiffness",
        f"{PAPER} Eq. 10",
        "{Pu} <= {Pny_star} * {ho}**2 / (2 * {ro2})",
    ),
    *STIFFNESS_STEPS,
    Step("theta_0", "Initial twist", "{Lcz} / (500 * {ho})", "twist", f"{PAPER} Eq. 14"),
    Step("beta_used", _USED, "min(1, {beta_T} / {beta_prov})", when="{beta_prov} is not None"),
    Step("beta_used", f"{_USED}, with no deck to count on", "1", when="{beta_prov} is None"),
    *design_value(
        "Mbr", "Brace moment", "{beta_T} * {theta_0} / (2 - {beta_used})", "moment_per_length", f"{PAPER} Eq. 15"
    ),
    Step("phi_Mn", "Design strength of the brace (connection)", OTHER_CHECK, "moment_per_length"),
    Step(
        "beta_limit",
        "Stiffness that can be counted on",
        "min({beta_prov}, 2 * {phi_Mn} / ({theta_0} + {phi_Mn} / {beta_prov}))",
        "torsional_stiffness",
        f"{PAPER} Eq. 20",
    ),
    Step("Pu_braced", "Largest Pu at which beta_T is within beta_limit", ITERATION, "force", f"{PAPER} Eq. 19"),
    Step("Pc", "Available strength", "{Pc_alone}", "force", "E1", "{Pu_braced} is None"),
    *_only(
        "{Pu_braced} is not None",
        by_method(
            "Pc",
            "Available strength",
            "min(0.90 * {Pnx}, max({Pc_alone}, {Pu_braced}))",
            "min({Pnx} / 1.67, max({Pc_alone}, {Pu_braced} / 1.5))",
            "force",
            "E1",
        ),
    ),
)


CHECK = CheckSpec(
    name="catb",
    sheet=Sheet("Axial buckling (CATB)", "force", (*_MODES, *_BRACING)),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    excused=dict.fromkeys(OTHER_FAMILIES, "interaction answers for its axial force"),
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=(
        *("Pnx", "Pny", "Pnz", "Pnca", "Fe", "x", "tau", "Pny_star", "Pu_braced"),
        *("beta_T", "beta_sec", "beta_Tb", "beta_deck", "beta_prov", "Mbr"),
    ),
)
