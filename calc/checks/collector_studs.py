"""The `collector_studs` check: can the studs deliver the force that the beam gathers from its diaphragm?"""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Flags, Floats, Texts
from ..base import Doubt
from ..members import Beam
from ..sheet import DIAGRAM, INPUT, Sheet, Step
from ..steel.common import load_level
from ..units import FOOT
from .engine.context import Context
from .engine.doubts import with_own_doubts
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, first_text, only_where, texts
from .engine.spans import LEAST_SHARE, TOO_SLIGHT
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.axial_change import axial_change
from .strength.steps import by_method, where_given

# A force under both of these is what a semi-rigid diaphragm leaves in any beam, and what any deck's fixings carry.
STRAY_STRESS, STRAY_FLOW = 1.0, 0.3 / FOOT
_MAY_GATHER = Doubt(
    "its studs could not deliver all of its axial force, and the forces do not show how much of that comes from the "
    "deck: give `diaphragm_shear`, which is 0 if none does",
    ("diaphragm_shear",),
)
_NO_DECK = Doubt("`diaphragm_shear` is given, but no deck is known to lie on it", ("deck", "studs"))
_FASTENERS = "bare deck has no studs, and the shear in its fasteners is not checked"


def evaluate(c: Context) -> Outcome:
    demand, t, beams = c.demand, c.spans, c.beams
    flow, typed = c.stated("diaphragm_shear"), np.abs(np.nan_to_num(c.stated("compression")))
    is_stated, from_flow = ~np.isnan(flow), flow * t.beam_length
    change, possible = (each[demand.curve] for each in axial_change(demand))
    # On a slope, gravity alone changes the axial force.
    stray = np.minimum(STRAY_STRESS * t.A, STRAY_FLOW * t.beam_length) / load_level(c.basis.method)
    stray = stray + 2 * np.nan_to_num(demand.shear) * np.array([_slope(beam) for beam in beams])[demand.beam]
    sure = np.fmax(np.where(is_stated | (change > stray), change, 0.0), from_flow)
    possible = np.where(is_stated, sure, np.maximum(possible, typed))
    gathers = (flow > 0) | (possible > stray)

    sum_Qn = _in_beam(c, np.array([studs.shear[-1] if studs.shear else 0.0 for studs in c.table.studs]))
    Qc = c.available(sum_Qn, phi=0.65, omega=2.31)
    kind = c.table.columns.kind
    has_slab, is_bare = (_in_beam(c, np.isin(kind, kinds)) > 0 for kinds in (("composite", "solid"), ("bare",)))
    may_have_slab = has_slab | (_in_beam(c, np.array([bool(f.missing) and not f.kind for f in c.table.floors])) > 0)
    covered = c.family not in OTHER_FAMILIES
    required = gathers & (may_have_slab | (flow > 0))
    computed = may_have_slab & covered
    # What may come from the deck is taken to, wherever the studs can bear it.
    Pr = np.where(gathers & (possible <= Qc), possible, sure)
    outcome = c.governing(
        Pr,
        # With no strength to compare, the largest force governs.
        np.where(computed, Qc, np.where(required, np.nan, 1.0)),
        clause=f"AISC {c.basis.code} Commentary I7; I8.2a",
        needs=("compression",),
        cause="its studs cannot deliver the diaphragm's force",
        values={
            **where_given(is_stated, {"v": flow, "L": t.beam_length}),
            "dP": np.where(is_stated, change, Pr),
            "Pr": Pr,
            **where_given(computed, {"Qn": t.Qn, "sum_Qn": sum_Qn, "Qc": Qc}),
        },
        topics=Topic.COMPOSITE,
        required=required,
        unneeded=texts((is_bare & ~has_slab, _FASTENERS), (True, "no force passes from the deck to the beam")),
        scope=first_text(
            texts(
                (is_bare & ~has_slab, _FASTENERS),
                (may_have_slab & (not covered), "the studs of this kind of section are not checked"),
            ),
            only_where(sure > 0, _stud_limits(c)),
        ),
    )
    unknown = demand.any_in_beam(required & ~may_have_slab & ~is_bare)
    unsettled = demand.any_in_beam(required & computed & (possible > Qc) & (possible > sure))
    own = [_NO_DECK if a else _MAY_GATHER if b else None for a, b in zip(unknown, unsettled, strict=True)]
    carries = np.fmax(demand.compression, demand.tension) > stray
    listed: Flags = demand.any_in_beam(is_stated | ((gathers | carries) & (may_have_slab | is_bare)))
    capacity = np.where(demand.any_in_beam(computed), outcome.capacity, np.nan)
    outcome = replace(outcome, listed=listed, required=outcome.required & listed, capacity=capacity)
    return with_own_doubts(outcome, demand, own, waived=demand.any_in_beam(is_stated))


def _slope(beam: Beam) -> float:
    if beam.start is None or beam.end is None:
        return 0.0
    return abs(beam.end[2] - beam.start[2]) / max(1.0, math.dist(beam.start[:2], beam.end[:2]))


def _in_beam(c: Context, by_span: Floats | Flags) -> Floats:
    """The sum over each beam's spans, for each span and case."""
    return np.bincount(c.table.columns.beam, by_span).astype(float)[c.demand.beam]


def _stud_limits(c: Context) -> Texts:
    """Studs that gravity would shear deliver nothing, so the limits on composite action hold, relied on or not."""
    t = c.spans
    total = np.array([studs.shear[-1] if studs.shear else 0.0 for studs in c.table.studs])[c.demand.span]
    # With no known width of slab, full composite action is at most the yield force.
    slight = t.studded & ~t.composite & ~t.cantilever & (total / 2 < LEAST_SHARE * t.Fy_to_develop * t.A)
    return first_text(first_text(t.composite_scope, t.stud_breach), texts((slight, TOO_SLIGHT)))


STEPS = (
    Step("v", "Shear that the deck delivers", INPUT, "line_load"),
    Step("L", "Length of the beam", INPUT, "span"),
    Step("dP", "Change of axial force along the beam, without what other members deliver", DIAGRAM, "force"),
    Step("Pr", "Force on the studs", "{dP}", "force", "Commentary I7", when="{v} is None"),
    Step("Pr", "Force on the studs", "max({dP}, {v} * {L})", "force", "Commentary I7", when="{v} is not None"),
    Step("Qn", "Strength of one stud", INPUT, "force", "Eq. I8-1"),
    Step("sum_Qn", "Strength of all the beam's studs, as they stand in their ribs", DIAGRAM, "force", "I8.2a"),
    *by_method("Qc", "Available strength", "0.65 * {sum_Qn}", "{sum_Qn} / 2.31", "force", "I8.3a"),
)

CHECK = CheckSpec(
    name="collector_studs",
    sheet=Sheet("Collector studs", "force", STEPS),
    covers=dict.fromkeys(Family, evaluate),
    helped_by=("studs",),
    wet_label=None,
    may_read=("diaphragm_shear", "compression"),
    fix_brings_into_scope=True,
)
