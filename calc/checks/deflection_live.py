"""The `deflection_live` check: deflection under the live load, once the slab has cured."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..sheet import Sheet, Step
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, has_text, only_where
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.service import deflections, peak, stiffness
from .strength.steps import INERTIAS


def evaluate(c: Context) -> Outcome:
    sag = deflections(c)
    t = sag.service.t
    limit = np.array([beam.live_limit for beam in c.beams])[t.beam]
    has_live = np.bincount(t.beam, ~np.isnan(sag.service.moments["live"][:, 0])) > 0
    outcome = against_limit(c, "live", peak(sag.of_live), peak(sag.bare(sag.live)), limit, {})
    return replace(outcome, listed=has_live)


def against_limit(
    c: Context, case: str, demand: Floats, bare: Floats, limit: Floats, values: dict[str, Floats]
) -> Outcome:
    """`bare` is the deflection without the slab's help, which tells whether the beam relies on that."""
    sag, stiff = deflections(c), stiffness(c)
    t, span = sag.service.t, sag.service.span
    reach = np.where(t.cantilever, 2, 1) * t.L  # IBC Table 1604.3, note on cantilevers
    ratio = demand * limit / reach
    scope = only_where(bare * limit / reach > 1, t.composite_scope)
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
        topics=Topic.COMPOSITE | Topic.GRADE,
        scope=scope[rows],
        cause=f"deflects too much under {case} load",
        doubts=sag.doubts,
    )


STEPS = (
    *INERTIAS,
    Step("stiffness_factor", "Share of the inertia that is used"),
    Step("wet_deflection", "Under the wet load, on the bare steel unless shored", quantity="length"),
    Step("dead_deflection", "Under all the dead load", quantity="length"),
    Step("live_deflection", "Under the live load", quantity="length"),
    Step("camber", "Camber taken off", quantity="length"),
    Step("suggested_camber", "Suggested camber", quantity="length"),
    Step("deflection", "Deflection", "∬ M / (E·I) dx dx; 5·w·L⁴ / (384·E·I) on a simple span", "length"),
    Step("L", "Span, or twice a cantilever", quantity="length"),
    Step("span_over_deflection", "Span over deflection", "{L} / {deflection}"),
    Step("limit", "The least that is allowed"),
)


CHECK = CheckSpec(
    name="deflection_live",
    sheet=Sheet("Live load deflection", "length", STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate},
    helped_by=("studs",),
    wet_label=None,
    always_listed=("I_net", "I_comp"),
    fix_brings_into_scope=True,
)
