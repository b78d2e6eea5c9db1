"""Strength in hogging or uplift, with the deck that may hold the bottom flange."""

import numpy as np

from ...arrays import Flags, Floats, Ints, largest_that_holds
from ...base import Basis
from ...steel import beam_bracing, flexure
from ...steel.common import available, load_level
from ...steel.interaction import combined_ratio
from ..engine.context import Context, shared
from ..engine.demand import Demand, SegmentDemand
from ..engine.family import Family
from ..engine.spans import SpanRows
from .deck_brace import DeckBrace, deck_brace
from .gradient import Gradient, moment_gradient, with_top_flange_held


class HoggingRows(Gradient):
    """A row for each span and case. `Mn` leaves out the deck, and `M_braced` is what the deck can brace."""

    Mr: Floats
    Lb: Floats
    Mn: Floats
    M_braced: Floats
    Mc: Floats
    ratio: Floats


class Hogging:
    """Arrays have a row for each span, case and length between twist braces; `by_row` has the Demand's rows."""

    def __init__(self, demand: Demand, brace: DeckBrace, solid_web: bool) -> None:
        self.demand, basis = demand, demand.table.basis
        self.segments = s = SegmentDemand(demand, demand.table.twist)
        self.brace = brace.take(demand.span[s.row])
        self.gradient = moment_gradient(s, s.hogging)
        self.Cb = self.gradient.Cb
        buckling = with_top_flange_held(self.gradient, s) if solid_web else self.gradient
        self.Cb_buckling = buckling.Cb
        Mn = flexure.nominal_moment(s.t, s.t.Fy, s.Lb, self.Cb_buckling)
        self.unbraced = available(Mn, basis.method)
        self.credited = (s.t.credit | s.t.unlimited) & solid_web
        self.braced = np.full(len(Mn), np.nan)
        rows = np.flatnonzero(self.credited & (s.hogging > 0))
        self.braced[rows] = _braced_moment(s.t.take(rows), self.brace.take(rows), self.Cb[rows], basis)
        self.at_zero_length = available(flexure.braced_moment(s.t, s.t.Fy), basis.method)
        Mc = np.fmax(self.unbraced, np.minimum(self.at_zero_length, self.braced))
        ratio = s.hogging / Mc
        every = HoggingRows(Mr=s.hogging, Lb=s.Lb, Mn=Mn, M_braced=self.braced, Mc=Mc, ratio=ratio, **buckling.values())
        self.by_row = every.take(s.worst_in_rows(ratio))

    def requirement(self, Pc: Floats, B1: Floats, secondary: Floats) -> tuple[Flags, Floats]:
        """Whether each segment needs the bracing, and the moment to size it for (360-22 Commentary 6.4).

        `secondary` is what weak-axis bending and torsion add to each row's interaction.
        """
        s = self.segments
        Pr = np.nan_to_num(self.demand.compression[s.row])
        together = combined_ratio(Pr / Pc[s.row], B1[s.row] * s.hogging / self.unbraced) + secondary[s.row]
        helps = self.unbraced < self.at_zero_length * (1 - 1e-9)
        needed = helps & ((s.hogging > self.unbraced) | (self.credited & (s.hogging > 0) & (together > 1)))
        return needed, np.where(s.hogging > 0, s.hogging + Pr * s.t.ho / 2, s.hogging)

    def brace_demand(self, rows: Ints, Mr: Floats) -> dict[str, Floats]:
        return _brace_demand(self.segments.t.take(rows), Mr, self.Cb[rows], self.demand.table.basis)

    def wants_deck(self) -> Flags:
        """For each beam, whether bracing is all that some length lacks."""
        s = self.segments
        return np.bincount(s.t.beam, (s.hogging > self.unbraced) & (s.hogging <= self.at_zero_length)) > 0


@shared
def hogging_strength(c: Context) -> Hogging:
    return Hogging(c.demand, deck_brace(c), solid_web=c.family is Family.ROLLED)


def _brace_demand(t: SpanRows, Mr: Floats, Cb: Floats, basis: Basis) -> dict[str, Floats]:
    Lq = flexure.length_that_carries(t, t.Fy, Mr / available(1.0, basis.method))
    return {
        "Lq": Lq,
        "beta_T": beam_bracing.required_stiffness(Mr, t.Iy, Cb, basis.method, basis.code),
        "Mbr": np.where(Mr == 0, 0.0, beam_bracing.required_strength(Mr, t.Iy, t.ho, Cb, Lq, basis.code)),
    }


def _braced_moment(t: SpanRows, brace: DeckBrace, Cb: Floats, basis: Basis) -> Floats:
    """The largest moment up to which the brace is both stiff enough and strong enough."""
    stiff_enough = np.sqrt(brace.beta_prov / beam_bracing.required_stiffness(1.0, t.Iy, Cb, basis.method, basis.code))
    strength = brace.strength / load_level(basis.method)
    # 360-22's Mbr goes as Mr^2 Lq, which peaks on the way to Mp. A moment past that peak must also clear it.
    Mp, Mr = t.Fy * t.Zx, 0.7 * t.Fy * t.Sx
    Lp, Lr = flexure.plastic_length(t, t.Fy), flexure.elastic_length(t, 0.7 * t.Fy)
    hump = available(np.maximum(Mr, 2 / 3 * (Mp + Lp * (Mp - Mr) / (Lr - Lp))), basis.method)

    def is_strong(rows: Ints, M: Floats) -> Flags:
        own = t.take(rows)
        asked = (_brace_demand(own, moment, Cb[rows], basis)["Mbr"] for moment in (M, np.minimum(M, hump[rows])))
        return np.maximum(*asked) <= strength[rows]

    weak = np.flatnonzero(~is_strong(np.arange(len(Cb)), stiff_enough))
    stiff_enough[weak] = largest_that_holds(lambda M: is_strong(weak, M), stiff_enough[weak], steps=28)
    return stiff_enough
