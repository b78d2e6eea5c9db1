"""Setting down a judged batch as results."""

from collections.abc import Hashable
from functools import lru_cache
from itertools import compress

import numpy as np

from ...arrays import plain, starts_of
from ...base import Input, given
from ...members import Beam
from ...results import RANK, Check, Diagram, MemberResult, member_result
from ...sections import Section
from ...steel.common import E, G, SectionRows
from ..strength.hole_effects import weakened
from ..strength.pattern import net_section, pattern_of
from . import unknowns
from .batch import Batch
from .outcome import Outcome
from .reactions import reactions
from .spec import CheckSpec
from .verdict import Verdict, entries

_LACKING = {"i": (), "channel": ("k1", "Zy"), "tube": ("k", "k1", "Cw", "rts")}


def member_results(batch: Batch) -> list[MemberResult]:
    by_name = [_checks(spec, batch.outcomes[spec.name], batch.verdicts[spec.name]) for spec in batch.checks]
    return [
        member_result(
            beam.identity,
            beam.kind,
            [check for check in checks if check is not None],
            section=beam.section_name,
            inputs=_with_assumptions(beam),
            properties=_properties(beam),
            start=beam.start,
            end=beam.end,
            diagrams=diagrams,
            reactions=at_supports,
        )
        for beam, diagrams, at_supports, *checks in zip(
            batch.beams, _diagrams(batch), reactions(batch.demand, batch.doubts, batch.basis), *by_name, strict=True
        )
    ]


def _checks(spec: CheckSpec, outcome: Outcome, verdicts: list[Verdict]) -> list[Check | None]:
    count, keys = len(verdicts), list(outcome.values)
    if not np.any(outcome.listed):
        return [None] * count
    ratio = np.where(outcome.required, outcome.ratio, np.nan)
    columns = (outcome.demand, outcome.capacity, ratio, *outcome.values.values())
    table = np.stack([np.broadcast_to(column, count) for column in columns], axis=1, dtype=float)
    always = np.array([key in spec.always_listed for key in keys], dtype=bool)
    # A check with nothing to resist needs no working, which would be most of a large building's results.
    idle = np.array([verdict.status == "not_required" for verdict in verdicts]) & ~(table[:, 0] > 0)
    shown = (np.isfinite(table[:, 3:]) & ~idle[:, None]) | always
    table[:, 3:][~shown] = np.nan
    cases, spans = entries(outcome.case, count), entries(outcome.span, count)
    # Beams with the same figures and verdict share one Check, which is most of the time and memory that results take.
    firsts: dict[Hashable, int] = {}
    like = {
        i: firsts.setdefault(i if outcome.rows else (table[i].tobytes(), verdicts[i], cases[i], spans[i]), i)
        for i in np.flatnonzero(np.broadcast_to(outcome.listed, count)).tolist()
    }
    distinct = list(firsts.values())
    rows = zip(distinct, plain(table[distinct, :3]), shown[distinct].tolist(), strict=True)
    values = iter(plain(table[distinct, 3:][shown[distinct]]))  # each check takes as many as it shows
    checks = {
        i: Check.model_validate(
            {
                "name": spec.name,
                "status": verdicts[i].status,
                "demand": demand,
                "capacity": capacity,
                "ratio": ratio,
                "case": cases[i] or None,
                "span": spans[i],
                "clause": outcome.clause,
                "reason": verdicts[i].reason,
                "missing": verdicts[i].missing,
                "values": dict(zip(compress(keys, is_shown), values, strict=False)),
                "rows": tuple(outcome.rows(i)) if outcome.rows else (),
            }
        )
        for i, (demand, capacity, ratio), is_shown in rows
    }
    return [checks[like[i]] if i in like else None for i in range(count)]


def _diagrams(batch: Batch) -> list[tuple[Diagram, ...]]:
    """The diagram of the case that governs each beam's strength."""
    curves, count = batch.demand.curves, len(batch.beams)
    drawn = [(name, outcome) for name, outcome in batch.outcomes.items() if not np.isscalar(outcome.curve)]
    ranks = np.array([[RANK[verdict.status] for verdict in batch.verdicts[name]] for name, _ in drawn])
    ratios = np.array([np.where(outcome.required, outcome.ratio, 0.0) for _, outcome in drawn])
    worst = (ranks - np.tanh(np.nan_to_num(ratios).round(8)) / 2).argmin(axis=0)
    chosen = np.array([outcome.curve for _, outcome in drawn])[worst, np.arange(count)]
    points = np.flatnonzero(np.isin(curves.point_curve, chosen))
    curve, x = curves.point_curve[points], curves.point_x[points]
    # Each station keeps its own side of a jump; a turning point between stations is interpolated.
    station = curves.point_station[points]
    stated = np.array([beam.gathered_force or beam.compression for beam in batch.beams], dtype=float)[
        np.searchsorted(chosen, curve)
    ]
    axial = np.where(station >= 0, curves.compression[station], curves.compression_at(curve, x))
    axial = np.where(np.abs(stated) > np.nan_to_num(np.abs(axial)), stated, axial)
    shear = np.where(station >= 0, curves.shear[station], 0.0 * curves.shear_at(curve, x))
    xs, axials, moments, shears = (plain(values, 5) for values in (x, axial, curves.point_moment[points], shear))
    sizes = np.bincount(np.searchsorted(chosen, curve), minlength=count)
    return [
        (
            Diagram.model_validate(
                {"case": case, "x": xs[a:b], "compression": axials[a:b], "moment": moments[a:b], "shear": shears[a:b]}
            ),
        )
        if case
        else ()
        for case, a, b in zip(curves.names[chosen], starts_of(sizes).tolist(), np.cumsum(sizes).tolist(), strict=True)
    ]


def _with_assumptions(beam: Beam) -> dict[str, Input]:
    assumed: dict[str, float | str] = {} if beam.fy is not None else {"fy": unknowns.yield_stress(beam, False)}
    for span in beam.spans:
        deck = span.deck
        if deck and deck.kind in ("composite", "solid"):
            if deck.fc is None:
                assumed["fc"] = unknowns.FC.worst
            if span.studs and span.studs.position is None and deck.kind == "composite":
                assumed["stud_position"] = "weak"
    inputs = beam.inputs
    if force := beam.gathered_force:
        inputs = inputs | {"compression": given(round(force, 3), "inferred")}
    return {name: given(value, "assumed") for name, value in assumed.items()} | inputs if assumed else inputs


def _properties(beam: Beam) -> dict[str, float]:
    fy = unknowns.yield_stress(beam, False)
    if beam.kind in ("rolled", "other") and beam.section:
        return dict(_section_properties(weakened(beam, beam.section), fy))
    p = pattern_of(beam)
    shape = {"Do": p.width} if p.circular else {"b": p.b}
    figures = {"dg": p.dg, "dt_top": p.dt_top, "dt_bottom": p.dt_bottom, "S": p.S, "e": p.e, **shape}
    figures |= {"tw_top": p.top.tw, "tw_bottom": p.bottom.tw}
    return _section_properties(net_section(p), fy) | {name: round(value, 6) for name, value in figures.items()}


@lru_cache(maxsize=2048)
def _section_properties(section: Section, fy: float) -> dict[str, float]:
    """Cached, so results take a copy."""
    left_out = ("welded", *_LACKING[section.shape])
    figures = {name: getattr(section, name) for name in SectionRows.names if name not in left_out}
    return {name: float(f"{value:.7g}") for name, value in {"Fy": fy, "E": E, "G": G, **figures}.items()}
