"""The `catb` check: a span's axial strength, with what its deck adds."""

import numpy as np

from ..sheet import Sheet, Step
from ..steel import compression
from ..steel.common import available
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.axial import axial_brace_demand, axial_strength
from .strength.deck_brace import BRACE_TOPICS, deck_brace
from .strength.steps import (
    BETA_DECK,
    BETA_SEC,
    BETA_TB,
    NEW_CODES,
    OLD_CODES,
    PAPER,
    by_method,
    column_curve,
    design_value,
)
from .strength.web import NEEDS_SOLID_WEB

CLAUSES = {
    "360-10": "AISC 360-10 E3, E4, E7; Liu et al. (2013); Denavit, Jacobs and Helwig (2020)",
    "360-16": "AISC 360-16 E3, E4, E7, Eq. C-E4-1; Denavit, Jacobs and Helwig (2020)",
    "360-22": "AISC 360-22 E3, E4, E7; Denavit, Jacobs and Helwig (2020)",
}
# Compression below this share of the unbraced minor-axis strength asks nothing of any restraint.
NEGLIGIBLE_COMPRESSION = 0.10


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
        values={
            "Lcx": a.Lcx,
            "Fex": a.Fex,
            "Pnx": a.Pnx,
            "Lcy": a.Lcy,
            "Fey": a.Fey,
            "Pny": a.Pny,
            "Lcz": a.Lcz,
            "Fez": a.Fez,
            "Pnz": a.Pnz,
            "ro2": a.ro2,
            "Fe": a.Fe,
            "Fcr": a.Fcr,
            "Ae": a.Ae,
            "Pnca": a.Pnca,
            **asked,
            "theta_0": a.theta_0,
            "beta_limit": a.beta_limit,
            "Pu_braced": a.Pu_braced,
            "Pc_alone": a.Pc_alone,
            "Pc": a.Pc,
            "phi_Mn": np.where(t.credit, b.strength, np.nan),
        },
        topics=BRACE_TOPICS,
        needs=("compression",),
        unneeded="no axial compression",
        cause=texts(
            (demand.compression[rows] > a.Pcx, "major-axis buckling: no bracing from the deck can help"),
            (~t.held, "minor-axis or torsional buckling: nothing holds the top flange continuously"),
            (~t.credit | t.cantilever, "constrained-axis torsional buckling, with no torsional restraint from a deck"),
            (asked["beta_T"] >= b.beta_sec, "constrained-axis torsional buckling: the web is too flexible to brace"),
            (asked["beta_T"] > b.beta_prov, "constrained-axis torsional buckling: the deck is too flexible"),
            (True, "constrained-axis torsional buckling: the deck, its connection or the web is too weak"),
        ),
    )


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


def _mode(name: str, label: str, stress: str) -> Step:
    return Step(name, f"{label}, less for slender elements", column_curve(stress, "A"), "force", "E3, E7")


_TWIST = "(π²·{E}·{Iy}·{ho}² / (2·{Lcz}²) + {G}·{J}) / ({A}·{ro2})"
_STEPS = (
    Step("Lcx", "Length for major-axis buckling", quantity="length"),
    Step("Fex", "Major-axis elastic stress", "π²·{E}·({rx} / {Lcx})²", "stress", "Eq. E3-4"),
    _mode("Pnx", "Major-axis strength", "Fex"),
    Step("Lcy", "Length for minor-axis buckling, without the deck", quantity="length"),
    Step("Fey", "Minor-axis elastic stress", "π²·{E}·({ry} / {Lcy})²", "stress", "Eq. E3-4"),
    _mode("Pny", "Minor-axis strength", "Fey"),
    Step("Lcz", "Length between twist restraints", quantity="length"),
    Step("Fez", "Torsional elastic stress", "(π²·{E}·{Cw} / {Lcz}² + {G}·{J}) / ({Ix} + {Iy})", "stress", "E4"),
    _mode("Pnz", "Torsional strength", "Fez"),
    Step("ro2", "Polar radius squared, about the top flange", "{rx}² + {ry}² + {ho}² / 4", "area", f"{PAPER} Eq. 3b"),
    Step(
        "Fe",
        "Constrained-axis elastic stress",
        "0.9·(π²·{E}·({Cw} + {Iy}·{d}² / 4) / {Lcz}² + {G}·{J}) / ({Ix} + {Iy} + {A}·{d}² / 4)",
        "stress",
        "Liu et al.",
        codes=OLD_CODES,
    ),
    Step("Fe", "Constrained-axis elastic stress", f"0.9·{_TWIST}", "stress", "Eq. C-E4-1", codes=("360-16",)),
    Step(
        "Fe",
        "Constrained-axis elastic stress, held at the top of the steel",
        "(π²·{E}·{Iy}·({ho}² + {d}²) / (4·{Lcz}²) + {G}·{J}) / ({A}·({rx}² + {ry}² + {d}² / 4))",
        "stress",
        "Eq. E4-10",
        codes=("360-22",),
    ),
    Step(
        "Fcr",
        "Critical stress",
        "0.658^({Fy} / {Fe})·{Fy}, or 0.877·{Fe} beyond Fy/Fe = 2.25",
        "stress",
        "E3",
        codes=NEW_CODES,
    ),
    Step(
        "Fcr",
        "Critical stress",
        "0.658^(Q·{Fy} / {Fe})·Q·{Fy}, or 0.877·{Fe} beyond 2.25",
        "stress",
        "E7",
        codes=OLD_CODES,
    ),
    Step("Ae", "Effective area", quantity="area", clause="E7"),
    Step("Pnca", "Constrained-axis strength", "{Fcr}·{Ae}", "force", "Eq. E7-1"),
    Step(
        "Pc_alone",
        "Available strength of the modes that apply, without the deck's torsion",
        quantity="force",
        clause="E1",
    ),
    *by_method("Pu", "Compression", "", "1.5 times the ASD force", "force"),
    Step("x", "Effective share of the area at Pu", clause=f"{PAPER} Eq. 8b", codes=NEW_CODES),
    Step("x", "Q at Pu", clause=f"{PAPER} Eq. 9", codes=OLD_CODES),
    Step(
        "tau",
        "Stiffness reduction",
        "-2.724·({Pu} / ({Fy}·{A}))·ln({Pu} / ({x}·{Fy}·{A})), or {x} up to 0.39",
        clause=f"{PAPER} Eq. 8a",
        codes=NEW_CODES,
    ),
    Step(
        "tau",
        "Stiffness reduction",
        "-2.724·({Pu} / ({x}·{Fy}·{A}))·ln({Pu} / ({x}·{Fy}·{A})), or 1 up to 0.39",
        clause=f"{PAPER} Eq. 9",
        codes=OLD_CODES,
    ),
    Step(
        "Pny_star",
        "Minor-axis strength at that stiffness",
        "0.877·{tau}·π²·{E}·{Iy} / {Lcz}²",
        "force",
        f"{PAPER} Eq. 7c",
    ),
    Step(
        "beta_T",
        "Required brace stiffness",
        "1.5·max(0, {Pu}·{ro2} - {Pny_star}·{ho}² / 2)² / (0.75·{tau}·{E}·{Iy}·{ho}²)",
        "torsional_stiffness",
        f"{PAPER} Eq. 10",
    ),
    BETA_SEC,
    BETA_TB,
    BETA_DECK,
    Step(
        "beta_prov",
        "Provided stiffness",
        "1 / (1 / {beta_deck} + 1 / {beta_sec})",
        "torsional_stiffness",
        f"{PAPER} Eq. 16",
    ),
    Step("theta_0", "Initial twist", "{Lcz} / (500·{ho})", "twist", f"{PAPER} Eq. 14"),
    Step("beta_used", "Required over provided stiffness, at most 1"),
    *design_value(
        "Mbr",
        "Brace moment",
        "{beta_T}·{theta_0} / (2 - {beta_used})",
        "moment_per_length",
        f"{PAPER} Eq. 15",
    ),
    Step("phi_Mn", "Design strength of the brace, from the connection check", quantity="moment_per_length"),
    Step(
        "beta_limit",
        "Stiffness that can be counted on",
        "min({beta_prov}, 2·{phi_Mn} / ({theta_0} + {phi_Mn} / {beta_prov}))",
        "torsional_stiffness",
        f"{PAPER} Eq. 20",
    ),
    Step("Pu_braced", "Largest braced load", "the Pu at which beta_T reaches {beta_limit}", "force", f"{PAPER} Eq. 19"),
    *by_method(
        "Pc",
        "Available strength",
        "{Pc_alone}, or Pu_braced if that is more, at most 0.90·{Pnx}",
        "{Pc_alone}, or Pu_braced / 1.5 if that is more, at most {Pnx} / 1.67",
        "force",
    ),
)


CHECK = CheckSpec(
    name="catb",
    sheet=Sheet("Axial buckling (CATB)", "force", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded},
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=(
        *("Pnx", "Pny", "Pnz", "Pnca", "Fe", "x", "tau", "Pny_star", "Pu_braced"),
        *("beta_T", "beta_sec", "beta_Tb", "beta_deck", "beta_prov", "Mbr"),
    ),
)
