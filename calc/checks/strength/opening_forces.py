"""The forces on the tees at every opening, in every case (Design Guide 31, 3.2 and 3.3)."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Columns, Num, columns_of, expand
from ...steel import tees
from ...steel.common import available
from ..engine.demand import Demand
from .pattern import Pattern
from .sagging import slab_force

_FIGURES = ("circular", "dg", "dt_top", "dt_bottom", "h_top", "h_bottom", "e", "b", "S", "width", "rise")


class Geometry:
    """Arrays with an entry for each beam. `top` and `bottom` are the critical tees; `net_` those at the centre."""

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self.patterns = patterns
        self.p = p = Columns(columns_of(patterns, _FIGURES))
        upper = columns_of([pattern.top for pattern in patterns], ("bf", "tf", "tw")).values()
        lower = columns_of([pattern.bottom for pattern in patterns], ("bf", "tf", "tw")).values()
        self.net_top, self.top = (tees.tee(*upper, dt=p.dt_top + rise) for rise in (0.0, p.rise))
        self.net_bottom, self.bottom = (tees.tee(*lower, dt=p.dt_bottom + rise) for rise in (0.0, p.rise))
        self.d_eff = p.dg - self.top.y - self.bottom.y
        self.tee_length = np.where(p.circular, p.width / 2, p.e)
        top, bottom = self.net_top, self.net_bottom
        lever = p.dg - top.y - bottom.y
        self.A_net = top.A + bottom.A
        self.to_centroid = top.y + lever * bottom.A / self.A_net
        self.I_net = top.Ix + bottom.Ix + lever**2 * top.A * bottom.A / self.A_net


def opening_forces(demand: Demand, geometry: Geometry) -> Columns:
    """A row for each span, case and opening, then two for the span's greatest sagging and hogging moments.

    Those two check, on the net section, a peak that falls at a solid end or where an opening is filled.
    P_top is compression and P_bottom is tension when positive.
    """
    table, curves = demand.table, demand.curves
    by_span = [
        (*(x for x in geometry.patterns[beam].stations if _holds(span.start, span.end, x, length)), np.nan, np.inf)
        for span, beam, length in zip(table.spans, table.columns.beam, table.columns.beam_length, strict=True)
    ]
    row, number = expand(np.array([len(stations) for stations in by_span]), demand.span)
    x = np.array([x for stations in by_span for x in stations])[number]
    is_opening, is_hogging_peak = np.isfinite(x), np.isinf(x)
    x = np.where(is_opening, x, demand.sagging_station[row])
    t, curve, beam = demand.t.take(row), demand.curve[row], demand.beam[row]
    to_peak = np.where(is_opening, np.abs(x - demand.sagging_station[row]), np.inf)
    among_openings = (
        np.minimum.reduceat(to_peak, np.flatnonzero(np.diff(row, prepend=-1)))[row] <= geometry.p.S[beam] / 2 + 0.01
    )
    M = np.where(is_opening, curves.moment_at(curve, x), demand.sagging[row] * ~among_openings)
    M = np.where(is_hogging_peak, -demand.hogging[row], M)
    V = np.where(is_opening, curves.shear_at(curve, x), 0.0)

    p, d_eff = geometry.p.take(beam), geometry.d_eff[beam]
    acts = t.composite & (M > 0)
    to_slab_top = p.dg - geometry.bottom.y[beam] + t.slab_depth
    d_comp = np.where(acts, tees.composite_lever(M, to_slab_top, t.crushing / t.tc, t.tc), np.nan)
    slab = np.where(acts, np.minimum(np.minimum(slab_force(demand, row, x)[0], t.crushing), M / d_comp), 0.0)
    To = np.where(acts, tees.partial_top_force(M, slab, M / d_comp, d_eff), M / d_eff)
    Vc = np.where(acts, available(tees.concrete_shear(t.fc, t.hr, t.tc), table.basis.method, 0.75, 2.00), 0.0)
    V_net = np.maximum(0.0, V - Vc)
    share = (geometry.top.A / (geometry.top.A + geometry.bottom.A))[beam]
    arm = geometry.tee_length[beam] / 2  # Eq. 3-2 and 3-3: e / 2, or Do / 4
    axial, stated = np.nan_to_num(curves.compression_at(curve, x)), demand.stated_compression[row]
    # A stated force of the other sign is as likely to act as the case's own, so each tee takes the worse.
    pushed, pulled = np.fmax(axial, stated), np.fmin(axial, stated)

    def worse(of_bending: Num, one: Num, other: Num) -> Num:
        return of_bending + np.where(np.abs(of_bending + one) >= np.abs(of_bending + other), one, other)

    return Columns(
        {
            **{"row": row, "beam": beam, "x": np.where(is_hogging_peak, np.nan, x), "is_opening": is_opening},
            **{"M": M, "V": V, "Vc": Vc, "V_net": V_net, "d_comp": d_comp, "slab_force": slab, "T": slab + To},
            **{"Xc": 2 * (to_slab_top - d_comp), "T1": M / d_comp, "To": To},
            "P_top": worse(To, pushed * share, pulled * share),
            "P_bottom": worse(slab + To, -pushed * (1 - share), -pulled * (1 - share)),
            "M_top": V_net * share * arm,
            "M_bottom": V_net * (1 - share) * arm,
        }
    )


def _holds(start: float, end: float, x: float, length: float) -> bool:
    return (start <= x or start <= 0) and (x < end or end >= length)
