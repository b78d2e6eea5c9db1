"""The `deflection_total` check: deflection under dead and live load, less any camber."""

from dataclasses import replace

import numpy as np

from ..sheet import Sheet
from .deflection_live import STEPS, against_limit
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.service import CAMBER_STEP, LEAST_CAMBER, deflections, peak


def evaluate(c: Context) -> Outcome:
    sag = deflections(c)
    t, wet, dead = sag.service.t, sag.of_wet.max(axis=1), sag.of_dead.max(axis=1)
    limit, stated = np.array([(beam.total_limit, beam.camber or 0.0) for beam in c.beams])[t.beam].T
    # Camber takes out dead load deflection and no more, and is not counted on at a cantilever's tip.
    camber = np.where(t.cantilever, 0.0, np.minimum(stated, dead))
    before_finishes = np.where(t.composite, wet, dead)
    suggested = np.floor(before_finishes / CAMBER_STEP + 1e-9) * CAMBER_STEP
    values = {
        "wet_deflection": np.where(t.composite, wet, np.nan),
        "dead_deflection": dead,
        "live_deflection": sag.of_live.max(axis=1),
        "camber": camber,
        "suggested_camber": np.where((suggested < LEAST_CAMBER) | t.cantilever, 0.0, suggested),
    }
    total, bare = peak(sag.of_dead + sag.of_live, camber), peak(sag.bare(sag.dead + sag.live), camber)
    outcome = against_limit(c, "total", total, bare, limit, values)
    return replace(outcome, topics=outcome.topics | Topic.WEIGHT, listed=sag.service.known)


CHECK = CheckSpec(
    name="deflection_total",
    sheet=Sheet("Total deflection", "length", STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate},
    helped_by=("studs", "camber"),
    wet_label=None,
    not_checked="the deflection of {beams}, whose service loads are not known",
    always_listed=("I_net", "I_comp"),
    fix_brings_into_scope=True,
)
