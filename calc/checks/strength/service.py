"""Deflection under service loads, by integrating the curvature of each span."""

import numpy as np

from ...arrays import Floats, Ints, Num, expand
from ...base import Doubt
from ...loads.diagrams import Curves
from ...loads.line_loads import has_only_ends, service_loads
from ...members import Beam, Forces
from ...steel.common import E
from ..engine.context import Context, shared
from ..engine.doubts import half_loaded
from ..engine.spans import SpanRows, SpanTable
from .inertia import Stiffness, stiffness
from .wet_load import wet_load

DIVISIONS = 16
_SHARES = np.linspace(0.0, 1.0, DIVISIONS + 1)
CAMBER_STEP = 0.25
LEAST_CAMBER = 0.75


def _green() -> Floats:
    """Deflections of a unit simple span from curvatures at its points. Exact for a parabola (Numerov's rule)."""
    size = DIVISIONS + 1
    difference, weights = np.eye(size), np.zeros((size, size))
    for i in range(1, DIVISIONS):
        difference[i, i - 1 : i + 2] = -1, 2, -1
        weights[i, i - 1 : i + 2] = np.array([1, 10, 1]) / (12 * DIVISIONS**2)
    return np.linalg.solve(difference, weights).astype(float)


_GREEN = _green()
_SIMPSON = np.array([1, *[4, 2] * (DIVISIONS // 2 - 1), 4, 1]) / (3 * DIVISIONS)


class Service:
    """Service moments on a grid: a row for each way of solving a beam and each of its spans."""

    def __init__(self, table: SpanTable) -> None:
        self.table = table
        by_beam = [service_loads(beam) for beam in table.beams]
        self.known = np.array([bool(solutions) for solutions in by_beam])
        solutions = [forces for parts in by_beam for forces in parts or (_UNLOADED,)]
        owner = np.repeat(np.arange(len(by_beam)), [len(parts) or 1 for parts in by_beam])
        solution, self.span = expand(table.span_counts, owner)
        self.t = t = table.columns.take(self.span)
        curves = Curves(solutions)
        self.moments: dict[str, Floats] = {}
        for case in ("dead", "live", "wet"):
            number = np.full(len(solutions), -1)
            found = np.flatnonzero(curves.names == case)
            number[curves.owner[found]] = found
            self.moments[case] = _on_grid(curves, number[solution], t)

    def deflection(self, curvature: Floats) -> Floats:
        """Downward deflection at each grid point, from the span's supports or a cantilever's root."""
        t = self.t
        shape = curvature @ _GREEN.T * t.L[:, None] ** 2
        start_slope = t.L * (curvature @ (_SIMPSON * (1 - _SHARES)))
        end_slope = -t.L * (curvature @ (_SIMPSON * _SHARES))
        # A cantilever turns with the span behind it. One that has no such span is taken as fixed at its root.
        has_back_span = self.table.span_counts[t.beam] > 1
        is_leading = has_back_span & (t.number == 0)
        hogs_at_end = np.abs(curvature[:, -1]) > np.abs(curvature[:, 0])
        behind = np.where(is_leading, np.roll(t.cantilever, -1), np.roll(t.cantilever, 1))
        root = np.where(is_leading, np.roll(start_slope, -1), np.roll(end_slope, 1)) * (has_back_span & ~behind)
        rooted_at_end = np.where(has_back_span, is_leading, hogs_at_end)
        turn = np.where(rooted_at_end, root - end_slope, root - start_slope) * t.cantilever
        return shape + (turn * t.L)[:, None] * (_SHARES - rooted_at_end[:, None])

    def dead_load(self) -> Floats:
        """The uniform load that bends each row as much as its dead load does."""
        t, dead = self.t, np.nan_to_num(self.moments["dead"])
        chord = dead[:, :1] * (1 - _SHARES) + dead[:, -1:] * _SHARES
        return np.where(t.cantilever, 2 * np.abs(dead).max(axis=1), 8 * np.abs(dead - chord).max(axis=1)) / t.L**2

    def wet_moments(self, wet_load: Floats) -> Floats:
        """The part of the dead moment that comes before the slab cures: as solved, or else in proportion."""
        t, dead = self.t, np.nan_to_num(self.moments["dead"])
        share = wet_load[self.span] / self.dead_load()
        scaled = dead * np.fmin(1.0, np.where(np.isnan(share), float(not self.table.hopeful), share))[:, None]
        stated = np.array([beam.wet is not None for beam in self.table.beams])[t.beam]
        return np.where(stated[:, None] | np.isnan(self.moments["wet"]), scaled, self.moments["wet"])


_UNLOADED = Forces(("none",), np.zeros(1), np.zeros((1, 1)), np.zeros((1, 1)), np.zeros((1, 1)))


def _on_grid(curves: Curves, curve: Ints, t: SpanRows) -> Floats:
    moments = np.full((len(curve), DIVISIONS + 1), np.nan)
    rows = np.flatnonzero(curve >= 0)
    x = t.start[rows, None] + t.L[rows, None] * _SHARES
    moments[rows, :-1] = curves.moment_at(np.repeat(curve[rows], DIVISIONS), x[:, :-1].ravel()).reshape(-1, DIVISIONS)
    moments[rows, -1] = curves.moment_at(curve[rows], x[:, -1], -1)
    return moments


class Deflections:
    """Arrays have the Service's rows. The deflected shapes have a column for each point of its grid."""

    def __init__(self, table: SpanTable, stiff: Stiffness, wet_load: Floats) -> None:
        self.service = service = Service(table)
        t, span = service.t, service.span
        self._EI_bare = (E * stiff.factor * stiff.I_net)[span, None]
        self.EI_cured = (E * stiff.factor * np.fmax(stiff.I_net, stiff.I_comp))[span, None]
        self.dead, self.live = (np.nan_to_num(service.moments[case]) for case in ("dead", "live"))
        self.wet = wet = service.wet_moments(wet_load)
        shored = np.array([beam.shored for beam in table.beams])[t.beam, None]
        self.of_wet, self.of_live = np.where(shored, self.cured(wet), self.bare(wet)), self.cured(self.live)
        self.of_dead = self.of_wet + self.cured(self.dead - wet)
        self.doubts = [_doubt(beam) for beam in table.beams]

    def bare(self, moment: Floats) -> Floats:
        return self.service.deflection(moment / self._EI_bare)

    def cured(self, moment: Floats) -> Floats:
        return self.service.deflection(moment / np.where(moment > 0, self.EI_cured, self._EI_bare))

    def dead_load(self) -> Floats:
        """For each span, the uniform equivalent of its dead load, where the service loads tell it."""
        table = self.service.table
        load = np.zeros(len(table.spans))
        np.maximum.at(load, self.service.span, self.service.dead_load())
        sure = np.array([doubt is None for doubt in self.doubts])[table.columns.beam]
        return np.where((load > 0) & sure, load, np.nan)

    def most_wet(self) -> Floats:
        """For each beam, its deflection under wet concrete, where the service loads tell it."""
        most = np.zeros(len(self.doubts))
        np.maximum.at(most, self.service.t.beam, peak(self.of_wet))
        return np.where(self.service.known, most, np.nan)


@shared
def deflections(c: Context) -> Deflections:
    return Deflections(c.table, stiffness(c), wet_load(c.table))


def peak(shape: Floats, camber: Num = 0.0) -> Floats:
    return np.maximum(shape.max(axis=1) - camber, -shape.min(axis=1))


def uniform_peak(moments: Floats, t: SpanRows) -> Floats:
    """The midspan moment of each row whose diagram is that of a uniform load on a simple span; else NaN."""
    middle = moments[:, DIVISIONS // 2]
    error = np.abs(moments - 4 * middle[:, None] * _SHARES * (1 - _SHARES)).max(axis=1)
    return np.where((error <= 1e-8 * middle) & ~t.cantilever, middle, np.nan)


def _doubt(beam: Beam) -> Doubt | None:
    if beam.dead is not None or beam.live is not None:
        return half_loaded(beam) if beam.dead is None or beam.live is None else None
    for forces in beam.service:
        if forces.doubts:
            return forces.doubts[0]._replace(missing=("dead", "live"))
        if has_only_ends(beam, forces) or np.isnan(forces.moment.sum()):
            return Doubt("the service moments along the span are not given", ("dead", "live"))
    return None
