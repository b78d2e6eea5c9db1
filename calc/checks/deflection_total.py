"""The `deflection_total` check: deflection under dead and live load, less any camber."""

from dataclasses import replace

import numpy as np

from ..sheet import DIAGRAM, INPUT, Sheet, Step
from .deflection_live import INTEGRATED, LIMIT_STEPS, STIFFNESS_STEPS, against_limit, uniform_deflection
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.service import CAMBER_STEP, LEAST_CAMBER, deflections, peak, uniform_peak
from .strength.steps import where_given

_LEAST_RISE = 1e-9  # less is the integration's rounding


def evaluate(c: Context) -> Outcome:
    sag = deflections(c)
    t, wet, dead = sag.service.t, sag.of_wet.max(axis=1), sag.of_dead.max(axis=1)
    limit, stated = np.array([(beam.total_limit, beam.camber or 0.0) for beam in c.beams])[t.beam].T
    # Camber takes out dead load deflection and no more, and is not counted on at a cantilever's tip.
    camber = np.where(t.cantilever, 0.0, np.minimum(stated, dead))
    before_finishes = np.where(t.composite, wet, dead)
    suggested = np.floor(before_finishes / CAMBER_STEP + 1e-9) * CAMBER_STEP
    shored = np.array([beam.shored for beam in c.beams])[t.beam]
    moments = {
        "M_wet": uniform_peak(sag.wet, t),
        "M_dead": uniform_peak(sag.dead, t),
        "M_live": uniform_peak(sag.live, t),
    }
    is_uniform = np.isfinite(sum(moments.values())) & (moments["M_wet"] <= moments["M_dead"])
    shape = sag.of_dead + sag.of_live
    rise = -shape.min(axis=1)
    values = {
        **where_given(is_uniform, moments | {"M_wet": np.where(t.composite, moments["M_wet"], np.nan)}),
        "shored": np.where(shored & t.composite, 1.0, np.nan),
        "wet_deflection": np.where(t.composite, wet, np.nan),
        "dead_deflection": dead,
        "live_deflection": sag.of_live.max(axis=1),
        "downward": shape.max(axis=1),
        "upward": np.where(rise > _LEAST_RISE, rise, np.nan),
        "stated_camber": np.where((stated > 0) & ~t.cantilever, stated, np.nan),
        "camber": camber,
        "suggested_camber": np.where((suggested < LEAST_CAMBER) | t.cantilever, 0.0, suggested),
    }
    total, bare = peak(shape, camber), peak(sag.bare(sag.dead + sag.live), camber)
    outcome = against_limit(c, "total", total, bare, limit, values)
    return replace(outcome, topics=outcome.topics | Topic.WEIGHT, listed=sag.service.known)


_WET, _DEAD, _LIVE = "Under the wet load", "Under all the dead load", "Under the live load"
_UNIFORM, _OTHER = "{M_dead} is not None", "{M_dead} is None"

_STEPS = (
    *STIFFNESS_STEPS,
    Step("M_wet", "Midspan moment of the uniform wet load", DIAGRAM, "moment"),
    Step("M_dead", "Midspan moment of all the uniform dead load", DIAGRAM, "moment"),
    Step("M_live", "Midspan moment of the uniform live load", DIAGRAM, "moment"),
    Step("shored", "The beam is shored until the slab cures", INPUT),
    Step(
        "wet_deflection",
        _WET + ", on the bare steel",
        uniform_deflection("{M_wet}", "{stiffness_factor} * {I_net}"),
        "length",
        when=_UNIFORM + " and {shored} is None",
    ),
    Step("wet_deflection", _WET, uniform_deflection("{M_wet}"), "length", when=_UNIFORM + " and {shored} is not None"),
    Step("wet_deflection", _WET + INTEGRATED, DIAGRAM, "length", when=_OTHER),
    Step(
        "dead_deflection",
        _DEAD,
        "{wet_deflection} + " + uniform_deflection("({M_dead} - {M_wet})"),
        "length",
        when="{M_wet} is not None",
    ),
    Step("dead_deflection", _DEAD, uniform_deflection("{M_dead}"), "length", when=_UNIFORM + " and {M_wet} is None"),
    Step("dead_deflection", _DEAD + INTEGRATED, DIAGRAM, "length", when=_OTHER),
    Step("live_deflection", _LIVE, uniform_deflection("{M_live}"), "length", when=_UNIFORM),
    Step("live_deflection", _LIVE + INTEGRATED, DIAGRAM, "length", when=_OTHER),
    Step("downward", "Under both", "{dead_deflection} + {live_deflection}", "length", when=_UNIFORM),
    Step("downward", "Under both, where their sum is greatest", DIAGRAM, "length", when=_OTHER),
    Step("upward", "The greatest rise under both", DIAGRAM, "length"),
    Step("stated_camber", "Camber", INPUT, "length"),
    Step(
        "camber",
        "Camber taken off: none is stated, or it is a cantilever",
        "0",
        "length",
        "",
        "{stated_camber} is None",
    ),
    Step(
        "camber",
        "Camber taken off",
        "min({stated_camber}, {dead_deflection})",
        "length",
        when="{stated_camber} is not None",
    ),
    Step(
        "suggested_camber",
        "Suggested camber: the deflection before finishes, down to a 1/4 in (6 mm) step; none under 3/4 in (19 mm)",
        DIAGRAM,
        "length",
    ),
    Step("deflection", "Deflection", "{downward} - {camber}", "length", when="{upward} is None"),
    Step("deflection", "Deflection", "max({downward} - {camber}, {upward})", "length", when="{upward} is not None"),
    *LIMIT_STEPS,
)


CHECK = CheckSpec(
    name="deflection_total",
    sheet=Sheet("Total deflection", "length", _STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate} | dict.fromkeys(OTHER_FAMILIES, evaluate),
    helped_by=("studs", "camber"),
    wet_label=None,
    not_checked="the deflection of {beams}, whose service loads are not known",
    always_listed=("I_net", "I_comp"),
    fix_brings_into_scope=True,
)
