"""The forces on the tees at every opening, in every case (Design Guide 31, 3.2 and 3.3)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...arrays import Columns, Flags, Floats, Ints, expand, plain, starts_of
from ...steel import tees
from ...steel.common import available
from ..engine.context import Context, shared
from ..engine.outcome import Outcome, Rows, first_text, texts
from ..engine.unknowns import Topic
from .sagging import slab_force
from .web import has_lone_opening

OPENING_TOPICS = Topic.GRADE | Topic.COMPOSITE | Topic.OPENINGS
_ODD_OPENING = "the web has an opening that is not part of its pattern"


class OpeningForces(Columns):
    """A row for each span, case and opening, then two for the span's greatest sagging and hogging moments.

    Those two check, on the net section, a peak that falls at a solid end or where an opening is filled.
    P_top is compression and P_bottom is tension when positive.
    """

    row: Ints  # of the Demand
    beam: Ints
    is_opening: Flags
    x: Floats
    M: Floats
    V: Floats
    Vc: Floats
    V_net: Floats
    d_comp: Floats
    Xc: Floats
    T1: Floats
    sum_Qn: Floats
    slab_force: Floats
    To: Floats
    T: Floats
    N_top: Floats  # the beam's axial compression, as each tee takes it
    N_bottom: Floats
    P_top: Floats
    P_bottom: Floats
    M_top: Floats
    M_bottom: Floats


@shared
def opening_forces(c: Context) -> OpeningForces:
    demand, geometry = c.demand, c.geometry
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
    to_slab_top = p.dg - geometry.y_bottom[beam] + t.slab_depth
    d_comp = np.where(acts, tees.composite_lever(M, to_slab_top, t.crushing / t.tc, t.tc), np.nan)
    sum_Qn = slab_force(demand, row, x)[0]
    slab = np.where(acts, np.minimum(np.minimum(sum_Qn, t.crushing), M / d_comp), 0.0)
    To = np.where(acts, tees.partial_top_force(M, slab, M / d_comp, d_eff), M / d_eff)
    Vc = np.where(acts, available(tees.concrete_shear(t.fc, t.hr, t.tc), table.basis.method, 0.75, 2.00), 0.0)
    V_net = np.maximum(0.0, V - Vc)
    share = geometry.top_share[beam]
    arm = geometry.tee_length[beam] / 2  # Eq. 3-2 and 3-3: e / 2, or Do / 4
    axial, stated = np.nan_to_num(curves.compression_at(curve, x)), demand.stated_compression[row]
    # A stated force of the other sign is as likely to act as the case's own, so each tee takes the worse.
    pushed, pulled = np.fmax(axial, stated), np.fmin(axial, -demand.stated_tension[row])

    def worse(compression: Floats, part: Floats) -> Floats:
        return np.where(np.abs(compression + pushed * part) >= np.abs(compression + pulled * part), pushed, pulled)

    N_top, N_bottom = worse(To, share), worse(-(slab + To), 1 - share)
    return OpeningForces(
        row=row,
        beam=beam,
        x=np.where(is_hogging_peak, np.nan, x),
        is_opening=is_opening,
        M=M,
        V=V,
        Vc=Vc,
        V_net=V_net,
        d_comp=d_comp,
        slab_force=slab,
        T=slab + To,
        Xc=2 * (to_slab_top - d_comp),
        T1=M / d_comp,
        To=To,
        sum_Qn=sum_Qn,
        N_top=N_top,
        N_bottom=N_bottom,
        P_top=To + N_top * share,
        P_bottom=slab + To - N_bottom * (1 - share),
        M_top=V_net * share * arm,
        M_bottom=V_net * (1 - share) * arm,
    )


def opening_rows(f: OpeningForces, picked: Ints, shown: Flags, columns: dict[str, Floats]) -> Callable[[int], Rows]:
    """The rows of each beam's governing span and case."""

    def rows(beam: int) -> Rows:
        first, stop = np.searchsorted(f.row, f.row[picked[beam]] + np.array([0, 1]))
        own = [i for i in range(first, stop) if shown[i]]
        cells = plain(np.stack([values[own] for values in columns.values()], axis=1))
        return [dict(zip(columns, row, strict=True)) for row in cells]

    return rows


def within_pattern(c: Context, outcome: Outcome) -> Outcome:
    """The guide's checks hold only for a web whose openings all belong to its pattern."""
    return replace(outcome, scope=first_text(texts((has_lone_opening(c.demand), _ODD_OPENING)), outcome.scope))


def yield_stress(c: Context) -> Floats:
    """For each beam."""
    return c.table.columns.Fy[starts_of(c.table.span_counts)]


def _holds(start: float, end: float, x: float, length: float) -> bool:
    return (start <= x or start <= 0) and (x < end or end >= length)
