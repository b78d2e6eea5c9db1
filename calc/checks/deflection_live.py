"""The `deflection_live` check: deflection under the live load, once the slab has cured."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..sheet import DIAGRAM, INPUT, OTHER_CHECK, Sheet, Step
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spans import UNCOUNTED_SLAB
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.inertia import INERTIA_STEPS, inertia_values, stiffness
from .strength.service import deflections, peak, uniform_peak
from .strength.steps import where_given


def evaluate(c: Context) -> Outcome:
    sag = deflections(c)
    t = sag.service.t
    limit = np.array([beam.live_limit for beam in c.beams])[t.beam]
    has_live = np.bincount(t.beam, ~np.isnan(sag.service.moments["live"][:, 0])) > 0
    most, largest = peak(sag.of_live), sag.live.max(axis=1)
    only_sags = (largest > 0) & (sag.live.min(axis=1) >= -1e-6 * largest) & ~t.cantilever
    uniform = uniform_peak(sag.live, t)
    shaped = where_given(
        only_sags & np.isnan(uniform), {"M": largest, "K": most * sag.EI_cured[:, 0] / (largest * t.L**2)}
    )
    values = {"M_live": np.fmax(uniform, shaped["M"]), "K_live": shaped["K"]}
    outcome = against_limit(c, "live", most, peak(sag.bare(sag.live)), limit, values)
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
    uncounted = t.uncounted_slab & (ratio > 1)
    ratio, scope = np.where(uncounted, np.nan, ratio), first_text(scope, texts((uncounted, UNCOUNTED_SLAB)))
    rows = governing(t.beam, ratio, doubtful=has_text(scope))
    values = {"L": reach, **values, "limit": limit, "allowed": reach / limit}
    inertias = inertia_values(c, span[rows])
    return Outcome(
        clause="IBC Table 1604.3; "
        + ("Design Guide 31, 3.7" if c.family is Family.EXPANDED else "AISC 360 Commentary I3.2"),
        ratio=ratio[rows],
        demand=demand[rows],
        capacity=(reach / limit)[rows],
        case=case,
        span=t.number[rows],
        values={
            **inertias,
            "of_openings": np.where(stiff.added > 0, stiff.added, np.nan)[span[rows]],
            "stiffness_factor": stiff.factor[span[rows]],
            "I_cured": stiff.factor[span[rows]] * np.fmax(inertias["I_net"], inertias["I_comp"]),
            **{name: column[rows] for name, column in values.items()},
            "deflection": demand[rows],
            "span_over_deflection": (reach / demand)[rows],
        },
        topics=Topic.COMPOSITE | Topic.GRADE,
        scope=scope[rows],
        cause=f"deflects too much under {case} load",
        doubts=sag.doubts,
    )


def uniform_deflection(moment: str, inertia: str = "{I_cured}") -> str:
    """5 w L^4 / (384 E I), in terms of the midspan moment."""
    return f"5 * {moment} * {{L}}**2 / (48 * {{E}} * {inertia})"


INTEGRATED = ", from the curvature M / (E I) along the span"
_USED = "Inertia in sagging, once any slab has cured"

STIFFNESS_STEPS = (
    *(step for step in INERTIA_STEPS if step.equation is not OTHER_CHECK),
    Step("of_openings", "Share that the web openings add to the deflection, by virtual work", DIAGRAM),
    Step("stiffness_factor", "Share of the inertia that is used", "1.0", when="{dg} is None and {of_openings} is None"),
    Step(
        "stiffness_factor",
        "Share of the inertia that is used",
        "1 / (1 + {of_openings})",
        when="{of_openings} is not None",
    ),
    Step(
        "stiffness_factor",
        "Share of the inertia that is used, for shear at the openings",
        "0.90",
        clause="Design Guide 31, 3.7",
        when="{dg} is not None",
    ),
    Step("I_cured", _USED, "{stiffness_factor} * {I_net}", "inertia", when="{I_comp} is None"),
    Step("I_cured", _USED, "{stiffness_factor} * {I_comp}", "inertia", when="{I_comp} is not None"),
    Step("L", "Span, or twice a cantilever", INPUT, "length"),
)

LIMIT_STEPS = (
    Step("span_over_deflection", "Span over deflection", "{L} / {deflection}"),
    Step("limit", "The least that is allowed", INPUT, clause="IBC Table 1604.3"),
    Step("allowed", "Deflection allowed", "{L} / {limit}", "length"),
)

_STEPS = (
    *STIFFNESS_STEPS,
    Step("M_live", "Largest moment of the live load", DIAGRAM, "moment"),
    Step("K_live", "Coefficient of its diagram, by integration; a uniform load has 5 / 48 = 0.1042", DIAGRAM),
    Step(
        "deflection",
        "Deflection under a uniform load",
        uniform_deflection("{M_live}"),
        "length",
        when="{M_live} is not None and {K_live} is None",
    ),
    Step(
        "deflection",
        "Deflection",
        "{K_live} * {M_live} * {L}**2 / ({E} * {I_cured})",
        "length",
        when="{K_live} is not None",
    ),
    Step("deflection", "Deflection" + INTEGRATED, DIAGRAM, "length", when="{M_live} is None"),
    *LIMIT_STEPS,
)


CHECK = CheckSpec(
    name="deflection_live",
    sheet=Sheet("Live load deflection", "length", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate} | dict.fromkeys(OTHER_FAMILIES, evaluate),
    helped_by=("studs",),
    wet_label=None,
    always_listed=("I_net", "I_comp"),
    fix_brings_into_scope=True,
)
