"""Strength in hogging or uplift, and the `torsional_bracing` check of the deck that may hold the bottom flange."""

import numpy as np

from ...arrays import Columns, Ints, Num, largest_that_holds
from ...base import Basis
from ...steel import beam_bracing, flexure
from ...steel.common import E, available, load_level
from ...steel.interaction import combined_ratio
from ..engine.demand import Demand, SegmentDemand
from ..engine.outcome import Outcome, governing, texts
from ..engine.unknowns import Topic
from .sagging import moment_gradient

TOPICS = Topic.GRADE | Topic.TOP_FLANGE | Topic.BRACING


class Hogging:
    """Arrays have a row for each span, case and length between twist braces; `by_row` has the Demand's rows."""

    def __init__(self, demand: Demand, brace: Columns, solid_web: bool = True) -> None:
        self.demand, basis = demand, demand.table.basis
        self.segments = s = SegmentDemand(demand, demand.table.twist)
        self.brace = brace.take(demand.span[s.row])
        self.Cb = moment_gradient(s, s.hogging)
        self.Cb_buckling = np.maximum(self.Cb, _restrained_gradient(s)) if solid_web else self.Cb
        Mn = flexure.nominal_moment(s.t, s.t.Fy, s.Lb, self.Cb_buckling)
        self.unbraced = available(Mn, basis.method)
        self.credited = (s.t.credit | s.t.unlimited) & solid_web
        self.braced = np.full(len(Mn), np.nan)
        rows = np.flatnonzero(self.credited & (s.hogging > 0))
        self.braced[rows] = _braced_moment(s.t.take(rows), self.brace.take(rows), self.Cb[rows], basis)
        self.at_zero_length = available(flexure.braced_moment(s.t, s.t.Fy), basis.method)
        Mc = np.fmax(self.unbraced, np.minimum(self.at_zero_length, self.braced))
        columns = {"Mr": s.hogging, "Lb": s.Lb, "Cb": self.Cb_buckling, "Mn": Mn, "Mc": Mc, "ratio": s.hogging / Mc}
        self.by_row = Columns(columns | {"M_braced": self.braced}).take(s.worst_in_rows(columns["ratio"]))

    def requirement(self, Pc: Num, B1: Num, secondary: Num) -> tuple[Num, Num]:
        """Whether each segment needs the bracing, and the moment to size it for (360-22 Commentary 6.4).

        `secondary` is what weak-axis bending and torsion add to each row's interaction.
        """
        s = self.segments
        Pr = np.nan_to_num(self.demand.compression[s.row])
        together = combined_ratio(Pr / Pc[s.row], B1[s.row] * s.hogging / self.unbraced) + secondary[s.row]
        helps = self.unbraced < self.at_zero_length * (1 - 1e-9)
        needed = helps & ((s.hogging > self.unbraced) | (self.credited & (s.hogging > 0) & (together > 1)))
        return needed, np.where(s.hogging > 0, s.hogging + Pr * s.t.ho / 2, s.hogging)

    def brace_demand(self, rows: Ints, Mr: Num) -> dict[str, Num]:
        return _brace_demand(self.segments.t.take(rows), Mr, self.Cb[rows], self.demand.table.basis)

    def outcome(self, needed: Num, Mr: Num) -> Outcome:
        s, code = self.segments, self.demand.table.basis.code
        capacity = np.fmax(self.unbraced, self.braced)
        ratio = np.where(self.credited, Mr, s.hogging) / capacity
        rows = governing(s.t.beam, ratio, needed, capacity=capacity)
        t, brace, asked = s.t.take(rows), self.brace.take(rows), self.brace_demand(rows, Mr[rows])
        beta_Tb = beam_bracing.required_deck_stiffness(asked["beta_T"], brace.beta_sec)
        modulus = np.where(t.kind == "bare", E, t.Ec)
        inertia = beam_bracing.required_inertia(beta_Tb, brace.inverse_spans, modulus)
        return Outcome(
            clause=f"AISC {code} Appendix 6.3.2",
            ratio=ratio[rows],
            demand=np.where(self.credited, Mr, s.hogging)[rows],
            capacity=capacity[rows],
            required=needed[rows],
            **self.demand.where(s.row[rows]),
            values={
                **{"M_hogging": s.hogging[rows], "Lb": s.Lb[rows], "Mc_unbraced": self.unbraced[rows]},
                "Cb_unbraced": self.Cb_buckling[rows],
                **{"Pr": self.demand.compression[s.row[rows]], "Mr": Mr[rows], "Cb": self.Cb[rows], **asked},
                **{"beta_sec": brace.beta_sec, "beta_Tb": beta_Tb, "beta_deck": brace.beta_deck},
                **{"Ec": modulus, "I_required": inertia, "M_braced": self.braced[rows]},
                "t_required": np.where(t.kind == "bare", np.nan, beam_bracing.required_thickness(inertia)),
            },
            topics=TOPICS,
            needs=("moment",),
            unneeded=texts(
                (s.hogging[rows] == 0, "no hogging or uplift"),
                (
                    s.hogging[rows] > self.unbraced[rows],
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


def _restrained_gradient(s: SegmentDemand) -> Num:
    """The Commentary's Cb where the top flange is held and the diagram is of a kind that it covers, else 1."""
    Cb = np.ones(len(s.Lb))
    rows = np.flatnonzero(s.gradient & s.t.held & (s.hogging > 0))
    first, middle, last = s.moments(rows, (0.0, 0.5, 1.0))
    Mo, M1, peak = np.minimum(first, last), np.maximum(first, last), s.hogging[rows]
    # Each equation is for its own reference moment, which must be the peak.
    gravity = (middle >= (Mo + M1) / 2 - 1e-6 * peak) & (-Mo >= 0.99 * peak)
    uplift = (Mo >= -1e-6 * peak) & (middle < 0)
    Cb[rows] = np.select(
        [gravity, uplift],
        [
            flexure.restrained_gravity_factor(Mo, M1, middle) * -Mo / peak,
            flexure.restrained_uplift_factor(Mo, M1, middle) * -middle / peak,
        ],
        1.0,
    )
    return np.fmax(Cb, 1.0)


def _brace_demand(t: Columns, Mr: Num, Cb: Num, basis: Basis) -> dict[str, Num]:
    Lq = flexure.length_that_carries(t, t.Fy, Mr / available(1.0, basis.method))
    return {
        "Lq": Lq,
        "beta_T": beam_bracing.required_stiffness(Mr, t.Iy, Cb, basis.method, basis.code),
        "Mbr": np.where(Mr == 0, 0.0, beam_bracing.required_strength(Mr, t.Iy, t.ho, Cb, Lq, basis.code)),
    }


def _braced_moment(t: Columns, brace: Columns, Cb: Num, basis: Basis) -> Num:
    """The largest moment up to which the brace is both stiff enough and strong enough."""
    stiff_enough = np.sqrt(brace.beta_prov / beam_bracing.required_stiffness(1.0, t.Iy, Cb, basis.method, basis.code))
    strength = brace.strength / load_level(basis.method)
    # 360-22's Mbr goes as Mr^2 Lq, which peaks on the way to Mp. A moment past that peak must also clear it.
    Mp, Mr = t.Fy * t.Zx, 0.7 * t.Fy * t.Sx
    Lp, Lr = flexure.plastic_length(t, t.Fy), flexure.elastic_length(t, 0.7 * t.Fy)
    hump = available(np.maximum(Mr, 2 / 3 * (Mp + Lp * (Mp - Mr) / (Lr - Lp))), basis.method)

    def is_strong(rows: Ints, M: Num) -> Num:
        own = t.take(rows)
        asked = (_brace_demand(own, moment, Cb[rows], basis)["Mbr"] for moment in (M, np.minimum(M, hump[rows])))
        return np.maximum(*asked) <= strength[rows]

    weak = np.flatnonzero(~is_strong(np.arange(len(Cb)), stiff_enough))
    stiff_enough[weak] = largest_that_holds(lambda M: is_strong(weak, M), stiff_enough[weak], steps=28)
    return stiff_enough
