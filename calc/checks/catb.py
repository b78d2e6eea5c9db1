"""The `catb` check: a span's axial strength, with what its deck adds."""

import numpy as np

from ..arrays import Columns, Ints, Num
from ..base import Basis
from ..steel import beam_bracing, catb, compression
from ..steel.common import available, load_level
from .engine.demand import Demand
from .engine.outcome import Outcome, governing, texts
from .engine.unknowns import Topic

TOPICS = Topic.GRADE | Topic.TOP_FLANGE | Topic.BRACING
CLAUSES = {
    "360-10": "AISC 360-10 E3, E4, E7; Liu et al. (2013); Denavit, Jacobs and Helwig (2020)",
    "360-16": "AISC 360-16 E3, E4, E7, Eq. C-E4-1; Denavit, Jacobs and Helwig (2020)",
    "360-22": "AISC 360-22 E3, E4, E7; Denavit, Jacobs and Helwig (2020)",
}


def axial_strength(t: Columns, brace: Columns, basis: Basis) -> Columns:
    """A row for each span. `Pc` is the available strength, and `Pc_alone` the same without the deck's torsion."""
    K = np.where(t.cantilever, 2.0, 1.0)
    # A twist length of 0 is continuous restraint; a tiny length gives the squash load without dividing by zero.
    Lx, Ly, Lz = K * t.L, K * np.where(t.Ly > 0, t.Ly, t.L), np.maximum(K * t.Lz, 1e-3)
    stresses = {
        "Fex": compression.flexural_buckling_stress(Lx, t.rx),
        "Fey": compression.flexural_buckling_stress(Ly, t.ry),
        "Fez": compression.torsional_buckling_stress(t, Lz),
        "Fe": compression.constrained_axis_stress(t, Lz, basis.code),
    }
    Pnx, Pny, Pnz, Pnca = (compression.nominal_compression(t, t.Fy, Fe, basis.code) for Fe in stresses.values())
    Fcr, Ae = compression.stress_and_area(t, t.Fy, stresses["Fe"], basis.code)
    free = np.minimum(np.minimum(Pny, Pnz), np.where(Ly < Lz - 1e-6, Pnca, np.inf))
    alone = available(np.minimum(Pnx, np.where(t.held, Pnca, free)), basis.method)

    theta_0 = catb.initial_twist(Lz, t.ho)
    beta_limit = catb.limiting_stiffness(brace.beta_prov, brace.strength, theta_0)
    braced = np.flatnonzero(t.credit & ~t.cantilever)
    Pu_braced = np.full(len(Lx), np.nan)
    Pu_braced[braced] = catb.braced_strength(t.take(braced), t.Fy[braced], Lz[braced], beta_limit[braced], basis.code)
    with_deck = np.where(t.unlimited & ~t.cantilever, np.inf, np.nan_to_num(Pu_braced) / load_level(basis.method))
    Pcx = available(Pnx, basis.method)
    return Columns(
        {
            **stresses,
            **{"Lcx": Lx, "Lcy": Ly, "Lcz": Lz, "Pnx": Pnx, "Pny": Pny, "Pnz": Pnz, "Pnca": Pnca},
            **{"Fcr": Fcr, "Ae": Ae, "theta_0": theta_0, "Pu_braced": Pu_braced, "Pcx": Pcx, "Pc_alone": alone},
            "ro2": compression.polar_radius_squared(t),
            "beta_limit": np.where(t.credit, beta_limit, np.nan),
            "Pc": np.minimum(Pcx, np.maximum(alone, with_deck)),
        }
    )


def brace_demand(demand: Demand, axial: Columns, brace: Columns, rows: Ints) -> dict[str, Num]:
    """What these rows' compression asks of the deck. `Mbr` is at the level of the chosen method."""
    basis, t, a = demand.table.basis, demand.t.take(rows), axial.take(demand.span[rows])
    brace = brace.take(demand.span[rows])
    Pu = demand.compression[rows] * load_level(basis.method)
    x, tau = np.where(np.isnan(Pu), np.nan, 1.0), np.where(np.isnan(Pu), np.nan, 1.0)
    loaded = np.flatnonzero(Pu > 0)
    x[loaded], tau[loaded] = catb.stiffness_reduction(t.take(loaded), t.Fy[loaded], Pu[loaded], basis.code)
    beta_T = catb.required_stiffness(t, a.Lcz, Pu, tau)
    return {
        "Pu": Pu,
        "x": x,
        "tau": tau,
        "Pny_star": catb.minor_axis_strength(t, a.Lcz, tau),
        "beta_T": beta_T,
        "beta_sec": brace.beta_sec,
        "beta_Tb": beam_bracing.required_deck_stiffness(beta_T, brace.beta_sec),
        "beta_deck": brace.beta_deck,
        "beta_prov": np.where(t.credit, brace.beta_prov, np.nan),
        "beta_used": np.fmin(1.0, beta_T / brace.beta_prov) + 0 * beta_T,
        "Mbr": catb.brace_moment(beta_T, brace.beta_prov, a.theta_0) / load_level(basis.method),
    }


def catb_outcome(demand: Demand, axial: Columns, brace: Columns) -> Outcome:
    capacity = axial.Pc[demand.span]
    ratio, required = demand.compression / capacity, demand.compression > 0
    rows = governing(demand.beam, ratio, required, capacity=capacity)
    t, a, b = demand.t.take(rows), axial.take(demand.span[rows]), brace.take(demand.span[rows])
    asked = brace_demand(demand, axial, brace, rows)
    modes = ("Lcx", "Fex", "Pnx", "Lcy", "Fey", "Pny", "Lcz", "Fez", "Pnz", "ro2", "Fe", "Fcr", "Ae", "Pnca")
    return Outcome(
        clause=CLAUSES[demand.table.basis.code],
        ratio=ratio[rows],
        demand=demand.compression[rows],
        capacity=a.Pc,
        required=required[rows],
        **demand.where(rows),
        values={
            **{name: getattr(a, name) for name in modes},
            **asked,
            **{name: getattr(a, name) for name in ("theta_0", "beta_limit", "Pu_braced", "Pc_alone", "Pc")},
            "phi_Mn": np.where(t.credit, b.strength, np.nan),
        },
        topics=TOPICS,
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
