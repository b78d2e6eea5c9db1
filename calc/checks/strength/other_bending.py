"""Bending of girders, channels and tubes: bare steel, with each flange in compression in turn."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Flags, Floats, Texts, largest_in_groups
from ...members import Beam
from ...steel import channels, flexure, girders, torsion, tubes
from ...steel.common import available
from ..engine.context import Context
from ..engine.demand import SegmentDemand
from ..engine.family import Family
from ..engine.outcome import Outcome, first_text, governing, has_text, texts
from ..engine.spans import UNCOUNTED_SLAB, SpanRows
from .bare_steps import bare_values
from .gradient import moment_gradient
from .steps import where_given
from .web import LONE_OPENING, has_lone_opening, moment_topics

_CLAUSES = {Family.GIRDER: "F4, F5, F13.2", Family.CHANNEL: "F2", Family.TUBE: "F7"}
_NEEDS_DECK = "its bottom flange needs torsional bracing from the deck, which is checked only for compact, symmetric Is"
_TWISTS = (
    "a load on its flange misses the shear centre, and the warping stress leaves too little for bending: "
    "hold it against twist more often, or check the torsion by other means"
)
_EIGHTHS = np.linspace(0.0, 1.0, 9)


def section_figure(beams: Sequence[Beam], name: str) -> Floats:
    """For each beam, a figure that only some sections have; NaN for the rest."""
    return np.array([getattr(beam.section, name) for beam in beams], dtype=float)


def flanges_of(beams: Sequence[Beam], t: SpanRows, sagging: bool) -> girders.Flanges:
    names = ("bf_bottom", "tf_bottom", "to_centroid", "to_plastic_axis")
    figures = [section_figure(beams, name)[t.beam] for name in names]
    unequal = np.isfinite(figures[0])
    bf, tf, y, yp = (np.where(unequal, *pair) for pair in zip(figures, (t.bf, t.tf, t.d / 2, t.d / 2), strict=True))
    if sagging:
        return girders.Flanges(bfc=t.bf, tfc=t.tf, bft=bf, tft=tf, yc=y, yp=yp, unequal=unequal)
    return girders.Flanges(bfc=bf, tfc=tf, bft=t.bf, tft=t.tf, yc=t.d - y, yp=t.d - yp, unequal=unequal)


class _Sense:
    """Sagging or hogging. Arrays have a row for each span, case and unbraced length."""

    def __init__(self, c: Context, sagging: bool) -> None:
        self.segments = s = SegmentDemand(c.demand, c.table.top if sagging else c.table.twist)
        t, Mr = s.t, s.sagging if sagging else s.hogging
        values, scope = _strength(c, s, sagging)
        Mn, Mc = values["Mn_steel"], available(values["Mn_steel"], c.basis.method)
        self.values = values | {"Mr": Mr if sagging else -Mr, "Mn": Mn, "Mc_unaided": Mc, "Mc": Mc}
        ratio = Mr / Mc
        if sagging:
            # No composite section can give more than all the steel pulling against the top of the slab.
            helped, most, reason = t.uncounted_slab, t.Fy * t.A * (t.d + t.slab_depth), UNCOUNTED_SLAB
        else:
            helped, most, reason = t.credit | t.unlimited, values["Mn_section"], _NEEDS_DECK
        helped = helped & (ratio > 1) & (Mr <= available(most, c.basis.method))
        twists: Flags = np.zeros(len(Mr), dtype=bool)
        if c.family is Family.CHANNEL:
            self.values |= _twist(c, s, self.values)
            twists = self.values["with_twist"] > 1
        # F2 is the most that a channel could have, compact or not. Past their limits, the other clauses say nothing.
        self.ratio = np.where(helped | has_text(scope) & (c.family is not Family.CHANNEL), np.nan, ratio)
        self.scope = first_text(scope, texts((helped, reason), (twists, _TWISTS)))


def _strength(c: Context, s: SegmentDemand, sagging: bool) -> tuple[dict[str, Floats], Texts]:
    """The working of Mn, and why its equations do not cover a row."""
    t, own, code = s.t, s.sagging if sagging else s.hogging, c.basis.code
    if c.family is Family.GIRDER:
        flanges = flanges_of(c.beams, t, sagging)
        # Eq. F1-1 does not hold for unequal flanges in reverse curvature.
        s.gradient = s.gradient & ~(flanges.unequal & (s.sagging > 0) & (s.hogging > 0))
        gradient = moment_gradient(s, own)
        values = girders.girder_working(t, flanges, t.Fy, s.Lb, gradient.Cb, code)
        breaches = girders.proportion_breaches(t, t.Fy, values)
        scope = texts(*((breached & (own > 0), reason) for breached, reason in breaches))
    elif c.family is Family.TUBE:
        gradient = moment_gradient(s, own)
        values = tubes.tube_working(t, t.Fy, s.Lb, gradient.Cb, code)
        scope = texts((tubes.has_slender_web(t, t.Fy), "its webs are slender, which is not covered for a tube"))
    else:
        gradient, spans = moment_gradient(s, own), c.table.columns
        as_i = spans.replace(J=spans.J * channels.torsion_coefficient(spans)).take(c.demand.span[s.row])
        values = bare_values(as_i, s.Lb, gradient.values()) | {"c": channels.torsion_coefficient(t)}
        values["Me"] = np.where(s.Lb > 0, gradient.Cb * flexure.elastic_moment(as_i, s.Lb), np.nan)
        scope = texts((~channels.is_compact(t, t.Fy), "F2 covers a channel only if its flanges and web are compact"))
    return values | gradient.values() | {"Lb": s.Lb}, scope


def _twist(c: Context, s: SegmentDemand, values: dict[str, Floats]) -> dict[str, Floats]:
    """A floor that holds the top flange also keeps a channel upright. Otherwise it twists between its braces."""
    t, Mr, eo = s.t, np.abs(values["Mr"]), section_figure(c.beams, "eo")[s.t.beam]
    M_free = np.where(t.cantilever, Mr, s.largest_bulge(_EIGHTHS))
    working = channels.warping_working(t, eo, M_free, s.Lb) | {"eo": eo, "M_free": M_free, "Me": values["Me"]}
    share = Mr / available(values["Me"], c.basis.method)
    added = working["f_warp"] * torsion.twist_amplifier(share) / available(t.Fy, c.basis.method)
    twists = ~t.top_held & (s.Lb > 0) & (Mr > 0) & (share < 1)
    return where_given(twists, working | {"with_twist": Mr / values["Mc"] + added})


def evaluate_bending(c: Context) -> Outcome:
    senses = _Sense(c, sagging=True), _Sense(c, sagging=False)
    row = np.concatenate([sense.segments.row for sense in senses])
    beam = c.demand.beam[row]
    order = np.argsort(beam, kind="stable")
    ratio = np.concatenate([sense.ratio for sense in senses])
    scope = np.concatenate([sense.scope for sense in senses])
    values = {name: np.concatenate([sense.values[name] for sense in senses]) for name in senses[0].values}
    worst = order[governing(beam[order], ratio[order], True, has_text(scope)[order], values["Mc"][order])]
    hogs = worst >= len(senses[0].ratio)
    if "with_twist" in values:
        most = np.fmax(0.0, values["with_twist"])[order]
        values["most_with_twist"] = np.where(most > 0, most, np.nan)[largest_in_groups(most, beam[order])][beam]
    values = {name: column[worst] for name, column in values.items()}
    short = [np.bincount(e.segments.row, ~(e.ratio <= 1) | has_text(e.scope), len(c.demand.beam)) > 0 for e in senses]
    buckles = values["Mn_steel"] < values["Mn_section"] * (1 - 1e-9)
    return Outcome(
        clause=f"AISC {c.basis.code} {_CLAUSES[c.family]}",
        ratio=ratio[worst],
        demand=np.abs(values["Mr"]),
        capacity=values["Mc"],
        **c.demand.where(row[worst]),
        values=values,
        topics=moment_topics(c.demand, *short),
        needs=("moment",),
        scope=first_text(texts((has_lone_opening(c.demand), LONE_OPENING)), scope[worst]),
        cause=texts(
            (buckles & hogs, "lateral-torsional buckling of the bottom flange"),
            (buckles, "lateral-torsional buckling of the top flange"),
            (True, "the section is too small for the moment"),
        ),
    )
