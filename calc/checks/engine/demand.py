"""The demands on many spans: a row for each span and case."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Flags, Floats, Ints, expand, largest_in_groups, starts_of
from ...loads.diagrams import STRIDE, Curves
from ...members import Forces
from .spans import Segments, SpanTable

# Below this share of the yield force or moment, a value is the analysis program's rounding.
NOISE = 1e-4


class Demand:
    """Moments and forces are magnitudes, and NaN where none is given."""

    def __init__(self, table: SpanTable, by_beam: Sequence[tuple[Forces, ...]], stated_axial: bool = True) -> None:
        self.table, self.forces = table, [forces for parts in by_beam for forces in parts]
        self.curves = Curves(self.forces)
        self.case_counts = np.array([sum(len(forces.cases) for forces in parts) for parts in by_beam])
        self.span, self.curve = expand(self.case_counts, table.columns.beam)
        self.t = t = table.columns.take(self.span)
        self.beam: Ints = t.beam
        self.reach = _reach(t.start, t.end, t.beam_length)
        least, greatest = self.curves.moment_range(self.curve, *self.reach)
        self.sagging, self.hogging = (_above(moment, t.Fy * t.Zx) for moment in (greatest, -least))
        self.shear = self.curves.station_range(self.curves.shear_size, self.curve, *self.reach)[1]
        stated = [beam.compression if stated_axial else None for beam in table.beams]
        gathered = [beam.gathered_force if stated_axial else None for beam in table.beams]
        typed, reversing = (np.array(forces, dtype=float)[self.beam] for forces in (stated, gathered))
        self.stated_compression, self.stated_tension = np.fmax(typed, reversing), np.fmax(-typed, reversing)
        least, greatest = self.curves.station_range(self.curves.compression, self.curve, *self.reach)
        self.compression = _above(np.fmax(greatest, self.stated_compression), t.Fy * t.A)
        self.tension = _above(np.fmax(-least, self.stated_tension), t.Fy * t.A)

    def peak_of(self, action: str) -> Floats:
        """Each row's `weak_moment` or `torsion`, 0 where the export has none."""
        arrays = [getattr(forces, action) for forces in self.forces]
        if all(array is None for array in arrays):
            return np.zeros(len(self.curve))
        filled = [np.zeros(len(f.cases)) if a is None else a for f, a in zip(self.forces, arrays, strict=True)]
        return np.nan_to_num(np.abs(np.concatenate(filled)))[self.curve]

    def where(self, rows: Ints) -> dict[str, Any]:
        """The fields of an Outcome that say which span and case these rows are."""
        curve = self.curve[rows]
        return {"case": self.curves.names[curve], "span": self.t.number[rows], "curve": curve}

    def points(self, rows: Ints) -> tuple[Ints, Ints]:
        """The stations and turning points inside these rows' spans: positions in `rows`, and the points."""
        first, stop = self.curves.points_between(self.curve[rows], self.reach[0][rows], self.reach[1][rows])
        counts = np.maximum(0, stop - first)
        position = np.repeat(np.arange(len(rows)), counts)
        return position, np.arange(len(position)) + (first - starts_of(counts))[position]

    @cached_property
    def sagging_station(self) -> Floats:
        """Where each row sags most; midspan where it does not sag."""
        t, station = self.t, (self.t.start + self.t.end) / 2
        rows = np.flatnonzero(self.sagging > 0)
        at_start = self.curves.moment_at(self.curve[rows], t.start[rows]) >= self.sagging[rows] * (1 - 1e-9)
        station[rows] = np.where(at_start, t.start[rows], t.end[rows])
        position, point = self.points(rows)
        at_peak = self.curves.point_moment[point] >= self.sagging[rows][position] * (1 - 1e-9)
        station[rows[position[at_peak]]] = self.curves.point_x[point[at_peak]]
        return station

    def any_in_beam(self, flags: Flags) -> Flags:
        return np.bincount(self.beam, flags, len(self.case_counts)) > 0


class SegmentDemand:
    """The same for unbraced lengths: a row for each span, case and segment."""

    def __init__(self, demand: Demand, segments: Segments) -> None:
        self.row, segment = expand(segments.counts, demand.span)
        self.t = t = demand.t.take(self.row)
        self.Lb, self._curves, self._curve = segments.Lb[segment], demand.curves, demand.curve[self.row]
        self._start, self._end = segments.start[segment], segments.end[segment]
        self.gradient = segments.gradient[segment] & ~demand.curves.envelope[self._curve]
        self.sagging, self.hogging = demand.sagging[self.row], demand.hogging[self.row]
        part = np.flatnonzero(segments.counts[demand.span][self.row] > 1)
        reach = _reach(self._start[part], self._end[part], t.beam_length[part])
        least, greatest = demand.curves.moment_range(self._curve[part], *reach)
        plastic = t.Fy[part] * t.Zx[part]
        self.sagging[part], self.hogging[part] = _above(greatest, plastic), _above(-least, plastic)

    def moments(self, rows: Ints, shares: Sequence[float]) -> list[Floats]:
        """The moments at these shares of each segment's length."""
        start, length = self._start[rows], self._end[rows] - self._start[rows]
        return [self._curves.moment_at(self._curve[rows], start + s * length, 1 if s < 1 else -1) for s in shares]

    def largest_bulge(self, shares: Floats) -> Floats:
        """How far the diagram stands off its chord between two braces, wherever in the segment they may be."""
        bulge, rows = np.zeros(len(self.Lb)), np.flatnonzero(self.Lb > 0)
        length = (self._end - self._start)[rows, None, None]
        window = np.minimum(self.Lb[rows, None, None], length)
        # Just inside the ends, which keeps to this side of a jump.
        inside = np.clip(shares, 1e-6, 1 - 1e-6)
        x = self._start[rows, None, None] + (length - window) * shares[:, None] + window * inside
        M = self._curves.moment_at(np.repeat(self._curve[rows], len(shares) ** 2), x.ravel()).reshape(x.shape)
        bulge[rows] = np.abs(M - M[..., :1] * (1 - shares) - M[..., -1:] * shares).max(axis=(1, 2), initial=0.0)
        return bulge

    def worst_in_rows(self, ratio: Floats) -> Ints:
        """The governing segment of each of the Demand's rows, the longest where nothing else tells them apart."""
        return largest_in_groups(np.where(ratio > 0, np.round(ratio, 9), -1 / (1 + self.Lb)), self.row)


def _reach(start: Floats, end: Floats, length: Floats) -> tuple[Floats, Floats]:
    """At the beam's own ends, take in stations that lie a little beyond them."""
    return np.where(start <= 0, -STRIDE / 4, start), np.where(end >= length, end + STRIDE / 4, end)


def _above(value: Floats, yield_value: Floats) -> Floats:
    return np.where(value <= NOISE * yield_value, 0.0, value)
