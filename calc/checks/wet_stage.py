"""The `wet_stage` check: the bare steel, unshored, under wet concrete and the people who place it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, starts_of
from ..base import Doubt, Method
from ..loads.combinations import CONSTRUCTION_LOAD, factored, gravity_combinations
from ..loads.line_loads import NO_FORCES, factored_loads, has_only_ends, layout_of
from ..members import Beam, Forces
from ..sheet import DIAGRAM, INPUT, OTHER_CHECK, Sheet, Step
from ..steel.common import E
from .engine import unknowns
from .engine.context import Context
from .engine.demand import Demand
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, first_text, only_where, texts
from .engine.spans import SpanTable
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.floor import floor_of
from .strength.inertia import INERTIA_STEPS, inertia_values, stiffness
from .strength.other_steps import STEEL_STEPS
from .strength.service import deflections
from .strength.steps import by_method, where_given
from .strength.wet_load import floor_width, side_width, wet_load

_NO_WIDTH = Doubt("the floor that it carries before the concrete cures is not known", ("spacing_left", "spacing_right"))
_NO_WEIGHT = Doubt("the weight of the wet concrete is not known", ("wet", "total_depth"))
_OVER_DEAD = Doubt("the wet concrete on its width of floor is more than its own loads show, and too much", ("wet",))
_OF_BENDING = {"Mr", *(step.key for step in STEEL_STEPS), "Mc"}


class _Pour(NamedTuple):
    """Uniform loads on each span. What is not known is at its most, or if hopeful at its least; NaN has no bound."""

    wet: Floats
    width: Floats
    borne_out: Floats  # the share of `wet` that the span's own loads have room for


def _pour(demand: Demand, dead_load: Floats) -> _Pour:
    """The wet load is part of the dead load, and a floor's live load is no less than the usual construction load."""
    table = demand.table
    t, load, width = table.columns, wet_load(table), floor_width(table)
    _, of_dead, of_live = gravity_combinations(table.basis.method)[-1]
    live, total = of_live * CONSTRUCTION_LOAD, _design_load(demand)
    on_floor = np.maximum(0.0, total - of_dead * t.weight)
    in_proportion = t.weight + on_floor / (of_dead + live / t.least_weight)
    by_total = np.where(np.isnan(width) | np.isfinite(load), in_proportion, (total - live * width) / of_dead)
    room = np.where(np.isnan(dead_load), by_total, dead_load)

    least_width = np.fmax(width, np.nan_to_num(side_width(t.left, t.overhang_left)))
    least_width = np.fmax(least_width, side_width(t.right, t.overhang_right))
    least = np.where(np.isnan(load), t.weight + t.least_weight * least_width, load)
    if table.hopeful:
        wet, widest = least, least_width
    else:
        heaviest = np.where(t.kind == "composite", t.weight + unknowns.HEAVIEST_DECK * width, np.nan)
        wet = np.where(np.isnan(load), np.maximum(least, np.fmin(room, heaviest)), load)
        widest = np.where(np.isnan(width), np.maximum(least_width, (wet - t.weight) / t.least_weight), width)
    stated = np.array([beam.wet is not None for beam in table.beams])[t.beam]
    borne_out = np.where(stated, 1.0, np.fmin(1.0, np.maximum(room, t.weight) / wet))
    # Where a model shows that neither deck nor beams span onto it, the spacing of its neighbours says nothing.
    modelled = np.array([beam.start is not None for beam in table.beams])[t.beam]
    aside = modelled & np.array([s.deck_direction == "parallel" and not s.framed_in for s in table.spans])
    share = np.where(aside, borne_out, 1.0)
    return _Pour(share * wet, share * widest, borne_out / share)


def _design_load(demand: Demand) -> Floats:
    """For each span, the uniform load that bends it as much as its heaviest case does; NaN if that is not known."""
    t, curves, curve = demand.t, demand.curves, demand.curve
    first, last = curves.moment_at(curve, t.start), curves.moment_at(curve, t.end, -1)
    rises = [
        curves.moment_at(curve, x) - first - (last - first) * (x - t.start) / t.L
        for x in ((t.start + t.end) / 2, demand.sagging_station)
    ]
    load = np.zeros(len(demand.table.spans))
    np.maximum.at(load, demand.span, np.where(t.cantilever, 2 * demand.hogging, 8 * np.maximum(*rises)) / t.L**2)
    whole = np.array([_loads_are_whole(beam) for beam in demand.table.beams])
    return np.where(whole[demand.table.columns.beam], load, np.nan)


def _loads_are_whole(beam: Beam) -> bool:
    if beam.dead is not None or beam.live is not None:
        return beam.dead is not None and beam.live is not None
    return beam.forces is not None and not beam.forces.doubts and not has_only_ends(beam, beam.forces)


def _solved(beam: Beam, method: Method, wet_share: float) -> tuple[Forces, ...]:
    """The combinations of a takedown's wet and construction diagrams."""
    if beam.wet is not None:
        return ()
    cases = factored(method, np.array([wet_share, 0.0]), np.array([0.0, 1.0]))
    names, factors, solved = tuple(cases), np.array([*cases.values()]), []
    for forces in beam.service:
        if "wet" in forces.cases and "construction" in forces.cases:
            rows = [forces.cases.index("wet"), forces.cases.index("construction")]
            moment, shear = factors @ forces.moment[rows], factors @ forces.shear[rows]
            solved.append(Forces(names, forces.x, np.zeros_like(moment), moment, shear, doubts=forces.doubts))
    return tuple(solved)


def _wet_forces(
    table: SpanTable, pour: _Pour, required: Flags, q: Floats
) -> tuple[list[tuple[Forces, ...]], list[Doubt | None], Floats]:
    """For each beam: its diagrams, their doubt, and the share of them that its own loads bear out."""
    t, method, first = table.columns, table.basis.method, starts_of(table.span_counts)
    loads, live = np.nan_to_num(pour.wet).tolist(), (q[t.beam] * np.nan_to_num(pour.width)).tolist()
    no_width = np.logical_or.reduceat(np.isnan(pour.width), first)
    no_weight = np.logical_or.reduceat(np.isnan(pour.wet), first)
    borne_out = np.maximum.reduceat(pour.borne_out, first)
    by_beam: list[tuple[Forces, ...]] = []
    doubts: list[Doubt | None] = []
    for number, (beam, start) in enumerate(zip(table.beams, first.tolist(), strict=True)):
        own = slice(start, start + len(beam.spans))
        if not required[number]:
            forces, doubt = (NO_FORCES,), None
        elif forces := _solved(beam, method, _lightest_share(beam) if table.hopeful else 1.0):
            doubt, borne_out[number] = (
                next((f.doubts[0]._replace(missing=("wet",)) for f in forces if f.doubts), None),
                1.0,
            )
        else:
            forces = (factored_loads(layout_of(beam), tuple(loads[own]), tuple(live[own]), method, sparse=True),)
            doubt = _NO_WIDTH if no_width[number] else _NO_WEIGHT if no_weight[number] else None
        by_beam.append(forces)
        doubts.append(doubt)
    return by_beam, doubts, borne_out


def _lightest_share(beam: Beam) -> float:
    """A takedown weighs a floor at its heaviest. This is the least share of that which it could weigh."""
    floors = [floor_of(span.deck, False) for span in beam.spans if span.deck]
    return min((f.least_weight / float(np.fmin(f.floor_weight, unknowns.HEAVIEST_DECK)) for f in floors), default=1.0)


class WetSteel(NamedTuple):
    """The bare steel under wet concrete. Arrays but the pour's have an entry for each beam."""

    context: Context
    required: Flags
    shored: Flags
    q: Floats
    pour: _Pour
    doubts: list[Doubt | None]
    borne_out: Floats


def wet_steel(c: Context) -> WetSteel:
    table = c.table
    t, first, beams = table.columns, starts_of(table.span_counts), table.beams
    cast = np.logical_or.reduceat(np.isin(t.kind, ("composite", "solid")), first)
    shored = np.array([beam.shored for beam in beams])
    required = (cast | np.array([beam.wet is not None for beam in beams])) & ~shored
    q = np.array([CONSTRUCTION_LOAD if b.construction_load is None else b.construction_load for b in beams])
    pour = _pour(c.demand, deflections(c).dead_load())
    by_beam, doubts, borne_out = _wet_forces(table, pour, required, q)
    return WetSteel(c.before_curing(by_beam), required, shored, q, pour, doubts, borne_out)


def evaluate(c: Context) -> Outcome:
    """The ratio is the worst of the bare steel's checks; the demand is the deflection."""
    table, stiff, sag = c.table, stiffness(c), deflections(c)
    t, first = table.columns, starts_of(table.span_counts)
    wet, required, shored, q, pour, doubts, borne_out = wet_steel(c)
    outcomes = wet.outcomes()
    ratios = {name: np.where(each.required, each.ratio, np.nan) for name, each in outcomes.items()}
    scope = None
    for each in outcomes.values():
        scope = first_text(scope, only_where(each.required, each.scope))
    bending = outcomes["flexure"]
    span = first + np.asarray(bending.span)
    simple = 5 * pour.wet * t.L**4 / (384 * E * stiff.factor * stiff.I_net)
    solved = sag.most_wet()
    deflection = np.where(np.isnan(solved), np.where(t.cantilever, np.nan, simple)[span], solved)
    ratio = np.fmax.reduce(list(ratios.values()))
    sure = np.fmax.reduce([np.where(each.extrapolated, np.nan, ratios[name]) for name, each in outcomes.items()])
    # The floor's width says that it fails, and the beam's own loads that it passes.
    disputed = (ratio > 1) & (ratio * borne_out <= 1)
    web = outcomes.get("shear") or outcomes["gross_shear"]
    is_weighed = np.isclose(pour.wet, t.floor_weight * pour.width + t.weight, rtol=1e-8, atol=0.0)
    is_simple = np.isclose(deflection, simple[span], rtol=1e-8, atol=0.0)
    inertias = inertia_values(c, span)
    # The deflection checks work the inertias, where the service loads let them run.
    inertias = where_given(~sag.service.known, inertias) | {name: inertias[name] for name in ("I_net", "I_comp")}

    def if_required(values: Floats) -> Floats:
        return np.where(required, values, np.nan)

    return Outcome(
        clause=f"AISC {table.basis.code} I3.1b",
        ratio=np.where(disputed, np.nan, ratio),
        demand=if_required(deflection),
        required=required,
        case=bending.case,
        span=bending.span,
        values={
            "floor_width": pour.width[span],
            "floor_weight": np.where(is_weighed, t.floor_weight, np.nan)[span],
            "wet": if_required(pour.wet[span]),
            "q_construction": q,
            "construction": if_required(q * pour.width[span]),
            **{name: value for name, value in bending.values.items() if name in _OF_BENDING},
            **{name: web.values[name] for name in ("Vr", "Vc")},
            **{f"{name}_ratio": values for name, values in ratios.items()},
            **inertias,
            **where_given(is_simple, {"L": t.L[span], "stiffness_factor": stiff.factor[span]}),
            "deflection": if_required(deflection),
        },
        topics=Topic.GRADE | Topic.WEIGHT | Topic.WET_FLANGE | Topic.OPENINGS,
        doubts=[doubt or (_OVER_DEAD if over else None) for doubt, over in zip(doubts, disputed, strict=True)],
        scope=only_where(required, scope),
        unneeded=texts((shored, "the beam is shored until the slab cures"), (True, "no concrete is cast on it")),
        extrapolated=(ratio > 1) & ~(sure > 1),
        cause=texts(
            (ratio == ratios.get("web_opening", np.nan), "the bare steel is too weak at an opening under wet concrete"),
            (True, "the bare steel is too weak under wet concrete: brace it, shore it or enlarge it"),
        ),
    )


def _ratio_step(check: CheckSpec) -> Step:
    worked = {"flexure": "abs({Mr}) / {Mc}", "shear": "{Vr} / {Vc}", "gross_shear": "{Vr} / {Vc}"}
    return Step(
        f"{check.name}_ratio", f"{check.wet_label} ratio of the bare steel", worked.get(check.name, OTHER_CHECK)
    )


def _sheet(checks: Sequence[CheckSpec]) -> Sheet:
    wet = "Wet concrete, deck and beam"
    deflection = "Deflection under the wet load, which has no limit of its own"
    steps = (
        Step("floor_width", "Width of floor carried; if not known, the most that its loads allow", INPUT, "span"),
        Step("floor_weight", "Weight of the wet concrete and deck", INPUT, "area_load"),
        Step("wet", wet, "{floor_weight} * {floor_width} + {weight}", "line_load", when="{floor_weight} is not None"),
        Step(
            "wet",
            wet + "; if not stated, the most that its loads allow",
            INPUT,
            "line_load",
            "",
            "{floor_weight} is None",
        ),
        Step("q_construction", "Construction load on the floor", INPUT, "area_load"),
        Step("construction", "Construction load", "{q_construction} * {floor_width}", "line_load"),
        Step("Mr", "Moment; hogging is negative", DIAGRAM, "moment"),
        *STEEL_STEPS,
        *by_method(
            "Mc", "Available moment of the bare steel", "0.90 * {Mn_steel}", "{Mn_steel} / 1.67", "moment", "F1"
        ),
        Step("Vr", "Shear", DIAGRAM, "force"),
        Step("Vc", "Available shear of the solid web", OTHER_CHECK, "force", "G2.1"),
        *(_ratio_step(check) for check in checks if check.wet_label),
        *INERTIA_STEPS,
        Step("L", "Span", INPUT, "length"),
        Step("stiffness_factor", "Share of the inertia that is used", INPUT),
        Step(
            "deflection",
            deflection,
            "5 * {wet} * {L}**4 / (384 * {E} * {stiffness_factor} * {I_net})",
            "length",
            when="{L} is not None",
        ),
        Step("deflection", deflection + ", from the curvature along the span", DIAGRAM, "length", when="{L} is None"),
    )
    return Sheet("Wet concrete stage", "length", steps)


CHECK = CheckSpec(
    name="wet_stage",
    sheet=_sheet(()),
    sheet_among=_sheet,
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate} | dict.fromkeys(OTHER_FAMILIES, evaluate),
    helped_by=("brace",),
    wet_label=None,
    always_listed=("I_net", "I_comp"),
)
