"""Single web openings at given stations: their sizes, their forces in every case, and what stands near them."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Columns, Flags, Floats, Ints, expand, ranges, starts_of
from ...loads.diagrams import SAME_STATION, SHORT, STRIDE
from ...members import Beam
from ...steel.web_openings import ROUND_DEPTH, plastic_shear
from ..engine.demand import Demand

# A load below this share of the web's plastic shear is not concentrated: a meshed floor gives one at every node.
SLIGHT_LOAD = 0.05


class HoleSizes(Columns):
    """A row for each opening of each beam. `ho` is its depth in bending, and `hv` in shear."""

    beam: Ints
    x: Floats
    width: Floats
    ao: Floats
    ho: Floats
    hv: Floats
    e: Floats
    is_round: Flags
    is_odd: Flags
    Ar: Floats
    br: Floats
    tr: Floats
    bar_gap: Floats
    sides: Floats
    extension: Floats  # NaN unless the bars are modelled


class HolePlaces(Columns):
    """A row for each place and case. Distances are from the opening's edge, and infinite where there is nothing."""

    place: Ints
    hole: Ints
    row: Ints  # of the Demand
    x: Floats
    M: Floats
    V: Floats
    P: Floats  # the magnitude of the axial force
    compression: Floats
    x_high: Floats  # the end with the higher moment
    to_support: Floats
    to_load: Floats
    to_flange_cut: Floats


def hole_sizes(beams: Sequence[Beam]) -> HoleSizes:
    holes = [opening for beam in beams for opening in beam.web_openings]
    x, width, ao, ho, e = np.array([(h.x, h.width, h.ao, h.height, h.offset) for h in holes]).T
    bars = [
        (b.area, b.width, b.thickness, b.gap, b.sides, b.extension) if (b := h.bars) else (0, 0, 0, 0, 0, None)
        for h in holes
    ]
    Ar, br, tr, gap, sides, extension = np.array(bars, dtype=float).T
    shapes = np.array([h.shape for h in holes])
    return HoleSizes(
        beam=np.repeat(np.arange(len(beams)), [len(beam.web_openings) for beam in beams]),
        x=x,
        width=width,
        ao=ao,
        ho=ho,
        hv=np.where((shapes == "round") & (Ar == 0), ROUND_DEPTH * ho, ho),
        e=e,
        is_round=shapes == "round",
        is_odd=shapes == "other",
        Ar=Ar,
        br=br,
        tr=tr,
        bar_gap=gap,
        sides=sides,
        extension=extension,
    )


def hole_places(demand: Demand, sizes: HoleSizes, hole: Ints, x: Floats) -> HolePlaces:
    """Each of these openings with its centre at its x."""
    spans, curves, beam = demand.table.columns, demand.curves, sizes.beam[hole]
    span = np.searchsorted(spans.beam * STRIDE + spans.start, beam * STRIDE + np.maximum(x, 0.0), "right") - 1
    counts = demand.case_counts[beam]
    place, row = ranges(np.searchsorted(demand.span, span), counts)
    t, curve, x, half = demand.t.take(row), demand.curve[row], x[place], sizes.width[hole][place] / 2

    def at_worst(values: Floats) -> Floats:
        """An envelope does not say which shear and axial force go with a moment, so it takes the greatest."""
        enveloped = curves.envelope[curve]
        greatest = np.fmax.reduceat(np.where(enveloped, values, np.nan), starts_of(counts))[place]
        return np.where(enveloped, np.maximum(values, greatest), values)

    axial, stated = np.nan_to_num(curves.compression_at(curve, x)), demand.stated_compression[row]
    before, after = (x + side * sizes.ao[hole][place] / 2 for side in (-1, 1))
    cut = np.array([each.cut_ends or (-np.inf, np.inf) for each in demand.table.beams])[t.beam]
    seat = np.array([each.row.bearing_length or 0.0 for each in demand.table.beams])[t.beam] / 2
    first, last = np.maximum(t.start + seat, cut[:, 0]), np.minimum(t.end - seat, cut[:, 1])
    return HolePlaces(
        place=place,
        hole=hole[place],
        row=row,
        x=x,
        M=curves.moment_at(curve, x),
        V=at_worst(curves.shear_at(curve, x)),
        P=at_worst(np.fmax(np.abs(axial), np.abs(stated))),
        compression=at_worst(np.fmax(0.0, np.fmax(axial, stated))),
        x_high=np.where(curves.moment_at(curve, before) > curves.moment_at(curve, after), before, after),
        to_support=np.minimum(x - first, last - x) - half,
        to_load=_to_load(demand, row, x) - half,
        to_flange_cut=_to_flange_cut(demand.table.beams, t.beam, x) - half,
    )


def _to_flange_cut(beams: Sequence[Beam], beam: Ints, x: Floats) -> Floats:
    cuts = np.array([(cut.x, cut.length) for each in beams for cut in each.flange_cuts]).reshape(-1, 2)
    own, cut = expand(np.array([len(each.flange_cuts) for each in beams]), beam)
    nearest = np.full(len(x), np.inf)
    np.minimum.at(nearest, own, np.abs(x[own] - cuts[cut, 0]) - cuts[cut, 1] / 2)
    return nearest


def _to_load(demand: Demand, row: Ints, x: Floats) -> Floats:
    """To the nearest beam or post that bears on the span, or point load that the case's shears show."""
    rows, curves = np.unique(row), demand.curves
    t, curve = demand.t.take(rows), demand.curve[rows]
    slight = SLIGHT_LOAD * plastic_shear(np.minimum(t.Fy, t.Fy_to_develop), t.tw, t.d)
    framed = [span.framed_in for span in demand.table.spans]
    on, number = expand(np.array([len(stations) for stations in framed]), demand.span[rows])
    keys = [rows[on] * STRIDE + np.array([at for stations in framed for at in stations])[number]]

    on, at, load, _ = curves.point_loads(curve, t.start, t.end)
    keys.append((rows[on] * STRIDE + at)[load > slight[on]])

    on, i = ranges(curves.first[curve], curves.last[curve] - curves.first[curve])
    at, jump = curves.x[i], np.abs(curves.shear[i + 1] - curves.shear[i])
    # An export may give the two sides of a load a little apart.
    sudden = (curves.x[i + 1] - at <= 1 + SAME_STATION) & (at > t.start[on] + 1) & (at < t.end[on] - 2)
    keys.append((rows[on] * STRIDE + at)[sudden & (jump > slight[on])])

    # One that gives a single shear under a load shows it as a kink in the moments.
    kink = (curves.chord - curves.bulge - curves.trail)[i] - (curves.chord + curves.bulge + curves.lead)[i + 1]
    at, joined = curves.x[i + 1], (curves.h[i] >= SHORT) & (curves.h[i + 1] >= SHORT) & ~curves.envelope[curve[on]]
    inside = (at > t.start[on] + 1) & (at < t.end[on] - 1)
    keys.append((rows[on] * STRIDE + at)[joined & inside & (np.abs(kink) > slight[on])])

    loads, own = np.sort(np.concatenate([[-np.inf, np.inf], *keys])), row * STRIDE + x
    after = np.searchsorted(loads, own)
    nearest = np.minimum(loads[after] - own, own - loads[after - 1])
    return np.where(nearest < STRIDE / 2, nearest, np.inf)
