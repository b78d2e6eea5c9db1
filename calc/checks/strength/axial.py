"""A span's strength in compression, with what its deck adds, and what that asks of the deck."""

import numpy as np

from ...arrays import Columns, Floats, Ints
from ...steel import beam_bracing, catb, compression
from ...steel.common import available, load_level
from ..engine.context import Context, shared
from .deck_brace import deck_brace


class AxialStrength(Columns):
    """A row for each span. `Pc` is the available strength, and `Pc_alone` the same without the deck's torsion."""

    K: Floats
    Lcx: Floats
    Lcy: Floats
    Lcz: Floats
    Fex: Floats
    Fey: Floats
    Fez: Floats
    Fe: Floats
    ro2: Floats
    Pnx: Floats
    Pny: Floats
    Pnz: Floats
    Pnca: Floats
    theta_0: Floats
    beta_limit: Floats
    Pu_braced: Floats
    Pcx: Floats
    Pc_alone: Floats
    Pc: Floats


@shared
def axial_strength(c: Context) -> AxialStrength:
    t, brace, basis = c.table.columns, deck_brace(c), c.basis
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
    free = np.minimum(np.minimum(Pny, Pnz), np.where(Ly < Lz - 1e-6, Pnca, np.inf))
    alone = available(np.minimum(Pnx, np.where(t.held, Pnca, free)), basis.method)

    theta_0 = catb.initial_twist(Lz, t.ho)
    beta_limit = catb.limiting_stiffness(brace.beta_prov, brace.strength, theta_0)
    braced = np.flatnonzero(t.credit & ~t.cantilever)
    Pu_braced = np.full(len(Lx), np.nan)
    Pu_braced[braced] = catb.braced_strength(t.take(braced), t.Fy[braced], Lz[braced], beta_limit[braced], basis.code)
    with_deck = np.where(t.unlimited & ~t.cantilever, np.inf, np.nan_to_num(Pu_braced) / load_level(basis.method))
    Pcx = available(Pnx, basis.method)
    return AxialStrength(
        **stresses,
        K=K,
        Lcx=Lx,
        Lcy=Ly,
        Lcz=Lz,
        Pnx=Pnx,
        Pny=Pny,
        Pnz=Pnz,
        Pnca=Pnca,
        theta_0=theta_0,
        Pu_braced=Pu_braced,
        Pcx=Pcx,
        Pc_alone=alone,
        ro2=compression.polar_radius_squared(t),
        beta_limit=np.where(t.credit, beta_limit, np.nan),
        Pc=np.minimum(Pcx, np.maximum(alone, with_deck)),
    )


def axial_brace_demand(c: Context, rows: Ints) -> dict[str, Floats]:
    """What these rows' compression asks of the deck. `Mbr` is at the level of the chosen method."""
    basis, demand, t = c.basis, c.demand, c.spans.take(rows)
    a, brace = axial_strength(c).take(demand.span[rows]), deck_brace(c).take(demand.span[rows])
    Pu = demand.compression[rows] * load_level(basis.method)
    f, x, tau = (np.where(np.isnan(Pu), np.nan, unloaded) for unloaded in (0.0, 1.0, 1.0))
    loaded = np.flatnonzero(Pu > 0)
    own = t.take(loaded)
    f[loaded] = catb.stress_at_load(own, own.Fy, Pu[loaded], basis.code)
    _, x[loaded], tau[loaded] = catb.state_at_stress(own, own.Fy, f[loaded], basis.code)
    beta_T = catb.required_stiffness(t, a.Lcz, Pu, tau)
    return {
        "Pu": Pu,
        "f_u": f,
        "x": x,
        "tau": tau,
        "Pny_star": catb.minor_axis_strength(t, a.Lcz, tau),
        "beta_T": beta_T,
        "beta_Tb": beam_bracing.required_deck_stiffness(beta_T / brace.web_share, brace.beta_sec),
        "beta_used": np.fmin(1.0, beta_T / brace.beta_prov) + 0 * beta_T,
        "Mbr": catb.brace_moment(beta_T, brace.beta_prov, a.theta_0) / load_level(basis.method),
    }
