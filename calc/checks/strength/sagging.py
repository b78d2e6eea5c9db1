"""Strength in sagging: of the bare steel between top-flange braces, and with the slab where studs tie it on."""

import numpy as np

from ...arrays import Floats, Ints, Texts, expand, largest_in_groups
from ...steel import composite, flexure
from ...steel.common import available
from ...units import FOOT
from ..engine.context import Context, shared
from ..engine.demand import Demand, SegmentDemand
from ..engine.family import Family
from ..engine.outcome import first_text, texts
from ..engine.spans import LEAST_SHARE, TOO_SLIGHT
from .gradient import Gradient, moment_gradient

_BRITTLE = (
    "it relies on under 50% composite action and 16 kip/ft (233 kN/m) of studs over more than 30 ft (9.1 m), "
    "so stud slip needs its own check (Commentary I3.2d)"
)
# A point load that could give less than this share of the moment is the rounding of a uniform one.
_SLIGHT_LOAD = 0.02
_COMPOSITE_FIGURES = ("sum_Qn", "C", "a", "composite_share", "Mn_composite")


class SaggingRows(Gradient):
    """A row for each span and case. `bare_ratio` leaves out the slab; `scope` says why its help is in doubt."""

    Mr: Floats
    Lb: Floats
    Mn_steel: Floats
    bare_ratio: Floats
    station: Floats
    sum_Qn: Floats
    C: Floats
    a: Floats
    composite_share: Floats
    Mn_composite: Floats
    Mn: Floats
    Mc: Floats
    ratio: Floats
    scope: Texts


@shared
def sagging_strength(c: Context) -> SaggingRows:
    """The slab of a castellated or cellular beam counts in the checks of its tees, and not here."""
    demand, method, with_slab = c.demand, c.basis.method, c.family is Family.ROLLED
    segments = SegmentDemand(demand, demand.table.top)
    gradient = moment_gradient(segments, segments.sagging)
    Mn = flexure.nominal_moment(segments.t, segments.t.Fy, segments.Lb, gradient.Cb)
    worst = segments.worst_in_rows(segments.sagging / Mn)
    columns = {"Mr": segments.sagging[worst], "Lb": segments.Lb[worst], "Mn": Mn[worst]}
    columns |= gradient.take(worst).values()
    bare = available(columns["Mn"], method)
    columns |= {"Mn_steel": Mn[worst], "bare_ratio": columns["Mr"] / bare}
    columns |= {name: np.full(len(worst), np.nan) for name in (*_COMPOSITE_FIGURES, "station")}
    scope = np.full(len(worst), None, dtype=object)

    rows = np.flatnonzero(demand.t.composite & with_slab)
    if len(rows):
        at_peak = _composite_at(demand, rows, demand.sagging_station[rows])
        scope[rows] = _slip_doubts(demand, rows, at_peak)
        # Axial force uses up part of the steel, so then a section with few studs can govern at any moment.
        unaided = np.where((demand.compression > 0) | (demand.tension > 0), 0.0, bare)
        for name, values in _worst_section(demand, rows, unaided, at_peak).items():
            columns[name][rows] = values
        columns["Mn_composite"][rows] = columns["Mn"][rows]
        columns["Mn"] = np.fmax(columns["Mn"], columns["Mn_steel"])
    Mc = available(columns["Mn"], method)
    return SaggingRows(**columns, scope=scope, Mc=Mc, ratio=columns["Mr"] / Mc)


def slab_force(demand: Demand, rows: Ints, x: Floats) -> tuple[Floats, Floats]:
    """The studs' strength between x and zero moment, and the shorter distance to zero moment."""
    t = demand.t.take(rows)
    start, end = demand.curves.sagging_zone(demand.curve[rows], x)
    sags = demand.sagging[rows] > 0
    start, end = np.where(sags, np.maximum(start, t.start), t.start), np.where(sags, np.minimum(end, t.end), t.end)
    if demand.curves.envelope.any():
        # An envelope sags further out than any one case. The case that gives its peak may hog as much as any does.
        hogging = np.zeros(len(demand.table.spans))
        np.fmax.at(hogging, demand.span, demand.hogging * demand.curves.envelope[demand.curve])
        share = demand.sagging[rows] / (demand.sagging[rows] + hogging[demand.span[rows]])
        share = np.where(sags & demand.curves.envelope[demand.curve[rows]], share, 1.0)
        start, end = np.maximum(start, x - share * (x - t.start)), np.minimum(end, x + share * (t.end - x))
    return demand.table.stud_shear(demand.span[rows], x, start, end), np.minimum(x - start, end - x)


def _composite_at(demand: Demand, rows: Ints, x: Floats) -> dict[str, Floats]:
    t = demand.t.take(rows)
    sum_Qn, shear_span = slab_force(demand, rows, x)
    C = np.minimum(sum_Qn, np.minimum(t.crushing, t.Fy * t.A))
    a = t.tc * C / t.crushing
    Mn = composite.plastic_moment(t, t.Fy, C, t.slab_depth - a / 2)
    share = np.minimum(1.0, sum_Qn / t.full_action)
    figures = {"station": x, "sum_Qn": sum_Qn, "C": C, "a": a, "composite_share": share, "Mn": Mn}
    return figures | {"shear_span": shear_span}


def _worst_section(demand: Demand, rows: Ints, bare: Floats, at_peak: dict[str, Floats]) -> dict[str, Floats]:
    """I8.2c: the studs must also develop the moment under each concentrated load, where fewer of them count."""
    relying = np.flatnonzero(demand.sagging[rows] > bare[rows])
    position, x, Mr = _concentrated_loads(demand, rows[relying], bare)
    others = _composite_at(demand, rows[relying[position]], x) | {"Mr": Mr}
    at_peak = at_peak | {"Mr": demand.sagging[rows]}
    owner = np.concatenate([np.arange(len(rows)), relying[position]])
    order = np.argsort(owner, kind="stable")
    every = {name: np.concatenate([at_peak[name], others[name]])[order] for name in at_peak if name != "shear_span"}
    worst = largest_in_groups(np.round(every["Mr"] / every["Mn"], 9), owner[order])
    return {name: values[worst] for name, values in every.items()}


def _concentrated_loads(demand: Demand, rows: Ints, bare: Floats) -> tuple[Ints, Floats, Floats]:
    """Ends, beams that frame in, point loads, changes in the studs, and where the diagram is fuller than a parabola.

    Only those with more moment than `bare` are kept. Returns positions in `rows`, x and Mr.
    """
    curves, table = demand.curves, demand.table
    position, point = demand.points(rows)
    heavy = curves.point_moment[point] > bare[rows][position]
    position, point = position[heavy], point[heavy]
    row, x, Mr = rows[position], curves.point_x[point], curves.point_moment[point]
    start, end = curves.sagging_zone(demand.curve[row], x)
    start, end = np.maximum(start, demand.t.start[row]), np.minimum(end, demand.t.end[row])
    peak = demand.sagging_station[row]
    parabola = 1 - ((x - peak) / np.where(x < peak, peak - start, end - peak)) ** 2
    is_jump = np.append(np.diff(curves.point_key) < 0.01, False)[point]
    fuller = is_jump | (peak < start) | (peak > end) | (Mr / demand.sagging[row] > parabola + 0.02)

    stations = [
        (span.start, *span.framed_in, *studs.stations[1:-1], span.end)
        for span, studs in zip(table.spans, table.studs, strict=True)
    ]
    at, number = expand(np.array([len(s) for s in stations]), demand.span[rows])
    known = np.array([x for s in stations for x in s])[number]
    moment = np.where(
        known < demand.t.end[rows[at]],
        curves.moment_at(demand.curve[rows[at]], known),
        curves.moment_at(demand.curve[rows[at]], known, -1),
    )
    # An envelope's shears do not place its loads, so between stations it is taken at its highest.
    framed = np.array([x in span.framed_in for span, s in zip(table.spans, stations, strict=True) for x in s])[number]
    loose = np.flatnonzero(framed & curves.envelope[demand.curve[rows[at]]])
    highest = np.minimum(
        curves.highest_at(demand.curve[rows[at[loose]]], known[loose]), demand.sagging[rows[at[loose]]]
    )
    moment[loose] = np.fmax(moment[loose], highest)
    kept = moment > bare[rows[at]]

    on, between, load, under = curves.point_loads(demand.curve[rows], demand.t.start[rows], demand.t.end[rows])
    under = np.minimum(under, demand.sagging[rows[on]])
    real = (under > bare[rows[on]]) & (load * demand.t.L[rows[on]] / 4 > _SLIGHT_LOAD * demand.sagging[rows[on]])
    return (
        np.concatenate([position[fuller], at[kept], on[real]]),
        np.concatenate([x[fuller], known[kept], between[real]]),
        np.concatenate([Mr[fuller], moment[kept], under[real]]),
    )


def _slip_doubts(demand: Demand, rows: Ints, at_peak: dict[str, Floats]) -> Texts:
    """Why a plastic distribution of stud forces cannot be counted on: I3.2d.1 with its Commentary."""
    t, share = demand.t.take(rows), at_peak["composite_share"]
    # A peak at the very end of a span has no composite action to doubt.
    acts = at_peak["C"] > 0
    ductile = (t.L <= 30 * FOOT + 1) | (share >= 0.5) | (at_peak["sum_Qn"] >= 16 / FOOT * at_peak["shear_span"])
    brittle = acts & ~ductile & (demand.table.basis.code != "360-10")
    return first_text(t.composite_scope, texts((acts & (share < LEAST_SHARE), TOO_SLIGHT), (brittle, _BRITTLE)))
