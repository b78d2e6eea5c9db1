"""The `torsional_bracing` check: can the deck hold the bottom flange in hogging or uplift?"""

import numpy as np

from ..arrays import Floats, Ints
from ..base import Code
from ..sheet import DIAGRAM, INPUT, ITERATION, Sheet, Step
from ..steel import beam_bracing
from ..steel.common import E, available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.bare_steps import (
    BUCKLING_STEPS,
    LIMIT_STEPS,
    SECTION_STEPS,
    buckling_values,
    limit_values,
    section_values,
)
from .strength.combined import bracing_requirement
from .strength.deck_bending import CONCRETE_MODULUS
from .strength.deck_brace import BRACE_TOPICS, STIFFNESS_STEPS, stiffness_values
from .strength.gradient import GRADIENT_STEPS, with_top_flange_held
from .strength.hogging import hogging_strength
from .strength.opening_forces import within_pattern
from .strength.steps import OLD_CODES, by_method, renamed
from .strength.web import NEEDS_SOLID_WEB


def evaluate(c: Context) -> Outcome:
    hogging, (needed, Mr) = hogging_strength(c), bracing_requirement(c)
    s, code = hogging.segments, c.basis.code
    capacity = np.fmax(hogging.unbraced, hogging.braced)
    ratio = np.where(hogging.credited, Mr, s.hogging) / capacity
    rows = governing(s.t.beam, ratio, needed, capacity=capacity)
    t, brace, asked = s.t.take(rows), hogging.brace.take(rows), hogging.brace_demand(rows, Mr[rows])
    return Outcome(
        clause=f"AISC {code} Appendix 6.3.2",
        ratio=ratio[rows],
        demand=np.where(hogging.credited, Mr, s.hogging)[rows],
        capacity=capacity[rows],
        required=needed[rows],
        **c.demand.where(s.row[rows]),
        values=_working(c, rows, Mr[rows], asked),
        topics=BRACE_TOPICS,
        needs=("moment",),
        unneeded=texts(
            (s.hogging[rows] == 0, "no hogging or uplift"),
            (
                s.hogging[rows] > hogging.unbraced[rows],
                "the section yields before it buckles, so bracing adds nothing",
            ),
            (True, "the beam carries its hogging moment over its own unbraced length"),
        ),
        cause=texts(
            (~t.credit, "the bottom flange needs bracing, and no deck gives torsional restraint"),
            (
                asked["beta_T"] >= brace.web_share * brace.beta_sec,
                "the web is too flexible for any deck to brace the bottom flange",
            ),
            (asked["beta_T"] > brace.beta_prov, "the deck is too flexible to brace the bottom flange"),
            (True, "the deck, its connection or the web is too weak to brace the bottom flange"),
        ),
    )


def _working(c: Context, rows: Ints, Mr: Floats, asked: dict[str, Floats]) -> dict[str, Floats]:
    hogging = hogging_strength(c)
    s, t, brace = hogging.segments, hogging.segments.t.take(rows), hogging.brace.take(rows)
    gradient = with_top_flange_held(hogging.gradient, s).take(rows)
    values = {"M_hogging": s.hogging[rows], **section_values(t), "Lb": s.Lb[rows], **limit_values(t)}
    values |= gradient.values() | {"Cb_unbraced": gradient.Cb, "Cb": hogging.Cb[rows]}
    values |= buckling_values(t, s.Lb[rows], gradient.Cb) | {"Mc_unbraced": hogging.unbraced[rows]}
    Mn_needed = Mr / available(1.0, c.basis.method)
    values |= {"Pr": c.demand.compression[s.row[rows]], "Mr": Mr, "Mn_needed": Mn_needed, **asked}
    beta_Tb = beam_bracing.required_deck_stiffness(asked["beta_T"] / brace.web_share, brace.beta_sec)
    modulus = np.where(t.kind == "bare", E, t.Ec)
    inertia = beam_bracing.required_inertia(beta_Tb, brace.inverse_spans, modulus)
    # The slab that would do is given even where the deck has no credit.
    values |= stiffness_values(t, brace) | {"s_short": brace.s_short, "s_long": brace.s_long, "beta_Tb": beta_Tb}
    values |= {"fc": t.fc, "wc": t.density, "Ec": modulus, "I_required": inertia}
    values |= {"t_required": np.where(t.kind == "bare", np.nan, beam_bracing.required_thickness(inertia))}
    return values | {"M_braced": hogging.braced[rows], "Mc": np.fmax(hogging.unbraced, hogging.braced)[rows]}


def evaluate_expanded(c: Context) -> Outcome:
    wants_deck = hogging_strength(c).wants_deck()
    outcome = Outcome(
        clause=f"AISC {c.basis.code} Appendix 6.3.2",
        ratio=np.nan,
        required=wants_deck,
        needs=("moment",),
        topics=Topic.GRADE,
        scope=texts((wants_deck, NEEDS_SOLID_WEB.format("torsional bracing from the deck"))),
        unneeded="the bottom flange needs no bracing from the deck",
    )
    return within_pattern(c, outcome)


def _bracing_stiffness(factor: str, codes: tuple[Code, ...]) -> tuple[Step, ...]:
    equation = factor + " * ({Mr} / {Cb})**2 / ({E} * {Iy})"
    pair = by_method(
        "beta_T",
        "Required brace stiffness",
        f"{equation} / 0.75",
        f"3.00 * {equation}",
        "torsional_stiffness",
        "Eq. A-6-11",
    )
    return tuple(step._replace(codes=codes) for step in pair)


_LQ = Step("Lq", "Longest unbraced length that gives it, with Cb = 1", quantity="length")
_MBR = Step("Mbr", "Brace moment", "", "moment_per_length", "Eq. A-6-9", "{Mr} > 0")
_BRACE_CB = Step("Cb", "Moment gradient factor for the bracing", clause="Eq. F1-1")
_INERTIA = Step("I_required", "Slab inertia required", quantity="inertia_per_length")
_STEPS = (
    Step("M_hogging", "Hogging moment", DIAGRAM, "moment"),
    *SECTION_STEPS,
    Step("Lb", "Length between twist restraints; doubled at a free tip", INPUT, "length"),
    *LIMIT_STEPS,
    *renamed((*GRADIENT_STEPS, *BUCKLING_STEPS), {"Cb": "Cb_unbraced"}),
    *by_method(
        "Mc_unbraced", "Available strength over that length", "0.90 * {Mn_steel}", "{Mn_steel} / 1.67", "moment", "F1"
    ),
    Step("Pr", "Compression in the same case", DIAGRAM, "force"),
    Step(
        "Mr",
        "Moment to brace",
        "{M_hogging} + {Pr} * {ho} / 2",
        "moment",
        "360-22 Commentary 6.4",
        "{M_hogging} > 0 and {Pr} is not None",
    ),
    Step("Mr", "Moment to brace", "{M_hogging}", "moment", when="{M_hogging} <= 0 or {Pr} is None"),
    _BRACE_CB._replace(equation="max(1.0, {Cb_diagram})", when="{Cb_diagram} is not None"),
    _BRACE_CB._replace(equation="1.0", clause="F1", when="{Cb_diagram} is None"),
    *by_method("Mn_needed", "Nominal strength that carries it", "{Mr} / 0.90", "1.67 * {Mr}", "moment", "F1"),
    _LQ._replace(
        label="Longest unbraced length that gives it, taken as Lp",
        equation="{Lp}",
        clause="6.3.2",
        when="{Mn_needed} >= {Mp}",
    ),
    _LQ._replace(
        equation="{Lp} + ({Lr} - {Lp}) * ({Mp} - {Mn_needed}) / ({Mp} - 0.7 * {Fy} * {Sx})",
        clause="6.3.2; Eq. F2-2 solved for Lb",
        when="0.7 * {Fy} * {Sx} <= {Mn_needed} < {Mp}",
    ),
    _LQ._replace(
        equation="1.9490907 * {rts} * {E} * {Sx} / {Mn_needed}"
        " * sqrt({j} + sqrt({j}**2 + 6.749495 * ({Mn_needed} / ({E} * {Sx}))**2))",
        clause="6.3.2; Eq. F2-4 solved for Lb",
        when="{Mn_needed} < 0.7 * {Fy} * {Sx}",
    ),
    *_bracing_stiffness("2.4", ("360-10", "360-16")),
    *_bracing_stiffness("3.6", ("360-22",)),
    _MBR._replace(equation="0.024 * {Mr} / ({Cb} * {Lq})", codes=OLD_CODES),
    _MBR._replace(equation="0.02 * {Mr} / {Lq}", codes=("360-16",)),
    _MBR._replace(
        equation="max(3.6 * ({Mr} / {Cb})**2 * {Lq} / (500 * {ho} * {E} * {Iy}), 0.02 * {Mr} / {Lq})", codes=("360-22",)
    ),
    _MBR._replace(equation="0", when="{Mr} <= 0"),
    *STIFFNESS_STEPS,
    Step("fc", "Concrete strength", INPUT, "stress"),
    Step("wc", "Concrete density", INPUT, "density"),
    CONCRETE_MODULUS._replace(when="{fc} is not None"),
    Step("Ec", "Modulus of the bare deck", "{E}", "stress", when="{fc} is None"),
    _INERTIA._replace(equation="{beta_Tb} / (2 * {Ec} * (1 / {s_short} + 1 / {s_long}))", when="{s_short} is not None"),
    _INERTIA._replace(equation="{beta_Tb} * {s_long} / (2 * {Ec})", when="{s_short} is None"),
    Step("t_required", "Uncracked thickness required", "(12 * {I_required})**(1 / 3)", "length"),
    Step("M_braced", "Largest Mr for which the deck is both stiff and strong enough (connection)", ITERATION, "moment"),
    Step("Mc", "Available strength", "max({Mc_unbraced}, {M_braced})", "moment", when="{M_braced} is not None"),
    Step("Mc", "Available strength", "{Mc_unbraced}", "moment", when="{M_braced} is None"),
)


CHECK = CheckSpec(
    name="torsional_bracing",
    sheet=Sheet("Torsional bracing", "moment", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    excused=dict.fromkeys(OTHER_FAMILIES, "it takes no torsional restraint from the deck"),
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=("Cb", "Lq", "t_required", "I_required", "beta_T", "beta_sec", "beta_Tb", "beta_deck", "Mbr"),
)
