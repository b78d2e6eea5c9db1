"""The `torsional_bracing` check: can the deck hold the bottom flange in hogging or uplift?"""

import numpy as np

from ..base import Code
from ..sheet import Sheet, Step
from ..steel import beam_bracing
from ..steel.common import E
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.combined import bracing_requirement
from .strength.deck_brace import BRACE_TOPICS
from .strength.hogging import hogging_strength
from .strength.opening_forces import within_pattern
from .strength.steps import BETA_DECK, BETA_SEC, BETA_TB, OLD_CODES, by_method
from .strength.web import NEEDS_SOLID_WEB


def evaluate(c: Context) -> Outcome:
    hogging, (needed, Mr) = hogging_strength(c), bracing_requirement(c)
    s, code = hogging.segments, c.basis.code
    capacity = np.fmax(hogging.unbraced, hogging.braced)
    ratio = np.where(hogging.credited, Mr, s.hogging) / capacity
    rows = governing(s.t.beam, ratio, needed, capacity=capacity)
    t, brace, asked = s.t.take(rows), hogging.brace.take(rows), hogging.brace_demand(rows, Mr[rows])
    beta_Tb = beam_bracing.required_deck_stiffness(asked["beta_T"], brace.beta_sec)
    modulus = np.where(t.kind == "bare", E, t.Ec)
    inertia = beam_bracing.required_inertia(beta_Tb, brace.inverse_spans, modulus)
    return Outcome(
        clause=f"AISC {code} Appendix 6.3.2",
        ratio=ratio[rows],
        demand=np.where(hogging.credited, Mr, s.hogging)[rows],
        capacity=capacity[rows],
        required=needed[rows],
        **c.demand.where(s.row[rows]),
        values={
            **{"M_hogging": s.hogging[rows], "Lb": s.Lb[rows], "Mc_unbraced": hogging.unbraced[rows]},
            "Cb_unbraced": hogging.Cb_buckling[rows],
            **{"Pr": c.demand.compression[s.row[rows]], "Mr": Mr[rows], "Cb": hogging.Cb[rows], **asked},
            **{"beta_sec": brace.beta_sec, "beta_Tb": beta_Tb, "beta_deck": brace.beta_deck},
            **{"Ec": modulus, "I_required": inertia, "M_braced": hogging.braced[rows]},
            "t_required": np.where(t.kind == "bare", np.nan, beam_bracing.required_thickness(inertia)),
        },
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
            (asked["beta_T"] >= brace.beta_sec, "the web is too flexible for any deck to brace the bottom flange"),
            (asked["beta_T"] > brace.beta_prov, "the deck is too flexible to brace the bottom flange"),
            (True, "the deck, its connection or the web is too weak to brace the bottom flange"),
        ),
    )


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
    equation = factor + "·({Mr} / {Cb})² / ({E}·{Iy})"
    pair = by_method(
        "beta_T",
        "Required brace stiffness",
        f"{equation} / 0.75",
        f"3.00·{equation}",
        "torsional_stiffness",
        "Eq. A-6-11",
    )
    return tuple(step._replace(codes=codes) for step in pair)


_MBR = Step("Mbr", "Brace moment", "", "moment_per_length", "Eq. A-6-9")
_STEPS = (
    Step("M_hogging", "Hogging moment", quantity="moment"),
    Step("Lb", "Length between twist restraints", quantity="length"),
    Step("Cb_unbraced", "Its Cb for buckling", clause="Eq. F1-1; Commentary F1 with the top flange held"),
    Step("Mc_unbraced", "Available strength over that length", quantity="moment", clause="F2, F3"),
    Step("Pr", "Compression in the same case", quantity="force"),
    Step("Mr", "Moment to brace", "{M_hogging} + {Pr}·{ho} / 2", "moment", "360-22 Commentary 6.4"),
    Step(
        "Cb",
        "Moment gradient factor",
        "12.5·{M_hogging} / (2.5·Mmax + 3·MA + 4·MB + 3·MC), from 1 to 3",
        clause="Eq. F1-1",
    ),
    Step("Lq", "Longest unbraced length that carries it", "F2 solved for Lb at {Mr}, with Cb = 1", "length", "6.3.2"),
    *_bracing_stiffness("2.4", ("360-10", "360-16")),
    *_bracing_stiffness("3.6", ("360-22",)),
    _MBR._replace(equation="0.024·{Mr} / ({Cb}·{Lq})", codes=OLD_CODES),
    _MBR._replace(equation="0.02·{Mr} / {Lq}", codes=("360-16",)),
    _MBR._replace(equation="max(3.6·({Mr} / {Cb})²·{Lq} / (500·{ho}·{E}·{Iy}), 0.02·{Mr} / {Lq})", codes=("360-22",)),
    BETA_SEC,
    BETA_TB,
    BETA_DECK,
    Step("Ec", "Modulus of the slab, or of bare deck", quantity="stress"),
    Step("I_required", "Slab inertia required", "{beta_Tb} / (2·{Ec}·Σ(1 / s))", "inertia_per_length"),
    Step("t_required", "Uncracked thickness required", "(12·{I_required})^(1/3)", "length"),
    Step("M_braced", "Largest moment for which the deck is stiff and strong enough", quantity="moment"),
)


CHECK = CheckSpec(
    name="torsional_bracing",
    sheet=Sheet("Torsional bracing", "moment", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=("Cb", "Lq", "t_required", "I_required", "beta_T", "beta_sec", "beta_Tb", "beta_deck", "Mbr"),
)
