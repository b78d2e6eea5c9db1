"""The `connection` check: can the deck, its fasteners and the web carry the brace moment that the beam relies on?"""

import numpy as np

from ..arrays import Flags
from ..sheet import Sheet, Step
from ..steel.common import load_level
from ..steel.connection import STUD_FU, root_fc
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, only_where, texts
from .engine.spec import CheckSpec
from .strength.axial import axial_brace_demand
from .strength.combined import bracing_requirement, combined_actions
from .strength.deck_brace import BRACE_TOPICS, deck_brace
from .strength.hogging import hogging_strength
from .strength.steps import PAPER, ROOT_FC, design_value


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
        values={
            "stud_diameter": t.stud_diameter,
            "fc": t.fc,
            "lightweight": t.lightweight,
            "root_fc": root_fc(t.fc),
            "Fu_stud": np.where(t.stud_diameter > 0, STUD_FU, np.nan),
            "wr": np.where(t.kind == "composite", t.wr, np.nan),
            "s": b.s,
            "head_diameter": b.head_diameter,
            "Hs": b.Hs,
            "edge": b.edge,
            "bearing_length": b.bearing_length,
            "s_short": b.s_short,
            "s_long": b.s_long,
            "beta_deck": b.beta_deck,
            "stud_tension": b.stud_tension / level,
            "pullout": b.pullout / level,
            "rib_breakout": b.rib_breakout / level,
            "slab_breakout": b.slab_breakout / level,
            "breakout": b.breakout / level,
            "bearing": b.bearing / level,
            "flange_bending": b.flange_bending / level,
            "fastener": b.fastener / level,
            "couple": b.couple / level,
            "M_connection": b.M_connection / level,
            "M_deck": b.M_deck / level,
            "M_web": b.M_web / level,
            "I_hogging": t.I_hogging,
            "I_sagging": t.I_sagging,
            "M_hogging": t.M_hogging,
            "M_sagging": t.M_sagging,
        },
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


def _axial_relies(c: Context) -> Flags:
    """The spans and cases whose compression counts on the deck."""
    together, t = combined_actions(c), c.spans
    alone = together.axial.Pc_alone
    without_deck = together.ratio(alone, np.fmax(together.sag.ratio, together.hog.ratio))
    deck_could_help = (alone < together.Pc) | (t.held & ~t.credit & (alone < together.axial.Pcx))
    return (c.demand.compression > 0) & (without_deck > 1) & deck_could_help


_STEPS = (
    Step("stud_diameter", "Stud diameter", quantity="length"),
    Step("head_diameter", "Head diameter", quantity="length"),
    Step("Hs", "Stud height under its head", quantity="length"),
    Step("s", "Widest spacing of studs or fasteners", quantity="length"),
    Step("edge", "Distance to a slab edge, counted up to 1.5·Hs", quantity="length"),
    Step("wr", "Mean rib width", quantity="length"),
    Step("bearing_length", "Length of bearing", quantity="length"),
    Step("fc", "Concrete strength", quantity="stress"),
    ROOT_FC,
    Step("Fu_stud", "Tensile strength of a stud", quantity="stress"),
    Step("lightweight", "Lightweight factor", clause="ACI 318-14 19.2.4"),
    *design_value("stud_tension", "Stud tension", "0.75·{Fu_stud}·π·{stud_diameter}² / 4", "force", "I8.3b"),
    *design_value(
        "pullout", "Pullout", "0.70·8·{fc}·π·({head_diameter}² - {stud_diameter}²) / 4", "force", "ACI 318-14 17.4.3"
    ),
    *design_value(
        "rib_breakout",
        "Breakout from a rib",
        "0.75·4·{lightweight}·{root_fc}·2√2·{Hs}·{wr}·(1 + min(1, {edge} / {Hs})) / 2",
        "force",
        "Hawkins and Mitchell",
    ),
    *design_value(
        "slab_breakout",
        "Breakout from a solid slab",
        "0.70·24·{lightweight}·{root_fc}·{Hs}^1.5·min(1, {s} / (3·{Hs}))"
        "·(0.5 + {edge} / (3·{Hs}))·(0.7 + 0.2·{edge} / {Hs})",
        "force",
        "ACI 318-14 17.4.2",
    ),
    Step("breakout", "Breakout", quantity="force"),
    *design_value("bearing", "Concrete bearing", "0.65·0.85·{fc}·{bearing_length}·{bf} / 2", "force", "J8"),
    *design_value("flange_bending", "Flange bending", "0.90·{Fy}·{tf}²·{s} / 4 / ({bf} / 3 - {k1})", "force", PAPER),
    Step("fastener", "Fastener tension", quantity="force"),
    Step("couple", "The least of these", quantity="force"),
    Step("M_connection", "Connection", "{couple}·({bf} / 3) / {s}", "moment_per_length", PAPER),
    Step("I_hogging", "Deck inertia in hogging, as steel", quantity="inertia_per_length"),
    Step("I_sagging", "Deck inertia in sagging, as steel", quantity="inertia_per_length"),
    Step("s_short", "The shorter deck span, if there are two", quantity="span"),
    Step("s_long", "The longer or only deck span", quantity="span"),
    Step(
        "beta_deck",
        "Stiffness of the deck, with the lesser inertia on the shorter or only span",
        "2·{E}·({I_hogging} / s + {I_sagging} / s)",
        "torsional_stiffness",
        PAPER,
    ),
    Step("M_hogging", "Design strength of the deck in hogging", quantity="moment_per_length"),
    Step("M_sagging", "Design strength of the deck in sagging", quantity="moment_per_length"),
    *design_value(
        "M_deck", "Deck", "{M_hogging} + {M_sagging}, or the lesser with one side", "moment_per_length", PAPER
    ),
    *design_value("M_web", "Web", "0.90·{Fy}·{tw}² / 4", "moment_per_length", PAPER),
)


CHECK = CheckSpec(
    name="connection",
    sheet=Sheet("Deck connection", "moment_per_length", _STEPS),
    covers={Family.ROLLED: evaluate},
    excused={Family.EXPANDED: "it takes no torsional restraint from the deck"},
    helped_by=("studs", "gauge", "brace"),
    wet_label=None,
    always_listed=(
        *("M_connection", "M_deck", "M_web"),
        *("stud_tension", "pullout", "breakout", "bearing", "flange_bending"),
    ),
)
