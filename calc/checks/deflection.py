"""Deflection under service loads, by integrating the curvature of each span."""

from typing import NamedTuple

import numpy as np

from ..arrays import Columns, Ints, Num, expand
from ..base import Doubt
from ..loads.diagrams import Curves
from ..loads.line_loads import has_only_ends, service_loads
from ..members import Beam, Forces
from ..steel import composite
from ..steel.common import E
from .engine.doubts import half_loaded
from .engine.outcome import Outcome, governing, has_text, only_where
from .engine.spans import SpanTable
from .engine.unknowns import Topic

DIVISIONS = 16
_SHARES = np.linspace(0.0, 1.0, DIVISIONS + 1)
CAMBER_STEP = 0.25
LEAST_CAMBER = 0.75
# Design Guide 31 section 3.7, for the shear deformation at the openings.
PERFORATED_STIFFNESS = 0.90


def _green() -> Num:
    """Deflections of a unit simple span from curvatures at its points. Exact for a parabola (Numerov's rule)."""
    size = DIVISIONS + 1
    difference, weights = np.eye(size), np.zeros((size, size))
    for i in range(1, DIVISIONS):
        difference[i, i - 1 : i + 2] = -1, 2, -1
        weights[i, i - 1 : i + 2] = np.array([1, 10, 1]) / (12 * DIVISIONS**2)
    return np.linalg.solve(difference, weights)


_GREEN = _green()
_SIMPSON = np.array([1, *[4, 2] * (DIVISIONS // 2 - 1), 4, 1]) / (3 * DIVISIONS)


class Stiffness(NamedTuple):
    """For each span. `I_comp` is NaN without composite action; `factor` applies to both inertias."""

    I_net: Num
    I_comp: Num
    factor: float


def stiffness(table: SpanTable, Is: Num, As: Num, to_centroid: Num, perforated: bool = False) -> Stiffness:
    """The lower bound. Design Guide 31 takes the transformed section at full action, so there it rises to that."""
    t = table.columns
    full = np.minimum(t.crushing, t.Fy_to_develop * As)
    C = np.minimum(t.half_span_studs, full)
    to_top = to_centroid + t.slab_depth
    elastic = composite.transformed_inertia(Is, As, t.b_eff * t.Ec / E, t.tc, to_top)
    lower = composite.lower_bound_inertia(Is, As, C, t.Fy_to_develop, to_top - t.tc * C / t.crushing / 2)
    inertia = np.minimum(lower, elastic)
    if perforated:
        inertia = inertia + (elastic - inertia) * np.clip(2 * C / full - 1, 0.0, 1.0)
    return Stiffness(Is, np.where(t.composite, inertia, np.nan), PERFORATED_STIFFNESS if perforated else 1.0)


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
        self.moments: dict[str, Num] = {}
        for case in ("dead", "live", "wet"):
            number = np.full(len(solutions), -1)
            found = np.flatnonzero(curves.names == case)
            number[curves.owner[found]] = found
            self.moments[case] = _on_grid(curves, number[solution], t)

    def deflection(self, curvature: Num) -> Num:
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

    def dead_load(self) -> Num:
        """The uniform load that bends each row as much as its dead load does."""
        t, dead = self.t, np.nan_to_num(self.moments["dead"])
        chord = dead[:, :1] * (1 - _SHARES) + dead[:, -1:] * _SHARES
        return np.where(t.cantilever, 2 * np.abs(dead).max(axis=1), 8 * np.abs(dead - chord).max(axis=1)) / t.L**2

    def wet_moments(self, wet_load: Num) -> Num:
        """The part of the dead moment that comes before the slab cures: as solved, or else in proportion."""
        t, dead = self.t, np.nan_to_num(self.moments["dead"])
        share = wet_load[self.span] / self.dead_load()
        scaled = dead * np.fmin(1.0, np.where(np.isnan(share), float(not self.table.hopeful), share))[:, None]
        stated = np.array([beam.wet is not None for beam in self.table.beams])[t.beam]
        return np.where(stated[:, None] | np.isnan(self.moments["wet"]), scaled, self.moments["wet"])


_UNLOADED = Forces(("none",), np.zeros(1), np.zeros((1, 1)), np.zeros((1, 1)), np.zeros((1, 1)))


def _on_grid(curves: Curves, curve: Ints, t: Columns) -> Num:
    moments = np.full((len(curve), DIVISIONS + 1), np.nan)
    rows = np.flatnonzero(curve >= 0)
    x = t.start[rows, None] + t.L[rows, None] * _SHARES
    moments[rows, :-1] = curves.moment_at(np.repeat(curve[rows], DIVISIONS), x[:, :-1].ravel()).reshape(-1, DIVISIONS)
    moments[rows, -1] = curves.moment_at(curve[rows], x[:, -1], -1)
    return moments


class Deflections(NamedTuple):
    outcomes: dict[str, Outcome]
    dead_load: Num  # for each span: the uniform equivalent, where the service loads tell it
    wet: Num  # for each beam: its deflection under wet concrete, where the service loads tell it


def deflections(table: SpanTable, stiff: Stiffness, wet_load: Num) -> Deflections:
    service = Service(table)
    t, span = service.t, service.span
    EI_bare = (E * stiff.factor * stiff.I_net)[span, None]
    EI_cured = (E * stiff.factor * np.fmax(stiff.I_net, stiff.I_comp))[span, None]

    def cured(moment: Num) -> Num:
        return service.deflection(moment / np.where(moment > 0, EI_cured, EI_bare))

    dead, live = (np.nan_to_num(service.moments[case]) for case in ("dead", "live"))
    wet = service.wet_moments(wet_load)
    shored = np.array([beam.shored for beam in table.beams])[t.beam, None]
    of_wet, of_live = np.where(shored, cured(wet), service.deflection(wet / EI_bare)), cured(live)
    of_dead = of_wet + cured(dead - wet)
    before_finishes = np.where(t.composite[:, None], of_wet, of_dead).max(axis=1)
    limits = np.array([(beam.live_limit, beam.total_limit, beam.camber or 0.0) for beam in table.beams])[t.beam]
    # Camber takes out dead load deflection and no more, and is not counted on at a cantilever's tip.
    camber = np.where(t.cantilever, 0.0, np.minimum(limits[:, 2], of_dead.max(axis=1)))
    reach = np.where(t.cantilever, 2, 1) * t.L  # IBC Table 1604.3, note on cantilevers
    suggested = np.floor(before_finishes / CAMBER_STEP + 1e-9) * CAMBER_STEP

    doubts = [_doubt(beam) for beam in table.beams]

    def peak(shape: Num, less: Num = 0.0) -> Num:
        return np.maximum(shape.max(axis=1) - less, -shape.min(axis=1))

    def outcome(case: str, demand: Num, limit: Num, listed: Num, values: dict[str, Num], topics: int) -> Outcome:
        ratio = demand * limit / reach
        scope = only_where(bare_ratio[case] > 1, t.composite_scope)
        rows = governing(t.beam, ratio, doubtful=has_text(scope))
        values = {"I_net": stiff.I_net[span], "I_comp": stiff.I_comp[span], "L": reach, **values, "limit": limit}
        return Outcome(
            clause="IBC Table 1604.3; " + ("AISC 360 Commentary I3.2" if stiff.factor == 1 else "Design Guide 31, 3.7"),
            ratio=ratio[rows],
            demand=demand[rows],
            capacity=(reach / limit)[rows],
            case=case,
            span=t.number[rows],
            values={
                "stiffness_factor": stiff.factor,
                **{name: column[rows] for name, column in values.items()},
                "deflection": demand[rows],
                "span_over_deflection": (reach / demand)[rows],
            },
            topics=topics,
            scope=scope[rows],
            cause=f"deflects too much under {case} load",
            doubts=doubts,
            listed=listed,
        )

    has_live = np.bincount(t.beam, ~np.isnan(service.moments["live"][:, 0])) > 0
    parts = {
        "wet_deflection": np.where(t.composite, of_wet.max(axis=1), np.nan),
        "dead_deflection": of_dead.max(axis=1),
        "live_deflection": of_live.max(axis=1),
        "camber": camber,
        "suggested_camber": np.where((suggested < LEAST_CAMBER) | t.cantilever, 0.0, suggested),
    }
    total = peak(of_dead + of_live, camber)
    bare_ratio = {
        "live": peak(service.deflection(live / EI_bare)) * limits[:, 0] / reach,
        "total": peak(service.deflection((dead + live) / EI_bare), camber) * limits[:, 1] / reach,
    }
    most_wet = np.zeros(len(table.beams))
    np.maximum.at(most_wet, t.beam, peak(of_wet))
    dead_load = np.zeros(len(table.spans))
    np.maximum.at(dead_load, span, service.dead_load())
    topics = Topic.COMPOSITE | Topic.GRADE
    return Deflections(
        {
            "deflection_live": outcome("live", peak(of_live), limits[:, 0], has_live, {}, topics),
            "deflection_total": outcome("total", total, limits[:, 1], service.known, parts, topics | Topic.WEIGHT),
        },
        np.where(
            (dead_load > 0) & np.array([doubt is None for doubt in doubts])[table.columns.beam], dead_load, np.nan
        ),
        np.where(service.known, most_wet, np.nan),
    )


def _doubt(beam: Beam) -> Doubt | None:
    if beam.dead is not None or beam.live is not None:
        return half_loaded(beam) if beam.dead is None or beam.live is None else None
    for forces in beam.service:
        if forces.doubts:
            return forces.doubts[0]._replace(missing=("dead", "live"))
        if has_only_ends(beam, forces) or np.isnan(forces.moment.sum()):
            return Doubt("the service moments along the span are not given", ("dead", "live"))
    return None
