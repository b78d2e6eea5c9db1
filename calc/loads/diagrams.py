"""Force diagrams between their stations, for many beams and cases at once.

Between two stations the load is taken as a uniform load and one point load, sized and placed to give the moments
and shears at both. The uniform part is no more than the neighbouring intervals carry, so what cannot be told apart
counts as a point load, which gives the higher peak. Where the shears are missing or do not fit the moments, as in
an envelope, a parabola through the neighbouring moments stands in.
"""

from collections.abc import Sequence

import numpy as np

from ..arrays import Flags, Floats, Ints, expand, starts_of
from ..members import Forces

# All curves lie on one sorted axis, this far apart.
STRIDE = float(1 << 17)
# Stations closer than this are one station with a jump.
SAME_STATION = 1e-3
SHORT = 6.0


def _least(first: Floats, second: Floats) -> Floats:
    """The smaller of two values of one sign, 0 if their signs differ, and the one that is known if only one is."""
    first, second = np.where(np.isnan(first), second, first), np.where(np.isnan(second), first, second)
    return np.where(first * second > 0, np.where(np.abs(first) < np.abs(second), first, second), 0.0)


class Curves:
    """One curve for each case of each Forces, numbered in order. Interval i runs from station i to station i + 1."""

    def __init__(self, forces: Sequence[Forces]) -> None:
        self.owner = np.repeat(np.arange(len(forces)), [len(f.cases) for f in forces])
        self.names = np.array([case for f in forces for case in f.cases], dtype=object)
        self.envelope = np.array([flag for f in forces for flag in f.envelope or (False,) * len(f.cases)])
        stations = np.array([len(f.x) for f in forces])
        self.curve, station = expand(stations, self.owner)
        self.first = starts_of(stations[self.owner])
        self.last = self.first + stations[self.owner] - 1
        self.x = np.concatenate([f.x for f in forces])[station]
        self.moment = np.concatenate([f.moment for f in forces], axis=None)
        self.shear = np.concatenate([f.shear for f in forces], axis=None)
        self.compression = np.concatenate([f.compression for f in forces], axis=None)
        self.key = self.curve * STRIDE + self.x
        with np.errstate(all="ignore"):
            self._fit_loads()
            self._find_peaks()

    def _fit_loads(self) -> None:
        h = np.append(np.diff(self.x), 0.0)
        h[self.last] = 0.0
        real = np.flatnonzero(h > SAME_STATION)
        curve, length = self.curve[real], h[real]
        chord = (self.moment[real + 1] - self.moment[real]) / length
        before, after = self.shear[real], self.shear[real + 1]

        # The shear is the moment's slope or its negative. Where no case of the beam shows which, the load is downward.
        def total(values: Floats) -> Floats:
            return np.bincount(curve, np.nan_to_num(values), len(self.owner)).astype(float, copy=False)

        agreement = total((before + after) * chord * length)
        size = total((before**2 + after**2) * length)
        visible = np.abs(agreement) > 1e-3 * size
        of_beam = np.bincount(self.owner, np.sign(agreement) * visible)[self.owner]
        seen = np.select([visible, of_beam != 0], [agreement, of_beam], total(before - after))
        self.shear_sign = np.where(seen < 0, -1.0, 1.0)
        sign = self.shear_sign[curve]
        lead, trail = sign * before - chord, chord - sign * after
        slack = 0.02 * (np.abs(before) + np.abs(after) + np.abs(chord)) + 1e-9
        fits = (lead * trail >= 0) | (np.minimum(np.abs(lead), np.abs(trail)) <= slack)
        fits &= ((size > 0) & ~self.envelope)[curve]

        joined = np.diff(curve) == 0

        def from_previous(values: Floats | Flags) -> Floats:
            return np.append(np.nan, np.where(joined, values, np.nan))[: len(real)]

        def from_next(values: Floats | Flags) -> Floats:
            return np.append(np.where(joined, values, np.nan), np.nan)[: len(real)]

        own = np.where(fits, 2 * _least(lead, trail) / length, np.nan)
        uniform = _least(_least(own, from_previous(own[:-1])), from_next(own[1:]))
        bend = np.where(np.diff(real) == 1, -2 * np.diff(chord) / (length[:-1] + length[1:]), np.nan)
        uniform = np.where(fits, uniform, _least(from_previous(bend), from_next(bend)))
        bulge = uniform * length / 2
        kinked = fits & ((lead - bulge) * (trail - bulge) > 0)

        def on_intervals(values: Floats) -> Floats:
            spread = np.zeros_like(h)
            spread[real] = values
            return spread

        self.h, self.chord, self.bulge = on_intervals(length), on_intervals(chord), on_intervals(bulge)
        # No shear can be less than the moment's mean slope. Over a short interval, rounding could make it seem so.
        steep = (length >= SHORT) & (np.abs(chord) > 1.05 * np.fmax(np.abs(before), np.abs(after)))
        self.shear_size = np.abs(self.shear)
        for end in (real[steep], real[steep] + 1):
            self.shear_size[end] = np.fmax(self.shear_size[end], np.abs(chord[steep]))
        self.lead = on_intervals(np.where(kinked, lead - bulge, 0.0))
        self.trail = on_intervals(np.where(kinked, trail - bulge, 0.0))
        # An uneven load with no even one beside it may be all one point load, whatever its neighbours carry.
        even = fits & (np.abs(lead - trail) <= 0.25 * np.abs(lead + trail))
        alone = fits & (lead * trail > 0) & ~even & (from_previous(even[:-1]) != 1) & (from_next(even[1:]) != 1)
        self._corner = on_intervals(np.where(alone, lead, 0.0)), on_intervals(np.where(alone, trail, 0.0))

    def _kink(self, i: Ints) -> Floats:
        """Where in each interval, as a share of it, the point load stands."""
        both = self.lead[i] + self.trail[i]
        return np.divide(self.trail[i], both, out=np.full(len(i), 0.5), where=both != 0)

    def _find_peaks(self) -> None:
        """The stations together with the turning points between them."""
        i = np.flatnonzero((self.chord + self.bulge + self.lead) * (self.chord - self.bulge - self.trail) < 0)
        left = 0.5 + (self.chord[i] + self.lead[i]) / (2 * self.bulge[i])
        right = 0.5 + (self.chord[i] - self.trail[i]) / (2 * self.bulge[i])
        t = np.fmin(np.fmax(self._kink(i), np.fmin(left, right)), np.fmax(left, right)).clip(0.0, 1.0)
        self.point_x = np.insert(self.x, i + 1, self.x[i] + t * self.h[i])
        self.point_moment = np.insert(self.moment, i + 1, self._moment(i, t))
        self.point_curve = np.insert(self.curve, i + 1, self.curve[i])
        self.point_station = np.insert(np.arange(len(self.x)), i + 1, -1)
        self.point_key = self.point_curve * STRIDE + self.point_x

    def _moment(self, i: Ints, t: Floats) -> Floats:
        rising, falling = self.lead[i] * t, self.trail[i] * (1 - t)
        kink = np.where(np.abs(rising) < np.abs(falling), rising, falling)
        return self.moment[i] + self.h[i] * (t * (self.chord[i] + self.bulge[i] * (1 - t)) + kink)

    def _locate(self, curve: Ints, x: Floats, side: int) -> tuple[Ints, Floats]:
        """The interval just to one side of x, and x as a share of it. Past the end stations a curve stays level."""
        found = np.searchsorted(self.key, curve * STRIDE + x + side * 2 * SAME_STATION) - 1
        i = np.maximum(found, self.first[curve])
        h = self.h[i]
        return i, np.divide(x - self.x[i], h, out=np.zeros(len(i)), where=h > 0).clip(0.0, 1.0)

    def _linear(self, values: Floats, i: Ints, t: Floats) -> Floats:
        return np.where(t > 0, values[i] + t * (values[np.minimum(i + 1, len(values) - 1)] - values[i]), values[i])

    def moment_at(self, curve: Ints, x: Floats, side: int = 1) -> Floats:
        return self._moment(*self._locate(curve, x, side))

    def compression_at(self, curve: Ints, x: Floats, side: int = 1) -> Floats:
        return self._linear(self.compression, *self._locate(curve, x, side))

    def shear_at(self, curve: Ints, x: Floats) -> Floats:
        """The shear's magnitude: the larger side of a jump, and no less than the moment's slope."""
        sides = []
        for side in (-1, 1):
            i, t = self._locate(curve, x, side)
            slope = (
                self.chord[i] + self.bulge[i] * (1 - 2 * t) + np.where(t < self._kink(i), self.lead[i], -self.trail[i])
            )
            sides.append(np.maximum(np.abs(self._linear(self.shear, i, t)), np.nan_to_num(np.abs(slope))))
        return np.maximum(*sides)

    def end_shear(self, curve: Ints, x: Floats, side: int) -> Floats:
        """The shear to one side of x, with the sign of the moment's slope. Past the end stations its load runs on."""
        nearest = np.clip(x, self.x[self.first[curve]], self.x[self.last[curve]])
        i, t = self._locate(curve, nearest, side)
        spot = np.where(t < self._kink(i), self.lead[i], -self.trail[i])
        slope, given = self.chord[i] + self.bulge[i] * (1 - 2 * t) + spot, self._linear(self.shear, i, t)
        size = np.where((t > 0) & (t < 1), np.abs(given), self._linear(self.shear_size, i, t))
        sign = np.sign(np.where(np.abs(slope) > size / 4, slope, self.shear_sign[curve] * given))
        fall = self.shear_sign[curve] * (self.shear[i] - self.shear[np.minimum(i + 1, self.last[curve])])
        fall = np.where(self.lead[i] != 0, 2 * self.bulge[i], fall)
        load = np.divide(fall, self.h[i], out=np.zeros(len(i)), where=self.h[i] > 0)
        return sign * (size + np.fmax(0.0, sign * load * (nearest - x)))

    def point_loads(self, curve: Ints, start: Floats, end: Floats) -> tuple[Ints, Floats, Floats, Floats]:
        """The downward loads that the shears place between stations: positions in `curve`, x, load and moment."""
        first = self._locate(curve, start, 1)[0]
        counts = np.maximum(0, self._locate(curve, end, -1)[0] - first + 1)
        position = np.repeat(np.arange(len(curve)), counts)
        i = np.arange(len(position)) + (first - starts_of(counts))[position]
        lead, trail = (slope[i] for slope in self._corner)
        alone = lead > 0
        t = np.divide(trail, lead + trail, out=self._kink(i), where=alone)
        x, load = self.x[i] + t * self.h[i], np.where(alone, lead + trail, self.lead[i] + self.trail[i])
        moment = np.where(alone, self.moment[i] + (self.chord[i] + lead) * t * self.h[i], self._moment(i, t))
        kept = (load > 0) & (x > start[position]) & (x < end[position])
        return position[kept], x[kept], load[kept], moment[kept]

    def highest_at(self, curve: Ints, x: Floats) -> Floats:
        """The most that downward loads could give at x, from moments alone: the chords on both sides, run on."""
        i, t = self._locate(curve, x, 1)
        before, after = np.maximum(i - 1, self.first[curve]), np.minimum(i + 1, self.last[curve])
        rising = self.moment[i] + self.chord[before] * t * self.h[i]
        falling = self.moment[after] - self.chord[after] * (1 - t) * self.h[i]
        rising = np.where((before < i) & (self.h[before] > 0), rising, np.nan)
        return np.fmin(rising, np.where(self.h[after] > 0, falling, np.nan))

    def stations_around(self, curve: Ints, start: Floats, end: Floats) -> tuple[Ints, Ints]:
        """The last station before each range and the first one after it, or else the curve's ends."""
        before, after = (np.searchsorted(self.key, curve * STRIDE + x) for x in (start, end))
        return np.maximum(before - 1, self.first[curve]), np.minimum(after, self.last[curve])

    def points_between(self, curve: Ints, start: Floats, end: Floats) -> tuple[Ints, Ints]:
        """For each range, the first of its stations and turning points and the one after its last."""
        return _inside(self.point_key, curve, start, end)

    def moment_range(self, curve: Ints, start: Floats, end: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest moment that is known between two stations."""
        ends = self.moment_at(curve, start), self.moment_at(curve, end, -1)
        return _range(self.point_moment, self.points_between(curve, start, end), ends)

    def station_range(self, values: Floats, curve: Ints, start: Floats, end: Floats) -> tuple[Floats, Floats]:
        """The same for the shear or the compression, which peak at stations."""
        ends = self._linear(values, *self._locate(curve, start, 1)), self._linear(values, *self._locate(curve, end, -1))
        return _range(values, _inside(self.key, curve, start, end), ends)

    def has_blanks(self, values: Floats) -> Flags:
        """For each curve, whether a value is not given at some station."""
        return np.logical_or.reduceat(np.isnan(values), self.first)

    def sagging_zone(self, curve: Ints, x: Floats) -> tuple[Floats, Floats]:
        """The points of zero moment on either side of x. Chords find them, which errs towards x."""
        m, px, number = self.point_moment, self.point_x, np.arange(len(self.point_x))
        sags = m > 0
        opens = np.diff(self.point_curve, prepend=-1) != 0
        closes = np.roll(opens, -1)
        after = np.searchsorted(self.point_key, curve * STRIDE + x)
        first, last = np.flatnonzero(opens)[curve], np.flatnonzero(closes)[curve]
        left = np.maximum.accumulate(np.where(~sags | opens, number, 0))[(after - 1).clip(first, last)]
        right = np.minimum.accumulate(np.where(~sags | closes, number, len(m))[::-1])[::-1][after.clip(first, last)]

        def crossing(outer: Ints, inner: Ints, beyond: float) -> Floats:
            with np.errstate(all="ignore"):
                share = np.where(sags[inner], np.nan_to_num(m[outer] / (m[outer] - m[inner])), 1.0)
            # An end moment that is all but zero, at the face of a support, leaves the zone open to the support.
            is_open = sags[outer] | ((opens[outer] | closes[outer]) & (share < 1e-3))
            return np.where(is_open, beyond, px[outer] + share * (px[inner] - px[outer]))

        start = crossing(left, np.minimum(left + 1, last), -np.inf)
        end = crossing(right, np.maximum(right - 1, first), np.inf)
        return np.minimum(start, x), np.maximum(end, x)


def _inside(key: Floats, curve: Ints, start: Floats, end: Floats) -> tuple[Ints, Ints]:
    base = curve * STRIDE
    return np.searchsorted(key, base + start + 2 * SAME_STATION), np.searchsorted(key, base + end - 2 * SAME_STATION)


def _range(values: Floats, inside: tuple[Ints, Ints], ends: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
    padded, bounds = np.append(values, np.nan), np.stack(inside, axis=1).ravel()
    any_inside = inside[1] > inside[0]
    least, greatest = (
        pick(pick(*ends), np.where(any_inside, pick.reduceat(padded, bounds)[::2], np.nan))
        for pick in (np.fmin, np.fmax)
    )
    return least, greatest
