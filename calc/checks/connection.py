"""The `connection` check: can the deck, its fasteners and the web carry the brace moment that the beam relies on?"""

import numpy as np

from ..arrays import Columns, Num
from ..steel.common import load_level
from ..steel.connection import STUD_FU, root_fc
from .catb import TOPICS, brace_demand
from .engine.demand import Demand
from .engine.outcome import Outcome, governing, texts
from .strength.hogging import Hogging

_STRENGTHS = (
    "stud_tension",
    "pullout",
    "rib_breakout",
    "slab_breakout",
    "breakout",
    "bearing",
    "flange_bending",
    "fastener",
    "couple",
)
_MOMENTS = ("M_connection", "M_deck", "M_web")


def connection_outcome(
    demand: Demand, axial: Columns, brace: Columns, axial_relies: Num, hogging: Hogging, needed: Num, Mr: Num
) -> Outcome:
    """`axial_relies` marks the Demand's rows, and `needed` the hogging segments, that count on the deck."""
    level = load_level(demand.table.basis.method)
    offered: Num = demand.t.credit | demand.t.unlimited
    Mbr = np.zeros(len(demand.span))
    rows = np.flatnonzero(axial_relies & offered)
    Mbr[rows] = brace_demand(demand, axial, brace, rows)["Mbr"]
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
    weakest = np.minimum.reduce([getattr(b, name) for name in _MOMENTS])
    return Outcome(
        clause="Denavit, Jacobs and Helwig (2020); AISC 360 I8.3b, J8; ACI 318-14 17.4",
        ratio=ratio[rows],
        demand=np.where(required, Mbr, np.nan)[rows],
        capacity=capacity[rows],
        required=required[rows],
        **demand.where(rows),
        values={
            **{name: getattr(t, name) for name in ("stud_diameter", "fc", "lightweight")},
            "root_fc": root_fc(t.fc),
            "Fu_stud": np.where(t.stud_diameter > 0, STUD_FU, np.nan),
            "wr": np.where(t.kind == "composite", t.wr, np.nan),
            **{name: getattr(b, name) for name in ("s", "head_diameter", "Hs", "edge", "bearing_length")},
            **{name: getattr(b, name) for name in ("s_short", "s_long", "beta_deck")},
            **{name: getattr(b, name) / level for name in (*_STRENGTHS, *_MOMENTS)},
            **{name: getattr(t, name) for name in ("I_hogging", "I_sagging", "M_hogging", "M_sagging")},
        },
        topics=TOPICS,
        needs=("compression", "moment"),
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
