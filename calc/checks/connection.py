"""The `connection` check: can the deck, its fasteners and the web carry the brace moment that the beam relies on?"""

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..sheet import INPUT, OTHER_CHECK, Sheet, Step
from ..steel.common import load_level
from ..steel.connection import STUD_FU, root_fc
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing, only_where, texts
from .engine.spec import CheckSpec
from .strength.axial import axial_brace_demand
from .strength.combined import bracing_requirement, combined_actions
from .strength.deck_bending import DECK_BENDING_STEPS, deck_bending_values
from .strength.deck_brace import BRACE_TOPICS, DECK_STIFFNESS_STEPS, HOLED_WEB, SOLID_WEB, WEB_SHARE, deck_brace
from .strength.hogging import hogging_strength
from .strength.steps import PAPER, design_value


def evaluate(c: Context) -> Outcome:
    demand, brace, hogging = c.demand, deck_brace(c), hogging_strength(c)
    axial_relies, (needed, Mr) = _axial_relies(c), bracing_requirement(c)
    level = load_level(c.basis.method)
    offered = demand.t.credit | demand.t.unlimited
    Mbr = np.zeros(len(demand.span))
    rows = np.flatnonzero(axial_relies & offered)
    Mbr[rows] = axial_brace_demand(c, rows)["Mbr"]
    segments = np.flatnonzero(needed & hogging.credited)
    np.maximum.at(Mbr, hogging.segments.row[segments], hogging.brace_demand(segments, Mr[segments])["Mbr"])
    wanted = axial_relies.copy()
    wanted[hogging.segments.row[needed]] = True

    capacity = np.where(offered, brace.strength[demand.span] / level, np.nan)
    # Where the web cannot be braced at all, the brace moment has no meaning and the beam's own check fails.
    ratio = np.where(np.isfinite(Mbr), Mbr / capacity, np.nan)
    ratio = np.where(demand.t.unlimited, 0.0, ratio)
    required = wanted & np.isfinite(ratio)
    rows = governing(demand.beam, ratio, required, capacity=capacity)
    t, b = demand.t.take(rows), brace.take(demand.span[rows])
    weakest = np.minimum.reduce([b.M_connection, b.M_deck, b.M_web])
    return Outcome(
        clause="Denavit, Jacobs and Helwig (2020); AISC 360 I8.3b, J8; ACI 318-14 17.4",
        ratio=ratio[rows],
        demand=np.where(required, Mbr, np.nan)[rows],
        capacity=capacity[rows],
        required=required[rows],
        **demand.where(rows),
        values=_working(c, rows) | {"Mc": capacity[rows], "Mbr": np.where(required, Mbr, np.nan)[rows]},
        topics=BRACE_TOPICS,
        needs=("compression", "moment"),
        # Studs that Chapter I does not allow are no more to be relied on against twist than in shear.
        scope=only_where(required[rows], t.stud_breach),
        undecided=demand.any_in_beam(wanted & ~offered),
        unneeded=texts(
            (demand.any_in_beam(wanted), "no deck restrains the twist, so there is no connection to check"),
            (True, "the beam does not rely on the deck's torsional restraint"),
        ),
        cause=texts(
            (b.M_web <= weakest, "the web is too weak for the brace moment"),
            (b.M_deck <= weakest, "the deck is too weak for the brace moment"),
            (True, "the studs or fasteners are too weak for the brace moment"),
        ),
    )


def _working(c: Context, rows: Ints) -> dict[str, Floats]:
    span, t = c.demand.span[rows], c.spans.take(rows)
    b, level = deck_brace(c).take(span), load_level(c.basis.method)
    strengths = {
        "stud_tension": b.stud_tension,
        "pullout": b.pullout,
        "rib_breakout": b.rib_breakout,
        "slab_breakout": b.slab_breakout,
        "breakout": b.breakout,
        "bearing": b.bearing,
        "flange_bending": b.flange_bending,
        "fastener": b.fastener,
        "couple": b.couple,
        "M_connection": b.M_connection,
        "M_deck": b.M_deck,
        "M_web": b.M_web,
    }
    return {
        "stud_diameter": t.stud_diameter,
        "stud_height": t.stud_height,
        "fc": t.fc,
        "wc": t.density,
        "lightweight": t.lightweight,
        "root_fc": root_fc(t.fc),
        "Fu_stud": np.where(np.isnan(t.stud_diameter), np.nan, STUD_FU),
        "fastener_strength": t.fastener_strength,
        "wr": np.where(t.kind == "solid", np.nan, t.wr),
        "rib_bottom": np.where(t.kind == "solid", np.nan, t.rib_bottom),
        "s": b.s,
        "head_diameter": b.head_diameter,
        "head_height": b.head_height,
        "Hs": b.Hs,
        "edge_distance": np.where(np.isnan(b.Hs), np.nan, b.edge_distance),
        "edge": b.edge,
        "bearing_length": b.bearing_length,
        "s_short": b.s_short,
        "s_long": b.s_long,
        "beta_deck": b.beta_deck,
        "web_share": np.where(b.web_share < 1, b.web_share, np.nan),
        **{key: strength / level for key, strength in strengths.items()},
        **deck_bending_values([c.table.spans[each].deck for each in span.tolist()]),
        "I_hogging": t.I_hogging,
        "I_sagging": t.I_sagging,
        "M_hogging": t.M_hogging,
        "M_sagging": t.M_sagging,
    }


def _axial_relies(c: Context) -> Flags:
    """The spans and cases whose compression counts on the deck."""
    together, t = combined_actions(c), c.spans
    alone = together.axial.Pc_alone
    without_deck = together.ratio(alone, np.fmax(together.sag.ratio, together.hog.ratio))
    deck_could_help = (alone < together.Pc) | (t.held & ~t.credit & (alone < together.axial.Pcx))
    return (c.demand.compression > 0) & (without_deck > 1) & deck_could_help


def _deck_strength(label: str, equation: str, when: str) -> list[Step]:
    return [step._replace(when=when) for step in design_value("M_deck", label, equation, "moment_per_length", PAPER)]


_AVAILABLE = Step("Mc", "Available strength of the brace", quantity="moment_per_length")
_IN_CONCRETE = "{stud_tension}, {pullout}, {breakout}, {bearing}"
_STEPS = (
    Step("stud_diameter", "Stud diameter", INPUT, "length"),
    Step("stud_height", "Stud height", INPUT, "length"),
    Step("head_diameter", "Head diameter", INPUT, "length", "AWS D1.1"),
    Step("head_height", "Head height", INPUT, "length", "AWS D1.1"),
    Step("Fu_stud", "Tensile strength of a stud", INPUT, "stress"),
    Step("fastener_strength", "Design strength of a fastener in tension", INPUT, "force"),
    Step("s", "Widest spacing of studs or fasteners", INPUT, "length"),
    Step("edge_distance", "From the studs to the slab's edge", INPUT, "length"),
    Step("wr", "Mean rib width", INPUT, "length"),
    Step("rib_bottom", "Rib width at the bottom", INPUT, "length"),
    Step("fc", "Concrete strength", INPUT, "stress"),
    Step("wc", "Concrete density", INPUT, "density"),
    Step(
        "root_fc",
        "Root of the concrete strength",
        "sqrt(min({fc}, 10 * ksi) / psi) * psi",
        "stress",
        "ACI 318-14 17.2.7",
    ),
    Step("lightweight", "Lightweight factor: none", "1", "number", "ACI 318-14 19.2.4", "{wc} >= 134.9 * pcf"),
    Step("lightweight", "Lightweight factor", "0.75", "number", "ACI 318-14 19.2.4", "{wc} < 134.9 * pcf"),
    Step("Hs", "Stud height under its head", "{stud_height} - {head_height}", "length"),
    Step("edge", "Reach of the cone, with no edge", "1.5 * {Hs}", "length", when="{edge_distance} is None"),
    Step(
        "edge",
        "Reach of the cone, towards the edge",
        "min({edge_distance}, 1.5 * {Hs})",
        "length",
        when="{edge_distance} is not None",
    ),
    *design_value("stud_tension", "Stud tension", "0.75 * {Fu_stud} * pi * {stud_diameter}**2 / 4", "force", "I8.3b"),
    *design_value(
        "pullout",
        "Pullout",
        "0.70 * 8 * min({fc}, 10 * ksi) * pi * max(0, {head_diameter}**2 - {stud_diameter}**2) / 4",
        "force",
        "ACI 318-14 17.4.3",
    ),
    *design_value(
        "rib_breakout",
        "Breakout from a rib",
        "0.75 * 4 * {lightweight} * {root_fc} * 2 * sqrt(2) * {Hs} * {wr} * (1 + min(1, {edge} / {Hs})) / 2",
        "force",
        "Hawkins and Mitchell",
    ),
    *design_value(
        "slab_breakout",
        "Breakout from a solid slab",
        "0.70 * 24 * {lightweight} * {root_fc} * {Hs}**1.5 * sqrt(inch) * min(1, {s} / (3 * {Hs}))"
        " * (0.5 + {edge} / (3 * {Hs})) * (0.7 + 0.3 * {edge} / (1.5 * {Hs}))",
        "force",
        "ACI 318-14 17.4.2",
    ),
    Step("breakout", "Breakout", "{rib_breakout}", "force", when="{slab_breakout} is None"),
    Step("breakout", "Breakout", "{slab_breakout}", "force", when="{slab_breakout} is not None"),
    Step("bearing_length", "Length of bearing, under a rib", "{rib_bottom}", "length", when="{rib_bottom} is not None"),
    Step("bearing_length", "Length of bearing, under a slab", "min({s}, {bf})", "length", when="{rib_bottom} is None"),
    *design_value("bearing", "Concrete bearing", "0.65 * 0.85 * {fc} * {bearing_length} * {bf} / 2", "force", "J8"),
    *design_value(
        "flange_bending", "Flange bending", "0.90 * {Fy} * {tf}**2 * {s} / (4 * ({bf} / 3 - {k1}))", "force", PAPER
    ),
    *design_value("fastener", "Fastener tension", "{fastener_strength}", "force", ""),
    *(
        Step(
            "couple",
            "Force of the couple",
            equation,
            "force",
            PAPER,
            f"{{fc}} is {fc} and {{flange_bending}} is {flange}",
        )
        for fc, flange, equation in (
            ("not None", "not None", f"min({_IN_CONCRETE}, {{flange_bending}})"),
            ("not None", "None", f"min({_IN_CONCRETE})"),
            ("None", "not None", "min({fastener}, {flange_bending})"),
            ("None", "None", "{fastener}"),
        )
    ),
    Step("M_connection", "Strength of the connection", "{couple} * ({bf} / 3) / {s}", "moment_per_length", PAPER),
    *DECK_BENDING_STEPS,
    *DECK_STIFFNESS_STEPS,
    *_deck_strength("Strength of the deck, on both sides", "{M_hogging} + {M_sagging}", "{s_short} is not None"),
    *_deck_strength(
        "Strength of the deck, on one side",
        "min({M_hogging}, {M_sagging})",
        "{s_short} is None and {s_long} is not None",
    ),
    Step("M_deck", "Strength of the deck, with no span stated", "0", "moment_per_length", when="{s_long} is None"),
    *design_value("M_web", "Strength of the web", "0.90 * {Fy} * {tw}**2 / 4", "moment_per_length", PAPER),
    WEB_SHARE,
    _AVAILABLE._replace(equation="min({M_connection}, {M_deck}, {M_web})", when=SOLID_WEB),
    _AVAILABLE._replace(equation="{web_share} * min({M_connection}, {M_deck}, {M_web})", when=HOLED_WEB),
    Step(
        "Mbr", "Brace moment, the larger of those relied on (catb, torsional_bracing)", OTHER_CHECK, "moment_per_length"
    ),
)


CHECK = CheckSpec(
    name="connection",
    sheet=Sheet("Deck connection", "moment_per_length", _STEPS),
    covers={Family.ROLLED: evaluate},
    excused=dict.fromkeys((Family.EXPANDED, *OTHER_FAMILIES), "it takes no torsional restraint from the deck"),
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=(
        *("M_connection", "M_deck", "M_web"),
        *("stud_tension", "pullout", "breakout", "bearing", "flange_bending"),
    ),
)
